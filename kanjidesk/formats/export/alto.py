"""ALTO 4.3, with a Glyph for each character and its other candidates as Variants."""

import shutil
from collections.abc import Iterable
from itertools import groupby
from tempfile import TemporaryFile
from typing import BinaryIO
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from kanjidesk.core.version import __version__
from kanjidesk.formats.export.word_spans import Word, words
from kanjidesk.formats.unicode import xml_text
from kanjidesk.page.model import Block, Box, Line, Page

_HEAD = b"""<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
 xsi:schemaLocation="http://www.loc.gov/standards/alto/ns-v4# http://www.loc.gov/alto/v4/alto-4-3.xsd"
 SCHEMAVERSION="4.3">
"""
_LONGEST_VARIANT = 3  # characters, by the schema


def write(pages: Iterable[Page], file: BinaryIO, ruby: bool) -> None:
    # The sources are listed before the pages, so the pages wait on disk.
    sources: dict[str, str] = {}
    with TemporaryFile() as layout:
        for place, page in enumerate(pages, 1):
            sources[f"page_{place}"] = page.source
            layout.write(_serialised(_page(page, f"page_{place}", ruby)))
        file.write(_HEAD + _serialised(_description(sources)) + b"<Layout>\n")
        layout.seek(0)
        shutil.copyfileobj(layout, file)
    file.write(b"</Layout>\n</alto>\n")


def _serialised(element: Element) -> bytes:
    indent(element, " ")
    return xml_text(tostring(element, "unicode")).encode() + b"\n"


def _description(sources: dict[str, str]) -> Element:
    description = Element("Description")
    SubElement(description, "MeasurementUnit").text = "pixel"
    images = SubElement(description, "sourceImageInformation")
    if len(set(sources.values())) == 1:
        SubElement(images, "fileName").text = sources["page_1"]
    else:
        for name, source in sources.items():
            SubElement(images, "fileIdentifier", fileIdentifierLocation=name).text = source
    software = SubElement(SubElement(description, "Processing", ID="kanjidesk"), "processingSoftware")
    SubElement(software, "softwareName").text = "kanjidesk"
    SubElement(software, "softwareVersion").text = __version__
    return description


def _place(box: Box) -> dict[str, str]:
    return {"HPOS": str(box.x0), "VPOS": str(box.y0), "WIDTH": str(box.width), "HEIGHT": str(box.height)}


def _probability(value: float) -> str:
    return f"{min(max(value, 0), 1):.4f}"


def _page(page: Page, name: str, ruby: bool) -> Element:
    size = {"WIDTH": str(page.width), "HEIGHT": str(page.height)}
    element = Element("Page", size, ID=name, PHYSICAL_IMG_NR=str(page.page))
    space = SubElement(element, "PrintSpace", _place(Box(0, 0, page.width, page.height)))
    for place, block in enumerate(page.blocks, 1):
        space.append(_block(block, f"{name}_block_{place}", ruby))
        if turn := round(-page.angle % 360, 2) % 360:
            space[-1].set("ROTATION", f"{turn:g}")
    return element


def _block(block: Block, name: str, ruby: bool) -> Element:
    if block.kind == "figure":
        return Element("Illustration", _place(block.box), ID=name)
    if block.kind == "text":
        return _text_block(block, list(block.lines), block.box, name, ruby)
    table = Element("ComposedBlock", _place(block.box), ID=name, TYPE="table")
    for place, (_, group) in enumerate(groupby(block.lines, lambda line: line.cell), 1):
        lines = list(group)
        box = Box.around([line.box for line in lines])
        table.append(_text_block(block, lines, box, f"{name}_cell_{place}", ruby))
    return table


def _text_block(block: Block, lines: list[Line], box: Box, name: str, ruby: bool) -> Element:
    direction = "ttb" if block.direction == "vertical" else "ltr"
    element = Element("TextBlock", _place(box), ID=name, LANG="ja", BASEDIRECTION=direction)
    for place, line in enumerate(lines, 1):
        row = Element("TextLine", _place(line.box), ID=f"{name}_line_{place}")
        for word in words(line, ruby):
            if word.after_space:
                SubElement(row, "SP")
            row.append(_string(word))
        if len(row):
            element.append(row)
    return element


def _string(word: Word) -> Element:
    string = Element("String", _place(word.box), CONTENT=word.text, WC=_probability(word.confidence))
    if word.ruby:
        SubElement(string, "ALTERNATIVE", PURPOSE="ruby").text = word.ruby
    for char in word.chars:
        # A Glyph holds exactly one code point, but a correction may have several.
        glyphs = [
            SubElement(string, "Glyph", _place(char.box), CONTENT=point, GC=_probability(char.confidence))
            for point in char.text
        ]
        for other in char.candidates:
            if other.text != char.text and len(other.text) <= _LONGEST_VARIANT:
                SubElement(glyphs[0], "Variant", CONTENT=other.text, VC=_probability(other.confidence))
    return string
