"""The surface drawn by OpenGL. Import this only once the probe has passed."""

from collections.abc import Iterator

import numpy as np
from OpenGL import GL
from pyqtgraph.opengl import GLSurfacePlotItem, GLViewWidget
from pyqtgraph.opengl.shaders import FragmentShader, ShaderProgram, VertexShader
from PySide6.QtCore import QCoreApplication, QSize
from PySide6.QtGui import QImage, QMatrix4x4, QOffscreenSurface, QOpenGLContext, QResizeEvent, QSurfaceFormat

from kanjidesk.matching.relief import Camera, Relief, colours

SOFTWARE = ("llvmpipe", "softpipe", "software", "swiftshader", "basic render")
"""Drivers with no hardware behind them, for which smooth edges would treble the time."""
LIGHT = (-0.45, -0.45, 0.77)
AMBIENT, BRIGHTEST = 0.5, 1.15
"""The light on a slope that faces away from LIGHT, and on one that faces it."""
WARM_UP_SIDE = 160
_VERTEX = """
uniform mat4 u_mvp;
attribute vec4 a_position;
attribute vec4 a_color;
varying vec4 v_color;
void main() { v_color = a_color; gl_Position = u_mvp * a_position; }
"""
_FRAGMENT = """
#ifdef GL_ES
precision mediump float;
#endif
varying vec4 v_color;
void main() { gl_FragColor = v_color; }
"""


class ShadedRenderer(GLViewWidget):  # type: ignore[misc]
    """Renders reliefs to images with clear backgrounds.

    It is never shown and has no parent. An OpenGL widget inside the window would make Qt build the window
    anew, and send every later repaint of every pane through the driver.
    """

    def __init__(self) -> None:
        super().__init__()
        wanted = QSurfaceFormat.defaultFormat()
        wanted.setAlphaBufferSize(8)
        wanted.setDepthBufferSize(24)
        self.setFormat(wanted)
        self.setBackgroundColor((0, 0, 0, 0))
        self.driver = ""
        self._camera = Camera()
        self._relief: Relief | None = None
        # pyqtgraph's own shaders are compiled once for the process, and die with the first context.
        shader = ShaderProgram("relief", [VertexShader(_VERTEX), FragmentShader(_FRAGMENT)])
        self._surface = GLSurfacePlotItem(shader=shader, computeNormals=False)
        self._surface.lineplot.hide()
        self._surface.hide()
        self.addItem(self._surface)

    def warm_up(self) -> Iterator[None]:
        """Start the driver in steps. The caller lets the window breathe between them."""
        driver = QOpenGLContext()
        driver.create()
        yield
        surface = QOffscreenSurface()
        surface.create()
        if driver.makeCurrent(surface):
            self.driver = (GL.glGetString(GL.GL_RENDERER) or b"").decode("ascii", "replace")
            driver.doneCurrent()
        if not any(name in self.driver.lower() for name in SOFTWARE):
            smooth = self.format()
            smooth.setSamples(4)
            self.setFormat(smooth)
        yield
        self.resize(8, 8)
        self.grabFramebuffer()
        yield
        if self.isValid():
            self.makeCurrent()
            # As pyqtgraph would when it first draws.
            is_like_es2 = self.context().hasExtension(b"GL_ARB_ES2_compatibility")
            self._surface.shader().program(es2_compat=is_like_es2)
            self.doneCurrent()
        yield
        # A software driver compiles code for setting up triangles, then for filling them, then for clipping.
        for side, zoom in ((8, 1), (WARM_UP_SIDE, 1), (WARM_UP_SIDE, 4)):
            self.picture(Relief(np.ones((1, 1))), Camera(zoom=zoom), side, side)
            yield

    def viewMatrix(self) -> QMatrix4x4:
        return QMatrix4x4()

    def projectionMatrix(self, *_: object) -> QMatrix4x4:
        return QMatrix4x4(*self._camera.matrix(self.width(), self.height()).ravel().tolist())

    def picture(self, relief: Relief, camera: Camera, width: int, height: int) -> QImage:
        """The relief as ``Perspective`` would project it. The image is null if the driver fails."""
        if relief is not self._relief:
            self._load(relief)
        self._camera = camera
        if (size := QSize(width, height)) != (old := self.size()):
            # A hidden widget is not told of its new size, and would keep its old buffer.
            self.resize(size)
            QCoreApplication.sendEvent(self, QResizeEvent(size, old))
        image: QImage = self.grabFramebuffer()
        return image

    def _load(self, relief: Relief) -> None:
        self._relief = relief
        x, y, z = relief.points[0, :, 0], relief.points[:, 0, 1], relief.points[..., 2].T
        slope_x, slope_y = np.gradient(z, x[1] - x[0], y[1] - y[0])
        facing = (LIGHT[2] - LIGHT[0] * slope_x - LIGHT[1] * slope_y) / np.sqrt(1 + slope_x**2 + slope_y**2)
        lit = AMBIENT + (BRIGHTEST - AMBIENT) * facing.clip(0)
        rgba = np.ones((z.size, 4), np.float32)
        rgba[:, :3] = (colours(relief.values.T) * lit[..., None] / 255).reshape(-1, 3)
        self._surface.setData(x=x, y=y, z=z, colors=rgba)
        self._surface.show()
