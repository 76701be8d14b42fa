import gc
import os
import sys

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QSettings

if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


def pytest_itemcollected(item):
    # The offscreen platform has no window manager to pass these on to, and says so.
    item.add_marker(pytest.mark.qt_log_ignore("This plugin does not support", extend=True))


@pytest.fixture(scope="session")
def themed_app(qapp, tmp_path_factory):
    from kanjidesk.gui.theme import apply_theme

    # Qt's file dialogs keep a history of their own.
    QSettings.setPath(
        QSettings.Format.NativeFormat, QSettings.Scope.UserScope, str(tmp_path_factory.mktemp("qt"))
    )
    apply_theme(qapp, "light")
    return qapp


@pytest.fixture(autouse=True)
def light_and_english(themed_app):
    """Every test starts with the window's real fonts and style, whatever the one before it chose."""
    from kanjidesk.gui.i18n import set_language
    from kanjidesk.gui.theme import LIGHT, apply_theme, colors

    yield
    # Left to chance, a worker thread would collect this test's Qt objects, which is not safe.
    gc.collect(1)
    set_language(themed_app, "en")
    if colors() is not LIGHT:
        apply_theme(themed_app, "light")


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """No edit gives up on a reading because the machine is busy."""
    monkeypatch.setattr("kanjidesk.gui.write.session.PATIENCE_S", 60)


@pytest.fixture
def open_window(qtbot):
    """Opens a window as ``kanjidesk`` does, as often as it is called, and closes them all afterwards."""
    from kanjidesk.gui.window import Window

    windows = []

    def opened(*paths):
        window = Window()
        windows.append(window)
        window.resize(1280, 720)
        with qtbot.waitActive(window):
            window.show()
            window.activateWindow()
        window.start(paths)
        window.session.wait_until_idle()
        return window

    yield opened
    for window in windows:
        window.session.draft.clear_text()  # so that a test which broke saving is not asked to confirm
        window.close()
        window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def window(open_window):
    return open_window()
