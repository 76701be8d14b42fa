"""Kinds of text that one glyph's shape does not settle."""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from kanjidesk.core.fonts import SANS, SERIF
from kanjidesk.page.reader import Reader
from kanjidesk.page.recognise.context import Context
from kanjidesk.page.recognise.spelling import Sort, spell
from tests.page.recognise.strips import MARGIN, SIZE, picture, read, strip, strip_of

CASES = sorted((Path(__file__).parents[2] / "cases" / "text").glob("*.png"))
IN_EITHER_DIRECTION = [
    "第二二条と第三一条の規定",
    "昭和三三年一二月二一日に",
    "会費は二〇〇〇円と決めた",
    "「それが第一」と彼は言う",
    "そうか……と考え込んだ",
    "醬油の噓を補塡する",
    "醤油の嘘を補填する",
]
IN_ROWS = [
    "Most sessions close as soon as I visit Oslo.",
    "詳細はhttps://www.example.co.jp/files/list.htmlを参照",
    "ｶﾌﾞｼｷｶﾞｲｼｬ ｻｸﾗｼｮｳｼﾞ",
    "ﾊﾞﾅﾅ ﾎﾟｲﾝﾄ ｼﾔﾁﾊﾀ ｼｬﾝﾌﾟｰ",
    "新しいOCRとOsakaの0番",
    "それは――たぶん本当だ",
    "・持ち物を確かめる",
    "○会議の日程について",
    "氏名は○○○○と書く",
    "区分番号A000とB001を見る",
]


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_cases(path):
    text = Reader().read(np.array(Image.open(path).convert("L"))).text
    assert text.replace("\t", "\u3000") == path.with_suffix(".gt.txt").read_text(encoding="utf-8").strip()


@pytest.mark.parametrize("font", [SERIF, SANS], ids=["serif", "sans"])
@pytest.mark.parametrize("vertical", [False, True])
def test_lines_of_each_kind(font, vertical):
    texts = IN_EITHER_DIRECTION + ([] if vertical else IN_ROWS)
    assert [read(strip(text, vertical, font))[0].text for text in texts] == texts


def test_a_typewriter_face_gets_no_spaces_round_its_narrow_letters():
    widths = {"i": 5, "l": 5, "f": 11, "t": 11}
    text = "our office will list all titles"
    sorts = [
        Sort(char, 22 * place - half, 22 * place + half, 32, False)
        for place, char in enumerate(text)
        if char != " " and (half := widths.get(char, 18) // 2)
    ]
    _, gaps = spell(sorts, None)
    assert "".join(gap + sort.text for gap, sort in zip(gaps, sorts, strict=True)) == text


@pytest.mark.parametrize("font", [SERIF, SANS], ids=["serif", "sans"])
def test_small_capitals_are_capitals(font):
    gray = picture("TRESHORN", font=font)
    first = np.flatnonzero(gray.min(axis=0) < 128)[0]
    cut = first + np.argmax(gray[:, first:].min(axis=0) > 128)
    baseline = np.flatnonzero(gray.min(axis=1) < 128)[-1]
    rest = np.array(Image.fromarray(gray[:, cut:]).resize((round((gray.shape[1] - cut) * 0.75), 36)))
    small = np.pad(rest, ((baseline // 4, 12 - baseline // 4), (0, 0)), constant_values=255)
    assert read(strip_of(np.hstack([gray[:, :cut], small])))[0].text == "TRESHORN"


def odds(context, before, one, other):
    return context.evidence(before, one, -5) - context.evidence(before, other, -5)


def test_small_kana_that_are_set_in_the_middle_of_a_column_stay_small():
    text = "さういふ人といっしょにゐたころであった"
    gray = picture(text, vertical=True, font=SANS)
    for place in (place for place, char in enumerate(text) if char in "っょ"):
        cell = slice(MARGIN + place * SIZE, MARGIN + (place + 1) * SIZE)
        gray[cell] = np.roll(gray[cell], -4, axis=1)
    assert read(strip_of(gray, vertical=True))[0].text == text


def test_old_forms_alone_do_not_make_small_kana_large():
    context = Context(["國學院大學の澤田さんと廣瀬さんは 去年からずっと同じ研究をしています"])
    assert odds(context, "言", "っ", "つ") > 2
    assert odds(context, "大", "學", "学") > 0


def test_old_spelling_selects_the_old_flavour():
    context = Context(["さういふ譯で私はしばらく考へてゐたのであるが どうしても思ひ出せないやうであつた"])
    assert odds(context, "であ", "つ", "っ") > 1
    assert context.hentaigana > Context().hentaigana


def test_old_spelling_with_small_kana_leaves_their_size_to_the_ink():
    context = Context(["さういふ譯で私はしばらく考へてゐたのであるが どうしても思ひ出せないやうであった"])
    assert abs(odds(context, "みなとい", "つ", "っ")) < 1


def test_official_prose_is_known_by_its_katakana():
    context = Context(
        ["本法ニ依リ許可ヲ受ケタル者ハ其ノ旨ヲ屆出ヅルコトヲ要ス 前項ノ場合ニ於テハ之ヲ適用セズ"]
    )
    assert odds(context, "規定", "ニ", "二") > 1
