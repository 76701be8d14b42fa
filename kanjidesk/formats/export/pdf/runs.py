"""Where each line's string starts, and how far each of its characters advances.

Positions and directions are complex numbers, in points from the bottom left corner of the page as shown.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.formats.export.pdf.font import DESCENT, EM, Cell
from kanjidesk.formats.unicode import encodable
from kanjidesk.page.model import Char, Page

SHORTEST_ADVANCE = 120
"""In thousandths of the font size. Extractors drop a character that lies on its twin, taking it for bold."""
WIDEST_PITCH = 1.4
"""In font sizes. Poppler takes lines that are 1.5 apart for separate blocks, and may shuffle them."""
LEVEL = 0.6
"""Of a character's advance. PDFium sorts strings from left to right if their starts are nearly this level."""


@dataclass(frozen=True, slots=True)
class Run:
    """A line that runs towards ``right``. A second string begins at cell ``cut``, unless that is 0.

    A column is a row that is turned, since MuPDF makes a line of each character of a vertical font.
    """

    origin: complex
    right: complex
    size: float
    cells: list[Cell]
    block_size: float
    cut: int = 0


def page_runs(page: Page, size: Floats, tilt: complex) -> list[Run]:
    """The lines in reading order, for a page of this size, in axes that are turned by ``tilt``."""
    runs: list[Run] = []
    for block in page.blocks:
        along = (-1j) ** ((round(page.angle / 90) + (block.direction == "vertical")) % 4)
        own = []
        for line in block.lines:
            if line.text.strip():
                chars = [char for char in line.chars if char.text]
                boxes = np.array([char.box for char in chars], float).reshape(-1, 2, 2)
                boxes = boxes * size / (page.width, page.height) * (1, -1) + (0, size[1])
                own.append(_run(chars, boxes, along, tilt))
        if block.kind == "text" and len(own) > 1:
            shared = _block_size(own, along)
            own = [replace(run, block_size=shared) for run in own]
        runs += own
    return [_parted(run, following, tilt) for run, following in pairwise(runs)] + runs[-1:]


def _block_size(runs: list[Run], along: complex) -> float:
    """A font size beside which the lines look closely spaced."""
    size = float(np.median([run.size for run in runs]))
    pitches = np.abs(np.diff([(run.origin / along).imag for run in runs]))
    return max(size, min(float(pitches.max()) / WIDEST_PITCH, float(np.median(pitches))))


def _parted(run: Run, following: Run, tilt: complex) -> Run:
    """Cut a column so that its last string does not start level with the next, which would go first."""
    level = LEVEL * max(run.cells[-1].advance * run.size, following.cells[0].advance * following.size) / EM
    rise = ((run.origin - following.origin) * tilt).imag
    if round(run.right.imag) != -1 or abs(rise) > level:
        return run
    # PDFium cannot tell which way a string of one character runs, and would give it a line of its own.
    if sum(cell.advance for cell in run.cells[:-2]) * run.size / EM > 2 * level:
        return replace(run, cut=len(run.cells) - 2)
    last = run.cells[-1]._replace(advance=math.ceil(2 * level / run.size * EM))
    return replace(
        run, cells=[*run.cells[:-1], last, *[Cell(" ", 0, SHORTEST_ADVANCE)] * 2], cut=len(run.cells)
    )


def _run(chars: list[Char], boxes: Floats, along: complex, tilt: complex) -> Run:
    # In the line's own axes, the real part runs along it and the imaginary part across.
    centres = boxes.mean(axis=1) @ np.array([1, 1j]) / tilt / along
    sides = np.abs(boxes[:, 1] - boxes[:, 0]).T
    lengths, thicknesses = sides[::-1] if round(along.imag) else sides
    inked = np.array([not char.text.isspace() for char in chars])
    low, high = (centres.imag - thicknesses / 2)[inked].min(), (centres.imag + thicknesses / 2)[inked].max()
    # A line of 一 alone is thin, but its font is not small.
    size = max(high - low, float(np.median(lengths[inked])), 1.0)
    starts = centres.real - lengths / 2
    ends = (np.append(starts[1:], starts[-1] + lengths[-1]) - starts[0]) * EM / size
    cells, pen = [], 0
    for char, length, end in zip(chars, lengths * EM / size, ends, strict=True):
        cells.append(Cell(encodable(char.text), round(length), max(round(end) - pen, SHORTEST_ADVANCE)))
        pen += cells[-1].advance
    across = (low + high) / 2 - size * (0.5 + DESCENT / EM)
    return Run(complex(starts[0], across) * along, along, size, cells, size)
