import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kanjidesk.core.errors import InputError, KanjideskError
from kanjidesk.formats.ink import is_ink_file, parse_ink, read_ink, write_ink
from kanjidesk.formats.limits import MAX_INK_BYTES
from kanjidesk.pen.ink import MAX_LINE_STROKES, MAX_POINTS, Ink
from tests.formats import made
from tests.formats.ink.samples import INKS, TEXTS, repeated

SAVINGS = {
    "plain": lambda text: text.encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian, unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "shift_jis": lambda text: text.encode("cp932"),
    "shift_jis, declared": lambda text: text.replace("UTF-8", "Shift_JIS").encode("cp932"),
    "utf-8, declared otherwise": lambda text: text.replace("UTF-8", "Shift_JIS").encode(),
    "euc-jp": lambda text: text.encode("euc_jp"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n \n" + text.replace("\n", "\n\n")).encode(),
}


def parse(text):
    return parse_ink(text.encode())


@pytest.mark.parametrize("format", TEXTS)
@pytest.mark.parametrize("saving", SAVINGS)
def test_each_format_is_known_by_content_however_it_was_saved(tmp_path, format, saving):
    path = tmp_path / "筆跡 1.PNG"
    path.write_bytes(SAVINGS[saving](TEXTS[format]))
    assert is_ink_file(path)
    assert read_ink(path) == INKS


@pytest.mark.parametrize("format", TEXTS)
@given(data=st.data())
def test_a_mutated_file_gives_ink_or_an_error(format, data):
    content = bytearray(TEXTS[format].encode())
    pieces = st.sampled_from(
        [*(bytes([byte]) for byte in b"()[]{}<>\"',:#*?-.e09 \n\0\xff"), b"1e999", b"null"]
    )
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(content)))
        content[at : at + data.draw(st.sampled_from([0, 1, 2, 20, 999]))] = data.draw(
            pieces | st.binary(max_size=3)
        )
    try:
        inks = parse_ink(bytes(content))
    except KanjideskError as error:
        assert "\n" not in str(error)
    else:
        assert inks
        assert all(np.isfinite(stroke).all() for ink in inks for stroke in ink.strokes)


@pytest.mark.parametrize("format", TEXTS)
def test_a_truncated_file_is_refused_by_name(tmp_path, format):
    path = tmp_path / "cut"
    path.write_text(TEXTS[format][:-8], encoding="utf-8")
    with pytest.raises(InputError, match=f"^{re.escape(str(path))}: "):
        read_ink(path)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "empty"),
        ("[]", "no ink"),
        ("dear sir", "unsupported"),
        ("<html/>", "unsupported"),
        ('{"strokes": []}\n\n{"strokes": 3}', "line 3"),
        ('{"strokes": [[[NaN, 1]]]}', "finite"),
        ('<character><stroke><point x="a" y="1"/></stroke></character>', "'a', which is not a number"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><character><utf8>&b;</utf8></character>', "entities"),
        ('<!DOCTYPE a [<!ENTITY b SYSTEM "b.txt">]><ink>&b;</ink>', "entities"),
        ("[" * 65, "64 levels"),
        ("(" * 65, "64 levels"),
        ("<ink>" * 65, "64 levels"),
        (
            '<ink><traceGroup id="a"><traceView traceDataRef="a"/></traceGroup>'
            '<traceView traceDataRef="a"/></ink>',
            "64",
        ),
    ],
)
def test_bad_ink_says_why(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text)


@pytest.mark.parametrize(("strokes", "points"), [(MAX_LINE_STROKES + 1, 2), (1, MAX_POINTS + 1000)])
@pytest.mark.parametrize("format", ["json", "inkml", "tegaki", "tdic", "zinnia"])
def test_too_many_strokes_or_points_are_refused(format, strokes, points):
    with pytest.raises(InputError, match=f"{MAX_LINE_STROKES:,} strokes"):
        parse(repeated(format, strokes, points))


def test_too_large_a_file_is_refused():
    with pytest.raises(InputError, match="64 MB"):
        parse_ink(bytes(MAX_INK_BYTES + 1))


def test_a_page_is_not_taken_for_ink(tmp_path):
    made.picture().save(tmp_path / "a.json", "PNG")
    assert not is_ink_file(tmp_path / "a.json")
    with pytest.raises(InputError, match="kanjidesk read"):
        read_ink(tmp_path / "a.json")


def test_tegaki_keeps_frame_time_and_pressure_and_takes_a_label_from_its_set():
    text = """<character-collection><set name="一"><character><width>80</width><height>90</height><strokes>
    <stroke><point x="1" y="2" timestamp="3" pressure="0.5"/></stroke></strokes></character></set>
    </character-collection>"""
    assert parse(text) == [Ink([[(1, 2, 3, 0.5)]], "一", (80, 90))]


@pytest.mark.parametrize("label", "();字")
def test_zinnia_may_lack_its_last_bracket_and_have_any_label(label):
    text = f"(character (value {label})(width 30)(height 40)(strokes ((1 2)(3 4)))\n"
    assert parse(text * 2) == [Ink([[(1, 2), (3, 4)]], label, (30, 40))] * 2


numbers = st.floats(-1e12, 1e12) | st.integers(-999, 999)
strokes = st.integers(2, 4).flatmap(lambda n: st.lists(st.tuples(*[numbers] * n), min_size=1, max_size=3))
inks = st.builds(
    Ink,
    st.lists(strokes, min_size=1, max_size=3),
    st.sampled_from([None, "漢", "𠮟", "<", "&", '"']),
    st.sampled_from([None, (300, 0.5)]),
)


@pytest.mark.parametrize("suffix", [".json", ".inkml"])
@settings(max_examples=20)
@given(inks=st.lists(inks, min_size=1, max_size=3))
def test_written_ink_reads_back_the_same(tmp_path_factory, suffix, inks):
    path = tmp_path_factory.getbasetemp() / f"written{suffix}"
    write_ink(inks, path)
    assert read_ink(path) == inks
