"""Photograph the real window: proofreading as docs/screenshot.png, and writing as docs/screenshot-write.png.

It needs a display, such as: xvfb-run -s "-screen 0 1280x720x24" python -m resources.recipes.screenshot
"""

import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from PySide6.QtWidgets import QApplication

from kanjidesk.api.handwriting import write_ink
from kanjidesk.gui.app import application
from kanjidesk.gui.read.opening import SAMPLE
from kanjidesk.gui.settings import remember
from kanjidesk.gui.window import FIRST_SIZE, Window
from kanjidesk.pen.forms import reference_strokes
from kanjidesk.pen.ink import Ink

DOCS = Path(__file__).resolve().parents[2] / "docs"
WRITTEN, BEING_WRITTEN = "枠が無くても、", "手書きで入力"
BEFORE_SUBJECT = "谷と合、"  # what follows is a worn 問, whose rivals differ only inside the gate
PATIENCE, ANIMATION = 120, 1.5  # seconds; the card draws its character stroke by stroke


def wait(finished: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not finished():
        if time.monotonic() > deadline:
            raise TimeoutError("the window did not get ready")
        QApplication.processEvents()
        time.sleep(0.01)


def save(window: Window, name: str) -> None:
    QApplication.processEvents()
    if not window.grab().save(str(DOCS / name)):
        raise OSError(f"{DOCS / name} could not be written")
    print(f"{name}: {(DOCS / name).stat().st_size / 1e3:.0f} kB")


def photograph_writing(window: Window, folder: Path) -> None:
    """The standard strokes, each a little out of place, stand in for a hand."""
    random = np.random.default_rng(0)
    strokes = [
        (stroke + random.normal((1.05 * place, 0), 0.012)) @ [[1, -0.01], [-0.06, 1]]
        for place, char in enumerate(BEING_WRITTEN)
        for stroke in reference_strokes(char)
    ]
    write_ink([Ink(strokes)], folder / "line.jsonl")
    window.session.draft.typed(0, 0, WRITTEN)
    window.start([folder / "line.jsonl"])
    wait(lambda: window.session.explanation and window.session.worker.idle)
    settled = time.monotonic() + ANIMATION
    wait(lambda: time.monotonic() > settled)
    save(window, "screenshot-write.png")


def photograph_reading(window: Window) -> None:
    window.open([SAMPLE])
    pane = window.read_pane()
    inspector = pane.views.inspector
    wait(lambda: pane.idle and pane.controller.proof)
    wait(lambda: inspector.view.shader or not inspector.use_opengl.isChecked())
    controller = pane.controller
    controller.select(controller.selection.at(next(controller.proof.find(BEFORE_SUBJECT)).stop))
    inspector.wait_until_idle()
    save(window, "screenshot.png")


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        os.environ["KANJIDESK_HOME"] = home
        remember("window/theme", "light")
        remember("window/language", "en")
        application()
        window = Window()
        window.resize(FIRST_SIZE)
        window.show()
        try:
            photograph_writing(window, Path(home))
            photograph_reading(window)
        finally:
            window.close()


if __name__ == "__main__":
    main()
