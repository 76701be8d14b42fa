"""Correcting a character by drawing it."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from kanjidesk.core.candidate import Candidate
from kanjidesk.gui import icons
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.worker import Worker
from kanjidesk.gui.write.candidate_row import COUNT, LARGE, Tile
from kanjidesk.gui.write.canvas import Canvas
from kanjidesk.page.model import Box
from kanjidesk.pen.ink import Ink
from kanjidesk.proof import editing

COLUMNS = 5
CONTEXT = 8  # characters before the selection that help the recogniser


class DrawTab(QWidget):
    """A tap on a candidate, its digit or Enter puts it in place of the character in focus, or after it."""

    def __init__(self, controller: Controller, worker: Worker) -> None:
        super().__init__()
        self._controller, self._worker = controller, worker
        self._subject: Box | None = None  # of the character that the ink is for
        self._candidates: list[Candidate] | None = []  # None while the ink is being recognised
        self._picked_early: int | None = None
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
            tile.clicked.connect(lambda _=False, place=place: self.pick(place))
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
        controller.selected.connect(self._selected)

    @property
    def has_ink(self) -> bool:
        return self.isVisible() and bool(self.canvas.strokes)

    def pick(self, place: int) -> None:
        if not self._controller.selection.char:
            self._controller.said.emit(tr("First select the character to correct."))
        elif self._candidates is None:
            self._picked_early = place
        elif place < len(self._candidates):
            text, inserting = self._candidates[place].text, self.inserting.isChecked()
            self.inserting.setChecked(False)
            self.canvas.clear()
            self._controller.do(editing.insert if inserting else editing.pick, text)

    def _selected(self) -> None:
        """Ink that was drawn for one character is not left under the drawing of the next."""
        before, self._subject = self._subject, self._controller.selection.box
        if before and before != self._subject:
            self.canvas.clear()

    def _recognize(self) -> None:
        selection, self._picked_early = self._controller.selection, None
        if not self.canvas.strokes:
            self._worker.cancel("ink")
            self._show([])
            return
        end = selection.focus + self.inserting.isChecked() if selection.indices else 0
        spots = selection.proof.spots[max(end - CONTEXT, 0) : end] if selection.proof else []
        job = partial(
            _recognize, self.canvas.ink(), "".join(spot.char.text for spot in spots), len(self.tiles)
        )
        self._candidates = None
        self._worker.submit(job, self._show, key="ink")

    def _show(self, candidates: list[Candidate]) -> None:
        self._candidates = candidates
        for place, tile in enumerate(self.tiles):
            if place < len(candidates):
                tile.set_candidate(candidates[place], place == 0)
            tile.setVisible(place < len(candidates))
        if (early := self._picked_early) is not None:
            self._picked_early = None
            self.pick(early)


def _recognize(ink: Ink, before: str, top: int) -> list[Candidate]:
    from kanjidesk.api.pen import recognizer

    return recognizer().recognize(ink, top=top, before=before)
