"""What every image-matching method offers, and the records it answers with."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats, Ints, Mask

BandType = Literal["complex", "power", "amplitude"]
GATHERING = 24
"""Picking a template out costs as much as so many products with one that is left in its matrix."""


@dataclass(frozen=True, slots=True)
class Settings:
    """The choices that the papers leave open. Each method reads its own."""

    samples: tuple[int, int] = (64, 64)
    """fft: rows M and columns N."""
    band_type: BandType = "complex"
    band: tuple[float, float] | None = None
    """band: lowest and highest frequency in cycles per frame; by default designed from the templates."""
    directions: Literal[2, 4] = 4
    """projection: horizontal and vertical, or the diagonals too."""
    spectra: bool = True
    """projection: match amplitude spectra rather than the profiles themselves."""
    correct_width: bool = True
    stretch: bool = False
    """projection: match the profiles by non-linear stretching."""
    cost: Literal["sum", "product"] = "sum"
    """contour: how the differences in distance and angle combine. The paper takes their product."""


class Ranking(NamedTuple):
    """Each glyph's best templates (G, K), their falling similarities (G, K), and who is rejected (G,)."""

    indices: Ints
    scores: Floats
    rejected: Mask


@dataclass(frozen=True, slots=True)
class Explanation:
    """How like a template a glyph is. Each method adds the arrays that show why.

    ``shift`` is how far right and down the template must move to lie on the glyph, in the glyph's pixels.
    """

    similarity: float
    shift: tuple[float, float] | None


class Matcher(ABC):
    """One method, holding a stack of T template pictures in its own form.

    Glyphs may be of another size than the templates: frame is laid on frame. Similarities are at most 1.
    """

    floor = 0.0
    """A glyph whose best similarity is below this is rejected."""
    margin = 0.0
    """So is one whose best two similarities are closer than this."""

    def __init__(self, templates: Floats, settings: Settings) -> None:
        self.settings = settings
        self.count = len(templates)

    @abstractmethod
    def score(self, glyphs: Floats, among: Ints) -> Floats:
        """The similarities (G, K) of glyphs (G, H, W), each to its own K templates."""

    @abstractmethod
    def shortlist(self, glyphs: Floats, top: int) -> Ints:
        """The templates (G, K) worth scoring to find the best ``top``."""

    @abstractmethod
    def explain(self, glyph: Floats, among: Ints) -> Explanation:
        """Why one glyph does or does not match template ``among[0]``, whose rivals are the others."""

    def rank(self, glyphs: Floats, top: int = 10, among: Ints | None = None) -> Ranking:
        """The best templates for each glyph, out of all or out of a short list (G, K)."""
        among = self.shortlist(glyphs, top) if among is None else among
        scores = self.score(glyphs, among)
        order = np.argsort(-scores, axis=1, kind="stable")
        among, scores = np.take_along_axis(among, order, 1), np.take_along_axis(scores, order, 1)
        rejected = scores[:, 0] < self.floor
        if scores.shape[1] > 1:
            rejected |= scores[:, 0] - scores[:, 1] < self.margin
        return Ranking(among[:, :top], scores[:, :top], rejected)


def best(scores: Floats, count: int) -> Ints:
    """The columns of the highest ``count`` scores of each row, in no order."""
    count = min(count, scores.shape[-1])
    return np.argpartition(scores, -count, axis=-1)[..., -count:]


def dots(vectors: Floats, templates: Floats, among: Ints) -> Floats:
    """The dot products (G, K) of vectors (G, D), each with its own K rows of templates (T, D)."""
    if len(templates) < GATHERING * among.shape[1]:
        return np.take_along_axis(vectors @ templates.T, among, 1)
    return (templates[among] @ vectors[..., None])[..., 0]
