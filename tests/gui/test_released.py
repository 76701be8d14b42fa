"""What a user stored with release 1, through its window and command line, opens whole."""

import shutil
from pathlib import Path

import pytest
from rapidfuzz.distance import Levenshtein

from kanjidesk.gui.read import opening
from kanjidesk.gui.read import pane as pane_module
from kanjidesk.proof import editing
from tests.gui.read.conftest import User
from tests.gui.read.job_queues import in_process

RELEASED = Path(__file__).parents[1] / "released" / "1"
CORRECTED = (RELEASED / "corrected.txt").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def old_home(home):
    shutil.copytree(RELEASED / "home", home, dirs_exist_ok=True)


def test_the_window_shows_the_draft_the_settings_and_the_corrected_page(qtbot, open_window, monkeypatch, cli):
    monkeypatch.setattr(pane_module, "Queues", in_process)
    window = open_window()
    assert (window.write.editor.toPlainText(), opening.recent()) == ("十二", [Path("page.png")])
    window.open([RELEASED / "page.png"])
    user = User(qtbot, window.read_pane())
    user.wait()
    text = user.text
    assert (user.errors, window.errors.lines) == ("", [])
    assert all(corrected in text for corrected in ("\n\ue000刷され漢字", "\n渓と", "も◎汚", "選撰か"))
    assert Levenshtein.distance(text, CORRECTED.strip()) <= 3  # untouched characters may read differently
    user.controller.select(user.selection.at(0))
    user.controller.do(editing.retype, "活")  # which upgrades the store
    assert cli("read", RELEASED / "page.png", "--corrected").out == f"活{text[1:]}\n"


def test_the_command_line_knows_the_own_glyph_and_the_lesson_and_changes_nothing(cli, home):
    assert cli("read", RELEASED / "page.png").out.splitlines()[1][0] == "\ue000"
    assert cli("ink", RELEASED / "lesson.jsonl").out.split()[0] == "𠮷"
    assert "𠮷" in cli("learn", "--list").out
    assert all((home / old.name).read_bytes() == old.read_bytes() for old in (RELEASED / "home").iterdir())
