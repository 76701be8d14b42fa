"""Centring the cores of lone characters on their ink.

The detector's core for a sign, a digit or a dash in a table's cell hangs below it, like a short column.
"""

from collections.abc import Sequence

import numpy as np

from kanjidesk.page.find.cores import LIKELY, Core, usual_size
from kanjidesk.page.find.glance import EDGE
from kanjidesk.page.find.marks import Marks
from kanjidesk.page.find.pixels import Pyramid, strongest
from kanjidesk.page.model import Box

_LONE = 2.6  # Ems of its own. A longer core is a line.
_ROOM = 1.2  # Of the usual size: the most that one character takes.
_AROUND = 1.0  # Of its length: how far from its middle its ink lies.
_SIDE = 48  # Samples across the patch in which that is looked for.
_RULE = 4  # Samples across a piece of a rule.
_INK = 0.4  # The share of the patch's greatest contrast from which there is ink.
_FLAT = 0.36  # A bar's breadth over its length, at most.
_CORE = 0.8  # The share of its length that its core is given.
_SPECK = 0.33  # Of the usual size. A smaller unsure core is left to be found as a stray, at the text's size.


def centred(pyramid: Pyramid, cores: Sequence[Core]) -> list[Core]:
    """The cores, without the specks among them."""
    if not cores:
        return []
    lines = [core for core in cores if core.ems > _LONE]
    usual, taken = usual_size(lines or cores), np.concatenate([[np.inf], *(line.points for line in lines)])
    found = []
    for core in cores:
        if core.ems > _LONE or abs(core.chord) > _ROOM * usual:
            found.append(core)
        elif core.sure > LIKELY or core.size > _SPECK * usual:
            may_be_ruby = np.abs(taken - core.middle).min() < _ROOM * usual
            found.append(core if may_be_ruby else _on_its_ink(pyramid, core, _ROOM * usual))
    return found


def _on_its_ink(pyramid: Pyramid, core: Core, room: float) -> Core:
    """The core is kept unless its ink is one character, with nothing but rules near it."""
    length = max(abs(core.chord), core.size)
    step, offsets = 2 * _AROUND * length / _SIDE, np.arange(_SIDE) - (_SIDE - 1) / 2
    patch = pyramid.sampled(core.middle + step * offsets, np.full(_SIDE, step * 1j), offsets)
    change = strongest(np.abs(patch - np.median(patch, axis=(0, 1))))
    marks = Marks.of(change > max(_INK * change.max(), EDGE))
    inner = ((marks.boxes > 0) & (marks.boxes < _SIDE)).all(axis=1)
    short, long = np.sort(marks.sides[~inner], axis=1).T
    if not inner.any() or ((long < _SIDE) & (short > _RULE)).any():
        return core
    x0, y0, x1, y1 = Box.around(marks.boxes[inner].tolist())
    short, long = sorted((x1 - x0, y1 - y0))
    is_bar = short < _FLAT * long and inner.sum() == 1
    if long * step > room or not (is_bar or core.vertical):
        return core
    middle = core.middle + step * complex(x0 + x1 - _SIDE, y0 + y1 - _SIDE) / 2
    half = (1 if x1 - x0 == long else 1j) * _CORE * long * step / 2
    return Core(middle + np.array([-half, half]), max(length, long * step), core.sure)
