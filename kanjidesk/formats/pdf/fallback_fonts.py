"""Fonts for PDFs that name a Japanese font without embedding it, which many machines would draw blank."""

import ctypes
from functools import cache
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from kanjidesk.core.fonts import SANS, SERIF

# PDFium's handles for fonts are addresses, which are never this low.
_SANS, _SERIF = 1, 2
_FILES = {_SANS: SANS, _SERIF: SERIF}


class _JapaneseFonts(pdfium.PdfSysfontBase):  # type: ignore[misc]
    """Answers for Japanese with kanjidesk's own fonts, so that a PDF reads the same on every machine."""

    def MapFont(self, _: Any, weight: int, italic: int, charset: int, family: int, *rest: Any) -> Any:
        if charset == raw.FXFONT_SHIFTJIS_CHARSET:
            return _SERIF if family & raw.FXFONT_FF_ROMAN else _SANS
        found = super().MapFont(_, weight, italic, charset, family, *rest)
        # For kanji in a form field that has no appearance, PDFium asks for a Chinese font.
        return _SANS if not found and charset == raw.FXFONT_GB2312_CHARSET else found

    def GetFontData(self, _: Any, handle: int, table: int, buffer: Any, size: int) -> Any:
        if handle not in _FILES:
            return super().GetFontData(_, handle, table, buffer, size)
        length = 0 if table else _FILES[handle].stat().st_size
        if buffer and size >= length:
            ctypes.memmove(buffer, _FILES[handle].read_bytes(), length)
        return length

    def GetFaceName(self, _: Any, handle: int, *rest: Any) -> Any:
        return 0 if handle in _FILES else super().GetFaceName(_, handle, *rest)

    def GetFontCharset(self, _: Any, handle: int) -> Any:
        return raw.FXFONT_SHIFTJIS_CHARSET if handle in _FILES else super().GetFontCharset(_, handle)

    def DeleteFont(self, _: Any, handle: int) -> None:
        if handle not in _FILES:
            super().DeleteFont(_, handle)


@cache
def supply_japanese_fonts() -> None:
    _JapaneseFonts().setup()
