"""The candidates as a list, with their templates and what decided or each method's score, and as a chart."""

from collections.abc import Sequence
from html import escape

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QItemSelectionModel, QSize, Qt, Signal
from PySide6.QtGui import QIcon, QImage, QKeyEvent, QMouseEvent, QPixmap, QShowEvent
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from kanjidesk.core.arrays import Floats
from kanjidesk.gui.i18n import mark, tr
from kanjidesk.gui.inspect import sentences
from kanjidesk.gui.inspect.decision_list import CONFIDENCE, DecisionList
from kanjidesk.gui.inspect.figure import ramp
from kanjidesk.gui.inspect.findings import Scores
from kanjidesk.gui.inspect.template_choice import Pictures
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.matching.methods import METHODS

SHORT_NAMES = {
    "fft": "FFT",
    "band": mark("Band"),
    "projection": mark("Proj."),
    "hierarchy": mark("Hier."),
    "pairwise": mark("Pair"),
    "contour": mark("Cont."),
}
BAR_COLOURS = ("#4868c8", "#249cb8", "#48b058", "#e8a018", "#d84830", "#9860c0")
PICTURE, FIRST_WIDTH = 22, 54
FIRST_SCORE = CONFIDENCE + 1
OWN_TINT = 0.16
"""Of the ground behind a template that is the document's own."""


def template_icon(picture: Floats, *, is_own: bool) -> QIcon:
    rgba = np.empty((*picture.shape, 4), np.uint8)
    rgba[..., :3] = ramp(colors().good if is_own else colors().text)[-1]
    rgba[..., 3] = picture.clip(OWN_TINT * is_own, 1) * 255
    pixmap = QPixmap.fromImage(
        QImage(rgba.data, picture.shape[1], len(picture), QImage.Format.Format_RGBA8888).copy()
    )
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon


class CandidateList(DecisionList):
    """A click chooses whom to inspect, Ctrl adds a second, and a double click or Enter picks."""

    chosen = Signal()
    picked = Signal(int)

    def __init__(self) -> None:
        super().__init__(FIRST_WIDTH, [tr(SHORT_NAMES[name]) for name in METHODS])
        self._shows_scores = False
        self.setToolTip(tr("Click to inspect, Ctrl-click for a second, double-click to use"))
        self.setIconSize(QSize(PICTURE, PICTURE))
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.setMinimumSize(330, 80)
        self.itemSelectionChanged.connect(self._selection_changed)
        self.itemDoubleClicked.connect(self._pick)

    def sizeHint(self) -> QSize:
        return QSize(380, 130)

    def list_scores(self, wanted: bool) -> None:
        """Show the methods' similarities, or else what decided."""
        self._shows_scores = wanted
        self.arrange_columns()

    def columns(self) -> set[int]:
        if self.decision.rows and not self._shows_scores:
            return super().columns()
        return {*range(CONFIDENCE if self.decision.rows else FIRST_SCORE, self.columnCount())}

    def selected(self) -> tuple[int, ...]:
        """The chosen places, in the order they were chosen."""
        return tuple(map(self.indexOfTopLevelItem, self.selectedItems()))

    def select(self, places: Sequence[int]) -> None:
        """Choose these places without a signal."""
        self.blockSignals(True)
        self.clearSelection()
        for place in places:
            self.rows[place].setSelected(True)
        self.setCurrentItem(self.rows[places[-1]], 0, QItemSelectionModel.SelectionFlag.NoUpdate)
        self.blockSignals(False)

    def show_templates(self, pictures: Pictures) -> None:
        for row, picture, count in zip(self.rows, pictures.templates, pictures.counts, strict=True):
            row.setIcon(0, template_icon(picture, is_own=count > 0))
            row.setToolTip(0, f"<p>{escape(sentences.about_template(count, pictures.font.name))}</p>")

    def show_scores(self, scores: Scores) -> None:
        for column, values in enumerate(scores.values(), FIRST_SCORE):
            for row, value in zip(self.rows, values, strict=True):
                row.setText(column, sentences.figure(value))
                row.setFont(column, japanese_font(12))
            self.mark_best(column, [round(value, 2) for value in values])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and (row := self.currentItem()):
            self._pick(row)
        else:
            super().keyPressEvent(event)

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
