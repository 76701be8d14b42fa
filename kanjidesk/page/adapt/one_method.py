"""Reading a page's glyphs by one paper's method alone, against templates from fonts.

The reader gives each glyph's place, and none of its candidates has a say. The method ranks the shapes.
Size and position have been taken out of those, so they are weighed afterwards, with frequency.
"""

import math
import os
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats, Ints, Picture
from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import SMALL_KANA, is_kanji, widen
from kanjidesk.core.fonts import SANS, SERIF
from kanjidesk.language.statistics import statistics
from kanjidesk.matching.matcher import Matcher
from kanjidesk.matching.methods import METHODS, find_method
from kanjidesk.matching.normalising import MESH, normalised
from kanjidesk.matching.pictures import as_pictures, resample
from kanjidesk.matching.templates import Font, open_font
from kanjidesk.page.adapt.impressions import glyphs_of
from kanjidesk.page.adapt.scan_glyphs import ink_middle, own_size, scan_glyph
from kanjidesk.page.model import GLYPH_SIZE, Char, Page
from kanjidesk.page.rewrite import chars_of, with_candidates, with_chars

TOP = 10
"""Templates that are weighed for each glyph."""
BATCH = 256
REJECTED = 0.8
"""A rejected glyph keeps its best guess at this share of the confidence, so that it is marked as doubtful."""
PERFECT = 0.003
"""1 − similarity that even a glyph of the template's own font shows."""
SIZE_SCATTER = 0.1
"""How much a character's width or height differs from font to font, as a share of it."""
DROP_SCATTER = 0.07
"""And how much its place across a row does, in frames."""
PER_MEDIAN, OWN_FONT = 5.0, 0.3
"""Where a page's median gap is small, as in the templates' own font, the scatter is this many times that,
but at least this share of the above."""
MOST_MISFIT = 10.0
"""Log odds. Beyond this the line has been measured wrongly, or the sign is set in another way."""
LINE_SAMPLE, PAGE_SAMPLE = 6, 20
"""The fewest glyphs from which a line's error and a page's scatter are judged."""
_FULL_SIZED = str.maketrans("".join(SMALL_KANA.values()) + "cosvwxz", "".join(SMALL_KANA) + "COSVWXZ")


class _Templates(NamedTuple):
    """For each template: its character, log frequency, ink's spread (x, y) and place below the middle."""

    chars: str
    priors: Floats
    spreads: Floats
    drops: Floats
    matcher: Matcher


def _drops(font: Font) -> list[float]:
    """Every kanji stands level with 国."""
    level = font.drop("国")
    return [0 if is_kanji(char) else font.drop(char) - level for char in font.templates[0]]


@lru_cache(maxsize=1)
def _templates(method: str, fonts: tuple[Font, ...]) -> _Templates:
    entry, chars = METHODS[method], "".join(font.templates[0] for font in fonts)
    glyphs = np.concatenate([font.templates[1] for font in fonts])
    pictures, spreads = np.empty((len(chars), MESH, MESH), np.float32), np.empty((len(chars), 2), np.float32)
    for part in (slice(at, at + BATCH) for at in range(0, len(chars), BATCH)):
        pictures[part], spreads[part] = normalised(as_pictures(glyphs[part]), thin=entry.thinned)
    drops = [drop for font in fonts for drop in _drops(font)]
    matcher = entry.build(pictures, entry.reading)
    return _Templates(chars, statistics().log_prior(chars), spreads, np.array(drops), matcher)


def rerank(
    page: Page, picture: Picture | None, method: str, font: str | os.PathLike[str] | None = None
) -> Page:
    """The page with every glyph classified by this method, against this font or both bundled ones."""
    sharpness = find_method(method).sharpness
    fonts = tuple(map(open_font, (SANS, SERIF) if font is None else (font,)))
    chars = chars_of(page)
    if not (places := [at for at, char in enumerate(chars) if char.glyph is not None]):
        return page
    inked, templates = [chars[at] for at in places], _templates(method, fonts)
    among, scores, spreads = _matched(picture, inked, method, templates.matcher)
    texts = np.array([*templates.chars])[among]
    # Between a character and its small form the method sees only line weight, so size alone must decide.
    shapes = np.array([*templates.chars.translate(_FULL_SIZED)])[among]
    scores = np.where(shapes[:, :, None] == shapes[:, None], scores[:, None], 0).max(2)
    # Nor is that form a rival, or the same character in the other font.
    lead = scores[:, 0] - np.where(shapes == shapes[:, :1], 0, scores).max(1)
    rejected = (scores[:, 0] < templates.matcher.floor) | (lead < templates.matcher.margin)

    lengths = [len(line.chars) for block in page.blocks for line in block.lines]
    lines = np.repeat(np.arange(len(lengths)), lengths)[places]
    # A glyph is centred along its line, and what stands low in a row stands to the right in a column.
    drops = np.array([sum(ink_middle(glyph)) for glyph in glyphs_of(inked)]) / GLYPH_SIZE
    odds = templates.priors[among] - sharpness * np.log(1 - scores + PERFECT)
    odds -= _misfit(np.log(spreads[:, None] / templates.spreads[among]), SIZE_SCATTER, lines)
    odds -= _misfit((drops[:, None] - templates.drops[among])[..., None], DROP_SCATTER, lines)
    changes = {
        at: _read_as(char, row.tolist(), weights, REJECTED if refused else 1)
        for at, char, row, weights, refused in zip(places, inked, texts, odds.tolist(), rejected, strict=True)
    }
    return with_chars(page, changes)


def _matched(
    picture: Picture | None, chars: Sequence[Char], method: str, matcher: Matcher
) -> tuple[Ints, Floats, Floats]:
    """Each glyph's best templates and their similarities, and its ink's spread."""
    batches = []
    for at in range(0, len(chars), BATCH):
        glyphs = [
            resample(scan_glyph(picture, char, own_size(char)), MESH) for char in chars[at : at + BATCH]
        ]
        pictures, spreads = normalised(np.stack(glyphs), thin=METHODS[method].thinned)
        batches.append((*matcher.rank(pictures, TOP)[:2], spreads))
    among, scores, spreads = map(np.concatenate, zip(*batches, strict=True))
    return among, scores, spreads


def _misfit(gaps: Floats, scatter: float, lines: Ints) -> Floats:
    """Log odds (G, K) against templates that are off by these gaps (G, K, measures).

    What a line's best templates are all off by is an error in measuring the line, and does not count.
    """
    usual = np.tile(np.median(gaps[:, 0], axis=0), (len(gaps), 1))
    for line in np.flatnonzero(np.bincount(lines) >= LINE_SAMPLE):
        usual[lines == line] = np.median(gaps[lines == line, 0], axis=0)
    gaps = gaps - usual[:, None]
    if len(gaps) >= PAGE_SAMPLE:
        scatter = np.clip(PER_MEDIAN * np.median(np.abs(gaps[:, 0])), OWN_FONT * scatter, scatter)
    misfit: Floats = np.minimum(np.square(gaps / scatter).mean(2) / 2, MOST_MISFIT)
    return misfit


def _read_as(char: Char, texts: Sequence[str], log_odds: Sequence[float], share: float) -> Char:
    """A character that has several templates counts once, at its best."""
    odds: dict[str, float] = {}
    for weight, text in sorted(zip(log_odds, texts, strict=True), reverse=True):
        # Whether ASCII is set full-width shows in its spacing, which the reader has already judged.
        odds.setdefault(text if char.text.isascii() else widen(text), math.exp(weight - max(log_odds)))
    scale = share / sum(odds.values())
    candidates = (Candidate(text, weight * scale) for text, weight in odds.items())
    return replace(with_candidates(char, candidates), evidence={})
