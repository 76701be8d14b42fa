"""Seeded hasty use of the real window, whose jobs end in any order and which paints at any time."""

import random

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from kanjidesk.api import proofing
from kanjidesk.gui.read import pane as pane_module
from kanjidesk.gui.settings import remember
from kanjidesk.gui.window import READ
from tests.gui.read.conftest import User
from tests.gui.read.job_queues import in_process
from tests.proof.pages import mixed, page, reading, table, tiers, tilted

STEPS = 90
KEY, WITH = Qt.Key, Qt.KeyboardModifier
PLAIN_KEYS = [
    *(KEY.Key_Space, KEY.Key_Space, KEY.Key_Return, KEY.Key_2, KEY.Key_Delete, KEY.Key_Escape),
    *(KEY.Key_Down, KEY.Key_Right, KEY.Key_End, KEY.Key_PageDown, KEY.Key_PageUp),
]


class Hasty(User):
    """Waits for nothing. Jobs run only in ``finish``."""

    def __init__(self, qtbot, window, waiting, files, rng):
        super().__init__(qtbot, window.read_pane())
        self.window, self.waiting, self.files, self.rng = window, waiting, files, rng
        commands, layout = self.commands, self.commands.layout
        self.actions = [each for each in layout.menu if each] + [layout.mend] * 2
        self.actions += [commands.undo, commands.undo, commands.redo, commands.reread, commands.read_again]
        self.actions += [commands.split, commands.merge, commands.tick, commands.copy, commands.side]
        self.actions += [commands.turn_right, commands.revert, commands.register, commands.close]
        self.actions += [commands.set_ruby, commands.replace, commands.fix_all, commands.copy_document]

    def wait(self, until=None):
        QApplication.processEvents()

    def finish(self, most=1000):
        for _ in range(most):
            self.wait()
            if not self.waiting:
                return
            self.waiting.pop(self.rng.randrange(len(self.waiting)))()
        self.wait()

    def act(self):
        rng, chance = self.rng, self.rng.random()
        if chance < 0.06 or not self.document.leaf:
            self.window.open(rng.sample(self.files, rng.choice([1, 1, 2])))
        elif chance < 0.2 and self.proof and self.proof.spots:
            self.click(
                rng.randrange(len(self.proof.spots)), rng.choice([WITH.NoModifier] * 3 + [WITH.ShiftModifier])
            )
        elif chance < 0.34:
            held = rng.choice([WITH.NoModifier, WITH.ShiftModifier, WITH.ControlModifier])
            self.drag(*(rng.randrange(600) for _ in range(4)), held)
        elif chance < 0.55:
            self.key(rng.choice(PLAIN_KEYS))
        elif chance < 0.62:
            self.views.focus_page()
            self.type(rng.choice(["U+5C71", "U+20BB7"]), KEY.Key_Return)
            self.views.worker.wait_until_idle()
        else:
            rng.choice([each for each in self.actions if each.isEnabled()]).trigger()

    def check_at_rest(self):
        """What is shown is what a fresh start makes of the store, and it survives a reread."""
        self.finish()
        assert not self.errors
        if self.document.leaf:
            shown, refs = self.proof.page, self.document.refs(self.document.leaves)
            assert self.text == shown.text
            assert [leaf.summary for leaf in self.document.leaves] == [
                proofing._proof(ref).summary() for ref in refs
            ]
            self.commands.reread.trigger()
            self.finish()
            assert self.proof.page == shown

    def check_undo(self):
        self.finish()
        if self.proof and self.proof.spots:
            before = self.proof.page
            self.controller.select(self.selection.at(self.rng.randrange(len(self.proof.spots))))
            for action in (self.commands.delete, self.commands.undo):
                action.trigger()
                self.finish()
            assert self.proof.page == before

    def check_reopening(self):
        self.finish()
        if self.proof:
            before, paths = self.proof.page, self.pane.paths()
            self.commands.close.trigger()
            self.window.open(paths)
            self.finish()
            assert self.proof.page == before


@pytest.mark.parametrize("seed", range(2))
def test_random_use_of_the_window(qtbot, open_window, made_up, monkeypatch, seed):
    rng, waiting = random.Random(seed), []
    monkeypatch.setattr(pane_module, "Queues", lambda: in_process(waiting))
    remember("inspector/opengl", False)
    five = made_up.file(mixed(), tiers(), page(table()), page(), reading("山と山"))
    files = [five, made_up.file(tilted(tiers(), 4), mixed(), reading("山")), made_up.file(mixed())]
    window = open_window()
    window.tabs.setCurrentIndex(READ)
    user = Hasty(qtbot, window, waiting, files, rng)
    controller = user.controller
    # Release 1 died of a paint in the middle of a change, so paint before each view has heard of one.
    for name in ("opened", "grown", "paged", "selected", "changed"):
        signal = getattr(controller, name)
        monkeypatch.setattr(controller, name, Painting(signal, window, rng))
    for step in range(STEPS):
        user.act()
        user.finish(rng.choice([0, 1, 3, 1000]))
        if step % 15 == 14:
            rng.choice([user.check_at_rest, user.check_undo, user.check_reopening])()
    user.check_at_rest()


class Painting:
    def __init__(self, signal, window, rng):
        self._signal, self._window, self._rng = signal, window, rng
        self.connect = signal.connect

    def emit(self):
        if self._rng.random() < 0.15:
            self._window.repaint()
        self._signal.emit()
