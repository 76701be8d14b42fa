"""Setting a reading beside the text that a PDF's page already has, so that each line comes out once."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from unicodedata import normalize

import numpy as np

from kanjidesk.core.arrays import Mask
from kanjidesk.formats.pdf.glyphs import Glyph
from kanjidesk.formats.pdf.lines import find_runs
from kanjidesk.formats.pdf.own_text import OwnText
from kanjidesk.page.model import Box, Char, Line, Page

SAME_PLACE = 0.55
"""Ems between the middles of a glyph and of a character that was read from it, at most."""


def reconcile(page: Page, own: OwnText) -> tuple[Page, set[int]]:
    """The page with only the text that the PDF lacks, and the PDF's text objects that this replaces.

    A line of the PDF stays if the reading has just its characters there, or has nothing there at all.
    """
    scale = complex(own.ink.shape[1] / page.width, own.ink.shape[0] / page.height)
    chars = [
        char for block in page.blocks for line in block.lines for char in line.chars if char.text.strip()
    ]
    places = np.array(
        [complex(z.real * scale.real, z.imag * scale.imag) for z in (_middle(c.box) for c in chars)]
    )
    lines = [run.glyphs for run in find_runs(own.shown)]
    partners = _partners([glyph for line in lines for glyph in line], chars, places)
    spare = np.delete(places, list(partners.values()))
    live, replaced = [], set()
    for line in lines:
        found = sum(glyph in partners for glyph in line)
        if 0 < found < len(line) or _touched(line, spare).any():
            replaced |= {glyph.item for glyph in line}
        else:
            live.append(line)
    # A text object goes whole, and takes with it the other lines that it is part of.
    while lost := [line for line in live if any(glyph.item in replaced for glyph in line)]:
        replaced |= {glyph.item for line in lost for glyph in line}
        live = [line for line in live if line not in lost]
    present = {partners[glyph] for line in live for glyph in line if glyph in partners}
    # So does what lies unseen under the new text, or doubles it: an earlier reading behind a scan, a shadow.
    needed = {glyph.item for line in live for glyph in line}
    others = [
        glyph for glyph in own.shown + own.hidden if glyph.item not in needed and glyph.item not in replaced
    ]
    under = _touched(others, np.delete(places, list(present)))
    replaced |= {glyph.item for glyph, is_under in zip(others, under, strict=True) if is_under}
    known = {id(chars[index]) for index in present}
    blocks = [
        replace(block, lines=tuple(part for line in block.lines for part in _without(line, known)))
        for block in page.blocks
    ]
    return replace(page, blocks=tuple(blocks)), {item for item in replaced if item < own.items}


def _middle(box: Box) -> complex:
    return complex(box.x0 + box.x1, box.y0 + box.y1) / 2


def _partners(glyphs: Sequence[Glyph], chars: Sequence[Char], places: np.ndarray) -> dict[Glyph, int]:
    """For each glyph that was read as what it says, the index of that character."""
    by_text = defaultdict(list)
    for index, char in enumerate(chars):
        by_text[normalize("NFKC", char.text)].append(index)
    partners, middles = {}, places.tolist()
    for glyph in glyphs:
        free, middle = by_text[normalize("NFKC", glyph.text)], _middle(glyph.box)
        distance, index = min(((abs(middles[index] - middle), index) for index in free), default=(np.inf, 0))
        # Looks cannot tell a full-width letter from a narrow one, but the user can.
        if distance < SAME_PLACE * glyph.size and (
            chars[index].confidence < 1 or chars[index].text == glyph.text
        ):
            partners[glyph] = index
            free.remove(index)
    return partners


def _touched(glyphs: Sequence[Glyph], places: np.ndarray) -> Mask:
    """Which glyphs have one of these places in their cell."""
    return np.array(
        [np.abs(places - g.centre).min(initial=np.inf) < SAME_PLACE * g.size for g in glyphs], bool
    )


def _without(line: Line, known: set[int]) -> list[Line]:
    """The stretches of a line between the characters that the PDF has."""
    stretches = (
        list(chars) for is_known, chars in groupby(line.chars, lambda c: id(c) in known) if not is_known
    )
    return [Line(tuple(chars), line.box) for chars in stretches if any(char.text.strip() for char in chars)]
