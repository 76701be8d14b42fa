"""What the inspector is asked and what it finds out. There are no widgets here: this runs on the worker."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np

from kanjidesk.core.arrays import Coverage, Floats
from kanjidesk.core.fonts import SANS, SERIF
from kanjidesk.matching.comparison import FRAME, prepare, rivals
from kanjidesk.matching.fft import Correlation
from kanjidesk.matching.hierarchy import HierarchyMatcher
from kanjidesk.matching.matcher import Explanation, Settings
from kanjidesk.matching.methods import METHODS
from kanjidesk.matching.pictures import as_pictures, boxed, cleaned, flat, resample, unit
from kanjidesk.matching.relief import Relief
from kanjidesk.matching.templates import Font, open_font


@dataclass(frozen=True, slots=True)
class Question:
    """``subject`` is a page's glyph or a typed character. ``shown`` are places in ``texts``."""

    subject: Coverage | str
    texts: tuple[str, ...]
    shown: tuple[int, ...]
    method: str
    settings: Settings
    font: Path | None
    """None takes the bundled font that is more like the glyph."""


@dataclass(frozen=True, slots=True)
class Finding:
    """Why the glyph does or does not match one candidate. ``names`` are what its numbers stand for."""

    text: str
    explanation: Explanation
    names: tuple[str, ...]
    relief: Relief | None


@dataclass(frozen=True, slots=True)
class Study:
    """The pictures that a question is about. The template of a character that the font lacks is blank."""

    question: Question
    font: Font
    glyph: Floats
    templates: Floats

    def findings(self) -> list[Finding]:
        return [self._finding(place) for place in self.question.shown]

    def scores(self) -> dict[str, list[float]]:
        """Each method's similarity for each candidate."""
        count, table = len(self.templates), {}
        for method in METHODS:
            matcher, glyph = prepare(method, self.question.settings, self.font, self.glyph, self.templates)
            scores = matcher.score(glyph[None], np.arange(rivals(method, count))[None])
            table[method] = scores[0, :count].tolist()
        return table

    def _finding(self, place: int) -> Finding:
        method, texts = self.question.method, self.question.texts
        if method == "hierarchy":
            return self._among_all(texts[place])
        matcher, glyph = prepare(method, self.question.settings, self.font, self.glyph, self.templates)
        among = [place, *(other for other in range(rivals(method, len(texts))) if other != place)]
        explanation = matcher.explain(glyph, np.array(among))
        own = self.question.subject if isinstance(self.question.subject, str) else "?"
        relief = Relief(explanation.surface) if isinstance(explanation, Correlation) else None
        return Finding(texts[place], explanation, tuple((*texts, own)[other] for other in among), relief)

    def _among_all(self, text: str) -> Finding:
        """The hierarchy is a way of narrowing a whole font down, so it is shown doing that."""
        chars, _ = self.font.templates
        names, matcher = _hierarchy(self.font, "" if len(text) == 1 and text in chars else text)
        return Finding(text, matcher.explain(boxed(self.glyph), np.array([names.index(text)])), names, None)


@lru_cache(maxsize=2)
def _hierarchy(font: Font, extra: str) -> tuple[tuple[str, ...], HierarchyMatcher]:
    chars, pictures = font.templates
    names = (*chars, extra) if extra else tuple(chars)
    if extra:
        pictures = np.concatenate([pictures, _template(font, extra, pictures.shape[1])[None]])
    return names, HierarchyMatcher(as_pictures(pictures), Settings())


@lru_cache(maxsize=1024)
def _template(font: Font, text: str, size: int) -> Coverage:
    return font.draw(text, size) if font.has(text) else np.zeros((size, size), np.uint8)


def _most_like(glyph: Floats, pictures: list[Coverage]) -> int:
    vectors = unit(flat(resample(boxed(np.stack([glyph, *map(as_pictures, pictures)])), 24, blur=0.5)))
    return int((vectors[1:] @ vectors[0]).argmax())


def open_bundled_fonts() -> None:
    """Do ahead of time what would slow the first selection."""
    for path in (SANS, SERIF):
        open_font(path).draw("字")


def study(question: Question) -> Study:
    """Draw the pictures. A typed character is drawn as ``compare`` draws it, so the two agree."""
    subject, texts = question.subject, question.texts
    font = open_font(question.font or SANS)
    if isinstance(subject, str):
        size = max(FRAME, *question.settings.samples)
        pictures = as_pictures(np.stack([_template(font, text, size) for text in (subject, *texts)]))
        return Study(question, font, pictures[0], pictures[1:])
    glyph, size = cleaned(subject), len(subject)
    if question.font is None:
        fonts = (font, open_font(SERIF))
        font = fonts[_most_like(glyph, [_template(each, texts[0], size) for each in fonts])]
    return Study(
        question, font, glyph, as_pictures(np.stack([_template(font, text, size) for text in texts]))
    )
