import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kanjidesk.matching.fft import FftMatcher, compression_ratio, peak_of
from kanjidesk.matching.matcher import Settings
from tests.matching.glyphs import picture, shifted


def correlate(glyph, template, samples=None):
    return FftMatcher(template[None], Settings(samples=samples or glyph.shape)).explain(glyph, np.arange(1))


def direct(f, g):
    """Equation 7 of the paper."""
    m, n = f.shape
    padded = np.pad(g.astype(float), ((m, m), (n, n)))
    sums = [
        [(padded[m - k : 2 * m - k, n - j : 2 * n - j] * f).sum() for j in range(1 - n, n)]
        for k in range(1 - m, m)
    ]
    return np.array(sums) / np.sqrt((f**2).sum() * (g**2).sum())


@pytest.mark.parametrize("shape", [(37, 50), (13, 7), (1, 9), (16, 16), (1, 1)])
def test_the_fft_equals_direct_summation(shape):
    f, g = np.random.default_rng(0).random((2, *shape), np.float32) ** 4
    np.testing.assert_allclose(correlate(f, g).surface, direct(f, g), atol=1e-5)


@given(st.integers(-4, 4), st.integers(-4, 4))
def test_the_peak_is_at_the_shift(dx, dy):
    result = correlate(shifted(picture("谷"), dx, dy), picture("谷"))
    assert result.shift == (dx, dy)
    assert peak_of(result.surface) == (dy, dx)
    assert result.similarity == pytest.approx(1, abs=1e-4)


def test_compression_sums_rows():
    f, g = picture("谷"), picture("合")
    summed = [each.reshape(12, 4, 48).sum(1) for each in (f, g)]
    np.testing.assert_allclose(correlate(f, g, (12, 48)).surface, direct(*summed), atol=1e-5)
    assert (compression_ratio(1), compression_ratio(3)) == (1, 1.5)
