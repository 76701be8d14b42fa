"""Measuring a line in its band: how thick it is, and where its middle runs."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats, Ints, Mask
from kanjidesk.page.find.clean import EM, ROWS
from kanjidesk.page.find.cores import LONG, WORD, Core
from kanjidesk.page.find.marks import Marks
from kanjidesk.page.find.measures import quantile, ranked
from kanjidesk.page.find.strip import runs

# Pixels of the band. A mark is the line's if it comes this near the core, or its middle does.
_TOUCHING, _BETWEEN = 0.3 * EM, 0.425 * EM
FRAME = 0.3 * EM
"""A mark that is too tall for its line and no broader than this is the side of a frame."""
UNEVEN = 1.8
"""A mark that is this many times higher than the dots of a leader is a character."""
_LEADER = 4  # Dots.
_TALL = 1.5 * EM  # Taller marks count only where the others cover less than this share of the line:
_SPARSE = 0.45
# Shares of the height of a line's profile, which is this quantile of its ink.
_HEIGHT = 0.4
_FLANK, _FAINT, _PEAK = 0.16, 0.064, 1.2  # Where the line ends, where its ruby does, and its bulk.
# Ruby that touches, in halves of the line's thickness from its middle.
_LOPSIDED = 1.5  # How far the ink then reaches on that side.
_VALLEY = 0.75, 1.3  # Where the valley between them lies.
_THINNEST = 0.3 * EM  # Pixels that such a half has, at least.
# By whether the line is vertical: the valley's greatest share of the height, and how many times higher the
# ruby is. Serifs make a shallow one in a row.
_DEPTH = {True: (0.4, 1.4), False: (0.2, 2.5)}
# A line is measured in slices.
_SLICE = 2.5  # Thicknesses along it.
_STRAY = 0.008  # The share of a slice's ink at each side that is left out.
_FULL = 0.6  # Of the thickness. Only a slice with full-sized characters in it shows where the line is.
_USUAL, _ALIKE = 0.65, 0.1  # The quantile of those that is the true size, and the share that it varies by.
_RAGGED = 0.06  # Thicknesses by which the edges of handwriting move from slice to slice, and not of type.
_STRAIGHT = 0.05  # Thicknesses. A line that wanders less is taken as straight.
_REACH = {True: 1.3, False: 2.0}  # Slices over which the middle is smoothed, by whether it is handwritten.
_LEVELLING = 0.2  # Squared slices that draw a slope towards level where few show it.
# A row of Latin letters. Shares of the profile's height: of its small letters, of its faintest stem, and of
# the most that the stems above and below them reach.
_BULK, _STEM, _ABOVE, _BELOW = 0.5, 0.012, 0.3, 0.2
# Shares of a small letter's height.
_SOLID = 0.8  # That the bulk fills.
_FRINGE = 0.12  # Of blur at its edges.
_RISE, _DROP, _MOST_RISE = 0.27, 0.35, 0.75  # By which tall letters show.
_SLIM = 0.65  # The breadth of an i with its serifs.
_ASCENDER, _DESCENDER = 0.45, 0.4
_STANDING = 0.85  # The share of the letters that stand on the baseline, as the parts of kanji do not.


@dataclass(slots=True)
class Body:
    """The row of a line's middle at each place of its band, and its thickness in rows."""

    middle: Floats
    thickness: float = EM
    ragged: float = np.nan
    """How far its edges move, in thicknesses, if it is long enough to tell."""
    touched: bool = False
    """Whether ruby touches the line."""
    latin: bool = False
    """Whether it was measured from its baseline, as a row of letters."""

    @property
    def loose(self) -> bool:
        """Whether characters stray from the line, as handwritten ones do."""
        return self.ragged > _RAGGED and not self.touched


class _Ink(NamedTuple):
    """Runs of pixels."""

    y: Ints
    x: Ints
    length: Ints

    def profile(self) -> tuple[Floats, float]:
        """How many pixels are in each row, and in a typical row of the line."""
        profile = np.bincount(self.y, self.length, ROWS + EM).astype(float, copy=False)
        return profile, quantile(profile, profile, _HEIGHT)

    def slices(self, length: float) -> tuple[Floats, Ints, Ints]:
        """The middle of each slice along the line, and the rows at which its ink begins and ends."""
        first = int(self.x.min())
        extent = int(self.x.max()) + 1 - first
        count = max(round(extent / max(length, EM / 2)), 1)
        cells = (self.x - first) * count // extent * ROWS + self.y
        total = np.bincount(cells, self.length, count * ROWS).reshape(count, ROWS).cumsum(axis=1)
        tops, bottoms = ((total >= share * total[:, -1:]).argmax(axis=1) for share in (_STRAY, 1 - _STRAY))
        return first + np.arange(0.5, count) * (extent / count), tops, bottoms + 1


def measure(marks: Marks, own: Mask, span: slice, width: int, core: Core) -> Body:
    """The body of the line that some of a band's marks make."""
    x0, y0, x1, y1 = marks.boxes.T
    near = (y0 < ROWS / 2 + _TOUCHING) & (y1 > ROWS / 2 - _TOUCHING) | (np.abs(y0 + y1 - ROWS) < 2 * _BETWEEN)
    near &= own
    if np.count_nonzero(near) > _LEADER and ranked(heights := (y1 - y0)[near]) * UNEVEN < heights.max():
        dots = near & marks.dots  # A leader says nothing of the size of its line.
        near &= ~dots if 2 * np.count_nonzero(dots) > len(heights) else near
    if (tall := near & (y1 - y0 > _TALL)).any():
        near &= ~tall | ((x1 - x0 > FRAME) & (marks.covering(near & ~tall, width)[span].mean() < _SPARSE))
    (chosen,) = (near[marks.mark] & (marks.x >= span.start) & (marks.x < span.stop)).nonzero()
    if not len(chosen):
        return Body(np.full(width, ROWS / 2))
    ink = _Ink(marks.y[chosen], marks.x[chosen], marks.length[chosen])
    profile, height = ink.profile()
    low, high, touched = _limits(profile, height, core)
    is_row = not (touched or core.vertical) and core.ems > WORD
    if is_row and (latin := _latin(profile, height, marks, chosen)):
        return Body(np.full(width, sum(latin) / 2), latin[1] - latin[0], 0.0, latin=True)
    body = Body(np.full(width, (low + high) / 2), high - low, touched=touched)
    _follow(body, _Ink(*(each[ink.y >= low] for each in ink)) if touched else ink, core)
    return body


def _limits(profile: Floats, height: float, core: Core) -> tuple[int, int, bool]:
    """The rows at which a line begins and ends, and whether ruby was cut off it."""
    (rows,) = (profile >= _FLANK * height).nonzero()
    low, high, first = int(rows[0]), int(rows[-1]) + 1, int((profile >= _FAINT * height).argmax())
    middle = ROWS / 2
    if core.ems > LONG:  # Ruby pulls the core towards it, but not the bulk of the ink.
        starts, ends = runs(np.convolve(profile, (1, 1, 1), "same") >= min(_PEAK * height, profile.max()))
        middle = max(middle, (starts + ends)[(ends - starts).argmax()] / 2)
    half = high - middle
    start, stop = max(round(middle - _VALLEY[1] * half), first + 2), round(middle - _VALLEY[0] * half)
    if half > _THINNEST and middle - first > _LOPSIDED * half and start < stop:
        valley, (depth, rise) = start + int(profile[start:stop].argmin()), _DEPTH[core.vertical]
        if profile[valley] < depth * height and profile[:valley].max() > rise * profile[valley] + 1:
            return (
                valley + int((profile[valley:] > max(_FLANK * height, profile[valley])).argmax()),
                high,
                True,
            )
    return low, high, False


def _latin(profile: Floats, height: float, marks: Marks, chosen: Ints) -> tuple[float, float] | None:
    """A row's limits by its baseline, if it has one and letters that reach well beyond its bulk."""
    (bulk,), (stems,) = (profile > _BULK * height).nonzero(), (profile > _STEM * height + 1).nonzero()
    top, base = int(bulk[0]), int(bulk[-1]) + 1
    small = base - top
    if len(bulk) < _SOLID * small or not len(stems):
        return None
    rise, fringe = (top - stems[0]) / small, max(round(_FRINGE * small), 1)
    if rise > _MOST_RISE or (rise < _RISE and stems[-1] < base + _DROP * small and not marks.dots.any()):
        return None
    above, below = profile[: max(top - fringe, 0)].max(initial=0), profile[base + fringe :].max(initial=0)
    if above > _ABOVE * height or below > _BELOW * height:
        return None
    x0, y0, x1, y1 = marks.boxes[np.bincount(marks.mark[chosen]).nonzero()].T
    letters = (y1 > top + fringe) & (y0 < base - 3 * fringe)
    standing = letters & (2 * (y0 - top) <= 3 * fringe) & (2 * (base - y1) <= 3 * fringe)
    if standing.sum() < _STANDING * letters.sum():
        return None
    # Tall letters reach out in one piece, as kanji do not to their ruby. With none, the dots of i may show.
    if not (standing & ((y0 < top - _RISE * small) | (y1 > base + _DROP * small))).any():
        slim, (left, high, right, low) = standing & (x1 - x0 < _SLIM * small), marks.boxes[marks.dots].T
        over_stems = ((left[:, None] < x1[slim]) & (right[:, None] > x0[slim])).any(axis=1)
        if not (over_stems & (low <= top) & (high > top - _MOST_RISE * small)).any():
            return None
    return min(stems[0], top - _ASCENDER * small), base + _DESCENDER * small


def _follow(body: Body, ink: _Ink, core: Core) -> None:
    """Find how ragged a line is, and make its middle follow it where it leaves its core."""
    knots, tops, bottoms = ink.slices(_SLICE * body.thickness)
    sizes, middles = bottoms - tops, (tops + bottoms) / 2
    full = sizes > _FULL * body.thickness
    if np.count_nonzero(full) < 3:
        return
    limits = np.array([tops[full], bottoms[full]])
    steps = np.sort(np.abs(limits[:, 1:] - limits[:, :-1]).sum(axis=0))
    usual_step = float(steps[(len(steps) - 1) // 2] + steps[len(steps) // 2]) / 4
    # A few steps prove little, since kana differ in size as much as handwriting strays.
    body.ragged = usual_step / body.thickness * (len(steps) - 1) / len(steps)
    usual = ranked(sizes[full], _USUAL)
    if not body.loose:
        full = np.abs(sizes - usual) < _ALIKE * usual
    if np.count_nonzero(full) < 3 or np.ptp(middles[full]) <= _STRAIGHT * usual:
        return
    wander = _smoothed(middles, full, _REACH[body.loose])
    if np.ptp(wander[full]) > _STRAIGHT * usual:
        body.middle = np.interp(np.arange(len(body.middle)), knots, wander)
        rows = (ink.y - (body.middle - ROWS / 2).round().astype(np.intp)[ink.x]).clip(0, ROWS - 1)
        low, high, _ = _limits(*ink._replace(y=rows).profile(), core)
        body.middle += (low + high - ROWS) / 2
        body.thickness = high - low


def _smoothed(values: Floats, known: Mask, reach: float) -> Floats:
    """A local straight-line fit to those that are known, which keeps a slope up to the ends."""
    offsets = np.flatnonzero(known) - np.arange(len(values))[:, None]
    spread = (offsets / reach) ** 2 / 2
    near = np.exp(spread.min(axis=1, keepdims=True) - spread)
    near /= near.sum(axis=1, keepdims=True)
    mean = (near * offsets).sum(axis=1)
    away = offsets - mean[:, None]
    slope = (near * away) @ values[known] / ((near * away**2).sum(axis=1) + _LEVELLING)
    fitted: Floats = near @ values[known] - slope * mean.clip(-1, 1)
    return fitted
