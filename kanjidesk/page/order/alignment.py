"""Tables without rules, whose cells only white and alignment show."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median_high

import numpy as np

from kanjidesk.page.order import sense
from kanjidesk.page.order.pieces import LEADER, Piece, around, extents, joined, spans, usual_size
from kanjidesk.page.order.tables import FEWEST_ROWS, Cell, Record, Table, records_of

# Lengths in ems.
_GUTTER = 0.9  # The least white between columns.
_PAIR = 2.0  # And between the only two, since less is a space in a line.
_SPACED, _NUMBERED = 3.5, 2.5  # The most white within a widely spaced word, and after a list's number.
_ROW_GAP = 4.0  # The most white between the rows of one table.

_LONG_RUN = 12  # Rows.


def _phrases(row: Sequence[Piece], vertical: bool) -> list[Piece]:
    """The would-be cells of a row. A list's number goes with its item, and a widely spaced word is one."""
    places, found = extents(row, vertical), [[row[0]]]
    for index, (before, piece) in enumerate(pairwise(row)):
        gap = (places[index + 1, 0] - places[index, 2]) / max(before.size, piece.size)
        spaced = all(len(p.text) == 1 and p.text.isalpha() and not p.text.isascii() for p in (before, piece))
        numbered = not index and sense.is_marker(before.text) and not sense.is_number(piece.text)
        widest = _SPACED if spaced else _NUMBERED if numbered else _GUTTER
        if LEADER in (before.text[-1], piece.text[0]) or gap < widest:
            found[-1].append(piece)
        else:
            found.append([piece])
    return [joined(phrase) for phrase in found]


def unruled(rows: Sequence[Sequence[Piece]], vertical: bool) -> list[Piece | Table]:
    """Rows as whole lines, but for runs of them whose gaps line up, which become tables."""
    phrases = [_phrases(row, vertical) for row in rows]
    found: list[Piece | Table] = []
    first = tried = 0
    while first < len(rows):
        last = _run_end(phrases, first, vertical) if first >= tried else first
        table = _aligned(phrases[first:last], vertical) if last - first >= FEWEST_ROWS else None
        # A long run that is no table is tried again only from its middle, or the time would be quadratic.
        tried = max(tried, (first + last) // 2 if last - first > _LONG_RUN else 0)
        found.append(table or joined(rows[first]))
        first = last if table else first + 1
    return found


def _run_end(rows: Sequence[Sequence[Piece]], first: int, vertical: bool) -> int:
    """How far from this row on some gutter stays open."""
    if len(rows[first]) < 2:
        return first
    places, em = extents(rows[first], vertical), rows[first][0].size
    starts, ends, last, high = places[:, 0], places[:, 2] + _GUTTER * em, first + 1, places[:, 3].max()
    for index in range(first + 1, len(rows)):
        places = extents(rows[index], vertical)
        starts, ends = spans(np.append(starts, places[:, 0]), np.append(ends, places[:, 2] + _GUTTER * em))
        if len(starts) < 2 or places[:, 1].min() > high + _ROW_GAP * em:
            break
        high = places[:, 3].max()
        if len(places) > 1 or (last == index and places[0, 0] >= starts[1]):
            last = index + 1
    return last


def _aligned(rows: Sequence[Sequence[Piece]], vertical: bool) -> Table | None:
    pieces = [piece for row in rows for piece in row]
    # The fullest rows show the columns, and a phrase of another row may span several.
    most = median_high(len(row) for row in rows if len(row) > 1)
    guides = extents([piece for row in rows if len(row) >= most for piece in row], vertical)
    starts, ends = spans(guides[:, 0], guides[:, 2])
    if len(starts) < 2:
        return None
    later = guides[:, 0] >= starts[1]
    gutter = np.median(guides[later, 0]) - np.median(guides[~later, 2])
    if len(starts) == 2 and gutter < _PAIR * usual_size(pieces):
        return None
    lines, widths = [], {}
    for row in rows:
        line: Record = {}
        for piece, (start, _, end, _) in zip(row, extents(row, vertical), strict=True):
            overlap = np.minimum(ends, end) - np.maximum(starts, start)
            covered = np.flatnonzero(overlap > 0).tolist() or [int(overlap.argmax())]
            line.setdefault(covered[0], []).append(piece)
            widths[piece] = len(covered)
        lines.append(line)
    records = records_of(lines, vertical)
    cells = [
        Cell(n, column, own, (1, widths[own[-1]]))
        for n, record in enumerate(records)
        for column, own in sorted(record.items())
    ]
    box = around(pieces)
    return Table(box, box, vertical, cells) if sum(len(each) > 1 for each in records) >= FEWEST_ROWS else None
