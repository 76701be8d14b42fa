import numpy as np
import pyqtgraph as pg

from kanjidesk.gui.write.inspector import CLASS_NAMES
from kanjidesk.gui.write.side_panel import INSPECTOR
from kanjidesk.pen.stroke_classes import CLASSES
from tests.gui.hand import INK


def items(plot, kind):
    return [item for item in plot.getPlotItem().items if isinstance(item, kind)]


def test_the_card_follows_the_character_in_focus(writer):
    writer.enter("山")
    writer.write("木")
    writer.wait()
    side = writer.pane.side
    assert (side.card.char, side.feedback.words.text()) == ("木", "Order and direction are standard.")
    writer.tap(0)
    writer.wait()
    assert side.card.char == "山"
    writer.press("Clear text", "Comma")
    writer.wait()
    assert (side.card.char, side.feedback.isVisible()) == ("、", False)


def test_the_card_says_which_strokes_differed(either):
    across, down, left, right = INK["木"]
    either.write([down, across, left, right[::-1]])
    either.pick("木")
    feedback = either.pane.side.feedback
    order, direction = feedback.words.text().splitlines()
    assert order in ("Out of order: 1", "Out of order: 2", "Out of order: 1, 2")
    assert direction == "Drawn backwards: 4"
    assert 3 in feedback.picture.differing
    assert 2 not in feedback.picture.differing


def test_the_inspector_draws_the_explanation(writer):
    side = writer.pane.side
    side.setCurrentIndex(INSPECTOR)
    assert side.inspector is None
    writer.write("木")
    writer.wait()
    inspector, explanation = side.inspector, writer.window.session.explanation
    np.testing.assert_allclose(
        items(inspector.scores, pg.BarGraphItem)[1].opts["width"], [*explanation.scores.values()]
    )
    np.testing.assert_allclose(
        items(inspector.amplitude, pg.ScatterPlotItem)[0].getData()[1], explanation.ptype.amplitude
    )
    np.testing.assert_allclose(
        items(inspector.phase, pg.BarGraphItem)[0].opts["height"], 2 * explanation.ptype.phase_sigma
    )

    gaps = []
    for terms in (1, 6, 64):
        inspector.terms.setValue(terms)
        ink, outline = (np.array(curve.getData()) for curve in items(inspector.outline, pg.PlotCurveItem))
        gaps.append(np.abs(ink - outline).mean())
    assert gaps[0] > gaps[1] > gaps[2]

    inspector.tabs.setCurrentIndex(1)
    writer.wait()
    assert [row[:2] for row in inspector.classes.rows[:2]] == [("1", "horizontal"), ("2", "vertical")]
    assert inspector.path.rows[0][:2] == ("Stroke count: 4?", "Yes")
    assert len(inspector.path.rows) == len(explanation.tree_path)


def test_every_stroke_class_has_a_name_to_translate():
    assert tuple(each.name for each in CLASSES) == CLASS_NAMES


def test_the_inspector_shows_what_decided_a_character_of_a_line(writer):
    side = writer.pane.side
    side.setCurrentIndex(INSPECTOR)
    writer.write_line("山と川")
    writer.wait()
    decision = side.inspector.decision.decision
    assert side.inspector.decision.isVisible()
    assert decision.sources[:3] == ["shape", "place", "language"]
    assert decision.rows[0].confidence == writer.window.session.writing.candidates[0].confidence
    assert np.ptp([row.terms.get("other", 0) for row in decision.rows]) < 0.011
    assert side.inspector.sentence.text().count(decision.rows[0].text) == 1
