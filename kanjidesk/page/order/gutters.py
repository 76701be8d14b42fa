"""Whether white across the lines parts columns, which are read in turn, or only the cells of rows."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.page.find.measures import ranked
from kanjidesk.page.order import sense
from kanjidesk.page.order.pieces import Piece, extents, joined, rows_of, usual_size

CLOSE_CALL = 0.6
"""Odds within this of even raise a doubt."""
_SAMPLE = 12  # Joins put to the language model.
_LANGUAGE, _MOST_LANGUAGE = 0.7, 2.0  # The weight of what it says, and the most that it may add.
_MOST, _NEARLY_ALL = 0.6, 0.7  # Shares of a side's lines.
_NUMERIC = 0.3, 0.5  # The shares of them that are numbers: at most in prose, and at least in a list of them.
_LABELS = 1.8  # Values are this many times longer than their labels.
_SMALLEST_INDEX = 5  # Entries in a column.
_FEW = 3  # Lines of a heading, an address or a cell, at most.
_SIDE_HEADING = 4, 0.7  # Its lines, and their share of those of its text, at most.
_BROKEN = 1.3  # Pieces to a line of running text, at most.
# Lengths in ems.
_WORDS, _PROSE, _FULL_PROSE = 4.5, 7.0, 10.5  # Mean lengths of line: more than a cell, and running text.
_PITCH = 1.5  # More from one character to the next is a gap.
_FULL, _INDENT = 0.7, 2.5  # How far from the margins a justified line may end and start.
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
        return sum(sense.is_number(text) or sense.is_marker(text) for text in self.texts) / len(self.rows)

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

    @property
    def flush(self) -> bool:
        return bool(np.mean(self.places[:, 0] < self.places[:, 0].min() + _HANGING * self.em) > _NEARLY_ALL)

    @property
    def centred(self) -> bool:
        is_even = np.ptp(self.places[:, ::2].mean(axis=1)) < _LEVEL * self.em
        return bool(1 < len(self.rows) <= _FEW and not self.numbers and is_even)

    @property
    def paged(self) -> bool:
        """Whether the lines are different entries, each with its page number."""
        numbered = np.mean([text[-1].isdigit() and not text[0].isdigit() for text in self.texts])
        differ = len({text[:2] for text in self.texts}) > len(self.rows) / 2
        return bool(numbered > _NEARLY_ALL and differ and self.length > _WORDS)

    def run_on(self) -> list[float]:
        return [sense.run_on(*pair) for pair in pairwise(self.texts[: _SAMPLE + 1])]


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
    return bool(brief and heading.numbers <= _NUMERIC[1] and apart and prose and leads)


def odds(before: Sequence[Piece], after: Sequence[Piece], vertical: bool, ruled: bool, whole: bool) -> float:
    """The log odds that all of the text before a gutter is read before any of the text after it.

    The gutter is ``whole`` if no line above or below crosses it.
    """
    sides = first, second = _Side.of(before, vertical), _Side.of(after, vertical)
    em, (fewer, more) = min(first.em, second.em), sorted(len(side.rows) for side in sides)
    beside = (
        ((a.places[:, 3] > b.places[0, 1]) & (a.places[:, 1] < b.places[-1, 3])).any()
        for a, b in (sides, sides[::-1])
    )
    if more < 2 or not all(beside):  # Lines that never stand beside each other are in no columns.
        return np.inf if ruled and more > 1 else -np.inf
    if _is_index(first, second):
        return np.inf
    apart = np.abs(first.middles[:, None] - second.middles)
    level = np.argwhere(apart < _LEVEL * em)[:_SAMPLE].tolist()
    across = [sense.run_on(first.texts[a], second.texts[b]) for a, b in level]
    down = first.run_on() + second.run_on()
    prose = [side.length >= _PROSE and side.numbers < _NUMERIC[1] for side in sides]
    labels = not prose[0] and not first.justified and second.length > _LABELS * first.length
    # Lines of one series of rows are level or well clear of each other, but never half a line out.
    nearest = apart.min(axis=int(len(first.rows) < len(second.rows)))
    in_rows = np.mean((nearest < _LEVEL * em) | (nearest > _CLEAR * em)) >= _MOST
    ragged = any(np.ptp(side.places[:, 0]) > _LEVEL * em for side in sides)
    split = len({piece.source for piece in before} & {piece.source for piece in after}) > fewer / 2
    numbers = max(first.numbers, second.numbers) >= _NUMERIC[1]
    # Each sign, with the log odds that it adds.
    evidence = (
        (True, 0.5 if vertical else -1.0),  # Tiers are commoner than tables in columns.
        (ruled, 3.5),
        (all(prose) and fewer > 1, 2.0),
        (first.justified, 1.5),
        (not in_rows and not labels and first.dense and second.dense, 2.5),
        (first.centred and second.centred and ragged, 3.5),  # Two addresses or titles side by side.
        (not whole, {1: -5.0, 2: -2.2}.get(fewer, -0.7)),  # The white in a line or two may be chance.
        (in_rows and fewer == 1 and more <= _FEW, -2.0),  # A cell beside one of a few lines.
        (labels, -3.0),
        (not (second.flush or second.centred or vertical), -3.0),
        (sum(text[-1] in ":：" for text in first.texts) > len(first.rows) / 2, -3.0),
        (numbers, -4.5 if in_rows else -2.0),
        (split, -1.5 if fewer > _FEW else -4.0),  # The detector took the two sides for one line.
    )
    # A few joins say little, so each mean is drawn towards nothing.
    language = _LANGUAGE * (sum(down) / (len(down) + 2) - sum(across) / (len(across) + 2))
    return sum(weight for holds, weight in evidence if holds) + min(
        max(language, -_MOST_LANGUAGE), _MOST_LANGUAGE
    )
