import csv
import threading
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QGraphicsSimpleTextItem, QMenu

from kanjidesk import OutputError, compare
from kanjidesk.core.fonts import SERIF
from kanjidesk.gui.inspect import saving
from kanjidesk.gui.inspect.candidate_panel import CHART
from kanjidesk.gui.inspect.candidates import FIRST_SCORE
from kanjidesk.gui.inspect.decision_list import CONFIDENCE
from kanjidesk.gui.inspect.findings import Comparison
from kanjidesk.gui.inspect.template_choice import Surroundings
from kanjidesk.gui.inspect.views import perspective
from kanjidesk.gui.theme import DARK, apply_theme
from kanjidesk.matching.methods import METHODS
from kanjidesk.matching.pictures import as_pictures, resample
from kanjidesk.matching.relief import Camera
from tests.matching.readings import Printer

LEFT, NO_BUTTON = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton


def select(inspector, **beliefs):
    inspector.show_char(Printer().char("問", **(beliefs or {"問": 0.7, "間": 0.2, "聞": 0.05})))
    inspector.wait_until_idle()


def shown(inspector):
    inspector.wait_until_idle()
    return "".join(finding.text for finding in inspector.view.findings)


def words(inspector, view=None):
    inspector.wait_until_idle()
    items = (view or inspector.view).scene().items()
    return " | ".join(item.text() for item in items if isinstance(item, QGraphicsSimpleTextItem))


def pixels(widget):
    return np.asarray(Image.fromqpixmap(widget.grab()).convert("RGB"), int)


def use(inspector, method):
    inspector.controls.method.setCurrentIndex(list(METHODS).index(method))


def click_row(qtbot, inspector, row, *modifiers):
    rows = inspector.panel.candidates
    point = rows.visualItemRect(rows.topLevelItem(row)).center()
    qtbot.mouseClick(rows.viewport(), LEFT, *modifiers, pos=point)
    return point


def trigger(inspector, text):
    (action,) = [each for each in inspector.findChild(QMenu).actions() if text in each.text()]
    action.trigger()


def test_a_selection_draws_its_surface_off_the_gui_thread_and_scores_every_candidate(
    qtbot, inspector, monkeypatch
):
    threads, findings = [], Comparison.findings
    monkeypatch.setattr(
        Comparison, "findings", lambda self: threads.append(threading.current_thread()) or findings(self)
    )
    with qtbot.waitSignal(inspector.drawn):
        select(inspector)
    assert threads
    assert threading.main_thread() not in threads
    assert "問: peak Φ = 0.9" in words(inspector)
    red, _, blue = pixels(inspector.view).transpose(2, 0, 1)
    assert (blue - red > 60).mean() > 0.02
    first, second = (inspector.panel.candidates.topLevelItem(row) for row in (0, 1))
    assert (first.text(0), first.text(CONFIDENCE)) == ("問", "70%")
    assert not first.icon(0).isNull()
    assert all(
        float(first.text(column)) >= float(second.text(column)) > 0
        for column in range(FIRST_SCORE, FIRST_SCORE + 5)
    )


def test_only_the_newest_selection_is_shown_and_none_clears(inspector):
    inspector.show_char(Printer().char("山"))
    inspector.show_char(Printer().char("川"))
    assert shown(inspector) == "川"
    inspector.show_char(Printer().char("山"))
    inspector.show_char(None)
    assert shown(inspector) == ""
    assert inspector.panel.candidates.topLevelItemCount() == 0
    assert "Select a character" in inspector.view.message


def test_a_click_inspects_and_a_double_click_or_enter_picks(qtbot, inspector):
    picked = []
    inspector.picked.connect(picked.append)
    select(inspector)
    point = click_row(qtbot, inspector, 1)
    assert (shown(inspector), picked) == ("間", [])
    qtbot.mouseDClick(inspector.panel.candidates.viewport(), LEFT, pos=point)
    qtbot.keyClick(inspector.panel.candidates, Qt.Key.Key_Down)
    qtbot.keyClick(inspector.panel.candidates, Qt.Key.Key_Return)
    assert picked == ["間", "聞"]


def test_any_two_candidates_stand_side_by_side(qtbot, inspector):
    select(inspector)
    click_row(qtbot, inspector, 1)
    click_row(qtbot, inspector, 2, Qt.KeyboardModifier.ControlModifier)
    assert shown(inspector) == "間聞"
    select(inspector)
    assert shown(inspector) == "問間"
    inspector.controls.side_by_side.click()
    assert shown(inspector) == "問"


def test_a_view_of_one_candidate_shows_the_one_asked_for_though_side_by_side_is_on(qtbot, inspector):
    inspector.controls.side_by_side.click()
    use(inspector, "band")
    select(inspector)
    assert shown(inspector) == "問"
    for row, text in ((2, "聞"), (0, "問")):
        click_row(qtbot, inspector, row)
        assert shown(inspector) == text


def test_the_surface_turns_zooms_and_resets(qtbot, inspector):
    select(inspector)
    stage, before = inspector.view, pixels(inspector.view)
    qtbot.mousePress(stage.viewport(), LEFT, pos=QPoint(100, 100))
    qtbot.mouseMove(stage.viewport(), QPoint(160, 120))
    qtbot.mouseRelease(stage.viewport(), LEFT, pos=QPoint(160, 120))
    assert stage.camera == Camera().turned(-30, 10)
    assert (pixels(stage) != before).mean() > 0.03
    idle = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False
    QApplication.sendEvent(
        stage.viewport(), QWheelEvent(QPointF(), QPointF(), QPoint(), QPoint(0, 120), *idle)
    )
    assert stage.camera.zoom > 1
    qtbot.keyClick(stage, Qt.Key.Key_Home)
    assert np.array_equal(pixels(stage), before)


def test_typed_characters_give_the_figures_of_compare_as_the_sampling_changes(qtbot, inspector):
    inspector.panel.first.setText("谷")
    inspector.panel.second.setText("合中")
    for rows in (64, 4):
        inspector.controls.rows.setValue(rows)
        assert f"合: peak Φ = {compare('谷', '合', samples=(rows, 64)).similarity:.2f}" in words(inspector)
    assert "compressed 3.9 times" in words(inspector)
    with qtbot.assertNotEmitted(inspector.picked):
        qtbot.keyClick(inspector.panel.candidates, Qt.Key.Key_Return)
    trigger(inspector, "1974")
    assert "谷: peak Φ = 1.00" in words(inspector)


def test_one_typed_character_asks_for_a_second_over_a_list_without_headings(inspector):
    inspector.compare("谷", "")
    assert "second character" in inspector.view.message
    assert inspector.panel.candidates.isHeaderHidden()


def test_a_typed_character_joins_the_candidates(inspector):
    select(inspector)
    inspector.panel.second.setText("門")
    assert shown(inspector) == "門"
    assert inspector.panel.candidates.topLevelItemCount() == 4


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("band", "variance in the font"),
        ("projection", "its spectrum"),
        ("hierarchy", "32×32, 2 bits: 16 → 1"),
        ("pairwise", "問 beats every other"),
        ("contour", "have a partner"),
    ],
)
def test_each_method_has_its_own_view_at_any_size(inspector, method, expected):
    use(inspector, method)
    select(inspector)
    assert expected in words(inspector)
    listed = [row.text(FIRST_SCORE + list(METHODS).index(method)) for row in inspector.panel.candidates.rows]
    assert f"問: similarity {listed[0]}" in words(inspector)
    assert "good match" in inspector.view.message
    assert f"問 scores {listed[0]}, " in inspector.view.message
    assert (pixels(inspector.view).min(2) < 200).mean() > 0.03
    inspector.resize(inspector.minimumSizeHint())
    select(inspector, 問=1.0)
    assert shown(inspector) == "問"


def test_the_band_follows_its_limits(inspector):
    use(inspector, "band")
    select(inspector)
    designed = inspector.view.findings[0].explanation.passed.sum()
    assert inspector.controls.designed.isChecked()
    inspector.controls.high.setValue(4)
    inspector.wait_until_idle()
    assert 0 < inspector.view.findings[0].explanation.passed.sum() < 50 < designed


def test_the_font_can_be_changed_and_a_bad_one_is_explained(inspector, tmp_path, monkeypatch):
    inspector.compare("谷", "合")
    inspector.controls.use_font(SERIF)
    assert f"{compare('谷', '合', font=SERIF).similarity:.2f}" in words(inspector)
    (tmp_path / "bad.ttf").write_text("no font")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "bad.ttf"), ""))
    inspector.controls.template_font.activated.emit(inspector.controls.template_font.count() - 1)
    assert shown(inspector) == ""
    assert "bad.ttf: this is not a TrueType" in inspector.view.message


def test_the_documents_own_impressions_come_first_but_never_the_glyph_itself(qtbot, inspector):
    printer = Printer()
    subject, doubtful = printer.char("問", 問=0.95, 間=0.03, 聞=0.01), printer.char("問", 問=0.5)
    around = Surroundings([subject, doubtful, *printer.sure("間間")])
    inspector.controls.side_by_side.click()
    inspector.show_char(subject, around)
    inspector.resize(1200, 600)
    assert "template: Noto Serif JP" in words(inspector)
    assert [finding.impressions for finding in inspector.view.findings] == [0, 2]
    around.other_pages = [{"問": printer.glyph("問")}]
    inspector.show_surroundings(around)
    inspector.wait_until_idle()
    assert [finding.impressions for finding in inspector.view.findings] == [1, 2]
    with qtbot.assertNotEmitted(inspector.drawn):
        inspector.show_surroundings(around)
        inspector.wait_until_idle()
    inspector.controls.template_font.setCurrentIndex(1)
    assert "this document" not in words(inspector)


def test_a_font_is_softened_to_suit_a_blurred_glyph(inspector):
    char = Printer().char("問")
    soft = (255 * resample(as_pictures(char.glyph), 48, blur=1.5) * 1.5).clip(0, 255).astype(np.uint8)
    inspector.show_char(replace(char, glyph=soft))
    inspector.wait_until_idle()
    assert inspector.view.findings[0].explanation.similarity > 0.93


def test_the_difference_lies_inside_the_gate_and_names_the_side_that_the_glyph_takes(inspector):
    select(inspector, 間=0.6, 問=0.3)
    inspector.panel.summary.picture.click()
    assert "間 against 問" in words(inspector)
    assert "of the way from 間 to 問" in inspector.view.message
    why = inspector.view.findings[0].explanation
    assert why.lean < 0.25
    assert why.own[:, 24:56, 16:48].sum() > 0.8 * why.own.sum()
    inspector.compare("A", "AΑ")
    inspector.wait_until_idle()
    assert "printed alike" in inspector.view.message


def test_the_surface_is_saved_as_csv(inspector, tmp_path, monkeypatch):
    inspector.compare("谷", "合=")
    inspector.controls.side_by_side.click()
    inspector.controls.rows.setValue(8)
    inspector.wait_until_idle()
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "面.csv"), ""))
    trigger(inspector, "CSV")
    heading, *rows = csv.reader((tmp_path / "面.csv").read_text("utf-8-sig").splitlines())
    assert (heading, len(rows)) == (["k", "l", "Φ 合", "Φ ="], 15 * 127)
    down, right, top, _ = max(rows, key=lambda row: float(row[2]))
    assert (int(down), int(right)) == inspector.view.findings[0].relief.peak
    assert float(top) == pytest.approx(compare("谷", "合", samples=(8, 64)).similarity, abs=1e-4)


def test_one_click_covers_the_window_and_pointing_slides_the_templates(
    qtbot, inspector, tmp_path, monkeypatch
):
    inspector.resize(1000, 600)
    select(inspector)
    inspector.enlarge.click()
    inspector.wait_until_idle()
    enlarged, view = inspector.enlarged, inspector.enlarged.view
    assert enlarged.geometry() == inspector.rect()
    assert [finding.text for finding in view.findings] == ["問", "間"]
    assert not inspector.panel.candidates.isEnabled()
    before, finding = pixels(view), view.findings[1]
    seen, origin = perspective(view.figures[1], finding.relief, view.camera)
    spot = QPointF(*seen.point_at(20, -10, finding.explanation.surface[83, 53])) + origin
    move = QMouseEvent(
        QEvent.Type.MouseMove, spot, spot, NO_BUTTON, NO_BUTTON, Qt.KeyboardModifier.NoModifier
    )
    QApplication.sendEvent(view.viewport(), move)
    down, right = view.shift
    under = QPointF(*seen.point_at(down, right, finding.explanation.surface[63 + down, 63 + right])) + origin
    assert (under - spot).manhattanLength() < 8
    assert f"k = {down} down" in words(inspector, view)
    assert (pixels(view) != before)[:, :200].mean() > 0.05
    qtbot.keyClick(view, Qt.Key.Key_Right, Qt.KeyboardModifier.ShiftModifier)
    assert view.shift == (down, right + 1)
    before = pixels(view)
    qtbot.keyClick(view, Qt.Key.Key_Left)
    assert all(
        (pixels(view) != before)[:, part].mean() > 0.02 for part in (slice(220, 600), slice(600, None))
    )
    enlarged.pair[1].setCurrentIndex(2)
    enlarged.pair[1].activated.emit(2)
    inspector.wait_until_idle()
    assert view.findings[1].text == "聞"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "nowhere" / "a.csv"), ""))
    enlarged.csv.click()
    assert "a.csv" in "".join(enlarged.errors.lines)
    qtbot.keyClick(view, Qt.Key.Key_Escape)
    assert enlarged.isHidden()
    assert inspector.panel.candidates.isEnabled()
    assert shown(inspector) == "問"


def test_a_character_that_the_font_lacks_is_named(inspector):
    select(inspector, **{"\ue000": 0.9, "問": 0.1})
    assert "has no glyph for \ue000" in inspector.view.message


def test_the_chart_has_a_bar_for_each_score_and_chooses_on_a_click(qtbot, inspector):
    select(inspector)
    inspector.panel.tabs.setCurrentIndex(CHART)
    assert not inspector.panel.candidates.isVisible()
    assert len(inspector.panel.chart.bars.opts["height"]) == 3 * (1 + len(METHODS))
    inspector.resize(1000, 600)
    qtbot.waitUntil(lambda: inspector.panel.x() > 400)
    inspector.panel.chart.grab()
    qtbot.mouseClick(
        inspector.panel.chart.viewport(), LEFT, pos=QPoint(inspector.panel.chart.width() - 30, 60)
    )
    assert shown(inspector) == "聞"


@pytest.mark.parametrize(("item", "view"), [("the view as", "view"), ("or chart as", "panel")])
def test_a_view_is_saved_as_png(inspector, tmp_path, monkeypatch, item, view):
    select(inspector)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "図.png"), ""))
    trigger(inspector, item)
    saved = np.asarray(Image.open(tmp_path / "図.png").convert("RGB"))
    assert np.array_equal(saved, pixels(getattr(inspector, view)))
    assert (saved.min(2) < 200).mean() > 0.02
    with pytest.raises(OutputError, match="nowhere"):
        saving.save_png(tmp_path / "nowhere" / "a.png", inspector.view)


def test_the_views_follow_the_theme(qapp, inspector):
    select(inspector)
    apply_theme(qapp, "dark")
    qapp.processEvents()
    inspector.wait_until_idle()
    assert "#{:02x}{:02x}{:02x}".format(*pixels(inspector.view)[-5, 5]) == DARK.paper


def test_a_slow_view_does_not_leave_the_last_one_standing(qtbot, inspector, monkeypatch):
    select(inspector)
    release, findings = threading.Event(), Comparison.findings
    monkeypatch.setattr(Comparison, "findings", lambda self: release.wait(30) and findings(self))
    use(inspector, "contour")
    qtbot.waitUntil(lambda: not inspector.view.findings)
    assert "Preparing" in inspector.view.message
    release.set()
    assert shown(inspector) == "問"
