"""Getting OpenGL ready, if it works, without making the window wait."""

import ctypes
import importlib
import os
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from PySide6.QtCore import QObject, QProcess, QTimer, Signal
from PySide6.QtGui import QAction, QGuiApplication

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.inspect.probe import COMPILER
from kanjidesk.gui.inspect.views import Shader
from kanjidesk.gui.settings import remember, setting
from kanjidesk.gui.worker import Worker

if TYPE_CHECKING:
    from kanjidesk.gui.inspect.shaded import ShadedRenderer

PROBE = ("-m", "kanjidesk.gui.inspect.probe")
TIME_LIMIT_MS = 20_000
BREATH_MS = 30
"""Between the steps of starting the driver, so that the window goes on answering."""
USE_OPENGL = "inspector/opengl"
WITHOUT_OPENGL = ("offscreen", "minimal", "vnc", "linuxfb")


def _load(compiler: bytes) -> None:
    """Much of Mesa's start is loading its compiler, for which Qt or CDLL would hold the GIL."""
    if compiler.startswith(b"/") and (dlopen := getattr(ctypes.CDLL(None), "dlopen", None)):
        dlopen(compiler, os.RTLD_LAZY)
    importlib.import_module("kanjidesk.gui.inspect.shaded")


class OpenGLSwitch(QAction):
    """The choice to draw with OpenGL, which is remembered, and is greyed out if OpenGL proves not to work.

    It runs the probe in a child process, loads the renderer's modules on a thread, then starts the driver.
    """

    switched = Signal()
    """``shader`` may have changed."""
    verdict: ClassVar[bool | None] = None
    """The probe runs once for the process, however often the window is rebuilt."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(tr("Draw with OpenGL"), parent, checkable=True)
        self.setChecked(setting(USE_OPENGL, True))
        self.triggered.connect(self._switch)
        self._renderer: ShadedRenderer | None = None
        self._started, self._compiler = False, b""
        self._steps: Iterator[None] = iter(())
        self._worker = Worker(self)
        self._process = QProcess(self)
        self._process.setStandardErrorFile(QProcess.nullDevice())
        # Python looks for modules in the working folder first, so that must be ours and not the user's.
        self._process.setWorkingDirectory(str(Path(__file__).parents[3]))
        self._process.finished.connect(self._probed)
        self._process.errorOccurred.connect(self._failed)
        self._limit = QTimer(self, singleShot=True, interval=TIME_LIMIT_MS)
        self._limit.timeout.connect(self._process.kill)
        self._pace = QTimer(self, singleShot=True, interval=BREATH_MS)
        self._pace.timeout.connect(self._step)

    def shader(self) -> Shader | None:
        return self._renderer.picture if self._renderer and self.isChecked() else None

    def start(self) -> None:
        """Begin, if OpenGL is wanted and that has not been done."""
        if self._started or not self.isChecked():
            return
        self._started, platform = True, QGuiApplication.platformName()
        if OpenGLSwitch.verdict is None and platform not in WITHOUT_OPENGL:
            self._limit.start()
            self._process.start(sys.executable, [*PROBE, COMPILER, "-platform", platform])
        else:
            self._decide(bool(OpenGLSwitch.verdict))

    def close(self) -> None:
        self._started, self._steps = True, iter(())
        self._limit.stop()
        self._pace.stop()
        self._process.blockSignals(True)
        self._process.kill()
        self._process.waitForFinished()
        self._worker.close()
        if self._renderer is not None:
            self._renderer.deleteLater()
            self._renderer = None
            self.switched.emit()

    def _switch(self, on: bool) -> None:
        remember(USE_OPENGL, on)
        self.start()
        self.switched.emit()

    def _probed(self, code: int, status: QProcess.ExitStatus) -> None:
        self._compiler = bytes(self._process.readAllStandardOutput().data()).strip()
        self._decide(code == 0 and status == QProcess.ExitStatus.NormalExit)

    def _failed(self, error: QProcess.ProcessError) -> None:
        if error == QProcess.ProcessError.FailedToStart:
            self._decide(False)

    def _decide(self, works: bool) -> None:
        self._limit.stop()
        OpenGLSwitch.verdict = works
        if works:
            self._steps = self._bring_up()
            self._worker.submit(
                partial(_load, self._compiler),
                lambda _: self._pace.start(),
                lambda _: self._decide(False),
            )
        else:
            self.setChecked(False)
            self.setEnabled(False)

    def _bring_up(self) -> Iterator[None]:
        from kanjidesk.gui.inspect.shaded import ShadedRenderer

        renderer = ShadedRenderer()
        yield from renderer.warm_up()
        self._renderer = renderer
        self.switched.emit()

    def _step(self) -> None:
        for _ in self._steps:
            self._pace.start()
            break
