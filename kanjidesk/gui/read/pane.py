"""The Read pane, as the window sees it."""

import gc
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QMimeData, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QSizePolicy, QStackedWidget, QVBoxLayout, QWidget

from kanjidesk.core.errors import KanjideskError, OutputError
from kanjidesk.gui.actions import Menus
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.messages import ErrorBar, note
from kanjidesk.gui.read import sources
from kanjidesk.gui.read.commands import Commands
from kanjidesk.gui.read.desk import Desk
from kanjidesk.gui.read.editor import Editor
from kanjidesk.gui.read.exporter import Exporter
from kanjidesk.gui.read.lanes import Lanes
from kanjidesk.gui.read.selection import Selection
from kanjidesk.gui.read.status import PageName, Progress
from kanjidesk.gui.read.welcome import Welcome
from kanjidesk.gui.read.workspace import Workspace


class ReadPane(QWidget):
    """Call ``shutdown`` before it goes away. Lanes that are handed in stay the caller's to shut down."""

    opened = Signal()

    def __init__(self, parent: QWidget | None = None, lanes: Lanes | None = None) -> None:
        super().__init__(parent)
        self._owns_lanes = lanes is None
        self.desk = Desk(lanes or Lanes(), self)
        self.selection = Selection(self.desk)
        self.editor = Editor(self.desk, self.selection)
        self.exporter = Exporter(self.desk)
        self.views = Workspace(self.desk, self.selection, self.editor)
        self.commands = Commands(self)
        self.welcome = Welcome([self.commands.sample, self.commands.open, self.commands.open_folder])
        self.progress = Progress(self.desk, self.exporter)
        self.errors = ErrorBar()
        self._lay_out()
        self.setAcceptDrops(True)
        self.setFocusProxy(self.views.scan)

        self.welcome.chosen.connect(self.open)
        self.desk.opened.connect(self._opened)
        self.desk.progressed.connect(lambda: self.welcome.set_opening(self.desk.opening))
        self.desk.failed.connect(self._fail)
        self.desk.said.connect(lambda text: note(self, text))
        # A page is tens of thousands of objects, so loading one sets off full collections. Each would stall
        # the window for 60 ms if it had to visit everything that Qt and pyqtgraph have imported.
        gc.freeze()

    def open(self, paths: Sequence[Path]) -> None:
        """Open images, PDFs and folders as one document, in place of the last."""
        if paths:
            self.errors.dismiss.click()
            self.desk.open([Path(path).absolute() for path in paths])

    def open_dialog(self) -> None:
        self.open(sources.ask_for_files(self))

    def paths(self) -> list[Path]:
        return list(self.desk.paths)

    def paste(self) -> None:
        data = QApplication.clipboard().mimeData()
        if sources.has_pages(data):
            self._take(data)
        elif data is not None and data.hasText() and self.selection.char:
            self.views.choices.start_typing(data.text().strip())
        else:
            self.desk.said.emit(tr("There is no image or file on the clipboard."))

    def copy(self, *, whole: bool = False) -> None:
        """Copy the selection, or the page if nothing is selected."""
        if proof := self.desk.proof:
            run = self.selection.run if self.selection.run and not whole else range(len(proof.spots))
            QApplication.clipboard().setText(proof.text(run))
            self.desk.said.emit(tr("Characters copied: {n}").format(n=len(run)))

    def menus(self) -> Menus:
        return self.commands.menus

    @property
    def idle(self) -> bool:
        """Whether no result is awaited. For tests and benchmarks."""
        return self.desk.lanes.idle and self.views.worker.idle

    def flush(self) -> None:
        """Raise a KanjideskError if corrections still cannot be saved, or an export is under way."""
        self.desk.document.save()
        if self.exporter.busy:
            raise OutputError(tr("An export has not finished yet."))

    def shutdown(self) -> None:
        self.desk.save()
        self.views.shutdown()
        if self._owns_lanes:
            self.desk.lanes.shutdown()
        else:
            self.desk.lanes.drop()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if sources.has_pages(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        self._take(event.mimeData())

    def _lay_out(self) -> None:
        toolbar = self.commands.toolbar()
        toolbar.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        top = QHBoxLayout()
        top.addWidget(toolbar)
        top.addWidget(PageName(self.desk), 1)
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
            self.open(sources.pages_in(data))
        except KanjideskError as error:
            self.errors.show_error(error)

    def _fail(self, message: str) -> None:
        self.errors.show_error(KanjideskError(message))

    def _opened(self) -> None:
        self._stack.setCurrentWidget(self._document if self.desk.paths else self.welcome)
        if self.desk.paths:
            sources.add_recent(self.desk.paths)
            self.opened.emit()
            self.views.focus_page()
