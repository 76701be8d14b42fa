"""Putting a page's parts in reading order, by cutting it again and again along rules and white."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats, Mask
from kanjidesk.page.find.measures import ranked
from kanjidesk.page.find.rules import Rule
from kanjidesk.page.find.strip import runs
from kanjidesk.page.order.gutters import CLOSE_CALL, is_side_heading, odds
from kanjidesk.page.order.objects import Item
from kanjidesk.page.order.pieces import Piece, extents, is_vertical, spans, usual_size

# Lengths in ems.
_GUTTER = 0.75  # The least white between columns that no rule parts.
_FOLD = 3.5  # The least white between facing pages.
_PROSE = 10.0  # The shortest columns of a book.
_INSET = 0.2  # Boxes are taken this much smaller, so that lines that touch still have white between them.
_HEAD = 4.0  # How far under the top of vertical text a heading across it may begin.
_HEADING_GAP = 1.3  # The most white between the lines of one side heading.
_ONE_LINE = 2.0  # The thickest running head.
_INDENT = 1.2  # How far from its margin a column's first line may start.
_PANELS = 2.5  # The least white between rows of panels.
_CELL = 0.25  # The step at which gutters are looked for.

_MOST_CELLS = 2000
_TRAILING = 2  # Lines under a column that may belong to what follows.
_TRIES = 10  # Gutters weighed in one part of a page.
_WIDER = 1.4, 0.5  # White parts blocks if it is this many times the usual, and these ems more.
_WIDEST = 0.7  # A part is cut only at gaps of this share of its widest.
_FEWEST = 6  # Columns of text on two facing pages.
_FOLD_WIDER, _FOLD_ASIDE = 2.5, 0.2  # A fold's white over the usual, and its share off the middle.
_RULED, _SPANNED = 0.7, 0.85  # The shares of a gutter's length, and of a part's breadth, that a rule covers.
_HEADING = 0.95  # A panel's heading's share of its breadth, at most.
_MARGIN = 0.6  # A side heading's share of the breadth of its text, at most.


@dataclass(frozen=True, slots=True)
class Run:
    """Items that are read row by row. ``doubtful`` says that it was a close call to put them here."""

    items: list[Item]
    vertical: bool
    doubtful: bool = False


class _Columns(NamedTuple):
    """Two columns with what comes before and after them, and whether it was a close call to part them."""

    above: list[Item]
    first: list[Item]
    second: list[Item]
    below: list[Item]
    doubtful: bool


def wider_than(usual: float, em: Floats | float) -> Floats | float:
    """The white between lines from which they are in different blocks."""
    return _WIDER[0] * usual + _WIDER[1] * em


def _text(items: Sequence[Item]) -> list[Piece]:
    return [item for item in items if isinstance(item, Piece)]


def divide(items: Sequence[Item], rules: Sequence[Rule], vertical: bool) -> list[Run]:
    """The runs of some items, in reading order. ``vertical`` is the direction of the text around them."""
    text = _text(items)
    # A file of single characters, such as a list's numbers, follows the text around it.
    if sum(len(piece.spans) for piece in text) > 2 * len(text) or len(items) == 1:
        vertical = is_vertical(text, vertical)
    if len(items) < 2:
        return [Run(list(items), vertical)] * len(items)
    part = _Part(items, rules, vertical)
    if pages := part.facing_pages():
        return [run for page in pages for run in divide(page, part.rules, vertical)]
    layers, columns = part.ruled_layers(), None
    if not layers and not (columns := part.columns()):
        layers = part.layers()
    if columns:
        above, first, second, below, doubtful = columns
        found = [divide(group, part.rules, vertical) for group in (above, first, second, below)]
        found[2][0] = replace(found[2][0], doubtful=doubtful)
        return [run for runs_of_group in found for run in runs_of_group]
    merged: list[Run] = []
    was_plain = False
    for layer in layers:
        own = divide(layer, part.rules, vertical)
        is_plain = len(own) == 1 and own[0].vertical == vertical and bool(_text(layer))
        if is_plain and was_plain:
            merged[-1].items.extend(own[0].items)
        else:
            merged += own
        was_plain = is_plain
    return merged or [Run(list(items), vertical)]


class _Part:
    """A part of the page, with its items in bands that follow each other as lines do."""

    def __init__(self, items: Sequence[Item], rules: Sequence[Rule], vertical: bool) -> None:
        self.items, self.vertical = items, vertical
        self.places = extents(items, vertical)
        self.em = usual_size(text) if (text := _text(items)) else 1.0
        inset = np.minimum(_INSET * self.em, (self.places[:, 3] - self.places[:, 1]) / 3)
        self.lows, self.highs = spans(self.places[:, 1] + inset, self.places[:, 3] - inset)
        self.band = np.searchsorted(self.lows, self.places[:, 1] + inset, side="right") - 1
        self.start, self.end = self.places[:, 0].min(), self.places[:, 2].max()
        self.rules: list[Rule] = []
        self.along: list[tuple[float, float, float]] = []
        self.across: list[tuple[float, float, float]] = []
        for rule in rules:
            at, start, end = (-rule.at, -rule.end, -rule.start) if vertical else rule[1:]
            if rule.vertical == vertical and self.lows[0] < at < self.highs[-1]:
                self.along.append((at, rule.start, rule.end))
            elif rule.vertical != vertical and self.start < rule.at < self.end:
                self.across.append((rule.at, start, end))
            else:
                continue
            self.rules.append(rule)

    def _chosen(self, mask: Mask) -> list[Item]:
        return [self.items[index] for index in np.flatnonzero(mask).tolist()]

    def _cut(self, cuts: Mask) -> list[list[Item]]:
        """The items between these gaps of the bands."""
        layers: list[list[Item]] = [[] for _ in range(int(cuts.sum()) + 1)]
        for item, number in zip(self.items, np.append(0, np.cumsum(cuts))[self.band].tolist(), strict=True):
            layers[number].append(item)
        return layers if len(layers) > 1 else []

    def facing_pages(self) -> list[list[Item]]:
        """Two pages of vertical text are parted before their tiers, which may line up."""
        gaps = self.lows[1:] - self.highs[:-1]
        if (
            not self.vertical
            or len(self.lows) < _FEWEST
            or np.median(self.places[:, 2] - self.places[:, 0]) < _PROSE * self.em
        ):
            return []
        widest = int(gaps.argmax())
        middle = (self.highs[widest] + gaps[widest] / 2 - self.lows[0]) / (self.highs[-1] - self.lows[0])
        is_wide = gaps[widest] > max(_FOLD * self.em, _FOLD_WIDER * np.median(gaps))
        if not is_wide or abs(middle - 1 / 2) > _FOLD_ASIDE:
            return []
        pages = self._cut(gaps == gaps[widest])
        ruled = any(low < self.highs[widest] and high > self.lows[widest + 1] for _, low, high in self.across)
        return pages if not ruled and all(is_vertical(_text(page)) for page in pages) else []

    def _ruled(self, at: tuple[float, float], first: int, last: int) -> bool:
        """Whether rules run down most of a gutter through these bands."""
        low, high = self.lows[first], self.highs[last - 1]
        rules = np.array([rule for rule in self.across if at[0] <= rule[0] <= at[1]]).reshape(-1, 3)
        if not len(rules):
            return False
        starts, ends = spans(*np.clip(rules[:, 1:], low, high).T)
        return bool((ends - starts).sum() > _RULED * (high - low))

    def ruled_layers(self) -> list[list[Item]]:
        """Cut where a rule runs from side to side, unless one from top to bottom crosses it."""
        starts, ends = spans(self.places[:, 0], self.places[:, 2])
        if any(self._ruled(gutter, 0, len(self.lows)) for gutter in zip(ends[:-1], starts[1:], strict=True)):
            return []
        cuts = np.zeros(len(self.lows) - 1, bool)
        for at, start, end in self.along:
            if min(end, self.end) - max(start, self.start) > _SPANNED * (self.end - self.start):
                cuts |= (self.highs[:-1] <= at) & (at <= self.lows[1:])
        return self._cut(cuts)

    def layers(self) -> list[list[Item]]:
        """Cut between lines: at gaps much wider than the rest, and around what is not text."""
        gaps = self.lows[1:] - self.highs[:-1]
        if not len(gaps):
            return []
        cuts = gaps > np.maximum(wider_than(float(np.median(gaps)), self.em), _WIDEST * gaps.max())
        flowing = [isinstance(item, Piece) and item.vertical == self.vertical for item in self.items]
        alone = np.bincount(self.band, flowing) == 0
        layers = self._cut(cuts | alone[1:] | alone[:-1])
        # A heading across the top of vertical text comes first, even from the far side of the page.
        top = self.start + _HEAD * self.em
        return sorted(
            layers,
            key=lambda layer: not self.vertical or is_vertical(_text(layer), True) or layer[0].box[1] > top,
        )

    def columns(self) -> _Columns | None:
        found = []
        for at, first, last in self._gutters():
            within = (self.band >= first) & (self.band < last)
            sides = within & (self.places[:, 0] < at), within & (self.places[:, 0] >= at)
            if sides[0].any() and sides[1].any():
                gutter = self.places[sides[0], 2].max(), self.places[sides[1], 0].min()
                ruled = self._ruled((gutter[0] - _INSET * self.em, gutter[1] + _INSET * self.em), first, last)
                if ruled or gutter[1] - gutter[0] > _GUTTER * self.em:
                    found.append((ruled, bool(within.all()), first, last, sides))
        for ruled, whole, first, last, sides in sorted(found, key=lambda each: not (each[0] and each[1])):
            if not ruled and (section := self._side_heading(sides, last)):
                return section
            if (chance := self._odds(sides, ruled, whole)) > 0:
                return self._parted(sides, first, self._row_end(sides, first, last), chance < CLOSE_CALL)
        return None

    def _parted(self, sides: tuple[Mask, Mask], first: int, last: int, doubtful: bool = False) -> _Columns:
        before, after = (self._chosen(side & (self.band >= first) & (self.band < last)) for side in sides)
        return _Columns(
            self._chosen(self.band < first), before, after, self._chosen(self.band >= last), doubtful
        )

    def _row_end(self, sides: tuple[Mask, Mask], first: int, last: int) -> int:
        """Where a row of panels ends: at wide white, under which both sides again have a heading."""
        long = np.ptp(self.places[:, ::2], axis=1) > _HEADING * np.ptp(self.places[sides[0], ::2])
        headed = np.setdiff1d(
            np.intersect1d(self.band[sides[0]], self.band[sides[1]]), self.band[long]
        ).tolist()
        if len(headed) < 2 or headed[0] > first + 1:
            return last
        return next((at for at in headed[1:] if self.lows[at] - self.highs[at - 1] > _PANELS * self.em), last)

    def _side_heading(self, sides: tuple[Mask, Mask], last: int) -> _Columns | None:
        """The first heading in a narrow margin, and the text beside it down to the next."""
        widths = [np.ptp(self.places[side, ::2]) for side in sides]
        starts, _ = spans(self.places[sides[0], 1], self.places[sides[0], 3] + _HEADING_GAP * self.em)
        first, last, *_ = (
            *(self.band[sides[0] & (self.places[:, 1] == start)][0] for start in starts[:2]),
            last,
        )
        if widths[0] > _MARGIN * widths[1]:
            return None
        section = self._parted(sides, first, last)
        return (
            section if is_side_heading(_text(section.first), _text(section.second), self.vertical) else None
        )

    def _odds(self, sides: tuple[Mask, Mask], ruled: bool, whole: bool) -> float:
        before, after = (
            [p for p in _text(self._chosen(side)) if p.vertical == self.vertical] for side in sides
        )
        if not (before and after):
            return np.inf if whole else -np.inf  # Text that wraps round a figure goes on under it.
        return odds(before, after, self.vertical, ruled, whole)

    def _gutters(self) -> Iterator[tuple[float, int, int]]:
        """Where white runs through bands [first, last) with items on both sides, the longest first."""
        cell = max(_CELL * self.em, (self.end - self.start) / _MOST_CELLS)
        low = np.ceil((self.places[:, 0] - self.start) / cell + 0.5).astype(np.intp)
        high = np.maximum(((self.places[:, 2] - self.start) / cell - 0.5).astype(np.intp), low + 1)
        steps = np.zeros((high.max() + 1, len(self.lows) + 1), np.int32)
        np.add.at(steps, (low, self.band), 1)
        np.add.at(steps, (high, self.band), -1)
        inked = steps.cumsum(axis=0) > 0
        before, after = np.logical_or.accumulate(inked), np.logical_or.accumulate(inked[::-1])[::-1]
        inked[:, -1] = True
        starts, ends = runs(~inked.ravel())
        heights = np.append(self.highs - self.lows, 0)
        totals = [np.append(0, (side * heights).cumsum()) for side in (before, after)]
        depth = np.minimum(*(total[ends] - total[starts] for total in totals))
        flanked = depth > 0
        tried = set()
        for run in np.flatnonzero(flanked)[np.lexsort(((starts - ends)[flanked], -depth[flanked]))].tolist():
            place, first = divmod(int(starts[run]), len(self.lows) + 1)
            last = first + int(ends[run] - starts[run])
            key = first, last, int(np.sum((low <= place) & (self.band >= first) & (self.band < last)))
            if key not in tried:
                tried.add(key)
                # Just past the start of any item that is inked before it.
                at = np.nextafter(self.start + (place - 0.5) * cell, np.inf)
                yield at, *self._shared(*self._trimmed(first, last, at), at)
            if len(tried) >= _TRIES:
                return

    def _shared(self, first: int, last: int, at: float) -> tuple[int, int]:
        """A gutter's bands without the lines on one side of it that belong to what is above or below."""
        within = (self.band >= first) & (self.band < last)
        before, after = (within & side for side in (self.places[:, 0] < at, self.places[:, 0] >= at))
        if self.vertical or not (before.any() and after.any()):
            return first, last
        # A title or a date over the second column does not start at that column's margin.
        flush = np.abs(self.places[:, 0] - ranked(self.places[after, 0])) < _INDENT * self.em
        first = self.band[before | (after & flush)].min()
        # A heading or a note under the first column is nearer to the wide lines that follow it.
        end = self.band[after].max()
        if last < len(self.lows) and last - end <= _TRAILING + 1:
            last = end + 1 + int((self.lows[end + 1 : last + 1] - self.highs[end:last]).argmax())
        return first, last

    def _trimmed(self, first: int, last: int, at: float) -> tuple[int, int]:
        """A gutter's bands without the running head and the page number that stand apart at its ends."""
        gaps, count = self.lows[1:] - self.highs[:-1], len(self.lows)
        if last - first < 3:
            return first, last
        within = self.places[(self.band >= first) & (self.band < last)]
        before = within[:, 0] < at
        gutter = within[before, 2].max(initial=-np.inf), within[~before, 0].min(initial=np.inf)
        wide = wider_than(float(np.median(gaps[first : last - 1])), 2 * self.em)

        def is_apart(band: int, gap: float) -> bool:
            is_line = self.highs[band] - self.lows[band] < _ONE_LINE * self.em
            return bool(is_line and gap > wide and not self._ruled(gutter, band, band + 1))

        head, foot = not first and is_apart(0, gaps[0]), last == count and is_apart(count - 1, gaps[-1])
        return first + head, last - foot
