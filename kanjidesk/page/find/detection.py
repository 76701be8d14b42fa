"""Asking the detector where the lines are, at the scale that suits the type."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import cv2
import numpy as np

from kanjidesk.page.find.cores import LIKELY, SURE, Core, cores_in
from kanjidesk.page.find.glance import EDGE, Glance
from kanjidesk.page.find.measures import pairs, quantile, widened
from kanjidesk.page.find.pixels import Pyramid, rim, strongest
from kanjidesk.page.model import Box
from kanjidesk.vision.detector import core_map

TINY = 3.5
"""Pixels of the picture. No type is smaller."""
# Sizes of type in the detector's pixels. It finds lines from 7 up, at a cost that grows with the square.
_SMALLEST, _ENOUGH, _AMPLE = 7.6, 10.5, 40.0
# Pixels shown to the detector: what costs too little to save, on paper and elsewhere, and the limits of a
# first and a second look.
_CHEAP, _CHEAP_SCENE, _FIRST_LOOK, _SECOND_LOOK = 280_000, 400_000, 700_000, 8_000_000
_NARROW = 560  # Pixels across a long picture that a first look may take all the same.
_MOST_ZOOM, _MOST_SCENE_ZOOM = 2.5, 1.5  # More only magnifies the blur.
_PROBE = 200  # Pixels from the middle to the side of a trial look.
_WORTH_A_PROBE, _WORTH_A_LOOK = 1.7, 1.25  # How many times nearer than the first look each must be.
_SMALL_TYPE = 0.2  # The share of the text whose size decides whether to look again.
_TWO = 1.7  # Ems from which a core is two characters.
_LINE = 3.0  # Ems from which a core shows the size of its type.
_AROUND = 10  # Ems round the lines of a first look in which a second may find more.
# Small words beside large marks, or alone in a scene.
_LITTLE = 12  # Ems of sure text. With less, a scene is looked at from nearer too,
_FAR_OFF = 1.3  # as large marks on paper are, if that is this many times nearer.
_FAR_SMALLER = 0.3  # A core on another is no part of it if it has less than this share of its size.
_ALIKE = 1.5  # With sure words go the less sure cores up to this many times their size.
_HINT = 0.4  # The detector's confidence in a core that is worth reading. Noise gives less.
_MARGIN = 12  # Pixels of border round what the detector sees, since it misses text at the very edge.
_EVEN_RIM = 0.7  # The share of a picture's rim in one colour from which the border has that colour.
# Measuring a line's thickness on the picture.
_STEPS, _PLACES = 16, 100  # Samples across an em, and along the line.
_ROWS = np.arange(-14.0, 15)
_QUIET = 0.2  # The share of the change in its middle at which a line ends.
_CORRECTIONS = 0.62, 1.15  # The factors by which the core may mislead.


def detect(pyramid: Pyramid, glance: Glance, zoom: float, quarters: int) -> list[Core]:
    """The cores of the lines, in the picture. A second look is taken if the type proves too small.

    The detector sees the picture turned anticlockwise by ``quarters``.
    """
    if not (area := glance.busy):
        return []
    look = partial(_look, pyramid, quarters)

    def filling(box: Box, pixels: int) -> float:
        return min(math.sqrt(pixels / (box.width * box.height)), _MOST_ZOOM)

    if glance.plain:
        cheap = min(filling(area, _CHEAP), _AMPLE / glance.em)
    else:
        cheap = min(filling(area, _CHEAP_SCENE), _MOST_SCENE_ZOOM)
    narrow = min(_NARROW / min(area.width, area.height), filling(area, _SECOND_LOOK))
    most = max(filling(area, _FIRST_LOOK), narrow)
    scale = min(max(_ENOUGH / glance.em, cheap), most)
    scale = min(zoom * scale, max(most, filling(area, 2 * _FIRST_LOOK)))
    if zoom != 1:
        return look(area, scale)
    wanted = min(_ENOUGH / glance.em, filling(area, _SECOND_LOOK))

    def closer_look(box: Box, small: float) -> list[Core]:
        closer = min(_ENOUGH / small, filling(box, _SECOND_LOOK))
        is_needed = small * scale < _SMALLEST and closer > _WORTH_A_LOOK * scale
        return look(box, closer) if is_needed else []

    # On paper, marks too fine for a first look are most likely type, and a probe can spare that look.
    is_fine = glance.plain and glance.em * scale < _SMALLEST
    if is_fine and (cores := closer_look(area, _probe(look, area, glance.crowd, wanted))):
        return cores
    cores = look(area, scale)
    near = filling(area, _CHEAP)
    if not glance.plain and sum(core.ems for core in cores if core.sure > SURE) < _LITTLE:
        near = min(filling(area, 2 * _FIRST_LOOK), _MOST_SCENE_ZOOM)
    if near > _FAR_OFF * scale:
        cores = _with_small_words(cores, look(area, near))
    sure = [core for core in cores if core.sure > LIKELY]
    if (small := _small_type(sure)) * scale < _SMALLEST:
        points = pairs(np.concatenate([core.points for core in sure]))
        margin = _AROUND * small + max(core.size for core in sure)
        area = widened(Box(*points.min(axis=0), *points.max(axis=0)), margin, area)
    elif wanted > _WORTH_A_PROBE * scale and not is_fine:  # A texture, or type too small to be seen.
        small = _probe(look, area, glance.crowd, wanted)
    return closer_look(area, small) or cores


def _with_small_words(far: list[Core], near: Sequence[Core]) -> list[Core]:
    """What was seen from afar, with the words that show only from nearer.

    A frame or a sheet round such words may have passed for a large character, and is then left out.
    """
    firm = [core for core in far if core.sure > LIKELY]

    def is_new(core: Core) -> bool:
        return not any(_holds(seen, core.middle) and core.size > _FAR_SMALLER * seen.size for seen in firm)

    words = [core for core in near if core.ems > _TWO and core.sure > SURE and is_new(core)]
    if not words:
        return far
    largest = _ALIKE * max(core.size for core in words)
    new = [core for core in near if core.size < largest and core.sure > LIKELY and is_new(core)]
    return new + [core for core in far if not any(_holds(core, word.middle) for word in words)]


def _holds(core: Core, point: complex) -> bool:
    away = core.offset_of(point)
    return abs(away.imag) < 1 / 2 and abs(away.real) < (core.ems + 1) / 2


def _probe(look: Callable[[Box, float], list[Core]], area: Box, place: complex, scale: float) -> float:
    """The size of the smaller type in a trial look round one place."""
    x, y = int(place.real), int(place.imag)
    return _small_type(look(widened(Box(x, y, x + 1, y + 1), _PROBE / scale, area), scale))


def _small_type(cores: Sequence[Core]) -> float:
    """The size of the smaller of the lines."""
    lines = np.array([(c.size, abs(c.chord)) for c in cores if c.ems > _LINE and c.sure > LIKELY])
    return quantile(lines[:, 0], lines[:, 1], _SMALL_TYPE) if len(lines) else math.inf


def _look(pyramid: Pyramid, quarters: int, area: Box, scale: float) -> list[Core]:
    view = pyramid.scaled(area, scale)
    ground = np.atleast_1d(np.median(rim(view), axis=0))
    # A border unlike the rim would frame the whole picture as if it were one character.
    is_even = np.mean(strongest(np.abs(rim(view)[None] - ground)) < 2 * EDGE) > _EVEN_RIM
    border = cv2.BORDER_CONSTANT if is_even else cv2.BORDER_REPLICATE
    padded = cv2.copyMakeBorder(view, _MARGIN, _MARGIN, _MARGIN, _MARGIN, border, None, ground.tolist())
    x, y = area.width / view.shape[1], area.height / len(view)
    found = []
    for seen in cores_in(np.ascontiguousarray(np.rot90(core_map(np.rot90(padded, quarters)), -quarters))):
        inside = seen.points - _MARGIN * (1 + 1j)
        core = Core(
            area.x0 + inside.real * x + 1j * (area.y0 + inside.imag * y), seen.size / scale, seen.sure
        )
        if core.sure > _HINT and core.size > TINY:
            found.append(replace(core, size=_size(pyramid, core)) if core.ems > _LINE else core)
    return found


def _size(pyramid: Pyramid, core: Core) -> float:
    """A better guess at a long line's thickness: how far across it the picture keeps changing along it."""
    count, last = min(int(_STEPS / 2 * core.ems), _PLACES), len(core.points) - 1
    course = np.interp(np.arange(count) * (last / count), np.arange(last + 1), core.points)
    band = pyramid.sampled(course, np.full(count, 1j * core.chord / core.ems / _STEPS), _ROWS)
    profile = np.asarray(cv2.absdiff(band[:, 1:], band[:, :-1])).reshape(len(band), -1).sum(axis=1)
    level = profile[np.abs(_ROWS) < _STEPS / 4].mean()
    quiet = _ROWS[profile < (1 - _QUIET) * profile.min() + _QUIET * level]
    width = quiet[quiet > 0].min(initial=_ROWS[-1] + 1) - quiet[quiet < 0].max(initial=_ROWS[0] - 1) - 0.5
    return float(min(max(width / _STEPS, _CORRECTIONS[0]), _CORRECTIONS[1])) * core.size
