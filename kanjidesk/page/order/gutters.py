"""Whether white across the lines parts columns, which are read in turn, or only the cells of rows."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from kanjidesk.core.arrays import Floats, Mask
from kanjidesk.page.find.measures import ranked
from kanjidesk.page.order import sense
from kanjidesk.page.order.pieces import Piece, extents, joined, rows_of, usual_size

CLOSE_CALL = 0.6
"""Odds within this of even raise a doubt."""
# The log odds for columns that each sign adds. They were set by hand, on generated and real pages.
_LOG_ODDS = {
    "vertical": 0.5,  # Tiers are commoner than tables in columns,
    "horizontal": -1.0,  # but tables are commoner than columns of rows.
    "ruled": 3.5,  # A rule runs down the gutter, and the sides made no table.
    "prose": 2.0,  # Both sides have long lines.
    "justified": 1.5,  # The first side's lines end at one margin.
    "out of step": 2.5,  # The sides are paragraphs whose lines do not line up.
    "centred": 3.5,  # Two addresses or titles stand side by side.
    "bullets": 3.0,  # Each side is a list of its own.
    "beside prose": 5.0,  # The first side's lines stand in the midst of the second's paragraphs.
    "straddled": 3.5,  # Large type, such as the name on a card, is level with two lines at once.
    "crossed": -0.7,  # Some line above or below crosses the gutter, which may then be chance,
    "crossed, in two lines": -1.5,  # the more so
    "crossed, in one line": -4.3,  # the shorter it is.
    "found as one": -1.5,  # The detector took the two sides for one line,
    "found as one, in a few lines": -2.5,  # and there is little else to go by.
    "labels": -3.0,  # Short lines stand before much longer ones.
    "entries": -3.0,  # Each line of the first side begins several of the second.
    "choices": -3.0,  # Markers count on across the gutter.
    "markers": -4.5,  # Or down its near side, where they hang beside the second side's text.
    "amounts": -4.5,  # The second side's lines begin with the page numbers or prices of the first's.
    "no margin": -3.0,  # The second side's lines start in no one place.
    "colons": -3.0,  # They stand at the gutter.
    "numbers": -2.0,  # One side is amounts or a list's markers,
    "numbers in rows": -2.5,  # and they are level with the other's lines.
}
_SAMPLE = 12  # Joins put to the language model.
_LANGUAGE, _MOST_LANGUAGE = 0.7, 2.0  # The weight of what it says, and the most that it may add.
_MOST, _NEARLY_ALL = 0.6, 0.7  # Shares of a side's lines.
_NUMERIC = 0.3, 0.5  # The shares of them that are numbers: at most in prose, and at least in a list of them.
_LABELS = 1.8  # Values are this many times longer than their labels.
_LARGE = 1.7  # Times the size of the type beside it.
_SMALLEST_INDEX = 4  # Entries in a column.
_FEW = 3  # Lines of a heading, an address or a cell, at most.
_SIDE_HEADING = 4, 0.7  # Its lines, and their share of those of its text, at most.
_BROKEN = 1.3  # Pieces to a line of running text, at most.
# Lengths in ems.
_WORDS, _PROSE, _FULL_PROSE = 4.5, 7.0, 10.5  # Mean lengths of line: more than a cell, and running text.
_PITCH = 1.5  # More from one character to the next is a gap.
_FULL, _INDENT = 0.7, 2.5  # How far from the margins a justified line may end and start.
_AFTER_COMMA = 0.55  # The white of its own that ends a line with a comma.
_LONGEST = 0.8  # The quantile of the lines' ends at which that margin is.
_HANGING = 3.5  # How far from the margin the lines of any column start.
_LEADING = 2.8  # From line to line of a paragraph, at most.
_LEVEL, _CLEAR = 0.35, 1.05  # Between the middles of lines that are level, and of those that do not overlap.
_APART = 1.2  # The least white after a side heading.


@dataclass(frozen=True)
class _Side:
    """The lines on one side of a gutter."""

    rows: list[Piece]
    places: Floats
    em: float

    @classmethod
    def of(cls, pieces: Sequence[Piece], vertical: bool) -> "_Side":
        rows = [joined(row) for row in rows_of(pieces, vertical)]
        return cls(rows, extents(rows, vertical), usual_size(pieces))

    @cached_property
    def texts(self) -> list[str]:
        return [row.text for row in self.rows]

    @property
    def middles(self) -> Floats:
        return (self.places[:, 1] + self.places[:, 3]) / 2

    @cached_property
    def length(self) -> float:
        """Of a line, in ems, without its wide gaps."""
        steps = np.concatenate([row.spans[1:, 0] - row.spans[:-1, 0] for row in self.rows]) / self.em
        return float(np.minimum(steps, _PITCH).sum()) / len(self.rows) + 1

    @cached_property
    def numbers(self) -> float:
        """The share of the lines that are numbers or markers, or begin with the price of the line before."""
        kinds = sense.is_number, sense.is_marker, sense.begins_with_price
        return sum(any(is_kind(text) for is_kind in kinds) for text in self.texts) / len(self.rows)

    @property
    def prose(self) -> bool:
        return self.length >= _PROSE and self.numbers < _NUMERIC[1]

    @property
    def justified(self) -> bool:
        start, end = self.places[:, 0], self.places[:, 2]
        full = (end > ranked(end, _LONGEST) - _FULL * self.em) & (start < start.min() + _INDENT * self.em)
        is_text = self.length > _WORDS and self.numbers < _NUMERIC[0] and self.dense
        return bool(full.sum() >= max(2, len(full) / 2) and is_text)

    @property
    def dense(self) -> bool:
        """Whether the lines follow each other as those of a paragraph do."""
        return len(self.rows) > 1 and bool(np.mean(np.diff(self.middles) < _LEADING * self.em) > _MOST)

    @cached_property
    def runs_on(self) -> Mask:
        """For each line, whether the one before it is a full line of prose."""
        start = self.places[:, 0]
        end = self.places[:, 2] + [_AFTER_COMMA * self.em * (text[-1] in "、，") for text in self.texts]
        full = (end > ranked(end, _LONGEST) - _FULL * self.em) & (end - start > _FULL_PROSE * self.em)
        full &= [text[-1] != "。" for text in self.texts]
        full &= [np.diff(row.spans[:, 0]).max(initial=0) < _INDENT * self.em for row in self.rows]
        return np.append(False, full[:-1] & (np.diff(self.middles) < _LEADING * self.em))

    def beside(self, other: "_Side") -> list[tuple[int, int]]:
        """Each of the other's lines that has one of these near it, with the nearest."""
        apart = np.abs(other.middles[:, None] - self.middles)
        near = np.flatnonzero(apart.min(axis=1) < _CLEAR * self.em).tolist()
        return [(row, int(apart[row].argmin())) for row in near]

    @property
    def flush(self) -> bool:
        at_margin = self.places[:, 0] < self.places[:, 0].min() + _HANGING * self.em
        return bool(np.mean(at_margin | self.runs_on) > _NEARLY_ALL)

    @property
    def centred(self) -> bool:
        is_even = np.ptp(self.places[:, ::2].mean(axis=1)) < _LEVEL * self.em
        return bool(1 < len(self.rows) <= _FEW and not self.numbers and is_even)

    @property
    def paged(self) -> bool:
        """Whether the lines are different entries, each with its page number or its price."""
        numbered = np.mean([sense.ends_in_number(text) for text in self.texts])
        differ = len({text[:2] for text in self.texts}) > len(self.rows) / 2
        return bool(numbered > _NEARLY_ALL and differ and self.length > _WORDS)


def _is_index(*sides: _Side) -> bool:
    """Whether the sides are one list that goes on in the next column."""
    if any(len(side.rows) < _SMALLEST_INDEX or side.numbers > _NUMERIC[1] for side in sides):
        return False
    return all(side.paged for side in sides) or all(sense.is_sorted(side.texts) for side in sides)


def is_side_heading(before: Sequence[Piece], after: Sequence[Piece], vertical: bool) -> bool:
    """Whether a few short lines are the heading of the running text beside them."""
    if not (0 < len(before) < 2 * _SIDE_HEADING[0] and len(after) > 2):
        return False
    heading, text = _Side.of(before, vertical), _Side.of(after, vertical)
    brief = len(heading.rows) <= min(_SIDE_HEADING[0], _SIDE_HEADING[1] * len(text.rows))
    apart = text.places[:, 0].min() - heading.places[:, 2].max() > _APART * text.em
    prose = text.length > _FULL_PROSE and text.justified and len(after) < _BROKEN * len(text.rows)
    leads = heading.middles[0] < text.middles[0] + text.em
    is_one = all(text.runs_on[row] for _, row in text.beside(heading)[1:])
    return bool(brief and heading.numbers <= _NUMERIC[1] and apart and prose and leads and is_one)


def odds(before: Sequence[Piece], after: Sequence[Piece], vertical: bool, ruled: bool, whole: bool) -> float:
    """The log odds that all of the text before a gutter is read before any of the text after it.

    The gutter is ``whole`` if no line above or below crosses it.
    """
    sides = first, second = _Side.of(before, vertical), _Side.of(after, vertical)
    fewer, more = sorted(len(side.rows) for side in sides)
    beside = (
        ((a.places[:, 3] > b.places[0, 1]) & (a.places[:, 1] < b.places[-1, 3])).any()
        for a, b in (sides, sides[::-1])
    )
    if more < 2 or not all(beside):  # Lines that never stand beside each other are in no columns.
        return np.inf if ruled and more > 1 else -np.inf
    amounts = _opens_with_amounts(after, vertical) and not (
        first.paged or _opens_with_amounts(before, vertical)
    )
    if not amounts and _is_index(first, second):
        return np.inf
    as_one = len({piece.source for piece in before} & {piece.source for piece in after}) > fewer / 2
    signs = _signs(first, second, vertical) | {
        "ruled": ruled,
        "markers": _ends_in_markers(before, vertical, first.em),
        "amounts": amounts,
        "found as one": as_one,
        "found as one, in a few lines": as_one and fewer <= _FEW,
        "crossed": not whole,
        "crossed, in two lines": not whole and fewer == 2,
        "crossed, in one line": not whole and fewer == 1,
    }
    return sum(_LOG_ODDS[sign] for sign, holds in signs.items() if holds) + _language(first, second)


def _signs(first: _Side, second: _Side, vertical: bool) -> dict[str, bool]:
    """What the lines themselves show."""
    em, fewer = min(first.em, second.em), min(len(first.rows), len(second.rows))
    labels = not first.prose and not first.justified and second.length > _LABELS * first.length
    # Lines of one series of rows are level or well clear of each other, but never half a line out.
    apart = np.abs(first.middles[:, None] - second.middles)
    nearest = apart.min(axis=int(len(first.rows) < len(second.rows)))
    in_rows = bool(np.mean((nearest < _LEVEL * em) | (nearest > _CLEAR * em)) >= _MOST)
    ragged = any(np.ptp(side.places[:, 0]) > _LEVEL * em for side in (first, second))
    numbers = max(first.numbers, second.numbers) >= _NUMERIC[1]
    beside, level = second.beside(first), _level(first, second)
    amid = [(ours, theirs) for ours, theirs in beside if second.runs_on[theirs]]
    steps = np.diff([theirs for _, theirs in beside])
    large = first.places[first.places[:, 3] - first.places[:, 1] > _LARGE * second.em, None]
    straddled = (large[..., 1] < second.places[:, 3]) & (large[..., 3] > second.places[:, 1])
    return {
        "vertical": vertical,
        "horizontal": not vertical,
        "bullets": all(sum(map(sense.is_bulleted, side.texts)) > 1 for side in (first, second)),
        "beside prose": labels and len(amid) >= _FEW and _is_aside(first, second, amid[:_SAMPLE]),
        "straddled": bool((straddled.sum(axis=1) > 1).any()),
        "entries": in_rows and len(steps) > 0 and not amid and bool(np.median(steps) > 1),
        "choices": sum(sense.counts_on(*pair) for pair in level) > len(level) / 2,
        "prose": first.prose and second.prose and fewer > 1,
        "justified": first.justified,
        "out of step": not (in_rows or labels or numbers) and first.dense and second.dense,
        "centred": first.centred and second.centred and ragged,
        "labels": labels,
        "no margin": not (second.flush or second.centred or vertical),
        "colons": sum(one[-1] in ":：" or other[0] in ":：" for one, other in level) > len(level) / 2,
        "numbers": numbers,
        "numbers in rows": numbers and in_rows,
    }


def _ends_in_markers(pieces: Sequence[Piece], vertical: bool, em: float) -> bool:
    """Whether all that reaches the far edge of these pieces is the numbers of a list."""
    edge = max(piece.along[1] for piece in pieces) - _FULL * em
    texts = [row[-1].text for row in rows_of([each for each in pieces if each.along[1] > edge], vertical)]
    return all(map(sense.is_marker, texts)) and any(sense.counts_on(*pair) for pair in pairwise(texts))


def _opens_with_amounts(pieces: Sequence[Piece], vertical: bool) -> bool:
    """Whether nearly every row begins with a number that stands apart, and those are not a list's."""
    rows = rows_of(pieces, vertical)
    texts = [row[0].text for row in rows if len(row) > 1 and sense.is_number(row[0].text)]
    counting = sum(sense.counts_on(*pair) for pair in pairwise(texts))
    return len(texts) > max(_FEW, _NEARLY_ALL * len(rows)) and counting < len(texts) / 2


def _is_aside(first: _Side, second: _Side, rows: Sequence[tuple[int, int]]) -> bool:
    """Whether at these pairs of lines only the second side makes sense after its line before.

    A label may wrap beside its text, and the addresses in a list are of a length without being prose.
    """
    ours = sum(sense.run_on(*first.texts[row - 1 : row + 1]) for row, _ in rows if row)
    return sum(sense.run_on(*second.texts[row - 1 : row + 1]) for _, row in rows) > max(2 * ours, 0)


def _level(first: _Side, second: _Side) -> list[tuple[str, str]]:
    """The texts of the first few lines that are level across the gutter."""
    level = np.abs(first.middles[:, None] - second.middles) < _LEVEL * min(first.em, second.em)
    return [(first.texts[a], second.texts[b]) for a, b in np.argwhere(level)[:_SAMPLE].tolist()]


def _language(first: _Side, second: _Side) -> float:
    """The log odds by which lines run on into the next, and not across the gutter."""
    down = [pair for side in (first, second) for pair in pairwise(side.texts[: _SAMPLE + 1])]
    # A few joins say little, so each mean is drawn towards nothing.
    along, across = (
        sum(sense.run_on(*pair) for pair in pairs) / (len(pairs) + 2)
        for pairs in (down, _level(first, second))
    )
    return min(max(_LANGUAGE * (along - across), -_MOST_LANGUAGE), _MOST_LANGUAGE)
