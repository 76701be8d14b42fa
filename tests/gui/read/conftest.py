import re
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from kanjidesk.gui.read.pane import ReadPane
from kanjidesk.gui.settings import remember
from kanjidesk.proof.geometry import centre
from tests.gui.read.job_queues import in_process
from tests.proof.pages import LINES, OTHER, printed, reading

PATIENCE_MS = 60_000
NO_KEYS, LEFT = Qt.KeyboardModifier.NoModifier, Qt.MouseButton.LeftButton


class User:
    """Works a pane with the mouse and keyboard, and waits for it after each deed."""

    def __init__(self, qtbot, pane):
        self.qtbot, self.pane = qtbot, pane
        self.controller, self.views, self.commands = pane.controller, pane.views, pane.commands
        self.said = []
        self.controller.said.connect(self.said.append)

    @property
    def document(self):
        return self.controller.document

    @property
    def proof(self):
        return self.controller.proof

    @property
    def selection(self):
        return self.controller.selection

    @property
    def text(self):
        """The model's text, whose characters are always those of the text view."""
        shown = self.views.text.document().toRawText()
        assert re.sub("[\u2029\ufdd0\ufdd1]", "", shown) == "".join(
            spot.char.text for spot in self.proof.spots
        )
        return self.proof.text()

    @property
    def errors(self):
        return "\n".join(self.pane.errors.lines)

    def box(self, index):
        assert self.proof, self.errors
        return self.proof.spots[index].char.box

    def wait(self, until=None):
        QApplication.processEvents()
        self.qtbot.waitUntil(until or (lambda: self.pane.idle), timeout=PATIENCE_MS)

    def open(self, *paths):
        self.pane.open(paths)
        self.wait()
        return self

    def do(self, action):
        assert action.isEnabled()
        action.trigger()
        self.wait()

    def key(self, key, modifiers=NO_KEYS):
        self.qtbot.keyClick(self.pane.focusWidget(), key, modifiers)
        self.wait()

    def type(self, text, *keys):
        """Type and then press these keys, faster than the pane can answer."""
        for key in (*text, *keys):
            self.qtbot.keyClick(self.pane.focusWidget(), key)
        self.wait()

    def correct(self, index, char):
        self.click(index)
        self.type(f"U+{ord(char):04X}", Qt.Key.Key_Return)

    def click(self, index, modifiers=NO_KEYS):
        self.click_at(*centre(self.box(index)), modifiers)

    def click_at(self, x, y, modifiers=NO_KEYS):
        scan = self.views.scan
        self.qtbot.mouseClick(scan.viewport(), LEFT, modifiers, scan.mapFromScene(x, y))
        self.wait()

    def drag(self, x0, y0, x1, y1, modifiers=NO_KEYS):
        scan = self.views.scan
        start, end = scan.mapFromScene(x0, y0), scan.mapFromScene(x1, y1)
        self.qtbot.mousePress(scan.viewport(), LEFT, modifiers, start)
        self.qtbot.mouseMove(scan.viewport(), end)
        self.qtbot.mouseRelease(scan.viewport(), LEFT, modifiers, end)
        self.wait()

    def press(self, button):
        self.qtbot.mouseClick(button, LEFT)
        self.wait()


@pytest.fixture
def new_user(qtbot, made_up):
    remember("inspector/opengl", False)  # the inspector's own tests cover OpenGL, whose probe is a process

    def start(queues=None):
        pane = ReadPane(queues=queues or in_process())
        qtbot.addWidget(pane, before_close_func=ReadPane.shutdown)
        pane.resize(1280, 660)
        pane.show()
        pane.activateWindow()
        qtbot.waitUntil(lambda: QApplication.activeWindow() is pane)
        return User(qtbot, pane)

    return start


@pytest.fixture
def user(new_user):
    return new_user()


def as_printed(lines):
    width, height = printed().size
    return replace(reading(*lines), width=width, height=height)


@pytest.fixture
def scan(made_up):
    return made_up.file(as_printed(LINES), name="頁 &1.png", pictures=[printed()])


@pytest.fixture
def book(made_up):
    pictures = [printed(LINES), printed(OTHER)]
    return made_up.file(as_printed(LINES), as_printed(OTHER), name="book.tif", pictures=pictures)


@pytest.fixture
def real_scan(tmp_path):
    """The one that the real reader reads."""
    printed().save(tmp_path / "real.bmp")
    return tmp_path / "real.bmp"
