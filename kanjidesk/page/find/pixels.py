"""Filtering, sampling and drawing with OpenCV. A pixel's middle is at a half."""

from functools import partial, reduce
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from kanjidesk.core.arrays import Coverage, Floats, Ints, Picture
from kanjidesk.page.find.measures import Points, pairs

cv2.setNumThreads(1)  # The other cores are for other pages.

LONGEST = 32_000
"""OpenCV samples from and into no longer a side than this."""
_WIDEST_STEP = 1.6  # Pixels between samples. At a wider step, thin strokes fall between them.
_HEADROOM = 0.8  # A copy is shrunk from a level that may be this much nearer to its size than sampling asks.
_STRAIGHT = 0.02  # Pixels. Samples so near an even grid are taken on it, which is twice as fast.
_FRACTION = 4  # Bits of a drawn corner that are below the pixel.


def _morphed(operation: int, image: Coverage, height: float, width: float) -> Coverage:
    rectangle = np.ones((int(height) | 1, int(width) | 1), np.uint8)
    return np.asarray(cv2.morphologyEx(image, operation, rectangle))


grown = partial(_morphed, cv2.MORPH_DILATE)
opened = partial(_morphed, cv2.MORPH_OPEN)
"""What is left of an image's bright parts where a rectangle of a height and width fits in them."""
closed = partial(_morphed, cv2.MORPH_CLOSE)
"""An image with its dark parts filled where a rectangle of a height and width does not fit in them."""


def transposed(image: Coverage) -> Coverage:
    """OpenCV transposes several times faster than NumPy."""
    return np.asarray(cv2.transpose(image))


def strongest(channels: NDArray[Any]) -> NDArray[Any]:
    """The largest of each pixel's channels, if it has several."""
    return channels if channels.ndim == 2 else reduce(np.maximum, map(np.asarray, cv2.split(channels)))


def edges(picture: Picture) -> Coverage:
    """How sharply the picture changes at each pixel, in whichever colour changes most."""
    return strongest(_morphed(cv2.MORPH_GRADIENT, picture, 3, 3))


def rim(picture: Picture) -> Picture:
    return np.concatenate([picture[0], picture[-1], picture[:, 0], picture[:, -1]])


def traced(course: Points) -> Ints:
    """The fewest corners that keep a line within half a pixel of a course, as ``draw`` takes them."""
    corners = pairs((course - (0.5 + 0.5j)) * 2**_FRACTION).round().astype(np.int32)
    return np.asarray(cv2.approxPolyDP(corners, 2**_FRACTION / 2, False))


def draw(image: Ints, corners: Ints, thickness: float, value: int) -> None:
    """A traced line with round ends."""
    cv2.polylines(image, [corners], False, (value,), max(round(thickness) - 1, 1), cv2.LINE_8, _FRACTION)


def sample(image: NDArray[Any], course: Points, across: Points, offsets: Floats, how: int) -> NDArray[Any]:
    """The image [offset, place] at ``course + offset * across``. The offsets are 1 apart."""
    if len(course) > LONGEST // 8:
        halves = np.s_[: len(course) // 2], np.s_[len(course) // 2 :]
        return np.hstack([sample(image, course[half], across[half], offsets, how) for half in halves])
    if max(image.shape) > LONGEST:
        x, y = np.clip(pairs(course[0]) - LONGEST // 2, 0, np.array(image.shape[1::-1]) - 1).astype(int)
        image, course = image[y : y + LONGEST, x : x + LONGEST], course - complex(x, y)
    step = complex(course[-1] - course[0]) / max(len(course) - 1, 1)
    way = complex(across[0])
    bend = np.abs(course - step * np.arange(len(course)) - course[0]).max()
    if bend + np.abs(across - way).max() * abs(offsets[0]) < _STRAIGHT:
        corner = complex(course[0]) + offsets[0] * way - (0.5 + 0.5j)
        matrix, size = pairs(np.array([step, way, corner])).T, (len(course), len(offsets))
        how |= cv2.WARP_INVERSE_MAP
        return np.asarray(cv2.warpAffine(image, matrix, size, None, how, cv2.BORDER_REPLICATE))
    weights = np.ones((len(offsets), 2), np.float32)
    weights[:, 1] = offsets
    x = weights @ np.array([course.real - 0.5, across.real], np.float32)
    y = weights @ np.array([course.imag - 0.5, across.imag], np.float32)
    return np.asarray(cv2.remap(image, x, y, how, None, cv2.BORDER_REPLICATE))


class Pyramid:
    """A picture, and its halvings as they are asked for."""

    def __init__(self, picture: Picture) -> None:
        self.picture = picture
        self._levels = [np.ascontiguousarray(picture)]

    def level(self, step: float) -> tuple[Picture, int]:
        """The copy that can be sampled at this step without losing strokes, and how much smaller it is."""
        number = 0
        while step > _WIDEST_STEP * 2**number and min(self._levels[number].shape[:2]) > 1:
            number += 1
            if number == len(self._levels):
                last = self._levels[-1]
                even = last[: len(last) // 2 * 2, : last.shape[1] // 2 * 2]
                self._levels.append(np.asarray(cv2.resize(even, None, None, 0.5, 0.5, cv2.INTER_AREA)))
        return self._levels[number], 2**number

    def scaled(self, area: tuple[int, int, int, int], scale: float) -> Picture:
        """A box of the picture at about this scale."""
        source, factor = self.level(_HEADROOM / scale)
        x0, y0, x1, y1 = area
        size = max(round((x1 - x0) * scale), 1), max(round((y1 - y0) * scale), 1)
        x, y = min(x0 // factor, source.shape[1] - 1), min(y0 // factor, len(source) - 1)
        part = source[y : max(y1 // factor, y + 1), x : max(x1 // factor, x + 1)]
        how = cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC
        return np.asarray(cv2.resize(part, size, interpolation=how))

    def sampled(
        self, course: Points, across: Points, offsets: Floats, how: int = cv2.INTER_LINEAR
    ) -> Picture:
        """The picture [offset, place] at ``course + offset * across``."""
        source, factor = self.level(float(abs(across[len(across) // 2])))
        return sample(source, course / factor, across / factor, offsets, how)
