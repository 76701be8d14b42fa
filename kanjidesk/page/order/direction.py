"""Turning lines that the detector ran the wrong way, which it can only where characters stand in a grid."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kanjidesk.page.order import sense
from kanjidesk.page.order.pieces import Piece, around, extents, is_vertical, joined, rows_of, usual_size

_SOLID = 1.4  # Lines no further apart than this many times their characters may be a grid.
_BETTER = 1.0  # Nats a character by which a grid must read better the other way.
_SMALLEST = 3  # Characters along each side of a grid.
_SAMPLE = 60  # Characters that are compared.
# A piece across the text whose characters belong to the lines beside them, in ems.
_LEVEL, _NEAR, _ALIKE = 0.3, 1.2, 0.2  # From each line's middle, from its end, and from its size.
_MOSTLY = 0.6  # The share of its characters that must be so near and alike,
_SPACED = 1.25  # unless they are a list's numbers or stand on squares, at a pitch of more than this.


def redirected(pieces: Sequence[Piece], asked: bool | None) -> list[Piece]:
    """The pieces running the way that was asked for or reads better, and lists' numbers with their items."""
    vertical = is_vertical(pieces)
    along, across = (
        [piece for piece in pieces if (piece.vertical == vertical) == same] for same in (True, False)
    )
    if not along:  # Lone characters have no direction to count.
        return across
    is_read = all(piece.line.chars[0].glyph is not None for piece in along)
    x0, y0, x1, y1 = around(along)
    among = [p for p in across if x0 < (p.box[0] + p.box[2]) / 2 < x1 and y0 < (p.box[1] + p.box[3]) / 2 < y1]
    if is_read and (asked != vertical if asked is not None else _reads_better_across(along, among, vertical)):
        return _lines_across(along, among, vertical) + [piece for piece in across if piece not in among]
    places = extents(along, vertical)
    on_squares = across and sum(map(_is_spaced, along)) > sum(len(piece.spans) > 1 for piece in along) / 2
    for piece in across:
        chars = _characters(piece)
        own = extents(chars, vertical)[:, None]
        level = np.abs(own[..., 1] + own[..., 3] - places[:, 1] - places[:, 3]) < 2 * _LEVEL * piece.size
        near = np.maximum(own[..., 0] - places[:, 2], places[:, 0] - own[..., 2]) < _NEAR * piece.size
        alike = np.abs(places[:, 3] - places[:, 1] - piece.size) < _ALIKE * piece.size
        apart = _is_spaced(piece) and (on_squares or all(sense.is_marker(char.text) for char in chars))
        belongs = level.any(axis=1).all() and (apart or (level & near & alike).any(axis=1).mean() > _MOSTLY)
        along += chars if belongs else [piece]
    return along


def _is_spaced(piece: Piece) -> bool:
    steps = np.diff(piece.spans.mean(axis=1))
    return bool(len(steps) and np.median(steps) > _SPACED * piece.size)


def _characters(piece: Piece) -> list[Piece]:
    """Each character as a piece of its own, which runs the other way."""
    found = []
    for index, char in enumerate(piece.line.chars):
        if not char.text.isspace():
            part, middle = piece.part(index, index + 1), float(piece.spans[index].mean())
            (low, high), start, end = part.across, middle - piece.size / 2, middle + piece.size / 2
            box = (low, start, high, end) if piece.vertical else (start, low, end, high)
            found.append(replace(part, vertical=not piece.vertical, box=box, spans=np.array([[low, high]])))
    return found


def _lines_across(pieces: Sequence[Piece], among: Sequence[Piece], vertical: bool) -> list[Piece]:
    """The lines that run the other way, with the pieces ``among`` them that do so already.

    Each is whole and on squares, so that neither the white nor a rule between its characters parts it.
    """
    rows = rows_of([*(char for piece in pieces for char in _characters(piece)), *among], not vertical)
    return [joined([replace(piece, source=row[0].source, squared=True) for piece in row]) for row in rows]


def _reads_better_across(pieces: Sequence[Piece], among: Sequence[Piece], vertical: bool) -> bool:
    rows = [joined(row) for row in rows_of(pieces, vertical)]
    if len(rows) < _SMALLEST or min(len(row.spans) for row in rows[:_SMALLEST]) < _SMALLEST:
        return False
    pitch = np.median(np.concatenate([np.diff(row.spans.mean(axis=1)) for row in rows]))
    if np.median(np.diff(extents(rows, vertical)[:, 1])) > _SOLID * max(float(pitch), usual_size(rows)):
        return False
    text = "".join(sense.plain(row.text) for row in rows)[:_SAMPLE]
    other = "".join(sense.plain(row.text) for row in _lines_across(pieces, among, vertical))[:_SAMPLE]
    return sense.log_chance(other) > sense.log_chance(text) + _BETTER * len(text)
