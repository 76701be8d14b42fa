"""Telling the user things without a dialog: the window's one error boundary, and passing notes."""

import traceback

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QWidget

from kanjidesk.core.errors import KanjideskError
from kanjidesk.gui import icons
from kanjidesk.gui.error_text import translated
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.theme import label

NOTE_MS = 4000
MOST_ERRORS = 4  # lines of the bar; earlier ones make way


def describe(error: BaseException) -> str:
    """One line for the user. An error that nobody foresaw also goes to standard error, for a bug report."""
    if isinstance(error, KanjideskError):
        return translated(str(error))
    traceback.print_exception(error)
    cause = f"{type(error).__name__}: {error}".splitlines()[0]
    return tr("Something went wrong inside kanjidesk ({cause}).").format(cause=cause)


class ErrorBar(QFrame):
    """Shows the latest errors until it is closed."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[str] = []
        self._label = label(wrap=True)
        self._label.setMinimumWidth(1)  # or a long file name would widen the window past the screen
        self._label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.dismiss = icons.button(tr("Close"), icons.CLOSE, self._dismiss)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(12, 4, 4, 4)
        layout.addWidget(self._label, 1)
        layout.addWidget(self.dismiss)
        self.setProperty("role", "error")
        self.hide()

    def show_error(self, error: BaseException) -> None:
        line = describe(error)
        self.lines = [*(each for each in self.lines if each != line), line][-MOST_ERRORS:]
        self._label.setText("\n".join(self.lines))
        self.show()

    def _dismiss(self) -> None:
        self.lines = []
        self.hide()


class NoteLabel(QLabel):
    """A line that says what was just done, and then clears itself."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setProperty("role", "good")
        self.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setMinimumWidth(1)
        self._timer = QTimer(self, singleShot=True, interval=NOTE_MS)
        self._timer.timeout.connect(self.clear)

    def say(self, text: str) -> None:
        self.setText(text)
        self._timer.start()


def note(widget: QWidget, text: str) -> None:
    """Say what was just done in this widget's window."""
    if line := widget.window().findChild(NoteLabel):
        line.say(text)
