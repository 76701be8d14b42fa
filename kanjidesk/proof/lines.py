"""Finding places in a page's lines, and making a page with other lines."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from kanjidesk.page.model import Block, Box, Char, Line, Page, Ruby
from kanjidesk.proof.geometry import Axes, Span, centre, distance, gap, longer_side

REACH = 2.5  # line thicknesses past its end at which a line still takes in a new character
NEARBY = 4  # characters that tell where a line lies at one place, since it may slant or curve
MOSTLY = 0.75  # of a line's characters beside an area; with fewer inside, the area only clips the line


class Place(NamedTuple):
    block: int
    line: int
    char: int


def lines_of(blocks: Iterable[Block]) -> Iterator[tuple[int, int, Line]]:
    """Each line that has characters, after the indices of its block and of itself."""
    for b, block in enumerate(blocks):
        yield from ((b, n, line) for n, line in enumerate(block.lines) if line.chars)


def near(page: Page, area: Box, margin: float) -> dict[Place, Char]:
    return {
        Place(b, n, c): char
        for b, n, line in lines_of(page.blocks)
        if gap(line.box, area) <= margin
        for c, char in enumerate(line.chars)
        if gap(char.box, area) <= margin
    }


def place_of(page: Page, box: Box) -> Place | None:
    """The character in this box, however the page is cut."""
    found = near(page, box, longer_side(box) / 2)
    return min(found, key=lambda place: mismatch(found[place].box, box), default=None)


def mismatch(a: Box, b: Box) -> int:
    """How far their four edges are apart, in all."""
    return sum(abs(mine - theirs) for mine, theirs in zip(a, b, strict=True))


def taken(line: Line, area: Box) -> list[Char]:
    """The characters that someone means by drawing this area: none of a skewed line that it only clips."""
    if gap(line.box, area):
        return []
    axis = 0 if line.box.width >= line.box.height else 1
    beside = [char for char in line.chars if area[axis] <= centre(char.box)[axis] <= area[axis + 2]]
    inside = sum(not distance(area, *centre(char.box)) for char in beside)
    return beside if inside >= MOSTLY * len(beside) else []


def band(axes: Axes, line: Line, at: Box) -> Span:
    """Where the line lies across the page, near a box."""
    x, y = centre(at)
    nearest = sorted((char.box for char in line.chars), key=lambda box: distance(box, x, y))[:NEARBY]
    return Span.around(map(axes.across, nearest))


def count_before(axes: Axes, chars: Iterable[Char], box: Box) -> int:
    return sum(axes.along(char.box).middle < axes.along(box).middle for char in chars)


def host(page: Page, boxes: Sequence[Box]) -> Place | None:
    """The character before which these boxes belong, in the nearest line that they continue."""
    if not boxes:
        return None
    area, found = Box.around(list(boxes)), []
    for b, n, line in lines_of(page.blocks):
        if gap(line.box, area) > REACH * min(line.box.width, line.box.height):
            continue
        axes = Axes.of(page.angle, page.blocks[b].direction)
        end = min(boxes[0], boxes[-1], key=lambda box: gap(line.box, box))
        own, across = band(axes, line, end), axes.across(end)
        away = min(gap(char.box, area) for char in line.chars)
        if own.is_level_with(across) and gap(line.box, area) <= REACH * own.length:
            place = Place(b, n, count_before(axes, line.chars, area))
            found.append((away + abs(own.middle - across.middle), place))
    return min(found)[1] if found else None


def spliced(line: Line, kept: Sequence[Char | None], at: int | None, added: Sequence[Char]) -> Line:
    """The line with None for each character that went and ``added`` put in at ``at``. Ruby keeps its base."""
    tagged: list[tuple[float, Char]] = [(c, char) for c, char in enumerate(kept) if char is not None]
    if at is not None:
        # A replacement inherits the ruby of what it replaces; an insertion stands between two characters.
        replaced = [c for c in (at, at - 1) if 0 <= c < len(kept) and kept[c] is None]
        before = sum(c < at for c, _ in tagged)
        tagged[before:before] = [(replaced[0] if replaced else at - 0.5, char) for char in added]
    chars = [char for _, char in tagged]
    ruby = []
    for each in line.ruby:
        if base := [c for c, (origin, _) in enumerate(tagged) if each.start <= origin <= each.end - 1]:
            ruby.append(Ruby(base[0], base[-1] + 1, each.text))
    box = Box.around([char.box for char in chars]) if chars else line.box
    return replace(line, chars=tuple(chars), box=box, ruby=tuple(ruby))


def made_of(chars: Sequence[Char], line: Line, *others: Line) -> Line:
    """A line like ``line`` of characters from it and the others. Ruby goes with the middle of its base."""
    places, ruby = {id(char): n for n, char in enumerate(chars)}, []
    for source in (line, *others):
        for each in source.ruby:
            base = source.chars[each.start : each.end]
            if base and id(base[len(base) // 2]) in places:
                kept = [places[id(char)] for char in base if id(char) in places]
                ruby.append(Ruby(min(kept), max(kept) + 1, each.text))
    box = Box.around([char.box for char in chars]) if chars else line.box
    return replace(line, chars=tuple(chars), box=box, ruby=tuple(sorted(ruby, key=lambda each: each.start)))


def without(line: Line, chars: Iterable[Char]) -> Line:
    gone = set(map(id, chars))
    return made_of([char for char in line.chars if id(char) not in gone], line) if gone else line


def with_lines(block: Block, lines: Iterable[Line]) -> list[Block]:
    """The block with these lines, or no block if they are empty."""
    if block.kind == "figure":
        return [block]
    kept = tuple(line for line in lines if line.chars)
    boxes = [line.box for line in kept] + [block.box] * (block.kind == "table")
    return [replace(block, lines=kept, box=Box.around(boxes))] if kept else []


def relined(page: Page, changes: Mapping[tuple[int, int], Sequence[Line]]) -> Page:
    """The page with any number of lines in place of each (block, line)."""
    touched, blocks = {b for b, _ in changes}, []
    for b, block in enumerate(page.blocks):
        lines = (new for n, line in enumerate(block.lines) for new in changes.get((b, n), [line]))
        blocks += with_lines(block, lines) if b in touched else [block]
    return replace(page, blocks=tuple(blocks))


def with_block(page: Page, index: int, new: Iterable[Block]) -> Page:
    return replace(page, blocks=(*page.blocks[:index], *new, *page.blocks[index + 1 :]))


def with_blocks(page: Page, new: Sequence[Block]) -> Page:
    """Add blocks just before or after their nearest neighbour."""
    at = 0
    if new and page.blocks:
        area = Box.around([block.box for block in new])
        at, nearest = min(enumerate(page.blocks), key=lambda pair: gap(pair[1].box, area))
        axes = Axes.of(page.angle, nearest.direction if nearest.lines else new[0].direction)
        measure = axes.along if axes.across(nearest.box).is_level_with(axes.across(area)) else axes.across
        at += measure(area).middle > measure(nearest.box).middle
    return replace(page, blocks=(*page.blocks[:at], *new, *page.blocks[at:]))
