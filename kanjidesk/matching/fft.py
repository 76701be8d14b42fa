"""Normalised cross-correlation by two-dimensional FFT, on any M×N samples.

Nakatani and Aoki, 任意サンプル数のデータによる二次元高速フーリエ変換法 (第3報), 1974.

Φ(k, l) = Σ g(i − k, j − l) f(i, j) / √(Σg² Σf²) for template g and glyph f. Its peak is the similarity and
the peak's place the shift. Sampling fewer rows sums neighbouring rows, which is the paper's compression.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.matching.matcher import Explanation, Matcher, Settings, best
from kanjidesk.matching.pictures import flat, resample, unit

THETA = 0.35
"""A match is accepted when 1 − Φmax is below this."""
SHORT_LIST = 16
COARSE_MESH, COARSE_BLUR = 16, 0.6
"""The samples a side at which the short list is chosen, and their blur in samples."""


@dataclass(frozen=True, slots=True)
class Correlation(Explanation):
    """``surface[k + M − 1, l + N − 1]`` is Φ(k, l), so no shift is at the centre."""

    surface: Floats
    glyph: Floats
    template: Floats


def compression_ratio(summed_rows: float) -> float:
    """How many times fewer bits a two-valued pattern takes once each L rows are summed into one."""
    return summed_rows / math.log2(summed_rows + 1)


def peak_of(surface: Floats) -> tuple[int, int]:
    """The samples (k, l) down and right to the highest point; of equal points, the nearest to no shift."""
    shifts = np.argwhere(surface >= surface.max() - 1e-6) - np.array(surface.shape) // 2
    down, right = shifts[np.abs(shifts).sum(1).argmin()]
    return int(down), int(right)


class CoarseSearch:
    """Correlation of blurred pictures at no shift: the cheap way to a short list."""

    def __init__(self, templates: Floats) -> None:
        self._templates = self.vectors(templates)

    @staticmethod
    def vectors(pictures: Floats) -> Floats:
        # The root keeps a thin stroke from counting for much less than a thick one.
        return unit(np.sqrt(flat(resample(pictures, COARSE_MESH, blur=COARSE_BLUR)).clip(0)))

    def scores(self, glyphs: Floats) -> Floats:
        return self.vectors(glyphs) @ self._templates.T

    def nearest(self, glyphs: Floats, count: int) -> Ints:
        return best(self.scores(glyphs), count)


class FftMatcher(Matcher):
    floor = 1 - THETA

    def __init__(self, templates: Floats, settings: Settings) -> None:
        super().__init__(templates, settings)
        self._templates = templates
        self._search = CoarseSearch(templates)
        # Padding to twice the size keeps the surface from wrapping round.
        self._padded = (2 * settings.samples[0], 2 * settings.samples[1])
        # conj(G) is made on first use: a whole font of them would take hundreds of megabytes.
        self._conjugates: dict[int, NDArray[Any]] = {}

    def _sampled(self, pictures: Floats) -> Floats:
        return resample(pictures, *self.settings.samples)

    def _spectra(self, pictures: Floats) -> NDArray[Any]:
        sampled = self._sampled(pictures)
        return np.fft.rfft2(unit(flat(sampled)).reshape(sampled.shape), self._padded)

    def _surfaces(self, spectrum: NDArray[Any], among: Ints) -> Floats:
        if new := [index for index in among.tolist() if index not in self._conjugates]:
            self._conjugates.update(zip(new, self._spectra(self._templates[new]).conj(), strict=True))
        conjugates = np.stack([self._conjugates[index] for index in among.tolist()])
        return np.fft.irfft2(conjugates * spectrum, self._padded)

    def shortlist(self, glyphs: Floats, top: int) -> Ints:
        return self._search.nearest(glyphs, max(top, SHORT_LIST))

    def score(self, glyphs: Floats, among: Ints) -> Floats:
        pairs = zip(self._spectra(glyphs), among, strict=True)
        return np.stack([self._surfaces(*pair).max((1, 2)) for pair in pairs]).clip(0, 1)

    def explain(self, glyph: Floats, among: Ints) -> Correlation:
        wrapped = self._surfaces(self._spectra(glyph), among[:1])[0]
        surface = np.fft.fftshift(wrapped)[1:, 1:].clip(0, 1)
        (down, right), (rows, columns) = peak_of(surface), self.settings.samples
        shift = (right * glyph.shape[1] / columns, down * glyph.shape[0] / rows)
        template = self._sampled(self._templates[among[0]])
        return Correlation(float(surface.max()), shift, surface, self._sampled(glyph), template)
