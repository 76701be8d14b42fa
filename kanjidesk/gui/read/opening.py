"""Where pages come from: a dialog, the clipboard, a drop, the recent files and the sample."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QMimeData
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QFileDialog, QWidget

from kanjidesk.api.proofing import PAGE_SUFFIXES
from kanjidesk.api.user_files import data_folder, keep_pasted
from kanjidesk.core.resources import FOLDER
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.settings import remember, setting

SAMPLE = FOLDER / "sample-page.png"
RECENT = "read/recent"
MOST_RECENT = 8
QUICK_PNG = 80  # Qt's "quality": higher is less compression, and so less waiting


def recent() -> list[Path]:
    return [Path(path) for path in setting(RECENT, list[str]())]


def add_recent(paths: Sequence[Path]) -> None:
    paths = [path for path in (*paths, *recent()) if path != SAMPLE]
    remember(RECENT, [str(path) for path in dict.fromkeys(paths)][:MOST_RECENT])


def clear_recent() -> None:
    remember(RECENT, list[str]())


def ask_for_files(parent: QWidget) -> list[Path]:
    patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in PAGE_SUFFIXES)
    filters = f"{tr('Images and PDFs')} ({patterns});;{tr('All files')} (*)"
    hidden = QFileDialog.Option.HideNameFilterDetails
    names, _ = QFileDialog.getOpenFileNames(parent, tr("Open pages"), _last_folder(), filters, options=hidden)
    return [Path(name) for name in names]


def ask_for_folder(parent: QWidget) -> list[Path]:
    name = QFileDialog.getExistingDirectory(parent, tr("Open a folder of pages"), _last_folder())
    return [Path(name)] if name else []


def folder_for_export(path: Path) -> str:
    """Beside what was opened, unless that is in the program's folders, where the user would not look."""
    return _last_folder() if path == SAMPLE or _is_pasted(path) else str(path.parent)


def has_pages(data: QMimeData | None) -> bool:
    return data is not None and (data.hasImage() or any(url.isLocalFile() for url in data.urls()))


def pages_in(data: QMimeData) -> list[Path]:
    """The files named in a paste or a drop. An image becomes a file, so that it can be opened again."""
    if paths := [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]:
        return paths
    image, png = data.imageData(), QBuffer()
    if not (isinstance(image, QImage | QPixmap) and image.save(png, "PNG", QUICK_PNG)):  # type: ignore[call-overload]
        return []
    return [keep_pasted(bytes(png.data().data()))]


def _last_folder() -> str:
    return next((str(path.parent) for path in recent() if not _is_pasted(path)), "")


def _is_pasted(path: Path) -> bool:
    return data_folder().absolute() in path.parents
