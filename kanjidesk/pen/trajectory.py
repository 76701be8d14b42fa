"""A second network, for kana, letters and signs, that follows the pen along its path.

Such characters differ by a loop, a corner or a pen lift, which direction maps blur. The two networks err in
different ways, so their mean is better than either. It also learnt the simplest kanji, but has no say on
them: people write those in more stroke orders than it knows.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.core.charsets import is_kanji
from kanjidesk.core.resources import load_arrays
from kanjidesk.pen.drawings import TINY, Drawings
from kanjidesk.pen.forms import forms
from kanjidesk.pen.network import convolved, layers
from kanjidesk.pen.ranking import log_sum

RESOURCE = "pen-trajectory"
VERSION = 1
PIECES = 40  # of equal length, into which the path is cut, moves through the air included
FEATURES = 12
WIDTH = 3  # of each convolution, in pieces
STRIDES = (1, 2, 1, 2)  # of the convolutions, which pooling along the path and two dense layers follow
SHARE = 0.5  # of the say among its characters
WITHIN_NATS = 5.0  # of the first network's favourite, for one of its characters to be worth a second opinion


def path_features(tidied: Drawings, normalised: Drawings) -> Floats:
    """Of shape (drawings, PIECES, FEATURES), each of about unit size.

    A piece has its place, its heading on the paper and in the air, the share of it that is ink, and how many
    strokes start and end in it. Then come the drawing's aspect, length and stroke count.
    """
    path = normalised.unbroken()
    travel = np.concatenate(([0], (path.step_lengths + TINY).cumsum(dtype=np.float64)[:-1]))
    inked = np.concatenate(([0], normalised.step_lengths.cumsum(dtype=np.float64)[:-1]))
    at = np.linspace(travel[path.firsts], travel[path.lasts], PIECES + 1, axis=1)
    points, length = np.interp(at, travel, path.points), (path.lengths[:, None] + TINY) / PIECES
    middles, headings = points[:, 1:] + points[:, :-1], np.diff(points) / length
    ink = np.diff(np.interp(at, travel, inked)) / length
    at[:, 0] -= TINY / 2  # so that the first stroke starts in the first piece
    starts, ends = (
        np.diff(travel[tips].searchsorted(at, "right")) for tips in (normalised.firsts, normalised.lasts)
    )
    _, across, down = tidied.moments
    features = np.empty((len(path), PIECES, FEATURES), np.float32)
    features[..., :6] = np.stack((1.5 * middles, headings * ink, headings * (1 - ink)), axis=2).view(float)
    features[..., 6], features[..., 7], features[..., 8] = ink, starts, ends
    features[..., 9] = np.tanh(np.log(across / down))[:, None]
    features[..., 10] = np.log1p(path.lengths)[:, None] - 1
    features[..., 11] = np.log(normalised.counts)[:, None]
    return features


@cache
def _windows(size: int, stride: int) -> Ints:
    """For each output, its inputs; the index ``size`` stands for beyond either end."""
    places = np.pad(np.arange(size), WIDTH // 2, constant_values=size)
    return np.lib.stride_tricks.sliding_window_view(places, WIDTH)[::stride].copy()


@dataclass(frozen=True, eq=False)
class Trajectory:
    chars: Ints
    """Those that it has a say on, as indices into ``forms().chars``."""
    weights: tuple[Floats, ...]
    biases: tuple[Floats, ...]

    def scores(self, features: Floats) -> Floats:
        """For each drawing, the log likelihood of each of ``chars``, up to a constant."""
        pieces = features
        for stride, weight, bias in zip(STRIDES, self.weights, self.biases, strict=False):
            pieces = convolved(pieces, _windows(pieces.shape[1], stride), weight, bias)
        pooled = np.hstack((pieces.mean(axis=1), pieces.max(axis=1)))
        hidden = np.maximum(pooled @ self.weights[-2] + self.biases[-2], 0)
        scores: Floats = hidden @ self.weights[-1].T + self.biases[-1]
        return scores

    def revise(self, scores: Floats, tidied: Drawings, normalised: Drawings) -> None:
        """Change the first network's scores of these drawings: ``chars`` share anew what they got in all."""
        first = scores[:, self.chars]
        wanted = first.max(axis=1) > scores.max(axis=1) - WITHIN_NATS
        if wanted.any():
            first = first[wanted]
            both = first + SHARE * (self.scores(path_features(tidied, normalised)[wanted]) - first)
            scores[np.ix_(wanted, self.chars)] = both - log_sum(both) + log_sum(first)


@cache
def trajectory() -> Trajectory:
    arrays = load_arrays(RESOURCE, VERSION)
    chars, (weights, biases) = arrays["chars"].astype(np.intp), layers(arrays)
    kept = np.array([not is_kanji(forms().chars[char]) for char in chars])
    return Trajectory(chars[kept], (*weights[:-1], weights[-1][kept]), (*biases[:-1], biases[-1][kept]))
