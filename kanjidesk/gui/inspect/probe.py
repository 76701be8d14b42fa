"""Trying OpenGL, in a process that a bad driver may crash or hang without harm.

``python -m kanjidesk.gui.inspect.probe`` prints the renderer's name and exits with 0 if a surface was drawn.
"""

import sys


def main() -> int:
    import numpy as np
    from PySide6.QtWidgets import QApplication

    from kanjidesk.gui.inspect.shaded import ShadedRenderer
    from kanjidesk.matching.relief import Camera, Relief

    app = QApplication(sys.argv)
    renderer = ShadedRenderer()
    list(renderer.warm_up())
    image = renderer.picture(Relief(np.ones((3, 3))), Camera(), 160, 120)
    # Drivers also fail quietly, so the pixels are the test: a hill in the middle and nothing in the corner.
    if (
        image.isNull()
        or not image.pixelColor(image.rect().center()).alpha()
        or image.pixelColor(0, 0).alpha()
    ):
        print(f"OpenGL draws nothing on Qt's {app.platformName()} platform", file=sys.stderr)
        return 1
    print(renderer.driver)
    return 0


if __name__ == "__main__":
    sys.exit(main())
