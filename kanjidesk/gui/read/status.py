"""Which page is in front, and how far the reading has come."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractSpinBox, QHBoxLayout, QProgressBar, QSpinBox, QToolButton, QWidget

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.read.exporter import Exporter
from kanjidesk.gui.read.thumbnails import page_name
from kanjidesk.gui.theme import colors, label
from kanjidesk.proof.document import Document

SHORTEST_NAME = 64  # pixels; in less room a file's name says nothing


class PageNumber(QWidget):
    def __init__(self, controller: Controller) -> None:
        super().__init__()
        self._controller = controller
        self.number = QSpinBox(minimum=1)
        self.number.setKeyboardTracking(False)
        self.number.setAccessibleName(tr("Page number"))
        self.number.setButtonSymbols(QAbstractSpinBox.ButtonSymbols.NoButtons)
        self.number.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.number.setFixedWidth(44)
        self._total = label(role="muted")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.number)
        layout.addWidget(self._total)
        self.number.valueChanged.connect(lambda number: controller.do(Document.show, number - 1))
        controller.paged.connect(self._update)
        controller.grown.connect(self._update)

    def _update(self) -> None:
        leaf, count = self._controller.document.leaf, len(self._controller.document.leaves)
        self.number.blockSignals(True)
        self.number.setMaximum(max(count, 1))
        self.number.setValue(leaf.number + 1 if leaf else 1)
        self.number.blockSignals(False)
        self._total.setText(f"/ {count}")


class PageName(QWidget):
    """The file that the page comes from, shortened to the room that is left."""

    def __init__(self, controller: Controller) -> None:
        super().__init__()
        self._controller = controller
        controller.paged.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        leaf, room = self._controller.document.leaf, self.rect().adjusted(8, 0, -8, 0)
        if leaf and room.width() >= SHORTEST_NAME:
            name = self.fontMetrics().elidedText(page_name(leaf), Qt.TextElideMode.ElideMiddle, room.width())
            with QPainter(self) as painter:
                painter.setPen(QColor(colors().muted))
                painter.drawText(room, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, name)


class Progress(QWidget):
    """Shows only while pages are unread or an export is under way."""

    def __init__(self, controller: Controller, exporter: Exporter) -> None:
        super().__init__()
        self._controller, self._exporter = controller, exporter
        self.text = label(role="muted")
        self.bar = QProgressBar(textVisible=False)
        self.bar.setAccessibleName(tr("Pages read"))
        self.bar.setFixedSize(90, 8)
        self.button = QToolButton()
        self.button.setProperty("role", "key")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.text, self.bar, self.button):
            layout.addWidget(widget)
        self.button.clicked.connect(self.toggle)
        controller.progressed.connect(self._update)
        self.hide()

    def toggle(self) -> None:
        if self._is_working():
            self._exporter.cancel()
            self._controller.read_all(False)
        else:
            self._controller.read_all()

    def _is_working(self) -> bool:
        return (self._controller.busy and self._controller.reading_all) or self._exporter.busy

    def _update(self) -> None:
        total, unread = len(self._controller.document.leaves), len(self._controller.document.unread())
        self.setVisible(unread > 0 or self._exporter.busy)
        has_end = unread and (total > 1 or not self._controller.busy)
        self.bar.setRange(0, total if has_end else 0)
        self.bar.setValue(total - unread)
        read = tr("{n} of {total} read").format(n=total - unread, total=total)
        self.text.setText(read if unread else tr("Exporting…"))
        self.button.setText(tr("Stop") if self._is_working() else tr("Read on"))
