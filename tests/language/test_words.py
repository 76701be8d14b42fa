import pytest
from hypothesis import given
from hypothesis import strategies as st

from kanjidesk.language.words import completions, word_at, words


@pytest.mark.parametrize(
    ("text", "word", "inflections"),
    [
        ("食べなかった", "食べる", ("negative", "past")),
        ("読んでいます", "読む", ("continuing", "polite")),
        ("書かせられた", "書く", ("causative", "passive or potential", "past")),
        ("泳げば", "泳ぐ", ("conditional",)),
        ("逝った", "逝く", ("past",)),
        ("来ませんでした", "来る", ("polite", "negative", "past")),
        ("高くなかった", "高い", ("negative", "past")),
        ("話したくない", "話す", ("wish", "negative")),
        ("學校", "学校", ()),
        ("髙橋", "高橋", ()),
        ("ｶﾒﾗ", "カメラ", ()),
    ],
)
def test_inflections_and_variants_are_undone(text, word, inflections):
    assert [(each.word, each.inflections) for each in words(text)] == [(word, inflections)]


def test_a_sentence_is_cut_into_words_and_nothing_but_signs_is_left_out():
    found = words("田中さんは、Xyzzyで本を買った。")
    assert [word.text for word in found] == ["田中", "さん", "は", "Xyzzy", "で", "本", "を", "買った"]
    assert found[0].reading.startswith("たなか") and found[3].meanings == ()


@pytest.mark.parametrize("foreign", ["internationalization", "café", "x86", "Москва", "1234567890" * 2])
def test_a_foreign_word_or_a_number_is_never_cut(foreign):
    assert [word.text for word in words(f"これは{foreign}です")] == ["これ", "は", foreign, "です"]


def test_the_word_at_a_place():
    text = "「猫」が図書館にいた。"
    assert [word and word.word for word in (word_at(text, n) for n in (0, 1, 4, 6, 99))] == [
        None,
        "猫",
        "図書館",
        "図書館",
        None,
    ]


def test_words_that_begin_so_are_offered():
    rest, word = completions("私は図書", 5)[0]
    assert (rest, word.reading) == ("館", "としょかん")
    assert completions("猫は", 5) == completions("図書。", 5) == completions("", 5) == []


@given(st.text(st.sampled_from("あいたてなかっる食来ーｶﾞa1 、\t\u3099\ufe00\ud800㍿𠮷"), max_size=12))
def test_any_text_is_looked_up(text):
    assert all(word.text for word in words(text))
    assert all(word.text.endswith(rest) for rest, word in completions(text, 3))
    assert all(bool(word_at(text, n)) == bool(words(char)) for n, char in enumerate(text))
