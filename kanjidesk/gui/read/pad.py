"""Correcting a character by drawing it."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from kanjidesk.core.candidate import Candidate
from kanjidesk.gui import icons
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.desk import Desk
from kanjidesk.gui.read.editor import Editor
from kanjidesk.gui.read.selection import Selection
from kanjidesk.gui.worker import Worker
from kanjidesk.gui.write.candidates import COUNT, LARGE, Tile
from kanjidesk.gui.write.canvas import Canvas
from kanjidesk.pen.ink import Ink

COLUMNS = 5
CONTEXT = 8  # characters before the selection that help the recogniser


class Pad(QWidget):
    """A tap on a candidate puts it in place of the character in focus, or after it."""

    def __init__(self, desk: Desk, selection: Selection, editor: Editor, worker: Worker) -> None:
        super().__init__()
        self._desk, self._selection, self._editor, self._worker = desk, selection, editor, worker
        self.canvas = Canvas()
        self.canvas.set_backdrop(tr("Draw the right character"))
        self.canvas.changed.connect(self._recognize)
        self.tiles = [Tile(None) for _ in range(COUNT + 1)]
        grid = QGridLayout()
        for place, tile in enumerate(self.tiles):
            policy = tile.sizePolicy()
            policy.setRetainSizeWhenHidden(True)
            tile.setSizePolicy(policy)
            tile.setFixedHeight(LARGE // 2 + 4)
            tile.clicked.connect(lambda _=False, tile=tile: self._pick(tile))
            grid.addWidget(tile, *divmod(place, COLUMNS))
            tile.hide()
        undo, clear = QPushButton(tr("Undo stroke")), QPushButton(tr("Clear"))
        self.inserting = QPushButton(tr("Insert after"))
        self.inserting.setCheckable(True)
        self.inserting.setToolTip(tr("Add the character after the selection, instead of replacing it"))
        icons.set_icon(undo, icons.UNDO)
        icons.set_icon(clear, icons.BIN)
        undo.clicked.connect(self.canvas.undo)
        clear.clicked.connect(self.canvas.clear)
        buttons = QHBoxLayout()
        for button in (undo, clear, self.inserting):
            buttons.addWidget(button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 6, 0, 0)
        layout.addWidget(self.canvas, 1)
        layout.addLayout(grid)
        layout.addLayout(buttons)

    def _recognize(self) -> None:
        proof, focus = self._desk.proof, self._selection.focus + self.inserting.isChecked()
        before = proof.text(range(max(focus - CONTEXT, 0), focus)) if proof and self._selection.run else ""
        job = partial(_recognize, self.canvas.ink(), before.replace("\n", ""), len(self.tiles))
        self._worker.submit(job, self._show, key="ink")

    def _show(self, candidates: list[Candidate]) -> None:
        for place, tile in enumerate(self.tiles):
            if place < len(candidates):
                tile.set_candidate(candidates[place], False)
            tile.setVisible(place < len(candidates))

    def _pick(self, tile: Tile) -> None:
        if not self._selection.char:
            self._desk.said.emit(tr("First select the character to correct."))
        elif tile.candidate:
            (self._editor.insert if self.inserting.isChecked() else self._editor.pick)(tile.candidate.text)
            self.inserting.setChecked(False)
            self.canvas.clear()


def _recognize(ink: Ink, before: str, top: int) -> list[Candidate]:
    from kanjidesk.api.pen import recognizer

    return recognizer().recognize(ink, top=top, before=before)
