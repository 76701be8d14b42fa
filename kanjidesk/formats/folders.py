"""Finding the pages in a folder, in the order that a person numbered them."""

import os
import re
import unicodedata
from pathlib import Path

from kanjidesk.formats.faults import located
from kanjidesk.formats.signatures import HEAD_BYTES, page_format

PAGE_SUFFIXES = (
    *(".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".webp", ".jp2", ".j2k", ".jpx"),
    *(".gif", ".pbm", ".pgm", ".ppm", ".pnm", ".avif", ".heic", ".heif", ".pdf"),
)


def natural_key(name: str) -> tuple[list[str | int], str]:
    """Sorts 2 before 10, in full-width digits too, and without regard to case."""
    parts = re.split(r"(\d+)", unicodedata.normalize("NFKC", os.path.splitext(name)[0]).casefold())  # noqa: PTH122
    return [int(part) if place % 2 else part for place, part in enumerate(parts)], name


def page_files(folder: Path) -> list[Path]:
    """The images and PDFs in a folder and its subfolders. Hidden entries and links to folders are left out."""
    with located(folder):
        entries = sorted(folder.iterdir(), key=lambda entry: natural_key(entry.name))
    found: list[Path] = []
    for entry in entries:
        if entry.name.startswith("."):
            continue
        if _is_page_file(entry):
            found.append(entry)
        elif os.path.isdir(entry) and not entry.is_symlink():  # noqa: PTH112 (Path.is_dir can raise)
            found += page_files(entry)
    return found


def _is_page_file(path: Path) -> bool:
    # A damaged file with a page's extension counts, so that it is reported and not passed over.
    named = path.suffix.lower() in PAGE_SUFFIXES
    try:
        if named or not path.is_file():
            return named and not path.is_dir()
        with path.open("rb") as file:
            return page_format(file.read(HEAD_BYTES)) is not None
    except OSError:
        return named
