import os
import shutil
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image
from PySide6.QtGui import QGuiApplication

from kanjidesk.gui.inspect import opengl
from kanjidesk.gui.inspect.inspector import Inspector


@pytest.fixture
def start(qtbot, monkeypatch):
    """Shows an inspector that has yet to probe."""
    monkeypatch.setattr(opengl.OpenGLSwitch, "verdict", None)
    monkeypatch.setattr(opengl, "WITHOUT_OPENGL", ())

    def start():
        inspector = Inspector()
        qtbot.addWidget(inspector, before_close_func=Inspector.shutdown)
        inspector.resize(420, 520)
        inspector.show()
        inspector.compare("谷", "谷")
        inspector.wait_until_idle()
        return inspector

    return start


def coloured(inspector):
    return np.ptp(np.asarray(Image.fromqpixmap(inspector.view.grab()).convert("RGB")), axis=2) > 30


@pytest.mark.parametrize(
    "driver", ["import os; os._exit(139)", "import time; time.sleep(60)"], ids=["dies", "hangs"]
)
def test_a_bad_driver_leaves_the_hidden_lines(qtbot, start, monkeypatch, driver):
    monkeypatch.setattr(opengl, "PROBE", ("-c", driver))
    monkeypatch.setattr(opengl, "TIME_LIMIT_MS", 300)
    inspector = start()
    qtbot.waitUntil(lambda: not inspector.use_opengl.isEnabled(), timeout=30_000)
    assert inspector.view.shader is None
    assert coloured(inspector).mean() > 0.05


def test_closing_does_not_wait_for_the_probe(start, monkeypatch):
    monkeypatch.setattr(opengl, "PROBE", ("-c", "import time; time.sleep(60)"))
    start().shutdown()
    assert opengl.OpenGLSwitch.verdict is None


def test_both_renderers_draw_the_same_surface(qtbot, start, request):
    if QGuiApplication.platformName() == "offscreen":
        if not shutil.which("xvfb-run"):
            pytest.skip("OpenGL needs a display")
        command = ["xvfb-run", "-a", sys.executable, "-m", "pytest", "-q", request.node.nodeid]
        child = subprocess.run(
            command,
            cwd=request.config.rootpath,
            env=os.environ | {"QT_QPA_PLATFORM": "xcb"},
            capture_output=True,
        )
        assert child.returncode == 0, child.stdout.decode(errors="replace")
        return
    inspector = start()
    qtbot.waitUntil(
        lambda: bool(inspector.view.shader) or not inspector.use_opengl.isEnabled(), timeout=60_000
    )
    assert inspector.view.shader, "the probe found no OpenGL; `kanjidesk doctor` says why"
    for size in ((420, 520), (900, 600)):
        inspector.resize(*size)
        inspector.view.camera = inspector.view.camera.turned(70, 10)
        qtbot.wait(50)
        inspector.view.redraw()
        shaded = coloured(inspector)
        inspector.use_opengl.trigger()
        lines = coloured(inspector)
        inspector.use_opengl.trigger()
        assert lines.sum() < 0.95 * shaded.sum()
        assert (lines & shaded).sum() > 0.9 * lines.sum()
