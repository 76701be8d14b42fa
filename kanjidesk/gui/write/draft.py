"""What the user edits in the Write pane: the text, the ink not yet in it, and their one history. No Qt."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import TYPE_CHECKING, NamedTuple

from kanjidesk.core.arrays import Floats
from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import SMALL_KANA
from kanjidesk.core.errors import KanjideskError
from kanjidesk.gui.write.cells import Cell, Writing
from kanjidesk.gui.write.line import Line

if TYPE_CHECKING:
    from kanjidesk.pen.line.reading import LineReading

HISTORY = 1000  # steps
CONTEXT = 8  # characters of the preceding text that the recogniser is given

_OTHER_SIZE = SMALL_KANA | {small: large for large, small in SMALL_KANA.items()}


class StillReadingError(KanjideskError):
    """An edit needs a reading that is too long in coming, and was not made."""


class Correction(NamedTuple):
    """The user said that this writing is this character, and the recogniser had said otherwise."""

    writing: Writing
    char: str


@dataclass(frozen=True, slots=True)
class State:
    """``cells[start:end]`` is selected, and whatever is written or typed next replaces it."""

    cells: tuple[Cell, ...] = ()
    start: int = 0
    end: int = 0
    resume: int | None = None
    """While a tapped character is being mended, where the cursor goes back to afterwards."""
    writing: Writing | None = None
    box: int = 0
    """Which box holds ``writing``."""
    corrections: frozenset[Correction] = frozenset()
    line: Line | None = None
    """The ink in the writing area. There is never both this and ``writing``."""
    tapped: int | None = None
    """Which character of ``line`` is being mended."""

    @property
    def inked(self) -> bool:
        return bool(self.writing or self.line)

    @property
    def unread(self) -> bool:
        writings = filter(None, (self.writing, *(cell.writing for cell in self.cells)))
        return bool(self.line and not self.line.cells) or any(each.candidates is None for each in writings)

    @property
    def in_line(self) -> int | None:
        """Which character of the line is in focus, once it has been read: the tapped one, or the last."""
        if not (self.line and self.line.cells):
            return None
        return len(self.line.cells) - 1 if self.tapped is None else min(self.tapped, len(self.line.cells) - 1)

    @property
    def text(self) -> str:
        return "".join(cell.text for cell in self.cells)

    @property
    def offsets(self) -> list[int]:
        """Where in ``text`` each cell begins, and last where the text ends."""
        return list(accumulate((len(cell.text) for cell in self.cells), initial=0))

    @property
    def selection(self) -> tuple[Cell, ...]:
        """What is selected to be copied or saved, which a character that was only tapped is not."""
        return self.cells[self.start : self.end] if self.resume is None else ()

    @property
    def selected(self) -> Cell | None:
        """The selection, if it is one character."""
        return self.cells[self.start] if self.end - self.start == 1 else None

    @property
    def offered(self) -> Writing | None:
        """The writing whose candidates can be picked."""
        cell = self.focus if self.inked else self.selected
        return cell.writing if cell else None

    @property
    def focus(self) -> Cell | None:
        """The character that the card is about: the one being written, selected, or before the cursor."""
        if self.writing:
            return Cell("", self.writing)
        if self.line:
            return None if self.in_line is None else self.line.cells[self.in_line]
        return self.cells[self.end - 1] if self.end else None

    @property
    def passage(self) -> tuple[str, int, int]:
        """The text as it would be with the ink in it, and its longer selection or code point in focus."""
        shown, index = self, self.end - 1
        if self.inked:
            shown = self.inserted(self.line.cells if self.line else [Cell("", self.writing)])
            index = self.start + (self.in_line or 0)
        elif self.start < index or index < 0:
            return self.text, self.offsets[self.start], self.offsets[self.end]
        at = shown.offsets[index]
        return shown.text, at, at + 1

    def before(self, index: int) -> str:
        return "".join(cell.text for cell in self.cells[max(index - CONTEXT, 0) : index])

    def inserted(self, cells: Iterable[Cell], *, going_on: bool = False) -> "State":
        """With these cells in place of the selection. With ``going_on``, more will follow them."""
        new = (*self.cells[: self.start], *cells, *self.cells[self.end :])
        resume = self.end if self.resume is None else self.resume
        cursor = resume + len(new) - len(self.cells) if resume >= self.end else resume
        if going_on and self.resume is not None:
            end = self.end + len(new) - len(self.cells)
            return replace(self, cells=new, start=end, end=end, resume=cursor)
        return replace(self, cells=new, start=cursor, end=cursor, resume=None)


class Draft:
    """Every change replaces ``state`` and calls each of ``watchers``."""

    def __init__(self, state: State | None = None) -> None:
        self.state = state or State()
        self.watchers: list[Callable[[], None]] = []
        self.await_reading: Callable[[], None] = lambda: None
        """Returns once all ink has been read, or raises ``StillReadingError``."""
        self._accepted: Line | None = None  # to go into the text once it is read
        self._em: float | None = None  # of the last line, which tells a lone っ from つ
        self._past: deque[State] = deque(maxlen=HISTORY)
        self._future: list[State] = []
        self._typed: State | None = None

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def undo(self) -> None:
        if self._past:
            self._future.append(self.state)
            self._show(self._past.pop())

    def redo(self) -> None:
        if self._future:
            self._past.append(self.state)
            self._show(self._future.pop())

    def begin(self, box: int) -> None:
        """The pen came down in this box, which finishes a character that was written in another."""
        if box != self.state.box:
            self.commit()

    def write(self, box: int, strokes: tuple[Floats, ...]) -> None:
        """This box now holds these strokes."""
        self.begin(box)
        self._edit(replace(self.state, writing=Writing(strokes) if strokes else None, box=box))

    def write_line(self, strokes: tuple[Floats, ...]) -> None:
        """The writing area now holds these strokes."""
        if self.state.line and self.state.line.is_left_behind_by(strokes):
            self.commit()
            strokes = strokes[-1:]
        line = self.state.line or Line.of((), self._em)
        self._edit(replace(self.state, line=line.with_strokes(strokes) if strokes else None, tapped=None))

    def leave_boxes(self) -> None:
        """Move what is in a box to the writing area."""
        if writing := self.state.writing:
            self._show(replace(self.state, writing=None, line=Line.of(writing.strokes)))

    def tap(self, index: int) -> None:
        """Take up this character of the line, or let it go."""
        self._show(replace(self.state, tapped=None if index == self.state.tapped else index))

    def mend_line(self, change: Callable[[Line], Line], tapped: int | None = None) -> None:
        if (line := self._read_line()) and (changed := change(line)) is not line:
            self._edit(replace(self.state, line=changed, tapped=tapped))

    def commit_head(self, count: int) -> None:
        """Put the line's first characters in the text, to make room."""
        if line := self._read_line():
            state = replace(self.state, line=line.without_head(count), tapped=None)
            self._edit(state.inserted(line.cells[:count], going_on=True))

    def undo_stroke(self) -> None:
        if self.state.line:
            self.write_line(self.state.line.strokes[:-1])
        elif self.state.writing:
            self.write(self.state.box, self.state.writing.strokes[:-1])

    def clear_ink(self) -> None:
        if self.state.inked:
            self._edit(replace(self.state, writing=None, line=None, tapped=None))

    def line_read(self, line: Line, reading: "LineReading | None") -> None:
        """None if it could not be read."""
        line.take(reading)
        if line is self._accepted is self.state.line:
            self.commit()
        else:
            self._show(self.state)
        self._accepted = None

    def recognized(self, answers: Mapping[Writing, Iterable[Candidate]]) -> None:
        for writing, candidates in answers.items():
            writing.candidates, writing.evidence = tuple(candidates), ()
        self._show(self.state)

    def commit(self, *, going_on: bool = False) -> None:
        """Put the ink's best reading in the text. A box does not wait to be recognised."""
        if line := self._read_line():
            self._em, cells = line.em_read or self._em, line.cells
        elif writing := self.state.writing:
            cells = (Cell(writing.best, writing, sure=False),)
        else:
            return
        state = replace(self.state, writing=None, line=None, tapped=None)
        self._edit(state.inserted(cells, going_on=going_on))

    def accept(self) -> bool:
        """Commit, and say whether that is done. If not, it will be when the line is read, unless edited."""
        try:
            self.commit()
        except StillReadingError:
            self._accepted = self.state.line
        return not self.state.inked

    def settle(self) -> None:
        """Put the ink in the text, and wait until every character of that is known."""
        self.commit()
        if self.state.unread:
            self.await_reading()

    def pick(self, char: str, *, teach: bool) -> None:
        """The writing on offer is this character. With ``teach``, a correction becomes a lesson."""
        self._read_line()
        if writing := self.state.offered:
            corrections = {each for each in self.state.corrections if each.writing is not writing}
            if teach and writing.best not in ("", char):
                corrections.add(Correction(writing, char))
            self._edit(replace(self._with_focus(Cell(char, writing)), corrections=frozenset(corrections)))

    def complete(self, char: str) -> None:
        """The ink begins this character. Half a character is no example of it, so nothing is taught."""
        if (line := self._read_line()) and line.is_compact:
            self._edit(replace(self.state, line=None, tapped=None).inserted([Cell(char, line.whole)]))
        else:
            self.pick(char, teach=False)

    def unteach(self, correction: Correction) -> None:
        """Take back a lesson, and leave the text as it is."""
        self._edit(replace(self.state, corrections=self.state.corrections - {correction}))

    def insert(self, cells: Iterable[Cell]) -> None:
        """Add characters after whatever is being written."""
        self.commit()
        self._edit(self.state.inserted(cells))

    def finish_word(self, rest: str) -> None:
        """Add the rest of the word that is being written, wherever in the text that goes."""
        self.commit(going_on=True)
        self._edit(self.state.inserted(map(Cell, rest)))

    def typed(self, start: int, end: int, text: str) -> None:
        """The editor replaced a range. Letters typed in a row are undone together."""
        state = replace(self.state, start=start, end=end, resume=None).inserted(map(Cell, text))
        letter = len(text) == 1 and text.isalnum()
        if letter and self._typed is self.state and start == end == self.state.end:
            self._show(state)
        else:
            self._edit(state)
        self._typed = state if letter else None

    def backspace(self) -> None:
        """Remove the character in focus, or the selection."""
        state = self.state
        if (line := self._read_line()) and len(line.cells) > 1 and (index := self.state.in_line) is not None:
            self.write_line(line.without(index))
        elif state.inked:
            self.clear_ink()
        elif state.end:
            self._edit(replace(state, start=min(state.start, state.end - 1), resume=None).inserted(()))

    def clear_text(self) -> None:
        if self.state.cells:
            self._edit(replace(self.state, cells=(), start=0, end=0, resume=None))

    @property
    def can_resize(self) -> bool:
        return self.state.focus is not None and self.state.focus.text in _OTHER_SIZE

    def resize_kana(self) -> None:
        """Turn the character in focus from つ to っ, or back."""
        if self.can_resize and (cell := self.state.focus):
            self._edit(self._with_focus(Cell(_OTHER_SIZE[cell.text], cell.writing)))

    def select(self, start: int, end: int) -> None:
        if (start, end) != (self.state.start, self.state.end):
            self._show(replace(self.state, start=start, end=end, resume=None))

    def mend(self, index: int, resume: int) -> None:
        """Select one character to be picked again or rewritten, after which the cursor goes to ``resume``."""
        self._show(replace(self.state, start=index, end=index + 1, resume=resume))

    def step(self, by: int) -> None:
        """Move the cursor one character either way, or to that side of the selection."""
        self.commit()
        start, end = self.state.start, self.state.end
        cursor = (end if by > 0 else start) if start < end else min(max(end + by, 0), len(self.state.cells))
        self.select(cursor, cursor)

    def escape(self) -> None:
        """Let go of a character of the line, or else remove the ink, or else let go of the selection."""
        if self.state.tapped is not None:
            self.tap(self.state.tapped)
        elif self.state.inked:
            self.clear_ink()
        else:
            cursor = self.state.end if self.state.resume is None else self.state.resume
            self.select(cursor, cursor)

    def _read_line(self) -> Line | None:
        if self.state.line and not self.state.line.cells:
            self.await_reading()
        if (line := self.state.line) and not line.cells:
            line.take(None)
        return line

    def _with_focus(self, cell: Cell) -> State:
        """With this for the character in focus. Ink that is no more than that goes into the text."""
        state, index = self.state, self.state.in_line
        if state.line and index is not None and len(state.line.cells) > 1:
            return replace(state, line=state.line.chosen(index, cell), tapped=None)
        start = state.start if state.inked else state.end - 1
        return replace(state, writing=None, line=None, tapped=None, start=start).inserted([cell])

    def _edit(self, state: State) -> None:
        self._past.append(self.state)
        self._future.clear()
        self._show(state)

    def _show(self, state: State) -> None:
        self.state = state
        for watcher in self.watchers:
            watcher()
