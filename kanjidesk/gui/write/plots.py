"""The pen inspector's pyqtgraph plots. Each draws itself afresh, in the theme's colours, when given data."""

from collections.abc import Mapping, Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QWheelEvent

from kanjidesk.core.arrays import Floats, Mask
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.gui.write.stroke_tracker import SIDE

Ticks = Sequence[tuple[float, str]]


def is_far(values: Floats, mean: Floats, sigma: Floats) -> Mask:
    return np.abs(values - mean) > 2 * sigma


class Plot(pg.PlotWidget):  # type: ignore[misc]
    """A plot to look at, not to pan or zoom."""

    def __init__(self, name: str, height: int) -> None:
        super().__init__(background=None, enableMenu=False)
        self.setMouseEnabled(False, False)
        self.setAntialiasing(True)
        self.hideButtons()
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName(name)
        self.setFixedHeight(height)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # so that the panel scrolls

    def show_scores(self, scores: Mapping[str, float]) -> None:
        """One bar from 0 to 1 for each name, from the top down."""
        rows, theme = np.arange(len(scores)), colors()
        self._reset(left=list(enumerate(scores)))
        self.getAxis("left").setStyle(tickLength=0)
        self.getAxis("left").setPen(None)
        for widths, color in ((np.ones(len(scores)), theme.line), (list(scores.values()), theme.accent)):
            self.addItem(
                pg.BarGraphItem(x0=0, y=rows, width=widths, height=0.45, brush=color, pen=(0, 0, 0, 0))
            )
        for row, score in enumerate(scores.values()):
            self._text(f"{score:.2f}", 1.02, row, theme.text, anchor=(0, 0.5))
        self.invertY()
        self.setRange(xRange=(0, 1.22), yRange=(-0.6, len(scores) - 0.4), padding=0)

    def show_outline(self, curve: Floats, outline: Floats) -> None:
        """The joined ink, and what some of its terms make of it."""
        self._reset()
        self._line(curve, colors().line, 2.5)
        self._line(outline, colors().accent, 2)
        self._fit(np.vstack([curve, outline], dtype=float), 0.03)

    def show_terms(self, k: Floats, values: Floats, mean: Floats, sigma: Floats, ticks: Ticks) -> None:
        """The ink's value of each term against the candidate's μ ± σ. Values beyond 2σ stand out."""
        theme = colors()
        self._reset(left=ticks, bottom=[(int(each), f"{each:.0f}".replace("-", "−")) for each in k[::2]])
        self.getAxis("left").setWidth(34)
        shade = QColor(theme.accent)
        shade.setAlphaF(0.28)
        band = pg.BarGraphItem(x=k, y=mean, width=0.6, height=2 * sigma, brush=shade, pen=(0, 0, 0, 0))
        self.addItem(band)
        self.addItem(pg.ErrorBarItem(x=k, y=mean, width=0.6, pen=pg.mkPen(theme.accent, width=1.5)))
        brushes = [QColor(theme.error if far else theme.text) for far in is_far(values, mean, sigma)]
        self.addItem(pg.ScatterPlotItem(k, values, size=6, brush=brushes, pen=None))
        heights = np.r_[values, ticks[0][0], ticks[-1][0]]
        self.setRange(xRange=(k[0] - 0.6, k[-1] + 0.6), padding=0)
        self.setRange(yRange=(float(heights.min()), float(heights.max())), padding=0.14)

    def show_strokes(self, strokes: Sequence[Floats]) -> None:
        """The ink with each stroke's number where it starts."""
        self._reset()
        for number, stroke in enumerate(strokes, 1):
            self._line(stroke / SIDE, colors().text, 2)
            self._text(
                str(number), stroke[0, 0] / SIDE, stroke[0, 1] / SIDE, colors().accent, anchor=(0.8, 0.8)
            )
        self._fit(np.vstack([stroke[:, :2] for stroke in strokes]) / SIDE, 0.12)

    def _reset(self, left: Ticks = (), bottom: Ticks = ()) -> None:
        self.clear()
        for side, ticks in (("left", left), ("bottom", bottom)):
            self.showAxis(side, bool(ticks))
            axis = self.getAxis(side)
            axis.setTicks([list(ticks)])
            axis.setStyle(tickFont=japanese_font(11), tickLength=3, hideOverlappingLabels=False)
            axis.setPen(colors().line)
            axis.setTextPen(colors().muted)

    def _line(self, points: Floats, color: str, width: float) -> None:
        self.addItem(pg.PlotCurveItem(*points[:, :2].T, pen=pg.mkPen(color, width=width), antialias=True))

    def _text(self, text: str, x: float, y: float, color: str, anchor: tuple[float, float]) -> None:
        item = pg.TextItem(text, color, anchor=anchor)
        item.setFont(japanese_font(11))
        item.setPos(x, y)
        self.addItem(item)

    def _fit(self, points: Floats, padding: float) -> None:
        centre, half = (points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points, axis=0).clip(0.1) / 2
        x_range, y_range = zip(centre - half, centre + half, strict=True)
        self.invertY()
        self.setAspectLocked()
        self.setRange(xRange=x_range, yRange=y_range, padding=padding)
