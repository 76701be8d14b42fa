"""Taking a PDF's own text wherever its ink bears it out.

Japanese PDFs often map their glyphs to wrong codes. So one impression of each code in each font is shown to
the glyph network. A font that is mostly wrong is not believed at all; in any other, only a plain
contradiction counts.
"""

import math
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cache

import cv2
import numpy as np

from kanjidesk.core.arrays import Coverage
from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import SMALL_KANA, UNREADABLE
from kanjidesk.formats.pdf.glyphs import Glyph
from kanjidesk.formats.pdf.lines import Run, certain, find_runs, line_of, page_turn
from kanjidesk.formats.pdf.own_text import OwnText
from kanjidesk.page.model import GLYPH_EM, GLYPH_SIZE, Block, Char, Line, Page
from kanjidesk.page.recognise.network import network
from kanjidesk.page.recognise.segment import crops

FALSE_FONT, FEWEST_FALSE = 0.5, 3
"""A font is not believed if more than this share and this number of its codes look wrong."""
RULED_OUT, SURE = 1e-4, 0.9
"""A code is contradicted if its chance is under the first, and that of another is over the second."""
MOST_MENDED = 0.2
"""Of a line's glyphs. A line with more wrong codes is read by its looks; fewer are read one by one."""
MENDED_CONFIDENCE = 0.85
"""At most. A glyph that was read against its code is shown as a doubt."""
KANJI_INK = 0.92
"""Of its square, in most fonts."""
LARGER = 1.01
"""A code's largest impression is the one that is read. Sizes nearer than this ratio are the same."""
BLURRED_BELOW = 0.7
"""The scale under which type is averaged before it is sampled, or it would lose its thin strokes."""
SLANTED = math.radians(10)
"""A line that is further off the page's edges stands outside its layout."""

_Code = tuple[int, str]
"""A font, and what it says that one of its glyphs is."""
_FULL_SIZE = str.maketrans({small: large for large, small in SMALL_KANA.items()})


@dataclass(frozen=True, slots=True)
class Known:
    """``turn`` sets the page upright. ``slanted`` lines, such as a watermark, stand outside its layout."""

    lines: list[Line]
    slanted: list[Line]
    turn: int
    complete: bool
    """Whether nothing else on the page can be text."""


def known_text(own: OwnText) -> Known:
    runs = find_runs(own.shown)
    wrong = _wrong_codes(runs, own.ink)
    lines: list[Line] = []
    slanted: list[Line] = []
    for run in runs:
        readings = [wrong.get((glyph.font, glyph.text)) for glyph in run.glyphs]
        if sum(each is not None for each in readings) <= MOST_MENDED * len(readings):
            chars = [
                Char(each[0].text, glyph.box, each[0].confidence, each)
                if each
                else certain(glyph.text, glyph.box)
                for glyph, each in zip(run.glyphs, readings, strict=True)
            ]
            is_square = max(abs(run.heading.real), abs(run.heading.imag)) > math.cos(SLANTED)
            (lines if is_square else slanted).append(line_of(run, chars))
    return Known(lines, slanted, page_turn(own.shown), own.alone and len(lines) + len(slanted) == len(runs))


def with_slanted(page: Page, lines: list[Line]) -> Page:
    """The page with these lines after all else, but for those that were read by their looks."""
    read = "".join(page.text.split())
    new = [line for line in lines if "".join(line.text.split()) not in read]
    blocks = tuple(Block("text", "horizontal", line.box, (line,), "label") for line in new)
    return replace(page, blocks=page.blocks + blocks, unread=page.unread and not blocks)


def _wrong_codes(runs: list[Run], ink: Coverage) -> dict[_Code, tuple[Candidate, ...]]:
    """What the ink reads as, for each code that is not to be believed."""
    samples: dict[_Code, Glyph] = {}
    for glyph in (glyph for run in runs for glyph in run.glyphs):
        best = samples.setdefault((glyph.font, glyph.text), glyph)
        if glyph.size > LARGER * best.size:
            samples[glyph.font, glyph.text] = glyph
    drawn = [code for code, glyph in samples.items() if not glyph.blank]
    readings = dict(zip(drawn, _read([samples[code] for code in drawn], ink), strict=True))
    wrong = {code for code in samples if _is_meaningless(code[1])}
    votes: defaultdict[int, list[bool]] = defaultdict(list)
    for code, reading in readings.items():
        font, text = code
        chance = sum(each.confidence for each in reading if _shape(each.text) == _shape(text))
        if _is_legible(text):
            votes[font].append(chance < RULED_OUT)
            if chance < RULED_OUT and reading[0].confidence > SURE and _is_plainly(reading[0].text, text):
                wrong.add(code)
        elif code in wrong or (
            _is_foreign(text) and reading[0].confidence > SURE and _is_japanese(reading[0].text)
        ):
            votes[font].append(True)
    false = {font for font, each in votes.items() if sum(each) > max(FALSE_FONT * len(each), FEWEST_FALSE)}
    unread = (Candidate(UNREADABLE, 0.0),)
    return {
        code: _doubted(readings.get(code, unread)) for code in samples if code in wrong or code[0] in false
    }


def _read(glyphs: list[Glyph], ink: Coverage) -> list[tuple[Candidate, ...]]:
    if not glyphs:
        return []
    cells = [_upright(glyph, ink) for glyph in glyphs]
    white = np.zeros((GLYPH_SIZE, GLYPH_SIZE), np.uint8)
    strip = np.concatenate([part for cell in cells for part in (cell.T, white)])
    widths = np.array([cell.shape[1] for cell in cells])
    ends = np.cumsum(widths + GLYPH_SIZE) - GLYPH_SIZE
    found, texts = network().classify(crops(strip, ends - widths, ends, False)), network().texts
    return [
        tuple(Candidate(texts[index] or UNREADABLE, chance) for index, chance in zip(*row, strict=True))
        for row in zip(found.classes.tolist(), np.exp(found.log_chance).tolist(), strict=True)
    ]


def _upright(glyph: Glyph, ink: Coverage) -> Coverage:
    """The glyph's ink [y, x] as it would be in a strip that holds a row."""
    x0, y0, x1, y1 = glyph.box
    x0, y0 = max(x0 - 1, 0), max(y0 - 1, 0)
    part = ink[y0 : y1 + 1, x0 : x1 + 1]
    scale = GLYPH_EM / (KANJI_INK * glyph.size)
    if scale < BLURRED_BELOW:
        part = np.asarray(cv2.blur(part, (round(1 / scale),) * 2))
    turn = scale / glyph.right
    corners = [complex(x, y) * turn for x in (0, part.shape[1]) for y in (0, part.shape[0])]
    left, right = min(z.real for z in corners), max(z.real for z in corners)
    top = ((glyph.centre - complex(x0 + 0.5, y0 + 0.5)) * turn).imag - GLYPH_SIZE / 2
    matrix = np.array([[turn.real, -turn.imag, -left], [turn.imag, turn.real, -top]])
    cell = cv2.warpAffine(part, matrix, (min(max(round(right - left), 1), 2 * GLYPH_SIZE), GLYPH_SIZE))
    return np.asarray(cv2.convertScaleAbs(cell, alpha=255 / max(int(cell.max()), 1)))


def _doubted(reading: tuple[Candidate, ...]) -> tuple[Candidate, ...]:
    return tuple(Candidate(each.text, each.confidence * MENDED_CONFIDENCE) for each in reading)


@cache
def _shape(text: str) -> str:
    """One name for characters that differ only in width, size or case."""
    return unicodedata.normalize("NFKC", text[0]).lower().translate(_FULL_SIZE)


@cache
def _repertoire() -> frozenset[str]:
    return frozenset(network().texts)


def _is_meaningless(text: str) -> bool:
    """Controls, private codes, halves of pairs and the like."""
    return text[0] == "\ufffd" or unicodedata.category(text[0]) in ("Cc", "Co", "Cs")


def _is_legible(text: str) -> bool:
    """Whether the network should know it. Marks are left out, as columns have other forms of them."""
    return text in _repertoire() and unicodedata.category(text) in ("Lo", "Lu", "Ll", "Nd")


def _is_japanese(text: str) -> bool:
    return unicodedata.category(text[0]) == "Lo" and _is_legible(text)


def _is_foreign(text: str) -> bool:
    """Whether a kana or a kanji cannot be a form of this, as it can of a rare kanji or an enclosed one."""
    return text[0] < "\u2000" or "\ua000" <= text[0] < "\uf900" or "\u3400" <= text[0] <= "\u9fff"


def _is_plainly(seen: str, claimed: str) -> bool:
    """Whether a sure reading can overrule a code. Latin letters have too many styles for that."""
    return _is_japanese(seen) or (seen.isdigit() and claimed.isdigit())
