"""Cutting a character's glyph from its picture again, at any resolution and with its ink box centred.

``Char.glyph`` is coarse, and lies wherever its line put it. Here it only tells the character's ink from its
neighbours' and from the paper. Nothing is kept, so ordinary reading pays nothing for this.
"""

import math

import cv2
import numpy as np

from kanjidesk.core.arrays import Coverage, Floats, Picture
from kanjidesk.matching.pictures import cleaned, flat, unit
from kanjidesk.page.find.strip import INKED
from kanjidesk.page.model import GLYPH_SIZE, Char

FINEST = 128
"""Pixels of a frame. No method samples it more finely."""
FRINGE = 2
"""Pixels of ``Char.glyph`` round its ink within which the picture's ink is the character's too."""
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
    x, y, width, height = cv2.boundingRect((glyph > INKED).view(np.uint8))
    return (x + (width - GLYPH_SIZE) / 2, y + (height - GLYPH_SIZE) / 2) if width else (0.0, 0.0)


def scan_glyph(picture: Picture | None, char: Char, size: int, scale: float = 1.0) -> Floats:
    """The ink of a character that has a glyph, in the same frame with this side.

    ``scale`` is the picture's size over the page's. Where the picture is of no use, the glyph is magnified.
    """
    assert char.glyph is not None
    middle = complex(*ink_middle(char.glyph)) + (1 + 1j) * GLYPH_SIZE / 2
    coarse = _sampled(cleaned(char.glyph), middle, GLYPH_SIZE / size, size, cv2.BORDER_CONSTANT).clip(0, 1)
    if picture is None or not char.axis:
        return coarse
    centre = complex(char.box.x0 + char.box.x1, char.box.y0 + char.box.y1) / 2 * scale
    tones = _cut(picture, centre, char.axis * scale * GLYPH_SIZE / size, size)
    ink = None if tones is None else _ink(tones.reshape(size, size, -1), coarse)
    return ink if ink is not None and unit(flat(ink)) @ unit(flat(coarse)) > SAME_INK else coarse


def _sampled(source: Floats, centre: complex, step: complex, size: int, border: int) -> Floats:
    """A square of samples about a centre, where ``step`` leads from one to the next on its right."""
    corner = centre - step * (1 + 1j) * (size - 1) / 2 - (1 + 1j) / 2
    matrix = np.array([[step.real, -step.imag, corner.real], [step.imag, step.real, corner.imag]])
    flags = cv2.INTER_CUBIC | cv2.WARP_INVERSE_MAP
    return np.asarray(cv2.warpAffine(source, matrix, (size, size), flags=flags, borderMode=border))


def _cut(picture: Picture, centre: complex, step: complex, size: int) -> Floats | None:
    """The picture's tones in the frame, or None if that lies outside it."""
    reach = math.ceil((abs(step.real) + abs(step.imag)) * (size / 2 + 2))
    left, top = max(int(centre.real) - reach, 0), max(int(centre.imag) - reach, 0)
    part = picture[top : max(int(centre.imag) + reach, 0), left : max(int(centre.real) + reach, 0)]
    if not part.size:
        return None
    tones = part.astype(np.float32)
    if abs(step) > 1:  # Sampling large type without averaging it first would lose its thin strokes.
        tones = np.asarray(cv2.GaussianBlur(tones, (0, 0), 0.4 * math.sqrt(abs(step) ** 2 - 1) + 1e-3))
    return _sampled(tones, centre - complex(left, top), step, size, cv2.BORDER_REPLICATE)


def _ink(tones: Floats, coarse: Floats) -> Floats | None:
    """Coverage from tones [y, x, colour], in whichever colours the coarse glyph shows ink and paper to be."""
    side = 2 * round(FRINGE * len(coarse) / GLYPH_SIZE) + 1
    near = np.asarray(cv2.dilate((coarse > 0.05).view(np.uint8), np.ones((side, side), np.uint8))) > 0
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
