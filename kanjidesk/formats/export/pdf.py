"""Searchable PDF: each page as it came, under invisible text. Ruby would break searches, so is left out."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import groupby
from typing import BinaryIO

import pikepdf

from kanjidesk.core.errors import InputError
from kanjidesk.formats.export.pdf_layer import lay_text
from kanjidesk.formats.export.pdf_original import hide_text
from kanjidesk.formats.export.pdf_picture import picture_page
from kanjidesk.formats.export.pdf_stream import Identity, PdfStream
from kanjidesk.formats.images import open_document
from kanjidesk.formats.pdf import PdfFile
from kanjidesk.page.model import Page


def write(pages: Iterable[Page], file: BinaryIO, ruby: bool) -> None:
    output = PdfStream(file)
    for source, its_pages in groupby(pages, lambda page: page.source):
        written: dict[Identity, int] = {}
        with open_document(source) as document:
            for page in its_pages:
                if not 1 <= page.page <= len(document):
                    raise InputError(f"{source}: there is no page {page.page}")
                if isinstance(document, PdfFile):
                    # If the page is too damaged to copy, PDFium's drawing of it stands in.
                    with suppress(pikepdf.PdfError, pikepdf.PasswordError, IndexError):
                        _copy_page(output, document, page, written)
                        continue
                with pikepdf.new() as pdf:
                    target = picture_page(pdf, document, page.page - 1)
                    lay_text(pdf, target, page)
                    output.add(pdf, target, {})
    output.finish()


def _copy_page(output: PdfStream, document: PdfFile, page: Page, written: dict[Identity, int]) -> None:
    """The source is opened for each page, changed only in memory and let go, so that nothing piles up."""
    with pikepdf.open(document.path) as pdf:
        target = pdf.pages[page.page - 1]
        first_new = pdf.make_indirect(pikepdf.Dictionary()).objgen
        target.remove_unreferenced_resources()  # some scanners list every page's image on each page
        hide_text(pdf, target, document.text_kinds(page.page - 1))
        lay_text(pdf, target, page)
        streams = output.add(pdf, target, written)
    written.update((identity, number) for identity, number in streams.items() if identity < first_new)
