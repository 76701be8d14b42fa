"""Finding how a page lies from its lines: which way they run, and how its margins lean."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kanjidesk.page.find.cores import LIKELY, LONG, WORD, Core, usual_size
from kanjidesk.page.find.curl import bent, with_level_rows
from kanjidesk.page.find.frame import Frame
from kanjidesk.page.find.measures import Points, pairs, quantile, ranked

_STROKE = 1.3  # Ems of the page's type. A shorter core may be one slanting stroke, however slim it is.
_ASTRAY = math.radians(22)  # A line that is further than this from the rest is no guide to the page.
_SURE_SLOPE = 12.0  # Ems from which one line shows the page's slope exactly.
_TURNS = np.radians(np.linspace(-3, 3, 25))  # By which shorter lines may mislead.
_BINS = 8  # To an em, in the profile of the page's outlines.
_SLAB = 8.0  # Ems along the lines that have a profile of their own too,
_LOCAL = 2  # and the power by which those profiles count against the whole page's.
_LEVEL = 0.1  # Ems. A page whose text rises by less is taken as square, and keeps its pixels.
# A grid of lone characters.
_FEWEST_LONE, _MOST_LONE = 12, 1000  # That show it, and that are looked at.
_GRID = 0.6  # How well the steps to their neighbours agree on two directions, from 0 to 1.
# The margins.
_SLOPES = np.linspace(-0.4, 0.4, 161)  # The tangents of the angles by which perspective may tilt one.
_ENDS = 80  # Lines whose ends are compared.
_FLUSH = 0.5  # Ems within which the ends on a margin lie.
_FEWEST, _SHARE = 4.5, 0.3  # Of the lines, that must end on it.
_PLUMB = 0.5  # The share of its support that a margin loses for each unit of slope.
_CLEARLY = 1.1, 0.5  # By what factor, and how many lines more, a tilted margin must beat a plumb one.
_APART = 0.3  # Of the breadth of all the text. Nearer margins do not show how they converge.


def fit(cores: Sequence[Core], outlines: Points) -> Frame:
    """The frame of the page that these lines lie on, turned by less than 45°."""
    shortest = _STROKE * usual_size(cores) if cores else 0
    words = [core for core in cores if core.ems > WORD and abs(core.chord) > shortest]
    lines = [core for core in words if core.ems > LONG] or words
    if sum(core.ems for core in words) < _SURE_SLOPE and (squares := _of_squares(cores, outlines)):
        return squares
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
        frame = bent(frame, guides, em)
        is_square = heading == spin and not len(frame.bend)
        if not is_square and ranked(np.array([abs(core.chord) for core in guides])) < _SURE_SLOPE * em:
            frame = with_level_rows(frame, guides, likely, em)
    return replace(frame, spin=spin, lean=_lean(frame, guides or lines, em, breadth))


def _of_squares(cores: Sequence[Core], outlines: Points) -> Frame | None:
    """The frame of a page with hardly any lines, if its characters stand in a grid."""
    middles = np.array([core.middle for core in cores if core.sure > LIKELY][:_MOST_LONE])
    if len(middles) < _FEWEST_LONE:
        return None
    steps = middles - middles[:, None]
    nearest = np.take_along_axis(steps, np.abs(steps).argsort(axis=1)[:, 1:3], axis=1)
    if abs(agreed := complex(np.exp(4j * np.angle(nearest)).mean())) < _GRID:
        return None
    em = usual_size(cores)
    heading = _sharpest(outlines, middles, cmath.exp(1j * cmath.phase(agreed) / 4), em)
    is_askew = abs(heading.imag) * np.ptp(middles.real) > _LEVEL * em
    return Frame(complex(middles.mean()), heading) if is_askew else Frame()


def _sharpest(outlines: Points, text: Points, heading: complex, em: float) -> complex:
    """The nearby heading along which the characters, rules and frames among the text line up best."""
    places, limits = pairs(outlines / heading), pairs(text / heading)
    among = outlines[((places > limits.min(axis=0) - em) & (places < limits.max(axis=0) + em)).all(axis=1)]
    if not len(among):
        return heading
    slabs, sharpness = ((among / heading).real // (_SLAB * em)).astype(np.intp), []
    for turn in _TURNS:
        across = (among * (_BINS / em / heading / cmath.exp(1j * turn))).imag
        bins = (across - across.min()).astype(np.intp)
        # Taken whole, two lists that are out of step would line up best askew. Taken in slabs, they do not.
        apart = bins + (slabs - slabs.min()) * (bins.max() + _BINS)
        whole, local = (np.convolve(np.bincount(each), [1.0, 1, -1, -1]) for each in (bins, apart))
        sharpness.append((whole @ whole) * (local @ local) ** _LOCAL * (1 - abs(turn)))
    return heading * cmath.exp(1j * _TURNS[np.argmax(sharpness)])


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
