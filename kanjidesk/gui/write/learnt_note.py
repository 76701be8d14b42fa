"""Saying that a pick was learnt from, with an undo beside it."""

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QWidget

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.theme import label
from kanjidesk.gui.write.draft import Correction, Draft

SHOWN_MS = 12_000
INSET = 6  # pixels


class LearntNote(QFrame):
    """It floats in the bottom right corner of ``host``."""

    def __init__(self, host: QWidget, draft: Draft) -> None:
        super().__init__(host)
        self._host, self._draft = host, draft
        self._correction: Correction | None = None
        self.words, self.undo = label(), QPushButton(tr("Undo"))
        self.undo.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.undo.setToolTip(tr("Forget this sample, and keep the text"))
        self.undo.clicked.connect(self._undo)
        self._timer = QTimer(self, singleShot=True, interval=SHOWN_MS)
        self._timer.timeout.connect(self.hide)
        self.setProperty("role", "note")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(10, 4, 4, 4)
        layout.addWidget(self.words)
        layout.addWidget(self.undo)
        host.installEventFilter(self)
        self.hide()

    def tell(self, correction: Correction) -> None:
        self._correction = correction
        self.words.setText(tr("Learnt how you write {char}").format(char=correction.char))
        self._place()
        self.show()
        self._timer.start()
        self.refresh()

    def refresh(self) -> None:
        if self._correction not in self._draft.state.corrections:
            self.hide()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._place()
        return False

    def _place(self) -> None:
        self.adjustSize()
        self.move(self._host.width() - self.width() - INSET, self._host.height() - self.height() - INSET)

    def _undo(self) -> None:
        if self._correction:
            self._draft.unteach(self._correction)
