import numpy as np
import pytest
from scipy.special import sici

from kanjidesk.matching import band
from kanjidesk.matching.matcher import Settings
from kanjidesk.matching.pictures import centroids, flat, unit
from tests.matching.glyphs import KANJI, picture, pictures, shifted


def test_the_low_pass_constant_is_the_optimum():
    x = np.linspace(0.5, 6, 1101)
    assert x[np.argmax(sici(x)[0] / np.sqrt(x))] == pytest.approx(band.OPTIMAL_XI_W, abs=0.01)


def test_position_from_the_spectrum_is_the_centre_of_gravity():
    moved = shifted(pictures(), 3, -2)
    np.testing.assert_allclose(band.positions(moved) * 48, centroids(moved), atol=0.05)


@pytest.mark.parametrize("kind", ["complex", "power", "amplitude"])
def test_every_type_survives_a_shift_and_only_the_complex_one_reports_it(kind):
    matcher = band.BandMatcher(pictures(), Settings(band_type=kind))
    result = matcher.explain(shifted(picture("谷"), 3, -2), np.array([KANJI.index("谷")]))
    assert result.similarity > 0.999
    assert result.shift == (pytest.approx((3, -2), abs=0.05) if kind == "complex" else None)


def test_the_designed_band_drops_what_the_set_shares():
    matcher = band.BandMatcher(pictures(), Settings())
    assert matcher.variance[band.HIGHEST, band.HIGHEST] < 0.2
    assert not matcher.passed[band.HIGHEST, band.HIGHEST]
    assert not matcher.passed[0, 0]
    assert matcher.passed[band.HIGHEST + 4, band.HIGHEST + 4]


def test_low_pass_raises_cross_similarity_and_dropping_the_centre_lowers_it():
    def mean(limits):
        matcher = band.BandMatcher(pictures(), Settings(band=limits))
        return matcher.score(pictures()[:1], np.arange(6, len(KANJI))[None]).mean()

    assert mean((2, 5)) < mean((0, 16)) < mean((0, 5))


def test_the_similarity_is_the_correlation_of_the_filtered_pictures():
    result = band.BandMatcher(pictures(), Settings(band=(0, 7))).explain(picture("間"), np.arange(1))
    assert unit(flat(result.glyph)) @ unit(flat(result.template)) == pytest.approx(
        result.similarity, abs=1e-4
    )


def test_an_empty_band_matches_nothing():
    assert (
        band.BandMatcher(pictures(), Settings(band=(0.3, 0.6)))
        .explain(picture("問"), np.arange(1))
        .similarity
        == 0
    )


def test_searching_recovers_from_a_misplaced_centre_of_gravity():
    matcher, among = band.BandMatcher(pictures(), Settings()), np.array([[KANJI.index("山")]])
    blotted = picture("山").copy()
    blotted[:5, :7] = 1
    assert matcher.search(blotted[None], among) > matcher.score(blotted[None], among) + 0.1
