"""The ways in which a line may be cut into characters, each read by the network.

Most print is cut rightly by a first guess from shape alone. Only where the network doubts that guess are
other cuts tried: first through white, then through ever firmer joints.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from operator import sub
from typing import NamedTuple

import numpy as np

from kanjidesk.core.charsets import HALF_WIDTH
from kanjidesk.page.find.strip import INKED, Strip, runs
from kanjidesk.page.model import GLYPH_EM, GLYPH_SIZE
from kanjidesk.page.recognise import segment
from kanjidesk.page.recognise.leaders import ellipses
from kanjidesk.page.recognise.network import DIRT, labels_of, network
from kanjidesk.page.recognise.plausibility import Setting, corrected, twins

UNEXPLAINED = -9.0
"""Log score, for each em of it, of calling ink unreadable."""
# Each round's firmest joint and longest span.
_ROUNDS = (
    (0.0, segment.LONGEST),
    (0.3, segment.LONGEST),
    (1.0, segment.LONGEST),
    (0.0, segment.DOUBLE_WIDTH),
)
_SETTLED = math.log(0.9)  # A stretch whose readings add up to this is cut rightly.
_BEYOND_DOUBT = math.log(0.995)
_WIDEST_GAP = 30  # Strip pixels of white within one character, as in 二 or ハ.
_LEAST_INK = 0.4  # Ems that even a dot counts for.
_DOUBLE_WIDTH = -2.0  # The log chance of a span longer than any ordinary character.
_PARTS = "°゛゜"  # More often part of a character, such as ℃, than one of their own.
_VOICED = "ガギグゲゴザジズゼゾダヂヅデドバビブベボパピプペポヴ"
_LARGEST_DIRT = 14  # Strip pixels along; it fills at most half a square of that side.
_LONGEST_STOP = 0.65 * GLYPH_EM
_MOST_CROPS = 30_000  # For a page; bounds the time spent on noise.
_AT_ONCE = 1024  # Crops that wait in memory for the network.
_VAGUE = -1.0  # With its best reading's log chance below this, a cell may be anything, or wrongly cut.
_SLIGHT = 24  # Strip pixels. Anything shorter beside a doubt may be a part of it.
_SLIVER = 7  # Strip pixels. Nothing so short that is cut from ink on both sides is a character.
_SUMMED = 4  # Readings that count towards a span's score.

# The first guess. Lengths are in strip pixels, and costs are in one arbitrary unit.
_USUAL_CELL, _LONGEST_CELL, _GAP_IN_CELL = 42, 54, 18
_PER_CELL, _TOO_LONG, _TOO_SHORT = 0.7, 0.22, 0.012  # The last two are for each pixel off the usual.
_THROUGH_INK, _THROUGH_SOLID = 0.5, 1.5  # For a cut through any ink, and more as its joint is firmer.
_AT_GAP, _WIDE_GAP = -0.04, 14  # For each pixel of white at a cut, up to so many.

Span = tuple[int, int]
"""The pieces [first, last) of a line."""


class Edge(NamedTuple):
    """What a span may be: classes other than a wrong cut, best first, with their log probabilities."""

    classes: list[int]
    log_chance: list[float]
    wrong_cut: float
    score: float
    """How well the span does as one character, whichever it is."""

    @property
    def is_vague(self) -> bool:
        return self.log_chance[0] < _VAGUE

    @property
    def sureness(self) -> float:
        """The chance of the best class together with its twins."""
        chance = math.exp(self.log_chance[0])
        for twin in twins().get(self.classes[0], ()):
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
        self._ellipses: dict[int, int] = {}  # Their starts and ends.
        self._path: list[Span] | None = None
        self._measure()
        for first, last in reversed(list(ellipses(pieces, self._low, self._high))):
            self._ellipses[self.start[first]] = self.end[last - 1]
            del self.start[first + 1 : last], self.end[first : last - 1], self.joint[first + 1 : last]
        if self._ellipses:
            self._measure()

    def _measure(self) -> None:
        """Find where each piece's ink lies across the strip."""
        low, high = self.strip.extents(np.array(self.start, np.intp), np.array(self.end, np.intp))
        self._low: list[int] = low.tolist()
        self._high: list[int] = high.tolist()

    def add_pieces(self, cuts: Sequence[int], blanks: Sequence[tuple[int, int]]) -> None:
        """Cut through ink at these places, and make pieces of these stretches of white."""
        cuts = [cut for cut in cuts if not any(start <= cut <= end for start, end in self._ellipses.items())]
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

    def guess(self) -> list[Span]:
        """Cells as near to square as may be, parted at the widest gaps."""
        start, end, joint = self.start, self.end, self.joint
        best, back = [0.0], [0]
        for last in range(1, len(start) + 1):
            gap = min(start[last] - end[last - 1], _WIDE_GAP) if last < len(start) else 0
            parting = _THROUGH_INK + _THROUGH_SOLID * joint[last] if joint[last] else _AT_GAP * gap
            lowest, choice = math.inf, last - 1
            for first in range(last - 1, -1, -1):
                excess = end[last - 1] - start[first] - _USUAL_CELL
                if first < last - 1 and (
                    excess > _LONGEST_CELL - _USUAL_CELL
                    or start[first + 1] - end[first] > _GAP_IN_CELL
                    or self._has_ellipsis((first, last))
                ):
                    break
                cost = best[first] + excess * (_TOO_LONG if excess > 0 else -_TOO_SHORT)
                if cost < lowest:
                    lowest, choice = cost, first
            best.append(lowest + _PER_CELL + parting)
            back.append(choice)
        return _trace(back)

    def best_path(self) -> list[Span]:
        """The best cutting so far, by ink alone."""
        if self._path is None:
            best, back = [0.0] + [-math.inf] * len(self.start), [0] * (len(self.start) + 1)
            for (first, last), edge in sorted(self.edges.items()):
                if best[first] + edge.score > best[last]:
                    best[last], back[last] = best[first] + edge.score, first
            self._path = _trace(back)
        return self._path

    def _has_ellipsis(self, span: Span) -> bool:
        return bool(self._ellipses) and not self._ellipses.keys().isdisjoint(self.start[span[0] : span[1]])

    def alternatives(self, firmest: float, longest: int) -> list[Span] | None:
        """Spans not yet read round the doubts, cutting joints up to this firmness; None without doubts."""
        path = self.best_path()
        edges = [self.edges[span] for span in path]
        parts = labels_of(_PARTS)
        doubtful = [e.score < _SETTLED or e.is_vague or e.classes[0] in parts for e in edges]
        # In a column each stroke of 二 or 三 is a perfect 一, so sureness proves nothing.
        for i, (span, following) in enumerate(pairwise(path) if self.strip.vertical else ()):
            if self.length((span[0], following[1])) <= GLYPH_EM and all(
                self.length(each) < _LARGEST_DIRT for each in (span, following)
            ):
                doubtful[i] = doubtful[i + 1] = True
        # Nor does it beside half-width katakana, where ﾎ and ﾟ together are a perfect ポ.
        narrow, voiced = labels_of(HALF_WIDTH), labels_of(_VOICED)
        for i, edge in enumerate(edges):
            if edge.classes[0] in voiced and any(
                e.classes[0] in narrow for e in edges[max(i - 1, 0) : i + 2]
            ):
                doubtful[i] = True
        if not any(doubtful):
            return None
        spans = []
        open_ = [
            doubtful[i]
            or (
                any(doubtful[max(i - 1, 0) : i + 2])
                and (edge.score < _BEYOND_DOUBT or self.length(span) < _SLIGHT)
            )
            for i, (span, edge) in enumerate(zip(path, edges, strict=True))
        ]
        for a, b in zip(*runs(np.array(open_)), strict=True):
            own = {place for span in path[a:b] for place in span}
            cuts = [p for p in range(path[a][0], path[b - 1][1] + 1) if self.joint[p] <= firmest or p in own]
            spans += [span for span in self._spans(cuts, longest) if span not in self.edges]
        return spans

    def _spans(self, cuts: list[int], longest: int) -> Iterator[Span]:
        for index, first in enumerate(cuts):
            for last in cuts[index + 1 :]:
                length = self.length((first, last))
                if length > longest or self._has_ellipsis((first, last)):
                    break
                if length > _SLIVER or not (self.joint[first] and self.joint[last]):
                    yield first, last
                if last < len(self.start) and self.start[last] - self.end[last - 1] > _WIDEST_GAP:
                    break

    def crops(self, spans: Sequence[Span]) -> np.ndarray:
        start = np.array([self.start[first] for first, _ in spans], int)
        end = np.array([self.end[last - 1] for _, last in spans], int)
        return segment.crops(self.strip.ink, start, end, self.strip.vertical)

    def add(self, span: Span, classes: list[int], log_chance: list[float]) -> None:
        self.edges[span], self._path = self._edge(span, classes, log_chance), None

    def _edge(self, span: Span, classes: list[int], log_chance: list[float]) -> Edge:
        """A span's readings, corrected by how it stands in the line."""
        (first, last), start, end = span, self.start, self.end
        length = end[last - 1] - start[first]
        if self._ellipses.get(start[first]) == end[last - 1]:
            return Edge([network().labels[char] for char in "…‥"], [0.0, UNEXPLAINED], 0.0, 0.0)
        setting = Setting(
            self.strip.vertical,
            is_speck=DIRT in classes and self.is_speck(span),
            is_parted=last > first + 1 and max(map(sub, start[first + 1 : last], end[first:last])) > 1,
            is_long=length > _LONGEST_STOP,
            is_marker=first == 0 and GLYPH_EM < self.white_around(span)[1] < math.inf,
            is_alone=span == (0, len(self.start)),
        )
        ranked, wrong_cut = corrected(dict(zip(classes, log_chance, strict=True)), setting)
        cost = _DOUBLE_WIDTH if length > segment.LONGEST else 0.0
        classes, log_chance = [label for label, _ in ranked], [value + cost for _, value in ranked]
        score = math.log(sum(map(math.exp, log_chance[:_SUMMED])) + 1e-30)
        return Edge(classes, log_chance, wrong_cut, max(score, self.unexplained(span)))


def _trace(back: list[int]) -> list[Span]:
    path, last = [], len(back) - 1
    while last:
        path.append((back[last], last))
        last = back[last]
    return path[::-1]


def read_spans(
    work: Sequence[tuple[Lattice, Sequence[Span]]], poll: Callable[[], None] = lambda: None
) -> None:
    """Classify spans of many lines in large batches, and add them to their lattices."""
    waiting: list[tuple[Lattice, Span]] = []
    crops = []
    for number, (lattice, spans) in enumerate(work, 1):
        if spans:
            crops.append(lattice.crops(spans))
            waiting += [(lattice, span) for span in spans]
        if waiting and (len(waiting) >= _AT_ONCE or number == len(work)):
            poll()
            readings = network().classify(np.concatenate(crops))
            for (owner, span), classes, log_chance in zip(
                waiting, readings.classes.tolist(), readings.log_chance.tolist(), strict=True
            ):
                owner.add(span, classes, log_chance)
            waiting, crops = [], []


def explore(lattices: Sequence[Lattice], poll: Callable[[], None] = lambda: None) -> None:
    """Fill the lattices with as many readings as their lines need."""
    read_spans([(lattice, lattice.guess()) for lattice in lattices], poll)
    budget = _MOST_CROPS
    for firmest, longest in _ROUNDS:
        work = []
        for lattice in lattices:
            spans = lattice.alternatives(firmest, segment.LONGEST if lattice.strip.vertical else longest)
            if spans is not None:
                work.append((lattice, spans if len(spans) <= budget else []))
                budget -= len(work[-1][1])
        read_spans(work, poll)
        lattices = [lattice for lattice, _ in work]
