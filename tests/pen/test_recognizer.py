import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kanjidesk.core.errors import InputError, UsageError
from kanjidesk.pen.forms import reference_strokes
from kanjidesk.pen.ink import Ink
from kanjidesk.pen.recognizer import CHARSETS, METHODS, Recognizer
from resources.recipes.handwriting import scribbles

CHARS = "漢語永鬱学校愛飛あをネ4"


def first(engine, ink, **options):
    return engine.recognize(ink, **options)[0].text


@pytest.mark.parametrize("method", METHODS)
def test_every_method_reads_tidy_writing(engine, write, method):
    assert "".join(first(engine, write(char), method=method) for char in CHARS) == CHARS


@pytest.mark.parametrize("char", "漢語学校愛")
def test_order_direction_and_joins_are_soft(engine, write, char):
    strokes, rng = write(char).strokes, np.random.default_rng(0)
    shuffled = [strokes[n][:: rng.choice([1, 1, -1])] for n in rng.permutation(len(strokes))]
    joined = [np.vstack(strokes[n : n + 2]) for n in range(0, len(strokes), 2)]
    assert first(engine, Ink(shuffled)) == first(engine, Ink(joined)) == char


@pytest.mark.parametrize(("scale", "shift"), [(1e-200, 0), (1e300, 0), (300, -1e7), (0.01, 5)])
def test_position_size_and_units_do_not_matter(engine, write, scale, shift):
    ink = write("語")
    moved = engine.recognize(Ink([stroke * scale + shift for stroke in ink.strokes]), top=3)
    assert [c.text for c in moved] == [c.text for c in engine.recognize(ink, top=3)]


@pytest.mark.parametrize(("large", "small"), ["つっ", "よょ", "アァ", "わゎ", "Cc", "Ss"])
def test_small_writing_in_a_box_gives_the_small_form(engine, large, small):
    strokes = reference_strokes(large)
    assert first(engine, Ink(strokes, box=(1, 1))) == large
    assert first(engine, Ink([0.3 + stroke * 0.42 for stroke in strokes], box=(1, 1))) == small


def test_a_small_kanji_stays_a_kanji_and_a_small_ring_is_a_full_stop(engine, write):
    assert first(engine, Ink(write("語").strokes, box=(4, 4))) == "語"
    assert (
        first(engine, Ink([stroke * 0.2 + [0.1, 0.7] for stroke in reference_strokes("O")], box=(1, 1)))
        == "。"
    )


@pytest.mark.parametrize("word", ["コー", "統一", "入口", "プロ", "努力", "アメリカ", "東京へ", "アルミヘ"])
def test_the_text_before_settles_twins(engine, write, word):
    twins = next(pair for pair in ("一ー", "口ロ", "力カ", "へヘ") if word[-1] in pair)
    assert [first(engine, write(shape), before=word[:-1]) for shape in twins] == [word[-1]] * 2


def test_the_text_before_favours_likely_words(engine):
    between = Ink(
        [(a[[0, -1]] + b[[0, -1]]) / 2 for a, b in zip(*map(reference_strokes, "未末"), strict=True)]
    )
    assert first(engine, between, before="週") == "末"


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("charset", CHARSETS)
def test_a_charset_restricts(engine, write, method, charset):
    found = engine.recognize(write("二"), method=method, charset=charset)
    assert found and all(CHARSETS[charset](candidate.text) for candidate in found)


@pytest.mark.parametrize("options", [{"method": "fft"}, {"charset": "greek"}, {"top": 0}, {"top": "3"}])
def test_senseless_options_are_usage_errors(engine, options):
    with pytest.raises(UsageError):
        engine.recognize(Ink([]), **options)


def test_top_is_honoured(engine, write):
    assert [len(engine.recognize(write("語"), top=top)) for top in (1, 10, 200)] == [1, 10, 200]


def test_scribbles_get_low_confidence_and_writing_high(engine, write):
    drawn = scribbles(30, np.random.default_rng(99))
    inks = [Ink([np.column_stack((s.real, s.imag)) for s in drawn.take(n).strokes()]) for n in np.c_[:30]]
    assert np.mean([engine.recognize(ink)[0].confidence for ink in inks]) < 0.2
    assert engine.recognize(write("漢"))[0].confidence > 0.9


def test_empty_ink_and_a_lone_dot(engine):
    assert (
        engine.recognize(Ink([])) == engine.complete(Ink([])) == [] and engine.explain(Ink([]), "一") is None
    )
    dot = engine.recognize(Ink([[[5, 5]] * 9]))[0]
    assert dot.text == "・" and dot.confidence < 0.5


numbers = st.one_of(st.integers(0, 3), st.floats(allow_nan=False, allow_infinity=False))
any_strokes = st.lists(st.lists(st.tuples(numbers, numbers), max_size=5), max_size=40)


@pytest.mark.filterwarnings("error")
@given(any_strokes, st.sampled_from([None, (3, 3), (1e-300, 1e300)]), st.sampled_from(list(CHARSETS)))
def test_any_ink_gives_ordered_probabilities(engine, strokes, box, charset):
    ink = Ink(strokes, box=box)
    results = [engine.recognize(ink, method=method, charset=charset, before="あ") for method in METHODS]
    for found in (*results, engine.complete(ink, charset=charset)):
        confidences = [candidate.confidence for candidate in found]
        assert confidences == sorted(confidences, reverse=True) and 0 <= sum(confidences) <= 1 + 1e-6
        assert len({candidate.text for candidate in found}) == len(found)
    if explanation := engine.explain(ink, "語"):
        assert all(0 <= score <= 1 + 1e-6 for score in explanation.scores.values())


def test_completions_begin_as_the_ink_does(engine, write):
    strokes = write("議").strokes[:12]
    for begun in (strokes, strokes[7:] + strokes[:7]):
        assert "議" in [candidate.text for candidate in engine.complete(Ink(begun))]
    assert "議" not in [candidate.text for candidate in engine.complete(Ink(strokes), exclude=["議"])]
    assert "言" not in [candidate.text for candidate in engine.complete(write("言"))]


def test_a_lesson_overrules_the_built_in_forms_and_spares_other_characters(write):
    taught = Recognizer([write("語", seed=1, label="話"), write("大", seed=1)])
    assert first(taught, write("語", seed=1)) == "話"
    assert "".join(first(taught, write(char)) for char in "犬太大読漢") == "犬太大読漢"


@pytest.mark.parametrize("method", ["auto", "ptype"])
def test_a_character_outside_the_set_can_be_taught(write, method):
    def ladder(seed):
        """The upper box of 高 as two uprights and three rungs."""
        strokes = write("高", seed).strokes
        y, (left, right) = strokes[1][:, 1].mean(), (strokes[2][:, 0].mean(), strokes[3][:, 0].max())
        foot = strokes[6][:5, 1].mean()
        rungs = [[[left, y + (foot - y) * t], [right, y + (foot - y) * t]] for t in (0.25, 0.5, 0.75)]
        return Ink(
            [*strokes[:2], *([[x, y], [x, foot]] for x in (left, right)), *rungs, *strokes[5:]], "\U00030000"
        )

    taught = Recognizer([ladder(1), ladder(2)])
    assert first(taught, ladder(3), method=method, charset="kanji") == "\U00030000"
    assert first(taught, write("高", 4), method=method) == "高"
    assert taught.explain(ladder(3), "\U00030000").scores[method] > 0.3


def test_small_mouse_writing_is_read_through_its_staircases(engine):
    def by_pixels(stroke):
        along = np.linspace(0, len(stroke) - 1, 4000)
        pixels = np.column_stack([np.interp(along, range(len(stroke)), axis) for axis in stroke.T]) * 24
        return pixels.round()

    assert [first(engine, Ink(map(by_pixels, reference_strokes(char)))) for char in "aQ人メの"] == [
        *"aQ人メの"
    ]


def test_one_pick_does_not_overturn_a_common_reading_but_two_or_a_lesson_do(write):
    slips = [write("日", seed, label="曰") for seed in (1, 2)]
    again = write("日", 1)
    assert [c.text for c in Recognizer(slips[:1], slips[:1]).recognize(again, top=2)] == ["日", "曰"]
    assert first(Recognizer(slips, slips), again) == first(Recognizer(slips[:1]), again) == "曰"


def test_one_pick_is_enough_where_the_reading_was_no_common_character(write):
    pick = write("鰯", label="鰮")
    assert first(Recognizer([pick], [pick]), write("鰯")) == "鰮"


def test_a_line_of_ink_is_not_taken_for_one_character(engine):
    with pytest.raises(InputError, match="at most 500 strokes"):
        engine.recognize(Ink([[(n, 0), (n, 9)] for n in range(501)]))
    pairs = [map(reference_strokes, word) for word in ("東京", "大阪", "学校", "電話", "日本", "です")]
    inks = [Ink([*first, *(s + np.array([1, 0]) for s in second)]) for first, second in pairs]
    confidences = [engine.recognize(ink)[0].confidence for ink in inks]
    assert max(confidences) < 0.75 and np.mean(confidences) < 0.3  # the window marks the first as doubtful
