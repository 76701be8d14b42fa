"""Which of the lines that were read are text, and which are the blots, holes and ornaments marked with it."""

import unicodedata
from collections.abc import Sequence

import numpy as np

from kanjidesk.core.arrays import Mask
from kanjidesk.language.statistics import DIGIT, KANJI, LATIN, script
from kanjidesk.page.find.cores import LONG, SURE, WORD, Core
from kanjidesk.page.find.detection import TINY
from kanjidesk.page.find.glance import Glance
from kanjidesk.page.find.measures import pairs
from kanjidesk.page.model import Line

POSSIBLE = 0.6
"""The detector's confidence from which a line may be text without reading clearly."""
# Mean confidences of a line's characters. The first will do where there is no better line to compare with.
_FAINTLY_LEGIBLE, _LEGIBLE, _CLEAR = 0.33, 0.5, 0.85
_WORDED = 3  # A line reads as words if it has more different clear letters than this, or
_WORDED_SHARE = 0.25  # than this share of its length.
_FELLOWS = 0.6, 1.35  # Lines within these multiples of each other's size may be one type.
_IN_LINE = 0.3  # Ems by which their middles differ if they stand in one row or column.
_SCATTERED = 12  # Type this many times larger than the marks that it is made of is a scatter of spots.
_REPEATS = 4  # In a scene, more characters than this, most of them the same, are a pattern.
_LABEL = 3.5  # Small print with a kanji, or two letters or figures, in so many characters is no ruby.
_LIKE_RUBY = "一二三上下力口夕工八卜才千〇oO0"  # Like kana, 圏点 or the reading marks of 漢文.
_DASHES = "―—－-ー一"
_LIKE_DUST = "・.,、。'`:|｜lI"  # Or like a piece of a rule.


class Sieve:
    """Judges the lines of a sheet by the detector, by how they read, and by those that read as words."""

    def __init__(self, lines: Sequence[tuple[Core, Line]], glance: Glance) -> None:
        worded = [core for core, line in lines if _is_worded(line)]
        self._glance, self._sizes = glance, np.array([core.size for core in worded])
        self._across = np.arange(len(worded)), np.array([not core.vertical for core in worded], np.intp)
        self._middles = np.array([core.middle for core in worded])
        # Chance shapes in a photograph are never read as words.
        self.finds_text = glance.plain or bool(worded) or any(self._is_sure(*each) for each in lines)

    def is_text(self, core: Core, line: Line) -> bool:
        confidence, has_letters = _confidence(line), any(map(str.isalnum, line.text))
        if core.size <= TINY or self._is_pattern(line):
            return False
        if not len(self._sizes):
            is_dubious = core.sure < POSSIBLE or core.size > _SCATTERED * self._glance.em
            return confidence >= (_CLEAR if is_dubious else 0 if core.ems > LONG else _FAINTLY_LEGIBLE)
        fellows = self.fellows(core)
        in_line = np.abs(pairs(self._middles - core.middle))[self._across] < _IN_LINE * self._sizes
        if (fellows if core.ems > LONG else fellows & in_line).any():
            return core.sure > POSSIBLE or confidence > _LEGIBLE
        if core.sure < POSSIBLE or (core.ems < WORD and not (fellows.any() and has_letters)):
            return confidence > _CLEAR and has_letters
        return core.sure > SURE or (confidence > _LEGIBLE and has_letters)

    def fellows(self, core: Core) -> Mask:
        """Which of the lines that read as words are of this one's size."""
        return np.asarray((core.size > _FELLOWS[0] * self._sizes) & (core.size < _FELLOWS[1] * self._sizes))

    def _is_sure(self, core: Core, line: Line) -> bool:
        is_legible = _confidence(line) > _FAINTLY_LEGIBLE and not self._is_pattern(line)
        return core.sure > SURE and core.ems > WORD and is_legible

    def _is_pattern(self, line: Line) -> bool:
        text = "".join(unicodedata.normalize("NFKC", line.text).casefold().split())
        if self._glance.plain or len(text) <= _REPEATS or _confidence(line) > _CLEAR:
            return False
        return any(char.isalnum() and text.count(char) > len(text) / 2 for char in set(text))


def is_label(line: Line) -> bool:
    """Ruby is in kana, so small print that is surely something else is a line of its own."""
    sure = [char.text for char in line.chars if char.confidence > _CLEAR and char.text not in _LIKE_RUBY]
    worded = sum({KANJI: 2, LATIN: 1, DIGIT: 1}.get(script(char), 0) for char in sure) / 2
    return worded >= max(1, len(line.chars) / _LABEL)


def is_clear(line: Line) -> bool:
    """Whether a mark that the detector passed over is text. A dash is, as in a table's cell."""
    return line.text in _DASHES or (_confidence(line) > _CLEAR and line.text not in _LIKE_DUST)


def _confidence(line: Line) -> float:
    confidences = [char.confidence for char in line.chars if not char.text.isspace()]
    return sum(confidences) / len(confidences)


def _is_worded(line: Line) -> bool:
    sure = {char.text for char in line.chars if char.confidence > _CLEAR and char.text.isalnum()}
    return len(sure) > max(1, min(_WORDED_SHARE * len(line.chars), _WORDED))
