"""Opening, paging, viewing and exporting, in a real pane."""

import json
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image
from PySide6.QtCore import QMimeData, QPoint, QPointF, QRect, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QImage, QWheelEvent
from PySide6.QtWidgets import QApplication, QFileDialog

from kanjidesk.gui.i18n import set_language
from kanjidesk.gui.read import opening
from kanjidesk.gui.read.job_queues import Queues
from kanjidesk.proof import layout_editing
from kanjidesk.proof.document import Document
from kanjidesk.proof.geometry import quarter_turn
from tests.proof.pages import LINES, OTHER, cell, page, printed, reading

TEXT = "\n".join(LINES)
KEY, WITH = Qt.Key, Qt.KeyboardModifier


def test_the_sample_page_opens_and_a_click_gets_a_surface(user):
    user.press(user.pane.welcome.buttons[0])
    assert "文字を読む機械" in user.text
    assert {block.direction for block in user.proof.page.blocks} == {"horizontal", "vertical"}
    user.click(0)
    user.views.inspector.wait_until_idle()
    (finding,) = user.views.inspector.view.findings
    assert (finding.text, finding.relief is not None) == ("文", True)
    assert user.views.candidate_bar.candidates.candidates[0].text == "文"
    assert opening.recent() == []


def test_open_by_dialog_and_again_from_the_recent_files(new_user, scan, monkeypatch):
    user = new_user()
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_, **__: ([str(scan)], ""))
    user.key(KEY.Key_O, WITH.ControlModifier)
    assert user.text == TEXT
    user.do(user.commands.close)
    assert user.pane.welcome.isVisible()
    assert user.pane.welcome.recent.item(0).text().startswith(scan.name)
    later = new_user()
    later.commands.recent.aboutToShow.emit()
    assert "&&" in later.commands.recent.actions()[0].text()
    later.do(later.commands.recent.actions()[0])
    assert later.text == TEXT


def test_a_dropped_folder_opens_in_natural_order_past_a_bad_file(user, tmp_path):
    printed(LINES).save(tmp_path / "2.png")
    printed(OTHER).save(tmp_path / "10.png")
    (tmp_path / "3.png").write_bytes(b"")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path)])
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(
            QPointF(9, 9), Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, WITH.NoModifier
        )
        QApplication.sendEvent(user.pane, event)
    user.wait()
    assert [leaf.source.path.name for leaf in user.document.leaves] == ["2.png", "10.png"]
    assert "3.png: the file is empty" in user.errors
    user.key(KEY.Key_PageDown)
    assert user.text == "\n".join(OTHER)
    strip = user.views.thumbnails
    user.qtbot.mouseClick(strip.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(40, 40))
    user.wait()
    assert (user.text, len(strip.images)) == (TEXT, 2)


def test_a_pasted_image_is_read_and_kept(user, scan, home):
    QApplication.clipboard().setImage(QImage(str(scan)))
    user.do(user.commands.paste)
    assert user.text == TEXT
    assert opening.recent() == list((home / "pasted").iterdir())


def test_a_file_that_fails_leaves_the_document_as_it_was(user, scan, tmp_path):
    user.open(scan).correct(0, "昨")
    (tmp_path / "cut.png").write_bytes(scan.read_bytes()[:900])
    (tmp_path / "empty").mkdir()
    for name in ("cut.png", "missing.pdf", "empty", "long" * 99):
        user.open(tmp_path / name)
        assert name in user.errors
        assert (user.text, user.pane.paths()) == ("昨" + TEXT[1:], [scan])


def test_a_file_that_changes_while_open_is_not_mistaken_for_the_old_one(user, book):
    user.open(book)
    printed(OTHER).save(book)
    user.do(user.commands.reread)
    assert "changed since it was opened" in user.errors
    assert "changed since it was opened" in user.views.text.accessibleDescription()


def test_the_text_of_a_file_that_changed_is_exported_but_not_laid_over_its_new_picture(user, scan, tmp_path):
    user.open(scan)
    printed(OTHER).save(scan)
    for kind in ("text", "pdf"):
        user.pane.exporter.export(tmp_path / f"out.{kind}", kind)
    user.wait()
    assert [path.name for path in tmp_path.glob("out.*")] == ["out.text"]
    assert "changed since it was opened" in user.errors


def test_a_long_name_in_an_error_does_not_widen_the_pane(user, tmp_path):
    user.open(tmp_path / ("long" * 60))
    assert ("longlong" in user.errors, user.pane.width()) == (True, 1280)


def test_later_files_are_read_though_an_earlier_one_is_gone(user, made_up):
    paths = [made_up.file(reading(text)) for text in "一二三"]
    user.controller.opened.connect(lambda: user.controller.read_all(False))
    user.open(*paths)
    paths[1].unlink()
    user.controller.do(Document.show, 2)
    user.wait()
    assert (user.text, paths[1].name in user.errors, user.document.unread()) == ("三", True, [])


def test_a_long_pdf_loads_on_demand_and_reading_can_stop_and_go_on(new_user, tmp_path):
    with pypdfium2.PdfDocument.new() as pdf:
        for _ in range(500):
            pdf.new_page(100, 100)
        pdf.save(tmp_path / "long.pdf")
    user = new_user(queues := Queues())  # the one test with real processes
    try:
        user.pane.open([tmp_path / "long.pdf"])
        user.wait(lambda: user.proof is not None)
        assert user.pane.progress.isVisible()
        user.press(user.pane.progress.button)
        unread = len(user.document.unread())
        assert 400 < unread < 500
        assert user.pane.progress.text.text() == f"{500 - unread} of 500 read"
        assert len(user.views.thumbnails.images) < 10
        user.controller.do(Document.show, 400)
        user.wait()
        assert (user.proof.page.page, len(user.document.unread())) == (401, unread - 1)
        user.pane.progress.button.click()
        user.wait(lambda: user.document.leaves[401].summary is not None)
    finally:
        queues.shutdown()


def test_zoom_keeps_its_point_and_a_drag_pans(user, scan):
    view, at = user.open(scan).views.scan, QPoint(250, 250)
    view.zoom_by(3)
    before, zoom = view.mapToScene(at), view.zoom
    wheel = (
        QPoint(),
        QPoint(0, 120),
        Qt.MouseButton.NoButton,
        WITH.ControlModifier,
        Qt.ScrollPhase.NoScrollPhase,
    )
    QApplication.sendEvent(view.viewport(), QWheelEvent(QPointF(at), QPointF(at), *wheel, False))
    assert view.zoom > zoom
    assert (view.mapToScene(at) - before).manhattanLength() < 1
    user.drag(before.x(), before.y(), before.x() - 20, before.y())
    assert round(view.mapToScene(at).x() - before.x()) == 20
    user.do(user.commands.fit_page)
    assert view.viewport().rect().contains(view.mapFromScene(view.sceneRect()).boundingRect())


def test_each_toggle_changes_the_picture_and_changes_it_back(user, tmp_path):
    printed().point(lambda grey: grey * 0.8).save(tmp_path / "grey.png")
    user.open(tmp_path / "grey.png")
    plain = user.views.scan.viewport().grab().toImage()
    for toggle in (user.commands.boxes, user.commands.layout.mend, user.commands.cleaned):
        user.do(toggle)
        assert user.views.scan.viewport().grab().toImage() != plain
        user.do(toggle)
        assert user.views.scan.viewport().grab().toImage() == plain


def test_a_dragged_area_is_copied_and_the_page_stays_as_it_is(user, scan):
    user.open(scan).do(user.commands.area)
    user.drag(*cell(1, 4, 5))
    user.key(KEY.Key_C, WITH.ControlModifier)
    assert (QApplication.clipboard().text(), user.text) == ("日記を書く", TEXT)
    assert not user.commands.area.isChecked()
    user.drag(*cell(3, 0, 4), WITH.ShiftModifier)
    assert (user.document.history.undoable, user.said[-1]) == ([], "No text was found there.")


def test_turning_is_kept_and_can_be_undone(user, real_scan):
    def turn():
        return quarter_turn(user.proof.page.angle)

    user.open(real_scan).do(user.commands.turn_right)
    assert turn() == 270
    user.open(real_scan)
    assert turn() == 270
    user.do(user.commands.turn_left)
    assert (turn(), user.text) == (0, TEXT)
    user.do(user.commands.undo)
    assert turn() == 270


def test_export_and_copy_include_the_corrections(user, book, tmp_path):
    user.open(book).correct(0, "<")
    user.do(user.commands.copy_page)
    assert QApplication.clipboard().text() == "<" + TEXT[1:]

    def answer():
        dialog = QApplication.activeModalWidget()
        dialog.selectFile(str(tmp_path / "out.json"))
        dialog.accept()

    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    QTimer.singleShot(0, answer)
    user.do(user.commands.export)
    first, second = map(json.loads, (tmp_path / "out.json").read_bytes().splitlines())
    assert (first["blocks"][0]["lines"][0]["text"], second["page"]) == ("<" + LINES[0][1:], 2)


def test_an_export_is_offered_beside_the_document_and_never_in_the_data_folder(
    user, scan, book, tmp_path, monkeypatch
):
    def offered(action):
        asked = []
        monkeypatch.setattr(QFileDialog, "exec", lambda dialog: asked.extend(dialog.selectedFiles()))
        user.do(action)
        return Path(*asked)

    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    user.open(book).key(KEY.Key_PageDown)
    assert offered(user.commands.export_page) == tmp_path / "book-2-ocr.txt"
    QApplication.clipboard().setImage(QImage(str(scan)))
    user.do(user.commands.paste)
    assert offered(user.commands.export).parent == tmp_path
    user.open(tmp_path)  # a PDF within the folder would be among its pages the next time
    assert offered(user.commands.export) == tmp_path.with_name(f"{tmp_path.name}-ocr.txt")


def test_an_export_waits_for_unread_pages_and_never_replaces_a_scan(user, book, tmp_path):
    user.controller.opened.connect(
        lambda: QTimer.singleShot(0, lambda: user.pane.exporter.export(out, "text"))
    )
    out, before = tmp_path / "out.txt", book.read_bytes()
    user.open(book)
    assert out.read_text(encoding="utf-8") == TEXT + "\n\f" + "\n".join(OTHER) + "\n"
    user.pane.exporter.export(book, "text")
    user.wait()
    assert ("book.tif" in user.errors, book.read_bytes()) == (True, before)


def test_the_command_line_gives_exactly_what_the_window_exports(user, made_up, cli, tmp_path):
    printed(LINES).save(path := tmp_path / "real.tif", save_all=True, append_images=[printed(OTHER)])
    user.open(path).correct(3, "岳")
    user.controller.do(layout_editing.split_line, 5)
    user.pane.exporter.export(out := tmp_path / "out", "json")
    user.wait()
    assert cli("read", path, "--corrected", "--jobs", 1, "--format", "json").out == out.read_text(
        encoding="utf-8"
    )


def test_paragraphs_are_copied_across_lines_and_pages(user, made_up):
    full = "あいうえおかきくけこさしすせそたちつてと"
    user.open(made_up.file(reading(full, full), reading(full, "おわり。")))
    user.do(user.commands.paragraphs)
    user.do(user.commands.copy)
    assert QApplication.clipboard().text() == 2 * full
    user.do(user.commands.copy_document)
    assert QApplication.clipboard().text() == 3 * full + "おわり。"


def test_an_export_says_what_it_could_not_keep_in_the_windows_language(qapp, new_user, scan, tmp_path):
    set_language(qapp, "ja")
    user = new_user().open(scan, tmp_path / "missing.png")
    user.pane.exporter.export(tmp_path / "out.xlsx", "xlsx")
    user.wait()
    assert [line.rpartition(": ")[2][:8] for line in user.pane.errors.lines] == [
        "ファイルまたはフ",
        "表が見つからなか",
    ]


def test_the_toggle_for_boxes_is_not_called_a_number_of_boxes_in_japanese(qapp, new_user):
    set_language(qapp, "ja")
    assert new_user().commands.boxes.text() == "文字の枠"


def test_a_photograph_is_shown_in_colour_and_a_faint_page_darker(user, made_up):
    picture = Image.new("RGB", (1000, 1000), (220, 220, 220))
    picture.paste((200, 30, 30), (0, 300, 200, 400))
    picture.paste((185, 185, 185), (400, 300, 600, 400))
    view = user.open(made_up.file(reading("あ"), pictures=[picture])).views.scan

    def shown(x):
        return view.viewport().grab().toImage().pixelColor(view.mapFromScene(x, 350)).getRgb()[:3]

    assert shown(100) == (200, 30, 30)
    user.commands.contrast.setValue(user.commands.contrast.maximum())
    assert (shown(500)[0] < 80, shown(800)) == (True, (255, 255, 255))


def test_the_side_panel_hides_and_comes_back_for_drawing(new_user, scan):
    user = new_user().open(scan)
    width = user.views.scan.width()
    user.key(KEY.Key_F9)
    assert user.views.scan.width() > width
    user = new_user().open(scan)
    assert user.views.side.isHidden()
    user.key(KEY.Key_D, WITH.ControlModifier)
    assert user.views.draw_tab.isVisible()


def test_the_reason_for_no_text_is_painted_past_its_first_line(user, made_up):
    text = user.open(made_up.file(page())).views.text
    second_line = text.viewport().grab(QRect(20, 38, 100, 14)).toImage()
    assert len({second_line.pixel(x, 7) for x in range(100)}) > 1


def test_a_shorter_document_opens_over_a_longer_one_while_a_character_is_inspected(user, tmp_path):
    for name, count in (("five.pdf", 5), ("three.pdf", 3)):
        printed(LINES).save(tmp_path / name, save_all=True, append_images=[printed(OTHER)] * (count - 1))
    user.open(tmp_path / "five.pdf").click(0)
    user.views.inspector.wait_until_idle()
    # Whatever repaints while the documents change places also paints the strip of pages.
    user.controller.selected.connect(user.views.thumbnails.viewport().repaint)
    user.open(tmp_path / "three.pdf")
    assert user.views.thumbnails.model().rowCount() == 3
    assert user.text == TEXT


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_pane_fits_1024_by_600_with_everything_showing(qapp, new_user, book, language):
    set_language(qapp, language)
    user = new_user().open(book)
    user.do(user.commands.replace)
    user.views.focus_page()
    user.correct(3, "出")
    least = user.pane.minimumSizeHint()
    assert user.views.lookalikes.isVisible()
    assert (least.width() <= 1024, least.height() <= 500) == (True, True), least  # the rest is bars


def test_a_queue_that_is_shut_down_takes_no_more_jobs(qtbot):
    queue = Queues().files
    queue.shutdown()
    queue.submit(int, pytest.fail, pytest.fail)
    assert queue.idle
