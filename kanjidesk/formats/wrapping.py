"""Telling a line that ran out of room from one that ends its paragraph, by margins and punctuation."""

import cmath
import math
import re
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from kanjidesk.core.charsets import is_kanji
from kanjidesk.page.model import Block, Line

# Lengths are in ems, an em being the ink of a full-sized character.
FULL_SIZED = 0.8
"""The rank, from 0 to 1 by size, at which a line's character is taken for that em."""
INDENT = 0.6
"""A line that starts this much later than another is indented."""
ROOM_AFTER_STOP = 1.4
"""A full stop in a line's last cell leaves 0.7 of it white, and one in the cell before leaves 1.7."""
ROOM_IN_SENTENCE = 2.6
"""Text that is not justified takes up to two characters to the next line to keep a mark from starting it."""
DRIFT = 0.08
"""Of a line's length: how far a margin wanders on a photographed page."""
OTHER_SIZE = 1.3
"""Lines whose type differs by this ratio are not of one paragraph."""
PARAGRAPH_GAP = 1.45
"""In the block's usual distances from line to line."""
USUAL_PITCH = 1.8
"""From line to line, for blocks of one line, which have no such distance of their own."""
HANGING = 0.5
"""How far a stop or a comma may hang in the margin."""
KANJI_SHARE, FEWEST_LETTERS = 0.25, 3
"""Of a line whose ink shows the size of its type; and of one whose ink at least bounds it."""
SHORTEST_UNPUNCTUATED = 12
"""Characters. Shorter lines of equal length with no punctuation are a list."""

_STOP = re.compile(r"[。．｡！？!?.:：][」』）)”’\"']*$|[」』]$")
_PUNCTUATION = re.compile(r"[。、．，｡､]|[a-z][.,]( |$)")
_LEADER = re.compile(r"[.・·…‥⋯]{3,}\s*\w{1,4}$|[…‥⋯]\s*\d[\d〜～–-]*$")
_BULLET = re.compile(r"[・･•●○◯■□◆◇▶▷►★☆◎※]|[-*–] ")
_NUMBER = re.compile(
    r"[①-⒛㋐-㋾]|[(（]\w{1,2}[)）]|\d{1,2}[.．)）](?!\d)|\w{1,2}\s(?![a-z])|第\w{1,4}[条章節項]"
)
_LATIN_WORD = re.compile(r"[!-~¡-ɏ]*")
_OPENING = "「『（(【〔"


@dataclass(frozen=True, slots=True)
class Row:
    """A line on its upright page: where it starts and ends along its direction, and its place across."""

    line: Line
    text: str
    start: float
    end: float
    across: float
    em: float

    @classmethod
    def of(cls, line: Line, heading: complex) -> "Row":
        boxes = [char.box for char in line.chars if char.text.strip()]
        middles = [complex(box.x0 + box.x1, box.y0 + box.y1) / 2 / heading for box in boxes]
        is_row = abs(heading.real) > abs(heading.imag)
        first, last = (box.width if is_row else box.height for box in (boxes[0], boxes[-1]))
        sizes = sorted(max(box.width, box.height, 1) for box in boxes)
        start, end = middles[0].real - first / 2, middles[-1].real + last / 2
        across = median(middle.imag for middle in middles)
        return cls(line, line.text.strip(), start, end, across, sizes[int(FULL_SIZED * len(sizes))])

    @property
    def stops(self) -> bool:
        return bool(_STOP.search(self.text))

    @property
    def is_item(self) -> bool:
        return bool(_BULLET.match(self.text) or _NUMBER.match(self.text))


def _differ_in_size(a: Row, b: Row) -> bool:
    """A few kana or small letters say little about the size of their type, and a stop says nothing."""
    small, large = sorted((a, b), key=lambda row: row.em)
    if sum(map(is_kanji, small.text)) > KANJI_SHARE * len(small.text):
        return large.em > small.em * OTHER_SIZE
    return sum(map(str.isalnum, small.text)) >= FEWEST_LETTERS and large.em > small.em * OTHER_SIZE**2


class Column:
    """A block's lines, with the margins that they are set between."""

    def __init__(self, block: Block, angle: float) -> None:
        self.direction = block.direction
        heading = cmath.rect(1, math.radians(angle + 90 * (block.direction == "vertical")))
        self.rows = rows = [Row.of(line, heading) for line in block.lines if line.text.strip()]
        self.em = median(row.em for row in rows)
        self._start = min(row.start for row in rows)
        self._end = max(row.end - HANGING * row.em * (row.text[-1] in "、。，．") for row in rows)
        self._pitch = median([abs(b.across - a.across) for a, b in pairwise(rows)] or [0])
        full = [row for row in rows if self._room(row) < ROOM_IN_SENTENCE]
        self._is_prose = any(_PUNCTUATION.search(row.text) for row in rows) or (
            sum(len(row.text) >= SHORTEST_UNPUNCTUATED for row in full) > max(1, len(rows) / 2)
        )
        self._wraps = any(not row.stops for row in full)

    def continues(self, place: int, opener: Row) -> bool:
        """Whether the row at ``place`` goes on with the one before it, whose paragraph ``opener`` began."""
        last, row = self.rows[place - 1], self.rows[place]
        if abs(row.across - last.across) > PARAGRAPH_GAP * self._pitch or not self._ran_out(last, row):
            return False
        if not last.stops:
            return not (row.is_item and opener.is_item and row.start < opener.start + INDENT * self.em)
        if last is opener and opener.is_item:
            in_place = row.start > last.start + INDENT * self.em
        else:
            in_place = abs(row.start - (self._start if last is opener else last.start)) < INDENT * self.em
        return in_place and self._may_follow_stop(row)

    def runs_into(self, following: "Column") -> bool:
        """Whether the last paragraph goes on in another block, in the next column or on the next page."""
        last, row = self.rows[-1], following.rows[0]
        if self.direction != following.direction or not self._ran_out(last, row):
            return False
        # One line is always as long as its block, so it is measured by the other.
        if len(self.rows) == 1 and (
            len(last.text) < SHORTEST_UNPUNCTUATED
            or following._measure - self._measure > ROOM_IN_SENTENCE * self.em
        ):
            return False
        if not last.stops:
            return not (row.is_item and last.is_item)
        # Only where paragraphs are indented does a line that is not say anything.
        indents = any(
            a.stops and b.start > self._start + INDENT * self.em and b.text[0] not in _OPENING
            for a, b in pairwise(self.rows)
        )
        is_flush = len(following.rows) > 1 and row.start < following._start + INDENT * self.em
        return indents and is_flush and self._may_follow_stop(row)

    def stands_clear_of(self, following: "Column") -> bool:
        """Whether another block of the page lies beyond this one's last line, with a gap between them."""
        pitch = max(self._pitch, following._pitch) or USUAL_PITCH * self.em
        is_in_line = following._start < self._end and self._start < following._end
        return is_in_line and following.rows[0].across - self.rows[-1].across > PARAGRAPH_GAP * pitch

    @property
    def _measure(self) -> float:
        return self._end - self._start

    def _room(self, row: Row) -> float:
        return (self._end - row.end) / self.em

    def _may_follow_stop(self, row: Row) -> bool:
        return self._wraps and not row.is_item and row.text[0] not in _OPENING

    def _ran_out(self, last: Row, row: Row) -> bool:
        """Whether ``row`` could be the rest of ``last``, which had no room for the start of it."""
        if not self._is_prose or _BULLET.match(row.text) or _LEADER.search(last.text):
            return False
        if _differ_in_size(last, row):
            return False
        word = _LATIN_WORD.match(row.text)
        needed = (row.end - row.start) / self.em * (word.end() if word else 0) / len(row.text)
        slack = ROOM_AFTER_STOP if last.stops else max(ROOM_IN_SENTENCE, DRIFT * self._measure / self.em)
        return self._room(last) < slack + needed
