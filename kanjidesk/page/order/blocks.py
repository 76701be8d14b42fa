"""From read lines, rules and drawings to a page's blocks, in reading order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from kanjidesk.page.find.frame import Frame
from kanjidesk.page.find.graphics import Graphics
from kanjidesk.page.find.measures import pairs
from kanjidesk.page.model import Block, Box, Direction, Line, Role
from kanjidesk.page.order import sense
from kanjidesk.page.order.alignment import unruled
from kanjidesk.page.order.direction import redirected
from kanjidesk.page.order.flow import Run, divide, wider_than
from kanjidesk.page.order.objects import Figure, items_of
from kanjidesk.page.order.pieces import Piece, Rect, around, extents, is_vertical, joined, rows_of, usual_size
from kanjidesk.page.order.tables import Table

_LARGER = 1.22  # How many times larger than the text a heading's type is.
_HEADING = 3  # Lines, at most.
_RUNNING_HEAD = 40  # Characters, at most.
_SMALLER = 0.92  # The share of the text's size that a running head's is under.
_NOTE = 0.8  # And a note's in the margin.
_FEWEST = 6  # Lines on a page that has margins.
# Lengths in ems.
_ONE_CELL = 1.4  # The room of a character, or of figures set across a column.
_LEADING = 0.8  # The white that is assumed between lines that are too few to show it.
_PARAGRAPH = 1.3  # The least white between blocks.
_ASIDE = 2.0  # A line that is this far beyond the end of the last begins a block.


def arrange(
    pieces: Sequence[Piece], graphics: Graphics, frame: Frame, area: Box, asked: bool | None
) -> tuple[Block, ...]:
    """The blocks of the text in ``area`` of a picture. ``asked`` says whether it must be vertical."""
    if not pieces:
        return ()
    pieces = redirected(pieces, asked)
    em, vertical = usual_size(pieces), is_vertical(pieces, pieces[0].vertical)
    page = _Page(frame, area, em, vertical, around(pieces) if len(pieces) >= _FEWEST else None)
    runs = divide(*items_of(pieces, graphics, em, vertical), vertical)
    return tuple(block for run in runs for block in page.blocks(run))


def _crosses(piece: Piece, vertical: bool) -> bool:
    """Whether a piece runs across lines of this direction, and is more than one character's room."""
    return (
        piece.vertical != vertical
        and len(piece.spans) > 1
        and float(np.ptp(piece.spans)) > _ONE_CELL * piece.size
    )


def _notes_apart(rows: Sequence[list[Piece]]) -> list[list[Piece]]:
    """Small print before a line that carries on from the last, as 既読 is in a chat, goes after it."""
    found = list(rows[:1])
    for above, row in pairwise(rows):
        note, text, (start, end) = row[0], row[-1], above[-1].along
        carries_on = abs(text.along[0] - start) < text.size / 2 and end > text.along[1] - text.size / 2
        is_note = len(row) == 2 and note.size < _NOTE * text.size and not sense.is_marker(note.text)
        found += [[text], [note]] if is_note and carries_on and len(above) == 1 else [row]
    return found


def _direction(vertical: bool) -> Direction:
    return "vertical" if vertical else "horizontal"


@dataclass(frozen=True, slots=True)
class _Page:
    """What a page's blocks are judged against.

    ``extent`` is the box of its text, if it has enough for margins.
    """

    frame: Frame
    area: Box
    em: float
    vertical: bool
    extent: Rect | None

    def blocks(self, run: Run, role: Role | None = None) -> list[Block]:
        blocks = list(self._blocks(run, role))
        if run.doubtful and blocks and (lines := blocks[0].lines):
            blocks[0] = replace(blocks[0], lines=(sense.with_doubt(lines[0]), *lines[1:]))
        return blocks

    def _blocks(self, run: Run, role: Role | None) -> Iterator[Block]:
        """The text with its tables in their places, then what it wraps round."""
        vertical, pieces = run.vertical, [item for item in run.items if isinstance(item, Piece)]
        flowing = [piece for piece in pieces if not _crosses(piece, vertical)]
        crossing = [
            joined(row) for row in rows_of([p for p in pieces if _crosses(p, vertical)], not vertical)
        ]
        parts = unruled(_notes_apart(rows_of(flowing, vertical)), vertical)
        for table in (item for item in run.items if isinstance(item, Table)):
            earlier = extents(parts, vertical)[:, 1] < extents([table], vertical)[0, 3] - self.em / 2
            parts.insert(int(earlier.sum()), table)
        leads = (
            extents(crossing, vertical)[:, 0] < extents(parts, vertical)[:, 0].min(initial=np.inf) + self.em
        )
        yield from self._text(
            [row for row, is_first in zip(crossing, leads, strict=True) if is_first], not vertical, role
        )
        rows: list[Piece] = []
        for part in parts:
            if isinstance(part, Table):
                yield from (*self._text(rows, vertical, role), self._table(part))
            rows = [*rows, part] if isinstance(part, Piece) else []
        yield from self._text(rows, vertical, role)
        yield from self._text(
            [row for row, is_first in zip(crossing, leads, strict=True) if not is_first], not vertical, role
        )
        for figure in sorted(
            (item for item in run.items if isinstance(item, Figure)), key=lambda each: each.box[1]
        ):
            yield Block("figure", "horizontal", self._pictured(figure.drawing))
            for labels in divide(figure.labels, [], vertical):
                yield from self.blocks(labels, "label")
            yield from self._text(figure.caption, False, "caption")

    def _text(self, rows: Sequence[Piece], vertical: bool, role: Role | None) -> Iterator[Block]:
        """Rows in blocks, parted where the spacing, the size of the type or the side of the page changes."""
        if not rows:
            return
        start, low, end, high = extents(rows, vertical).T
        gaps, sizes = low[1:] - high[:-1], high - low
        usual = float(np.median(gaps)) if len(gaps) > 2 else _LEADING * self.em
        cuts = gaps > np.maximum(wider_than(usual, sizes[1:]), _PARAGRAPH * sizes[1:])
        cuts |= np.maximum(sizes[1:], sizes[:-1]) > _LARGER * np.maximum(
            np.minimum(sizes[1:], sizes[:-1]), self.em
        )
        cuts |= np.maximum(start[1:] - end[:-1], start[:-1] - end[1:]) > _ASIDE * self.em
        for first, last in pairwise([0, *(np.flatnonzero(cuts) + 1).tolist(), len(rows)]):
            own = rows[first:last]
            lines = tuple(
                (sense.the_right_way(row, self.vertical) if len(own) <= _HEADING else row).line for row in own
            )
            box = Box.around([line.box for line in lines])
            yield Block("text", _direction(vertical), box, lines, role or self._role(own, vertical))

    def _role(self, rows: Sequence[Piece], vertical: bool) -> Role:
        size, box, side = usual_size(rows), around(rows), int(not vertical)
        if len(rows) <= _HEADING and size > _LARGER * self.em and not sense.is_contents(rows[-1].text):
            return "heading"
        if not self.extent or len(rows) > 1 or len(rows[0].text) > _RUNNING_HEAD:
            return "body"
        outermost = min(box[side] - self.extent[side], self.extent[side + 2] - box[side + 2]) < self.em / 2
        is_folio = sense.plain(rows[0].text).strip("-―—()").isdigit()
        return (
            "margin"
            if outermost and (is_folio or size < _SMALLER * self.em or vertical != self.vertical)
            else "body"
        )

    def _table(self, table: Table) -> Block:
        lines: list[Line] = []
        for cell in table.cells:
            rows = rows_of(cell.pieces, is_vertical(cell.pieces, table.vertical))
            lines += [replace(joined(row).line, cell=(cell.row, cell.column), span=cell.span) for row in rows]
        box = Box.around([self._pictured(table.frame), *(line.box for line in lines)])
        return Block("table", _direction(table.vertical), box, tuple(lines))

    def _pictured(self, box: Rect) -> Box:
        corners = pairs(
            self.frame.pictured(np.array([complex(x, y) for x in box[::2] for y in box[1::2]]))
        ).round()
        low = np.clip(corners.min(axis=0), self.area[:2], np.array(self.area[2:]) - 1)
        high = np.clip(corners.max(axis=0), low + 1, self.area[2:])
        return Box(*np.append(low, high).astype(int).tolist())
