"""The two readers and the language model together."""

import math
from dataclasses import replace

import numpy as np
import pytest

from kanjidesk.core.fonts import SANS
from kanjidesk.page.model import DOUBTFUL_BELOW
from kanjidesk.vision import line_model
from tests.page.recognise.strips import MARGIN, SIZE, blurred, picture, read, strip, strip_of, with_ink

TEXT = "新聞を机の上に並べていく"


def cell(place):
    return MARGIN + place * SIZE, MARGIN + (place + 1) * SIZE


@pytest.fixture
def no_line_model(monkeypatch):
    monkeypatch.setattr(line_model, "read_row", lambda row: pytest.fail("the line model was asked"))


@pytest.mark.parametrize("vertical", [False, True])
def test_plain_print_does_not_pay_for_the_line_model(no_line_model, vertical):
    assert read(strip(TEXT, vertical))[0].text == TEXT


def test_the_flag_turns_the_line_model_off_and_a_blot_is_in_doubt(no_line_model):
    (line,) = read(with_ink(strip(TEXT), *cell(3), 255), second_opinion=False)
    assert (line.text[:3], line.text[-8:]) == (TEXT[:3], TEXT[4:])
    assert line.chars[3].confidence < DOUBTFUL_BELOW


@pytest.mark.parametrize("vertical", [False, True])
def test_the_line_model_cuts_and_reads_what_cleaning_blotted(vertical):
    (line,) = read(with_ink(strip(TEXT, vertical), cell(3)[0], cell(5)[1], 255))
    assert line.text == TEXT
    for place, char in enumerate(line.chars):
        middle = (char.box.y0 + char.box.y1 if vertical else char.box.x0 + char.box.x1) / 2
        assert cell(place)[0] < middle < cell(place)[1]
        assert char.glyph is not None
        assert char.candidates[0].text == char.text


def test_a_line_whose_ink_was_lost_is_read_from_the_picture():
    assert read(with_ink(strip(TEXT), 0, None, 0))[0].text == TEXT


def test_bare_paper_is_no_line():
    assert read(strip_of(np.full((48, 300), 255, np.uint8))) == [None]


@pytest.mark.parametrize(
    "text", ["完壁な計画を立てる", "ありがとうごさいました", "東京都の専問学校", "鯵渡瑚蒜冥郁"]
)
def test_clear_print_is_never_rewritten(text):
    assert read(strip(text))[0].text == text


@pytest.mark.parametrize(("before", "right"), [("質", "問"), ("時", "間")])
def test_context_settles_what_the_ink_leaves_open(before, right):
    def blends(lead):
        pair = [picture(f"{lead}{char}です") for char in "問間"]
        return [
            strip_of(blurred((s * pair[0] + (1 - s) * pair[1]).astype(np.uint8), 1))
            for s in np.linspace(0, 1, 13)
        ]

    alone = [read(each, second_opinion=False)[0].chars[-3].confidence for each in blends("次の☆")]
    vaguest = blends(f"次の{before}")[int(np.argmin(alone))]
    assert read(vaguest, second_opinion=False)[0].text == f"次の{before}{right}です"


def test_the_evidence_adds_up_to_the_confidence():
    (line,) = read(with_ink(strip(TEXT), *cell(3), 255))
    assert "line" in line.chars[3].evidence
    for char in line.chars:
        total = sum(said[char.text] for said in char.evidence.values())
        assert math.exp(total) == pytest.approx(char.confidence, abs=1e-3)
        assert sum(candidate.confidence for candidate in char.candidates) <= 1 + 1e-9


def test_junk_beside_a_line_is_no_ruby():
    specks = np.random.default_rng(1).random((12, 90)) < 0.15
    junk = strip_of(blurred(np.kron(~specks, np.full((4, 4), 255)).astype(np.uint8), 1.2))
    (line,) = read(replace(strip(TEXT), ruby=junk))
    assert line.text == TEXT
    assert all(line.chars[ruby.start].confidence < DOUBTFUL_BELOW for ruby in line.ruby)


def test_long_ruby_that_pushes_its_base_apart_stays_one_word():
    gray = picture("丸い蟋蟀が一匹いる")
    gap = cell(3)[0]
    base = strip_of(np.hstack([gray[:, :gap], np.full((len(gray), 16), 255, np.uint8), gray[:, gap:]]))
    small = strip("きりぎりす")
    small = replace(small, course=small.course / 2 + (cell(2)[0] - 13, -24), across=small.across / 2)
    (line,) = read(replace(base, ruby=small))
    assert line.text == "丸い蟋蟀が一匹いる"
    assert [(ruby.start, ruby.end, ruby.text) for ruby in line.ruby] == [(2, 4, "きりぎりす")]


def test_the_line_model_is_not_asked_about_twins_that_the_language_settles(no_line_model):
    text = "ドミニカのアルコールとヨーロッパのコーヒー"
    assert read(strip(text, font=SANS))[0].text == text


def test_a_doubt_between_twins_is_left_to_the_proofreader(no_line_model):
    (line,) = read(strip("首都はロゾーである", font=SANS))
    assert line.chars[3].confidence < DOUBTFUL_BELOW
    assert [each.text for each in line.chars[3].candidates[:2]] == ["ロ", "口"]
