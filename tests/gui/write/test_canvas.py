import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QEvent, QPoint, QPointF
from PySide6.QtGui import QColor, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from kanjidesk.gui.theme import colors
from kanjidesk.gui.write.canvas import Canvas
from kanjidesk.gui.write.painting import box_transform, fitted
from kanjidesk.gui.write.stroke_tracker import Sample, Tracker
from kanjidesk.pen.ink import Ink
from tests.gui.hand import INK, RIGHT, Hand, trace

ACROSS, DOWN = [(100, 300), (900, 300)], [(700, 100), (700, 900)]


@pytest.fixture
def canvas(qtbot):
    widget = Canvas()
    qtbot.addWidget(widget)
    widget.resize(303, 303)
    with qtbot.waitExposed(widget):
        widget.show()
    return widget


@pytest.fixture
def finger(canvas):
    screen = QTest.createTouchDevice()

    def touch(action, point, number=0):
        place = box_transform(canvas.frame()).map(QPointF(*point)).toPoint()
        sequence = QTest.touchEvent(canvas, screen, False)
        getattr(sequence, action)(number, place, canvas)
        sequence.commit()

    return touch


def ends(canvas):
    return [[tuple(np.round(point[:2], -1)) for point in stroke[[0, -1]]] for stroke in canvas.strokes]


def thickness(canvas, x):
    """Device pixels of ink down the column at x."""
    image = canvas.grab().toImage().convertToFormat(QImage.Format.Format_Grayscale8)
    column = round(box_transform(canvas.frame()).map(QPointF(x, 0)).x() * image.devicePixelRatio())
    return sum(image.pixelColor(column, y).lightness() < 128 for y in range(8, image.height() - 8))


@pytest.mark.parametrize("device", ["pen", "mouse"])
def test_strokes_keep_their_fractional_positions(canvas, device):
    Hand(device).write(canvas, INK["木"])
    for stroke, corners in zip(canvas.ink().strokes, INK["木"], strict=True):
        np.testing.assert_allclose(stroke[:, :2], trace(corners), atol=1e-6)
        assert stroke.shape[1] == (4 if device == "pen" else 3)


def test_a_finger_writes(canvas, finger):
    for action, point in Hand.actions(ACROSS):
        finger(action, point)
    assert ends(canvas) == [ACROSS]


ECHOES = {
    "mouse leads": lambda pen, mouse: [event for pair in zip(mouse, pen, strict=True) for event in pair],
    "mouse follows": lambda pen, mouse: [event for pair in zip(pen, mouse, strict=True) for event in pair],
    "mouse wholly before": lambda pen, mouse: mouse + pen,
    "mouse wholly after": lambda pen, mouse: pen + mouse,
    "mouse around": lambda pen, mouse: mouse[:1] + pen + mouse[1:],
    "mouse inside": lambda pen, mouse: pen[:3] + mouse + pen[3:],
    "mouse far ahead": lambda pen, mouse: mouse[:12] + pen + mouse[12:],
}


@pytest.mark.parametrize("order", ECHOES)
def test_a_drivers_mouse_copy_adds_no_stroke(canvas, order):
    hand = Hand()
    for corners in (ACROSS, DOWN):
        pen, mouse = ([(*action, device) for action in hand.actions(corners)] for device in ("pen", "mouse"))
        for event in ECHOES[order](pen, mouse):
            hand.send(canvas, *event)
        hand.wait(80)
    assert ends(canvas) == [ACROSS, DOWN]


def test_a_double_click_is_a_second_stroke(canvas):
    hand = Hand("mouse")
    hand.stroke(canvas, [(800, 200), (820, 240)])
    for action, point in [("double", (810, 200)), ("move", (850, 230)), ("release", (850, 230))]:
        hand.send(canvas, action, point)
    assert ends(canvas) == [[(800, 200), (820, 240)], [(810, 200), (850, 230)]]


@pytest.mark.parametrize("device", ["pen", "mouse"])
@pytest.mark.parametrize("hover", [False, True])
def test_a_lost_release_neither_loses_nor_joins_strokes(canvas, device, hover):
    hand = Hand(device)
    for action in hand.actions(ACROSS)[:-1]:
        hand.send(canvas, *action)
    if hover:
        hand.send(canvas, "hover", (500, 900))
        assert ends(canvas) == [ACROSS]
    hand.stroke(canvas, DOWN)
    assert ends(canvas) == [ACROSS, DOWN]


def test_the_mouse_works_after_the_pen_vanished_in_mid_stroke(canvas):
    hand = Hand()
    for action in hand.actions(ACROSS)[:-1]:
        hand.send(canvas, *action)
    hand.wait(2000)
    hand.stroke(canvas, DOWN, "mouse")
    assert ends(canvas) == [ACROSS, DOWN]


def test_leaving_the_window_ends_the_stroke(canvas):
    hand = Hand()
    for action in hand.actions(ACROSS)[:-1]:
        hand.send(canvas, *action)
    QApplication.sendEvent(canvas, QEvent(QEvent.Type.WindowDeactivate))
    assert ends(canvas) == [ACROSS]


@pytest.mark.parametrize("device", ["pen", "mouse"])
def test_a_second_press_while_down_does_not_split_the_stroke(canvas, device):
    hand = Hand(device)
    for action, point in hand.actions(ACROSS):
        hand.send(canvas, action, point)
        if action == "move":
            hand.send(canvas, "press", point)
            hand.send(canvas, "press", point, button=RIGHT)
    assert ends(canvas) == [ACROSS]


@pytest.mark.parametrize("device", ["pen", "mouse"])
def test_a_palm_that_lands_first_leaves_no_ink(canvas, finger, device):
    finger("press", (850, 850))
    finger("move", (860, 860))
    hand = Hand(device)
    hand.wait(10**9)
    hand.stroke(canvas, ACROSS)
    finger("release", (860, 860))
    assert ends(canvas) == [ACROSS]


class Box:
    def __init__(self):
        self.strokes = []

    def stroke_ended(self, samples):
        self.strokes += [samples] if samples else []


def test_a_hand_on_the_next_box_is_ignored_while_the_pen_is_near():
    tracker, left, right = Tracker(), Box(), Box()
    tracker.hover(Sample(left, "pen", 0, 0, 1000))
    assert not tracker.press(Sample(right, "touch", 0, 0, 1200))
    assert tracker.press(Sample(left, "pen", 0, 0, 1300))
    assert not tracker.press(Sample(right, "touch", 0, 0, 5000, finger=1))
    tracker.release(Sample(right, "touch", 400, 0, 5010, finger=1))
    tracker.release(Sample(left, "pen", 500, 0, 5020))
    assert (len(left.strokes), right.strokes) == (1, [])


@pytest.mark.parametrize(("held", "dots"), [(80, 1), (2000, 0)])
def test_a_tap_is_a_dot_but_a_resting_touch_is_not(held, dots):
    tracker, box = Tracker(), Box()
    tracker.press(Sample(box, "touch", 500, 500, 0))
    tracker.release(Sample(box, "touch", 505, 500, held))
    assert len(box.strokes) == dots


@given(
    st.lists(
        st.tuples(
            st.sampled_from(["press", "move", "hover", "release"]),
            st.sampled_from(["pen", "touch", "mouse"]),
            st.sampled_from([0, 10, 500]),
            st.sampled_from([1, 400, 2000]),
        )
    )
)
def test_no_sequence_of_events_mixes_devices_or_jams_the_pen(events):
    tracker, box, time = Tracker(), Box(), 0
    for action, device, x, delay in events:
        time += delay
        getattr(tracker, action)(Sample(box, device, x, 0, time))
    tracker.press(Sample(box, "pen", 900, 900, time + 1))
    tracker.release(Sample(box, "pen", 950, 900, time + 2))
    assert [sample.x for sample in box.strokes[-1]] == [900, 950]
    assert all(len({sample.device for sample in stroke}) == 1 for stroke in box.strokes)


def test_the_eraser_end_removes_the_stroke_it_touches(canvas):
    hand = Hand()
    hand.write(canvas, [ACROSS, DOWN])
    hand.stroke(canvas, [(100, 900)], "eraser")
    assert ends(canvas) == [ACROSS, DOWN]
    hand.stroke(canvas, [(300, 310)], "eraser")
    assert ends(canvas) == [DOWN]


def test_the_right_button_erases(canvas):
    hand = Hand("mouse")
    hand.write(canvas, [ACROSS, DOWN])
    for action in ("press", "release"):
        hand.send(canvas, action, (700, 800), button=RIGHT)
    assert ends(canvas) == [ACROSS]


def test_width_follows_pressure_and_shows_before_the_pen_lifts(canvas):
    hand = Hand()
    for action, point in hand.actions(ACROSS)[:-1]:
        hand.send(canvas, action, point, pressure=point[0] / 900)
        canvas.repaint()
    assert 0 < 2 * thickness(canvas, 150) <= thickness(canvas, 850)


def test_ink_drawn_piece_by_piece_looks_as_it_does_when_drawn_afresh(canvas):
    hand = Hand()
    for corners in INK["木"]:
        for action in hand.actions(corners):
            hand.send(canvas, *action)
            canvas.repaint()
    built_up = canvas.grab().toImage()
    canvas.set_strokes(tuple(stroke.copy() for stroke in canvas.strokes))
    pixels = [
        np.frombuffer(image.constBits(), np.uint8) > 128 for image in (built_up, canvas.grab().toImage())
    ]
    assert np.mean(pixels[0] != pixels[1]) < 0.001 < np.mean(~pixels[0])


def test_a_dot_is_painted(canvas):
    Hand("mouse").stroke(canvas, [(300, 300)])
    place = box_transform(canvas.frame()).map(QPoint(300, 300))
    assert canvas.grab().toImage().pixelColor(place) == QColor(colors().text)


def test_ink_grows_with_the_box(canvas):
    Hand().stroke(canvas, ACROSS)
    before = thickness(canvas, 300)
    canvas.resize(603, 603)
    assert ends(canvas) == [ACROSS]
    assert thickness(canvas, 300) == pytest.approx(2 * before, abs=2)


@pytest.mark.parametrize(
    ("ink", "expected"),
    [
        (Ink([[(1, 1), (2, 2)]], box=(10, 10)), [(100, 100), (200, 200)]),
        (Ink([[(-50, 7), (50, 7)]]), [(120, 500), (880, 500)]),
        (Ink([[(0, 7), (500, 7)]], box=(10, 10)), [(120, 500), (880, 500)]),
        (Ink([[(3, 3)]]), [(500, 500)]),
    ],
)
def test_ink_from_elsewhere_is_fitted_to_the_box(ink, expected):
    np.testing.assert_allclose(fitted(ink)[0], expected)
