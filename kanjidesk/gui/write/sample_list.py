"""The user's handwriting samples as a grid of small pictures."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from kanjidesk.api.handwriting import Lesson
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.gui.write.painting import fitted, paint_box, paint_strokes

CELL = QSize(84, 108)


class SampleList(QListWidget):
    """Newest first. A tap selects a sample or lets it go, so that a pen can select several."""

    def __init__(self) -> None:
        super().__init__()
        self.lessons: list[Lesson] = []
        self.setProperty("role", "paper")
        self.setAccessibleName(tr("My handwriting"))
        self.setViewMode(QListWidget.ViewMode.IconMode)
        self.setMovement(QListWidget.Movement.Static)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setSelectionMode(QListWidget.SelectionMode.MultiSelection)
        self.setUniformItemSizes(True)
        self.setSpacing(4)
        self.setItemDelegate(_Painter(self))

    def show_lessons(self, lessons: Sequence[Lesson]) -> None:
        self.clear()
        self.lessons = list(reversed(lessons))
        self.addItems([lesson.ink.label or "" for lesson in self.lessons])

    def chosen(self) -> list[Lesson]:
        return [self.lessons[row] for row in sorted(index.row() for index in self.selectedIndexes())]

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.lessons:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colors().muted))
                hint = tr(
                    "When you pick a candidate other than the first, your ink is kept here as a sample."
                )
                area = self.viewport().rect().adjusted(24, 0, -24, 0)
                painter.drawText(area, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, hint)


class _Painter(QStyledItemDelegate):
    def __init__(self, view: SampleList) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return CELL

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        ink, cell, theme = self._view.lessons[index.row()].ink, QRectF(option.rect), colors()
        selected = bool(option.state & QStyle.StateFlag.State_Selected)
        frame = QRectF(cell.x() + 4.5, cell.y() + 4.5, cell.width() - 9, cell.width() - 9)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if selected:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.accent_soft))
            painter.drawRoundedRect(cell, 10, 10)
        paint_box(painter, frame, active=selected or bool(option.state & QStyle.StateFlag.State_HasFocus))
        painter.setPen(QColor(theme.text))
        painter.setFont(japanese_font(17))
        painter.drawText(
            cell.adjusted(0, cell.width() - 6, 0, 0), Qt.AlignmentFlag.AlignCenter, ink.label or ""
        )
        painter.setClipRect(frame)
        paint_strokes(painter, frame, fitted(ink), theme.text, weight=1.5)
        painter.restore()
