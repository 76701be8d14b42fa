"""The bar under the page: the ink close up, its candidates, and a field to type the right character in."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPainterPath, QPaintEvent
from PySide6.QtWidgets import (
    QApplication,
    QHBoxLayout,
    QLineEdit,
    QListView,
    QListWidget,
    QSizePolicy,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.read.overlay import paint_focus, rect
from kanjidesk.gui.read.viewer import Viewer
from kanjidesk.gui.theme import colors, japanese_font, label
from kanjidesk.gui.worker import Worker
from kanjidesk.gui.write.candidate_row import LARGE, CandidateRow
from kanjidesk.proof import editing
from kanjidesk.proof.lines import band
from kanjidesk.proof.typed import Setting, offers

LOUPE = QSize(140, LARGE)
LOUPE_EM = 48  # screen pixels for the thickness of a line


class Loupe(QWidget):
    """The character in focus and its neighbours, large and upright, beside the candidates."""

    def __init__(self, controller: Controller, viewer: Viewer) -> None:
        super().__init__(accessibleName=tr("Close-up"))
        self._controller, self._viewer = controller, viewer
        self.setFixedSize(LOUPE)
        controller.selected.connect(self.update)
        controller.pictured.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        frame, proof, char = QPainterPath(), self._controller.proof, self._controller.selection.char
        frame.addRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if proof and char and self._controller.document.leaf:
                painter.fillPath(frame, QColor("white"))
                focus = self._controller.selection.focus
                axes = proof.axes(focus)
                level = band(axes, proof.spots[focus].line, char.box)
                zoom = LOUPE_EM / max(level.length, 1)
                painter.save()
                painter.setClipPath(frame)
                painter.translate(QRectF(self.rect()).center())
                painter.rotate(-self._controller.document.turn(self._controller.document.leaf))
                painter.scale(zoom, zoom)
                # Centred on the line, or a comma would push its neighbours out of sight.
                off = level.middle - axes.across(char.box).middle
                painter.translate(-rect(char.box).center() - QPointF(-axes.dy, axes.dx) * off)
                self._viewer.paint_scan(painter, zoom)
                paint_focus(painter, rect(char.box), handles=False)
                painter.restore()
            painter.setPen(QColor(colors().line))
            painter.drawPath(frame)


class CandidateBar(QWidget):
    """While the field has text, what that may stand for takes the place of the candidates."""

    finished = Signal()
    """The keyboard should go back to the page."""

    def __init__(self, controller: Controller, viewer: Viewer, worker: Worker) -> None:
        super().__init__()
        self._controller, self._worker = controller, worker
        self._offered = ""
        self._pending: list[QKeyEvent] = []  # a key that chose among offers yet to come, and all after it
        hint = tr("Click a character, or press Space for the first doubtful one.")
        self.candidates = CandidateRow(tr("Candidates"), hint, large=True)
        self.offers = QListWidget()
        self.offers.setFlow(QListView.Flow.LeftToRight)
        self.offers.setWrapping(True)
        self.offers.setAccessibleName(tr("Candidates"))
        self.offers.setProperty("role", "paper")
        self.offers.setResizeMode(QListView.ResizeMode.Adjust)
        self.offers.setFont(japanese_font(24))
        self.offers.setSpacing(2)
        self.offers.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.field = QLineEdit(placeholderText=tr("Type it (F2)"))
        self.field.setAccessibleName(tr("Type a correction"))
        self.field.setToolTip(tr("A character, rōmaji, a reading, an English meaning, or U+6F22"))
        self.field.setFixedWidth(LOUPE.width())
        self.field.setAcceptDrops(False)
        self.hint = label(role="muted")
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._stack = QStackedWidget()
        self._stack.setFixedHeight(LARGE)
        self._stack.addWidget(self.candidates)
        self._stack.addWidget(self.offers)
        self.tools = QHBoxLayout()
        self.tools.addWidget(self.field)
        self.tools.addWidget(self.hint, 1)
        top = QHBoxLayout()
        top.addWidget(Loupe(controller, viewer))
        top.addWidget(self._stack, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(top)
        layout.addLayout(self.tools)

        self.field.installEventFilter(self)
        self.field.textChanged.connect(self._typed)
        self.candidates.picked.connect(controller.doing(editing.pick))
        self.offers.itemClicked.connect(lambda item: self._enter(item.text(), Qt.KeyboardModifier.NoModifier))
        controller.selected.connect(self._selected)
        self._selected()

    def start_typing(self, text: str = "") -> None:
        if self._controller.selection.char:
            self.field.setFocus()
            self.field.setText(text)

    def pick(self, place: int) -> None:
        if place < len(self.candidates.candidates):
            self._controller.do(editing.pick, self.candidates.candidates[place].text)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        key = Qt.Key(event.key())
        step = {Qt.Key.Key_Down: 1, Qt.Key.Key_Tab: 1, Qt.Key.Key_Up: -1, Qt.Key.Key_Backtab: -1}.get(key, 0)
        enter = key in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if self._pending and key != Qt.Key.Key_Escape:
            self._pending.append(event.clone())
        elif key == Qt.Key.Key_Escape or (enter and not self.field.text()):
            self.field.clear()
            self.finished.emit()
        elif not self.field.text() or not (step or enter):
            return False
        elif self._offered != self.field.text():
            self._pending.append(event.clone())
        elif step and self.offers.count():
            self.offers.setCurrentRow((self.offers.currentRow() + step) % self.offers.count())
        elif self.offers.count():
            self._enter(self.offers.currentItem().text(), event.modifiers())
        return True

    def _enter(self, text: str, keys: Qt.KeyboardModifier) -> None:
        self.field.clear()
        if keys & (Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.AltModifier):
            self._controller.do(editing.insert, text, before=bool(keys & Qt.KeyboardModifier.AltModifier))
        else:
            self._controller.do(editing.retype, text)
        self.finished.emit()

    def _typed(self, text: str) -> None:
        self._offered = ""
        self._pending.clear()
        self._stack.setCurrentWidget(self.offers if text else self.candidates)
        if text and self._controller.selection.char:
            job = partial(offers, text, Setting.of(self._controller.selection))
            self._worker.submit(job, partial(self._offer, text), key="offers")
        else:
            self._worker.cancel("offers")
            self.offers.clear()
        self._hint()

    def _offer(self, typed: str, texts: list[str]) -> None:
        self._offered = typed
        self.offers.clear()
        self.offers.addItems(texts)
        self.offers.setCurrentRow(0)
        events, self._pending = self._pending, []
        for event in events:  # Enter gives the keyboard back to the page, which then gets the rest
            QApplication.sendEvent(self.window().focusWidget() or self.field, event)

    def _selected(self) -> None:
        char = self._controller.selection.char
        self.field.clear()
        self.field.setEnabled(char is not None)
        self.candidates.show_candidates(char.candidates if char else (), char.text if char else "")
        self._hint()

    def _hint(self) -> None:
        selection, hint = self._controller.selection, ""
        if self.field.text():
            hint = tr("Tab: choose · Enter: replace · Shift+Enter: insert after")
        elif selection.area:
            hint = tr("Ctrl+C: copy · Shift+F5: read it again")
        elif selection.char and selection.char.text.isdecimal():
            hint = tr("Type a digit · Alt+1–9: pick · Enter: it is right")
        elif selection.char:
            hint = tr("1–9: pick · Enter: it is right · Space: next doubt")
        self.hint.setText(hint)
