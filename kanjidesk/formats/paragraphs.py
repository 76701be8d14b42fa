"""Pages as flowing text: paragraphs joined across lines, columns and pages, and tables as cells."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import PurePath
from statistics import median
from typing import NamedTuple

from kanjidesk.formats.numbering import numbered
from kanjidesk.formats.wrapping import Column, Row
from kanjidesk.page.model import Block, Line, Page

HEADING_SIZES = (1.6, 1.2)
"""A heading this many times the size of its page's text is of the first level, or of the second."""

_BROKEN_WORD = re.compile(r"(?<![\w-])[A-Za-z]+[a-z]-$")
_SPACED_END = re.compile(r"(?:[!-,.-~¡-ɏ]|[A-Za-z.,][’”])$")
_SPACED_START = re.compile(r"[!-~¡-ɏ]|[‘“][A-Za-z]")


class Span(NamedTuple):
    """A stretch of text, and the reading that is printed beside it."""

    text: str
    ruby: str = ""


@dataclass(frozen=True, slots=True)
class Paragraph:
    """``role`` is its block's, and ``level`` a heading's, from 1. ``vertical`` is its page's direction."""

    spans: tuple[Span, ...]
    role: str
    level: int
    vertical: bool


class Cell(NamedTuple):
    row: int
    column: int
    rows: int
    columns: int
    spans: tuple[Span, ...]


@dataclass(frozen=True, slots=True)
class Table:
    """The cells that hold text, row by row. No two of them overlap. ``page`` is as ``numbered`` gives it."""

    cells: tuple[Cell, ...]
    page: int
    vertical: bool

    @property
    def shape(self) -> tuple[int, int]:
        return max(c.row + c.rows for c in self.cells), max(c.column + c.columns for c in self.cells)

    def grid(self) -> list[list[tuple[Span, ...]]]:
        """Every row's cells. A merged cell's text is in the first of its places."""
        rows, columns = self.shape
        found = {(cell.row, cell.column): cell.spans for cell in self.cells}
        return [[found.get((row, column), ()) for column in range(columns)] for row in range(rows)]


Part = Paragraph | Table


def joined(pages: Iterable[Page], ruby: bool = False) -> str:
    """The text with a line for each paragraph or table row."""
    return "\n".join(part_text(part) for part in flow(pages, ruby))


def part_text(part: Part) -> str:
    if isinstance(part, Paragraph):
        return plain(part.spans)
    return "\n".join("\t".join(map(plain, row)).rstrip("\t") for row in part.grid())


def plain(spans: Iterable[Span]) -> str:
    """Readings follow their base text as in Aozora Bunko: ｜漢字《かんじ》."""
    return "".join(f"｜{span.text}《{span.ruby}》" if span.ruby else span.text for span in spans)


def flow(pages: Iterable[Page], ruby: bool) -> Iterator[Part]:
    """Each part as soon as it is whole. What interrupts a paragraph, such as a page number, follows it."""
    stream, previous = _Stream(ruby), None
    for number, page in numbered(pages):
        if previous and not _follows(previous, page):
            yield from stream.close()
        previous = page
        yield from stream.take(page, number)
    yield from stream.close()


def _follows(previous: Page, page: Page) -> bool:
    """Whether this is the next page of a file, or the next picture in a folder."""
    if previous.source == page.source:
        return page.page == previous.page + 1
    a, b = PurePath(previous.source), PurePath(page.source)
    return previous.page == page.page == 1 and a.parent == b.parent and a.suffix.lower() != ".pdf"


class _Stream:
    """The paragraph that may yet go on, and what has been met since its last line."""

    def __init__(self, ruby: bool) -> None:
        self._ruby = ruby
        self._rows: list[Row] = []
        self._column: Column | None = None
        self._vertical = False
        self._held: list[Part] = []

    def take(self, page: Page, number: int) -> Iterator[Part]:
        blocks = [block if self._ruby else _without_ruby(block) for block in page.blocks]
        columns = [Column(block, page.angle) if block.text.strip() else None for block in blocks]
        body = [each for block, each in zip(blocks, columns, strict=True) if each and block.role == "body"]
        ems = [row.em for column in body for row in column.rows for _ in row.text]
        vertical = sum(len(b.text) * (1 if b.direction == "vertical" else -1) for b in blocks) > 0
        for block, column, before in zip(blocks, columns, [None, *columns], strict=False):
            if column is None:
                continue
            if block.kind == "table":
                self._held.append(_table(block, number))
            elif block.role == "body":
                # A gap ends a paragraph, unless a figure or a table stands in it.
                if before and before is self._column and before.stands_clear_of(column):
                    yield from self.close()
                yield from self._body(column, vertical)
            else:
                level = 0
                if block.role == "heading":
                    yield from self.close()
                    level = 1 + sum(column.em < size * median(ems or [0]) for size in HEADING_SIZES)
                lines = [row.line for row in column.rows]
                groups = [[line] for line in lines] if block.role == "margin" else [lines]
                self._held += [Paragraph(_spans(group), block.role, level, vertical) for group in groups]
        if not (body and self._rows):
            yield from self.close()

    def _body(self, column: Column, vertical: bool) -> Iterator[Part]:
        for place, row in enumerate(column.rows):
            if place:
                goes_on = column.continues(place, self._rows[0])
            else:
                goes_on = self._column is not None and self._column.runs_into(column)
            if not goes_on:
                yield from self.close()
                self._vertical = vertical
            self._rows.append(row)
        self._column = column

    def close(self) -> Iterator[Part]:
        if self._rows:
            yield Paragraph(_spans([row.line for row in self._rows]), "body", 0, self._vertical)
        yield from self._held
        self._rows, self._column, self._held = [], None, []


def _without_ruby(block: Block) -> Block:
    return replace(block, lines=tuple(replace(line, ruby=()) for line in block.lines))


def _table(block: Block, page: int) -> Table:
    places: dict[tuple[int, int], list[Line]] = {}
    for line in block.lines:
        places.setdefault(line.cell or (0, 0), []).append(line)
    cells, taken = [], set(places)
    for (row, column), lines in sorted(places.items()):
        rows, columns = lines[0].span
        covered = {(row + down, column + right) for down in range(rows) for right in range(columns)}
        if len(covered & taken) > 1:  # Word and Excel call a file with overlapping cells damaged
            rows = columns = 1
        else:
            taken |= covered
        cells.append(Cell(row, column, rows, columns, _spans(lines)))
    return Table(tuple(cells), page, block.direction == "vertical")


def _spans(lines: Sequence[Line]) -> tuple[Span, ...]:
    """Lines end to end. Only Latin text gets a space at the joint, or loses the hyphen that broke a word."""
    spans: list[Span] = []
    for line in lines:
        readings = {place: item for item in line.ruby for place in range(item.start, item.end)}
        inked = [place for place, char in enumerate(line.chars) if char.text.strip()]
        if not inked:
            continue
        if spans and not spans[-1].ruby:
            before, after = spans[-1].text, line.text.lstrip()
            if _BROKEN_WORD.search(before) and "a" <= after[0] <= "z":
                spans[-1] = Span(before[:-1])
            elif _SPACED_END.search(before) and _SPACED_START.match(after):
                spans[-1] = Span(before + " ")
        for reading, places in groupby(range(inked[0], inked[-1] + 1), readings.get):
            text = "".join(line.chars[place].text for place in places)
            if spans and not (reading or spans[-1].ruby):
                text = spans.pop().text + text
            spans.append(Span(text, reading.text if reading else ""))
    return tuple(spans)
