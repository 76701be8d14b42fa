"""The views of an open document, laid out and joined to one selection."""

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QAbstractSpinBox,
    QFrame,
    QHBoxLayout,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QStackedWidget,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from kanjidesk.gui.card import CharacterCard
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.inspect.inspector import Inspector
from kanjidesk.gui.read.candidate_bar import CandidateBar
from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.read.draw_tab import DrawTab
from kanjidesk.gui.read.find_bar import FindBar
from kanjidesk.gui.read.inspector_feed import InspectorFeed
from kanjidesk.gui.read.keys import Keys
from kanjidesk.gui.read.lookalike_strip import LookalikeStrip
from kanjidesk.gui.read.scan_view import ScanView
from kanjidesk.gui.read.text_view import TextView
from kanjidesk.gui.read.thumbnails import Thumbnails
from kanjidesk.gui.settings import remember, setting
from kanjidesk.gui.worker import Worker
from kanjidesk.proof import editing, search

SPLITS = {"read/page-split": [480, 380], "read/side-split": [860, 400]}  # pixels at first
INSPECTOR, CARD = range(2)


class Workspace(QWidget):
    """``bars`` shows the candidates, or while the layout is mended the bar that is added to it."""

    def __init__(self, controller: Controller) -> None:
        super().__init__()
        self._controller = controller
        self.worker = Worker(self)
        self.thumbnails = Thumbnails(controller)
        self.scan, self.text = ScanView(controller), TextView(controller)
        self.find_bar, self.lookalikes = FindBar(controller), LookalikeStrip(controller)
        self.candidate_bar = CandidateBar(controller, self.scan, self.worker)
        self.inspector, self.card = Inspector(), CharacterCard()
        self.draw_tab = DrawTab(controller, self.worker)
        self._feed = InspectorFeed(controller, self.inspector)
        self._lay_out()

        keys = Keys(controller, self)
        kinds = QAbstractScrollArea, QAbstractSpinBox  # which take the keyboard, but have no use for Space
        others = (each for each in self.inspector.findChildren(QWidget) if isinstance(each, kinds))
        for view in (self.scan, self.text, *others):
            view.installEventFilter(keys)
        controller.selected.connect(self._inspect)
        controller.pictured.connect(self._inspect)
        self.side.currentChanged.connect(self._inspect)
        self.inspector.picked.connect(controller.doing(editing.pick))
        self.find_bar.queried.connect(self.text.highlight)
        self.scan.tool_changed.connect(lambda: self.bars.setCurrentIndex(self.scan.tool.mends_layout))
        for signal in (self.find_bar.closed, self.candidate_bar.finished, self.draw_tab.canvas.changed):
            signal.connect(self.focus_page)
        self.scan.tool_changed.connect(self.focus_page)
        controller.changed.connect(self._changed)
        controller.grown.connect(lambda: self.thumbnails.setVisible(len(controller.document.leaves) > 1))

    def focus_page(self) -> None:
        """Give the keyboard to the scan, unless the text has it."""
        if not self.text.hasFocus():
            self.scan.setFocus()

    def next_doubt(self, step: int = 1) -> None:
        self._controller.do(search.next_doubt, step)
        self.focus_page()

    def stack(self, stacked: bool) -> None:
        """Put the text below the scan, or beside it."""
        self._page.setOrientation(Qt.Orientation.Vertical if stacked else Qt.Orientation.Horizontal)

    def show_side(self, shown: bool) -> None:
        self.side.setVisible(shown)
        self._inspect()

    def shutdown(self) -> None:
        if self._controller.document.leaf:
            for key, splitter in zip(SPLITS, (self._page, self._whole), strict=True):
                remember(key, splitter.saveState())
        self.worker.close()
        self.inspector.shutdown()

    def _lay_out(self) -> None:
        card = QScrollArea(widgetResizable=True)
        card.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        card.setFrameShape(QFrame.Shape.NoFrame)
        card.setWidget(holder := QWidget())
        column = QVBoxLayout(holder)
        column.addWidget(self.card)
        column.addStretch(1)
        self.side = QTabWidget()
        self.side.addTab(_column(self.inspector, margin=4), tr("Inspector"))
        self.side.addTab(card, tr("Character"))
        self.side.addTab(self.draw_tab, tr("Draw"))
        self.bars = QStackedWidget()
        self.bars.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.bars.addWidget(self.candidate_bar)
        self._page, self._whole = QSplitter(), QSplitter()
        self._page.addWidget(self.scan)
        self._page.addWidget(self.text)
        pages = QWidget()
        row = QHBoxLayout(pages)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(2)
        row.addWidget(self.thumbnails)
        row.addWidget(self._page, 1)
        self._whole.addWidget(_column(pages, self.find_bar, self.lookalikes, self.bars))
        self._whole.addWidget(self.side)
        for (key, sizes), splitter in zip(SPLITS.items(), (self._page, self._whole), strict=True):
            splitter.setHandleWidth(8)
            splitter.setSizes(sizes)
            splitter.restoreState(setting(key, QByteArray()))
            splitter.setChildrenCollapsible(False)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._whole)

    def _changed(self) -> None:
        if not self.find_bar.isAncestorOf(self.focusWidget() or self):
            self.focus_page()

    def _inspect(self) -> None:
        """Only the tab in view is kept up to date."""
        tab = None if self.side.isHidden() else self.side.currentIndex()
        if tab == INSPECTOR:
            self._feed.update()
        elif tab == CARD:
            self.card.show_selection(*self._passage())

    def _passage(self) -> tuple[str, int, int]:
        """The text of the line in focus, and the range of it that is selected."""
        selection = self._controller.selection
        if selection.char is None or (proof := selection.proof) is None:
            return "", 0, 0
        line, run = proof.line_of(selection.focus), selection.run
        text = "".join(proof.spots[n].char.text[0] for n in line)
        return text, max(run.start, line.start) - line.start, min(run.stop, line.stop) - line.start


def _column(first: QWidget, *others: QWidget, margin: int = 0) -> QWidget:
    """The first widget takes the room that the others leave."""
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(margin, margin, margin, 0)
    layout.addWidget(first, 1)
    for widget in others:
        layout.addWidget(widget)
    return holder
