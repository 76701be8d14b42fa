import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kanjidesk.matching import contour
from kanjidesk.matching.matcher import Settings
from kanjidesk.matching.warp import rows_of, warp_distance
from tests.matching.glyphs import picture, pictures


def plain_loop(first, second, cost, allowed):
    table = np.full((len(first) + 1, len(second) + 1), np.inf)
    table[0, 0] = 0
    for i, a in enumerate(first):
        for j, b in enumerate(second):
            if allowed(i, j):
                table[i + 1, j + 1] = cost(a, b) + min(table[i, j], table[i, j + 1], table[i + 1, j])
    return table[-1, -1]


@given(st.integers(1, 12), st.integers(1, 12), st.sampled_from([2, 4, 100]), st.booleans())
def test_the_parallel_form_equals_a_plain_loop(n, m, window, product):
    rng = np.random.default_rng(n * m)
    first, second = rng.random((n, 2, 3)), rng.random((m, 2, 3))
    ours = warp_distance(first, second, contour.product_cost if product else contour.summed_cost, window)

    def cost(a, b):
        return np.prod(np.abs(a - b)) if product else np.sum(np.abs(a - b))

    def allowed(i, j):
        return window == 100 or i in range(*rows_of(i + j, n, m, window))

    assert np.isfinite(ours).all()
    assert ours == pytest.approx([plain_loop(first[..., k], second[..., k], cost, allowed) for k in range(3)])


def test_lists_are_sorted_by_angle_then_city_block_distance():
    pixels = np.array([[(0, 0), (2, 0), (1, 0), (1, 2), (0, -3)]], np.float32)
    angles, distances = contour.contour_lists(pixels)[:, :, 0, 0].T
    assert distances.tolist() == [3, 1, 2, 3]
    assert np.diff(angles) / contour.ANGLE_WEIGHT == pytest.approx([np.pi / 2, 0, np.arctan2(2, 1)], abs=1e-5)


def test_the_smaller_distance_wins_and_the_loser_votes_again():
    distances = np.array([[[2, 5, np.inf], [1, 3, np.inf], [4, np.inf, np.inf]]])
    assert contour.vote(distances).tolist() == [[1, 0, -1]]


def test_a_speck_stays_unmatched():
    glyph = picture("口").copy()
    glyph[23:25, 23:25] = 1
    why = contour.ContourMatcher(pictures("口"), Settings()).explain(glyph, np.arange(1))
    (speck,) = np.flatnonzero(np.abs(why.glyph_pixels - 0.5).max(1) < 0.1)
    assert speck not in why.partners


@pytest.mark.parametrize(("pair", "size"), [("高亮", 24), ("佐休", 32), ("川山", 16)])
def test_the_papers_pairs_are_told_apart(pair, size):
    ranking = contour.ContourMatcher(pictures(pair), Settings()).rank(pictures(pair, size=size))
    assert ranking.indices[:, 0].tolist() == [0, 1]
