"""Completions: characters that begin with the strokes written so far.

The ink is compared with the opening strokes of every longer form, each normalised by itself, so it does
not matter where in the character they belong. The closest openings are then matched in any order.
"""

from functools import cache

import numpy as np

from kanjidesk.core.arrays import Floats, Ints, Mask
from kanjidesk.pen.correspondence import Paths, match
from kanjidesk.pen.drawings import Points, spans
from kanjidesk.pen.forms import forms
from kanjidesk.pen.ranking import best, best_by_owner
from kanjidesk.pen.sample import Sample
from kanjidesk.pen.writer import Writer

MATCHED = 24  # openings from each of the two quick comparisons
LEAST_SPREAD = 0.08  # keeps a thin opening, such as 亻, from being stretched into noise
# Log probability for each unit of distance.
NATS_IN_ORDER = 9.0
NATS_ANY_ORDER = 9.0
NATS_MATCHED = 14.0
PRIOR_WEIGHT = 1.3  # many characters share an opening, and then only frequency can choose

# Of the signatures, in which an opening has a spread of about 1.
SHARED_SPREAD = 0.2  # of both spreads, added to each
SCALE = 1.7
GRID_PITCH = 1.1  # of the nine places at which strokes are counted

_GRID = (GRID_PITCH * (np.arange(-1, 2)[:, None] + 1j * np.arange(-1, 2))).ravel().astype(np.complex64)


def _signatures(marks: Points) -> tuple[Floats, Floats]:
    """For marks (drawings, strokes, 3): a vector that depends on stroke order, and one that does not."""
    away = marks - marks.mean(axis=(1, 2), keepdims=True)
    across, down = (part.std(axis=(1, 2), keepdims=True) for part in (away.real, away.imag))
    floor = LEAST_SPREAD + SHARED_SPREAD * (across + down)
    away = (away.real / (across + floor) + 1j * (away.imag / (down + floor))).astype(np.complex64) * SCALE
    # Squaring a stroke's chord forgets which way it was drawn.
    chord = away[..., 2] - away[..., 0]
    length = np.abs(chord) + np.float32(1e-6)
    axis = chord**2 / length**1.5
    bend = away[..., 1] - (away[..., 0] + away[..., 2]) / 2
    kinds = np.stack((np.sqrt(length), axis.real, axis.imag, 2 * bend.real, 2 * bend.imag), axis=1)
    near = np.exp(-np.square(np.abs(away.mean(axis=2)[..., None] - _GRID)))
    root = np.float32(marks.shape[1] ** 0.5)
    in_order = away.reshape(len(marks), -1).view(np.float32) / (root * np.float32(3**0.5))
    return in_order, (kinds @ near).reshape(len(marks), -1) / (2 * root)


@cache
def _openings(count: int) -> tuple[Ints, list[tuple[Floats, Floats]]]:
    """The forms with more strokes than this, and both signatures of their openings, with squared norms."""
    known = forms()
    longer = np.flatnonzero(known.drawings.counts > count)
    marks = known.marks[known.drawings.first_strokes[longer, None] + np.arange(count)]
    return longer, [(vectors, np.square(vectors).sum(axis=1)) for vectors in _signatures(marks)]


def completions(sample: Sample, writer: Writer, allowed: Mask) -> Floats:
    """Each character's log posterior, up to a constant, of being the one that the ink begins."""
    known, count = forms(), sample.count
    if count >= known.drawings.counts[allowed[known.owners]].max(initial=0):
        return np.full(len(allowed), -np.inf)
    longer, tables = _openings(count)
    owners = known.owners[longer]
    prior = np.where(allowed[owners], PRIOR_WEIGHT * writer.log_prior[owners], -np.inf)
    own = _signatures(sample.normalised.sampled(3)[None])
    in_order, any_order = (
        np.sqrt(np.abs(squares - 2 * (vectors @ vector[0]) + vector[0] @ vector[0]))
        for (vectors, squares), vector in zip(tables, own, strict=True)
    )
    root = count**0.5
    kept = np.union1d(
        best(prior - NATS_IN_ORDER * root * in_order, MATCHED),
        best(prior - NATS_ANY_ORDER * root * any_order, MATCHED),
    )
    counts = np.full(len(kept), count)
    openings = known.drawings.take_strokes(spans(known.drawings.first_strokes[longer[kept]], counts), counts)
    cost = match(sample.normalised, Paths(openings.normalised()), np.arange(len(kept))).measures()[:, 0]
    return best_by_owner(owners[kept], prior[kept] - NATS_MATCHED * cost, len(allowed))
