"""A Word document on A4: paragraphs, headings, tables and ruby, in a section for each direction."""

import io
from collections.abc import Iterable
from itertools import groupby
from typing import Any, BinaryIO
from xml.sax.saxutils import escape

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.section import Section
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph as WordParagraph

from kanjidesk.formats.export.office import column_widths, write_undated
from kanjidesk.formats.paragraphs import Paragraph, Span, Table, flow
from kanjidesk.formats.unicode import xml_text
from kanjidesk.page.model import Page

_FONTS = {"ascii": "Times New Roman", "hAnsi": "Times New Roman", "eastAsia": "ＭＳ 明朝"}
"""LibreOffice knows ＭＳ 明朝 by this name alone, and puts a Mincho in its place. For a font that it does not
know it may take one with no vertical metrics, whose glyphs then get no width in a PDF once they have stood in
a column, so that later rows are overprinted."""
_BODY = "Body Text"
_POINTS = {
    "Normal": 10.5,
    _BODY: 10.5,
    "Heading 1": 16,
    "Heading 2": 13,
    "Heading 3": 11,
    "Caption": 9,
    "Header": 8,
}
_ROLES = {"body": _BODY, "caption": "Caption", "label": "Normal", "margin": "Header"}
_A4, _MARGIN = (Mm(210), Mm(297)), Mm(25)
_MOST_COLUMNS = 63  # Word refuses a wider table


def write(pages: Iterable[Page], file: BinaryIO, ruby: bool) -> None:
    document = _blank()
    # Looking a style up by its name takes longer than all else that a paragraph needs.
    styles = {name: document.styles[name].style_id for name in _POINTS}
    _set_up(document.sections[0], vertical=False)
    for place, (vertical, parts) in enumerate(groupby(flow(pages, ruby), lambda part: part.vertical)):
        _set_up(document.add_section() if place else document.sections[0], vertical)
        for part in parts:
            if isinstance(part, Paragraph):
                style = f"Heading {part.level}" if part.level else _ROLES[part.role]
                paragraph = document.add_paragraph()
                paragraph._p.style = styles[style]
                _fill(paragraph, part.spans, style)
            else:
                _add_table(document, part)
    package = io.BytesIO()
    document.save(package)
    write_undated(package, file)


def _element(tag: str, attributes: str = "", content: str = "") -> Any:
    return parse_xml(f"<w:{tag} {nsdecls('w')} {attributes}>{content}</w:{tag}>")


def _blank() -> Document:
    """The library's template, made Japanese and rid of its author and its blue."""
    document = docx.Document()
    properties = document.core_properties
    properties.author, properties.comments, properties.language = "", "", "ja-JP"
    for language in document.styles.element.iter(qn("w:lang")):
        language.set(qn("w:eastAsia"), "ja-JP")
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")
    for name, points in _POINTS.items():
        style = document.styles[name]
        style.font.size, style.font.color.rgb = Pt(points), RGBColor(0, 0, 0)
        fonts = style.element.rPr.get_or_add_rFonts()
        fonts.attrib.clear()
        fonts.attrib.update({qn(f"w:{script}"): font for script, font in _FONTS.items()})
    document.styles["Normal"].paragraph_format.space_after = Pt(0)
    document.styles[_BODY].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.JUSTIFY
    return document


def _set_up(section: Section, vertical: bool) -> None:
    section.orientation = WD_ORIENT.LANDSCAPE if vertical else WD_ORIENT.PORTRAIT
    section.page_width, section.page_height = _A4[::-1] if vertical else _A4
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = _MARGIN
    properties = section._sectPr
    properties.remove_all("w:textDirection")  # a new section is a copy of the last
    if vertical:
        properties.insert_element_before(_element("textDirection", 'w:val="tbRl"'), "w:docGrid")


def _add_table(document: Document, table: Table) -> None:
    """A table that is too wide goes on in another."""
    rows, columns = table.shape
    for first in range(0, columns, _MOST_COLUMNS):
        width = min(columns - first, _MOST_COLUMNS)
        grid = document.add_table(rows, width, "Table Grid")
        places = [row.cells for row in grid.rows]
        shares = column_widths(table)[first : first + width]
        for place, (column, share) in enumerate(zip(grid.columns, shares, strict=True)):
            column.width = Mm((_A4[0].mm - 2 * _MARGIN.mm) * share / sum(shares))
            for row in places:
                row[place].width = column.width
        for cell in table.cells:
            if 0 <= (left := cell.column - first) < width:
                target = places[cell.row][left]
                if cell.rows * cell.columns > 1:
                    target = target.merge(
                        places[cell.row + cell.rows - 1][min(left + cell.columns, width) - 1]
                    )
                _fill(target.paragraphs[0], cell.spans, "Normal")
        document.add_paragraph()  # or Word would join the next table to this one


def _fill(paragraph: WordParagraph, spans: Iterable[Span], style: str) -> None:
    base = round(2 * _POINTS[style])  # half-points
    for span in spans:
        content = _text(span.text)
        if span.ruby:
            content = (
                f'<w:ruby><w:rubyPr><w:rubyAlign w:val="distributeSpace"/><w:hps w:val="{base // 2}"/>'
                f'<w:hpsRaise w:val="{base - 2}"/><w:hpsBaseText w:val="{base}"/><w:lid w:val="ja-JP"/>'
                f'</w:rubyPr><w:rt><w:r><w:rPr><w:sz w:val="{base // 2}"/></w:rPr>{_text(span.ruby)}</w:r>'
                f"</w:rt><w:rubyBase><w:r>{content}</w:r></w:rubyBase></w:ruby>"
            )
        # Without the hint, Word takes ○, … and ― from a Latin font, and lays them on their side in a column.
        paragraph._p.append(_element("r", content=f'<w:rPr><w:rFonts w:hint="eastAsia"/></w:rPr>{content}'))


def _text(text: str) -> str:
    return f'<w:t xml:space="preserve">{escape(xml_text(text))}</w:t>'
