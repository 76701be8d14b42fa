"""The panel beside the writing: the character card, or the inspector."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QTabWidget, QVBoxLayout, QWidget

from kanjidesk.gui.card import CharacterCard
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.theme import label
from kanjidesk.gui.write.session import Session
from kanjidesk.gui.write.stroke_feedback import StrokeFeedback

if TYPE_CHECKING:
    from kanjidesk.gui.write.inspector import PenInspector

CARD, INSPECTOR = range(2)


class SidePanel(QTabWidget):
    """Only the tab in front is kept up to date, and the inspector is built when it first has work."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.card = CharacterCard()
        self.feedback = StrokeFeedback()
        self.feedback.hide()
        self.inspector: PenInspector | None = None
        self._hint = label(tr("Write a character, or tap one in your text, to see why it matched."), "muted")
        self._hint.setWordWrap(True)
        self._hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._hint.setMargin(24)
        self._add_page(tr("Character"), self.card, self.feedback)
        self._inspector_page = self._add_page(tr("Inspector"), self._hint)
        self.setMinimumWidth(330)
        self.currentChanged.connect(self.refresh)
        session.explained.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        char, writing, explanation = self._session.char, self._session.writing, self._session.explanation
        if self.currentIndex() == CARD:
            self.card.show_selection(*self._session.draft.state.passage if char else ("", 0, 0))
            if writing and explanation:
                self.feedback.show_strokes(writing.strokes, explanation)
            self.feedback.setVisible(
                explanation is not None and self.card.char == char and bool(explanation.strokes)
            )
            return
        if writing and explanation:
            if self.inspector is None:
                from kanjidesk.gui.write.inspector import PenInspector  # pyqtgraph is slow to import

                self.inspector = PenInspector()
                self._inspector_page.insertWidget(0, self.inspector)
            self.inspector.show_explanation(char, writing, explanation)
        if self.inspector:
            self.inspector.setVisible(explanation is not None)
        self._hint.setVisible(explanation is None)

    def _add_page(self, title: str, *widgets: QWidget) -> QVBoxLayout:
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.setContentsMargins(4, 12, 4, 4)
        for widget in widgets:
            layout.addWidget(widget)
        layout.addStretch(1)
        area = QScrollArea(widgetResizable=True)
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setAccessibleName(title)
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        area.setWidget(page)
        self.addTab(area, title)
        return layout
