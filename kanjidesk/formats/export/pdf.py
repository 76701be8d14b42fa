"""Searchable PDF: each page as it came, under invisible text. Ruby would break searches, so is left out."""

import shutil
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

import pikepdf

from kanjidesk.core.errors import InputError
from kanjidesk.core.version import __version__
from kanjidesk.formats.export.pdf_layer import TextLayer
from kanjidesk.formats.export.pdf_original import borrow_page
from kanjidesk.formats.export.pdf_picture import add_picture_page, add_scan_page
from kanjidesk.formats.images import Document, open_document
from kanjidesk.formats.pdf import PdfFile
from kanjidesk.formats.raster import ImageFile
from kanjidesk.page.model import Page

# Pages go to disk in parts, which are joined at the end without being loaded.
PART_BYTES = 16 * 2**20
PART_SOURCES = 32
"""Each source stays open until its part is saved, and some systems allow few open files."""


def write(pages: Iterable[Page], file: BinaryIO, ruby: bool) -> None:
    with TemporaryDirectory(prefix="kanjidesk-") as folder, ExitStack() as stack:
        whole = stack.enter_context(pikepdf.new())
        remaining = iter(pages)
        for page in remaining:
            path = Path(folder) / f"{len(whole.pages)}.pdf"
            with ExitStack() as part_stack:
                part = _Part(part_stack)
                part.add(page)
                while not part.full and (following := next(remaining, None)):
                    part.add(following)
                _save(part.pdf, path)
            whole.pages.extend(stack.enter_context(pikepdf.open(path)).pages)
        whole.Root.Lang = "ja"
        whole.docinfo["/Producer"] = f"kanjidesk {__version__}"
        # The library must be able to seek, which standard output cannot.
        _save(whole, Path(folder) / "whole.pdf")
        with (Path(folder) / "whole.pdf").open("rb") as saved:
            shutil.copyfileobj(saved, file)


def _save(pdf: pikepdf.Pdf, path: Path) -> None:
    pdf.save(
        path, min_version="1.7", deterministic_id=True, stream_decode_level=pikepdf.StreamDecodeLevel.none
    )


class _Part:
    def __init__(self, stack: ExitStack) -> None:
        self._stack = stack
        self.pdf = stack.enter_context(pikepdf.new())
        self._layer = TextLayer(self.pdf)
        self._document: Document | None = None
        self._original: pikepdf.Pdf | None = None
        self._index = self._bytes = self._sources = 0

    @property
    def full(self) -> bool:
        return self._bytes > PART_BYTES or self._sources >= PART_SOURCES

    def add(self, page: Page) -> None:
        index = page.page - 1
        # A page that comes twice must be copied from a fresh opening, or both copies get both layers.
        if self._document is None or self._document.path != Path(page.source) or index <= self._index:
            self._document, self._original = self._stack.enter_context(open_document(page.source)), None
            self._sources += 1
        self._index = index
        if not 0 <= index < len(self._document):
            raise InputError(f"{page.source}: there is no page {page.page}")
        if isinstance(self._document, ImageFile):
            self._bytes += add_picture_page(self.pdf, self._document, index)
        elif isinstance(self._document, PdfFile):
            self._borrow(self._document, index)
        self._bytes += self._layer.lay_over(self.pdf.pages[-1], page)

    def _borrow(self, document: PdfFile, index: int) -> None:
        count = len(self.pdf.pages)
        try:
            if self._original is None:
                self._original = self._stack.enter_context(pikepdf.open(document.path))
            borrow_page(self.pdf, self._original.pages[index], document.text_kinds(index))
        except (pikepdf.PdfError, pikepdf.PasswordError, IndexError, OSError):
            # PDFium could draw a page that is too damaged to copy, so its drawing stands in.
            del self.pdf.pages[count:]
            self._bytes += add_scan_page(self.pdf, document.load(index))
