"""A flat page: coordinates in which its lines are level and its margins plumb, however it lay."""

import cmath
import math
from dataclasses import dataclass, field, replace

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.page.find.measures import Points

DEGREES = np.array([1, 2, 2, 3, 3, 3, 4, 4, 4])
"""Of the terms of a frame's curve."""
# A fit is no guide far beyond its text, measured in halves of the text's extent.
_CURVE_REACH, _LEAN_REACH = 1.15, 1.5
_ROUNDS = 3  # Of finding the way back.
_NARROWEST = 0.4  # The scale to which perspective may shrink the far end of a page.


@dataclass(frozen=True, slots=True)
class Frame:
    """The way between a picture and its flat, upright page, on which a pixel is about as large.

    The lines run along ``heading`` through ``origin``, and ``reach`` is half the text's length and breadth.
    ``bend`` weighs the powers of those two that straighten the lines, ``lean`` is the margins' tilt and
    convergence, and ``spin`` is the way that the lines run on the upright page.
    """

    origin: complex = 0
    heading: complex = 1
    spin: complex = 1
    reach: complex = 1 + 1j
    bend: Floats = field(default_factory=lambda: np.zeros(0))
    lean: tuple[float, float] = (0.0, 0.0)

    @property
    def angle(self) -> float:
        """How far anticlockwise the picture must be turned, in degrees."""
        return round(math.degrees(cmath.phase(self.heading / self.spin)), 2) + 0.0

    def turned(self, quarters: int) -> "Frame":
        return replace(self, spin=self.spin * (-1j) ** (quarters % 4))

    def flat(self, points: Points) -> Points:
        level = (points - self.origin) / self.heading
        across = level.imag + self._sag(level.real, level.imag) if len(self.bend) else level.imag
        shift, scale = self._leaning(across)
        return np.asarray(((level.real - shift) / scale + 1j * across) * self.spin)

    def pictured(self, points: Points) -> Points:
        level = points / self.spin
        shift, scale = self._leaning(level.imag)
        along, across = level.real * scale + shift, level.imag
        for _ in range(_ROUNDS if len(self.bend) else 0):
            across = level.imag - self._sag(along, across)
        return (along + 1j * across) * self.heading + self.origin

    def terms(self, along: Floats, across: Floats) -> Floats:
        """What ``bend`` weighs at these places, as a last axis."""
        a, c = _held(along / self.reach.real, _CURVE_REACH), _held(across / self.reach.imag, _CURVE_REACH)
        aa, ac = a * a, a * c
        return np.array([a, ac, aa, a * ac, a * aa, ac * c, aa * ac, ac * ac, aa * aa]).T

    def _sag(self, along: Floats, across: Floats) -> Floats:
        return (self.terms(along, across) @ self.bend).T

    def _leaning(self, across: Floats) -> tuple[Floats | float, Floats | float]:
        if not any(self.lean):
            return 0.0, 1.0
        near = _held(across, _LEAN_REACH * self.reach.imag)
        return self.lean[0] * near, np.maximum(1 + self.lean[1] * near, _NARROWEST)


def _held(values: Floats, limit: float) -> Floats:
    return np.minimum(np.maximum(values, -limit), limit)
