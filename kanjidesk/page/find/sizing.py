"""Settling each line's size by the lines round it, since a few characters show it poorly."""

from collections.abc import Sequence

import numpy as np

from kanjidesk.page.find.band import Band
from kanjidesk.page.find.cores import Core
from kanjidesk.page.find.measures import ranked

_NEAT = 0.03  # A line whose edges move by fewer thicknesses is type, whatever stands near it.
_PEERS = 7  # A line is compared with this many long lines near it,
_ALIKE = 0.8, 1.5  # of sizes within these multiples of its own.
_SAME = 0.06  # Sizes that differ by a smaller share are one, measured a row apart.
_FLAT, _CORE = 0.5, 0.8  # Of its core's size: a thinner line is all dashes and dots, and is given this.
# Lengths in ems.
_ONE, _FEW = 1.5, 6.0  # One character, which may be flat or slim; a line that may have none of full size.
_IN_LINE = 0.3  # Between the middles of a lone character and of the words in its row.
_SIGN = 2.6  # Those may be so many times larger than a sign such as 〃, and yet of one type with it.
_FILLS = 0.9  # The share of its span that one character takes.


def settle_sizes(found: Sequence[Band], others: Sequence[Core]) -> None:
    """``others`` are lines that have been measured already."""
    _compare(found, others)
    _match_rows(found)


def _compare(found: Sequence[Band], others: Sequence[Core]) -> None:
    """Let the long lines near each line settle its size, and whether it is handwritten."""
    guides = [(band.core.middle, band.body.thickness * band.step, band.body.ragged) for band in found]
    guides += [(core.middle, core.size, 0.0) for core in others if core.ems > _FEW]
    places, sizes, ragged = np.array([guide for guide in guides if guide[2] >= 0]).reshape(-1, 3).T
    sizes, ragged = sizes.real, ragged.real
    for band in found:
        body, length = band.body, (band.span.stop - band.span.start) * band.step
        size = body.thickness * band.step
        if length < _ONE * band.core.size:
            size = max(size, min(_FILLS * length, band.core.size))
        if size < _FLAT * band.core.size:
            size = _CORE * band.core.size
        (alike,) = ((sizes > _ALIKE[0] * size) & (sizes < _ALIKE[1] * size)).nonzero()
        if len(peers := alike[np.abs(places[alike] - band.core.middle).argsort()[:_PEERS]]):
            usual = ranked(sizes[peers])
            if not (body.ragged < _NEAT and length > _FEW * size):
                body.ragged = ranked(ragged[peers])
            if (length < _FEW * usual and size < usual) or abs(size - usual) < _SAME * usual:
                size = usual
        body.thickness = size / band.step


def _match_rows(found: Sequence[Band]) -> None:
    """Give a lone character the size of the words that it is in line with, so that × stays smaller than X."""
    sizes = np.array([band.body.thickness * band.step for band in found])
    is_word = np.array([(band.span.stop - band.span.start) * band.step for band in found]) > _ONE * sizes
    middles = np.array([band.core.middle for band in found])
    upright = np.array([band.core.vertical for band in found])
    for index in np.flatnonzero(~is_word).tolist():
        away = (middles - middles[index]) / (1j if upright[index] else 1)
        if (mates := is_word & (upright == upright[index]) & (np.abs(away.imag) < _IN_LINE * sizes)).any():
            size = sizes[np.where(mates, np.abs(away), np.inf).argmin()]
            if sizes[index] < size < _SIGN * sizes[index]:
                found[index].body.thickness = size / found[index].step
