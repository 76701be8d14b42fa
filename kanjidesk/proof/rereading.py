"""Laying a new reading of one area over a page, whose lines, cells and checked characters stay."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from kanjidesk.page.model import Block, Box, Char, Line, Page
from kanjidesk.proof.blocks import OVER_FIGURE, home_of, with_line
from kanjidesk.proof.geometry import Axes, centre, common, distance, extent, gap, longer_side
from kanjidesk.proof.lines import (
    band,
    count_before,
    host,
    lines_of,
    made_of,
    relined,
    spliced,
    taken,
    with_blocks,
    with_lines,
    without,
)
from kanjidesk.store.corrections import Checked, Reread

SAME_INK = 0.5  # of the smaller of two boxes; sharing more, they are readings of the same ink
SLIVER = 2  # pixels; a character that was typed into so small a gap takes the place of nothing

_Key = tuple[int, int]  # of a line: its block, and its index there


def within(blocks: Iterable[Block], area: Box) -> tuple[Block, ...]:
    """The text that an area takes of these blocks."""
    parts = (with_lines(b, (made_of(taken(line, area), line) for line in b.lines)) for b in blocks if b.lines)
    return tuple(block for part in parts for block in part)


def missing_from(page: Page, blocks: Iterable[Block]) -> tuple[Block, ...]:
    """What these blocks hold where the page has no line."""

    def is_known(char: Char) -> bool:
        for b, _, line in lines_of(page.blocks):
            if gap(line.box, char.box):
                continue
            axes = Axes.of(page.angle, page.blocks[b].direction)
            inside = not distance(line.box, *centre(char.box))
            if inside and band(axes, line, char.box).is_level_with(axes.across(char.box)):
                return True
            if any(_same_ink(char, other) for other in line.chars):
                return True
        return char.text.isspace()

    parts = (with_lines(b, (without(line, filter(is_known, line.chars)) for line in b.lines)) for b in blocks)
    return tuple(block for part in parts for block in part if block.lines)


def reread(page: Page, change: Reread) -> Page:
    lines = {(b, n): line for b, n, line in lines_of(page.blocks)}
    old = {
        key: chars for key, line in lines.items() if not change.fill and (chars := taken(line, change.area))
    }
    lines |= {key: without(lines[key], chars) for key, chars in old.items()}
    staying = [line for line in lines.values() if line.chars]
    checked = [char for chars in old.values() for char in chars if isinstance(char, Checked)]
    loose: list[Block] = []

    def weave(key: _Key, part: Line) -> None:
        lines[key] = _woven(Axes.of(page.angle, page.blocks[key[0]].direction), lines[key], part)

    for block in missing_from(page, change.blocks) if change.fill else change.blocks:
        axes, homeless = Axes.of(page.angle, block.direction), []
        targets = {key: chars for key, chars in old.items() if _can_hold(page.blocks[key[0]], block)}
        for line in block.lines:
            for key, part in _shared_out(_adopting(axes, _clear_of(staying, line), checked), targets):
                if key and not _is_filled(axes, lines[key], part):
                    weave(key, part)
                else:
                    homeless.append(part)
        loose += with_lines(block, homeless) if block.lines else []
    for key, chars in old.items():  # checked characters where the reader now finds no line
        for char in (each for each in chars if each in checked):
            weave(key, Line((char,), char.box))
    result = relined(page, {key: [lines[key]] for key in old})
    for block in loose:
        result = _with_new(result, block, page)
    return result


def _can_hold(old: Block, new: Block) -> bool:
    """New text goes into old cells, and into old lines that ran the same way."""
    return old.kind == "table" or old.direction == new.direction or all(len(n.chars) < 2 for n in new.lines)


def _clear_of(others: Iterable[Line], line: Line) -> Line:
    """The line without what it has read of the ink of others."""
    near = [char for other in others if not gap(other.box, line.box) for char in other.chars]
    return without(line, (char for char in line.chars if any(_same_ink(char, other) for other in near)))


def _same_ink(a: Char, b: Char) -> bool:
    return common(a.box, b.box) > SAME_INK * min(extent(a.box), extent(b.box))


def _adopting(axes: Axes, line: Line, checked: list[Checked]) -> Line:
    """The line with the checked characters that stand in it, which are taken off the list."""
    for char in list(checked) if line.chars else ():
        level = band(axes, line, char.box)
        if gap(line.box, char.box) <= level.length and level.is_level_with(axes.across(char.box)):
            wide = axes.along(char.box).length > SLIVER
            kept = [
                None if wide and not isinstance(c, Checked) and _same_ink(c, char) else c for c in line.chars
            ]
            at = kept.index(None) if None in kept else count_before(axes, line.chars, char.box)
            line = spliced(line, kept, at, [char])
            checked.remove(char)
    return line


def _shared_out(line: Line, targets: dict[_Key, list[Char]]) -> list[tuple[_Key | None, Line]]:
    """The parts of a new line, each with the old line whose characters it lies on."""
    if not line.chars:
        return []
    nearby = [(key, old) for key, chars in targets.items() for old in chars if not gap(old.box, line.box)]
    owners: dict[int, _Key] = {}
    for n, char in enumerate(line.chars):
        found = [(distance(old.box, *centre(char.box)), key) for key, old in nearby if _same_ink(old, char)]
        if found:
            owners[n] = min(found)[1]

    def owner(n: int) -> _Key | None:
        if n in owners:
            return owners[n]
        nearest = min(owners, key=lambda other: gap(line.chars[other].box, line.chars[n].box), default=None)
        return None if nearest is None else owners[nearest]

    parts = []
    for key, run in groupby(range(len(line.chars)), owner):
        chars = [line.chars[n] for n in run]
        if inked := [n for n, char in enumerate(chars) if not char.text.isspace()]:
            parts.append((key, made_of(chars[inked[0] : inked[-1] + 1], line)))
    return parts


def _is_filled(axes: Axes, line: Line, part: Line) -> bool:
    """Whether another new line has taken this stretch already, as when two lines had been read as one."""
    stretch = axes.along(part.box)
    inside = [c for c in line.chars if stretch.low < axes.along(c.box).middle < stretch.high]
    return bool(inside) and not band(axes, part, inside[0].box).is_level_with(axes.across(inside[0].box))


def _woven(axes: Axes, line: Line, part: Line) -> Line:
    at = count_before(axes, line.chars, part.chars[0].box)
    return made_of([*line.chars[:at], *part.chars, *line.chars[at:]], line, part)


def _with_new(page: Page, block: Block, was: Page) -> Page:
    """Add text that lies on no old line: to the lines and blocks that it continues, or else as it is."""
    if all(home_of(page, line, block.direction) is None for line in block.lines):
        return _in_place(page, block, was)
    for line in block.lines:
        place = host(page, [char.box for char in line.chars])
        own = page.blocks[place.block] if place else None
        if place and own and own.kind == "text" and own.direction == block.direction:
            whole = _woven(Axes.of(page.angle, own.direction), own.lines[place.line], line)
            page = relined(page, {place[:2]: [whole]})
        else:
            page = with_line(page, line, block.direction)
    return page


def _in_place(page: Page, block: Block, was: Page) -> Page:
    """Put a block where the figure that it turns out to be was read, or the text that it replaces."""
    size = max(longer_side(char.box) for line in block.lines for char in line.chars)
    grown = Box(block.box.x0 - size, block.box.y0 - size, block.box.x1 + size, block.box.y1 + size)
    covered = (
        b for b, old in enumerate(was.blocks) if common(grown, old.box) >= OVER_FIGURE * extent(old.box)
    )
    if (index := next(covered, None)) is None:
        return with_blocks(page, [block])
    blocks: Sequence[Block] = [each for each in page.blocks if each.lines or each is not was.blocks[index]]
    later = {id(each) for each in was.blocks[index + 1 :]}
    at = next((n for n, each in enumerate(blocks) if id(each) in later), len(blocks))
    return replace(page, blocks=(*blocks[:at], block, *blocks[at:]))
