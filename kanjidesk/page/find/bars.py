"""Mending the cores of lone bars, such as the dash in a table's cell: the detector marks a blob under one."""

from collections.abc import Sequence

import numpy as np

from kanjidesk.page.find.cores import LIKELY, Core, usual_size
from kanjidesk.page.find.glance import EDGE
from kanjidesk.page.find.marks import Marks
from kanjidesk.page.find.pixels import Pyramid, strongest

_LONE = 2.6  # Ems of its own. A longer core is a line.
_AROUND = 0.4  # Ems beyond its ends within which its ink lies.
_SIDE = 32  # Samples across the patch in which that is looked for.
_FLAT = 0.36  # A bar's thickness over its length, at most.
_CORE = 0.8  # The share of its length that its core is given.
_SPECK = 0.33  # Of the usual size. A smaller unsure core is left to be found as a stray, at the text's size.


def with_bars(pyramid: Pyramid, cores: Sequence[Core]) -> list[Core]:
    """The cores, with each whose ink is one bar moved on to that."""
    least = _SPECK * usual_size(cores) if cores else 0
    return [
        core if core.ems > _LONE else _on_its_bar(pyramid, core)
        for core in cores
        if core.ems > _LONE or core.sure > LIKELY or core.size > least
    ]


def _on_its_bar(pyramid: Pyramid, core: Core) -> Core:
    step = (max(abs(core.chord), core.size) + 2 * _AROUND * core.size) / _SIDE
    offsets = np.arange(_SIDE) - (_SIDE - 1) / 2
    patch = pyramid.sampled(core.middle + step * offsets, np.full(_SIDE, step * 1j), offsets)
    change = strongest(np.abs(patch - np.median(patch, axis=(0, 1))))
    boxes = Marks.of(change > max(change.max() / 2, EDGE)).boxes
    inner = boxes[((boxes > 0) & (boxes < _SIDE)).all(axis=1)]  # Rules and neighbours run out of the patch.
    if len(inner) != 1:
        return core
    x0, y0, x1, y1 = inner[0].tolist()
    short, long = sorted((x1 - x0, y1 - y0))
    if short > _FLAT * long:
        return core
    middle = core.middle + step * complex(x0 + x1 - _SIDE, y0 + y1 - _SIDE) / 2
    half = (1 if x1 - x0 == long else 1j) * _CORE * long * step / 2
    return Core(middle + np.array([-half, half]), max(core.size, long * step), core.sure)
