import shutil
import subprocess
from unittest.mock import Mock

import numpy as np
import pikepdf
import pytest
from PIL import Image, ImageOps

from kanjidesk.core.errors import InputError
from kanjidesk.formats.export import export, notes
from kanjidesk.formats.images import open_document
from tests.formats import made

LINES = [
    "吾輩は猫である。名前はまだ無い。どこで生れたかとんと見当がつかぬ。何でも薄暗い",
    "じめじめした所でニャーニャー泣いていた事だけは記憶している、ここで始めて人間と",
    'いう<&"𠮟(る)\\ものを見た。PDF and OCR',
]
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler is not installed")


def pdftotext(path):
    done = subprocess.run(["pdftotext", "-enc", "UTF-8", path, "-"], capture_output=True, check=True)
    assert done.stderr == b""
    return [line for line in done.stdout.decode().replace("\f", "\n").splitlines() if line]


def lettered(source, vertical=False, angle=0.0, pitch=made.EM, lines=LINES):
    turn = np.exp(1j * np.radians(angle))
    starts = [700 - 70 * row - 780j if vertical else -780 - 700j + 70j * row for row in range(len(lines))]
    starts = [900 + 900j + start * turn for start in starts]
    rows = [
        made.line(text, at.real, at.imag, vertical, pitch, angle)
        for text, at in zip(lines, starts, strict=True)
    ]
    return made.page(source, [made.block(rows, "vertical" if vertical else "horizontal")], angle=angle)


def assert_text_on_ink(path, page):
    text, centres = made.pdfium_chars(path)
    assert text.splitlines() == page.text.splitlines()
    units = np.frombuffer(text.encode("utf-16-le"), "<u2")  # PDFium counts 𠮟 as two
    found = np.array(centres)[(units > ord(" ")) & ((units < 0xDC00) | (units > 0xDFFF))]
    boxes = [char.box for row in page.blocks[0].lines for char in row.chars if char.text != " "]
    wanted = np.array(boxes).reshape(-1, 2, 2).mean(axis=1)
    assert np.abs(found * (page.width, page.height) - wanted).max() < 4


def drawn(path, index=0):
    with open_document(path) as document:
        return document.load(index)


@pytest.fixture(scope="module")
def blank(tmp_path_factory):
    path = tmp_path_factory.mktemp("pdf") / "blank.png"
    Image.new("1", (1800, 1800), 1).save(path, dpi=(200, 200))
    return path


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.pdf"


SETTINGS = [(vertical, angle) for vertical in (False, True) for angle in (0, 0.3, 2, -2, 90, 181, 270)]


@pytest.mark.parametrize(("vertical", "angle"), SETTINGS)
def test_pdfium_finds_each_character_on_its_ink_and_in_order(blank, out, vertical, angle):
    page = lettered(blank, vertical, angle)
    export([page], "pdf", out)
    assert_text_on_ink(out, page)


@needs_poppler
@pytest.mark.parametrize(("vertical", "angle"), SETTINGS)
def test_pdftotext_finds_the_lines_in_order_without_added_spaces(blank, out, vertical, angle):
    export([lettered(blank, vertical, angle)], "pdf", out)
    assert pdftotext(out) == LINES


@needs_poppler
@pytest.mark.parametrize("vertical", [False, True])
def test_columns_and_tiers_are_not_interleaved(blank, out, vertical):
    def start(column, row):
        return (1500 - 70 * row, 100 + 720 * column) if vertical else (100 + 720 * column, 100 + 70 * row)

    texts = [[f"{column}段の{row}行目です。" + "文" * 7 for row in range(6)] for column in range(2)]
    blocks = [
        made.block(
            [made.line(text, *start(column, row), vertical) for row, text in enumerate(texts[column])],
            "vertical" if vertical else "horizontal",
        )
        for column in range(2)
    ]
    export([made.page(blank, blocks)], "pdf", out)
    assert pdftotext(out) == made.pdfium_chars(out)[0].splitlines() == texts[0] + texts[1]


@needs_poppler
@pytest.mark.parametrize("vertical", [False, True])
def test_letter_spacing_adds_no_spaces(blank, out, vertical):
    lines = ["目次と索引", "第一章の始め"]
    export([lettered(blank, vertical, pitch=130, lines=lines)], "pdf", out)
    assert pdftotext(out) == made.pdfium_chars(out)[0].splitlines() == lines


@pytest.mark.parametrize(("vertical", "pitch"), [(False, 40), (True, 40), (True, 90), (False, 90)])
def test_every_viewer_gives_a_line_for_each_row_or_column(blank, out, vertical, pitch):
    lines = ["開館時間は、九時。", "一二の本", "PDF and OCR"]
    export([lettered(blank, vertical, pitch=pitch, lines=lines)], "pdf", out)
    for viewer, found in made.extracted(out).items():
        assert found == lines, viewer


def test_columns_of_one_character_keep_their_order(blank, out):
    lines = ["記", "一", "本文の行", "る。", "次の行"]
    export([lettered(blank, True, lines=lines)], "pdf", out)
    assert made.pdfium_chars(out)[0].split() == lines


@pytest.mark.parametrize(
    ("name", "mode"),
    [("a.png", "1"), ("a.png", "L"), ("a.png", "P"), ("a.tif", "RGB"), ("a.jp2", "RGB"), ("a.jpg", "CMYK")],
)
def test_the_scan_keeps_its_pixels_and_its_size(tmp_path, out, name, mode):
    source = tmp_path / name
    made.picture().convert(mode).save(source, dpi=(200, 200))
    before = drawn(source)
    export([made.page(source, [made.block([made.line("日本", 60, 50)])], made.picture().size)], "pdf", out)
    assert drawn(out).size == pytest.approx(before.size, abs=0.01)
    # PDFium's black ink is a press's, not pure black.
    assert made.difference(drawn(out).image, before.image) <= (3 if mode == "CMYK" else 0)
    with pikepdf.open(out) as written:
        assert written.check_pdf_syntax() == []


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_jpeg_goes_in_byte_for_byte_and_stands_upright(tmp_path, out, orientation):
    source, exif = tmp_path / "a.jpg", Image.Exif()
    exif[0x0112] = orientation
    made.picture().save(source, exif=exif)
    with Image.open(source) as stored:
        upright = ImageOps.exif_transpose(stored)
    export([made.page(source, [], upright.size)], "pdf", out)
    assert source.read_bytes() in out.read_bytes()
    assert made.difference(drawn(out).image, upright) < 0.1


def test_a_jpeg_goes_in_with_the_end_marker_that_it_lacked(tmp_path, out):
    made.picture().save(source := tmp_path / "a.jpg", progressive=True)
    source.write_bytes((whole := source.read_bytes())[:-2])
    export([made.page(source, [], made.picture().size)], "pdf", out)
    assert whole in out.read_bytes()


@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
def test_a_turned_and_cropped_pdf_page_is_kept_and_the_text_follows_it(blank, tmp_path, out, rotate):
    source = tmp_path / "scan.pdf"
    made.picture().resize((900, 800)).save(source, resolution=100)
    made.edit_pdf(
        source, lambda pdf: pdf.pages[0].obj.update({"/Rotate": rotate, "/CropBox": [72, 36, 612, 576]})
    )
    page = lettered(source, vertical=True)
    export([page], "pdf", out)
    assert_text_on_ink(out, page)
    assert made.difference(drawn(out).image, drawn(source).image) == 0


def test_an_earlier_text_layer_is_replaced(blank, tmp_path, out):
    first = tmp_path / "first.pdf"
    export([lettered(blank)], "pdf", first)
    export([lettered(first, lines=["新しい本文"])], "pdf", out)
    for viewer, found in made.extracted(out).items():
        assert found == ["新しい本文"], viewer
    assert out.read_bytes().count(b"/ToUnicode") == 1
    export([made.page(first, [])], "pdf", out)
    assert made.pdfium_chars(out)[0].splitlines() == LINES, "with nothing read, it is better than none"


def test_pages_of_many_sources_keep_their_order(blank, tmp_path, out):
    book = tmp_path / "book.pdf"
    made.picture().save(book, save_all=True, append_images=[made.picture("二枚目")])
    order = [(book, 2), (blank, 1), (book, 1), (book, 1), (blank, 1)]
    pages = [
        made.page(source, [made.block([made.line(f"第{place}頁", 100, 100)])], number=number)
        for place, (source, number) in enumerate(order)
    ]
    export(iter(pages), "pdf", out)
    for place, (source, number) in enumerate(order):
        assert made.pdfium_chars(out, place)[0] == f"第{place}頁"
        assert drawn(out, place).size == pytest.approx(drawn(source, number - 1).size)


def test_a_page_that_cannot_be_copied_is_drawn_instead(tmp_path, out, monkeypatch):
    source = tmp_path / "scan.pdf"
    made.picture().save(source)
    monkeypatch.setattr(pikepdf, "open", Mock(side_effect=pikepdf.PdfError))
    assert export([lettered(source, lines=["本文"])], "pdf", out) == [f"{out}: {notes.REDRAWN}"]
    assert made.pdfium_chars(out)[0] == "本文"
    assert made.difference(drawn(out).image, drawn(source).image) == 0


def test_the_same_pages_give_the_same_bytes(blank, tmp_path, out):
    export([lettered(blank)], "pdf", out)
    export([lettered(blank)], "pdf", tmp_path / "again.pdf")
    assert out.read_bytes() == (tmp_path / "again.pdf").read_bytes()


def test_a_source_that_has_gone_is_named(tmp_path, out):
    with pytest.raises(InputError, match=r"gone\.png: no such file"):
        export([lettered(tmp_path / "gone.png")], "pdf", out)
    assert list(tmp_path.iterdir()) == []
