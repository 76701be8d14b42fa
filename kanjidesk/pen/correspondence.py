"""Stroke correspondence: which written stroke is which stroke of a form, by optimal assignment.

A written stroke may be reversed, may stand for a run of the form's strokes joined together, or may share one
of them with the stroke written next. Strokes left over are extra or missing. Order plays no part in the
assignment; it is only measured afterwards.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import linear_sum_assignment

from kanjidesk.core.arrays import Floats, Ints, Mask
from kanjidesk.pen.drawings import TINY, Drawings, Points, spans

POINTS = 8
LONGEST_RUN = 4
SHAPE_WEIGHT = 1.4  # of a stroke's shape, against 1 for its place
HEADING_WEIGHT = 0.075  # of its direction, which is all that tells short strokes apart
# Costs are distances in normalised units.
REVERSAL_COST = 0.025
JOIN_COST = 0.05
SPLIT_COST = 0.06
LEFT_OVER_COST = 0.11
LEFT_OVER_COST_BY_LENGTH = 0.12
RULED_OUT = 9.0  # a cost that no assignment pays
LEAST_STEP = 0.004  # a shorter step has little heading

MEASURES = ("cost", "place", "worst", "missing", "extra", "joined", "split", "reversed", "disorder")

_ALONG = np.linspace(0, 1, POINTS)


class Paths:
    """Drawings prepared so that any run of their strokes can be sampled as one stroke."""

    def __init__(self, normalised: Drawings) -> None:
        self.drawings = normalised
        self._points = normalised.points.astype(np.complex128)
        self._travel = np.concatenate(([0], (np.abs(np.diff(self._points)) + TINY).cumsum()))
        self._starts, self._ends = self._travel[normalised.firsts], self._travel[normalised.lasts]
        self.left_over = LEFT_OVER_COST + LEFT_OVER_COST_BY_LENGTH * (self._ends - self._starts)
        self.left_over_before = np.concatenate(([0], self.left_over.cumsum()))

    def runs(self, first: Ints, last: Ints) -> Points:
        start = self._starts[first]
        at = start[:, None] + (self._ends[last] - start)[:, None] * _ALONG
        points: Points = np.interp(at, self._travel, self._points)
        return points


def _vectors(runs: Points) -> Floats:
    """Vectors whose distance is the cost of taking one run for another. They start with its x and y."""
    centre = runs.sum(axis=1, keepdims=True) / POINTS
    steps = runs[:, 1:] - runs[:, :-1]
    shape = (runs - centre) * (SHAPE_WEIGHT / POINTS**0.5)
    heading = steps * (HEADING_WEIGHT / (POINTS - 1) ** 0.5 / (np.abs(steps) + LEAST_STEP))
    return np.concatenate((centre, shape, heading), axis=1, dtype=np.complex64).view(np.float32)


@dataclass(frozen=True, eq=False)
class Matching:
    """Pairs of a written stroke and a form's stroke, for several forms; every array has one entry a pair."""

    form: Ints
    """Its place in the list of forms."""
    written: Ints
    split: Mask
    """The next written stroke belongs to the same stroke of the form."""
    first: Ints
    run: Ints
    """The form's first stroke, and how many were joined."""
    reversed: Mask
    cost: Floats
    offset: Points
    written_costs: Floats
    """Not by pair: the cost of leaving over each written stroke."""
    form_costs: Floats
    """Likewise (forms, strokes), padded with 0."""

    @cached_property
    def covered(self) -> Ints:
        """How many pairs claim each entry of ``form_costs``."""
        claimed = spans(self.form * self.form_costs.shape[1] + self.first, self.run)
        return np.bincount(claimed, minlength=self.form_costs.size).reshape(self.form_costs.shape)

    def measures(self) -> Floats:
        """The ``MEASURES`` of each form."""
        count, strokes = len(self.form_costs), len(self.written_costs)
        cells = self.form * strokes + self.written
        used = np.bincount(np.concatenate((cells, cells[self.split] + 1)), minlength=count * strokes)
        extra = np.abs(used.reshape(count, strokes) - 1) @ self.written_costs
        missing = (np.abs(self.covered - 1) * self.form_costs).sum(axis=1)
        # A part that is out of place moves its strokes alike, so compare each with the one before.
        follows = np.zeros((2, len(cells)))
        same = self.form[1:] == self.form[:-1]
        follows[0, 1:] = np.abs(self.offset[1:] - self.offset[:-1]) * same
        follows[1, 1:] = (self.first[1:] != self.first[:-1] + self.run[:-1]) & same
        by_pair = (
            self.cost * self.run,
            follows[0],
            self.cost**3,
            self.run - 1,
            self.split,
            self.reversed,
            follows[1],
        )
        sums = np.array(by_pair) @ (self.form[:, None] == np.arange(count))
        cost, place, cubes, *counts = sums
        return np.array((cost + missing + extra, place, np.cbrt(cubes), missing, extra, *counts)).T


def match(ink: Drawings, paths: Paths, chosen: Ints) -> Matching:
    """Match one normalised drawing against these drawings of ``paths``."""
    own, count = Paths(ink), len(ink.sizes)
    order = np.arange(count)
    runs = own.runs(np.concatenate((order, order[:-1])), np.concatenate((order, order[1:])))
    written = _vectors(np.concatenate((runs[:count], runs[:count, ::-1], runs[count:])))

    # A unit is a run of one form's strokes. Only a form with strokes to spare offers long runs.
    counts = paths.drawings.counts[chosen]
    strokes = paths.drawings.stroke_indices(chosen)
    owner, place = np.arange(len(chosen)).repeat(counts), spans(np.zeros_like(counts), counts)
    spare = np.minimum(np.maximum(counts - count + 1, 1), LONGEST_RUN)
    longest = np.minimum(spare[owner], counts[owner] - place)
    unit_stroke, joins = strokes.repeat(longest), spans(np.zeros_like(longest), longest)
    first_units = longest.cumsum() - longest
    units = _vectors(paths.runs(unit_stroke, unit_stroke + joins))

    squares = (written * written).sum(axis=1)[:, None] + (units * units).sum(axis=1) - 2 * written @ units.T
    distance = np.sqrt(np.abs(squares))
    # costs[way, written stroke, unit], the ways being as drawn, reversed, and together with the next stroke
    costs = np.concatenate((distance, np.full_like(distance[:1], RULED_OUT))).reshape(3, count, -1)
    costs[1] += REVERSAL_COST
    costs[2] += SPLIT_COST + np.where(counts < count, 0, RULED_OUT).astype(np.float32)[owner.repeat(longest)]
    saved = paths.left_over_before[unit_stroke + joins + 1] - paths.left_over_before[unit_stroke]
    gains = saved - JOIN_COST * joins + own.left_over[:, None] - costs.min(axis=0) * (1 + joins)
    gain = np.maximum(np.maximum.reduceat(gains, first_units, axis=1), 0)

    ends = counts.cumsum().tolist()
    found = [linear_sum_assignment(gain[:, a:b], True) for a, b in zip([0, *ends], ends, strict=False)]
    form = np.arange(len(chosen)).repeat(np.minimum(counts, count))
    row, first = np.concatenate(found, axis=1)
    column = (counts.cumsum() - counts)[form] + first
    kept = gain[row, column] > 0
    form, row, first, column = form[kept], row[kept], first[kept], column[kept]
    options = first_units[column, None] + np.minimum(np.arange(LONGEST_RUN), longest[column, None] - 1)
    run = gains[row[:, None], options].argmax(axis=1)
    unit = first_units[column] + run
    ways = costs[:, row, unit]
    way = ways.argmin(axis=0)
    offset = (written[way * count + row, :2] - units[unit, :2]).view(np.complex64)[:, 0]
    form_costs = np.zeros((len(chosen), counts.max()))
    form_costs[owner, place] = paths.left_over[strokes]
    return Matching(
        form, row, way == 2, first, run + 1, way == 1, ways.min(axis=0), offset, own.left_over, form_costs
    )
