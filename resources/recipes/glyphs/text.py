"""Random text that exercises the network's classes.

Frequencies are flattened, so that rare characters are learnt and the network knows no language.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from kanjidesk.core import charsets
from kanjidesk.core.charsets import HALF_WIDTH
from kanjidesk.language.old_print import NEW_FORM, VARIANTS
from kanjidesk.language.statistics import statistics
from resources.recipes.glyphs import classes
from resources.recipes.glyphs.classes import ASCII, CHARACTERS, NUMBERS, SIGNS

PUNCTUATION = "、、、、、、。。。。。，，．・・•「」「」（）（）（）『』〜ーーーー々"
PUNCTUATION += "―…：！？％－【】〔〕〈〉《》“”ゝゞ〇○"
LETTERS = "eeeeeetttttaaaaooooiiiinnnnsssrrrhhlllddccuummffppggwwyybbvkxjqz"
FLATTEN = 0.36
# The frequency that a kanji has at least: in the first level of JIS, the second, the third, and beyond.
FLOORS = (4e-6, 7e-7, 3e-7, 1e-7)
OLD_SHARE, VARIANT_SHARE = 0.03, 0.3  # Of the frequency of today's form.
NEAR_TWINS = (
    "一二三十口日曰目力工夕卜八人入土士未末己已巳千干于大犬太刀問間鳥烏"  # Seen more, to be told apart.
)
NEAR_KANA = "ばぱびぴぶぷべぺぼぽバパビピブプベペボポ"


class Word(NamedTuple):
    """Latin letters, digits and signs in their own widths. A note mark is small and ``raised``.

    A word in ``small_capitals`` has only its first letter at full size.
    """

    text: str
    raised: bool = False
    small_capitals: bool = False


Token = str | Word
"""A string is one shape."""


def _kanji_weights(kanji: Sequence[str]) -> np.ndarray:
    frequency = dict(zip(kanji, np.exp(statistics().log_prior(kanji)), strict=True))
    for forms, share in ((NEW_FORM, OLD_SHARE), (VARIANTS, VARIANT_SHARE)):
        for form, usual in forms.items():
            if form in frequency and usual in frequency:
                frequency[form] = max(frequency[form], share * frequency[usual], FLOORS[0] * 3)
                frequency[usual] = max(frequency[usual], FLOORS[0] * 3)
    levels = (charsets.jis_rows(16, 47), charsets.jis_rows(48, 84), charsets.jis_added_kanji()[:1259])
    floor = {char: least for level, least in zip(levels, FLOORS, strict=False) for char in level}
    return np.array(
        [(frequency[c] + floor.get(c, FLOORS[-1])) ** FLATTEN * (1 + (c in NEAR_TWINS)) for c in kanji]
    )


class Text:
    """``tokens`` is endless mixed text; ``handwritten`` is the same with only what people write by hand."""

    def __init__(self, rng: np.random.Generator) -> None:
        self.rng = rng
        kanji = [char for char in CHARACTERS if charsets.is_kanji(char)]
        kana = charsets.HIRAGANA + charsets.KATAKANA
        others = ASCII + kana + HALF_WIDTH + classes.ACCENTED
        symbols = [char for char in CHARACTERS if char not in others and not charsets.is_kanji(char)]
        favoured = NUMBERS + SIGNS + "●■□◆◎△▲★☆※→〒℃×"
        wide = [*map(charsets.widen, ASCII[:-1]), "￥"]
        runs = [self.word, self.number, self.numerals, self.pair, self.note_mark, self.half_width]
        runs.append(self.small_capitals)
        kanji_weights = _kanji_weights(kanji)
        common = np.exp(statistics().log_prior(kanji))
        groups = [
            (
                kana,
                (np.exp(statistics().log_prior(kana)) + 3e-4) ** 0.4 * [1 + (c in NEAR_KANA) for c in kana],
            ),
            (PUNCTUATION, np.ones(len(PUNCTUATION))),
            (symbols, np.array([4.0 if char in favoured else 1.0 for char in symbols])),
            (wide, np.array([1.0 + 7 * char.isdigit() + char.isupper() for char in ASCII])),
        ]
        self.tokens = self._stream(
            [(kanji, kanji_weights), *groups, (runs, np.array([9.0, 8, 2.5, 2, 1.5, 2, 1.2]))],
            [0.71, 0.168, 0.046, 0.028, 0.02, 0.028],
        )
        self.handwritten = self._stream(
            [(kanji, (common + 2e-8) ** 0.5), *groups, (runs[:3], np.array([9.0, 8, 1]))],
            [0.52, 0.37, 0.06, 0.01, 0.01, 0.03],
        )
        cast = [1.0 + 7 * (shape[0] in classes.CAST_HENTAIGANA) / len(shape) for shape in classes.HENTAIGANA]
        self.hentaigana = self._stream([(list(classes.HENTAIGANA), np.array(cast))], [1])

    def _stream(self, groups: list[tuple[Sequence, np.ndarray]], shares: list[float]) -> Iterator[Token]:
        pool = [item for items, _ in groups for item in items]
        weights = np.concatenate([share * w / w.sum() for (_, w), share in zip(groups, shares, strict=True)])
        while True:
            for index in self.rng.choice(len(pool), 50_000, p=weights / weights.sum()).tolist():
                yield from pool[index]() if callable(pool[index]) else [pool[index]]

    def _pick(self, chars: Sequence[str], count: int = 1) -> str:
        return "".join(chars[index] for index in self.rng.integers(len(chars), size=count))

    def word(self, capitals: bool = False) -> list[Token]:
        word, form = self._pick(LETTERS, self.rng.integers(1, 8)), self.rng.random()
        if capitals or form < 0.18:
            word = self._pick(charsets.LATIN[:26], min(len(word), 5))
        elif form < 0.5:
            word = self._pick(charsets.LATIN[:26]) + word
        if self.rng.random() < 0.4:
            place = self.rng.choice([len(word), self.rng.integers(len(word) + 1)])
            sign = self._pick(ASCII + classes.ACCENTED + "()(),,,...--//::''@_" * 4)
            word = word[:place] + sign + word[place:]
        return [Word(word)]

    def small_capitals(self) -> list[Token]:
        """A name in small capitals, or a symbol with its subscript."""
        return [Word(self._pick(LETTERS.upper(), self.rng.integers(2, 7)), small_capitals=True)]

    def number(self) -> list[Token]:
        number = self._pick("001123456789", self.rng.integers(1, 4))
        if self.rng.random() < 0.35:
            number += self._pick(",,..--%/:)") + self._pick(charsets.DIGITS, self.rng.integers(0, 4))
        return [Word(self._pick("((¥¥¥-*#") + number if self.rng.random() < 0.14 else number)]

    def numerals(self) -> list[Token]:
        return list(self._pick("一一一二二二三三三〇〇十八九", self.rng.integers(2, 6)))

    def pair(self) -> list[Token]:
        """Signs that come in twos and runs."""
        pairs = [
            "――",
            "――",
            "……",
            "……",
            "・・・",
            "〳〵",
            "〳〵",
            "〴〵",
            "。」",
            "」「",
            "ー」",
            "一」",
            "！？",
        ]
        return [Word(self._pick(["!!", "!?"]))] if self.rng.random() < 0.1 else [*self._pick(pairs)]

    def note_mark(self) -> list[Token]:
        return [Word(self._pick(["", "", "*", "("]) + self._pick("1123456789") + self._pick(["", ")"]), True)]

    def half_width(self) -> list[Token]:
        return list(self._pick(HALF_WIDTH + "ﾞﾞﾞﾞﾞﾞﾟﾟｰｰｯﾝ", self.rng.integers(2, 9)))
