"""The document pass: a document's confident glyphs become the templates that reread its doubtful ones.

The cascade finds the templates that a doubtful glyph could be. How well it fits each, beside the document's
own noise, is then weighed with what the reader thought. A character with no template loses nothing by that.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from kanjidesk.core.arrays import Coverage, Floats
from kanjidesk.core.candidate import Candidate
from kanjidesk.matching import likeness
from kanjidesk.matching.cascade import Cascade
from kanjidesk.matching.fft import CoarseSearch
from kanjidesk.matching.matcher import best
from kanjidesk.matching.pictures import TINY, centred, from_glyphs, resample, spread_of
from kanjidesk.page.adapt.impressions import glyphs_of, sure_glyphs
from kanjidesk.page.adapt.lookalikes import OwnGlyph, shape_name
from kanjidesk.page.adapt.own_glyphs import OwnGlyphs
from kanjidesk.page.adapt.reweighing import reweighed, trust_in_place
from kanjidesk.page.model import DOUBTFUL_BELOW, Char, Page
from kanjidesk.page.rewrite import chars_of, with_candidates, with_chars

IMPRESSIONS = 4
"""How many of a character's latest confident glyphs are averaged into its template."""
MOST_CHARACTERS = 2500
"""Whose impressions are kept. Those not seen for longest are forgotten."""
MOST_REREAD = 120
"""Of a page's doubtful glyphs, the most doubtful."""
NEIGHBOURS = 5
"""Templates are made only for characters that are among the nearest few to some doubtful glyph."""
RIVALS = 3
"""How many of the tournament's templates have their fit measured."""
NEUTRAL = 1.8
"""The mismatch, in multiples of the noise, that speaks neither for a template nor against it."""
SLOPE = 3.0
"""Log odds for each factor e by which the mismatch is less than that."""
MOST_FOR, MOST_AGAINST = 2.5, 1.5
"""Log odds, since an impression may itself be misread or stained."""
DEFEAT = 10.0
"""Log odds that a template loses for each unit by which it lost the tournament."""
UNLISTED = 0.01
"""The reader's least belief in any character that the document is known to hold."""
CLEARLY = 1.5
"""A reading is changed only for one that is this many times likelier."""
NOISIEST = 0.14
"""Beyond this the glyphs are not impressions of type, but handwriting."""


@dataclass(frozen=True, slots=True)
class Fit:
    """How a glyph fits one character's template."""

    text: str
    mismatch: float
    """In multiples of what two impressions of one character show."""
    defeat: float


class DocumentFont:
    """What one document's type looks like. Give it the pages in order."""

    def __init__(self, own_glyphs: Iterable[OwnGlyph] = ()) -> None:
        self._own = OwnGlyphs(own_glyphs)
        self._impressions: dict[str, list[Coverage]] = {}
        self._borrowed: set[str] = set()
        self._sketches: dict[str, Floats] = {}
        """A coarse picture of each character, once a search has needed it."""

    def reread(self, page: Page) -> Page:
        """Learn from this page, and return it with its doubtful glyphs and the user's own read again."""
        chars = chars_of(page)
        self._learn(chars)
        doubtful = sorted(
            (char.confidence, at, char.glyph)
            for at, char in enumerate(chars)
            if char.confidence < DOUBTFUL_BELOW and char.glyph is not None
        )[:MOST_REREAD]
        if not (doubtful or self._own):
            return page
        noise = likeness.noise(self._impressions.values())
        changes = {}
        if doubtful and self._impressions and noise < NOISIEST:
            _, places, glyphs = zip(*doubtful, strict=True)
            fits = zip(places, self._fits(glyphs, noise), strict=True)
            changes = {at: _weighed(chars[at], each) for at, each in fits}
        return with_chars(page, changes | self._own.find(chars, noise))

    def _learn(self, chars: Sequence[Char]) -> None:
        # A glyph is a view that keeps its whole line in memory, so those of the page before are now copied.
        for text in self._borrowed:
            self._impressions[text] = [glyph.copy() for glyph in self._impressions[text]]
        seen = sure_glyphs(chars)
        for text, own in seen.items():
            spread = glyphs_of(spread_of(own, IMPRESSIONS))
            self._impressions[text] = (self._impressions.pop(text, []) + spread)[-IMPRESSIONS:]
        for text in list(self._impressions)[:-MOST_CHARACTERS]:
            del self._impressions[text]
            self._sketches.pop(text, None)
        self._borrowed = seen.keys() & self._impressions.keys()

    def _fits(self, glyphs: Sequence[Coverage], noise: float) -> list[list[Fit]]:
        """For each glyph, the templates that the cascade puts first."""
        known = list(self._impressions)
        if new := [text for text in known if text not in self._sketches]:
            made = _sketches([self._impressions[text][-1] for text in new])
            self._sketches.update(zip(new, map(np.copy, made), strict=True))
        nearest = best(_sketches(glyphs) @ np.array([self._sketches[text] for text in known]).T, NEIGHBOURS)
        texts = [known[at] for at in sorted(set(nearest.ravel().tolist()))]
        counts = np.array([len(self._impressions[text]) for text in texts])
        impressions = _pictures([glyph for text in texts for glyph in self._impressions[text]])
        templates = np.add.reduceat(impressions, counts.cumsum() - counts) / counts[:, None, None].astype("f")

        pictures = _pictures(glyphs)
        among, scores, _ = Cascade(templates).rank(pictures, thorough=False)
        among, scores = among[:, :RIVALS], scores[:, :RIVALS]
        gaps = likeness.mismatch(likeness.outlines(pictures), likeness.outlines(templates)[among])
        # A mean of n impressions holds 1/n of the noise of one.
        gaps = gaps / (noise * (1 + 1 / counts[among]) / 2)
        return [
            [Fit(texts[index], gap, defeat) for index, gap, defeat in zip(*row, strict=True)]
            for row in zip(among.tolist(), gaps.tolist(), (scores[:, :1] - scores).tolist(), strict=True)
        ]


def _sketches(glyphs: Sequence[Coverage]) -> Floats:
    """Coarse vectors. Their lines have placed the glyphs well enough for these."""
    return from_glyphs(CoarseSearch.vectors, glyphs)


def _pictures(glyphs: Sequence[Coverage]) -> Floats:
    return from_glyphs(lambda pictures: centred(resample(pictures, likeness.MESH)), glyphs)


def _weighed(char: Char, fits: Sequence[Fit]) -> Char:
    """The character with the templates' evidence multiplied into its candidates."""
    evidence: dict[str, float] = {}
    trust = trust_in_place(char)
    beliefs = {candidate.text: candidate.confidence / trust for candidate in char.candidates}
    unlisted = max(1 - sum(beliefs.values()), 0)
    for fit in fits:
        weight = min(SLOPE * math.log(NEUTRAL / max(fit.mismatch, TINY)), MOST_FOR) - DEFEAT * fit.defeat
        name = shape_name(fit.text)
        evidence[name] = max(weight, evidence.get(name, -MOST_AGAINST))
        listed = [text for text in beliefs if shape_name(text) == name] or [fit.text]
        if weight > 0:
            beliefs[listed[0]] = max(beliefs.get(listed[0], 0), UNLISTED)
    odds = {text: belief * math.exp(evidence.get(shape_name(text), 0)) for text, belief in beliefs.items()}
    total = sum(odds.values()) + unlisted + TINY
    ranked = sorted(odds, key=lambda text: -odds[text])[: max(len(char.candidates), 2)]
    if odds[ranked[0]] < CLEARLY * odds.get(char.text, 0) or evidence.get(shape_name(ranked[0]), 0) <= 0:
        # A stain can spoil the fit of the right template, so a bad fit alone only lowers the confidence.
        ranked = [char.text, *(text for text in ranked if text != char.text)]
    weighed = reweighed(
        char, (Candidate(text, trust * odds.get(text, 0) / total) for text in ranked), "templates"
    )
    # No rival may stand above a reading that is kept. That is not the templates' doing, nor put down to them.
    level = (Candidate(each.text, min(each.confidence, weighed.confidence)) for each in weighed.candidates)
    return with_candidates(weighed, level)
