"""Editing, searching, ticking and resuming, with no window."""

import shutil
from dataclasses import fields, replace

import pytest

from kanjidesk.api import proofing
from kanjidesk.core.candidate import Candidate
from kanjidesk.page.model import Block, Char, Line, Page
from kanjidesk.page.rewrite import chars_of, with_candidates
from kanjidesk.proof import editing, search
from kanjidesk.proof.document import Document
from kanjidesk.proof.questions import Refusal
from kanjidesk.store import readings
from tests.proof.made_up import do, opened
from tests.proof.pages import block, cell, char, doubting, line, mixed, page, printed, reading, table


def test_the_unreadable_mark_is_never_accepted_as_right(made_up):
    document = opened(made_up.file(doubting(reading("あ〓い"), 0)))
    document.select(document.selection.everything())
    for deed, arguments in ((editing.confirm, []), (editing.pick, ["〓"]), (editing.register, [])):
        with pytest.raises(Refusal):
            deed(document, *arguments)
    assert (document.proof.doubts, document.selection.run) == ([1], range(1, 2))


def test_deleting_leaves_no_space_at_the_end_of_a_line(made_up):
    document = opened(made_up.file(reading(" 本 文 ツ")))
    document.select(document.selection.at(5))
    assert do(document, editing.delete) == " 本 文"


def test_a_page_is_ticked_only_when_a_person_has_been_through_it(made_up):
    document = opened(made_up.file(doubting(reading("あい"), 0, 1), reading("うえ")))
    first, second = document.leaves
    do(document, search.next_doubt)
    do(document, editing.confirm)
    assert not (document.is_ticked(first) or document.is_ticked(second))
    do(document, editing.retype, "ゐ")
    assert [opened(*document.paths).is_ticked(leaf) for leaf in (first, second)] == [True, False]
    do(document, Document.undo)
    assert not document.is_ticked(first)
    do(document, Document.show, 1)
    do(document, editing.tick)
    assert document.is_ticked(second)


def test_a_step_over_many_pages_ticks_the_one_in_front_if_it_settles_the_last_doubt(made_up):
    document = opened(made_up.file(*[doubting(reading("あ宇"), 1)] * 2))
    found = proofing.replace_all(document.refs(document.leaves), "宇", "字")
    do(document, Document.correct, [(document.leaves[number], change) for number, (change,) in found])
    assert [document.is_ticked(leaf) for leaf in document.leaves] == [True, False]


def test_a_document_reopens_where_it_was_left_without_reading_again(made_up):
    paths = made_up.file(reading("あ")), made_up.file(reading("い"), reading("うえお"))
    document = opened(*paths)
    do(document, Document.show, 2, lambda selection: selection.at(1))
    document.keep_place()
    again = opened(*paths)
    assert (again.leaf.number, again.selection.char.text, made_up.pages_read) == (2, "え", 3)
    assert opened(paths[1]).leaf.number == 0


def test_neither_its_own_corrections_nor_the_reading_of_other_pages_change_a_page(tmp_path, monkeypatch):
    torn = replace(
        char("萌", cell(0, 0)),
        text="朋",
        confidence=0.5,
        candidates=(Candidate("朋", 0.5), Candidate("萌", 0.4)),
    )
    pages = [reading("萌萌萌"), page(block([line([torn, replace(torn, box=cell(0, 1))])]))]
    monkeypatch.setattr(proofing, "read_page", lambda reader, document, index, **_: pages[index])
    printed().save(path := tmp_path / "two.tif", save_all=True, append_images=[printed()])
    document = opened(path)
    do(document, Document.show, 1, lambda selection: selection.at(0))
    assert do(document, editing.retype, "萌") == "萌朋"
    assert (
        proofing.read(document.ref(document.leaf), whole=False, afresh=True).summary == document.leaf.summary
    )


def test_no_new_doubt_appears_when_every_one_was_accepted_and_the_page_is_read_again(
    tmp_path, monkeypatch, home
):
    def torn(column, *candidates):
        ranked = tuple(Candidate(*each) for each in candidates)
        return with_candidates(char("朋", cell(0, column)), ranked)

    chars = [torn(0, ("萠", 0.8), ("萌", 0.1)), torn(1, ("朋", 0.6), ("萠", 0.39)), char("朋", cell(0, 2))]
    monkeypatch.setattr(proofing, "read_page", lambda *_, **__: page(block([line(chars)])))
    printed().save(path := tmp_path / "page.png")
    document = opened(path)
    assert document.proof.doubts == [0]  # the page's own type has settled the second
    document.select(document.selection.at(0))
    do(document, editing.pick, "萠")
    shutil.rmtree(home / "readings")
    assert opened(path).proof.doubts == []


def test_a_cached_reading_is_the_whole_reading(made_up):
    path = made_up.file(mixed())
    first, second = opened(path).proof.page, opened(path).proof.page
    assert (first, made_up.pages_read) == (second, 1)
    assert all((a.glyph == b.glyph).all() for a, b in zip(chars_of(first), chars_of(second), strict=True))
    assert [len(fields(each)) for each in (Page, Block, Line, Char)] == [7, 5, 5, 7], (
        "store/records.py must follow"
    )


def test_the_cache_is_dropped_for_another_reader_other_glyphs_or_damage(made_up, monkeypatch, home):
    path = made_up.file(reading("あい"))
    document = opened(path)
    document.select(document.selection.at(0))
    do(document, editing.register)
    assert (made_up.pages_read, document.selection.run) == (2, range(1))
    for file in (home / "readings").iterdir():
        file.write_bytes(file.read_bytes()[:-20])
    assert (opened(path).proof.text(), made_up.pages_read) == ("あい", 3)
    monkeypatch.setattr(readings, "reader_stamp", lambda: "a later reader")
    assert (opened(path).proof.text(), made_up.pages_read) == ("あい", 4)


def test_a_reading_that_comes_after_a_turn_is_not_shown(made_up):
    document = opened(made_up.file(reading("あい")))
    ref = document.ref(document.leaf)
    editing.turn(document, 90)
    document.receive(ref, *proofing.read(ref, whole=True))
    assert document.proof is None


@pytest.mark.parametrize(
    ("query", "text", "result"),
    [
        ("学校", "學校", "學校の学\n生と學\n校"),
        ("学生", "生徒たち", "学校の生徒たち\nと学\n校"),
        ("学", "大学", "大学校の大学\n生と大学\n校"),
        ("の", "", "学校学\n生と学\n校"),
    ],
)
def test_replacing_one_by_one(made_up, query, text, result):
    document = opened(made_up.file(reading("学校の学", "生と学", "校")))
    search.next_match(document, query)
    for _ in range(document.leaf.count(query)):
        do(document, search.replace_match, query, text)
    assert document.proof.text() == result


def test_a_match_stays_within_its_cell_and_part_of_a_character_is_not_replaced(made_up):
    proof = opened(made_up.file(page(table()))).proof
    assert (list(proof.find("23")), proof.summary().count("23"), len(list(proof.find("12")))) == ([], 0, 1)
    assert search.replacements(opened(made_up.file(reading("㈱山"))).proof, "株", "有") == []
