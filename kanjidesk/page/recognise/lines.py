"""Making a ``Line`` of a strip's cells: boxes on the picture, glyphs, widths and spaces."""

from collections.abc import Sequence

import cv2
import numpy as np

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import widen
from kanjidesk.page.find.strip import Strip
from kanjidesk.page.model import GLYPH_EM, GLYPH_SIZE, Box, Char, Line
from kanjidesk.page.recognise import segment, spelling
from kanjidesk.page.recognise.context import Context
from kanjidesk.page.recognise.decode import Cell, cells_of
from kanjidesk.page.recognise.exploring import explore
from kanjidesk.page.recognise.lattice import Lattice
from kanjidesk.page.recognise.network import UPRIGHT_RUN, network
from kanjidesk.page.recognise.opinion import Opinion
from kanjidesk.page.recognise.search import Search
from kanjidesk.page.recognise.weighing import Trust

_DIGIT_HEIGHT = 0.82  # Of a kanji's.


def line_of(strip: Strip, cells: Sequence[Cell], opinion: Opinion | None = None) -> Line | None:
    if not cells:
        return None
    start, end, low, high = np.array([cell[:4] for cell in cells]).T
    glyphs = segment.glyphs(strip.ink, start, end, strip.vertical)
    axes = (strip.across[start] @ ((1, 1j) if strip.vertical else (-1j, 1))).tolist()
    first_sideways = network().first_sideways
    lying = [cell.label >= first_sideways for cell in cells]
    sorts = [
        spelling.Sort(cell.text, cell.start, cell.end, cell.high - cell.low, strip.vertical and not is_lying)
        for cell, is_lying in zip(cells, lying, strict=True)
    ]
    wide, gaps = spelling.spell(sorts, opinion.space if opinion else None)
    chars: list[Char] = []
    for index, (cell, box) in enumerate(zip(cells, strip.frames(start, end, low, high), strict=True)):
        if gap := gaps[index]:
            (white,) = strip.boxes(end[index - 1 : index] + 1, start[index : index + 1] - 1)
            chars.append(Char(gap, white, 1.0, (Candidate(gap, 1.0),)))
        candidates, evidence = cell.candidates, cell.evidence
        if wide[index] and min([each.text for each in candidates]).isascii():
            candidates = tuple(map(_widened, candidates))
            evidence = evidence.widened()
        text = candidates[0].text
        is_turned = lying[index] or (strip.vertical and text in spelling.TURNED_IN_COLUMNS)
        glyph = glyphs[index].T[::-1] if is_turned else glyphs[index]
        axis = axes[index] * (1j if is_turned else 1)
        char = Char(text, box, cell.confidence, candidates, glyph, evidence, axis)
        chars += _upright_run(strip, cell, char) if cell.label == UPRIGHT_RUN else [char]
    return Line(tuple(chars), Box.around([char.box for char in chars]))


def _widened(candidate: Candidate) -> Candidate:
    return Candidate(widen(candidate.text), candidate.confidence) if candidate.text.isascii() else candidate


def _upright_run(column: Strip, cell: Cell, whole: Char) -> list[Char]:
    """Read the digits that stand side by side in one cell of a column as a little row."""
    scale = max((cell.end - cell.start) / _DIGIT_HEIGHT, 4) / GLYPH_EM
    middle, length = (cell.end - cell.start) / 2, round(GLYPH_SIZE / scale)
    matrix = np.array([[scale, 0, middle - (GLYPH_SIZE - 1) / 2 * scale - 0.5], [0, scale, (scale - 1) / 2]])
    own = np.ascontiguousarray(column.ink[cell.start : cell.end].T)
    ink = cv2.warpAffine(own, matrix, (GLYPH_SIZE, length), flags=cv2.INTER_CUBIC | cv2.WARP_INVERSE_MAP)
    centre = np.full(length, cell.start + middle)
    course = column.points(centre, np.arange(length) * scale)
    across = column.points(centre + scale, np.arange(length) * scale) - course
    lattice = Lattice(Strip(np.asarray(ink), False, course, across, column.picture))
    explore([lattice])
    cells = cells_of(lattice, Search(lattice, Context(), Trust.of(1.0), allowed=str.isascii))
    line = line_of(lattice.strip, [each.scaled(cell.confidence) for each in cells])
    if not line:
        return [Char.unreadable(whole.box, whole.glyph)]
    return [char for char in line.chars if not char.text.isspace()]
