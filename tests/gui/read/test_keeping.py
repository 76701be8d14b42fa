"""Nothing that the user did is lost: not to a restart, a kill, another window or a bad disk."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import ImageFilter
from PySide6.QtCore import Qt

from kanjidesk.core.errors import StoreError
from kanjidesk.proof import editing
from kanjidesk.store.correction_store import CorrectionStore, content_key
from kanjidesk.store.database import Database
from tests.proof.pages import LINES, printed

TEXT = "\n".join(LINES)

# Saves one correction, and stops for ever in the middle of saving a step that has outgrown SQLite's cache.
KILLED = """
import sqlite3, sys
from pathlib import Path
from kanjidesk.proof.document import Document, Source
from kanjidesk.proof.page import checked
from kanjidesk.store.corrections import Rewrite
from kanjidesk.store.correction_store import content_key
from tests.proof.pages import cell, char, printed

def write(text, column):
    box = cell(0, column)
    return document.leaves[0], Rewrite(printed().size, "horizontal", (box,), (checked(char("?", box), text),))

def connect(*arguments, real=sqlite3.connect, **options):
    db = real(*arguments, **options)
    db.set_trace_callback(lambda sql: sql == "COMMIT" and (print(flush=True), input()))
    return db

document, source = Document(), Source(Path(sys.argv[1]), (0, 0), 1)
document.add(source)
document.identify(source, content_key(source.path))
document.correct([write("昨", 0)])
document.history.save()
sqlite3.connect = connect
document.correct([write("夜" * 500_000, 1), write("に", 2)])
document.history.save()
"""


def test_corrections_survive_a_reread_a_restart_and_a_rename(new_user, scan):
    first = new_user().open(scan)
    first.correct(0, "昨")
    first.correct(1, "夜")
    first.do(first.commands.undo)
    first.do(first.commands.reread)
    assert first.text == "昨" + TEXT[1:]
    second = new_user().open(scan.rename(scan.with_name("renamed.png")))
    assert second.text == "昨" + TEXT[1:]
    second.do(second.commands.revert)
    assert (second.text, CorrectionStore().entries(content_key(second.pane.paths()[0]))) == (TEXT, [])
    second.do(second.commands.undo)
    assert second.text == "昨" + TEXT[1:]


def test_a_kill_during_a_save_loses_only_that_step(user, scan, home):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "cwd": Path(__file__).parents[3]}
    with subprocess.Popen(
        [sys.executable, "-c", KILLED.encode("ascii", "backslashreplace").decode(), scan], **pipes
    ) as child:
        assert child.stdout.readline()
        child.kill()
    assert (home / "corrections.sqlite-journal").exists()
    assert (user.open(scan).text, user.errors) == ("昨" + TEXT[1:], "")


def test_two_windows_add_to_each_others_work(new_user, scan):
    first, second = new_user().open(scan), new_user().open(scan)
    for user, index, char in ((first, 0, "昨"), (second, 2, "も"), (first, 1, "夜")):
        user.controller.select(user.selection.at(index))
        user.controller.do(editing.retype, char)
    second.do(second.commands.undo)
    second.do(second.commands.redo)
    assert first.open(scan).text == "昨夜も" + TEXT[3:]


def test_a_full_disk_is_reported_and_the_work_is_saved_when_there_is_room(user, scan, book, monkeypatch):
    user.open(scan).correct(0, "昨")

    def cramped(database, path, connect=Database._connect):
        connection = connect(database, path)
        connection.thing.execute("PRAGMA max_page_count = 1")
        return connection

    with monkeypatch.context() as full:
        full.setattr(Database, "_connect", cramped)
        user.controller.select(user.selection.of(range(9, 18)))
        user.controller.do(editing.retype, "いろはにほへとちり")
        assert "the disk is full" in user.errors
        with pytest.raises(StoreError):
            user.pane.flush()
        assert "いろは" in user.open(book).open(scan).text
    user.correct(1, "夜")
    assert len(CorrectionStore().entries(content_key(scan))) == 11


def test_a_damaged_store_is_reported_and_left_alone_while_work_goes_on(user, scan, home):
    names = "bookmarks.sqlite", "corrections.sqlite", "glyphs.sqlite"
    for name in names:
        (home / name).write_bytes(b"damaged" * 999)
    user.open(scan).correct(0, "昨")
    user.do(user.commands.register)
    user.document.keep_place()
    assert all(f"{name}: this store is damaged" in user.errors for name in names)
    assert user.text == "昨" + TEXT[1:]
    assert {path.read_bytes() for path in home.glob("*.sqlite")} == {b"damaged" * 999}


def test_the_real_reader_gives_the_same_page_after_a_correction_a_reread_and_a_restart(
    new_user, tmp_path, home
):
    printed().filter(ImageFilter.GaussianBlur(3.2)).save(path := tmp_path / "blurred.png")
    user = new_user().open(path)
    user.correct(3, "岳")
    for _ in user.proof.doubts:
        user.type("", Qt.Key.Key_Space, Qt.Key.Key_Return)
    page = user.proof.page
    user.do(user.commands.reread)
    assert user.proof.page == page
    shutil.rmtree(home / "readings")
    assert new_user().open(path).proof.page == page


def test_a_document_resumes_at_its_page_and_character_with_its_ticks(new_user, book, made_up):
    first = new_user().open(book)
    assert [first.views.thumbnails.caption(leaf)[0] for leaf in first.document.leaves] == ["0 ?", "0 ?"]
    first.key(Qt.Key.Key_T, Qt.KeyboardModifier.ControlModifier)
    first.key(Qt.Key.Key_PageDown)
    first.click(12)
    first.do(first.commands.close)
    second = new_user().open(book)
    assert (second.document.leaf.number, second.selection.focus, made_up.pages_read) == (1, 12, 2)
    assert [second.views.thumbnails.caption(leaf)[0] for leaf in second.document.leaves] == ["✓", "0 ?"]


def test_pages_are_shown_and_exported_though_no_reading_can_be_cached(user, book, home, tmp_path):
    (home / "readings").write_text("in the way")
    user.open(book).key(Qt.Key.Key_PageDown)
    user.correct(0, "西")
    user.pane.exporter.export(tmp_path / "out.txt", "text")
    user.wait()
    assert (TEXT + "\n\f西京" in (tmp_path / "out.txt").read_text(encoding="utf-8"), user.errors) == (
        True,
        "",
    )
