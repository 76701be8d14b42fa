"""The Write pane: boxes to write in, candidates, the text, and what is known about a character."""

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPushButton, QSplitter, QWidget

from kanjidesk.gui.actions import Menus, action
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.settings import remember, setting
from kanjidesk.gui.theme import label
from kanjidesk.gui.write.boxes import Boxes
from kanjidesk.gui.write.candidates import COUNT, CandidateRow
from kanjidesk.gui.write.commands import KEY_GAP, Commands
from kanjidesk.gui.write.editor import Editor
from kanjidesk.gui.write.files import Files
from kanjidesk.gui.write.options import Options
from kanjidesk.gui.write.session import Session
from kanjidesk.gui.write.side import SidePanel


class WritePane(QWidget):
    """Shows a session, which outlives it: a change of language builds a new pane."""

    def __init__(self, session: Session, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.session = session
        self.draft = self.session.draft
        self.editor = Editor(self.draft)
        self.boxes = Boxes(self.draft)
        self.candidates = CandidateRow(
            tr("Candidates"), tr("Candidates appear here after every stroke"), large=True
        )
        self.completions = CandidateRow(
            tr("Completions"), tr("Characters that begin with your strokes"), large=False
        )
        self.options = Options()
        self.side = SidePanel(self.session)
        self.commands = Commands(self, self.draft, self.editor)
        self.files = Files(self, self.session)
        self.handwriting = action(self, tr("My &handwriting…"), self._show_handwriting)
        self.show_side = action(self, tr("&Side panel"), self._toggle_side, ["F9"])
        self.show_side.setCheckable(True)
        self._number_keys = [QShortcut(QKeySequence(str(number + 1)), self) for number in range(COUNT)]
        for key, tile in zip(self._number_keys, self.candidates.tiles, strict=True):
            key.setAutoRepeat(False)
            key.activated.connect(tile.click)
        self._splitter = self._lay_out()
        self.setFocusProxy(self.editor)

        self.candidates.picked.connect(self.session.pick)
        self.completions.picked.connect(self.session.complete)
        for canvas in self.boxes.canvases:
            canvas.started.connect(self.session.make_way)
        self.options.changed.connect(self._configure)
        self.session.changed.connect(self._refresh)
        self._restore_layout()
        self._configure()

    def menus(self) -> Menus:
        commands, files = self.commands, self.files
        return {
            "file": [files.open_ink, None, files.save_text, files.save_ink, None, self.handwriting],
            "edit": [
                *(commands.undo, commands.redo, None),
                *(
                    commands.cut,
                    commands.copy,
                    commands.paste,
                    commands.select_all,
                    commands.clear_text,
                    None,
                ),
                *(commands.accept, commands.undo_stroke, commands.clear_ink),
            ],
            "view": [self.show_side],
        }

    def save_layout(self) -> None:
        remember("write/splitter", self._splitter.saveState())
        remember("write/side", self.show_side.isChecked())
        remember("write/side_tab", self.side.currentIndex())

    def _lay_out(self) -> QSplitter:
        handwriting = QPushButton(tr("My handwriting…"))
        handwriting.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        handwriting.setToolTip(tr("See and change what kanjidesk has learnt from you"))
        handwriting.clicked.connect(self.handwriting.trigger)
        desk = QWidget()
        grid = QGridLayout(desk)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(KEY_GAP + 2)
        grid.setVerticalSpacing(KEY_GAP + 2)
        # The hand hides what lies below the pen, so everything to be read is above the boxes.
        grid.addWidget(self.editor, 0, 0)
        grid.addWidget(self.commands.text_keys(), 0, 1)
        grid.addWidget(self.candidates, 1, 0, 1, 2)
        completions = QHBoxLayout()
        completions.addWidget(label(tr("Completions"), "muted"))
        completions.addWidget(self.completions, 1)
        grid.addLayout(completions, 2, 0, 1, 2)
        grid.addWidget(self.boxes, 3, 0)
        grid.addWidget(self.commands.keypad(), 3, 1)
        grid.addWidget(self.options, 4, 0)
        grid.addWidget(handwriting, 4, 1)
        grid.setRowStretch(0, 1)
        splitter = QSplitter(childrenCollapsible=False, handleWidth=12)
        splitter.addWidget(desk)
        splitter.addWidget(self.side)
        splitter.setStretchFactor(0, 1)
        splitter.setSizes([900, 360])
        layout = QHBoxLayout(self)
        layout.setContentsMargins(12, 10, 8, 10)
        layout.addWidget(splitter)
        return splitter

    def _restore_layout(self) -> None:
        self._splitter.restoreState(setting("write/splitter", QByteArray()))
        self.side.setCurrentIndex(setting("write/side_tab", 0))
        self.show_side.setChecked(setting("write/side", True))
        self._toggle_side()

    def _toggle_side(self) -> None:
        self.side.setHidden(not self.show_side.isChecked())

    def _configure(self) -> None:
        options = self.options
        self.session.configure(options.charset.currentData(), options.method.currentData())
        self.boxes.configure(int(options.boxes.currentData()), int(options.pause.currentData()))
        self._refresh()

    def _refresh(self) -> None:
        state = self.draft.state
        offered, focus = state.offered, state.focus
        if offered is None or focus is None:
            self.candidates.show_candidates(())
        elif offered.candidates is not None:  # until then the last stroke's stay, so that nothing flickers
            self.candidates.show_candidates(offered.candidates, focus.text)
        for key, tile in zip(self._number_keys, self.candidates.tiles, strict=True):
            key.setEnabled(not tile.isHidden())
        self.completions.show_candidates(self.session.completions)
        self.editor.refresh()
        self.boxes.refresh()
        self.commands.refresh()
        self.files.refresh()

    def _show_handwriting(self) -> None:
        from kanjidesk.gui.write.handwriting import HandwritingDialog

        dialog = HandwritingDialog(self, self.session.worker)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.finished.connect(self.session.lessons_changed)
        dialog.open()
