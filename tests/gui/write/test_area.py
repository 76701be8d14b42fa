import json
import threading
from types import SimpleNamespace

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from kanjidesk.api.handwriting import write_ink
from kanjidesk.core.errors import ResourceError
from kanjidesk.gui.i18n import set_language
from kanjidesk.gui.write import recognition
from kanjidesk.gui.write.cells import Cell
from kanjidesk.gui.write.draft import StillReadingError
from kanjidesk.gui.write.line import Line
from kanjidesk.gui.write.scratching import scratched_out
from kanjidesk.pen.forms import reference_strokes
from kanjidesk.pen.ink import MAX_LINE_STROKES, Ink
from kanjidesk.pen.line.reader import LineReader
from kanjidesk.store.handwriting import add_lessons, lessons
from tests.gui.hand import LEFT
from tests.gui.write.writer import CHAR_UNITS, Writer


@pytest.fixture
def free(window):
    """A writer in the pane as it opens, whose pauses the test decides."""
    window.write.area.pause.setInterval(10**7)
    return Writer(window)


def tap(writer, row, text):
    writer.wait()
    (button,) = (each for each in row.buttons if each.isVisible() and each.text() == text)
    QTest.mouseClick(button, LEFT)


def test_a_word_is_read_under_its_ink_and_each_character_keeps_its_own(free):
    free.write_line("東京")
    first, second = free.pane.area.strip.chips if free.reading == "東京" else ()
    scale = free.pane.area.canvas.frame().width() / 1000
    assert first.right <= (CHAR_UNITS + 30) * scale + 2 <= second.left and free.text == ""
    free.write_line("へ", 2)
    free.pane.commands.accept.trigger()  # before the last stroke has been read
    assert (free.text, free.reading, free.stroke_counts) == ("東京へ", "", [0])
    assert [len(cell.writing.strokes) for cell in free.pane.draft.state.cells] == [8, 8, 1]
    free.keys("Ctrl+Z")
    assert (free.text, free.reading) == ("", "東京へ")


@pytest.fixture
def slow(monkeypatch):
    """Lines are not read until ``go`` is set. ``strokes`` are those that have been."""
    slow, add = SimpleNamespace(begun=threading.Event(), go=threading.Event(), strokes=[]), LineReader._add

    def held_up(reader, stroke):
        slow.begun.set()
        slow.go.wait(10)
        slow.strokes.append(stroke)
        add(reader, stroke)

    monkeypatch.setattr(LineReader, "_add", held_up)
    monkeypatch.setattr("kanjidesk.gui.write.session.PATIENCE_S", 0.05)
    yield slow
    slow.go.set()


def test_no_edit_holds_up_the_window_for_a_slow_line_and_enter_is_carried_out_later(free, slow):
    free.write_line("東京")
    with pytest.raises(StillReadingError):
        free.pane.draft.insert([Cell("。")])
    free.pane.options.boxes.setCurrentText("2")
    assert "still being read" in free.window.errors.lines[0] and free.pane.area.isVisible()
    free.pane.commands.accept.trigger()
    assert free.stroke_counts == [16]
    slow.go.set()
    assert (free.text, free.stroke_counts) == ("東京", [0])
    free.keys("Ctrl+Z")
    assert (free.text, free.reading) == ("", "東京")


def test_files_that_are_opened_together_wait_for_a_slow_line(free, slow, tmp_path, qtbot):
    for char in "東京":
        write_ink([Ink(reference_strokes(char))], tmp_path / f"{char}.jsonl")
    free.pane.files.open([tmp_path / "東.jsonl", tmp_path / "京.jsonl"])
    qtbot.waitUntil(lambda: free.stroke_counts == [8])
    slow.go.set()
    assert (free.text, free.reading) == ("東", "京")


def test_a_line_that_is_cleared_is_read_no_further(free, slow):
    free.pane.area.put(Ink(reference_strokes("東")))
    assert slow.begun.wait(10)
    free.pane.commands.escape.trigger()
    slow.go.set()
    free.pane.session.worker.submit(list)
    free.wait()
    assert len(slow.strokes) == 1


def test_a_pick_holds_while_writing_goes_on_and_its_lesson_can_be_undone_alone(free):
    free.write_line("日本")
    free.stroke_reading(0)
    other = free.candidates[1]
    free.pick(other)
    free.write_line("人", 2)
    assert free.reading == other + "本人" and free.pane.learnt.isVisible()
    assert [(lesson.ink.label, lesson.picked) for lesson in lessons()] == [(other, True)]
    QTest.mouseClick(free.pane.learnt.undo, LEFT)
    assert (free.reading, lessons(), free.pane.learnt.isVisible()) == (other + "本人", [], False)


def test_one_gesture_cuts_and_one_joins_and_another_reading_can_be_picked(free):
    free.write_line("明るい")
    free.stroke_reading(0, rise=60)
    assert free.reading == "日月るい"
    free.stroke_reading(0, 1)
    assert free.reading == "明るい"
    other, row = free.pane.readings.choices[0], free.pane.readings
    tap(free, row, other[0])
    assert free.reading == other[1]


def test_scratching_out_erases_and_the_gap_can_be_written_in(free):
    free.write_line("白い花")
    free.wait()
    free.write([[(CHAR_UNITS + (100, 400)[n % 2], 350 + 35 * n) for n in range(9)]])
    assert free.reading == "白花"
    free.write_line("の", 1)
    assert free.reading == "白の花"
    free.press("Delete")
    assert free.reading == "白の"


def test_writing_is_not_scratching():
    for char in "鬱龘曇をゑ":
        strokes = reference_strokes(char)
        assert not any(scratched_out(stroke, strokes[:n], ()) for n, stroke in enumerate(strokes))
    *box, first, second, third = reference_strokes("目")
    assert not scratched_out(np.vstack([first, second, third]), box, [(0, 1)])


def test_a_pause_takes_a_word_but_leaves_one_large_kanji_to_be_studied(free):
    free.write_line("山川")
    free.wait()
    free.pane.area.pause.timeout.emit()
    free.write([stroke * 1000 for stroke in reference_strokes("議")[:12]])
    free.wait()
    free.pane.area.pause.timeout.emit()
    assert free.text == "山川" and "議" in [each.text for each in free.pane.completions.candidates]
    free.write([stroke * 1000 for stroke in reference_strokes("議")[12:]])
    assert (free.candidates[0], free.pane.side.card.char) == ("議", "議")
    assert free.pane.side.feedback.isVisible()
    free.pick("議")
    assert (free.text, free.stroke_counts) == ("山川議", [0])


def test_a_full_area_makes_room_and_writing_goes_on_at_the_left(free):
    count = int(free.pane.area.canvas.capacity // CHAR_UNITS)
    text = ("これは日本の本です" * 2)[:count]
    free.write_line(text)
    free.wait()
    assert free.text and free.text + free.reading == text
    free.write_line("木")
    assert (free.text, free.reading) == (text, "木")


def test_words_that_begin_so_are_offered_and_shown_on_the_card(free):
    free.write_line("図書")
    tap(free, free.pane.words, "図書館")
    assert free.text == "図書館"
    free.keys("Ctrl+A")
    free.wait()
    assert [word.reading for word in free.pane.side.card.words.shown] == ["としょかん"]


def test_a_word_that_replaces_a_tapped_character_is_finished_in_its_place(free):
    free.pane.draft.insert(map(Cell, "本です"))
    free.tap(0)
    free.write_line("図書")
    tap(free, free.pane.words, "図書館")
    free.press("Full stop")
    assert free.text == "図書館です。"


def test_your_strokes_are_fitted_to_the_ink(free):
    free.write([stroke * 200 + 50 for stroke in reference_strokes("木")])
    free.wait()
    points = np.concatenate(free.pane.side.feedback.picture.strokes)[:, :2]
    assert np.ptp(points, axis=0).max() > 700 and points.min() > 100


def test_the_line_survives_a_restart_and_a_change_to_boxes(open_window):
    before = Writer(open_window())
    before.pane.area.pause.setInterval(0)
    before.write_line("明日")
    before.stroke_reading(0, rise=60)
    before.window.close()
    after = Writer(open_window())
    assert after.reading == "日月日"
    after.in_boxes().write("山")
    after.pane.options.boxes.setCurrentIndex(0)
    assert (after.text, after.reading) == ("日月日", "山")


def saved(folder, text):
    strokes = [
        (s + np.array([n, 0])).tolist() for n, char in enumerate(text) for s in reference_strokes(char)
    ]
    (folder / f"{text}.json").write_text(json.dumps({"strokes": strokes}))
    return folder / f"{text}.json"


def test_files_of_one_line_each_open_in_their_order_with_the_last_in_the_area(free, tmp_path):
    paths = [saved(tmp_path, text) for text in ("東京", "大阪", "名古屋")]
    free.window.open([paths[0], tmp_path / "missing.json", *paths[1:]])
    assert (free.text, free.reading, len(free.window.errors.lines)) == ("東京大阪", "名古屋", 1)


def test_a_long_line_that_is_opened_is_read_with_the_newest_lessons(free, tmp_path):
    free.write_line("一")
    free.keys("Return")
    add_lessons([Ink(reference_strokes("龍"), "\ue000")] * 2)
    free.window.open([saved(tmp_path, "龍鬱")])
    free.stroke_reading(0)
    assert "\ue000" in free.candidates


def test_a_stroke_or_a_file_past_the_limit_is_refused_with_a_reason(free, tmp_path):
    assert free.pane.area.canvas.most_strokes == MAX_LINE_STROKES
    free.pane.area.canvas.most_strokes = 3
    free.write_line("山一")
    assert (free.reading, free.window.errors.lines) == ("山", ["At most 3 strokes fit here"])
    (tmp_path / "long.json").write_text(json.dumps({"strokes": [[[0, 0], [1, 1]]] * (MAX_LINE_STROKES + 1)}))
    free.window.open([tmp_path / "long.json"])
    assert free.reading == "山" and f"{MAX_LINE_STROKES:,} strokes" in free.window.errors.lines[-1]


def test_the_writing_hand_may_rest_on_the_reading(free):
    free.write_line("明るい")
    free.wait()
    area, screen = free.pane.area, QTest.createTouchDevice()
    palm = QPoint(round(area.strip.chips[0].left) + 20, 35)
    free.hand.send(area.canvas, "press", (2000, 500))
    for action, rise in (("press", 0), ("move", 30), ("release", 30)):
        sequence = QTest.touchEvent(area.strip, screen, False)
        getattr(sequence, action)(0, palm - QPoint(0, rise), area.strip).commit()
    assert free.reading == "明るい" and area.canvas.pen_is_down


def test_ink_that_cannot_be_read_is_kept(free, monkeypatch):
    def broken(*_):
        raise ResourceError("pen-line.npz: this resource is missing")

    monkeypatch.setattr(recognition.Lines, "read", broken)
    free.write_line("山川")
    free.keys("Return")
    assert (free.text, len(free.pane.draft.state.cells[0].writing.strokes)) == ("〓", 6)
    assert free.window.errors.lines == ["pen-line.npz: this resource is missing"]


def test_unread_ink_of_more_than_one_character_keeps_every_stroke():
    line = Line.of(tuple(np.array([[n, 0.0], [n, 9.0]]) for n in range(1200)))
    line.take(None)
    assert [len(cell.writing.strokes) for cell in line.cells] == [500, 500, 200]


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_pane_fits_a_small_screen(qapp, open_window, language):
    set_language(qapp, language)
    least = open_window().write.minimumSizeHint()
    assert least.width() <= 1000 and least.height() <= 490


def test_the_text_scrolls_to_what_was_written_and_reopens_there(free, open_window):
    def is_cursor_shown(editor):
        return editor.viewport().rect().contains(editor.cursorRect().center())

    free.pane.draft.insert(map(Cell, "あ" * 200 + "\n" * 5))
    free.write_line("日本")
    free.keys("Return")
    assert free.text.endswith("日本") and is_cursor_shown(free.pane.editor)
    free.window.close()
    assert is_cursor_shown(open_window().write.editor)
