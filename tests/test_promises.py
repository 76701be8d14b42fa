"""Every function, keyword, record field, flag and output key that is released. None may go or change."""

import inspect
import json
import pickle
from dataclasses import FrozenInstanceError, asdict
from importlib.metadata import distribution
from unittest.mock import Mock
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import pytest
from PIL import Image

import kanjidesk
from kanjidesk.cli.outputs import format_for
from kanjidesk.core.fonts import SANS
from tests.typeset import Paper

STROKES = [[(10, 35), (90, 35)], [(50, 5), (50, 95)], [(48, 37), (8, 80)], [(52, 37), (92, 80)]]
TEXT = "漢字を機械で読みます"
COMMANDS = ("read", "ink", "learn", "lookup", "compare", "doctor", "menu")
IMAGE_METHODS = ("fft", "band", "projection", "hierarchy", "pairwise", "contour")
CHARSETS = ("all", "kanji", "joyo", "kyoiku", "kana", "latin", "digits")
SIGNATURES = {
    "recognize": "(ink, *, method='auto', top=10, charset='all', before='')",
    "recognize_line": "(ink, *, before='')",
    "lookup": "(text)",
    "learn": "(ink)",
    "unlearn": "(lesson)",
    "read": "(path, *, pages=None, direction='auto', method='auto', font=None, second_opinion=True, "
    "corrected=False, pdf_text=True)",
    "compare": "(a, b, *, method='fft', samples=None, font=None, plot=None)",
    "Ink": "(strokes, label=None, box=None)",
    "Candidate": "(text, confidence)",
    "Page": "(source, page, width, height, blocks, angle=0.0)",
}
ERRORS = ("InputError", "OutputError", "ResourceError", "StoreError", "UsageError")


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("promises")
    word, page = Paper(200, 90, SANS), Paper(560, 360, SANS)
    word.rows(["日本"], 50, 20, 40)
    word.image.save(folder / "words.tif", save_all=True, append_images=[word.image] * 2)
    word.image.save(folder / "word.png")
    page.rows(["かんじ"], 50, 28, 20)
    page.rows([TEXT], 40, 50, 40)
    for row, cells in enumerate((("品名", "値段"), ("牛乳", "二百円"))):
        for column, cell in enumerate(cells):
            x, y = 40 + 200 * column, 160 + 80 * row
            page.draw.rectangle((x, y, x + 200, y + 80), outline=0, width=2)
            page.rows([cell], x + 20, y + 20, 40)
    page.image.save(folder / "page.png")
    Paper(200, 200).image.save(folder / "blank.png")
    (folder / "ink.json").write_text(json.dumps({"strokes": STROKES, "label": "木", "box": [100, 100]}))
    return folder


@pytest.fixture(autouse=True)
def among_the_files(files, monkeypatch):
    monkeypatch.chdir(files)


@pytest.fixture
def run(cli):
    """The output of a command line that succeeds."""

    def output(line, *more):
        outcome = cli(*line.split(), *more)
        assert outcome.code == 0, outcome.err
        return outcome.out

    return output


def test_no_name_becomes_public_unnoticed():
    assert set(kanjidesk.__all__) == {*SIGNATURES, *ERRORS, "KanjideskError", "__version__"}


def test_the_programs_and_extras():
    installed = distribution("kanjidesk")
    assert installed.entry_points.names == {"kanjidesk", "kanjidesk-window"}
    assert all(callable(each.load()) for each in installed.entry_points)
    assert {"heic", "second-opinion"} <= set(installed.metadata.get_all("Provides-Extra"))


@pytest.mark.parametrize("name", SIGNATURES)
def test_parameters_keep_their_order_and_defaults_and_new_ones_are_optional(name):
    parameters = list(inspect.signature(getattr(kanjidesk, name)).parameters.values())
    count = len(SIGNATURES[name].replace(" *,", "").split(","))
    old = inspect.Signature([each.replace(annotation=each.empty) for each in parameters[:count]])
    assert str(old) == SIGNATURES[name]
    assert all(each.default is not each.empty for each in parameters[count:])


def test_recognize_learn_and_unlearn():
    timed = [np.array([(x, y, 10 * n, 0.5) for n, (x, y) in enumerate(stroke)]) for stroke in STROKES]
    ink = kanjidesk.Ink(strokes=timed, label="木", box=(100, 100))
    assert (len(ink.strokes), ink.label, ink.box) == (4, "木", (100, 100))
    for method in ("auto", "ptype", "tree"):
        found = kanjidesk.recognize(ink=ink, method=method, top=3, charset="kanji", before="大きな")
        assert (type(found), [type(each) for each in found]) == (list, [kanjidesk.Candidate] * 3)
        assert 1 >= found[0].confidence >= found[1].confidence >= found[2].confidence >= 0
    assert [each.text for each in kanjidesk.recognize(ink)][::10] == ["木"]
    assert kanjidesk.recognize(kanjidesk.Ink([])) == []
    lesson = kanjidesk.learn(ink=kanjidesk.Ink(STROKES, "𠮷"))
    assert kanjidesk.recognize(ink)[0].text == "𠮷"
    assert [kanjidesk.unlearn(lesson=lesson) for _ in range(2)] == [True, False]
    with pytest.raises(FrozenInstanceError):
        ink.label = "本"


def test_the_records_of_a_written_line_and_of_a_word():
    line = kanjidesk.recognize_line(ink=kanjidesk.Ink(STROKES), before="大きな")
    (char,) = line.chars
    assert (line.text, char.text, char.strokes) == ("木", "木", (0, 1, 2, 3))
    for each in (line, char):
        assert each.candidates[0] == kanjidesk.Candidate("木", each.confidence)
    (word,) = kanjidesk.lookup(text="食べた")
    assert (word.text, word.word, word.reading, word.inflections) == ("食べた", "食べる", "たべる", ("past",))
    assert "to eat" in word.meanings[0]


def test_the_records_of_a_page():
    page = next(kanjidesk.read("page.png"))
    assert (type(page), page.source, page.page) == (kanjidesk.Page, "page.png", 1)
    assert (page.width, page.height, round(page.angle)) == (560, 360, 0)
    text, table = page.blocks
    assert (text.kind, text.direction, text.text, table.kind) == ("text", "horizontal", TEXT, "table")
    assert page.text == f"{TEXT}\n品名\t値段\n牛乳\t二百円"
    assert [line.cell for line in table.lines] == [(0, 0), (0, 1), (1, 0), (1, 1)]
    (line,) = text.lines
    (ruby,), char = line.ruby, line.chars[0]
    assert (line.text, line.cell, ruby.text, ruby.start, ruby.end) == (TEXT, None, "かんじ", 0, 2)
    assert (char.text, char.candidates[0]) == ("漢", kanjidesk.Candidate("漢", char.confidence))
    for record in (text, line, char):
        x0, y0, x1, y1 = record.box
        assert x0 < 60 < x1 and y0 < 70 < y1
    for record in (page, text, line, char, char.candidates[0]):
        with pytest.raises(FrozenInstanceError):
            setattr(record, record.__match_args__[0], None)
    assert {pickle.loads(pickle.dumps(page))} == {page}
    assert asdict(page)["blocks"][0]["lines"][0]["chars"][0]["text"] == "漢"


def test_the_keywords_of_read_and_compare(tmp_path):
    options = {"direction": "horizontal", "method": "fft", "font": SANS, "second_opinion": False}
    pages = kanjidesk.read(path="words.tif", pages=[1, 3], corrected=True, pdf_text=False, **options)
    assert [(page.page, page.text) for page in pages] == [(1, "日本"), (3, "日本")]
    plot = tmp_path / "plot.png"
    result = kanjidesk.compare(a="谷", b="合", method="fft", samples=(32, 64), font=SANS, plot=plot)
    assert (0 < result.similarity < 1, len(result.shift), plot.read_bytes()[1:4]) == (True, 2, b"PNG")


def test_the_errors(home):
    assert all(issubclass(getattr(kanjidesk, name), kanjidesk.KanjideskError) for name in ERRORS)
    with pytest.raises(kanjidesk.InputError, match=r"^absent\.png: .+$"):
        next(kanjidesk.read("absent.png"))
    with pytest.raises(kanjidesk.InputError, match="500 strokes"):
        kanjidesk.recognize(kanjidesk.Ink(STROKES * 126))
    with pytest.raises(kanjidesk.OutputError):
        kanjidesk.compare("谷", "合", plot="absent/plot.png")
    with pytest.raises(kanjidesk.UsageError):
        kanjidesk.recognize(kanjidesk.Ink(STROKES), method="guess")
    (home / "handwriting.sqlite").write_text("damaged" * 999)
    with pytest.raises(kanjidesk.StoreError):
        kanjidesk.learn(kanjidesk.Ink(STROKES, "木"))


@pytest.mark.parametrize(
    ("line", "code"),
    [
        *((f"{name} --help", 0) for name in ("", *COMMANDS)),
        ("read -h", 0),
        ("read absent.png", 1),
        ("read words.tif --pages 4-", 1),
        ("read word.png -o word.png", 1),
        ("learn --undo 7", 1),
        ("absent.png", 1),
        ("read", 2),
        ("read word.png --format odt", 2),
        ("ink ink.json --complete --method tree", 2),
    ],
)
def test_exit_codes(cli, line, code):
    outcome = cli(*line.split())
    assert (outcome.code, bool(outcome.out), len(outcome.err.splitlines())) == (code, not code, bool(code))


def test_only_kanjidesk_debug_shows_a_traceback(cli, monkeypatch):
    monkeypatch.setattr("kanjidesk.cli.read.plan", Mock(side_effect=KeyError))
    with pytest.raises(KeyError):
        cli("read", "word.png")
    monkeypatch.delenv("KANJIDESK_DEBUG")
    code, _, err = cli("read", "word.png")
    assert (code, err.count("\n"), "KANJIDESK_DEBUG=1" in err) == (1, 1, True)


def test_the_flags_of_read(run, tmp_path):
    assert run("--version") == f"kanjidesk {kanjidesk.__version__}\n"
    assert run("read blank.png") == ""
    assert run("read words.tif --pages 1,3-9 --jobs 1 --format text --ruby drop") == "日本\n\f日本\n"
    assert run("read word.png --paragraphs --corrected --ignore-pdf-text -o -") == "日本\n"
    assert run("read page.png --ruby keep").startswith("｜漢字《かんじ》を")
    for way in ("auto", "horizontal"):
        assert run(f"read word.png --no-second-opinion --direction {way}") == "日本\n"
    assert json.loads(run("read word.png --direction vertical --format json"))["page"] == 1
    for method in ("auto", *IMAGE_METHODS):
        assert len(run(f"read word.png --method {method} --font", SANS)) == len("日本\n")
    (tmp_path / "blank.txt").write_text("done")
    run("read word.png blank.png --skip-existing -o", f"{tmp_path}/")
    assert [path.read_text("utf-8") for path in sorted(tmp_path.iterdir())] == ["done", "日本\n"]
    run("read word.png --output", tmp_path / "word.pdf")
    with pypdfium2.PdfDocument(tmp_path / "word.pdf") as pdf:
        assert pdf[0].get_textpage().get_text_range() == "日本"


@pytest.mark.parametrize(
    "names",
    [
        *("text txt log", "json json jsonl", "hocr hocr html xhtml", "alto xml alto", "pdf pdf PDF"),
        *("markdown md markdown", "docx docx", "xlsx xlsx"),
    ],
)
def test_each_format_has_its_extensions(run, tmp_path, names):
    format, usual, *others = names.split()
    run(f"read page.png --no-second-opinion --format {format} -o", f"{tmp_path}/")
    assert [path.name for path in tmp_path.iterdir()] == [f"page.{usual}"]
    assert {format_for(tmp_path / f"a.{suffix}") for suffix in (usual, *others)} == {format}


def test_the_keys_of_a_page_in_json(run):
    page = json.loads(run("read page.png --format json"))
    text, table = page["blocks"]
    (line,), reading = text["lines"], {"text", "confidence"}
    assert page.keys() >= {"source", "page", "width", "height", "angle", "blocks"}
    assert text.keys() >= {"kind", "direction", "box", "lines"}
    assert line.keys() >= {"text", "box", "ruby", "chars"}
    assert line["ruby"] == [{"start": 0, "end": 2, "text": "かんじ"}]
    assert line["chars"][0].keys() >= reading | {"box", "candidates"}
    assert line["chars"][0]["candidates"][0].keys() >= reading
    assert ("cell" in line, table["lines"][1]["cell"]) == (False, [0, 1])


def test_the_elements_of_hocr_and_alto(run, tmp_path):
    for name in ("page.hocr", "page.xml"):
        run("read page.png --ruby keep -o", tmp_path / name)
    hocr, alto = (ElementTree.parse(tmp_path / name) for name in ("page.hocr", "page.xml"))
    titles = {each.get("class"): each.get("title") for each in hocr.iter()}
    assert titles.keys() >= {"ocr_page", "ocr_carea", "ocr_par", "ocr_line", "ocrx_word", "ocrx_cinfo"}
    assert all(key in titles["ocr_page"] for key in ("image ", "bbox ", "ppageno 0"))
    assert all(key in titles["ocrx_word"] for key in ("bbox ", "x_wconf ", "x_confs "))
    assert ("ocr_table" in titles, "x_cell 1 1" in titles["ocr_line"]) == (True, True)
    assert all(key in titles["ocrx_cinfo"] for key in ("x_bboxes ", "x_conf "))
    assert hocr.find(".//{*}ruby") is not None
    place = {"HPOS", "VPOS", "WIDTH", "HEIGHT"}
    wanted = {"String": place | {"CONTENT", "WC"}, "Glyph": place | {"CONTENT", "GC"}, "Variant": {"VC"}}
    for tag, keys in (wanted | dict.fromkeys(("TextBlock", "TextLine", "ComposedBlock"), place)).items():
        assert alto.find(f".//{{*}}{tag}").attrib.keys() >= keys
    assert alto.findtext(".//{*}ALTERNATIVE[@PURPOSE='ruby']") == "かんじ"


def test_the_flags_of_ink_and_learn(run):
    assert run("ink ink.json --format text --before 大きな").split()[::10] == ["木"]
    for method in ("auto", "ptype", "tree"):
        (best,) = json.loads(run(f"ink ink.json --method {method} --top 1 --format json"))["candidates"]
        assert best.keys() >= {"text", "confidence"}
    offered = ["木" in run(f"ink ink.json --charset {charset}") for charset in CHARSETS]
    assert offered == [True] * 4 + [False] * 3
    assert {"林", "村", "校", "本"} & set(run("ink ink.json --complete --top 30").split())
    assert run("learn ink.json").split() == run("learn --list").split() == ["1", "木"]
    run("learn --undo 1")
    assert run("learn --list") == ""


def test_the_keys_of_a_written_line_and_of_a_word_in_json(run):
    line = json.loads(run("ink ink.json --line --format json"))
    (char,), reading = line["chars"], {"text", "confidence"}
    assert line.keys() == reading | {"candidates", "chars"}
    assert char.keys() == reading | {"candidates", "strokes"}
    assert line["candidates"][0].keys() == char["candidates"][0].keys() == reading
    assert run("ink ink.json --line") == "木\n"
    word = json.loads(run("lookup 食べた --format json"))
    assert list(word) == ["text", "word", "reading", "meanings", "inflections"]
    columns = ["食べた", "食べる", "たべる", " / ".join(word["meanings"]), "past"]
    assert run("lookup 食べた --format text") == "\t".join(columns) + "\n"


def test_the_flags_of_compare(run, tmp_path):
    results = [json.loads(run(f"compare 谷 合 --format json --method {each}")) for each in IMAGE_METHODS]
    assert all(0 <= each["similarity"] <= 1 for each in results)
    assert {each["shift"] and len(each["shift"]) for each in results} == {2, None}
    plot = tmp_path / "plot.png"
    assert "similarity" in run(
        "compare 谷 word.png --samples 32x64 --format text --font", SANS, "--plot", plot
    )
    with Image.open(plot) as image:
        assert image.format == "PNG"
