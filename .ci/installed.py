"""Install kanjidesk outside the checkout, from a wheel and then from git, and use it with the network off.

Run this with the Python of the tests. It lends the new environment the packages that kanjidesk declares, and
no others, so that they are fetched and compiled only once.
"""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import venv
from importlib.metadata import distribution
from pathlib import Path

import numpy as np
from packaging.requirements import Requirement
from PIL import Image, ImageDraw, ImageFilter, ImageFont
from pillow_heif import register_heif_opener

from kanjidesk.core.fonts import SANS

CHECKOUT = Path(__file__).resolve().parents[1]
EXTRAS = "[heic,second-opinion]"
TEXT, WORD = "日本語の文章を読みます", "大木"
STROKES = [
    [[10, 38], [90, 38]],
    [[50, 5], [49, 40], [38, 70], [10, 93]],
    [[51, 42], [65, 72], [92, 93]],
    [[130, 35], [210, 35]],
    [[170, 5], [170, 95]],
    [[168, 37], [155, 60], [128, 80]],
    [[172, 37], [185, 60], [212, 80]],
]
OWN_NETWORK = ("unshare", "--net", "--map-root-user")
"""Runs a program where there is no network at all. Many systems lack it or do not allow it."""
NO_SOCKETS = """
import os, socket, sys

def refuse(event, arguments):
    is_internet = event == "socket.__new__" and arguments[1] in (socket.AF_INET, socket.AF_INET6)
    if is_internet or event.startswith("socket.get"):
        os.write(2, f"the network was wanted: {event}".encode())
        os._exit(1)

sys.addaudithook(refuse)
"""
"""A sitecustomize for any system, which ends a Python process that reaches for the network."""
OPEN_WINDOW = """
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from kanjidesk.cli import main
from kanjidesk.gui.app import application

def report_and_close():
    print(*(type(widget).__name__ for widget in QApplication.topLevelWidgets() if widget.isVisible()))
    QApplication.closeAllWindows()

QTimer.singleShot(1500, application(), report_and_close)
raise SystemExit(main([]))
"""


def photograph():
    """A slip of paper on a brown desk, seen aslant, in uneven light."""
    desk = Image.new("RGB", (900, 600), "#7a5538")
    pen = ImageDraw.Draw(desk)
    pen.rectangle((130, 170, 770, 430), "#f3eedd")
    pen.text((200, 260), TEXT, "#223", ImageFont.truetype(SANS, 44))
    view = (0.95, -0.12, 50, 0.1, 1, -50, -0.0001, 0.0001)
    seen = desk.transform(
        desk.size, Image.Transform.PERSPECTIVE, view, Image.Resampling.BICUBIC, fillcolor="#7a5538"
    )
    pixels = np.asarray(seen.filter(ImageFilter.GaussianBlur(0.9))) * np.linspace(1, 0.6, 900)[:, None]
    pixels += np.random.default_rng(0).normal(0, 4, pixels.shape)
    return Image.fromarray(pixels.clip(0, 255).astype(np.uint8))


def dependencies(wanted, seen):
    """The installed distributions that a requirement leads to, less itself."""
    for needed in map(Requirement, distribution(wanted.name).requires or ()):
        applies = (not needed.marker or needed.marker.evaluate({"extra": e}) for e in ("", *wanted.extras))
        if any(applies) and needed not in seen:
            seen.add(needed)
            yield distribution(needed.name)
            yield from dependencies(needed, seen)


def make_environment(folder):
    venv.create(folder, symlinks=True)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": folder}))
    for each in dependencies(Requirement(f"kanjidesk{EXTRAS}"), set()):
        for name in {file.parts[0] for file in each.files} - {"..", "__pycache__"}:
            if not (packages / name).exists():
                (packages / name).symlink_to(each.locate_file(name))


def succeed(command, folder, environment):
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, timeout=900)
    if done.returncode:
        sys.exit(f"{command} failed:\n{(done.stdout + done.stderr).decode(errors='replace')}")
    return done.stdout.decode()


def check(folder):
    programs = folder / "environment" / "bin"
    online = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    offline = online | {"KANJIDESK_HOME": str(folder / "home"), "PYTHONPATH": str(folder / "offline")}
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & set(offline):
        offline["QT_QPA_PLATFORM"] = "offscreen"
    trial = shutil.which("unshare") and subprocess.run([*OWN_NETWORK, "true"], capture_output=True)
    allowed = trial and not trial.returncode

    def pip(*arguments):
        succeed([sys.executable, "-m", "pip", "--python", programs / "python", *arguments], folder, online)

    def run(program, *arguments):
        return succeed([*(OWN_NETWORK if allowed else ()), programs / program, *arguments], folder, offline)

    def use(origin):
        assert str(folder) in run("python", "-c", "import kanjidesk; print(kanjidesk.__file__)")
        run("kanjidesk", "read", "photo.jpg", "photo.heic", "--jobs", "2", "-o", "photos.pdf")
        assert run("kanjidesk", "read", "photos.pdf", "--jobs", "1").split() == [TEXT, TEXT]
        assert run("kanjidesk", "ink", "line.json", "--line").split() == [WORD]
        assert run("python", "-c", OPEN_WINDOW).split() == ["Window"]
        run("kanjidesk", "doctor")
        how = "no network" if allowed else "Python's sockets off"
        print(f"From {origin}, with {how}: a photograph, a pen line and the window all work.", flush=True)

    register_heif_opener()
    for name in ("photo.jpg", "photo.heic"):
        photograph().save(folder / name, quality=85)
    (folder / "line.json").write_text(json.dumps({"strokes": STROKES}), encoding="ascii")
    (folder / "offline").mkdir()
    (folder / "offline" / "sitecustomize.py").write_text(NO_SOCKETS, encoding="ascii")
    make_environment(programs.parent)
    pip("wheel", "--no-deps", CHECKOUT)
    pip("install", f"{next(folder.glob('*.whl'))}{EXTRAS}")
    use("a wheel")
    if (CHECKOUT / ".git").exists():
        pip("uninstall", "--yes", "kanjidesk")
        pip("install", f"git+{CHECKOUT.as_uri()}")
        use("a git URL")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="kanjidesk-") as name:
        check(Path(name).resolve())
