"""Lifting the lines of a sheet out as strips, each measured against the others and with its ruby apart."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from kanjidesk.core.arrays import Ints
from kanjidesk.page.find.band import Band, bands
from kanjidesk.page.find.bases import bases_of
from kanjidesk.page.find.clean import EM, ROWS
from kanjidesk.page.find.cores import Core
from kanjidesk.page.find.ends import finished
from kanjidesk.page.find.judge import Judge
from kanjidesk.page.find.measures import ranked
from kanjidesk.page.find.parting import without_ruby
from kanjidesk.page.find.sheet import Sheet
from kanjidesk.page.find.straighten import strip_of
from kanjidesk.page.find.strip import Strip
from kanjidesk.page.find.thickness import UNEVEN

_FIRM = 0.8  # Lines that the detector is less sure of go first, since they may be leaders and give way.
# A leader: dots of at most this many ems, which are this share of its marks.
_DOT, _DOTTED = 0.6, 0.7
_CLAIM = 0.8  # The share of its thickness that a line keeps from the others.
_NEAT = 0.03  # A line whose edges move by fewer thicknesses is type, whatever stands near it.
_PEERS = 7  # A line is compared with this many long lines near it,
_ALIKE = 0.8, 1.5  # of sizes within these multiples of its own.
_SAME = 0.06  # Sizes that differ by a smaller share are one, measured a row apart.
_FLAT, _CORE = 0.5, 0.8  # Of its core's size: a thinner line is all dashes and dots, and is given this.
# Lengths in ems.
_ONE, _FEW = 1.5, 6.0  # One character, which may be flat or slim; a line that may have none of full size.
_FILLS = 0.9  # The share of its span that one character takes.


@dataclass(frozen=True, slots=True)
class Lifted:
    """A strip, and its line as measured on the flat page."""

    strip: Strip
    core: Core
    squared: bool
    bases: list[Core]
    """The larger lines at whose side it stands like ruby, and into whose strips it has gone as such."""
    left_out: list[complex]
    """Its ends beyond which lies a mark that may be text."""


def lift(sheet: Sheet, cores: dict[int, Core], judge: Judge, others: Sequence[Core] = ()) -> list[Lifted]:
    """The lines of these cores, by their numbers on the sheet, but for those with no ink or only dots.

    ``others`` are lines that have been measured already.
    """
    found = {}
    for number in sorted(cores, key=lambda n: cores[n].sure > _FIRM and cores[n].size > sheet.em / 2):
        choices = bands(sheet, cores[number], number)
        if any(band.body.thickness * band.step < _DOT * sheet.em and _is_dotted(band) for band in choices):
            sheet.release(cores[number], number)  # A leader, which goes with the line that it leads from.
        elif choices:
            scores = judge([strip_of(sheet, band) for band in choices]) if len(choices) > 1 else [0.0]
            band = finished(sheet, choices[scores.index(max(scores))], number)
            band = found[number] = without_ruby(sheet, band, judge)
            inset = int(min(band.body.thickness, band.span.stop - band.span.start - 1) / 2)
            places = _knots(band.span.start + inset, band.span.stop - inset, len(band.core.points) + 2)
            sheet.claim(band.course[places], _CLAIM * min(band.body.thickness, EM) * band.step, number)
    found = dict(sorted(found.items()))
    _compare(list(found.values()), others)
    measured = {}
    for number, band in found.items():
        knots = _knots(band.span.start, band.span.stop, len(band.core.points))
        points = band.course[knots] + (band.body.middle[knots] - ROWS / 2) * band.across[knots]
        measured[number] = Core(sheet.frame.flat(points), band.body.thickness * band.step, band.core.sure)
    bases, ruby = bases_of(measured, cores, found), {number: [number] for number in found}
    for number, its_bases in bases.items():
        for base in its_bases:
            ruby[base].append(number)
    return [
        Lifted(
            strip_of(sheet, band, ruby[number]),
            measured[number],
            band.squared,
            [measured[base] for base in bases.get(number, ())],
            [complex(measured[number].points[end]) for end in band.left_out],
        )
        for number, band in found.items()
    ]


def _knots(start: int, stop: int, count: int) -> Ints:
    return start + np.arange(count) * (stop - 1 - start) // (count - 1)


def _is_dotted(band: Band) -> bool:
    """Whether a band's core runs through nothing but solid dots."""
    x0, y0, x1, y1 = band.marks.boxes.T
    own = (x1 > band.span.start) & (x0 < band.span.stop) & (np.abs(y0 + y1 - ROWS) < EM) & band.own
    dots = own & band.marks.dots
    return bool(dots.sum() > _DOTTED * own.sum() and (y1 - y0)[own].max() < UNEVEN * ranked((y1 - y0)[dots]))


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
