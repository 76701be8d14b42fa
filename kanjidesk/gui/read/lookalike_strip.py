"""After a correction, the other glyphs of that shape, to be fixed in one step."""

from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QFrame,
    QHBoxLayout,
    QListView,
    QListWidget,
    QListWidgetItem,
    QPushButton,
)

from kanjidesk.api import proofing
from kanjidesk.gui import icons
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.read.images import glyph_icon
from kanjidesk.gui.read.job_queues import Urgency
from kanjidesk.gui.theme import label
from kanjidesk.page.model import Char
from kanjidesk.proof.document import Document
from kanjidesk.proof.lookalikes import Fix

PAGES_AT_ONCE = 4  # more are better evidence, but a page turn has to wait for them
ICON = 36


class LookalikeStrip(QFrame):
    """Appears when the first is found. The search goes outwards from the page in front."""

    changed = Signal()

    def __init__(self, controller: Controller) -> None:
        super().__init__()
        self._controller = controller
        self.fixes: list[Fix] = []
        self._model: Char | None = None
        self._waiting: list[int] = []
        self.question = label()
        self.list = QListWidget()
        self.list.setFlow(QListView.Flow.LeftToRight)
        self.list.setAccessibleName(tr("Glyphs of the same shape"))
        self.list.setIconSize(QSize(ICON, ICON))
        self.list.setUniformItemSizes(True)
        self.list.setFixedHeight(ICON + 22)
        self.list.setProperty("role", "paper")
        self.list.setSpacing(2)
        self.list.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.button = QPushButton()
        self.button.setToolTip(tr("Fix all that are ticked (Ctrl+Enter)"))
        self.all = QCheckBox(tr("All"))
        self.all.setToolTip(tr("Glyphs that the reader is sure of are not ticked until you say so"))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(12, 3, 4, 3)
        layout.addWidget(self.question)
        layout.addWidget(self.list, 1)
        layout.addWidget(self.all)
        layout.addWidget(self.button)
        layout.addWidget(icons.button(tr("Close"), icons.CLOSE, self.dismiss))
        self.setProperty("role", "note")
        self.hide()

        self.all.clicked.connect(self._tick_all)
        self.button.clicked.connect(self.fix_all)
        self.list.itemChanged.connect(self._count)
        self.list.currentRowChanged.connect(self._visit)
        controller.changed.connect(self._search)

    def _search(self) -> None:
        self.dismiss()
        here = self._controller.document.leaf.number if self._controller.document.leaf else 0
        self._model = self._controller.document.taught
        read = (leaf.number for leaf in self._controller.document.leaves if leaf.summary)
        self._waiting = sorted(read, key=lambda number: abs(number - here))
        self._found([])

    def fix_all(self) -> None:
        if chosen := self.chosen():
            leaves = self._controller.document.leaves
            self._controller.do(Document.correct, [(leaves[fix.number], fix.rewrite) for fix in chosen])
            self._controller.said.emit(tr("Fixed: {n}").format(n=len(chosen)))

    def chosen(self) -> list[Fix]:
        ticked = Qt.CheckState.Checked
        return [fix for row, fix in enumerate(self.fixes) if self.list.item(row).checkState() == ticked]

    def dismiss(self) -> None:
        self._controller.queues.files.drop("lookalikes")
        self.fixes, self._model = [], None
        self.list.clear()
        self.hide()
        self.changed.emit()

    def _found(self, fixes: list[Fix]) -> None:
        if self._model is None:
            return
        several = len(self._controller.document.leaves) > 1
        for fix in fixes:
            page = "\n" + tr("p. {n}").format(n=fix.number + 1)
            item = QListWidgetItem(glyph_icon(fix.char.glyph), fix.char.text + page * several)
            item.setCheckState(Qt.CheckState.Checked if fix.advised else Qt.CheckState.Unchecked)
            self.list.addItem(item)
        self.fixes += fixes
        batch, self._waiting = self._waiting[:PAGES_AT_ONCE], self._waiting[PAGES_AT_ONCE:]
        if batch:
            pages = self._controller.document.refs(
                self._controller.document.leaves[number] for number in batch
            )
            job = partial(proofing.lookalikes, self._model, pages)
            self._controller.queues.files.submit(
                job, self._found, self._controller.failed.emit, key="lookalikes", urgency=Urgency.SOON
            )
        question = tr("Are these {char} too?").format(char=self._model.text)
        self.question.setText(question + ("\n" + tr("Still looking…")) * bool(batch))
        self.setVisible(bool(self.fixes))
        self._count()

    def _count(self) -> None:
        count = len(self.chosen())
        self.button.setText(tr("Fix {n}").format(n=count))
        self.button.setEnabled(count > 0)
        self.all.setChecked(count == len(self.fixes))
        self.changed.emit()

    def _tick_all(self, ticked: bool) -> None:
        for row in range(self.list.count()):
            self.list.item(row).setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)

    def _visit(self, row: int) -> None:
        if 0 <= row < len(self.fixes):
            number, char, _ = self.fixes[row]
            self._controller.do(Document.show, number, lambda selection: selection.near(char.box))
