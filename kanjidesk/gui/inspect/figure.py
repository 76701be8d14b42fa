"""A pyqtgraph scene in pixel coordinates, with the few marks that the inspector's views are made of."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QPainter, QPen, QPixmap
from PySide6.QtWidgets import (
    QGraphicsItem,
    QGraphicsPixmapItem,
    QGraphicsRectItem,
    QGraphicsSimpleTextItem,
    QGraphicsTextItem,
)

from kanjidesk.core.arrays import Coverage, Floats
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.matching.relief import PALETTE, Lines

Colour = str | tuple[int, int, int]
CAPTION = 17
"""Pixels under a tile for its name."""
GAP = 6
TILE_ROOM = 64
"""The most pixels between square tiles, into which their captions may reach."""
LEAST_ASIDE = 90
"""Pixels. In fewer, a heading's aside would be cut to nothing."""
GLYPH_TONE, OVER_PAPER = 0.45, 0.45
"""The strength of a glyph under an overlay, and of the overlay where the glyph has no ink."""


def ramp(full: str) -> Floats:
    """A colour table from the paper's colour to this one."""
    return _ramp(colors().paper, full)


@lru_cache(maxsize=32)
def _ramp(paper: str, full: str) -> Floats:
    ends = (np.array(QColor(colour).getRgb(), float)[:3] for colour in (paper, full))
    return np.linspace(*ends, 256)  # type: ignore[call-overload,no-any-return]


def overlaid(glyph: Floats, layers: Sequence[tuple[Floats, str]]) -> Coverage:
    """RGB of a glyph in grey, with pictures laid over it in colours through which it still shows."""
    ink, strong = glyph.clip(0, 1)[..., None], ramp(colors().text)
    rgb = strong[0] + GLYPH_TONE * ink * (strong[-1] - strong[0])
    for values, colour in layers:
        opacity = values.clip(0, 1)[..., None] * (OVER_PAPER + (1 - OVER_PAPER) * ink)
        rgb += opacity * (ramp(colour)[-1] - rgb)
    return np.asarray(rgb, np.uint8)


def tiles(area: QRectF, columns: int, rows: int = 1, *, square: bool = True) -> list[QRectF]:
    """A grid of rectangles, row by row, centred in the area with room for a caption under each."""
    step = area.width() / columns
    width, height = max(step - GAP, 8), max(area.height() / rows - CAPTION - 2, 8)
    if square:
        width = height = int(min(width, height))
        step = min(step, width + TILE_ROOM)
    left = area.center().x() - step * columns / 2 + (step - width) / 2
    top = area.center().y() - rows * (height + CAPTION + 2) / 2
    return [
        QRectF(int(left + column * step), int(top + row * (height + CAPTION + 2)), width, height)
        for row in range(rows)
        for column in range(columns)
    ]


@lru_cache(maxsize=128)
def _pen(colour: Colour, width: float) -> QPen:
    pen: QPen = pg.mkPen(colour, width=width)
    return pen


class Strokes(pg.GraphicsObject):  # type: ignore[misc]
    """Segments in several colours. A PlotCurveItem for each colour would take ten times as long to set up."""

    def __init__(self, bounds: QRectF, groups: Sequence[tuple[Floats, Colour]], width: float) -> None:
        self._bounds = bounds
        super().__init__()
        self._paths = [
            (pg.arrayToQPath(*segments.reshape(-1, 2).T, "pairs", False), _pen(colour, width))
            for segments, colour in groups
            if len(segments)
        ]

    def boundingRect(self) -> QRectF:
        return self._bounds

    def paint(self, painter: QPainter, *_: object) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for path, pen in self._paths:
            painter.setPen(pen)
            painter.drawPath(path)


class Figure(pg.ViewBox):  # type: ignore[misc]
    """One area of a view, whose units are that view's pixels. Marks are cut off at its edges."""

    def __init__(self) -> None:
        super().__init__(enableMouse=False, enableMenu=False, invertY=True, defaultPadding=0)
        self.area = QRectF()
        self._marks: list[QGraphicsItem] = []

    def addItem(self, item: QGraphicsItem) -> None:
        """A ViewBox's own would track the item's bounds, which takes longer than drawing it."""
        item.setParentItem(self.childGroup)
        self._marks.append(item)

    def clear(self) -> None:
        for item in self._marks:
            self.scene().removeItem(item)
        self._marks = []

    def start(self, area: QRectF) -> None:
        """Wipe the figure and move it here."""
        self.clear()
        if area == self.area:
            return
        self.area = area
        self.setGeometry(area)
        # A ViewBox counts half a pixel of border in its size.
        self.setRange(area.adjusted(0, 0, 0.5, 0.5), padding=0)

    def text(
        self,
        text: str,
        x: float,
        y: float,
        colour: str | None = None,
        *,
        size: int = 11,
        align: float = 0.5,
        width: float | None = None,
    ) -> float:
        """Plain text centred on y, and return its right edge. ``align`` runs from 0, left, to 1, right."""
        font = japanese_font(size)
        if width is not None:
            text = QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideRight, width)
        item = QGraphicsSimpleTextItem(text)
        item.setFont(font)
        item.setBrush(QColor(colour or colors().muted))
        bounds = item.boundingRect()
        item.setPos(round(x - align * bounds.width()), round(y - bounds.height() / 2))
        self.addItem(item)
        return item.x() + bounds.width()

    def heading(self, title: str, note: str, left: float = 8, aside: str = "") -> QRectF:
        """Two lines at the top, with ``aside`` in what room the first has. Returns the area under them."""
        x, y, right = self.area.left() + left, self.area.top(), self.area.right() - 6
        end = self.text(title, x, y + 13, colors().text, size=13, align=0, width=right - x) + 10
        if right - end > LEAST_ASIDE:
            self.text(aside, end, y + 14, align=0, width=right - end)
        self.text(note, x, y + 30, align=0, width=right - x)
        return self.area.adjusted(6, 43, -6, -2)

    def footnote(self, text: str, size: int) -> float:
        """Wrapped text along the bottom of the figure. Returns its top."""
        item = QGraphicsTextItem()
        item.setFont(japanese_font(size))
        item.setDefaultTextColor(QColor(colors().text))
        item.document().setDocumentMargin(3)
        item.setPlainText(text)
        item.setTextWidth(self.area.width() - 10)
        item.setPos(self.area.left() + 5, int(self.area.bottom() - item.boundingRect().height()))
        self.addItem(item)
        return item.y()

    def caption(self, tile: QRectF, text: str) -> None:
        edge = min(tile.center().x() - self.area.left(), self.area.right() - tile.center().x())
        room = min(tile.width() + TILE_ROOM, 2 * edge) - 2
        self.text(text, tile.center().x(), tile.bottom() + CAPTION / 2 + 1, width=room)

    def frame(self, tile: QRectF) -> None:
        item = QGraphicsRectItem(tile)
        item.setPen(pg.mkPen(colors().line))
        self.addItem(item)

    def picture(
        self, tile: QRectF, values: Floats, caption: str = "", table: Floats | None = None, top: float = 0
    ) -> None:
        """An array from 0 to ``top`` or its highest value, by default as ink."""
        levels = (values * (255 / max(float(values.max()), top, 1e-9))).clip(0, 255).astype(np.uint8)
        rgb = (ramp(colors().text) if table is None else table).astype(np.uint8)[levels]
        item = pg.ImageItem(rgb, axisOrder="row-major", levels=None, autoLevels=False)
        item.setRect(tile)
        self.addItem(item)
        self.frame(tile)
        if caption:
            self.caption(tile, caption)

    def overlay(self, tile: QRectF, glyph: Floats, layers: Sequence[tuple[Floats, str]]) -> None:
        item = pg.ImageItem(overlaid(glyph, layers), axisOrder="row-major", levels=None, autoLevels=False)
        item.setRect(tile)
        self.addItem(item)
        self.frame(tile)

    def image(self, tile: QRectF, image: QImage) -> None:
        image.setDevicePixelRatio(image.width() / tile.width())
        item = QGraphicsPixmapItem(QPixmap.fromImage(image))
        item.setShapeMode(QGraphicsPixmapItem.ShapeMode.BoundingRectShape)
        item.setPos(tile.topLeft())
        self.addItem(item)

    def segments(self, segments: Floats, colour: Colour, width: float = 1) -> None:
        """Straight lines (n, 2, 2)."""
        self.addItem(Strokes(self.area, [(segments, colour)], width))

    def lines(self, lines: Lines, width: float, origin: QPointF) -> None:
        """Part of a surface's plot, in the colours of its heights."""
        segments = lines.segments + origin.toTuple()
        groups = [(segments[lines.levels == level], colour) for level, colour in enumerate(PALETTE)]
        self.addItem(Strokes(self.area, groups, width))

    def curve(self, tile: QRectF, values: Floats, top: float, colour: Colour) -> None:
        """Values from 0 to ``top`` across a tile."""
        x = np.linspace(tile.left(), tile.right(), len(values))
        y = tile.bottom() - values * (tile.height() - 3) / max(top, 1e-9)
        self.addItem(pg.PlotCurveItem(x, y, pen=pg.mkPen(colour, width=1.5), antialias=True))

    def dots(self, points: Floats, colours: Sequence[Colour | None], size: float) -> None:
        """Discs, or rings where the colour is None."""
        pens = [pg.mkPen(colour or colors().muted) for colour in colours]
        brushes = [pg.mkBrush(colour) for colour in colours]
        item = pg.ScatterPlotItem(
            pos=points, size=size, pen=pens, brush=brushes, pxMode=False, antialias=True
        )
        self.addItem(item)
