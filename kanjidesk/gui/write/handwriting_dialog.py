"""The "My handwriting" dialog: the samples that the recogniser has been taught."""

import re
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from kanjidesk.api.handwriting import (
    Lesson,
    add_lessons,
    import_lessons,
    lessons,
    remove_lessons,
    restore_lessons,
    write_ink,
)
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.messages import ErrorBar, NoteLabel
from kanjidesk.gui.settings import remember, setting
from kanjidesk.gui.theme import label
from kanjidesk.gui.worker import Worker
from kanjidesk.gui.write.canvas import Canvas
from kanjidesk.gui.write.file_commands import ask_to_open_ink, ask_to_save_ink
from kanjidesk.gui.write.sample_list import SampleList
from kanjidesk.pen.ink import Ink, one_character


class HandwritingDialog(QDialog):
    """Changes go through the pane's ``worker``, so they keep their order with the pane's own lessons."""

    def __init__(self, parent: QWidget, worker: Worker) -> None:
        super().__init__(parent)
        self._worker = worker
        self._deleted: list[list[Lesson]] = []
        self._closed = False
        self.setWindowTitle(tr("My handwriting"))
        self.errors, self.notes = ErrorBar(), NoteLabel()
        self.heading = label(role="heading")
        self.samples = SampleList()
        self.delete = _button(tr("Delete"), self._delete)
        self.restore = _button(tr("Undo delete"), self._restore)
        self.export = _button(tr("Export…"), lambda: ask_to_save_ink(self, "handwriting", self.export_to))
        self.import_ = _button(tr("Import…"), lambda: ask_to_open_ink(self, self.import_from))
        self.canvas = Canvas()
        self.canvas.setFixedSize(260, 260)
        self.canvas.set_backdrop(tr("Write a character here"))
        self.char = QLineEdit(placeholderText=tr("Which character? 髙 or U+9AD9"))
        self.char.setAccessibleName(tr("Character"))
        self.char.setMinimumHeight(34)
        self.clear = _button(tr("Clear ink"), self.canvas.clear)
        self.teach = _button(tr("Teach"), self._teach)
        self.learn = QCheckBox(tr("Learn from my corrections"))
        self.learn.setChecked(setting("write/learn", True))
        self.learn.toggled.connect(partial(remember, "write/learn"))
        self._lay_out()
        QShortcut(QKeySequence.StandardKey.Delete, self.samples, self.delete.click)
        QShortcut(QKeySequence.StandardKey.Undo, self, self.canvas.undo)
        self.canvas.refused.connect(self.errors.show_error)
        self.char.returnPressed.connect(self.teach.click)
        for signal in (self.samples.itemSelectionChanged, self.canvas.changed, self.char.textChanged):
            signal.connect(self._refresh)
        self._refresh()
        self._change(lambda: None)

    def export_to(self, path: Path) -> None:
        """Write the selected samples, or all of them if none is selected."""
        inks = [lesson.ink for lesson in reversed(self.samples.chosen() or self.samples.lessons)]
        self._change(partial(write_ink, inks, path), tr("Samples exported: {n}").format(n=len(inks)))

    def import_from(self, paths: Sequence[Path]) -> None:
        """Take these files' samples, but for those that are here already."""
        known = {lesson.ink for lesson in self.samples.lessons}
        for path in paths:
            self._change(partial(import_lessons, path, known), tr("Imported {name}").format(name=path.name))

    def done(self, result: int) -> None:
        self._closed = True
        super().done(result)

    def _lay_out(self) -> None:
        teaching = QVBoxLayout()
        for widget in (self.canvas, self.char):
            teaching.addWidget(widget)
        teaching.addLayout(_row(self.clear, self.teach))
        teaching.addWidget(
            label(tr("Any character will do, even one that kanjidesk does not know."), "muted", wrap=True)
        )
        teaching.addStretch()
        grid = QGridLayout(self)
        grid.setContentsMargins(16, 10, 16, 14)
        grid.setSpacing(10)
        grid.addWidget(self.errors, 0, 0, 1, 2)
        grid.addWidget(self.heading, 1, 0)
        grid.addWidget(label(tr("Teach a character"), "heading"), 1, 1)
        grid.addWidget(self.samples, 2, 0)
        grid.addLayout(_row(self.delete, self.restore, None, self.import_, self.export), 3, 0)
        grid.addLayout(teaching, 2, 1, 2, 1)
        grid.addLayout(_row(self.learn, None, self.notes, _button(tr("Close"), self.accept)), 4, 0, 1, 2)
        grid.setColumnStretch(0, 1)
        self.resize(820, 520)

    def _refresh(self) -> None:
        self.heading.setText(tr("Samples: {n}").format(n=len(self.samples.lessons)))
        self.delete.setEnabled(bool(self.samples.selectedItems()))
        self.restore.setEnabled(bool(self._deleted))
        self.export.setEnabled(bool(self.samples.lessons))
        self.clear.setEnabled(bool(self.canvas.strokes))
        self.teach.setEnabled(bool(self.canvas.strokes and named_character(self.char.text())))

    def _teach(self) -> None:
        ink, char = self.canvas.ink(), named_character(self.char.text())
        job = partial(add_lessons, [Ink(ink.strokes, char, ink.box)])
        self.teach.setEnabled(False)
        self._change(job, tr("Learnt {char}").format(char=char), self.canvas.clear)

    def _delete(self) -> None:
        chosen = self.samples.chosen()
        keep = partial(self._deleted.append, chosen)
        self.samples.clearSelection()
        self._change(partial(remove_lessons, [lesson.id for lesson in chosen]), then=keep)

    def _restore(self) -> None:
        deleted = self._deleted[-1]
        self.restore.setEnabled(False)
        self._change(partial(restore_lessons, deleted), then=partial(self._deleted.remove, deleted))

    def _change(self, job: Callable[[], object], said: str = "", then: Callable[[], object] = tuple) -> None:
        """Run ``job`` on the worker and list the samples again; call ``then`` only if all went well."""

        def work() -> list[Lesson]:
            job()
            return lessons()

        def done(stored: list[Lesson]) -> None:
            if not self._closed:
                then()
                self.samples.show_lessons(stored)
                self.notes.say(said)
                self._refresh()

        def failed(error: Exception) -> None:
            if self._closed:
                raise error
            self.errors.show_error(error)
            self._refresh()

        self._worker.submit(work, done, failed, key=None)


def named_character(text: str) -> str:
    """The one visible character that this text is, or gives the code of as in U+9AD9; otherwise nothing."""
    text = text.strip()
    if (code := re.fullmatch(r"[Uu]\+([0-9A-Fa-f]{2,6})", text)) and int(code[1], 16) <= sys.maxunicode:
        text = chr(int(code[1], 16))
    return one_character(text)


def _button(text: str, slot: Callable[[], object]) -> QPushButton:
    button = QPushButton(text, autoDefault=False)
    button.clicked.connect(lambda: slot())
    return button


def _row(*widgets: QWidget | None) -> QHBoxLayout:
    """None is the gap that takes up the spare width."""
    row = QHBoxLayout()
    for widget in widgets:
        if widget:
            row.addWidget(widget)
        else:
            row.addStretch()
    return row
