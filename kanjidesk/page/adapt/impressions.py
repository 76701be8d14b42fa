"""What a page shows each character to look like, for comparing a glyph with."""

from collections.abc import Iterable

import numpy as np

from kanjidesk.core.arrays import Coverage, Floats, Picture
from kanjidesk.core.charsets import UNREADABLE
from kanjidesk.matching.pictures import aligned
from kanjidesk.page.adapt.scan_glyphs import own_size, scan_glyph
from kanjidesk.page.model import DOUBTFUL_BELOW, Char

AVERAGED = 2
"""Impressions of one character. More would take out more grain, but blur the strokes."""
REACH = 1
"""Pixels by which one may move to lie on another. Their ink boxes are centred already."""


def sure_glyphs(chars: Iterable[Char]) -> dict[str, list[Char]]:
    """For each text, the characters that were read so without doubt or by the user."""
    found: dict[str, list[Char]] = {}
    for char in chars:
        if char.glyph is not None and char.confidence >= DOUBTFUL_BELOW and char.text != UNREADABLE:
            found.setdefault(char.text, []).append(char)
    return found


def glyphs_of(chars: Iterable[Char]) -> list[Coverage]:
    return [char.glyph for char in chars if char.glyph is not None]


def averaged(glyphs: Floats) -> Floats:
    mean: Floats = aligned(glyphs[None], glyphs[:1], REACH)[0].mean(0)
    return mean


def page_impressions(picture: Picture, chars: Iterable[Char]) -> dict[str, Coverage]:
    """The surest glyph of each character, at the picture's resolution."""
    surest = (max(each, key=lambda char: char.confidence) for each in sure_glyphs(chars).values())
    return {char.text: (255 * scan_glyph(picture, char, own_size(char))).astype(np.uint8) for char in surest}
