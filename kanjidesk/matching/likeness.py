"""How far apart two glyphs of one document are, measured against that document's own noise."""

from collections.abc import Iterable, Sequence

import numpy as np

from kanjidesk.core.arrays import Coverage, Floats
from kanjidesk.matching.pictures import (
    TINY,
    aligned,
    centred,
    fitted,
    flat,
    from_glyphs,
    resample,
    spread_of,
    unit,
)

MESH, BLUR = 32, 0.5
"""The samples a side at which shapes are compared, and their blur in samples."""
SURROUND, SURROUND_SHARE = 1.5, 0.9
"""So much of a blur this wide is taken away. As in band correlation, the rest tells blotted kanji apart."""
REACH = 1
"""Meshes by which a template may move."""
SPOT = 0.8
"""The blur, in meshes, over which a local difference is averaged."""
STROKE = 0.98
"""The quantile of a shape that lies on its strokes."""
USUAL_INK, USUAL_CONTRAST = 21, 24
"""The sum of a common kanji's shape, and of its squares."""
INK_POWER, CONTRAST_POWER, DIFFICULTY = 0.8, 0.55, (0.4, 1.6)
"""How mismatch grows with the one and falls with the other, and within what limits; from typeset pages."""
NOISE_PAIRS, FEWEST_PAIRS = 24, 6
"""The most and the fewest characters whose impressions measure the noise."""
USUAL_NOISE = 0.05
"""Of an ordinary scan, for a page too short to show its own."""
LEAST_NOISE = 0.012
"""Even on a perfect page, glyphs fall on the pixels differently."""


def outlines(pictures: Floats) -> Floats:
    """Pictures (N, H, W) as they are compared: small, centred and band-passed."""
    small = centred(resample(pictures, MESH, blur=BLUR))
    return small - SURROUND_SHARE * resample(small, MESH, blur=SURROUND)


def shapes(glyphs: Sequence[Coverage]) -> Floats:
    return from_glyphs(outlines, glyphs)


def mismatch(glyphs: Floats, templates: Floats) -> Floats:
    """1 − the correlation (G, K) of shapes (G, H, W) and their templates (G, K, H, W), once fitted.

    It is scaled so that a simple glyph and a crowded one differ from their other impressions about equally.
    """
    placed = fitted(aligned(templates, glyphs, REACH), glyphs)
    gaps: Floats = 1 - np.vecdot(unit(flat(placed)), unit(flat(glyphs))[:, None])
    return gaps / _difficulty(flat(glyphs))[:, None]


def _difficulty(vectors: Floats) -> Floats:
    """Noise grows with the ink and falls with its contrast. The result is about 1 for a common kanji."""
    ink = np.maximum(vectors.sum(1), 0) / USUAL_INK
    contrast = np.vecdot(vectors, vectors) / USUAL_CONTRAST + TINY
    difficulty: Floats = (ink**INK_POWER / contrast**CONTRAST_POWER).clip(*DIFFICULTY)
    return difficulty


def noise(impressions: Iterable[Sequence[Coverage]]) -> float:
    """The usual mismatch between two impressions of one character, given each character's impressions."""
    pairs = [(glyphs[0], glyphs[-1]) for glyphs in impressions if len(glyphs) > 1]
    if len(pairs) < FEWEST_PAIRS:
        return USUAL_NOISE
    firsts, seconds = zip(*spread_of(pairs, NOISE_PAIRS), strict=True)
    return max(float(np.median(mismatch(shapes(firsts), shapes(seconds)[:, None]))), LEAST_NOISE)


def worst_spot(glyphs: Floats, templates: Floats) -> Floats:
    """The greatest local difference (G, K), as a share of a stroke's contrast.

    Noise is spread over a glyph, but 犬 differs from 大 in one place.
    """
    gaps = fitted(aligned(templates, glyphs, REACH), glyphs) - glyphs[:, None]
    spots: Floats = flat(np.abs(resample(gaps, MESH, blur=SPOT))).max(2)
    return spots / (np.quantile(flat(glyphs), STROKE, axis=1)[:, None] + TINY)
