"""A pen whose reports enter Qt where a driver's do.

Qt then finds the widget under the pen, makes the QTabletEvent, and turns one that the widget leaves into a
click. PySide does not wrap that entrance, so it is called by its C++ name, as Linux spells it.
"""

import ctypes
from ctypes import c_bool, c_double, c_int, c_ulong, c_void_p
from pathlib import Path

import numpy as np
from PySide6.QtCore import QLibraryInfo, QPointF
from PySide6.QtGui import QPointingDevice
from PySide6.QtWidgets import QApplication
from shiboken6 import getCppPointer

from kanjidesk.gui.write.painting import box_transform
from tests.gui.hand import REPORT_MS, stylus, trace

HANDLE_TABLET_EVENT = (
    "_ZN22QWindowSystemInterface17handleTabletEventEP7QWindowmPK15QPointingDeviceRK7QPointFS7_"
    "6QFlagsIN2Qt11MouseButtonEEddddddS8_INS9_16KeyboardModifierEE"
)
SET_PLATFORM_SYNTHESIZES_MOUSE = (
    "_ZN29QWindowSystemInterfacePrivate11TabletEvent27setPlatformSynthesizesMouseEb"
)
STEP = 4  # pixels between reports
LIFT_MS = 500  # too long for a double click


class Tablet:
    def __init__(self):
        folder = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.LibrariesPath))
        library = ctypes.CDLL(str(folder / "libQt6Gui.so.6"))
        library[SET_PLATFORM_SYNTHESIZES_MOUSE](c_bool(False))  # as under X11 and Wayland
        self._handle = library[HANDLE_TABLET_EVENT]
        self._handle.argtypes = [c_void_p, c_ulong, *[c_void_p] * 3, c_int, *[c_double] * 6, c_int]
        self._pen, self._time = stylus(903, QPointingDevice.PointerType.Pen), 10_000

    def report(self, widget, pixel, *, down):
        window = widget.window()
        places = widget.mapTo(window, QPointF(*pixel)), widget.mapToGlobal(QPointF(*pixel))
        handle, *others = (getCppPointer(each)[0] for each in (window.windowHandle(), self._pen, *places))
        self._time += REPORT_MS
        self._handle(handle, self._time, *others, down, 0.6 * down, 0, 0, 0, 0, 0, 0)
        QApplication.processEvents()

    def stroke(self, widget, *pixels):
        points = trace(pixels, STEP)
        self._time += LIFT_MS
        self.report(widget, points[0], down=False)
        for point in points:
            self.report(widget, point, down=True)
        self.report(widget, points[-1], down=False)

    def tap(self, widget):
        self.stroke(widget, widget.rect().center().toTuple())

    def write(self, canvas, strokes):
        """In the canvas's units."""
        to_pixels = box_transform(canvas.frame())
        for stroke in strokes:
            self.stroke(canvas, *(to_pixels.map(x, y) for x, y in np.asarray(stroke)[:, :2].tolist()))
