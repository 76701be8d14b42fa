"""Searchable PDF: each page as it came, under invisible text. Ruby would break searches, so is left out.

A PDF is grafted onto: all of it is copied, and its pages gain a layer. The layers are written as the pages
are read, and the rest when the file has ended, so that memory does not grow with its length.
"""

from collections.abc import Iterable, Iterator
from itertools import groupby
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
from kanjidesk.formats.pdf.objects import opened
from kanjidesk.page.model import Page


def write(pages: Iterable[Page], file: BinaryIO, ruby: bool) -> list[str]:
    output, inputs = PdfStream(file), _Inputs()
    binding = Binding(output)
    for (source, serial), its_pages in groupby(pages, inputs.key):
        with open_document(source) as document:
            present = _present(its_pages, document)
            if not isinstance(document, PdfFile):
                _add_pictures(binding, document, present)
                continue
            with opened(document.path) as original:
                # On a damaged file, the two libraries may not agree on which page is which.
                if original is None or len(original.pages) != len(document):
                    binding.notes.append(notes.REDRAWN)
                    _add_pictures(binding, document, present)
                    continue
                copier, silencer = Copier(output, original), Silencer(original)
                try:
                    indices = [_graft(output, copier, silencer, document, page) for page in present]
                    binding.notes += [notes.OLD_TEXT] * silencer.leaks
                    binding.add_pdf(copier, document.path.name, indices, alone=inputs.count == serial == 1)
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


def _add_pictures(binding: Binding, document: Document, pages: Iterable[Page]) -> None:
    for place, page in enumerate(pages):
        with pikepdf.new() as pdf:
            target = picture_page(pdf, document, page.page - 1)
            if (layer := text_layer(pdf, target, page)) is not None:
                add_layer(pdf, target, layer)
            binding.add_picture(pdf, page.page - 1, None if place else document.path.name)


def _graft(output: PdfStream, copier: Copier, silencer: Silencer, document: PdfFile, page: Page) -> int:
    """Give a page of the original its layer, and return its index. With nothing read, it stays as it is."""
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
