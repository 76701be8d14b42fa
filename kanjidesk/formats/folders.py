"""Finding the pages in a folder, in the order that a person numbered them."""

import re
import unicodedata
from pathlib import Path

from kanjidesk.core.errors import InputError
from kanjidesk.formats.faults import located
from kanjidesk.formats.signatures import HEAD_BYTES, page_format

PAGE_SUFFIXES = (
    *(".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".webp", ".jp2", ".j2k", ".jpx"),
    *(".gif", ".pbm", ".pgm", ".ppm", ".pnm", ".avif", ".heic", ".heif", ".pdf"),
)


def natural_key(name: str) -> tuple[list[str | int], str]:
    """Sorts 2 before 10, in full-width digits too, and without regard to case."""
    stem = re.sub(r"\.[a-zA-Z]\w*$", "", name)
    parts = re.split(r"(\d+)", unicodedata.normalize("NFKC", stem).casefold())
    return [int(part) if place % 2 else part for place, part in enumerate(parts)], name


def is_folder(path: Path) -> bool:
    """False also where the system refuses to say, so that opening the path reports the reason."""
    try:
        return path.is_dir()
    except OSError:
        return False


def page_files(folder: Path) -> list[Path]:
    """The images and PDFs in a folder and below it, without hidden entries and links to folders.

    A subfolder that cannot be listed is given as if it were a file, to fail by itself when it is opened.
    """
    with located(folder):
        entries = sorted(folder.iterdir(), key=lambda entry: natural_key(entry.name))
    found: list[Path] = []
    for entry in entries:
        if entry.name.startswith("."):
            continue
        if _is_page_file(entry):
            found.append(entry)
        elif is_folder(entry) and not entry.is_symlink():
            try:
                found += page_files(entry)
            except InputError:
                found.append(entry)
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
