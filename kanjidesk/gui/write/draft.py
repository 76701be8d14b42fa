"""What the user edits in the Write pane: the text, the ink in the box, and their one history. No Qt."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from kanjidesk.core.arrays import Floats
from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import SMALL_KANA, UNREADABLE
from kanjidesk.gui.write.tracker import SIDE
from kanjidesk.pen.ink import Ink

DOUBT_BELOW = 0.75
"""A character that nobody picked is marked if its confidence is lower than this."""
HISTORY = 1000  # steps
CONTEXT = 8  # characters of the preceding text that the recogniser is given

_OTHER_SIZE = SMALL_KANA | {small: large for large, small in SMALL_KANA.items()}


@dataclass(eq=False)
class Writing:
    """The strokes of one character. ``candidates`` is None until they have been recognised.

    Recognition is no edit, so it fills in this one object that every state of the history shares.
    """

    strokes: tuple[Floats, ...]
    candidates: tuple[Candidate, ...] | None = None

    @property
    def best(self) -> str:
        return self.candidates[0].text if self.candidates else ""

    def ink(self, label: str | None = None) -> Ink:
        return Ink(self.strokes, label, (SIDE, SIDE))


@dataclass(frozen=True, slots=True)
class Cell:
    """One character of the text. With none ``chosen`` it is its writing's best candidate, once known."""

    chosen: str
    writing: Writing | None = None
    sure: bool = True

    @property
    def text(self) -> str:
        return self.chosen or (self.writing and self.writing.best) or UNREADABLE

    @property
    def doubtful(self) -> bool:
        if self.sure or self.writing is None:
            return False
        return not self.writing.candidates or self.writing.candidates[0].confidence < DOUBT_BELOW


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

    @property
    def text(self) -> str:
        return "".join(cell.text for cell in self.cells)

    @property
    def selected(self) -> Cell | None:
        """The selection, if it is one character."""
        return self.cells[self.start] if self.end - self.start == 1 else None

    @property
    def offered(self) -> Writing | None:
        """The writing whose candidates can be picked."""
        return self.writing or (self.selected.writing if self.selected else None)

    @property
    def focus(self) -> Cell | None:
        """The character that the card is about: the one being written, selected, or before the cursor."""
        if self.writing:
            return Cell("", self.writing)
        return self.cells[self.end - 1] if self.end else None

    def before(self, index: int) -> str:
        return "".join(cell.text for cell in self.cells[max(index - CONTEXT, 0) : index])

    def inserted(self, cells: Iterable[Cell]) -> "State":
        """With these cells in place of the selection."""
        new = (*self.cells[: self.start], *cells, *self.cells[self.end :])
        resume = self.end if self.resume is None else self.resume
        cursor = resume + len(new) - len(self.cells) if resume >= self.end else resume
        return replace(self, cells=new, start=cursor, end=cursor, resume=None)


class Draft:
    """Every change replaces ``state`` and calls each of ``watchers``."""

    def __init__(self, state: State | None = None) -> None:
        self.state = state or State()
        self.watchers: list[Callable[[], None]] = []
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

    def undo_stroke(self) -> None:
        if self.state.writing:
            self.write(self.state.box, self.state.writing.strokes[:-1])

    def clear_ink(self) -> None:
        if self.state.writing:
            self.write(self.state.box, ())

    def recognized(self, answers: Mapping[Writing, Iterable[Candidate]]) -> None:
        for writing, candidates in answers.items():
            writing.candidates = tuple(candidates)
        self._show(self.state)

    def commit(self) -> None:
        """Put the ink's best candidate in the text, without waiting for it to be recognised."""
        if writing := self.state.writing:
            self._edit(replace(self.state, writing=None).inserted([Cell(writing.best, writing, sure=False)]))

    def pick(self, char: str, *, teach: bool) -> None:
        """The writing on offer is this character. With ``teach``, a correction becomes a lesson."""
        if writing := self.state.offered:
            corrections = {each for each in self.state.corrections if each.writing is not writing}
            if teach and writing.best not in ("", char):
                corrections.add(Correction(writing, char))
            state = replace(self.state, writing=None, corrections=frozenset(corrections))
            self._edit(state.inserted([Cell(char, writing)]))

    def insert(self, cells: Iterable[Cell]) -> None:
        """Add characters after whatever is being written."""
        self.commit()
        self._edit(self.state.inserted(cells))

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
        """Remove the ink if there is any, or else the selection or the character before the cursor."""
        state = self.state
        if state.writing:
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
            state = self.state
            target = replace(state, writing=None) if state.writing else replace(state, start=state.end - 1)
            self._edit(target.inserted([Cell(_OTHER_SIZE[cell.text], cell.writing)]))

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
        """Remove the ink if there is any, or else leave the selection as it is."""
        if self.state.writing:
            self.clear_ink()
        else:
            cursor = self.state.end if self.state.resume is None else self.state.resume
            self.select(cursor, cursor)

    def _edit(self, state: State) -> None:
        self._past.append(self.state)
        self._future.clear()
        self._show(state)

    def _show(self, state: State) -> None:
        self.state = state
        for watcher in self.watchers:
            watcher()
