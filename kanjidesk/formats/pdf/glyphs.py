"""The characters that a PDF says it has on a page, and their places in the page's picture."""

import ctypes
import re
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from kanjidesk.formats.pdf.drawing import Size
from kanjidesk.page.model import Box

MIDDLE = 0.38
"""How far above its baseline the middle of a character's square is, in ems."""
BELIEVABLE_INK = (1 / 12, 3)
"""The size of a font's largest glyph, in ems. Outside this, the font has units of its own (Type 3)."""
SQUARE = 0.99
"""The cosine of the widest angle at which a baseline still runs along an edge of the page."""
THINNEST_INK = 0.05
"""Pixels. A glyph with a thinner box is blank."""

_FINE = 1 << 20  # steps to a side in which PDFium is asked where a point of the page lies
_TWINS = re.compile("[\u2e9f\u2ef3\u2f00-\u2fd5\ufb00-\ufb06\ufe10-\ufe19\ufe30-\ufe48]")
"""Radicals, ligatures and vertical forms, which fonts give in place of the characters that look the same."""
_MEANT = str.maketrans(
    "⺠⻁⻄⻑⻘⻝⻤⻨⻩⻫⻭⻯⻲⼾︐︓︔︕︖︙︰︱︵︶︷︸﹇﹈",
    "民虎西長青食鬼麦黄斉歯竜亀戸，：；！？…‥―（）｛｝［］",
)
"""Those of them for which Unicode's normal form is missing or is not the Japanese one."""
_ATTACHED = re.compile("[\u0300-\u036f\u3099\u309a\ufe00-\ufe0f\U000e0100-\U000e01ef]")


@dataclass(slots=True, eq=False)
class Glyph:
    """Places and directions are complex numbers, in pixels of the picture, with y pointing down."""

    text: str
    box: Box
    """Round its ink, or round its square if the font has no picture of it."""
    centre: complex
    """Of the cell that is ``advance`` long and ``size`` high."""
    right: complex
    advance: float
    size: float
    item: int
    """Which of the page's text objects it is in, counted in the order of drawing."""
    font: int
    embedded: bool
    blank: bool
    space: str = ""
    """The white space that the PDF has before it."""


def address(handle: Any) -> int:
    return ctypes.addressof(handle.contents) if handle else 0


def page_glyphs(page: Any, size: Size, items: Mapping[int, int]) -> list[Glyph]:
    """The glyphs, in the order of drawing, of the text objects whose addresses ``items`` numbers."""
    with closing(page.get_textpage()) as text:
        glyphs = sorted(_glyphs(text.raw, _Frame(page, size), items), key=lambda glyph: glyph.item)
    _mend_sizes(glyphs)
    merged: list[Glyph] = []
    space = ""
    for glyph in glyphs:
        if glyph.text.isspace() or glyph.text in "\u200b\ufeff":
            space += glyph.text.replace("\xa0", " ") if unicodedata.category(glyph.text) == "Zs" else ""
        elif merged and "\udc00" <= glyph.text <= "\udfff" and "\ud800" <= merged[-1].text <= "\udbff":
            _absorb(merged[-1], glyph)
        elif merged and _ATTACHED.match(glyph.text):
            whole = merged[-1].text + glyph.text
            composed = unicodedata.normalize("NFC", whole)
            merged[-1].text = composed if len(composed) == 1 else whole
        else:
            glyph.space, space = space, ""
            merged.append(glyph)
    for glyph in merged:
        if glyph.blank:
            half = complex(max(glyph.advance, 2), max(glyph.size, 2)) / 2
            glyph.box = _box(glyph.centre - half, glyph.centre + half)
    return merged


class _Frame:
    """From the page's own coordinates to the picture's."""

    def __init__(self, page: Any, size: Size) -> None:
        shown = pdfium.PdfPosConv(page, (0, 0, _FINE, _FINE, 0))
        left, bottom, right, top = page.get_bbox()
        corner, along, up = (
            complex(x * size[0], y * size[1]) / _FINE
            for x, y in (shown.to_bitmap(*at) for at in ((left, bottom), (right, bottom), (left, top)))
        )
        self._x, self._y = (along - corner) / (right - left), (up - corner) / (top - bottom)
        self._origin = corner - self.step(left, bottom)

    def step(self, x: float, y: float) -> complex:
        return complex(x * self._x + y * self._y)

    def point(self, x: float, y: float) -> complex:
        return complex(self._origin + x * self._x + y * self._y)


def _glyphs(text: Any, frame: _Frame, items: Mapping[int, int]) -> Iterator[Glyph]:
    left, right, bottom, top, x, y = (ctypes.c_double() for _ in range(6))
    loose, matrix = raw.FS_RECTF(), raw.FS_MATRIX()
    styles: dict[int, tuple[complex, float, int, bool]] = {}
    for index in range(raw.FPDFText_CountChars(text)):
        handle = raw.FPDFText_GetTextObject(text, index)
        item = items.get(address(handle))
        if item is None or raw.FPDFText_IsGenerated(text, index):
            continue
        if item not in styles:
            raw.FPDFText_GetMatrix(text, index, matrix)
            points = raw.FPDFText_GetFontSize(text, index)
            forward, up = frame.step(matrix.a, matrix.b) * points, frame.step(matrix.c, matrix.d) * points
            forward /= abs(forward) or 1
            face, size = raw.FPDFTextObj_GetFont(handle), abs((up * forward.conjugate()).imag)
            styles[item] = forward, size, address(face), raw.FPDFFont_GetIsEmbedded(face) == 1
        forward, size, font, embedded = styles[item]
        if not (forward and size):
            continue
        raw.FPDFText_GetCharBox(text, index, left, right, bottom, top)
        raw.FPDFText_GetLooseCharBox(text, index, loose)
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        low, high = frame.point(left.value, bottom.value), frame.point(right.value, top.value)
        a, b = frame.point(loose.left, loose.bottom), frame.point(loose.right, loose.top)
        origin, ink = frame.point(x.value, y.value), (low + high) / 2
        # The loose box is as long as the advance, but its height is whatever the font claims.
        along = (((a + b) / 2 - origin) / forward).real
        is_square = max(abs(forward.real), abs(forward.imag)) > SQUARE
        advance = abs(((b - a) / forward).real) if is_square else 2 * abs(along)
        centre = origin + complex(along, -MIDDLE * size) * forward
        blank = min(abs((high - low).real), abs((high - low).imag)) < THINNEST_INK
        if not blank and abs(centre - ink) > size:  # replacement text (ActualText) has a box, but no origin
            centre = ink
        yield Glyph(
            _character(text, index),
            _box(low, high),
            centre,
            forward,
            advance,
            size,
            item,
            font,
            embedded,
            blank,
        )


def _character(text: Any, index: int) -> str:
    code = raw.FPDFText_GetUnicode(text, index)
    if code == 2 and raw.FPDFText_IsHyphen(text, index):  # PDFium's mark for a hyphen at a line's end
        return "-"
    if not 0 < code < 0x110000 or (code < 0x20 and chr(code) not in "\t\n\r"):
        return "\ufffd"
    char = chr(code).translate(_MEANT).replace("\xad", "-")
    return unicodedata.normalize("NFKC", char) if _TWINS.match(char) else char


def _box(a: complex, b: complex) -> Box:
    x0, x1 = sorted((round(a.real), round(b.real)))
    y0, y1 = sorted((round(a.imag), round(b.imag)))
    return Box(x0, y0, max(x1, x0 + 1), max(y1, y0 + 1))


def _absorb(high: Glyph, low: Glyph) -> None:
    """Make one character of a surrogate pair, whose halves a font may give a cell each."""
    high.text = (high.text + low.text).encode("utf-16", "surrogatepass").decode("utf-16")
    high.advance += abs(((low.centre - high.centre) / high.right).real)
    high.box, high.centre = Box.around([high.box, low.box]), (high.centre + low.centre) / 2


def _mend_sizes(glyphs: list[Glyph]) -> None:
    largest: dict[int, float] = {}
    for glyph in glyphs:
        if not glyph.blank:
            ink = max(glyph.box.width, glyph.box.height) / glyph.size
            largest[glyph.font] = max(largest.get(glyph.font, 0), ink)
    for glyph in glyphs:
        if not BELIEVABLE_INK[0] < (ink := largest.get(glyph.font, 1)) < BELIEVABLE_INK[1]:
            glyph.size *= ink
            x0, y0, x1, y1 = glyph.box
            glyph.centre = complex(x0 + x1, y0 + y1) / 2
