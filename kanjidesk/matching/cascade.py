"""The methods joined as the Hitachi paper's conclusion proposes: narrow, rank, then decide."""

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.matching.band import BandMatcher
from kanjidesk.matching.hierarchy import HierarchyMatcher
from kanjidesk.matching.matcher import Ranking, Settings
from kanjidesk.matching.pairwise import PairwiseMatcher
from kanjidesk.matching.pictures import centred
from kanjidesk.matching.projection import ProjectionMatcher

AFTER_PROJECTION = 96
AFTER_HIERARCHY = (32, 12)
AFTER_BAND = 4


class Cascade:
    """Projection → hierarchy → band → pairwise, over templates (T, H, W) in the glyphs' own font."""

    def __init__(self, templates: Floats) -> None:
        templates, settings = centred(templates), Settings()
        self._projection = ProjectionMatcher(templates, settings)
        self._hierarchy = HierarchyMatcher(templates, settings)
        self._band = BandMatcher(templates, settings)
        self._pairwise = PairwiseMatcher(templates, settings)

    def rank(self, glyphs: Floats) -> Ranking:
        """The few templates that reach the tournament, winner first."""
        among = self._projection.shortlist(glyphs, AFTER_PROJECTION)
        glyphs = centred(glyphs)
        for depth, count in enumerate(AFTER_HIERARCHY):
            among = self._hierarchy.narrow(glyphs, among, depth, count)
        band = self._band.rank(glyphs, AFTER_BAND, among)
        final = self._pairwise.rank(glyphs, AFTER_BAND, band.indices)
        return final._replace(rejected=np.logical_or(final.rejected, band.rejected))
