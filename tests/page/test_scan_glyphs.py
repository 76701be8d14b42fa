from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from PIL import Image

from kanjidesk.core.fonts import SERIF
from kanjidesk.matching.normalising import normalised
from kanjidesk.matching.pictures import flat, unit
from kanjidesk.page.adapt.scan_glyphs import own_size, scan_glyph
from kanjidesk.page.reader import Reader
from kanjidesk.page.rewrite import chars_of
from kanjidesk.store.records import page_body, page_from
from tests.matching.glyphs import pictures
from tests.typeset import prose_page

TEXT = "図書館で新聞とコーヒーを楽しむ係の人"


@cache
def read(kind):
    paper = prose_page(kind == "column", SERIF, 80, TEXT, 9)
    picture = paper.scan(angle=7) if kind == "skewed" else paper.clean()
    if kind == "turned":
        picture = np.ascontiguousarray(np.rot90(picture))
    if kind == "coloured":
        ink = 1 - picture[..., None] / 255
        picture = ((20, 40, 150) + ink * (230, 200, -90)).astype(np.uint8)
    return picture, Reader(adapt=False, second_opinion=False).read(picture)


@pytest.mark.parametrize("kind", ["row", "column", "skewed", "turned", "coloured"])
def test_each_glyph_is_cut_upright_at_the_size_of_the_type(kind):
    picture, page = read(kind)
    chars = chars_of(page_from(page_body(page), ""))
    assert "".join(char.text for char in chars) == TEXT
    assert all(80 < own_size(char) < 105 for char in chars)
    cuts = np.stack([scan_glyph(picture, char, 96) for char in chars])
    assert not any(
        np.array_equal(cut, scan_glyph(None, char, 96)) for cut, char in zip(cuts, chars, strict=True)
    )
    ours, true = (unit(flat(normalised(each).pictures)) for each in (cuts, pictures(TEXT, SERIF, 96)))
    assert np.vecdot(ours, true).min() > 0.85


def test_the_cut_is_sharper_than_the_readers_glyph():
    picture, page = read("row")
    char = chars_of(page)[2]
    fine, coarse = (np.abs(np.diff(scan_glyph(source, char, 96), axis=0)).max() for source in (picture, None))
    assert fine > 1.3 * coarse


def test_a_reduced_picture_serves_and_a_wrong_one_gives_way_to_the_glyph():
    picture, page = read("row")
    char = chars_of(page)[2]
    coarse, half = scan_glyph(None, char, 64), np.asarray(Image.fromarray(picture).reduce(2))
    assert 0.8 < unit(flat(scan_glyph(half, char, 64, 0.5))) @ unit(flat(coarse)) < 0.9999
    for source, each in ((picture[:9, :9], char), (picture[::-1], char), (picture, replace(char, axis=0j))):
        assert np.array_equal(scan_glyph(source, each, 64), coarse)
