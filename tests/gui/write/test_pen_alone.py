"""Writing and mending with nothing but a pen, whose reports take the way that a real tablet's do."""

import sys

import numpy as np
import pytest

from kanjidesk.gui.write.reading_strip import HEIGHT
from kanjidesk.pen.forms import reference_strokes
from tests.gui.tablet import Tablet
from tests.gui.write.writer import CHAR_UNITS, Writer

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the tablet needs Qt's names on Linux")


class PenUser(Writer):
    def __init__(self, window):
        super().__init__(window)
        self.tablet, self.strip = Tablet(), window.write.area.strip
        window.write.area.pause.setInterval(10**7)

    def replay(self, strokes):
        """Across most of the area."""
        canvas, points = self.pane.area.canvas, np.concatenate(strokes)[:, :2]
        low, (width, height) = points.min(axis=0), np.ptp(points, axis=0)
        scale = min(0.8 * canvas.capacity / width, CHAR_UNITS / height)
        self.tablet.write(canvas, [(stroke[:, :2] - low) * scale + (60, 280) for stroke in strokes])

    def under(self, index, height=HEIGHT / 2):
        self.wait()
        chip = self.strip.chips[index]
        return (chip.left + chip.right) / 2, height

    def cut(self, index):
        self.tablet.stroke(self.strip, self.under(index, HEIGHT - 4), self.under(index, -30))

    def join(self, first, last):
        self.tablet.stroke(self.strip, self.under(first), self.under(last))

    def change(self, index, char):
        self.tablet.stroke(self.strip, self.under(index))
        self.tablet.tap(self.pane.candidates.tiles[self.candidates.index(char)])

    def accept(self):
        self.wait()
        self.tablet.tap(self.button("Put the reading in the text"))


def test_a_cut_and_a_character_are_mended_by_pen_alone(window):
    user = PenUser(window)
    user.replay(
        [s + np.array([n, 0]) for n, char in enumerate("明るい未来") for s in reference_strokes(char)]
    )
    assert user.reading == "明るい未来"
    user.cut(0)
    assert user.reading == "日月るい未来"
    user.join(0, 1)
    user.change(3, "末")
    assert user.reading == "明るい末来"
    user.accept()
    assert (user.text, user.stroke_counts) == ("明るい末来", [0])


def test_pointing_at_the_reading_puts_off_the_pause(window):
    user = PenUser(window)
    user.write_line("山川")
    place, pause = user.under(0), window.write.area.pause
    started = pause.timerId()
    user.tablet.report(user.strip, place, down=False)
    assert pause.isActive() and pause.timerId() != started
