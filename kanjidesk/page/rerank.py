"""Reading a page's glyphs by one paper's method alone, against templates from fonts."""

import os
from functools import lru_cache

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.core.candidate import Candidate
from kanjidesk.core.fonts import SANS, SERIF
from kanjidesk.language.statistics import statistics
from kanjidesk.matching.matcher import Matcher
from kanjidesk.matching.methods import METHODS, find_method
from kanjidesk.matching.pictures import as_pictures, boxed
from kanjidesk.matching.templates import TURNED_IN_COLUMNS, Font, open_font
from kanjidesk.page.model import Page
from kanjidesk.page.rewrite import chars_of, with_candidates, with_chars

TOP = 10
BATCH = 256
PRIOR_WEIGHT = 0.5
"""How much frequency counts. It settles shapes that print alike, such as 力 and カ."""
REJECTED = 0.5
"""A rejected glyph keeps its best guess at this share of the confidence, so that it is marked as doubtful."""


@lru_cache(maxsize=1)
def _matcher(method: str, fonts: tuple[Font, ...]) -> tuple[str, Floats, Matcher]:
    """The templates' characters, their log frequencies, and the method holding their pictures."""
    chars, pictures = "", []
    for font in fonts:
        own, upright = font.templates
        turned = [at for at, char in enumerate(own) if char in TURNED_IN_COLUMNS]
        chars += own + "".join(own[at] for at in turned)
        pictures += [upright, np.rot90(upright[turned], -1, axes=(1, 2))]
    matcher = METHODS[method].build(as_pictures(np.concatenate(pictures)), METHODS[method].reading)
    return chars, statistics().log_prior(chars), matcher


def rerank(page: Page, method: str, font: str | os.PathLike[str] | None = None) -> Page:
    """The page with every glyph classified by this method, against this font or both bundled ones."""
    temperature = find_method(method).temperature
    fonts = tuple(map(open_font, (SANS, SERIF) if font is None else (font,)))
    chars = chars_of(page)
    glyphs = [(at, char.glyph) for at, char in enumerate(chars) if char.glyph is not None]
    changes = {}
    for start in range(0, len(glyphs), BATCH):
        texts, priors, matcher = _matcher(method, fonts)
        places, batch = zip(*glyphs[start : start + BATCH], strict=True)
        ranking = matcher.rank(boxed(as_pictures(np.stack(batch))), TOP)
        odds = (ranking.scores - ranking.scores[:, :1]) / temperature + PRIOR_WEIGHT * priors[ranking.indices]
        for at, indices, weights, rejected in zip(
            places, ranking.indices, np.exp(odds), ranking.rejected, strict=True
        ):
            # A character in several fonts counts once, at its best.
            ranked: dict[str, float] = {}
            for column in np.argsort(-weights):
                ranked.setdefault(texts[indices[column]], float(weights[column]))
            scale = (REJECTED if rejected else 1) / sum(ranked.values())
            changes[at] = with_candidates(chars[at], (Candidate(t, w * scale) for t, w in ranked.items()))
    return with_chars(page, changes)
