"""The open files under correction: their pages, the one in front, and what is selected on it.

This is all the state that proofreading has. Every method leaves it whole, and only then is a view told.
"""

import hashlib
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from kanjidesk.core.errors import StoreError
from kanjidesk.page.adapt.lookalikes import OwnGlyph
from kanjidesk.page.model import Box, Char, Page
from kanjidesk.proof.geometry import centre, quarter_turn
from kanjidesk.proof.history import History, PageKey, Step
from kanjidesk.proof.page import Proof, Summary
from kanjidesk.proof.precedents import Precedents, following, merged, precedents_in, texts_affected
from kanjidesk.proof.replay import Replay, is_ticked, turn_of
from kanjidesk.proof.selection import Selection
from kanjidesk.store.bookmarks import Bookmark, bookmark_of, keep_bookmark
from kanjidesk.store.corrections import Correction, Placed, Rewrite, Tick
from kanjidesk.store.glyphs import own_glyphs

Arrival = Callable[[Selection], Selection]
"""What to select on a page once its proof is there."""


@dataclass(frozen=True)
class Source:
    """A file as it was when it was opened: ``stamp`` is its size and time of change."""

    path: Path
    stamp: tuple[int, int]
    pages: int


@dataclass(eq=False)
class Leaf:
    """One page. ``index`` counts within its file and ``number`` within the document, both from 0.

    It has a ``summary`` once it is read, which is ``stale`` if its corrections, or the precedents of earlier
    pages, have changed since. ``precedents`` are those that it sets for later pages.
    """

    source: Source
    index: int
    number: int
    summary: Summary | None = None
    stale: bool = False
    error: str | None = None
    precedents: Precedents = field(default_factory=dict)

    def count(self, query: str) -> int:
        return self.summary.count(query) if self.summary else 0


@dataclass(frozen=True)
class PageRef:
    """All that another process needs to make a page. Two are equal if the machine reads them alike.

    ``key`` names that reading, which depends on nothing else: not on other pages, nor on corrections.
    """

    key: str
    source: Source = field(compare=False)
    index: int = field(compare=False)
    number: int = field(compare=False)
    own_glyphs: tuple[OwnGlyph, ...] = field(compare=False)
    corrections: tuple[Correction, ...] = field(compare=False)
    precedents: Precedents = field(compare=False)

    @property
    def turn(self) -> int | None:
        return turn_of(self.corrections)

    def informed(self, reading: Page) -> Page:
        """The machine's reading after the precedents, over which the page's own corrections are laid."""
        return following(reading, self.precedents)

    def proof(self, reading: Page) -> Proof:
        return Proof(Replay(reading).page(self.corrections))


class Document:
    """``paths`` are the files and folders that were opened together. Readings come in through ``receive``."""

    def __init__(self, paths: Sequence[Path] = ()) -> None:
        self.paths = list(paths)
        self.leaves: list[Leaf] = []
        self.leaf: Leaf | None = None
        self.selection = Selection()
        self.history = History()
        self.own_glyphs: tuple[OwnGlyph, ...] = ()
        self.last_step = Step()
        self.taught: Char | None = None
        """The glyph that the last step gave another text, if that is what it did."""
        self._glyphs_key = ""
        self._keys: dict[Source, str] = {}
        self._unidentified: dict[Source, Leaf] = {}  # each with its first page
        self._replay: Replay | None = None
        self._followed: Precedents = {}  # by the reading in ``_replay``
        self._arrival: Arrival | None = None
        self._bookmark: Bookmark | None = None

    @property
    def proof(self) -> Proof | None:
        """The page in front with its corrections, once it is read."""
        return self.selection.proof

    def load_bookmark(self) -> None:
        """Fetch where the document was left, before any file is added."""
        self._bookmark = bookmark_of(self.paths)

    def add(self, source: Source) -> None:
        """Add a file's pages. The first comes to the front, or the one at which the document was left."""
        first, mark = len(self.leaves), self._bookmark
        self.leaves += [Leaf(source, index, first + index) for index in range(source.pages)]
        if source not in self._keys and source.pages:
            self._unidentified.setdefault(source, self.leaves[first])
        if mark and mark.file == source.path and 1 <= mark.page <= source.pages:
            self.show(first + mark.page - 1, lambda selection: selection.near(mark.box))
        elif self.leaf is None and self.leaves:
            self.leaf = self.leaves[0]

    def identify(self, source: Source, key: str) -> None:
        """Learn a file's content key, under which its corrections are kept."""
        self._keys[source] = key
        self._unidentified.pop(source, None)
        self.history.load(key)
        self._update_precedents([leaf for leaf in self.leaves if leaf.source == source])

    def unidentified(self, leaf: Leaf) -> Source | None:
        """The first file that must be identified before this page can be made: its own or an earlier one."""
        for source, first in self._unidentified.items():
            if first.number > leaf.number:
                break
            if source == leaf.source or not first.error:
                return source
        return None

    def load_glyphs(self) -> None:
        """Fetch the user's own glyphs. If they have changed, every page must be read again."""
        self.own_glyphs = own_glyphs()
        digest = hashlib.sha256(b"".join(own.glyph.tobytes() + own.text.encode() for own in self.own_glyphs))
        key = digest.hexdigest() if self.own_glyphs else ""
        if key != self._glyphs_key:
            self._glyphs_key = key
            for leaf in self.leaves:
                self.forget(leaf)

    def ref(self, leaf: Leaf) -> PageRef | None:
        """None until its file and the earlier ones are identified."""
        if self.unidentified(leaf):
            return None
        corrections = self.corrections(leaf)
        key = f"{self._keys[leaf.source]} {leaf.index} {turn_of(corrections)} {self._glyphs_key}"
        place = leaf.source, leaf.index, leaf.number
        return PageRef(key, *place, self.own_glyphs, corrections, self._precedents_for(leaf))

    def refs(self, leaves: Iterable[Leaf]) -> list[PageRef]:
        """Of those of these pages that are read."""
        return [ref for leaf in leaves if leaf.summary and (ref := self.ref(leaf))]

    def receive(self, ref: PageRef, summary: Summary | None, reading: Page | None = None) -> None:
        """Take what was made of ``ref``, unless it is out of date. The page in front needs its reading."""
        leaf = self.leaves[ref.number]
        now, is_shown = self.ref(leaf), leaf is self.leaf and self.proof
        if now is None or ref != now or (is_shown and not leaf.stale):
            return
        if leaf is self.leaf and reading:
            self._replay, self._followed = Replay(reading), ref.precedents
            self._refresh()
        elif summary is None:
            self.forget(leaf)
        elif not is_shown:
            leaf.summary, is_corrected = summary, ref.corrections != now.corrections
            leaf.stale = is_corrected or _is_swayed(leaf, ref.precedents, now.precedents)

    def forget(self, leaf: Leaf) -> None:
        """Have a page read again. Its corrections stay, and so does the place on it."""
        leaf.summary, leaf.error = None, None
        if leaf is self.leaf:
            self._arrival = self._arrival or self._staying()
            self._replay, self.selection = None, Selection()

    def unread(self) -> list[Leaf]:
        return [leaf for leaf in self.leaves if not leaf.summary and not leaf.error]

    def corrections(self, leaf: Leaf) -> tuple[Correction, ...]:
        return self.history.corrections(self._page(leaf))

    def is_ticked(self, leaf: Leaf) -> bool:
        return is_ticked(self.corrections(leaf))

    def turn(self, leaf: Leaf) -> int:
        """How many degrees anticlockwise a page is turned to show it upright, as far as is known yet."""
        return quarter_turn(leaf.summary.angle) if leaf.summary else turn_of(self.corrections(leaf)) or 0

    def show(self, number: int, arrival: Arrival | None = None) -> None:
        """Bring a page to the front, if there is one of this number."""
        if 0 <= number < len(self.leaves):
            self._bookmark, self._arrival = None, arrival
            if self.leaves[number] is not self.leaf:
                self.leaf, self._replay, self.selection = self.leaves[number], None, Selection()
            elif self.proof:
                self._arrive()

    def select(self, selection: Selection) -> None:
        if selection.proof is self.proof:
            self._bookmark, self.selection = None, selection

    def correct(self, changes: Sequence[tuple[Leaf, Correction]]) -> None:
        """Make corrections as one step. One that settles the last doubt in front also ticks that page."""
        here = [change for leaf, change in changes if leaf is self.leaf and isinstance(change, Placed)]
        if self.leaf and here and self._would_finish(self.leaf, here):
            changes = [*changes, (self.leaf, Tick(True))]
        self._took(self.history.correct((self._page(leaf), change) for leaf, change in changes))

    def correct_page(self, leaf: Leaf, changes: Iterable[Correction]) -> None:
        self.correct([(leaf, change) for change in changes])

    def revert(self) -> None:
        if self.leaf:
            self._took(self.history.revert(self._page(self.leaf)))

    def change_glyphs(self, add: tuple[OwnGlyph, ...] = (), remove: tuple[OwnGlyph, ...] = ()) -> None:
        self._took(self.history.change_glyphs(add, remove))

    def undo(self) -> None:
        if self.history.undoable:
            self._reveal(self._took(self.history.undo()))

    def redo(self) -> None:
        if self.history.redoable:
            self._reveal(self._took(self.history.redo()))

    def keep_place(self) -> None:
        """Remember the page and the character in front, for when the document is next opened."""
        if self.leaf and not self._bookmark and (self.proof or not self._arrival):
            mark = Bookmark(self.leaf.source.path, self.leaf.index + 1, self.selection.box)
            with suppress(StoreError):  # damage is reported on opening, and a lost place is not lost work
                keep_bookmark(self.paths, mark)

    def _page(self, leaf: Leaf) -> PageKey:
        return self._keys.get(leaf.source, ""), leaf.index + 1

    def _would_finish(self, front: Leaf, changes: Sequence[Correction]) -> bool:
        if not (self._replay and self.proof and self.proof.doubts) or self.is_ticked(front):
            return False
        return not Proof(self._replay.page((*self.corrections(front), *changes))).doubts

    def _took(self, step: Step) -> list[Leaf]:
        """Bring the pages that a step touched up to date, and return them."""
        self.last_step, self.taught = step, None
        entries = step.added + step.removed
        pages = {(entry.file, entry.page) for entry in entries}
        touched = [leaf for leaf in self.leaves if self._page(leaf) in pages]
        for leaf in touched:
            if turn_of([entry.correction for entry in entries]) is not None:
                self.forget(leaf)
            elif leaf is self.leaf and self._replay:
                self._refresh()
            else:
                leaf.stale = True
        self._update_precedents(touched)
        if step.registered or step.unregistered:
            self.load_glyphs()
        return touched

    def _precedents_for(self, leaf: Leaf) -> Precedents:
        return merged(each.precedents for each in self.leaves[: leaf.number])

    def _update_precedents(self, changed: Iterable[Leaf]) -> None:
        for leaf in changed:
            old, leaf.precedents = leaf.precedents, precedents_in(self.corrections(leaf))
            if texts := texts_affected(old, leaf.precedents):
                for later in self.leaves[leaf.number + 1 :]:
                    later.stale |= bool(later.summary and later.summary.doubted & texts)

    def _refresh(self) -> None:
        if self.leaf and self._replay:
            self._arrival = self._arrival or self._staying()
            proof = Proof(self._replay.page(self.corrections(self.leaf)))
            self.leaf.summary, self.selection = proof.summary(), Selection(proof)
            self.leaf.stale = _is_swayed(self.leaf, self._followed, self._precedents_for(self.leaf))
            self._arrive()

    def _staying(self) -> Arrival:
        """The same place as now, on another proof of this page."""
        old = self.selection
        if old.proof and old.whole is not None:
            middle = centre(old.proof.page.blocks[old.whole].box)
            return lambda new: new.of_block(new.proof.block_at(middle) if new.proof else None)
        return lambda new: new.near(old.box)

    def _arrive(self) -> None:
        arrival, self._arrival = self._arrival, None
        if arrival:
            self.selection = arrival(self.selection)

    def _reveal(self, touched: list[Leaf]) -> None:
        """Go to where the last step took effect, so that nothing changes out of sight."""
        changes = [entry.correction for entry in self.last_step.added + self.last_step.removed]
        changes = [change for change in changes if not isinstance(change, Tick)]
        boxes: list[Box] = []
        if len(changes) == 1 and isinstance(changes[0], Rewrite):
            boxes = [*changes[0].removed, *(char.box for char in changes[0].added)]
        if touched and (boxes or self.leaf not in touched):
            leaf = self.leaf if self.leaf in touched else touched[0]
            self.show(leaf.number, lambda selection: selection.near(boxes[0] if boxes else None))


def _is_swayed(leaf: Leaf, old: Precedents, new: Precedents) -> bool:
    """Whether any doubt of this page may read differently under the new precedents."""
    return bool(leaf.summary and leaf.summary.doubted & texts_affected(old, new))
