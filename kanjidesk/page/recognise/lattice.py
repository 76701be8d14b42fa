"""The ways in which a line may be cut into characters, each read by the network."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field
from operator import sub

import numpy as np

from kanjidesk.core.arrays import Ints
from kanjidesk.page.find.strip import INKED, Strip
from kanjidesk.page.model import GLYPH_EM, GLYPH_SIZE
from kanjidesk.page.recognise import segment
from kanjidesk.page.recognise.leaders import ellipses
from kanjidesk.page.recognise.network import DIRT, network
from kanjidesk.page.recognise.plausibility import Setting, correct, twins

UNEXPLAINED = -9.0
"""Log score, for each em of it, of calling ink unreadable."""
_LEAST_INK = 0.4  # Ems that even a dot counts for.
_DOUBLE_WIDTH = -2.0  # The log chance of a span longer than any ordinary character.
_LARGEST_DIRT = 14  # Strip pixels along; it fills at most half a square of that side.
_LONGEST_STOP = 0.65 * GLYPH_EM
_VAGUE = -1.0  # With its best reading's log chance below this, a cell may be anything, or wrongly cut.
_SUMMED = 4  # Readings that count towards a span's score.

Span = tuple[int, int]
"""The pieces [first, last) of a line."""


@dataclass(slots=True, eq=False)
class Edge:
    """What a span may be: classes other than a wrong cut, best first, with their log probabilities."""

    classes: list[int]
    log_chance: list[float]
    wrong_cut: float
    score: float
    """How well the span does as one character, whichever it is."""
    sureness: float = field(init=False)
    """The chance of the best class together with its twins."""

    def __post_init__(self) -> None:
        self.sureness = self.chance_of_shape(self.classes[0])

    @property
    def is_vague(self) -> bool:
        return self.log_chance[0] < _VAGUE

    def chance_of_shape(self, label: int) -> float:
        """The chance of a class together with its twins."""
        chance = math.exp(self.log_chance_of(label))
        for twin in twins().get(label, ()):
            chance += math.exp(self.log_chance_of(twin))
        return min(chance, 1.0)

    def log_chance_of(self, label: int) -> float:
        return self.log_chance[self.classes.index(label)] if label in self.classes else -math.inf


class Lattice:
    def __init__(self, strip: Strip) -> None:
        self.strip = strip
        pieces = segment.cut(strip.ink)
        self.start: list[int] = pieces.start.tolist()
        self.end: list[int] = pieces.end.tolist()
        self.joint: list[float] = [*pieces.joint.tolist(), 0.0]
        self.edges: dict[Span, Edge] = {}
        self._blanks: set[int] = set()  # The starts of pieces with no ink.
        self.ellipses: dict[int, int] = {}  # Their starts and ends.
        self._path: list[Span] | None = None
        self._measure()
        for first, last in reversed(list(ellipses(pieces, self._low, self._high))):
            self.ellipses[self.start[first]] = self.end[last - 1]
            del self.start[first + 1 : last], self.end[first : last - 1], self.joint[first + 1 : last]
        if self.ellipses:
            self._measure()

    def _measure(self) -> None:
        """Find where each piece's ink lies across the strip."""
        low, high = self.strip.extents(np.array(self.start, np.intp), np.array(self.end, np.intp))
        self._low: list[int] = low.tolist()
        self._high: list[int] = high.tolist()

    def add_pieces(self, cuts: Sequence[int], blanks: Sequence[tuple[int, int]]) -> None:
        """Cut through ink at these places, and make pieces of these stretches of white."""
        cuts = [cut for cut in cuts if not any(start <= cut <= end for start, end in self.ellipses.items())]
        read = {(self.start[first], self.end[last - 1]): edge for (first, last), edge in self.edges.items()}
        joints = dict.fromkeys(cuts, 1.0) | dict(zip(self.start, self.joint, strict=False))
        self._blanks.update(start for start, _ in blanks)
        self.start = sorted([*self.start, *cuts, *(start for start, _ in blanks)])
        self.end = sorted([*self.end, *cuts, *(end for _, end in blanks)])
        self.joint = [*(joints.get(start, 0.0) for start in self.start), 0.0]
        read |= dict.fromkeys(blanks, Edge([DIRT], [0.0], 0.0, 0.0))
        self.edges = {
            (bisect_left(self.start, start), bisect_left(self.end, end) + 1): edge
            for (start, end), edge in read.items()
        }
        self._path = None
        self._measure()

    def is_blank(self, span: Span) -> bool:
        return span[1] - span[0] == 1 and self.start[span[0]] in self._blanks

    def length(self, span: Span) -> int:
        return self.end[span[1] - 1] - self.start[span[0]]

    def height(self, span: Span) -> int:
        """Across the strip."""
        low, high = self.extent(span)
        return high - low

    def extent(self, span: Span) -> tuple[int, int]:
        """Where a span's ink begins and ends across the strip; all the way across if it has none."""
        low, high = min(self._low[span[0] : span[1]]), max(self._high[span[0] : span[1]])
        return (low, high) if low < high else (0, GLYPH_SIZE)

    def middle(self, span: Span) -> float:
        return (self.start[span[0]] + self.end[span[1] - 1]) / 2

    def is_speck(self, span: Span) -> bool:
        if self.length(span) > _LARGEST_DIRT or self.joint[span[0]] or self.joint[span[1]]:
            return False
        ink = self.strip.ink[self.start[span[0]] : self.end[span[1] - 1]]
        return int(np.count_nonzero(ink > INKED)) < _LARGEST_DIRT**2 / 2

    def is_placed_as_stop(self, span: Span) -> bool:
        """Whether it lies in the foot of a row or the right of a column, just after ink and before white."""
        before, after = self.white_around(span)
        return self.extent(span)[0] > GLYPH_SIZE / 2 and before < _LONGEST_STOP < after

    def white_around(self, span: Span) -> tuple[float, float]:
        """The white before and after a span; at the ends of the line there is no end to it."""
        first, last = span
        before = self.start[first] - self.end[first - 1] if first else math.inf
        return before, self.start[last] - self.end[last - 1] if last < len(self.start) else math.inf

    def first_reading(self) -> list[tuple[int, float]]:
        """The class of each character by its ink alone, and the chance of that or one printed like it."""
        edges = (self.edges[span] for span in self.best_path())
        return [(edge.classes[0], edge.sureness) for edge in edges if edge.classes[0] != DIRT]

    def ems(self, span: Span) -> float:
        """How much ink a span is, in characters."""
        return _LEAST_INK + (1 - _LEAST_INK) * self.length(span) / GLYPH_EM

    def unexplained(self, span: Span) -> float:
        return UNEXPLAINED * self.ems(span)

    def best_path(self) -> list[Span]:
        """The best cutting so far, by ink alone."""
        if self._path is None:
            best, back = [0.0] + [-math.inf] * len(self.start), [0] * (len(self.start) + 1)
            for (first, last), edge in sorted(self.edges.items()):
                if best[first] + edge.score > best[last]:
                    best[last], back[last] = best[first] + edge.score, first
            self._path = traced(back)
        return self._path

    def has_ellipsis(self, span: Span) -> bool:
        return bool(self.ellipses) and not self.ellipses.keys().isdisjoint(self.start[span[0] : span[1]])

    def is_ordinary(self, span: Span) -> bool:
        """Whether a span's shape says all: it is not the line's first, nor a leader, nor squeezed."""
        return span[0] > 0 and self.length(span) <= segment.SQUEEZED and not self.has_ellipsis(span)

    def limits(self, spans: Sequence[Span]) -> tuple[Ints, Ints]:
        """Where these spans start and end along the strip."""
        start = np.array([self.start[first] for first, _ in spans], int)
        return start, np.array([self.end[last - 1] for _, last in spans], int)

    def add(self, span: Span, edge: Edge) -> None:
        self.edges[span], self._path = edge, None

    def edge_of(self, span: Span, classes: list[int], log_chance: list[float]) -> Edge:
        """A span's readings, corrected by how it stands in the line."""
        (first, last), start, end = span, self.start, self.end
        length = end[last - 1] - start[first]
        if self.ellipses.get(start[first]) == end[last - 1]:
            return Edge([network().labels[char] for char in "…‥"], [0.0, UNEXPLAINED], 0.0, 0.0)
        setting = Setting(
            self.strip.vertical,
            is_speck=DIRT in classes and self.is_speck(span),
            is_parted=last > first + 1 and max(map(sub, start[first + 1 : last], end[first:last])) > 1,
            is_long=length > _LONGEST_STOP,
            is_marker=first == 0 and GLYPH_EM < self.white_around(span)[1] < math.inf,
            is_alone=span == (0, len(self.start)),
        )
        readings = dict(zip(classes, log_chance, strict=True))
        wrong_cut = correct(readings, setting)
        cost = _DOUBLE_WIDTH if length > segment.LONGEST else 0.0
        classes = sorted(readings, key=readings.__getitem__, reverse=True)
        log_chance = [readings[label] + cost for label in classes]
        score = math.log(sum(map(math.exp, log_chance[:_SUMMED])) + 1e-30)
        return Edge(classes, log_chance, wrong_cut, max(score, self.unexplained(span)))


def traced(back: list[int]) -> list[Span]:
    """The path to the last cut, given for each cut the one before it."""
    path, last = [], len(back) - 1
    while last:
        path.append((back[last], last))
        last = back[last]
    return path[::-1]
