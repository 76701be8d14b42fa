"""A list of candidates with the terms that add up to each one's confidence."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.inspect.decision import OTHER, SOURCES, USER, Decision, percent
from kanjidesk.gui.theme import colors, japanese_font

ROW_HEIGHT = 24
TERMS = {source: column for column, source in enumerate(SOURCES, 1)}
SUM, CONFIDENCE = len(TERMS) + 1, len(TERMS) + 2
CONFIDENCE_WIDTH = 46


def signed(term: float) -> str:
    if math.isinf(term):
        return "−∞"
    return f"{term:+.2f}".replace("-", "−") if round(term, 2) else "0.00"


class DecisionList(QTreeWidget):
    """Only the sources that had a say get a column. Each one's favourite is in bold."""

    def __init__(self, first_width: int, more: Sequence[str] = ()) -> None:
        super().__init__()
        self.decision = Decision()
        self.rows: list[QTreeWidgetItem] = []
        self.setHeaderLabels(
            ["", *(tr(each.heading) for each in SOURCES.values()), tr("Sum"), tr("Conf."), *more]
        )
        tips = [tr(each.meaning) for each in SOURCES.values()]
        tips += [tr("The terms added up: the natural logarithm of the confidence"), tr("Confidence")]
        for column, tip in enumerate(tips, 1):
            self.headerItem().setToolTip(column, tip)
        self.setAccessibleName(tr("Candidates"))
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header = self.header()
        header.setFont(japanese_font(11))
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        header.setMinimumSectionSize(30)
        header.setSectionsMovable(False)
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for column, width in ((0, first_width), (CONFIDENCE, CONFIDENCE_WIDTH)):
            header.setSectionResizeMode(column, QHeaderView.ResizeMode.Fixed)
            header.resizeSection(column, width)
        self._restyle()

    def fill(self, decision: Decision, typed: Sequence[str] = ()) -> None:
        """List these candidates. Typed ones come last, and have no figures."""
        self.blockSignals(True)
        self.clear()
        self.decision, self.rows = decision, []
        figures, sources = japanese_font(12), decision.sources
        for text in (*(row.text for row in decision.rows), *typed):
            self.rows.append(item := QTreeWidgetItem([text]))
            item.setSizeHint(0, QSize(0, ROW_HEIGHT))
            for column in (*(TERMS[source] for source in sources), *range(SUM, self.columnCount())):
                item.setTextAlignment(column, Qt.AlignmentFlag.AlignCenter)
                item.setFont(column, figures)
        for item, row in zip(self.rows, decision.rows, strict=False):
            for source, term in row.rounded().items():
                item.setText(TERMS[source], signed(term))
            item.setText(SUM, signed(row.total))
            item.setText(CONFIDENCE, percent(row.confidence))
        self._mark_favourites()
        self.addTopLevelItems(self.rows)
        self.setHeaderHidden(not self.rows)
        self.arrange_columns()
        self.blockSignals(False)

    def columns(self) -> set[int]:
        """Those to show beside the first."""
        return {*(TERMS[source] for source in self.decision.sources), SUM, CONFIDENCE}

    def arrange_columns(self) -> None:
        shown = self.columns()
        for column in range(1, self.columnCount()):
            if self.isColumnHidden(column) == (column in shown):
                self.setColumnHidden(column, column not in shown)

    def mark_best(self, column: int, values: Sequence[float]) -> None:
        """None is marked if all are equal."""
        bold = japanese_font(12)
        bold.setBold(True)
        accent, muted = QColor(colors().accent), QColor(colors().muted)
        for item, value in zip(self.rows, values, strict=False):
            is_best = value == max(values) and value > min(values)
            item.setForeground(column, accent if is_best else muted)
            if is_best:
                item.setFont(column, bold)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._restyle()
            self._mark_favourites()

    def _mark_favourites(self) -> None:
        for source in self.decision.sources:
            terms = [round(row.terms.get(source, -math.inf), 2) for row in self.decision.rows]
            self.mark_best(TERMS[source], [0] * len(terms) if source in (OTHER, USER) else terms)

    def _restyle(self) -> None:
        # The pictures are drawn in the text's colour, which the usual strong highlight would drown.
        sheet = f"QTreeView::item:selected {{ background: {colors().accent_soft}; color: {colors().text}; }}"
        if sheet != self.styleSheet():
            self.setStyleSheet(sheet)
