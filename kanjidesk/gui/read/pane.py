"""The Read pane, as the window sees it."""

import gc
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from kanjidesk.api import proofing
from kanjidesk.core.errors import KanjideskError, OutputError
from kanjidesk.gui.actions import Menus, leave_keys_alone
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.messages import ErrorBar, note
from kanjidesk.gui.read import opening
from kanjidesk.gui.read.commands import Commands
from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.read.exporter import Exporter
from kanjidesk.gui.read.job_queues import Queues
from kanjidesk.gui.read.status import PageName, Progress
from kanjidesk.gui.read.toolbar import toolbar
from kanjidesk.gui.read.welcome import Welcome
from kanjidesk.gui.read.workspace import Workspace


class ReadPane(QWidget):
    """Call ``shutdown`` before it goes away. Queues that are handed in stay the caller's to shut down."""

    def __init__(self, parent: QWidget | None = None, queues: Queues | None = None) -> None:
        super().__init__(parent)
        self._owns_queues = queues is None
        self.controller = controller = Controller(queues or Queues(), self)
        self.exporter = Exporter(controller)
        self.views = Workspace(controller)
        self.commands = Commands(self)
        self.welcome = Welcome([self.commands.sample, self.commands.open, self.commands.open_folder])
        self.progress = Progress(controller, self.exporter)
        self.errors = ErrorBar()
        self._lay_out()
        self.setAcceptDrops(True)
        self.setFocusProxy(self.views.scan)
        leave_keys_alone(self)

        self.welcome.chosen.connect(self.open)
        controller.opened.connect(self._opened)
        controller.progressed.connect(lambda: self.welcome.set_opening(controller.opening))
        controller.failed.connect(self._fail)
        controller.said.connect(lambda text: note(self, text))
        # A page is tens of thousands of objects, so loading one sets off full collections. Each would stall
        # the window for 60 ms if it had to visit everything that Qt and pyqtgraph have imported.
        gc.freeze()

    def open(self, paths: Sequence[Path]) -> None:
        """Open images, PDFs and folders as one document, in place of the last."""
        if paths:
            self.errors.dismiss.click()
            self.controller.open([Path(path).absolute() for path in paths])

    def open_dialog(self) -> None:
        self.open(opening.ask_for_files(self))

    def paths(self) -> list[Path]:
        return list(self.controller.document.paths)

    def paste(self) -> None:
        data = QApplication.clipboard().mimeData()
        if opening.has_pages(data):
            self._take(data)
        elif data is not None and data.hasText() and self.controller.selection.char:
            self.views.candidate_bar.start_typing(data.text().strip())
        else:
            self.controller.said.emit(tr("There is no image or file on the clipboard."))

    def copy(self, *, whole: bool = False) -> None:
        """Copy the selection, or the page if nothing is selected."""
        selection = self.controller.selection
        if proof := selection.proof:
            indices = selection.indices if selection.whole is None else proof.run_of(selection.whole)
            page = proof.excerpt(indices) if indices and not whole else proof.page
            self._copied(proofing.text_of([page], paragraphs=self.commands.paragraphs.isChecked()))

    def copy_document(self) -> None:
        """Copy all the pages that are read."""
        controller, document = self.controller, self.controller.document
        refs, paragraphs = document.refs(document.leaves), self.commands.paragraphs.isChecked()
        job = partial(proofing.document_text, refs, paragraphs=paragraphs)
        controller.queues.files.submit(job, self._copied, controller.failed.emit, key="copy")
        if missing := len(document.leaves) - len(refs):
            self._fail(tr("Pages that are not read were left out: {n}").format(n=missing))

    def menus(self) -> Menus:
        return self.commands.menus

    @property
    def idle(self) -> bool:
        """Whether no result is awaited. For tests and benchmarks."""
        return self.controller.queues.idle and self.views.worker.idle

    def flush(self) -> None:
        """Raise a KanjideskError if corrections still cannot be saved, or an export is under way."""
        self.controller.document.history.save()
        if self.exporter.busy:
            raise OutputError(tr("An export has not finished yet."))

    def shutdown(self) -> None:
        self.controller.put_away()
        self.views.shutdown()
        if self._owns_queues:
            self.controller.queues.shutdown()
        else:
            self.controller.queues.drop()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if opening.has_pages(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        self._take(event.mimeData())

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        top.addWidget(toolbar(self.commands, self.controller, self.views))
        top.addWidget(PageName(self.controller), 1)
        top.addWidget(self.progress)
        self._document = QWidget()
        column = QVBoxLayout(self._document)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addLayout(top)
        column.addWidget(self.views, 1)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.welcome)
        self._stack.addWidget(self._document)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 8, 6)
        layout.addWidget(self.errors)
        layout.addWidget(self._stack, 1)

    def _take(self, data: QMimeData) -> None:
        try:
            self.open(opening.pages_in(data))
        except KanjideskError as error:
            self.errors.show_error(error)

    def _copied(self, text: str) -> None:
        QApplication.clipboard().setText(text)
        self.controller.said.emit(tr("Characters copied: {n}").format(n=len("".join(text.split()))))

    def _fail(self, message: str) -> None:
        self.errors.show_error(KanjideskError(message))

    def _opened(self) -> None:
        self._stack.setCurrentWidget(self._document if self.paths() else self.welcome)
        if self.paths():
            opening.add_recent(self.paths())
            self.views.focus_page()
