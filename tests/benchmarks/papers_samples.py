"""Two-valued glyphs on a mesh, distorted as the papers distorted theirs."""

import numpy as np
from scipy import ndimage

from kanjidesk.core.fonts import SANS
from kanjidesk.matching.templates import FILL, open_font

MESH = 50
FINE = 4
"""Outlines are held at this many pixels to a mesh."""
EDGE_NOISE = 0.25
"""Standard deviation, in meshes, of how far the outline strays at each mesh point."""


class Type:
    """A font's characters as signed distances to their outlines, in meshes, positive inside.

    A kanji takes up ``body`` meshes, and ``weight`` meshes are added to the width of the font's lines.
    """

    def __init__(self, chars, font=SANS, body=FILL * MESH, weight=0.0):
        self.chars = chars
        self.depths = np.empty((len(chars), MESH * FINE, MESH * FINE), np.float16)
        margin = round((body / FILL - MESH) * FINE / 2)
        frame = slice(margin, margin + MESH * FINE)
        for depth, char in zip(self.depths, chars, strict=True):
            ink = open_font(font).draw(char, MESH * FINE + 2 * margin)[frame, frame] > 127
            inside, outside = ndimage.distance_transform_edt(ink), ndimage.distance_transform_edt(~ink)
            depth[:] = np.where(ink, inside - 0.5, 0.5 - outside) / FINE + weight / 2

    def templates(self):
        return (self.depths[:, FINE // 2 :: FINE, FINE // 2 :: FINE] > 0).astype(np.float32)

    def scanned(self, rng, which=None, *, width=0, shift=(0, 0), noise=0.0):
        """A second scan of each character, which falls on the mesh a little differently from the template.

        ``width`` is added to the width of every line and ``shift`` is (dx, dy), both in meshes and either the
        same for all or given for each.
        """
        which = np.arange(len(self.chars)) if which is None else which
        phases = rng.integers(FINE, size=(len(which), 2))
        depths = np.stack(
            [self.depths[at, y::FINE, x::FINE] for at, (x, y) in zip(which, phases, strict=True)]
        )
        depths = depths.astype(np.float32) + np.reshape(width, (-1, 1, 1)).astype(np.float32) / 2
        if noise:
            depths += noise * rng.standard_normal(depths.shape, np.float32)
        moves = np.broadcast_to(shift, (len(which), 2))
        pictures = [
            ndimage.shift(ink, move[::-1], order=0) for ink, move in zip(depths > 0, moves, strict=True)
        ]
        return np.stack(pictures).astype(np.float32)


def outcome(matcher, glyphs, truth):
    """Whose best template is wrong, and who is rejected."""
    rankings = [matcher.rank(glyphs[at : at + 256]) for at in range(0, len(glyphs), 256)]
    wrong = np.concatenate([ranking.indices[:, 0] for ranking in rankings]) != truth
    return wrong, np.concatenate([ranking.rejected for ranking in rankings])
