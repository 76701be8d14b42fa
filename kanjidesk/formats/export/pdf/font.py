"""The font of the invisible text: plain rectangles, with a code for each character on a page.

A code of its own lets each character advance exactly to the next. So a line is one string with no gaps,
in which no viewer can see a space.
"""

import io
import struct
from functools import cache
from itertools import product
from typing import NamedTuple

import pikepdf
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from pikepdf import Dictionary, Name

EM = 1000
ASCENT, DESCENT = 880, -120
_NAME = "KanjideskInvisible"
_LENGTHS = range(125, 1501, 125)
"""Rectangles come in these lengths, so that a viewer which outlines glyphs outlines the ink."""
_ADVANCES = range(200, 4001, 200)
"""And with these advances. MuPDF 1.21 takes them from the font program, and sees a space in 0.15 em more."""
_CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <{first}> <{last}> endcodespacerange
{sections}endcmap CMapName currentdict /CMap defineresource pop end end"""
_CMAP_SECTION = 100  # the most entries that one section may have


class Cell(NamedTuple):
    """A character, the length of its ink and the distance to the next, in thousandths of the font size."""

    text: str
    length: int
    advance: int


def descriptor(pdf: pikepdf.Pdf) -> pikepdf.Object:
    return pdf.make_indirect(
        Dictionary(
            Type=Name.FontDescriptor,
            FontName=Name(f"/{_NAME}"),
            Flags=4,
            FontBBox=[0, DESCENT, _LENGTHS[-1], ASCENT],
            ItalicAngle=0,
            Ascent=ASCENT,
            Descent=DESCENT,
            CapHeight=ASCENT,
            StemV=80,
            FontFile2=pdf.make_stream(_program(), Length1=len(_program())),
        )
    )


def font(pdf: pikepdf.Pdf, shared: pikepdf.Object, cells: list[Cell]) -> pikepdf.Object:
    """A font in which code n, counted from 1, is the nth cell. ``shared`` is the page's ``descriptor``."""
    glyphs = [
        1 + _nearest(_LENGTHS, cell.length) * len(_ADVANCES) + _nearest(_ADVANCES, cell.advance)
        for cell in cells
    ]
    face = Dictionary(
        Type=Name.Font,
        Subtype=Name.CIDFontType2,
        BaseFont=Name(f"/{_NAME}"),
        CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
        FontDescriptor=shared,
        CIDToGIDMap=pdf.make_stream(struct.pack(f">{len(cells) + 1}H", 0, *glyphs)),
        W=[1, [cell.advance for cell in cells]],
    )
    return pdf.make_indirect(
        Dictionary(
            Type=Name.Font,
            Subtype=Name.Type0,
            BaseFont=Name(f"/{_NAME}"),
            Encoding=Name("/Identity-H"),
            DescendantFonts=[pdf.make_indirect(face)],
            ToUnicode=pdf.make_stream(_to_unicode(cells)),
        )
    )


def _nearest(steps: range, value: int) -> int:
    return min(max(round((value - steps.start) / steps.step), 0), len(steps) - 1)


def _to_unicode(cells: list[Cell]) -> bytes:
    pairs = [f"<{code:04X}> <{cell.text.encode('utf-16-be').hex()}>\n" for code, cell in enumerate(cells, 1)]
    sections = (pairs[start : start + _CMAP_SECTION] for start in range(0, len(pairs), _CMAP_SECTION))
    return unicode_map(
        "".join(f"{len(part)} beginbfchar\n{''.join(part)}endbfchar\n" for part in sections), 4
    )


def unicode_map(sections: str, digits: int) -> bytes:
    """A font's ToUnicode, for codes of this many hexadecimal digits."""
    return _CMAP.format(first="0" * digits, last="F" * digits, sections=sections).encode()


@cache
def _program() -> bytes:
    shapes = [(EM, EM), *product(_LENGTHS, _ADVANCES)]
    glyphs: dict[str, object] = {}
    for width, _ in shapes:
        pen = TTGlyphPen(None)
        pen.moveTo((0, DESCENT))
        for corner in ((0, ASCENT), (width, ASCENT), (width, DESCENT)):
            pen.lineTo(corner)
        pen.closePath()
        glyphs[f"box{len(glyphs)}" if glyphs else ".notdef"] = pen.glyph()
    builder = FontBuilder(EM)
    builder.updateHead(created=0, modified=0)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (shape[1], 0) for name, shape in zip(glyphs, shapes, strict=True)})
    builder.setupHorizontalHeader(ascent=ASCENT, descent=DESCENT)
    builder.setupNameTable({"familyName": _NAME, "styleName": "Regular", "psName": _NAME})
    builder.setupPost(keepGlyphNames=False)
    program = io.BytesIO()
    builder.save(program)
    return program.getvalue()
