"""The neighbourhood of one line, sampled along its core: its ink, and which marks in it are its own."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from kanjidesk.core.arrays import Coverage, Floats, Ints, Mask
from kanjidesk.page.find.clean import BUSY, EM, FLANKS, OFFSETS, ROWS, Light, greyed, ink_of, mixes
from kanjidesk.page.find.cores import SHORTFALL, Core
from kanjidesk.page.find.marks import Marks
from kanjidesk.page.find.measures import Points, ranked
from kanjidesk.page.find.ruling import is_squared, ruled
from kanjidesk.page.find.sheet import Sheet
from kanjidesk.page.find.strip import INKED
from kanjidesk.page.find.thickness import Body, measure

_BEYOND = 2.6  # Ems that a band goes past each end of its core.
_TAIL = 3  # Points of the core that show which way it leaves.
_THINNEST = 0.3  # The share of its thickness to which perspective may narrow a line.
_COLUMNS = 100  # Of a band; enough to show its colours.
_PAPER = 0.8  # The quantile of a line's tones that stands for what is off the picture.
# Of a mark's area: from this share in another line's place it is that line's, and from this it may be both's.
_THEIRS, _SHARED = 0.55, 0.2
_SHARED_HEIGHT, _SHARED_AREA = 1.1 * EM, 0.04 * EM**2  # Of such a mark, and of this line's part of it.


@dataclass(slots=True)
class Band:
    """The ink [across, along] round a core, whose middle row passes through ``course`` in the picture.

    ``across`` is the step in the picture from row to row. The first rows are on the side where ruby stands.
    """

    core: Core
    course: Points
    across: Points
    span: slice
    """The stretch that the line takes up."""
    mix: Floats
    light: Light
    ink: Coverage
    erased: Mask
    """The pixels of rules, of other lines that touch this one, and off the picture."""
    walls: Mask
    """The places where a rule or another line lies across this one's way."""
    squared: bool
    """Whether the line is written in squares, whose rules stop nothing."""
    marks: Marks
    owners: Ints
    """The number of the line in whose place each run of the marks lies, or 0."""
    own: Mask
    """The marks that are no other line's."""
    body: Body
    left_out: Sequence[int] = ()
    """The ends, 0 or -1, beyond which lies a mark that was not taken in, but may be text."""

    @property
    def step(self) -> float:
        """The size of a pixel on the flat page."""
        return self.core.size / EM

    def offsets(self) -> tuple[Floats, Floats]:
        """How far each mark's first and last rows are from the line's middle, in thicknesses."""
        x0, y0, x1, y1 = self.marks.boxes.T
        middle = self.body.middle[(x0 + x1) // 2]
        return (y0 - middle) / self.body.thickness, (y1 - middle) / self.body.thickness


def bands(
    sheet: Sheet,
    core: Core,
    number: int,
    like: tuple[Floats, bool] | None = None,
    beyond: Sequence[float] = (0, 0),
) -> list[Band]:
    """The measured band of the core that ``sheet`` knows by this number.

    There is one for each likely way of telling ink from ground, unless ``like`` gives its mix and whether
    its light is flat.
    """
    course, across, span = _grid(sheet, core, _BEYOND + beyond[0], _BEYOND + beyond[1])
    picture, ends = sheet.pyramid.sampled(course, across, OFFSETS), [0, len(course) // 2, -1]
    leaves = sheet.outside(course[ends] + OFFSETS[:: ROWS - 1, None] * across[ends]).any()
    outside = sheet.outside(course + OFFSETS[:, None] * across) if leaves else None

    def others(owners: Ints) -> Mask:
        return np.asarray((owners != 0) & (owners != number))

    def marks_of(ink: Coverage) -> tuple[Marks, Ints, Floats]:
        marks = Marks.of(ink > INKED)
        owners = sheet.owners(course[marks.x] + OFFSETS[marks.y] * across[marks.x])
        return marks, owners, marks.area_in(others(owners)) / marks.areas

    def band_of(mix: Floats, grey: Coverage, light: Light) -> Band:
        ink = ink_of(grey, light.paper, light.gain)
        erased, rungs = ruled(ink, span)
        ink[erased] = 0
        marks, owners, theirs = marks_of(ink)
        shared = (theirs > _SHARED) & (marks.areas * (1 - theirs) > _SHARED_AREA)
        if (shared := shared & (marks.sides[:, 1] > _SHARED_HEIGHT)).any():
            lost = marks.pixels(shared[marks.mark] & others(owners))
            ink[lost], erased[lost] = 0, True
            marks, owners, theirs = marks_of(ink)
        if outside is not None:
            erased |= outside
        squared, own = is_squared(rungs[span]), theirs < _THEIRS
        walls = others(sheet.owners(course)) | (rungs & (not squared))
        body = measure(marks, own, span, len(course), core)
        return Band(
            core, course, across, span, mix, light, ink, erased, walls, squared, marks, owners, own, body
        )

    ways, found = [like] if like else [], []
    if not like:
        places = slice(span.start, span.stop, 1 + (span.stop - span.start) // _COLUMNS)
        clear = ~others(sheet.owners(course[places] + OFFSETS[FLANKS, None] * across[places]))
        clear &= outside is None or ~outside[FLANKS, places]
        ways = [(mix, False) for mix in mixes(picture[:, places], clear)]
    while ways:
        mix, flat = ways.pop(0)
        grey = greyed(picture, mix)
        if outside is not None:
            grey = np.where(outside, np.uint8(ranked(grey[EM:-EM, span][:, ::3], _PAPER)), grey)
        if light := Light.of(grey, span, flat):
            ways += [(mix, True)] * (light.grain > BUSY and not (flat or like))
            found.append(band_of(mix, grey, light))
    return found


def _grid(sheet: Sheet, core: Core, before: float, after: float) -> tuple[Points, Points, slice]:
    """Square pixels along a core: their middles and steps across in the picture, and the core's stretch."""
    points, reach = core.points, min(_TAIL, len(core.points) - 1)
    first, last = complex(points[reach] - points[0]), complex(points[-1] - points[-1 - reach])
    head = points[0] - first / abs(first) * core.size * np.arange(before, 0, -1.0)
    tail = points[-1] + last / abs(last) * core.size * np.arange(after, 0, -1.0)[::-1]
    flat = np.concatenate([head, points, tail])
    heading = np.concatenate([[first], flat[2:] - flat[:-2], [last]])
    course, beside = sheet.frame.pictured(
        np.array([flat, flat + heading / abs(heading) * (1j * core.size / EM)])
    )
    across, steps = beside - course, course[1:] - course[:-1]
    # Perspective slants the way across, and only its part at right angles to the line counts as thickness.
    width = np.abs(((across[1:] + across[:-1]) / 2 / steps).imag * steps)
    places = np.concatenate([[0], (np.abs(steps) / np.maximum(width, _THINNEST * core.size / EM)).cumsum()])
    even, more = np.arange(0.5, int(places[-1])), SHORTFALL * EM
    span = slice(max(int(places[len(head)] - more), 0), int(places[-1 - len(tail)] + more))
    return np.interp(even, places, course), np.interp(even, places, across), span
