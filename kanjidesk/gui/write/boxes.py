"""Writing boxes side by side. Starting in another, or resting the pen, finishes a character."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QWidget

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.write.canvas import Canvas
from kanjidesk.gui.write.cells import Writing
from kanjidesk.gui.write.draft import Draft
from kanjidesk.gui.write.options import MOST_BOXES
from kanjidesk.gui.write.stroke_tracker import Tracker

GAP = 6  # pixels


class Boxes(QWidget):
    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        self._count = MOST_BOXES
        self._resting_on: Writing | None = None
        self.pause = QTimer(self, singleShot=True)
        self.pause.timeout.connect(self._rested)
        tracker = Tracker()
        self.canvases = [Canvas(self, tracker) for _ in range(MOST_BOXES)]
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(GAP)
        for index, canvas in enumerate(self.canvases):
            canvas.setAccessibleName(tr("Writing box {n}").format(n=index + 1))
            canvas.started.connect(partial(draft.begin, index))
            canvas.changed.connect(partial(self._written, index))
            layout.addWidget(canvas, 1)

    def configure(self, count: int, pause_ms: int) -> None:
        """Show this many boxes. A pause of 0 never finishes a character."""
        if self._draft.state.box >= count:
            self._draft.commit()
        self._count = count
        self.pause.stop()
        self.pause.setInterval(pause_ms)
        for index, canvas in enumerate(self.canvases):
            canvas.setHidden(index >= count)

    def refresh(self) -> None:
        state = self._draft.state
        inked = min(state.box, self._count - 1)
        for index, canvas in enumerate(self.canvases):
            canvas.set_strokes(state.writing.strokes if state.writing and index == inked else ())
            if state.writing:
                teach = not state.cells and index == (inked + 1) % self._count
                canvas.set_backdrop(tr("Start the next character here") if teach else "")
            elif index == 0 and (cell := state.selected):
                canvas.set_backdrop(tr("Write to replace it"), cell.writing.strokes if cell.writing else ())
            else:
                canvas.set_backdrop(tr("Write a character here") if index == 0 and not state.cells else "")

    def _written(self, index: int) -> None:
        self._draft.write(index, self.canvases[index].strokes)
        self._resting_on = self._draft.state.writing
        if self.pause.interval():
            self.pause.start()

    def _rested(self) -> None:
        # Ink that an undo brought back was not just written, and waits for the user.
        if not self.canvases[0].pen_is_down and self._draft.state.writing is self._resting_on:
            self._draft.commit()
