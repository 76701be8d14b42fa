"""Which spans of a line are worth reading: a first guess from shape alone, and others round its doubts."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from kanjidesk.core.charsets import HALF_WIDTH
from kanjidesk.page.find.strip import runs
from kanjidesk.page.model import GLYPH_EM
from kanjidesk.page.recognise.lattice import Lattice, Span, traced
from kanjidesk.page.recognise.network import labels_of

# The first guess. Lengths are in strip pixels, and costs are in one arbitrary unit.
_USUAL_CELL, _LONGEST_CELL, _GAP_IN_CELL = 42, 54, 18
_PER_CELL, _TOO_LONG, _TOO_SHORT = 0.7, 0.22, 0.012  # The last two are for each pixel off the usual.
_THROUGH_INK, _THROUGH_SOLID = 0.5, 1.5  # For a cut through any ink, and more as its joint is firmer.
_AT_GAP, _WIDE_GAP = -0.04, 14  # For each pixel of white at a cut, up to so many.

_SETTLED = math.log(0.9)  # A stretch whose readings add up to this is cut rightly.
_BEYOND_DOUBT = math.log(0.995)  # And one beside a doubt, if they add up to this.
_PARTS = "°゛゜"  # More often part of a character, such as ℃, than one of their own.
_VOICED = "ガギグゲゴザジズゼゾダヂヅデドバビブベボパピプペポヴ"
# Strip pixels.
_WIDEST_GAP = 30  # Of white within one character, as in 二 or ハ.
_BAR = 14  # The thickest stroke of those.
_SLIGHT = 24  # Anything shorter beside a doubt may be a part of it.
_SLIVER = 7  # Nothing so short that is cut from ink on both sides is a character.


def first_guess(lattice: Lattice) -> list[Span]:
    """Cells as near to square as may be, parted at the widest gaps."""
    start, end, joint = lattice.start, lattice.end, lattice.joint
    best, back, earliest = [0.0], [0], 0  # The last is the first piece that a cell may reach back to.
    for last in range(1, len(start) + 1):
        gap = min(start[last] - end[last - 1], _WIDE_GAP) if last < len(start) else 0
        parting = _THROUGH_INK + _THROUGH_SOLID * joint[last] if joint[last] else _AT_GAP * gap
        lowest, choice, usual_start = math.inf, last - 1, end[last - 1] - _USUAL_CELL
        if last > 1 and start[last - 1] - end[last - 2] > _GAP_IN_CELL:
            earliest = last - 1
        while earliest < last - 1 and (
            usual_start - start[earliest] > _LONGEST_CELL - _USUAL_CELL
            or (lattice.ellipses and lattice.has_ellipsis((earliest, last)))
        ):
            earliest += 1
        for first in range(earliest, last):
            excess = usual_start - start[first]
            cost = best[first] + excess * (_TOO_LONG if excess > 0 else -_TOO_SHORT)
            if cost <= lowest:
                lowest, choice = cost, first
        best.append(lowest + _PER_CELL + parting)
        back.append(choice)
    return traced(back)


def alternatives(lattice: Lattice, firmest: float, longest: int) -> list[Span] | None:
    """Spans not yet read round the doubts, cutting joints up to this firmness; None without doubts."""
    path = lattice.best_path()
    if not any(doubtful := _doubts(lattice, path)):
        return None
    open_ = [
        doubtful[i]
        or (
            any(doubtful[max(i - 1, 0) : i + 2])
            and (lattice.edges[span].score < _BEYOND_DOUBT or lattice.length(span) < _SLIGHT)
        )
        for i, span in enumerate(path)
    ]
    spans = []
    for a, b in zip(*runs(np.array(open_)), strict=True):
        own = {place for span in path[a:b] for place in span}
        cuts = [p for p in range(path[a][0], path[b - 1][1] + 1) if lattice.joint[p] <= firmest or p in own]
        spans += [span for span in _spans(lattice, cuts, longest) if span not in lattice.edges]
    return spans


def _doubts(lattice: Lattice, path: list[Span]) -> list[bool]:
    """Which spans of a path may be wrongly cut."""
    edges = [lattice.edges[span] for span in path]
    parts, narrow, voiced = map(labels_of, (_PARTS, HALF_WIDTH, _VOICED))
    doubtful = [e.score < _SETTLED or e.is_vague or e.classes[0] in parts for e in edges]
    # In a column each stroke of 二 or 三 is a perfect 一, so sureness proves nothing.
    for i, (span, following) in enumerate(pairwise(path) if lattice.strip.vertical else ()):
        if lattice.length((span[0], following[1])) <= GLYPH_EM and all(
            lattice.length(each) < _BAR for each in (span, following)
        ):
            doubtful[i] = doubtful[i + 1] = True
    # Nor does it beside half-width katakana, where ﾎ and ﾟ together are a perfect ポ.
    for i, edge in enumerate(edges):
        if edge.classes[0] in voiced and any(e.classes[0] in narrow for e in edges[max(i - 1, 0) : i + 2]):
            doubtful[i] = True
    return doubtful


def _spans(lattice: Lattice, cuts: list[int], longest: int) -> Iterator[Span]:
    for index, first in enumerate(cuts):
        for last in cuts[index + 1 :]:
            length = lattice.length((first, last))
            if length > longest or lattice.has_ellipsis((first, last)):
                break
            if length > _SLIVER or not (lattice.joint[first] and lattice.joint[last]):
                yield first, last
            if last < len(lattice.start) and lattice.start[last] - lattice.end[last - 1] > _WIDEST_GAP:
                break
