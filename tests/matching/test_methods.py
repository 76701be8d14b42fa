"""What holds for every method."""

import numpy as np
import pytest

from kanjidesk.core.fonts import SERIF
from kanjidesk.matching.matcher import Settings
from kanjidesk.matching.methods import METHODS
from tests.matching.glyphs import KANJI, grainy, picture, pictures, shifted

pytestmark = pytest.mark.parametrize("name", METHODS)


def build(name, templates=None):
    return METHODS[name].build(pictures() if templates is None else templates, METHODS[name].reading)


def test_a_grainy_glyph_finds_its_template(name):
    ranking = build(name).rank(grainy(shifted(pictures()[6:], 1, 0)), top=3)
    assert (ranking.indices[:, 0] == np.arange(6, len(KANJI))).mean() > 0.9
    assert ranking.scores.shape == ranking.indices.shape == (len(KANJI) - 6, 3)
    assert (np.diff(ranking.scores) <= 0).all()
    assert ((ranking.scores >= 0) & (ranking.scores <= 1)).all()
    assert ranking.rejected.mean() < 0.1


def test_another_font_at_another_size_is_read(name):
    ranking = build(name).rank(pictures("国語谷中川道", SERIF, 64), top=2)
    found = [KANJI.index(char) in row for char, row in zip("国語谷中川道", ranking.indices, strict=True)]
    assert sum(found) >= 5


def test_a_picture_is_identical_to_itself(name):
    assert build(name).explain(pictures()[3], np.array([3, 4])).similarity == pytest.approx(1, abs=1e-3)


def test_a_blank_scores_zero_and_is_rejected(name):
    blank = np.zeros((1, 48, 48), np.float32)
    ranking = build(name).rank(blank)
    assert not ranking.scores.any()
    assert ranking.rejected.all()
    assert (
        build(name, np.concatenate([blank, pictures()])).explain(picture("山"), np.arange(2)).similarity == 0
    )


def test_a_shape_that_is_no_character_is_rejected(name):
    dots = np.zeros((1, 48, 48), np.float32)
    dots[0, 4:8, 4:8] = dots[0, 40:44, 40:44] = 1
    assert build(name).rank(dots).rejected.all()


def test_one_template_is_enough(name):
    ranking = METHODS[name].build(pictures("山"), Settings()).rank(pictures("山"))
    assert ranking.indices.tolist() == [[0]]
    assert ranking.scores[0, 0] > 0.99


def test_the_explanation_agrees_with_the_score(name):
    matcher, among, glyph = build(name), np.array([1, 0, 2]), grainy(picture("問"))
    score = matcher.score(glyph[None], among[None])[0, 0]
    assert matcher.explain(glyph, among).similarity == pytest.approx(score, abs=1e-4)
