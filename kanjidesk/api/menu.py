"""An entry in a Linux desktop's menu, by the freedesktop.org specifications."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import BinaryIO

from PIL import Image, ImageDraw, ImageFont

from kanjidesk.core.errors import UsageError
from kanjidesk.core.fonts import SANS
from kanjidesk.formats.atomic import make_folder_for, replacing

_ICON_SIDE = 256
_INDIGO = "#2b5cab"
_IMAGES = ("png", "jpeg", "tiff", "bmp", "webp", "jp2", "gif", "avif", "heif", "x-portable-anymap")
_TYPES = ("application/pdf", "application/inkml+xml", *(f"image/{name}" for name in _IMAGES))
_ENTRY = """[Desktop Entry]
Type=Application
Name=kanjidesk
GenericName=Japanese handwriting and OCR
GenericName[ja]=手書き入力と文字認識
Comment=Write kanji with a pen, and read scanned Japanese pages
Comment[ja]=ペンで漢字を書き、スキャンした日本語の文書を読み取ります
Exec={command} %F
Icon=kanjidesk
Terminal=false
Categories=Graphics;Scanning;OCR;
Keywords=kanji;Japanese;OCR;handwriting;漢字;手書き;
MimeType={types};
StartupWMClass=kanjidesk
"""
_INKML = """<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/inkml+xml">
    <comment>InkML pen strokes</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.inkml"/>
  </mime-type>
</mime-info>
"""


def add_entry() -> Path:
    """Add the entry, its icon and the type of InkML files for this user, and return the entry's path."""
    entry, icon, types = _paths()
    # -P keeps a folder named kanjidesk, wherever the desktop starts us, from being taken for the program.
    text = _ENTRY.format(command=f"{_quoted(sys.executable)} -P -m kanjidesk", types=";".join(_TYPES))
    for path in (icon, types, entry):
        make_folder_for(path)
        with replacing(path) as file:
            if path == icon:
                _draw_icon(file)
            else:
                file.write((text if path == entry else _INKML).encode(errors="surrogateescape"))
    _refresh(entry, types)
    return entry


def remove_entry() -> Path:
    entry, _, types = paths = _paths()
    for path in paths:
        path.unlink(missing_ok=True)
    _refresh(entry, types)
    return entry


def _paths() -> tuple[Path, Path, Path]:
    if sys.platform != "linux":
        raise UsageError("menu entries are for Linux; on Windows, make a shortcut to kanjidesk-window.exe")
    chosen = Path(os.environ.get("XDG_DATA_HOME", ""))
    data = chosen if chosen.is_absolute() else Path.home() / ".local/share"
    icon = data / f"icons/hicolor/{_ICON_SIDE}x{_ICON_SIDE}/apps/kanjidesk.png"
    return data / "applications/kanjidesk.desktop", icon, data / "mime/packages/kanjidesk.xml"


def _quoted(argument: str) -> str:
    """Escaped once as an argument of Exec, and again as the value of a key."""
    escaped = re.sub(r'["`$\\]', r"\\\g<0>", argument).replace("%", "%%")
    return '"' + escaped.replace("\\", "\\\\").replace("\n", "\\n") + '"'


def _draw_icon(file: BinaryIO) -> None:
    """The window's own: 字 on a tile."""
    side = 2 * _ICON_SIDE
    image = Image.new("RGBA", (side, side))
    pen = ImageDraw.Draw(image)
    pen.rounded_rectangle((16, 16, side - 17, side - 17), 96, _INDIGO)
    pen.text((side / 2, side / 2 - 20), "字", "white", ImageFont.truetype(SANS, 352), anchor="mm")
    image.reduce(2).save(file, "PNG")


def _refresh(entry: Path, types: Path) -> None:
    """Desktops that lack these programs do not use the caches that they make."""
    for program, folder in (
        ("update-desktop-database", entry.parent),
        ("update-mime-database", types.parents[1]),
    ):
        if shutil.which(program):
            subprocess.run([program, folder], capture_output=True, check=False)
