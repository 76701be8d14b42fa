"""Comparing two characters or images."""

import os
import unicodedata
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image

from kanjidesk.api.arguments import as_path
from kanjidesk.core.arrays import Floats, Gray
from kanjidesk.core.errors import InputError, UsageError
from kanjidesk.core.fonts import SANS
from kanjidesk.formats.atomic import StrPath, replacing
from kanjidesk.formats.images import open_document
from kanjidesk.formats.unicode import encodable
from kanjidesk.matching.comparison import FRAME, explain_pair
from kanjidesk.matching.fft import FftMatcher
from kanjidesk.matching.matcher import Settings
from kanjidesk.matching.methods import find_method
from kanjidesk.matching.pictures import as_pictures, ink_boxes, resample
from kanjidesk.matching.plot import plot_surface
from kanjidesk.matching.templates import FILL, Font, open_font

MOST_SAMPLES = 1024
WORKING_SIZE = 256
"""Larger images are reduced first, unless more samples than this are asked for."""
LEAST_CONTRAST = 24
"""An image whose darkest grey is nearer than this to its paper is blank."""


@dataclass(frozen=True, slots=True)
class Comparison:
    """``similarity`` runs from 0 to 1. ``shift`` is how many pixels right and down the second must move to
    lie on the first, or None for a method that ignores position."""

    similarity: float
    shift: tuple[float, float] | None


def compare(
    a: StrPath,
    b: StrPath,
    *,
    method: str = "fft",
    samples: tuple[int, int] | None = None,
    font: StrPath | None = None,
    plot: StrPath | None = None,
) -> Comparison:
    """Compare two things, each a string of one character or the path of an image.

    ``samples`` is the rows and columns to sample, ``font`` draws the characters, and ``plot`` names a PNG
    file for the surface. Two images of one size are compared frame on frame. Otherwise an image's ink
    is first brought to the size of a character, which is drawn in a frame of 64 pixels.
    """
    find_method(method)
    settings = Settings() if samples is None else Settings(samples=_checked(samples))
    if plot is not None and as_path(plot, "plot").suffix.lower() not in ("", ".png"):
        raise UsageError(f"{plot}: the plot is a PNG, so its name must end in .png")
    face = open_font(SANS if font is None else as_path(font, "font"))
    size = max(FRAME, *settings.samples)
    first, second = (_character(item) or _ink(_load(item)) for item in (a, b))
    if isinstance(first, str) or isinstance(second, str) or first.shape != second.shape:
        glyph, template = _framed(first, second, face, size), _framed(second, first, face, size)
        height = width = FRAME
    else:
        height, width = first.shape
        rows, columns = (min(side, max(WORKING_SIZE, size)) for side in first.shape)
        glyph, template = resample(first, rows, columns), resample(second, rows, columns)
    if samples is not None:
        glyph, template = resample(glyph, *settings.samples), resample(template, *settings.samples)

    result = explain_pair(method, settings, face, glyph, template)
    if plot is not None:
        image = plot_surface(FftMatcher(template[None], settings).explain(glyph, np.arange(1)))
        with replacing(plot, (a, b, face.path)) as file:
            image.save(file, "PNG")
    if result.shift is None:
        return Comparison(round(result.similarity, 6), None)
    dx, dy = result.shift[0] * width / glyph.shape[1], result.shift[1] * height / glyph.shape[0]
    return Comparison(round(result.similarity, 6), (round(dx, 2) + 0, round(dy, 2) + 0))


def _checked(samples: tuple[int, int]) -> tuple[int, int]:
    match samples:
        case (int() | np.integer(), int() | np.integer()) if (
            1 <= min(samples) <= max(samples) <= MOST_SAMPLES
        ):
            return int(samples[0]), int(samples[1])
    raise UsageError(f"samples must be rows and columns, each from 1 to {MOST_SAMPLES}, not {samples!r}")


def _character(item: StrPath) -> str:
    """The character, or nothing if this is a path."""
    if not isinstance(item, str | os.PathLike) or not os.fspath(item):
        raise UsageError("one of the two is neither a character nor the path of an image")
    if not isinstance(item, str):
        return ""
    # Normalising a lone character would turn a compatibility ideograph into another shape.
    text = encodable(item)
    text = text if len(text) == 1 else unicodedata.normalize("NFC", text)
    return text if len(text) == 1 else ""


def _load(path: StrPath) -> Gray:
    if isinstance(path, str) and not Path(path).suffix and not os.path.lexists(path):
        raise InputError(f"{path}: no such file, and not a single character")
    with open_document(path) as document:
        return document.load(0).image


def _ink(image: Gray) -> Floats:
    """Ink from 0 to 1. The paper is the colour at the edges, dark or light."""
    edges = np.concatenate([image[0], image[-1], image[:, 0], image[:, -1]])
    middle = (int(image.min()) + int(image.max())) / 2
    # A glyph cropped close has ink along its edges, but not over most of the picture as well.
    if np.median(edges) < middle and np.median(image) < middle:
        image, middle = 255 - image, 255 - middle
    paper = float(np.median(image[image >= middle]))
    if (contrast := paper - int(image.min())) < LEAST_CONTRAST:
        return np.zeros(image.shape, np.float32)
    return ((paper - image.astype(np.float32)) / contrast).clip(0)


def _framed(item: str | Floats, other: str | Floats, font: Font, size: int) -> Floats:
    """A character drawn, or an image's ink centred and scaled to the extent of the other's."""
    if isinstance(item, str):
        if not font.has(item):
            raise InputError(f"{font.path}: this font has no glyph for {item} (U+{ord(item):04X})")
        return as_pictures(font.draw(item, size))
    extent = FILL * size
    if isinstance(other, str):
        box = ink_boxes(_framed(other, item, font, size))
        extent = float((box[2:] - box[:2]).max())
    x0, y0, x1, y1 = map(int, ink_boxes(item))
    scale = extent / max(x1 - x0, y1 - y0)
    width, height = (max(1, round(side * scale)) for side in (x1 - x0, y1 - y0))
    frame = Image.new("F", (size, size))
    ink = Image.fromarray(item[y0:y1, x0:x1]).resize((width, height), Image.Resampling.HAMMING)
    frame.paste(ink, ((size - width) // 2, (size - height) // 2))
    return np.asarray(frame)
