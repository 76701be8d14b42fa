import json
import os
import subprocess
import sys

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QAction, QColor, QDropEvent, QFontInfo, QRawFont
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QDialog, QLabel, QMessageBox, QWidget

from kanjidesk.core.errors import StoreError
from kanjidesk.gui.app import application, run
from kanjidesk.gui.settings import remember, setting
from kanjidesk.gui.theme import DARK, LIGHT
from kanjidesk.gui.window import READ, WRITE, Window
from kanjidesk.gui.write.side_panel import INSPECTOR
from tests.gui.hand import INK, LEFT, NO_KEYS
from tests.gui.write.writer import Writer

FRESH_AND_SCALED = """
import sys
from kanjidesk.gui.app import Window, application
from tests.gui.hand import Hand

app = application()
window = Window()
window.show()
app.processEvents()
heavy = ("pyqtgraph", "scipy", "onnxruntime", "pypdfium2", "kanjidesk.pen.recognizer", "kanjidesk.gui.read")
assert not [name for name in heavy if name in sys.modules]

canvas = window.write.area.canvas
Hand("mouse").stroke(canvas, [(100, 400), (900, 400)])
image, frame = canvas.grab().toImage(), canvas.frame()
assert image.devicePixelRatio() == float(sys.argv[1])
scale = image.devicePixelRatio()
x = round(scale * (frame.x() + 0.3 * frame.width()))
column = [image.pixelColor(x, y) for y in range(image.height())]
rows = [y + 0.5 for y, color in enumerate(column) if color.lightness() < 128 and 20 < y < len(column) - 20]
assert abs(sum(rows) / len(rows) - scale * (frame.y() + 0.4 * frame.height())) <= 0.5
shades = {color.lightness() for color in column[round(rows[0]) - 4 : round(rows[-1]) + 4]}
assert len(shades) <= 4  # paper, ink, and one pixel at each edge
window.close()
"""


def trigger(window, text):
    (action,) = (action for action in window.findChildren(QAction) if action.text() == text)
    action.trigger()
    QApplication.processEvents()


def menu_texts(window, menu):
    return [action.text() for action in window.bar.menus[menu].actions()]


@pytest.mark.parametrize("scale", ["1.5", "2"])
def test_ink_is_sharp_and_in_place_when_scaled_and_the_window_opens_without_the_engines(scale):
    environment = os.environ | {"QT_SCALE_FACTOR": scale, "QT_QPA_PLATFORM": "offscreen"}
    subprocess.run([sys.executable, "-c", FRESH_AND_SCALED, scale], env=environment, check=True)


def test_qt_is_told_not_to_merge_the_points_of_a_stroke(qapp):
    merging = Qt.ApplicationAttribute.AA_CompressHighFrequencyEvents
    qapp.setAttribute(merging)
    assert not application().testAttribute(merging)


def test_japanese_is_drawn_with_the_bundled_font(window):
    for widget in (window.bar, window.write.editor, window.write.side.card.on):
        assert QFontInfo(widget.font()).family() == "Noto Sans JP"
        assert all(QRawFont.fromFont(widget.font()).glyphIndexesForString("漢あア𠮟髙ōπσμ≤⇄"))


@pytest.mark.parametrize("language", ["English", "日本語"])
def test_both_panes_fit_1024_by_600(window, language):
    trigger(window, language)
    window.write.options.boxes.setCurrentText("4")
    window.read_pane()
    QApplication.processEvents()
    assert window.minimumSizeHint().width() <= 1024
    assert window.minimumSizeHint().height() <= 560  # the rest is for a title bar


def test_the_writing_area_grows_with_the_window_and_nothing_lies_over_it(window):
    canvas = window.write.area.canvas
    before = canvas.frame().width()
    window.resize(1700, 1000)
    for _ in range(3):
        QApplication.processEvents()
    assert canvas.frame().width() > 1.3 * before >= 1.3 * 200
    corners = canvas.rect().topLeft(), canvas.rect().bottomRight(), canvas.rect().center()
    assert {window.childAt(canvas.mapTo(window, corner)) for corner in corners} == {canvas}


def test_every_control_has_a_name_and_every_key_a_tooltip(writer):
    writer.write("木")
    writer.wait()
    for widget in writer.pane.findChildren(QWidget):
        if widget.isVisible() and isinstance(widget, QAbstractButton | QComboBox):
            assert widget.accessibleName() or widget.text()
            assert widget.toolTip()


@pytest.fixture
def writer(window):
    return Writer(window)


def test_menus_and_shortcuts_belong_to_the_pane_in_front(writer):
    window = writer.window
    writer.enter("山")
    writer.keys("Ctrl+2", "Ctrl+Z")
    assert (window.tabs.currentIndex(), writer.text) == (READ, "山")
    assert "&Save text…" not in menu_texts(window, "file")
    writer.keys("Ctrl+1", "Ctrl+Z")
    assert (window.tabs.currentIndex(), writer.text) == (WRITE, "")
    assert "&Save text…" in menu_texts(window, "file")


def test_a_picture_pasted_while_writing_opens_in_the_read_pane(writer, monkeypatch):
    pasted = []
    monkeypatch.setattr(writer.window.read_pane(), "paste", lambda: pasted.append(True))
    QApplication.clipboard().setImage(writer.pane.area.grab().toImage())
    writer.keys("Ctrl+V")
    assert (writer.window.tabs.currentIndex(), pasted) == (READ, [True])


def test_the_theme_changes_at_once(writer):
    writer.pane.side.setCurrentIndex(INSPECTOR)
    writer.write("木")
    writer.wait()
    canvas = writer.pane.area.canvas
    for name, theme in (("Dark", DARK), ("Light", LIGHT)):
        trigger(writer.window, name)
        assert canvas.grab().toImage().pixelColor(canvas.rect().center() + QPoint(200, 0)) == QColor(
            theme.paper
        )
        assert writer.pane.editor.palette().text().color() == QColor(theme.text)
        assert writer.pane.side.inspector.phase.getAxis("left").textPen().color() == QColor(theme.muted)
        assert setting("window/theme", "") == name.lower()


def test_the_language_changes_at_once_and_keeps_text_ink_and_history(writer):
    writer.enter("山")
    writer.write("木")
    trigger(writer.window, "日本語")
    writer.wait()
    assert writer.window.tabs.tabText(WRITE) == "書く"
    assert (writer.text, writer.candidates[0]) == ("山", "木")
    writer.keys("Ctrl+Z")
    assert writer.stroke_counts == [3]


def test_the_layout_and_the_options_are_remembered(open_window):
    first = open_window()
    first.write.side.setCurrentIndex(INSPECTOR)
    first.write.options.boxes.setCurrentText("3")
    first.write.side.parent().setSizes([800, 450])
    width = first.write.side.width()
    first.close()
    second = open_window()
    side = second.write.side
    assert (side.currentIndex(), side.width(), Writer(second).stroke_counts) == (INSPECTOR, width, [0, 0, 0])
    trigger(second, "&Side panel")
    second.close()
    assert open_window().write.side.isHidden()


def test_nonsense_in_the_settings_gives_the_defaults(open_window, home):
    keys = (
        "write\\boxes",
        "write\\side",
        "write\\side_tab",
        "write\\splitter",
        "window\\geometry",
        "window\\pane",
    )
    (home / "settings.ini").write_text("[version1]\n" + "".join(f"{key}=-9, x\n" for key in keys))
    window = open_window()
    assert (window.tabs.currentIndex(), Writer(window).stroke_counts) == (WRITE, [0])
    assert window.write.side.isVisible()


@pytest.mark.parametrize("value", [True, False, -3, "", "a, b", "日本語", [], ["one"], ["a,b", "c"]])
def test_a_setting_keeps_its_type(home, tmp_path, monkeypatch, value):
    remember("key", value)
    (tmp_path / "settings.ini").write_bytes((home / "settings.ini").read_bytes())  # past Qt's cache
    monkeypatch.setenv("KANJIDESK_HOME", str(tmp_path))
    assert setting("key", not value if isinstance(value, bool) else type(value)()) == value


def test_about_credits_the_data_sources(window):
    trigger(window, "&About kanjidesk")
    text = " ".join(label.text() for label in window.findChild(QDialog).findChildren(QLabel))
    assert all(source in text for source in ("KanjiVG", "KANJIDIC2", "wordfreq", "Noto"))


def test_dropped_ink_is_opened(writer, tmp_path):
    (tmp_path / "ink").write_text(json.dumps({"strokes": INK["山"]}))
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "ink")])
    copy = Qt.DropAction.CopyAction
    writer.window.dropEvent(QDropEvent(QPointF(200, 400), copy, data, LEFT, NO_KEYS))
    assert writer.candidates[0] == "山"


def test_anything_but_ink_goes_to_the_read_pane(window, tmp_path, monkeypatch):
    opened, paths = [], [tmp_path / "scan.png", tmp_path]
    monkeypatch.setattr(window.read_pane(), "open", opened.extend)
    window.open(paths)
    assert (opened, window.tabs.currentIndex()) == (paths, READ)


def test_unsaved_corrections_keep_the_window_open_unless_the_user_insists(window, monkeypatch):
    def full():
        raise StoreError("corrections.sqlite: the disk is full")

    answers = [QMessageBox.StandardButton.Cancel, QMessageBox.StandardButton.Close]
    monkeypatch.setattr(window.read_pane(), "flush", full)
    monkeypatch.setattr(QMessageBox, "warning", lambda *_: answers.pop(0))
    assert [window.close(), window.close()] == [False, True]
    assert window.errors.lines == ["corrections.sqlite: the disk is full"]


def test_the_error_boundary_shows_one_plain_line_and_the_window_goes_on(monkeypatch, capsys):
    seen = []

    def fail(error):
        raise error

    def start(window, paths):
        QTimer.singleShot(0, lambda: fail(StoreError("<b>a.sqlite</b>: the disk is full")))
        QTimer.singleShot(0, lambda: fail(ValueError("unforeseen\nsecond line")))
        QTimer.singleShot(0, lambda: (seen.extend(window.errors.lines), window.close()))

    def until_closed(app):
        while not seen:
            app.processEvents()
        return 0

    monkeypatch.setattr(Window, "start", start)
    monkeypatch.setattr(QApplication, "exec", until_closed)  # the real loop would end the tests' application
    assert run([]) == 0
    assert seen == [
        "<b>a.sqlite</b>: the disk is full",
        "Something went wrong inside kanjidesk (ValueError: unforeseen).",
    ]
    assert capsys.readouterr().err.count("Traceback") == 1


def test_a_crash_is_told_at_the_next_start(monkeypatch, home):
    seen = []

    def look(app):
        window = next(each for each in app.topLevelWidgets() if isinstance(each, Window) and each.isVisible())
        seen.append("".join(window.errors.lines))
        window.close()

    (home / "crash.log").write_text("Fatal Python error: Segmentation fault\n")
    monkeypatch.setattr(Window, "start", lambda *_: None)
    monkeypatch.setattr(QApplication, "exec", look)
    run([]), run([])
    assert ("crashed" in seen[0], str(home / "crash.log") in seen[0], seen[1]) == (True, True, "")


def test_f1_explains_the_pane_in_front(writer):
    titles = []
    for pane in ("Ctrl+1", "Ctrl+2"):
        writer.keys(pane)
        next(
            action for action in writer.window.bar.menus["help"].actions() if action.shortcut() == "F1"
        ).trigger()
        dialog = next(each for each in writer.window.findChildren(QDialog) if each.isVisible())
        titles.append(dialog.windowTitle())
        dialog.accept()
        writer.window.activateWindow()
    assert titles == ["How to write", "How to proofread"]
