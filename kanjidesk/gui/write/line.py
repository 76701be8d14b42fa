"""The ink in the writing area, what the user has said about it, and what it reads as. No Qt."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.gui.write.cells import Cell, Writing
from kanjidesk.gui.write.stroke_tracker import SIDE
from kanjidesk.pen.ink import MAX_STROKES
from kanjidesk.pen.line.marks import BOX_EMS, Mark

if TYPE_CHECKING:
    from kanjidesk.pen.line.reading import LineReading

COMPACT = 1.5  # ink no longer than this many times its breadth may be one character
FULLEST = 0.9  # of its box, for a character that is kept with its ink
AIM = 0.15  # of a character's width: a stroke centred this near to a cut may go to either side
REACH = 0.1  # of a picked character's size: a stroke centred this near adds to it, and undoes the pick


@dataclass(eq=False)
class Line:
    """Each edit makes a new one. ``cells`` is empty until it has been read, which is no edit."""

    strokes: tuple[Floats, ...]
    marks: tuple[Mark, ...]
    em: float | None = None
    """The size of the writer's kanji in the line before."""
    picks: Mapping[int | None, Cell] = field(default_factory=dict)
    """By group. A picked character keeps the candidates that it was picked from."""
    wrapped: bool = False
    """Whether its head has gone into the text, to make room at the left."""
    reading: "LineReading | None" = field(default=None, init=False)
    cells: tuple[Cell, ...] = field(default=(), init=False)
    groups: tuple[tuple[int, ...], ...] = field(default=(), init=False)
    """The strokes of each cell; a space has none."""

    @classmethod
    def of(cls, strokes: tuple[Floats, ...], em: float | None = None) -> "Line":
        return cls(strokes, (Mark(),) * len(strokes), em)

    @property
    def text(self) -> str:
        return "".join(cell.text for cell in self.cells)

    @cached_property
    def boxes(self) -> Floats:
        """Each stroke's left, top, right and bottom."""
        points = np.concatenate([stroke[:, :2] for stroke in self.strokes])
        firsts = np.cumsum([0, *map(len, self.strokes[:-1])])
        return np.hstack((np.minimum.reduceat(points, firsts), np.maximum.reduceat(points, firsts)))

    def bounds(self, strokes: Iterable[int] | None = None) -> tuple[Floats, Floats]:
        """The top left and bottom right corner of these strokes, or of all."""
        boxes = self.boxes if strokes is None else self.boxes[list(strokes)]
        return boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)

    @property
    def is_compact(self) -> bool:
        """Whether all of it may be one character, or the beginning of one."""
        low, high = self.bounds()
        return len(self.cells) == 1 or bool((high - low).max() <= COMPACT * (high - low).min())

    @property
    def em_read(self) -> float | None:
        return self.reading._em if self.reading and not self.is_compact else None

    @cached_property
    def whole(self) -> Writing:
        """All of it, as if it were one character."""
        return self._writing(range(min(len(self.strokes), MAX_STROKES)))

    def take(self, reading: "LineReading | None") -> None:
        """Unread ink becomes as few unreadable characters as will hold it, so that none is lost."""
        self.reading = reading
        if not (reading and reading.chars):
            every = tuple(range(len(self.strokes)))
            self.groups = tuple(every[first : first + MAX_STROKES] for first in every[::MAX_STROKES])
            unread = (replace(self._writing(group), candidates=()) for group in self.groups)
            self.cells = tuple(Cell("", writing, sure=False) for writing in unread)
            return
        self.groups = tuple(char.strokes for char in reading.chars)
        cells = []
        for char in reading.chars:
            mark = self.marks[char.strokes[0]] if char.strokes else Mark()
            if mark.char and (picked := self.picks.get(mark.group)):
                cells.append(picked)
            elif char.strokes:
                writing = self._writing(char.strokes)
                writing.candidates, writing.evidence = char.candidates, char._evidence
                cells.append(Cell(char.text, writing, sure=bool(mark.char)))
            else:
                cells.append(Cell(char.text))
        self.cells = tuple(cells)

    def with_strokes(self, strokes: tuple[Floats, ...]) -> "Line":
        """Strokes that stay keep their marks, unless their character lost or gained one."""
        old = {id(stroke): mark for stroke, mark in zip(self.strokes, self.marks, strict=True)}
        kept = set(map(id, strokes))
        changed = {mark.group for key, mark in old.items() if key not in kept}
        added = [stroke[:, :2].mean(axis=0) for stroke in strokes if id(stroke) not in old]
        for group in {mark.group for mark in self.marks} - {None}:
            low, high = self.bounds(n for n, mark in enumerate(self.marks) if mark.group == group)
            reach = REACH * (high - low).max()
            if any(((low - reach < centre) & (centre < high + reach)).all() for centre in added):
                changed.add(group)
        marks = (old.get(id(stroke), Mark()) for stroke in strokes)
        return replace(
            self, strokes=strokes, marks=tuple(Mark(m.begins) if m.group in changed else m for m in marks)
        )

    def without(self, index: int) -> tuple[Floats, ...]:
        """The strokes of all characters but this."""
        gone = self.groups[index]
        return tuple(stroke for n, stroke in enumerate(self.strokes) if n not in gone)

    def without_head(self, count: int) -> "Line":
        rest = sorted(n for group in self.groups[count:] for n in group)
        line = self.with_strokes(tuple(self.strokes[n] for n in rest))
        return replace(line, em=self.em_read, wrapped=True)

    def is_left_behind_by(self, strokes: tuple[Floats, ...]) -> bool:
        """Whether these are its strokes and one more, in the room that was made at the left."""
        grown = self.wrapped and len(strokes) == len(self.strokes) + 1
        return grown and bool(strokes[-1][:, 0].max() < self.bounds()[0][0])

    def chosen(self, index: int, cell: Cell) -> "Line":
        """With this character settled."""
        line = self._grouped([(cell.text, self.groups[index])])
        group = line.marks[self.groups[index][0]].group
        return replace(line, picks={**self.picks, group: cell})

    def reread(self, number: int) -> "Line":
        """Settled as another reading of the whole, where that differs."""
        if self.reading is None:
            return self
        own, other = self.reading._groups[0], self.reading._groups[number]
        return self._grouped([pair for pair in other if pair not in own])

    def joined(self, first: int, last: int) -> "Line":
        """With these characters and those between as one."""
        return self._grouped([("", tuple(n for group in self.groups[first : last + 1] for n in group))])

    def cut(self, index: int, x: float) -> "Line":
        """With this character parted near ``x``, or anywhere if its strokes do not pass there in order."""
        group = self.groups[index]
        if len(group) < 2:
            return self
        low, high = self.bounds(group)
        away = (self.boxes[list(group)][:, [0, 2]].mean(axis=1) - x) / max(high[0] - low[0], 1)
        left = np.flatnonzero(away < -AIM).max(initial=0)
        right = np.flatnonzero(away > AIM).min(initial=len(group) - 1)
        if left >= right:
            left, right = 0, len(group) - 1
        marks = [Mark(mark.begins) if n in group else mark for n, mark in enumerate(self.marks)]
        # Its own ends stay cuts, or a half might join a neighbour.
        for first, *_ in [group, *filter(None, self.groups[index + 1 :])][:2]:
            if marks[first] == Mark():
                marks[first] = Mark(1)
        marks[group[right]] = Mark(int(right - left))
        return replace(self, marks=tuple(marks))

    def _grouped(self, chars: Iterable[tuple[str, tuple[int, ...]]]) -> "Line":
        marks = list(self.marks)
        fresh = max(filter(None, (*self.picks, *(mark.group for mark in marks))), default=0) + 1
        for group, (char, strokes) in enumerate(chars, fresh):
            for n in strokes:
                marks[n] = Mark(0, group, char)
        return replace(self, marks=tuple(marks))

    def _writing(self, strokes: Iterable[int]) -> Writing:
        """These strokes in the middle of a box that they fill as they fill their place in the line."""
        strokes = list(strokes)
        low, high = self.bounds(strokes)
        em = self.reading._em if self.reading and len(self.reading.chars) > 1 else self.em
        scale = SIDE / max(BOX_EMS * em if em else SIDE, (high - low).max() / FULLEST)
        moved = [self.strokes[n].copy() for n in strokes]
        for stroke in moved:
            stroke[:, :2] = (stroke[:, :2] - (low + high) / 2) * scale + SIDE / 2
        return Writing(tuple(moved))
