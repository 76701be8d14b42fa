"""What the pen's networks learn from: every form, and glyphs traced from fonts, written by random hands."""

import numpy as np

from kanjidesk.core.charsets import (
    DIGITS,
    HIRAGANA,
    KATAKANA,
    LATIN,
    SMALL_KANA,
    is_kanji,
    jis_kanji,
    jis_rows,
)
from kanjidesk.language.dictionary import kyoiku
from kanjidesk.pen.drawings import Drawings
from kanjidesk.pen.forms import forms
from resources.recipes.handwriting import EVERYONE, FLUENT, NOVICES, distort
from resources.recipes.repertoire import supplementary_kanji
from resources.recipes.traced import hershey, traced

KANJI_FONTS = ("setofont.ttf", "NotoSansCJK-Light.ttc")
COMMON_KANJI_FONTS = ("kiloji.ttf", "LXGWWenKai-Light.ttf")
KANA_FONTS = (
    *("KleeOne-Regular.ttf", "Mplus1-Light.otf", "ipaexg.ttf", "ipaexm.ttf", "BIZUDPGothic-Regular.ttf"),
    *("sawarabi-gothic-medium.ttf", "ume-pgo4.ttf", "MTLc3m.ttf", "kiloji_p.ttf", "NotoSerifCJK-Light.ttc"),
    *("YOzRS_.ttf", "YOzRE_.ttf", *KANJI_FONTS, *COMMON_KANJI_FONTS),
)
LATIN_FONTS = (
    *("ComicNeue-Light.otf", "ComicNeue-LightItalic.otf", "dkg.ttf", "Breip.ttf", "Rufscript010.ttf"),
    *("URWGothic-Book.otf", "URWGothic-BookOblique.otf"),
)
# Each pair is for kanji, and for other characters.
TRACED_SHARE = (0.3, 0.27)
NOVICE_SHARE = (0.07, 0.35)
FLUENT_SHARE = (0.17, 0.3)
STANDARD_WEIGHT = 2.0  # of the first form of a kana, letter or sign, against its others
# How often to draw a character. Simple ones are written in more ways, and have more neighbours.
SCHOOL_KANJI, LEVEL_1, LEVEL_2, RARE_KANJI = 2.6, 1.9, 1.0, 0.6
SIMPLE_STROKES, SIMPLE_FACTOR = 6, 1.6
DIGIT, LETTER, SMALL_LETTER, SIGN = 36.0, 22.0, 8.0, 6.0


def usual_weights():
    """How often to draw each character. ``pen_imprint`` sees to the supplementary kanji, which get none."""
    known = forms()
    weights = {char: RARE_KANJI if is_kanji(char) else SIGN for char in known.chars}
    for chars, weight in (
        (jis_kanji(), LEVEL_2),
        (jis_rows(16, 47), LEVEL_1),
        (kyoiku(), SCHOOL_KANJI),
        (supplementary_kanji(), 0.0),
        (HIRAGANA + KATAKANA + LATIN, LETTER),
        (SMALL_KANA.values(), SMALL_LETTER),
        (DIGITS, DIGIT),
    ):
        weights |= dict.fromkeys(chars, weight)
    simple = (known.drawings.counts[known.standard] <= SIMPLE_STROKES) & [*map(is_kanji, known.chars)]
    return np.array([weights[char] for char in known.chars]) * np.where(simple, SIMPLE_FACTOR, 1)


def _traced_glyphs(chars):
    kanji, level_1 = [char for char in chars if is_kanji(char)], set(jis_rows(16, 47))
    for fonts, wanted in (
        (KANJI_FONTS, kanji),
        (COMMON_KANJI_FONTS, [char for char in kanji if char in level_1]),
        (KANA_FONTS, [char for char in chars if char.isalnum() and not is_kanji(char)]),
        (LATIN_FONTS, LATIN + DIGITS),
    ):
        for font in fonts:
            yield from traced(font, wanted)
    yield from hershey("futural", LATIN + DIGITS)
    yield from hershey("cursive", LATIN[26:] + DIGITS)


class Library:
    """Draws each of ``forms().chars`` as often as ``weights`` says."""

    def __init__(self, weights):
        known = forms()
        glyphs = list(_traced_glyphs([known.chars[char] for char in np.flatnonzero(weights)]))
        self.drawings = Drawings.joined([known.drawings, Drawings.of(strokes for _, strokes, _ in glyphs)])
        self.parts = np.concatenate([known.parts, *(parts for _, _, parts in glyphs)])
        self.owners = np.concatenate([known.owners, [known.index[char] for char, _, _ in glyphs]])
        self.is_kanji = np.array([is_kanji(char) for char in known.chars])
        self.shares = weights / weights.sum()

        is_traced = np.arange(len(self.owners)) >= len(known.owners)
        share = np.where(self.is_kanji[self.owners], *TRACED_SHARE)
        kind = 2 * self.owners + is_traced
        chance = np.where(is_traced, share, 1 - share) / np.bincount(kind)[kind]
        chance[known.standard[~self.is_kanji]] *= STANDARD_WEIGHT
        self.chance = chance * (self.shares / np.bincount(self.owners, chance))[self.owners]

    def written(self, count, rng):
        """This many samples, the character of each, and whether a novice wrote it."""
        chosen = rng.choice(len(self.chance), count, p=self.chance)
        kanji, lot = self.is_kanji[self.owners[chosen]], rng.random(count)
        novice, fluent = lot < np.where(kanji, *NOVICE_SHARE), 1 - lot < np.where(kanji, *FLUENT_SHARE)
        groups = (chosen[novice], NOVICES), (chosen[fluent], FLUENT), (chosen[~novice & ~fluent], EVERYONE)
        ink = Drawings.joined(
            [
                distort(self.drawings.take(ids), self.parts[self.drawings.stroke_indices(ids)], rng, habits)
                for ids, habits in groups
            ]
        )
        return ink, self.owners[np.concatenate([ids for ids, _ in groups])], np.arange(count) < novice.sum()
