"""Knowing a shape again, so that the glyph network reads each sort of a page's type only once or twice.

Two impressions of one sort differ by a slight shift and by how heavily they are inked. When those are
allowed for, they differ nowhere by much; two characters differ somewhere by a whole stroke or dot.
"""

import cv2
import numpy as np

from kanjidesk.core.arrays import Coverage, Floats, Ints
from kanjidesk.page.model import GLYPH_SIZE

_CELL = 3  # Pixels of a glyph to a side of a shape's cell.
_SIDE = GLYPH_SIZE // _CELL
_BLUR = 5  # Pixels that a cell averages, so that a shift of one changes a shape smoothly.
_SAME = 0.125  # Of full ink, in the cell that differs most. Blurred look-alikes such as 講購 differ by 0.14.
_MOST_KEPT = 1000  # Shapes. Bounds the time for each, on a page where none repeats.
_AT_ONCE = 48  # Glyphs, which are compared with those before but not with each other.


def originals(glyphs: Coverage) -> Ints:
    """For each glyph, the index of an earlier one that is the same shape, or else its own."""
    found = np.arange(len(glyphs))
    if len(glyphs) <= _AT_ONCE:
        return found
    shapes = _shapes(glyphs)
    # The shapes that were new, in a ring; the last column takes off half of each one's squared length.
    rows = np.column_stack([shapes, np.vecdot(shapes, shapes) / -2])
    kept, ring, count = np.zeros(_MOST_KEPT, int), np.zeros((_MOST_KEPT, rows.shape[1]), np.float32), 0
    for start in range(0, len(shapes), _AT_ONCE):
        some = found[start : start + _AT_ONCE]
        new = some.copy()
        if count:
            own, known = shapes[new], ring[:count]
            nearest = kept[(own @ known[:, :-1].T + known[:, -1]).argmax(axis=1)]
            same = _differences(own, shapes[nearest]) < _SAME
            some[same], new = nearest[same], new[~same]
        places = np.arange(count, count + len(new)) % _MOST_KEPT
        kept[places], ring[places], count = new, rows[new], count + len(new)
    return found


def _shapes(glyphs: Coverage) -> Floats:
    soft = cv2.blur(glyphs.reshape(-1, GLYPH_SIZE), (_BLUR, _BLUR))
    return np.asarray(soft[1::_CELL, 1::_CELL].reshape(len(glyphs), -1) / np.float32(255))


def _differences(shapes: Floats, others: Floats) -> Floats:
    """For each pair, the greatest difference in any cell that a shift and heavier ink do not explain."""
    left, both = shapes - others, (shapes + others).reshape(-1, _SIDE)
    for change in (cv2.Sobel(both, -1, 1, 0, ksize=1), cv2.Sobel(both, -1, 0, 1, ksize=1), both):
        way = np.asarray(change).reshape(left.shape)
        left -= way * (np.vecdot(left, way) / (np.vecdot(way, way) + 1))[:, None]
    return np.asarray(np.abs(left).max(axis=1))
