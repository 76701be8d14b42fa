from dataclasses import replace
from html import escape

import docx
import openpyxl
import pytest
from docx.oxml.ns import qn
from markdown_it import MarkdownIt

from kanjidesk.formats.export import export, notes
from kanjidesk.page.model import Ruby
from tests.formats import made

MARKUP = [
    "# 見出し #",
    "1. 一",
    "2) 二",
    "- 点",
    "+ 点",
    "---",
    "> 引用",
    "*強* _調_ `符` ~~消~~",
    "[a](b) ![c](d)",
]
MARKUP += ["<b>太</b> &amp; a|b \\", "=1+1", "#N/A", "007", "@SUM(A1)", "[a]: b", "```"]


def text(content, y=100, vertical=False, role="body", **fields):
    line = made.line(content, 100, y, vertical, **fields)
    return replace(made.block([line], "vertical" if vertical else "horizontal"), role=role)


def table(cells):
    lines = [made.line(content, 100, 100, cell=cell, span=span) for content, cell, span in cells]
    return made.block(lines, kind="table")


MERGED = table(
    [("区分", (0, 0), (2, 1)), ("料金", (0, 1), (1, 2)), ("大人", (1, 1), (1, 1)), ("子供", (1, 2), (1, 1))]
)
READ = text("漢字を読む。", ruby=(Ruby(0, 2, "かん<じ"),))


def written(tmp_path, format, *pages, ruby=True):
    path = tmp_path / f"out.{format}"
    pages = [made.page("a.pdf", blocks, number=number) for number, blocks in enumerate(pages, 1)]
    return path, [note.removeprefix(f"{path}: ") for note in export(pages, format, path, ruby=ruby)]


def rendered(tmp_path, *pages):
    path, _ = written(tmp_path, "markdown", *pages)
    return MarkdownIt().enable(["table", "strikethrough"]).render(path.read_text("utf-8")).replace("\n", "")


@pytest.mark.parametrize("content", MARKUP)
def test_text_that_looks_like_markdown_stays_text(tmp_path, content):
    page = [text(content, role="heading"), table([(content, (0, 0), (1, 1))]), text(content)]
    html, content = rendered(tmp_path, page), escape(content)
    assert (
        html == f"<h3>{content}</h3><table><thead><tr><th>{content}</th></tr></thead></table><p>{content}</p>"
    )


def test_markdown_has_ruby_and_whole_rows(tmp_path):
    html = rendered(tmp_path, [READ, MERGED])
    assert "<p><ruby>漢字<rt>かん&lt;じ</rt></ruby>を読む。</p>" in html
    assert "<tr><td></td><td>大人</td><td>子供</td></tr>" in html


def test_word_has_headings_merged_cells_ruby_and_a_section_for_each_direction(tmp_path):
    pages = (
        [text("案内\x01", role="heading"), READ, MERGED],
        [text("縦に書く。", vertical=True)],
        [text("横。")],
    )
    document = docx.Document(written(tmp_path, "docx", *pages)[0])
    assert (document.paragraphs[0].style.name, document.paragraphs[0].text) == ("Heading 3", "案内\ufffd")
    rows = [[cell.text for cell in row.cells] for row in document.tables[0].rows]
    assert rows == [["区分", "料金", "料金"], ["区分", "大人", "子供"]]
    assert document.element.xpath("//w:ruby/*/w:r/w:t/text()") == ["かん<じ", "漢字"]
    directions = [section._sectPr.find(qn("w:textDirection")) for section in document.sections]
    assert [item is not None and item.get(qn("w:val")) for item in directions] == [False, "tbRl", False]
    for style in ("Body Text", "Heading 1"):  # under any other name LibreOffice may overprint the last page
        assert document.styles[style].element.rPr.rFonts.get(qn("w:eastAsia")) == "ＭＳ 明朝"


def test_a_table_too_wide_for_word_goes_on_in_another(tmp_path):
    wide = table([(str(column), (0, column), (1, 1)) for column in range(70)])
    tables = docx.Document(written(tmp_path, "docx", [wide])[0]).tables
    assert [[cell.text for cell in each.rows[0].cells] for each in tables][1] == list(map(str, range(63, 70)))


def test_excel_has_a_sheet_for_each_table_and_every_cell_is_text(tmp_path):
    risky = table([(content, (row, 0), (1, 1)) for row, content in enumerate(MARKUP)])
    path, said = written(tmp_path, "xlsx", [MERGED, READ], [risky, MERGED])
    book = openpyxl.load_workbook(path)
    assert (book.sheetnames, said) == (["p1-1", "p2-1", "p2-2"], [notes.ONLY_TABLES])
    assert set(map(str, book["p1-1"].merged_cells.ranges)) == {"A1:A2", "B1:C1"}
    assert [(cell.value, cell.data_type) for cell in book["p2-1"]["A"]] == [(each, "s") for each in MARKUP]


def test_sheets_are_numbered_on_through_a_folder_of_pictures(tmp_path):
    pages = [made.page(f"{n}.png", [MERGED] * count) for n, count in enumerate((1, 0, 2))]
    export(pages, "xlsx", tmp_path / "out.xlsx")
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").sheetnames == ["p1-1", "p3-1", "p3-2"]


def test_columns_and_rows_make_room_for_long_cells(tmp_path):
    uneven = table([("1", (0, 0), (1, 1)), ("長い文。" * 20, (0, 1), (1, 1)), ("2", (1, 0), (1, 1))])
    narrow, wide = docx.Document(written(tmp_path, "docx", [uneven])[0]).tables[0].columns
    rows = openpyxl.load_workbook(written(tmp_path, "xlsx", [uneven])[0]).active.row_dimensions
    assert wide.width > 5 * narrow.width and rows[1].height == 3 * rows[2].height


def test_a_cell_is_not_merged_over_another(tmp_path):
    clash = table([("甲", (0, 0), (1, 2)), ("乙", (0, 1), (1, 1))])
    assert list(openpyxl.load_workbook(written(tmp_path, "xlsx", [clash])[0]).active.values) == [("甲", "乙")]


def test_without_a_table_excel_gets_the_text(tmp_path):
    path, said = written(tmp_path, "xlsx", [READ], ruby=False)
    assert (list(openpyxl.load_workbook(path).active.values), said) == (
        [("漢字を読む。",)],
        [notes.NO_TABLES],
    )


@pytest.mark.parametrize("format", ["docx", "xlsx"])
def test_the_same_pages_give_the_same_bytes_at_any_time(tmp_path, format, monkeypatch):
    first = written(tmp_path, format, [READ, MERGED], [])[0].read_bytes()
    monkeypatch.setattr("time.time", lambda: 1e9)
    assert written(tmp_path, format, [READ, MERGED], [])[0].read_bytes() == first
