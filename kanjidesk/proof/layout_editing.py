"""What a proofreader does to a page's blocks, lines and tables, each as one step that can be undone.

Every function does nothing when there is nothing for it to work on.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from statistics import mode
from typing import Literal

from kanjidesk.page.model import Block, Char, Direction, Page, Role
from kanjidesk.proof import tables
from kanjidesk.proof.blocks import pieces_in, remnant, rows_of
from kanjidesk.proof.document import Document, Leaf
from kanjidesk.proof.editing import area_request, known_direction
from kanjidesk.proof.geometry import (
    Axes,
    Point,
    bounds,
    centre,
    common,
    corners,
    heading,
    holds,
    outline_through,
)
from kanjidesk.proof.lines import lines_of, made_of
from kanjidesk.proof.page import Proof, is_doubtful
from kanjidesk.proof.questions import Question, Refusal, ask
from kanjidesk.proof.rereading import missing_from, reread, within
from kanjidesk.store.corrections import (
    Break,
    Correction,
    Frame,
    Grid,
    Join,
    Kind,
    Order,
    Outline,
    Reread,
)

Borders = Literal["rows", "columns"]

CLEARLY_BETTER = 1.2  # times as many sure characters; less is chance, and not worth changing the text for
SPARING = 3  # pixels round the centres of characters that a frame must leave alone


def draw_block(document: Document, outline: Outline) -> Question | None:
    """Make what an upright outline holds one block: a table if it mostly is one, text, or a picture."""
    if not (proof := document.proof):
        return None
    inside = [spot.block for spot in proof.spots if holds(outline, centre(spot.char.box))]
    direction: Direction = mode([block.direction for block in inside] or ["horizontal"])
    kind: Kind = "table" if 2 * sum(block.kind == "table" for block in inside) > len(inside) else "text"
    outline = outline_through(heading(outline.angle, direction), corners(outline))
    return _read_and_frame(document, proof, Frame(proof.size, outline, kind, direction), or_picture=True)


def resize_block(document: Document, outline: Outline) -> Question | None:
    """Give the selected block another outline. Text that it leaves becomes a block of its own."""
    if not ((proof := document.proof) and (frame := _selected(document))):
        return None
    rows = tuple(row for row in frame.grid.rows if outline.y0 < row < outline.y1)
    columns = tuple(column for column in frame.grid.columns if outline.x0 < column < outline.x1)
    new = replace(frame, outline=outline, grid=frame.grid._replace(rows=rows, columns=columns))
    _, x0, y0, x1, y1 = frame.outline
    if frame.kind != "figure" and (outline.x0 < x0 or outline.y0 < y0 or outline.x1 > x1 or outline.y1 > y1):
        return _read_and_frame(document, proof, new, known_direction(frame), grown_from=frame.outline)
    _lay(document, document.leaf, new)
    return None


def mark(document: Document, kind: Kind, role: Role = "body") -> Question | None:
    """Say what the selected block is. A picture has no text."""
    if not ((proof := document.proof) and (frame := _selected(document))):
        return None
    new = replace(frame, kind=kind, role=role, grid=frame.grid if kind == "table" else Grid())
    if frame.kind == "figure" and kind != "figure":
        return _read_and_frame(document, proof, replace(new, spared=()))
    if new != frame:
        _lay(document, document.leaf, _gridded(proof.page, new))
    return None


def set_direction(document: Document, direction: Direction) -> Question | None:
    """Read the selected block again in this direction. A table's rows only become its columns."""
    if not ((proof := document.proof) and (frame := _selected(document))):
        return None
    if frame.kind == "table":
        _lay(document, document.leaf, _running(frame, direction))
        return None
    new = replace(_running(frame, direction), kind="text")
    return _read_and_frame(document, proof, new, direction)


def delete_block(document: Document) -> None:
    proof, block = document.proof, document.selection.block
    if proof and block is not None and document.leaf and (frame := _selected(document)):
        run = proof.run_of(block)  # a figure has none, and goes by being framed as text
        document.correct_page(document.leaf, [proof.rewrite(run, []) if run else replace(frame, kind="text")])
        document.select(document.selection.of_block(None))


def move_block(document: Document, place: int) -> None:
    """Have the selected block read at this place, counted from 0."""
    proof, block = document.proof, document.selection.block
    if proof and block is not None and document.leaf:
        place, outlines = min(max(place, 0), len(proof.frames) - 1), [f.outline for f in proof.frames]
        if place != block:
            outlines.insert(place, outlines.pop(block))
            document.correct_page(document.leaf, [Order(proof.size, tuple(outlines))])
            _select(document, outlines[place])


def split_line(document: Document, index: int) -> None:
    """Begin a line at this character. In a cell that spans several, part it into those."""
    if not ((proof := document.proof) and document.leaf):
        return
    spot = proof.spots[index]
    if spot.block.kind == "table" and spot.line.span != (1, 1):
        frame = _frame_for(proof, proof.block_of(index))
        merged = tuple(each for each in frame.grid.merged if not holds(each, centre(spot.char.box)))
        _lay(document, document.leaf, replace(frame, grid=frame.grid._replace(merged=merged)))
    elif spot.block.kind == "table":
        raise Refusal("To part a cell, add a row or column border.")
    elif not spot.column:
        raise Refusal("This character begins a line already.")
    else:
        document.correct_page(document.leaf, [Break(proof.size, spot.char.box)])


def join_lines(document: Document, first: int, second: int) -> None:
    """Make one of the lines of two characters, or of their cells. Given one line, join it to the next."""
    if not ((proof := document.proof) and document.leaf):
        return
    first, second = sorted((first, second))
    if (second := max(second, proof.line_of(first).stop)) == len(proof.spots):
        raise Refusal("There is no line after this one to join it to.")
    one, other = proof.spots[first], proof.spots[second]
    if one.block is other.block and one.line.cell and other.line.cell and one.line.cell != other.line.cell:
        frame = _frame_for(proof, proof.block_of(first))
        cells = [tables.cell_at(frame.outline, frame.grid, centre(spot.char.box)) for spot in (one, other)]
        merged = (*frame.grid.merged, tables.cells_outline(frame.outline, frame.grid, cells))
        _lay(document, document.leaf, replace(frame, grid=frame.grid._replace(merged=merged)))
    else:
        document.correct_page(document.leaf, [Join(proof.size, one.char.box, other.char.box)])


def move_border(document: Document, borders: Borders, old: float | None, point: Point | None) -> None:
    """Take a border of the selected table away, add one through a point inside it, or both."""
    if (frame := _selected(document)) is None or frame.kind != "table":
        raise Refusal("Borders belong to a table. First mark the block as one.")
    places = {place for place in getattr(frame.grid, borders) if place != old}
    if point and holds(frame.outline, point):
        places.add(Axes.of(frame.outline.angle).local(*point)[borders == "rows"])
    ordered = tuple(sorted(places))
    grid = frame.grid._replace(rows=ordered) if borders == "rows" else frame.grid._replace(columns=ordered)
    if grid != frame.grid:
        _lay(document, document.leaf, replace(frame, grid=grid))


def _selected(document: Document) -> Frame | None:
    proof, block = document.proof, document.selection.block
    return _frame_for(proof, block) if proof and block is not None else None


def _frame_for(proof: Proof, index: int) -> Frame:
    """A block's frame, which spares whatever of other blocks reaches into its outline."""
    frame, spared = proof.frames[index], []
    others = [block for b, block in enumerate(proof.page.blocks) if b != index]
    for _, _, line in lines_of(others):
        if points := [point for char in line.chars if holds(frame.outline, point := centre(char.box))]:
            angle, x0, y0, x1, y1 = outline_through(frame.outline.angle, points)
            spared.append(Outline(angle, x0 - SPARING, y0 - SPARING, x1 + SPARING, y1 + SPARING))
    area = proof.page.blocks[index].box
    figures = tuple(block.box for block in others if block.kind == "figure" and common(block.box, area))
    return replace(frame, spared=tuple(spared), spared_figures=figures)


def _running(frame: Frame, direction: Direction) -> Frame:
    """The same frame with its lines in this direction."""
    if direction == frame.direction:
        return frame
    angle = heading(frame.outline.angle - heading(0, frame.direction), direction)
    outline = outline_through(angle, corners(frame.outline))
    grid = tables.turned_grid(frame.grid, frame.outline, outline)
    return replace(frame, outline=outline, direction=direction, grid=grid)


def _gridded(page: Page, frame: Frame) -> Frame:
    """A new table's frame, with the borders that its text has or suggests."""
    if frame.kind != "table" or frame.grid != Grid():
        return frame
    pieces = pieces_in(page, frame)
    origins = {(b, page.blocks[b].kind, page.blocks[b].direction) for b, _ in pieces}
    if len(origins) == 1 and origins.pop()[1:] == ("table", frame.direction):
        lines = remnant(page.blocks[min(pieces)[0]], [piece.line for piece in pieces.values()])[0].lines
        return replace(frame, grid=tables.grid_of_cells(frame.outline, lines))
    rows = rows_of(Axes.of(frame.outline.angle), list(pieces.values()))
    boxes = [
        [char.box for piece in row for char in piece.line.chars if not char.text.isspace()] for row in rows
    ]
    return replace(frame, grid=tables.grid_of_text(frame.outline, boxes))


def _read_and_frame(
    document: Document,
    proof: Proof,
    frame: Frame,
    direction: Direction | None = None,
    *,
    grown_from: Outline | None = None,
    or_picture: bool = False,
) -> Question | None:
    """Lay a frame once the reader has looked at its area by itself.

    The new reading replaces the old if it was asked for in a direction, or is clearly the better. Otherwise
    it only adds what had been missed.
    """
    area = bounds(frame.outline, proof.size)

    def is_new(char: Char) -> bool:
        return holds(frame.outline, centre(char.box)) and not (
            grown_from and holds(grown_from, centre(char.box))
        )

    def then(leaf: Leaf, blocks: tuple[Block, ...]) -> None:
        found, new = within(blocks, area), frame
        better = _sure(found) > CLEARLY_BETTER * _sure(within(proof.page.blocks, area))
        if found and not grown_from and (direction or better):
            ways = Counter(block.direction for block in found for line in block.lines for _ in line.chars)
            new = _running(frame, direction or ways.most_common(1)[0][0])
            reading = Reread(proof.size, area, found)
        else:
            parts = ([made_of([*filter(is_new, line.chars)], line) for line in each.lines] for each in blocks)
            inside = [
                part for each, lines in zip(blocks, parts, strict=True) for part in remnant(each, lines)
            ]
            reading = Reread(proof.size, area, missing_from(proof.page, inside), fill=True)
        page = reread(proof.page, reading)
        if not pieces_in(page, new):
            if not or_picture:
                raise Refusal("No text was found there.")
            new = replace(new, kind="figure")
        _lay(document, leaf, _gridded(page, new), *([reading] if reading.blocks else []))

    return ask(document, area_request(proof, area, direction), then)


def _sure(blocks: Iterable[Block]) -> int:
    chars = (char for _, _, line in lines_of(blocks) for char in line.chars)
    return sum(char.text.isalnum() and not is_doubtful(char) for char in chars)


def _lay(document: Document, leaf: Leaf | None, frame: Frame, *first: Correction) -> None:
    if leaf:
        document.correct_page(leaf, [*first, frame])
        if leaf is document.leaf:
            _select(document, frame.outline)


def _select(document: Document, outline: Outline) -> None:
    """Select the block that has this outline, unless characters are selected."""
    if document.proof and not document.selection.indices:
        frames = enumerate(document.proof.frames)
        block = next((b for b, frame in frames if frame.outline == outline), None)
        document.select(document.selection.of_block(block))
