import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kanjidesk.pen.ink import Ink
from kanjidesk.pen.line import reader as reader_module
from kanjidesk.pen.line.marks import Mark
from kanjidesk.pen.line.pieces import Pieces
from kanjidesk.pen.line.reader import LineReader, read_line
from resources.recipes.handwriting import Habits
from resources.recipes.handwritten_lines import set_in_line, written_chars


def placed(text, unevenness=0.4, **layout):
    """Each character's strokes."""
    rng = np.random.default_rng(0)
    chars = written_chars(text, rng, Habits(mess=(0.3, 0.6)), standard=True)
    return set_in_line(text, chars, rng, unevenness=unevenness, **layout)


def flat(chars):
    return [stroke for strokes in chars for stroke in strokes]


def read(engine, strokes, **options):
    return read_line(engine, Ink(strokes), **options)


@pytest.mark.parametrize(
    "layout", [{}, {"per_line": 4}, {"vertical": True}, {"vertical": True, "per_line": 5}]
)
def test_rows_and_columns_are_found_with_small_kana_and_stops(engine, layout):
    text = "今日、コーヒーを買った。"
    chars = placed(text, **layout)
    found = read(engine, flat(chars))
    assert found.text == text
    assert [len(char.strokes) for char in found.chars] == list(map(len, chars))
    assert [n for char in found.chars for n in char.strokes] == list(range(len(flat(chars))))


@pytest.mark.parametrize(
    "text", ["明", "語", "川", "い", "は", "三", "髙", "化", "集", "錬", "東京", "山川", "女子"]
)
def test_a_character_stays_whole_and_a_word_is_cut(engine, text):
    found = read(engine, flat(placed(text)))
    assert len(found.chars) == len(text) and text in [each.text for each in found.candidates[:2]]


def test_a_lone_character_has_the_candidates_of_a_box(engine):
    strokes = flat(placed("未"))
    alone, boxed = read(engine, strokes).chars[0].candidates, engine.recognize(Ink(strokes))
    assert [each.text for each in alone] == [each.text for each in boxed]


@pytest.mark.parametrize("text", ["ロ", "力士のカー"])
def test_asking_for_fewer_candidates_changes_no_confidence(engine, text):
    one, ten = (read(engine, flat(placed(text)), top=top) for top in (1, 10))
    for few, many in zip((one, *one.chars), (ten, *ten.chars), strict=True):
        assert (few.confidence, few.candidates) == (many.confidence, many.candidates[:1])


def test_overlapping_characters_are_parted(engine):
    chars = placed("天気予報", unevenness=0)
    assert read(engine, [s - (0.33 * n, 0) for n, char in enumerate(chars) for s in char]).text == "天気予報"


@pytest.mark.parametrize(
    ("text", "index", "late"), [("ありがとう", 2, 2), ("本を読む", 0, 1), ("白い花です", 1, 2)]
)
def test_strokes_added_late_go_to_their_character(engine, text, index, late):
    chars = placed(text)
    chars[index], added = chars[index][:-late], chars[index][-late:]
    strokes = flat(chars) + added
    found = read(engine, strokes)
    assert found.text == text and len(strokes) - 1 in found.chars[index].strokes


@pytest.mark.parametrize("at", [0, 2, 4, 9])
def test_a_stray_dot_is_in_no_character(engine, at):
    strokes = flat(placed("日本語"))
    strokes.insert(at, np.array([[1.5, -1.4], [1.505, -1.4]]))
    found = read(engine, strokes)
    assert found.text == "日本語" and all(at not in char.strokes for char in found.chars)


def test_latin_words_are_parted_by_a_space(engine):
    chars = placed("thebook", unevenness=0)
    found = read(engine, [s + np.array([0.8 * (n > 2), 0]) for n, char in enumerate(chars) for s in char])
    assert found.text == "the book" == "".join(char.text for char in found.chars)


def test_a_dash_between_digits_is_the_keyboards_hyphen(engine):
    assert read(engine, flat(placed("03-1234-5678"))).text == "03-1234-5678"


def test_marks_join_cut_and_settle(engine):
    reader, bright, sun_moon = LineReader(Pieces(engine)), flat(placed("明")), flat(placed("日月"))
    assert len(reader.read(sun_moon, [Mark(group=1)] * 8).chars) == 1
    assert reader.read(bright, [Mark(begins=3 * (n == 5)) for n in range(8)]).text == "日月"
    assert reader.read(sun_moon, [Mark(0, 1, "曰")] * 4 + [Mark()] * 4).text == "曰月"


def test_stroke_by_stroke_reads_as_all_at_once_and_costs_no_more_at_the_end(engine, monkeypatch):
    strokes, judged, judge = flat(placed("学校へ行く" * 3, unevenness=0)), [], Pieces._judged
    monkeypatch.setattr(Pieces, "_judged", lambda *given: judged.append(count) or judge(*given))
    reader = LineReader(Pieces(engine))
    for count in range(1, len(strokes) + 1):
        found = reader.read(strokes[:count])
    work = np.bincount(judged)
    assert work[-26:].sum() <= 1.3 * work[27:53].sum()
    assert found == LineReader(reader.pieces).read(strokes)
    fewer = strokes[:8] + strokes[18:]
    assert reader.read(fewer) == LineReader(reader.pieces).read(fewer)


@pytest.mark.parametrize("text", ["入口です", "ロ", "力士のカー"])
def test_each_candidate_keeps_evidence_that_adds_up_to_its_odds(engine, text):
    for char in read(engine, flat(placed(text)), before="この").chars:
        totals, logs = np.sum(char._evidence, axis=1), np.log([each.confidence for each in char.candidates])
        assert totals - totals[0] == pytest.approx(logs - logs[0], abs=1e-6)


def test_scattered_ink_is_searched_again_only_in_proportion_to_its_strokes(engine, monkeypatch):
    rng, searched, extend = np.random.default_rng(0), [], reader_module.extend
    monkeypatch.setattr(reader_module, "SPARE_SEARCHES", 0)
    monkeypatch.setattr(reader_module, "extend", lambda *given: searched.append(1) or extend(*given))
    read(engine, [rng.random((2, 2)) + np.array([20 * rng.random(), 0]) for _ in range(50)])
    assert 50 < len(searched) <= 50 * (1 + reader_module.SPARE_SEARCHES_A_STROKE)


numbers = st.one_of(st.integers(0, 3), st.floats(allow_nan=False, allow_infinity=False))


@pytest.mark.filterwarnings("error")
@settings(max_examples=25)
@given(
    st.lists(st.lists(st.tuples(numbers, numbers), max_size=4), max_size=10),
    st.sampled_from(["all", "digits"]),
)
def test_any_ink_gives_ordered_probabilities_and_uses_no_stroke_twice(engine, strokes, charset):
    found = read(engine, strokes, charset=charset)
    used = [n for char in found.chars for n in char.strokes]
    assert len(used) == len(set(used)) and (bool(found.text) == any(strokes) or charset == "digits")
    assert found.text == "".join(char.text for char in found.chars)
    for listed in (found.candidates, *(char.candidates for char in found.chars)):
        assert 0 <= sum(each.confidence for each in listed) <= 1 + 1e-6
