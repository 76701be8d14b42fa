"""Fitting the curve that takes a page's curl and perspective out of its lines."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.page.find.cores import WORD, Core
from kanjidesk.page.find.frame import DEGREES, Frame
from kanjidesk.page.find.measures import Points, ranked

_STIFFNESS = np.diag(0.02 * DEGREES**2)  # The cost of bending, against the squared misfit of one point.
_ROUNDS = 3  # Of reweighing the points, and of pairing the cores anew.
_WORST = 0.85  # The quantile of the misfits by which a curve is judged.
_GAIN = 0.65  # A curve must leave at most this share of the misfit.
# Lengths in ems.
_OUTLIER = 0.15  # The misfit at which a point counts half.
_FLAT = 0.07  # By which the lines of a flat page stray from parallel.
# Cores that follow each other in a row.
_ADRIFT, _LEVEL = 0.8, 0.2  # How far out of line they may lie at first, and once they are level.
_STRAINED = 0.12  # By which the lines may stray when the rows have been levelled.
_FEWEST, _GAINED = 5, 2  # Pairs that must end level, and that were not so before. Fewer may by chance.
_MOST = 1500  # Cores; bounds the time.
_NEARLY_ALL = 0.85  # The share of the pairs that must end level.


def bent(frame: Frame, lines: Sequence[Core], em: float) -> Frame:
    """The frame with the curve that makes the lines level, if they share one."""
    strays = _strays(frame, lines)
    if (misfit := _misfit(strays, np.zeros(len(DEGREES)))) <= _FLAT * em:
        return frame
    bend = _curve(strays, em)
    return replace(frame, bend=bend) if _misfit(strays, bend) < _GAIN * misfit else frame


def with_level_rows(frame: Frame, lines: Sequence[Core], cores: Sequence[Core], em: float) -> Frame:
    """The frame with a curve that also brings the cores of each row into line, if one does.

    The short lines of a receipt or an index do not show how the page runs in the white between them.
    """
    cores = [*lines, *(core for core in cores if core.ems <= WORD)]
    if len(cores) > _MOST:
        return frame
    ends = np.array([core.points[[0, -1]] for core in cores])
    straight = replace(frame, bend=np.zeros(0))
    level = straight.flat(ends)
    straight = replace(
        straight, reach=complex(np.abs(level.real).max(), np.abs(level.imag).max()) + em * (1 + 1j)
    )
    strays, places, found = _strays(straight, lines), _terms(straight, level.mean(axis=1)), frame
    pairs, steps = _in_rows(frame.flat(ends), em)
    before = int(np.count_nonzero(steps < _LEVEL * em))
    if len(pairs) < before + _GAINED:
        return frame
    for _ in range(_ROUNDS):
        bend = _curve(np.vstack([strays, places[pairs[:, 1]] - places[pairs[:, 0]]]), em)
        found = replace(straight, bend=bend)
        pairs, steps = _in_rows(found.flat(ends), em)
    after = int(np.count_nonzero(steps < _LEVEL * em))
    is_better = after >= max(before + _GAINED, _FEWEST, _NEARLY_ALL * len(pairs))
    return found if is_better and _misfit(strays, found.bend) < _STRAINED * em else frame


def _in_rows(ends: Points, em: float) -> tuple[Ints, Floats]:
    """Pairs of a core and the next in its row, given each one's ends, and how far they are out of line."""
    start, end, middle = ends.real.min(axis=1), ends.real.max(axis=1), ends.imag.mean(axis=1)
    steps = np.abs(middle - middle[:, None])
    ahead = (start > end[:, None]) & (steps < _ADRIFT * em)
    ahead &= start < np.where(ahead, end, np.inf).min(axis=1, keepdims=True)  # In the nearest column.
    steps[~ahead] = np.inf
    following = steps.argmin(axis=1)
    (first,) = (ahead.any(axis=1) & (steps.argmin(axis=0)[following] == np.arange(len(ends)))).nonzero()
    return np.column_stack([first, following[first]]), steps[first, following[first]]


def _terms(frame: Frame, level: Points) -> Floats:
    """A row for each point: the curve's terms there, and its place across the lines."""
    return np.column_stack([frame.terms(level.real, level.imag), level.imag])


def _strays(frame: Frame, lines: Sequence[Core]) -> Floats:
    """Those rows for all points of the lines, each less the mean of its line's."""
    both = _terms(frame, frame.flat(np.concatenate([core.points for core in lines])))
    counts = np.array([len(core.points) for core in lines])
    both -= np.repeat(np.add.reduceat(both, np.cumsum(counts) - counts) / counts[:, None], counts, axis=0)
    return both


def _curve(strays: Floats, em: float) -> Floats:
    terms, stray, weights = strays[:, :-1], strays[:, -1], np.ones(len(strays))
    for _ in range(_ROUNDS):
        bend: Floats = -np.linalg.solve(terms.T * weights @ terms + _STIFFNESS, terms.T * weights @ stray)
        weights = 1 / (1 + ((stray + terms @ bend) / (_OUTLIER * em)) ** 2)
    return bend


def _misfit(strays: Floats, bend: Floats) -> float:
    return ranked(np.abs(strays @ np.append(bend, 1)), _WORST)
