"""A picture with its lines located: what the rest of finding works on."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import cv2
import numpy as np

from kanjidesk.core.arrays import Gray, Ints, Mask
from kanjidesk.page.find.centring import centred
from kanjidesk.page.find.cores import LONG, SURE, Core, usual_size
from kanjidesk.page.find.detection import detect
from kanjidesk.page.find.flattening import fit
from kanjidesk.page.find.frame import Frame
from kanjidesk.page.find.glance import Glance
from kanjidesk.page.find.joining import whole_lines
from kanjidesk.page.find.measures import Points, pairs, widened
from kanjidesk.page.find.pixels import Pyramid, draw, strongest, traced
from kanjidesk.page.find.stacks import unstacked
from kanjidesk.page.model import Box

_DUST = 6  # Pixels. Smaller marks are no type.
_SMALLEST_EM = 8  # Pixels that are assumed where no line was found.
_SURROUNDINGS = 2.5  # Ems round a box that show where its lines and cells end.
_OWNERS_EM = 12  # Pixels to an em in the map of which line each place belongs to.
_MOST_OWNERS = 6_000_000  # Pixels of that map.
_WIDTHS = 1.3, 1.0, 0.75, 0.5  # Ems. Lines are drawn on it ever thinner, so that a place goes to the nearest.
# The cleaned picture. Its ground is the median of a square of samples, so many to an em and to a side.
_GROUND_STEPS, _GROUND_SIDE = 6, 25
_FAINTEST = 16  # Grey levels from the ground at which ink begins, at least.
_WHITE, _BLACK = 0.3, 2.0  # The multiples of that threshold that are shown so.


@dataclass(frozen=True)
class Sheet:
    """``found`` are the detector's cores in ``area`` of the picture.

    ``vertical`` is a direction that was asked for.
    """

    pyramid: Pyramid
    area: Box
    frame: Frame
    found: Sequence[Core] = ()
    glance: Glance = field(default_factory=Glance)
    vertical: bool | None = None

    @classmethod
    def of(
        cls, pyramid: Pyramid, area: Box, vertical: bool | None, zoom: float = 1.0, angle: float = 0.0
    ) -> "Sheet":
        """``zoom`` is how much closer the detector looks than the type seems to need.

        The page stands upright when turned anticlockwise by about ``angle`` degrees.
        """
        glance = Glance.at(pyramid, area)
        cores = centred(pyramid, detect(pyramid, glance, zoom, round(angle / 90)))
        frame = fit(cores, glance.outlines)
        if parted := unstacked(pyramid, cores, frame):
            cores, frame = parted, fit(parted, glance.outlines)
        sheet = cls(pyramid, area, frame, cores, glance, vertical)
        return sheet.turned(round((angle - frame.angle) / 90)) if angle else sheet

    def around(self, box: Box, vertical: bool | None, margin: float = _SURROUNDINGS) -> "Sheet":
        """A closer look at a box and this many ems round it."""
        area = widened(box, margin * self.em, self.area)
        if area.width < 1 or area.height < 1:
            return Sheet(self.pyramid, self.area, self.frame)
        part = Sheet.of(self.pyramid, area, vertical, angle=self.frame.angle)
        return replace(part, frame=self.frame) if self.found else part

    @property
    def has_writing(self) -> bool:
        """Whether there is more than dust on a plain ground, or anywhere a line that is surely text."""
        on_paper = self.glance.plain and self.glance.em > _DUST
        return on_paper or any(core.sure > SURE and core.ems > LONG for core in self.found)

    def turned(self, quarters: int) -> "Sheet":
        """This sheet turned anticlockwise."""
        return replace(self, frame=self.frame.turned(quarters)) if quarters % 4 else self

    def flattened(self, core: Core) -> Core:
        rung = core.middle + np.array([0, 1j * core.chord / abs(core.chord)])
        flat = self.frame.flat(np.concatenate([rung, core.points]))
        chord = complex(flat[-1] - flat[2])
        return Core(flat[2:], core.size * abs((complex(flat[1] - flat[0]) / chord).imag * chord), core.sure)

    @cached_property
    def lines(self) -> list[Core]:
        """The lines on the flat page, in a rough reading order. Their numbers count from 1."""
        return whole_lines([self.flattened(core) for core in self.found], self.vertical)

    @cached_property
    def em(self) -> float:
        """The usual thickness of a line."""
        return usual_size(self.found) if self.found else max(self.glance.em, _SMALLEST_EM)

    @cached_property
    def _scale(self) -> float:
        """Of the map of owners."""
        return float(min(_OWNERS_EM / self.em, (_MOST_OWNERS / self.area.width / self.area.height) ** 0.5))

    def _mapped(self, points: Points) -> Points:
        return (points - complex(*self.area[:2])) * self._scale

    @cached_property
    def _owners(self) -> Ints:
        shape = [int(side * self._scale) + 1 for side in (self.area.height, self.area.width)]
        owners = np.zeros(shape, np.uint16)
        courses = [traced(self._mapped(self.frame.pictured(core.points))) for core in self.lines]
        for width in _WIDTHS:
            for number, (core, course) in enumerate(zip(self.lines, courses, strict=True), 1):
                draw(owners, course, width * core.size * self._scale, number)
        return owners

    def owners(self, points: Points) -> Ints:
        """The number of the line that each point of the picture belongs to, or 0."""
        places, (height, width) = self._mapped(points), self._owners.shape
        y = np.minimum(np.maximum(places.imag.astype(np.intp), 0), height - 1)
        x = np.minimum(np.maximum(places.real.astype(np.intp), 0), width - 1)
        return np.asarray(self._owners.take(y * width + x))

    def claim(self, course: Points, thickness: float, number: int) -> None:
        """Give a line a stretch of the picture beyond its core, so that no other line reads it too."""
        draw(self._owners, traced(self._mapped(course)), thickness * self._scale, number)

    def release(self, core: Core, number: int) -> None:
        """Leave a core's part of the picture to other lines."""
        course, size = pairs(self._mapped(self.frame.pictured(core.points))), core.size * self._scale
        x0, y0, x1, y1 = np.append(course.min(axis=0) - size, course.max(axis=0) + size).clip(0).astype(int)
        part = self._owners[y0 : y1 + 2, x0 : x1 + 2]
        part[part == number] = 0

    def outside(self, points: Points) -> Mask:
        """Which points are off the picture."""
        middle = complex(*self.pyramid.picture.shape[1::-1]) / 2
        away = points - middle
        return np.asarray((np.abs(away.real) > middle.real) | (np.abs(away.imag) > middle.imag))

    def cleaned(self) -> Gray:
        """The picture as black ink on white: how far each pixel is from the usual colour around it."""
        picture = self.pyramid.picture
        step = max(int(max([self.em, *(core.size / 2 for core in self.found)]) / _GROUND_STEPS), 1)
        ground = cv2.medianBlur(np.ascontiguousarray(picture[::step, ::step]), _GROUND_SIDE)
        ink = strongest(np.asarray(cv2.absdiff(picture, cv2.resize(ground, picture.shape[1::-1]))))
        faint = max(cv2.threshold(ink, 0, 255, cv2.THRESH_OTSU)[0], _FAINTEST)
        tones = np.interp(np.arange(256), [_WHITE * faint, _BLACK * faint], [255, 0])
        return np.asarray(cv2.LUT(ink, tones.astype(np.uint8)))
