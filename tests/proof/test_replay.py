import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kanjidesk.page.model import Block, Box, Ruby
from kanjidesk.proof.page import Proof
from kanjidesk.proof.replay import Replay
from kanjidesk.store.corrections import Frame, Gloss, Outline, Region, Rewrite, Turn
from tests.proof.pages import block, cell, char, line, page, reading, recut, row, tilted

SIZE = 1000, 1000


def after(machine, corrections):
    return Replay(machine).page(corrections)


def moved(machine, move, **more):
    lines = machine.blocks[0].lines
    lines = [line([replace(each, box=move(each.box)) for each in old.chars]) for old in lines]
    return page(block(lines, more.pop("direction", "horizontal")), **more)


def posed(machine, direction, angle):
    """The same text set in either direction, on a page that needs this turn to stand upright."""
    turn = math.radians(angle + 90 * (direction == "vertical"))

    def move(box):
        x, y = (box.x0 + box.x1) / 2 - 300, (box.y0 + box.y1) / 2 - 300
        x, y = round(x * math.cos(turn) - y * math.sin(turn)), round(x * math.sin(turn) + y * math.cos(turn))
        return Box(x + 482, y + 482, x + 518, y + 518)

    return moved(machine, move, direction=direction, angle=angle)


@given(
    direction=st.sampled_from(["horizontal", "vertical"]),
    angle=st.sampled_from([0, 3, -3, 90, 182, 270]),
    edits=st.lists(
        st.tuples(st.sampled_from("rdia"), st.integers(0, 99), st.sampled_from("XYZ")), max_size=6
    ),
)
def test_edits_keep_reading_order_however_the_page_lies(direction, angle, edits):
    replay, corrections = Replay(posed(reading("あいうえお", "かきくけこ"), direction, angle)), []
    expected = list("あいうえおかきくけこ")
    for kind, place, text in edits:
        proof, n = Proof(replay.page(corrections)), place % len(expected)
        if kind == "r":
            corrections += proof.retype(range(n, n + 1), text)
            expected[n] = text
        elif kind == "d":
            corrections.append(proof.rewrite(range(n, n + 1), []))
            del expected[n]
        else:
            corrections += proof.insert(n, text, before=kind == "i")
            expected.insert(n + (kind == "a"), text)
    assert replay.page(corrections).text.replace("\n", "") == "".join(expected)


def test_many_insertions_at_one_place_stay_in_order():
    replay, corrections = Replay(reading("あい")), []
    for place, text in [(0, "1"), (1, "2"), (2, "3"), (0, "0"), (4, "45")]:
        corrections += Proof(replay.page(corrections)).insert(place, text)
    assert replay.page(corrections).text == "あ012345い"


@pytest.mark.parametrize(
    "later",
    [
        moved(reading("甲乙丙丁"), lambda box: Box(box.x0 + 5, box.y0 - 3, box.x1 + 2, box.y1 - 6)),
        moved(reading("甲己丙丁"), lambda box: Box(*(2 * edge for edge in box)), size=(2000, 2000)),
        page(block([row(0, "甲"), row(0, "丙丁", first=2)])),
    ],
    ids=["other boxes", "other resolution", "missed it"],
)
def test_corrections_survive_a_different_reader(later):
    proof = Proof(reading("甲乙丙丁"))
    corrections = [*proof.retype(range(1, 2), "正"), proof.rewrite(range(3, 4), [])]
    assert after(later, corrections).text.replace("\n", "") == "甲正丙"


@pytest.mark.parametrize("recutting", [recut, lambda same: same])
def test_digits_that_stand_abreast_in_a_column_are_corrected_apart(recutting):
    boxes = Box(40, 40, 80, 80), Box(40, 84, 59, 116), Box(61, 84, 80, 116), Box(40, 120, 80, 160)
    proof = Proof(machine := page(block([line([*map(char, "第48回", boxes)])], "vertical")))
    edits = [proof.retype(range(n, n + 1), "9") for n in (1, 2)] + [[proof.rewrite([n], [])] for n in (1, 2)]
    edits += [proof.retype(range(1, 3), "廿"), proof.insert(2, "a")]
    texts = [after(recutting(machine), each).text for each in edits]
    assert texts == ["第98回", "第49回", "第8回", "第4回", "第廿回", "第48a回"]


def test_a_correction_replaces_the_pieces_that_a_later_reader_cuts():
    corrections = Proof(reading("説朋文")).retype(range(1, 2), "明")
    halves = [char("日", Box(80, 40, 98, 80)), char("月", Box(100, 40, 120, 80))]
    later = page(block([line([char("説", cell(0, 0)), *halves, char("文", cell(0, 2))])]))
    assert after(later, corrections).text == "説明文"


def test_a_pair_that_a_later_reader_joins_is_doubted_and_not_dropped():
    corrections = Proof(reading("一二三")).retype(range(1), "壱")
    proof = Proof(
        after(page(block([line([char("皿", cell(0, 0, 2)), char("三", cell(0, 2))])])), corrections)
    )
    assert (proof.text(), proof.doubts) == ("壱皿三", [1])


def test_a_supplied_character_is_not_doubled_when_a_later_reader_finds_it():
    first = page(block([line([char("雨", cell(0, 0)), char("風", cell(0, 2))])]))
    added = Rewrite(SIZE, "horizontal", (), (char("、", Box(82, 68, 92, 78)),))
    assert after(first, [added]).text == after(reading("雨、風"), [added]).text == "雨、風"


def test_a_typed_insertion_is_not_doubled_either_and_may_repeat_its_neighbour():
    first = page(block([line([char("雨", cell(0, 0)), char("風", cell(0, 2))])]))
    assert after(reading("雨、風"), Proof(first).insert(0, "、")).text == "雨、風"
    assert after(reading("10円"), Proof(reading("10円")).insert(1, "0")).text == "100円"
    assert after(reading("10円"), Proof(reading("10円")).insert(0, "0")).text == "100円"


@pytest.mark.parametrize("rest", [[], [char("風", Box(98, 40, 138, 80))]])
def test_an_insertion_is_not_doubled_where_its_neighbour_had_swallowed_it(rest):
    first = page(block([line([char("雨", Box(40, 40, 98, 80)), *rest])]))
    later = page(block([line([char("雨", cell(0, 0)), char("、", Box(82, 68, 92, 78)), *rest])]))
    assert after(later, Proof(first).insert(0, "、")).text == later.text


def test_a_box_away_from_every_line_starts_one_in_its_place():
    machine = page(block([row(1, "上の行"), row(3, "下の行")]))
    added = [
        Rewrite(SIZE, "horizontal", (), (char(text, cell(n, 1)),))
        for n, text in ((2, "中"), (0, "題"), (6, "終"))
    ]
    assert after(machine, added).text == "題\n上の行\n中\n下の行\n終"
    assert after(page(), added[:1]).text == "中"


def test_ruby_stays_on_its_base():
    machine = page(block([row(0, "この漢宇を", ruby=(Ruby(2, 4, "かんじ"),))]))
    proof = Proof(machine)
    corrections = [*proof.retype(range(3, 4), "字"), proof.rewrite(range(1), []), *proof.insert(3, "等")]
    result = after(machine, corrections).blocks[0].lines[0]
    assert (result.text, result.ruby) == ("の漢字等を", (Ruby(1, 3, "かんじ"),))
    assert not after(machine, [proof.rewrite(range(2, 4), [])]).blocks[0].lines[0].ruby


def test_ruby_goes_to_its_own_line_where_two_overlap():
    seal = line([char("印", Box(70, 30, 130, 90))])
    machine = page(block([seal]), block([row(0, "山田太郎")]))
    result = after(machine, [Gloss(SIZE, cell(0, 1), "だ")])
    assert [each.lines[0].ruby for each in result.blocks] == [(), (Ruby(1, 2, "だ"),)]


def test_a_corrected_glyph_keeps_its_scale_on_a_page_that_is_rendered_larger():
    machine = page(block([line([replace(char("宇", cell(0, 0)), axis=1j)])]))
    result = after(recut(machine), Proof(machine).retype(range(1), "字"))
    assert result.blocks[0].lines[0].chars[0].axis == 2j


def test_a_region_takes_the_place_of_what_was_there_and_keeps_corrections():
    machine = reading("一行目", "ニ汗日", "ミ汗日", "四行目")
    area = Box.around([cell(1, 0), cell(2, 2)])
    region = Region(SIZE, area, (block([row(1, "二行日"), row(2, "三行目")]),))
    corrections = [*Proof(machine).retype(range(5, 6), "目"), region]
    assert after(machine, corrections).text == "一行目\n二行目\n三行目\n四行目"
    assert after(machine, [region, Turn(90)]) == machine


def test_a_region_within_a_line_stays_in_that_line():
    region = Region(SIZE, cell(0, 1, 2), (block([row(0, "漢字", first=1)]),))
    assert after(reading("の〓〓を", "次"), [region]).text == "の漢字を\n次"


def test_a_region_turns_a_figure_into_text():
    figure = Block("figure", "horizontal", cell(2, 0, 3))
    result = after(
        page(*reading("本文").blocks, figure), [Region(SIZE, figure.box, (block([row(2, "図の字")]),))]
    )
    assert [(each.kind, each.text) for each in result.blocks] == [("text", "本文"), ("text", "図の字")]


def test_a_mark_that_a_later_reader_boxes_loosely_is_replaced_and_not_doubled():
    first = page(
        block([line([char("雨", cell(0, 0)), char("、", Box(82, 68, 92, 78)), char("風", cell(0, 2))])])
    )
    assert after(reading("雨、風"), Proof(first).retype(range(1, 2), "。")).text == "雨。風"
    assert after(reading("雨、風"), Proof(first).insert(1, "「")).text == "雨、「風"


def test_a_box_joins_its_own_line_where_lines_slant():
    machine = tilted(reading("あいうえおかきくけこ", "さしすせそたちつてと"), 12, known=False)
    proof = Proof(machine)
    corrections = [proof.rewrite([1, 18], []), *(proof.rewrite([], [proof.spots[n].char]) for n in (1, 18))]
    assert after(machine, corrections).text == machine.text


def test_a_space_that_a_frame_adds_is_told_apart_from_what_lies_under_it():
    machine = page(*(block([row(0, text, first)]) for first, text in enumerate("左印右")))
    frame = Frame(SIZE, Outline(0, *cell(0, 0, 3)), "text", "horizontal", spared=(Outline(0, *cell(0, 1)),))
    proof = Proof(after(machine, [frame]))
    assert after(machine, [frame, *proof.retype(range(1, 2), "と")]).text == "左と右\n印"


def test_characters_with_one_box_are_corrected_apart():
    machine = page(block([line([char("f", cell(0, 0)), char("l", cell(0, 0))])]))
    assert after(machine, Proof(after(machine, [])).retype(range(1), "t")).text == "tl"
