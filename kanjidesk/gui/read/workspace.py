"""The views of an open document, laid out and joined to one selection."""

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QScrollArea, QSplitter, QTabWidget, QVBoxLayout, QWidget

from kanjidesk.gui.card import CharacterCard
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.inspect.inspector import Inspector
from kanjidesk.gui.read.choices import Choices
from kanjidesk.gui.read.desk import Desk
from kanjidesk.gui.read.editor import Editor
from kanjidesk.gui.read.find_bar import FindBar
from kanjidesk.gui.read.keys import Keys
from kanjidesk.gui.read.lookalikes import Lookalikes
from kanjidesk.gui.read.pad import Pad
from kanjidesk.gui.read.scan_view import ScanView
from kanjidesk.gui.read.selection import Selection
from kanjidesk.gui.read.text_view import TextView
from kanjidesk.gui.read.thumbnails import Thumbnails
from kanjidesk.gui.settings import remember, setting
from kanjidesk.gui.worker import Worker
from kanjidesk.page.model import Char

SPLITS = {"read/page-split": [480, 380], "read/side-split": [860, 400]}  # pixels at first


class Workspace(QWidget):
    def __init__(self, desk: Desk, selection: Selection, editor: Editor) -> None:
        super().__init__()
        self._desk, self._selection, self._editor = desk, selection, editor
        self._inspected: Char | None = None
        self.worker = Worker(self)
        self.thumbnails = Thumbnails(desk)
        self.scan = ScanView(desk, selection, editor)
        self.text = TextView(desk, selection)
        self.find_bar = FindBar(desk, selection)
        self.lookalikes = Lookalikes(desk, selection)
        self.choices = Choices(desk, selection, editor, self.scan, self.worker)
        self.inspector, self.card = Inspector(), CharacterCard()
        self.pad = Pad(desk, selection, editor, self.worker)
        self.keys = Keys(desk, selection, editor, self.choices, self.scan)
        self._lay_out()

        for view in (self.scan, self.text):
            view.installEventFilter(self.keys)
        selection.changed.connect(self._inspect)
        self.side.currentChanged.connect(self._inspect)
        self.inspector.picked.connect(editor.pick)
        editor.taught.connect(self.lookalikes.search)
        self.find_bar.queried.connect(self.text.highlight)
        for signal in (self.find_bar.closed, self.choices.finished, desk.changed, desk.opened):
            signal.connect(self.focus_page)
        desk.grown.connect(lambda: self.thumbnails.setVisible(len(desk.document.leaves) > 1))

    def focus_page(self) -> None:
        """Give the keyboard to the scan, unless the text has it."""
        if not self.text.hasFocus():
            self.scan.setFocus()

    def stack(self, stacked: bool) -> None:
        """Put the text below the scan, or beside it."""
        self._page.setOrientation(Qt.Orientation.Vertical if stacked else Qt.Orientation.Horizontal)

    def shutdown(self) -> None:
        if self._desk.leaf:
            for key, splitter in zip(SPLITS, (self._page, self._whole), strict=True):
                remember(key, splitter.saveState())
        self.worker.close()
        self.inspector.shutdown()

    def _lay_out(self) -> None:
        card = QScrollArea(widgetResizable=True)
        card.setFrameShape(QFrame.Shape.NoFrame)
        card.setWidget(holder := QWidget())
        column = QVBoxLayout(holder)
        column.addWidget(self.card)
        column.addStretch(1)
        self.side = QTabWidget()
        self.side.addTab(_column(self.inspector, margin=4), tr("Inspector"))
        self.side.addTab(card, tr("Character"))
        self.side.addTab(self.pad, tr("Draw"))
        self._page, self._whole = QSplitter(), QSplitter()
        self._page.addWidget(self.scan)
        self._page.addWidget(_column(self.text, self.find_bar))
        pages = QWidget()
        row = QHBoxLayout(pages)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(2)
        row.addWidget(self.thumbnails)
        row.addWidget(self._page, 1)
        self._whole.addWidget(_column(pages, self.lookalikes, self.choices))
        self._whole.addWidget(self.side)
        for (key, sizes), splitter in zip(SPLITS.items(), (self._page, self._whole), strict=True):
            splitter.setHandleWidth(8)
            splitter.setSizes(sizes)
            splitter.restoreState(setting(key, QByteArray()))
            splitter.setChildrenCollapsible(False)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._whole)

    def _inspect(self) -> None:
        """Only the tab in front is kept up to date."""
        char = self._selection.char
        if self.side.currentIndex() == 0 and char is not self._inspected:
            self._inspected = char
            self.inspector.show_char(char)
        elif self.side.currentIndex() == 1:
            self.card.show_char(char.text[0] if char else "")


def _column(first: QWidget, *others: QWidget, margin: int = 0) -> QWidget:
    """The first widget takes the room that the others leave."""
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(margin, margin, margin, 0)
    layout.addWidget(first, 1)
    for widget in others:
        layout.addWidget(widget)
    return holder
