import numpy as np

from kanjidesk.page.adapt.lookalikes import same_shape
from tests.matching.readings import FILLER, Printer


def test_one_correction_finds_the_rest_and_not_the_true_lookalikes():
    printer = Printer()
    misread = [
        printer.char("間", 問=0.95, 間=0.03),
        printer.char("間", 聞=0.5, 間=0.2),
        printer.char("間", 問=0.7, 間=0.2),
    ]
    chars = [*misread, *printer.sure("問問問聞間" + 2 * FILLER)]
    found = same_shape(printer.glyph("間"), "間", chars)
    assert {place for place, _ in found} == {0, 1, 2}
    assert [each.likeness for each in found] == sorted((each.likeness for each in found), reverse=True)


def test_a_shape_the_reader_never_thought_of_is_found_by_likeness_alone():
    printer = Printer()
    chars = [*(printer.char("髙", 高=0.99) for _ in range(4)), *printer.sure("高高" + 2 * FILLER)]
    assert {place for place, _ in same_shape(printer.glyph("髙"), "髙", chars)} == {0, 1, 2, 3}


def test_nothing_is_found_where_nothing_is_alike():
    printer = Printer()
    assert same_shape(printer.glyph("の"), "の", printer.sure(FILLER)) == []
    assert same_shape(printer.glyph("の"), "の", []) == []
    assert same_shape(np.zeros((48, 48), np.uint8), "の", printer.sure(FILLER)) == []
