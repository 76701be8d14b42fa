"""What the user can change in a reading.

A correction names a place on the page, never a position in the text, so it holds for any reader. Its ``size``
is the width and height of the page image that its places refer to.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from kanjidesk.page.model import Block, Box, Char, Direction, Role

Size = tuple[int, int]
Kind = Literal["text", "table", "figure"]


@dataclass(frozen=True, slots=True)
class Checked(Char):
    """A character that the user chose or confirmed."""


class Outline(NamedTuple):
    """A rectangle in axes that are turned clockwise by ``angle`` degrees about the image's origin."""

    angle: float
    x0: float
    y0: float
    x1: float
    y1: float


class Grid(NamedTuple):
    """A table's inner borders, in its outline's axes. Cells centred in one of ``merged`` are one."""

    rows: tuple[float, ...] = ()
    columns: tuple[float, ...] = ()
    merged: tuple[Outline, ...] = ()


@dataclass(frozen=True, slots=True)
class Rewrite:
    """The characters in the ``removed`` boxes give way to ``added``. Either may be empty.

    A typed insertion may have no room on the page, so ``between`` holds the boxes on either side of it, or
    None at an end of the line.
    """

    size: Size
    direction: Direction
    removed: tuple[Box, ...]
    added: tuple[Char, ...]
    between: tuple[Box | None, Box | None] = (None, None)


@dataclass(frozen=True, slots=True)
class Gloss:
    """The characters in ``area`` have this ruby, or none if it is empty."""

    size: Size
    area: Box
    text: str


@dataclass(frozen=True, slots=True)
class Reread:
    """``area`` was read again and gave ``blocks``. They replace its characters, but for checked ones.

    With ``fill`` they replace nothing, and are added only where there is no line.
    """

    size: Size
    area: Box
    blocks: tuple[Block, ...]
    fill: bool = False


@dataclass(frozen=True, slots=True)
class Region(Reread):
    """A reread as release 1 stored it, which is laid before all other corrections."""


@dataclass(frozen=True, slots=True)
class Frame:
    """What lies in ``outline``, and is not spared, is one block. Its lines run along the outline's x."""

    size: Size
    outline: Outline
    kind: Kind
    direction: Direction
    role: Role = "body"
    grid: Grid = Grid()  # noqa: RUF009 (a tuple)
    spared: tuple[Outline, ...] = ()
    spared_figures: tuple[Box, ...] = ()


@dataclass(frozen=True, slots=True)
class Order:
    """The blocks in these outlines are read in this order."""

    size: Size
    outlines: tuple[Outline, ...]


@dataclass(frozen=True, slots=True)
class Break:
    """The character in ``box`` begins a line."""

    size: Size
    box: Box


@dataclass(frozen=True, slots=True)
class Join:
    """The lines of the characters in these two boxes are one."""

    size: Size
    first: Box
    second: Box


@dataclass(frozen=True, slots=True)
class Turn:
    """The page stands upright when turned anticlockwise by 0, 90, 180 or 270 degrees."""

    degrees: int


@dataclass(frozen=True, slots=True)
class Tick:
    """A person has been through the page, or takes that back."""

    done: bool


Placed = Rewrite | Gloss | Reread | Frame | Order | Break | Join
Correction = Placed | Turn | Tick
