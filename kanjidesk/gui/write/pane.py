"""The Write pane: an area or boxes to write in, candidates, the text, and what is known about a character."""

from PySide6.QtCore import QByteArray, Qt, QTimer, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSplitter, QVBoxLayout, QWidget

from kanjidesk.gui.actions import Menus, action
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.settings import remember, setting
from kanjidesk.gui.theme import label
from kanjidesk.gui.write.boxes import Boxes
from kanjidesk.gui.write.candidate_row import COUNT, CandidateRow
from kanjidesk.gui.write.choice_row import ChoiceRow, difference
from kanjidesk.gui.write.commands import Commands
from kanjidesk.gui.write.draft import StillReadingError
from kanjidesk.gui.write.editor import Editor
from kanjidesk.gui.write.file_commands import FileCommands
from kanjidesk.gui.write.learnt_note import LearntNote
from kanjidesk.gui.write.line import Line
from kanjidesk.gui.write.options import Options
from kanjidesk.gui.write.painting import fitted
from kanjidesk.gui.write.session import Session
from kanjidesk.gui.write.side_panel import SidePanel
from kanjidesk.gui.write.writing_area import WritingArea
from kanjidesk.pen.ink import Ink

GAP = 5  # pixels


class WritePane(QWidget):
    """Shows a session, which outlives it: a change of language builds a new pane."""

    pages_pasted = Signal()
    """Paste was asked for while the clipboard held a picture or files."""

    def __init__(self, session: Session, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.session = session
        self.draft = self.session.draft
        self.editor = Editor(self.draft)
        self.learnt = LearntNote(self.editor, self.draft)
        self.area, self.boxes = WritingArea(self.draft), Boxes(self.draft)
        self.candidates = CandidateRow(
            tr("Candidates"), tr("Candidates appear here after every stroke"), large=True
        )
        self.completions = CandidateRow(
            tr("Completions"), tr("Characters that begin with your strokes"), large=False
        )
        self.readings, self.words = ChoiceRow(tr("Other readings")), ChoiceRow(tr("Words"))
        self._other_readings: list[int] = []
        self.options = Options()
        self.side = SidePanel(self.session)
        self.commands = Commands(self, self.draft, self.editor, self.pages_pasted.emit)
        self.files = FileCommands(self, self.session, self._put)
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
        self.completions.picked.connect(self.draft.complete)
        self.readings.picked.connect(self._reread)
        self.words.picked.connect(self.session.finish_word)
        self.session.learnt.connect(self.learnt.tell)
        for canvas in (self.area.canvas, *self.boxes.canvases):
            canvas.started.connect(self.session.make_way)
            canvas.refused.connect(self.session.failed)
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
        column = QVBoxLayout(desk)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(GAP)
        completions, choices = QHBoxLayout(), QHBoxLayout()
        completions.addWidget(label(tr("Completions"), "muted"))
        completions.addWidget(self.completions, 1)
        choices.addWidget(self.readings, 1)
        choices.addWidget(self.words, 1)
        # The hand hides what lies below the pen, so all but the reading itself is above the ink.
        column.addWidget(self.editor, 2)
        column.addWidget(self.commands.keypad())
        column.addWidget(self.candidates)
        column.addLayout(completions)
        column.addLayout(choices)
        column.addWidget(self.area, 5)
        column.addWidget(self.boxes, 5)
        column.addWidget(self.options)
        self.side.setCornerWidget(handwriting)
        splitter = QSplitter(childrenCollapsible=False, handleWidth=12)
        splitter.addWidget(desk)
        splitter.addWidget(self.side)
        splitter.setStretchFactor(0, 1)
        splitter.setSizes([900, 360])
        layout = QHBoxLayout(self)
        layout.setContentsMargins(12, 8, 8, 6)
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
        boxes, pause = int(options.boxes.currentData()), int(options.pause.currentData())
        if boxes and self.draft.state.line:
            try:
                self.draft.commit()
            except StillReadingError as error:  # the refresh goes back to the area
                self.session.failed.emit(error)
        self.area.setHidden(boxes > 0)
        self.boxes.setHidden(boxes == 0)
        if boxes:
            self.boxes.configure(boxes, pause)
        else:
            self.area.configure(pause)
            self.draft.leave_boxes()
        self._refresh()

    def _put(self, ink: Ink) -> None:
        if self.area.isHidden():
            self.draft.write(0, fitted(ink))
        else:
            self.area.put(ink)

    def _reread(self, number: int) -> None:
        if self.draft.state.line and self.draft.state.line.reading:
            self.draft.mend_line(lambda line: line.reread(self._other_readings[number]))

    def _refresh(self) -> None:
        state = self.draft.state
        offered, focus, line = state.offered, state.focus, state.line
        if line and self.area.isHidden():
            self.options.boxes.setCurrentIndex(0)  # an undo has brought back ink that needs the area
        elif state.writing and self.boxes.isHidden():
            QTimer.singleShot(0, self, self.draft.leave_boxes)
        # Until new ink is read the last stroke's answers stay, so that nothing flickers.
        if offered and focus and offered.candidates is not None:
            self.candidates.show_candidates(offered.candidates, focus.text)
        elif not (offered or line):
            self.candidates.show_candidates(())
        if not line or line.cells:
            self._show_readings(line)
        self.words.show_choices([(w.text, f"{w.reading}: {w.meanings[0]}") for _, w in self.session.words])
        for key, tile in zip(self._number_keys, self.candidates.tiles, strict=True):
            key.setEnabled(not tile.isHidden())
        self.completions.show_candidates(self.session.completions)
        self.editor.refresh()
        (self.boxes if self.area.isHidden() else self.area).refresh()
        self.learnt.refresh()
        self.commands.refresh()
        self.files.refresh()

    def _show_readings(self, line: Line | None) -> None:
        texts = [each.text for each in line.reading.candidates] if line and line.reading else []
        # A lone character's rivals are among its candidates already.
        self._other_readings = [n for n, text in enumerate(texts) if n and len(text + texts[0]) > 2]
        self.readings.show_choices([(difference(texts[0], texts[n]), texts[n]) for n in self._other_readings])
        self.readings.setVisible(bool(self._other_readings))

    def _show_handwriting(self) -> None:
        from kanjidesk.gui.write.handwriting_dialog import HandwritingDialog

        dialog = HandwritingDialog(self, self.session.worker)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.finished.connect(self.session.lessons_changed)
        dialog.open()
