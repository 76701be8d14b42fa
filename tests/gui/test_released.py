"""What a user stored with release 1, through its window and command line, opens whole."""

import json
import shutil
from base64 import b64decode
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QByteArray, QSettings
from rapidfuzz.distance import Levenshtein

from kanjidesk.gui.read import opening
from kanjidesk.gui.read import pane as pane_module
from kanjidesk.gui.settings import setting
from kanjidesk.gui.window import WRITE
from kanjidesk.proof import editing
from kanjidesk.proof.page import is_checked
from kanjidesk.store.glyphs import own_glyphs
from kanjidesk.store.handwriting import lessons
from tests.gui.read.conftest import User
from tests.gui.read.job_queues import in_process

RELEASED = Path(__file__).parents[1] / "released" / "1"
CORRECTED = (RELEASED / "corrected.txt").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def old_home(home):
    shutil.copytree(RELEASED / "home", home, dirs_exist_ok=True)


def test_the_draft_opens_with_every_point_of_its_ink_and_is_saved_as_it_was(open_window, home):
    old = json.loads((RELEASED / "home" / "draft.json").read_bytes())
    window = open_window()
    state = window.session.draft.state
    assert (window.write.editor.toPlainText(), window.write.editor.textCursor().position()) == ("十二", 2)
    for cell, written in zip(state.cells, old["written"], strict=True):
        for stroke, (width, points) in zip(cell.writing.strokes, written["strokes"], strict=True):
            np.testing.assert_array_equal(stroke, np.frombuffer(b64decode(points), "<f4").reshape(-1, width))
        assert [[each.text, each.confidence] for each in cell.writing.candidates] == written["candidates"]
    window.session.draft.typed(2, 2, "。")
    window.close()
    assert json.loads((home / "draft.json").read_bytes())["written"] == old["written"]


def test_the_settings_hold(open_window, home):
    def stored(folder):
        settings = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)
        return {key: settings.value(key) for key in settings.allKeys()}

    window = open_window()
    side, views = window.write.side, window.read_pane().views
    assert (window.tabs.currentIndex(), side.isVisible(), side.currentIndex()) == (WRITE, True, 0)
    assert (opening.recent(), window.errors.lines) == ([Path("page.png")], [])
    splitters = {"write/splitter": side.parent(), "read/page-split": views.scan.parent()}
    for key, splitter in (splitters | {"read/side-split": views.side.parent()}).items():
        assert splitter.restoreState(setting(key, QByteArray()))
    window.close()
    assert stored(RELEASED / "home").keys() <= stored(home).keys()


def test_the_window_shows_the_corrected_page(qtbot, open_window, monkeypatch, cli):
    monkeypatch.setattr(pane_module, "Queues", in_process)
    window = open_window()
    window.open([RELEASED / "page.png"])
    user = User(qtbot, window.read_pane())
    user.wait()
    text = user.text
    assert (user.errors, window.errors.lines) == ("", [])
    assert all(corrected in text for corrected in ("\n\ue000刷され漢字", "\n渓と", "も◎汚", "選撰か"))
    assert [spot.char.text for spot in user.proof.spots if is_checked(spot.char)] == list("\ue000渓◎撰")
    assert Levenshtein.distance(text, CORRECTED.strip()) <= 3  # untouched characters may read differently
    user.controller.select(user.selection.at(0))
    user.controller.do(editing.retype, "活")  # which upgrades the store
    assert cli("read", RELEASED / "page.png", "--corrected").out == f"活{text[1:]}\n"


def test_the_command_line_knows_the_own_glyph_and_the_lesson_and_changes_nothing(cli, home):
    assert cli("read", RELEASED / "page.png").out.splitlines()[1][0] == "\ue000"
    assert cli("ink", RELEASED / "lesson.jsonl").out.split()[0] == "𠮷"
    assert cli("learn", "--list").out.split() == ["1", "𠮷"]
    (lesson,), (own,) = lessons(), own_glyphs()
    written = json.loads((RELEASED / "lesson.jsonl").read_bytes())["strokes"]
    assert ([stroke.tolist() for stroke in lesson.ink.strokes], own.text) == (written, "\ue000")
    assert all((home / old.name).read_bytes() == old.read_bytes() for old in (RELEASED / "home").iterdir())
