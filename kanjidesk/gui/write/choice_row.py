"""A row of short texts to pick from with one tap: other readings of a line, or words that begin so."""

from collections.abc import Sequence
from functools import partial
from html import escape

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QPushButton, QWidget

from kanjidesk.gui.theme import japanese_font, label
from kanjidesk.gui.write.editor import shared_length

COUNT = 8
HEIGHT, GAP, PADDING = 34, 5, 26  # pixels
AROUND = 1  # characters shown on each side of where a reading differs


def difference(text: str, other: str) -> str:
    """The part of ``other`` that differs from ``text``, with its neighbours."""
    head = shared_length(text, other)
    tail = shared_length(text[head:][::-1], other[head:][::-1])
    start, end = max(head - AROUND, 0), len(other) - max(tail - AROUND, 0)
    return "…" * (start > 0) + other[start:end] + "…" * (end < len(other))


class ChoiceRow(QWidget):
    """It shows as many as fit."""

    picked = Signal(int)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.choices: Sequence[tuple[str, str]] = ()
        self.buttons = [QPushButton(self) for _ in range(COUNT)]
        self._name = label(name, "muted")
        self._name.setParent(self)
        self.setAccessibleName(name)
        self.setFixedHeight(HEIGHT)
        for number, button in enumerate(self.buttons):
            button.setFont(japanese_font(17))
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(partial(self._clicked, number))
            button.hide()

    def show_choices(self, choices: Sequence[tuple[str, str]]) -> None:
        """Each is a text and its tooltip, both plain."""
        if choices != self.choices:
            self.choices = choices
            self._lay_out()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def _lay_out(self) -> None:
        x = self._name.sizeHint().width()
        self._name.setGeometry(0, 0, x, HEIGHT)
        for number, button in enumerate(self.buttons):
            text, tip = self.choices[number] if number < len(self.choices) else ("", "")
            width = button.fontMetrics().horizontalAdvance(text) + PADDING
            button.setText(text.replace("&", "&&"))
            button.setToolTip(tip and f"<p>{escape(tip)}</p>")
            button.setGeometry(x + GAP, 0, width, HEIGHT)
            x += GAP + width
            button.setVisible(bool(text) and x <= self.width())

    def _clicked(self, number: int) -> None:
        self.picked.emit(number)
