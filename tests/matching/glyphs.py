"""Pictures for the matching tests."""

from functools import cache

import numpy as np

from kanjidesk.core.fonts import SANS
from kanjidesk.matching.pictures import as_pictures
from kanjidesk.matching.templates import open_font

KANJI = "問間聞門開関大犬太天土士上川山高亮佐休谷合中国語漢書東束新道読機"


@cache
def pictures(chars=KANJI, font=SANS, size=48):
    return as_pictures(np.stack([open_font(font).draw(char, size) for char in chars]))


def picture(char, font=SANS, size=48):
    return pictures(char, font, size)[0]


def shifted(glyphs, dx, dy):
    return np.roll(glyphs, (dy, dx), axis=(-2, -1))


def thickened(glyphs):
    """Every line one pixel wider."""
    return np.maximum.reduce([shifted(glyphs, dx, dy) for dx in (0, 1) for dy in (0, 1)])


def grainy(glyphs, amount=0.12, seed=0):
    noise = np.random.default_rng(seed).normal(0, amount, glyphs.shape) * (glyphs > 0)
    return (glyphs + noise).clip(0, 1).astype(np.float32)
