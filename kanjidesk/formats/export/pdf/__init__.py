"""Searchable PDF: each page as it came, under invisible text. Ruby would break searches, so is left out.

A PDF is grafted onto: all of it is copied, and its pages gain a layer. The layers are written as the pages
are read, and the rest when the file has ended, so that memory does not grow with its length.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import groupby
from pathlib import Path
from typing import BinaryIO

import pikepdf

from kanjidesk.core.errors import InputError
from kanjidesk.formats.export import notes
from kanjidesk.formats.export.pdf.binding import Binding
from kanjidesk.formats.export.pdf.picture import picture_page
from kanjidesk.formats.export.pdf.reconciling import reconcile
from kanjidesk.formats.export.pdf.silencing import Silencer
from kanjidesk.formats.export.pdf.stream import Copier, PdfStream
from kanjidesk.formats.export.pdf.text_layer import add_layer, text_layer
from kanjidesk.formats.images import Document, open_document
from kanjidesk.formats.pdf.file import PdfFile
from kanjidesk.page.model import Page


def write(pages: Iterable[Page], file: BinaryIO, ruby: bool) -> list[str]:
    output, inputs = PdfStream(file), _Inputs()
    binding = Binding(output)
    for (source, serial), its_pages in groupby(pages, inputs.key):
        with open_document(source) as document:
            original = _original(document)
            if original is None:
                binding.notes += [notes.REDRAWN] * isinstance(document, PdfFile)
                _add_pictures(binding, document, _present(its_pages, document))
                continue
            with original:
                copier, silencer = Copier(output, original), Silencer(original)
                indices = [
                    _graft(output, copier, silencer, document, page) for page in _present(its_pages, document)
                ]
                binding.notes += [notes.OLD_TEXT] * silencer.leaks
                try:
                    binding.add_pdf(copier, Path(source).name, indices, alone=inputs.count == serial == 1)
                except pikepdf.PdfError as error:
                    raise InputError(f"{source}: this PDF is damaged or truncated") from error
    binding.finish()
    return list(dict.fromkeys(binding.notes))


class _Inputs:
    """Counts the inputs. A file that is given twice is two of them."""

    def __init__(self) -> None:
        self.count, self._last = 0, ("", 0)

    def key(self, page: Page) -> tuple[str, int]:
        self.count += not self.count or page.source != self._last[0] or page.page <= self._last[1]
        self._last = page.source, page.page
        return page.source, self.count


def _present(pages: Iterable[Page], document: Document) -> Iterator[Page]:
    for page in pages:
        if not 1 <= page.page <= len(document):
            raise InputError(f"{page.source}: there is no page {page.page}")
        yield page


def _original(document: Document) -> pikepdf.Pdf | None:
    """The PDF to graft onto, unless it is too damaged for the two libraries to agree on its pages."""
    if isinstance(document, PdfFile):
        with suppress(pikepdf.PdfError, pikepdf.PasswordError):
            pdf = pikepdf.open(document.path)
            if len(pdf.pages) == len(document):
                return pdf
            pdf.close()
    return None


def _add_pictures(binding: Binding, document: Document, pages: Iterable[Page]) -> None:
    for place, page in enumerate(pages):
        with pikepdf.new() as pdf:
            target = picture_page(pdf, document, page.page - 1)
            if (layer := text_layer(pdf, target, page)) is not None:
                add_layer(pdf, target, layer)
            binding.add_picture(pdf, page.page - 1, None if place else document.path.name)


def _graft(output: PdfStream, copier: Copier, silencer: Silencer, document: Document, page: Page) -> int:
    """Give a page of the original its layer, and return its index. With nothing read, it stays as it is."""
    assert isinstance(document, PdfFile)
    index = page.page - 1
    target = copier.pdf.pages[index]
    if page.text.strip():
        painted, invisible = document.text_kinds(index)
        own = document.own_text(index, document.load(index)) if painted else None
        page, replaced = reconcile(page, own) if own else (page, set())
        if replaced or invisible:
            silencer.silence(target, replaced, own.items if own else 0)
        with pikepdf.new() as pdf:
            if (layer := text_layer(pdf, target, page)) is not None:
                add_layer(copier.pdf, target, copier.alias(Copier(output, pdf).copy(layer)))
    return index
