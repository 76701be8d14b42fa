from functools import cache

import pytest

from kanjidesk.core.fonts import SANS
from kanjidesk.matching import templates
from kanjidesk.matching.methods import METHODS
from kanjidesk.page.adapt import one_method
from kanjidesk.page.adapt.one_method import rerank
from kanjidesk.page.model import Page
from kanjidesk.page.reader import Reader
from kanjidesk.page.rewrite import chars_of
from tests.matching.readings import Printer, page_of
from tests.typeset import prose_page

TEXT = "図書館で新聞を読む"
TWINS = "衰哀量童真貫雇屋聾襲問間塁墨圧庄"


@pytest.fixture(scope="module", autouse=True)
def common_characters():
    """Drawing two whole fonts would take most of these tests' time."""
    fewer = templates.repertoire()[:1200] + TEXT + TWINS
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(templates, "repertoire", lambda: "".join(sorted(set(fewer))))
        patch.setattr(one_method, "open_font", cache(templates.Font))
        yield


@pytest.mark.parametrize("method", METHODS)
def test_each_method_reads_the_glyphs_with_no_help_from_the_reader(method):
    printer = Printer(SANS)
    page = rerank(page_of([printer.char(shape, 犬=0.99) for shape in TEXT]), None, method, SANS)
    assert sum(ours == true for ours, true in zip(page.text, TEXT, strict=True)) >= len(TEXT) - 1
    for char in chars_of(page):
        confidences = [candidate.confidence for candidate in char.candidates]
        assert confidences == sorted(confidences, reverse=True)
        assert 0 < sum(confidences) <= 1 + 1e-6


def test_both_bundled_fonts_are_the_default_and_full_width_stays_so():
    printer = Printer()
    chars = [
        *(printer.char(shape, 犬=0.9) for shape in TEXT),
        printer.char("4", 犬=0.9),
        printer.char("4", x=0.9),
    ]
    assert rerank(page_of(chars), None, "fft").text == TEXT + "４4"


def test_a_blank_page_stays_blank():
    page = Page("", 1, 9, 9, ())
    assert rerank(page, None, "fft") is page


@pytest.mark.parametrize("method", ["band", "projection"])
def test_a_page_in_the_templates_font_is_read_whole_with_its_small_kana_and_stops(method):
    text = "あぁいぃ、つっやゃ。" + TWINS
    picture = prose_page(font=SANS, size=54, text=text, length=14).clean()
    assert Reader(method=method, font=SANS).read(picture).text.replace("\n", "") == text
