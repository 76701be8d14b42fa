import pytest

from kanjidesk.gui.inspect.inspector import Inspector
from kanjidesk.gui.inspect.opengl import OpenGLSwitch


@pytest.fixture
def inspector(qtbot, monkeypatch):
    """Drawing in hidden lines, on any platform."""
    monkeypatch.setattr(OpenGLSwitch, "verdict", False)
    widget = Inspector()
    qtbot.addWidget(widget, before_close_func=Inspector.shutdown)
    widget.resize(420, 520)
    widget.show()
    return widget
