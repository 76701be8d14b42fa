"""Characters that only their size beside others tells apart: o from O, and っ from つ."""

import math
from statistics import median

from kanjidesk.core.charsets import is_half_width
from kanjidesk.page.model import GLYPH_EM
from kanjidesk.page.recognise.lattice import Lattice, Span

_SHORT, _TALL, _EITHER = "aemnr", "bdhkABDEFGHKLMNPRT23456789", "cosuvwxzCOSUVWXZ"
_X_HEIGHT = 0.7  # Of a tall letter's height.
_WRONG_CASE = 30.0  # The log cost of a letter's height, for each unit of its log ratio beyond the midway.
# Letters this near, in pixels, whose heights have a log ratio under this, are of one size of type and case.
_NEAR, _LEVEL = 2 * GLYPH_EM, 0.1
# The sizes, against a line's usual kana, that part large kana from small ones in nine fonts.
_KANA_SIZES = {"つっ": 0.9, "やゃ": 0.96, "ゆゅ": 0.94, "よょ": 0.92, "ツッ": 0.8, "ヤャ": 0.91, "ユュ": 0.93}
_HALF_WIDTH_SIZES = {"ﾔｬ": 0.93, "ﾖｮ": 0.76, "ﾂｯ": 0.86, "ｱｧ": 0.89, "ｲｨ": 0.93, "ｵｫ": 0.94}  # In eight.
_MIDWAY = {
    char: (size, -1 if char == pair[0] else 1)
    for pair, size in (_KANA_SIZES | _HALF_WIDTH_SIZES).items()
    for char in pair
}
_WRONG_SIZE, _LEEWAY = 70.0, 0.02  # As _WRONG_CASE; and the log ratio that costs nothing.


class Sizes:
    """``firsts`` is the line's reading by ink alone. Kana are measured only in regular type."""

    def __init__(self, lattice: Lattice, firsts: dict[Span, str], is_regular: bool) -> None:
        self._lattice = lattice
        # The letters of one height only: each one's place, its height, and what parts the cases by that.
        self._letters = [
            (char, lattice.middle(span), height, height * _X_HEIGHT ** (0.5 if char in _TALL else -0.5))
            for span, char in firsts.items()
            if char in _SHORT + _TALL and not lattice.strip.vertical and (height := lattice.height(span))
        ]
        self._midway = median(midway for *_, midway in self._letters) if len(self._letters) > 2 else None
        kana = [self._size(span) for span, char in firsts.items() if "ぁ" <= char <= "ヶ"]
        self._kana = median(kana) if is_regular and len(kana) > 3 else None
        narrow = [self._size(span) for span, char in firsts.items() if "ｱ" <= char <= "ﾝ"]
        self._half_width = median(narrow) if len(narrow) > 3 else None
        self.judged = _EITHER * bool(self._letters) + "".join(filter(self._usual_size, _MIDWAY))
        """The characters that there is something to measure against."""

    def misfit(self, char: str, span: Span) -> float:
        """The log cost of one of those having the size of this span."""
        if char in _MIDWAY and (usual := self._usual_size(char)):
            size, sign = _MIDWAY[char]
            return _WRONG_SIZE * max(sign * math.log(self._size(span) / usual / size) - _LEEWAY, 0)
        if not (midway := self._between_cases(span)):
            return 0.0
        ratio = math.log(self._lattice.height(span) / midway)
        return _WRONG_CASE * max(ratio if char.islower() else -ratio, 0)

    def _usual_size(self, kana: str) -> float | None:
        return self._half_width if is_half_width(kana) else self._kana

    def _size(self, span: Span) -> int:
        return max(self._lattice.length(span), self._lattice.height(span))

    def _between_cases(self, span: Span) -> float | None:
        """Neighbours of the same height count before the line as a whole, for small capitals' sake."""
        middle, height = self._lattice.middle(span), self._lattice.height(span)
        level = [
            midway
            for char, place, its_height, midway in self._letters
            if 0 < abs(place - middle) < _NEAR
            and char.isalpha()
            and abs(math.log(its_height / height)) < _LEVEL
        ]
        return median(level) if level else self._midway
