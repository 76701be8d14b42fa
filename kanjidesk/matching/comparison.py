"""Matching one glyph against a few pictures, as ``compare`` and the inspector do."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.core.charsets import jis_rows
from kanjidesk.matching.matcher import Explanation, Matcher, Settings
from kanjidesk.matching.methods import METHODS, find_method
from kanjidesk.matching.normalising import normalised
from kanjidesk.matching.pictures import as_pictures, boxed, resample
from kanjidesk.matching.templates import Font

FRAME = 64
"""Side in pixels of a typed character's picture: the 1974 paper's full sampling."""
COMPANY_STEP = 31
"""Of the level-1 kanji, one in so many helps to design the band filter."""


@lru_cache(maxsize=4)
def _company(font: Font, scanned: bool) -> Floats:
    """A spread of the font's common kanji, or of its kana if it has none."""
    kanji = jis_rows(16, 47)[::COMPANY_STEP]
    chars = [*filter(font.has, kanji)] or [*filter(font.has, "あいうえおかアイウエオカ")]
    pictures = as_pictures(np.stack([font.draw(char, FRAME) for char in chars or "日"]))
    return normalised(pictures, thin=METHODS["band"].thinned).pictures if scanned else pictures


def prepare(
    method: str, settings: Settings, font: Font, glyph: Floats, templates: Floats, *, scanned: bool = False
) -> tuple[Matcher, Floats]:
    """A matcher whose first templates are these, and the glyph as that matcher should be given it.

    A ``scanned`` glyph and its templates pass through the circuits, as in reading by one method. Not so for
    ``fft``, whose surface is there to show the pictures as they are.
    """
    entry = find_method(method)
    if scanned and method != "fft":
        both = normalised(np.concatenate([glyph[None], templates]), thin=entry.thinned).pictures
        glyph, templates = both[0], both[1:]
    elif not entry.finds_shift:
        glyph, templates = boxed(glyph), boxed(templates)
    if method == "band":
        # The filter is designed from a character set, which a few candidates are not.
        company = _company(font, scanned)
        side = company.shape[1]
        templates = np.concatenate([resample(templates, side), company])
        # Too few samples would fold the band's higher frequencies onto its lower.
        glyph = resample(glyph, side) if min(glyph.shape) < side else glyph
    if method == "pairwise" and len(templates) == 1:
        # With no other rival, the glyph itself shows where to look.
        templates = np.concatenate([templates, glyph[None]])
    return entry.build(templates, settings), glyph


def rivals(method: str, count: int) -> int:
    """How many of a prepared matcher's templates contend, when ``count`` were given."""
    return max(count, 2) if method == "pairwise" else count


def explain_pair(method: str, settings: Settings, font: Font, glyph: Floats, template: Floats) -> Explanation:
    """Compare two pictures of one size."""
    matcher, given = prepare(method, settings, font, glyph, template[None])
    why = matcher.explain(given, np.arange(rivals(method, 1)))
    down, across = np.divide(glyph.shape, given.shape).tolist()
    return replace(why, shift=why.shift and (why.shift[0] * across, why.shift[1] * down))
