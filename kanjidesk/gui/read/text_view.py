"""The page's text, with its ruby, its doubts, its corrections and the selection marked."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from PySide6.QtCore import QEvent, QPoint, QRect, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QFontMetrics,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QTextCharFormat,
    QTextCursor,
    QTextOption,
)
from PySide6.QtWidgets import QLineEdit, QTextEdit, QWidget

from kanjidesk.gui.error_text import translated
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.read.text_document import PIXELS, RUBY_PIXELS, RubyRun, Typesetter
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.proof import editing
from kanjidesk.proof.page import is_checked
from kanjidesk.proof.selection import Selection

MARGIN = 8
RUBY_FIELD = 130  # pixels wide
RUBY_GAP = 4  # pixels between ruby and its characters, which keeps it off their selection
GLYPH_TOP = 20  # pixels from the foot of a line to the top of its characters


class RubyField(QLineEdit):
    """Lies over a word's ruby while that is typed."""

    entered = Signal(str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, placeholderText=tr("Kana or rōmaji"))
        self.setAccessibleName(tr("Ruby"))
        self.hide()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape):
            self.parentWidget().setFocus()  # type: ignore[union-attr]
            self.hide()
            if event.key() != Qt.Key.Key_Escape:
                self.entered.emit(self.text())
        else:
            super().keyPressEvent(event)
        event.accept()  # or the text would take the key for a command

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason):
            self.hide()


class TextView(QTextEdit):
    """The selection is whole characters, each of which has a box, so there is no caret.

    It marks and paints only the selection that it was last shown, whose proof its text was set from.
    """

    def __init__(self, controller: Controller) -> None:
        super().__init__(readOnly=True, undoRedoEnabled=False, tabChangesFocus=True)
        self._controller, self._shown = controller, Selection()
        self._set = Typesetter(self.document(), None)
        self._query = ""
        self._marks: list[QTextEdit.ExtraSelection] = []
        self.ruby_field = RubyField(self.viewport())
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
        self.ruby_field.entered.connect(lambda text: controller.do(editing.set_ruby, text))
        controller.selected.connect(self._selected)
        controller.progressed.connect(self._explain)

    def highlight(self, query: str) -> None:
        self._query = query
        self._mark()

    def edit_ruby(self) -> None:
        """Type the selection's ruby, where it stands."""
        if self._shown.proof and (base := editing.ruby_base(self._controller.document)):
            field, place = self.ruby_field, self.rect_of(base)
            field.setText(self._shown.proof.ruby(base.start)[1])
            field.resize(RUBY_FIELD, field.sizeHint().height())
            left = max(min(place.center().x() - RUBY_FIELD // 2, self.viewport().width() - RUBY_FIELD), 0)
            above = place.top() - field.height()
            field.move(left, above if above >= 0 else place.bottom())
            field.show()
            field.setFocus()
            field.selectAll()

    def rect_of(self, run: range) -> QRect:
        """Where characters are in the viewport; if they wrap, those before the wrap."""
        start = self._caret(self._set.starts[run[0]])
        ends = (self._caret(self._set.ends[n]) for n in reversed(run))
        right = next((end.left() for end in ends if end.top() == start.top()), start.left() + PIXELS)
        return QRect(start.left(), start.bottom() - GLYPH_TOP, right - start.left(), GLYPH_TOP)

    def ruby_rects(self) -> Iterator[tuple[RubyRun, QRect]]:
        """The ruby that is in view."""
        metrics = QFontMetrics(japanese_font(RUBY_PIXELS))
        for ruby in self._set.ruby:
            if 0 <= self._caret(self._set.starts[ruby.base[0]]).bottom() <= self.height() + 2 * GLYPH_TOP:
                base, width = self.rect_of(ruby.base), metrics.horizontalAdvance(ruby.text)
                left = max(base.center().x() + 1 - width // 2, 0)
                yield ruby, QRect(left, base.top() - RUBY_PIXELS - RUBY_GAP, width, RUBY_PIXELS + 2)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at, left = event.position().toPoint(), event.button() == Qt.MouseButton.LeftButton
        if left and (ruby := next((each for each, place in self.ruby_rects() if place.contains(at)), None)):
            self._controller.select(self._shown.of(ruby.base))
            self.edit_ruby()
        elif (index := self._under(at)) is not None and (left or index not in self._shown.indices):
            extend = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self._controller.select(self._shown.at(index, extend=extend))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        index = self._under(event.position().toPoint())
        dragging = event.buttons() & Qt.MouseButton.LeftButton and self.ruby_field.isHidden()
        if dragging and index is not None and index != self._shown.focus:
            self._controller.select(self._shown.at(index, extend=True))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        index = self._under(event.position().toPoint())
        if self._shown.proof and index is not None and self.ruby_field.isHidden():
            self._controller.select(self._shown.of(self._shown.proof.line_of(index), index))

    def paintEvent(self, event: QPaintEvent) -> None:
        """Add the ruby, and rule off each line of the page, so that its end can be told from a wrap."""
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            painter.setPen(QColor(colors().line))
            block = self.cursorForPosition(QPoint(0, 0)).block()
            while block.isValid():
                if block.text() and not QTextCursor(block).currentTable():
                    foot = self._caret(block.position() + block.length() - 1).bottom() + 1
                    if foot > self.height():
                        break
                    painter.drawLine(MARGIN, foot, self.viewport().width() - MARGIN, foot)
                block = block.next()
            painter.setPen(QColor(colors().muted))
            room = self.viewport().rect().adjusted(MARGIN, MARGIN, -MARGIN, -MARGIN)
            # As a placeholder, Qt would cut this off after one line.
            painter.drawText(room, self.accessibleDescription(), self.document().defaultTextOption())
            painter.setFont(japanese_font(RUBY_PIXELS))
            for ruby, place in self.ruby_rects():
                painter.drawText(place, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, ruby.text)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "ruby_field"):
            self._fill()

    def _caret(self, position: int) -> QRect:
        cursor = QTextCursor(self.document())
        cursor.setPosition(position)
        return self.cursorRect(cursor)

    def _under(self, at: QPoint) -> int | None:
        if not self._set.starts:
            return None
        cursor = self.cursorForPosition(at)  # the nearest gap, which may be on either side
        caret = self.cursorRect(cursor)
        wrapped = caret.top() - GLYPH_TOP / 2 > at.y()
        before = not cursor.atBlockStart() and (caret.left() > at.x() or wrapped)
        return max(bisect_right(self._set.starts, cursor.position() - before) - 1, 0)

    def _selected(self) -> None:
        before, self._shown = self._shown, self._controller.selection
        self.ruby_field.hide()
        if self._shown.proof is not before.proof:
            self._fill()
        else:
            self._mark_selection()
        if self._shown.indices:
            self._scroll_to(self._shown.focus)

    def _scroll_to(self, index: int) -> None:
        """Bring a character into view with the text round it, unless the pointer is on it."""
        place, view = self._caret(self._set.starts[index]), self.viewport().rect()
        around = 0 if self.underMouse() else min(2 * GLYPH_TOP, view.height() // 4)
        down = max(place.bottom() + around - view.bottom(), 0) + min(place.top() - around, 0)
        right = max(place.left() + PIXELS + around - view.right(), 0) + min(place.left() - MARGIN - around, 0)
        for bar, by in ((self.verticalScrollBar(), down), (self.horizontalScrollBar(), right)):
            bar.setValue(bar.value() + by)

    def _fill(self) -> None:
        scrolled = self.verticalScrollBar().value()
        self.setExtraSelections([])
        self._set = Typesetter(self.document(), self._shown.proof)
        self.document().documentLayout().documentSize()  # lays it out now, so that it can be scrolled
        self.verticalScrollBar().setValue(scrolled)
        self._mark()

    def _explain(self) -> None:
        """Say why there is no text, if there is none."""
        proof, leaf = self._controller.proof, self._controller.document.leaf
        if proof and proof.spots:
            reason = ""
        elif proof:
            reason = tr("No text was found on this page. Rotate it, or drag with Shift round what to read.")
        elif leaf and leaf.error:
            reason = translated(leaf.error)
        else:
            reason = tr("Reading…")
        if reason != self.accessibleDescription():
            self.setAccessibleDescription(reason)
            self.viewport().update()

    def _mark(self) -> None:
        theme, self._marks = colors(), []
        if proof := self._shown.proof:
            checked = [n for n, spot in enumerate(proof.spots) if is_checked(spot.char)]
            found = [n for run in proof.find(self._query) for n in run]
            self._marks += self._spans(checked, theme.good, None, underline=True)
            self._marks += self._spans(proof.doubts, theme.text, theme.warning_soft, underline=True)
            self._marks += self._spans(found, theme.text, theme.accent_soft)
        self._mark_selection()

    def _mark_selection(self) -> None:
        shown, theme = self._shown, colors()
        if shown.proof and shown.whole is not None:
            spans = self._spans(shown.proof.run_of(shown.whole), theme.text, theme.accent_soft)
        else:
            spans = self._spans(shown.indices, theme.paper, theme.accent)
        self.setExtraSelections([*self._marks, *spans])

    def _spans(
        self, indices: Sequence[int], ink: str, paper: str | None, *, underline: bool = False
    ) -> list[QTextEdit.ExtraSelection]:
        """One for each stretch within a line, since Qt widens any other to whole cells."""
        look, spans = QTextCharFormat(), []
        look.setForeground(QColor(ink))
        look.setFontUnderline(underline)
        if paper:
            look.setBackground(QColor(paper))
        spots = self._shown.proof.spots if self._shown.proof else []
        for _, group in groupby(
            enumerate(indices), lambda pair: (pair[1] - pair[0], id(spots[pair[1]].line))
        ):
            run, cursor = [n for _, n in group], QTextCursor(self.document())
            cursor.setPosition(self._set.starts[run[0]])
            cursor.setPosition(self._set.ends[run[-1]], QTextCursor.MoveMode.KeepAnchor)
            span: Any = QTextEdit.ExtraSelection()
            span.cursor, span.format = cursor, look
            spans.append(span)
        return spans
