"""The plain keys, which work while the scan or the text has the keyboard."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent

from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.read.gestures import Tool
from kanjidesk.proof import editing, layout_editing
from kanjidesk.proof.geometry import Axes

if TYPE_CHECKING:
    from kanjidesk.gui.read.workspace import Workspace

_KEY, _WITH = Qt.Key, Qt.KeyboardModifier
ARROWS = {_KEY.Key_Right: (1, 0), _KEY.Key_Left: (-1, 0), _KEY.Key_Down: (0, 1), _KEY.Key_Up: (0, -1)}
SAME_KEYS = {_KEY.Key_Enter: _KEY.Key_Return, _KEY.Key_Backspace: _KEY.Key_Delete}
DIGITS = {_KEY(_KEY.Key_1.value + n): n for n in range(9)}

Command = Callable[[], object]


class Keys(QObject):
    def __init__(self, controller: Controller, views: "Workspace") -> None:
        super().__init__(views)
        self._controller, self._views = controller, views

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        if command := self._command(event, watched):
            command()
        return command is not None

    def _command(self, event: QKeyEvent, watched: QObject) -> Command | None:
        views, text, shift = self._views, event.text(), bool(event.modifiers() & _WITH.ShiftModifier)
        key = SAME_KEYS.get(_KEY(event.key()), _KEY(event.key()))
        place = int(text) - 1 if len(text) == 1 and text in "123456789" else None
        held = event.modifiers() & (_WITH.ControlModifier | _WITH.AltModifier)
        if held == _WITH.AltModifier and key in DIGITS:
            return partial(views.candidate_bar.pick, DIGITS[key])
        if held in (_WITH.ControlModifier, _WITH.AltModifier):  # Windows reports AltGr, which types, as both
            return None
        if key == _KEY.Key_Space:
            return partial(views.next_doubt, -1 if shift else 1)
        if watched not in (views.scan, views.text):
            return None
        if views.scan.tool.mends_layout:
            return self._on_layout(key, place)
        if views.draw_tab.has_ink and (command := self._on_ink(key, place)):
            return command
        if key in ARROWS or key in (_KEY.Key_Home, _KEY.Key_End):
            return partial(self._move, key, watched is views.scan, shift)
        return self._on_text(key, text, place)

    def _on_text(self, key: Qt.Key, text: str, place: int | None) -> Command | None:
        char, bar = self._controller.selection.char, self._views.candidate_bar
        if deed := {_KEY.Key_Return: editing.confirm, _KEY.Key_Delete: editing.delete}.get(key):
            return self._controller.doing(deed)
        if key == _KEY.Key_Escape:
            return self._escape
        if place is not None and not (char and char.text.isdecimal()):  # over a digit, a digit means itself
            return partial(bar.pick, place)
        return partial(bar.start_typing, text) if text and text.isprintable() else None

    def _on_ink(self, key: Qt.Key, place: int | None) -> Command | None:
        tab = self._views.draw_tab
        if key == _KEY.Key_Return or place is not None:
            return partial(tab.pick, place or 0)
        return {_KEY.Key_Delete: tab.canvas.undo, _KEY.Key_Escape: tab.canvas.clear}.get(key)

    def _on_layout(self, key: Qt.Key, place: int | None) -> Command | None:
        controller, scan = self._controller, self._views.scan
        selection = controller.selection
        if place is not None:
            return controller.doing(layout_editing.move_block, place)
        if key == _KEY.Key_Delete:
            return controller.doing(layout_editing.delete_block)
        if key == _KEY.Key_Escape:
            return partial(scan.take, Tool.SELECT if scan.tool == Tool.BLOCKS else Tool.BLOCKS)
        if key in ARROWS and selection.proof and (count := len(selection.proof.page.blocks)):
            block = 0 if selection.whole is None else (selection.whole + sum(ARROWS[key])) % count
            return partial(controller.select, selection.of_block(block))
        return None

    def _escape(self) -> None:
        self._views.scan.take(Tool.SELECT)
        self._views.lookalikes.dismiss()
        self._controller.select(self._controller.selection.of(range(0)))

    def _move(self, key: Qt.Key, on_scan: bool, extend: bool) -> None:
        selection = self._controller.selection
        proof, index = selection.proof, selection.focus
        if not (proof and selection.indices):
            index = 0
        elif key in ARROWS:
            # On the scan an arrow goes the way it points: down a column, and left to the next.
            axes = Axes.of(0, proof.spots[index].block.direction if on_scan else "horizontal")
            along, across = map(round, axes.local(*ARROWS[key]))
            index = index + along if along else proof.beside(index, across)
        else:
            index = proof.line_of(index)[0 if key == _KEY.Key_Home else -1]
        self._controller.select(selection.at(index, extend=extend))
