"""A widget that is drawn on: it hands Qt's pen, touch and mouse events to a ``Tracker``."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QHideEvent,
    QInputDevice,
    QMouseEvent,
    QPointerEvent,
    QPointingDevice,
    QTabletEvent,
    QTouchEvent,
)
from PySide6.QtWidgets import QWidget

from kanjidesk.gui.write.painting import box_transform
from kanjidesk.gui.write.stroke_tracker import Device, Sample, Tracker

PALM_PIXELS = 60  # a contact wider than this is no fingertip

_LEFT, _RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
_TOUCHES = (QEvent.Type.TouchBegin, QEvent.Type.TouchUpdate, QEvent.Type.TouchEnd, QEvent.Type.TouchCancel)


class PenSurface(QWidget):
    """Neighbours share a tracker, so that a palm on one is known from the pen on another."""

    started = Signal()
    """A pen or the mouse began a stroke. A touch says nothing until it has proved not to be a palm."""
    hovered = Signal()

    def __init__(self, parent: QWidget | None = None, tracker: Tracker | None = None) -> None:
        super().__init__(parent)
        self._tracker = tracker or Tracker()
        self.setAttribute(Qt.WidgetAttribute.WA_AcceptTouchEvents)
        self.setAttribute(Qt.WidgetAttribute.WA_TabletTracking)
        self.setMouseTracking(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)

    def frame(self) -> QRectF:
        """Where in the widget the square of ``SIDE`` units lies."""
        raise NotImplementedError

    def stroke_ended(self, samples: list[Sample]) -> None:
        raise NotImplementedError

    def paper(self) -> QRectF:
        """Where strokes may begin."""
        return QRectF(self.rect())

    @property
    def pen_is_down(self) -> bool:
        """Here or on a neighbour."""
        return bool(self._tracker.samples)

    def tabletEvent(self, event: QTabletEvent) -> None:
        event.accept()  # or Qt would repeat it as a mouse event
        erasing = event.pointerType() == QPointingDevice.PointerType.Eraser
        sample = self._sample(event, event.position(), "pen", erasing, event.pressure())
        if event.type() == QEvent.Type.TabletMove:
            down = event.buttons() & _LEFT or event.pressure() > 0
            (self._move if down else self._hover)(sample)
        elif event.button() in (_LEFT, Qt.MouseButton.NoButton):  # the tip, not a button on the barrel
            (self._press if event.type() == QEvent.Type.TabletPress else self._tracker.release)(sample)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        # Qt sends a double click here as well. A second button, pressed in mid-stroke, begins nothing.
        copy_of_touch = event.deviceType() == QInputDevice.DeviceType.TouchScreen
        if event.buttons() in (_LEFT, _RIGHT) and not copy_of_touch:
            self._press(self._sample(event, event.position(), "mouse", event.button() == _RIGHT))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        down = event.buttons() & (_LEFT | _RIGHT)
        (self._move if down else self._hover)(self._sample(event, event.position(), "mouse"))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not event.buttons() & (_LEFT | _RIGHT):
            self._tracker.release(self._sample(event, event.position(), "mouse"))

    def event(self, event: QEvent) -> bool:
        if event.type() in _TOUCHES and isinstance(event, QTouchEvent):
            return self._touch(event)
        if event.type() == QEvent.Type.WindowDeactivate and self._live():
            self._tracker.finish()
        return super().event(event)

    def hideEvent(self, event: QHideEvent) -> None:
        if self._live():
            self._tracker.finish()

    def _touch(self, event: QTouchEvent) -> bool:
        if event.deviceType() == QInputDevice.DeviceType.TouchPad:
            event.ignore()  # fingers on a touchpad move the mouse pointer; they do not write
            return False
        event.accept()
        for point in event.points():
            sample = self._sample(event, point.position(), "touch", finger=point.id())
            if point.ellipseDiameters().width() > PALM_PIXELS:
                if self._live() and sample.same_pointer(self._live()[0]):
                    self._tracker.cancel()
            elif point.state() == point.State.Pressed:
                self._press(sample)
            else:
                (self._tracker.release if point.state() == point.State.Released else self._move)(sample)
        if event.type() == QEvent.Type.TouchCancel and self._live() and self._live()[0].device == "touch":
            self._tracker.cancel()
        return True

    def _sample(
        self,
        event: QPointerEvent,
        position: QPointF,
        device: Device,
        erasing: bool = False,
        pressure: float | None = None,
        finger: int = 0,
    ) -> Sample:
        point = box_transform(self.frame()).inverted()[0].map(position)
        return Sample(self, device, point.x(), point.y(), event.timestamp(), pressure, erasing, finger)

    def _press(self, sample: Sample) -> None:
        place = box_transform(self.frame()).map(QPointF(sample.x, sample.y))
        if self.paper().contains(place) and self._tracker.press(sample):
            if sample.device != "touch" and not sample.erasing:
                self.started.emit()
            self.update()

    def _move(self, sample: Sample) -> None:
        self._tracker.move(sample)
        self.update()

    def _hover(self, sample: Sample) -> None:
        self._tracker.hover(sample)
        self.hovered.emit()

    def _live(self) -> list[Sample]:
        samples = self._tracker.samples
        return samples if samples and samples[0].surface is self else []
