"""The cores of lines, traced from the detector's map."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kanjidesk.core.arrays import Coverage, Floats, Ints, Mask
from kanjidesk.page.find.marks import Marks
from kanjidesk.page.find.measures import Points, quantile, ranked

LIKELY, SURE = 0.7, 0.9
"""The detector's confidence from which a core is probably text, and surely."""
WORD, LONG = 2.3, 4.0
"""Ems from which a core is more than one slim character, and from which its own shape can be trusted."""
SHORTFALL = 0.3
"""Ems by which a core stops short of each end of its ink."""
_TRUST = 8  # The power of its confidence by which a core counts.
_CORE = 77  # The chance, out of 255, from which a pixel belongs to a core.
_SMALLEST = 10  # Pixels of the map.
_FRINGE = 0.7  # Pixels by which a core is thicker on the map for being cut at that low chance.
# How many times thicker than its core a line is, by the core's length over its thickness.
_ASPECTS, _WIDENING = (1.5, 3.0, 6.0, 12.0), (1.15, 1.4, 1.9, 2.3)
_SQUARE, _FILLED = 1.6, 0.65  # A blob no longer for its breadth, which fills so much of its box, is level.
# Two lines that have run together.
_FORKED = 1.25  # How much wider a blob then spreads than its pixels would if they were in one piece,
_FORK = 0.6  # along at least this many thicknesses.
_FIRM = 0.7  # The share of the blob's usual chance that the bridge between them lacks,
_BRIDGE = 1.9  # or else it is this many times thicker.
# The course, in thicknesses of the core.
_STRAIGHT, _TERM = 3.6, 12  # A shorter core is straight, and for each such length a curve may have a term.
_MOST_TERMS = 7
_SWELLING, _SWOLLEN = 0.25, 0.1  # Where the thickness is off by this much, the middle has this weight.
_LINE_FITS, _CURVE_FITS, _PIXEL = 0.1, 0.06, 0.1  # The misfits that will do, and the pixels added to each.


@dataclass(frozen=True)
class Core:
    """A line's middle from end to end, a guess at its thickness, and the detector's confidence."""

    points: Points
    size: float
    sure: float = 1.0

    @cached_property
    def chord(self) -> complex:
        return complex(self.points[-1] - self.points[0])

    @cached_property
    def middle(self) -> complex:
        return complex(self.points.sum()) / len(self.points)

    @cached_property
    def ems(self) -> float:
        return abs(self.chord) / self.size

    @property
    def vertical(self) -> bool:
        return abs(self.chord.imag) > abs(self.chord.real)

    @property
    def weight(self) -> float:
        return float(self.sure**_TRUST)

    def offset_of(self, point: complex) -> complex:
        """From its middle to a point, in ems along it and across."""
        return (point - self.middle) / self.chord * self.ems


def usual_size(cores: Sequence[Core]) -> float:
    return quantile(*np.array([(core.size, core.ems * core.weight) for core in cores]).T)


def cores_in(chance: Coverage, mask: Mask | None = None) -> Iterator[Core]:
    """The cores on a map, in its pixels; or those in a mask of it, which are not parted any further."""
    blobs = Marks.of(chance > _CORE if mask is None else mask)
    for runs, (x0, y0, x1, y1), area in zip(blobs.each(), blobs.boxes.tolist(), blobs.areas, strict=True):
        if area < _SMALLEST:
            continue
        y, x = blobs.pixels(runs)
        points = x + 1j * y
        centre, (short, long) = points.sum() / area, sorted((x1 - x0, y1 - y0))
        heading = np.exp(1j * np.angle((points - centre) @ (points - centre)) / 2)
        if long < _SQUARE * short and area > _FILLED * short * long:
            heading = 1 if x1 - x0 >= y1 - y0 else 1j
        level = (points - centre) / heading
        start = level.real.min()
        place = (level.real - (start - 1 / 4)).astype(np.intp)  # Off the edge of a bin, for rounding.
        count = np.maximum(np.bincount(place), 1)
        middle, thickness = np.bincount(place, level.imag) / count, ranked(count)
        spread = np.sqrt(12 * np.bincount(place, (level.imag - middle[place]) ** 2) / count)
        if mask is None and np.count_nonzero(spread > _FORKED * count + 1) > _FORK * thickness + 1:
            shape, own = np.zeros((y1 - y0, x1 - x0), bool), chance[y0:y1, x0:x1]
            shape[y - y0, x - x0] = True
            for part in cores_in(own, _unbridged(shape, own, y1 - y0 > x1 - x0)):
                yield Core(part.points + complex(x0, y0), part.size, part.sure)
            continue
        knots = max(round(len(count) / thickness / 2), 1)
        along = np.arange(knots + 1) * ((len(count) - 1) / knots)
        course = (start + along + 1j * _course(middle, count, thickness, along)) * heading + centre
        size = max(thickness - _FRINGE, 1) * float(np.interp(len(count) / thickness, _ASPECTS, _WIDENING))
        yield Core(course + (0.5 + 0.5j), size, float(chance[y, x].sum() / area) / 255)


def _unbridged(shape: Mask, chance: Coverage, vertical: bool) -> Mask:
    """A blob without its faint parts, nor those where it is much thicker than a line's core."""
    firm = shape & (chance > _FIRM * np.median(chance[shape]))
    rows = firm if vertical else firm.T
    runs = np.cumsum(~np.pad(rows, ((0, 0), (1, 0))).ravel()).reshape(len(rows), -1)[:, 1:]
    lengths = np.bincount(runs[rows], minlength=runs.max() + 1)
    thin = rows & (lengths[runs] < _BRIDGE * np.median(lengths[lengths > 0]))
    return thin if vertical else thin.T


def _course(middle: Floats, count: Ints, thickness: float, places: Floats) -> Floats:
    """The simplest curve that keeps to a core's middle. Where it swells or thins, ruby or a stop pulls it."""
    length = len(middle) / thickness
    if length < _STRAIGHT:
        return np.zeros(len(places))
    weights = np.where(np.abs(count - thickness) <= _SWELLING * thickness + 1, 1, _SWOLLEN)
    along = np.arange(len(middle))
    powers = np.vander(along * (2 / len(middle)) - 1, min(2 + int(length / _TERM), _MOST_TERMS), True).T
    weighed = powers * weights**2
    products, sums = weighed @ powers.T, weighed @ middle
    for terms in range(2, len(powers) + 1):
        fitted = np.linalg.solve(products[:terms, :terms], sums[:terms]) @ powers[:terms]
        misfit = math.sqrt((fitted - middle) ** 2 @ weights / weights.sum())
        if misfit < (_LINE_FITS if terms == 2 else _CURVE_FITS) * thickness + _PIXEL:
            break
    return np.asarray(np.interp(places, along, fitted))
