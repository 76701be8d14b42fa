import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.errors import StoreError
from kanjidesk.page.model import Block, Box, Char, Line, Ruby
from kanjidesk.store.bookmarks import bookmark_of
from kanjidesk.store.correction_store import CorrectionStore, Entry, content_key, new_id
from kanjidesk.store.corrections import (
    Break,
    Checked,
    Frame,
    Gloss,
    Grid,
    Join,
    Order,
    Outline,
    Region,
    Reread,
    Rewrite,
    Tick,
    Turn,
)

BOX = Box(1, 2, 30, 40)
GLYPH = np.arange(48 * 48).reshape(48, 48).astype(np.uint8)
CHECKED = Checked("'\"𠮟", BOX, 1.0, (Candidate("𠮟", 1.0),), GLYPH, {"glyph": {"𠮟": -0.5}}, 0.5j)
LINE = Line((Char(" ", BOX, 0.5, ()),), BOX, (Ruby(0, 1, "か"),), (0, 2), (2, 1))
OUTLINE = Outline(91.5, -3.25, 0, 40, 50)
CORRECTIONS = [
    Rewrite((100, 200), "vertical", (BOX,), (CHECKED,), (None, BOX)),
    Region((100, 200), BOX, (Block("table", "horizontal", BOX, (LINE,)),)),
    Gloss((100, 200), BOX, "かな"),
    Turn(270),
    Reread((100, 200), BOX, (Block("text", "vertical", BOX, (LINE,), "heading"),), fill=True),
    Frame(
        (100, 200), OUTLINE, "table", "vertical", "body", Grid((1.5,), (2, 3), (OUTLINE,)), (OUTLINE,), (BOX,)
    ),
    Order((100, 200), (OUTLINE, OUTLINE)),
    Break((100, 200), BOX),
    Join((100, 200), BOX, BOX),
    Tick(True),
]


def as_stored_now(home):
    CorrectionStore().change([Entry("key", 3, n, each) for n, each in reversed(list(enumerate(CORRECTIONS)))])


def as_release_2_stored(home):
    shutil.copytree(Path(__file__).parents[1] / "released" / "2" / "home", home, dirs_exist_ok=True)


@pytest.mark.parametrize("store", [as_stored_now, as_release_2_stored])
def test_every_kind_comes_back_as_it_went_in_and_in_order(home, store):
    store(home)
    entries = CorrectionStore().entries("key")
    assert [entry.correction for entry in entries] == CORRECTIONS
    (char,) = entries[0].correction.added
    assert np.array_equal(char.glyph, GLYPH)
    assert (char.evidence, char.axis) == (CHECKED.evidence, CHECKED.axis)
    CorrectionStore().change([], entries[:2])
    assert (CorrectionStore().entries("key"), CorrectionStore().entries("other")) == (entries[2:], [])


def test_a_bookmark_of_release_2_is_found_in_whatever_order_the_files_are_opened(home):
    as_release_2_stored(home)
    assert bookmark_of([Path("頁.pdf"), Path("a.png")]) == (Path("頁.pdf"), 7, BOX)


def test_the_key_follows_content_and_not_names(tmp_path):
    for name, content in (("a", b"1"), ("b", b"1"), ("c", b"2")):
        (tmp_path / name).write_bytes(content)
    assert content_key(tmp_path / "a") == content_key(tmp_path / "b") != content_key(tmp_path / "c")


def test_ids_rise_even_if_the_clock_went_back():
    assert new_id(1 << 62) > 1 << 62


@pytest.mark.parametrize(
    "body", ["", "[]", '{"kind": "turn", "degrees": 7}', '{"kind": "rewrite", "size": [0, 0]}']
)
def test_a_senseless_row_is_reported_as_damage(home, body):
    CorrectionStore().change([Entry("key", 1, 1, Turn(0))])
    with closing(sqlite3.connect(home / "corrections.sqlite")) as db, db:
        db.execute("UPDATE corrections SET body = ?", (body,))
    with pytest.raises(StoreError, match="damaged"):
        CorrectionStore().entries("key")
