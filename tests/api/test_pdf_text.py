"""A PDF's own text: what is taken, what is not believed, and what a searchable copy then yields."""

import io
import random
from dataclasses import replace

import pytest
from pikepdf import Dictionary, Name

import kanjidesk
from kanjidesk.api.pdf_text import known_text
from kanjidesk.formats.export import export, notes
from kanjidesk.formats.export.text import page_text
from kanjidesk.formats.images import open_document
from tests.formats import made
from tests.formats.made import CASES

FIRST, SECOND = "図書館は来月から開館時間を変更します。", "平日は朝九時から夜八時まで利用できます。"
CHARS = FIRST + SECOND + "としょかん12PDFfile二"
TYPIST = made.Typist(CHARS)
ROWS = TYPIST.row(FIRST, 20, 60) + TYPIST.row(SECOND, 20, 35)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "a.pdf"


def known(path):
    with open_document(path) as document:
        scan = document.load(0)
        return known_text(document.own_text(0, scan)), scan


def own_page(path, direction="horizontal"):
    found, scan = known(path)
    return made.page(path, [made.block(found.lines, direction)], scan.picture.shape[1::-1])


def texts(path):
    return [line.text for line in known(path)[0].lines]


def assert_yields_once(page, lines, tmp_path):
    out = tmp_path / "out.pdf"
    assert export([page], "pdf", out) == []
    for viewer, found in made.extracted(out).items():
        assert sorted(found) == sorted(lines), viewer
    with open_document(out) as after:
        assert made.difference(after.load(0).picture, known(page.source)[1].picture) == 0


@pytest.mark.parametrize(
    "name", ["typed", "typed_exact", "typed_name", "english_times", "note_over_coarse_image"]
)
def test_the_characters_are_exact_and_certain(name):
    page = own_page(CASES / f"{name}.pdf")
    assert page.text == (CASES / f"{name}.gt.txt").read_text("utf-8").strip()
    assert {char.confidence for line in page.blocks[0].lines for char in line.chars} == {1}


@pytest.mark.parametrize("name", ["form_filled", "form_no_appearance"])
def test_a_field_is_read_and_not_repeated_in_the_copy(tmp_path, name):
    page = own_page(CASES / f"{name}.pdf")
    assert page.text == (CASES / f"{name}.gt.txt").read_text("utf-8").strip()
    export([page], "pdf", tmp_path / "out.pdf")
    assert made.extracted(tmp_path / "out.pdf") == made.extracted(page.source)


@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
def test_each_box_is_round_its_ink_on_a_turned_and_cropped_page(path, rotate):
    changes = {"/Rotate": rotate, "/CropBox": [10, 20, 280, 90]}
    found, scan = known(TYPIST.save(path, ROWS, change=lambda pdf: pdf.pages[0].obj.update(changes)))
    assert ([line.text for line in found.lines], found.turn, found.complete) == (
        [FIRST, SECOND],
        rotate,
        True,
    )
    left = scan.picture.copy()
    for x0, y0, x1, y1 in (char.box for line in found.lines for char in line.chars):
        assert left[y0:y1, x0:x1].min() < 100 and max(x1 - x0, y1 - y0) <= 50
        left[y0 - 1 : y1 + 1, x0 - 1 : x1 + 1] = 255
    assert left.min() > 100


def test_columns_are_found_with_their_ruby_digits_and_sideways_latin_in_any_order(path):
    steps = [TYPIST.row(char, 60, 280 - 12 * place) for place, char in enumerate(FIRST[:8])]
    steps += [
        TYPIST.column("としょかん", 72, 287, 6),
        TYPIST.column("平日は", 35, 280),
        "q 50 Tz " + TYPIST.row("12", 35, 244) + "Q ",
    ]
    steps += [TYPIST.row("時", 35, 232), f"BT /F 12 Tf 0 -1 1 0 36.5 230 Tm {TYPIST.string('PDF')} Tj ET "]
    random.Random(0).shuffle(steps)
    page = own_page(TYPIST.save(path, "".join(steps), (100, 300)), "vertical")
    assert sorted(page_text(page, ruby=True).split("\n")) == [
        "平日は12時PDF",
        "｜図書館《としょかん》は来月から",
    ]


UNSEEN = {
    "invisible": "3 Tr {}",
    "white": "1 g {}",
    "covered": "{} 1 g 0 0 300 50 re f",
    "clipped": "0 50 300 50 re W n {}",
    "off the page": "1 0 0 1 0 -200 cm {}",
    "in a hidden layer": "/OC /Off BDC {} EMC",
    "hidden under other text": "1 0 0 1 0 25 cm /OC /Off BDC {} EMC",
}


def hide_layer(pdf):
    layer = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="draft"))
    pdf.Root.OCProperties = Dictionary(OCGs=[layer], D=Dictionary(OFF=[layer]))
    pdf.pages[0].Resources.Properties = Dictionary(Off=layer)


@pytest.mark.parametrize("how", UNSEEN)
def test_text_that_cannot_be_seen_is_not_taken(path, how):
    content = TYPIST.row(FIRST, 20, 60) + UNSEEN[how].format(TYPIST.row(SECOND, 20, 35))
    assert texts(TYPIST.save(path, content, change=hide_layer)) == [FIRST]


def test_text_that_is_drawn_twice_for_boldness_is_taken_once(path):
    again = TYPIST.row(FIRST[:5], 20.3, 60.2) + TYPIST.row(FIRST[5:], 80.3, 60.2)
    assert texts(TYPIST.save(path, ROWS + again)) == [FIRST, SECOND]


def test_words_keep_their_spaces_before_a_long_leader(path):
    dots = " -160 ".join(["(.)"] * 40)
    content = f"BT /F 10 Tf 20 50 Td [(Simple) -300 (parsing) {dots} (4)] TJ ET"
    assert texts(made.typed_pdf(path, content)) == ["Simple parsing" + "." * 40 + "4"]


def test_radicals_are_taken_for_the_kanji_that_they_stand_for(path):
    assert texts(made.Typist(CHARS, {"月": "⽉", "日": "⽇", "八": "⼋"}).save(path, ROWS)) == [FIRST, SECOND]


@pytest.mark.parametrize("shift", [7, 0xE000 - 0x3000, -0x2F00, 0x4000])
def test_a_font_with_wrong_codes_is_not_believed(path, shift):
    lies = {char: chr(0x3040 + place + shift) for place, char in enumerate(sorted(set(CHARS)))}
    found, _ = known(made.Typist(CHARS, lies).save(path, ROWS))
    assert (found.lines, found.complete) == ([], False)


def test_single_wrong_codes_are_read_from_their_ink_and_mended_in_the_copy(tmp_path, path):
    page = own_page(made.Typist(CHARS, {"図": "猫", "変": "\ue000"}).save(path, ROWS))
    doubts = [char.text for line in page.blocks[0].lines for char in line.chars if char.confidence < 0.9]
    assert (page.text.split(), doubts) == ([FIRST, SECOND], ["図", "変"])
    assert_yields_once(page, [FIRST, SECOND], tmp_path)


def test_right_text_is_left_alone_and_an_earlier_layer_goes(tmp_path, path):
    page = own_page(TYPIST.save(path, ROWS + "3 Tr " + TYPIST.row("二二", 20, 10)))
    assert_yields_once(page, [FIRST, SECOND], tmp_path)
    assert b"Kanjidesk" not in (tmp_path / "out.pdf").read_bytes()


def corrected(page, change):
    first, second = page.blocks[0].lines
    return replace(
        page, blocks=(replace(page.blocks[0], lines=(replace(first, chars=change(first.chars)), second)),)
    )


def into_a_form(pdf):
    page = pdf.pages[0]
    form = pdf.make_stream(
        page.Contents.read_bytes(), Subtype=Name.Form, BBox=page.MediaBox, Resources=page.Resources
    )
    page.Contents, page.Resources = pdf.make_stream(b"/X Do"), Dictionary(XObject=Dictionary(X=form))


@pytest.mark.parametrize("change", [lambda pdf: None, into_a_form])
@pytest.mark.parametrize(
    "edit", [lambda chars: (replace(chars[0], text="絵"), *chars[1:]), lambda chars: chars[1:]]
)
def test_a_correction_wins_in_the_copy(tmp_path, path, change, edit):
    page = corrected(own_page(TYPIST.save(path, ROWS, change=change)), edit)
    assert_yields_once(page, page.text.split(), tmp_path)


def test_a_correction_in_a_font_that_the_file_lacks_is_noted(tmp_path):
    page = corrected(own_page(CASES / "typed_name.pdf"), lambda chars: chars[1:])
    assert export([page], "pdf", out := tmp_path / "out.pdf") == [f"{out}: {notes.OLD_TEXT}"]
    assert sorted(made.extracted(out)["PDFium"]) == sorted(page.text.split())


@pytest.mark.parametrize("encoding", [Name.WinAnsiEncoding, Name.MacRomanEncoding], ids=str)
def test_a_correction_wins_in_a_latin_font_that_the_file_lacks(tmp_path, path, encoding):
    made.typed_pdf(path, "BT /F 12 Tf 20 60 Td (Invoice 1024) Tj 0 -16 Td (Second line) Tj ET")
    made.edit_pdf(path, lambda pdf: setattr(pdf.pages[0].Resources.Font.F, "Encoding", encoding))
    page = corrected(own_page(path), lambda chars: (*chars[:-1], replace(chars[-1], text="9")))
    assert_yields_once(page, ["Invoice 1029", "Second line"], tmp_path)


def add_picture(pdf):
    picture, jpeg = made.picture(), io.BytesIO()
    picture.save(jpeg, "JPEG", quality=90)
    image = pdf.make_stream(jpeg.getvalue(), Subtype=Name.Image, Filter=Name.DCTDecode, BitsPerComponent=8)
    image.Width, image.Height, image.ColorSpace = *picture.size, Name.DeviceGray
    pdf.pages[0].Resources.XObject = Dictionary(I=image)


@pytest.mark.parametrize(
    ("more", "complete"),
    [
        (
            "0.9 g 10 5 280 20 re f "
            + "".join(f"{x} 5 20 10 re {x} 15 20 10 re S " for x in range(10, 280, 20)),
            True,
        ),
        ("20 10 m 25 20 30 5 35 15 c 38 5 l 45 20 l S", False),
        ("130 0 0 30 10 0 cm /I Do", False),
    ],
    ids=["rules", "handwriting", "picture"],
)
def test_only_rules_leave_nothing_else_to_read(path, more, complete):
    assert known(TYPIST.save(path, ROWS + more, change=add_picture))[0].complete == complete


def test_a_picture_beside_the_text_is_read_and_only_it_gets_a_layer(tmp_path, path):
    (page,) = kanjidesk.read(TYPIST.save(path, ROWS + "130 0 0 30 10 0 cm /I Do", change=add_picture))
    assert page.text.split() == [FIRST, SECOND, made.TEXT]
    assert_yields_once(page, page.text.split(), tmp_path)


def test_wrongly_coded_text_is_read_by_its_looks_and_replaced_in_the_copy(tmp_path, path):
    (page,) = kanjidesk.read(
        made.Typist(CHARS, {char: chr(ord(char) + 9) for char in CHARS}).save(path, ROWS)
    )
    assert page.text.split() == [FIRST, SECOND]
    assert_yields_once(page, [FIRST, SECOND], tmp_path)


def test_a_watermark_comes_after_the_text(path):
    mark = f"0.8 g BT /F 30 Tf 0.8 0.6 -0.6 0.8 100 10 Tm {TYPIST.string('図書館用')} Tj ET 0 g "
    assert next(kanjidesk.read(TYPIST.save(path, mark + ROWS))).text.split() == [FIRST, SECOND, "図書館用"]


def test_the_text_can_be_ignored(cli):
    assert "𠮷田と髙橋" in cli("read", CASES / "typed_name.pdf").out
    looks = cli("read", CASES / "typed_name.pdf", "--ignore-pdf-text").out
    assert "三階にあります" in looks and "𠮷" not in looks


@pytest.mark.parametrize("name", ["mask_finer_than_image", "hidden_layer", "vertical"])
def test_a_scan_is_read_as_a_viewer_shows_it_and_can_be_searched(cli, tmp_path, name):
    assert cli("read", CASES / f"{name}.pdf", "-o", tmp_path / "out.pdf") == (0, "", "")
    for viewer, found in made.extracted(tmp_path / "out.pdf").items():
        assert found == (CASES / f"{name}.gt.txt").read_text("utf-8").split(), viewer
