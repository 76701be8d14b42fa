"""Under the character card: which of the user's strokes differ from the standard ones."""

from collections.abc import Iterable
from itertools import groupby
from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from kanjidesk.core.arrays import Floats
from kanjidesk.gui.card import PICTURE
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.theme import colors, label
from kanjidesk.gui.write.painting import fitted, paint_box, paint_numbers, paint_strokes
from kanjidesk.gui.write.stroke_tracker import SIDE
from kanjidesk.pen.ink import Ink

if TYPE_CHECKING:
    from kanjidesk.pen.explanation import Explanation


class _Picture(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.strokes: tuple[Floats, ...] = ()
        self.differing: set[int] = set()
        self.setFixedSize(PICTURE, PICTURE)
        self.setAccessibleName(tr("Your strokes"))

    def paintEvent(self, event: QPaintEvent) -> None:
        frame, theme = QRectF(self.rect()).adjusted(1.5, 1.5, -1.5, -1.5), colors()
        with QPainter(self) as painter:
            paint_box(painter, frame)
            painter.setClipRect(frame)
            for index, stroke in enumerate(self.strokes):
                color = theme.error if index in self.differing else theme.text
                paint_strokes(painter, frame, [stroke], color, weight=1.2)
            paint_numbers(painter, frame, [stroke / SIDE for stroke in self.strokes], theme.accent)


class StrokeFeedback(QWidget):
    """The user's numbered strokes, those that differ in red, and how they differ in words."""

    def __init__(self) -> None:
        super().__init__()
        self.picture = _Picture()
        self.words = label(wrap=True)
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 8, 0, 0)
        layout.setHorizontalSpacing(14)
        layout.addWidget(label(tr("Your strokes"), "heading"), 0, 0, 1, 2)
        layout.addWidget(self.picture, 1, 0, 2, 1)
        layout.addWidget(self.words, 1, 1)
        layout.setColumnStretch(1, 1)
        layout.setRowStretch(2, 1)

    def show_strokes(self, strokes: tuple[Floats, ...], explanation: "Explanation") -> None:
        matches = list(enumerate(explanation.strokes))
        differences = {
            tr("Out of order: {strokes}"): [i for i, match in matches if match.out_of_order],
            tr("Drawn backwards: {strokes}"): [i for i, match in matches if match.reversed],
            tr("Several strokes in one: {strokes}"): [i for i, match in matches if len(match.reference) > 1],
            tr("Extra: {strokes}"): [i for i, match in matches if not match.reference],
        }
        self.picture.strokes = fitted(Ink(strokes))
        self.picture.differing = {index for indices in differences.values() for index in indices}
        self.picture.update()
        differences[tr("Standard strokes not written: {strokes}")] = list(explanation.missing)
        lines = [text.format(strokes=_numbers(indices)) for text, indices in differences.items() if indices]
        self.words.setText("\n".join(lines) or tr("Order and direction are standard."))


def _numbers(indices: Iterable[int]) -> str:
    """Counted from 1, with runs drawn together: 1, 2, 5–9."""
    parts = []
    for _, pairs in groupby(enumerate(sorted(indices)), key=lambda pair: pair[1] - pair[0]):
        run = [str(index + 1) for _, index in pairs]
        parts += run if len(run) < 3 else [f"{run[0]}–{run[-1]}"]
    return ", ".join(parts)
