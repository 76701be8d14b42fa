"""Amplitude spectra of projection profiles.

Hitachi, 電子計算機入力としての漢字認識, section 3.3.1, and Nakano, Nakata and others, 1974.

Kanji are mostly straight lines, so their sums along rows, columns and diagonals say much. The amplitudes of
those profiles' spectra ignore position, and a few channels of them leave out edge noise.
"""

from dataclasses import dataclass

import numpy as np

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.matching.matcher import Explanation, Matcher, Settings, best, dots
from kanjidesk.matching.pictures import (
    TINY,
    centred,
    flat,
    in_chunks,
    line_widths,
    resample,
    sampler,
    spread_of,
    unit,
)
from kanjidesk.matching.warp import warp_distance

MESH = 50
CHANNELS = np.linspace(1.5, 8.7, 13)
"""The frequencies kept, in cycles per frame."""
STRETCH_LIST = 24
"""How many templates, chosen by their profiles as they are, have them stretched."""
STRETCH_WINDOW = 4
"""Meshes: the breadth of the band in which a stretched path stays."""
STRETCHED_SHARE = 2 / 3
"""Of the similarity. The rest is the unstretched one, since DP alone lets any stroke slide onto another."""
PROFILE_BAND = (1.0, 4.0)
"""Profiles are stretched as the difference of two blurs, in meshes: another font keeps where the strokes are,
but not their edges or their weight."""
WIDTH_VARIANCE = 0.1
"""A line of width W blurs its skeleton with a variance of about this many times W²."""
FLOOR, STRETCHED_FLOOR = 0.9, 0.75
"""A glyph with no higher similarity is rejected."""
WIDEST, MOST_CORRECTION = 2, 8
"""Sharpening stops at so many times the reference width, or so many nats: a blot would be all noise."""
WIDTH_SAMPLE = 256
"""Templates whose median line width is the reference."""

_OMEGA = (2 * np.pi * CHANNELS / MESH).astype(np.float32)
# Diagonal lines lie closer together than rows do.
_PLACES = np.arange(2 * MESH - 1) * np.array([1, 1, 0.5**0.5, 0.5**0.5])[:, None]
_PHASES = _PLACES[..., None] * _OMEGA
_WAVES = np.concatenate([np.cos(_PHASES), np.sin(_PHASES)], axis=-1).astype(np.float32)


@dataclass(frozen=True, slots=True)
class ProjectionMatch(Explanation):
    """Index 0 is the glyph and 1 the template. Directions are rows, columns, then the two diagonals."""

    profiles: tuple[Floats, ...]
    """For each direction, (2, length)."""
    spectra: Floats
    """(2, directions, channels), after width correction."""
    widths: tuple[float, float]
    """Line widths in meshes."""


def profiles(meshes: Floats, directions: int) -> list[Floats]:
    """The ink (T, length) in each row, each column and, with four directions, along both diagonals."""
    ones = np.ones(MESH, np.float32)
    sums: list[Floats] = [meshes @ ones, ones @ meshes]
    if directions == 4:
        wide = np.zeros((len(meshes), MESH, 2 * MESH), np.float32)
        # Read back one column narrower, each row starts a step further right, and diagonals become columns.
        sheared = flat(wide)[:, :-MESH].reshape(len(meshes), MESH, 2 * MESH - 1)
        for side in (meshes, meshes[:, ::-1]):
            wide[..., :MESH] = side
            sums.append(ones @ sheared)
    return sums


def _in_band(sums: Floats) -> Floats:
    """Profiles (T, length) of unit length, within PROFILE_BAND."""
    length = sums.shape[1]
    spacing = 1 if length == MESH else 0.5**0.5
    fine, coarse = (sampler(length, length, blur / spacing) for blur in PROFILE_BAND)
    return unit(sums @ (fine - coarse))


class ProjectionMatcher(Matcher):
    def __init__(self, templates: Floats, settings: Settings) -> None:
        super().__init__(templates, settings)
        self.floor = STRETCHED_FLOOR if settings.stretch else FLOOR
        self._pictures = templates
        sample = resample(spread_of(templates, WIDTH_SAMPLE), MESH)
        self._reference_width = float(np.median(line_widths(sample)))
        self._templates = in_chunks(self._vectors, templates)

    def _spectra(self, meshes: Floats) -> Floats:
        sums = profiles(meshes, self.settings.directions)
        parts = np.stack([p @ waves[: p.shape[1]] for p, waves in zip(sums, _WAVES, strict=False)], axis=1)
        amplitudes: Floats = np.hypot(parts[..., : len(CHANNELS)], parts[..., len(CHANNELS) :])
        if not self.settings.correct_width:
            return amplitudes
        widths = np.minimum(line_widths(meshes), WIDEST * self._reference_width)
        variance = WIDTH_VARIANCE * (self._reference_width**2 - widths**2)
        gains = (-variance[:, None, None] * _OMEGA**2 / 2).clip(-MOST_CORRECTION, MOST_CORRECTION)
        corrected: Floats = amplitudes * np.exp(gains)
        return corrected

    def _vectors(self, pictures: Floats) -> Floats:
        meshes = resample(pictures, MESH)
        if self.settings.stretch:
            sums = profiles(centred(meshes), self.settings.directions)
            return unit(np.concatenate([*map(_in_band, sums)], axis=1))
        if self.settings.spectra:
            return unit(flat(self._spectra(meshes)))
        return unit(np.concatenate(profiles(meshes, self.settings.directions), axis=1))

    def _stretched(self, vectors: Floats, among: Ints) -> Floats:
        """1 − d²/2 for vectors of unit length, which is their correlation when nothing is stretched."""
        ends = np.cumsum([MESH, MESH, 2 * MESH - 1])[: self.settings.directions - 1]
        ours, theirs = vectors.T[..., None], np.ascontiguousarray(self._templates[among].transpose(2, 0, 1))
        distance = sum(
            warp_distance(own, other, lambda a, b: np.square(a - b), STRETCH_WINDOW)
            for own, other in zip(np.split(ours, ends), np.split(theirs, ends), strict=True)
        )
        return np.where(ours.any(0) & theirs.any(0), 1 - distance / 2, 0)

    def shortlist(self, glyphs: Floats, top: int) -> Ints:
        count = max(top, STRETCH_LIST if self.settings.stretch else 2)
        return best(self._vectors(glyphs) @ self._templates.T, count)

    def score(self, glyphs: Floats, among: Ints) -> Floats:
        vectors = self._vectors(glyphs)
        scores = dots(vectors, self._templates, among)
        if self.settings.stretch:
            scores += STRETCHED_SHARE * (self._stretched(vectors, among) - scores)
        return scores.clip(0, 1)

    def explain(self, glyph: Floats, among: Ints) -> ProjectionMatch:
        meshes = np.stack([resample(glyph, MESH), resample(self._pictures[among[0]], MESH)])
        amplitudes = self._spectra(meshes)
        own, other = line_widths(meshes).tolist()
        return ProjectionMatch(
            similarity=float(self.score(glyph[None], among[None, :1])[0, 0]),
            shift=None,
            profiles=tuple(profiles(meshes, self.settings.directions)),
            spectra=amplitudes / (np.linalg.norm(amplitudes, axis=(1, 2), keepdims=True) + TINY),
            widths=(own, other),
        )
