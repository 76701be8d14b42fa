"""How promptly the Read pane answers, in the real window. Run it on a quiet machine with a display.

A stall is one turn of the GUI thread's event loop, with any wait for the interpreter's lock. It is given by
the clock and by that thread's own CPU time, which other programs on the machine do not lengthen.
"""

import os
import sys
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path
from unittest.mock import patch

import numpy as np
from PIL import Image

from tests.benchmarks import data

PAGES, LONG_PAGES, SELECTIONS = 20, 500, 100


def turn(app):
    """Rest a millisecond, then run what is waiting; the milliseconds by the clock and of this thread."""
    start = np.array([time.perf_counter(), time.thread_time()])
    time.sleep(0.001)
    app.processEvents()
    return 1000 * ([time.perf_counter(), time.thread_time()] - start)


def run_until(app, finished):
    turns = [turn(app)]
    while not finished():
        turns.append(turn(app))
    return np.array(turns)


def make_documents(folder):
    import pypdfium2

    scans = [path for name in ("notices", "layouts") for path, _ in data.pages(name)]
    images = [Image.open(path).convert("L") for path in islice(cycle(scans), PAGES)]
    images[0].save(folder / "short.pdf", save_all=True, append_images=images[1:], resolution=300, quality=90)
    with pypdfium2.PdfDocument(folder / "short.pdf") as short, pypdfium2.PdfDocument.new() as long:
        for _ in range(LONG_PAGES // PAGES):
            long.import_pages(short)
        long.save(folder / "long.pdf")
    return folder / "short.pdf", folder / "long.pdf"


def stalls(app, pane, path):
    """Read a document while turning to each page as it is read and selecting a character on it."""
    from PySide6.QtCore import QTimer

    controller = pane.controller

    def browse():
        if controller.proof and controller.picture and not controller.selection.run:
            controller.select(controller.selection.at(len(controller.proof.spots) // 2))
        elif controller.proof and controller.picture:
            pane.commands.next_page.trigger()

    timer = QTimer(interval=250)
    timer.timeout.connect(browse)
    timer.start()
    pane.open([path])
    turns = run_until(app, lambda: pane.idle)
    timer.stop()
    assert sum(leaf.summary is not None for leaf in controller.document.leaves) == PAGES
    return turns


def selections(app, pane):
    """From a change of selection until the surface, the scan and the text have all been painted."""
    inspector, drawn, times = pane.views.inspector, [], []
    inspector.drawn.connect(lambda: drawn.append(True))
    spots = pane.controller.proof.spots
    inked = [n for n, spot in enumerate(spots) if spot.char.glyph is not None]
    for index in np.random.default_rng(0).choice(inked, SELECTIONS, replace=False).tolist():
        drawn.clear()
        start = np.array([time.perf_counter(), time.process_time()])
        pane.controller.select(pane.controller.selection.at(index))
        run_until(app, lambda: drawn)
        times.append(1000 * ([time.perf_counter(), time.process_time()] - start))
        inspector.wait_until_idle()
        app.processEvents()
    return np.array(times)


def report(name, times):
    for column, kind in enumerate(("clock", "CPU")):
        median, high, most = np.percentile(times[:, column], (50, 95, 100))
        print(f"{name}, {kind}: median {median:.0f} ms, 95th percentile {high:.0f} ms, longest {most:.0f} ms")


def measure(folder):
    from kanjidesk.gui.app import application
    from kanjidesk.gui.window import READ, Window
    from kanjidesk.proof.document import Document

    short, long = make_documents(folder)
    app, window = application(), Window()
    window.show()
    window.tabs.setCurrentIndex(READ)
    pane = window.read_pane()
    inspector = pane.views.inspector
    app.processEvents()
    try:
        turns = stalls(app, pane, short)
        for column, kind in enumerate(("clock", "CPU")):
            longest, count = turns[:, column].max(), np.sum(turns[:, column] > 50)
            print(
                f"stalls while {PAGES} pages are read, {kind}: longest {longest:.0f} ms, {count} over 50 ms"
            )
        pane.controller.do(Document.show, 0)
        run_until(app, lambda: pane.idle)
        if inspector.view.shader is not None:
            report("selection to surface, OpenGL", selections(app, pane))
            inspector.use_opengl.trigger()
        report("selection to surface, hidden lines", selections(app, pane))
        start = time.perf_counter()
        pane.open([long])
        run_until(app, lambda: len(pane.controller.document.leaves) == LONG_PAGES and pane.controller.picture)
        seconds, size = time.perf_counter() - start, long.stat().st_size / 1e6
        print(f"a PDF of {LONG_PAGES} pages and {size:.0f} MB shows its first page in {seconds:.2f} s")
    finally:
        window.close()


def main():
    if not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")) and sys.platform == "linux":
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as folder, patch.dict(os.environ, KANJIDESK_HOME=folder):
        measure(Path(folder))


if __name__ == "__main__":
    main()
