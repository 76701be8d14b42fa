"""Cutting a character's glyph from its picture again, at any resolution and with its ink box centred.

``Char.glyph`` is coarse, and lies wherever its line put it. Here it only tells the character's ink from its
neighbours' and from the paper. Nothing is kept, so ordinary reading pays nothing for this. The window's own
process cuts glyphs too, and must not wait for OpenCV to load, so Pillow does the sampling.
"""

import math

import numpy as np
from PIL import Image

from kanjidesk.core.arrays import Coverage, Floats, Picture
from kanjidesk.matching.pictures import cleaned, dilated, flat, padded, unit
from kanjidesk.page.model import GLYPH_SIZE, Char

FINEST = 128
"""Pixels of a frame. No method samples it more finely."""
INKED = 64
"""Coverage above which a pixel lies within ``Char.box``."""
FRINGE = 2
"""Pixels of ``Char.glyph`` round its ink within which the picture's ink is the character's too."""
TRACE = 0.05
"""Coverage of ``Char.glyph`` that counts as its ink for that."""
FULL_INK = 0.9
"""The quantile of the strokes' tones that becomes full coverage."""
GRAIN = 2.5
"""Ink begins this many times the paper's mean unevenness away from the paper's tone."""
SAME_INK = 0.6
"""A cut that correlates less with ``Char.glyph`` has missed it, as on a picture of another size."""


def own_size(char: Char) -> int:
    """The side of the frame in which one pixel is one of the picture's, within what is of use."""
    return min(max(round(GLYPH_SIZE * abs(char.axis)), GLYPH_SIZE), FINEST)


def ink_middle(glyph: Coverage) -> tuple[float, float]:
    """The centre (x, y) of a glyph's ink box, in pixels from the centre of its frame."""
    xs, ys = (np.flatnonzero(glyph.max(axis) > INKED).tolist() for axis in (0, 1))
    return ((xs[0] + xs[-1] + 1 - GLYPH_SIZE) / 2, (ys[0] + ys[-1] + 1 - GLYPH_SIZE) / 2) if xs else (0, 0)


def scan_glyph(picture: Picture | None, char: Char, size: int, scale: float = 1.0) -> Floats:
    """The ink of a character that has a glyph, in the same frame with this side.

    ``scale`` is the picture's size over the page's. Where the picture is of no use, the glyph is magnified.
    """
    assert char.glyph is not None
    (x, y), wide = ink_middle(char.glyph), Image.fromarray(padded(cleaned(char.glyph), GLYPH_SIZE // 2))
    left, top = GLYPH_SIZE // 2 + x, GLYPH_SIZE // 2 + y
    frame = left, top, left + GLYPH_SIZE, top + GLYPH_SIZE
    coarse = np.asarray(wide.resize((size, size), Image.Resampling.BICUBIC, frame)).clip(0, 1)
    if picture is None or not char.axis:
        return coarse
    centre = complex(char.box.x0 + char.box.x1, char.box.y0 + char.box.y1) / 2 * scale
    tones = _cut(picture, centre, char.axis * scale * GLYPH_SIZE / size, size)
    ink = None if tones is None else _ink(tones, coarse)
    return ink if ink is not None and unit(flat(ink)) @ unit(flat(coarse)) > SAME_INK else coarse


def _sampled(source: Floats, centre: complex, step: complex, size: int) -> Floats:
    """A square of samples about a centre, where ``step`` leads from one to the next on its right."""
    # Sampling large type without averaging it first would lose its thin strokes.
    image, scale = Image.fromarray(source), round(len(source) / max(abs(step), 1)) / len(source)
    if scale < 1:
        image = image.resize((round(len(source) * scale),) * 2, Image.Resampling.HAMMING)
    corner, step = (centre - step * (1 + 1j) * size / 2) * scale, step * scale
    matrix = (step.real, -step.imag, corner.real, step.imag, step.real, corner.imag)
    return np.asarray(image.transform((size, size), Image.Transform.AFFINE, matrix, Image.Resampling.BICUBIC))


def _cut(picture: Picture, centre: complex, step: complex, size: int) -> Floats | None:
    """The picture's tones [y, x, colour] in the frame, or None if that lies outside it."""
    x, y, (height, width) = int(centre.real), int(centre.imag), picture.shape[:2]
    reach = math.ceil((abs(step.real) + abs(step.imag)) * (size / 2 + 2))
    if not (0 <= x < width and 0 <= y < height and reach <= max(height, width)):
        return None
    rows = picture[(y + np.arange(-reach, reach)).clip(0, height - 1), max(x - reach, 0) : x + reach]
    part = rows.take(np.arange(-reach, reach) + min(x, reach), axis=1, mode="clip")
    middle = centre - complex(x - reach, y - reach)
    colours = np.moveaxis(np.atleast_3d(part), 2, 0)
    return np.stack([_sampled(colour.astype(np.float32), middle, step, size) for colour in colours], axis=-1)


def _ink(tones: Floats, coarse: Floats) -> Floats | None:
    """Coverage from tones [y, x, colour], in whichever colours the coarse glyph shows ink and paper to be."""
    near = dilated(coarse, round(FRINGE * len(coarse) / GLYPH_SIZE)) > TRACE
    strokes = coarse > coarse.max() / 2
    if near.all() or not strokes.any():
        return None
    ground = tones[~near]
    paper = np.partition(ground, len(ground) // 2, axis=0)[len(ground) // 2]
    depth: Floats = (tones - paper) @ unit(tones[strokes].mean(0) - paper)
    # Neighbours darken some of the ground, so only its lighter half shows the grain.
    grain = -2 * GRAIN * np.minimum(depth[~near], 0).mean()
    darkest = np.sort(depth[strokes])
    contrast = darkest[int(FULL_INK * len(darkest))] - grain
    return ((depth - grain) / contrast).clip(0, 1) * near if contrast > 0 else None
