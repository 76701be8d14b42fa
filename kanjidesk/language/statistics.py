"""How likely a character is, alone or after others.

A character trigram model derived from word frequencies: the next character either goes on with the word
in hand or starts a new one. Probabilities are natural logarithms, and no character has probability zero.
"""

import math
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable
from functools import cache, lru_cache

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.core.charsets import is_kanji
from kanjidesk.core.resources import load_arrays

VERSION = 1
UNKNOWN = 2e-8
"""Probability of a character that no known word holds."""
KANJI, HIRAGANA, KATAKANA, LATIN, DIGIT, OTHER = range(6)


@cache
def script(char: str) -> int:
    """Which of the six scripts above this character belongs to."""
    if is_kanji(char) or char == "々":
        return KANJI
    if "ぁ" <= char <= "ゞ":
        return HIRAGANA
    if "ァ" <= char <= "ヾ" and char != "・":
        return KATAKANA
    if char.isascii() and char.isalnum():
        return DIGIT if char.isdigit() else LATIN
    return OTHER


def key(gram: str) -> int:
    """Up to three characters as one integer."""
    number = 0
    for char in gram:
        number = number << 21 | ord(char)
    return number


@cache
def _plain(char: str) -> str:
    """Full-width and half-width forms share their statistics."""
    wide_or_narrow = unicodedata.decomposition(char).startswith(("<wide>", "<narrow>"))
    return unicodedata.normalize("NFKC", char)[-1] if wide_or_narrow else char


class Statistics:
    """The model. For each n-gram it holds the chance that the last character continues the word of those
    before it (for one character: its frequency), and the chance left over for the next shorter context."""

    def __init__(self) -> None:
        arrays = load_arrays("statistics", VERSION)
        # Memory views give plain numbers, several times faster than indexing an array.
        self._keys = arrays["keys"].data
        self._chance = arrays["chance"].data
        self._rest = arrays["rest"].data
        self._starts = arrays["starts"].data
        self._affinity: list[list[float]] = arrays["affinity"].tolist()
        self.log_chance = lru_cache(1 << 14)(self._log_chance)

    def log_prior(self, chars: Iterable[str]) -> Floats:
        """The log frequency of each character in running text."""
        return self.log_next("", chars)

    def log_next(self, before: str, chars: Iterable[str]) -> Floats:
        """The log probability of each character after this text."""
        return np.array([self._log_chance(before[-2:], char) for char in chars])

    def _log_chance(self, before: str, char: str) -> float:
        """The log probability of one character after at most two others."""
        before, char = "".join(map(_plain, before)), _plain(char[0])
        index = self._find(char)
        if not before:
            return math.log(self._chance[index] if index >= 0 else UNKNOWN)
        chance = self._starts[index] if index >= 0 else UNKNOWN
        chance *= self._affinity[script(before[-1])][script(char)]
        for length in range(1, len(before) + 1):
            context = self._find(before[-length:])
            if context < 0:
                break
            index = self._find(before[-length:] + char)
            chance = chance * self._rest[context] + (self._chance[index] if index >= 0 else 0.0)
        return math.log(chance)

    def _find(self, gram: str) -> int:
        wanted = key(gram)
        index = bisect_left(self._keys, wanted)
        return index if index < len(self._keys) and self._keys[index] == wanted else -1


@cache
def statistics() -> Statistics:
    """The shared model, loaded on first use."""
    return Statistics()
