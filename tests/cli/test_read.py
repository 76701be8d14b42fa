import errno
import json
import os
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest
from PIL import Image, ImageOps

import kanjidesk
from kanjidesk.cli.outputs import output_names
from kanjidesk.cli.read import page_ranges
from kanjidesk.page.model import Page
from kanjidesk.page.reader import Reader
from kanjidesk.store.correction_store import CorrectionStore, Entry, content_key
from kanjidesk.store.corrections import Checked, Rewrite
from tests.formats import made
from tests.formats.forms import FORMS

TEXTS = ["最初の文章を読みます", "次の文章を読みます", "最後の文章を読みます"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def scans():
    Path("書類 a").mkdir()
    paths = [Path("書類 a") / name for name in ("1.png", "2.PNG", "10.png")]
    for path, text in zip(paths, TEXTS, strict=True):
        made.picture(text).save(path)
    return paths


@pytest.fixture
def book():
    first, *others = map(made.picture, TEXTS)
    first.save("book.pdf", save_all=True, append_images=others, resolution=200)
    return "book.pdf"


def test_every_form_reads_as_a_clean_png_does(cli):
    line = made.picture()
    for place, save in enumerate(FORMS.values()):
        save(line, Path(f"{place}.jpg"))
    outcome = cli("read", ".", "--jobs", 1)
    assert dict(zip(FORMS, outcome.out.split("\f"), strict=True)) == dict.fromkeys(FORMS, made.TEXT + "\n")
    assert (outcome.code, outcome.err) == (0, "")


VIEWS = {
    "negative": (ImageOps.invert, made.TEXT),
    "150 dpi": (lambda image: image.reduce(2), made.TEXT),
    "600 dpi": (lambda image: image.resize((image.width * 2, image.height * 2)), made.TEXT),
    "screenshot of one line": (lambda image: image.crop((38, 26, 482, 74)).resize((178, 19)), made.TEXT),
    "single character": (lambda image: image.crop((119, 26, 161, 74)), "語"),
}


@pytest.mark.parametrize("view", VIEWS)
def test_any_view_of_a_line_is_read_whatever_its_dpi_claims(cli, view):
    change, text = VIEWS[view]
    change(made.picture()).save("a.png", dpi=(72, 72))
    assert cli("read", "a.png") == (0, text + "\n", "")


def test_a_blank_page_is_a_success_with_no_text(cli):
    Image.new("L", (300, 400), "white").save("a.png")
    assert cli("read", "a.png") == (0, "", "")


def test_a_folder_is_read_in_natural_order(cli, scans):
    assert cli("read", "書類 a", "--jobs", 1).out == "\f".join(text + "\n" for text in TEXTS)


def test_json_has_the_promised_fields(cli, book):
    (page,) = map(json.loads, cli("read", book, "--pages", 2, "--format", "json").out.splitlines())
    assert (page["source"], page["page"], page["width"], page["height"]) == (book, 2, 440, 120)
    (block,) = page["blocks"]
    (line,) = block["lines"]
    assert (block["kind"], block["direction"], line["text"], line["ruby"]) == (
        "text",
        "horizontal",
        TEXTS[1],
        [],
    )
    char = line["chars"][0]
    assert char["candidates"][0] == {"text": "次", "confidence": char["confidence"]}
    assert char["box"] == pytest.approx([40, 31, 80, 71], abs=5)


def test_a_searchable_pdf_by_the_output_name_alone(cli, book):
    assert cli("read", book, "--pages", "3,1", "--jobs", 1, "-o", "out.pdf") == (0, "", "")
    assert [made.pdfium_chars("out.pdf", index)[0] for index in (0, 1)] == TEXTS[::2]


def test_bad_files_get_a_line_each_and_the_rest_are_read(cli, scans):
    Path("empty.png").touch()
    Path("cut.png").write_bytes(scans[0].read_bytes()[:500])
    Path("nothing").mkdir()
    outcome = cli("read", "nothing", "empty.png", scans[0], "cut.png", "a\nb.png", scans[1], "--jobs", 1)
    assert (outcome.code, outcome.out.split()) == (1, TEXTS[:2])
    assert outcome.err.splitlines() == [
        "kanjidesk: nothing: there are no images or PDFs in this folder",
        "kanjidesk: empty.png: the file is empty",
        "kanjidesk: cut.png: this PNG image is damaged or truncated",
        "kanjidesk: a\\nb.png: no such file or directory",
    ]


def test_a_fault_in_the_reader_costs_one_page(cli, scans, monkeypatch):
    read_alone = Reader.read_alone
    monkeypatch.delenv("KANJIDESK_DEBUG")
    monkeypatch.setattr(
        Reader, "read_alone", lambda *given, **_: 1 / 0 if "2" in given[2] else read_alone(*given)
    )
    outcome = cli("read", *scans, "--jobs", 1)
    assert (outcome.code, outcome.out.split()) == (1, TEXTS[::2])
    assert "2.PNG: page 1: unexpected ZeroDivisionError" in outcome.err


def test_a_page_past_the_end_is_reported_but_a_range_may_run_over(cli, book):
    assert cli("read", book, "--pages", "3-9") == (0, TEXTS[2] + "\n", "")
    message = "kanjidesk: book.pdf: there is no page 7; the last is 3\n"
    assert cli("read", book, "--pages", "1,7") == (1, TEXTS[0] + "\n", message)
    assert page_ranges("1-3, 7,9-")[:2] == [range(1, 4), range(7, 8)]


def test_an_output_folder_gets_a_file_for_each_input_and_can_skip_those_done(cli, scans):
    assert cli("read", "書類 a", "-o", "out", "--jobs", 1) == (0, "", "")
    assert [Path(f"out/{name}.txt").read_text("utf-8") for name in (1, 2, 10)] == [
        f"{text}\n" for text in TEXTS
    ]
    Path("out/1.txt").write_bytes(b"corrected")
    Path("out/2.txt").unlink()
    outcome = cli("read", "書類 a", "-o", "out", "--skip-existing")
    assert (outcome.code, "skipped 2 of 3" in outcome.err) == (0, True)
    assert [Path(f"out/{name}.txt").read_text("utf-8") for name in (1, 2)] == ["corrected", f"{TEXTS[1]}\n"]


def test_results_inside_the_input_folder_are_not_read_again(cli):
    made.picture().save("a.png")
    for _ in range(2):
        assert cli("read", ".", "-o", "done/", "--format", "pdf").code == 0
    assert list(Path("done").rglob("*")) == [Path("done/a.pdf")]


def test_inputs_with_one_name_get_different_outputs():
    names = output_names([Path(name) for name in ("a.png", "A.jpg", "a.png", "b.png", "c/a.png")], ".txt")
    assert [name.as_posix() for name in names] == [
        "a.png.txt",
        "A.jpg.txt",
        "a.png.2.txt",
        "b.txt",
        "c/a.txt",
    ]


@pytest.mark.parametrize("output", ["book.pdf", "."])
def test_an_input_is_never_written_over(cli, book, output):
    before = Path(book).read_bytes()
    outcome = cli("read", book, "--format", "pdf", "-o", output)
    assert (outcome.code, "is an input" in outcome.err, Path(book).read_bytes()) == (1, True, before)


def test_an_earlier_result_stays_if_nothing_could_be_read(cli):
    Path("out.txt").write_bytes(b"earlier")
    assert cli("read", "gone.png", "-o", "out.txt").code == 1
    assert Path("out.txt").read_bytes() == b"earlier"


@pytest.mark.parametrize(
    "wrong",
    [
        "--pages=0",
        "--pages=3-1",
        "--pages=a",
        "--jobs=0",
        "--format=doc",
        "--method=x",
        "--skip-existing",
        "--x",
    ],
)
def test_wrong_usage_is_one_line_and_exit_2(cli, wrong):
    outcome = cli("read", "a.png", wrong)
    assert (outcome.code, outcome.out, len(outcome.err.splitlines())) == (2, "", 1)


def test_a_bad_font_is_reported_once(cli, scans):
    outcome = cli("read", *scans, "--method", "fft", "--font", "gone.ttf", "--jobs", 1)
    assert (outcome.code, outcome.err.count("\n"), "gone.ttf" in outcome.err) == (1, 1, True)


def test_progress_shows_on_a_terminal(cli, scans, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    outcome = cli("read", *scans, "--jobs", 1)
    assert ("2/3" in outcome.err, outcome.out.split()) == (True, TEXTS)


def test_a_page_with_ink_and_no_reading_is_noted(cli, monkeypatch):
    made.picture().save("a.png")
    monkeypatch.setattr(Reader, "read_alone", lambda *_, **__: Page("a.png", 1, 9, 9, (), unread=True))
    assert cli("read", "a.png") == (0, "", "kanjidesk: a.png: page 1: not blank, but no text could be read\n")


@pytest.mark.parametrize("jobs", [1, 2])
def test_stored_corrections_are_applied_on_request(cli, book, jobs):
    (page,) = kanjidesk.read(book, pages=[2])
    char = page.blocks[0].lines[0].chars[0]
    mended = Rewrite((page.width, page.height), "horizontal", (char.box,), (Checked("別", char.box, 1, ()),))
    CorrectionStore().change([Entry(content_key(Path(book)), 2, 1, mended)])
    wanted = [TEXTS[0], "別" + TEXTS[1][1:], TEXTS[2]]
    assert cli("read", book, "--corrected", "--jobs", jobs).out.split() == wanted
    assert [page.text for page in kanjidesk.read(book, corrected=True)] == wanted
    assert cli("read", book, "--jobs", 1).out.split() == TEXTS


def test_paragraphs_and_office_formats_are_chosen_by_flag_and_extension(cli, book):
    assert cli("read", book, "--paragraphs", "--jobs", 1).out == "".join(text + "\n" for text in TEXTS)
    assert cli("read", book, "--paragraphs", "--format", "alto").code == 2
    assert cli("read", book, "--pages", 1, "-o", "a.md") == (0, "", "")
    assert Path("a.md").read_text("utf-8") == TEXTS[0] + "\n"
    assert cli("read", book, "--pages", 1, "-o", "a.xlsx").err.startswith("kanjidesk: a.xlsx: no table was")


def test_wildcards_that_the_shell_left_are_expanded(cli, scans):
    assert cli("read", "書類 ?/1*.png", "--jobs", 1).out.split() == TEXTS[::2]
    assert "none*.png: " in cli("read", "none*.png").err


def test_files_are_told_apart_on_a_drive_without_inodes(cli, scans, monkeypatch):
    stat = Path.stat
    monkeypatch.setattr(
        Path, "stat", lambda *a, **k: os.stat_result((stat(*a, **k)[0], 0, *stat(*a, **k)[2:]))
    )
    Path("old.txt").touch()
    assert cli("read", scans[0], "-o", "old.txt").code == 0
    assert "this is an input" in cli("read", scans[0], "-o", scans[0].resolve()).err


def test_a_page_that_cannot_be_read_stays_in_a_searchable_pdf(cli, book):
    made.edit_pdf(book, lambda pdf: pdf.pages[0].obj.update({"/MediaBox": [0, 0, 99_999, 99]}))
    assert cli("read", book, "-o", "out.pdf", "--jobs", 1).code == 1
    assert [made.pdfium_chars("out.pdf", index)[0] for index in range(3)] == ["", *TEXTS[1:]]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have only Unicode names")
def test_a_pdf_whose_name_is_in_shift_jis_is_read_and_copied(cli, book):
    name = Path(book).rename(os.fsdecode("資料.pdf".encode("cp932")))
    assert cli("read", name, "--pages", 1, "-o", "out.pdf") == (0, "", "")
    assert made.pdfium_chars("out.pdf")[0] == TEXTS[0]


def deny(monkeypatch, owner, function, folder):
    """Permissions would not stop root, as whom the tests may run."""
    usual = getattr(owner, function)

    def guarded(path, *more, **options):
        if folder in Path(path).parts:
            raise PermissionError(errno.EACCES, "Permission denied")
        return usual(path, *more, **options)

    monkeypatch.setattr(owner, function, guarded)


def test_a_closed_subfolder_does_not_cost_the_rest(cli, scans, monkeypatch):
    Path("書類 a/0").mkdir()
    for owner, function in ((Path, "iterdir"), (os, "scandir")):
        deny(monkeypatch, owner, function, "0")
    code, out, err = cli("read", "書類 a", "--jobs", 1)
    assert (code, out.split(), err) == (1, TEXTS, f"kanjidesk: {Path('書類 a/0')}: permission denied\n")


@pytest.mark.parametrize("output", ["locked/", "locked/book.txt"])
def test_an_output_that_cannot_be_written_is_refused_before_any_reading(cli, book, monkeypatch, output):
    Path("locked").mkdir()
    deny(monkeypatch, os, "open", "locked")
    monkeypatch.setattr(Reader, "read_alone", reading := Mock())
    code, _, err = cli("read", book, "-o", output, "--jobs", 1)
    assert (code, err.endswith("book.txt: cannot be written: permission denied\n")) == (1, True)
    reading.assert_not_called()


def test_a_write_protected_result_stays(cli, book, monkeypatch):
    Path("kept.txt").write_bytes(b"corrected")
    monkeypatch.setattr(os, "access", lambda path, mode: Path(path).name != "kept.txt")
    assert (cli("read", book, "-o", "kept.txt").code, Path("kept.txt").read_bytes()) == (1, b"corrected")


def test_without_standard_streams_nothing_goes_astray(cli, scans, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", None)
        assert cli("read", "gone.png", scans[0]) == (1, TEXTS[0] + "\n", "")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", None)
        assert "there is no standard output" in cli("read", scans[0]).err
