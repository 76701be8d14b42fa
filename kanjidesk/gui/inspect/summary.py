"""The sentence above the candidates, beside a small picture of where the first two differ."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QImage, QPixmap
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QToolButton, QWidget

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.inspect.controls import named
from kanjidesk.gui.inspect.figure import overlaid
from kanjidesk.gui.inspect.findings import Finding
from kanjidesk.gui.inspect.views import pair_colours
from kanjidesk.gui.theme import japanese_font, label
from kanjidesk.matching.difference import Difference

PICTURE = 48
LINES = 3
"""The sentence always has room for so many, or the view above would jump from one character to the next."""


class Summary(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.picture = named(QToolButton(autoRaise=True), tr("Where two differ"))
        self.picture.setIconSize(QSize(PICTURE, PICTURE))
        self.picture.setStyleSheet("QToolButton { padding: 0; border: none; }")
        self.sentence = label(wrap=True)
        self.sentence.setFont(japanese_font(12))
        self.sentence.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setFixedHeight(max(PICTURE + 4, LINES * (self.sentence.fontMetrics().lineSpacing() + 1)))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.picture)
        layout.addWidget(self.sentence, 1)
        self.show_difference(None)

    def show_difference(self, finding: Finding | None) -> None:
        why, icon = finding.explanation if finding else None, QIcon()
        if isinstance(why, Difference):
            rgb = overlaid(why.glyph, list(zip(why.own, pair_colours(), strict=True)))
            image = QImage(rgb.data, len(rgb), len(rgb), rgb[0].nbytes, QImage.Format.Format_RGB888)
            icon = QIcon(QPixmap.fromImage(image.copy()))
        self.picture.setIcon(icon)
        self.picture.setEnabled(not icon.isNull())
        self.picture.setCursor(Qt.CursorShape.PointingHandCursor)
