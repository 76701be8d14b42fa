"""The regular spacing and heights of type, which settle what shape alone cannot.

In a column each stroke of 二 or 三 is a perfect 一, and so is the bar of 」. Only place tells them apart.
Likewise its height among letters tells o from O, and its size among kana っ from つ.
"""

import math
from bisect import bisect_left
from itertools import pairwise
from statistics import median

from kanjidesk.page.model import GLYPH_EM
from kanjidesk.page.recognise.lattice import Lattice, Span
from kanjidesk.page.recognise.network import labels_of, network

_BARS = ("一", "二", "三")
_FULL_LENGTH = 0.72 * GLYPH_EM  # A character this long is centred in its cell.
_NEAREST = 0.78  # Of the pitch: how near two kanji or kana come, middle to middle.
_CROWDING = 0.6  # Log cost for each pixel nearer.
_REGULAR = 2.5  # Pixels by which the steps of type differ from their pitch, at the median.
_SPREAD = 3.0  # Pixels by which a bar numeral lies off the middle of its cell.
_SHORT, _TALL, _EITHER = "aemnr", "bdhkABDEFGHKLMNPRT23456789", "cosuvwxzCOSUVWXZ"
_X_HEIGHT = 0.7  # Of a tall letter's height.
_WRONG_CASE = 30.0  # The log cost of a letter's height, for each unit of its log ratio beyond the midway.
# The sizes, against a line's usual kana, that part large kana from small ones in nine fonts.
_KANA_SIZES = {"つっ": 0.9, "やゃ": 0.96, "ゆゅ": 0.94, "よょ": 0.92, "ツッ": 0.8, "ヤャ": 0.91, "ユュ": 0.93}
_MIDWAY = {char: (size, -1 if char == pair[0] else 1) for pair, size in _KANA_SIZES.items() for char in pair}
_WRONG_SIZE, _LEEWAY = 70.0, 0.02  # As _WRONG_CASE; and the log ratio that costs nothing.
_MOST_OFF = 8.0  # The log cost of lying anywhere else.


class Pitch:
    """Measured on the best cutting by ink. ``step`` is the usual distance between two characters' middles."""

    def __init__(self, lattice: Lattice) -> None:
        self._lattice, texts, path = lattice, network().texts, lattice.best_path()
        firsts = {span: texts[lattice.edges[span].classes[0]] or " " for span in path}
        self._midway = self._between_cases(firsts)
        middles = [
            lattice.middle(span)
            if lattice.length(span) > _FULL_LENGTH and firsts[span] not in _BARS
            else math.nan
            for span in path
        ]
        steps = sorted(b - a for a, b in pairwise(middles) if b - a < 1.6 * GLYPH_EM)
        self.step = median(steps) if len(steps) > 1 else 1.1 * GLYPH_EM
        self.is_regular = len(steps) > 1 and median(abs(step - self.step) for step in steps) < _REGULAR
        self._nearest = _NEAREST * (steps[len(steps) // 3] if len(steps) > 2 else GLYPH_EM)
        self._crowding = _CROWDING * (lattice.strip.vertical or (self.is_regular and len(steps) > 3))
        on_grid = self.is_regular and lattice.strip.vertical
        self._anchors = [middle for middle in middles if on_grid and not math.isnan(middle)]
        kana = [self._size(span) for span, char in firsts.items() if "ぁ" <= char <= "ヶ"]
        self._kana = median(kana) if self.is_regular and len(kana) > 3 else None
        chars = _EITHER * bool(self._midway) + "".join(_MIDWAY) * bool(self._kana)
        self.judged = labels_of(chars + "".join(_BARS) * bool(self._anchors))
        """The classes that ``fit`` has something to say about."""

    def _size(self, span: Span) -> int:
        return max(self._lattice.length(span), self._lattice.height(span))

    def _between_cases(self, firsts: dict[Span, str]) -> float | None:
        """The height that parts small letters from capitals, if a row has letters to measure it by."""
        heights = [
            self._lattice.height(span) * _X_HEIGHT ** (0.5 if char in _TALL else -0.5)
            for span, char in firsts.items()
            if char in _SHORT + _TALL
        ]
        return median(heights) if len(heights) > 2 and not self._lattice.strip.vertical else None

    def crowding(self, distance: float) -> float:
        """The log score of two full-sized characters whose middles are this far apart."""
        return -self._crowding * max(self._nearest - distance, 0)

    def fit(self, char: str, span: Span) -> float:
        """The log score of a character's height, or of its place among the cells that others mark out."""
        if self._midway and char in _EITHER:
            ratio = math.log(self._lattice.height(span) / self._midway)
            return -min(_WRONG_CASE * max(ratio if char.islower() else -ratio, 0), _MOST_OFF)
        if self._kana and char in _MIDWAY:
            midway, sign = _MIDWAY[char]
            beyond = sign * math.log(self._size(span) / self._kana / midway) - _LEEWAY
            return -min(_WRONG_SIZE * max(beyond, 0), _MOST_OFF)
        if char not in _BARS or not self._anchors:
            return 0.0
        middle = self._lattice.middle(span)
        after = bisect_left(self._anchors, middle)
        near = self._anchors[max(after - 1, 0) : after + 1]
        steps = [self.step]
        if len(near) == 2:  # A long run is measured best between its two ends.
            steps.append((near[1] - near[0]) / max(round((near[1] - near[0]) / self.step), 1))
        off = min(abs(math.remainder(middle - anchor, step)) for anchor in near for step in steps)
        return -min((off / _SPREAD) ** 2 / 2, _MOST_OFF)
