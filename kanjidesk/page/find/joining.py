"""From the detector's cores to whole lines: which way each runs and which are parts of one."""

import cmath
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.page.find.cores import LIKELY, WORD, Core, usual_size
from kanjidesk.page.find.measures import Points, groups, pairs, ranked

# Lengths in ems.
_LONE = 1.3  # A core shorter than this is one character, which has no direction of its own.
_SHORT, _SURE_SLOPE = 3.5, 8.0  # Shorter cores are taken as level unless they slope by these radians:
_SHORT_SLOPE, _SLOPE = 0.15, 0.04
_CHARACTER = 0.6  # The length of one character's core.
_BREAK = 0.9  # Cores that are nearer than this end to end are one line; their ink may even touch.
_OVERLAP = 1.5  # By which they may overlap, when both have the character at the break.
_SPACE = 2.4  # And so are a lone character and a line that are this near.
_LEVEL = 0.45  # By which the parts of a line may be out of line.
_ALIKE = 0.55  # The smaller's least share of the larger's size.
_NEXT = 4.0  # How far on the next line is looked for.
# A short core and the nearest line, in that line's ems.
_SIDEWAYS = 3  # How many times more distance counts across the line than along it.
_FRAGMENT = 3.0  # How much further off a short line counts, since it may be a fragment itself.
_TOUCHING = 1.0, 0.25  # But not if the core is its very next character: so near along it, and across.
_ITSELF = 0.1  # A line that is nearer is the core's own.
_IN_LINE = 0.5, 4.0  # Across and along.
_ASIDE, _TWO = 0.2, 1.5  # So far across, a core of so many of its own ems is a small word, not one character.
_RUBY = 0.3, 1.2  # Across, beside the line; beyond its ends ruby is never in line.
_SMALL = 0.45  # A core that is smaller than this share of the line keeps its size.
# A page of lone characters: its fewest cores, the most that there is time for, and the share that are lone.
_MANY, _MOST, _MOSTLY = 20, 2000, 0.6


def extents(cores: Sequence[Core], vertical: bool) -> Floats:
    """A row for each core: its start and end along the lines, and its place across them at each of those."""
    ends = _ends(cores)
    return np.hstack([ends.imag, -ends.real] if vertical else [ends.real, ends.imag])


def _ends(cores: Sequence[Core]) -> Points:
    return np.array([(core.points[0], core.points[-1]) for core in cores], complex).reshape(-1, 2)


def whole_lines(cores: Sequence[Core], vertical: bool | None) -> list[Core]:
    """The lines that cores on a flat page make, each running rightwards or down."""
    cores = _on_squares(cores, bool(vertical))
    guides, directed = _Guides(cores), []
    for core in cores:
        core, down = guides.advise(core)
        directed.append(_along(core, down if vertical is None or core.ems > _LONE else vertical))
    rows, columns = ([core for core in directed if core.vertical == down] for down in (False, True))
    rows, columns = _joined(rows, False), _joined(columns, True)
    return _in_turn(_beside(rows, False), False) + _in_turn(_beside(columns, True), True)


def _on_squares(cores: Sequence[Core], vertical: bool) -> Sequence[Core]:
    """The cores, with one size and direction for all the characters of a page that are found one by one.

    That happens on squared paper, where a slim し would otherwise pass for a column.
    """
    if len(cores) < _MANY:
        return cores
    em = ranked(np.array([max(core.size, abs(core.chord)) for core in cores]))
    middles = np.array([core.middle for core in cores if abs(core.chord) < _LONE * em])
    if len(middles) < _MOSTLY * len(cores) or len(cores) > _MOST or em > _LONE * usual_size(cores):
        return cores
    if ranked(np.sort(np.abs(middles - middles[:, None]), axis=1)[:, 2]) > _SPACE * em:
        return cores
    axis = (1j if vertical else 1) * _CHARACTER * em * np.array([-0.5, 0.5])
    return [
        Core(core.middle + axis, em, core.sure) if abs(core.chord) < _LONE * em else core for core in cores
    ]


class _Guides:
    """The lines that are long enough for their size and direction to be trusted."""

    def __init__(self, cores: Sequence[Core]) -> None:
        lines = [core for core in cores if core.ems > WORD and core.sure > LIKELY]
        shortest = _LONE * usual_size(lines) if lines else 0  # A slim figure is long for its own size.
        lines = [core for core in lines if abs(core.chord) > shortest]
        ends = pairs(_ends(lines))
        self.low, self.high = ends.min(axis=1), ends.max(axis=1)
        self.upright, self.sizes = np.array([c.vertical for c in lines]), np.array([c.size for c in lines])
        self.handicap = np.array([_FRAGMENT * (core.ems <= _SHORT) for core in lines])

    def advise(self, core: Core) -> tuple[Core, bool]:
        """The core and whether it runs down. A character or two follows the nearest line in both."""
        down = core.vertical and core.ems > _LONE
        if not len(self.sizes) or core.ems > _SHORT:
            return core, down
        middle = np.array([core.middle.real, core.middle.imag])
        x, y = np.maximum(np.maximum(self.low - middle, middle - self.high), 0).T / self.sizes
        alongs, acrosses = np.where(self.upright, y, x), np.where(self.upright, x, y)
        handicap = np.where((alongs < _TOUCHING[0]) & (acrosses < _TOUCHING[1]), 0, self.handicap)
        near = np.where(x + y < _ITSELF, np.inf, alongs + _SIDEWAYS * acrosses + handicap).argmin()
        along, across, size = alongs[near], acrosses[near], float(self.sizes[near])
        is_one = max(abs(core.chord.real), abs(core.chord.imag)) < _LONE * size
        is_part = is_one and across < _IN_LINE[0] and along < _IN_LINE[1]
        if is_part and across > _ASIDE and core.ems > _TWO and core.vertical == self.upright[near]:
            return core, down
        may_be_ruby = (_IN_LINE[0] if along else _RUBY[0]) < across < _RUBY[1] and along < 1
        if not may_be_ruby and (core.size > _SMALL * size or is_part):
            core = replace(core, size=max(core.size, size))
        # Two figures side by side at the head of a column are one character, but a page number is not.
        is_lone = core.ems < _LONE and (core.vertical or core.ems < _BREAK or along + across < _SPACE)
        follows = is_lone or is_part or (is_one and core.vertical not in self.upright)
        return core, bool(self.upright[near]) if follows else down


def _along(core: Core, down: bool) -> Core:
    """The core running rightwards or down, and level if it is too short for its slope to mean anything."""
    axis = 1j if down else 1
    slope = abs(cmath.phase((core.chord / axis) ** 2)) / 2
    slopes = core.ems > _SURE_SLOPE or slope > (_SHORT_SLOPE if core.ems < _SHORT else _SLOPE)
    if down == core.vertical and core.ems > WORD and slopes:
        return replace(core, points=core.points[:: 1 if (core.chord / axis).real > 0 else -1])
    length = abs((core.chord / axis).real) if down == core.vertical else _CHARACTER * core.size
    return replace(core, points=core.middle + axis * max(length, 1) * np.array([-0.5, 0.5]))


def _joined(cores: Sequence[Core], vertical: bool) -> list[Core]:
    start, end, first, last = extents(cores, vertical).T
    sizes, lone = np.array([core.size for core in cores]), np.array([core.ems < _LONE for core in cores])
    links = {}
    for index in range(len(cores)):
        size, gap = np.maximum(sizes, sizes[index]), start - end[index]
        fits = (np.abs(first - last[index]) < _LEVEL * size) & (start > start[index]) & (end > end[index])
        if fits.any():
            fits &= (np.minimum(sizes, sizes[index]) > _ALIKE * size) & (gap > -_OVERLAP * size)
            fits &= gap < np.where(lone | lone[index], _SPACE, _BREAK) * size
        if fits.any():
            links[int(np.where(fits, gap, np.inf).argmin())] = index
    found = ([cores[index] for index in group] for group in groups(len(cores), links.items()))
    return [_through(parts, vertical) if len(parts) > 1 else parts[0] for parts in found]


def _through(parts: Sequence[Core], vertical: bool) -> Core:
    """One core through the parts of a line. A short part may be a stop, and lie off the middle."""
    axis, main = 1j if vertical else 1, max(parts, key=lambda core: abs(core.chord))
    points = np.concatenate([core.points for core in parts]) / axis
    along = np.linspace(points.real.min(), points.real.max(), len(points))
    if main.ems > _SHORT:
        guides = np.sort(np.concatenate([core.points for core in parts if core.ems > _SHORT]) / axis)
        across = np.interp(along, guides.real, guides.imag)
    else:
        across = np.polyval(np.polyfit(points.real, points.imag, int(len(parts) > 2)), along)
    return Core((along + 1j * across) * axis, main.size, max(core.sure for core in parts))


def _beside(cores: Sequence[Core], vertical: bool) -> list[Core]:
    """The cores but for the fragments that lie within a longer one, which would be read twice."""
    start, end, first, last = extents(cores, vertical).T
    sizes = np.array([core.size for core in cores])

    def is_within(index: int) -> bool:
        share = (start[index] - start) / np.maximum(end - start, 1)
        near = np.abs(first + share * (last - first) - first[index]) < _RUBY[0] * sizes
        return bool((near & (start < start[index]) & (end > end[index]) & (sizes > sizes[index])).any())

    return [core for index, core in enumerate(cores) if core.ems > _SHORT or not is_within(index)]


def _in_turn(cores: Sequence[Core], vertical: bool) -> list[Core]:
    """The lines in a rough reading order: after each, the one next to it."""
    start, end, first, last = extents(cores, vertical).T
    across = (first + last) / 2
    waiting, found = np.ones(len(cores), bool), []
    for index in np.argsort(across).tolist():
        while waiting[index]:
            waiting[index] = False
            found.append(cores[index])
            beside = waiting & (start < end[index]) & (end > start[index]) & (across > across[index])
            beside &= across < across[index] + _NEXT * cores[index].size
            if beside.any():
                index = int(np.where(beside, across, np.inf).argmin())
    return found
