"""PDF files, opened by PDFium."""

import logging
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from kanjidesk.core.errors import InputError
from kanjidesk.formats.document import Document, Scan
from kanjidesk.formats.limits import MAX_PAGE_POINTS
from kanjidesk.formats.pdf.drawing import Size, annotations, draw, is_painted, objects, pixel_size
from kanjidesk.formats.pdf.fallback_fonts import supply_japanese_fonts
from kanjidesk.formats.tones import pixels

if TYPE_CHECKING:
    from kanjidesk.formats.pdf.masks import Masks
    from kanjidesk.formats.pdf.own_text import OwnText

# It would tell the user to install another PDFium for an XFA form, whose ordinary fields are drawn anyway.
logging.getLogger("pypdfium2").addHandler(logging.NullHandler())

_LOCK = threading.RLock()  # PDFium is not thread-safe, even between documents
_REASONS = {
    raw.FPDF_ERR_PASSWORD: "this PDF is encrypted; save a copy without its password",
    raw.FPDF_ERR_SECURITY: "this PDF is encrypted by a scheme that cannot be opened",
}


class PdfFile(Document):
    def __init__(self, path: Path) -> None:
        super().__init__(path, "PDF")
        self._masks: Masks | None = None
        with self._opened() as pdf:
            self._count = len(pdf)

    def __len__(self) -> int:
        return self._count

    def close(self) -> None:
        """PDFium itself is opened for each page, as it would keep every image that it had read."""
        with _LOCK:
            if self._masks:
                self._masks.close()
                self._masks = None

    def text_kinds(self, index: int) -> tuple[bool, bool]:
        """Whether the page may have painted text, in an annotation if not its own, and has invisible text."""
        with self.on_page(index), self._opened() as pdf, closing(pdf[index]) as page:
            kinds = {is_painted(item) for item in objects(page) if item.type == raw.FPDF_PAGEOBJ_TEXT}
            return True in kinds or any(annotations(page).values()), False in kinds

    def own_text(self, index: int, scan: Scan) -> "OwnText | None":
        from kanjidesk.formats.pdf.own_text import own_text

        with self.on_page(index), self._opened() as pdf:
            return own_text(pdf, index, scan.picture)

    def _load(self, index: int) -> Scan:
        with self._opened() as pdf:
            if max(pdf.get_page_size(index)) > MAX_PAGE_POINTS:
                raise InputError(f"the page is past the limit of {MAX_PAGE_POINTS:,} points to a side")
            with closing(pdf[index]) as page:
                size = pixel_size(page, lambda: self._mask_sizes(index))
                return Scan(pixels(draw(page, size)), page.get_size())

    def _mask_sizes(self, index: int) -> dict[Size, Size]:
        from kanjidesk.formats.pdf.masks import Masks

        self._masks = self._masks or Masks(self.path)
        return self._masks.sizes(index)

    @contextmanager
    def _opened(self) -> Iterator[Any]:
        with _LOCK:
            supply_japanese_fonts()
            try:
                with closing(pdfium.PdfDocument(self.path)) as pdf:
                    pdf.init_forms()
                    yield pdf
            except pdfium.PdfiumError as error:
                raise InputError(_REASONS.get(error.err_code, "this PDF is damaged or truncated")) from error
