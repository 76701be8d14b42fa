"""Everything that a key, a menu entry or a pen-sized button can do to the draft."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QToolButton, QWidget

from kanjidesk.gui import icons
from kanjidesk.gui.actions import action
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.messages import note
from kanjidesk.gui.theme import japanese_font
from kanjidesk.gui.write.cells import Cell
from kanjidesk.gui.write.draft import Draft
from kanjidesk.gui.write.editor import Editor

KEY = QSize(40, 40)  # the least that a pen hits without aiming
KEY_GAP = 4

_STANDARD = QKeySequence.StandardKey


class Commands:
    """The actions of ``pane``, whose text is in ``editor``."""

    def __init__(self, pane: QWidget, draft: Draft, editor: Editor, paste_pages: Callable[[], None]) -> None:
        self._pane, self._draft, self._editor, self._paste_pages = pane, draft, editor, paste_pages
        add = partial(action, pane)
        self.undo = add(tr("&Undo"), draft.undo, _STANDARD.Undo, icons.UNDO)
        self.redo = add(tr("&Redo"), draft.redo, ["Ctrl+Shift+Z", "Ctrl+Y"], icons.REDO)
        self.cut = add(tr("Cu&t"), editor.cut, _STANDARD.Cut)
        self.copy = add(tr("&Copy"), self._copy, _STANDARD.Copy, icons.COPY)
        self.paste = add(tr("&Paste"), self._paste, _STANDARD.Paste)
        self.select_all = add(tr("Select &all"), self._select_all, _STANDARD.SelectAll)
        self.clear_text = add(tr("Clear text"), draft.clear_text, icon=icons.BIN)
        self.clear_ink = add(tr("Clear ink"), draft.clear_ink, icon=icons.ERASER)
        self.delete = add(tr("Delete"), draft.backspace, icon=icons.BACKSPACE)
        self.space = add(tr("Space"), partial(self._insert, " "), icon=icons.SPACE)
        self.new_line = add(tr("New line"), partial(self._insert, "\n"), icon=icons.NEW_LINE)
        self.comma = add(tr("Comma"), partial(self._insert, "、"))
        self.full_stop = add(tr("Full stop"), partial(self._insert, "。"))
        self.small = add(tr("Small or large kana"), draft.resize_kana)
        self.left = add(tr("Cursor left"), partial(draft.step, -1), icon=icons.LEFT)
        self.right = add(tr("Cursor right"), partial(draft.step, 1), icon=icons.RIGHT)
        self.accept = add(tr("Put the reading in the text"), self._accept, ["Return", "Enter"], icons.TICK)
        self.undo_stroke = add(tr("Remove the last stroke"), draft.undo_stroke, ["Backspace"])
        self.escape = add("", draft.escape, ["Esc"])
        self._faces = {self.comma: "、", self.full_stop: "。", self.small: "つ⇄っ"}
        editor.addActions([self.undo, self.redo, self.cut, self.copy, self.paste, self.select_all])

    def refresh(self) -> None:
        draft, state = self._draft, self._draft.state
        self.undo.setEnabled(draft.can_undo)
        self.redo.setEnabled(draft.can_redo)
        self.small.setEnabled(draft.can_resize)
        self.cut.setEnabled(state.start < state.end)
        self.copy.setEnabled(bool(state.cells or state.inked))
        self.delete.setEnabled(bool(state.end or state.inked))
        for on_text in (self.clear_text, self.select_all, self.left, self.right):
            on_text.setEnabled(bool(state.cells))
        for on_ink in (self.clear_ink, self.accept, self.undo_stroke):
            on_ink.setEnabled(state.inked)

    def keypad(self) -> QWidget:
        """The row of buttons under the text."""
        widget = QWidget()
        row = QHBoxLayout(widget)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(KEY_GAP)
        for group in (
            (self.copy, self.clear_text),
            (self.undo, self.redo, self.left, self.right),
            (self.comma, self.full_stop, self.small, self.space, self.new_line),
            (self.delete, self.clear_ink, self.accept),
        ):
            row.addSpacing(KEY_GAP if row.count() else 0)
            for command in group:
                row.addWidget(self._key(command), 1)
        widget.setFixedHeight(KEY.height())
        return widget

    def _key(self, command: QAction) -> QToolButton:
        button = QToolButton()
        button.setProperty("role", "key")
        button.setAccessibleName(command.iconText())
        if face := self._faces.get(command):
            command.setIconText(face)
            button.setFont(japanese_font(26 if len(face) == 1 else 11))
        button.setDefaultAction(command)
        button.setIconSize(QSize(24, 24))
        button.setMinimumSize(KEY)
        button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.setAutoRepeat(command in (self.delete, self.left, self.right))
        button.setAutoRepeatDelay(500)
        return button

    def _accept(self) -> None:
        if not self._draft.accept():
            note(self._pane, tr("The line will go into the text when it has been read"))

    def _insert(self, char: str) -> None:
        self._draft.insert([Cell(char)])

    def _copy(self) -> None:
        """Copy the selection, or all the text."""
        self._draft.settle()
        part = "".join(cell.text for cell in self._draft.state.selection)
        QGuiApplication.clipboard().setText(part or self._draft.state.text)
        note(self._pane, tr("Copied the selection") if part else tr("Copied all the text"))

    def _paste(self) -> None:
        data = QGuiApplication.clipboard().mimeData()
        if data and (
            (data.hasImage() and not data.hasText()) or any(url.isLocalFile() for url in data.urls())
        ):
            self._paste_pages()
        else:
            self._draft.commit()
            self._editor.paste()

    def _select_all(self) -> None:
        self._draft.commit()
        self._editor.selectAll()
