"""Finding text in pictures that are no plain scans, and saying truly where it is."""

from itertools import cycle
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from kanjidesk.core.fonts import SANS, SERIF
from kanjidesk.formats.images import open_document
from kanjidesk.page.find import detection
from kanjidesk.page.model import DOUBTFUL_BELOW, Box
from kanjidesk.page.reader import Reader
from kanjidesk.page.rewrite import chars_of
from kanjidesk.page.sift import Sieve
from kanjidesk.vision import detector
from tests import layouts
from tests.typeset import PROSE, Paper, face, prose_page, wrap

CASES = sorted((Path(__file__).parents[1] / "cases" / "finding").glob("*.png"))


def read(picture, **options):
    return Reader(second_opinion=False, adapt=False).read(picture, **options)


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_colours_of_one_lightness_and_crops_with_no_margin(path):
    with open_document(path) as document:
        text = read(document.load(0).picture).text
    assert text.split() == path.with_suffix(".gt.txt").read_text(encoding="utf-8").split()


@pytest.mark.parametrize("vertical", [False, True])
def test_boxes_lie_on_their_ink_in_a_photograph(vertical):
    paper = prose_page(vertical, text=PROSE[:60])
    picture = layouts.photograph(np.random.default_rng(int(vertical)), paper)
    reader, grey = Reader(second_opinion=False, adapt=False), picture.mean(axis=2)
    page = reader.read(picture)
    assert page.text.split() == paper.truth
    for x0, y0, x1, y1 in (char.box for char in chars_of(page)):
        assert grey[y0:y1, x0:x1].min() < 0.75 * grey[y0:y1, x0:x1].max()
    sheet, (block,) = reader.prepare(picture), (block for block in page.blocks if block.lines)
    line = block.lines[1]
    again = [reader.read_char(sheet, char.box, line.box, block.direction).text for char in line.chars[5:11]]
    assert "".join(again) == line.text[5:11]


def test_outlined_text_over_a_busy_picture():
    picture, truth = layouts.subtitles(np.random.default_rng(2), SANS)
    assert "".join(Reader(adapt=False).read(picture).text.split()) == truth


def test_a_page_of_fine_print_is_shown_whole_to_the_detector_only_once(monkeypatch):
    shown, run = [], detector.core_map
    monkeypatch.setattr(detection, "core_map", lambda view: shown.append(view.size) or run(view))
    paper = Paper(2200, 2200, SANS)
    for x, y in (20, 20), (20, 700), (1860, 2000):
        paper.rows(wrap(PROSE[:140], 20), x, y, 15)
    sheet = Reader().prepare(paper.clean())
    assert (len(sheet.lines), len(shown)) == (21, 2)
    assert shown[0] < shown[1] / 5


def test_a_long_screenshot_is_shown_to_the_detector_in_tiles(monkeypatch):
    monkeypatch.setattr(detector, "_TILE", 60_000)
    paper = Paper(200, 2400, SANS)
    paper.rows(wrap(PROSE[:240], 10), 12, 10, 17, 5.8)
    assert read(paper.clean()).text.split() == paper.truth


def test_a_spaced_heading_is_one_line_and_a_lone_last_character_is_found():
    paper = Paper(700, 330, SERIF)
    paper.rows(["目　　的"], 260, 30, 36)
    paper.rows(wrap(PROSE[:41], 20), 50, 120)
    assert ["".join(line.split()) for line in read(paper.scan()).text.splitlines()] == [
        "目的",
        *paper.truth[1:],
    ]


def test_small_letters_stay_small_in_a_line_with_few_tall_ones():
    paper = Paper(820, 130, SERIF)
    paper.rows(
        ["most sessions occur on warm summer evenings", "so access curves rise as soon as courses close"],
        30,
        20,
    )
    page = read(paper.clean())
    assert page.text.lower().split() == " ".join(paper.truth).split()
    assert all(
        np.ptp(np.flatnonzero(c.glyph.max(axis=1) > 128)) < 26 for c in chars_of(page) if c.text in "osc"
    )


def test_a_line_on_its_side_is_read_as_it_lies():
    label, paper = Paper(300, 40, SANS), Paper(720, 380, SANS)
    label.rows(["資料の温度と湿度"], 4, 4)
    paper.image.paste(label.image.transpose(Image.Transpose.ROTATE_90), (20, 30))
    paper.rows(wrap(PROSE[:100], 20), 120, 60)
    assert read(paper.clean()).text.split() == label.truth + paper.truth


def test_writing_that_gives_no_text_is_noted_but_not_a_blank_or_a_scene(monkeypatch):
    monkeypatch.setattr("kanjidesk.page.gather.transcribe", lambda strips, *_: [None] * len(strips))
    rng = np.random.default_rng(0)
    assert read(prose_page(text=PROSE[:20]).scan()).unread
    assert not read(Paper(400, 300).scan()).unread
    scene = np.array(Image.fromarray(rng.integers(0, 256, (9, 12, 3), np.uint8)).resize((400, 300)))
    assert not read(scene).unread


def test_a_region_leaves_out_its_neighbours_and_keeps_a_tables_cells():
    paper = layouts.table(np.random.default_rng(1), SANS, "hv")
    reader, picture = Reader(second_opinion=False, adapt=False), paper.clean()
    above, table, below = reader.read(picture).blocks
    # The box reaches a third of the way into the lines above and below.
    box = Box(
        0, above.box.y1 - above.box.height // 3, paper.image.width, below.box.y0 + below.box.height // 3
    )
    (again,) = reader.read_region(reader.prepare(picture), box)
    assert (again.kind, again.text) == ("table", table.text)


def test_known_lines_are_put_in_order_and_not_read_again(monkeypatch):
    paper = layouts.table(np.random.default_rng(2), SANS, "hv")
    page = read(paper.clean())
    lines = [line for block in page.blocks for line in block.lines]
    partly = read(paper.clean(), known=lines[:0:-1])
    assert partly.text == page.text and chars_of(partly)[-1] is lines[-1].chars[-1]
    monkeypatch.setattr(detector, "_run", None)
    assert read(paper.clean(), known=lines[::-1], only_known=True).text == page.text


def test_a_mark_that_is_dropped_puts_its_neighbour_in_doubt(monkeypatch):
    paper = Paper(700, 260, SANS)
    paper.rows(wrap(PROSE[:60], 20), 40, 40)
    paper.rows(["資料"], 292, 186, truth=False)
    monkeypatch.setattr(Sieve, "is_text", lambda _, core, line: line.text != "資料")
    page = read(paper.clean())
    assert page.text.split() == paper.truth
    assert [char.text for char in chars_of(page) if char.confidence < DOUBTFUL_BELOW] in (
        [PROSE[49]],
        [PROSE[50]],
    )


def test_a_dropped_mark_with_no_neighbour_stays_as_unreadable(monkeypatch):
    paper = Paper(700, 420, SANS)
    paper.rows(wrap(PROSE[:60], 20), 40, 40)
    paper.rows(["資料"], 300, 340, truth=False)
    monkeypatch.setattr(Sieve, "is_text", lambda _, core, line: line.text != "資料")
    assert read(paper.clean()).text.split() == [*paper.truth, "〓"]


@pytest.mark.parametrize("signs", ["―", "○×", "△◎※", "0179", "二〃"])
@pytest.mark.parametrize(("font", "size", "angle"), [(SANS, 36, 0), (SERIF, 22, -0.9), (SANS, 30, 0.8)])
def test_a_table_of_lone_signs(signs, font, size, angle):
    labels, cells = ["部門", "営業利益", "東京本社", "大阪支店", "資本金", "売上高"], cycle(signs)
    rows = [[label, *(next(cells) for _ in range(3))] for label in labels]
    rows[0][1:] = "前期", "当期", "増減"
    paper = Paper(27 * size, 15 * size, font)
    for row, column in np.ndindex(len(rows), 4):
        x, y, text = (1.5 + 6 * column) * size, (1.5 + 2 * row) * size, rows[row][column]
        paper.draw.rectangle((x, y, x + 6 * size, y + 2 * size), outline=0)
        paper.rows([text], x + 3 * size - face(font, size).getlength(text) / 2, y + size / 2, size)
    page = Reader().read(paper.scan(angle) if angle else paper.clean())
    assert page.text.splitlines() == ["\t".join(row) for row in rows]
    assert page.angle == pytest.approx(-angle, abs=0.3)


@pytest.mark.parametrize(("stray", "is_read"), [(9, True), (0, False)])
def test_a_stop_written_under_the_last_character_is_read_or_raises_a_doubt(stray, is_read):
    paper, text = Paper(700, 160, SANS), "町の歴史について調べた"
    for place, char in enumerate(text):
        paper.rows([char], 40 + 52 * place, y := 50 + stray * np.sin(1.2 * place), 40)
    paper.draw.ellipse((590, y + 46, 601, y + 57), outline=0, width=2)
    chars = [char for char in chars_of(read(paper.clean())) if not char.text.isspace()]
    assert "".join(char.text for char in chars) == text + "。" * is_read
    assert is_read or chars[-1].confidence < DOUBTFUL_BELOW


def test_a_shadows_edge_is_no_figure_and_takes_no_text():
    paper = Paper(700, 620, SANS)
    paper.rows(wrap(PROSE[:40], 20), 60, 40)
    paper.rows(["記"], 330, 250)
    paper.rows(wrap(PROSE[40:80], 20), 60, 480)
    y, x = np.indices(paper.clean().shape)
    page = read((paper.clean() * np.where(x + y / 2 < 520, 0.55, 0.95)).astype(np.uint8))
    assert page.text.split() == paper.truth
    assert {block.kind for block in page.blocks} == {"text"}


def test_a_short_word_in_brackets_is_not_one_character():
    paper = Paper(130, 50, SANS)
    paper.rows(["（税込）"], 8, 10)
    assert read(paper.clean()).text == "（税込）"


@pytest.mark.parametrize("seed", [1, 5, 19, 23, 27, 34, 41])
def test_ruby_that_touches_its_base_is_no_part_of_the_line_and_takes_none_of_it(seed):
    paper = layouts.ruby(np.random.default_rng(seed), SERIF)
    picture = Image.fromarray(paper.scan(1, blur=1.3))
    small = picture.resize([round(0.7 * side) for side in picture.size], Image.Resampling.BOX)
    assert read(np.array(small)).text.split() == paper.truth


def test_a_small_word_beside_a_line_keeps_its_own_size():
    paper = Paper(640, 360, SANS)
    for row, word in enumerate(("既読", "必須", "税込")):
        paper.rows([word], 120, 36 + 100 * row, 16)
        paper.rows([PROSE[12 * row : 12 * row + 12]], 184, 40 + 100 * row)
    assert sorted(read(paper.clean()).text.split()) == sorted(paper.truth)
