"""The reading of a line, each character under its ink, and the gestures that mend it."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.gui.write.painting import box_transform
from kanjidesk.gui.write.pen_surface import PenSurface
from kanjidesk.gui.write.stroke_tracker import Sample, Tracker

# Pixels.
HEIGHT = 40
NARROWEST = 30  # of a chip, while there is room
DRAG = 12  # a shorter move is a tap
FRAME = 260  # that count as the side of a box, for the tracker
LARGEST_TYPE = 25


class Chip(NamedTuple):
    number: int
    """Of the character in the line."""
    text: str
    left: float
    right: float
    doubtful: bool


def spread_out(chips: Sequence[Chip], width: float) -> list[Chip]:
    """In order from left to right, none over another, each as near to its place as that allows."""
    least = min(NARROWEST, width / max(len(chips), 1))
    middles = [(chip.left + chip.right) / 2 for chip in chips]
    for n in range(len(chips)):
        middles[n] = max(middles[n], middles[n - 1] + least if n else least / 2)
    for n in reversed(range(len(chips))):
        middles[n] = min(middles[n], middles[n + 1] - least if n + 1 < len(chips) else width - least / 2)
    spread = []
    for n, (chip, middle) in enumerate(zip(chips, middles, strict=True)):
        room = min(
            (abs(middle - other) for other in middles[max(n - 1, 0) : n] + middles[n + 1 : n + 2]),
            default=width,
        )
        half = min(max(chip.right - chip.left, least), room) / 2
        spread.append(chip._replace(left=middle - half, right=middle + half))
    return spread


class ReadingStrip(PenSurface):
    """Tap a character to take it up. A stroke along several joins them; an upright one cuts."""

    tapped = Signal(int)
    joined = Signal(int, int)
    cut = Signal(int, float)
    """Which character, and how far from the left."""

    def __init__(self, tracker: Tracker) -> None:
        super().__init__(tracker=tracker)
        self.chips: list[Chip] = []
        self._current: int | None = None
        self.setFixedHeight(HEIGHT)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName(tr("Reading of your line"))
        self._hint = tr(
            "Tap a character for its candidates. Stroke along two to join them, or up through one to cut it."
        )
        self.setToolTip(self._hint)

    def show_chips(self, chips: Sequence[Chip], current: int | None) -> None:
        self.chips, self._current = spread_out(chips, self.width()), current
        self.setAccessibleDescription("".join(chip.text for chip in chips))
        self.update()

    def frame(self) -> QRectF:
        return QRectF(0, 0, FRAME, FRAME)

    def stroke_ended(self, samples: list[Sample]) -> None:
        self.update()
        if not (samples and self.chips) or samples[0].erasing:
            return
        gesture = self._gesture(samples)
        first, last = self._nearest(gesture.p1()), self._nearest(gesture.p2())
        if gesture.length() < DRAG:
            if first.left - DRAG <= gesture.x1() <= first.right + DRAG:
                self.tapped.emit(first.number)
        elif abs(gesture.dy()) > abs(gesture.dx()):
            self.cut.emit(self._nearest(gesture.center()).number, gesture.center().x())
        elif first != last:
            self.joined.emit(*sorted((first.number, last.number)))

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = colors()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if not self.chips:
                painter.setPen(QColor(theme.muted))
                painter.drawText(
                    self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self._hint
                )
            for chip in self.chips:
                frame = QRectF(chip.left + 1, 2.5, chip.right - chip.left - 2, HEIGHT - 4)
                line, fill = (
                    (theme.warning, theme.warning_soft) if chip.doubtful else (theme.line, theme.paper)
                )
                if chip.number == self._current:
                    line, fill = theme.accent, theme.accent_soft
                painter.setPen(QColor(line))
                painter.setBrush(QColor(fill))
                painter.drawRoundedRect(frame, 6, 6)
                painter.setPen(QColor(theme.text))
                painter.setFont(japanese_font(min(LARGEST_TYPE, int(frame.width()) - 1)))
                painter.drawText(frame.translated(0, -2), Qt.AlignmentFlag.AlignCenter, chip.text)
            if (live := self._live()) and (gesture := self._gesture(live)).length() >= DRAG:
                painter.setPen(QPen(QColor(theme.accent), 3, c=Qt.PenCapStyle.RoundCap))
                painter.drawLine(gesture)

    def _gesture(self, samples: list[Sample]) -> QLineF:
        """From where a stroke began to where it is, in pixels."""
        first, last = samples[0], samples[-1]
        return box_transform(self.frame()).map(QLineF(first.x, first.y, last.x, last.y))

    def _nearest(self, place: QPointF) -> Chip:
        return min(self.chips, key=lambda chip: max(chip.left - place.x(), place.x() - chip.right))
