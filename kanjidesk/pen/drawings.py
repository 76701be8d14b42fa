"""Stroke geometry on flat arrays, so that one character and a training batch share the same code."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from kanjidesk.core.arrays import Floats, Ints

Points = NDArray[np.complexfloating[Any, Any]]
"""Positions as x + iy, with y pointing down."""

TINY = 1e-9
# Chords of this share of a character's size smooth a shaky hand and keep hooks.
CHORD = 1 / 28
# Bounds the work on a scribble that runs on and on.
MAX_CHORDS = 400
# The short side of a character is stretched at most this much, or 一 would become a square of noise.
MIN_ASPECT = 0.04
FEWEST_STAIRS = 30  # fewer steps of one length may be a figure given by its corners
STAIR_SHARE, SAME_STEP = 0.5, 1.01  # a mouse's: this share of the steps is within this factor of the shortest
STAIR_PASSES, STAIR_PULL = 3, 0.25  # of smoothing, in which each neighbour has this weight
DOT_INK = 1e-3  # the length that every point counts for, so that a dot has some ink too
SPREADS = 4  # standard deviations across a normalised character


def _starts(sizes: Ints) -> Ints:
    starts: Ints = sizes.cumsum() - sizes
    return starts


def spans(starts: Ints, sizes: Ints) -> Ints:
    """The ranges ``start, start + 1, ..., start + size - 1``, end to end."""
    ends = sizes.cumsum()
    indices: Ints = np.arange(ends[-1] if len(ends) else 0) + (starts - ends + sizes).repeat(sizes)
    return indices


@dataclass(frozen=True, eq=False)
class Drawings:
    """Characters drawn as polylines: all points, the points in each stroke, the strokes in each drawing.

    Every stroke has at least one point and every drawing at least one stroke.
    """

    points: Points
    sizes: Ints
    counts: Ints

    @classmethod
    def of(cls, drawings: Iterable[Sequence[Points]]) -> Self:
        listed = list(drawings)
        strokes = [stroke for drawing in listed for stroke in drawing]
        sizes = np.array([len(stroke) for stroke in strokes])
        return cls(np.concatenate(strokes), sizes, np.array([len(drawing) for drawing in listed]))

    @classmethod
    def from_strokes(cls, strokes: Sequence[Floats]) -> "Drawings":
        """One drawing of at least one stroke, each as in ``Ink``, without a mouse's staircases."""
        xy = np.concatenate([stroke[:, :2] for stroke in strokes])
        points = (xy / (np.abs(xy).max() or 1)).view(np.complex128)[:, 0]  # no overflow in any units
        return cls(points, np.array([len(s) for s in strokes]), np.array([len(strokes)])).without_stairs()

    @classmethod
    def joined(cls, batches: Sequence["Drawings"]) -> Self:
        return cls(
            np.concatenate([batch.points for batch in batches]),
            np.concatenate([batch.sizes for batch in batches]),
            np.concatenate([batch.counts for batch in batches]),
        )

    def __len__(self) -> int:
        return len(self.counts)

    @cached_property
    def firsts(self) -> Ints:
        """Each stroke's first point."""
        return _starts(self.sizes)

    @cached_property
    def lasts(self) -> Ints:
        """Each stroke's last point."""
        return self.firsts + (self.sizes - 1)

    @cached_property
    def first_strokes(self) -> Ints:
        """Each drawing's first stroke."""
        return _starts(self.counts)

    @cached_property
    def stroke_owners(self) -> Ints:
        """Each stroke's drawing."""
        return np.arange(len(self)).repeat(self.counts)

    @cached_property
    def point_owners(self) -> Ints:
        """Each point's drawing."""
        return self.stroke_owners.repeat(self.sizes)

    @cached_property
    def steps(self) -> Points:
        """From each point to the next of its stroke; zero at a stroke's end."""
        steps = np.empty_like(self.points)
        np.subtract(self.points[1:], self.points[:-1], out=steps[:-1])
        steps[self.lasts] = 0
        return steps

    @cached_property
    def step_lengths(self) -> Floats:
        return np.abs(self.steps)

    @cached_property
    def lengths(self) -> Floats:
        """Each stroke's length."""
        return np.add.reduceat(self.step_lengths, self.firsts)

    def moved(self, points: Points) -> "Drawings":
        return Drawings(points, self.sizes, self.counts)

    def strokes(self) -> list[Points]:
        return np.split(self.points, self.firsts[1:])

    def stroke_indices(self, drawings: Ints) -> Ints:
        return spans(self.first_strokes[drawings], self.counts[drawings])

    def take_strokes(self, strokes: Ints, counts: Ints) -> "Drawings":
        sizes = self.sizes[strokes]
        return Drawings(self.points[spans(self.firsts[strokes], sizes)], sizes, counts)

    def take(self, drawings: Ints) -> "Drawings":
        return self.take_strokes(self.stroke_indices(drawings), self.counts[drawings])

    def apart(self) -> list["Drawings"]:
        """Each drawing by itself."""
        strokes = [*self.first_strokes.tolist(), len(self.sizes)]
        points = [*self.firsts[self.first_strokes].tolist(), len(self.points)]
        return [
            Drawings(self.points[points[n] : points[n + 1]], self.sizes[first:end], self.counts[n : n + 1])
            for n, (first, end) in enumerate(pairwise(strokes))
        ]

    def unbroken(self) -> "Drawings":
        """Each drawing as one stroke, with the pen's moves through the air drawn in."""
        return Drawings(
            self.points, np.add.reduceat(self.sizes, self.first_strokes), np.ones_like(self.counts)
        )

    def resampled(self, sizes: Ints) -> "Drawings":
        """Each stroke as this many points (at least 2), evenly spaced along it."""
        travel = (self.step_lengths + TINY).cumsum(dtype=np.float64)
        travel = np.concatenate(([0], travel[:-1]))
        start = travel[self.firsts]
        spacing = (travel[self.lasts] - start) / (sizes - 1)
        at = start.repeat(sizes) + spacing.repeat(sizes) * spans(np.zeros_like(sizes), sizes)
        return Drawings(np.interp(at, travel, self.points), sizes, self.counts)

    def sampled(self, size: int) -> Points:
        """The strokes as an array (strokes, size) of evenly spaced points."""
        return self.resampled(np.full(len(self.sizes), size)).points.reshape(-1, size)

    def chorded(self, chord: float) -> "Drawings":
        """Each stroke cut into pieces of about this length."""
        return self.resampled(np.minimum(self.lengths / chord, MAX_CHORDS).astype(np.intp) + 2)

    def bounds(self) -> tuple[Points, Points]:
        """Each drawing's top left and bottom right corner."""
        at, x, y = self.firsts[self.first_strokes], self.points.real, self.points.imag
        low = np.minimum.reduceat(x, at) + 1j * np.minimum.reduceat(y, at)
        return low, np.maximum.reduceat(x, at) + 1j * np.maximum.reduceat(y, at)

    def without_stairs(self) -> "Drawings":
        """Smoothed if it moves a pixel at a time, as a mouse does: every slope is then a staircase."""
        moves = self.step_lengths[self.step_lengths > 0]
        if len(moves) < FEWEST_STAIRS or np.mean(moves < SAME_STEP * moves.min()) < STAIR_SHARE:
            return self
        kept = np.roll(self.step_lengths, 1) > 0
        kept[self.firsts] = True
        ink = Drawings(self.points[kept], np.add.reduceat(kept.astype(np.intp), self.firsts), self.counts)
        pull = np.full(len(ink.points), STAIR_PULL)
        pull[ink.firsts] = pull[ink.lasts] = 0
        points = ink.points
        for _ in range(STAIR_PASSES):
            points = points + pull * (np.roll(points, 1) + np.roll(points, -1) - 2 * points)
        return ink.moved(points)

    def tidied(self) -> "Drawings":
        """Centred, with a longer side of 1, and evenly sampled whatever the device's rate."""
        low, high = self.bounds()
        size = np.maximum(np.maximum((high - low).real, (high - low).imag), 1e-300)
        owners = self.point_owners
        return self.moved((self.points - ((low + high) / 2)[owners]) / size[owners]).chorded(CHORD)

    @cached_property
    def moments(self) -> tuple[Points, Floats, Floats]:
        """The centre of each drawing's ink, and its standard deviation along x and along y."""
        owners, at = self.point_owners, self.firsts[self.first_strokes]
        weights = self.step_lengths + DOT_INK
        weights /= np.add.reduceat(weights, at)[owners]
        middles = self.points + self.steps / 2
        centre = np.add.reduceat(middles * weights, at)
        away = middles - centre[owners]
        across = np.add.reduceat((away.real**2 + self.steps.real**2 / 12) * weights, at)
        down = np.add.reduceat((away.imag**2 + self.steps.imag**2 / 12) * weights, at)
        return centre, np.sqrt(across) + TINY, np.sqrt(down) + TINY

    def normalised(self) -> "Drawings":
        """Moment normalisation: the ink spans about -0.5 to 0.5, and only thin shapes keep their aspect."""
        centre, across, down = self.moments
        longer = np.maximum(across, down)
        aspect = np.maximum(np.minimum(across, down) / longer, MIN_ASPECT)
        shorter = longer * aspect / np.sqrt(np.sin(np.pi / 2 * aspect))
        wide, owners = across > down, self.point_owners
        width, height = SPREADS * np.where(wide, longer, shorter), SPREADS * np.where(wide, shorter, longer)
        away = self.points - centre[owners]
        return self.moved(away.real / width[owners] + 1j * (away.imag / height[owners]))
