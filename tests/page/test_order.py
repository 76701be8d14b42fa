"""Reading order and tables, on generated pages of each kind."""

import numpy as np
import pytest

from kanjidesk.core.fonts import SANS, SERIF
from kanjidesk.page.find.frame import Frame
from kanjidesk.page.model import DOUBTFUL_BELOW, Box, Char, Line
from kanjidesk.page.order import gutters
from kanjidesk.page.order.pieces import placed
from kanjidesk.page.reader import Reader
from tests import layouts
from tests.benchmarks.data import without_leaders
from tests.page import everyday
from tests.page.test_layouts import assert_reads
from tests.typeset import PROSE, Paper, wrap


def read(picture):
    return Reader(second_opinion=False, adapt=False).read(picture)


@pytest.mark.parametrize("number", range(len(layouts.KINDS)), ids=[kind.__name__ for kind in layouts.KINDS])
def test_each_kind_of_layout(number):
    rng = np.random.default_rng([1, number])
    paper = layouts.KINDS[number](rng, (SANS, SERIF)[number % 2])
    assert_reads(read(layouts.CAPTURES[number % 3](rng, paper)), paper, 2)


@pytest.mark.parametrize("kind", everyday.KINDS, ids=lambda kind: kind.__name__)
def test_everyday_pages_are_put_in_order(kind):
    plans = [everyday.planned(kind, seed) for seed in range(12)]
    assert sum(not plan.is_in_order(plan.blocks()) for plan in plans) <= everyday.HARD.get(kind, 0)


def scattered(seed):
    """Words, numbers, rules and figures anywhere on a coarse grid, so that many line up by chance."""
    plan = everyday.Plan(rng := np.random.default_rng(seed))
    words = [*layouts.TITLES, PROSE[:14], "1", "2", "・", "ア", "円", "¥120", "図1", "A:", "(", "a b"]
    for _ in range(rng.integers(1, 14)):
        x, y, size = *rng.integers(12, size=2) * 3, rng.choice([0.6, 1, 1, 1, 2])
        vertical = rng.random() < seed % 3 / 2
        plan.put(rng.choice(words, rng.integers(1, 6)), x, y + 60 * vertical, size, vertical=vertical)
    for at, start, length in rng.integers(1, 30, (rng.integers(8), 3)):
        plan.rule(at, start, start + length, rng.random() < 0.5)
    for x, y, side in rng.integers(4, 24, (rng.integers(3), 3)):
        plan.figure(x, y, x + side, y + side)
    return plan


def test_no_character_is_lost_or_repeated_whatever_the_layout():
    for plan in map(scattered, range(80)):
        text = "".join(block.text for block in plan.blocks())
        assert sorted("".join(text.split())) == sorted("".join("".join(plan.truth).split()))


def test_a_caption_keeps_all_its_lines():
    blocks = everyday.planned(everyday.captions, 5).blocks()
    assert [len(block.lines) for block in blocks if block.role == "caption"] == [2, 3, 2]


def test_a_note_beside_a_message_does_not_break_into_it():
    plan = everyday.Plan(np.random.default_rng(0))
    plan.put(["朝九時になると係の人が", "窓を開けます"], 4, 0)
    plan.put("既読", 1, plan.leading + 0.2, 0.65)
    assert plan.is_in_order(plan.blocks())


def test_a_first_cell_may_wrap_in_a_table_without_rules():
    plan = everyday.Plan(np.random.default_rng(0))
    for row, cells in enumerate(
        [("区分", "料金"), ("Meeting room on the", "1,200円"), ("second floor",), ("和室", "300円")]
    ):
        for column, text in enumerate(cells):
            plan.put(text, 13 * column, 1.6 * row)
    assert plan.blocks()[0].text.splitlines()[1] == "Meeting room on the second floor\t1,200円"


def test_large_type_in_a_table_of_contents_is_no_heading():
    plan = everyday.Plan(np.random.default_rng(0))
    plan.put(wrap(PROSE[:100], 20), 0, plan.put("町の歴史………12", 0, plan.put("目次", 0, 0, 2), 1.4))
    assert [block.role for block in plan.blocks()] == ["heading", "body", "body"]


@pytest.mark.parametrize(
    ("text", "heights"), [("図書館の窓", [28] * 5), ("The first of all", [22, 22, 15, 1, 34] + [22] * 11)]
)
def test_a_files_own_line_has_the_size_of_its_type_in_any_script(text, heights):
    boxes = [Box(20 * at, 30 - height, 20 * at + 18, 30) for at, height in enumerate(heights)]
    line = Line(
        tuple(Char(char, box, 1.0, ()) for char, box in zip(text, boxes, strict=True)), Box.around(boxes)
    )
    assert placed([line], Frame(), False)[0].size == pytest.approx(28, abs=1)


@pytest.mark.parametrize("rules", ["h", "v", ""])
def test_a_table_has_its_cells_with_few_rules_or_none(rules):
    paper = layouts.table(np.random.default_rng(4), SANS, rules)
    (table,) = (block for block in read(paper.clean()).blocks if block.kind == "table")
    assert [without_leaders(row).split("\t") for row in table.text.splitlines()] == paper.cells


def test_merged_cells_and_a_cell_of_two_lines():
    paper = Paper(720, 340, SANS)
    paper.draw.rectangle((40, 40, 680, 300), outline=0, width=2)
    for rule in [(240, 40, 240, 300), (460, 100, 460, 300), (240, 100, 680, 100), (40, 160, 680, 160)]:
        paper.draw.line(rule, fill=0, width=2)
    for texts, x, y in [
        (["区分"], 110, 86),
        (["貸出の状況"], 390, 56),
        (["冊数"], 320, 116),
        (["人数"], 540, 116),
        (["歴史と地理に", "関する資料"], 55, 190),
        (["250"], 320, 215),
        (["48"], 550, 215),
    ]:
        paper.rows(texts, x, y)
    (table,) = read(paper.scan()).blocks
    assert [(line.text, line.cell, line.span) for line in table.lines] == [
        ("区分", (0, 0), (2, 1)),
        ("貸出の状況", (0, 1), (1, 2)),
        ("冊数", (1, 1), (1, 1)),
        ("人数", (1, 2), (1, 1)),
        ("歴史と地理に", (2, 0), (1, 1)),
        ("関する資料", (2, 0), (1, 1)),
        ("250", (2, 1), (1, 1)),
        ("48", (2, 2), (1, 1)),
    ]


def test_a_figure_comes_with_its_label_and_caption():
    page = read(layouts.figure(np.random.default_rng(0), SANS).clean())
    assert [(block.kind, block.role) for block in page.blocks] == [
        ("text", "body"),
        ("figure", "body"),
        ("text", "label"),
        ("text", "caption"),
    ]


def test_a_close_call_raises_a_doubt_where_the_second_column_begins(monkeypatch):
    monkeypatch.setattr("kanjidesk.page.order.flow.odds", lambda *_: gutters.CLOSE_CALL / 2)
    paper = Paper(560, 220, SANS)
    paper.rows(["図書館の窓", "新聞の記事", "古い地図"], 40, 40)
    paper.rows(["工場の写真", "祖父の手紙", "町の歴史"], 320, 40)
    blocks = read(paper.clean()).blocks
    assert [block.lines[0].chars[0].confidence < DOUBTFUL_BELOW for block in blocks] == [False, True]


def test_characters_in_a_solid_grid_go_the_way_that_makes_sense():
    paper = Paper(400, 260, SANS)
    paper.columns(wrap("私は毎週土曜日にそこへ通い町の歴史", 3)[:5], 360, 40, 44, 1.15, 1.3)
    assert read(paper.clean()).text.split() == paper.truth


def test_rows_on_squares_that_were_found_as_columns_are_turned_and_stay_whole():
    plan, rows = everyday.Plan(np.random.default_rng(0)), wrap(PROSE[:50], 10)
    plan.leading = 1.6
    plan.put(["".join(column) for column in zip(*rows, strict=True)][::-1], 0, 0, vertical=True, pitch=1.6)
    for square in range(1, 10):
        plan.rule(99.3 - 1.6 * square, 0, 8, vertical=True)
    assert [block.text.splitlines() for block in plan.blocks()] == [rows]


def test_panels_go_by_rows_though_only_the_border_between_their_columns_is_seen():
    plan = everyday.Plan(np.random.default_rng(0))
    for number, (top, right) in enumerate([(0, 0), (0, 15), (15, 0), (15, 15)]):
        plan.figure(85 - right, top, 99 - right, top + 14)
        plan.put(wrap(PROSE[20 * number :][:15], 6), top + 3, right + 4, vertical=True)
    plan.rule(84.5, 0, 29, vertical=True)
    assert plan.is_in_order(plan.blocks())


def test_lines_in_the_scenery_make_no_table_of_a_caption():
    plan = everyday.Plan(np.random.default_rng(0))
    plan.put([PROSE[:20], PROSE[20:26]], 1, 1)
    for at in (0, 4):
        plan.rule(at, 0, 22)
    for at in (0, 9, 22):
        plan.rule(at, 0, 4, vertical=True)
    assert [block.text.splitlines() for block in plan.blocks()] == [plan.truth]


def test_labels_on_a_tint_that_hides_the_rules_stay_with_their_rows():
    paper = Paper(700, 380, SANS)
    paper.draw.rectangle((40, 40, 220, 340), fill=170)
    for row, (label, value) in enumerate(layouts.FIELDS[:5]):
        paper.draw.rectangle((220, 40 + 60 * row, 660, 100 + 60 * row), outline=0)
        paper.rows([label], 56, 58 + 60 * row, 24)
        paper.rows([value], 236, 58 + 60 * row, 24)
    paper.draw.rectangle((40, 40, 660, 340), outline=0)
    assert read(paper.clean()).text.splitlines() == ["\t".join(field) for field in layouts.FIELDS[:5]]
