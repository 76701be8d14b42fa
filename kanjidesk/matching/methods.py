"""The table of image-matching methods that the command line, the window and the benchmarks all read."""

from collections.abc import Callable
from typing import NamedTuple

from kanjidesk.core.arrays import Floats
from kanjidesk.core.errors import UsageError
from kanjidesk.matching.band import BandMatcher
from kanjidesk.matching.contour import ContourMatcher
from kanjidesk.matching.fft import FftMatcher
from kanjidesk.matching.hierarchy import HierarchyMatcher
from kanjidesk.matching.matcher import Matcher, Settings
from kanjidesk.matching.pairwise import PairwiseMatcher
from kanjidesk.matching.projection import ProjectionMatcher


class Method(NamedTuple):
    build: Callable[[Floats, Settings], Matcher]
    """Makes a matcher from template pictures (T, H, W)."""
    reading: Settings
    """What suits reading pages, whose font is seldom the templates'."""
    finds_shift: bool = False
    """Whether it measures position. The others are given centred pictures."""
    thinned: bool = True
    """Whether the circuits pare lines down for it. Band correlation's own filter does that."""
    sharpness: float = 12.0
    """Log odds that a template loses for each factor e in 1 − its similarity, when a page is read."""


METHODS = {
    "fft": Method(FftMatcher, Settings(samples=(32, 32)), finds_shift=True),
    "band": Method(BandMatcher, Settings(), finds_shift=True, thinned=False),
    "projection": Method(ProjectionMatcher, Settings(stretch=True)),
    "hierarchy": Method(HierarchyMatcher, Settings()),
    "pairwise": Method(PairwiseMatcher, Settings()),
    "contour": Method(ContourMatcher, Settings(), sharpness=48.0),
}


def find_method(name: str) -> Method:
    if not isinstance(name, str) or name not in METHODS:
        raise UsageError(f"{name!r} is not a matching method; choose from {', '.join(METHODS)}")
    return METHODS[name]
