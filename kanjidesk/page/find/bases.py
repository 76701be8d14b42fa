"""Which of the detector's lines are ruby: those that stand at the side of a larger line, their base."""

from collections.abc import Mapping

import numpy as np

from kanjidesk.core.arrays import Mask
from kanjidesk.page.find.band import Band
from kanjidesk.page.find.cores import WORD, Core
from kanjidesk.page.find.joining import extents
from kanjidesk.page.find.straighten import RUBY_AWAY, RUBY_SIZE

_SMALLER = 0.85  # To the detector too, a long line of ruby must seem smaller than its base by this.
# Lengths in ems.
_DIRECTED, _LONG = 2.0, 6.0  # A shorter line may run either way, and one shorter than that may seem large.
_OVERHANG = 1.2  # Of ruby beyond its base's ends.


def bases_of(
    measured: Mapping[int, Core], detected: Mapping[int, Core], bands: Mapping[int, Band]
) -> dict[int, list[int]]:
    """For each line that may be ruby, the numbers of its bases. All three are by the lines' numbers."""
    numbers, cores = np.array(list(measured)), list(measured.values())
    sizes, upright = np.array([core.size for core in cores]), np.array([core.vertical for core in cores])
    printed = np.array([not bands[number].body.loose for number in measured])
    seen = np.array([bands[number].core.size for number in measured])
    places = [extents(cores, vertical).T for vertical in (False, True)]

    def beside(core: Core, vertical: bool) -> Mask:
        (start, end, first, last), ((low, high, *across),) = places[vertical], extents([core], vertical)
        share = (((low + high) / 2 - start) / np.maximum(end - start, 1)).clip(0, 1)
        away = (first + share * (last - first) - sum(across) / 2) / sizes
        within = (low > start - _OVERHANG * sizes) & (high < end + _OVERHANG * sizes)
        return np.asarray(within & (upright == vertical) & (RUBY_AWAY[0] < away) & (away < RUBY_AWAY[1]))

    found, largest = {}, RUBY_SIZE[1] * sizes.max(initial=0)
    for number, line in measured.items():
        # Ruby may have been measured with some of its base, or been given the size of a running head.
        views = [line, detected[number]] if detected[number].ems > WORD else [line]
        bases = np.zeros(len(cores), bool)
        for core in (view for view in views if view.size < largest):
            larger = printed & (RUBY_SIZE[0] / 2 * sizes < core.size) & (core.size < RUBY_SIZE[1] * sizes)
            larger &= (min(detected[number].size, bands[number].core.size) < _SMALLER * seen) | (
                core.ems < _LONG
            )
            for vertical in (False, True) if core.ems < _DIRECTED else (core.vertical,):
                bases |= larger & beside(core, vertical) & (numbers != number)
        if bases.any():
            found[number] = numbers[bases].tolist()
    return found
