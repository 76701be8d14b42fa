"""Telling the lines of ruled and squared paper, underlines and frames from the ink of a band."""

import cv2
import numpy as np

from kanjidesk.core.arrays import Coverage, Mask
from kanjidesk.page.find.clean import AWAY, EM, ROWS, within
from kanjidesk.page.find.pixels import closed, grown, opened
from kanjidesk.page.find.strip import runs

# Coverages.
_PALE, _FIRM = 18, 110  # Of the palest rule, and of one that runs through a line.
_DARKER = 70  # By which a stroke stands out from a pale rule that it crosses.
# Pixels of the band.
_RULE = 3.2 * EM  # A straight line of this length is no part of a character.
_THICKEST, _THICKEST_RUNG = 0.3 * EM, 0.4 * EM
_SQUARE = 2.3 * EM  # Rules that cross a line at no greater step are those of squared paper.
_ROUGH = 4  # Most bands have no rule along them, which one column in so many is enough to show.
# Ems from the middle. Within the line a long stroke is a dash or blurred type, unless it goes end to end
# and keeps clear of the line's heart.
_HEART, _LINE = 0.25, 0.42
_END_TO_END = 0.85  # The share of the line that it then covers.
_TALL, _NEAR = within(1.2), within(0.6)  # The rows that a rung crosses, and those that show its usual tone.
_EVEN = 0.55  # The share of that tone that it has throughout.


def ruled(ink: Coverage, span: slice) -> tuple[Mask, Mask]:
    """The pixels of rules, and the places where one crosses the band."""
    rules, walled = np.zeros(ink.shape, bool), grown(ink, 1, 3)
    rails, along = _rails(ink, span)
    if has_rails := along.any():
        strokes = np.where(along, np.uint8(0), ink)
        rules = along & (cv2.subtract(ink, rails) < _DARKER) & (closed(strokes, _THICKEST, 1) < 128)
        # A rung need only reach the first rail on each side.
        for half in (np.s_[ROWS // 2 :], np.s_[ROWS // 2 - 1 :: -1]):
            walled[half][np.logical_or.accumulate(along[half])] = 255
    rungs = walled[_TALL].min(axis=0, keepdims=True)
    across = cv2.subtract(rungs, opened(rungs, 1, _THICKEST_RUNG))[0] > _PALE
    if has_rails:  # A stroke from one pale rule to the next is darker than they are.
        across &= rungs[0] < int(rails[along].max()) + _DARKER // 2
    if across.any():
        level = grown(np.median(ink[_NEAR], axis=0).astype(np.uint8)[None], 1, 5)
        across = grown((across & (rungs > _EVEN * level)).view(np.uint8), 1, 3)[0] > 0
        rules |= across & (ink < level.astype(int) + _DARKER)
    return rules, across


def is_squared(across: Mask) -> bool:
    """Whether rules cross a line between all its characters."""
    starts, _ = runs(across)
    return len(starts) > 2 and bool(np.median(np.diff(starts)) < _SQUARE)


def _rails(ink: Coverage, span: slice) -> tuple[Coverage, Mask]:
    """The ink of a band's long straight strokes, and which of its pixels are rules."""
    thick = grown(ink, 3, 1)
    rough = opened(np.ascontiguousarray(thick[:, ::_ROUGH]), 1, _RULE / _ROUGH - 2)
    if rough.max() <= _PALE:
        return rough, np.zeros(rough.shape, bool)
    rails, rows = np.zeros_like(ink), np.flatnonzero(rough.max(axis=1) > _PALE)
    rails[rows] = opened(thick[rows], 1, _RULE)
    ridges = cv2.subtract(rails, opened(rails, _THICKEST, 1))
    along = (ridges > _PALE) & (ridges > rails // 2)
    rows = np.flatnonzero(along.any(axis=1) & (AWAY <= _LINE))
    under = (along[rows, span] & (rails[rows, span] > _FIRM)).mean(axis=1) > _END_TO_END
    along[rows] &= (under & (AWAY[rows] > _HEART))[:, None]
    return rails, along
