"""Which page is in front, and how far the reading has come."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractSpinBox, QHBoxLayout, QProgressBar, QSpinBox, QToolButton, QWidget

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.desk import Desk
from kanjidesk.gui.read.exporter import Exporter
from kanjidesk.gui.read.thumbnails import page_name
from kanjidesk.gui.theme import colors, label


class PageNumber(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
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
        self.number.valueChanged.connect(lambda number: desk.show(number - 1))
        desk.paged.connect(self._update)
        desk.grown.connect(self._update)

    def _update(self) -> None:
        count = len(self._desk.document.leaves)
        self.number.blockSignals(True)
        self.number.setMaximum(max(count, 1))
        self.number.setValue(self._desk.leaf.number + 1 if self._desk.leaf else 1)
        self.number.blockSignals(False)
        self._total.setText(f"/ {count}")


class PageName(QWidget):
    """The file that the page comes from, shortened to the room that is left."""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        desk.paged.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._desk.leaf:
            room = self.rect().adjusted(8, 0, -8, 0)
            name = self.fontMetrics().elidedText(
                page_name(self._desk.leaf), Qt.TextElideMode.ElideMiddle, room.width()
            )
            with QPainter(self) as painter:
                painter.setPen(QColor(colors().muted))
                painter.drawText(room, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, name)


class Progress(QWidget):
    """Shows only while pages are unread or an export is under way."""

    def __init__(self, desk: Desk, exporter: Exporter) -> None:
        super().__init__()
        self._desk, self._exporter = desk, exporter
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
        desk.progressed.connect(self._update)
        self.hide()

    def toggle(self) -> None:
        if self._desk.busy or self._exporter.busy:
            self._exporter.cancel()
            self._desk.read_all(False)
        else:
            self._desk.read_all()

    def _update(self) -> None:
        total, unread = len(self._desk.document.leaves), len(self._desk.unread())
        self.setVisible(unread > 0 or self._exporter.busy)
        self.bar.setRange(
            0, total if unread and (total > 1 or not self._desk.busy) else 0
        )  # 0: no end in sight
        self.bar.setValue(total - unread)
        read = tr("{n} of {total} read").format(n=total - unread, total=total)
        self.text.setText(read if unread else tr("Exporting…"))
        self.button.setText(tr("Stop") if self._desk.busy or self._exporter.busy else tr("Read on"))
