import numpy as np

from kanjidesk.page.adapt.document_font import DocumentFont
from kanjidesk.page.adapt.lookalikes import OwnGlyph
from kanjidesk.page.rewrite import chars_of
from tests.matching.readings import FILLER, Printer, page_of


def test_a_registered_glyph_beats_a_confident_misreading_and_spares_its_lookalike():
    printer = Printer()
    font = DocumentFont(
        [OwnGlyph("\ue000", printer.glyph("髙")), OwnGlyph("x", np.zeros((48, 48), np.uint8))]
    )
    page = font.reread(page_of([printer.char("髙", 高=0.99), *printer.sure("高" + 2 * FILLER)]))
    assert page.text == "\ue000高" + 2 * FILLER
    assert [candidate.text for candidate in chars_of(page)[0].candidates] == ["\ue000", "高"]


def test_of_two_registered_glyphs_the_closer_wins():
    printer = Printer()
    font = DocumentFont([OwnGlyph(shape, printer.glyph(shape)) for shape in "問間"])
    assert font.reread(page_of([printer.char("間", 門=0.9), *printer.sure("問間")])).text == "間問間"
