from itertools import pairwise

import numpy as np

from kanjidesk.core.charsets import jis_kanji
from kanjidesk.matching.hierarchy import SURVIVORS, HierarchyMatcher, closest_pairs
from kanjidesk.matching.matcher import Settings
from tests.matching.glyphs import pictures, shifted, thickened


def test_closest_pairs_are_mutual():
    points = np.array([[0], [1], [3], [10], [12]], np.float32)
    assert closest_pairs(points).tolist() == [[0, 1], [3, 4]]


def test_each_layer_keeps_fewer_and_the_right_one_survives():
    templates = pictures(jis_kanji()[:400])
    why = HierarchyMatcher(templates, Settings()).explain(
        shifted(thickened(templates[77]), 1, 0), np.array([77])
    )
    assert [len(left) for left in why.survivors] == [*SURVIVORS, 1]
    assert SURVIVORS[0] < len(why.admitted) < why.total == 400
    assert all(set(later) <= set(earlier) for earlier, later in pairwise([why.admitted, *why.survivors]))
    assert why.survivors[-1].tolist() == [77]
    assert [(len(layer), layer.max()) for layer in why.glyph[1:]] == [(16, 3), (32, 3)]
    assert 3 < why.glyph[0].max() <= 15
