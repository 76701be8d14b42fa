"""Install kanjidesk outside the checkout, from a wheel and then from git, and use it each time."""

import json
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
TREE = [
    [[10, 35], [90, 35]],
    [[50, 5], [50, 95]],
    [[48, 37], [35, 60], [8, 80]],
    [[52, 37], [65, 60], [92, 80]],
]
TEXT = "日本語の文章を読みます"

DRAW_PAGE = f"""
from PIL import Image, ImageDraw, ImageFont
from kanjidesk.core.fonts import SANS
image = Image.new("L", (520, 120), "white")
ImageDraw.Draw(image).text((40, 20), {TEXT!a}, font=ImageFont.truetype(SANS, 40))
image.save("page.png")
"""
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


def check(folder):
    programs = folder / "environment" / ("Scripts" if os.name == "nt" else "bin")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    environment["KANJIDESK_HOME"] = str(folder / "home")
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & set(environment):
        environment["QT_QPA_PLATFORM"] = "offscreen"

    def run(program, *arguments):
        done = subprocess.run(
            [programs / program, *arguments], cwd=folder, env=environment, capture_output=True, timeout=900
        )
        if done.returncode:
            sys.exit(f"{program} {arguments} failed:\n{(done.stdout + done.stderr).decode(errors='replace')}")
        return done.stdout.decode()

    def use(origin):
        run("python", "-c", DRAW_PAGE)
        run("kanjidesk", "read", "page.png", "page.png", "--jobs", "2", "-o", "pages.pdf")
        run("kanjidesk", "doctor")
        assert "木" in run("kanjidesk", "ink", "tree.json", "--top", "3")
        assert run("kanjidesk", "read", "pages.pdf").split() == [TEXT, TEXT]
        assert run("python", "-c", OPEN_WINDOW).split() == ["Window"]
        print(
            f"Installed from {origin}, kanjidesk recognises ink, reads a page and opens its window.",
            flush=True,
        )

    (folder / "tree.json").write_text(json.dumps({"strokes": TREE}), encoding="ascii")
    venv.create(folder / "environment", with_pip=True, symlinks=os.name != "nt")
    run("pip", "wheel", "--no-deps", CHECKOUT)
    run("pip", "install", "--no-compile", *folder.glob("*.whl"))
    use("a wheel")
    if (CHECKOUT / ".git").exists():
        run("pip", "uninstall", "--yes", "kanjidesk")
        run("pip", "install", "--no-compile", f"git+{CHECKOUT.as_uri()}")
        use("a git URL")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="kanjidesk-") as name:
        check(Path(name))
