"""Pairwise weighted correlation: decide between two characters by the places where they differ.

Hitachi, 電子計算機入力としての漢字認識, section 3.3.3.

問 against 間 is settled inside the gate. A tournament over a short list finds the one candidate that could
win, and the glyph is rejected unless that one beats every other.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.matching.fft import CoarseSearch
from kanjidesk.matching.matcher import Explanation, Matcher, Settings
from kanjidesk.matching.pictures import TINY, aligned, fitted, flat, resample, unit

MESH, BLUR = 32, 0.8
"""The samples a side at which bouts are fought, and their blur in samples."""
REACH = 3
"""Meshes by which a template may move to meet the glyph."""
SHORT_LIST = 8
BASE_WEIGHT = 0.05
"""The weight where a pair agree, beside 1 where they differ most. Without it, no ink would match any ink."""
CIRCULAR = 1e-3
"""What is left of the differences between candidates whose wins run in a circle: only their order."""
CHUNK = 8
"""Glyphs at a time, so that their weights stay in the processor's cache."""


class Bout(NamedTuple):
    """Two places in the short list meet in a round, counted from 0."""

    round: int
    winner: int
    loser: int


@dataclass(frozen=True, slots=True)
class PairwiseMatch(Explanation):
    """The template against its toughest rival, and the tournament. Numbers are places in the short list."""

    rival: int
    glyph: Floats
    templates: Floats
    """The template and the rival, as fitted to the glyph."""
    weights: Floats
    correlations: Floats
    """[a, b] is the glyph's correlation with a, under the weights of a against b."""
    bouts: tuple[Bout, ...]
    accepted: bool


def smooth(pictures: Floats) -> Floats:
    return resample(pictures, MESH, blur=BLUR)


def pair_weights(first: Floats, second: Floats) -> Floats:
    """Weights for vectors of unit length."""
    weights: Floats = np.square(first - second)
    weights /= weights.max(-1, keepdims=True) + TINY
    weights += BASE_WEIGHT
    return weights


def weighted_correlations(glyphs: Floats, templates: Floats) -> Floats:
    """For glyph vectors (G, D) and their templates (G, K, D), the (G, K, K) table of every pair's bout."""
    weights = pair_weights(templates[:, :, None], templates[:, None])
    ours = np.broadcast_to(glyphs[:, None], templates.shape)
    sums = weights @ np.stack([ours * templates, ours * ours, templates * templates], axis=-1)
    table: Floats = sums[..., 0] / (np.sqrt(sums[..., 1] * sums[..., 2]) + TINY)
    return table


def standings(correlations: Floats) -> Floats:
    """Similarities (G, K): the leader's correlation in its closest bout, less each one's worst defeat."""
    count = correlations.shape[1]
    margins = correlations - correlations.swapaxes(1, 2) + 2 * np.eye(count, dtype=np.float32)
    worst = margins.min(2)
    rows, leaders = np.arange(len(worst)), worst.argmax(1)
    lead = correlations[rows, leaders, margins[rows, leaders].argmin(1)]
    # Where wins run in a circle even the leader has lost a bout. All tie then, and the glyph is rejected.
    scores: Floats = lead[:, None] + np.minimum(worst - np.minimum(worst.max(1, keepdims=True), 0), 0)
    circular = (worst.max(1) < 0)[:, None]
    return np.where(circular, lead[:, None] + (scores - lead[:, None]) * CIRCULAR, scores).clip(0, 1)


def tournament(correlations: Floats) -> tuple[Bout, ...]:
    """The knock-out bouts of one glyph. A candidate that beats every other is the winner of the last."""
    bouts: list[Bout] = []
    left, number = list(range(len(correlations))), 0
    while len(left) > 1:
        played = [
            Bout(number, *((a, b) if correlations[a, b] >= correlations[b, a] else (b, a)))
            for a, b in zip(left[::2], left[1::2], strict=False)
        ]
        bouts += played
        left, number = [bout.winner for bout in played] + left[2 * len(played) :], number + 1
    return tuple(bouts)


class PairwiseMatcher(Matcher):
    floor = 0.5
    margin = 0.02

    def __init__(self, templates: Floats, settings: Settings) -> None:
        super().__init__(templates, settings)
        self._templates = smooth(templates)
        self._search = CoarseSearch(self._templates)

    def _vectors(self, glyphs: Floats, among: Ints) -> tuple[Floats, Floats]:
        smoothed = smooth(glyphs)
        templates = fitted(aligned(self._templates[among], smoothed, REACH), smoothed)
        return unit(flat(smoothed)), unit(flat(templates))

    def shortlist(self, glyphs: Floats, top: int) -> Ints:
        return self._search.nearest(smooth(glyphs), max(top, SHORT_LIST))

    def score(self, glyphs: Floats, among: Ints) -> Floats:
        tables = [
            weighted_correlations(*self._vectors(glyphs[at : at + CHUNK], among[at : at + CHUNK]))
            for at in range(0, len(glyphs), CHUNK)
        ]
        return standings(np.concatenate(tables))

    def explain(self, glyph: Floats, among: Ints) -> PairwiseMatch:
        glyphs, templates = self._vectors(glyph[None], among[None])
        table = weighted_correlations(glyphs, templates)
        scores = standings(table)[0]
        rival = 1 + int((table[0, 0] - table[0, :, 0])[1:].argmin()) if len(among) > 1 else 0
        first, second = [*np.sort(scores)[::-1], 0][:2]
        return PairwiseMatch(
            similarity=float(scores[0]),
            shift=None,
            rival=rival,
            glyph=glyphs.reshape(MESH, MESH),
            templates=templates[0, [0, rival]].reshape(2, MESH, MESH),
            weights=pair_weights(templates[0, 0], templates[0, rival]).reshape(MESH, MESH),
            correlations=table[0],
            bouts=tournament(table[0]),
            accepted=bool(first >= self.floor and first - second >= self.margin),
        )
