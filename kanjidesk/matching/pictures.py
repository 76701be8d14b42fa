"""Operations on stacks of pictures, which every method shares.

A picture is a float32 array of ink from 0 to 1, indexed [y, x]. Leading axes stack pictures.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache, reduce
from typing import Any, TypeVar, cast

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from kanjidesk.core.arrays import Coverage, Floats

TINY = 1e-9
"""Added to divisors, so that a blank picture scores 0."""
GRAIN = 32
"""Coverage up to this is taken for paper."""
INK = 0.35
"""Share of a picture's darkest value above which a pixel counts as ink."""
STIFFNESS = 0.05
"""The cost of fitting a template by a change of unit length, which keeps it from becoming another shape."""
CHUNK = 128
"""Pictures that are worked on at a time. A whole font's or document's would take hundreds of megabytes."""

T = TypeVar("T", bound=Sequence[Any] | Floats)


def in_chunks(work: Callable[[Floats], Floats], pictures: Floats) -> Floats:
    return np.concatenate([work(pictures[at : at + CHUNK]) for at in range(0, len(pictures), CHUNK)])


def from_glyphs(work: Callable[[Floats], Floats], glyphs: Sequence[Coverage]) -> Floats:
    """What ``work`` makes of the cleaned pictures of scanned glyphs."""
    stacks = (np.stack(glyphs[at : at + CHUNK]) for at in range(0, len(glyphs), CHUNK))
    return np.concatenate([work(cleaned(stack)) for stack in stacks])


def spread_of(items: T, most: int) -> T:
    """At most so many of these, at even steps."""
    return cast(T, items[:: -(-len(items) // most)])


def as_pictures(glyphs: Coverage) -> Floats:
    return np.multiply(glyphs, np.float32(1 / 255), dtype=np.float32)


def cleaned(glyphs: Coverage) -> Floats:
    """Pictures of scanned glyphs, without the paper's grain."""
    ink: Coverage = np.maximum(glyphs, GRAIN) - GRAIN
    return np.multiply(ink, np.float32(1 / (255 - GRAIN)), dtype=np.float32)


@lru_cache(maxsize=256)
def sampler(source: int, target: int, blur: float = 0.0) -> Floats:
    """The (target, source) matrix that averages by area, after a Gaussian blur of so many target samples."""
    edges = np.linspace(0, source, target + 1)
    cells = np.arange(source)
    overlap = np.minimum(edges[1:, None], cells + 1) - np.maximum(edges[:-1, None], cells)
    matrix = overlap.clip(0) * (target / source)
    if blur:
        sigma = blur * source / target
        scale = np.exp(-0.5 * (np.arange(-source, source + 1) / sigma) ** 2).sum()
        matrix = matrix @ (np.exp(-0.5 * ((cells[:, None] - cells) / sigma) ** 2) / scale)
        # Denormal numbers slow every product that meets them.
        matrix[matrix < 1e-6] = 0
    return np.asarray(matrix, np.float32)


def resample(pictures: Floats, rows: int, columns: int | None = None, blur: float = 0.0) -> Floats:
    """Sample each picture's whole frame on a new mesh."""
    height, width = pictures.shape[-2:]
    columns = columns or rows
    if (height, width) == (rows, columns) and not blur:
        return pictures
    narrow = pictures.reshape(-1, width) @ sampler(width, columns, blur).T
    return sampler(height, rows, blur) @ narrow.reshape(*pictures.shape[:-1], columns)


def flat(pictures: Floats) -> Floats:
    return pictures.reshape(*pictures.shape[:-2], pictures.shape[-2] * pictures.shape[-1])


def unit(vectors: Floats) -> Floats:
    """Scale the last axis to length 1, so that a dot product is a normalised correlation."""
    scaled: Floats = vectors / (np.sqrt(np.vecdot(vectors, vectors))[..., None] + TINY)
    return scaled


def padded(pictures: Floats, margin: int) -> Floats:
    *stack, height, width = pictures.shape
    wide = np.zeros((*stack, height + 2 * margin, width + 2 * margin), pictures.dtype)
    wide[..., margin : margin + height, margin : margin + width] = pictures
    return wide


def dilated(pictures: Floats, reach: int) -> Floats:
    """At each pixel, the darkest value within ``reach`` pixels along both axes."""
    (height, width), wide = pictures.shape[-2:], padded(pictures, reach)
    rows = reduce(np.maximum, (wide[..., at : at + height, :] for at in range(2 * reach + 1)))
    return reduce(np.maximum, (rows[..., at : at + width] for at in range(2 * reach + 1)))


def _offsets(size: int) -> Floats:
    return np.arange(size, dtype=np.float32) - np.float32((size - 1) / 2)


def centroids(pictures: Floats) -> Floats:
    """Each picture's centre of gravity as (x, y), in pixels from the centre of the frame."""
    height, width = pictures.shape[-2:]
    profiles = np.ones(height, np.float32) @ pictures, pictures @ np.ones(width, np.float32)
    return np.stack([p @ _offsets(p.shape[-1]) / (p.sum(-1) + TINY) for p in profiles], axis=-1)


def moments(pictures: Floats) -> tuple[Floats, Floats]:
    """Each square picture's centre of gravity, as ``centroids`` gives it, and its variances along x and y."""
    ones, offsets = np.ones(pictures.shape[-1], np.float32), _offsets(pictures.shape[-1])
    profiles = np.stack([ones @ pictures, pictures @ ones], axis=-2)
    shares = profiles / (profiles.sum(-1, keepdims=True) + TINY)
    centres = shares @ offsets
    return centres, (shares @ offsets**2 - centres**2).clip(0)


def ink_boxes(pictures: Floats) -> Floats:
    """Each picture's (x0, y0, x1, y1) around its ink; the whole frame if it is blank."""
    ink = pictures >= INK * pictures.max((-2, -1), keepdims=True)
    spans = ink.any(-2), ink.any(-1)
    starts = [span.argmax(-1) for span in spans]
    ends = [span.shape[-1] - span[..., ::-1].argmax(-1) for span in spans]
    return np.stack(starts + ends, axis=-1).astype(np.float32)


def moved(pictures: Floats, shifts: Floats, scales: Floats | None = None) -> Floats:
    """Move each picture by its (dx, dy) pixels, then magnify it by its (sx, sy) about the frame's centre."""

    def matrices(axis: int, size: int) -> Floats:
        scale = np.float32(1) if scales is None else scales[..., axis, None]
        sources = _offsets(size) / scale - shifts[..., axis, None]
        weights: Floats = 1 - np.abs(sources[..., None].astype(np.float32) - _offsets(size))
        return weights.clip(0, out=weights)

    height, width = pictures.shape[-2:]
    return matrices(1, height) @ pictures @ matrices(0, width).swapaxes(-1, -2)


def centred(pictures: Floats) -> Floats:
    """Put each picture's centre of gravity at the centre of the frame."""
    return moved(pictures, -centroids(pictures))


def boxed(pictures: Floats) -> Floats:
    """Put the centre of each picture's ink box at the centre of the frame, which suits a change of font."""
    boxes = ink_boxes(pictures)
    frame = np.array(pictures.shape[:-3:-1], np.float32)
    return moved(pictures, np.round((frame - boxes[..., :2] - boxes[..., 2:]) / 2))


def line_widths(pictures: Floats) -> Floats:
    """Each picture's mean stroke width in pixels: twice its area over the length of its outline."""
    # Differences across a 2×2 cell measure slanted edges truly and smooth ragged ones.
    falling = pictures[..., 1:, 1:] - pictures[..., :-1, :-1]
    rising = pictures[..., :-1, 1:] - pictures[..., 1:, :-1]
    outline = flat(np.sqrt((falling * falling + rising * rising) / 2)).sum(-1)
    widths: Floats = 2 * flat(pictures).sum(-1) / (outline + TINY)
    return widths


def overlaps(templates: Floats, glyphs: Floats, reach: int) -> Floats:
    """The sums of products (G, K, shifts) of glyphs (G, H, W) and their templates (G, K, H × W).

    The shifts run row by row over a square of whole pixels, up to ``reach`` each way.
    """
    count, height, width = glyphs.shape
    views = sliding_window_view(padded(glyphs, reach), (height, width), axis=(1, 2))
    sums = np.empty((*templates.shape[:2], (2 * reach + 1) ** 2), np.float32)
    # One at a time, since the shifted copies of many glyphs would not fit the processor's cache.
    for at in range(count):
        sums[at] = templates[at] @ views[at].reshape(-1, height * width).T
    return sums


def aligned(templates: Floats, glyphs: Floats, reach: int) -> Floats:
    """Move templates (G, K, H, W) by up to ``reach`` whole pixels, to lie best on their glyphs (G, H, W)."""
    count, each, height, width = templates.shape
    side = 2 * reach + 1
    down, right = np.divmod(side * side - 1 - overlaps(flat(templates), glyphs, reach).argmax(2), side)
    moves = sliding_window_view(padded(templates, reach), (height, width), axis=(2, 3))
    placed: Floats = moves[np.arange(count)[:, None], np.arange(each), down, right]
    return placed


def fitted(templates: Floats, glyphs: Floats) -> Floats:
    """Nudge and thicken smooth templates (G, K, H, W) to suit their glyphs (G, H, W).

    This does the work of the position and line-width circuits that the papers assume. Each change is taken to
    first order and found by least squares, so it reaches about as far as the pictures are blurred.
    """
    wide = padded(templates, 1)
    left, right = wide[..., 1:-1, :-2], wide[..., 1:-1, 2:]
    above, below = wide[..., :-2, 1:-1], wide[..., 2:, 1:-1]
    across, down = right - left, below - above
    x, y = _offsets(templates.shape[-1]), _offsets(templates.shape[-2])[:, None]
    changes = (
        across,
        down,
        across * x + down * y,
        left + right - 2 * templates,
        above + below - 2 * templates,
    )
    basis = unit(flat(np.stack((templates, *changes), axis=2)))
    ridge = np.array([1e-6] + [STIFFNESS] * len(changes), np.float32)  # The first keeps a blank solvable.
    gram = basis @ basis.swapaxes(-1, -2) + np.diag(ridge)
    weights = np.linalg.solve(gram, basis @ flat(glyphs)[:, None, :, None])
    best: Floats = (weights.swapaxes(-1, -2) @ basis).reshape(templates.shape)
    return best
