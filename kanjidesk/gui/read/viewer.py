"""A page's picture, upright, with zoom and pan. Scene coordinates are the page's pixels."""

from typing import Literal

from PySide6.QtCore import QEvent, QPoint, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QNativeGestureEvent, QPainter, QResizeEvent, QTransform, QWheelEvent
from PySide6.QtWidgets import QGraphicsScene, QGraphicsView

from kanjidesk.gui.read.jobs import Picture
from kanjidesk.gui.read.pictures import image_of
from kanjidesk.gui.theme import colors

ZOOM_STEP = 1.25
LEAST_ZOOM, MOST_ZOOM = 0.02, 16.0
MOST_FITTED_ZOOM = 3.0  # a small cutting is not blown up to fill the view

Fit = Literal["width", "page"]


class Viewer(QGraphicsView):
    def __init__(self) -> None:
        super().__init__()
        self.zoom = 1.0
        self._fit: Fit | None = "width"
        self._turn = 0
        self._levels: list[QImage] = []
        self.setScene(QGraphicsScene(self))
        self.setTransformationAnchor(QGraphicsView.ViewportAnchor.NoAnchor)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        # A bar that came and went would change the width that is being fitted.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setAcceptDrops(False)
        self.setMinimumSize(160, 120)

    def show_picture(self, picture: Picture | None) -> None:
        self._levels = [image_of(level) for level in picture.levels] if picture else []
        if picture:
            self.setSceneRect(0, 0, *picture.size)
            self._apply()
        self.viewport().update()

    def set_turn(self, degrees: int) -> None:
        if degrees != self._turn:
            self._turn = degrees
            self._apply()
            self.scroll_to_start()

    def scroll_to_start(self) -> None:
        self.verticalScrollBar().setValue(self.verticalScrollBar().minimum())

    def fit(self, how: Fit) -> None:
        self._fit = how
        self._apply()

    def zoom_by(self, factor: float, around: QPoint | None = None) -> None:
        """Zoom, keeping what is under a point of the viewport in its place."""
        around = self.viewport().rect().center() if around is None else around
        anchor = self.mapToScene(around)
        self._fit, self.zoom = None, min(max(self.zoom * factor, LEAST_ZOOM), MOST_ZOOM)
        self._apply()
        self.pan(around - self.mapFromScene(anchor))

    def pan(self, by: QPoint) -> None:
        for bar, step in ((self.horizontalScrollBar(), by.x()), (self.verticalScrollBar(), by.y())):
            bar.setValue(bar.value() - step)

    def paint_scan(self, painter: QPainter, zoom: float) -> None:
        """Paint the page in its own coordinates, from the smallest image that is sharp at this zoom."""
        if self._levels:
            wanted = self.sceneRect().width() * zoom * self.devicePixelRatioF()
            level = next((each for each in reversed(self._levels) if each.width() >= wanted), self._levels[0])
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(self.sceneRect(), level)

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        painter.fillRect(QRectF(rect).adjusted(-9, -9, 9, 9), QColor(colors().line))
        self.paint_scan(painter, self.zoom)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._fit:
            self._apply()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(ZOOM_STEP ** (event.angleDelta().y() / 120), event.position().toPoint())
        else:
            super().wheelEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self.zoom_by(1 + event.value(), event.position().toPoint())
            return True
        return super().viewportEvent(event)

    def _apply(self) -> None:
        upright = QTransform().rotate(-self._turn)
        page = upright.mapRect(self.sceneRect())
        if self._fit and not page.isEmpty():
            room = self.maximumViewportSize()
            self.zoom = min(max(room.width() - 2, 1) / page.width(), MOST_FITTED_ZOOM)
            if self._fit == "page":
                self.zoom = min(self.zoom, max(room.height() - 2, 1) / page.height())
        self.setTransform(upright.scale(self.zoom, self.zoom))
