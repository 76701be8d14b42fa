"""Joins the open document to the child processes, and tells the views what has changed."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Concatenate, NamedTuple, ParamSpec

from PySide6.QtCore import QObject, QTimer, Signal

from kanjidesk.api import proofing
from kanjidesk.api.pages import files_of
from kanjidesk.core.errors import StoreError
from kanjidesk.gui.error_text import translated
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.job_queues import Queues, Urgency
from kanjidesk.proof.document import Document, Leaf, PageRef, Source
from kanjidesk.proof.page import Proof
from kanjidesk.proof.questions import Question, Refusal
from kanjidesk.proof.selection import Selection

KEEP_PLACE_MS = 3000  # of rest, after which the place in the document is saved in case of a crash

P = ParamSpec("P")


class _Wanted(NamedTuple):
    """The page that a job is for. The job is out of date once this would be made differently."""

    leaf: Leaf
    ref: PageRef | None


class Controller(QObject):
    """Widgets read ``document``, and change it only through ``do``.

    A change is made whole, then the jobs that the new state needs are started, and only then is any signal
    sent. So no view can see a document that is half changed, whenever it is painted.
    """

    opened = Signal()
    """Another document took the place of the last."""
    grown = Signal()
    paged = Signal()
    pictured = Signal()
    selected = Signal()
    """The selection changed, or the proof that it carries."""
    changed = Signal()
    """The user did, undid or redid something."""
    progressed = Signal()
    """Follows all the others, and any change in a page's state."""
    said = Signal(str)
    failed = Signal(str)

    def __init__(self, queues: Queues, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.queues = queues
        self.document = Document()
        self.picture: proofing.Pyramid | None = None
        self.reading_all = self.opening = False
        self._show_cleaned = False
        self._afresh: Leaf | None = None
        self._jobs: dict[str, _Wanted] = {}
        self._told = self._state()
        self._telling = False
        self._rest = QTimer(self, singleShot=True, interval=KEEP_PLACE_MS)
        self._rest.timeout.connect(lambda: self.document.keep_place())
        self.selected.connect(self._rest.start)

    @property
    def selection(self) -> Selection:
        return self.document.selection

    @property
    def proof(self) -> Proof | None:
        return self.document.proof

    @property
    def busy(self) -> bool:
        """Whether a page is being read."""
        return "read" in self._jobs

    def do(self, deed: Callable[Concatenate[Document, P], object], *args: P.args, **more: P.kwargs) -> None:
        """Call a function that changes the document, save what it did, and follow up its question."""
        document, step = self.document, self.document.last_step
        try:
            if isinstance(question := deed(document, *args, **more), Question):
                job, done = partial(proofing.answer, question.ref, question.request), question.finish
                self.queues.reader.submit(job, self.doing(done), self.failed.emit)
                self.said.emit(tr("Reading…"))
        except Refusal as refusal:
            self.said.emit(translated(str(refusal)))
        except StoreError as error:
            self.failed.emit(str(error))
        finally:
            if document.last_step is not step:
                self._save()
            self.settle()

    def doing(self, deed: Callable[..., object], *first: object) -> Callable[..., None]:
        """``do`` as a slot, whose arguments follow these."""
        return lambda *others: self.do(deed, *first, *others)

    def select(self, selection: Selection) -> None:
        self.do(Document.select, selection)

    def open(self, paths: Sequence[Path]) -> None:
        """Open files and folders as one document. The old one stays until one of them proves readable."""
        self.document.keep_place()
        waiting, document = list(paths), Document(paths)
        refused: list[str] = []
        try:
            document.load_bookmark()
        except StoreError as error:
            self.failed.emit(str(error))

        def advance() -> None:
            self.opening = bool(waiting)
            if waiting:
                path = waiting.pop(0)
                submit = partial(self.queues.files.submit, failed=refuse, key="open", urgency=Urgency.SOON)
                if proofing.is_folder(path):
                    submit(partial(files_of, path), listed)
                else:
                    submit(partial(proofing.examine, path), take)
            elif len(refused) > 1:
                self.failed.emit(tr("{n} files could not be opened.").format(n=len(refused)))
            self.settle()

        def listed(files: list[Path]) -> None:
            waiting[:0] = files
            advance()

        def refuse(message: str) -> None:
            refused.append(message)
            self.failed.emit(message)
            advance()

        def take(source: Source) -> None:
            document.add(source)
            if document is not self.document:
                self._begin(document)
            advance()

        advance()

    def close(self) -> None:
        self.queues.files.drop("open")
        self.opening = False
        self._begin(Document())

    def show_cleaned(self, wanted: bool) -> None:
        self._show_cleaned = wanted
        self.settle()

    def read_all(self, wanted: bool = True) -> None:
        """Go on reading, or stop. While stopped, a page is read when it is turned to."""
        self.reading_all = wanted
        self.settle()

    def reread(self) -> None:
        """Read the page in front afresh. Its corrections stay."""
        if leaf := self.document.leaf:
            self._afresh = leaf
            for key in ("picture", "read"):
                self._jobs.pop(key, None)
            self.do(Document.forget, leaf)

    def put_away(self) -> None:
        """Save all that is left to save of the document."""
        self._rest.stop()
        self._save()
        self.document.keep_place()

    def settle(self) -> None:
        """Start the jobs that are now needed, drop the rest, and signal each thing that changed."""
        self._want_picture()
        self._want_reading()
        self._want_cached()
        if self._telling:  # a view has changed something in its turn; the loop below will come to it
            return
        self._telling = True
        try:
            signals = (self.opened, self.grown, self.paged, self.pictured, self.selected, self.changed)
            while True:
                before, self._told = self._told, self._state()
                for signal, old, new in zip(signals, before, self._told, strict=True):
                    if old is not new:
                        signal.emit()
                self.progressed.emit()
                if all(old is new for old, new in zip(self._told, self._state(), strict=True)):
                    break
        finally:
            self._telling = False

    def _state(self) -> tuple[object, ...]:
        document = self.document
        last = document.leaves[-1] if document.leaves else None
        return document, last, document.leaf, self.picture, document.selection, document.last_step

    def _save(self) -> None:
        try:
            self.document.history.save()
        except StoreError as error:
            self.failed.emit(str(error))
            self.failed.emit(
                tr("Your corrections are still here and can be exported. Saving is tried at each change.")
            )

    def _begin(self, document: Document) -> None:
        self.put_away()
        self.queues.reader.drop()
        document.history.inherit_unsaved(self.document.history)
        self.document, self.reading_all = document, True
        self.do(Document.load_glyphs)

    def _is_new(self, key: str, wanted: _Wanted | None) -> bool:
        """Whether a job of this key has to start. One that is no longer wanted is dropped."""
        if wanted == self._jobs.get(key):
            return False
        for queue in (self.queues.files, self.queues.reader):
            queue.drop(key)
        self._jobs.pop(key, None)
        if wanted:
            self._jobs[key] = wanted
        return wanted is not None

    def _wanting(self, leaf: Leaf | None) -> _Wanted | None:
        return _Wanted(leaf, self.document.ref(leaf)) if leaf else None

    def _want_picture(self) -> None:
        leaf, shown = self.document.leaf, self._jobs.get("picture")
        ref = self.document.ref(leaf) if leaf and self._show_cleaned else None
        if shown and shown.leaf is not leaf:
            self.picture = None
        if self._is_new("picture", _Wanted(leaf, ref) if leaf else None) and leaf:
            if ref:
                job = partial(proofing.cleaned, ref)
                self.queues.reader.submit(job, self._pictured, self.failed.emit, key="picture")
            else:
                job = partial(proofing.picture, leaf.source, leaf.index)
                self.queues.files.submit(job, self._pictured, partial(self._give_up, leaf), key="picture")

    def _pictured(self, picture: proofing.Pyramid) -> None:
        self.picture = picture
        self.settle()

    def _want_reading(self) -> None:
        """The page in front comes first, then the one in hand, and then those after the front."""
        front, unread, in_hand = self.document.leaf, self.document.unread(), self._jobs.get("read")
        leaf = front if front in unread else None
        if front and unread and self.reading_all and not leaf:
            later = next((each for each in unread if each.number > front.number), unread[0])
            leaf = in_hand.leaf if in_hand and in_hand.leaf in unread else later
        if self._is_new("read", self._wanting(leaf)) and leaf:
            failed = partial(self._give_up, leaf)
            submit = partial(self.queues.reader.submit, failed=failed, key="read", urgency=Urgency.BACKGROUND)
            if ref := self.document.ref(leaf):
                job = partial(proofing.read, ref, whole=leaf is front, afresh=leaf is self._afresh)
                submit(job, partial(self._received, "read", ref))
            elif source := self.document.unidentified(leaf):
                identified = partial(self._identified, source)
                submit(partial(proofing.identify, source), identified, failed=partial(self._unknown, source))

    def _identified(self, source: Source, key: str) -> None:
        del self._jobs["read"]
        self.do(Document.identify, source, key)

    def _unknown(self, source: Source, message: str) -> None:
        """The file's pages are given up, and the later files go on without it."""
        del self._jobs["read"]
        for leaf in self.document.leaves:
            leaf.error = message if leaf.source == source else leaf.error
        self.settle()
        self.failed.emit(message)

    def _want_cached(self) -> None:
        """Fetch the page in front, or else count again the doubts of one that was corrected out of sight."""
        front, leaves = self.document.leaf, self.document.leaves
        leaf = next((each for each in leaves if each.summary and each.stale and not each.error), None)
        if whole := bool(front and front.summary and not front.error and (front.stale or not self.proof)):
            leaf = front
        for key, wanted in (("page", leaf if whole else None), ("summary", None if whole else leaf)):
            if self._is_new(key, self._wanting(wanted)) and wanted and (ref := self.document.ref(wanted)):
                job, done = partial(proofing.recall, ref, whole=whole), partial(self._received, key, ref)
                self.queues.files.submit(job, done, partial(self._give_up, wanted), key=key)

    def _received(self, key: str, ref: PageRef, outcome: proofing.Outcome) -> None:
        if self._jobs.pop(key).leaf is self._afresh:
            self._afresh = None
        self.do(Document.receive, ref, *outcome)

    def _give_up(self, leaf: Leaf, message: str) -> None:
        path = str(leaf.source.path)
        leaf.error = message if path in message else f"{path}: {message}"
        self.settle()
        self.failed.emit(leaf.error)
