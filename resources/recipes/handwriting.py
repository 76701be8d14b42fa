"""Synthetic handwriting: reference strokes, distorted in the ways that people's writing differs.

Every step works on a whole batch at once and draws only from the generator it is given.

Lengths are in frames, angles in radians, and changes of size are logarithms. A spread is a standard deviation
at a mess of 1. The values are set, not fitted: each step must vary a character without making it another.
"""

from dataclasses import dataclass

import numpy as np

from kanjidesk.core.arrays import Ints
from kanjidesk.pen.drawings import TINY, Drawings, spans
from kanjidesk.pen.forms import forms


@dataclass(frozen=True)
class Habits:
    """How a group of writers writes. All but ``mess`` are the share of characters with that habit."""

    mess: tuple[float, float] = (0.35, 1.5)  # range of the strength of all changes of shape
    slips: float = 0.0  # a few strokes swapped, reversed, split, joined, dropped or added
    disorder: float = 0.0  # any order and direction, strokes broken at corners
    cursive: float = 0.0  # many pen lifts drawn
    retrace: float = 0.0  # lines gone over twice, stray ticks
    quick: float = 0.0  # leaning, narrow or wide, corners cut, the pen trailing into and out of strokes
    mouse: float = 0.0  # curves squared off, as a mouse draws them


COACHED = Habits(mess=(0.4, 1.2))
EVERYONE = Habits(slips=0.35, disorder=0.2, cursive=0.2, retrace=0.04, quick=0.25)
FLUENT = Habits(mess=(0.35, 1.3), slips=0.15, cursive=0.2, quick=0.8)
NOVICES = Habits(mess=(0.5, 1.5), slips=0.4, disorder=0.5, cursive=0.08, retrace=0.2, mouse=0.4)

LONGEST_STEP = 0.11  # longer lines get more points, so that they can bend
HALF_TURN, TURN = 3.1, 6.3  # rounded as they were when the resources were made
MIDDLE = 0.5 + 0.5j
CORNER = np.radians(50)
LOOSE_PART = 255  # the number of a part that people put anywhere near its place, as they do dakuten
FEW_STROKES = 5  # up to this many, a character's proportions are free


def _normal(rng, size):
    return rng.standard_normal(2 * size, np.float32).view(np.complex64)


def _chance(rng, probability, size=None):
    return rng.random(len(probability) if size is None else size) < probability


def _one_of(rng, shares, size):
    return rng.choice(list(shares), size, p=list(shares.values()))


def _stretch(z, factors):
    return z.real * factors.real + 1j * (z.imag * factors.imag)


def _exp(z):
    return np.exp(z.real) + 1j * np.exp(z.imag)


def _subdivided(ink):
    pieces = (ink.step_lengths / LONGEST_STEP).astype(np.intp) + 1
    along = spans(np.zeros_like(pieces), pieces).astype(np.float32)
    points = ink.points.repeat(pieces) + (ink.steps / pieces.astype(np.float32)).repeat(pieces) * along
    return Drawings(points.astype(np.complex64), np.add.reduceat(pieces, ink.firsts), ink.counts)


def _travelled(ink):
    """How far along its stroke each point is."""
    total = ink.step_lengths.cumsum(dtype=np.float64) - ink.step_lengths
    return (total - total[ink.firsts].repeat(ink.sizes)).astype(np.float32)


HOOK_LENGTHS, HOOK_SHARE = (0.02, 0.17), 0.3  # an end that is longer, or more of its stroke, is a limb
# Share of hooks dropped: share of writers, who are consistent.
HOOK_DROPPING = {0.05: 0.55, 0.5: 0.25, 1: 0.2}
HOOK_SCALES = (0.5, 1.7)


def _rehooked(ink, rng):
    """Hooks dropped, shortened or exaggerated."""
    length = ink.lengths.repeat(ink.sizes)
    left = length - _travelled(ink)
    to_end = ink.points[ink.lasts].repeat(ink.sizes) - ink.points
    turn = np.abs(np.angle(to_end * np.roll(ink.steps, 1).conj()))
    elbow = (
        (left > HOOK_LENGTHS[0]) & (left < np.minimum(HOOK_LENGTHS[1], HOOK_SHARE * length)) & (turn > CORNER)
    )
    index = np.arange(len(ink.points))
    first = np.minimum.reduceat(np.where(elbow, index, len(index)), ink.firsts)
    base = np.minimum(first.repeat(ink.sizes), index)
    dropped = _chance(rng, _one_of(rng, HOOK_DROPPING, len(ink))[ink.stroke_owners])
    scale = np.where(dropped, 0, rng.uniform(*HOOK_SCALES, len(dropped))).astype(np.float32).repeat(ink.sizes)
    return ink.moved(ink.points[base] + (ink.points - ink.points[base]) * scale)


LEAST_LENGTH = 1e-4  # so that a stroke of one point can be divided by
PLAIN = 0.88  # chord over length; a stroke that curves more would lose its identity if straightened
CURVING = {0.1: 0.15, 0.7: 0.2, 1: 0.5, 1.3: 0.15}  # factor on a plain stroke's bow: share of writers
ROOM, SPARE_ROOM = 0.75, 1.2  # factors on the mess: few strokes leave more room, and people use it
STROKE_SPREAD = 0.045  # of size and angle
END_SPREAD, DOT_LENGTH = 0.012, 0.03  # an end's miss changes a short stroke most, but a dot not without bound
LENGTHENING, TURNING = 1.25, 0.8j  # factors on those spreads: direction is kept better than length
STROKE_SHIFT = 0.013  # spread
SWAYS = {1: 0.026, 2: 0.013, 3: 0.007}  # half waves along a stroke: spread of their depth, over its length
LONGEST_SWAY = 0.9  # a longer stroke winds, and sways no further


def _restroked(ink, mess, rng):
    """Each stroke moved, turned, lengthened, and straightened or bent."""
    count, sizes = len(ink.sizes), ink.sizes
    start, end, length = ink.points[ink.firsts], ink.points[ink.lasts], ink.lengths + LEAST_LENGTH
    along = _travelled(ink) / length.repeat(sizes)
    chord = start.repeat(sizes) + (end - start).repeat(sizes) * along
    plain = np.abs(end - start) > PLAIN * length
    curve = _one_of(rng, CURVING, len(ink)).astype(np.float32)[ink.stroke_owners]
    points = chord + (ink.points - chord) * np.where(plain, curve, 1).repeat(sizes)
    room = (mess * (ROOM + SPARE_ROOM / np.sqrt(ink.counts + 1)).astype(np.float32))[ink.stroke_owners]
    middle = (np.add.reduceat(points, ink.firsts) / sizes.astype(np.float32)).repeat(sizes)
    change = _normal(rng, count) * room * (STROKE_SPREAD + END_SPREAD / (length + DOT_LENGTH))
    points = middle + (points - middle) * np.exp(change.real * LENGTHENING + TURNING * change.imag).repeat(
        sizes
    )
    points += (_normal(rng, count) * room * STROKE_SHIFT).repeat(sizes)
    sway = room * np.minimum(length, LONGEST_SWAY)
    for waves, depth in SWAYS.items():
        phase = rng.random(count, np.float32).repeat(sizes) * TURN
        points += (_normal(rng, count) * sway * depth).repeat(sizes) * np.sin(
            along * (HALF_TURN * waves) + phase
        )
    return ink.moved(points)


DRIFT_RATES = (3, 7)  # radians for each frame's length of line: about once a stroke, and once a loop
SPEED_DRIFT, HEADING_DRIFT = 0.15, 0.08j  # spreads
TIP_LENGTH, TIP_SPREAD = 0.2, 0.4  # of speed near an end, where nothing tells the pen to stop


def _wandered(ink, strength, rng):
    """The pen's speed and heading drift along each stroke, so loops swell and ends fall short or run on."""
    count, sizes = len(ink.sizes), ink.sizes
    travelled = _travelled(ink)
    drift = np.zeros(len(travelled), np.complex64)
    for rate in DRIFT_RATES:
        phase = rng.random(count, np.float32).repeat(sizes) * TURN
        drift += _normal(rng, count).repeat(sizes) * np.sin(travelled * rate + phase)
    change = (SPEED_DRIFT * drift.real + HEADING_DRIFT * drift.imag) * strength[ink.point_owners]
    for away in (travelled, ink.lengths.repeat(sizes) - travelled):
        tip = _normal(rng, count).real * TIP_SPREAD * strength[ink.stroke_owners]
        change += tip.repeat(sizes) * (away < TIP_LENGTH)
    extra = ink.steps * np.expm1(change)
    moves = extra.cumsum() - extra
    moves -= (np.add.reduceat(moves, ink.firsts) / sizes).repeat(sizes)
    return ink.moved((ink.points + moves).astype(np.complex64))


ONWARD = 0.1  # mean and spread of the way to the next character, which is to the right
TRAIL_LENGTH, TRAIL_SHARE = 0.045, 0.6  # its mean, and the most of the way that it covers, so no join is made
TRAIL_SPREAD = 0.45  # of its heading


def _trailing(ink, probability, rng):
    """The pen touches down early and lifts late, on its way from one stroke to the next."""
    count = len(ink.sizes)
    air = np.roll(ink.points[ink.firsts], -1) - ink.points[ink.lasts]
    air[ink.first_strokes - 1] = _normal(rng, len(ink)) * ONWARD + ONWARD
    copies = np.ones(len(ink.points), np.intp)
    copies[ink.firsts] += 1
    copies[ink.lasts] += 1
    longer = Drawings(ink.points.repeat(copies), ink.sizes + 2, ink.counts)
    for ends, way in ((longer.firsts, -np.roll(air, 1)), (longer.lasts, air)):
        reach = np.minimum(rng.exponential(TRAIL_LENGTH, count), TRAIL_SHARE * np.abs(way))
        reach *= _chance(rng, probability[ink.stroke_owners])
        longer.points[ends] += reach * np.exp(1j * (np.angle(way) + rng.normal(0, TRAIL_SPREAD, count)))
    return longer


PART_STRETCH, PART_TURN, PART_SHIFT = 0.12, 0.04, 0.024  # spreads
LOOSENESS, LOOSE_SCALES = 1.8, (0.8, 1.5)  # factors on a loose part's spreads, and on its size
LOOSE_DISTANCE, LOOSE_WAY = 0.055, 1 - 0.3j  # its mean move, right and a little up: clear of the rest


def _regrouped(ink, groups, strength, rng):
    """Each run of strokes with one group number moved and stretched together."""
    starts = np.ones(len(groups), bool)
    starts[1:] = groups[1:] != groups[:-1]
    starts[ink.first_strokes] = True
    at = ink.firsts[starts]
    sizes = np.diff(at, append=len(ink.points))
    loose = groups[starts] == LOOSE_PART
    strength = strength[ink.stroke_owners[starts]] * np.where(loose, LOOSENESS, 1).astype(np.float32)
    middle = np.add.reduceat(ink.points, at) / sizes.astype(np.float32)
    away = ink.points - middle.repeat(sizes)
    away *= np.where(loose, rng.uniform(*LOOSE_SCALES, len(at)), 1).astype(np.float32).repeat(sizes)
    middle += loose * rng.exponential(LOOSE_DISTANCE, len(at)) * LOOSE_WAY
    away = _stretch(away, _exp(_normal(rng, len(at)) * PART_STRETCH * strength).repeat(sizes))
    away *= np.exp(1j * _normal(rng, len(at)).real * PART_TURN * strength).repeat(sizes)
    return ink.moved(away + (middle + _normal(rng, len(at)) * PART_SHIFT * strength).repeat(sizes))


# Waves across the character; spreads of radians a frame, and depth.
BENDS, BEND_RATE, BEND_DEPTH = 2, 3.5, 0.02
# One wave along each axis, which crowds one side and spreads the other.
CROWDING_RATE, CROWDING_DEPTH = 6, 0.03
ANY_PHASE = 9  # a spread so wide that every phase is as likely
# Spreads of the uprights' and horizontals' slopes, and of the whole's angle.
LEAN, RISE, TILT = 0.1, 0.07, 0.035j
LEVELLING = 0.02  # of slope: KanjiVG's horizontals rise as a brush's do, and learners draw them level
QUICK_SLANTING, QUICK_SLOPES = 0.6, ((-0.05, 0.35), (-0.05, 0.3))  # the share that lean, or rise, and how far
ASPECT, FEW_ASPECT, QUICK_ASPECT = 0.13, 0.03, 0.05  # spread of width and height, and what is added to it
QUICK_SHRINKING = 0.14  # of width: in quick writing, characters of few strokes are narrow


def _warped(ink, mess, quick, rng):
    """The whole character bent, slanted, turned and stretched."""
    count, sizes = len(ink), np.add.reduceat(ink.sizes, ink.first_strokes)

    def each(values):
        return values.astype(np.complex64 if np.iscomplexobj(values) else np.float32).repeat(sizes)

    z = ink.points - MIDDLE
    for _ in range(BENDS):
        wave = each(_normal(rng, count) * BEND_RATE)
        phase = z.real * wave.real + z.imag * wave.imag + each(rng.random(count) * TURN)
        z = z + each(_normal(rng, count) * BEND_DEPTH * mess) * np.sin(phase)
    depth, phase = each(_normal(rng, count) * CROWDING_DEPTH * mess), each(_normal(rng, count) * ANY_PHASE)
    z = z + _stretch(
        np.sin(CROWDING_RATE * z.real + phase.real) + 1j * np.sin(CROWDING_RATE * z.imag + phase.imag), depth
    )
    slant = _normal(rng, count) * mess
    lean, rise = (
        quick * rng.uniform(*slopes, count) * _chance(rng, QUICK_SLANTING, count) for slopes in QUICK_SLOPES
    )
    z = z + z.imag * each(slant.real * LEAN - lean) + 1j * z.real * each(slant.imag * RISE + LEVELLING - rise)
    few = ink.counts <= FEW_STROKES
    aspect = (
        _normal(rng, count) * (ASPECT + FEW_ASPECT * few + QUICK_ASPECT * few * quick)
        - QUICK_SHRINKING * few * quick
    )
    z = _stretch(z, each(_exp(aspect))) * each(np.exp(TILT * rng.normal(0, mess)))
    return ink.moved(z + MIDDLE)


def _squared(ink, strength):
    """Each heading drawn towards the nearest axis by a strength from 0 to 1, with the ends left in place."""
    turn = strength[ink.point_owners] * np.sin(4 * np.angle(ink.steps)) / 4
    extra = ink.steps * np.expm1(-1j * turn)
    moves = extra.cumsum() - extra
    moves -= moves[ink.firsts].repeat(ink.sizes)
    moves -= (moves[ink.lasts] / (ink.lengths + TINY)).repeat(ink.sizes) * _travelled(ink)
    return ink.moved((ink.points + moves).astype(np.complex64))


SMOOTH_BREAKS = 0.025  # how likely a break is at any other point, beside one at a corner


def _split(ink, probability, rng):
    """Strokes broken at corners, and now and then anywhere."""
    turn = np.abs(np.angle(ink.steps * np.roll(ink.steps, 1).conj()))
    cut = _chance(rng, probability[ink.point_owners] * np.where(turn > CORNER, 1, SMOOTH_BREAKS))
    cut[ink.firsts] = cut[ink.lasts] = False
    copies = 1 + cut
    starts = np.zeros(copies.sum(), bool)
    starts[(copies.cumsum() - 1)[cut]] = starts[(copies.cumsum() - copies)[ink.firsts]] = True
    cuts = np.add.reduceat(cut.astype(np.intp), ink.firsts)
    sizes = np.diff(np.flatnonzero(starts), append=len(starts))
    return Drawings(ink.points.repeat(copies), sizes, np.add.reduceat(cuts + 1, ink.first_strokes))


SWAP_SPREAD = 2.5  # places in the order: a stroke out of turn stays near its turn


def _reordered(ink, swaps, shuffled, copies, rng):
    """Strokes reordered, each kept ``copies`` times."""
    owners = ink.stroke_owners
    key = np.arange(len(owners)) + _chance(rng, swaps[owners]) * rng.normal(0, SWAP_SPREAD, len(owners))
    key = np.where(shuffled[owners], rng.random(len(owners)), key)
    order = np.lexsort((key, owners))
    return ink.take_strokes(order.repeat(copies[order]), np.add.reduceat(copies, ink.first_strokes))


def _reversed(ink, flip):
    index = np.arange(len(ink.points))
    mirror = (ink.firsts + ink.lasts).repeat(ink.sizes) - index
    return ink.moved(ink.points[np.where(flip.repeat(ink.sizes), mirror, index)])


NEARBY = 0.16  # a gap over which the pen is hardly worth lifting


def _linked(ink, anywhere, nearby, rng):
    """Pen lifts drawn: some anywhere, and more where the next stroke starts close by."""
    gap = np.abs(ink.points[ink.firsts] - np.roll(ink.points[ink.lasts], 1))
    owners = ink.stroke_owners
    starts = ~_chance(rng, anywhere[owners] + nearby[owners] * np.exp(-((gap / NEARBY) ** 2)))
    starts[ink.first_strokes] = True
    sizes = np.add.reduceat(ink.sizes, np.flatnonzero(starts))
    return Drawings(ink.points, sizes, np.add.reduceat(starts.astype(np.intp), ink.first_strokes))


ROUNDING_PASSES = 4  # each reaches one point further from a corner


def _rounded(ink, amount):
    """Corners cut, as a quick pen cuts them."""
    amount = amount.astype(np.float32)[ink.point_owners]
    amount[ink.firsts] = amount[ink.lasts] = 0
    points = ink.points
    for _ in range(ROUNDING_PASSES):
        points = points + amount * (np.roll(points, 1) + np.roll(points, -1) - 2 * points)
    return ink.moved(points)


RETRACED_STROKES, RETRACED_SHARE = 1.2, 0.35  # of a character, on average; and the most of its strokes
RETRACED_BACKWARDS = 0.6  # share: the pen is at the stroke's end already
RETRACED_LENGTHS = (0.02, 0.1, 0.3, 2)  # a dot, a tick, a part, all of it
RETRACED_SHIFT = 0.02  # spread


def _retraced(ink, careless, rng):
    """Some strokes gone over again, wholly or for a short way."""
    again = _chance(
        rng,
        careless[ink.stroke_owners]
        * np.minimum(RETRACED_SHARE, RETRACED_STROKES / ink.counts)[ink.stroke_owners],
    )
    ink = ink.take_strokes(
        np.arange(len(again)).repeat(1 + again), np.add.reduceat(1 + again, ink.first_strokes)
    )
    copy = np.zeros(len(ink.sizes), bool)
    copy[((1 + again).cumsum() - 1)[again]] = True
    ink = _reversed(ink, copy & _chance(rng, RETRACED_BACKWARDS, len(copy)))
    reach = np.where(copy, rng.choice(RETRACED_LENGTHS, len(copy)), np.inf).repeat(ink.sizes)
    index = np.arange(len(ink.points))
    kept = np.maximum.accumulate(np.where(_travelled(ink) <= reach, index, 0))
    points = ink.points[kept] + (_normal(rng, len(copy)) * RETRACED_SHIFT * copy).repeat(ink.sizes)
    return ink.moved(points)


# Factor on the mess, which falls past this many strokes: theirs are short.
WANDERING, WANDERING_STROKES = 0.85, 2
INNER_MESS = 0.6  # factor for a part's parts, which hold together better than the parts
# The chance for each stroke, corner or pen lift in a character with that habit.
SLIP_SPLIT, SLIP_DROP, SLIP_SWAP, SLIP_REVERSE, SLIP_LINK = 0.08, 0.015, 0.15, 0.03, 0.02
DISORDER_SWAP, DISORDER_REVERSE, QUICK_TRAIL, CURSIVE_LINKS = 0.4, 0.45, 0.8, (0.05, 0.8)
SLIP_NEARBY, DISORDER_NEARBY, CURSIVE_NEARBY = 0.25, 0.4, 0.8  # of a link, where the gap is small
CROWDED, DROPPED_LENGTH = 6, 0.35  # only a shorter stroke among more than this many goes unmissed
SHUFFLED = 0.6  # share of disordered characters that keep nothing of the order
ROUNDED, FLUENT_ROUNDED = 0.25, 0.35  # share of characters, and how many more if cursive or quick
ROUNDING, QUICK_ROUNDING = 0.17, 0.36  # the most of a pass; from 0.5 it would zigzag
ROUNDING_STEP = 0.04  # between points, so that a corner is cut alike however it was sampled
TREMBLING, TREMOR = 0.3, 0.006  # share of characters, and the widest spread of a point: a digitiser's noise


def distort(ink: Drawings, parts: Ints, rng: np.random.Generator, habits: Habits = EVERYONE) -> Drawings:
    """These drawings, in a frame from 0 to 1, as other people might write them.

    ``parts`` is as in ``Forms``. Where ``habits`` changes only shapes, strokes keep their number and order.
    """
    count = len(ink)
    mess = rng.uniform(*habits.mess, count).astype(np.float32)
    slips, disorder, cursive, retrace, quick = (
        _chance(rng, share, count)
        for share in (habits.slips, habits.disorder, habits.cursive, habits.retrace, habits.quick)
    )
    cursive &= ~disorder  # joining comes with practice, and so does the order
    ink = _restroked(_subdivided(_rehooked(ink.moved(ink.points.astype(np.complex64)), rng)), mess, rng)
    ink = _wandered(ink, mess * np.minimum(WANDERING, WANDERING_STROKES / ink.counts).astype(np.float32), rng)
    ink = _regrouped(
        ink, parts[:, 0].astype(np.intp) * (LOOSE_PART + 1) + parts[:, 1], mess * INNER_MESS, rng
    )
    ink = _warped(_regrouped(ink, parts[:, 0], mess, rng), mess, quick, rng)
    if habits.mouse:
        strength = _chance(rng, habits.mouse, count) * rng.random(count)
        ink = _squared(_squared(ink, strength), strength)

    ink = _split(ink, SLIP_SPLIT * slips + disorder * rng.random(count) ** 2, rng)
    crowded = (slips & (ink.counts > CROWDED))[ink.stroke_owners]
    copies = 1 - _chance(rng, SLIP_DROP * crowded * (ink.lengths < DROPPED_LENGTH))
    copies[ink.first_strokes] = 1
    ink = _reordered(
        ink,
        SLIP_SWAP * slips + DISORDER_SWAP * disorder,
        disorder & _chance(rng, SHUFFLED, count),
        copies,
        rng,
    )
    ink = _reversed(
        ink,
        _chance(
            rng, (SLIP_REVERSE * slips + DISORDER_REVERSE * disorder * rng.random(count))[ink.stroke_owners]
        ),
    )
    ink = _retraced(ink, retrace, rng)
    ink = _trailing(ink, quick * rng.random(count) * QUICK_TRAIL, rng)
    nearby = SLIP_NEARBY * slips + DISORDER_NEARBY * disorder + CURSIVE_NEARBY * cursive
    ink = _linked(ink, SLIP_LINK * slips + cursive * rng.uniform(*CURSIVE_LINKS, count), nearby, rng)

    rounding = _chance(rng, ROUNDED + FLUENT_ROUNDED * (cursive | quick)) * np.where(
        quick, QUICK_ROUNDING, ROUNDING
    )
    ink = _rounded(ink.chorded(ROUNDING_STEP), rounding * rng.random(count) * np.minimum(mess, 1))
    tremor = (_chance(rng, TREMBLING, count) * rng.random(count) * TREMOR + TINY)[ink.point_owners]
    return ink.moved(ink.points + _normal(rng, len(ink.points)) * tremor)


def written(chosen: Ints, rng: np.random.Generator, habits: Habits = EVERYONE) -> Drawings:
    """One synthetic sample of each of these forms."""
    known = forms()
    return distort(
        known.drawings.take(chosen), known.parts[known.drawings.stroke_indices(chosen)], rng, habits
    )


SCRIBBLE_STROKES = (1, 1, 2, 3, 5, 8, 12)  # drawn from evenly, so most have few
SCRIBBLE_POINTS = (9, 40)  # shared among the strokes, beyond the two to four that each has
# A step; spreads of a start, and of scattered points.
SCRIBBLE_STEP, SCRIBBLE_SPREAD, SCATTER = 0.07, 0.15, 0.25
ANY_HEADING, VEERING = 7, 0.9  # a wandering line's first heading, at most, and the spread of each turn
ZIGZAG_STEPS, ZIGZAG_DRIFT = 5, 0.5  # spreads, in steps
COIL_STEPS, COIL_TURN, COIL_DRIFT = 2, 0.7, 0.15  # steps, radians and steps from each point to the next


def scribbles(count: int, rng: np.random.Generator) -> Drawings:
    """Ink that is no character: wandering lines, zigzags, coils and scattered strokes."""

    def stroke(points):
        kind, along = rng.integers(4), np.arange(points)
        noise = _normal(rng, points)
        if kind == 0:
            return noise * SCATTER
        if kind == 1:
            steps = np.exp(1j * (rng.uniform(0, ANY_HEADING) + rng.normal(0, VEERING, 2 * points).cumsum()))
        elif kind == 2:
            steps = ZIGZAG_STEPS * (-1) ** along * _normal(rng, 1) + _normal(rng, 1) * ZIGZAG_DRIFT + noise
        else:
            steps = (
                COIL_STEPS * np.exp(1j * (rng.choice([-COIL_TURN, COIL_TURN]) * np.arange(3 * points)))
                + _normal(rng, 1) * COIL_DRIFT
            )
        return _normal(rng, 1) * SCRIBBLE_SPREAD + steps.cumsum() * SCRIBBLE_STEP

    counts, (least, most) = rng.choice(SCRIBBLE_STROKES, count), SCRIBBLE_POINTS
    return Drawings.of(
        [stroke(rng.integers(2 + least // n, 4 + most // n)) for _ in range(n)] for n in counts
    )


FRAGMENTS, FRAGMENT_SHARE = 0.25, 0.7  # share that are one end of a character; with more, it could be read
NEIGHBOUR_SCALE, NEIGHBOUR_SHIFT = 0.2, 0.1  # spreads of the second's size, and of its place across the line
NEIGHBOUR_GAPS = (-0.05, 0.35)  # from overlapping to well apart
SIDE_BY_SIDE = 0.65  # share; the rest are in a column
HEAD_CUT, TAIL_CUT = 0.4, 0.55  # shares that may lose the first's beginning, and the second's end


def miscuts(ink: Drawings, rng: np.random.Generator) -> Drawings:
    """Ink that is no character, from each two of these: both together, or what a wrong cut leaves of them."""
    low, high = ink.bounds()
    strokes, made = ink.strokes(), []
    for a in range(0, len(ink) - 1, 2):
        first, second = (strokes[ink.first_strokes[n] :][: ink.counts[n]] for n in (a, a + 1))
        if len(first) > 2 and rng.random() < FRAGMENTS:
            kept = rng.integers(1, int(FRAGMENT_SHARE * len(first)) + 1)
            made.append(first[:kept] if rng.random() < 0.5 else first[-kept:])
            continue
        scale, gap = rng.lognormal(0, NEIGHBOUR_SCALE), rng.uniform(*NEIGHBOUR_GAPS)
        way = 1 if rng.random() < SIDE_BY_SIDE else 1j
        reach = ((high[a] - low[a] + scale * (high[a + 1] - low[a + 1])) / way).real / 2 + gap
        centre = (low[a] + high[a]) / 2 + way * complex(reach, rng.normal(0, NEIGHBOUR_SHIFT))
        second = [centre + (stroke - (low[a + 1] + high[a + 1]) / 2) * scale for stroke in second]
        start = rng.integers(len(first)) * (rng.random() < HEAD_CUT)
        end = rng.integers(len(second)) + 1 if rng.random() < TAIL_CUT else len(second)
        made.append(first[start:] + second[:end])
    return Drawings.of(made)
