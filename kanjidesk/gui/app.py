"""Starting the window."""

import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from kanjidesk.api.garbage import collect_garbage_rarely
from kanjidesk.api.user_files import logging_crashes
from kanjidesk.core.errors import KanjideskError
from kanjidesk.core.version import __version__
from kanjidesk.gui.i18n import set_language, tr
from kanjidesk.gui.settings import setting
from kanjidesk.gui.theme import apply_theme
from kanjidesk.gui.window import Window

SWITCH_SECONDS = 0.0005
"""How long a busy worker may keep the interpreter from the pen. Python's own 5 ms makes ink lag."""


def application() -> QApplication:
    """The application object, set up for ink and in the user's theme and language."""
    existing = QApplication.instance()
    app = existing if isinstance(existing, QApplication) else QApplication(["kanjidesk"])
    # Qt would thin out a fast stroke. X11 and Windows turn this on as the application is made, so not before.
    app.setAttribute(Qt.ApplicationAttribute.AA_CompressHighFrequencyEvents, False)
    app.setApplicationName("kanjidesk")
    app.setDesktopFileName("kanjidesk")  # Wayland takes the icon from the entry of this name
    app.setApplicationVersion(__version__)
    collect_garbage_rarely()
    sys.setswitchinterval(SWITCH_SECONDS)
    apply_theme(app, setting("window/theme", "system"))
    set_language(app, setting("window/language", "system"))
    return app


def run(paths: Sequence[Path | str] = ()) -> int:
    """Show the window with these pages or ink files open, and return the exit code once it is closed."""
    with logging_crashes() as log:
        return _run(paths, log)


def _run(paths: Sequence[Path | str], crash_log: Path | None) -> int:
    app = application()
    window = Window()
    if crash_log:
        news = tr("kanjidesk crashed the last time it ran. Your work was saved as you went. Details: {path}")
        window.show_error(KanjideskError(news.format(path=crash_log)))
    # The one error boundary: PySide hands whatever a slot or an event handler raises to this hook.
    previous, sys.excepthook = sys.excepthook, lambda _kind, error, _trace: window.show_error(error)
    # Qt's loop never returns to Python to raise KeyboardInterrupt, and all work is saved as it is done.
    interrupt = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        window.show()
        QTimer.singleShot(0, window, lambda: window.start([Path(path) for path in paths]))
        return app.exec()
    finally:
        sys.excepthook = previous
        signal.signal(signal.SIGINT, interrupt)
