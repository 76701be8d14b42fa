import numpy as np

from kanjidesk.pen.explanation import StrokeMatch
from kanjidesk.pen.forms import reference_strokes
from kanjidesk.pen.ink import Ink

STROKES = reference_strokes("体")


def compared(engine, strokes):
    explanation = engine.explain(Ink(strokes), "体")
    return [stroke.reference for stroke in explanation.strokes], explanation


def test_correct_writing_has_no_differences(engine):
    _, explanation = compared(engine, STROKES)
    assert explanation.strokes == tuple(StrokeMatch((n,), False, False) for n in range(7))
    assert explanation.missing == () and explanation.scores["correspondence"] > 0.9


def test_only_the_moved_stroke_is_out_of_order(engine):
    references, explanation = compared(engine, [STROKES[6], *STROKES[:6]])
    assert references == [(6,), (0,), (1,), (2,), (3,), (4,), (5,)]
    assert [stroke.out_of_order for stroke in explanation.strokes] == [True] + [False] * 6


def test_a_reversed_stroke(engine):
    _, explanation = compared(engine, [*STROKES[:3], STROKES[3][::-1], *STROKES[4:]])
    assert [n for n, stroke in enumerate(explanation.strokes) if stroke.reversed] == [3]


def test_joined_strokes(engine):
    references, explanation = compared(engine, [np.vstack(STROKES[:2]), *STROKES[2:]])
    assert references[:2] == [(0, 1), (2,)] and explanation.missing == ()


def test_a_split_stroke(engine):
    top, bottom = STROKES[3][[0, -1]]
    halves = [[top, (top + bottom) / 2], [(top + bottom) / 2, bottom]]
    references, _ = compared(engine, [*STROKES[:3], *halves, *STROKES[4:]])
    assert references[2:6] == [(2,), (3,), (3,), (4,)]


def test_missing_and_extra_strokes(engine):
    assert compared(engine, STROKES[:6])[1].missing == (6,)
    assert compared(engine, [*STROKES, [[0.85, 0.1], [0.9, 0.16]]])[0][-1] == ()


def test_a_touch_up_is_still_one_of_the_written_strokes(engine):
    across, down = reference_strokes("十")
    explanation = engine.explain(Ink([across, across[:1] + np.array([[0, 0], [0.01, 0.01]]), down]), "十")
    assert len(explanation.strokes) == len(explanation.stroke_classes) == 3
