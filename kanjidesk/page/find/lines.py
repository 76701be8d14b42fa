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
from kanjidesk.page.find.measures import Points, ranked
from kanjidesk.page.find.parting import without_ruby
from kanjidesk.page.find.sheet import Sheet
from kanjidesk.page.find.sizing import settle_sizes
from kanjidesk.page.find.straighten import strip_of
from kanjidesk.page.find.strip import Strip, runs
from kanjidesk.page.find.thickness import UNEVEN

_FIRM = 0.8  # Lines that the detector is less sure of go first, since they may be leaders and give way.
# A leader: dots of at most this many ems, which are this share of its marks.
_DOT, _DOTTED = 0.6, 0.7
_SOLID = 0.7  # The share of a line that its ink covers. Rules across a looser one are those of squares.
_CLAIM = 0.8  # The share of its thickness that a line keeps from the others.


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
    rungs: Points
    """The two ends of each piece of a rule that crosses it."""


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
    settle_sizes(list(found.values()), others)
    measured = {}
    for number, band in found.items():
        start = min(band.span.start, len(band.course) - 2)  # Even a sliver has a length, and so a direction.
        knots = _knots(start, max(band.span.stop, start + 2), len(band.core.points))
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
            _rungs(sheet, band),
        )
        for number, band in found.items()
    ]


def _rungs(sheet: Sheet, band: Band) -> Points:
    starts, ends = runs((band.walls & band.erased[ROWS // 2])[band.span])
    if not len(starts) or band.marks.covering(band.own, len(band.course))[band.span].mean() < _SOLID:
        return np.zeros((0, 2), complex)
    places = band.span.start + (starts + ends)[:, None] // 2
    return sheet.frame.flat(band.course[places] + band.across[places] * (-EM, EM))


def _knots(start: int, stop: int, count: int) -> Ints:
    return start + np.arange(count) * (stop - 1 - start) // (count - 1)


def _is_dotted(band: Band) -> bool:
    """Whether a band's core runs through nothing but solid dots."""
    x0, y0, x1, y1 = band.marks.boxes.T
    own = (x1 > band.span.start) & (x0 < band.span.stop) & (np.abs(y0 + y1 - ROWS) < EM) & band.own
    dots = own & band.marks.dots
    return bool(dots.sum() > _DOTTED * own.sum() and (y1 - y0)[own].max() < UNEVEN * ranked((y1 - y0)[dots]))
