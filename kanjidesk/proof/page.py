"""A page laid out for proofreading: its characters in one sequence."""

import math
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import UNREADABLE
from kanjidesk.page.model import DOUBTFUL_BELOW, Block, Box, Char, Line, Page
from kanjidesk.proof.blocks import frame_of, remnant
from kanjidesk.proof.geometry import Axes, Point, centre, distance, extent, holds, slant
from kanjidesk.proof.lines import lines_of, made_of, taken
from kanjidesk.proof.replay import unused
from kanjidesk.store.corrections import Checked, Frame, Rewrite

_CELL_WALL = "\t"  # no query holds one, so no match runs from one cell into the next


def is_checked(char: Char) -> bool:
    return isinstance(char, Checked)


def is_doubtful(char: Char) -> bool:
    if is_checked(char) or char.text.isspace():
        return False
    return char.confidence < DOUBTFUL_BELOW or char.text == UNREADABLE


def checked(char: Char, text: str) -> Checked:
    """The same ink, with the user's word for what it is."""
    others = tuple(Candidate(each.text, 0.0) for each in char.candidates if each.text != text)
    return Checked(text, char.box, 1.0, (Candidate(text, 1.0), *others), char.glyph, char.evidence, char.axis)


def characters(text: str) -> list[str]:
    """Typed text as the characters of one line. A variation selector or an accent stays with its base."""
    found: list[str] = []
    for char in text:
        category = unicodedata.category(char)
        if category[0] == "M" and found:
            found[-1] += char
        elif category not in ("Cc", "Cs", "Zl", "Zp") and char not in "\ufffe\uffff":
            found.append(char)
    return found


def folded(text: str) -> str:
    """Text as it is searched: without width, case or spaces."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


class Spot(NamedTuple):
    """A character, what it stands in, and its index in its line."""

    char: Char
    line: Line
    block: Block
    column: int


@dataclass(frozen=True)
class Summary:
    """What is kept in memory of a page that is not in front.

    ``unread`` is as in ``Page``. ``doubted`` holds every candidate of every doubt.
    """

    angle: float
    doubts: int
    searchable: str
    unread: bool
    doubted: frozenset[str]

    def count(self, query: str) -> int:
        return self.searchable.count(folded(query)) if folded(query) else 0


class Proof:
    """Characters are addressed by their index in reading order, and runs of them by a range."""

    def __init__(self, page: Page) -> None:
        self.page, self.size = page, (page.width, page.height)
        self.spots = [
            Spot(char, line, block, column)
            for block in page.blocks
            for line in in_order(block)
            for column, char in enumerate(line.chars)
        ]
        self.doubts = [n for n, spot in enumerate(self.spots) if is_doubtful(spot.char)]

    @cached_property
    def frames(self) -> list[Frame]:
        """Each block's outline and borders."""
        return [frame_of(self.page, block) for block in self.page.blocks]

    @cached_property
    def slant(self) -> float:
        lines = ((self.page.blocks[b].direction, line) for b, _, line in lines_of(self.page.blocks))
        return slant(self.page.angle, lines)

    def summary(self) -> Summary:
        unread = self.page.unread and not self.spots
        doubted = frozenset(each.text for n in self.doubts for each in self.spots[n].char.candidates)
        return Summary(self.page.angle, len(self.doubts), "".join(self._searchable), unread, doubted)

    def excerpt(self, indices: Iterable[int]) -> Page:
        """A page of only these characters."""
        chosen = {id(self.spots[n].char) for n in indices}
        if len(chosen) == len(self.spots):
            return self.page
        blocks = []
        for block in self.page.blocks:
            parts = [made_of([c for c in line.chars if id(c) in chosen], line) for line in block.lines]
            blocks += remnant(block, parts)
        return replace(self.page, blocks=tuple(blocks))

    def text(self, indices: Iterable[int] | None = None) -> str:
        """The text of some characters, or of the page, with its line breaks and the tabs between cells."""
        return (self.page if indices is None else self.excerpt(indices)).text

    def at_point(self, x: float, y: float, reach: float) -> int | None:
        """The nearest character within reach; of boxes that overlap, the smallest."""
        found = [
            (away, extent(box), n)
            for n, box in enumerate(spot.char.box for spot in self.spots)
            if box.x0 - reach <= x <= box.x1 + reach and (away := distance(box, x, y)) <= reach
        ]
        return min(found)[2] if found else None

    def nearest(self, box: Box) -> int | None:
        """The character in this box, or else the one closest to it."""
        same = (n for n, spot in enumerate(self.spots) if spot.char.box == box)
        found = next(same, None)
        return self.at_point(*centre(box), math.inf) if found is None else found

    def inside(self, area: Box) -> list[int]:
        """The characters that someone means by drawing this area."""
        meant = {id(char) for _, _, line in lines_of(self.page.blocks) for char in taken(line, area)}
        return [n for n, spot in enumerate(self.spots) if id(spot.char) in meant]

    def block_at(self, point: Point, reach: float = 0) -> int | None:
        """The smallest block that holds a point, or else that of a character within reach."""
        if found := [(extent(f.outline), b) for b, f in enumerate(self.frames) if holds(f.outline, point)]:
            return min(found)[1]
        return None if (index := self.at_point(*point, reach)) is None else self.block_of(index)

    def block_of(self, index: int) -> int:
        return next(b for b, block in enumerate(self.page.blocks) if block is self.spots[index].block)

    def run_of(self, block: int) -> range:
        lengths = [sum(len(line.chars) for line in each.lines) for each in self.page.blocks[: block + 1]]
        return range(sum(lengths[:-1]), sum(lengths))

    def line_of(self, index: int) -> range:
        spot = self.spots[index]
        return range(index - spot.column, index - spot.column + len(spot.line.chars))

    def beside(self, index: int, step: int) -> int:
        """The nearest character in the next line (1) or the previous one (-1); in a table, the next row."""
        spot, line = self.spots[index], self.line_of(index)
        others = range(line.stop, len(self.spots)) if step > 0 else range(line.start - 1, -1, -1)
        row: Sequence[int] = ()
        if cell := spot.line.cell:
            cells = (
                (n, self.spots[n].line.cell or cell) for n in others if self.spots[n].block is spot.block
            )
            beyond = [(n, other[0]) for n, other in cells if other[0] != cell[0] or other == cell]
            row = [n for n, number in beyond if number == beyond[0][1]]
        row = row or (self.line_of(others[0]) if others else [index])
        return min(row, key=lambda n: distance(self.spots[n].char.box, *centre(spot.char.box)))

    def axes(self, index: int) -> Axes:
        return Axes.of(self.page.angle, self.spots[index].block.direction)

    def box(self, indices: Iterable[int]) -> Box:
        return Box.around([self.spots[n].char.box for n in indices])

    def ruby(self, index: int) -> tuple[range, str]:
        """The run that shares this character's ruby, and that ruby; both empty if it has none."""
        spot = self.spots[index]
        for each in spot.line.ruby:
            if each.start <= spot.column < each.end:
                return range(index - spot.column + each.start, index - spot.column + each.end), each.text
        return range(0), ""

    def find(self, query: str) -> Iterator[range]:
        """Matches, whatever their width, case, spaces and line breaks."""
        if needle := folded(query):
            owners = [n for n, piece in enumerate(self._searchable) for _ in piece]
            haystack, end = "".join(self._searchable), 0
            while (start := haystack.find(needle, end)) >= 0:
                end = start + len(needle)
                yield range(owners[start], owners[end - 1] + 1)

    def rewrite(self, indices: Sequence[int], added: Sequence[Char]) -> Rewrite:
        """The correction that puts these characters in place of others, which may be none."""
        direction = self.spots[indices[0] if indices else 0].block.direction if self.spots else "horizontal"
        return Rewrite(self.size, direction, tuple(self.spots[n].char.box for n in indices), tuple(added))

    def retype(self, run: range, text: str) -> list[Rewrite]:
        """Put text in place of a run: box for box if the lengths agree, else spread over its first line."""
        texts = characters(text)
        if len(texts) == len(run):
            pairs = zip(run, texts, strict=True)
            return [self.rewrite([n], [checked(self.spots[n].char, new)]) for n, new in pairs]
        first = range(run.start, min(run.stop, self.line_of(run.start).stop))
        boxes = self.axes(run.start).divide(self.box(first), len(texts))
        return [self.rewrite(run, self._typed(texts, boxes))]

    def insert(self, index: int, text: str, *, before: bool = False) -> list[Rewrite]:
        """Put text in the gap beside a character."""
        texts, box, axes = characters(text), self.spots[index].char.box, self.axes(index)
        own, beside = axes.along(box), index - 1 if before else index + 1
        other = self.spots[beside].char.box if beside in self.line_of(index) else None
        room = max(-own.overlap(axes.along(other)), 1) if other else own.length / 2 * len(texts)
        area = axes.part(box, -room, 0) if before else axes.part(box, own.length, own.length + room)
        added = tuple(self._typed(texts, axes.divide(area, len(texts))))
        between = (other, box) if before else (box, other)
        return [Rewrite(self.size, self.spots[index].block.direction, (), added, between)] if texts else []

    @cached_property
    def _searchable(self) -> list[str]:
        pieces, last = [], None
        for spot in self.spots:
            pieces.append(_CELL_WALL * (spot.line.cell != last) + folded(spot.char.text))
            last = spot.line.cell
        return pieces

    def _typed(self, texts: list[str], boxes: list[Box]) -> list[Char]:
        used = {spot.char.box for spot in self.spots}
        pairs = zip(texts, boxes, strict=True)
        return [Checked(text, unused(box, used), 1.0, (Candidate(text, 1.0),)) for text, box in pairs]


def in_order(block: Block) -> list[Line]:
    """A block's lines as its text has them."""
    return sorted(block.lines, key=lambda line: (line.cell or (0, 0)) if block.kind == "table" else (0, 0))
