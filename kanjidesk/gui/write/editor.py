"""The text of a draft as a real editor, in which a tap on a character selects it to be mended."""

from bisect import bisect_left, bisect_right
from itertools import takewhile

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QShowEvent,
    QTextCharFormat,
    QTextCursor,
)
from PySide6.QtWidgets import QApplication, QMenu, QPlainTextEdit, QTextEdit

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.gui.write.draft import Draft

EDGE = 0.15  # a tap this near a character's side, as a share of its width, puts the cursor there instead


class Editor(QPlainTextEdit):
    """Its context menu is its ``actions()``, and its history is the draft's."""

    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        self._syncing = False
        self._marked: object = None
        self._tap: tuple[QPoint, int, int] | None = None  # where, on which character, and where to resume
        self.setProperty("role", "paper")
        self.setFont(japanese_font(30))
        self.document().setDocumentMargin(8)
        self.setUndoRedoEnabled(False)
        self.setTabChangesFocus(True)
        self.setAcceptDrops(False)  # a dropped file is for the window to open
        self.setCursorWidth(2)
        self.setAccessibleName(tr("Your text"))
        self.setMinimumHeight(self.fontMetrics().lineSpacing() + 20)
        for signal in (self.textChanged, self.cursorPositionChanged, self.selectionChanged):
            signal.connect(self._tell_draft)
        self.refresh()

    def refresh(self) -> None:
        """Show the draft's text, selection and doubts."""
        state = self._draft.state
        text, offsets, shown = state.text, state.offsets, self._text()
        syncing, self._syncing = self._syncing, True
        if text != shown:
            start, end, new = _difference(shown, text, 0)
            self._cursor(shown, start, end).insertText(new)
        if self._selection(text) != (selected := (offsets[state.start], offsets[state.end])):
            self.setTextCursor(self._cursor(text, *selected))
        if text != shown:
            self.ensureCursorVisible()  # an insertion carries the cursor along, but not the view
        doubts = [offsets[index : index + 2] for index, cell in enumerate(state.cells) if cell.doubtful]
        if (marked := (text, doubts, colors())) != self._marked:
            self._marked = marked
            self.viewport().update()  # the hint comes and goes with the text
            self.setExtraSelections([self._mark(text, *span) for span in doubts])
        self._syncing = syncing

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            # The pane's shortcuts come first; those on plain keys are enabled only while there is ink.
            event.ignore()
            return False
        return super().event(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self._marked:
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.ensureCursorVisible()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        # Qt's own placeholder would be as large as the text.
        if self.document().isEmpty() and not self.document().firstBlock().layout().preeditAreaText():
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colors().muted))
                painter.setFont(QApplication.font())
                hint = tr("Your text appears here. Tap a character to mend it.")
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, hint)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text() and event.text().isprintable():
            self._draft.commit()
        super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions(self.actions())
        menu.popup(event.globalPos())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place, before = event.position().toPoint(), self._draft.state
        plain = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        index = self._char_at(place) if plain else None
        self._draft.commit()
        state, self._tap = self._draft.state, None
        # A second tap on the selected character only places the cursor.
        if index is not None and (before.start, before.end) != (index, index + 1):
            index += len(state.cells) - len(before.cells) if index >= before.end else 0
            self._tap = place, index, state.end if state.resume is None else state.resume
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self._tap:
            (place, index, resume), self._tap = self._tap, None
            still = (event.position().toPoint() - place).manhattanLength() < QApplication.startDragDistance()
            if still and max(index + 1, resume) <= len(self._draft.state.cells):
                self._draft.mend(index, resume)

    def _tell_draft(self) -> None:
        if self._syncing:
            return
        self._syncing = True
        try:
            text, known, offsets = self._text(), self._draft.state.text, self._draft.state.offsets
            selected = self._selection(text)
            if text != known:
                start, end, new = _difference(known, text, selected[1])
                first, last = bisect_right(offsets, start) - 1, bisect_left(offsets, end)  # whole cells
                self._draft.typed(
                    first, last, known[offsets[first] : start] + new + known[end : offsets[last]]
                )
            self._draft.select(*(bisect_left(self._draft.state.offsets, at) for at in selected))
        finally:
            self._syncing = False

    def _text(self) -> str:
        # toPlainText would turn no-break spaces into spaces.
        return self.document().toRawText().replace("\u2029", "\n")

    def _selection(self, text: str) -> tuple[int, int]:
        cursor = self.textCursor()
        return _index(text, cursor.selectionStart()), _index(text, cursor.selectionEnd())

    def _cursor(self, text: str, start: int, end: int) -> QTextCursor:
        cursor = QTextCursor(self.document())
        cursor.setPosition(_position(text, start))
        cursor.setPosition(_position(text, end), QTextCursor.MoveMode.KeepAnchor)
        return cursor

    def _mark(self, text: str, start: int, end: int) -> QTextEdit.ExtraSelection:
        look = QTextCharFormat()
        look.setBackground(QColor(colors().warning_soft))
        look.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        look.setUnderlineColor(QColor(colors().warning))
        mark = QTextEdit.ExtraSelection()
        mark.cursor, mark.format = self._cursor(text, start, end), look
        return mark

    def _char_at(self, place: QPoint) -> int | None:
        text, cursor = self._text(), self.cursorForPosition(place)
        edge = self.cursorRect(cursor)
        at, state = _index(text, cursor.position()) - (place.x() < edge.left()), self._draft.state
        if not 0 <= at < len(text) or text[at] == "\n" or not edge.top() <= place.y() <= edge.bottom():
            return None
        index = bisect_right(state.offsets, at) - 1
        width = self.fontMetrics().horizontalAdvance(state.cells[index].text)
        return index if EDGE * width < abs(place.x() - edge.left()) < width else None


def _position(text: str, index: int) -> int:
    """Qt counts UTF-16 units, of which 𠮟 takes two."""
    return len(text[:index].encode("utf-16-le", "surrogatepass")) // 2


def _index(text: str, position: int) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")[: 2 * position].decode("utf-16-le", "surrogatepass"))


def shared_length(a: str, b: str) -> int:
    """How many characters the two begin with alike."""
    return sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], zip(a, b, strict=False)))


def _difference(old: str, new: str, cursor: int) -> tuple[int, int, str]:
    """The range of ``old`` to replace, and with what, to get ``new``.

    An edit ends at the cursor, which settles which of several equal characters it touched.
    """
    tail = shared_length(old[::-1], new[cursor:][::-1])
    start = shared_length(old[: len(old) - tail], new[: len(new) - tail])
    return start, len(old) - tail, new[start : len(new) - tail]
