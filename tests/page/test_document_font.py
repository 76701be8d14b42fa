import math
from dataclasses import replace

import pytest

from kanjidesk.core.candidate import Candidate
from kanjidesk.page.adapt import document_font
from kanjidesk.page.adapt.document_font import DocumentFont
from kanjidesk.page.adapt.lookalikes import OwnGlyph
from kanjidesk.page.model import Char, Page
from kanjidesk.page.rewrite import chars_of, doubted
from tests.matching.readings import BOX, FILLER, Printer, page_of


@pytest.fixture
def printer():
    return Printer()


def reread(printer, doubtful, known=""):
    return chars_of(DocumentFont().reread(page_of([doubtful, *printer.sure(2 * (FILLER + known))])))[0]


def test_a_doubtful_glyph_takes_the_reading_of_its_confident_twins(printer):
    char = reread(printer, printer.char("間", 問=0.55, 間=0.35), known="問間")
    assert char.text == "間"
    assert char.confidence > 0.7
    assert [candidate.text for candidate in char.candidates] == ["間", "問"]
    assert sum(candidate.confidence for candidate in char.candidates) <= 1


def test_a_right_reading_gains_confidence(printer):
    assert reread(printer, printer.char("語", 語=0.6, 話=0.3)).confidence > 0.9


def test_a_character_that_the_document_has_not_shown_keeps_its_reading(printer):
    assert reread(printer, printer.char("待", 待=0.6, 持=0.3), known="持").text == "待"


def test_shapes_that_print_alike_are_left_to_their_context(printer):
    assert reread(printer, printer.char("力", カ=0.5, 力=0.45), known="力").text == "カ"


def test_a_later_page_is_read_by_an_earlier_one(printer):
    font, second = DocumentFont(), page_of([printer.char("間", 問=0.5, 間=0.3)])
    assert DocumentFont().reread(second).text == "問"
    font.reread(page_of(printer.sure("間")))
    assert font.reread(second).text == "間"


def test_confident_characters_spaces_and_blank_pages_are_untouched(printer):
    page = page_of([*printer.sure(FILLER), Char(" ", BOX, 1.0, (Candidate(" ", 1.0),))])
    assert DocumentFont().reread(page) is page
    assert DocumentFont().reread(Page("", 1, 9, 9, ())).blocks == ()


def test_the_oldest_characters_are_forgotten(printer, monkeypatch):
    monkeypatch.setattr(document_font, "MOST_CHARACTERS", len(FILLER))
    font = DocumentFont()
    for text in ("間", FILLER):
        font.reread(page_of(printer.sure(text)))
    assert font.reread(page_of([printer.char("間", 問=0.5, 間=0.3)])).text == "問"


def accounted(char, trust=1.0):
    """As the reader leaves it, with doubt about its place on top of what the evidence says."""
    said = {each.text: math.log(each.confidence) for each in char.candidates}
    return doubted(replace(char, evidence={"glyph": said}), trust * char.confidence)


def unexplained(char):
    return [
        each.confidence / math.exp(sum(said.get(each.text, 0) for said in char.evidence.values()))
        for each in char.candidates
    ]


@pytest.mark.parametrize("trust", [1, 0.5])
def test_the_evidence_still_adds_up_and_doubt_about_the_place_stays(printer, trust):
    char = reread(printer, accounted(printer.char("間", 問=0.55, 間=0.35), trust), known="問間")
    assert char.evidence["templates"]["間"] > 0 > char.evidence["templates"]["問"]
    assert unexplained(char) == pytest.approx([trust, trust])
    assert 0.7 * trust < char.confidence < trust


def test_an_own_glyph_accounts_for_itself(printer):
    font = DocumentFont([OwnGlyph("\ue000", printer.glyph("髙"))])
    char = chars_of(font.reread(page_of([accounted(printer.char("髙", 高=0.99))])))[0]
    assert char.evidence["own"].keys() == {"\ue000", "高"}
    assert unexplained(char) == pytest.approx([1, 1])
