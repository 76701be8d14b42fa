"""What the inspector is asked and what the methods find. This runs on the worker, without widgets."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.gui.inspect.template_choice import (
    Choice,
    Pictures,
    Surroundings,
    drawn,
    scanned_pictures,
    typed_pictures,
)
from kanjidesk.matching.comparison import FRAME, prepare, rivals
from kanjidesk.matching.difference import Difference, difference
from kanjidesk.matching.fft import Correlation
from kanjidesk.matching.hierarchy import HierarchyMatcher
from kanjidesk.matching.matcher import Explanation, Matcher, Settings
from kanjidesk.matching.methods import METHODS
from kanjidesk.matching.normalising import normalised
from kanjidesk.matching.pictures import as_pictures
from kanjidesk.matching.relief import Relief
from kanjidesk.matching.templates import Font
from kanjidesk.page.model import Char

DIFFERENCE = "difference"
"""The one view that is no method's."""

Scores = dict[str, list[float]]


@dataclass(frozen=True, slots=True)
class Question:
    """``subject`` is a page's character or a typed one. ``shown`` are places in ``texts``."""

    subject: Char | str
    texts: tuple[str, ...]
    shown: tuple[int, ...]
    view: str
    settings: Settings
    choice: Choice
    around: Surroundings


class Rival(NamedTuple):
    text: str
    similarity: float
    impressions: int


@dataclass(frozen=True, slots=True)
class Finding:
    """Why the glyph does or does not match one candidate, whose template is this many ``impressions``.

    ``names`` are what the explanation's numbers stand for. ``rival`` is the best of the other candidates.
    """

    text: str
    explanation: Explanation | Difference
    names: tuple[str, ...] = ()
    impressions: int = 0
    font: str = ""
    rival: Rival | None = None
    floor: float = 0.0
    relief: Relief | None = None
    pictures: tuple[Floats, ...] = ()
    """The glyph and the template, unsampled."""


class Comparison:
    """The answer to one question. A method is scored once, so every figure of it agrees with the list."""

    def __init__(self, question: Question) -> None:
        self.question = question
        self._scores: Scores = {}

    @cached_property
    def pictures(self) -> Pictures:
        asked = self.question
        if isinstance(asked.subject, str):
            return typed_pictures(
                asked.subject, asked.texts, asked.choice, max(FRAME, *asked.settings.samples)
            )
        return scanned_pictures(asked.subject, asked.texts, asked.choice, asked.around)

    def findings(self) -> list[Finding]:
        if self.question.view == DIFFERENCE:
            return [found] if (found := self.difference()) else []
        prepared = self._prepared(self.question.view)
        scores = self._scored(self.question.view, prepared)
        return [self._finding(place, *prepared, scores) for place in self.question.shown]

    def scores(self) -> Scores:
        """Each method's similarity for each candidate."""
        return {method: self._scored(method) for method in METHODS}

    def difference(self) -> Finding | None:
        """Between the two that are shown, or else the one that is and the likeliest other."""
        texts, shown, pictures = self.question.texts, self.question.shown, self.pictures
        if len(texts) < 2:
            return None
        pair = list(shown) if len(shown) == 2 else [0, shown[0] or 1]
        # An impression beside a drawn template would differ wherever their fonts do.
        count = min(pictures.counts[place] for place in pair)
        as_scanned = (pictures.templates if count else pictures.printed)[pair]
        sharp = pictures.sharp[pair] if pictures.sharp[pair].any((1, 2)).all() else as_scanned
        found = difference(pictures.glyph, sharp, as_scanned)
        names = tuple(texts[place] for place in pair)
        return Finding(names[0], found, names, count, pictures.font.name)

    def _prepared(self, method: str) -> tuple[Matcher, Floats]:
        pictures, scanned = self.pictures, not isinstance(self.question.subject, str)
        settings = self.question.settings
        return prepare(method, settings, pictures.font, pictures.glyph, pictures.templates, scanned=scanned)

    def _scored(self, method: str, prepared: tuple[Matcher, Floats] | None = None) -> list[float]:
        if method not in self._scores:
            (matcher, glyph), count = prepared or self._prepared(method), len(self.question.texts)
            scores = matcher.score(glyph[None], np.arange(rivals(method, count))[None])
            self._scores[method] = scores[0, :count].tolist()
        return self._scores[method]

    def _finding(self, place: int, matcher: Matcher, glyph: Floats, scores: list[float]) -> Finding:
        asked, pictures = self.question, self.pictures
        among = [place, *(other for other in range(rivals(asked.view, len(asked.texts))) if other != place)]
        own = asked.subject if isinstance(asked.subject, str) else "?"
        names = tuple((*asked.texts, own)[other] for other in among)
        if isinstance(matcher, HierarchyMatcher):
            names, matcher = self._among_all(asked.texts[place], matcher)
            among = [names.index(asked.texts[place])]
        why = replace(matcher.explain(glyph, np.array(among)), similarity=scores[place])
        others = zip(asked.texts, scores, pictures.counts, strict=True)
        rest = [Rival(*each) for at, each in enumerate(others) if at != place]
        return Finding(
            asked.texts[place],
            why,
            names,
            pictures.counts[place],
            pictures.font.name,
            max(rest, key=lambda other: other.similarity, default=None),
            matcher.floor,
            Relief(why.surface) if isinstance(why, Correlation) else None,
            (pictures.glyph, pictures.templates[place]),
        )

    def _among_all(self, text: str, few: HierarchyMatcher) -> tuple[tuple[str, ...], HierarchyMatcher]:
        """The hierarchy narrows a whole font down, so it is shown doing that, with the candidates put in."""
        font, asked = self.pictures.font, self.question
        extra = "" if len(text) == 1 and text in font.templates[0] else text
        names, whole = _hierarchy(font, extra, not isinstance(asked.subject, str))
        pairs = [(names.index(each), at) for at, each in enumerate(asked.texts) if each in names]
        places, theirs = np.array(pairs).T
        return names, whole.with_templates(places, few, theirs)


@lru_cache(maxsize=2)
def _hierarchy(font: Font, extra: str, scanned: bool) -> tuple[tuple[str, ...], HierarchyMatcher]:
    chars, glyphs = font.templates
    names = (*chars, extra) if extra else tuple(chars)
    if extra:
        glyphs = np.concatenate([glyphs, drawn(font, extra, glyphs.shape[1])[None]])
    pictures = as_pictures(glyphs)
    return names, HierarchyMatcher(normalised(pictures).pictures if scanned else pictures, Settings())
