import pytest

from kanjidesk.language.dictionary import joyo, kyoiku, lookup, old_forms


def test_an_entry_has_readings_meanings_strokes_and_grade():
    entry = lookup("学")
    assert (entry.on, entry.kun, entry.strokes, entry.grade) == (("ガク",), ("まな.ぶ",), 8, 1)
    assert entry.meanings == ("study", "learning", "science")


def test_missing_parts_of_an_entry_are_empty():
    assert lookup("學").grade is None
    assert lookup("峠").on == ()


@pytest.mark.parametrize("text", ["", "あ", "A", "学校", "\U0010ffff"])
def test_only_single_kanji_have_entries(text):
    assert lookup(text) is None


def test_the_official_lists_are_whole():
    assert (len(joyo()), len(kyoiku())) == (2136, 1026)
    assert set(kyoiku()) < set(joyo())
    assert lookup("𠮟").strokes == 5


def test_old_forms_lead_to_the_forms_of_today():
    assert "".join(old_forms()[char] for char in "學國單舊體會邊辯龍") == "学国単旧体会辺弁竜"
    assert not set(old_forms()) & set(joyo() + "叱剥")
