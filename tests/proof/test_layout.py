"""Mending blocks, lines and tables. Each result must also come out of the store, and on another cut."""

from dataclasses import replace

import pytest

from kanjidesk.page.model import Block, Box, Ruby
from kanjidesk.proof import Outline, editing
from kanjidesk.proof import layout_editing as layout
from kanjidesk.proof.document import Document
from kanjidesk.proof.geometry import centre, outline_around
from kanjidesk.proof.questions import Refusal
from kanjidesk.proof.replay import Replay
from tests.proof.made_up import do, opened
from tests.proof.pages import (
    block,
    cell,
    column,
    line,
    mixed,
    page,
    reading,
    recut,
    row,
    table,
    tiers,
    tilted,
)

TABLE = "品名\t数\t値段\n林檎\t12\t300\n蜜柑\t7\t150"
TIERS = "上一あいう\n上二さしす\n上三なにぬ\n下一かきく\n下二たちつ\n下三はひふ"


@pytest.fixture
def mending(made_up):
    """Opens a reading. Afterwards its corrections are checked against a reopening, another cut, and undo."""
    begun = []

    def begin(machine, truth=None, block=None):
        document = opened(made_up.file(machine, truth=truth and [truth]))
        document.select(document.selection.of_block(block))
        begun.append((document, machine, document.proof.page))
        return document

    yield begin
    for document, machine, first in begun:
        assert opened(*document.paths).proof.page == document.proof.page
        assert Replay(recut(machine)).page(document.corrections(document.leaf)).text == document.proof.text()
        while document.history.undoable:
            document.undo()
        assert document.proof.page == first


def around(document, indices, margin=8):
    angle, *edges = outline_around(document.proof.slant, [document.proof.spots[n].char.box for n in indices])
    return Outline(
        angle, *(edge + by for edge, by in zip(edges, (-margin, -margin, margin, margin), strict=True))
    )


def kinds(document):
    return [each.kind for each in document.proof.page.blocks]


@pytest.mark.parametrize("tier", [(0, 24), (5, 29)], ids=["upper", "lower"])
@pytest.mark.parametrize("machine", [tiers(), tilted(tiers(), 5), tilted(tiers(), -6, known=False)])
def test_drawing_either_tier_parts_both(mending, machine, tier):
    document = mending(machine)
    assert do(document, layout.draw_block, around(document, tier)) == TIERS
    assert document.selection.whole == (tier[0] > 0)


def test_a_drawn_block_keeps_corrections_and_gains_what_was_missed(mending):
    document = mending(reading("一行日です", "二行目です"), reading("一行日です", "二行目です", "三行"))
    document.select(document.selection.at(2))
    do(document, editing.retype, "目")
    assert do(document, layout.draw_block, Outline(0, 30, 30, 300, 220)) == "一行目です\n二行目です\n三行"


def test_a_block_drawn_round_no_text_is_a_picture(mending):
    document = mending(reading("本文"))
    do(document, layout.draw_block, Outline(0, 30, 200, 300, 400))
    assert (kinds(document), document.selection.whole) == (["text", "figure"], 1)
    with pytest.raises(Refusal):
        do(document, layout.mark, "text")


def test_one_block_over_two_joins_their_lines(mending):
    document = mending(
        page(block([row(0, "林檎"), row(1, "蜜柑")]), block([row(0, "300", 5), row(1, "150", 5)]))
    )
    assert do(document, layout.draw_block, Outline(0, 30, 30, 400, 160)) == "林檎 300\n蜜柑 150"


def test_a_drawn_block_is_read_where_most_of_its_text_was(mending):
    blocks = block([row(2, "番号")]), block([row(0, "題")]), block([row(2, "12345", 3)])
    assert do(mending(page(*blocks)), layout.draw_block, Outline(0, 30, 160, 400, 220)) == "題\n番号 12345"


def test_shrinking_a_block_loses_no_text_and_growing_takes_it_back(mending):
    document = mending(reading("あいう", "かきく", "さしす"), block=0)
    whole = document.proof.frames[0].outline
    do(document, layout.resize_block, whole._replace(y1=cell(1, 0).y1))
    assert [each.text for each in document.proof.page.blocks] == ["あいう\nかきく", "さしす"]
    do(document, layout.resize_block, whole)
    assert [each.text for each in document.proof.page.blocks] == ["あいう\nかきく\nさしす"]


def test_blocks_are_reordered_and_a_reader_that_joins_them_is_overruled(mending):
    lines = [row(0, "二番"), row(2, "三番"), row(4, "一番")]
    document = mending(page(*(block([each]) for each in lines)), block=2)
    assert (do(document, layout.move_block, 0), document.selection.whole) == ("一番\n二番\n三番", 0)
    assert Replay(page(block(lines))).page(document.corrections(document.leaf)).text == "一番\n二番\n三番"


def test_text_becomes_a_table_with_a_heading_over_two_columns(mending):
    rows = [line([c for each in table(1).lines[n : n + 3] for c in each.chars]) for n in (0, 3, 6)]
    document = mending(page(block([row(0, "果物の一覧表"), *rows])), block=0)
    assert do(document, layout.mark, "table") == "果物の一覧表\n" + TABLE
    assert document.proof.spots[0].line.span == (1, 2)
    assert do(document, layout.mark, "text").splitlines()[1:] == TABLE.replace("\t", " ").splitlines()


def test_a_picture_has_no_text_until_it_is_marked_as_text_again(mending):
    document = mending(mixed(), block=3)
    before = document.proof.text()
    assert "古池" not in do(document, layout.mark, "figure")
    assert kinds(document) == ["text", "table", "figure", "figure"]
    assert do(document, layout.mark, "text", "heading") == before
    last = document.proof.page.blocks[3]
    assert (last.direction, last.role) == ("vertical", "heading")


def test_a_figure_is_resized_and_deleted_but_its_label_stays(mending):
    figure = Block("figure", "horizontal", Box(0, 0, 400, 240))
    document = mending(page(figure, block([row(1, "図の字", 2)])), block=0)
    do(document, layout.resize_block, Outline(0, 0, 0, 500, 240))
    assert [each.box.x1 for each in document.proof.page.blocks] == [500, cell(1, 4).x1]
    assert (do(document, layout.delete_block), kinds(document)) == ("図の字", ["text"])


def test_marking_a_block_leaves_alone_another_that_reaches_into_it(mending):
    document = mending(
        page(block([row(0, "あいうえおかき"), row(1, "さし")]), block([row(1, "注記", 5)])), block=0
    )
    do(document, layout.mark, "text", "heading")
    assert [(each.role, len(each.lines)) for each in document.proof.page.blocks] == [
        ("heading", 2),
        ("body", 1),
    ]


def test_the_wrong_direction_is_read_again_and_keeps_what_was_checked(mending):
    truth = page(block([column(0, "あい"), column(1, "うえ")], "vertical"))
    (a, i), (u, e) = (each.chars for each in truth.blocks[0].lines)
    document = mending(page(block([line([u, a]), line([e, i])])), truth)
    document.select(document.selection.at(0))
    do(document, editing.retype, "ゐ")
    assert do(document, layout.set_direction, "vertical") == "あい\nゐえ"


def test_lines_are_split_and_joined_with_their_ruby(mending):
    document = mending(page(block([row(0, "この漢字を", ruby=(Ruby(2, 4, "かんじ"),)), row(1, "読む")])))
    assert do(document, layout.split_line, 2) == "この\n漢字を\n読む"
    assert do(document, layout.join_lines, 3, 3) == "この\n漢字を読む"
    assert document.proof.ruby(2) == (range(2, 4), "かんじ")
    for deed, arguments in ((layout.split_line, [0]), (layout.join_lines, [5, 5])):
        with pytest.raises(Refusal):
            deed(document, *arguments)


@pytest.mark.parametrize("machine", [page(table()), tilted(page(table()), 4)])
def test_borders_are_removed_and_added(mending, machine):
    document = mending(machine, block=0)
    grid = document.proof.frames[0].grid
    assert do(document, layout.move_border, "columns", grid.columns[1], None).startswith(
        "品名\t数 値段\n林檎\t12 300"
    )
    first, second = (centre(document.proof.spots[n].char.box) for n in (0, 1))
    between = (first[0] + second[0]) / 2, (first[1] + second[1]) / 2
    assert do(document, layout.move_border, "columns", None, between).startswith("品\t名\t数 値段\n林\t檎\t")
    assert do(document, layout.move_border, "rows", grid.rows[0], None).startswith("品林\t名檎\t")


def test_cells_are_merged_and_parted(mending):
    document = mending(page(table()))
    assert do(document, layout.join_lines, 2, 3).startswith("品名\t数 値段\n林檎\t12\t300")
    assert document.proof.spots[2].line.span == (1, 2)
    assert do(document, layout.split_line, 2) == TABLE


def test_a_tables_spans_and_empty_cells_outlast_a_change_elsewhere(mending):
    cells = [
        row(0, "長い見出しの字", cell=(0, 0), span=(1, 3)),
        row(1, "左", cell=(1, 0)),
        row(1, "右", 6, cell=(1, 2)),
    ]
    document = mending(page(block([*cells, row(2, "下", cell=(2, 0))], kind="table")), block=0)
    assert do(document, layout.move_border, "rows", document.proof.frames[0].grid.rows[1], None) == (
        "長い見出しの字\n左下\t\t右"
    )


def test_a_table_is_read_down_its_columns(mending):
    document = mending(page(table()), block=0)
    assert do(document, layout.set_direction, "vertical") == "値段\t300\t150\n数\t12\t7\n品名\t林檎\t蜜柑"


@pytest.mark.parametrize("known", [True, False])
def test_an_area_round_a_skewed_line_takes_nothing_of_its_neighbours(mending, known):
    document = mending(
        tilted(
            reading("あいうえおかきくけこさし", "たちつてとなにぬねのはひ", "まみむめもやゆよらりるれ"),
            8,
            known=known,
        )
    )
    before, area = document.proof.text(), document.proof.box(range(12, 24))
    do(document, editing.select_area, area)
    assert (document.selection.run, document.history.undoable) == (range(12, 24), [])
    assert do(document, editing.read_again) == before


def test_two_columns_of_a_table_are_copied_and_read_again_as_cells(mending):
    machine = page(table())
    wrong = replace(machine.blocks[0].lines[4], chars=row(1, "I2", 4).chars)
    lines = machine.blocks[0].lines
    without_cells = page(block([replace(each, cell=None) for each in lines]))  # as a part reads by itself
    document = mending(page(block([*lines[:4], wrong, *lines[5:]], kind="table")), without_cells)
    do(document, editing.select_area, Box(180, 20, 520, 230))
    assert document.proof.text(document.selection.indices) == "数\t値段\nI2\t300\n7\t150"
    assert (do(document, editing.read_again), kinds(document)) == (TABLE, ["table"])


@pytest.mark.parametrize(
    "machine", [reading("一行目", "二行目", "三行目"), page(table())], ids=["text", "table"]
)
@pytest.mark.parametrize("index", [0, 5, 8])
def test_a_deleted_line_is_read_in_again(mending, machine, index):
    document = mending(machine)
    run = document.proof.line_of(index)
    area = document.proof.box(run)
    document.select(document.selection.of(run))
    assert do(document, editing.delete) != machine.text
    assert (do(document, editing.select_area, area), len(kinds(document))) == (machine.text, 1)


def test_reading_again_keeps_checked_characters_and_the_users_ruby(mending):
    document = mending(reading("漢宇を詰む"), reading("漢宇を読む"))
    document.select(document.selection.at(1))
    do(document, editing.retype, "字")
    document.select(document.selection.of(range(2)))
    do(document, editing.set_ruby, "kanji")
    document.select(document.selection.everything())
    assert (do(document, editing.read_again), document.proof.ruby(0)) == ("漢字を読む", (range(2), "かんじ"))


def test_layout_from_before_a_turn_is_left_out_until_that_is_undone(made_up):
    document = opened(made_up.file(tiers()))
    do(document, layout.draw_block, around(document, (0, 24)))
    assert do(document, editing.turn, 90) == tiers().text
    assert do(document, Document.undo) == TIERS
