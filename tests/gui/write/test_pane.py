import json
import threading

import numpy as np
import pytest
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from kanjidesk.core.charsets import HIRAGANA, KATAKANA
from kanjidesk.core.errors import ResourceError
from kanjidesk.formats.ink import read_ink
from kanjidesk.gui.write import recognition
from kanjidesk.gui.write.options import CHARSET_NAMES, METHOD_NAMES
from kanjidesk.pen.forms import reference_strokes
from kanjidesk.pen.recognizer import CHARSETS, METHODS
from kanjidesk.store.handwriting import lessons
from tests.gui.hand import INK, LEFT

SCRIBBLE = [[(100, 100), (900, 800), (150, 700), (800, 150), (500, 900), (450, 100), (100, 500), (900, 450)]]


def standard(char):
    return [stroke * 1000 for stroke in reference_strokes(char)]


def taught():
    return [lesson.ink.label for lesson in lessons()]


def choose(box, value):
    box.setCurrentIndex(box.findData(value))


def test_a_kanji_is_drawn_and_picked(either):
    either.write("木")
    assert either.candidates[0] == "木"
    either.pick("木")
    assert (either.text, either.candidates, either.stroke_counts) == ("木", [], [0, 0])
    assert taught() == []


def test_candidates_follow_every_stroke(either):
    for stroke, expected in zip(INK["本"], [None, "十", None, "木", "本"], strict=True):
        either.write([stroke])
        assert len(either.candidates) == 9
        assert expected in (None, *either.candidates[:2])


def test_recognition_is_off_the_gui_thread_and_stale_requests_are_dropped(writer, monkeypatch):
    gate, calls, recognize = threading.Event(), [], recognition.recognize

    def held(question):
        calls.append((threading.get_ident(), len(question.writing.strokes)))
        gate.wait(10)
        return recognize(question)

    monkeypatch.setattr(recognition, "recognize", held)
    writer.write("本")
    gate.set()
    assert writer.candidates[0] == "本"
    assert len(calls) <= 2
    assert calls[-1][1] == 5
    assert threading.get_ident() not in dict(calls)


def test_number_keys_pick_while_there_are_candidates_and_type_otherwise(writer):
    writer.write("木")
    third = writer.candidates[2]
    writer.keys("3", "3")
    assert writer.text == third + "3"


def test_enter_takes_the_best_and_backspace_and_escape_remove_ink(writer):
    writer.write("本")
    writer.keys("Backspace", "Return")
    assert writer.text == "木"
    writer.write("山")
    writer.keys("Esc", "Return")
    assert (writer.text, writer.stroke_counts) == ("木\n", [0, 0])
    writer.keys("Backspace")
    assert writer.text == "木"


def test_a_completion_is_picked_and_teaches_nothing(either):
    either.write(standard("語")[:9])
    either.wait()
    (tile,) = (
        tile for tile in either.pane.completions.tiles if tile.isVisible() and tile.candidate.text == "語"
    )
    QTest.mouseClick(tile, LEFT)
    assert (either.text, either.pane.completions.candidates, taught()) == ("語", (), [])


def test_the_filter_applies_to_the_ink_already_written(writer):
    writer.write("木")
    writer.wait()
    choose(writer.pane.options.charset, "kana")
    assert "ホ" in writer.candidates
    assert set(writer.candidates) <= set(HIRAGANA + KATAKANA + "ーゝゞヽヾ")


def test_the_options_name_every_method_and_character_set():
    assert (set(CHARSET_NAMES), set(METHOD_NAMES)) == (set(CHARSETS), set(METHODS))


def test_strokes_are_undone_redone_and_cleared(either):
    either.write("本")
    either.press("Undo")
    assert (either.stroke_counts, either.candidates[0]) == ([4, 0], "木")
    either.press("Redo", "Clear ink")
    assert (either.stroke_counts, either.candidates) == ([0, 0], [])
    either.keys("Ctrl+Z")
    assert (either.stroke_counts, either.candidates[0]) == ([5, 0], "本")


def test_starting_in_the_next_box_commits_even_before_the_answer_has_come(either):
    for index, char in enumerate("日本人"):
        either.write(char, index % 2)
    assert (either.text, either.stroke_counts) == ("日本", [2, 0])
    either.press("Full stop")
    assert (either.text, either.stroke_counts) == ("日本人。", [0, 0])


@pytest.mark.parametrize(("before", "expected"), [("コ", "ー"), ("統", "一")])
def test_the_preceding_text_is_context(writer, before, expected):
    writer.write(standard(before), 0)
    writer.write("一", 1)
    assert (writer.text, writer.candidates[0]) == (before, expected)


def test_a_pause_commits_but_not_ink_that_undo_brought_back(either, qtbot):
    choose(either.pane.options.pause, "500")
    pause = either.pane.boxes.pause
    either.write("山")
    assert pause.isActive()
    pause.start(1)
    qtbot.waitUntil(lambda: either.text == "山")
    either.press("Undo")
    assert (either.text, either.stroke_counts, pause.isActive()) == ("", [3, 0], False)


def test_a_pause_does_not_commit_while_the_pen_is_down(writer):
    choose(writer.pane.options.pause, "500")
    writer.write("一")
    writer.hand.send(writer.pane.boxes.canvases[0], "press", (500, 100))
    writer.pane.boxes.pause.timeout.emit()
    assert writer.text == ""


def test_hiding_a_box_keeps_what_was_written_in_it(writer):
    choose(writer.pane.options.boxes, "4")
    writer.wait()
    writer.write("山", 3)
    choose(writer.pane.options.boxes, "1")
    assert (writer.text, writer.stroke_counts) == ("山", [0])


def test_a_doubtful_character_is_marked_until_it_is_picked(writer):
    writer.write("人", 0)
    writer.write(SCRIBBLE, 1)
    writer.keys("Return")
    writer.wait()
    assert [mark.cursor.selectionStart() for mark in writer.pane.editor.extraSelections()] == [1]
    writer.tap(1)
    writer.pick(writer.candidates[0])
    assert (writer.pane.editor.extraSelections(), taught()) == ([], [])


def test_a_correction_teaches_and_undoing_it_unteaches(either):
    either.enter("木山")
    either.tap(0)
    first, second, third = either.candidates[:3]
    either.pick(second)
    assert (either.text, taught()) == (second + "山", [second])
    either.tap(0)
    either.pick(third)
    assert (either.text, taught()) == (third + "山", [third])
    either.press("Undo", "Undo")
    assert (either.text, taught()) == (first + "山", [])
    either.press("Redo", "Clear text")
    assert (either.text, taught()) == ("", [second])
    either.write("木")
    assert either.candidates[:2] == [first, second]
    either.pick(second)
    either.write("木")
    assert either.candidates[0] == second


def test_a_tapped_character_is_rewritten_and_writing_goes_on_at_the_end(either):
    either.enter("山本")
    either.tap(0)
    either.enter("日人")
    assert either.text == "日本人"


def test_a_tap_between_characters_or_a_second_tap_places_the_cursor(writer):
    writer.enter("日人")
    writer.tap(1, share=0.05)
    writer.enter("本")
    writer.tap(0, share=0.3)
    writer.tap(0, share=0.3)
    writer.enter("山")
    assert writer.text == "山日本人"


def test_tapping_the_text_first_finishes_the_character_being_written(writer):
    writer.enter("木")
    writer.write("山")
    writer.tap(0)
    assert (writer.text, writer.candidates[0]) == ("木山", "木")


def test_a_sentence_is_written_and_copied_without_the_keyboard(either):
    either.enter("日")
    either.press("Comma", "Space", "New line")
    either.write(standard("よ"))
    either.press("Small or large kana", "Full stop", "Full stop", "Delete", "Cursor left")
    either.write("山")
    either.press("Cursor right", "Copy")
    assert QApplication.clipboard().text() == either.text == "日、 \nょ山。"
    assert either.window.notes.text() == "Copied all the text"
    assert taught() == []


def test_typing_and_pasting_leave_each_written_character_its_ink(writer):
    writer.enter("木")
    QApplication.clipboard().setText("<b>𠮟\u00a0\r\n")
    writer.keys("Home", "Ctrl+V")
    QTest.keyClicks(writer.pane.editor, "ab")
    composed = QInputMethodEvent()
    composed.setCommitString("木")
    QApplication.sendEvent(writer.pane.editor, composed)
    state = writer.pane.draft.state
    assert state.text == "<b>𠮟\u00a0\nab木木"
    assert [index for index, cell in enumerate(state.cells) if cell.writing] == [9]
    writer.tap(10)
    assert writer.candidates[0] == "木"
    writer.keys("Ctrl+Z", "Ctrl+Z")
    assert writer.text == "木"


def test_part_of_the_text_is_cut_and_copied(writer):
    writer.enter("日本人")
    writer.keys("Shift+Left", "Shift+Left", "Ctrl+C")
    assert QApplication.clipboard().text() == "本人"
    writer.keys("Ctrl+X", "Home", "Ctrl+V")
    assert writer.text == "本人日"


def test_copying_and_saving_wait_for_the_last_character_to_be_read(writer, tmp_path):
    writer.write("日")
    writer.pane.commands.copy.trigger()
    writer.write("本")
    writer.pane.files.write_text(tmp_path / "a.txt")
    writer.wait()
    assert (QApplication.clipboard().text(), (tmp_path / "a.txt").read_text("utf-8")) == ("日", "日本")


def test_text_is_saved_as_utf8(writer, tmp_path):
    writer.enter("日")
    writer.write("本")
    writer.keys("Ctrl+S")
    writer.choose_file(tmp_path / "手紙")
    assert (tmp_path / "手紙.txt").read_bytes() == "日本".encode()


@pytest.mark.parametrize("name", ["ink.jsonl", "ink.inkml"])
def test_ink_is_saved_and_opened(writer, tmp_path, name):
    writer.enter("日本")
    writer.keys("Ctrl+Shift+S")
    writer.choose_file(tmp_path / name)
    assert writer.window.errors.lines == []
    assert [(ink.label, len(ink.strokes)) for ink in read_ink(tmp_path / name)] == [("日", 4), ("本", 5)]
    writer.press("Clear text")
    writer.keys("Ctrl+Shift+O")
    writer.choose_file(tmp_path / name)
    writer.tap(1)
    assert (writer.text, writer.candidates[0]) == ("日本", "本")


def test_unlabelled_ink_in_any_units_is_read_and_one_character_goes_into_the_box(writer, tmp_path):
    lines = [json.dumps({"strokes": [(np.array(s) / 7 - 900).tolist() for s in INK[c]]}) for c in "日本山"]
    (tmp_path / "many.jsonl").write_text("\n".join(lines[:2]))
    (tmp_path / "one.json").write_text(lines[2])
    writer.window.open([tmp_path / "many.jsonl", tmp_path / "one.json"])
    assert (writer.text, writer.stroke_counts, writer.candidates[0]) == ("日本", [3, 0], "山")


@pytest.mark.parametrize("content", [None, "", "{", '{"strokes": []}', '{"strokes": [[[1, "<b>"]]]}'])
def test_a_bad_ink_file_is_named_and_nothing_is_lost(writer, tmp_path, content):
    path = tmp_path / "bad.json"
    if content is not None:
        path.write_text(content)
    writer.write("山")
    writer.window.open([path])
    assert (writer.candidates[0], writer.stroke_counts) == ("山", [3, 0])
    (line,) = writer.window.errors.lines
    assert line.startswith(str(path))


def test_a_broken_engine_is_reported_and_the_ink_is_kept(writer, monkeypatch):
    def broken(question):
        raise ResourceError("pen-network.npz: this resource is missing")

    monkeypatch.setattr(recognition, "recognize", broken)
    writer.write("山", 0)
    writer.write("木", 1)
    assert (writer.text, writer.candidates, writer.stroke_counts) == ("〓", [], [0, 4])
    assert writer.window.errors.lines == ["pen-network.npz: this resource is missing"]
