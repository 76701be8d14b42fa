"""Reading images, PDFs and folders of them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING

from kanjidesk.api.arguments import as_path
from kanjidesk.core.errors import InputError, UsageError
from kanjidesk.formats.atomic import StrPath
from kanjidesk.formats.folders import is_folder, page_files
from kanjidesk.formats.images import Document, Scan, open_document
from kanjidesk.page.model import Page

if TYPE_CHECKING:
    from kanjidesk.page.reader import Reader
    from kanjidesk.proof.stored import StoredCorrections


@dataclass(frozen=True, slots=True)
class Options:
    """How to read. A ``Reader`` checks the values."""

    direction: str = "auto"
    method: str = "auto"
    font: Path | None = None
    second_opinion: bool = True
    pdf_text: bool = True
    corrected: bool = False

    def reader(self) -> "Reader":
        """A reader for one document, which knows the glyphs that the user has taught."""
        # Imported late, so that a batch can start its other processes before it waits for this.
        from kanjidesk.page.reader import Reader
        from kanjidesk.store.glyphs import own_glyphs

        return Reader(
            self.direction, self.method, self.font, own_glyphs(), second_opinion=self.second_opinion
        )

    def corrections(self, files: Sequence[Path]) -> "StoredCorrections | None":
        """If they are wanted, those of these files, taken as one document."""
        if not self.corrected:
            return None
        from kanjidesk.proof.stored import StoredCorrections

        return StoredCorrections(files)


class FileReader:
    """Reads a file's pages in two steps. Any process may begin a page; one finishes them all, in order."""

    def __init__(self, options: Options) -> None:
        self._options, self._reader = options, options.reader()

    def begin(self, document: Document, index: int, turn: int | None) -> Page:
        page = read_page(self._reader, document, index, pdf_text=self._options.pdf_text, turn=turn)
        # In the window, which a corrected page must agree with, the machine reads each page by itself.
        return self._options.reader().adapt(page) if self._options.corrected else page

    def finish(self, page: Page, stored: "StoredCorrections | None") -> Page:
        return stored.apply(page) if stored else self._reader.adapt(page)


def read(
    path: StrPath,
    *,
    pages: Iterable[int] | None = None,
    direction: str = "auto",
    method: str = "auto",
    font: StrPath | None = None,
    second_opinion: bool = True,
    corrected: bool = False,
    pdf_text: bool = True,
) -> Iterator[Page]:
    """Yield the pages of an image file, a PDF or a folder of them, reading each only when it is asked for.

    ``pages`` picks pages of each file, counted from 1. The other options are those of ``kanjidesk read``.
    A file or page that cannot be read raises ``InputError``.
    """
    if not isinstance(direction, str) or not isinstance(method, str):
        raise UsageError("direction and method must be names, such as 'auto'")
    font = None if font is None else as_path(font, "font")
    options = Options(direction, method, font, second_opinion, pdf_text, corrected)
    ranges = None if pages is None else _ranges(pages)
    files = files_of(as_path(path, "path"))
    stored = options.corrections(files)
    for file in files:
        with open_document(file) as document:
            indices, missing = select(file, len(document), ranges)
            if missing:
                raise missing
            reader = FileReader(options)
            for index in indices:
                turn = stored.turn(file, index) if stored else None
                yield reader.finish(reader.begin(document, index, turn), stored)


def read_page(
    reader: "Reader",
    document: Document,
    index: int,
    *,
    scan: Scan | None = None,
    pdf_text: bool = True,
    turn: int | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> Page:
    """Read one page by itself, for ``reader.adapt`` to finish. ``scan`` is the page, if it is loaded."""
    scan = scan or document.load(index)
    own = document.own_text(index, scan) if pdf_text else None
    read = partial(reader.read_alone, scan.picture, str(document.path), index + 1, cancelled=cancelled)
    with document.on_page(index):
        if own is None:
            return read(turn=turn)
        from kanjidesk.api.pdf_text import known_text, with_slanted

        known = known_text(own)
        if not known.lines:
            return with_slanted(read(turn=turn), known.slanted)
        turn = (known.turn or None) if turn is None else turn
        return with_slanted(read(turn=turn, known=known.lines, only_known=known.complete), known.slanted)


def _ranges(pages: Iterable[int]) -> list[range]:
    numbers = list(pages) if isinstance(pages, Iterable) else None
    if numbers is None or not all(isinstance(number, Integral) for number in numbers):
        raise UsageError("pages must be a list of page numbers, such as [1, 7]")
    return [range(number, number + 1) for number in numbers]


def files_of(path: Path) -> list[Path]:
    """The file itself, or the page files in a folder."""
    files = page_files(path) if is_folder(path) else [path]
    if not files:
        raise InputError(f"{path}: there are no images or PDFs in this folder")
    return files


def select(path: Path, count: int, ranges: Sequence[range] | None) -> tuple[list[int], InputError | None]:
    """The indices of the wanted pages, and an error if a range of page numbers begins past the end."""
    if ranges is None:
        return list(range(count)), None
    if any(wanted.start < 1 for wanted in ranges):
        raise UsageError("pages are counted from 1")
    indices = {number - 1 for wanted in ranges for number in range(wanted.start, min(wanted.stop, count + 1))}
    absent = min((wanted.start for wanted in ranges if wanted.start > count), default=None)
    error = InputError(f"{path}: there is no page {absent}; the last is {count}") if absent else None
    return sorted(indices), error
