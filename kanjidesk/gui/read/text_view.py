"""The page's text, with its doubts, its corrections and the selection marked."""

from typing import Any

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import (
    QColor,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QTextCharFormat,
    QTextCursor,
    QTextOption,
)
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.desk import Desk
from kanjidesk.gui.read.selection import Selection
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.store.corrections import Checked

PIXELS, MARGIN = 16, 8


class TextView(QPlainTextEdit):
    """The selection is whole characters, each of which has a box, so there is no caret."""

    def __init__(self, desk: Desk, selection: Selection) -> None:
        super().__init__(readOnly=True, undoRedoEnabled=False, tabChangesFocus=True)
        self._desk, self._selection = desk, selection
        self._query = ""
        self._marks: list[QTextEdit.ExtraSelection] = []
        self.setProperty("role", "paper")
        self.setAccessibleName(tr("Text of the page"))
        self.setFont(japanese_font(PIXELS))
        self.setTextInteractionFlags(Qt.TextInteractionFlag.NoTextInteraction)
        self.setWordWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.setAcceptDrops(False)
        self.setMinimumSize(140, 80)
        self.document().setDocumentMargin(MARGIN)
        desk.proofed.connect(self._fill)
        desk.progressed.connect(self._explain)
        selection.changed.connect(self._selected)

    def highlight(self, query: str) -> None:
        self._query = query
        self._mark()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self._under(event.position().toPoint())
        if index is not None and (
            event.button() == Qt.MouseButton.LeftButton or index not in self._selection.run
        ):
            self._selection.move_to(index, extend=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        index = self._under(event.position().toPoint())
        if event.buttons() & Qt.MouseButton.LeftButton and index not in (None, self._selection.focus):
            self._selection.move_to(index or 0, extend=True)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._desk.proof and (index := self._under(event.position().toPoint())) is not None:
            self._selection.set(self._desk.proof.line_of(index), index)

    def paintEvent(self, event: QPaintEvent) -> None:
        """Rule off each line of the page, so that its end can be told from a wrap."""
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            painter.setPen(QColor(colors().line))
            block = self.firstVisibleBlock().next()
            while block.isValid():
                frame = self.blockBoundingGeometry(block).translated(self.contentOffset()).toRect()
                if frame.top() > event.rect().bottom():
                    break
                painter.drawLine(MARGIN, frame.top(), self.viewport().width() - MARGIN, frame.top())
                block = block.next()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_marks"):
            self._mark()

    def _under(self, at: QPoint) -> int | None:
        if not (self._desk.proof and self._desk.proof.spots):
            return None
        cursor = self.cursorForPosition(at)  # the nearest gap, which may be on either side
        caret = self.cursorRect(cursor)
        before = not cursor.atBlockStart() and (caret.left() > at.x() or caret.top() > at.y())
        return self._desk.proof.at_position(cursor.position() - before)

    def _fill(self) -> None:
        text, scrolled = self._desk.proof.text() if self._desk.proof else "", self.verticalScrollBar().value()
        self.setExtraSelections([])
        self.setPlainText(text)
        self.verticalScrollBar().setValue(scrolled)
        self._mark()
        self._explain()

    def _explain(self) -> None:
        desk = self._desk
        if desk.proof:
            reason = tr("No text was found on this page. Turn it, or drag a region to read.")
        elif desk.leaf and desk.leaf.error:
            reason = desk.leaf.error
        elif desk.busy or (desk.leaf and desk.leaf.reading):
            reason = tr("Reading…")
        else:
            reason = tr("This page has not been read yet.")
        if reason != self.placeholderText():
            self.setPlaceholderText(reason)
            self.viewport().update()  # Qt does not repaint when one placeholder replaces another

    def _mark(self) -> None:
        theme, self._marks = colors(), []
        if proof := self._desk.proof:
            checked = [n for n, spot in enumerate(proof.spots) if isinstance(spot.char, Checked)]
            self._marks += [self._span(range(n, n + 1), theme.good, None, underline=True) for n in checked]
            self._marks += [
                self._span(range(n, n + 1), theme.text, theme.warning_soft, underline=True)
                for n in proof.doubts
            ]
            self._marks += [self._span(run, theme.text, theme.accent_soft) for run in proof.find(self._query)]
        self._selected()

    def _selected(self) -> None:
        proof, run, focus = self._desk.proof, self._selection.run, self._selection.focus
        # Just after an edit the selection may still be that of a longer text.
        if not (proof and run and run.stop <= len(proof.spots)):
            self.setExtraSelections(self._marks)
        else:
            self.setExtraSelections([*self._marks, self._span(run, colors().paper, colors().accent)])
            cursor = self.textCursor()
            cursor.setPosition(proof.positions(range(focus, focus + 1))[0])
            self.setTextCursor(cursor)

    def _span(
        self, run: range, ink: str, paper: str | None, *, underline: bool = False
    ) -> QTextEdit.ExtraSelection:
        cursor, look = QTextCursor(self.document()), QTextCharFormat()
        start, end = self._desk.proof.positions(run) if self._desk.proof else (0, 0)
        cursor.setPosition(start)
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        look.setForeground(QColor(ink))
        look.setFontUnderline(underline)
        if paper:
            look.setBackground(QColor(paper))
        span: Any = QTextEdit.ExtraSelection()
        span.cursor, span.format = cursor, look
        return span  # type: ignore[no-any-return]
