"""Laying corrections of characters and ruby over a reading, which need not be the one they were made on.

Where the reader cut the page as before, boxes are equal and the result is exact. Elsewhere a character gives
way when a correction covers most of it, and is kept but marked doubtful when a correction covers a part.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from kanjidesk.page.model import Box, Char, Direction, Line, Page, Ruby
from kanjidesk.proof.blocks import with_line
from kanjidesk.proof.geometry import Axes, Span, centre, distance, gap
from kanjidesk.proof.lines import Place, band, host, mismatch, near, place_of, relined, spliced
from kanjidesk.store.corrections import Checked, Gloss, Rewrite

COVERED = 0.55  # of a character's length; just over half, so that a pair read as one is not dropped whole
TOUCHED = 0.3  # of its length; neighbouring boxes overlap by less
ONE_CHARACTER = 1.25  # line thicknesses
SLACK = 8  # pixels round a correction in which even the thinnest has its neighbours


def glossed(page: Page, gloss: Gloss) -> Page:
    """Of the lines that pass through the area, the ruby is for the one whose characters fill it best."""
    bases: defaultdict[tuple[int, int], dict[int, Box]] = defaultdict(dict)
    for place, char in near(page, gloss.area, 0).items():
        if not distance(gloss.area, *centre(char.box)):
            bases[place[:2]][place.char] = char.box
    if not bases:
        return page
    b, n = min(bases, key=lambda key: mismatch(Box.around([*bases[key].values()]), gloss.area))
    line, start, end = page.blocks[b].lines[n], min(bases[b, n]), max(bases[b, n]) + 1
    ruby = [each for each in line.ruby if each.end <= start or each.start >= end]
    ruby += [Ruby(start, end, gloss.text)] if gloss.text else []
    return relined(page, {(b, n): [replace(line, ruby=tuple(sorted(ruby, key=lambda each: each.start)))]})


def rewritten(page: Page, change: Rewrite) -> Page:
    added, neighbours = change.added, [box for box in change.between if box]
    boxes = [char.box for char in added]
    if not (change.removed or added):
        return page
    area = Box.around([*change.removed, *boxes, *neighbours])
    nearby = near(page, area, min(area.width, area.height) + SLACK)
    by_box = {char.box: place for place, char in nearby.items()}
    gone = {by_box[box] for box in change.removed if box in by_box}
    own = Box.around([nearby[place].box for place in gone]) if gone else None
    at = min(gone) if gone else _seam(page, by_box, *change.between)
    lost = [box for box in change.removed if box not in by_box]
    areas = list(lost)
    if at is None:
        areas += boxes
        gone |= _found_since(page, change) & nearby.keys()
    elif own and (grown := [c.box for c in added if c.glyph is not None and Box.around([own, c.box]) != own]):
        areas += grown
        at = None if gap(own, grown[0]) else at
    # What an insertion was put beside may now have a looser box, which reaches under it.
    spared = {place_of(page, box) for box in neighbours if areas}
    doubted = set()
    for place, char in nearby.items() if areas else ():
        axes = Axes.of(page.angle, page.blocks[place.block].direction)
        level = _level(axes, page.blocks[place.block].lines[place.line], place.char)
        if place in spared:
            continue
        share, unsettled = _share(axes, level, char, areas), not isinstance(char, Checked)
        same = [new.box for new in added if new.text == char.text and not own]
        if share > COVERED or (unsettled and _holds_one_of(axes, level, char, same + lost * bool(added))):
            gone.add(place)
        elif unsettled and (share > TOUCHED or _holds_one_of(axes, level, char, lost)):
            doubted.add(place)
    if at is None and (at := host(page, boxes)) and not own:
        at = min((place for place in gone if place[:2] == at[:2]), default=at)  # among digits abreast, too
    page = _edited(page, gone, doubted, at, added)
    return with_line(page, Line(added, Box.around(boxes)), change.direction) if added and not at else page


def line_for(page: Page, box: Box) -> tuple[Box, Direction]:
    """The box and direction of the line that a character in this box would join, or start."""
    if place := host(page, [box]):
        return page.blocks[place.block].lines[place.line].box, page.blocks[place.block].direction
    nearest = min(page.blocks, key=lambda block: gap(block.box, box), default=None)
    return box, nearest.direction if nearest else "horizontal"


def _level(axes: Axes, line: Line, index: int) -> Span:
    """Where a character lies across the page: as its line does, unless it shares the width (縦中横)."""
    box = line.chars[index].box
    along, across = axes.along(box), axes.across(box)
    abreast = any(
        along.is_level_with(axes.along(other.box)) and not across.is_level_with(axes.across(other.box))
        for other in line.chars[max(index - 1, 0) : index + 2]
    )
    return across if abreast else band(axes, line, box)


def _share(axes: Axes, level: Span, char: Char, areas: list[Box]) -> float:
    """How much of a character's length the areas cover."""
    own = axes.along(char.box)
    covered, reached = 0.0, own.low
    for span in sorted(axes.along(area) for area in areas if level.is_level_with(axes.across(area))):
        covered += max(span.overlap(Span(reached, own.high)), 0)
        reached = max(reached, span.high)
    return covered / max(own.length, 1)


def _holds_one_of(axes: Axes, level: Span, char: Char, boxes: list[Box]) -> bool:
    """Whether this is the character of one of these boxes, which the reader now finds in a looser one."""
    own = axes.along(char.box)
    return own.length <= ONE_CHARACTER * level.length and any(
        level.is_level_with(axes.across(box)) and own.overlap(axes.along(box)) > axes.along(box).length / 2
        for box in boxes
    )


def _seam(page: Page, by_box: dict[Box, Place], before: Box | None, after: Box | None) -> Place | None:
    """The place between two boxes, if they are still next to each other. None is an end of the line."""
    known = after or before
    if known is None or (place := by_box.get(known)) is None:
        return None
    place = place._replace(char=place.char + (after is None))
    boxes = [None, *(char.box for char in page.blocks[place.block].lines[place.line].chars), None]
    return place if boxes[place.char : place.char + 2] == [before, after] else None


def _found_since(page: Page, change: Rewrite) -> set[Place]:
    """The inserted characters that the reader now finds by itself, between the same neighbours.

    Their boxes cannot tell, since an insertion has only the gap that the earlier reader happened to leave.
    """
    before, after = (box and place_of(page, box) for box in change.between)
    if not (known := before or after) or (before and after and before[:2] != after[:2]):
        return set()
    chars, texts = page.blocks[known.block].lines[known.line].chars, [char.text for char in change.added]
    start = before.char + 1 if before else max(known.char - len(texts), 0)
    between = enumerate(chars[start : after.char if after else start + len(texts)], start)
    found = (c for c, char in between if char.text in texts and not isinstance(char, Checked))
    return {known._replace(char=c) for c in found}


def _edited(
    page: Page, gone: set[Place], doubted: set[Place], at: Place | None, added: Sequence[Char]
) -> Page:
    changes = {}
    for b, n in {place[:2] for place in gone | doubted | ({at} if at else set())}:
        line = page.blocks[b].lines[n]
        chars = [
            None if (b, n, c) in gone else replace(char, confidence=0.0) if (b, n, c) in doubted else char
            for c, char in enumerate(line.chars)
        ]
        changes[b, n] = [spliced(line, chars, at.char if at and at[:2] == (b, n) else None, added)]
    return relined(page, changes)
