"""Cutting a line into pieces, and runs of pieces into the crops that the glyph network sees.

The network is trained on the output of these functions, so a change here means retraining it.
"""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from kanjidesk.core.arrays import Coverage, Floats, Ints, Mask
from kanjidesk.page.find.pixels import transposed
from kanjidesk.page.find.strip import EDGE, INKED, runs
from kanjidesk.page.model import GLYPH_SIZE

LONGEST = 64
"""No character is longer than this along its line."""
DOUBLE_WIDTH = 96
"""But for the double-width type of receipts."""
SQUEEZED = 44
"""Longer runs are squeezed to this length in their crop."""
_REACH = 9  # A valley is measured against the peaks within this distance.
_NARROWEST = 3
_SHALLOWEST = 0.8
_SETTING = 3  # How many times the line is squeezed to show a crop's neighbours.
_WHITE = np.zeros((1, GLYPH_SIZE), np.uint8)
_OFFSETS = np.arange(GLYPH_SIZE) - (GLYPH_SIZE - 1) / 2


@dataclass(frozen=True, slots=True)
class Pieces:
    """Stretches [start, end) of a strip, in order.

    ``joint`` says how firmly each holds on to the one before: 0 across white, up to 1 through solid ink.
    """

    start: Ints
    end: Ints
    joint: Floats

    def __len__(self) -> int:
        return len(self.start)


def cut(strip: Coverage) -> Pieces:
    """Cut at every white gap, and at the valleys of the ink profile where characters may touch."""
    core = transposed(strip)[EDGE:-EDGE]
    inked = core.max(axis=0) > INKED
    starts, ends = runs(inked)
    weights = core.astype(np.float32)
    profile = np.convolve(np.einsum("ij,ij->j", weights, weights), [1, 2, 1])[1:-1] + 1
    padded = np.concatenate([np.zeros(_REACH), profile, np.zeros(_REACH)])
    peaks = _over_windows(np.maximum, padded, _REACH)
    ratio = profile / np.maximum(np.minimum(peaks[: len(profile)], peaks[_REACH + 1 :]), 1)
    lows = _over_windows(np.minimum, padded[_REACH - _NARROWEST : _NARROWEST - _REACH], _NARROWEST)
    lowest = (profile < lows[: len(profile)]) & (profile <= lows[_NARROWEST + 1 :])
    inside = np.convolve(inked, np.ones(2 * _NARROWEST + 1))[_NARROWEST:-_NARROWEST] > 2 * _NARROWEST
    valleys = np.flatnonzero(inside & lowest & (ratio < _SHALLOWEST))
    start = np.concatenate([starts, valleys])
    joint = np.concatenate([np.zeros(len(starts)), np.maximum(ratio[valleys], 0.01)])
    order = np.argsort(start)
    return _split_long(Pieces(start[order], np.sort(np.concatenate([ends, valleys])), joint[order]))


def _over_windows(extreme: np.ufunc, values: Floats, width: int) -> Floats:
    """The greatest or the least of each so many values in a row."""
    return reduce(extreme, (values[first : len(values) - width + 1 + first] for first in range(width)))


def _split_long(pieces: Pieces) -> Pieces:
    """Divide pieces that are too long for any character, such as a dash of two ems, evenly."""
    length = pieces.end - pieces.start
    if length.max(initial=0) <= LONGEST:
        return pieces
    parts = np.where(length > LONGEST, np.round(length / SQUEEZED).clip(2), 1).astype(int)
    owner = np.repeat(np.arange(len(pieces)), parts)
    part = np.arange(len(owner)) - np.repeat(np.cumsum(parts) - parts, parts)
    start, end = (pieces.start[owner] + length[owner] * (part + k) // parts[owner] for k in (0, 1))
    return Pieces(start, end, np.where(part == 0, pieces.joint[owner], 0.01))


def crops(strip: Coverage, start: Ints, end: Ints, vertical: bool) -> Coverage:
    """Upright pictures [n, 3, y, x] of these stretches: their own ink, the ink next to it, and their setting.

    The setting is the line squeezed, so that it takes in a neighbour on each side to judge size and pitch by.
    """
    along, lines = _places(start, end), _framed(strip)
    own = along * _is_within(along, start, end)
    pictures = np.empty((len(start), 3, GLYPH_SIZE, GLYPH_SIZE), np.uint8)
    pictures[:, 0], pictures[:, 1] = _taken(lines, own), _taken(lines, along - own)
    pictures[:, 2] = _softened(strip, _places(start, end, _SETTING))
    pictures = _upright(pictures, vertical)
    # The network must know the direction: a bar across a column is 一, and across a row it is l.
    if vertical:
        pictures[:, 1, :, :2] = 255
    return pictures


def glyphs(strip: Coverage, start: Ints, end: Ints, vertical: bool) -> Coverage:
    """The first picture of each of those crops."""
    return _upright(along_line(strip, start, end), vertical)


def along_line(strip: Coverage, start: Ints, end: Ints) -> Coverage:
    """Those pictures as the strip has them, [n, along, across]."""
    along = _places(start, end)
    return _taken(_framed(strip), along * _is_within(along, start, end))


def _softened(strip: Coverage, places: Ints) -> Coverage:
    """The mean of the _SETTING lines round each of these places. Off the strip it is white."""
    last = len(strip) - 1
    total = np.full((*places.shape, GLYPH_SIZE), _SETTING // 2, np.uint16)
    for offset in range(-(_SETTING // 2), _SETTING // 2 + 1):
        total += _taken(strip, last - np.abs(last - np.abs(places + (offset - 1))))  # Mirrored at the ends.
    total[(places < 1) | (places > len(strip))] = 0
    return np.asarray((total // _SETTING).astype(np.uint8))


def _places(start: Ints, end: Ints, zoom: int = 1) -> Ints:
    """The place of each line of each crop, counted from 1."""
    step = np.maximum((end - start) / SQUEEZED, 1)
    return np.asarray((((start + end) / 2 + 1)[:, None] + _OFFSETS * step[:, None] * zoom).astype(np.intp))


def _is_within(places: Ints, start: Ints, end: Ints) -> Mask:
    return (places >= start[:, None]) & (places <= end[:, None] + 1)


def _framed(strip: Coverage) -> Coverage:
    """With a white line at each end, which stands for all that is off the strip."""
    return np.concatenate([_WHITE, strip, _WHITE])


def _taken(lines: Coverage, places: Ints) -> Coverage:
    return np.asarray(lines.take(places, axis=0, mode="clip"))


def _upright(pictures: Coverage, vertical: bool) -> Coverage:
    if vertical or not pictures.size:
        return pictures
    turned = transposed(pictures.reshape(-1, GLYPH_SIZE)).reshape(GLYPH_SIZE, -1, GLYPH_SIZE)
    return np.ascontiguousarray(turned.swapaxes(0, 1), np.uint8).reshape(pictures.shape)
