import random
import textwrap
from dataclasses import replace

import numpy as np
import pytest

from kanjidesk.formats.paragraphs import joined
from kanjidesk.page.model import Block, Ruby
from tests.formats import made

WORDS = ["図書館は", "来月から", "開館時間を", "変更し、", "平日の", "利用者が", "正面玄関で", "本を"]


def column(rows, vertical=False, at=0, angle=0.0, pitch=made.EM, **fields):
    """A block of these rows, in which a leading space is an indent and an empty row a gap."""
    lines = []
    for place, row in enumerate(rows):
        along = at + pitch * (len(row) - len(row.lstrip()))
        start = complex(-70 * place, along) if vertical else complex(along, 70 * place)
        start = 3000 + 3000j + start * np.exp(1j * np.radians(angle))
        if row:
            lines.append(made.line(row.strip(), start.real, start.imag, vertical, pitch, angle))
    return replace(made.block(lines, "vertical" if vertical else "horizontal"), **fields)


def paragraphs(*blocks):
    return joined([made.page("a.png", blocks)]).split("\n")


@pytest.mark.parametrize(("vertical", "angle"), [(False, 0), (True, 0), (False, 3), (True, -2), (False, 90)])
def test_indented_prose_comes_back_whole_from_columns_and_pages(vertical, angle):
    chance = random.Random(1)
    texts = ["".join(chance.choices(WORDS, k=chance.randint(3, 25))) + "読む。" for _ in range(60)]
    rows = [(" " + text)[at : at + 20] for text in texts for at in range(0, len(text) + 1, 20)]
    blocks = [column(rows[at : at + 9], vertical, at % 2 * 900, angle) for at in range(0, len(rows), 9)]
    pages = [
        made.page("a.pdf", blocks[at : at + 2], number=at // 2 + 1, angle=angle)
        for at in range(0, len(blocks), 2)
    ]
    assert joined(pages).split("\n") == texts


@pytest.mark.parametrize(
    "rows",
    [
        ["平日は朝九時から開きます。", "休日は朝十時から開きます。", "月曜は休みます。"],
        ["東京都千代田区一丁目", "山川商事", "営業部第二課の窓口", "田中"],
        ["・本を返す箱は、正面にある", "・雑誌は、二階の棚にある"],
        ["第一章　序、目的・・・・・1", "方法、および材料・・・・・9"],
        ["第一章　序、目的と方法…1", "結果、考察と結論…10〜12", "付録、参考文献と索引…13"],
        ["(1)本を借りる、または返す", "(2)雑誌を読む、または写す"],
    ],
)
def test_lists_and_whole_sentences_keep_their_lines(rows):
    assert paragraphs(column(rows)) == rows


def test_a_hanging_indent_and_a_gap_are_understood():
    rows = [
        "(1)図書館は来月から時間を",
        "   変更します。返却は箱。",
        "(2)平日は朝九時から夜まで",
        "   利用できます、との事。",
    ]
    assert paragraphs(column([*rows, "", "   以上です。"])) == [
        rows[0] + rows[1].strip(),
        rows[2] + rows[3].strip(),
        "以上です。",
    ]


def test_english_gets_spaces_and_loses_the_hyphens_that_broke_words():
    text = "Most sessions occur on warm summer evenings, so access curves rise considerably as courses close."
    assert paragraphs(column(textwrap.wrap(text, 32))) == [text]
    assert paragraphs(column(["We met, and it was inter-", "rupted by a well-to-do-", "looking man."])) == [
        "We met, and it was interrupted by a well-to-do-looking man."
    ]


def test_what_interrupts_a_paragraph_follows_it_and_a_gap_in_the_pages_ends_it():
    rows = ["図書館は、来月から開館時間", "を変更し、平日は朝九時から", "開きます。"]
    first = made.page("a.pdf", [column(rows[:2]), column(["12"], role="margin")])
    second = made.page("a.pdf", [column(["案内"], role="margin"), column(rows[2:])], number=2)
    assert joined([first, second]).split("\n") == ["".join(rows), "12", "案内"]
    assert joined([first, replace(second, page=3)]).split("\n") == ["".join(rows[:2]), "12", "案内", rows[2]]


@pytest.mark.parametrize("vertical", [False, True])
def test_a_gap_between_blocks_ends_a_paragraph_unless_a_figure_fills_it(vertical):
    rows = ["図書館は、来月から開館時間", "を変更し、平日は朝九時から", "開きます。"]
    first = column(rows[:2], vertical)
    near, far = (column([""] * skipped + rows[2:], vertical) for skipped in (2, 4))
    figure = Block("figure", first.direction, first.box)
    assert paragraphs(first, near) == paragraphs(first, figure, far) == ["".join(rows)]
    assert paragraphs(first, far) == ["".join(rows[:2]), rows[2]]


def test_ruby_stays_with_its_text():
    block = column(["図書館は、来月から開館時間", "を変更します。"])
    lines = (block.lines[0], replace(block.lines[1], ruby=(Ruby(1, 3, "へんこう"),)))
    page = made.page("a.png", [replace(block, lines=lines)])
    assert joined([page], ruby=True) == "図書館は、来月から開館時間を｜変更《へんこう》します。"
    assert joined([page]) == "図書館は、来月から開館時間を変更します。"
