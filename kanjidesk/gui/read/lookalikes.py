"""After a correction, the other glyphs of that shape, to be fixed in one step."""

from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QIcon, QPixmap
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QListView,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QToolButton,
)

from kanjidesk.core.arrays import Coverage
from kanjidesk.gui import icons
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read import jobs
from kanjidesk.gui.read.desk import Desk
from kanjidesk.gui.read.lanes import Urgency
from kanjidesk.gui.read.pictures import image_of
from kanjidesk.gui.read.selection import Selection
from kanjidesk.gui.theme import label
from kanjidesk.page.model import Char

PAGES_AT_ONCE = 4  # more are better evidence, but a page turn has to wait for them
ICON = 36


def glyph_icon(glyph: Coverage | None) -> QIcon:
    icon = QIcon()
    if glyph is not None:
        for mode in (QIcon.Mode.Normal, QIcon.Mode.Selected):
            icon.addPixmap(QPixmap.fromImage(image_of(255 - glyph)), mode)
    return icon


class Lookalikes(QFrame):
    """Appears when the first is found. The search goes outwards from the page in front."""

    changed = Signal()

    def __init__(self, desk: Desk, selection: Selection) -> None:
        super().__init__()
        self._desk, self._selection = desk, selection
        self.fixes: list[jobs.Fix] = []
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
        self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        close = QToolButton(autoRaise=True)
        close.setToolTip(tr("Close"))
        close.setAccessibleName(tr("Close"))
        icons.set_icon(close, icons.CLOSE)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(12, 3, 4, 3)
        layout.addWidget(self.question)
        layout.addWidget(self.list, 1)
        layout.addWidget(self.button)
        layout.addWidget(close)
        self.setProperty("role", "note")
        self.hide()

        close.clicked.connect(self.dismiss)
        self.button.clicked.connect(self.fix_all)
        self.list.itemChanged.connect(self._count)
        self.list.currentRowChanged.connect(self._visit)
        desk.opened.connect(self.dismiss)
        desk.changed.connect(self.dismiss)

    def search(self, model: Char) -> None:
        self.dismiss()
        here = self._desk.leaf.number if self._desk.leaf else 0
        self._model = model
        read = (leaf.number for leaf in self._desk.document.leaves if leaf.reading)
        self._waiting = sorted(read, key=lambda number: abs(number - here))
        self._found([])

    def fix_all(self) -> None:
        if chosen := self.chosen():
            leaves = self._desk.document.leaves
            self._desk.correct([(leaves[fix.number], fix.rewrite) for fix in chosen])
            self._desk.said.emit(tr("Fixed: {n}").format(n=len(chosen)))

    def chosen(self) -> list[jobs.Fix]:
        ticked = Qt.CheckState.Checked
        return [fix for row, fix in enumerate(self.fixes) if self.list.item(row).checkState() == ticked]

    def dismiss(self) -> None:
        self._desk.lanes.files.drop("lookalikes")
        self.fixes, self._model = [], None
        self.list.clear()
        self.hide()
        self.changed.emit()

    def _found(self, fixes: list[jobs.Fix]) -> None:
        if self._model is None:
            return
        several = len(self._desk.document.leaves) > 1
        for fix in fixes:
            page = "\n" + tr("p. {n}").format(n=fix.number + 1)
            item = QListWidgetItem(glyph_icon(fix.char.glyph), fix.char.text + page * several)
            item.setCheckState(Qt.CheckState.Checked)
            self.list.addItem(item)
        self.fixes += fixes
        batch, self._waiting = self._waiting[:PAGES_AT_ONCE], self._waiting[PAGES_AT_ONCE:]
        if batch:
            pages = self._desk.corrected(self._desk.document.leaves[number] for number in batch)
            job = partial(jobs.lookalikes, self._model, pages)
            self._desk.lanes.files.submit(
                job, self._found, self._desk.failed.emit, key="lookalikes", urgency=Urgency.SOON
            )
        question = tr("Are these {char} too?").format(char=self._model.text)
        self.question.setText(question + ("\n" + tr("Still looking…")) * bool(batch))
        self.setVisible(bool(self.fixes))
        self._count()

    def _count(self) -> None:
        count = len(self.chosen())
        self.button.setText(tr("Fix {n}").format(n=count))
        self.button.setEnabled(count > 0)
        self.changed.emit()

    def _visit(self, row: int) -> None:
        if 0 <= row < len(self.fixes):
            self._desk.show(
                self.fixes[row].number, partial(self._selection.move_near, self.fixes[row].char.box)
            )
