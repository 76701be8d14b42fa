"""Synthetic handwriting: reference strokes, distorted in the ways that people's writing differs.

Every step works on a whole batch at once and draws only from the generator it is given.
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

LONGEST_STEP = 0.11  # of the frame; longer lines get more points, so that they can bend
HOOK_LENGTH = 0.17
CORNER = np.radians(50)
LOOSE_PART = 255  # the number of a part that people put anywhere near its place, as they do dakuten
FEW_STROKES = 5  # up to this many, a character's proportions are free


def _normal(rng, size):
    return rng.standard_normal(2 * size, np.float32).view(np.complex64)


def _chance(rng, probability, size=None):
    return rng.random(len(probability) if size is None else size) < probability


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


def _rehooked(ink, rng):
    """Hooks dropped, shortened or exaggerated."""
    length = ink.lengths.repeat(ink.sizes)
    left = length - _travelled(ink)
    to_end = ink.points[ink.lasts].repeat(ink.sizes) - ink.points
    turn = np.abs(np.angle(to_end * np.roll(ink.steps, 1).conj()))
    elbow = (left > 0.02) & (left < np.minimum(HOOK_LENGTH, 0.3 * length)) & (turn > CORNER)
    index = np.arange(len(ink.points))
    first = np.minimum.reduceat(np.where(elbow, index, len(index)), ink.firsts)
    base = np.minimum(first.repeat(ink.sizes), index)
    dropped = _chance(rng, rng.choice([0.05, 0.5, 1], len(ink), p=[0.55, 0.25, 0.2])[ink.stroke_owners])
    scale = np.where(dropped, 0, rng.uniform(0.5, 1.7, len(dropped))).astype(np.float32).repeat(ink.sizes)
    return ink.moved(ink.points[base] + (ink.points - ink.points[base]) * scale)


def _restroked(ink, mess, rng):
    """Each stroke moved, turned, lengthened, and straightened or bent."""
    count, sizes = len(ink.sizes), ink.sizes
    start, end, length = ink.points[ink.firsts], ink.points[ink.lasts], ink.lengths + 1e-4
    along = _travelled(ink) / length.repeat(sizes)
    chord = start.repeat(sizes) + (end - start).repeat(sizes) * along
    plain = np.abs(end - start) > 0.88 * length
    curve = rng.choice(np.float32([0.1, 0.7, 1, 1.3]), len(ink), p=[0.15, 0.2, 0.5, 0.15])[ink.stroke_owners]
    points = chord + (ink.points - chord) * np.where(plain, curve, 1).repeat(sizes)
    # Few strokes leave more room, and people use it.
    room = (mess * (0.75 + 1.2 / np.sqrt(ink.counts + 1)).astype(np.float32))[ink.stroke_owners]
    middle = (np.add.reduceat(points, ink.firsts) / sizes.astype(np.float32)).repeat(sizes)
    change = _normal(rng, count) * room * (0.045 + 0.012 / (length + 0.03))
    points = middle + (points - middle) * np.exp(change.real * 1.25 + 0.8j * change.imag).repeat(sizes)
    points += (_normal(rng, count) * room * 0.013).repeat(sizes)
    sway = room * np.minimum(length, 0.9)
    for waves, depth in ((1, 0.026), (2, 0.013), (3, 0.007)):
        phase = rng.random(count, np.float32).repeat(sizes) * 6.3
        points += (_normal(rng, count) * sway * depth).repeat(sizes) * np.sin(along * (3.1 * waves) + phase)
    return ink.moved(points)


def _wandered(ink, strength, rng):
    """The pen's speed and heading drift along each stroke, so loops swell and ends fall short or run on."""
    count, sizes = len(ink.sizes), ink.sizes
    travelled = _travelled(ink)
    drift = np.zeros(len(travelled), np.complex64)
    for rate in (3, 7):  # radians for each frame's length of line
        phase = rng.random(count, np.float32).repeat(sizes) * 6.3
        drift += _normal(rng, count).repeat(sizes) * np.sin(travelled * rate + phase)
    change = (0.15 * drift.real + 0.08j * drift.imag) * strength[ink.point_owners]
    for away in (travelled, ink.lengths.repeat(sizes) - travelled):
        tip = _normal(rng, count).real * 0.4 * strength[ink.stroke_owners]
        change += tip.repeat(sizes) * (away < 0.2)
    extra = ink.steps * np.expm1(change)
    moves = extra.cumsum() - extra
    moves -= (np.add.reduceat(moves, ink.firsts) / sizes).repeat(sizes)
    return ink.moved((ink.points + moves).astype(np.complex64))


def _trailing(ink, probability, rng):
    """The pen touches down early and lifts late, on its way from one stroke to the next."""
    count = len(ink.sizes)
    air = np.roll(ink.points[ink.firsts], -1) - ink.points[ink.lasts]
    air[ink.first_strokes - 1] = _normal(rng, len(ink)) * 0.1 + 0.1
    copies = np.ones(len(ink.points), np.intp)
    copies[ink.firsts] += 1
    copies[ink.lasts] += 1
    longer = Drawings(ink.points.repeat(copies), ink.sizes + 2, ink.counts)
    for ends, way in ((longer.firsts, -np.roll(air, 1)), (longer.lasts, air)):
        reach = np.minimum(rng.exponential(0.045, count), 0.6 * np.abs(way))
        reach *= _chance(rng, probability[ink.stroke_owners])
        longer.points[ends] += reach * np.exp(1j * (np.angle(way) + rng.normal(0, 0.45, count)))
    return longer


def _regrouped(ink, groups, strength, rng):
    """Each run of strokes with one group number moved and stretched together."""
    starts = np.ones(len(groups), bool)
    starts[1:] = groups[1:] != groups[:-1]
    starts[ink.first_strokes] = True
    at = ink.firsts[starts]
    sizes = np.diff(at, append=len(ink.points))
    loose = groups[starts] == LOOSE_PART
    strength = strength[ink.stroke_owners[starts]] * np.where(loose, 1.8, 1).astype(np.float32)
    middle = np.add.reduceat(ink.points, at) / sizes.astype(np.float32)
    away = ink.points - middle.repeat(sizes)
    away *= np.where(loose, rng.uniform(0.8, 1.5, len(at)), 1).astype(np.float32).repeat(sizes)
    middle += loose * rng.exponential(0.055, len(at)) * (1 - 0.3j)
    away = _stretch(away, _exp(_normal(rng, len(at)) * 0.12 * strength).repeat(sizes))
    away *= np.exp(1j * _normal(rng, len(at)).real * 0.04 * strength).repeat(sizes)
    return ink.moved(away + (middle + _normal(rng, len(at)) * 0.024 * strength).repeat(sizes))


def _warped(ink, mess, quick, rng):
    """The whole character bent, slanted, turned and stretched."""
    count, sizes = len(ink), np.add.reduceat(ink.sizes, ink.first_strokes)

    def each(values):
        return values.astype(np.complex64 if np.iscomplexobj(values) else np.float32).repeat(sizes)

    z = ink.points - (0.5 + 0.5j)
    for _ in range(2):
        wave = each(_normal(rng, count) * 3.5)
        phase = z.real * wave.real + z.imag * wave.imag + each(rng.random(count) * 6.3)
        z = z + each(_normal(rng, count) * 0.02 * mess) * np.sin(phase)
    depth, phase = each(_normal(rng, count) * 0.03 * mess), each(_normal(rng, count) * 9)
    z = z + _stretch(np.sin(6 * z.real + phase.real) + 1j * np.sin(6 * z.imag + phase.imag), depth)
    # KanjiVG's horizontals rise as a brush's do; learners draw them level.
    slant = _normal(rng, count) * mess
    lean, rise = (quick * rng.uniform(-0.05, most, count) * _chance(rng, 0.6, count) for most in (0.35, 0.3))
    z = z + z.imag * each(slant.real * 0.1 - lean) + 1j * z.real * each(slant.imag * 0.07 + 0.02 - rise)
    few = ink.counts <= FEW_STROKES
    aspect = _normal(rng, count) * (0.13 + 0.03 * few + 0.05 * few * quick) - 0.14 * few * quick
    z = _stretch(z, each(_exp(aspect))) * each(np.exp(0.035j * rng.normal(0, mess)))
    return ink.moved(z + (0.5 + 0.5j))


def _squared(ink, strength):
    """Each heading drawn towards the nearest axis by a strength from 0 to 1, with the ends left in place."""
    turn = strength[ink.point_owners] * np.sin(4 * np.angle(ink.steps)) / 4
    extra = ink.steps * np.expm1(-1j * turn)
    moves = extra.cumsum() - extra
    moves -= moves[ink.firsts].repeat(ink.sizes)
    moves -= (moves[ink.lasts] / (ink.lengths + TINY)).repeat(ink.sizes) * _travelled(ink)
    return ink.moved((ink.points + moves).astype(np.complex64))


def _split(ink, probability, rng):
    """Strokes broken at corners, and now and then anywhere."""
    turn = np.abs(np.angle(ink.steps * np.roll(ink.steps, 1).conj()))
    cut = _chance(rng, probability[ink.point_owners] * np.where(turn > CORNER, 1, 0.025))
    cut[ink.firsts] = cut[ink.lasts] = False
    copies = 1 + cut
    starts = np.zeros(copies.sum(), bool)
    starts[(copies.cumsum() - 1)[cut]] = starts[(copies.cumsum() - copies)[ink.firsts]] = True
    cuts = np.add.reduceat(cut.astype(np.intp), ink.firsts)
    sizes = np.diff(np.flatnonzero(starts), append=len(starts))
    return Drawings(ink.points.repeat(copies), sizes, np.add.reduceat(cuts + 1, ink.first_strokes))


def _reordered(ink, swaps, shuffled, copies, rng):
    """Strokes reordered, each kept ``copies`` times."""
    owners = ink.stroke_owners
    key = np.arange(len(owners)) + _chance(rng, swaps[owners]) * rng.normal(0, 2.5, len(owners))
    key = np.where(shuffled[owners], rng.random(len(owners)), key)
    order = np.lexsort((key, owners))
    return ink.take_strokes(order.repeat(copies[order]), np.add.reduceat(copies, ink.first_strokes))


def _reversed(ink, flip):
    index = np.arange(len(ink.points))
    mirror = (ink.firsts + ink.lasts).repeat(ink.sizes) - index
    return ink.moved(ink.points[np.where(flip.repeat(ink.sizes), mirror, index)])


def _linked(ink, anywhere, nearby, rng):
    """Pen lifts drawn: some anywhere, and more where the next stroke starts close by."""
    gap = np.abs(ink.points[ink.firsts] - np.roll(ink.points[ink.lasts], 1))
    owners = ink.stroke_owners
    starts = ~_chance(rng, anywhere[owners] + nearby[owners] * np.exp(-((gap / 0.16) ** 2)))
    starts[ink.first_strokes] = True
    sizes = np.add.reduceat(ink.sizes, np.flatnonzero(starts))
    return Drawings(ink.points, sizes, np.add.reduceat(starts.astype(np.intp), ink.first_strokes))


def _rounded(ink, amount):
    """Corners cut, as a quick pen cuts them."""
    amount = amount.astype(np.float32)[ink.point_owners]
    amount[ink.firsts] = amount[ink.lasts] = 0
    points = ink.points
    for _ in range(4):
        points = points + amount * (np.roll(points, 1) + np.roll(points, -1) - 2 * points)
    return ink.moved(points)


def _retraced(ink, careless, rng):
    """Some strokes gone over again, wholly or for a short way."""
    again = _chance(rng, careless[ink.stroke_owners] * np.minimum(0.35, 1.2 / ink.counts)[ink.stroke_owners])
    ink = ink.take_strokes(
        np.arange(len(again)).repeat(1 + again), np.add.reduceat(1 + again, ink.first_strokes)
    )
    copy = np.zeros(len(ink.sizes), bool)
    copy[((1 + again).cumsum() - 1)[again]] = True
    ink = _reversed(ink, copy & _chance(rng, 0.6, len(copy)))
    reach = np.where(copy, rng.choice([0.02, 0.1, 0.3, 2], len(copy)), np.inf).repeat(ink.sizes)
    index = np.arange(len(ink.points))
    kept = np.maximum.accumulate(np.where(_travelled(ink) <= reach, index, 0))
    points = ink.points[kept] + (_normal(rng, len(copy)) * 0.02 * copy).repeat(ink.sizes)
    return ink.moved(points)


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
    ink = _wandered(ink, mess * np.minimum(0.85, 2 / ink.counts).astype(np.float32), rng)
    ink = _regrouped(ink, parts[:, 0].astype(np.intp) * 256 + parts[:, 1], mess * 0.6, rng)
    ink = _warped(_regrouped(ink, parts[:, 0], mess, rng), mess, quick, rng)
    if habits.mouse:
        strength = _chance(rng, habits.mouse, count) * rng.random(count)
        ink = _squared(_squared(ink, strength), strength)

    ink = _split(ink, 0.08 * slips + disorder * rng.random(count) ** 2, rng)
    crowded = (slips & (ink.counts > 6))[ink.stroke_owners]
    copies = 1 - _chance(rng, 0.015 * crowded * (ink.lengths < 0.35))
    copies[ink.first_strokes] = 1
    ink = _reordered(ink, 0.15 * slips + 0.4 * disorder, disorder & _chance(rng, 0.6, count), copies, rng)
    ink = _reversed(
        ink, _chance(rng, (0.03 * slips + 0.45 * disorder * rng.random(count))[ink.stroke_owners])
    )
    ink = _retraced(ink, retrace, rng)
    ink = _trailing(ink, quick * rng.random(count) * 0.8, rng)
    nearby = 0.25 * slips + 0.4 * disorder + 0.8 * cursive
    ink = _linked(ink, 0.02 * slips + cursive * rng.uniform(0.05, 0.8, count), nearby, rng)

    rounding = _chance(rng, 0.25 + 0.35 * (cursive | quick)) * np.where(quick, 0.36, 0.17)
    ink = _rounded(ink.chorded(0.04), rounding * rng.random(count) * np.minimum(mess, 1))
    tremor = (_chance(rng, 0.3, count) * rng.random(count) * 0.006 + TINY)[ink.point_owners]
    return ink.moved(ink.points + _normal(rng, len(ink.points)) * tremor)


def written(chosen: Ints, rng: np.random.Generator, habits: Habits = EVERYONE) -> Drawings:
    """One synthetic sample of each of these forms."""
    known = forms()
    return distort(
        known.drawings.take(chosen), known.parts[known.drawings.stroke_indices(chosen)], rng, habits
    )


def scribbles(count: int, rng: np.random.Generator) -> Drawings:
    """Ink that is no character: wandering lines, zigzags, coils and scattered strokes."""

    def stroke(points):
        kind, along = rng.integers(4), np.arange(points)
        noise = _normal(rng, points)
        if kind == 0:
            return noise * 0.25
        if kind == 1:
            steps = np.exp(1j * (rng.uniform(0, 7) + rng.normal(0, 0.9, 2 * points).cumsum()))
        elif kind == 2:
            steps = 5 * (-1) ** along * _normal(rng, 1) + _normal(rng, 1) * 0.5 + noise
        else:
            steps = (
                2 * np.exp(1j * (rng.choice([-0.7, 0.7]) * np.arange(3 * points))) + _normal(rng, 1) * 0.15
            )
        return _normal(rng, 1) * 0.15 + steps.cumsum() * 0.07

    counts = rng.choice([1, 1, 2, 3, 5, 8, 12], count)
    return Drawings.of([stroke(rng.integers(2 + 9 // n, 4 + 40 // n)) for _ in range(n)] for n in counts)


def miscuts(ink: Drawings, rng: np.random.Generator) -> Drawings:
    """Ink that is no character, from each two of these: both together, or what a wrong cut leaves of them."""
    low, high = ink.bounds()
    strokes, made = ink.strokes(), []
    for a in range(0, len(ink) - 1, 2):
        first, second = (strokes[ink.first_strokes[n] :][: ink.counts[n]] for n in (a, a + 1))
        if len(first) > 2 and rng.random() < 0.25:
            kept = rng.integers(1, int(0.7 * len(first)) + 1)
            made.append(first[:kept] if rng.random() < 0.5 else first[-kept:])
            continue
        scale, gap = rng.lognormal(0, 0.2), rng.uniform(-0.05, 0.35)
        way = 1 if rng.random() < 0.65 else 1j
        reach = ((high[a] - low[a] + scale * (high[a + 1] - low[a + 1])) / way).real / 2 + gap
        centre = (low[a] + high[a]) / 2 + way * complex(reach, rng.normal(0, 0.1))
        second = [centre + (stroke - (low[a + 1] + high[a + 1]) / 2) * scale for stroke in second]
        start = rng.integers(len(first)) * (rng.random() < 0.4)
        end = rng.integers(len(second)) + 1 if rng.random() < 0.55 else len(second)
        made.append(first[start:] + second[:end])
    return Drawings.of(made)
