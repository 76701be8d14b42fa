"""Setting a glyph's position, size and line width, which the papers leave to circuits before the matcher.

Glyphs and templates go through the same steps, so that neither a scan nor a font has to be exact.
"""

from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.matching.pictures import dilated, moments, moved, resample

MESH = 48
STROKE_BLUR = 0.8
"""Meshes. After this blur a hairline and a stem have nearly one cross-section, and differ in darkness."""
FAINT = 0.1
"""Coverage. Ink much paler than this is not deepened, since it may be a stroke's fringe."""
SPREAD = 0.205
"""The standard deviation of a kanji's ink along each axis, in frames."""
KEPT_ASPECT = 0.1
"""The share of the longer axis's variance that counts for the shorter too, or 一 would become a square."""
MOST_MAGNIFIED = 2.0
"""Times. Beyond this a stop would be all blur."""
SMOOTHING = 0.5
"""A blur in meshes, which hides the steps that magnifying leaves."""
SURROUND, THINNING = 2.5, 0.7
"""A blur in meshes, and how much of it is taken away to pare every line down to its middle."""
CHUNK = 64
"""Pictures at a time, so that they stay in the processor's cache."""


class Normalised(NamedTuple):
    """Pictures (N, MESH, MESH), and how far their ink (N, 2) had spread along x and y, in frames."""

    pictures: Floats
    spreads: Floats


def normalised(pictures: Floats, *, thin: bool = True) -> Normalised:
    """Pictures (N, H, W) with all lines equally dark, centred and scaled by their moments."""
    parts = [_normalised(pictures[at : at + CHUNK], thin) for at in range(0, len(pictures), CHUNK)]
    return Normalised(*map(np.concatenate, zip(*parts, strict=True)))


def _normalised(pictures: Floats, thin: bool) -> Normalised:
    even = _evened(resample(pictures, MESH, blur=STROKE_BLUR))
    centres, variances = moments(even)
    # Half a mesh of variance keeps a blank or a dot from dividing by nothing.
    variances = (variances + 0.5) / MESH**2
    mixed = (1 - KEPT_ASPECT) * variances + KEPT_ASPECT * variances.max(1, keepdims=True)
    scales = np.minimum(SPREAD / np.sqrt(mixed), MOST_MAGNIFIED)
    placed = resample(moved(even, -centres, scales), MESH, blur=SMOOTHING)
    if thin:
        placed = (placed - THINNING * resample(placed, MESH, blur=SURROUND)).clip(0)
    return Normalised(placed, np.sqrt(variances))


def _evened(pictures: Floats) -> Floats:
    """Each point over the darkest next to it."""
    return pictures / (resample(dilated(pictures, 1), MESH, blur=STROKE_BLUR) + np.float32(FAINT))
