"""Selecting and correcting. The readings are made up, so that no test depends on a misreading."""

from dataclasses import astuple, replace

import pytest
from PySide6.QtCore import QPoint, Qt

from kanjidesk.gui.read.own_glyphs_dialog import OwnGlyphsDialog
from kanjidesk.page.model import DOUBTFUL_BELOW, Char, Ruby
from kanjidesk.proof import editing
from kanjidesk.proof.document import Document
from kanjidesk.store.glyphs import own_glyphs
from tests.gui.hand import INK, Hand
from tests.proof.pages import LINES, OTHER, block, cell, doubting, page, printed, reading, row, table

TEXT = "\n".join(LINES)
KEY, WITH, LEFT = Qt.Key, Qt.KeyboardModifier, Qt.MouseButton.LeftButton


def doubt(user, *places):
    """Make these the only doubts of the page in front, whatever the reader thought."""
    proof, changes = user.proof, []
    for n, spot in enumerate(proof.spots):
        unsure = replace(spot.char, confidence=DOUBTFUL_BELOW / 2 if n in places else 1.0)
        changes.append((user.document.leaf, proof.rewrite(range(n, n + 1), [unsure])))
    user.controller.do(Document.correct, changes)


def selected_text(user):
    spans = user.views.text.extraSelections()
    return spans[-1].cursor.selectedText()


def test_one_selection_in_scan_text_candidates_inspector_and_card(user, scan):
    views = user.open(scan).views
    user.click(3)
    assert selected_text(user) == views.candidate_bar.candidates.candidates[0].text == "山"
    assert views.inspector.panel.first.placeholderText() == "山"
    for across in (-5, 5):  # both halves of the character
        at = views.text.rect_of(range(14, 15)).center() + QPoint(across, 0)
        user.qtbot.mouseClick(views.text.viewport(), Qt.MouseButton.LeftButton, pos=at)
        assert user.selection.char.text == "記"
    views.side.setCurrentIndex(1)
    assert "キ" in views.card.on.text()
    views.inspector.picked.emit("紀")
    assert (user.text, views.card.char) == (TEXT.replace("記", "紀"), "紀")


def test_arrows_move_and_extend(user, scan):
    user.open(scan).click(0)
    user.type("", KEY.Key_Down, KEY.Key_Right)
    user.key(KEY.Key_End, WITH.ShiftModifier)
    assert selected_text(user) == LINES[1][1:]


def test_space_goes_round_the_doubts_of_all_pages_and_enter_settles_one(user, book):
    user.open(book).key(KEY.Key_PageDown)
    doubt(user, 5)
    user.key(KEY.Key_PageUp)
    doubt(user, 2, 12)
    assert len(user.views.text.extraSelections()) == 2
    visited = []
    for key in (KEY.Key_Space, KEY.Key_Space, KEY.Key_Return, KEY.Key_Space, KEY.Key_Space):
        user.key(key)
        visited.append((user.document.leaf.number, user.selection.focus))
    assert visited == [(0, 2), (0, 12), (1, 5), (0, 2), (1, 5)]


def test_space_pressed_too_early_waits_for_the_page(user, scan):
    doubt(user.open(scan), 7)
    user.commands.reread.trigger()
    user.key(KEY.Key_Space)
    assert user.selection.run == range(7, 8)


def test_picking_by_key_and_by_click_with_undo_and_redo(user, scan):
    user.open(scan).click(0)
    second = user.selection.char.candidates[1].text
    user.type("2")
    assert user.text == second + TEXT[1:]
    user.press(user.views.candidate_bar.candidates.tiles[1])
    assert user.text == TEXT
    user.click(20)
    user.key(KEY.Key_Z, WITH.ControlModifier)
    assert (user.text[0], user.selection.focus) == (second, 0)
    user.do(user.commands.redo)
    assert (user.text, user.commands.redo.isEnabled()) == (TEXT, False)


def test_typing_needs_no_input_method(user, scan):
    user.open(scan).click(2)
    user.type("mo", KEY.Key_Return)
    user.click(3)
    user.type("whale kujira", KEY.Key_Return)
    user.type("A")
    user.key(KEY.Key_Return, WITH.ShiftModifier)
    user.type("x", KEY.Key_Escape)
    assert user.text.startswith("明日も鯨Aの本")
    assert user.views.scan.hasFocus()


def test_keys_that_outrun_the_offers_are_all_obeyed_in_order(user, made_up):
    user.open(made_up.file(doubting(reading("あいうえお"), 1, 3, 4))).key(KEY.Key_Space)
    user.type("ki", KEY.Key_Return, KEY.Key_Space, *"ke", KEY.Key_Return, KEY.Key_Space, "2")
    assert user.text == "あきうけ甲"


@pytest.mark.parametrize(("inserting", "start"), [(False, "木日は"), (True, "明木日は")])
def test_drawing_a_correction(user, scan, inserting, start):
    user.open(scan).click(0)
    user.do(user.commands.draw)
    pad = user.views.draw_tab
    pad.inserting.setChecked(inserting)
    Hand("pen").write(pad.canvas, INK["木"])
    user.wait()
    user.press(next(tile for tile in pad.tiles if tile.candidate.text == "木"))
    assert user.text.startswith(start)
    assert not pad.canvas.strokes


def test_enter_takes_the_drawn_character_and_no_ink_is_left_for_the_next(user, scan):
    user.open(scan).click(0)
    user.key(KEY.Key_D, WITH.ControlModifier)
    canvas = user.views.draw_tab.canvas
    Hand("mouse").write(canvas, INK["山"])
    user.type("", KEY.Key_Return)  # before the ink is recognised
    assert (user.text[:2], canvas.strokes) == ("山日", ())
    Hand("mouse").write(canvas, INK["木"])
    user.click(5)
    assert (user.text[:2], canvas.strokes) == ("山日", ())


def test_a_typed_comma_is_japanese_and_spares_the_right_ones(user, made_up):
    user.open(made_up.file(doubting(reading("あ・い、う、え、"), 1))).click(1)
    user.type(",", KEY.Key_Return)
    assert (user.text, user.views.lookalikes.chosen()) == ("あ、い、う、え、", [])
    user.correct(3, ",")
    assert (len(user.views.lookalikes.fixes), user.views.lookalikes.chosen()) == (2, [])


def test_doubtful_lookalikes_come_ticked(user, made_up):
    user.open(made_up.file(doubting(reading("山の山と山の本"), 0, 2))).correct(0, "岳")
    user.key(KEY.Key_Return, WITH.ControlModifier)
    assert user.text == "岳の岳と山の本"


def test_a_digit_typed_over_a_digit_is_that_digit(user, made_up):
    user.open(made_up.file(reading("第18回"))).click(2)
    user.type("3", KEY.Key_Return)
    assert user.text == "第13回"
    user.click(1)
    user.key(KEY.Key_2, WITH.AltModifier)
    assert user.text == "第甲3回"


def test_enter_does_not_accept_the_unreadable_mark(user, made_up):
    user.open(made_up.file(reading("あ〓い"))).type("", KEY.Key_Space, KEY.Key_Return)
    assert (user.proof.doubts, "〓" in user.said[-1]) == ([1], True)


def test_a_clicked_check_box_leaves_space_to_the_page(user, scan):
    doubt(user.open(scan), 4, 7)
    box = user.views.inspector.controls.side_by_side
    user.qtbot.mouseClick(
        user.pane.windowHandle(), LEFT, pos=box.mapTo(user.pane, QPoint(8, box.height() // 2))
    )
    user.key(KEY.Key_Space)
    assert (box.isChecked(), user.selection.focus) == (True, 4)


def test_ruby_is_shown_over_its_word_and_corrected_there(user, made_up):
    text = user.open(made_up.file(page(block([row(0, "は明日も", ruby=(Ruby(1, 3, "あじた"),))])))).views.text
    ((_, place),), word = text.ruby_rects(), text.rect_of(range(1, 3))
    assert 0 <= place.top() < place.bottom() <= word.top() + 1
    assert word.left() <= place.left() < place.right() <= word.right() + 1
    user.qtbot.mouseClick(text.viewport(), LEFT, pos=place.center())
    assert text.ruby_field.text() == "あじた"
    user.type("asu", KEY.Key_Return)
    assert [astuple(each) for each in user.proof.spots[0].line.ruby] == [(1, 3, "あす")]
    user.key(KEY.Key_F2, WITH.ShiftModifier)
    user.type("", KEY.Key_Delete, KEY.Key_Return)
    assert (user.text, user.proof.spots[0].line.ruby, len(user.document.history.undoable)) == (
        "は明日も",
        (),
        2,
    )


def test_cells_are_lined_up_and_arrows_keep_to_a_column(user, made_up):
    text = user.open(made_up.file(page(table(), block([row(5, "後の行")])))).views.text
    lefts = [
        text.rect_of(range(n, n + 1)).left() for n, spot in enumerate(user.proof.spots) if not spot.column
    ]
    assert lefts[0:3] == lefts[3:6] == lefts[6:9] == sorted(set(lefts[:3]))
    user.qtbot.mouseClick(text.viewport(), LEFT, pos=text.rect_of(range(2, 3)).center())
    user.type("", KEY.Key_Down, KEY.Key_Down)
    assert selected_text(user) == "7"


def test_a_number_in_a_narrow_cell_is_not_broken(user, made_up):
    cells = [row(0, "12,017", 7 * n, cell=(0, n)) for n in range(12)]
    text = user.open(made_up.file(page(block(cells, kind="table"), size=(4000, 1000)))).views.text
    assert len({text.rect_of(range(n, n + 1)).top() for n in range(len(user.proof.spots))}) == 1


def test_replace_all_is_one_step_over_all_pages(user, book):
    user.open(book).click(3)
    user.key(KEY.Key_H, WITH.ControlModifier)
    user.views.find_bar.replacement.setText("高山")
    user.key(KEY.Key_Return, WITH.ControlModifier)
    assert (user.text, user.said[-1]) == (TEXT.replace("山", "高山"), "Replaced: 4")
    assert user.document.leaves[1].count("高山") == 1
    user.do(user.commands.undo)
    assert (user.text, user.document.leaves[1].count("高山")) == (TEXT, 0)


def test_split_and_merge_are_reread(user, real_scan):
    user.open(real_scan).click(0)
    whole = user.box(0)
    user.key(KEY.Key_K, WITH.ControlModifier)
    assert user.text[2:] == TEXT[1:]
    assert whole.x0 == user.box(0).x0 < user.box(0).x1 == user.box(1).x0 < user.box(1).x1 == whole.x1
    user.key(KEY.Key_J, WITH.ControlModifier)
    assert user.text == TEXT
    user.click(3)
    user.click(4, WITH.ShiftModifier)
    user.do(user.commands.merge)
    assert len(user.text) == len(TEXT) - 1
    user.controller.do(editing.split, (cell(0, 4).x0, 0))
    user.wait()
    assert user.text == TEXT


def test_delete_then_add_a_box_and_resize(user, scan):
    user.open(scan).click(14)
    user.key(KEY.Key_Delete)
    assert user.text == TEXT.replace("記", "")
    x0, y0, x1, y1 = cell(1, 5)
    user.drag(x0, y0, (x0 + x1) / 2, y1, WITH.ControlModifier)
    assert user.selection.focus == 14
    assert user.text != TEXT
    half = user.box(14)
    user.drag(half.x1, (y0 + y1) / 2, x1, (y0 + y1) / 2)
    assert user.text == TEXT
    assert type(user.selection.char) is Char
    for _ in range(3):
        user.do(user.commands.undo)
    assert (user.text, user.document.corrections(user.document.leaf)) == (TEXT, ())


def test_one_correction_fixes_its_shape_on_every_page_in_one_step(user, book):
    user.open(book).correct(3, "岳")
    offer = user.views.lookalikes
    assert offer.isVisible()
    assert sorted((fix.number, fix.char.text) for fix in offer.fixes) == [(0, "山"), (0, "山"), (1, "山")]
    assert offer.chosen() == []  # the reader is sure of them
    user.press(offer.all)
    spared = next(row for row, fix in enumerate(offer.fixes) if fix.char.box == user.box(9))
    offer.list.item(spared).setCheckState(Qt.CheckState.Unchecked)
    user.key(KEY.Key_Return, WITH.ControlModifier)
    assert (user.text.count("岳"), user.text.count("山"), offer.isVisible()) == (2, 1, False)
    user.key(KEY.Key_PageDown)
    assert "岳" in user.text
    user.do(user.commands.undo)
    assert user.text == "\n".join(OTHER)
    user.key(KEY.Key_PageUp)
    assert user.text.count("岳") == 1


def test_a_registered_glyph_is_read_in_other_documents_until_forgotten(user, real_scan, tmp_path):
    printed(LINES).save(book := tmp_path / "other.tif")
    user.open(real_scan).correct(3, "\ue000")
    user.do(user.commands.register)
    assert user.open(book).text == TEXT.replace("山", "\ue000")
    user.do(user.commands.own)
    dialog = user.pane.findChild(OwnGlyphsDialog)
    dialog.list.setCurrentRow(0)
    user.press(dialog.forget)
    dialog.reject()
    assert (user.text, own_glyphs()) == (TEXT, ())
    user.do(user.commands.undo)
    assert [own.text for own in own_glyphs()] == ["\ue000"]


def test_find_goes_through_the_document_and_sees_corrections(user, book):
    user.open(book).correct(0, "山")
    user.key(KEY.Key_F, WITH.ControlModifier)
    assert (user.views.find_bar.field.text(), user.views.find_bar.count.text()) == ("山", "5 found")
    visited = []
    for _ in range(5):
        user.key(KEY.Key_Return)
        visited.append((user.document.leaf.number, user.selection.focus))
    assert visited == [(0, 3), (0, 9), (0, 21), (1, 12), (0, 0)]
    user.key(KEY.Key_Escape)
    assert not user.views.find_bar.isVisible()
