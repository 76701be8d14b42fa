"""Cutting a line into pieces, and runs of pieces into the crops that the glyph network sees.

The network is trained on the output of these functions, so a change here means retraining it.
"""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from kanjidesk.core.arrays import Coverage, Floats, Ints, Mask
from kanjidesk.page.find.pixels import transposed
from kanjidesk.page.find.strip import EDGE, INKED, runs
from kanjidesk.page.model import GLYPH_SIZE

LONGEST = 64
"""No character is longer than this along its line."""
DOUBLE_WIDTH = 96
"""But for the double-width type of receipts."""
SQUEEZED = 44
"""Longer runs are squeezed to this length in their crop."""
_REACH = 9  # A valley is measured against the peaks within this distance.
_NARROWEST = 3
_SHALLOWEST = 0.8
_SETTING = 3  # How many times the line is squeezed to show a crop's neighbours.
_WHITE = np.zeros((1, GLYPH_SIZE), np.uint8)
_OFFSETS = np.arange(GLYPH_SIZE) - (GLYPH_SIZE - 1) / 2


@dataclass(frozen=True, slots=True)
class Pieces:
    """Stretches [start, end) of a strip, in order.

    ``joint`` says how firmly each holds on to the one before: 0 across white, up to 1 through solid ink.
    """

    start: Ints
    end: Ints
    joint: Floats

    def __len__(self) -> int:
        return len(self.start)


def cut(strip: Coverage) -> Pieces:
    """Cut at every white gap, and at the valleys of the ink profile where characters may touch."""
    core = transposed(strip)[EDGE:-EDGE]
    inked = core.max(axis=0) > INKED
    starts, ends = runs(inked)
    weights = core.astype(np.float32)
    profile = np.convolve(np.einsum("ij,ij->j", weights, weights), [1, 2, 1])[1:-1] + 1
    padded = np.concatenate([np.zeros(_REACH), profile, np.zeros(_REACH)])
    peaks = sliding_window_view(padded, _REACH).T.max(axis=0)
    ratio = profile / np.maximum(np.minimum(peaks[: len(profile)], peaks[_REACH + 1 :]), 1)
    near = sliding_window_view(padded[_REACH - _NARROWEST : _NARROWEST - _REACH], 2 * _NARROWEST + 1).T
    inside = np.convolve(inked, np.ones(2 * _NARROWEST + 1))[_NARROWEST:-_NARROWEST] > 2 * _NARROWEST
    valleys = np.flatnonzero(inside & (near.argmin(axis=0) == _NARROWEST) & (ratio < _SHALLOWEST))
    start = np.concatenate([starts, valleys])
    joint = np.concatenate([np.zeros(len(starts)), np.maximum(ratio[valleys], 0.01)])
    order = np.argsort(start)
    return _split_long(Pieces(start[order], np.sort(np.concatenate([ends, valleys])), joint[order]))


def _split_long(pieces: Pieces) -> Pieces:
    """Divide pieces that are too long for any character, such as a dash of two ems, evenly."""
    length = pieces.end - pieces.start
    if length.max(initial=0) <= LONGEST:
        return pieces
    parts = np.where(length > LONGEST, np.round(length / SQUEEZED).clip(2), 1).astype(int)
    owner = np.repeat(np.arange(len(pieces)), parts)
    part = np.arange(len(owner)) - np.repeat(np.cumsum(parts) - parts, parts)
    start, end = (pieces.start[owner] + length[owner] * (part + k) // parts[owner] for k in (0, 1))
    return Pieces(start, end, np.where(part == 0, pieces.joint[owner], 0.01))


def crops(strip: Coverage, start: Ints, end: Ints, vertical: bool) -> Coverage:
    """Upright pictures [n, 3, y, x] of these stretches: their own ink, the ink next to it, and their setting.

    The setting is the line squeezed, so that it takes in a neighbour on each side to judge size and pitch by.
    """
    along, own = _places(start, end)
    pictures = np.empty((len(start), 3, GLYPH_SIZE, GLYPH_SIZE), np.uint8)
    pictures[:, :2] = _taken(strip, np.stack([along * own, along * ~own], axis=1))
    pictures[:, 2] = _taken(_softened(strip), _places(start, end, _SETTING)[0])
    pictures = _upright(pictures, vertical)
    # The network must know the direction: a bar across a column is 一, and across a row it is l.
    if vertical:
        pictures[:, 1, :, :2] = 255
    return pictures


def glyphs(strip: Coverage, start: Ints, end: Ints, vertical: bool) -> Coverage:
    """The first picture of each of those crops."""
    return _upright(along_line(strip, start, end), vertical)


def along_line(strip: Coverage, start: Ints, end: Ints) -> Coverage:
    """Those pictures as the strip has them, [n, along, across]."""
    along, own = _places(start, end)
    return _taken(strip, along * own)


def _softened(strip: Coverage) -> Coverage:
    """The mean of each place and its two neighbours. A blur is slow on so narrow a picture."""
    padded = strip[[min(1, len(strip) - 1)]], strip, strip[[max(len(strip) - 2, 0)]]
    places = np.concatenate(padded, dtype=np.uint16)
    return np.asarray((places[:-2] + places[1:-1] + places[2:] + 1) // 3, np.uint8)


def _places(start: Ints, end: Ints, zoom: int = 1) -> tuple[Ints, Mask]:
    """The place of each line of each crop, counted from 1, and whether that is in the stretch."""
    start, end = start[:, None], end[:, None]
    along = ((start + end) / 2 + 1 + _OFFSETS * np.maximum((end - start) / SQUEEZED, 1) * zoom).astype(
        np.intp
    )
    return along, (along >= start) & (along <= end + 1)


def _taken(strip: Coverage, places: Ints) -> Coverage:
    """A strip's lines at these places, counted from 1. Off it they are white."""
    return np.asarray(np.concatenate([_WHITE, strip, _WHITE]).take(places, axis=0, mode="clip"))


def _upright(pictures: Coverage, vertical: bool) -> Coverage:
    if vertical or not pictures.size:
        return pictures
    turned = transposed(pictures.reshape(-1, GLYPH_SIZE)).reshape(GLYPH_SIZE, -1, GLYPH_SIZE)
    return np.ascontiguousarray(turned.swapaxes(0, 1), np.uint8).reshape(pictures.shape)
