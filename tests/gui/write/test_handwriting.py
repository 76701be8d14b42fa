import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from kanjidesk.formats.ink import read_ink
from kanjidesk.gui.write.handwriting_dialog import HandwritingDialog, named_character
from kanjidesk.pen.ink import Ink
from kanjidesk.store.handwriting import add_lessons, lessons
from tests.gui.hand import INK, LEFT
from tests.gui.write.writer import Writer

STAR = [[(500, 100), (260, 880), (890, 390), (110, 390), (740, 880), (500, 100)]]
VARIANT = "葛\U000e0100"


def opened(writer):
    writer.pane.handwriting.trigger()
    writer.wait()
    return writer.window.findChild(HandwritingDialog)


def click(writer, button):
    QTest.mouseClick(button, LEFT)
    writer.wait()


def listed(dialog):
    return "".join(dialog.samples.item(row).text() for row in range(dialog.samples.count()))


def test_samples_are_listed_deleted_and_brought_back(writer):
    add_lessons([Ink(INK[char], char) for char in "日本"])
    dialog = opened(writer)
    assert listed(dialog) == "本日"
    place = dialog.samples.visualItemRect(dialog.samples.item(1)).center()
    QTest.mouseClick(dialog.samples.viewport(), LEFT, pos=place)
    click(writer, dialog.delete)
    assert (listed(dialog), len(lessons())) == ("本", 1)
    click(writer, dialog.restore)
    assert (listed(dialog), dialog.restore.isEnabled()) == ("日本", False)


def test_samples_are_exported_and_imported_without_doubling(writer, tmp_path):
    add_lessons([Ink(INK[char], char) for char in "日本"])
    dialog = opened(writer)
    click(writer, dialog.export)
    writer.choose_file(tmp_path / "mine.jsonl")
    assert read_ink(tmp_path / "mine.jsonl") == [lesson.ink for lesson in lessons()]
    dialog.samples.item(0).setSelected(True)
    click(writer, dialog.delete)
    click(writer, dialog.import_)
    writer.choose_file(tmp_path / "mine.jsonl")
    assert listed(dialog) == "本日"


def test_unlabelled_ink_is_refused_by_name(writer, tmp_path):
    path = tmp_path / "unlabelled.json"
    path.write_text('{"strokes": [[[0, 0], [1, 1]]]}')
    dialog = opened(writer)
    dialog.import_from([path])
    writer.wait()
    assert dialog.errors.lines[0].startswith(str(path))
    assert lessons() == []


def test_a_new_character_is_taught_and_then_recognised(either):
    dialog = opened(either)
    either.hand.write(dialog.canvas, STAR)
    assert not dialog.teach.isEnabled()
    QTest.keyClicks(dialog.char, "U+9AD9")
    click(either, dialog.teach)
    assert (listed(dialog), dialog.canvas.strokes) == ("髙", ())
    dialog.accept()
    either.write([[(x + 20, y * 0.95) for x, y in STAR[0]]])
    assert either.candidates[0] == "髙"


def test_a_character_with_a_variation_selector_is_written_mended_copied_and_kept(open_window):
    add_lessons([Ink(STAR, VARIANT)])
    before = Writer(open_window()).in_boxes()
    before.write(STAR)
    before.pick(VARIANT)
    before.enter("山木")
    before.tap(3)  # the selector takes two UTF-16 units
    before.enter("日")
    before.keys("Shift+Left", "Ctrl+C")
    assert (before.text, QApplication.clipboard().text()) == (VARIANT + "日木", "木")
    before.window.close()
    after = Writer(open_window())
    after.tap(0)
    assert (after.candidates[0], after.pane.side.card.char, after.window.errors.lines) == (VARIANT, "葛", [])
    after.enter("人")
    after.keys("Ctrl+Z", "Esc", "Esc", "Backspace")
    assert after.text == VARIANT + "日"
    assert [len(cell.writing.strokes) for cell in after.pane.draft.state.cells] == [1, 4]


def test_learning_can_be_turned_off(writer):
    dialog = opened(writer)
    dialog.learn.click()
    dialog.accept()
    writer.write("木")
    writer.pick(writer.candidates[1])
    assert lessons() == []


def test_closing_the_dialog_does_not_drop_a_change(writer):
    dialog = opened(writer)
    writer.hand.write(dialog.canvas, STAR)
    dialog.char.setText("☆")
    dialog.teach.click()
    dialog.reject()
    writer.wait()
    assert [lesson.ink.label for lesson in lessons()] == ["☆"]


@pytest.mark.parametrize(
    ("text", "char"),
    [
        (" 𠮷 ", "𠮷"),
        ("u+20bb7", "𠮷"),
        ("U+E000", "\ue000"),
        (VARIANT, VARIANT),
        ("髙橋", ""),
        ("U+3099", ""),
        ("U+D800", ""),
        ("U+FFFFFF", ""),
        ("U+0A", ""),
    ],
)
def test_a_character_is_named_by_itself_or_its_code(text, char):
    assert named_character(text) == char
