"""How much the text before a character speaks for it: the language at large, and this page's own habits."""

import math
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import chain
from operator import add

from kanjidesk.core.charsets import HIRAGANA, KATAKANA, LATIN, is_half_width, is_kanji
from kanjidesk.language.old_print import NEW_FORM, VARIANTS
from kanjidesk.language.statistics import CONTEXT, old_statistics, statistics

LANGUAGE_WEIGHT = 0.7
"""Of the evidence, beside the ink's, which is 1."""
# Bounds, in log odds, on what context counts for. Any kanji may turn up in a name, whatever came before.
_LEAST, _LEAST_FOR_KANJI, _MOST = -11.0, -6.0, 8.0
_IMPOSSIBLE = -40.0
_OWN_PAIRS, _OWN_CHARS = 0.25, 0.08  # The most that the page's own counts weigh against the language's.
_HALF_PAIRS, _HALF_CHARS = 2, 200  # Counts, of a character and of them all, at which they weigh half that.
_SAMPLE = 160  # Characters of a page that choose its flavour.
_CLEARLY_OLD = 6.0  # Log odds by which they must prefer an old flavour.
_PARTS, _OUT_OF_REACH = 5, 15.0  # After each part of them, a flavour this far behind is given up.
_OLD_SHARE = 0.8  # Of an old flavour in its mixture with today's, which knows more words.

# How often a character is printed in a certain form, on a page of today and on one full of old forms.
_OLD_FORM, _NEW_FORM = (0.005, 0.7), (1.0, 0.15)
_SLIGHT_FORM = (0.005, 0.3)  # JIS X 0208 takes these for today's, from which a stroke or less parts them.
_SMALL_IN_OLD = (0.15, 0.7)  # How often old spelling has small kana: with none sure on the page, and with.
_UNMARKED = 0.3  # How often old print leaves the dakuten off a kana.
_VARIANT = 0.4
_HENTAIGANA = (1e-4, 0.01, 0.1)  # Of today, old, and old with others that are beyond doubt.
_WESTERN_STOPS = {",": ("、", 0.3), ".": ("。", 0.05)}  # Much horizontal Japanese is set with these.
_NUMERALS = "一二三四五六七八九・"
_OPENING_ZERO = 0.01  # How often a ring that follows no numeral is one.
_RULE_FOR_DASH = 0.005  # The model takes a piece of a box for a dash, which is what it nearly always is.
_HALF_WIDTH, _FEW = (0.001, 0.1), 5  # How often katakana is half-width: without a few on the page, and with.
_RINGS = 0.3  # How often one ring follows another, as in a blank to fill in.
_AFTER_LATIN = 0.1  # A word or number may end anywhere, and anything may follow it.
_IN_A_CODE = 0.02  # Of each digit, after a capital or a digit: prose has few part numbers.
_AFTER_LONE_ZERO = 0.05  # The model takes 0 for any digit, but it is 5km that is common, and not 0km.
_IN_NUMBERS = frozenset("0123456789.,:")
_CHANGE_OF_WIDTH = 0.01  # Between two katakana.
# In old prose; typed editions spell them out.
_REPEAT_MARKS = {"〳": 3e-4, "〴": 1e-4, "ゝ": 3e-4, "ゞ": 1e-4}

_SLIGHT = {old for old in NEW_FORM if not old.encode("shift_jis", "ignore")}
_REPLACED = {new for old, new in NEW_FORM.items() if old not in _SLIGHT} - set("予余台欠弁糸虫芸万")
_USUAL = NEW_FORM | VARIANTS
_MODERNISE = str.maketrans(_USUAL)
_SMALL = "っゃゅょッャュョ"
_ENLARGE = str.maketrans(_SMALL, "つやゆよツヤユヨ")
_OTHER_KANA = str.maketrans(HIRAGANA + KATAKANA[: len(HIRAGANA)], KATAKANA[: len(HIRAGANA)] + HIRAGANA)

Flavour = Callable[[str, str], float]
"""The probability of a character after some text."""


def _modern(before: str, char: str) -> float:
    return math.exp(statistics().log_chance(before, char))


def _old(before: str, char: str) -> float:
    chance = math.exp(old_statistics().log_chance(before, char)) + _REPEAT_MARKS.get(char, 0)
    if len(voiced := unicodedata.normalize("NFC", char + "\u3099")) == 1:
        chance += _UNMARKED * math.exp(old_statistics().log_chance(before, voiced))
    return _OLD_SHARE * chance + (1 - _OLD_SHARE) * _modern(before, char)


def _official(before: str, char: str) -> float:
    """Laws and reports were written with katakana where prose has hiragana."""
    chance = _old(before.translate(_OTHER_KANA), char.translate(_OTHER_KANA))
    return _OLD_SHARE * chance + (1 - _OLD_SHARE) * _modern(before, char)


def _flavour_of(words: list[str]) -> Flavour:
    """The flavour that explains these runs of characters best. Forms of kanji have no say in it."""
    grams = [(word[max(i - CONTEXT, 0) : i], word[i]) for word in words for i in range(1, len(word))]
    grams = grams[:: len(grams) // _SAMPLE + 1]
    scores = {_modern: 0.0, _old: -_CLEARLY_OLD, _official: -_CLEARLY_OLD}
    for part in range(_PARTS):
        for flavour in scores:
            scores[flavour] += sum(math.log(flavour(*gram)) for gram in grams[part::_PARTS])
        best = max(scores.values())
        scores = {flavour: score for flavour, score in scores.items() if score > best - _OUT_OF_REACH}
        if len(scores) == 1:
            break
    return max(scores, key=scores.__getitem__)


class Context:
    """``lines`` are a first reading of the page by its ink, with a space for each doubtful character.

    ``hentaigana`` is how many of those it showed beyond doubt.
    """

    def __init__(self, lines: Iterable[str] = (), hentaigana: int = 0) -> None:
        text = " ".join(lines)
        self._own: Counter[str] = Counter()
        self._grams = _grams_of(text)
        self._total = len(text) - text.count(" ")
        self._flavour = _flavour_of(text.translate(_MODERNISE).split())
        old, new = (sum(char in forms for char in set(text)) for forms in (NEW_FORM, _REPLACED))
        self._old_forms = old >= 2 and old > new
        self._half_width = _HALF_WIDTH[sum(map(is_half_width, text)) >= _FEW]
        self._is_japanese = any(map(is_kanji, text))
        self._small_kana = _SMALL_IN_OLD[any(char in text for char in _SMALL)]
        is_old = self._old_forms or self._flavour is not _modern
        self.hentaigana = math.log(_HENTAIGANA[is_old * (1 + (hentaigana >= 2))])
        """The log chance that a kana is printed as one."""
        self._chance = lru_cache(1 << 14)(self._language)

    def leave_out(self, line: str) -> None:
        """Let the line about to be read again not vouch for itself."""
        self._own = _grams_of(line)

    def evidence(self, before: str, char: str, log_share: float) -> float:
        """Log odds for a character after this text, against its share in the network's training."""
        chance = self._chance(before, char)
        if not chance:
            return _IMPOSSIBLE
        if self._total:
            seen = self._count(before[-1:])
            pairs = _OWN_PAIRS * seen / (seen + _HALF_PAIRS)
            chars = _OWN_CHARS * self._total / (self._total + _HALF_CHARS)
            chance = (1 - pairs - chars) * chance + chars * self._count(char) / self._total
            if seen:
                chance += pairs * self._count(before[-1] + char) / seen
        return max(_LEAST_FOR_KANJI if is_kanji(char) else _LEAST, min(_MOST, math.log(chance) - log_share))

    def _count(self, gram: str) -> int:
        return self._grams.get(gram, 0) - self._own.get(gram, 0)

    def _language(self, before: str, char: str) -> float:
        if is_half_width(char) or is_half_width(before[-1:]):
            opens = not is_half_width(before[-1:])
            return _half_width(before, char) * (self._half_width if opens else 1)
        if char == "〵":
            return float(before[-1:] in ("〳", "〴"))
        before = before.translate(_MODERNISE)
        if is_kanji(char):
            chance = self._form(before, char)
        else:
            chance = (
                self._flavour(before, char) if char.isalnum() and char != "〇" else self._sign(before, char)
            )
        if before[-1:].isascii() and before and not (char.isascii() and char.isalpha()):
            chance += _AFTER_LATIN * self._flavour("", char)
            if char.isdigit() and (before[-1].isupper() or before[-1].isdigit()):
                chance = max(chance, _IN_A_CODE)
        if char in LATIN and before[-1:] == "0" and before[-2:-1] not in _IN_NUMBERS:
            chance *= _AFTER_LONE_ZERO
        if self._flavour is not _modern:
            large = self._flavour(before.translate(_ENLARGE), char.translate(_ENLARGE))
            chance = max(chance, large * (self._small_kana if char in _SMALL else 1))
        # A page of Japanese has ℃, though the model's prose spells it out.
        return 0.0 if self._is_japanese and before[-1:] + char == "°C" else chance

    def _form(self, before: str, kanji: str) -> float:
        """The chance of a kanji in just this form."""
        if kanji in VARIANTS:
            return max(self._flavour(before, kanji), _VARIANT * self._flavour(before, VARIANTS[kanji]))
        if kanji in NEW_FORM:
            share = (_SLIGHT_FORM if kanji in _SLIGHT else _OLD_FORM)[self._old_forms]
            return max(_modern(before, kanji), share * self._flavour(before, NEW_FORM[kanji]))
        return self._flavour(before, kanji) * (_NEW_FORM[self._old_forms] if kanji in _REPLACED else 1)

    def _sign(self, before: str, sign: str) -> float:
        """The chance of a sign as it is printed, which is not always how it is typed."""
        chance = self._flavour(before, sign)
        if sign in "〇○" and not _ends_in_numeral(before):
            either = self._flavour(before, "〇") + self._flavour(before, "○")
            return either * _OPENING_ZERO if sign == "〇" else max(either, _RINGS * before.endswith(sign))
        if sign in _WESTERN_STOPS and not before[-1:].isascii():
            stop, share = _WESTERN_STOPS[sign]
            own, usual = self._grams[sign], self._grams[stop]
            return max(chance, (own + _FEW * share) / (own + usual + _FEW) * self._flavour(before, stop))
        if sign == "℃":
            return chance + self._flavour(before, "°")
        return chance * (_RULE_FOR_DASH if sign == "─" else 1)


def _ends_in_numeral(text: str) -> bool:
    lead = text.rstrip("〇")
    return lead[-1] in _NUMERALS if lead else len(text) >= CONTEXT


def _half_width(before: str, char: str) -> float:
    """The model knows ガ, which half-width type sets as two characters."""

    def with_any_mark(text: str, kana: str) -> float:
        forms = {unicodedata.normalize("NFKC", kana + mark)[0] for mark in ("", "ﾞ", "ﾟ")}
        return sum(_modern(unicodedata.normalize("NFKC", text), form) for form in forms)

    if char in "ﾞﾟ":
        voiced = unicodedata.normalize("NFKC", before[-1:] + char)
        if len(voiced) > 1 or not is_half_width(before[-1:]):
            return 0.0
        return _modern(unicodedata.normalize("NFKC", before[:-1]), voiced) / with_any_mark(
            before[:-1], before[-1]
        )
    if is_half_width(char):
        chance, other = with_any_mark(before, char), before[-1:]
    else:
        chance, other = _modern(unicodedata.normalize("NFKC", before), char), char
    return chance * _CHANGE_OF_WIDTH if other and other in KATAKANA + "ー" else chance


def _grams_of(text: str) -> Counter[str]:
    words = text.split()
    return Counter(chain("".join(words), *(map(add, word, word[1:]) for word in words)))
