"""Trying OpenGL, in a process that a bad driver may crash or hang without harm.

``python -m kanjidesk.gui.inspect.probe`` prints the renderer's name and exits with 0 if a surface was drawn.
With ``--compiler`` it prints instead the path of the LLVM library, if the driver has loaded one.
"""

import re
import sys
from pathlib import Path

COMPILER = "--compiler"
MAPS = Path("/proc/self/maps")


def _compiler() -> str:
    found = re.search(r"/\S*/libLLVM\S*", MAPS.read_text(errors="replace")) if MAPS.exists() else None
    return found[0] if found else ""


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
    print(_compiler() if COMPILER in sys.argv else renderer.driver)
    return 0


if __name__ == "__main__":
    sys.exit(main())
