"""The widget that shows findings, and turns and zooms a surface."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QFrame, QGraphicsView

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.inspect import views
from kanjidesk.gui.inspect.figure import Figure
from kanjidesk.gui.inspect.findings import Finding
from kanjidesk.gui.theme import colors
from kanjidesk.matching.relief import Camera

DEGREES_PER_PIXEL = 0.5
KEY_DEGREES = 6
ZOOM_STEP = 1.15
ROOMY = 700
"""From this width the sentence is set larger."""
_TURNS = {Qt.Key.Key_Left: (1, 0), Qt.Key.Key_Right: (-1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}
_ZOOMS = {Qt.Key.Key_Plus: 1, Qt.Key.Key_Equal: 1, Qt.Key.Key_Minus: -1}


class ViewWidget(pg.GraphicsView):  # type: ignore[misc]
    """One finding, two side by side under one camera, or none. The message stands under them."""

    def __init__(self) -> None:
        self.findings: Sequence[Finding] = ()
        self.message = ""
        self.camera = Camera()
        self.shader: views.Shader | None = None
        self.figures: list[Figure] = []
        self._footer: Figure | None = None
        self._grip = QPointF()
        super().__init__(background=colors().paper)
        self.scene().setItemIndexMethod(pg.GraphicsScene.ItemIndexMethod.NoIndex)
        self.figures, self._footer = [Figure(), Figure()], Figure()
        for figure in (*self.figures, self._footer):
            self.addItem(figure)
        self.setInteractive(False)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.setAccessibleName(tr("Why it matched"))
        self.setMinimumSize(200, 110)

    def sizeHint(self) -> QSize:
        return QSize(400, 260)

    def show_findings(self, findings: Sequence[Finding], message: str = "") -> None:
        self.findings, self.message = findings, message
        turnable = bool(findings and findings[0].relief)
        self.viewport().setCursor(Qt.CursorShape.OpenHandCursor if turnable else Qt.CursorShape.ArrowCursor)
        self.setToolTip(tr("Drag to turn, scroll to zoom, double-click to reset") if turnable else "")
        self.redraw()

    def reset_view(self) -> None:
        self._look(Camera())

    def room(self, area: QRectF) -> QRectF:
        """The part of the view above its sentence that the findings share."""
        return area

    def redraw(self) -> None:
        if self._footer is None:  # pyqtgraph resizes the view while it is being made
            return
        whole, count = QRectF(self.viewport().rect()), len(self.findings)
        self.setRange(whole, padding=0, disableAutoPixel=False)
        for figure in self.figures[count:]:
            figure.clear()
        self._footer.start(whole)
        if count:
            bottom = self._footer.footnote(self.message, 13 if whole.width() >= ROOMY else 11)
            room = self.room(QRectF(0, 0, whole.width(), max(bottom, 1)))
            left, width, height = room.left(), room.width(), room.height()
            for at, (finding, figure) in enumerate(zip(self.findings, self.figures, strict=False)):
                if width > height:
                    figure.start(QRectF(left + at * (width // count), 0, width // count, height))
                else:
                    figure.start(QRectF(left, at * (height // count), width, height // count))
                views.draw(figure, finding, self.camera, self.shader)
        self.viewport().update()

    def _look(self, camera: Camera) -> None:
        if self.findings and self.findings[0].relief:
            self.camera = camera
            self.redraw()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.findings:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colors().muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(24, 8, -24, -8), flags, self.message)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.redraw()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.figures:
            self.setBackground(colors().paper)
            self.redraw()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        event.accept()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            step, self._grip = (event.position() - self._grip) * DEGREES_PER_PIXEL, event.position()
            self._look(self.camera.turned(-step.x(), step.y()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._grip = event.position()
        self.reset_view()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._look(self.camera.zoomed(ZOOM_STEP ** (event.angleDelta().y() / 120)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _TURNS:
            self._look(self.camera.turned(*(KEY_DEGREES * step for step in _TURNS[key])))
        elif key in _ZOOMS:
            self._look(self.camera.zoomed(ZOOM_STEP ** _ZOOMS[key]))
        elif key == Qt.Key.Key_Home:
            self.reset_view()
        else:
            event.ignore()
