"""Two surfaces over the whole window, beside the glyph with a template slid over it."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QComboBox, QPushButton, QVBoxLayout, QWidget

from kanjidesk.core.errors import OutputError
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.inspect import saving, views
from kanjidesk.gui.inspect.controls import named, row
from kanjidesk.gui.inspect.figure import Figure
from kanjidesk.gui.inspect.findings import Finding
from kanjidesk.gui.inspect.sentences import figure as in_figures
from kanjidesk.gui.inspect.view_widget import ViewWidget
from kanjidesk.gui.messages import ErrorBar
from kanjidesk.gui.theme import colors, label
from kanjidesk.matching.fft import Correlation
from kanjidesk.matching.pictures import moved

GLYPH_SHARE = 0.22
"""Of the view's width."""
_SLIDES = {
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
}


class SlidingView(ViewWidget):
    """``shift`` is the (k, l) that is pointed at. While it is None, each template lies at its own peak."""

    def __init__(self) -> None:
        self.shift: tuple[int, int] | None = None
        self._glyphs: Figure | None = None
        super().__init__()
        self._glyphs = Figure()
        self.addItem(self._glyphs)
        self._glyphs.setZValue(1)
        self.viewport().setMouseTracking(True)

    def show_findings(self, findings: Sequence[Finding], message: str = "") -> None:
        self.shift = None
        super().show_findings(findings, message)
        self.setToolTip("")

    def room(self, area: QRectF) -> QRectF:
        return area.adjusted(int(GLYPH_SHARE * area.width()), 0, 0, 0)

    def redraw(self) -> None:
        super().redraw()
        self._draw_glyphs()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons():
            super().mouseMoveEvent(event)
        else:
            self._slide(self._shift_under(event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        self._slide(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step, relief = _SLIDES.get(Qt.Key(event.key())), self.findings[0].relief if self.findings else None
        if step and relief and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            most = np.array([relief.rows, relief.columns]) - 1
            self._slide(tuple(np.add(self.shift or relief.peak, step).clip(-most, most).tolist()))
        else:
            super().keyPressEvent(event)

    def _shift_under(self, point: QPointF) -> tuple[int, int] | None:
        for finding, figure in zip(self.findings, self.figures, strict=False):
            if finding.relief and figure.area.contains(point):
                view, origin = views.perspective(figure, finding.relief, self.camera)
                return view.shift_at(*(point - origin).toTuple())
        return None

    def _slide(self, shift: tuple[int, int] | None) -> None:
        if shift != self.shift:
            self.shift = shift
            self._draw_glyphs()

    def _draw_glyphs(self) -> None:
        if (layer := self._glyphs) is None:
            return
        layer.start(QRectF(self.viewport().rect()))
        if not self.findings:
            return
        width, height = self.room(layer.area).left(), self.figures[len(self.findings) - 1].area.bottom()
        step = height / len(self.findings)
        side = int(max(min(width - 24, step - 52), 16))
        for at, (finding, figure) in enumerate(zip(self.findings, self.figures, strict=False)):
            why, relief = finding.explanation, finding.relief
            assert isinstance(why, Correlation) and relief
            (down, right), (glyph, template) = self.shift or relief.peak, finding.pictures
            slid = moved(template, np.array([right / relief.columns, down / relief.rows]) * len(template))
            tile = QRectF(int((width - side) / 2), int(at * step + (step - side - 40) / 2), side, side)
            layer.overlay(tile, glyph, [(slid, views.pair_colours()[at])])
            value = why.surface[down + relief.rows - 1, right + relief.columns - 1]
            value = why.similarity if (down, right) == relief.peak else value
            x, words = tile.center().x(), f"{finding.text}: Φ = {in_figures(value)}"
            layer.text(words, x, tile.bottom() + 13, colors().text, size=13)
            layer.text(views.shift_words(down, right), x, tile.bottom() + 31)
            view, origin = views.perspective(figure, relief, self.camera)
            spot = QPointF(*view.point_at(down, right, float(value))) + origin
            if self.shift and figure.area.contains(spot):
                for colour, size in ((colors().paper, 12), (colors().text, 8)):
                    layer.dots(np.array([spot.toTuple()]), [colour], size)


class Enlarged(QWidget):
    """Lies over a window, whose other widgets are disabled meanwhile so that no key reaches them unseen."""

    chosen = Signal()
    closed = Signal()

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.hide()
        self.setAutoFillBackground(True)
        self._window = window
        self._covered: list[QWidget] = []
        self._focus: QWidget | None = None
        self.view = SlidingView()
        self.pair = named(QComboBox(), tr("First candidate")), named(QComboBox(), tr("Second candidate"))
        for box in self.pair:
            box.activated.connect(self._choose)
        self.png, self.csv = QPushButton(tr("Save as PNG…")), QPushButton(tr("Save as CSV…"))
        self.back = QPushButton(tr("Close (Esc)"))
        self.png.clicked.connect(self._save_png)
        self.csv.clicked.connect(self._save_csv)
        self.back.clicked.connect(self.dismiss)
        hint = label(tr("Point at a surface to slide the templates. Drag to turn both."), "muted")
        hint.setMinimumWidth(1)
        layout = QVBoxLayout(self)
        self.errors = ErrorBar()
        layout.addWidget(self.errors)
        layout.addWidget(row(*self.pair, hint, None, self.png, self.csv, self.back))
        layout.addWidget(self.view, 1)

    def places(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(box.currentIndex() for box in self.pair))

    def offer(self, texts: Sequence[str], places: Sequence[int]) -> None:
        for box, place in zip(self.pair, (places[0], places[-1]), strict=True):
            box.clear()
            box.addItems(texts)
            box.setCurrentIndex(place)

    def cover(self) -> None:
        self._focus = self._window.focusWidget()
        others = self._window.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly)
        self._covered = [
            each for each in others if each is not self and each.isEnabled() and not each.isWindow()
        ]
        self._window.installEventFilter(self)
        self.setGeometry(self._window.rect())
        self.show()
        self.raise_()
        self.view.setFocus()
        for each in self._covered:
            each.setEnabled(False)

    def dismiss(self) -> None:
        if self.isHidden():
            return
        self._window.removeEventFilter(self)
        for each in self._covered:
            each.setEnabled(True)
        if self._focus:
            self._focus.setFocus()
        self.hide()
        self.view.show_findings([])
        self.closed.emit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self.setGeometry(self._window.rect())
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.dismiss()

    def _choose(self) -> None:
        self.chosen.emit()

    def _save_png(self) -> None:
        self._save(partial(saving.ask_png, self.view, "surfaces"))

    def _save_csv(self) -> None:
        if self.view.findings:
            self._save(partial(saving.ask_csv, self, self.view.findings))

    def _save(self, ask: Callable[[], None]) -> None:
        """The window's own error bar is covered."""
        try:
            ask()
        except OutputError as error:
            self.errors.show_error(error)
