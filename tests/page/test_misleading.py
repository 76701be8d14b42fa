"""Generated pages on which the detector, the rules or the way that the page lies mislead."""

from dataclasses import replace

import numpy as np
import pytest

from kanjidesk.core.fonts import SANS
from kanjidesk.page.find import lines
from kanjidesk.page.reader import Reader
from tests import layouts
from tests.page.test_layouts import assert_reads, read
from tests.typeset import Paper

PAGES = {
    "panels as the only large marks": (layouts.balloons, 203, 302, 350),
    "a word in a large frame": (layouts.framed, 11, 18, 20),
    "a line found across a column rule": (layouts.columns, 204),
    "a rule between close tiers": (layouts.tiers, 214, 263, 306),
    "leaders upside down": (layouts.contents, 205),
    "page numbers found as one line": (layouts.contents, 211, 226, 238, 246),
    "prices adrift of their rows": (layouts.receipt, 244, 259),
    "page numbers adrift of their rows": (layouts.index, 202, 277),
    "page numbers that happen to rise": (layouts.index, 323),
    "page numbers found as one line, on its side": (layouts.index, 313),
    "squares found one by one": (layouts.ruled_paper, 206, 227, 287),
    "squares found one by one, askew": (layouts.ruled_paper, 319, 503),
    "squares found the wrong way": (layouts.ruled_paper, 214, 217),
    "a heading that loses its last character": (layouts.old_heading, 371, 451),
    "a full line that ends in a comma": (layouts.side_headings, 303, 417),
}


@pytest.mark.parametrize(
    ("kind", "seed"),
    [
        pytest.param(kind, seed, id=f"{name}, {seed}")
        for name, (kind, *seeds) in PAGES.items()
        for seed in seeds
    ],
)
def test_the_page_is_read_whole_and_in_order(kind, seed):
    paper, picture = layouts.captured(kind, seed)
    assert_reads(read(picture), paper, 2)


def test_a_heading_at_the_pitch_of_the_columns_under_it_stays_a_heading():
    paper = Paper(420, 620)
    for place, char in enumerate("図書館の歴史"):
        paper.rows([char], 70 + 48 * place, 40, 30)
    paper.columns([layouts.PROSE[15 * row : 15 * row + 15] for row in range(6)], 340, 130, 30, 1.6)
    assert read(paper.scan(1)).text.replace("\u3000", "").replace(" ", "").startswith("図書館の歴史\n")


def test_lists_that_are_out_of_step_on_a_square_page_do_not_bend_it():
    paper = Paper(700, 420, SANS)
    paper.rows(layouts.TITLES[:7], 30, 30, 26, 1.8)
    paper.rows(layouts.GOODS[:7], 400, 46, 26, 1.8)
    frame = Reader().prepare(paper.clean()).frame
    corners = np.array([30 + 30j, 600 + 380j])
    assert np.diff(frame.flat(corners)) == pytest.approx(np.diff(corners))


def test_a_line_of_one_pixel_does_not_stop_the_page(monkeypatch):
    paper, finished = Paper(600, 200, SANS), lines.finished

    def cut_short(sheet, band, number):
        band = finished(sheet, band, number)
        return replace(band, span=slice(band.span.start, band.span.start + 1)) if number == 2 else band

    monkeypatch.setattr(lines, "finished", cut_short)
    paper.rows(layouts.TITLES[:2], 30, 30)
    assert read(paper.clean()).text.splitlines()[0] == layouts.TITLES[0]


def test_bars_that_were_typed_between_characters_are_no_rules():
    paper = Paper(600, 100, SANS)
    paper.rows(["日 | 月 | 火 | 水"], 30, 30)
    assert_reads(Reader().read(paper.scan()), paper, 0)
