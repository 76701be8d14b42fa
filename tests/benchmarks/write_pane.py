"""How soon the window takes ink after launch, and how soon candidates are painted after the pen lifts.

python -m tests.benchmarks.write_pane [launch] [lines] [boxes]

It uses the display if there is one, and Qt's offscreen platform otherwise.
"""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from itertools import islice
from unittest import mock

import numpy as np
from PySide6.QtCore import QEvent, QEventLoop, QObject, QTimer

from kanjidesk.formats.ink import read_ink
from kanjidesk.gui.app import application
from kanjidesk.gui.window import WRITE, Window
from kanjidesk.gui.write.painting import fitted
from kanjidesk.gui.write.side_panel import CARD, INSPECTOR
from tests.benchmarks.data import DATA
from tests.benchmarks.ink_lines import LONG_LINE, long_lines
from tests.gui.hand import Hand

LAUNCHES = 3
STROKES = 80  # of each case with boxes
LINES = 2
BETWEEN_STROKES_MS = (100, 300)  # so that strokes also fall on the card's and the inspector's updates
PATIENCE_MS = 20_000

# The real command. As soon as its event loop runs, a stroke is drawn in the writing area.
LAUNCH = """
import time
from kanjidesk.cli import main
from kanjidesk.gui.window import Window

def start(window, paths, start=Window.start):
    from tests.gui.hand import INK, Hand

    start(window, paths)
    canvas = window.write.area.canvas
    while not window.windowHandle().isExposed():
        window._app.processEvents()
    Hand().write(canvas, INK["\\u4e00"])
    canvas.repaint()
    print(time.time(), time.process_time())
    window.session.worker.wait_until_idle()
    assert window.write.candidates.candidates
    print(time.time(), time.process_time())
    window.close()

Window.start = start
main([])
"""


class Paints(QObject):
    """Ends a wait when the first candidate, or the reading of a line, is painted."""

    def __init__(self, window):
        super().__init__()
        self._draft, self.loop = window.session.draft, QEventLoop()
        self._patience = QTimer(singleShot=True, interval=PATIENCE_MS, timeout=lambda: self.loop.exit(1))
        self._strip = window.write.area.strip
        for widget in (window.write.candidates.tiles[0], self._strip):
            widget.installEventFilter(self)

    def wait(self):
        # The loop ends after the whole frame that holds this paint event has been drawn.
        self._patience.start()
        if self.loop.exec():
            raise TimeoutError("no candidates were painted")

    def eventFilter(self, watched, event):
        writing, line = self._draft.state.writing, self._draft.state.line
        known = (line and line.cells) if watched is self._strip else (writing and writing.candidates)
        if event.type() == QEvent.Type.Paint and known:
            self.loop.quit()
        return False


def rest(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(int(milliseconds), loop.quit)
    loop.exec()


def launched():
    """Wall and CPU seconds until ink is painted, then until there are candidates."""
    with tempfile.TemporaryDirectory() as home:
        started = time.time()
        environment = os.environ | {"KANJIDESK_HOME": home}
        done = subprocess.run(
            [sys.executable, "-c", LAUNCH], env=environment, capture_output=True, check=True
        )
    return np.array(done.stdout.split(), float) - [started, 0, started, 0]


def pen_up(hand, canvas, stroke, paints):
    """Wall and CPU milliseconds from the end of this stroke until its answer is painted."""
    *down, up = hand.actions(stroke)
    for action in down:
        hand.send(canvas, *action)
    rest(1)
    started = np.array([time.perf_counter(), time.process_time()])
    hand.send(canvas, *up)
    paints.wait()
    return 1000 * ([time.perf_counter(), time.process_time()] - started)


def pen_ups_in_lines(window, paints):
    """The same for every stroke of long lines, written small enough to stay in the area whole."""
    random, hand, canvas, times = np.random.default_rng(0), Hand(), window.write.area.canvas, []
    window.write.area.configure(0)
    for strokes in islice(long_lines(), LINES):
        scale = 0.85 * canvas.capacity / max(stroke[:, 0].max() for stroke in strokes)
        for stroke in strokes:
            times.append(pen_up(hand, canvas, stroke * scale + (20, 400), paints))
            rest(random.uniform(*BETWEEN_STROKES_MS))
        window.session.draft.commit()
    return np.array(times)


def pen_ups(window, paints, going_on=lambda: True):
    """The same for single characters, writing in the boxes by turns."""
    random, hand, times = np.random.default_rng(0), Hand(), []
    for number, ink in enumerate(read_ink(DATA / "ink" / "freehand.jsonl")):
        canvas = window.write.boxes.canvases[number % 2]
        for stroke in fitted(ink):
            times.append(pen_up(hand, canvas, stroke.clip(1, 999), paints))
            rest(random.uniform(*BETWEEN_STROKES_MS))
            if len(times) == STROKES or not going_on():
                window.session.draft.commit()
                return np.array(times)
    return np.array(times)


def report(name, times, target):
    (wall_50, cpu_50), (wall_95, cpu_95) = np.percentile(times, [50, 95], axis=0)
    print(
        f"pen-up to painted candidates, {name}: median {wall_50:.1f} ms, 95th percentile {wall_95:.1f} ms "
        f"(target {target}); CPU {cpu_50:.1f} and {cpu_95:.1f} ms; {len(times)} strokes",
        flush=True,
    )


@contextmanager
def opened():
    """A window with a data folder of its own, and what waits for its paints."""
    with tempfile.TemporaryDirectory() as home, mock.patch.dict(os.environ, KANJIDESK_HOME=home):
        application()
        window = Window()
        window.resize(1280, 720)
        window.show()
        window.start()
        window.session.wait_until_idle()
        try:
            yield window, Paints(window)
        finally:
            window.close()


def launch():
    ink, ink_cpu, ready, ready_cpu = np.median([launched() for _ in range(LAUNCHES)], axis=0)
    print(f"launch to painted ink: {ink:.2f} s (target 1); CPU {ink_cpu:.2f} s; median of {LAUNCHES}")
    print(f"launch to its candidates: {ready:.2f} s; CPU {ready_cpu:.2f} s", flush=True)


def lines():
    with opened() as (window, paints):
        report(f"lines of {LONG_LINE} characters", pen_ups_in_lines(window, paints), 60)


def boxes():
    with opened() as (window, paints):
        window.write.options.boxes.setCurrentText("2")
        rest(100)
        report("card shown", pen_ups(window, paints), 30)
        window.write.side.setCurrentIndex(INSPECTOR)
        window.session.wait_until_idle()
        report("inspector shown", pen_ups(window, paints), 30)
        window.write.side.setCurrentIndex(CARD)
        window.open([DATA / "pages" / "notices", DATA / "pages" / "layouts"])
        window.tabs.setCurrentIndex(WRITE)
        report("pages being read", pen_ups(window, paints, lambda: not window.read_pane().idle), 60)


SECTIONS = {f.__name__: f for f in (launch, lines, boxes)}


def main():
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    for name in sys.argv[1:] or SECTIONS:
        if name == "launch" or DATA.is_dir():
            SECTIONS[name]()
        else:
            print(f"{name}: skipped, since {DATA} is absent")


if __name__ == "__main__":
    main()
