"""The choice of method, its settings and the template font."""

from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFileDialog,
    QHBoxLayout,
    QSizePolicy,
    QSpinBox,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from kanjidesk.core.fonts import SANS, SERIF
from kanjidesk.gui.i18n import mark, tr
from kanjidesk.gui.inspect.findings import DIFFERENCE
from kanjidesk.gui.inspect.template_choice import Choice
from kanjidesk.gui.theme import label
from kanjidesk.matching.band import HIGHEST
from kanjidesk.matching.matcher import Settings

TITLES = {
    "fft": mark("FFT correlation"),
    "band": mark("Band correlation"),
    "projection": mark("Projection spectra"),
    "hierarchy": mark("Hierarchical matching"),
    "pairwise": mark("Pairwise correlation"),
    "contour": mark("Contour matching"),
    DIFFERENCE: mark("Where two differ"),
}
MOST_SAMPLES = 128
OWN = "own"
"""Stands for the document's impressions among the fonts' paths."""

W = TypeVar("W", bound=QWidget)


def named(widget: W, name: str) -> W:
    """Give a widget that has no label a name, for the pointer and for screen readers."""
    widget.setAccessibleName(name)
    widget.setToolTip(name)
    return widget


def row(*widgets: QWidget | None) -> QWidget:
    """Widgets side by side. None takes up the spare room."""
    holder = QWidget()
    layout = QHBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(5)
    for widget in widgets:
        if widget is None:
            layout.addStretch()
        else:
            layout.addWidget(widget)
    return holder


def stack(holder: QWidget, *widgets: QWidget, spacing: int = 4) -> QVBoxLayout:
    """Fill a widget with others, one under another."""
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    for widget in widgets:
        layout.addWidget(widget)
    return layout


class Controls(QWidget):
    changed = Signal()

    def __init__(self, *buttons: QWidget) -> None:
        super().__init__()
        self.method = self._combo(tr("Method"), {tr(title): name for name, title in TITLES.items()})
        fonts = {tr("Document"): OWN, tr("Nearest font"): ""}
        fonts |= {tr("Gothic"): str(SANS), tr("Minchō"): str(SERIF)}
        self.template_font = self._combo(tr("Templates"), fonts | {tr("Other font…"): None})
        # A font's long name must not widen the window.
        self.template_font.setMinimumContentsLength(8)
        self.template_font.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self._font_index = 0

        self.rows, self.columns = QSpinBox(), QSpinBox()
        for box, name in ((self.rows, tr("Rows sampled, M")), (self.columns, tr("Columns sampled, N"))):
            box.setRange(1, MOST_SAMPLES)
            box.setValue(Settings().samples[0])
            self._live(box, name)
        self.side_by_side = QCheckBox(tr("Side by side"))

        self.designed = self._check(tr("Automatic"), tr("Design the pass band from the font"), on=True)
        self.low, self.high = QDoubleSpinBox(), QDoubleSpinBox()
        limits = (tr("Lowest frequency, in cycles per frame"), tr("Highest frequency, in cycles per frame"))
        for limit, name, value in zip((self.low, self.high), limits, (2, 10), strict=True):
            limit.setDecimals(1)
            limit.setSingleStep(0.5)
            limit.setRange(0, HIGHEST)
            limit.setValue(value)
            # Touching a limit is asking for it.
            limit.valueChanged.connect(self._limit_changed)
            self._live(limit, name)
        kinds = {tr("Complex"): "complex", tr("Power"): "power", tr("Amplitude"): "amplitude"}
        self.band_type = self._combo(tr("Kind of spectrum"), kinds)

        self.diagonals = self._check(tr("Diagonals"), tr("Project in four directions, not two"), on=True)
        self.correct_width = self._check(tr("Line width"), tr("Correct the spectra for line width"), on=True)
        matched = {tr("Spectra"): "spectra", tr("Profiles"): "profiles", tr("Stretched"): "stretched"}
        self.matched = self._combo(tr("What is matched"), matched)
        self.cost = self._combo(tr("Local cost"), {"|Δl| + |Δθ|": "sum", "|Δl| × |Δθ|": "product"})

        self._rows = {
            "fft": row(label(tr("Samples")), self.rows, label("×"), self.columns, None, self.side_by_side),
            "band": row(self.designed, self.low, label("–"), self.high, None, self.band_type),
            "projection": row(self.matched, self.diagonals, self.correct_width, None),
            "contour": row(label(tr("Local cost")), self.cost, None),
        }
        self._pages = QStackedWidget()
        for page in self._rows.values():
            self._pages.addWidget(page)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.method.currentIndexChanged.connect(self._show_settings)
        self.template_font.activated.connect(self._font_activated)
        stack(self, row(self.method, self.template_font, *buttons), self._pages)

    def settings(self) -> Settings:
        low, high = sorted((self.low.value(), self.high.value()))
        return Settings(
            samples=(self.rows.value(), self.columns.value()),
            band_type=self.band_type.currentData(),
            band=None if self.designed.isChecked() else (low, high),
            directions=4 if self.diagonals.isChecked() else 2,
            spectra=self.matched.currentData() != "profiles",
            correct_width=self.correct_width.isChecked(),
            stretch=self.matched.currentData() == "stretched",
            cost=self.cost.currentData(),
        )

    def show_designed_band(self, low: float, high: float) -> None:
        """While the band is automatic the limits follow it, so that a change starts from what is shown."""
        if self.designed.isChecked():
            for limit, value in ((self.low, low), (self.high, high)):
                limit.blockSignals(True)
                limit.setValue(value)
                limit.blockSignals(False)

    def choice(self) -> Choice:
        chosen = self.template_font.currentData()
        return Choice() if chosen == OWN else Choice(False, Path(chosen) if chosen else None)

    def use_font(self, path: Path) -> None:
        fonts = self.template_font
        if fonts.findData(str(path)) < 0:
            fonts.insertItem(fonts.count() - 1, path.stem, str(path))
        self._font_index = fonts.findData(str(path))
        fonts.setCurrentIndex(self._font_index)

    def _font_activated(self, index: int) -> None:
        if self.template_font.itemData(index) is not None:
            self._font_index = index
            return
        self.template_font.setCurrentIndex(self._font_index)
        path, _ = QFileDialog.getOpenFileName(self, tr("Template font"), "", tr("Fonts (*.ttf *.otf *.ttc)"))
        if path:
            self.use_font(Path(path))

    def _show_settings(self) -> None:
        """A view that has none gets their room."""
        if page := self._rows.get(self.method.currentData()):
            self._pages.setCurrentWidget(page)
        self._pages.setVisible(page is not None)

    def _limit_changed(self) -> None:
        self.designed.setChecked(False)

    def _announce(self) -> None:
        self.changed.emit()

    def _live(self, box: QSpinBox | QDoubleSpinBox, name: str) -> None:
        named(box, name)
        box.setAlignment(Qt.AlignmentFlag.AlignRight)
        box.valueChanged.connect(self._announce)

    def _combo(self, name: str, choices: dict[str, Any]) -> QComboBox:
        combo = named(QComboBox(), name)
        for text, value in choices.items():
            combo.addItem(text, value)
        combo.currentIndexChanged.connect(self._announce)
        return combo

    def _check(self, text: str, tip: str, *, on: bool) -> QCheckBox:
        box = QCheckBox(text)
        box.setToolTip(tip)
        box.setChecked(on)
        box.toggled.connect(self._announce)
        return box
