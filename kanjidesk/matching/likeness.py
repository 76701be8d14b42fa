"""Whether two glyphs of one document are the same shape."""

import numpy as np

from kanjidesk.core.arrays import Coverage, Floats
from kanjidesk.matching.pictures import as_pictures, centred, fitted, flat, resample, unit

MESH = 24
BLUR = 0.7


def shapes(glyphs: Coverage) -> Floats:
    """Glyphs (N, H, W) as they are compared: smooth, small and centred."""
    return centred(resample(as_pictures(glyphs), MESH, blur=BLUR))


def correlations(first: Floats, second: Floats) -> Floats:
    """The (N, M) correlations of every shape with every other. Quick, and enough to rule most pairs out."""
    return unit(flat(first)) @ unit(flat(second)).T


def mismatch(first: Floats, second: Floats) -> Floats:
    """How far each of N shapes is from its partner: 1 − their correlation, once fitted together."""
    gaps: Floats = 1 - np.vecdot(unit(flat(first)), unit(flat(fitted(second[:, None], first)[:, 0])))
    return gaps
