"""Direction features: where the ink runs which way, whatever the number and order of strokes."""

import numpy as np

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.pen.drawings import Drawings, Points

SIDE = 16
REACH = 0.6  # the grid covers normalised positions from -REACH to REACH
PLANES = 16
SHAPE_PLANES = 6  # the first planes are the same for any stroke order, direction and count
AIR_SAMPLES = (np.arange(6) + 0.5) / 6  # shares of a move through the air at which it is drawn
FAINT_INK = 0.1  # added to a cell's root of ink, so that an almost empty cell has no direction
_CELLS = SIDE * SIDE
_CORNERS = np.array([0, 1, SIDE, SIDE + 1])[:, None]


def _splat(places: Points, owners: Ints, planes: Ints, weights: Floats, shape: tuple[int, int]) -> Floats:
    """Add weights (rows, places) to their planes, each shared among the four nearest cells."""
    scale, top = (SIDE - 1) / (2 * REACH), SIDE - 1.001
    x = np.minimum(np.maximum((places.real + REACH) * scale, 0), top)
    y = np.minimum(np.maximum((places.imag + REACH) * scale, 0), top)
    column, row = x.astype(np.intp), y.astype(np.intp)
    x, y = x - column, y - row
    both = x * y
    shares = np.array((1 - x - y + both, x - both, y - both, both))
    cells = (owners * _CELLS + row * SIDE + column + _CORNERS) * shape[1]
    size = shape[0] * _CELLS * shape[1]
    total = np.bincount((cells + planes[:, None]).ravel(), (shares * weights[:, None]).ravel(), size)
    return total.astype(np.float32).reshape(shape[0], SIDE, SIDE, shape[1])


def _by_direction(steps: Points, directions: int) -> tuple[Ints, Floats]:
    """Each step's length, shared between its two nearest directions."""
    turn = np.arctan2(steps.imag, steps.real) * (directions / (2 * np.pi)) + directions
    below = turn.astype(np.intp)
    length = np.abs(steps) * (SIDE / (2 * REACH))
    above = (turn - below) * length
    return np.array((below, below + 1)) & (directions - 1), np.array((length - above, above))


def direction_maps(tidied: Drawings, normalised: Drawings) -> Floats:
    """Maps of shape (drawings, SIDE, SIDE, PLANES).

    The planes are: ink in 4 orientations; the aspect before normalising; all ink; which way the pen ran in
    each orientation; moves through the air in 4 directions; stroke starts; stroke ends.
    """
    ink, count = normalised, len(normalised)
    maps = np.empty((count, SIDE, SIDE, PLANES), np.float32)
    drawn = _splat(ink.points + ink.steps / 2, ink.point_owners, *_by_direction(ink.steps, 8), (count, 8))
    starts, ends = ink.points[ink.firsts], ink.points[ink.lasts]
    owners = ink.stroke_owners
    tips = np.concatenate((starts, ends))
    which = np.arange(2).repeat(len(starts))[None]
    tip_maps = _splat(tips, np.concatenate((owners, owners)), which, np.ones(which.shape), (count, 2))
    air = (starts[1:] - ends[:-1]) * (owners[1:] == owners[:-1])
    places = (ends[:-1, None] + air[:, None] * AIR_SAMPLES).ravel()
    repeats = len(AIR_SAMPLES)
    flown = _splat(
        places, owners[1:].repeat(repeats), *_by_direction(air.repeat(repeats) / repeats, 4), (count, 4)
    )

    forward, backward = drawn[..., :4], drawn[..., 4:]
    either = forward + backward
    maps[..., :4] = roots = np.sqrt(np.abs(either))
    _, across, down = tidied.moments
    maps[..., 4] = np.tanh(np.log(across / down) / 2)[:, None, None]
    maps[..., 5] = np.sqrt(np.abs(either @ np.ones(4, np.float32)))
    maps[..., 6:10] = (forward - backward) / (roots + FAINT_INK)
    maps[..., 10:14] = np.sqrt(np.abs(flown)) / 2
    maps[..., 14:] = np.sqrt(np.abs(tip_maps))
    return maps
