"""Reading every line of a sheet, keeping what is text, and raising a doubt where some may be missing."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.page.find.cores import LIKELY, Core
from kanjidesk.page.find.graphics import Graphics, find_graphics
from kanjidesk.page.find.lines import Lifted, lift
from kanjidesk.page.find.measures import pairs
from kanjidesk.page.find.orientation import right_way_up
from kanjidesk.page.find.sheet import Sheet
from kanjidesk.page.model import Block, Char, Line
from kanjidesk.page.order.pieces import Piece, is_vertical, placed, usual_size
from kanjidesk.page.order.sense import with_doubt
from kanjidesk.page.recognise.quick import judge
from kanjidesk.page.recognise.transcribe import transcribe
from kanjidesk.page.sift import POSSIBLE, Sieve, is_clear, is_label

_SMALLEST_LABEL = 8  # Pixels. Smaller print beside a line can only be taken for ruby.
_NEAR = 3.0  # Ems within which a doubt on a character leads the proofreader to a mark that was not read.
_GRID = 12  # Characters. Fewer that were read across their lines are not worth reading again.
_RULING = "―─| \u3000"  # A line of nothing else is a rule of the squares, which was read as characters.
_PROBES, _COVERED = 12, 0.8  # Points along a line, and the share of them that known lines must hold.


def gather(
    sheet: Sheet, known: Sequence[Line], poll: Callable[[], None], second_opinion: bool
) -> tuple[list[Piece], Graphics]:
    """The sheet's text, with the lines that need no reading, and what else is printed on it."""
    pieces = placed(known, sheet.frame, bool(sheet.vertical))
    given, boxes = [_core(piece) for piece in pieces], np.array([piece.box for piece in pieces])
    cores = {number: core for number, core in enumerate(sheet.lines, 1) if not _is_covered(core, boxes)}
    lifted = lift(sheet, cores, judge, given)
    poll()
    lines = given + [found.core for found in lifted]
    if not lines:
        return [], Graphics([], np.zeros((0, 4)), [])
    has_ruby = [bool(each.line.ruby) for each in pieces] + [bool(each.strip.ruby) for each in lifted]
    graphics = find_graphics(sheet, lines, has_ruby, [rung for found in lifted for rung in found.rungs])

    def read(chosen: Sequence[Lifted], helped: bool) -> list[tuple[Lifted, Line]]:
        readings = transcribe([found.strip for found in chosen], poll, helped) if chosen else []
        return [(found, line) for found, line in zip(chosen, readings, strict=True) if line]

    def keep(found: Lifted, line: Line) -> None:
        piece = Piece.of(line, found.core.vertical, sheet.frame, len(pieces), found.core.size)
        pieces.append(replace(piece, squared=found.squared))
        unread.extend(found.left_out)
        kept.add(id(found.core))

    unread, kept = list[complex](), set[int]()
    readings = read(right_way_up([found for found in lifted if not found.bases], judge), second_opinion)
    sieve, dropped = Sieve([(found.core, line) for found, line in readings], sheet.glance), []
    if not sieve.finds_text:
        return pieces, graphics
    for found, line in readings:
        if sieve.is_text(found.core, line):
            keep(found, line)
        elif found.core.sure > POSSIBLE:
            dropped.append((found, line))
    # Small print beside a line is read by itself too, in case it is a label, or that line is no text.
    small = [each for each in lifted if each.bases and each.strip.thickness > _SMALLEST_LABEL]
    for found, line in read(small, False):
        is_alone = all(id(base) not in kept for base in found.bases)
        if is_label(line) or (is_alone and sieve.is_text(found.core, line)):
            keep(found, line)
    strays = dict(enumerate(graphics.strays if sheet.found else (), len(sheet.lines) + 1))
    for found, line in read(lift(sheet, strays, judge, lines), False):
        if is_clear(line):
            keep(found, line)
        else:
            unread.append(found.core.middle)
    boxes = np.array([piece.box for piece in pieces])
    for found, line in dropped:
        # With no character near to carry the doubt, what may be type on paper stands for itself.
        is_typelike = sheet.glance.plain and found.core.sure > LIKELY and sieve.fellows(found.core).any()
        if not _doubt(pieces, boxes, found.core.middle) and is_typelike:
            keep(found, Line((Char.unreadable(line.box, line.chars[0].glyph),), line.box))
    for point in unread:
        _doubt(pieces, boxes, point)
    return pieces, graphics


def turned_across(sheet: Sheet, pieces: Sequence[Piece], blocks: Sequence[Block]) -> Sheet | None:
    """The sheet with these blocks' lines for its cores, if most run across the pieces that were read."""
    lengths = ((len(line.chars) - 1, block.direction) for block in blocks for line in block.lines)
    lead = sum(length if direction == "vertical" else -length for length, direction in lengths)
    if abs(lead) < _GRID or (lead > 0) == is_vertical(pieces, lead > 0):
        return None
    lines = [line for block in blocks for line in block.lines if line.text.strip(_RULING)]
    cores, size = [], usual_size(pieces)
    for piece in placed(lines, sheet.frame, lead > 0):
        start, end = _core(piece).points
        cores.append(Core(sheet.frame.pictured(np.linspace(start, end, max(len(piece.spans), 2))), size))
    return replace(sheet, found=cores)


def _doubt(pieces: list[Piece], boxes: Floats, point: complex) -> bool:
    """Put the character nearest to a point of the flat page in doubt, and say if any is near enough."""
    if not len(boxes):
        return False
    place = np.array([point.real, point.imag])
    away = np.hypot(*np.maximum(np.maximum(boxes[:, :2] - place, place - boxes[:, 2:]), 0).T)
    piece = pieces[index := int(away.argmin())]
    if is_near := away[index] < _NEAR * piece.size:
        along = np.abs(piece.spans.mean(axis=1) - place[int(piece.vertical)])
        along[[char.text.isspace() for char in piece.line.chars]] = np.inf
        pieces[index] = replace(piece, line=with_doubt(piece.line, int(along.argmin())))
    return bool(is_near)


def _core(piece: Piece) -> Core:
    x0, y0, x1, y1 = piece.box
    half = 1j * (y1 - y0 + 1) / 2 if piece.vertical else (x1 - x0 + 1) / 2
    return Core(complex(x0 + x1, y0 + y1) / 2 + np.array([-half, half]), max(piece.size, 1))


def _is_covered(core: Core, boxes: Floats) -> bool:
    if not len(boxes):
        return False
    points = pairs(np.linspace(core.points[0], core.points[-1], _PROBES))[:, None]
    inside = (points > boxes[:, :2] - core.size / 2) & (points < boxes[:, 2:] + core.size / 2)
    return bool(np.any(np.all(inside, axis=2), axis=1).mean() > _COVERED)
