"""Read lines as they lie on the flat page: cutting them apart, and gathering them into rows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Protocol

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.core.candidate import Candidate
from kanjidesk.page.find.frame import Frame
from kanjidesk.page.find.measures import quantile, ranked
from kanjidesk.page.find.rules import Rule
from kanjidesk.page.model import Box, Char, Line, Ruby

Rect = tuple[float, float, float, float]

LEADER = "…"
_BARS = set("―-ー一|｜")
# Lengths in ems.
_WIDE = 1.4  # White from which a line may be two that lie end to end.
_WIDE_ON_SQUARES = 3.0  # There a square may be empty, or hold a stop that was not seen.
# A rule that crosses a line.
_WALL, _FADED = 5.0, 0.15  # The shortest between tiers, and the share of it at each end that may not be seen.
_SHORT_OF = 0.25  # By how much any may fall short of the line's edges.
_SLIVER = 1 / 3  # A character that is thinner along its line may be the rule itself.
_IN_THE_WHITE, _OVER_INK = 0.2, 0.6  # How far from a gap it cuts there: any rule, and one between tiers.
_AT_THE_RULE, _SEVERAL = 2.0, 3  # Between tiers, so many lines end and start this near it.
# Pieces that lie end to end, in thicknesses of the thinner.
_LEVEL = 0.45  # By how much they overlap across the line, at least,
_STACKED = 0.7  # and along it, at most.
_SPACE = {True: 0.25, False: 0.8}  # The white that makes a space, by whether it is between Latin letters.
_LATIN = 0.8  # The height of a Latin capital, in that of a kanji of the same type.
_TALL = 0.85  # The quantile of a line's letters that shows its size. A bracket or a ligature may be taller.
_TALLEST = 4  # The power of its breadth by which a character shows the middle of its line.


class Placed(Protocol):
    @property
    def box(self) -> Rect: ...


@dataclass(frozen=True, eq=False)
class Piece:
    """A line or a part of one. ``box`` is on the flat page, and so is each character's start and end in
    ``spans``.

    The parts of a line have one ``source``. One that is ``squared`` stands on squared paper.
    """

    line: Line
    vertical: bool
    box: Rect
    spans: Floats
    source: int
    squared: bool = False

    @classmethod
    def of(cls, line: Line, vertical: bool, frame: Frame, source: int, size: float | None = None) -> "Piece":
        boxes = np.array([char.box for char in line.chars], float)
        centres = frame.flat((boxes[:, 0] + boxes[:, 2] + 1j * (boxes[:, 1] + boxes[:, 3])) / 2)
        sides = boxes[:, 2:] - boxes[:, :2]
        turn = frame.heading / frame.spin * (1j if vertical else 1)
        # The box of a character that is askew is larger than the character.
        length, breadth = (sides if abs(turn.real) > abs(turn.imag) else sides[:, ::-1]).T / (
            abs(turn.real) + abs(turn.imag)
        )
        along, across = (centres.imag, centres.real) if vertical else (centres.real, centres.imag)
        if not size:
            heights = breadth / [_LATIN if char.text.isascii() else 1 for char in line.chars]
            size = ranked(heights[heights >= heights.max() / 2], _TALL)
        weights = (breadth + 1) ** _TALLEST
        middle, spans = (
            float(across @ weights / weights.sum()),
            along[:, None] + length[:, None] * (-0.5, 0.5),
        )
        return cls(
            line,
            vertical,
            _rect(spans.min(), middle - size / 2, spans.max(), middle + size / 2, vertical),
            spans,
            source,
        )

    @property
    def along(self) -> tuple[float, float]:
        """The limits of the box along the line."""
        return self.box[1::2] if self.vertical else self.box[::2]

    @property
    def across(self) -> tuple[float, float]:
        """The limits of the box across the line."""
        return self.box[::2] if self.vertical else self.box[1::2]

    @property
    def size(self) -> float:
        low, high = self.across
        return high - low

    @cached_property
    def text(self) -> str:
        return self.line.text.strip()

    def part(self, start: int, end: int) -> "Piece":
        """The piece of these characters. Spaces at its end stay in it, but outside its box."""
        chars, spans = self.line.chars[start:end], self.spans[start:end]
        ruby = [
            Ruby(r.start - start, min(r.end, end) - start, r.text)
            for r in self.line.ruby
            if start <= r.start < end
        ]
        inked = [index for index, char in enumerate(chars) if not char.text.isspace()] or [0]
        low, high = self.across
        line = Line(chars, Box.around([chars[index].box for index in inked]), tuple(ruby))
        return replace(
            self,
            line=line,
            box=_rect(spans[inked].min(), low, spans[inked].max(), high, self.vertical),
            spans=spans,
        )


def placed(known: Sequence[Line], frame: Frame, vertical: bool) -> list[Piece]:
    """Lines that were given. Each runs as its characters do, or if it has only one, as most of the others."""
    pieces = []
    for number, line in enumerate(line for line in known if line.chars):
        first, last = frame.flat(
            np.array(
                [complex(*line.chars[end].box[:2]) + complex(*line.chars[end].box[2:]) for end in (0, -1)]
            )
            / 2
        )
        pieces.append(Piece.of(line, abs((last - first).imag) > abs((last - first).real), frame, number))
    vertical = is_vertical(pieces, vertical)
    return [
        each if len(each.spans) > 1 else Piece.of(each.line, vertical, frame, each.source) for each in pieces
    ]


def _rect(start: float, low: float, end: float, high: float, vertical: bool) -> Rect:
    return (low, start, high, end) if vertical else (start, low, end, high)


def extents(items: Iterable[Placed], vertical: bool) -> Floats:
    """A row for each item: start, low, end, high.

    Lines run from start to end, and follow each other from low to high.
    """
    boxes = np.array([item.box for item in items]).reshape(-1, 4)
    return boxes[:, [1, 2, 3, 0]] * (1, -1, 1, -1) if vertical else boxes


def spans(starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
    """The stretches that these stretches cover together."""
    order = np.argsort(starts)
    starts, reached = starts[order], np.maximum.accumulate(ends[order])
    apart = starts[1:] > reached[:-1]
    return starts[np.append(True, apart)], reached[np.append(apart, True)]


def around(items: Iterable[Placed]) -> Rect:
    x0, y0, x1, y1 = zip(*(item.box for item in items), strict=True)
    return min(x0), min(y0), max(x1), max(y1)


def usual_size(pieces: Sequence[Piece]) -> float:
    return quantile(*np.array([(piece.size, len(piece.spans)) for piece in pieces]).T)


def is_vertical(pieces: Iterable[Piece], default: bool = False) -> bool:
    """The direction of most of the text. A lone character has none."""
    lead = sum((len(piece.spans) - 1) * (1 if piece.vertical else -1) for piece in pieces)
    return lead > 0 if lead else default


def within(pieces: Iterable[Piece], box: Box) -> list[Piece]:
    """The parts of these pieces whose characters have their middles in a box of the picture."""
    found = []
    for piece in pieces:
        boxes = np.array([char.box for char in piece.line.chars])
        middles = (boxes[:, :2] + boxes[:, 2:]) / 2
        inked = [not char.text.isspace() for char in piece.line.chars]
        inside = np.flatnonzero(((middles >= box[:2]) & (middles <= box[2:])).all(axis=1) & inked)
        # A stop lies at the edge of its line, and may be all of that line that the box takes in.
        if len(inside) and (
            len(inside) == len(boxes)
            or np.ptp(boxes[inside].reshape(-1, 2, 2), axis=1).max() > piece.size / 2
        ):
            found.append(piece.part(int(inside[0]), int(inside[-1]) + 1))
    return found


def cut_up(pieces: Sequence[Piece], rules: Sequence[Rule]) -> tuple[list[Piece], set[Rule]]:
    """The pieces cut at rules and wide gaps, and the rules of squared paper, which part nothing."""
    upright, at, start, end = np.array(rules, float).reshape(-1, 4).T
    boxes, em, squared = extents(pieces, False), usual_size(pieces), np.zeros(len(rules), bool)
    is_wall = np.array([r.end - r.start > _WALL * em and _parts_text(r, boxes, em) for r in rules], bool)
    faded, crossings = is_wall * _FADED * (end - start), []
    for piece in pieces:
        (low, high), (first, last) = piece.across, piece.along
        # Where a wall may have faded, it still stops a line that pokes through it or has a gap or a sliver
        # there, but not a headline that spans it.
        clear = np.minimum(at - first, last - at) < piece.size
        for index in np.flatnonzero(is_wall & ~clear).tolist():
            starts, ends = piece.spans[[not char.text.isspace() for char in piece.line.chars]].T
            away = np.maximum(starts - at[index], at[index] - ends)
            is_sliver = (ends - starts)[away.argmin()] < _SLIVER * piece.size
            clear[index] = is_sliver or away.min() > _SHORT_OF * piece.size
        slack = _SHORT_OF * piece.size + faded * clear
        crossing = (upright != piece.vertical) & (start < low + slack) & (end > high - slack)
        crossings.append(
            np.flatnonzero(crossing & (at > first - piece.size / 4) & (at < last + piece.size / 4))
        )
        squared[crossings[-1]] |= piece.squared
    parts = []
    for piece, found in zip(pieces, crossings, strict=True):
        inked, walls = np.flatnonzero([not char.text.isspace() for char in piece.line.chars]), []
        ends, starts = piece.spans[inked[:-1], 1], piece.spans[inked[1:], 0]
        cuts = starts - ends > (_WIDE_ON_SQUARES if piece.squared else _WIDE) * piece.size
        for index in found[~squared[found]].tolist():
            away = np.maximum(ends - at[index], at[index] - starts) / piece.size
            # Handwriting may run over a frame, but no line runs from one tier into the next.
            is_inside = piece.along[0] < at[index] < piece.along[1]
            if is_inside and len(away) and away.min() < (_OVER_INK if is_wall[index] else _IN_THE_WHITE):
                cuts[away.argmin()] = True
            walls += [at[index]] * int(is_wall[index])
        limits = [0, *inked[1:][cuts].tolist(), len(piece.spans)]
        own = [piece.part(first, last) for first, last in pairwise(limits)] if cuts.any() else [piece]
        parts += [_kept_off(part, walls) if walls else part for part in own if not _is_rule(part, at[found])]
    return parts or list(pieces), {rules[index] for index in np.flatnonzero(squared).tolist()}


def _is_rule(piece: Piece, rules: Floats) -> bool:
    """Whether a piece is only the part of one of these rules that lay in its line, read as a bar."""
    start, end = piece.along
    is_bar = (
        piece.text in _BARS and end - start < _SLIVER * piece.size and piece.line.chars[0].glyph is not None
    )
    return is_bar and bool((np.abs(rules - (start + end) / 2) < piece.size / 4).any())


def _parts_text(rule: Rule, boxes: Floats, em: float) -> bool:
    """Whether several lines end just before a rule, and several start just after it."""
    start, low, end, high = boxes.T if rule.vertical else boxes.T[[1, 0, 3, 2]]
    beside = (low > rule.start) & (high < rule.end)
    near = (beside & (np.abs(edge - rule.at) < _AT_THE_RULE * em) for edge in (start, end))
    return all(np.count_nonzero(lines) >= _SEVERAL for lines in near)


def _kept_off(piece: Piece, walls: Sequence[float]) -> Piece:
    """The piece with its box on one side of each of these places along it."""
    start, end = piece.along
    low, high = piece.across
    for at in walls:
        start, end = (max(start, at), end) if 2 * at < start + end else (start, min(end, at))
    return replace(piece, box=_rect(start, low, end, high, piece.vertical))


def rows_of(pieces: Sequence[Piece], vertical: bool) -> list[list[Piece]]:
    """The pieces that lie end to end, in reading order."""
    places = extents(pieces, vertical).tolist()
    rows: list[list[int]] = []
    for index in sorted(range(len(pieces)), key=lambda index: places[index][1] + places[index][3]):
        start, low, end, high = places[index]
        if rows:
            last = [places[other] for other in rows[-1]]
            _, top, _, bottom = min(last, key=lambda other: max(other[0] - end, start - other[2]))
            thinner = min(high - low, bottom - top)
            level = min(high, bottom) - max(low, top) > _LEVEL * thinner
            if level and all(
                min(end, other[2]) - max(start, other[0]) < _STACKED * thinner for other in last
            ):
                rows[-1].append(index)
                continue
        rows.append([index])
    return [[pieces[index] for index in sorted(row, key=lambda index: places[index][0])] for row in rows]


def joined(row: Sequence[Piece]) -> Piece:
    """One piece of those that lie end to end, with a space wherever there is room for one."""
    first = row[0]
    if len(row) == 1 and not first.line.chars[-1].text.isspace():
        return first
    chars: list[Char] = []
    spans: list[Sequence[float]] = []
    ruby: list[Ruby] = []
    for before, piece in pairwise([first, *row]):
        if piece.source != before.source and chars[-1].text == LEADER == piece.text[0]:
            del chars[-1], spans[-1]  # One leader, found in two parts.
        elif (
            piece.source != before.source
            and not chars[-1].text.isspace()
            and LEADER not in (chars[-1].text, piece.text[0])
        ):
            gap = piece.spans[0, 0] - spans[-1][1]
            narrow = chars[-1].text.isascii() and piece.line.chars[0].text.isascii()
            if gap > _SPACE[narrow] * piece.size:
                space = " " if narrow else "\u3000"
                chars.append(
                    Char(
                        space, _between(chars[-1].box, piece.line.chars[0].box), 1.0, (Candidate(space, 1.0),)
                    )
                )
                spans.append((spans[-1][1], piece.spans[0, 0]))
        ruby += [Ruby(r.start + len(chars), r.end + len(chars), r.text) for r in piece.line.ruby]
        chars += piece.line.chars
        spans += piece.spans.tolist()
    while len(chars) > 1 and chars[-1].text.isspace():
        del chars[-1], spans[-1]
    line = Line(tuple(chars), Box.around([piece.line.box for piece in row]), tuple(ruby))
    longest = max(row, key=lambda piece: len(piece.spans))
    low, high = longest.across
    box = _rect(spans[0][0], low, spans[-1][1], high, longest.vertical)
    return Piece(
        line,
        longest.vertical,
        box if all(p.vertical == longest.vertical for p in row) else around(row),
        np.array(spans),
        first.source,
        first.squared,
    )


def _between(first: Box, second: Box) -> Box:
    (_, x0, x1, _), (_, y0, y1, _) = (
        sorted([*first[::2], *second[::2]]),
        sorted([*first[1::2], *second[1::2]]),
    )
    return Box(x0, y0, max(x1, x0 + 1), max(y1, y0 + 1))
