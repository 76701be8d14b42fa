"""Reading a repeated shape once."""

import random

import numpy as np
import pytest

from kanjidesk.core.fonts import SANS, SERIF
from kanjidesk.page.reader import Reader
from kanjidesk.page.recognise import repeats
from kanjidesk.page.recognise.network import network
from tests.page.recognise.strips import read, strip
from tests.typeset import prose_page

LOOK_ALIKES = "間問未末土士日目大太犬王玉鳥烏縁緑徴微滅減料科体休候侯講構購遺遣がかでてばぱブプ"


@pytest.mark.parametrize("vertical", [False, True])
def test_the_network_does_not_read_the_same_lines_again(monkeypatch, vertical):
    text, shown, classify = "新聞を机の上に置いて窓を開けた", [], network().classify
    monkeypatch.setattr(network(), "classify", lambda crops: shown.append(len(crops)) or classify(crops))
    lines = read(*[strip(text, vertical)] * 20)
    assert [line.text for line in lines] == [text] * 20
    assert sum(shown) < 20 * len(text) / 3


@pytest.mark.parametrize(("font", "size", "blur"), [(SANS, 16, 0.6), (SERIF, 28, 1.2)])
def test_no_character_takes_the_reading_of_a_look_alike(monkeypatch, font, size, blur):
    text = "".join(random.Random(size).choices(LOOK_ALIKES, k=300))
    picture = prose_page(False, font, size, text, 30).scan(1, blur)
    reader = Reader(second_opinion=False, adapt=False)
    with_repeats = reader.read(picture).text
    monkeypatch.setattr(repeats, "_SAME", 0)
    assert with_repeats == reader.read(picture).text


def test_a_shifted_or_bolder_shape_is_the_same_but_one_with_a_dot_is_not():
    glyph = np.zeros((48, 48), np.uint8)
    glyph[8:40, 22:26] = glyph[22:26, 8:40] = 200
    dotted = glyph.copy()
    dotted[34:38, 34:38] = 200
    glyphs = np.array([glyph] * 60 + [np.roll(glyph, 1, 0), glyph + glyph // 5, dotted])
    assert repeats.originals(glyphs)[-3:].tolist() == [0, 0, 62]


def test_only_the_latest_shapes_are_kept(monkeypatch):
    monkeypatch.setattr(repeats, "_MOST_KEPT", 100)
    blocks = np.random.default_rng(0).integers(0, 2, (240, 6, 6), np.uint8)
    glyphs = np.pad(255 * blocks.repeat(7, 1).repeat(7, 2), ((0, 0), (3, 3), (3, 3)))
    assert repeats.originals(glyphs[[*range(240), 0, 150, 239]]).tolist() == [*range(241), 150, 239]
