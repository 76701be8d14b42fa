"""Pictures, pages and PDFs that the tests make, with no help from the reader."""

import math
import shutil
import subprocess
from contextlib import closing
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pikepdf
import pypdfium2
from fontTools import subset
from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw, ImageFont

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.fonts import SANS
from kanjidesk.formats.export.pdf.font import unicode_map
from kanjidesk.page.model import Block, Box, Char, Line, Page

TEXT = "日本語の文章を読みます"
EM = 40
CASES = Path(__file__).parents[1] / "cases" / "files"


@cache
def _picture(text):
    image = Image.new("L", (EM * len(text) + 80, 120), "white")
    ImageDraw.Draw(image).text((40, 20), text, font=ImageFont.truetype(SANS, EM))
    return image


def picture(text=TEXT):
    """One line of black text, off centre so that any flip shows."""
    return _picture(text).copy()


def difference(a, b):
    """The mean difference in grey levels. A blank page differs from ``picture()`` by about 15."""
    a, b = np.asarray(a, float), np.asarray(b, float)
    assert a.shape == b.shape
    return np.abs(a - b).mean()


def line(text, x, y, vertical=False, pitch=EM, angle=0.0, **fields):
    """A line whose first character is centred on (x, y), in an image that must be turned by ``angle``."""
    heading = math.radians(angle + 90 * vertical)
    chars = []
    for place, char in enumerate(text):
        cx, cy = round(x + place * pitch * math.cos(heading)), round(y + place * pitch * math.sin(heading))
        half = 6 if char in "、。" else 17
        candidates = (Candidate(char, 0.875), Candidate("〆", 0.125))
        chars.append(Char(char, Box(cx - half, cy - half, cx + half, cy + half), 0.875, candidates))
    return Line(tuple(chars), Box.around([char.box for char in chars]), **fields)


def block(lines, direction="horizontal", kind="text"):
    return Block(kind, direction, Box.around([item.box for item in lines]), tuple(lines))


def page(source, blocks, size=(1800, 1800), number=1, angle=0.0):
    return Page(str(source), number, *size, tuple(blocks), angle)


def awkward_page():
    """Spaces at the ends of a line and alone on one, and a correction of several code points."""
    spaced = line(" 字  あ ", 100, 100)
    last = replace(spaced.chars[1], text="葛\U000e0100城", candidates=(Candidate("株式会社", 0.1),))
    return page("a.png", [block([replace(spaced, chars=(*spaced.chars, last)), line(" ", 9, 9)])])


def typed_pdf(path, content, size=(300, 100), japanese=False):
    """A born-digital page whose font /F is not embedded."""
    font = {"/Type": pikepdf.Name.Font, "/Subtype": pikepdf.Name.Type1, "/BaseFont": pikepdf.Name.Helvetica}
    if japanese:
        font = pikepdf.Object.parse(
            b"""<< /Type /Font /Subtype /Type0 /BaseFont /MS-Gothic /Encoding /UniJIS-UCS2-H
            /DescendantFonts [<< /Type /Font /Subtype /CIDFontType2 /BaseFont /MS-Gothic
            /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >>
            /FontDescriptor << /Type /FontDescriptor /FontName /MS-Gothic /Flags 4 /StemV 80
            /FontBBox [0 -120 1000 880] /ItalicAngle 0 /Ascent 880 /Descent -120 >> >>] >>"""
        )
    with pikepdf.new() as pdf:
        sheet = pdf.add_blank_page(page_size=(100, 100)).obj
        sheet.MediaBox = [0, 0, *size]
        sheet.Resources = pikepdf.Dictionary({"/Font": {"/F": font}})
        sheet.Contents = pdf.make_stream(content.encode())
        pdf.save(path)
    return path


@cache
def _font_program(chars):
    """The bundled font cut down to these characters, and the code of each."""
    font, cutter = TTFont(SANS), subset.Subsetter(subset.Options(layout_features=[], hinting=False))
    cutter.populate(text=chars)
    cutter.subset(font)
    codes = {chr(point): int(name.removeprefix("cid")) for point, name in font.getBestCmap().items()}
    return font["CFF "].compile(font), codes


class Typist:
    """Sets text in an embedded font /F, which says that each character in ``lies`` is another."""

    def __init__(self, chars, lies=None):
        self._program, self._codes = _font_program("".join(sorted(set(chars))))
        self._lies = lies or {}

    def string(self, text):
        return "<" + "".join(f"{self._codes[char]:04X}" for char in text) + ">"

    def row(self, text, x, y, size=12):
        return f"BT /F {size} Tf {x} {y} Td {self.string(text)} Tj ET "

    def column(self, text, x, y, size=12):
        """Each character by itself, as word processors set a column."""
        return "".join(self.row(char, x, y - size * place, size) for place, char in enumerate(text))

    def save(self, path, content, size=(300, 100), change=lambda pdf: None):
        pairs = "".join(
            f"1 beginbfchar <{code:04X}> <{self._lies.get(char, char).encode('utf-16-be').hex()}> endbfchar\n"
            for char, code in self._codes.items()
        )

        def embed(pdf):
            font = pdf.pages[0].Resources.Font.F
            face = font.DescendantFonts[0]
            font.Encoding, face.CIDSystemInfo.Ordering = pikepdf.Name("/Identity-H"), "Identity"
            font.ToUnicode, face.Subtype = pdf.make_stream(unicode_map(pairs, 4)), pikepdf.Name.CIDFontType0
            face.FontDescriptor.FontFile3 = pdf.make_stream(self._program, Subtype=pikepdf.Name.CIDFontType0C)
            change(pdf)

        edit_pdf(typed_pdf(path, content, size, japanese=True), embed)
        return path


def extracted(path):
    """The lines of text that PDFium gives, and Poppler and MuPDF if they are installed."""
    commands = [["pdftotext", "-enc", "UTF-8", path, "-"], ["mutool", "draw", "-q", "-F", "txt", path]]
    texts = {
        command[0]: subprocess.run(command, capture_output=True, check=True).stdout.decode()
        for command in commands
        if shutil.which(command[0])
    }
    with closing(pypdfium2.PdfDocument(path)) as pdf:
        texts["PDFium"] = "\n".join(sheet.get_textpage().get_text_range() for sheet in pdf)
    return {name: [row.strip() for row in text.splitlines() if row.strip()] for name, text in texts.items()}


def edit_pdf(path, change, **saving):
    with pikepdf.open(path, allow_overwriting_input=True) as pdf:
        change(pdf)
        pdf.save(path, **saving)


def pdfium_chars(path, index=0):
    """The text that PDFium extracts, and the centre of each character as a fraction of the page as shown."""
    with closing(pypdfium2.PdfDocument(path)) as pdf:
        sheet = pdf[index]
        text = sheet.get_textpage()
        shown = pypdfium2.PdfPosConv(sheet, (0, 0, 10_000, 10_000, 0))
        boxes = np.array([text.get_charbox(place) for place in range(text.count_chars())]).reshape(-1, 2, 2)
        centres = [np.array(shown.to_bitmap(*centre)) / 10_000 for centre in boxes.mean(axis=1)]
        return text.get_text_range(), centres
