"""A page's text as a Qt document: a paragraph for each line, room for its ruby, and tables as tables."""

from typing import NamedTuple

from PySide6.QtGui import QColor, QTextBlockFormat, QTextCursor, QTextDocument, QTextTableFormat

from kanjidesk.gui.theme import colors
from kanjidesk.page.model import Block, Line
from kanjidesk.proof.page import Proof, in_order

PIXELS, RUBY_PIXELS = 16, 10
RUBY_LINE = 36  # pixels for a line with its ruby
BLOCK_GAP, CELL_PADDING = 10, 3  # pixels
UNBROKEN = 16  # characters; a cell's line of no more, such as any number, widens its column and does not wrap


class RubyRun(NamedTuple):
    """Ruby, and the characters of the proof that it stands over."""

    base: range
    text: str


class Typesetter:
    """Fills a document. Then character n of the proof lies from ``starts[n]`` to ``ends[n]`` in it."""

    def __init__(self, document: QTextDocument, proof: Proof | None) -> None:
        self.starts: list[int] = []
        self.ends: list[int] = []
        self.ruby: list[RubyRun] = []
        cursor = QTextCursor(document)
        cursor.beginEditBlock()
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.removeSelectedText()
        cursor.setBlockFormat(QTextBlockFormat())
        for block in proof.page.blocks if proof else ():
            if block.kind == "table" and block.lines:
                self._table(cursor, block)
            else:
                for n, line in enumerate(block.lines):
                    self._line(cursor, line, BLOCK_GAP if self.starts and not n else 0)
        cursor.endEditBlock()

    def _line(self, cursor: QTextCursor, line: Line, gap: int = 0) -> None:
        look = QTextBlockFormat()
        look.setTopMargin(gap)
        look.setNonBreakableLines(line.cell is not None and len(line.chars) <= UNBROKEN)
        if line.ruby:
            look.setLineHeight(RUBY_LINE, QTextBlockFormat.LineHeightTypes.MinimumHeight.value)
        if cursor.atBlockStart():
            cursor.setBlockFormat(look)
        else:
            cursor.insertBlock(look)
        first, position = len(self.starts), cursor.position()
        for char in line.chars:
            self.starts.append(position)
            position += len(char.text.encode("utf-16-le", "surrogatepass")) // 2  # as Qt counts
            self.ends.append(position)
        cursor.insertText(line.text)
        spans = ((range(each.start, min(each.end, len(line.chars))), each.text) for each in line.ruby)
        self.ruby += [RubyRun(range(first + s.start, first + s.stop), text) for s, text in spans if s]

    def _table(self, cursor: QTextCursor, block: Block) -> None:
        lines = [((line.cell or (0, 0)), line) for line in in_order(block)]
        spans = {cell: line.span for cell, line in lines}
        look = QTextTableFormat()
        look.setBorder(0.5)
        look.setBorderCollapse(False)
        look.setBorderStyle(QTextTableFormat.BorderStyle.BorderStyle_Solid)
        look.setBorderBrush(QColor(colors().line))
        look.setCellPadding(CELL_PADDING)
        look.setCellSpacing(0)
        look.setTopMargin(BLOCK_GAP / 2)
        look.setBottomMargin(BLOCK_GAP / 2)
        size = (max(cell[axis] + span[axis] for cell, span in spans.items()) for axis in (0, 1))
        table, used = cursor.insertTable(*size, look), set(spans)  # type: ignore[call-overload]
        for (row, column), (rows, columns) in spans.items():
            others = {(row + r, column + c) for r in range(rows) for c in range(columns)} - {(row, column)}
            if others and not others & used:  # cells that overlap would put the text out of order
                table.mergeCells(row, column, rows, columns)
                used |= others
        for cell, line in lines:
            self._line(table.cellAt(*cell).lastCursorPosition(), line)
        cursor.movePosition(QTextCursor.MoveOperation.End)
