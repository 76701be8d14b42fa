"""The regular spacing of type, which settles what shape alone cannot.

In a column each stroke of 二 or 三 is a perfect 一, and so is the bar of 」. Only place tells them apart.
"""

import math
from bisect import bisect_left
from itertools import pairwise
from statistics import median

from kanjidesk.page.model import GLYPH_EM
from kanjidesk.page.recognise.lattice import Lattice, Span
from kanjidesk.page.recognise.network import labels_of, network
from kanjidesk.page.recognise.sizes import Sizes

_BARS = ("一", "二", "三")
# Lengths in pixels of a strip.
_FULL_LENGTH = 0.72 * GLYPH_EM  # A character this long is centred in its cell.
_USUAL_STEP, _WIDEST_STEP = 1.1 * GLYPH_EM, 1.6 * GLYPH_EM  # From middle to middle; a wider one is a space.
_REGULAR = 2.5  # By which the steps of type differ from their pitch, at the median.
_SPREAD = 3.0  # By which a bar numeral lies off the middle of its cell.
_NEAREST = 0.78  # Of the pitch: how near two kanji or kana come, middle to middle.
_CROWDING = 0.6  # Log cost for each pixel nearer.
_MOST_OFF = 8.0  # The log cost of lying anywhere else, or of having quite another size.


class Pitch:
    """Measured on the best cutting by ink."""

    def __init__(self, lattice: Lattice) -> None:
        self._lattice, texts, vertical = lattice, network().texts, lattice.strip.vertical
        firsts = {span: texts[lattice.edges[span].classes[0]] or " " for span in lattice.best_path()}
        middles = [
            lattice.middle(span) if lattice.length(span) > _FULL_LENGTH and char not in _BARS else math.nan
            for span, char in firsts.items()
        ]
        steps = sorted(b - a for a, b in pairwise(middles) if b - a < _WIDEST_STEP)
        self._step = median(steps) if len(steps) > 1 else _USUAL_STEP
        is_regular = len(steps) > 1 and median(abs(step - self._step) for step in steps) < _REGULAR
        self._nearest = _NEAREST * (steps[len(steps) // 3] if len(steps) > 2 else GLYPH_EM)
        self._crowding = _CROWDING * (vertical or (is_regular and len(steps) > 3))
        self._anchors = [middle for middle in middles if is_regular and vertical and not math.isnan(middle)]
        self._sizes = Sizes(lattice, firsts, is_regular)
        self.judged = labels_of(self._sizes.judged + "".join(_BARS) * bool(self._anchors))
        """The classes that ``fit`` has something to say about."""

    def crowding(self, distance: float) -> float:
        """The log score of two full-sized characters whose middles are this far apart."""
        return -self._crowding * max(self._nearest - distance, 0)

    def fit(self, char: str, span: Span) -> float:
        """The log score of a judged character's size, or of its place among the cells of others."""
        return -min(self._off_grid(span) if char in _BARS else self._sizes.misfit(char, span), _MOST_OFF)

    def _off_grid(self, span: Span) -> float:
        middle = self._lattice.middle(span)
        after = bisect_left(self._anchors, middle)
        near = self._anchors[max(after - 1, 0) : after + 1]
        steps = [self._step]
        if len(near) == 2:  # A long run is measured best between its two ends.
            steps.append((near[1] - near[0]) / max(round((near[1] - near[0]) / self._step), 1))
        off = min(abs(math.remainder(middle - anchor, step)) for anchor in near for step in steps)
        return (off / _SPREAD) ** 2 / 2
