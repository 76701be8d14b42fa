"""The wide, ruled writing area with its reading. It decides when the reading goes into the text."""

from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from kanjidesk.core.arrays import Floats
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.theme import colors
from kanjidesk.gui.write.canvas import Canvas
from kanjidesk.gui.write.draft import Draft
from kanjidesk.gui.write.line import Line
from kanjidesk.gui.write.painting import MARGIN, box_transform, fitted, paint_paper, paint_strokes
from kanjidesk.gui.write.reading_strip import Chip, ReadingStrip
from kanjidesk.gui.write.scratching import scratched_out
from kanjidesk.gui.write.stroke_tracker import SIDE, Tracker
from kanjidesk.pen.ink import MAX_LINE_STROKES, Ink

RULES = (0.28, 0.72)  # of the height
SHADE = 0.07  # opacity of the tint that shows where each character is cut
FULL_EMS = 1.3  # the area is full with less room than this at the right
KEPT_BACK = 2  # characters that stay when it is, since the next strokes may change them


class RuledCanvas(Canvas):
    """Its height is ``SIDE`` units, and it is as wide as it likes. Scratching out erases."""

    weight = 0.6
    most_strokes = MAX_LINE_STROKES

    def __init__(self, tracker: Tracker) -> None:
        super().__init__(tracker=tracker)
        self.groups: tuple[tuple[int, ...], ...] = ()
        self._shades: list[QRectF] = []
        self._lit: list[Floats] = []
        self._reach = 0.0
        self.setAccessibleName(tr("Writing area"))

    def paper(self) -> QRectF:
        return QRectF(self.rect()).adjusted(1.5, 1.5, -1.5, -1.5)

    def frame(self) -> QRectF:
        """The first square of the area, smaller if the ink would not fit otherwise."""
        paper = self.paper()
        side = min(paper.height(), paper.width() * SIDE / max(self._reach, 1))
        return QRectF(paper.x(), paper.y(), side, side)

    @property
    def capacity(self) -> float:
        """Its width in units."""
        return self.paper().width() * SIDE / self.frame().width()

    def show_line(self, line: Line | None, tapped: int | None) -> None:
        strokes = line.strokes if line else ()
        if strokes is not self.strokes or not strokes:
            self._reach = float(line.bounds()[1][0]) if line else 0.0
        self.set_strokes(strokes)
        self._lit = []
        if line is None or line.cells:  # until a line is read the last cuts stay, so that nothing flickers
            self.groups = line.groups if line else ()
            corners = [line.bounds(group) for group in self.groups if group] if line else []
            self._shades = [QRectF(QPointF(*low), QPointF(*high)) for low, high in corners]
            if tapped is not None:
                self._lit = [strokes[n] for n in self.groups[tapped]]
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(600, 240)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._reach = max((float(stroke[:, 0].max()) for stroke in self.strokes), default=0.0)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        tint = QColor(colors().accent)
        tint.setAlphaF(SHADE)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setClipRect(self.paper())
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(tint)
            for shade in self._shades if len(self._shades) > 1 else ():
                painter.drawRoundedRect(
                    box_transform(self.frame()).mapRect(shade).adjusted(-2, -3, 2, 3), 4, 4
                )
            paint_strokes(painter, self.frame(), self._lit, colors().accent, 1.15 * self.weight)

    def _paint_paper(self, painter: QPainter, *, active: bool) -> None:
        paper = self.paper()
        paint_paper(painter, paper, active=active)
        for share in RULES:
            y = paper.y() + round(share * paper.height())
            painter.drawLine(QLineF(paper.left() + 6, y, paper.right() - 6, y))

    def _add_stroke(self, points: Floats) -> None:
        groups = [group for group in self.groups if max(group, default=0) < len(self.strokes)]
        if gone := scratched_out(points, self.strokes, groups):
            self._edit(tuple(stroke for n, stroke in enumerate(self.strokes) if n not in gone))
        else:
            super()._add_stroke(points)


class WritingArea(QWidget):
    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        self._written: Line | None = None  # as the last stroke left it; an undo or a mend makes another
        tracker = Tracker()  # the writing hand rests on the strip
        self.canvas, self.strip = RuledCanvas(tracker), ReadingStrip(tracker)
        self.pause = QTimer(self, singleShot=True)
        self.pause.timeout.connect(self._rested)
        self._room = QTimer(self, singleShot=True)
        self._room.timeout.connect(self._make_room)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.canvas, 1)
        layout.addWidget(self.strip)
        self.canvas.changed.connect(self._changed)
        self.strip.hovered.connect(self._put_off_pause)
        self.strip.tapped.connect(self._tap)
        self.strip.joined.connect(self._join)
        self.strip.cut.connect(self._cut)

    def configure(self, pause_ms: int) -> None:
        """A pause of 0 never finishes a line."""
        self.pause.stop()
        self.pause.setInterval(pause_ms)

    def put(self, ink: Ink) -> None:
        """Lay any ink in the area, as large as fits."""
        line = Line.of(fitted(Ink(ink.strokes)))
        low, high = line.bounds()
        scale = (1 - 2 * MARGIN) * min(
            SIDE / max(high[1] - low[1], 1), self.canvas.capacity / max(high[0] - low[0], 1)
        )
        for stroke in line.strokes:
            stroke[:, :2] = (stroke[:, :2] - (low[0], SIDE / 2)) * scale + (MARGIN * SIDE, SIDE / 2)
        self._draft.write_line(line.strokes)

    def refresh(self) -> None:
        state = self._draft.state
        line, tapped = state.line, None if state.tapped is None else state.in_line
        self.canvas.show_line(line, tapped)
        if line is None:
            self.strip.show_chips((), None)
            if cell := state.selected:
                self.canvas.set_backdrop(
                    tr("Write to replace it"), cell.writing.strokes if cell.writing else ()
                )
            else:
                self.canvas.set_backdrop(
                    "" if state.cells else tr("Write a character, a word or a sentence here")
                )
        elif line.cells:
            self.strip.show_chips(self._chips(line), tapped)
            if line is self._written:
                self._room.start()  # not from here: the draft is still telling its watchers

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()

    def _chips(self, line: Line) -> list[Chip]:
        left, scale = self.canvas.frame().x(), self.canvas.frame().width() / SIDE
        chips = []
        for number, (cell, group) in enumerate(zip(line.cells, line.groups, strict=True)):
            if group:
                start, end = (left + scale * float(corner[0]) for corner in line.bounds(group))
                chips.append(Chip(number, cell.text, start, end, cell.doubtful))
        return chips

    def _changed(self) -> None:
        before = self._draft.state.line
        added = len(self.canvas.strokes) > len(before.strokes if before else ())
        self._draft.write_line(self.canvas.strokes)
        self._written = self._draft.state.line if added else None
        if added and self.pause.interval():
            self.pause.start()

    def _put_off_pause(self) -> None:
        """Someone who points at the reading is about to mend it."""
        if self.pause.isActive():
            self.pause.start()

    def _tap(self, index: int) -> None:
        self._written = None
        self._draft.tap(index)

    def _join(self, first: int, last: int) -> None:
        self._draft.mend_line(
            lambda line: line.joined(first, last) if last < len(line.cells) else line, first
        )

    def _cut(self, index: int, x: float) -> None:
        frame = self.canvas.frame()
        place = (x - frame.x()) * SIDE / frame.width()
        self._draft.mend_line(lambda line: line.cut(index, place) if index < len(line.cells) else line)

    def _just_written(self) -> Line | None:
        """The line, if it is more than one character, and nothing has happened since its last stroke."""
        line = self._draft.state.line
        waits = line is None or line is not self._written or self.canvas.pen_is_down
        return line if line and not waits and len(line.cells) > 1 and not line.is_compact else None

    def _rested(self) -> None:
        if self._just_written():
            self._draft.commit()

    def _make_room(self) -> None:
        if not (line := self._just_written()) or not (em := line.em_read):
            return
        ends = [float(line.bounds(group)[1][0]) if group else 0.0 for group in line.groups]
        one_row = all(a < b + em for a, b in pairwise(filter(None, ends)))
        if one_row and ends[-1] > self.canvas.capacity - FULL_EMS * em:
            count = sum(end < self.canvas.capacity / 2 for end in filter(None, ends))
            chips = [n for n, group in enumerate(line.groups) if group][:-KEPT_BACK][:count]
            if chips:
                head = chips[-1] + 1
                self._draft.commit_head(head + (not line.groups[head]))  # with the space after it
                self._written = self._draft.state.line
