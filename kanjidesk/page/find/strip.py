"""A line lifted out of its picture: what finding hands to recognising."""

from dataclasses import dataclass

import cv2
import numpy as np

from kanjidesk.core.arrays import Coverage, Floats, Ints, Picture
from kanjidesk.page.model import GLYPH_EM, GLYPH_SIZE, Box

INKED = 64
"""Coverage above which a pixel of a strip counts as ink."""
EDGE = 3
"""Pixels at each side of a strip where ruby and other lines may intrude."""
_FULL_STROKE = 0.7  # The quantile of a strip's darkest pixels, place by place, that becomes full coverage.
_FAINT = 0.35  # Of the darkest pixel. Places with nothing darker are white, and are left out of that count.
_TONES = np.arange(256, dtype=np.uint8)


@dataclass(frozen=True, slots=True)
class Strip:
    """A line's ink [along, across], straightened and cleaned, with the way back to its picture.

    The line is centred in GLYPH_SIZE pixels, and its kanji's ink is GLYPH_EM thick; a line with no kanji is
    measured from its ascenders to its descenders. Pixels are square. ``across`` runs down a row, and
    rightwards over a column. The glyph network is trained on such strips, so a change means retraining it.
    """

    ink: Coverage
    vertical: bool
    course: Floats
    """[along, 2]: the picture's (x, y) of the strip's middle at the start of each place."""
    across: Floats
    """[along, 2]: how far in the picture one pixel across the strip goes."""
    picture: Picture
    ruby: "Strip | None" = None

    @property
    def thickness(self) -> float:
        """Of the line, in pixels of the picture."""
        return GLYPH_EM * float(np.hypot(*self.across[len(self.across) // 2]))

    def points(self, along: Floats | Ints, across: Floats | Ints) -> Floats:
        """The picture's (x, y), as a last axis, of these points of the strip or beyond its ends."""
        place = np.minimum(np.maximum(along, 0), len(self.course) - 1).astype(np.intp)
        step = self.across[place]
        forward = step[..., ::-1] * ((-1, 1) if self.vertical else (1, -1))
        found: Floats = (
            self.course[place]
            + (along - place)[..., None] * forward
            + (across - GLYPH_SIZE / 2)[..., None] * step
        )
        return found

    def place_of(self, points: Floats) -> Ints:
        """The places along the strip that are nearest to these points [n, 2] of the picture."""
        places: Ints = (np.vecdot(self.course, self.course) / 2 - points @ self.course.T).argmin(axis=1)
        return places

    def extents(self, start: Ints, end: Ints) -> tuple[Ints, Ints]:
        """Where the ink in these stretches begins and ends across the strip; (GLYPH_SIZE, 0) if nowhere."""
        inked = np.zeros((len(self.ink) + 1, GLYPH_SIZE), bool)
        np.greater(self.ink, INKED, out=inked[:-1])
        limits = np.minimum(np.maximum(np.array([start, end]).T.ravel(), 0), len(self.ink))
        # Eight pixels at a time.
        across = np.bitwise_or.reduceat(inked.view(np.uint64), limits)[::2].view(bool)
        some, low, high = (
            across.any(axis=1),
            across.argmax(axis=1),
            GLYPH_SIZE - across[:, ::-1].argmax(axis=1),
        )
        return np.where(some, low, GLYPH_SIZE), np.where(some, high, 0)

    def boxes(self, start: Ints, end: Ints) -> list[Box]:
        """The tight boxes, in the picture, of the ink in these stretches. White is as high as the strip."""
        return self.frames(start, end, *self.extents(start, end))

    def frames(self, start: Ints, end: Ints, low: Ints, high: Ints) -> list[Box]:
        """The boxes, in the picture, round these rectangles of the strip."""
        corners = self.points(np.array([start, start, end, end]), np.array([low, high, low, high]))
        corners, size = np.rint(corners).astype(int), np.array(self.picture.shape[1::-1])
        first = np.minimum(np.maximum(corners.min(axis=0), 0), size - 1)
        last = np.minimum(np.maximum(corners.max(axis=0), first + 1), size)
        return list(map(Box._make, np.concatenate([first, last], axis=1).tolist()))

    def look(self, start: int, end: int, width: int, zoom: float = 1.0) -> Picture:
        """The picture itself, uncleaned, [along, across] over a stretch and ``width`` pixels of the strip."""
        along = start + (np.arange(max(round((end - start) * zoom), 1)) + 0.5) / zoom
        across = (GLYPH_SIZE - width) / 2 + (np.arange(round(width * zoom)) + 0.5) / zoom
        points = self.points(along[:, None], across[None, :])
        size = np.array(self.picture.shape[1::-1])
        low = np.clip(points.min(axis=(0, 1)) - 2, 0, size - 1).astype(int)
        high = np.clip(points.max(axis=(0, 1)) + 3, low + 1, size).astype(int)
        part = self.picture[low[1] : high[1], low[0] : high[0]]
        # Sampling large type without averaging it first would lose its thin strokes.
        reduced = np.maximum((high - low) / max(self.thickness / GLYPH_EM / zoom, 1), 1).astype(int)
        small = cv2.resize(part, reduced.tolist(), interpolation=cv2.INTER_AREA)
        places = ((points - low) * (reduced / (high - low)) - 0.5).astype(np.float32)
        return np.asarray(cv2.remap(small, places, np.empty(0), cv2.INTER_CUBIC, None, cv2.BORDER_REPLICATE))


def stretch(ink: Floats | Coverage) -> Coverage:
    """Scale a strip's ink so that its typical darkest stroke is full coverage."""
    peaks = ink[:, EDGE:-EDGE].max(axis=1)
    peaks = np.sort(peaks[peaks >= _FAINT * peaks.max()], kind="stable")
    level = max(float(peaks[int(_FULL_STROKE * len(peaks))]), 1e-3)
    if ink.dtype == np.uint8:
        return np.asarray(cv2.LUT(np.asarray(ink.T, np.uint8), _scaled(_TONES, level)), np.uint8).T
    return _scaled(ink, level)


def _scaled(ink: Floats | Coverage, level: float) -> Coverage:
    return np.asarray((ink * np.float32(255 / level)).clip(0, 255).astype(np.uint8))


def runs(inked: np.ndarray) -> tuple[Ints, Ints]:
    """The starts and ends of the true stretches of a 1-D mask."""
    padded = np.zeros(len(inked) + 2, bool)
    padded[1:-1] = inked
    changes = (padded[1:] != padded[:-1]).nonzero()[0]
    return changes[::2], changes[1::2]
