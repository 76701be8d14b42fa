"""A hand that writes on a canvas with the events that Qt delivers for real devices."""

from itertools import pairwise

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QInputDevice, QMouseEvent, QPointingDevice, QTabletEvent
from PySide6.QtWidgets import QApplication

from kanjidesk.gui.write.painting import box_transform

LEFT, RIGHT, NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton, Qt.MouseButton.NoButton
NO_KEYS = Qt.KeyboardModifier.NoModifier
REPORT_MS = 5

# Corner points, in the units of a box.
INK = {
    "一": [[(130, 510), (870, 490)]],
    "十": [[(140, 470), (860, 450)], [(500, 130), (505, 890)]],
    "人": [[(500, 150), (470, 450), (340, 700), (130, 860)], [(490, 420), (640, 700), (880, 860)]],
    "山": [[(500, 140), (500, 770)], [(200, 420), (195, 800), (800, 760)], [(810, 400), (800, 860)]],
    "木": [
        [(170, 360), (830, 340)],
        [(500, 110), (500, 900)],
        [(490, 370), (340, 600), (120, 780)],
        [(510, 370), (680, 600), (890, 760)],
    ],
    "日": [
        [(280, 180), (285, 850)],
        [(290, 200), (720, 180), (720, 860)],
        [(295, 500), (710, 490)],
        [(295, 810), (710, 800)],
    ],
}
INK["本"] = [*INK["木"], [(350, 720), (650, 715)]]


def stylus(number, pointer):
    abilities = QInputDevice.Capability.Position | QInputDevice.Capability.Pressure
    return QPointingDevice(pointer.name, number, QInputDevice.DeviceType.Stylus, pointer, abilities, 1, 3)


def trace(corners, step=25):
    """The points that a device would report along these corners."""
    corners = np.asarray(corners, float)[:, :2]
    legs = [
        np.linspace(a, b, int(np.hypot(*(b - a)) / step) + 1, endpoint=False) for a, b in pairwise(corners)
    ]
    return np.vstack([*legs, corners[-1:]]).tolist()


class Hand:
    """``device`` is "pen", "eraser" or "mouse". The clock moves on with every event and with ``wait``."""

    def __init__(self, device="pen"):
        self.device = device
        self.time = 10_000
        kinds = QPointingDevice.PointerType
        self._tools = {"pen": stylus(901, kinds.Pen), "eraser": stylus(902, kinds.Eraser)}

    def wait(self, milliseconds):
        self.time += milliseconds

    def write(self, canvas, strokes, device=None):
        for stroke in strokes:
            self.stroke(canvas, stroke, device)
            self.wait(150)

    def stroke(self, canvas, corners, device=None, pressure=0.6):
        for action, point in self.actions(corners):
            self.send(canvas, action, point, device, pressure)

    @staticmethod
    def actions(corners):
        points = trace(corners)
        return [("press", points[0]), *(("move", point) for point in points[1:]), ("release", points[-1])]

    def send(self, canvas, action, point, device=None, pressure=0.6, button=LEFT):
        """``action`` is "press", "move", "release" or "hover", or for the mouse also "double"."""
        device = device or self.device
        self.time += REPORT_MS
        place = box_transform(canvas.frame()).map(QPointF(*point))
        on_screen = canvas.mapToGlobal(place)
        changed = NONE if action in ("move", "hover") else button
        held = NONE if action in ("release", "hover") else button
        kind = QEvent.Type
        if device == "mouse":
            kinds = {
                "press": kind.MouseButtonPress,
                "double": kind.MouseButtonDblClick,
                "release": kind.MouseButtonRelease,
            }
            event = QMouseEvent(kinds.get(action, kind.MouseMove), place, on_screen, changed, held, NO_KEYS)
        else:
            kinds = {"press": kind.TabletPress, "release": kind.TabletRelease}
            axes = (0.0 if held == NONE else pressure, 0, 0, 0, 0, 0)  # pressure, tilts, wheel, twist, height
            tool = self._tools[device]
            event = QTabletEvent(
                kinds.get(action, kind.TabletMove), tool, place, on_screen, *axes, NO_KEYS, changed, held
            )
        event.setTimestamp(self.time)
        QApplication.sendEvent(canvas, event)
