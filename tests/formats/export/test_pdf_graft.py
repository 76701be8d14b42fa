"""What a PDF has besides its pages' looks is kept, as far as the choice of pages allows."""

import shutil
import subprocess

import pikepdf
import pytest
from pikepdf import Dictionary, Name

from kanjidesk.formats.export import export, notes
from kanjidesk.formats.images import open_document
from tests.formats import made
from tests.formats.made import CASES

BOOK = CASES / "book_structure.pdf"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.pdf"


def grafted(out, *pages):
    """Export these (file, page number), each with a line of text in a corner, and return the notes."""
    block = made.block([made.line("本文", 30, 30)])
    said = export([made.page(source, [block], number=number) for source, number in pages], "pdf", out)
    with pikepdf.open(out) as pdf:
        assert pdf.check_pdf_syntax() == []
    return [note.removeprefix(f"{out}: ") for note in said]


def pictures(path):
    with open_document(path) as document:
        return [document.load(index).picture for index in range(len(document))]


def page_of(pdf, item):
    place = item.A.D if "/A" in item else item.Dest
    return [page.obj.objgen for page in pdf.pages].index(place[0].objgen) + 1


def bookmarks(pdf):
    def listed(items):
        return [(item.title, page_of(pdf, item.obj), *listed(item.children)) for item in items]

    return listed(pdf.open_outline(strict=True).root)


def links(pdf):
    return [page_of(pdf, item) for page in pdf.pages for item in page.get("/Annots", [])]


@pytest.mark.parametrize("source", sorted(CASES.glob("*.pdf")), ids=lambda path: path.stem)
def test_every_page_is_drawn_as_its_original_is(out, source):
    before = pictures(source)
    assert grafted(out, *((source, number + 1) for number in range(len(before)))) == []
    assert [made.difference(a, b) for a, b in zip(pictures(out), before, strict=True)] == [0] * len(before)
    if shutil.which("mutool"):
        draw = ["mutool", "draw", "-q", "-r", "50", "-F", "pnm", "-o", "-"]
        a, b = (
            subprocess.run([*draw, path], capture_output=True, check=True).stdout for path in (source, out)
        )
        assert a == b


def test_a_whole_book_keeps_its_structure(out):
    grafted(out, (BOOK, 1), (BOOK, 2), (BOOK, 3))
    with pikepdf.open(BOOK) as before, pikepdf.open(out) as after:
        assert set(after.Root.keys()) == set(before.Root.keys())
        assert bookmarks(after) == bookmarks(before) != []
        assert links(after) == [3]
        assert dict(after.docinfo) == dict(before.docinfo)
        assert [page.label for page in after.pages] == [page.label for page in before.pages]
        assert after.Root.ViewerPreferences.Direction == Name.R2L
        (name,) = before.attachments
        assert (
            after.attachments[name].get_file().read_bytes()
            == before.attachments[name].get_file().read_bytes()
        )


@pytest.mark.parametrize(
    ("numbers", "linked", "second"), [((1, 3), [2], ("縦書き", 2, ("末尾", 2))), ((1, 2), [], ("縦書き", 2))]
)
def test_some_pages_keep_what_leads_to_them(out, numbers, linked, second):
    assert grafted(out, *((BOOK, number) for number in numbers)) == [notes.LINKS]
    with pikepdf.open(BOOK) as before, pikepdf.open(out) as after:
        assert bookmarks(after) == [("案内", 1), second]
        assert links(after) == linked
        assert [page.label for page in after.pages] == [before.pages[n - 1].label for n in numbers]
        assert (after.docinfo.Title, len(after.attachments)) == (before.docinfo.Title, 1)
        assert (
            sum(
                isinstance(item, pikepdf.Stream) and item.get("/Subtype") == Name.Image
                for item in after.objects
            )
            <= 2
        )


def test_several_inputs_get_a_bookmark_each_and_keep_their_own(tmp_path, out):
    made.picture().save(tmp_path / "表紙.png")
    book = [(BOOK, number) for number in (1, 2, 3)]
    assert grafted(out, (tmp_path / "表紙.png", 1), *book, *book) == [notes.FIRST_TITLE]
    with pikepdf.open(BOOK) as before, pikepdf.open(out) as after:
        books = [(BOOK.name, n, ("案内", n), ("縦書き", n + 1, ("末尾", n + 2))) for n in (2, 5)]
        assert bookmarks(after) == [("表紙.png", 1), *books]
        assert (links(after), len(after.attachments)) == ([4, 7], 2)
        assert [page.label for page in after.pages] == ["1"] + [page.label for page in before.pages] * 2


def test_forms_and_hidden_layers_of_several_inputs_look_as_they_did(out):
    sources = [CASES / f"{name}.pdf" for name in ("form_no_appearance", "hidden_layer", "form_no_appearance")]
    assert grafted(out, *((source, 1) for source in sources)) == [notes.FIELDS_RENAMED]
    for source, picture in zip(sources, pictures(out), strict=True):
        assert made.difference(picture, pictures(source)[0]) == 0
    with pikepdf.open(out) as pdf:
        assert [(field.T, field.V) for field in pdf.Root.AcroForm.Fields] == [
            ("name", "山田花子"),
            ("name (2)", "山田花子"),
        ]


def test_named_destinations_of_different_inputs_do_not_clash(tmp_path, out):
    def name(pdf):
        pdf.Root.Dests = Dictionary(end=[pdf.pages[2].obj, Name.Fit])
        pdf.pages[0].Annots = [
            Dictionary(Subtype=Name.Link, Rect=[0, 0, 9, 9], A=Dictionary(S=Name.GoTo, D=Name.end))
        ]

    made.edit_pdf(source := shutil.copy(BOOK, tmp_path), name)
    grafted(out, *[(source, 1), (source, 3)] * 2)
    with pikepdf.open(out) as pdf:
        assert links(pdf) == [2, 4]


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda pdf: pdf.Root.update({"/Outlines": 7}), [notes.BOOKMARKS]),
        (lambda pdf: pdf.Root.Outlines.First.update({"/Next": Name.X}), [notes.BOOKMARKS]),
        (lambda pdf: pdf.Root.Outlines.First.update({"/A": 7}), [notes.BOOKMARKS]),
        (lambda pdf: pdf.Root.PageLabels.Nums[1].update({"/S": "r", "/St": "i"}), [notes.LINKS]),
        (lambda pdf: pdf.pages[0].obj.update({"/Rotate": Name.X}), [notes.LINKS]),
    ],
)
def test_an_entry_of_the_wrong_type_does_not_cost_the_export(tmp_path, out, damage, said):
    made.edit_pdf(source := shutil.copy(BOOK, tmp_path), damage)
    assert grafted(out, (source, 1), (source, 3)) == said
    assert made.extracted(out)["PDFium"] == ["本文", "本文"]


def test_a_signature_and_encryption_are_said_to_be_lost(tmp_path, out):
    def sign(pdf):
        value = Dictionary(Type=Name.Sig, ByteRange=[0, 1, 2, 3], Contents="x")
        field = pdf.make_indirect(Dictionary(FT=Name.Sig, T="印", V=value))
        pdf.Root.AcroForm = Dictionary(Fields=[field], SigFlags=3)
        pdf.docinfo.Title = "see ) 1 0 R"

    made.picture().save(source := tmp_path / "signed.pdf")
    made.edit_pdf(source, sign, encryption=pikepdf.Encryption(owner="x"))
    assert grafted(out, (source, 1)) == [notes.ENCRYPTION, notes.SIGNATURE]
    assert made.difference(pictures(out)[0], pictures(source)[0]) == 0
    with pikepdf.open(out) as pdf:
        assert "/V" not in pdf.Root.AcroForm.Fields[0]
        assert pdf.docinfo.Title == "see ) 1 0 R"


def test_what_pages_share_is_written_once_and_no_other_page_comes_along(tmp_path, out):
    def share(pdf):
        first, second, third = (page.obj for page in pdf.pages)
        second.Resources, second.Contents, second.MediaBox = first.Resources, first.Contents, first.MediaBox
        first.Resources.XObject.unused = third.Resources.XObject.image

    source = tmp_path / "book.pdf"
    made.picture().save(source, save_all=True, append_images=[made.picture("二"), made.picture("三")])
    made.edit_pdf(source, share)
    grafted(out, (source, 1), (source, 2))
    assert out.read_bytes().count(b"/DCTDecode") == 1
    assert made.difference(pictures(out)[1], pictures(source)[0]) == 0
    assert made.extracted(out)["PDFium"] == ["本文", "本文"]
