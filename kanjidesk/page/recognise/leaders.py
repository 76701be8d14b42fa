"""Rows of dots, which only their run tells from stops and dirt."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from kanjidesk.page.model import GLYPH_EM, GLYPH_SIZE
from kanjidesk.page.recognise.segment import Pieces

# Lengths in pixels of a strip.
_LARGEST_DOT = 13
_WIDEST_STEP = 1.3 * GLYPH_EM
_WOBBLE = 4  # By which a dot may be out of line, or out of step.
_ELLIPSIS_STEP = (11, 19)  # The dots of … are a third of an em apart.
_MOST_ELLIPSES = 3  # In a row. More dots than they have are a leader.
_FEWEST = 7  # Dots of a leader.
_IN_STEP = 0.6  # The share of a run's dots that must keep its step.
_TOUCHING = 0.3  # Pieces with firmer joints, on average, are a broken rule.


def ellipses(pieces: Pieces, low: list[int], high: list[int]) -> Iterator[tuple[int, int]]:
    """The runs of pieces [first, last) that are each read as …; a leader of any length is one.

    ``low`` and ``high`` are where each piece's ink begins and ends across the strip.
    """
    is_dot = (pieces.end - pieces.start <= _LARGEST_DOT) & (np.subtract(high, low) <= _LARGEST_DOT)
    if not np.any(is_dot[:-2] & is_dot[1:-1] & is_dot[2:]):
        return
    along, across = (pieces.start + pieces.end) / 2, np.add(low, high) / 2
    steps = np.diff(along)
    linked = is_dot[:-1] & is_dot[1:] & (np.abs(np.diff(across)) <= _WOBBLE) & (steps < _WIDEST_STEP)
    for is_run, group in groupby(range(len(linked)), key=lambda link: bool(linked[link])):
        links = list(group)
        if not is_run or len(links) < 2:
            continue
        first, count, step = links[0], len(links) + 1, float(np.median(steps[links]))
        if (
            np.mean(np.abs(steps[links] - step) <= _WOBBLE) < _IN_STEP
            or pieces.joint[links].mean() > _TOUCHING
        ):
            continue
        is_set = count % 3 == 0 and _ELLIPSIS_STEP[0] <= step <= _ELLIPSIS_STEP[1]
        if is_set and count <= 3 * _MOST_ELLIPSES and abs(across[first] - GLYPH_SIZE / 2) < 2 * _WOBBLE:
            yield from ((piece, piece + 3) for piece in range(first, first + count, 3))
        elif count >= _FEWEST:
            yield first, first + count
