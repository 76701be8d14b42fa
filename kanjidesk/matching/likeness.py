"""How far apart two glyphs of one document are, measured against that document's own noise."""

from collections.abc import Iterable, Sequence

import numpy as np

from kanjidesk.core.arrays import Coverage, Floats
from kanjidesk.matching.pictures import TINY, aligned, centred, cleaned, fitted, flat, resample, unit

MESH = 32
BLUR = 0.5
SURROUND = 1.5
"""Most of a blur this wide is taken away. As in band correlation, what is left tells blotted kanji apart."""
REACH = 1
SPOT = 0.8
CHUNK = 128
NOISE_PAIRS = 40
FEWEST_PAIRS = 6
USUAL_NOISE = 0.05
"""Of an ordinary scan, for a page too short to show its own."""
LEAST_NOISE = 0.012
"""Even on a perfect page, glyphs fall on the pixels differently."""


def outlines(pictures: Floats) -> Floats:
    """Pictures (N, H, W) as they are compared: small, centred and band-passed."""
    small = centred(resample(pictures, MESH, blur=BLUR))
    return small - 0.9 * resample(small, MESH, blur=SURROUND)


def shapes(glyphs: Sequence[Coverage]) -> Floats:
    chunks = range(0, len(glyphs), CHUNK)
    return np.concatenate([outlines(cleaned(np.stack(glyphs[at : at + CHUNK]))) for at in chunks])


def mismatch(glyphs: Floats, templates: Floats) -> Floats:
    """1 − the correlation (G, K) of shapes (G, H, W) and their templates (G, K, H, W), once fitted.

    It is scaled so that a simple glyph and a crowded one differ from their other impressions about equally.
    """
    placed = fitted(aligned(templates, glyphs, REACH), glyphs)
    gaps: Floats = 1 - np.vecdot(unit(flat(placed)), unit(flat(glyphs))[:, None])
    return gaps / _difficulty(flat(glyphs))[:, None]


def _difficulty(vectors: Floats) -> Floats:
    """Noise grows with the ink and falls with its contrast. The result is about 1 for a common kanji."""
    ink, contrast = np.maximum(vectors.sum(1), 0) / 21, np.vecdot(vectors, vectors) / 24 + TINY
    difficulty: Floats = (ink**0.8 / contrast**0.55).clip(0.4, 1.6)
    return difficulty


def noise(impressions: Iterable[Sequence[Coverage]]) -> float:
    """The usual mismatch between two impressions of one character, given each character's impressions."""
    pairs = [(glyphs[0], glyphs[-1]) for glyphs in impressions if len(glyphs) > 1]
    if len(pairs) < FEWEST_PAIRS:
        return USUAL_NOISE
    firsts, seconds = zip(*pairs[:: -(-len(pairs) // NOISE_PAIRS)], strict=True)
    return max(float(np.median(mismatch(shapes(firsts), shapes(seconds)[:, None]))), LEAST_NOISE)


def worst_spot(glyphs: Floats, templates: Floats) -> Floats:
    """The greatest local difference (G, K), as a share of a stroke's contrast.

    Noise is spread over a glyph, but 犬 differs from 大 in one place.
    """
    gaps = fitted(aligned(templates, glyphs, REACH), glyphs) - glyphs[:, None]
    spots: Floats = flat(np.abs(resample(gaps, MESH, blur=SPOT))).max(2)
    return spots / (np.quantile(flat(glyphs), 0.98, axis=1)[:, None] + TINY)
