"""The methods joined as the Hitachi paper's conclusion proposes: narrow, rank, then decide."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.matching.band import BandMatcher
from kanjidesk.matching.matcher import Ranking, Settings, best
from kanjidesk.matching.pairwise import PairwiseMatcher
from kanjidesk.matching.pictures import TINY, aligned, centred, flat, line_widths

if TYPE_CHECKING:
    from kanjidesk.matching.hierarchy import HierarchyMatcher
    from kanjidesk.matching.projection import ProjectionMatcher

AFTER_PROJECTION = 96
AFTER_HIERARCHY = (40, 16)
AFTER_BAND = 5
"""How many templates pass each stage."""
CONVINCING = 0.98
"""Below this the short list may have lost the right template, so the band searches them all."""
FLOOR = 0.85
"""A glyph that wins its tournament with a lower similarity is rejected."""
OTHER_WIDTH = 0.026
"""Line widths this far apart, in frames, can close a gap or erase a stroke, which misleads correlation."""
STRAY = 0.01
"""A glyph nests with a template if no more than this share of ink strays."""
NESTED_FLOOR, CONTESTED_FLOOR = 0.65, 0.93
"""The floor for a glyph of another width that nests with one template, and with several."""
CLOSE = 0.04
"""A tournament won by less is checked on the sharp pictures, since blur hides a narrow gap."""
REACH = 4
"""Pixels by which a template may move to nest."""


class Cascade:
    """Projection → hierarchy → band → pairwise, over templates (T, H, W) of the glyphs' own font and size."""

    def __init__(self, templates: Floats) -> None:
        self._templates = templates
        self._placed = centred(templates)
        self._pairwise = PairwiseMatcher(self._placed, Settings())

    # A document offers few templates, so a stage is imported and built only if it has any to narrow.
    @cached_property
    def _projection(self) -> "ProjectionMatcher":
        from kanjidesk.matching.projection import ProjectionMatcher

        return ProjectionMatcher(self._placed, Settings())

    @cached_property
    def _hierarchy(self) -> "HierarchyMatcher":
        from kanjidesk.matching.hierarchy import HierarchyMatcher

        return HierarchyMatcher(self._placed, Settings())

    @cached_property
    def _band(self) -> BandMatcher:
        return BandMatcher(self._placed, Settings())

    def _narrowed(self, placed: Floats) -> Ints:
        if len(self._templates) > AFTER_PROJECTION:
            among = self._projection.shortlist(placed, AFTER_PROJECTION)
        else:
            among = np.tile(np.arange(len(self._templates)), (len(placed), 1))
        for depth, count in enumerate(AFTER_HIERARCHY):
            if among.shape[1] > count:
                among = self._hierarchy.narrow(placed, among, depth, count)
        if among.shape[1] > AFTER_BAND:
            among = np.take_along_axis(among, best(self._band.search(placed, among), AFTER_BAND), 1)
        return among

    def rank(self, glyphs: Floats, *, thorough: bool = True) -> Ranking:
        """The few templates that reach the tournament, winner first.

        ``thorough`` gives a second try to glyphs that match nothing well, in the belief that something must.
        """
        placed = centred(glyphs)
        ranking = self._decide(glyphs, placed, self._narrowed(placed))
        if thorough and (again := ranking.rejected | (ranking.scores[:, 0] < CONVINCING)).any():
            among = best(self._band.search(placed[again]), AFTER_BAND)
            for whole, part in zip(ranking, self._decide(glyphs[again], placed[again], among), strict=True):
                whole[again] = part
            # So poor a match has lost strokes, and what is left may fit templates that no short list holds.
            for row in np.flatnonzero(~ranking.rejected & (ranking.scores[:, 0] < FLOOR)):
                ranking.rejected[row] = (_strays(glyphs[row], self._templates) < STRAY).sum() > 1
        return ranking

    def _decide(self, glyphs: Floats, placed: Floats, among: Ints) -> Ranking:
        among, scores, rejected = self._pairwise.rank(placed, AFTER_BAND, among)
        floors = np.full(len(glyphs), FLOOR)
        gaps = np.abs(line_widths(glyphs) - line_widths(self._templates[among[:, 0]])) / glyphs.shape[-1]
        for row, glyph in enumerate(glyphs):
            if gaps[row] > OTHER_WIDTH:
                nested = _strays(glyph, self._templates[among[row]]) < STRAY
                order = np.argsort(~nested, kind="stable")
                among[row], scores[row] = among[row, order], (scores[row] * nested)[order]
                floors[row] = CONTESTED_FLOOR if nested.sum() > 1 else NESTED_FLOOR
                rejected[row] &= nested.sum() > 1
            if (scores[row, 0] - scores[row, 1:] < CLOSE).any():
                rejected[row] |= _strays(glyph, self._templates[among[row, :2]]).argmin() != 0
        return Ranking(among, scores, rejected | (scores[:, 0] < floors))


def _strays(glyph: Floats, templates: Floats) -> Floats:
    """The share of the lighter picture's ink that lies outside the heavier one's.

    Thinning only takes ink away and thickening only adds it, so for the right template there is none.
    """
    templates = aligned(templates[None], glyph[None], REACH)[0]
    shared = flat(np.minimum(templates, glyph)).sum(1)
    strays: Floats = 1 - shared / (np.minimum(flat(templates).sum(1), glyph.sum()) + TINY)
    return strays
