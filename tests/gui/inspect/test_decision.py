import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kanjidesk.core.candidate import Candidate
from kanjidesk.gui.inspect.decision import Row, line_decision, page_decision
from kanjidesk.gui.inspect.decision_list import CONFIDENCE, SUM, TERMS
from kanjidesk.page.adapt.document_font import DocumentFont
from kanjidesk.page.model import Char
from kanjidesk.page.reader import Reader
from kanjidesk.page.rewrite import chars_of, doubted
from kanjidesk.proof.page import checked
from tests.matching.readings import BOX, FILLER, Printer, page_of
from tests.typeset import prose_page


def overruled():
    glyph = {"匂": math.log(0.3), "句": math.log(0.7)}
    language = {"匂": math.log(0.8 / 0.3), "句": math.log(0.2 / 0.7)}
    return replace(Printer().char("匂", 匂=0.8, 句=0.2), evidence={"glyph": glyph, "language": language})


def said(char, is_checked=False):
    return page_decision(char, is_checked, 8).sentence()


def test_the_sentence_names_who_was_overruled_and_who_decided():
    assert said(overruled()) == "The glyph network preferred 句, but the language decided for 匂 (80%)."


def test_later_doubts_and_corrections_are_not_put_down_to_the_reader():
    assert said(doubted(overruled(), 0.4)).endswith("(40%). Doubt about its cut or the layout takes 50% off.")
    assert "A correction of yours overlaps it" in said(replace(overruled(), confidence=0.0))
    assert said(checked(overruled(), "句"), True) == "You chose 句. Before that, 匂 led."
    first, second = page_decision(checked(overruled(), "句"), True, 8).rows
    assert (first.terms["user"], second.terms["user"]) == (pytest.approx(-math.log(0.2)), -math.inf)
    assert said(Printer().char("匂")) == "What decided for 匂 was not kept."
    assert said(Char.unreadable(BOX)) == "No reading was likely enough to be given."


@given(st.lists(st.floats(-9, 0), min_size=1, max_size=6))
def test_the_rounded_terms_add_up_to_the_rounded_sum(terms):
    row = Row("a", math.exp(sum(terms)), dict(zip("abcdef", terms, strict=False)))
    assert sum(row.rounded().values()) == pytest.approx(round(row.total, 2), abs=1e-9)
    assert row.rounded() == pytest.approx(row.terms, abs=0.0101)


def test_the_list_adds_up_for_every_doubtful_character_of_a_poor_page(inspector):
    page = Reader().read(prose_page(size=13).scan(blur=1.0, noise=12))
    chars = [char for char in chars_of(page) if "templates" in char.evidence]
    assert chars
    for char in chars:
        inspector.show_char(char)
        for item, candidate in zip(inspector.panel.candidates.rows, char.candidates, strict=False):
            *terms, total = (float(item.text(at).replace("−", "-") or 0) for at in (*TERMS.values(), SUM))
            assert sum(terms) == pytest.approx(total, abs=1e-9)
            assert math.exp(total) == pytest.approx(candidate.confidence, rel=0.006)
        assert inspector.panel.candidates.rows[0].text(CONFIDENCE) == f"{char.confidence:.0%}"


def test_a_pen_lines_scores_become_terms_that_add_up():
    scores = [
        {"shape": -3.0, "place": 1.0, "language": -2.0},
        {"shape": -2.0, "place": -2.0, "language": -2.0},
    ]
    share = 0.5 / (1 + math.exp(-2))
    candidates = [Candidate("ょ", share), Candidate("よ", share * math.exp(-2))]
    decision = line_decision(candidates, scores, "ょ", 4)
    assert [sum(row.terms.values()) for row in decision.rows] == pytest.approx(
        [row.total for row in decision.rows]
    )
    assert [row.terms["other"] for row in decision.rows] == pytest.approx([math.log(0.5)] * 2)
    assert decision.sentence().startswith(
        "The shape preferred よ, but its size and place decided for ょ (44%)."
    )
    assert line_decision(candidates, scores, "よ", 4).sentence() == "You chose よ. Before that, ょ led."


def test_a_reading_that_is_kept_against_its_terms_is_said_to_be():
    printer = Printer()
    char = replace(printer.char("同", 間=0.5, 同=0.4), evidence={"glyph": {"間": -0.69, "同": -0.92}})
    kept = chars_of(DocumentFont().reread(page_of([char, *printer.sure(2 * (FILLER + "間"))])))[0]
    assert kept.candidates[0].confidence == kept.candidates[1].confidence
    assert kept.evidence["templates"]["同"] > 0
    assert said(kept).startswith("同 would lead, but only a clear fit changes a reading, so 間")
