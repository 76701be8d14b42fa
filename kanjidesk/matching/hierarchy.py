"""Hierarchical matching: coarse patterns choose the few templates that fine ones must look at.

Hitachi, 電子計算機入力としての漢字認識, section 3.3.2, and Yamamoto and Nakata, 1973.

The first layer matches the means of closest pairs, two characters that are each other's nearest neighbour.
Such pairs are common where characters crowd together, and each stands for the characters around it.
"""

from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats, Ints, Mask
from kanjidesk.matching.matcher import Explanation, Matcher, Settings, best
from kanjidesk.matching.pictures import flat, moved, overlaps, resample, unit


class Layer(NamedTuple):
    mesh: int
    bits: int
    blur: float
    """In samples of this layer."""
    reach: int
    """Samples by which a template may move. The paper relies on blur alone, which thin strokes defeat."""
    full_scale: float
    """The highest level, in root-mean-square densities, which cancels most of a change in line width."""


LAYERS = (Layer(8, 4, 0.4, 0, 1.9), Layer(16, 2, 0.5, 1, 1.9), Layer(32, 2, 0.7, 2, 1.5))
SURVIVORS = (64, 16)
"""How many templates pass the 8×8 and the 16×16 layer."""
PAIRS_FOLLOWED = 20
PAIRS_JOINED = 7
"""A glyph follows its nearest few pairs, and a template belongs to its nearest few."""
SHARE_FOLLOWED = 0.025
"""Of the pairs of a large set, where they crowd, it follows at least this share."""
NUDGES = np.array([(x, y) for x in (0, -0.05, 0.05) for y in (0, -0.05, 0.05)], np.float32)
"""The shifts, in frames, at which the two 8×8 layers also see a glyph. A whole sample would be too far."""
OUTSIDER = np.float32(1e6)
"""More than any squared distance."""
CHUNK, FEW = 512, 8
"""How many templates, and how many glyphs, meet every template at a time."""


@dataclass(frozen=True, slots=True)
class HierarchyMatch(Explanation):
    """The patterns of each layer, coarse to fine, and who is left after each, best first."""

    glyph: tuple[Floats, ...]
    template: tuple[Floats, ...]
    total: int
    pairs: Ints
    """The closest pairs (P, 2) that the glyph followed."""
    admitted: Ints
    """The templates that those pairs stand for."""
    survivors: tuple[Ints, ...]


def pattern(pictures: Floats, layer: Layer) -> Floats:
    """Blurred, resampled and quantised pictures, as vectors of levels."""
    top = 2**layer.bits - 1
    density = unit(flat(resample(pictures, layer.mesh, blur=layer.blur)))
    levels: Floats = np.rint(density * (layer.mesh * top / layer.full_scale)).clip(0, top)
    return levels


def closeness(patterns: Floats, templates: Floats) -> Floats:
    """Minus the squared distances (G, T), but for a constant in each row."""
    near: Floats = 2 * patterns @ templates.T - np.vecdot(templates, templates)
    return near


def nearness(views: Floats, templates: Floats) -> Floats:
    """Minus the least squared distance (G, T) from any of each glyph's views (G, V, D)."""
    near = np.empty((len(views), len(templates)), np.float32)
    # A few at a time, so that the distances stay in the processor's cache.
    for at in range(0, len(views), FEW):
        some = views[at : at + FEW]
        sums = (2 * some.reshape(-1, some.shape[2]) @ templates.T).reshape(*some.shape[:2], -1)
        sums -= np.vecdot(some, some)[..., None]
        sums.max(1, out=near[at : at + FEW])
    near -= np.vecdot(templates, templates)
    return near


def closest_pairs(patterns: Floats) -> Ints:
    """The (P, 2) pairs of patterns that are each other's nearest neighbour."""
    nearest = np.empty(len(patterns), np.intp)
    for at in range(0, len(patterns), CHUNK):
        near = closeness(patterns[at : at + CHUNK], patterns)
        np.fill_diagonal(near[:, at:], -np.inf)
        nearest[at : at + CHUNK] = near.argmax(1)
    own = np.arange(len(patterns))
    pairs: Ints = np.stack([own, nearest], axis=1)[(nearest[nearest] == own) & (own <= nearest)]
    return pairs


class HierarchyMatcher(Matcher):
    floor = 0.8
    margin = 0.01

    def __init__(self, templates: Floats, settings: Settings) -> None:
        super().__init__(templates, settings)
        self._layers = [pattern(templates, layer) for layer in LAYERS]
        self._energies = [np.vecdot(patterns, patterns) for patterns in self._layers]

    @cached_property
    def _first_layer(self) -> tuple[Ints, Floats, Mask]:
        """The closest pairs, their means, and which templates (P, T) each stands for."""
        coarse = self._layers[0]
        pairs = closest_pairs(coarse)
        means = coarse[pairs].mean(1)
        members = np.zeros((len(pairs), self.count), bool)
        np.put_along_axis(members.T, best(closeness(coarse, means), PAIRS_JOINED), True, axis=1)
        return pairs, means, members

    def with_templates(self, places: Ints, other: "HierarchyMatcher", theirs: Ints) -> "HierarchyMatcher":
        """A copy with some of another's templates in these places. The closest pairs stay as they are."""
        changed = copy(self)
        changed._first_layer = self._first_layer
        changed._layers, changed._energies = (
            [*map(np.copy, each)] for each in (self._layers, self._energies)
        )
        for ours, source in zip(
            changed._layers + changed._energies, other._layers + other._energies, strict=True
        ):
            ours[places] = source[theirs]
        return changed

    def _similarity(self, glyphs: Floats, among: Ints, depth: int) -> Floats:
        """1 − d² / (|x|² + |p|²), with d² the paper's squared distance."""
        layer = LAYERS[depth]
        patterns = pattern(glyphs, layer)
        sums = overlaps(self._layers[depth][among], patterns.reshape(-1, layer.mesh, layer.mesh), layer.reach)
        energy = np.vecdot(patterns, patterns)[:, None] + self._energies[depth][among]
        similarity: Floats = 2 * sums.max(2) / np.maximum(energy, 1)
        return similarity

    def _admit(self, glyphs: Floats, count: int) -> tuple[Ints, Mask, Ints]:
        """The pairs followed, the templates they admit, and the best of those at 8×8."""
        _, means, members = self._first_layer
        small = resample(glyphs, LAYERS[-1].mesh)
        views = np.stack([pattern(moved(small, nudge * LAYERS[-1].mesh), LAYERS[0]) for nudge in NUDGES], 1)
        followed = best(nearness(views, means), max(PAIRS_FOLLOWED, round(SHARE_FOLLOWED * len(means))))
        admitted = np.stack([members[pairs].any(0) for pairs in followed])
        # One product with every template is quicker than gathering the admitted ones. The others come last.
        near = nearness(views, self._layers[0]) - OUTSIDER * ~admitted
        return followed, admitted, best(near, count)

    def narrow(self, glyphs: Floats, among: Ints, depth: int, count: int) -> Ints:
        """The best ``count`` of each glyph's short list, by one layer."""
        return np.take_along_axis(among, best(self._similarity(glyphs, among, depth), count), 1)

    def shortlist(self, glyphs: Floats, top: int) -> Ints:
        _, _, among = self._admit(glyphs, max(top, SURVIVORS[0]))
        return self.narrow(glyphs, among, 1, max(top, SURVIVORS[1]))

    def score(self, glyphs: Floats, among: Ints) -> Floats:
        return self._similarity(glyphs, among, 2)

    def explain(self, glyph: Floats, among: Ints) -> HierarchyMatch:
        glyphs = glyph[None]
        followed, admitted, left = self._admit(glyphs, SURVIVORS[0])
        survivors = []
        for depth, count in enumerate((*SURVIVORS, 1)):
            left = left[:, np.argsort(-self._similarity(glyphs, left, depth)[0])[:count]]
            survivors.append(left[0])
        return HierarchyMatch(
            similarity=float(self.score(glyphs, among[None, :1])[0, 0]),
            shift=None,
            glyph=tuple(pattern(glyph, layer).reshape(layer.mesh, -1) for layer in LAYERS),
            template=tuple(
                patterns[among[0]].reshape(layer.mesh, -1)
                for patterns, layer in zip(self._layers, LAYERS, strict=True)
            ),
            total=self.count,
            pairs=self._first_layer[0][followed[0]],
            admitted=np.flatnonzero(admitted[0]),
            survivors=tuple(survivors),
        )
