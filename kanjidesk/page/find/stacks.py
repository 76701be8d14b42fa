"""Parting a stack of short entries, such as the page numbers of a contents, that was found as one line.

The detector runs such a line across the rest. Its entries show by having the pitch of the other lines, and
by being longer in their direction than one character is.
"""

import cmath
from collections.abc import Sequence

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.page.find.cores import LIKELY, SHORTFALL, WORD, Core, usual_size
from kanjidesk.page.find.frame import Frame
from kanjidesk.page.find.glance import EDGE
from kanjidesk.page.find.measures import Points, ranked
from kanjidesk.page.find.pixels import Pyramid, edges
from kanjidesk.page.find.strip import runs

_ASKEW = 0.4  # Radians by which a core may be off the lines' direction, or off square to it.
_FEWEST = 3  # Lines beside a stack.
_STEPS = 16  # Samples to an em.
_INK = 0.15  # The share of the sharpest edge from which there is ink.
_EVEN = 0.2  # The share by which the step between two entries may differ from the pitch.
_OBLONG, _SOME = 1.1, 1 / 3  # The length over its breadth of more than one character; the share that has it.
# Lengths in ems.
_SHORTEST = 1.5  # Of a stack's core.
_BEYOND, _BESIDE = 2.6, 1.7  # How far entries are looked for past its ends, and to each side.
_BREADTH = 0.5, 1.45  # Of an entry.
_ADRIFT = 1.0  # From an entry to its line.
_SAME = 0.5  # A core this near an entry's is a part of that.


def unstacked(pyramid: Pyramid, cores: Sequence[Core], frame: Frame) -> list[Core] | None:
    """The cores with one for each entry in place of each stack's; None if there is no stack."""
    slopes = [abs(cmath.phase((core.chord / frame.heading) ** 2)) / 2 for core in cores]
    lines = [
        c
        for c, slope in zip(cores, slopes, strict=True)
        if slope < _ASKEW and c.ems > WORD and c.sure > LIKELY
    ]
    if len(lines) < _FEWEST:
        return None
    em = usual_size(lines)
    places = frame.flat(np.array([line.points[[0, -1]] for line in lines])) / frame.spin
    others, entries = [], list[Core]()
    for core, slope in zip(cores, slopes, strict=True):
        is_across = slope > np.pi / 2 - _ASKEW and abs(core.chord) > _SHORTEST * em
        rows = _rows_beside(places, _placed(core, frame), em) if is_across else np.zeros(0)
        if len(rows) >= _FEWEST and (
            found := _in_rows(_entries(pyramid, core, frame.heading, em), core, frame, rows)
        ):
            entries += [entry for entry in found if not _is_among(entry, entries)]
        else:
            others.append(core)
    if not entries:
        return None
    return [core for core in others if core.ems > WORD or not _is_among(core, entries)] + entries


def _placed(core: Core, frame: Frame) -> complex:
    """Its middle, as a place along the lines and across them."""
    return complex(frame.flat(np.array([core.middle]))[0] / frame.spin)


def _rows_beside(ends: Points, place: complex, em: float) -> Floats:
    """Where the lines lie that are in the column nearest to a place, given each one's ends."""
    start, end = np.sort(ends.real, axis=1).T
    nearest = np.maximum(start - place.real, place.real - end).argsort()[:_FEWEST]  # One may be a leader.
    column = max(((start < end[line]) & (end > start[line]) for line in nearest), key=np.count_nonzero)
    rows = np.sort(ends.imag.mean(axis=1)[column])
    return rows[np.diff(rows, prepend=-np.inf) > _SAME * em]


def _entries(pyramid: Pyramid, core: Core, heading: complex, em: float) -> list[Core]:
    """A core along ``heading`` for each patch of ink on this one, if those could be entries."""
    way, reach = core.chord / abs(core.chord) * em / _STEPS, abs(core.chord) / em / 2 * _STEPS
    along = np.arange(-round(reach + _BEYOND * _STEPS), round(reach + _BEYOND * _STEPS) + 1)
    offsets, across = np.arange(-round(_BESIDE * _STEPS), _BESIDE * _STEPS), heading * em / _STEPS
    change = edges(pyramid.sampled(core.middle + along * way, np.full(len(along), across), offsets))
    inked, found, oblong = change > max(_INK * change.max(), EDGE), [], 0
    for start, end in zip(*runs(inked.max(axis=0)), strict=True):
        if not _BREADTH[0] < (end - start) / _STEPS < _BREADTH[1]:
            if along[start] < reach and along[end - 1] > -reach:
                return []
            continue
        first, *_, last = offsets[inked[:, start:end].any(axis=1)].tolist() * 2
        half = max((last - first) / 2 - SHORTFALL * _STEPS, SHORTFALL * _STEPS)
        middle = core.middle + along[start:end].mean() * way + (first + last) / 2 * across
        found.append(Core(middle + across * np.array([-half, half]), em, core.sure))
        oblong += last - first > _OBLONG * (end - start)
    return found if oblong >= _SOME * len(found) else []


def _in_rows(entries: Sequence[Core], stack: Core, frame: Frame, rows: Floats) -> list[Core]:
    """The entries, if they follow each other beside the lines that lie at ``rows``, and at their pitch."""
    kept, places, pitch = [], [], ranked(np.diff(rows))
    for entry in entries:
        place = _placed(entry, frame).imag
        if np.abs(rows - place).min() < _ADRIFT * entry.size:
            kept.append(entry)
            places.append(place)
        elif abs(entry.middle - stack.middle) < abs(stack.chord) / 2:  # Beyond its ends it may be anything.
            return []
    is_even = (np.abs(np.abs(np.diff(places)) - pitch) < _EVEN * pitch).all()
    return kept if is_even and len(kept) > 1 else []


def _is_among(core: Core, entries: Sequence[Core]) -> bool:
    aways = (entry.offset_of(core.middle) for entry in entries)
    return any(abs(away.imag) < _SAME and abs(away.real) < 2 * _SAME for away in aways)
