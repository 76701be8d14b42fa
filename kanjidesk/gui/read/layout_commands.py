"""The actions that mend a page's layout, and the bar that offers them in place of the candidates."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from kanjidesk.gui.i18n import mark, tr
from kanjidesk.gui.read.action_set import ActionSet
from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.read.gestures import Tool
from kanjidesk.gui.read.scan_view import ScanView
from kanjidesk.gui.theme import label
from kanjidesk.page.model import Block, Direction, Role
from kanjidesk.proof import Kind, layout_editing

LAYOUT = "M4 4h16v5H4zM4 12h7v8H4zM14 12h6v8h-6z"
HINTS = {
    Tool.BLOCKS: mark(
        "Drag to draw a block. Click one to mark it or move its edges. "
        "Drag its number onto another to reorder."
    ),
    Tool.ROW: mark("Click in a table to add a border, or on a border to remove it."),
    Tool.COLUMN: mark("Click in a table to add a border, or on a border to remove it."),
    Tool.SPLIT: mark("Click where a new line should begin, or on a merged cell."),
    Tool.JOIN: mark("Drag from one line or cell to another, or click a line to join the next to it."),
}


class LayoutCommands:
    """They work on the selected block, which outside the layout view is that of the selected character."""

    def __init__(self, controller: Controller, scan: ScanView, actions: ActionSet) -> None:
        self._controller, self._scan, self._add = controller, scan, actions.add
        self.mend = self._add(
            lambda: controller.document.leaf,
            tr("Mend the layout"),
            lambda: scan.take(Tool.SELECT if scan.tool.mends_layout else Tool.BLOCKS),
            ["Ctrl+Shift+B"],
            LAYOUT,
            ticked=lambda: scan.tool.mends_layout,
        )
        self.mend.setIconText(tr("Layout"))
        self.text = self._marking(tr("Text"), "text", "body")
        self.heading = self._marking(tr("Heading"), "text", "heading")
        self.table = self._marking(tr("Table"), "table", "body")
        self.picture = self._marking(tr("Picture"), "figure", "body")
        self.across = self._directing(tr("Horizontal"), "horizontal")
        self.down = self._directing(tr("Vertical"), "vertical")
        self.earlier = self._add(self._block, tr("Read earlier"), partial(self._move, -1), ["Alt+Up"])
        self.later = self._add(self._block, tr("Read later"), partial(self._move, 1), ["Alt+Down"])
        self.delete = self._add(
            self._block, tr("Delete the block"), controller.doing(layout_editing.delete_block)
        )
        self.row, self.column = (
            self._tool(tr("Row border"), Tool.ROW),
            self._tool(tr("Column border"), Tool.COLUMN),
        )
        self.split, self.join = (
            self._tool(tr("Split a line"), Tool.SPLIT),
            self._tool(tr("Join lines"), Tool.JOIN),
        )
        self._kinds = [self.text, self.heading, self.table, self.picture, None, self.across, self.down]
        self._tools = [self.row, self.column, self.split, self.join]
        self.on_block = [*self._kinds, None, self.earlier, self.later, self.delete]
        self.menu = [self.mend, None, *self.on_block, None, *self._tools]

    def bar(self) -> QWidget:
        bar, hint = QWidget(), label(role="muted", wrap=True)
        hint.setFixedHeight(2 * hint.fontMetrics().lineSpacing())  # or each new hint would move the page
        self._scan.tool_changed.connect(lambda: hint.setText(tr(HINTS.get(self._scan.tool, ""))))
        column = QVBoxLayout(bar)
        column.setContentsMargins(0, 0, 0, 0)
        for actions in (self._kinds, [*self._tools, None, self.earlier, self.later]):
            column.addLayout(row := QHBoxLayout())
            row.setSpacing(4)
            for each in actions:
                if each:
                    row.addWidget(_button(each))
                else:
                    row.addSpacing(12)
            row.addStretch(1)
        column.addWidget(hint)
        return bar

    def _block(self) -> Block | None:
        proof, index = self._controller.proof, self._controller.selection.block
        return proof.page.blocks[index] if proof and index is not None else None

    def _marking(self, text: str, kind: Kind, role: Role) -> QAction:
        def applies() -> bool:
            block = self._block()
            return bool(block and block.kind == kind and (block.role == "heading") == (role == "heading"))

        slot = self._controller.doing(layout_editing.mark, kind, role)
        return self._add(self._block, text, slot, ticked=applies)

    def _directing(self, text: str, direction: Direction) -> QAction:
        def applies() -> bool:
            block = self._block()
            return bool(block and block.lines and block.direction == direction)

        slot = self._controller.doing(layout_editing.set_direction, direction)
        return self._add(self._block, text, slot, ticked=applies)

    def _tool(self, text: str, tool: Tool) -> QAction:
        def held() -> bool:
            return self._scan.tool == tool

        def toggle() -> None:
            self._scan.take(Tool.BLOCKS if held() else tool)

        made = self._add(lambda: self._controller.proof, text, toggle, ticked=held)
        made.setToolTip(tr(HINTS[tool]))
        return made

    def _move(self, step: int) -> None:
        self._controller.do(layout_editing.move_block, (self._controller.selection.block or 0) + step)


def _button(action: QAction) -> QToolButton:
    button = QToolButton()
    button.setProperty("role", "choice")
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
    button.setDefaultAction(action)
    return button
