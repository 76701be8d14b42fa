import json
import os
from xml.etree import ElementTree

import pytest

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.errors import OutputError, UsageError
from kanjidesk.formats.export import EXPORTS, export
from kanjidesk.page.model import Block, Box, Char, Line, Page, Ruby
from tests.formats import made

SOURCE = "a <b> & \"c\" 'd' 頁.png"
CELLS = [
    made.line(text, 100 + 200 * column, 600 + 80 * row, cell=(row, column))
    for text, row, column in [("品", 0, 0), ("数", 0, 1), ("三", 1, 1)]
]
PAGES = [
    made.page(
        SOURCE,
        [
            made.block([made.line('<a> & "𠮟"', 100, 100), made.line("二行目", 100, 200)]),
            made.block([made.line("この漢字だ", 900, 100, True, ruby=(Ruby(2, 4, "かん<じ"),))], "vertical"),
            Block("figure", "horizontal", Box(10, 300, 200, 500)),
            made.block(CELLS, kind="table"),
        ],
        angle=1.5,
    ),
    made.page(SOURCE, [], number=2),
    made.page("b.png", [made.block([made.line("終", 50, 50)])]),
]
LINES = [line for page in PAGES for block in page.blocks for line in block.lines]
CHARS = [char for line in LINES for char in line.chars if char.text != " "]


@pytest.fixture
def exported(tmp_path):
    def run(format, pages=PAGES, **options):
        export(iter(pages), format, tmp_path / "out", **options)
        return (tmp_path / "out").read_bytes().decode()

    return run


def test_text(exported):
    assert exported("text") == '<a> & "𠮟"\n二行目\nこの漢字だ\n品\t数\n\t三\n\f\f終\n'
    assert "\nこの｜漢字《かん<じ》だ\n" in exported("text", ruby=True)


def test_json_reads_back_as_the_same_pages(exported):
    kinds = {"blocks": Page, "lines": Block, "chars": Line, "candidates": Char, "start": Ruby}

    def rebuilt(fields):
        kind = next((kind for key, kind in kinds.items() if key in fields), Candidate)
        text = fields.pop("text") if kind is Line else None
        item = kind(
            **{key: tuple(value) if isinstance(value, list) else value for key, value in fields.items()}
        )
        assert kind is not Line or item.text == text
        return item

    assert [json.loads(line, object_hook=rebuilt) for line in exported("json").splitlines()] == PAGES


def test_hocr_reads_back(exported):
    root = ElementTree.fromstring(exported("hocr"))

    def of(kind):
        return root.findall(f".//*[@class='{kind}']")

    assert ["".join(line.itertext()) for line in of("ocr_line")] == [line.text for line in LINES]
    assert [(char.text, char.get("title")) for char in of("ocrx_cinfo")] == [
        (char.text, "x_bboxes {} {} {} {}; x_conf 87.50".format(*char.box)) for char in CHARS
    ]
    assert (
        of("ocr_page")[0].get("title").startswith('image "a <b> & \\"c\\" \'d\' 頁.png"; bbox 0 0 1800 1800')
    )
    for word in of("ocrx_word"):
        assert word.get("title").endswith("; x_confs" + " 87.50" * len(word))
    assert [len(of(kind)) for kind in ("ocr_page", "ocr_table", "ocr_image")] == [3, 1, 1]
    ids = [node.get("id") for node in root.findall(".//*[@id]")]
    assert len(ids) == len(set(ids))
    ruby = ElementTree.fromstring(exported("hocr", ruby=True)).find(".//{*}ruby")
    assert ["".join(part.itertext()) for part in ruby] == ["漢字", "かん<じ"]


def test_hocr_numbers_the_pages_of_all_inputs_apart_and_has_no_backslash(tmp_path):
    pages = [made.page("scans\\a.pdf", [], number=number) for number in (3, 1, 1, 9)]
    export(pages, "hocr", tmp_path / "out")
    titles = [node.get("title") for node in ElementTree.parse(tmp_path / "out").findall(".//*[@title]")]
    assert titles == [f'image "scans/a.pdf"; bbox 0 0 1800 1800; ppageno {n}' for n in (2, 3, 4, 8)]


def test_alto_reads_back(exported):
    root = ElementTree.fromstring(exported("alto"))
    lines = ["".join(part.get("CONTENT", " ") for part in line) for line in root.findall(".//{*}TextLine")]
    assert lines == [line.text for line in LINES]
    for glyph, char in zip(root.findall(".//{*}Glyph"), CHARS, strict=True):
        x, y, width, height = (int(glyph.get(name)) for name in ("HPOS", "VPOS", "WIDTH", "HEIGHT"))
        assert (x, y, x + width, y + height) == char.box
        readings = [(item.get("CONTENT"), float(item.get("GC") or item.get("VC"))) for item in glyph.iter()]
        assert readings == [(item.text, item.confidence) for item in char.candidates]
    assert [name.text for name in root.findall(".//{*}fileIdentifier")] == [SOURCE, SOURCE, "b.png"]
    assert ElementTree.fromstring(exported("alto", PAGES[:2])).findtext(".//{*}fileName") == SOURCE
    assert ElementTree.fromstring(exported("alto", ruby=True)).findtext(".//{*}ALTERNATIVE") == "かん<じ"


def test_alto_keeps_to_what_its_schema_demands_of_lines_and_glyphs(exported):
    (line,) = ElementTree.fromstring(exported("alto", [made.awkward_page()])).findall(".//{*}TextLine")
    assert [part.tag.partition("}")[2] for part in line] == ["String", "SP", "String", "SP", "String"]
    assert [glyph.get("CONTENT") for glyph in line[-1]] == list("葛\U000e0100城")
    assert max(len(each.get("CONTENT")) for each in line.findall(".//{*}Variant")) <= 3


@pytest.mark.parametrize("format", ["json", "hocr", "alto"])
def test_a_name_that_the_locale_could_not_decode_is_mended(exported, format):
    text = exported(format, [made.page("頁\x01".encode().decode("ascii", "surrogateescape") + "\udcff", [])])
    assert "頁" in text
    assert (json.loads if format == "json" else ElementTree.fromstring)(text) is not None


@pytest.mark.parametrize("format", EXPORTS)
def test_a_failure_leaves_the_earlier_file_and_no_other(tmp_path, format):
    source, path = tmp_path / "a.png", tmp_path / "out"
    made.picture().save(source)
    path.write_bytes(b"earlier")

    def pages():
        yield made.page(source, [])
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        export(pages(), format, path)
    assert path.read_bytes() == b"earlier"
    assert sorted(tmp_path.iterdir()) == [source, path]


def test_an_input_is_not_written_over_under_any_name(tmp_path):
    source = tmp_path / "a.png"
    source.write_bytes(b"scan")
    os.link(source, tmp_path / "link")
    with pytest.raises(OutputError, match="is an input"):
        export([made.page(source, [])], "text", tmp_path / "link")
    with pytest.raises(OutputError, match="is an input"):
        export(PAGES, "text", source, inputs=[source])
    assert source.read_bytes() == b"scan"


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes")
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with os.fdopen(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe:
        export(PAGES[2:], "text", tmp_path / "pipe")
        assert pipe.read().decode() == "終\n"


def test_what_cannot_be_written_is_named(tmp_path):
    with pytest.raises(OutputError, match="out: cannot be written: no such file"):
        export(PAGES, "text", tmp_path / "nowhere" / "out")
    with pytest.raises(OutputError, match="no pages"):
        export([], "alto", tmp_path / "out")
    with pytest.raises(UsageError, match="odt"):
        export(PAGES, "odt", tmp_path / "out")
