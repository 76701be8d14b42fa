"""Contour features matched by parallel dynamic programming, for hand-printed kanji.

Sasaki and Takahashi, 輪郭特徴を基にした手書き漢字認識システムの SIMD 計算機による実現.

Each ink pixel lists the angle and distance to every other, in order of angle: the character's outline as seen
from there. Pixels with like lists correspond. The cost grows with the fourth power of their number, so the
pixels are sampled, and each is matched only with those in the same part of the other character.
"""

from dataclasses import dataclass

import numpy as np

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.matching.fft import CoarseSearch
from kanjidesk.matching.matcher import Explanation, Matcher, Settings, best
from kanjidesk.matching.pictures import INK, TINY, flat, moments, moved, resample
from kanjidesk.matching.warp import warp_distance

MESH = 32
TEMPLATE_PIXELS = 44
GLYPH_PIXELS = 56
"""More than a template has, so that specks can stay unmatched."""
REACH = 5
"""How many of the glyph's nearest pixels a template's pixel may choose from."""
NEIGHBOURS = 8
"""Pixels round each one whose fit counts with its own, as in the paper."""
WINDOW = 14
"""Entries: the breadth of the band in which the path through two lists stays."""
SHORT_LIST = 10
SEAM = 0.4
"""Lists start this many radians past due west, where few strokes run and so few are cut in two."""
ANGLE_WEIGHT = 0.2
"""Frames of distance that count as much as one radian."""
SPREAD = 0.23
"""The standard deviation of ink along each axis, in frames, once size is normalised."""
KEPT_ASPECT = 0.15
"""The share of the longer axis's variance that counts for the shorter too, or 一 would become a square."""
LEAST_SPREAD = 0.1
"""Meshes, so that a blank or a dot is not divided by nothing."""
LEVELS = 32
"""Of ink, when pixels are sampled."""
SCALE = {"sum": 0.35, "product": 0.006}
"""The mean distance at which similarity falls to 1/e."""


@dataclass(frozen=True, slots=True)
class ContourMatch(Explanation):
    """Pixels are (x, y) in frames, from 0 to 1, on pictures of normalised size."""

    glyph: Floats
    template: Floats
    glyph_pixels: Floats
    template_pixels: Floats
    partners: Ints
    """For each of the template's pixels, the glyph's pixel that it won, or −1."""
    distances: Floats


def on_mesh(pictures: Floats) -> Floats:
    """Pictures on the mesh, centred and scaled by their second moments."""
    meshes = resample(pictures, MESH)
    centres, variances = moments(meshes)
    mixed = (1 - KEPT_ASPECT) * variances + KEPT_ASPECT * variances.max(1, keepdims=True)
    spreads = np.sqrt(mixed) + LEAST_SPREAD
    return moved(meshes, -centres, SPREAD * MESH / spreads)


def sample_pixels(meshes: Floats, count: int) -> Floats:
    """Evenly spread ink pixels (T, count, 2). Each is the farthest from those before it."""
    ink = flat(meshes)
    # Rounded, so that the last bit of a product does not decide between equally good pixels.
    ink = np.rint(LEVELS * ink / (ink.max(1, keepdims=True) + TINY)) / LEVELS
    grid = (np.stack(np.divmod(np.arange(MESH * MESH), MESH)[::-1], axis=1).astype(np.float32) + 0.5) / MESH
    # Favouring dark pixels keeps the samples on the middle of a stroke.
    appeal = np.where(ink >= INK, ink, 0) ** 2
    gaps = np.ones_like(ink)
    chosen = np.empty((len(ink), count), np.intp)
    for step in range(count):
        chosen[:, step] = (appeal * (gaps + 1e-6)).argmax(1)
        x, y = grid[chosen[:, step]].T[..., None]
        np.minimum(gaps, (grid[:, 0] - x) ** 2 + (grid[:, 1] - y) ** 2, out=gaps)
    pixels: Floats = grid[chosen]
    return pixels


def contour_lists(pixels: Floats) -> Floats:
    """For pixels (T, n, 2), the lists (m − 1, 2, T, n) of angle and city-block distance to the others.

    The others are the first m, as many as a template has, so that equal pictures have equal lists.
    """
    steps = pixels[:, None, :TEMPLATE_PIXELS] - pixels[:, :, None]
    angles = (np.arctan2(steps[..., 1], steps[..., 0]) + np.pi - SEAM) % (2 * np.pi)
    distances = np.abs(steps).sum(-1)
    # A pixel's step to itself sorts first, and is dropped. A later pixel drops its step to the last.
    count, others = angles.shape[1:]
    dropped = np.arange(count).clip(max=others - 1)[:, None] == np.arange(others)
    order = np.lexsort((distances, np.where(dropped, -1, angles)))[..., 1:]
    lists = np.stack([np.take_along_axis(part, order, -1) for part in (angles * ANGLE_WEIGHT, distances)])
    return np.ascontiguousarray(np.moveaxis(lists, -1, 0), np.float32)


def summed_cost(first: Floats, second: Floats) -> Floats:
    gaps = first - second
    np.abs(gaps, out=gaps)
    cost: Floats = gaps[:, 0] + gaps[:, 1]
    return cost


def product_cost(first: Floats, second: Floats) -> Floats:
    gaps = first - second
    cost: Floats = np.abs(gaps[:, 0] * gaps[:, 1])
    return cost


def nearest(pixels: Floats, others: Floats, count: int) -> Ints:
    """For each pixel (..., n, 2), the nearest few of the others."""
    return best(-np.square(pixels[..., None, :] - others[..., None, :, :]).sum(-1), count)


def vote(distances: Floats) -> Ints:
    """Partners (K, n) from distances (K, n, m), of which the infinite are out of reach.

    Each of the n votes for its nearest free partner, the smallest distance wins, and losers vote again.
    """
    left = distances.copy()
    partners = np.full(distances.shape[:2], -1)
    while np.isfinite(left).any():
        choices = left.argmin(2)
        votes = np.where(np.arange(left.shape[2]) == choices[..., None], left, np.inf)
        lists, chosen = np.nonzero(np.isfinite(votes.min(1)))
        winners = votes.argmin(1)[lists, chosen]
        partners[lists, winners] = chosen
        left[lists, winners] = left[lists, :, chosen] = np.inf
    return partners


class ContourMatcher(Matcher):
    floor = 0.5

    def __init__(self, templates: Floats, settings: Settings) -> None:
        super().__init__(templates, settings)
        self._meshes = on_mesh(templates)
        self._search = CoarseSearch(self._meshes)
        self._pixels: dict[int, Floats] = {}

    def _template_pixels(self, among: Ints) -> Floats:
        if new := [index for index in among.tolist() if index not in self._pixels]:
            self._pixels.update(zip(new, sample_pixels(self._meshes[new], TEMPLATE_PIXELS), strict=True))
        return np.stack([self._pixels[index] for index in among.tolist()])

    def _correspond(self, pixels: Floats, templates: Floats) -> tuple[Ints, Floats]:
        """Each template pixel's partner and distance, both (K, n)."""
        choices = nearest(templates, pixels, REACH).transpose(2, 0, 1)
        ours = contour_lists(pixels[None])[:, :, 0].take(choices, axis=2)
        theirs = contour_lists(templates)[:, :, None]
        cost = summed_cost if self.settings.cost == "sum" else product_cost
        reached = warp_distance(theirs, ours, cost, WINDOW).transpose(1, 2, 0) / len(ours)
        table = np.full((*templates.shape[:2], len(pixels)), np.inf, np.float32)
        np.put_along_axis(table, choices.transpose(1, 2, 0), reached, 2)
        # A pair is judged with its neighbours: each of the template's takes its best among the glyph's.
        worst = reached.max(2)
        beside = nearest(pixels, pixels[:TEMPLATE_PIXELS], NEIGHBOURS + 1)
        nearby = np.minimum(table[:, :, beside].min(3), worst[..., None])
        around = nearest(templates, templates, NEIGHBOURS + 1)
        table = (table + nearby[np.arange(len(table))[:, None, None], around].mean(2)) / 2
        partners = vote(table)
        won = np.take_along_axis(table, partners[..., None], 2)[..., 0]
        # A pixel left without a partner costs as much as its worst choice.
        return partners, np.where(partners < 0, worst, won)

    def _similarity(self, mesh: Floats, among: Ints, distances: Floats) -> Floats:
        inked = mesh.any() & flat(self._meshes[among]).any(1)
        similarity: Floats = np.exp(-distances.mean(1) / SCALE[self.settings.cost]) * inked
        return similarity

    def shortlist(self, glyphs: Floats, top: int) -> Ints:
        return self._search.nearest(on_mesh(glyphs), max(top, SHORT_LIST))

    def score(self, glyphs: Floats, among: Ints) -> Floats:
        meshes = on_mesh(glyphs)
        return np.stack(
            [
                self._similarity(mesh, row, self._correspond(pixels, self._template_pixels(row))[1])
                for mesh, pixels, row in zip(meshes, sample_pixels(meshes, GLYPH_PIXELS), among, strict=True)
            ]
        )

    def explain(self, glyph: Floats, among: Ints) -> ContourMatch:
        meshes = on_mesh(glyph[None])
        pixels, templates = sample_pixels(meshes, GLYPH_PIXELS)[0], self._template_pixels(among[:1])
        partners, distances = self._correspond(pixels, templates)
        return ContourMatch(
            similarity=float(self._similarity(meshes[0], among[:1], distances)[0]),
            shift=None,
            glyph=meshes[0],
            template=self._meshes[among[0]],
            glyph_pixels=pixels,
            template_pixels=templates[0],
            partners=partners[0],
            distances=distances[0],
        )
