"""Drawing strokes and writing boxes. Positions are in the units of a box, from 0 to ``SIDE``."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QTransform

from kanjidesk.core.arrays import Floats
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.gui.write.stroke_tracker import SIDE
from kanjidesk.pen.ink import Ink

THINNEST, THICKEST = 7.0, 34.0  # units, at no pressure and at full pressure
PLAIN_PRESSURE = 0.5  # for devices that report none
CORNER = 14.0  # units; how far from a point its rounding may reach, so that long segments stay straight
NUMBER_GAP = 8.0  # pixels
MARGIN = 0.12  # of the side, around ink that is fitted to a box


def box_transform(frame: QRectF) -> QTransform:
    """From the units of a box to a frame on the screen."""
    return QTransform(frame.width() / SIDE, 0, 0, frame.height() / SIDE, frame.x(), frame.y())


def paint_paper(painter: QPainter, frame: QRectF, *, active: bool = False) -> None:
    """Paper with a border. It leaves the painter with the dashed pen of guide lines."""
    theme = colors()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(QColor(theme.accent if active else theme.line), 1.6 if active else 1))
    painter.setBrush(QColor(theme.paper))
    painter.drawRoundedRect(frame, 8, 8)
    guide = QPen(QColor(theme.line), 1)
    guide.setDashPattern([4, 5])
    painter.setPen(guide)


def paint_box(painter: QPainter, frame: QRectF, *, active: bool = False) -> None:
    """Paper with a dashed cross."""
    paint_paper(painter, frame, active=active)
    inner, centre = frame.adjusted(6, 6, -6, -6), frame.center()
    painter.drawLine(QLineF(inner.left(), centre.y(), inner.right(), centre.y()))
    painter.drawLine(QLineF(centre.x(), inner.top(), centre.x(), inner.bottom()))


def paint_strokes(
    painter: QPainter, frame: QRectF, strokes: Iterable[Floats], color: str, weight: float = 1.0
) -> None:
    """Whole strokes in a frame, ``weight`` times as wide as on the canvas."""
    painter.save()
    painter.setTransform(box_transform(frame), combine=True)
    for stroke in strokes:
        paint_pieces(painter, stroke.tolist(), range(len(stroke)), color, weight)
    painter.restore()


def paint_pieces(
    painter: QPainter, points: Sequence[Sequence[float]], pieces: range, color: str, weight: float = 1.0
) -> None:
    """Part of a stroke. Piece i curves round point i, and is final once point i + 1 is known."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    pen = QPen(QColor(color), 1, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)
    for index in pieces:
        before, here, after = (
            points[max(index - 1, 0)],
            points[index],
            points[min(index + 1, len(points) - 1)],
        )
        pressure = (before[3] + 2 * here[3] + after[3]) / 4 if len(here) > 3 else PLAIN_PRESSURE
        pen.setWidthF(weight * (THINNEST + (THICKEST - THINNEST) * min(max(pressure, 0.0), 1.0)))
        painter.setPen(pen)
        path = QPainterPath(_towards(here, before, math.inf))
        path.lineTo(_towards(here, before, CORNER))
        path.quadTo(QPointF(here[0], here[1]), _towards(here, after, CORNER))
        path.lineTo(_towards(here, after, math.inf))
        if path.isEmpty():
            painter.drawPoint(QPointF(here[0], here[1]))
        else:
            painter.drawPath(path)


def paint_numbers(painter: QPainter, frame: QRectF, strokes: Sequence[Floats], color: str) -> None:
    """Each stroke's number, just before where it starts. These strokes lie between 0 and 1."""
    painter.setFont(japanese_font(9))
    for number, stroke in enumerate(strokes, 1):
        heading = stroke[len(stroke) // 2, :2] - stroke[0, :2]
        place = stroke[0, :2] * frame.width() - heading * NUMBER_GAP / (np.hypot(*heading) or 1.0)
        x, y = np.clip(place, NUMBER_GAP, frame.width() - NUMBER_GAP)
        cell = QRectF(frame.x() + x - 10, frame.y() + y - 10, 20, 20)
        digits = painter.boundingRect(cell, Qt.AlignmentFlag.AlignCenter, str(number))
        painter.fillRect(digits.adjusted(0, 3, 0, -2), QColor(colors().paper))  # legible over other strokes
        painter.setPen(QColor(color))
        painter.drawText(cell, Qt.AlignmentFlag.AlignCenter, str(number))


def fitted(ink: Ink) -> tuple[Floats, ...]:
    """The strokes of any ink in the units of a box. Ink that lies in its own frame keeps its place."""
    if not ink.strokes:
        return ()
    points = np.concatenate([stroke[:, :2] for stroke in ink.strokes])
    low, high = points.min(axis=0), points.max(axis=0)
    size = np.array(ink.box or (0.0, 0.0))
    if ink.box and (low >= -MARGIN * size).all() and (high <= (1 + MARGIN) * size).all():
        centre, extent = size / 2, size.max()
    else:
        centre, extent = low / 2 + high / 2, (high - low).max() / (1 - 2 * MARGIN) or 1.0
    return tuple(
        np.hstack([(stroke[:, :2] - centre) / extent * SIDE + SIDE / 2, stroke[:, 2:]])
        for stroke in ink.strokes
    )


def _towards(point: Sequence[float], other: Sequence[float], reach: float) -> QPointF:
    """The place ``reach`` from ``point`` on the way to ``other``, but never beyond half-way."""
    dx, dy = other[0] - point[0], other[1] - point[1]
    share = min(0.5, reach / (math.hypot(dx, dy) or 1.0))
    return QPointF(point[0] + share * dx, point[1] + share * dy)
