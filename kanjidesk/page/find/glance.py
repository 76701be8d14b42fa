"""What a picture's edges tell before the detector is asked."""

import math
from dataclasses import dataclass, field

import cv2
import numpy as np

from kanjidesk.core.arrays import Picture
from kanjidesk.page.find.marks import Marks
from kanjidesk.page.find.measures import Points, quantile, ranked, widened
from kanjidesk.page.find.pixels import Pyramid, edges
from kanjidesk.page.model import Box

EDGE = 20
"""Grey levels by which a picture changes at the faintest stroke."""
_OVER_GRAIN = 2.5  # And how many times more than at most of its pixels.
# The copy that is looked at has this many pixels, but at least this many across.
_COPY, _NARROWEST = 1_200_000, 500
_SPARSE = 7  # Every so many pixels each way are enough for a picture's statistics.
_LUMP, _FILLED = 5, 0.6  # Edges that fill this share of a square of so many pixels are more than dust.
_OUTLINE = 2  # Pixels by which a mark's edges are wider than the mark.
_LARGE = 40  # Pixels. Larger marks count no more towards the size of the type, since they may be drawings.
_PANEL, _MANY = 0.33, 16  # A mark over this share of the picture is a frame, if so many are far smaller.
_OBLONG = 1.2  # A character's length over its breadth. Characters that touch make a longer mark.
_USUAL = 0.4  # The quantile of the marks' sizes that is taken for that of the type.
_ALIKE = 0.4  # The share of that size by which other marks of the same type differ.
_GROUND, _BARE = 48, 0.7  # On a plain picture, this share of the pixels is within so many grey levels.
_MARGIN = 2  # Ems round what is on the picture.
_POINTS = 12_000  # Of the outlines; enough to show their slope.


@dataclass(frozen=True, slots=True)
class Glance:
    """The box of all that is on a picture, a size of type, and whether the picture is mostly bare."""

    busy: Box | None = None
    em: float = 0.0
    plain: bool = True
    crowd: complex = 0
    """The middle of the marks of that size."""
    outlines: Points = field(default_factory=lambda: np.zeros(0, complex))
    """A sample of the points at which the picture changes sharply."""

    @classmethod
    def at(cls, pyramid: Pyramid, area: Box) -> "Glance":
        step = min(math.sqrt(area.width * area.height / _COPY), min(area.width, area.height) / _NARROWEST)
        source, factor = pyramid.level(step)
        x0, y0, x1, y1 = (edge // factor for edge in area)
        part = source[y0 : max(y1, y0 + 1), x0 : max(x1, x0 + 1)]
        change = edges(part)
        grain = ranked(change[::_SPARSE, ::_SPARSE].astype(np.int32))
        strong = cv2.threshold(change[::3, ::3], 0, 255, cv2.THRESH_OTSU)[0]
        faint = int(max(EDGE, min(_OVER_GRAIN * grain, strong)))
        lumps = cv2.blur(cv2.threshold(change, faint, 255, cv2.THRESH_BINARY)[1], (_LUMP, _LUMP))
        x, y, width, height = cv2.boundingRect((lumps >= int(255 * _FILLED)).view(np.uint8))
        if not width:
            return cls()
        sharp, corner = change[y : y + height, x : x + width] > int(max(strong, faint)), (x0 + x, y0 + y)
        marks = Marks.of(sharp)
        short, long = np.sort(marks.sides, axis=1).T
        sizes = np.minimum(long, _OBLONG * short) - _OUTLINE
        weights = np.minimum(sizes, _LARGE) ** 2 * (short > 2 * _OUTLINE)
        em = quantile(sizes, weights, _USUAL) if weights.any() else 2 * _OUTLINE
        if (
            em > _PANEL * min(width, height)
            and np.count_nonzero(smaller := weights * (sizes < em / 2)) > _MANY
        ):
            em = quantile(sizes, smaller, _USUAL)
        typical = marks.boxes[np.abs(sizes - em) < _ALIKE * em, :2]
        crowd = complex(*corner) + (complex(*map(ranked, typical.T)) if len(typical) else 0)
        places = np.flatnonzero(sharp)
        down, along = np.divmod(places[:: len(places) // _POINTS + 1], width)
        busy = Box(*(factor * edge for edge in (*corner, corner[0] + width, corner[1] + height)))
        outlines = (complex(*corner) + along + 1j * down) * factor
        return cls(
            widened(busy, _MARGIN * em * factor, area), em * factor, _is_plain(part), crowd * factor, outlines
        )


def _is_plain(picture: Picture) -> bool:
    tones = np.atleast_3d(picture[::_SPARSE, ::_SPARSE]).mean(axis=2).astype(np.intp).ravel()
    return bool(np.convolve(np.bincount(tones), np.ones(_GROUND)).max() > _BARE * len(tones))
