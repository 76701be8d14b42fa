"""What the reader makes of a page. Boxes are pixels of the image as a viewer shows it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from kanjidesk.core.arrays import Coverage
from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import UNREADABLE

Direction = Literal["horizontal", "vertical"]
Role = Literal["body", "heading", "caption", "margin", "label"]

DOUBTFUL_BELOW = 0.9
"""A character read with less confidence than this is shown to the proofreader as a doubt."""
GLYPH_SIZE = 48
"""Side of ``Char.glyph`` in pixels."""
GLYPH_EM = 40
"""Pixels of ``Char.glyph`` that the thickness of the character's line takes up."""


class Box(NamedTuple):
    """A rectangle; x1 and y1 are just outside it."""

    x0: int
    y0: int
    x1: int
    y1: int

    @property
    def width(self) -> int:
        return self.x1 - self.x0

    @property
    def height(self) -> int:
        return self.y1 - self.y0

    @classmethod
    def around(cls, boxes: "list[Box]") -> "Box":
        """The smallest box that holds all of these."""
        x0, y0, x1, y1 = zip(*boxes, strict=True)
        return cls(min(x0), min(y0), max(x1), max(y1))


@dataclass(frozen=True, slots=True)
class Char:
    """One character. ``candidates`` are best first, and the first is ``text``.

    ``glyph`` is its cleaned ink, upright, scaled by the line's thickness so that ょ stays smaller than よ.
    A space between words is a character too, with no glyph.
    ``axis`` is the step x + iy in the picture that one pixel rightwards in ``glyph`` makes, or 0 if unknown.
    ``evidence`` says what decided: for each source (glyph, line, language, templates, own), the log weight
    that it gave each candidate. What they leave of the log confidence is doubt about the cut or the layout.
    """

    text: str
    box: Box
    confidence: float
    candidates: tuple[Candidate, ...]
    glyph: Coverage | None = field(default=None, compare=False, repr=False)
    evidence: Mapping[str, Mapping[str, float]] = field(default_factory=dict, compare=False, repr=False)
    axis: complex = field(default=0j, compare=False, repr=False)

    @classmethod
    def unreadable(cls, box: Box, glyph: Coverage | None = None) -> "Char":
        return cls(UNREADABLE, box, 0.0, (Candidate(UNREADABLE, 0.0),), glyph)


@dataclass(frozen=True, slots=True)
class Ruby:
    """A reading printed beside ``chars[start:end]`` of its line."""

    start: int
    end: int
    text: str


@dataclass(frozen=True, slots=True)
class Line:
    """A row or column of characters. In a table, ``cell`` is the (row, column) that it stands in.

    ``span`` is how many rows and columns that cell covers.
    """

    chars: tuple[Char, ...]
    box: Box
    ruby: tuple[Ruby, ...] = ()
    cell: tuple[int, int] | None = None
    span: tuple[int, int] = (1, 1)

    @property
    def text(self) -> str:
        return "".join([char.text for char in self.chars])


@dataclass(frozen=True, slots=True)
class Block:
    """Lines that are read together, in reading order. A figure has none.

    ``role`` tells running text from what stands apart: a margin holds a running head or a page number, and a
    label is text in a figure or a balloon.
    """

    kind: Literal["text", "table", "figure"]
    direction: Direction
    box: Box
    lines: tuple[Line, ...] = ()
    role: Role = "body"

    @property
    def text(self) -> str:
        """One line per text line or table row, with a tab between cells."""
        if self.kind != "table":
            return "\n".join(line.text for line in self.lines)
        rows: dict[int, dict[int, str]] = {}
        for line in self.lines:
            row, column = line.cell or (0, 0)
            cells = rows.setdefault(row, {})
            before = cells.get(column, "")
            between_words = before and (before[-1] + line.text[:1]).isascii() and before[-1] != "-"
            cells[column] = before + (" " if between_words else "") + line.text
        return "\n".join(
            "\t".join(cells.get(column, "") for column in range(max(cells) + 1))
            for _, cells in sorted(rows.items())
        )


@dataclass(frozen=True, slots=True)
class Page:
    """One page of ``source``, counted from 1, with its blocks in reading order.

    ``angle`` is how many degrees anticlockwise the image must be turned for its text to stand upright.
    ``unread`` is true for a picture that is not blank, nor a mere photograph, and yet gave no text.
    """

    source: str
    page: int
    width: int
    height: int
    blocks: tuple[Block, ...]
    angle: float = 0.0
    unread: bool = False

    @property
    def text(self) -> str:
        """The text without ruby."""
        return "\n".join(block.text for block in self.blocks if block.lines)
