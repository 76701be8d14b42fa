"""Reading one character whose place is already known."""

import numpy as np

from kanjidesk.page.context import Context
from kanjidesk.page.decode import decode
from kanjidesk.page.lattice import Lattice, read_spans
from kanjidesk.page.lines import Patch
from kanjidesk.page.marks import THRESHOLD, Marks
from kanjidesk.page.model import Block, Box, Char, Line
from kanjidesk.page.sheet import Sheet
from kanjidesk.page.transcribe import line_of

_MOST_MARKS = 24
_WHOLE = 0.3  # The chance of being one character above which a picture is taken as one.


def _lattice(sheet: Sheet, box: Box, band: tuple[float, float], vertical: bool) -> Lattice:
    """A lattice whose only edge is all the ink in the box; ``band`` is the line's extent across."""
    patch = Patch.of(sheet.ink, box, vertical)
    thickness = max(band[1] - band[0], patch.ink.shape[1] / 4, 2)
    lattice = Lattice(patch.strip(np.zeros(1), np.array([sum(band) / 2 - patch.across]), thickness))
    read_spans([(lattice, [(0, len(lattice.start))] if lattice.start else [])])
    return lattice


def _line(sheet: Sheet, lattice: Lattice) -> Line | None:
    return line_of(sheet, lattice.strip, decode(lattice, Context()))


def read_lone(sheet: Sheet, box: Box, band: tuple[float, float], vertical: bool) -> Char | None:
    line = _line(sheet, _lattice(sheet, box, band, vertical))
    return line.chars[0] if line else None


def read_only_character(sheet: Sheet, vertical: bool) -> tuple[Block, ...]:
    """The block of a sheet that holds one character and nothing else, which has no lines to measure it by."""
    step = max(sheet.ink.shape) // 300 + 1
    if len(Marks.of(sheet.ink[::step, ::step] > THRESHOLD).boxes) > _MOST_MARKS:
        return ()
    inked = sheet.ink > THRESHOLD
    x, y = np.flatnonzero(inked.any(axis=0)).tolist(), np.flatnonzero(inked.any(axis=1)).tolist()
    if not x:
        return ()
    box = Box(x[0], y[0], x[-1] + 1, y[-1] + 1)
    size, scale = max(box.width, box.height), float(np.hypot(*sheet.matrix[0, :2]))
    is_long = size > 1.7 * min(box.width, box.height)
    if size < 12 or size * scale < 0.01 * max(sheet.size) or (is_long and size * scale > min(sheet.size)):
        return ()
    middle = (box.x0 + box.x1) / 2 if vertical else (box.y0 + box.y1) / 2
    frame = Box(box.x0 - 2, box.y0 - 2, box.x1 + 2, box.y1 + 2)
    lattice = _lattice(sheet, frame, (middle - size / 2, middle + size / 2), vertical)
    if not any(edge.wrong_cut < 1 - _WHOLE for edge in lattice.edges.values()):
        return ()
    line = _line(sheet, lattice)
    return (Block("text", "vertical" if vertical else "horizontal", line.box, (line,)),) if line else ()
