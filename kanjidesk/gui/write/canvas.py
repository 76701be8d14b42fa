"""A square box to write one character in. It only records and paints."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QHideEvent,
    QInputDevice,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QPointerEvent,
    QPointingDevice,
    QTabletEvent,
    QTouchEvent,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from kanjidesk.core.arrays import Floats
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.gui.write.painting import box_transform, paint_box, paint_pieces, paint_strokes
from kanjidesk.gui.write.stroke_tracker import SIDE, Device, Sample, Tracker
from kanjidesk.pen.ink import MAX_STROKES, Ink

PALM_PIXELS = 60  # a contact wider than this is no fingertip
ERASER_REACH = 35.0  # units

_LEFT, _RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
_TOUCHES = (QEvent.Type.TouchBegin, QEvent.Type.TouchUpdate, QEvent.Type.TouchEnd, QEvent.Type.TouchCancel)


class Canvas(QWidget):
    """Takes strokes from a pen, a finger or the mouse. The eraser end or the right button removes one."""

    started = Signal()
    """A pen or the mouse began a stroke. A touch says nothing until it has proved not to be a palm."""
    changed = Signal()
    """The user finished or erased a stroke, or ``undo`` or ``clear`` removed some."""

    weight = 1.0
    """Of its lines."""
    most_strokes = MAX_STROKES

    def __init__(self, parent: QWidget | None = None, tracker: Tracker | None = None) -> None:
        super().__init__(parent)
        self.strokes: tuple[Floats, ...] = ()
        self._tracker = tracker or Tracker()
        self._hint = ""
        self._ghost: tuple[Floats, ...] = ()
        self._picture = QPixmap()  # the box, its strokes, and the final pieces of the stroke under way
        self._pictured: object = None
        self._pieces = 0
        self.setAttribute(Qt.WidgetAttribute.WA_AcceptTouchEvents)
        self.setAttribute(Qt.WidgetAttribute.WA_TabletTracking)
        self.setMouseTracking(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(120, 120)
        self.setAccessibleName(tr("Writing box"))

    def ink(self) -> Ink:
        """What is in the box, which may be no strokes at all."""
        return Ink(self.strokes, box=(SIDE, SIDE))

    def set_strokes(self, strokes: tuple[Floats, ...]) -> None:
        """Show these strokes without emitting ``changed``."""
        if strokes is not self.strokes:
            self.strokes = strokes
            self._redraw()

    def set_backdrop(self, hint: str = "", ghost: tuple[Floats, ...] = ()) -> None:
        """What the box shows while it is empty: a few words, or faint strokes to write over."""
        if hint != self._hint or ghost is not self._ghost:
            self._hint, self._ghost = hint, ghost
            if not self.strokes:
                self._redraw()

    def undo(self) -> None:
        """Remove the last stroke."""
        self._edit(self.strokes[:-1])

    def clear(self) -> None:
        self._edit(())

    def frame(self) -> QRectF:
        """Where the square box is in the widget."""
        side = min(self.width(), self.height()) - 3
        return QRectF((self.width() - side) // 2 + 0.5, (self.height() - side) // 2 + 0.5, side, side)

    def paper(self) -> QRectF:
        """Where strokes may begin, and are shown."""
        return self.frame()

    @property
    def pen_is_down(self) -> bool:
        return bool(self._tracker.samples)

    def sizeHint(self) -> QSize:
        return QSize(260, 260)

    def stroke_ended(self, samples: list[Sample]) -> None:
        if samples and not samples[0].erasing and len(self.strokes) < self.most_strokes:
            self._add_stroke(np.array(_points(samples)))
            return
        if samples and samples[0].erasing:
            erased = self._under_eraser(samples)
            self._edit(tuple(stroke for index, stroke in enumerate(self.strokes) if index not in erased))
        self._redraw()

    def tabletEvent(self, event: QTabletEvent) -> None:
        event.accept()  # or Qt would repeat it as a mouse event
        erasing = event.pointerType() == QPointingDevice.PointerType.Eraser
        sample = self._sample(event, event.position(), "pen", erasing, event.pressure())
        if event.type() == QEvent.Type.TabletMove:
            down = event.buttons() & _LEFT or event.pressure() > 0
            (self._move if down else self._tracker.hover)(sample)
        elif event.button() in (_LEFT, Qt.MouseButton.NoButton):  # the tip, not a button on the barrel
            (self._press if event.type() == QEvent.Type.TabletPress else self._tracker.release)(sample)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        # Qt sends a double click here as well. A second button, pressed in mid-stroke, begins nothing.
        copy_of_touch = event.deviceType() == QInputDevice.DeviceType.TouchScreen
        if event.buttons() in (_LEFT, _RIGHT) and not copy_of_touch:
            self._press(self._sample(event, event.position(), "mouse", event.button() == _RIGHT))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        down = event.buttons() & (_LEFT | _RIGHT)
        (self._move if down else self._tracker.hover)(self._sample(event, event.position(), "mouse"))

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

    def paintEvent(self, event: QPaintEvent) -> None:
        live, frame, theme = self._live(), self.frame(), colors()
        erasing = bool(live) and live[0].erasing
        points = [] if erasing else _points(live)
        last = max(len(points) - 1, 0)
        self._extend_picture(points, last)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            painter.setClipRect(self.paper())
            if erasing:
                paint_strokes(
                    painter,
                    frame,
                    [self.strokes[i] for i in self._under_eraser(live)],
                    theme.error,
                    self.weight,
                )
            painter.setTransform(box_transform(frame))
            paint_pieces(painter, points, range(last, len(points)), theme.text, self.weight)

    def _extend_picture(self, points: Sequence[Sequence[float]], pieces: int) -> None:
        """Bring the picture up to this many pieces of the stroke under way, drawing only what is new."""
        empty = not (points or self.strokes)
        state = (self.size(), self.frame(), self.devicePixelRatioF(), colors(), empty)
        if state != self._pictured:
            self._pictured, self._pieces = state, 0
            self._draw_picture(empty=empty)
        with QPainter(self._picture) as painter:
            painter.setClipRect(self.paper())
            painter.setTransform(box_transform(self.frame()))
            paint_pieces(painter, points, range(self._pieces, pieces), colors().text, self.weight)
        self._pieces = pieces

    def _add_stroke(self, points: Floats) -> None:
        self._extend_picture(points.tolist(), len(points))
        moved = np.r_[True, np.diff(points[:, :2], axis=0).any(axis=1)]
        self.strokes, self._pieces = (*self.strokes, points[moved]), 0
        self.update()
        self.changed.emit()

    def _draw_picture(self, *, empty: bool) -> None:
        frame, theme = self.frame(), colors()
        self._picture = QPixmap(self.size() * self.devicePixelRatioF())
        self._picture.setDevicePixelRatio(self.devicePixelRatioF())
        self._picture.fill(Qt.GlobalColor.transparent)
        with QPainter(self._picture) as painter:
            self._paint_paper(painter, active=not empty)
            painter.setClipRect(self.paper())
            paint_strokes(painter, frame, self.strokes, theme.text, self.weight)
            if empty:
                paint_strokes(painter, frame, self._ghost, theme.line, self.weight)
                painter.setPen(QColor(theme.muted))
                painter.setFont(japanese_font(14))
                flags = (
                    Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom | Qt.TextFlag.TextWordWrap
                )
                area = painter.boundingRect(self.paper().adjusted(12, 12, -12, -14), flags, self._hint)
                painter.fillRect(area, QColor(theme.paper))
                painter.drawText(area, flags, self._hint)

    def _paint_paper(self, painter: QPainter, *, active: bool) -> None:
        paint_box(painter, self.frame(), active=active)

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

    def _live(self) -> list[Sample]:
        samples = self._tracker.samples
        return samples if samples and samples[0].surface is self else []

    def _edit(self, strokes: tuple[Floats, ...]) -> None:
        if len(strokes) != len(self.strokes):
            self.set_strokes(strokes)
            self.changed.emit()

    def _redraw(self) -> None:
        self._pictured = None
        self.update()

    def _under_eraser(self, samples: list[Sample]) -> set[int]:
        """For each place that the eraser has been, the nearest stroke if it is within reach."""
        if not self.strokes:
            return set()
        places = np.array([complex(sample.x, sample.y) for sample in samples])
        distances = np.array([_distances(places, stroke) for stroke in self.strokes])
        return set(distances.argmin(axis=0)[distances.min(axis=0) < ERASER_REACH].tolist())


def _points(samples: Sequence[Sample]) -> list[tuple[float, ...]]:
    """x, y and milliseconds into the stroke, then pressure if the device measures it."""
    if any(sample.pressure for sample in samples):
        return [(s.x, s.y, s.time - samples[0].time, s.pressure or 0.0) for s in samples]
    return [(s.x, s.y, s.time - samples[0].time) for s in samples]


def _distances(places: NDArray[np.complex128], stroke: Floats) -> Floats:
    """From each place, given as x + iy, to the nearest point on the stroke's line."""
    starts = stroke[:, 0] + 1j * stroke[:, 1]
    steps = np.diff(starts, append=starts[-1])
    offsets = places[:, None] - starts
    along = np.clip((offsets * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-9), 0, 1)
    return np.asarray(np.abs(offsets - along * steps).min(axis=1))
