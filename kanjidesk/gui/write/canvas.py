"""A square box to write one character in. It only records and paints."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QPainter,
    QPaintEvent,
    QPixmap,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from kanjidesk.core.arrays import Floats
from kanjidesk.core.errors import InputError
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.gui.write.painting import box_transform, paint_box, paint_pieces, paint_strokes
from kanjidesk.gui.write.pen_surface import PenSurface
from kanjidesk.gui.write.stroke_tracker import SIDE, Sample, Tracker
from kanjidesk.pen.ink import MAX_STROKES, Ink

ERASER_REACH = 35.0  # units


class Canvas(PenSurface):
    """Takes strokes from a pen, a finger or the mouse. The eraser end or the right button removes one."""

    changed = Signal()
    """The user finished or erased a stroke, or ``undo`` or ``clear`` removed some."""
    refused = Signal(Exception)
    """A stroke was dropped, since it would have been one more than ``most_strokes``."""

    weight = 1.0
    """Of its lines."""
    most_strokes = MAX_STROKES

    def __init__(self, parent: QWidget | None = None, tracker: Tracker | None = None) -> None:
        super().__init__(parent, tracker)
        self.strokes: tuple[Floats, ...] = ()
        self._hint = ""
        self._ghost: tuple[Floats, ...] = ()
        self._picture = QPixmap()  # the box, its strokes, and the final pieces of the stroke under way
        self._pictured: object = None
        self._pieces = 0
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

    def sizeHint(self) -> QSize:
        return QSize(260, 260)

    def stroke_ended(self, samples: list[Sample]) -> None:
        if samples and samples[0].erasing:
            erased = self._under_eraser(samples)
            self._edit(tuple(stroke for index, stroke in enumerate(self.strokes) if index not in erased))
        elif samples:
            self._add_stroke(np.array(_points(samples)))
            return
        self._redraw()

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
        if len(self.strokes) >= self.most_strokes:
            self._redraw()
            self.refused.emit(
                InputError(tr("At most {n} strokes fit here").format(n=f"{self.most_strokes:,}"))
            )
            return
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
