"""Finding text in the document."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QToolButton, QWidget

from kanjidesk.gui import icons
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.desk import Desk
from kanjidesk.gui.read.selection import Selection
from kanjidesk.gui.theme import label

LONGEST_PREFILL = 40  # characters


class FindBar(QWidget):
    queried = Signal(str)
    closed = Signal()

    def __init__(self, desk: Desk, selection: Selection) -> None:
        super().__init__()
        self._desk, self._selection = desk, selection
        self.field = QLineEdit(placeholderText=tr("Find in the document"))
        self.field.setAccessibleName(tr("Find in the document"))
        self.count = label(role="muted")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.field, 1)
        layout.addSpacing(4)
        layout.addWidget(self.count)
        for name, icon, slot in (
            (tr("Find previous"), icons.LEFT, lambda: self.step(-1)),
            (tr("Find next"), icons.RIGHT, lambda: self.step(1)),
            (tr("Close"), icons.CLOSE, self.dismiss),
        ):
            button = QToolButton(autoRaise=True)
            button.setToolTip(name)
            button.setAccessibleName(name)
            icons.set_icon(button, icon)
            button.clicked.connect(slot)
            layout.addWidget(button)
        self.field.textEdited.connect(self._edited)
        desk.progressed.connect(self._count)
        self.hide()

    def start(self) -> None:
        """Open the bar with the selected text, which is the way to find a kanji without an input method."""
        proof, run = self._desk.proof, self._selection.run
        if proof and 0 < len(run) <= LONGEST_PREFILL:
            self.field.setText("".join(proof.text(run).split("\n")))
        self.show()
        self.field.setFocus()
        self.field.selectAll()
        self._edited()

    def step(self, step: int) -> None:
        if self.field.text():
            self._selection.next_match(self.field.text(), step)
        else:
            self.start()

    def dismiss(self) -> None:
        self.hide()
        self.queried.emit("")
        self.closed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.dismiss()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.step(-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1)
        else:
            super().keyPressEvent(event)

    def _edited(self) -> None:
        self.queried.emit(self.field.text())
        self._selection.next_match(self.field.text(), stay=True)
        self._count()

    def _count(self) -> None:
        if not self.isHidden():
            query, leaves = self.field.text(), self._desk.document.leaves
            found = sum(leaf.reading.summary.count(query) for leaf in leaves if leaf.reading)
            self.count.setText(tr("{n} found").format(n=found) if query else "")
