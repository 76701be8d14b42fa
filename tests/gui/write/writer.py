"""Someone at the Write pane, who acts only through events and waits for the answers."""

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QListView, QToolButton

from kanjidesk.gui.write.stroke_tracker import SIDE
from kanjidesk.pen.forms import reference_strokes
from tests.gui.hand import INK, LEFT, Hand

CHAR_UNITS = 440


class Writer:
    def __init__(self, window, device="pen"):
        self.window, self.hand = window, Hand(device)

    @property
    def pane(self):
        return self.window.write

    @property
    def text(self):
        self.wait()
        return self.pane.editor.toPlainText()

    @property
    def candidates(self):
        self.wait()
        return [tile.candidate.text for tile in self.pane.candidates.tiles if tile.isVisible()]

    @property
    def stroke_counts(self):
        return [len(canvas.strokes) for canvas in self.canvases]

    @property
    def canvases(self):
        return [each for each in (self.pane.area.canvas, *self.pane.boxes.canvases) if each.isVisible()]

    @property
    def reading(self):
        self.wait()
        return "".join(chip.text for chip in self.pane.area.strip.chips)

    def in_boxes(self, count=2):
        self.pane.options.boxes.setCurrentText(str(count))
        self.wait()
        return self

    def write_line(self, text, start=0):
        """Tidy characters between the rules of the writing area, from this many characters in."""
        for place, char in enumerate(text, start):
            strokes = [
                stroke * CHAR_UNITS + (place * CHAR_UNITS + 30, 280) for stroke in reference_strokes(char)
            ]
            self.hand.write(self.pane.area.canvas, strokes)

    def stroke_reading(self, first, last=None, rise=0):
        """A tap or a stroke on the characters under the ink."""
        self.wait()
        strip = self.pane.area.strip
        start, end = (strip.chips[n] for n in (first, first if last is None else last))
        pixels = [((start.left + start.right) / 2, 20), ((end.left + end.right) / 2, 20 - rise)]
        self.hand.write(strip, [np.array(pixels) * SIDE / strip.frame().width()])

    def wait(self):
        self.window.session.wait_until_idle()
        QApplication.processEvents()

    def write(self, what, box=0):
        """``what`` is a character of ``INK``, or strokes."""
        self.hand.write(self.canvases[box], INK[what] if isinstance(what, str) else what)

    def pick(self, char):
        QTest.mouseClick(self.pane.candidates.tiles[self.candidates.index(char)], LEFT)
        self.wait()

    def enter(self, text):
        for char in text:
            self.write(char)
            self.pick(char)

    def button(self, name):
        """The pen-sized button with this name."""
        return next(each for each in self.pane.findChildren(QToolButton) if each.accessibleName() == name)

    def press(self, *names):
        for name in names:
            self.wait()
            QTest.mouseClick(self.button(name), LEFT)

    def keys(self, *keys):
        for key in keys:
            self.wait()
            chord = QKeySequence(key)[0]
            QTest.keyClick(QApplication.focusWidget(), chord.key(), chord.keyboardModifiers())

    def tap(self, position, share=0.5):
        """Tap the character at this UTF-16 position of the text, this far across it."""
        self.wait()
        editor = self.pane.editor
        cursor = editor.textCursor()
        cursor.setPosition(position)
        left = editor.cursorRect(cursor)
        cursor.movePosition(cursor.MoveOperation.NextCharacter)
        place = left.center() + QPoint(round(share * (editor.cursorRect(cursor).x() - left.x())), 0)
        QTest.mouseClick(editor.viewport(), LEFT, pos=place)

    def choose_file(self, path):
        """Answer the file dialog that is open."""
        (dialog,) = (each for each in self.window.findChildren(QFileDialog) if each.isVisible())
        dialog.findChild(QListView, "listView").clearSelection()  # as typing a name would
        name = dialog.findChild(QLineEdit, "fileNameEdit")
        name.setText(str(path))
        QTest.keyClick(name, Qt.Key.Key_Return)
        self.window.activateWindow()
        self.wait()
