"""Tables whose cells rules draw, wholly or in part."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from kanjidesk.core.arrays import Floats, Mask
from kanjidesk.page.find.measures import groups
from kanjidesk.page.find.rules import Rule
from kanjidesk.page.order import sense
from kanjidesk.page.order.pieces import (
    Piece,
    Rect,
    around,
    extents,
    is_vertical,
    joined,
    rows_of,
    spans,
    usual_size,
)

# Lengths in ems.
_TOUCH = 0.7  # Rules this near each other meet, or are one.
_PANEL = 8.0  # Rooms that are mostly larger than this each way are panels or tiers, not cells.
_PADDING = 0.5  # The least white between the texts of two cells in a table of one row.
_LEADING = 1.1  # The most white between the lines of one cell.
_SHORT = 1.5  # An entry is this much shorter than its column, as a line that wraps is not.

FEWEST_ROWS = 3
_ENTRIES = 0.4  # The share of a ruled cell's lines that are so short if it holds many rows.
_ODD = 0.25  # The share of a table's text that may stand in rooms that are no rectangles.
_ROW_STEP = 0.75  # The quantile of the steps from line to line that is the step from row to row.
_CLOSER = 0.75  # The lines of one cell are nearer than this share of the step from row to row.
_FURTHER = 1.2  # The share of it, or of the step to the next line, by which a line may follow its row.
_SENTENCE, _SENSE = 12, 2.0  # A line that surely wraps has more characters, and runs on by more nats.
_WRAPPING, _RAGGED = 5, 3  # Characters: a line that wraps has more, and at most so many fewer than the next.


@dataclass(frozen=True, slots=True)
class Cell:
    """Rows and columns count as the table's lines run: in a vertical table, row 0 is the rightmost."""

    row: int
    column: int
    pieces: list[Piece]
    span: tuple[int, int] = (1, 1)


@dataclass(frozen=True, slots=True, eq=False)
class Table:
    """``box`` holds the text, and ``frame`` the rules too."""

    box: Rect
    frame: Rect
    vertical: bool
    cells: list[Cell]


def networks(rules: Sequence[Rule], em: float) -> list[tuple[Rect, list[Rule]]]:
    """The rules that meet each other, with their boxes, the smallest first."""
    level, plumb = ([rule for rule in rules if rule.vertical == vertical] for vertical in (False, True))
    a, b, reach = np.array(level).reshape(-1, 1, 4), np.array(plumb).reshape(1, -1, 4), _TOUCH * em
    meet = (a[..., 2] - reach < b[..., 1]) & (b[..., 1] < a[..., 3] + reach)
    meet &= (b[..., 2] - reach < a[..., 1]) & (a[..., 1] < b[..., 3] + reach)
    found, both = [], level + plumb
    for group in groups(len(rules), (np.argwhere(meet) + np.array([0, len(level)])).tolist()):
        if len(group) > 1:
            members = [both[index] for index in group]
            x, y = (
                [edge for r in members for edge in ((r.at,) if r.vertical == upright else r[2:])]
                for upright in (True, False)
            )
            found.append(((min(x), min(y), max(x), max(y)), members))
    return sorted(found, key=lambda pair: (pair[0][2] - pair[0][0]) * (pair[0][3] - pair[0][1]))


def _walls(rules: Sequence[Rule], limits: Sequence[float], em: float) -> tuple[Floats, list[list[Rule]]]:
    """Where these parallel rules lie, with the table's own limits, and the rules at each place."""
    ruled = np.array([rule.at for rule in rules])
    places = np.sort(
        [*ruled, *(limit for limit in limits if not (np.abs(ruled - limit) < 2 * _TOUCH * em).any())]
    )
    starts, ends = spans(places, places + _TOUCH * em)
    members: list[list[Rule]] = [[] for _ in starts]
    for rule in rules:
        members[int(np.searchsorted(starts, rule.at, side="right")) - 1].append(rule)
    return (starts + ends - _TOUCH * em) / 2, members


def _open(members: Sequence[Sequence[Rule]], edges: Floats) -> Mask:
    """For each inner wall and each stretch between these edges, whether most of it is missing."""
    covered = np.zeros((len(members), len(edges) - 1))
    for place, rules in enumerate(members):
        for rule in rules:
            covered[place] += np.maximum(
                np.minimum(edges[1:], rule.end) - np.maximum(edges[:-1], rule.start), 0
            )
    return covered[1:-1] < np.diff(edges) / 2


def ruled_table(box: Rect, rules: Sequence[Rule], pieces: Sequence[Piece], default: bool) -> Table | None:
    """The table that a network of rules makes of the text in it. A frame, tiers and panels make none."""
    em, vertical = usual_size(pieces), is_vertical(pieces, default)
    if vertical:  # Turned, so that its lines run as rows do.
        rules = [
            Rule(False, -r.at, r.start, r.end) if r.vertical else Rule(True, r.at, -r.end, -r.start)
            for r in rules
        ]
    start, low, end, high = (box[1], -box[2], box[3], -box[0]) if vertical else box
    x, plumb = _walls([rule for rule in rules if rule.vertical], (start, end), em)
    y, level = _walls([rule for rule in rules if not rule.vertical], (low, high), em)
    width, height = len(x) - 1, len(y) - 1
    if width < 2 or height < 1:
        return None
    links = [
        (row * width + column, row * width + column + 1)
        for column, row in np.argwhere(_open(plumb, y)).tolist()
    ]
    links += [
        (row * width + column, (row + 1) * width + column)
        for row, column in np.argwhere(_open(level, x)).tolist()
    ]
    rooms = groups(width * height, links)
    room_of = {square: number for number, room in enumerate(rooms) for square in room}
    places, held = extents(pieces, vertical), dict[int, list[Piece]]()
    columns = np.searchsorted(x[1:-1], (places[:, 0] + places[:, 2]) / 2)
    rows = np.searchsorted(y[1:-1], (places[:, 1] + places[:, 3]) / 2)
    for piece, square in zip(pieces, (rows * width + columns).tolist(), strict=True):
        held.setdefault(room_of[square], []).append(piece)
    cells, sides, odd, row_of = [], [], 0, dict(zip(pieces, rows.tolist(), strict=True))
    for number, inside in sorted(held.items()):
        down, along = np.divmod(rooms[number], width)
        span = int(np.ptp(down)) + 1, int(np.ptp(along)) + 1
        whole = span[0] * span[1] == len(down)
        odd += len(inside) * (not whole)
        lines = rows_of(inside, vertical) if span[0] >= FEWEST_ROWS and whole else []
        if _are_apart(lines, vertical, em) and len({row_of[line[0]] for line in lines}) == len(
            lines
        ):  # The rules between them are too faint to be seen on a tint.
            cells += [Cell(row_of[line[0]], int(along[0]), line, (1, span[1])) for line in lines]
        else:
            cells.append(Cell(int(down[0]), int(along[0]), inside, span if whole else (1, 1)))
        sides.append(min(y[down.max() + 1] - y[down.min()], x[along.max() + 1] - x[along.min()]))
    if len(cells) < 2 or np.median(sides) > _PANEL * em or odd > _ODD * len(pieces):
        return None
    # One row that is made by cutting lines is text over scenery, as in a game.
    if len({cell.row for cell in cells}) == 1 and _is_unbroken(pieces, vertical):
        return None
    return Table(around(pieces), box, vertical, _renumbered(_with_unruled_rows(cells, vertical)))


def _is_unbroken(pieces: Sequence[Piece], vertical: bool) -> bool:
    """Whether a line was cut where it has no more white than between any two characters."""
    return any(
        one.source == other.source and other.along[0] - one.along[1] < _PADDING * one.size
        for row in rows_of(pieces, vertical)
        for one, other in pairwise(row)
    )


def _are_apart(lines: Sequence[Sequence[Piece]], vertical: bool, em: float) -> bool:
    """Whether these are several words with more white between them than the lines of one cell have."""
    _, low, _, high = extents([line[0] for line in lines], vertical).T
    are_words = len(lines) >= FEWEST_ROWS and all(len(line[0].spans) > 1 for line in lines)
    return are_words and bool((low[1:] - high[:-1]).min() > _LEADING * em)


def _with_unruled_rows(cells: Sequence[Cell], vertical: bool) -> list[Cell]:
    """Part each ruled row that holds many, as when only the heading is ruled off.

    Rows are numbered with gaps.
    """
    by_row: dict[int, list[Cell]] = {}
    for cell in cells:
        by_row.setdefault(cell.row, []).append(cell)
    found, room = [], sum(len(cell.pieces) for cell in cells)
    for row, members in by_row.items():
        lines = [[joined(line) for line in rows_of(cell.pieces, vertical)] for cell in members]
        # Text that wraps fills its cell line after line, whereas entries are of any length, or numbers.
        lengths = np.diff(extents(lines[0], vertical)[:, ::2])[:-1, 0]
        short = lengths < lengths.max(initial=0) - _SHORT * lines[0][0].size
        listed = any(len(own) > 1 and all(sense.is_number(line.text) for line in own) for own in lines)
        ragged = len(lengths) >= FEWEST_ROWS and short.mean() > _ENTRIES
        parted = []
        if len(lines[0]) > 1 and sum(len(own) >= len(lines[0]) for own in lines) > 1 and (listed or ragged):
            column_of = {line: cell.column for cell, own in zip(members, lines, strict=True) for line in own}
            parted = records_of(
                [{column_of[p]: [p] for p in line} for line in rows_of(list(column_of), vertical)], vertical
            )
        if len(parted) > 1 and len({cell.span[0] for cell in members}) == 1:
            width = {cell.column: cell.span[1] for cell in members}
            found += [
                Cell(row * room + n, c, own, (1, width[c]))
                for n, record in enumerate(parted)
                for c, own in record.items()
            ]
        else:
            found += [
                Cell(row * room, c.column, c.pieces, ((c.span[0] - 1) * room + 1, c.span[1])) for c in members
            ]
    return found


def _renumbered(cells: Sequence[Cell]) -> list[Cell]:
    """The cells in reading order, without the rows in which none begins."""
    rows = np.unique([cell.row for cell in cells])
    found = []
    for cell in sorted(cells, key=lambda cell: (cell.row, cell.column)):
        first, last = np.searchsorted(rows, [cell.row, cell.row + cell.span[0]]).tolist()
        found.append(Cell(first, cell.column, cell.pieces, (last - first, cell.span[1])))
    return found


Record = dict[int, list[Piece]]
"""A row of a table: the pieces in each of its columns."""


def records_of(lines: Sequence[Record], vertical: bool) -> list[Record]:
    """Gather printed lines into rows of the table.

    A cell's text may take several, above or below its row's first cell.
    """
    places = np.array(
        [extents([p for own in line.values() for p in own], vertical).mean(axis=0) for line in lines]
    )
    steps = np.diff(places[:, 1] + places[:, 3]) / 2
    key = min(min(line) for line in lines)
    usual = float(np.quantile(steps, _ROW_STEP)) if len(steps) else 0.0
    links, margins = [], dict[int, float]()
    for column, own in (cell for line in lines for cell in line.items()):
        margins[column] = max(margins.get(column, -np.inf), own[-1].along[1])
    for index, line in enumerate(lines):
        above, below = steps[index - 1] if index else np.inf, steps[index] if index < len(steps) else np.inf
        words = not any(sense.is_number(piece.text) for own in line.values() for piece in own)
        if key in line:
            if index and words and _carries_on(lines[index - 1], line, margins):
                links.append((index - 1, index))
            continue
        wraps = all(_wraps(lines[index - 1].get(column), own) for column, own in line.items())
        if min(above, below) < _CLOSER * usual:
            links.append((index - 1, index) if above < _FURTHER * below else (index, index + 1))
        elif words and wraps and above < _FURTHER * usual:
            links.append((index - 1, index))
    found = []
    for group in groups(len(lines), links):
        record: Record = {}
        for index in group:
            for column, own in lines[index].items():
                record.setdefault(column, []).extend(own)
        found.append(record)
    return found


def _carries_on(above: Record, line: Record, margins: dict[int, float]) -> bool:
    """Whether each cell above this line reached its column's margin, and a long one runs on into it."""
    ends = {column: above[column][-1] for column in line if column in above}
    if len(ends) < len(line) or any(end.along[1] < margins[at] - end.size for at, end in ends.items()):
        return False
    long = {column: end.text for column, end in ends.items() if len(end.spans) > _SENTENCE}
    return any(sense.run_on(text, line[column][0].text) > _SENSE for column, text in long.items())


def _wraps(above: Sequence[Piece] | None, below: Sequence[Piece]) -> bool:
    """Whether a cell's line is long enough to have run on into the one under it."""
    return above is not None and len(above[-1].spans) > max(_WRAPPING, len(below[0].spans) - _RAGGED)
