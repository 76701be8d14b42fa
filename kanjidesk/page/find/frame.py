"""Flattening a page: coordinates in which its lines are level and its margins plumb, however it lay."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.page.find.cores import LIKELY, LONG, WORD, Core
from kanjidesk.page.find.measures import Points, pairs, quantile, ranked

_ASTRAY = math.radians(22)  # A line that is further than this from the rest is no guide to the page.
_SURE_SLOPE = 12.0  # Ems from which one line shows the page's slope exactly.
_TURNS = np.radians(np.linspace(-3, 3, 25))  # By which shorter lines may mislead.
_BINS = 8  # To an em, in the profile of the page's outlines.
_LEVEL = 0.1  # Ems. A page whose text rises by less is taken as square, and keeps its pixels.
# The curve. A fit is no guide far beyond its text, measured in halves of the text's extent.
_CURVE_REACH, _LEAN_REACH = 1.15, 1.5
_STIFFNESS = 0.02  # The cost of bending, against the squared misfit of one point on a line.
_DEGREES = np.array([1, 2, 2, 3, 3, 3, 4, 4, 4])  # Of the terms, which are stiffer for each.
_ROUNDS = 3  # Of reweighing the points, and of finding the way back.
_OUTLIER = 0.15  # Ems of misfit at which a point counts half.
_WORST = 0.85  # The quantile of the misfits by which a curve is judged.
_FLAT = 0.07  # Ems by which the lines of a flat page stray from parallel.
_GAIN = 0.65  # A curve must leave at most this share of the misfit.
# The margins.
_SLOPES = np.linspace(-0.4, 0.4, 161)  # The tangents of the angles by which perspective may tilt one.
_NARROWEST = 0.4  # The scale to which it may shrink the far end of a page.
_ENDS = 80  # Lines whose ends are compared.
_FLUSH = 0.5  # Ems within which the ends on a margin lie.
_FEWEST, _SHARE = 4.5, 0.3  # Of the lines, that must end on it.
_PLUMB = 0.5  # The share of its support that a margin loses for each unit of slope.
_CLEARLY = 1.1, 0.5  # By what factor, and how many lines more, a tilted margin must beat a plumb one.
_APART = 0.3  # Of the breadth of all the text. Nearer margins do not show how they converge.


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

    def _terms(self, along: Floats, across: Floats) -> Floats:
        a, c = _held(along / self.reach.real, _CURVE_REACH), _held(across / self.reach.imag, _CURVE_REACH)
        aa, ac = a * a, a * c
        return np.array([a, ac, aa, a * ac, a * aa, ac * c, aa * ac, ac * ac, aa * aa]).T

    def _sag(self, along: Floats, across: Floats) -> Floats:
        return (self._terms(along, across) @ self.bend).T

    def _leaning(self, across: Floats) -> tuple[Floats | float, Floats | float]:
        if not any(self.lean):
            return 0.0, 1.0
        near = _held(across, _LEAN_REACH * self.reach.imag)
        return self.lean[0] * near, np.maximum(1 + self.lean[1] * near, _NARROWEST)


def _held(values: Floats, limit: float) -> Floats:
    return np.minimum(np.maximum(values, -limit), limit)


def fit(cores: Sequence[Core], outlines: Points) -> Frame:
    """The frame of the page that these lines lie on, turned by less than 45°."""
    lines = [core for core in cores if core.ems > LONG] or [core for core in cores if core.ems > WORD]
    if not lines:
        return Frame()
    chords = np.array([core.chord for core in lines])
    lengths = np.abs(chords)
    heading = cmath.exp(1j * cmath.phase((chords**4 / lengths**2).sum()) / 4)
    crossing = np.abs((chords / heading).imag) > np.abs((chords / heading).real)
    spin = 1j if lengths[crossing].sum() > lengths[~crossing].sum() else 1
    slopes = np.angle((chords / heading / spin) ** 2) / 2
    if not (along := np.abs(slopes) < _ASTRAY).any():
        return Frame()
    heading *= spin * cmath.exp(1j * quantile(slopes[along], lengths[along] ** 2))
    lines = [core for core, chosen in zip(lines, along, strict=True) if chosen]
    em, likely = ranked(np.array([core.size for core in lines])), [c for c in cores if c.sure > LIKELY]
    text = np.concatenate([core.points for core in likely + lines])
    if lengths.max() < _SURE_SLOPE * em:
        heading = _sharpest(outlines, text, heading, em)
    breadth = float(np.ptp((text / heading).real))
    if abs((heading / spin).imag) * breadth < _LEVEL * em:
        heading = spin
    guides = [c for c in likely if c.ems > WORD and abs(cmath.phase((c.chord / heading) ** 2)) < 2 * _ASTRAY]
    level = np.concatenate([core.points for core in lines + guides]) / heading
    low, high = complex(level.real.min(), level.imag.min()), complex(level.real.max(), level.imag.max())
    frame = Frame((low + high) / 2 * heading, heading, 1, (high - low) / 2 + em * (1 + 1j))
    if len(guides) > 2:
        frame = _bent(frame, guides, em)
    return replace(frame, spin=spin, lean=_lean(frame, guides or lines, em, breadth))


def _sharpest(outlines: Points, text: Points, heading: complex, em: float) -> complex:
    """The nearby heading along which the characters, rules and frames among the text line up best."""
    places, limits = pairs(outlines / heading), pairs(text / heading)
    among = outlines[((places > limits.min(axis=0) - em) & (places < limits.max(axis=0) + em)).all(axis=1)]
    if not len(among):
        return heading
    sharpness = []
    for turn in _TURNS:
        across = (among * (_BINS / em / heading / cmath.exp(1j * turn))).imag
        steps = np.convolve(np.bincount((across - across.min()).astype(np.intp)), [1, 1, -1, -1])
        sharpness.append(steps @ steps * (1 - abs(turn)))
    return heading * cmath.exp(1j * _TURNS[np.argmax(sharpness)])


def _bent(frame: Frame, lines: Sequence[Core], em: float) -> Frame:
    """The frame with the curve that makes the lines level, if they share one."""
    level = frame.flat(np.concatenate([core.points for core in lines]))
    counts = np.array([len(core.points) for core in lines])
    both = np.column_stack([frame._terms(level.real, level.imag), level.imag])
    both -= np.repeat(np.add.reduceat(both, np.cumsum(counts) - counts) / counts[:, None], counts, axis=0)
    terms, stray = both[:, :-1], both[:, -1]
    if (misfit := ranked(np.abs(stray), _WORST)) <= _FLAT * em:
        return frame
    weights, stiffness = np.ones(len(stray)), np.diag(_STIFFNESS * _DEGREES**2)
    for _ in range(_ROUNDS):
        bend = -np.linalg.solve(terms.T * weights @ terms + stiffness, terms.T * weights @ stray)
        left = stray + terms @ bend
        weights = 1 / (1 + (left / (_OUTLIER * em)) ** 2)
    return replace(frame, bend=bend) if ranked(np.abs(left), _WORST) < _GAIN * misfit else frame


def _lean(frame: Frame, lines: Sequence[Core], em: float, breadth: float) -> tuple[float, float]:
    """The tilt and convergence of the margins: the slopes along which most lines start, and most end."""
    ends = frame.flat(np.array([core.points[[0, -1]] for core in lines[:: len(lines) // _ENDS + 1]]))
    found, plumb = [], len(_SLOPES) // 2
    for side in np.sort(ends, axis=1).T:
        places = ((side.real - _SLOPES[:, None] * side.imag) / (_FLUSH * em)).astype(np.float32)
        near = np.maximum(1 - (places[:, :, None] - places[:, None, :]) ** 2, 0).sum(axis=1)
        support = near.max(axis=1) * (1 - _PLUMB * np.abs(_SLOPES))
        best = int(support.argmax())
        if support[best] > max(_FEWEST, _SHARE * len(side)):
            best = best if support[best] > _CLEARLY[0] * support[plumb] + _CLEARLY[1] else plumb
            found.append((float(places[best, near[best].argmax()]) * _FLUSH * em, float(_SLOPES[best])))
    if len(found) < 2 or found[1][0] - found[0][0] < _APART * breadth:
        return found[0][1] if found else 0.0, 0.0
    (start, first), (end, last) = found
    convergence = (last - first) / (end - start)
    return first - convergence * start, convergence
