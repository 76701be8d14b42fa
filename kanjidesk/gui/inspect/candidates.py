"""The candidates with every method's score: as a list with template pictures, and as a bar chart."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QItemSelectionModel, QSize, Qt, Signal
from PySide6.QtGui import QColor, QIcon, QImage, QKeyEvent, QMouseEvent, QPixmap, QShowEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from kanjidesk.core.arrays import Floats
from kanjidesk.gui.i18n import mark, tr
from kanjidesk.gui.inspect.figure import ramp
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.matching.methods import METHODS

Scores = dict[str, list[float]]
SHORT_NAMES = {
    "fft": "FFT",
    "band": mark("Band"),
    "projection": mark("Proj."),
    "hierarchy": mark("Hier."),
    "pairwise": mark("Pair"),
    "contour": mark("Cont."),
}
BAR_COLOURS = ("#4868c8", "#249cb8", "#48b058", "#e8a018", "#d84830", "#9860c0")
PICTURE = 24
FIRST_SCORE = 2


def template_icon(picture: Floats) -> QIcon:
    rgba = np.empty((*picture.shape, 4), np.uint8)
    rgba[..., :3] = ramp(colors().text)[-1]
    rgba[..., 3] = picture.clip(0, 1) * 255
    pixmap = QPixmap.fromImage(
        QImage(rgba.data, picture.shape[1], len(picture), QImage.Format.Format_RGBA8888).copy()
    )
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon


class CandidateList(QTreeWidget):
    """A click chooses whom to inspect, Ctrl adds a second, and a double click or Enter picks."""

    chosen = Signal()
    picked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setHeaderLabels([tr("Template"), tr("Reader"), *(tr(SHORT_NAMES[name]) for name in METHODS)])
        self.setAccessibleName(tr("Candidates"))
        self.setToolTip(tr("Click to inspect, Ctrl-click for a second, double-click to use"))
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setIconSize(QSize(PICTURE, PICTURE))
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumSize(330, 80)
        header = self.header()
        header.setFont(japanese_font(11))
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        header.setMinimumSectionSize(30)
        header.setSectionsMovable(False)
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for column, width in enumerate((64, 50)):
            header.setSectionResizeMode(column, QHeaderView.ResizeMode.Fixed)
            header.resizeSection(column, width)
        self._rows: list[QTreeWidgetItem] = []
        self.itemSelectionChanged.connect(self._selection_changed)
        self.itemDoubleClicked.connect(self._pick)
        self._restyle()

    def sizeHint(self) -> QSize:
        return QSize(380, 130)

    def fill(self, texts: Sequence[str], confidences: Sequence[float]) -> None:
        """List these candidates. Typed ones come last, and have no confidence."""
        self.blockSignals(True)
        self.clear()
        self._rows = [QTreeWidgetItem(self, [text]) for text in texts]
        for row in self._rows:
            row.setSizeHint(0, QSize(0, PICTURE + 2))
            for column in range(1, self.columnCount()):
                row.setTextAlignment(column, Qt.AlignmentFlag.AlignCenter)
        for row, confidence in zip(self._rows, confidences, strict=False):
            row.setText(1, f"{confidence:.0%}")
        self.blockSignals(False)

    def selected(self) -> tuple[int, ...]:
        """The chosen places, in the order they were chosen."""
        return tuple(map(self.indexOfTopLevelItem, self.selectedItems()))

    def select(self, places: Sequence[int]) -> None:
        """Choose these places without a signal."""
        self.blockSignals(True)
        self.clearSelection()
        for place in places:
            self._rows[place].setSelected(True)
        self.setCurrentItem(self._rows[places[-1]], 0, QItemSelectionModel.SelectionFlag.NoUpdate)
        self.blockSignals(False)

    def show_templates(self, pictures: Floats) -> None:
        for row, picture in zip(self._rows, pictures, strict=True):
            row.setIcon(0, template_icon(picture))

    def show_scores(self, scores: Scores) -> None:
        """Each method's favourite is in bold."""
        bold = self.font()
        bold.setBold(True)
        for column, values in enumerate(scores.values(), FIRST_SCORE):
            for row, value in zip(self._rows, values, strict=True):
                row.setText(column, f"{value:.2f}")
                row.setForeground(column, QColor(colors().accent if value == max(values) else colors().muted))
                row.setFont(column, bold if value == max(values) else self.font())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and (row := self.currentItem()):
            self._pick(row)
        else:
            super().keyPressEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._restyle()

    def _restyle(self) -> None:
        # The pictures are drawn in the text's colour, which the usual strong highlight would drown.
        sheet = f"QTreeView::item:selected {{ background: {colors().accent_soft}; color: {colors().text}; }}"
        if sheet != self.styleSheet():
            self.setStyleSheet(sheet)

    def _pick(self, row: QTreeWidgetItem) -> None:
        self.picked.emit(self.indexOfTopLevelItem(row))

    def _selection_changed(self) -> None:
        if len(places := self.selected()) > 2:
            self.select((places[0], places[-1]))
        self.chosen.emit()


class ScoreChart(pg.PlotWidget):  # type: ignore[misc]
    """A group of bars for each candidate: the reader's confidence, then each method's similarity."""

    chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(tr("Chart"))
        self.setMinimumSize(200, 80)
        self.setFrameShape(pg.PlotWidget.Shape.StyledPanel)
        self.setMouseEnabled(x=False, y=False)
        self.hideButtons()
        self.setYRange(0, 1.04, padding=0)
        self.getAxis("left").setTicks([[(0, "0"), (0.5, "0.5"), (1, "1")]])
        self.getAxis("left").setStyle(tickFont=japanese_font(10))
        self.getAxis("left").setWidth(26)
        self.getAxis("bottom").setStyle(tickFont=japanese_font(14), tickLength=0, tickTextOffset=0)
        self.getAxis("bottom").setHeight(22)
        self.bars = pg.BarGraphItem(x=[0], height=[0], width=1, pen=pg.mkPen(None))
        self.addItem(self.bars)
        self._shown: tuple[Sequence[str], Sequence[float], Scores] = ((), (), {})

    def sizeHint(self) -> QSize:
        return QSize(380, 130)

    def show_scores(self, texts: Sequence[str], confidences: Sequence[float], scores: Scores) -> None:
        self._shown = texts, confidences, scores
        if self.isVisible():
            self._draw()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._draw()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place = round(self.getViewBox().mapSceneToView(self.mapToScene(event.position().toPoint())).x())
        if 0 <= place < len(self._shown[0]):
            self.chosen.emit(place)

    def _draw(self) -> None:
        texts, confidences, scores = self._shown
        self.setBackground(colors().paper)
        for side in ("left", "bottom"):
            self.getAxis(side).setPen(colors().line)
            self.getAxis(side).setTextPen(colors().text)
        series = [
            (tr(SHORT_NAMES[name]), colour, scores[name])
            for name, colour in zip(scores, BAR_COLOURS, strict=False)
        ]
        if confidences and scores:
            series.insert(0, (tr("Reader"), colors().muted, [*confidences, *[0] * len(texts)][: len(texts)]))
        # The title is rich text, and holds only our own words.
        key = (f'<span style="color: {colour}">■</span>&nbsp;{name}' for name, colour, _ in series)
        self.setTitle(" ".join(key), size="11px", color=colors().muted)
        self.plotItem.titleLabel.setMaximumHeight(18)
        self.plotItem.layout.setRowFixedHeight(0, 18)
        self.getAxis("bottom").setTicks([list(enumerate(texts))])
        self.bars.setVisible(bool(series))
        if series:
            width = 0.8 / len(series)
            offsets = (np.arange(len(series)) - (len(series) - 1) / 2) * width
            self.bars.setOpts(
                x=(offsets[:, None] + np.arange(len(texts))).ravel(),
                height=np.ravel([values for _, _, values in series]),
                width=width,
                brushes=[colour for _, colour, _ in series for _ in texts],
            )
            self.setXRange(-0.5, len(texts) - 0.5, padding=0)
