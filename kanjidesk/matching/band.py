"""Band correlation: match only the spatial frequencies that tell characters apart.

Ozawa and Tanaka, Band 相関法による印刷文字 OCR の設計理論, 1975.

Ragged edges live at high frequencies and what all characters share lives near zero, so both are dropped.
Frequencies are in cycles per frame; on the paper's 64×64 frame one cycle is π/32.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kanjidesk.core.arrays import Floats, Ints, Mask
from kanjidesk.matching.matcher import Explanation, Matcher, Settings, best, dots
from kanjidesk.matching.pictures import TINY, in_chunks, line_widths, spread_of, unit

Spectra = NDArray[np.complexfloating[Any, Any]]

HIGHEST = 16
"""Spectra hold the frequencies from −HIGHEST to HIGHEST along each axis, with zero at the centre."""
RADIUS = np.hypot(*np.ogrid[-HIGHEST : HIGHEST + 1, -HIGHEST : HIGHEST + 1])
OPTIMAL_XI_W = 2.15
"""Where Si(ξW) / √(ξW) peaks: a point filtered at ξ then looks most like a stroke of half-width W."""
SMALL_VARIANCE = 1.0
"""Frequencies that vary less are dropped. On the paper's Table 1 this gives its best filter, case 5."""
DESIGN_SET, FEWEST = 256, 8
"""The most and the fewest templates that the filter is designed from."""
LOWEST = 2
"""The high-pass radius for too few templates to show a variance: that of the paper's case 4."""
NARROWEST = 4
"""The least low-pass radius, for templates that are blots."""
SEARCH = np.linspace(-0.075, 0.075, 7)
"""The shifts that are tried along each axis, in frames."""
PROBE = 0.02
"""The small frequency at which position is estimated; the error grows with its square."""


@dataclass(frozen=True, slots=True)
class BandMatch(Explanation):
    """Maps over frequency, with zero at the centre, and both pictures as the band shows them."""

    passed: Mask
    variance: Floats
    glyph_spectrum: Floats
    template_spectrum: Floats
    glyph: Floats
    template: Floats


@lru_cache(maxsize=16)
def _waves(size: int, step: float = 1.0) -> Spectra:
    """exp(−jωx) by frequency and pixel, with the origin at the frame's centre."""
    places = (np.arange(size) - (size - 1) / 2) / size
    return np.asarray(
        np.exp(-2j * np.pi * step * np.arange(-HIGHEST, HIGHEST + 1)[:, None] * places), np.complex64
    )


def positions(pictures: Floats) -> Floats:
    """Each centre of gravity (x, y) in frames from the centre: Δ = −Im F(ω, 0) / (ω F(0, 0))."""
    profiles = pictures.sum(-2), pictures.sum(-1)
    parts = [p @ _waves(p.shape[-1], PROBE)[HIGHEST + 1].imag / (p.sum(-1) + TINY) for p in profiles]
    estimates: Floats = np.stack(parts, axis=-1) / (-2 * np.pi * PROBE)
    return estimates


def spectra(pictures: Floats) -> Spectra:
    """The spectra of pictures (T, H, W), with each one's position removed by a phase ramp."""
    count, height, width = pictures.shape
    # A real picture times complex waves is one real product, at a quarter of the cost.
    waves = np.ascontiguousarray(_waves(width).T).view(np.float32)
    rows = (pictures.reshape(-1, width).astype(np.float32, copy=False) @ waves).view(np.complex64)
    raw = _waves(height) @ rows.reshape(count, height, len(RADIUS))
    angles = (2 * np.pi * positions(pictures)[..., None] * np.arange(-HIGHEST, HIGHEST + 1)).astype(
        np.float32
    )
    ramps = np.cos(angles) + 1j * np.sin(angles)
    placed: Spectra = raw * ramps[:, 0, None, :] * ramps[:, 1, :, None]
    return placed


def normalised_variance(spectra: NDArray[Any]) -> Floats:
    """E|fₙ − f₀|² / |f₀|² over a set, whose mean is f₀."""
    variance: Floats = spectra.var(0) / (np.abs(spectra.mean(0)) ** 2 + TINY)
    return variance


def low_pass_radius(line_width: float) -> float:
    """The best radius for strokes of this width, which is given in frames."""
    return OPTIMAL_XI_W / (np.pi * max(line_width, TINY))


class BandMatcher(Matcher):
    floor = 0.4

    def __init__(self, templates: Floats, settings: Settings, passed: Mask | None = None) -> None:
        """``passed`` sets a filter of any shape, in place of the designed one."""
        super().__init__(templates, settings)
        self._pictures = templates
        design = spread_of(templates, DESIGN_SET)
        self.variance = normalised_variance(spectra(design))
        self.passed = self._design(design) if passed is None else passed
        # A real picture's spectrum is symmetric, so half holds it all. Zero has no mirror image to stand for.
        half = np.flatnonzero(self.passed)
        self._kept = half[half >= RADIUS.size // 2]
        self._weights = np.where(self._kept == RADIUS.size // 2, np.sqrt(0.5), 1).astype(np.float32)
        self._templates = in_chunks(self._vectors, templates)

    def _design(self, templates: Floats) -> Mask:
        if self.settings.band:
            low, high = self.settings.band
            return np.logical_and(low <= RADIUS, high >= RADIUS)
        radius = low_pass_radius(float(np.median(line_widths(templates))) / templates.shape[-1])
        varied = self.variance >= SMALL_VARIANCE if len(templates) >= FEWEST else RADIUS >= LOWEST
        passed: Mask = varied & (np.clip(radius, NARROWEST, HIGHEST) >= RADIUS)
        # Templates that are all alike vary nowhere.
        return passed if passed.any() else RADIUS <= HIGHEST

    def _vectors(self, pictures: Floats) -> Floats:
        kept = spectra(pictures).reshape(len(pictures), -1).take(self._kept, axis=1)
        if self.settings.band_type == "complex":
            return unit((kept * self._weights).astype(np.complex64, copy=False).view(np.float32))
        return unit(np.abs(kept) ** (2 if self.settings.band_type == "power" else 1) * self._weights)

    def shortlist(self, glyphs: Floats, top: int) -> Ints:
        return best(self._vectors(glyphs) @ self._templates.T, max(top, 2))

    def score(self, glyphs: Floats, among: Ints) -> Floats:
        return dots(self._vectors(glyphs), self._templates, among).clip(0, 1)

    def search(self, glyphs: Floats, among: Ints | None = None) -> Floats:
        """Complex similarities (G, K), or (G, T) to all, at the best of some small shifts.

        A broken or blotted glyph's centre of gravity is misplaced, which the paper leaves as future work.
        """
        down, across = np.divmod(self._kept, len(RADIUS))
        dy, dx = np.reshape(np.meshgrid(SEARCH, SEARCH), (2, -1, 1))
        ramps = np.exp(2j * np.pi * (dy * (down - HIGHEST) + dx * (across - HIGHEST))).astype(np.complex64)
        shifted = (self._vectors(glyphs).view(np.complex64)[:, None] * ramps).view(np.float32)
        templates = self._templates if among is None else self._templates[among]
        scores: Floats = (shifted @ templates.swapaxes(-1, -2)).max(1)
        return scores

    def explain(self, glyph: Floats, among: Ints) -> BandMatch:
        template = self._pictures[among[0]]
        both = np.concatenate([spectra(glyph[None]) / glyph.size, spectra(template[None]) / template.size])
        waves = _waves(4 * HIGHEST).conj()
        filtered = (waves.T @ (both * self.passed) @ waves).real
        dx, dy = (positions(glyph) - positions(template)) * glyph.shape[::-1]
        return BandMatch(
            similarity=float(self.score(glyph[None], among[None, :1])[0, 0]),
            shift=(float(dx), float(dy)) if self.settings.band_type == "complex" else None,
            passed=self.passed,
            variance=self.variance,
            glyph_spectrum=np.abs(both[0]),
            template_spectrum=np.abs(both[1]),
            glyph=filtered[0],
            template=filtered[1],
        )
