"""Where two templates differ, and which of them a glyph follows there."""

from dataclasses import dataclass

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.matching.pictures import TINY, aligned, dilated, fitted, flat, resample

REACH = 0.06
"""Frames by which a template may move to lie on the glyph."""
SLACK = 0.018
"""Frames by which a stroke may be out of place and still be the same stroke."""
FAINT = 0.3
"""A difference in coverage below this is one of line weight."""
LEAST = 0.005
"""Templates that have less than this share of their ink to themselves are printed alike."""


@dataclass(frozen=True, slots=True)
class Difference:
    """``own`` (2, H, W) is the ink that only the first template has, and only the second, laid on the glyph.

    In those places the glyph is ``lean`` of the way from the second to the first; None if there are none.
    """

    glyph: Floats
    own: Floats
    lean: float | None


def difference(glyph: Floats, sharp: Floats, as_scanned: Floats) -> Difference:
    """``sharp`` is two templates that show the places, and ``as_scanned`` the two as the glyph would be."""
    size = len(glyph)
    reach, slack = (max(round(frames * size), 1) for frames in (REACH, SLACK))
    first = aligned(sharp[None, :1], glyph[None], reach)[0]
    both = np.concatenate([first, aligned(sharp[None, 1:], first, reach)[0]])
    own = both - dilated(both[::-1], slack)
    own *= own > FAINT
    if own.sum() <= LEAST * both.sum():
        return Difference(glyph, np.zeros_like(own), None)
    seen, templates = (resample(each, size, blur=slack) for each in (glyph[None], as_scanned[None]))
    ours, theirs = flat(fitted(aligned(templates, seen, reach), seen))[0]
    weighted = flat(dilated(own.sum(0), slack)) * (ours - theirs)
    lean = weighted @ (flat(seen[0]) - theirs) / (weighted @ (ours - theirs) + TINY)
    return Difference(glyph, own, float(lean.clip(0, 1)))
