"""The scan with its boxes, and what the pointer does on it."""

from dataclasses import dataclass
from enum import Enum, auto

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QApplication

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.desk import Desk
from kanjidesk.gui.read.editor import SMALLEST_BOX, Editor
from kanjidesk.gui.read.overlay import ACCENT, Overlay, outline, paint_focus, rect, tint
from kanjidesk.gui.read.selection import Selection
from kanjidesk.gui.read.viewer import Viewer
from kanjidesk.page.model import Box

CLICK_REACH = 12  # screen pixels from a box at which a click still means it
GRIP = 4  # screen pixels from an edge at which it can be dragged
SHOWN_AROUND = 48  # screen pixels kept in view round the selection

_CURSOR = Qt.CursorShape


class Tool(Enum):
    SELECT = auto()
    REGION = auto()
    BOX = auto()


@dataclass
class _Drag:
    """``edges`` says which of x0, y0, x1 and y1 of the box in focus follow the pointer."""

    tool: Tool
    start: QPoint
    last: QPoint
    edges: tuple[bool, ...]
    moved: bool = False
    box: Box | None = None


class ScanView(Viewer):
    """A click selects and a drag pans. With Shift a drag reads a region, and with Ctrl it adds a box."""

    tool_used = Signal()
    menu_wanted = Signal(QPoint, QPointF)
    """Where on the screen, and where on the page."""

    def __init__(self, desk: Desk, selection: Selection, editor: Editor) -> None:
        super().__init__()
        self._desk, self._selection, self._editor = desk, selection, editor
        self.tool = Tool.SELECT
        self._boxes = self._order = False
        self._overlay: Overlay | None = None
        self._drag: _Drag | None = None
        self.setAccessibleName(tr("Scan"))
        self.viewport().setMouseTracking(True)
        desk.opened.connect(lambda: self.fit("width"))
        desk.paged.connect(self._paged)
        desk.pictured.connect(lambda: self.show_picture(desk.picture))
        desk.proofed.connect(self._proofed)
        selection.changed.connect(self._selected)

    def show_boxes(self, shown: bool) -> None:
        self._boxes = shown
        self.viewport().update()

    def show_order(self, shown: bool) -> None:
        self._order = shown
        self.viewport().update()

    def zoom_on_focus(self, factor: float) -> None:
        char = self._selection.char
        self.zoom_by(factor, self.mapFromScene(rect(char.box).center()) if char else None)
        self._selected()

    def cancel_drag(self) -> None:
        self._drag = None
        self.viewport().update()

    def drawForeground(self, painter: QPainter, area: QRectF | QRect) -> None:
        if self._overlay is None or self._desk.picture is None:
            return
        self._overlay.paint(painter, self._selection.run, boxes=self._boxes, order=self._order)
        if self._drag and self._drag.box:
            painter.setPen(outline(ACCENT, 1, 1.5))
            painter.setBrush(tint(ACCENT, 0.1))
            painter.drawRect(rect(self._drag.box))
        elif char := self._selection.char:
            large = max(char.box.width, char.box.height) * self.zoom > 4 * GRIP
            paint_focus(painter, rect(char.box), handles=large and len(self._selection.run) == 1)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at, keys = event.position().toPoint(), event.modifiers()
        if event.button() == Qt.MouseButton.MiddleButton:
            self._drag = _Drag(Tool.SELECT, at, at, (), moved=True)
        elif event.button() == Qt.MouseButton.LeftButton:
            held = {
                Qt.KeyboardModifier.ShiftModifier: Tool.REGION,
                Qt.KeyboardModifier.ControlModifier: Tool.BOX,
            }
            tool = held.get(keys, self.tool)
            self._drag = _Drag(tool, at, at, self._edges(at) if tool == Tool.SELECT else ())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at, drag = event.position().toPoint(), self._drag
        if drag is None:
            self.viewport().setCursor(self._cursor(at))
            return
        slack = 2 if any(drag.edges) else QApplication.startDragDistance() // 2
        drag.moved |= (at - drag.start).manhattanLength() >= slack
        if not drag.moved:
            return
        start, now = self.mapToScene(drag.start), self.mapToScene(at)
        if any(drag.edges) and (char := self._selection.char):
            shift = (now.x() - start.x(), now.y() - start.y()) * 2
            drag.box = self._box(
                *(edge + by * on for edge, by, on in zip(char.box, shift, drag.edges, strict=True))
            )
        elif drag.tool != Tool.SELECT:
            drag.box = self._box(start.x(), start.y(), now.x(), now.y())
        else:
            self.viewport().setCursor(_CURSOR.ClosedHandCursor)
            self.pan(at - drag.last)
        drag.last = at
        self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, proof = self._drag, self._desk.proof
        self.cancel_drag()
        if drag is None or proof is None:
            return
        if not drag.moved:
            self._click(drag.start, extend=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        elif drag.box and min(drag.box.width, drag.box.height) >= SMALLEST_BOX:
            if drag.tool == Tool.REGION:
                self._editor.read_region(drag.box)
            else:
                (self._editor.insert_box if drag.tool == Tool.BOX else self._editor.resize)(drag.box)
            self.tool_used.emit()
        self.viewport().setCursor(self._cursor(event.position().toPoint()))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if (
            event.reason() == QContextMenuEvent.Reason.Mouse
            and self._under(event.pos()) not in self._selection.run
        ):
            self._click(event.pos())
        self.menu_wanted.emit(event.globalPos(), self.mapToScene(event.pos()))

    def _under(self, at: QPoint) -> int | None:
        proof, point = self._desk.proof, self.mapToScene(at)
        return proof.at_point(point.x(), point.y(), CLICK_REACH / self.zoom) if proof else None

    def _click(self, at: QPoint, *, extend: bool = False) -> None:
        if (index := self._under(at)) is not None:
            self._selection.move_to(index, extend=extend)

    def _box(self, *corners: float) -> Box:
        shape = QRectF(QPointF(*corners[:2]), QPointF(*corners[2:])).normalized() & self.sceneRect()
        return Box(round(shape.left()), round(shape.top()), round(shape.right()), round(shape.bottom()))

    def _edges(self, at: QPoint) -> tuple[bool, ...]:
        """Which edges of the selected box are under the pointer."""
        char, point, grip = self._selection.char, self.mapToScene(at), GRIP / self.zoom
        if not char or len(self._selection.run) > 1:
            return ()
        if not rect(char.box).adjusted(-grip, -grip, grip, grip).contains(point):
            return ()
        box = char.box
        x, y = min(grip, box.width / 4), min(grip, box.height / 4)
        return (
            point.x() < box.x0 + x,
            point.y() < box.y0 + y,
            point.x() > box.x1 - x,
            point.y() > box.y1 - y,
        )

    def _cursor(self, at: QPoint) -> Qt.CursorShape:
        if self.tool != Tool.SELECT:
            return _CURSOR.CrossCursor
        if not any(edges := self._edges(at)):
            return _CURSOR.ArrowCursor
        way = self.transform().map(QPointF(edges[2] - edges[0], edges[3] - edges[1]))
        if slope := way.x() * way.y():
            return _CURSOR.SizeFDiagCursor if slope > 0 else _CURSOR.SizeBDiagCursor
        return _CURSOR.SizeHorCursor if way.x() else _CURSOR.SizeVerCursor

    def _paged(self) -> None:
        self.show_picture(None)
        self.scroll_to_start()
        if leaf := self._desk.leaf:
            self.set_turn(self._desk.turn(leaf))

    def _proofed(self) -> None:
        proof = self._desk.proof
        self._overlay = Overlay(proof) if proof else None
        if leaf := self._desk.leaf:
            self.set_turn(self._desk.turn(leaf))
        self.cancel_drag()

    def _selected(self) -> None:
        if char := self._selection.char:
            self.ensureVisible(rect(char.box), SHOWN_AROUND, SHOWN_AROUND)
        self.viewport().update()
