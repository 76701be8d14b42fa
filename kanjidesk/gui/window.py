"""The main window: the Write and Read panes under one menu bar."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QByteArray, QSize, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QHBoxLayout,
    QMainWindow,
    QMessageBox,
    QStackedWidget,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from kanjidesk.api.handwriting import is_ink
from kanjidesk.core.errors import KanjideskError
from kanjidesk.gui.about import show_about, show_reading_guide, show_writing_guide
from kanjidesk.gui.actions import Menus, action, leave_keys_alone
from kanjidesk.gui.i18n import LANGUAGES, set_language, tr
from kanjidesk.gui.icons import app_icon, recolor_icons
from kanjidesk.gui.menus import MenuBar
from kanjidesk.gui.messages import ErrorBar, NoteLabel
from kanjidesk.gui.settings import remember, setting
from kanjidesk.gui.theme import apply_theme
from kanjidesk.gui.write.pane import WritePane
from kanjidesk.gui.write.session import Session

if TYPE_CHECKING:
    from kanjidesk.gui.read.pane import ReadPane

WRITE, READ = range(2)
FIRST_SIZE = QSize(1280, 720)


class Window(QMainWindow):
    """Call ``start`` once it is shown. The Read pane is built, and imported, when it is first wanted."""

    def __init__(self) -> None:
        super().__init__()
        self._app = cast(QApplication, QApplication.instance())
        self._closed = False
        self._read: ReadPane | None = None
        self.session = Session(self)
        self.session.failed.connect(self.show_error)
        self.setWindowTitle("kanjidesk")
        self.setWindowIcon(app_icon())
        self.setAcceptDrops(True)
        self._build()
        if not self.restoreGeometry(setting("window/geometry", QByteArray())):
            self.resize(FIRST_SIZE.boundedTo(self.screen().availableSize()))
        self._app.styleHints().colorSchemeChanged.connect(self._change_theme)

    def start(self, paths: Sequence[Path] = ()) -> None:
        """Load the pen engine, and open these files or go back to the pane that was last in front."""
        self.session.start()
        if paths:
            self.open(paths)
        elif setting("window/pane", WRITE) == READ:
            self.tabs.setCurrentIndex(READ)

    def open(self, paths: Sequence[Path]) -> None:
        """Ink goes to the Write pane, and anything else to the Read pane."""
        if inks := [path for path in paths if is_ink(path)]:
            self.tabs.setCurrentIndex(WRITE)
            self.write.files.open(inks)
        if pages := [path for path in paths if path not in inks]:
            self.tabs.setCurrentIndex(READ)
            self.read_pane().open(pages)

    def read_pane(self) -> "ReadPane":
        if self._read is None:
            from kanjidesk.gui.read.pane import ReadPane

            self._read = ReadPane()
            self._stack.addWidget(self._read)
        return self._read

    def show_error(self, error: BaseException) -> None:
        self.errors.show_error(error)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.open([Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()])

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._closed:
            return
        if not self._work_is_safe():
            event.ignore()
            return
        self._closed = True
        remember("window/geometry", self.saveGeometry())
        remember("window/pane", self.tabs.currentIndex())
        self._put_away()
        self.session.close()

    def _build(self) -> None:
        self.write = WritePane(self.session)
        self.write.pages_pasted.connect(self._paste_pages)
        self.errors, self.notes = ErrorBar(), NoteLabel()
        self.tabs = QTabBar(expanding=False, usesScrollButtons=False)
        self.tabs.setAccessibleName(tr("Panes"))
        self.tabs.setProperty("role", "panes")
        self.tabs.setTabToolTip(self.tabs.addTab(tr("Write")), tr("Write with a pen, a finger or the mouse"))
        self.tabs.setTabToolTip(self.tabs.addTab(tr("Read")), tr("Read and correct scanned pages"))
        self._stack: QStackedWidget = QStackedWidget()
        self._stack.addWidget(self.write)
        header = QWidget()
        header.setObjectName("header")
        row = QHBoxLayout(header)
        row.setContentsMargins(12, 0, 16, 1)
        row.addWidget(self.tabs)
        row.addWidget(self.notes, 1)
        body = QWidget()
        column = QVBoxLayout(body)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(header)
        column.addWidget(self.errors)
        column.addWidget(self._stack, 1)
        self.setCentralWidget(body)
        leave_keys_alone(body)
        self.bar = MenuBar()
        self.setMenuBar(self.bar)
        self._open_pages = action(
            self.write, tr("&Open pages…"), self._ask_for_pages, QKeySequence.StandardKey.Open
        )
        self._own_menus = self._window_menus(body)
        self.tabs.currentChanged.connect(self._show_pane)
        self._show_pane()

    def _window_menus(self, body: QWidget) -> Menus:
        add, themes = partial(action, body), {"light": tr("Light"), "dark": tr("Dark")}
        rebuild_soon = partial(QTimer.singleShot, 0, self, self._change_language)  # not inside its own menu
        return {
            "file": [add(tr("&Quit"), self.close, ["Ctrl+Q"])],
            "view": [
                add(tr("&Write"), partial(self.tabs.setCurrentIndex, WRITE), ["Ctrl+1"]),
                add(tr("&Read"), partial(self.tabs.setCurrentIndex, READ), ["Ctrl+2"]),
                None,
                self.bar.choice(tr("&Theme"), "window/theme", themes, self._change_theme),
                self.bar.choice(tr("&Language / 言語"), "window/language", LANGUAGES, rebuild_soon),
            ],
            "help": [
                add(tr("&Guide to this pane"), self._show_guide, ["F1"]),
                add(tr("&About kanjidesk"), partial(show_about, self)),
            ],
        }

    def _show_pane(self) -> None:
        pane = self.read_pane() if self.tabs.currentIndex() == READ else self.write
        self._stack.setCurrentWidget(pane)
        pane.setFocus()
        self.bar.fill(
            {"file": [self._open_pages]} if pane is self.write else {}, pane.menus(), self._own_menus
        )

    def _ask_for_pages(self) -> None:
        self.tabs.setCurrentIndex(READ)
        self.read_pane().open_dialog()

    def _paste_pages(self) -> None:
        self.tabs.setCurrentIndex(READ)
        self.read_pane().paste()

    def _show_guide(self) -> None:
        (show_reading_guide if self.tabs.currentIndex() == READ else show_writing_guide)(self)

    def _change_theme(self) -> None:
        apply_theme(self._app, setting("window/theme", "system"))
        recolor_icons(self)

    def _change_language(self) -> None:
        if self._read:
            self._read.flush()  # if this fails the pane stays, and the language changes at the next start
        front, paths = self.tabs.currentIndex(), self._read.paths() if self._read else []
        self._put_away()
        set_language(self._app, setting("window/language", "system"))
        self._build()
        self.open(paths)
        self.tabs.setCurrentIndex(front)

    def _put_away(self) -> None:
        self.write.save_layout()
        if self._read:
            self._read.shutdown()
        self._read = None

    def _work_is_safe(self) -> bool:
        """Save the text and the corrections. If that fails, whether the user would close all the same."""
        try:
            if self._read:
                self._read.flush()
            self.session.flush()
        except KanjideskError as error:
            self.show_error(error)
            buttons = QMessageBox.StandardButton
            question = tr("Your latest work could not be saved. Close anyway and lose it?")
            choices = buttons.Close | buttons.Cancel
            return QMessageBox.warning(self, "kanjidesk", question, choices, buttons.Cancel) == buttons.Close
        return True
