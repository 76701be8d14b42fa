import numpy as np

from kanjidesk.core.fonts import SERIF
from kanjidesk.matching.normalising import normalised
from kanjidesk.matching.pictures import flat, moved, unit
from tests.matching.glyphs import KANJI, pictures, thickened


def likeness(first, second):
    return np.vecdot(unit(flat(first)), unit(flat(second)))


def test_position_size_and_line_width_are_taken_out_and_the_size_is_reported():
    plain = pictures(KANJI, SERIF, 96)
    changed = moved(thickened(plain), np.array([3.0, -2]), np.array([0.8, 0.9]))
    before, after = normalised(plain), normalised(changed)
    assert likeness(plain, changed).mean() < 0.5
    assert likeness(before.pictures, after.pictures).min() > 0.9
    np.testing.assert_allclose(np.median(after.spreads / before.spreads, axis=0), (0.8, 0.9), atol=0.02)


def test_a_blank_stays_blank():
    blank = normalised(np.zeros((1, 30, 30), np.float32))
    assert not blank.pictures.any()
    assert (blank.spreads > 0).all()
