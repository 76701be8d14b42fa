"""What works on this machine, found by trying it, and how to mend the rest."""

import platform
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib.util import find_spec
from typing import Literal

from kanjidesk.api import desktop
from kanjidesk.core.errors import KanjideskError, OutputError, ResourceError, StoreError
from kanjidesk.core.version import __version__

CHILD_SECONDS = 30
_AGAIN = "install kanjidesk again"


@dataclass(frozen=True, slots=True)
class Finding:
    """A ``note`` is something that kanjidesk works without; a ``fault`` needs mending."""

    subject: str
    state: Literal["ok", "note", "fault"]
    detail: str


class _Absent(Exception):
    """Something optional is not there."""


def examine() -> Iterator[Finding]:
    """Each check imports what it tries, so that one broken library hides nothing else."""
    for subject, check in _CHECKS.items():
        try:
            yield Finding(subject, "ok", check())
        except _Absent as absent:
            yield Finding(subject, "note", str(absent))
        except KanjideskError as error:
            yield Finding(subject, "fault", str(error))
        except Exception as error:  # a library that is damaged, or built for another NumPy, raises anything
            yield Finding(subject, "fault", f"{error}; {_AGAIN}")


def _versions() -> str:
    return f"{__version__} on Python {platform.python_version()}, {platform.system()} {platform.machine()}"


def _resources() -> str:
    import zipfile

    from kanjidesk.core.resources import FOLDER

    archives = sorted(FOLDER.glob("*.npz"))
    if not archives:
        raise ResourceError(f"{FOLDER}: the resources are missing; {_AGAIN}")
    for path in archives:
        try:
            with zipfile.ZipFile(path) as archive:
                sound = archive.testzip() is None
        except Exception:  # zipfile and zlib have half a dozen ways to say so
            sound = False
        if not sound:
            raise ResourceError(f"{path}: this resource is damaged; {_AGAIN}")
    from kanjidesk.language.dictionary import lookup

    lookup("木")
    return f"{len(archives)} archives in {FOLDER}"


def _models() -> str:
    from kanjidesk.vision.models import DETECTOR, LINE_MODEL, model_path, open_model

    for name in (DETECTOR, LINE_MODEL):
        open_model(name)
    return f"the text detector and the line model load from {model_path(DETECTOR).parent}"


def _handwriting() -> str:
    from kanjidesk.pen.ink import Ink
    from kanjidesk.pen.recognizer import Recognizer

    strokes = [[(10, 35), (90, 35)], [(50, 5), (50, 95)], [(48, 37), (35, 60), (8, 80)], [(52, 37), (92, 80)]]
    found = [candidate.text for candidate in Recognizer().recognize(Ink(strokes))]
    if "木" not in found:
        raise ResourceError(f"a test character was not recognised; {_AGAIN}")
    return "a test character is recognised"


def _pages() -> str:
    import numpy as np
    from PIL import Image, ImageDraw, ImageFont

    from kanjidesk.core.fonts import SANS
    from kanjidesk.page.reader import Reader

    text = "日本語の文章を読む"
    image = Image.new("L", (480, 100), "white")
    ImageDraw.Draw(image).text((40, 20), text, font=ImageFont.truetype(SANS, 40))
    if Reader(second_opinion=False).read(np.asarray(image)).text != text:
        raise ResourceError(f"a test line was misread; {_AGAIN}")
    return "a test line is read"


def _pdf() -> str:
    import pikepdf
    import pypdfium2

    return f"PDFium {pypdfium2.PDFIUM_INFO.build} reads, pikepdf {pikepdf.__version__} writes"


def _user_data() -> str:
    from kanjidesk.formats.atomic import refuse_unwritable
    from kanjidesk.store.correction_store import CorrectionStore
    from kanjidesk.store.database import data_folder
    from kanjidesk.store.glyphs import own_glyphs
    from kanjidesk.store.handwriting import lessons

    folder = data_folder()
    try:
        refuse_unwritable(
            next(path for path in (folder, *folder.absolute().parents) if path.exists()) / "new"
        )
    except (OSError, OutputError) as error:
        raise StoreError(f"{folder}: cannot be written; set KANJIDESK_HOME to another folder") from error
    CorrectionStore().entries("")  # those of no file, to have it opened
    return f"{folder}: {len(lessons())} handwriting samples, {len(own_glyphs())} glyphs"


def _qt_libraries() -> str:
    if advice := desktop.library_obstacle():
        # On a machine with no display, such as a server, nothing needs them.
        raise _Absent(advice) if desktop.display_obstacle() else ResourceError(advice)
    return "all present"


def _window() -> str:
    if advice := desktop.display_obstacle():
        raise _Absent(advice)
    if desktop.library_obstacle():
        raise _Absent("not tried without Qt's libraries")
    start = "from PySide6 import QtCore, QtWidgets; print('Qt', QtCore.qVersion(), 'on', "
    worked, said = _child("-c", start + "QtWidgets.QApplication([]).platformName())")
    if not worked:
        raise ResourceError(f"Qt does not start ({said}); QT_DEBUG_PLUGINS=1 kanjidesk shows why")
    return said


def _input_method() -> str:
    if advice := desktop.input_method_obstacle():
        raise _Absent(advice)
    return "none is set that Qt cannot reach"


def _opengl() -> str:
    if desktop.obstacle():
        raise _Absent("not tried without a window")
    worked, said = _child("-m", "kanjidesk.gui.inspect.probe")
    if not worked:
        raise _Absent("not available, so surfaces are drawn without it; a graphics driver or Mesa adds it")
    return said


def _heic() -> str:
    if find_spec("pillow_heif") is None:
        raise _Absent(f'not installed; it opens HEIC photos: {_AGAIN} as ".[heic]"')
    return "installed"


def _child(*arguments: str) -> tuple[bool, str]:
    """Run Python apart, where a crash does no harm. Return whether it worked, and its first line."""
    try:
        done = subprocess.run([sys.executable, *arguments], capture_output=True, timeout=CHILD_SECONDS)
    except subprocess.TimeoutExpired:
        return False, f"no answer in {CHILD_SECONDS} seconds"
    said = (done.stderr if done.returncode else done.stdout).decode(errors="replace").strip().splitlines()
    return done.returncode == 0, next((line for line in said if not line.startswith(("Traceback", " "))), "")


_CHECKS: dict[str, Callable[[], str]] = {
    "kanjidesk": _versions,
    "resources": _resources,
    "models": _models,
    "handwriting": _handwriting,
    "pages": _pages,
    "PDF": _pdf,
    "user data": _user_data,
    "Qt libraries": _qt_libraries,
    "window": _window,
    "input method": _input_method,
    "OpenGL": _opengl,
    "heic": _heic,
}
