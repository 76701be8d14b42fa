import numpy as np
import pytest
from PIL import ImageFont

from kanjidesk.core.errors import InputError
from kanjidesk.core.fonts import SANS
from kanjidesk.matching import templates
from kanjidesk.matching.pictures import as_pictures, ink_boxes
from kanjidesk.matching.templates import Font, open_font


@pytest.fixture(autouse=True)
def few_characters(monkeypatch):
    monkeypatch.setattr(templates, "repertoire", lambda: "あ山\ue000国")


def test_a_kanji_fills_the_line_and_a_small_kana_stays_small():
    boxes = ink_boxes(as_pictures(np.stack([open_font(SANS).draw(char) for char in "漢よょ"])))
    kanji, large, small = (boxes[:, 2:] - boxes[:, :2]).max(1)
    assert 38 <= kanji <= 41
    assert small < 0.85 * large


def test_what_the_font_lacks_gets_no_template():
    assert not open_font(SANS).has("\ue000")
    assert not open_font(SANS).has(" ")
    assert Font(SANS).templates[0] == "あ山国"


def test_templates_are_read_back_from_the_cache(monkeypatch):
    chars, pictures = Font(SANS).templates
    again = Font(SANS)
    monkeypatch.setattr(again, "_ink", None)
    assert again.templates[0] == chars
    assert np.array_equal(again.templates[1], pictures)


def test_a_damaged_cache_is_made_again(home):
    pictures = Font(SANS).templates[1]
    (file,) = (home / "cache").iterdir()
    whole = file.read_bytes()
    file.write_bytes(whole[:2000])
    assert np.array_equal(Font(SANS).templates[1], pictures)
    assert file.stat().st_size == len(whole)


def test_a_cache_that_cannot_be_written_is_done_without(home):
    (home / "cache").write_text("in the way")
    assert Font(SANS).templates[0] == "あ山国"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not a TrueType"),
        (b"plain text", "not a TrueType"),
        (SANS.read_bytes()[:3000], "not a TrueType"),
        (ImageFont.load_default(10).font_bytes, "no Japanese glyphs"),
        (None, "no such file"),
    ],
    ids=["empty", "text", "cut short", "Latin", "missing"],
)
def test_a_bad_font_is_named_with_its_fault(tmp_path, content, cause):
    path = tmp_path / "書体.ttf"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(InputError, match=f"書体.ttf: .*{cause}"):
        open_font(path)
