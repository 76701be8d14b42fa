"""Finding a page's printed lines and the edges of its tints, in the edges of a flat copy."""

from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np

from kanjidesk.core.arrays import Coverage, Floats
from kanjidesk.page.find.marks import Marks
from kanjidesk.page.find.measures import Points, groups
from kanjidesk.page.find.pixels import closed, opened
from kanjidesk.page.find.strip import runs

# Lengths in ems.
_RULE, _RUNG = 2.6, 1.1  # The shortest rule, and the shortest that runs between two others.
_BORDER = 12.0  # The shortest that counts among drawings, as the edge of a panel does.
_THICKEST = 0.8
_SLOPE = 0.04  # By which a rule may be out of level on the flat page.
_BREAK = 0.35  # The white between the dashes of a broken rule.
# The strokes of characters line up by chance, but leave nothing in the white between them. So a rule must
# show clear of the text over this area, in pixels for each of an em; this length; and this share of itself.
_SHOWN, _SEEN, _SEEN_SHARE = 2.0, 0.9, 0.25
_MEETS = 0.4  # How near a rung's tips come to other rules.
_IN_LINE, _FEWEST = 0.3, 3  # By how much the rungs of one rule may be out of line, and how many it has.
_BEYOND = 1.3  # By which it outruns them: it ends too soon after the outermost line to make a rung there.
_BESIDE, _DRAWN = 1.5, 0.08  # A line with more than this share drawn so near it is part of the drawing.


class Rule(NamedTuple):
    """A printed line or the edge of a tint, on the flat page. It lies at x or y ``at``."""

    vertical: bool
    at: float
    start: float
    end: float


def level_lines(change: Coverage, bare: Coverage, faint: float, em: float) -> tuple[Floats, Coverage]:
    """The level straight lines as rows of y, start and end, and their pixels: 1, or 3 in borders.

    ``bare`` is without any text, and ``faint`` is the least change at a line.
    """
    straight = opened(np.maximum(change, closed(bare, 1, _BREAK * em)), 1, _RUNG * em)
    ridges = np.asarray(cv2.subtract(straight, opened(straight, _THICKEST * em, 1)))
    marks = Marks.of(closed((ridges > int(faint)).view(np.uint8), 1, _THICKEST * em))
    (lengths, heights), mask, found = marks.sides.T, np.zeros_like(change), []
    thin = (heights < _THICKEST * em + _SLOPE * lengths) & (lengths >= _RUNG * em)
    chosen = thin[marks.mark]
    (y, x), mark = marks.pixels(chosen), np.repeat(marks.mark[chosen], marks.length[chosen])
    shown = bare[y, x] > faint
    thin &= np.bincount(mark, shown, len(thin)) > _SHOWN * em
    order = np.argsort(mark, kind="stable")
    limits = mark[order].searchsorted(np.arange(len(thin) + 1))
    for index in np.flatnonzero(thin).tolist():
        own, (x0, y0, x1, y1) = order[limits[index] : limits[index + 1]], marks.boxes[index].tolist()
        seen = np.bincount(x[own[shown[own]]] - x0) > 0
        starts, ends = runs(seen)
        if (firm := ends - starts > 2).any() and seen.sum() > max(_SEEN * em, _SEEN_SHARE * (x1 - x0)):
            start, end = starts[firm][0], ends[firm][-1]
            if end - start > _BORDER * em:  # It goes on unseen through lines of text, until it breaks.
                starts, ends = runs(ridges[y0:y1, x0:x1].max(axis=0) > faint)
                start, end = starts[ends > start].min(initial=start), ends[starts < end].max(initial=end)
            found.append(((y0 + y1) / 2, x0 + start, x0 + end))
            mask[y[own], x[own]] = 3 if x1 - x0 > _BORDER * em else x1 - x0 > _RULE * em
    return np.array(found).reshape(-1, 3), mask


def rules_among(lines: Floats, crossing: Floats, drawn: Coverage, em: float) -> Floats:
    """The level lines that are long or run between two rules, but for the straight strokes of a drawing."""
    crossing, kept = crossing[crossing[:, 2] - crossing[:, 1] > _RULE * em], []
    for at, start, end in lines.tolist():
        if end - start <= _RULE * em:
            beside = crossing[(crossing[:, 1] < at + em / 2) & (crossing[:, 2] > at - em / 2), 0]
            if not all((np.abs(beside - tip) < _MEETS * em).any() for tip in (start, end)):
                continue
        around = drawn[max(int(at - _BESIDE * em), 0) : int(at + _BESIDE * em), int(start) : int(end)]
        if end - start > _BORDER * em or np.count_nonzero(around) < _DRAWN * around.size:
            kept.append((at, start, end))
    return np.array(kept).reshape(-1, 3)


def rules_of_rungs(rungs: Sequence[Points], known: Sequence[Rule], em: float) -> list[Rule]:
    """The rules that show only where they cross lines of text, as one between close tiers does.

    ``rungs`` are the two ends of each such crossing. Rules that are ``known`` are not given again.
    """
    ends, found = np.array(rungs, complex).reshape(-1, 2), []
    for vertical in (False, True):
        along, across = (ends.imag, ends.real) if vertical else (ends.real, ends.imag)
        runs_so = np.ptp(along, axis=1) > np.ptp(across, axis=1)
        (start, end), at = np.sort(along[runs_so], axis=1).T, across[runs_so].mean(axis=1)
        near = (np.abs(at - at[:, None]) < _IN_LINE * em) & (start < end[:, None] + _RULE * em)
        for group in groups(len(at), np.argwhere(near & near.T).tolist()):
            rule = Rule(vertical, float(at[group].mean()), float(start[group].min()), float(end[group].max()))
            if len(group) >= _FEWEST and not any(_covers(other, rule, em) for other in known):
                found.append(rule._replace(start=rule.start - _BEYOND * em, end=rule.end + _BEYOND * em))
    return found


def _covers(rule: Rule, other: Rule, em: float) -> bool:
    is_in_line = rule.vertical == other.vertical and abs(rule.at - other.at) < _THICKEST * em
    return is_in_line and rule.start < other.start + _RUNG * em and rule.end > other.end - _RUNG * em
