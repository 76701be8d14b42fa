import gc
import os
import sys

import pytest

if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture(scope="session")
def themed_app(qapp):
    from kanjidesk.gui.theme import apply_theme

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
