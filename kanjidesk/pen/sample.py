"""Ink made ready for recognition."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.pen.directions import SHAPE_PLANES, direction_maps
from kanjidesk.pen.drawings import Drawings
from kanjidesk.pen.ink import Ink
from kanjidesk.pen.network import network
from kanjidesk.pen.ptype import describe
from kanjidesk.pen.trajectory import trajectory

# As shares of the character's size: a stroke this short that stays this near to a longer one adds no shape.
TOUCH_UP_LENGTH = 0.16
TOUCH_UP_DISTANCE = 0.035
MOST_LINES = 8  # in a crowded character a real dot may well lie on a line
SHAPE_SHARE = 0.3  # of the second look


def _without_touch_ups(ink: Drawings) -> Drawings:
    """Novices go back to thicken ends and corners, and such ticks would pass for dakuten."""
    short = ink.lengths < TOUCH_UP_LENGTH
    is_short = short.repeat(ink.sizes)
    ticks, lines = ink.points[is_short], ink.points[~is_short]
    if not (len(ticks) and 0 < len(short) - short.sum() <= MOST_LINES):
        return ink
    apart = np.abs(ticks[:, None] - lines).min(axis=1) > TOUCH_UP_DISTANCE
    kept = ~short
    kept[np.flatnonzero(short).repeat(ink.sizes[short])[apart]] = True
    return ink if kept.all() else ink.take_strokes(np.flatnonzero(kept), kept.sum(keepdims=True))


def _scores(embeddings: Floats, tidied: Drawings, normalised: Drawings) -> Floats:
    scores = network().scores(embeddings)
    trajectory().revise(scores, tidied, normalised)
    return scores


class Sample:
    """One tidied drawing, and the features of it that some method has asked for."""

    def __init__(self, tidied: Drawings, *, hurried: bool = False) -> None:
        self.hurried = hurried
        """Whether it is one of many, as in a line, and gets neither a second look nor a longer list."""
        self.tidied = tidied
        self.count = len(tidied.sizes)

    @classmethod
    def of(cls, ink: Ink) -> "Sample":
        """From ink with at least one stroke."""
        return cls(_without_touch_ups(Drawings.from_strokes(ink.strokes).tidied()))

    @classmethod
    def many(cls, inks: Iterable[Sequence[Floats]]) -> list["Sample"]:
        """Hurried samples of these strokes, scored together, which is much quicker than one by one."""
        drawn = [Drawings.from_strokes(strokes) for strokes in inks]
        if not drawn:
            return []
        samples = [
            cls(_without_touch_ups(one), hurried=True) for one in Drawings.joined(drawn).tidied().apart()
        ]
        tidied = Drawings.joined([sample.tidied for sample in samples])
        normalised = tidied.normalised()
        embeddings = network().embed(direction_maps(tidied, normalised))
        found = zip(normalised.apart(), embeddings, _scores(embeddings, tidied, normalised), strict=True)
        for sample, features in zip(samples, found, strict=True):
            sample.normalised, sample.embedding, sample.scores = features
        return samples

    @cached_property
    def normalised(self) -> Drawings:
        return self.tidied.normalised()

    @cached_property
    def descriptors(self) -> Floats:
        features: Floats = describe(self.normalised)[0]
        return features

    @cached_property
    def embedding(self) -> Floats:
        vector: Floats = network().embed(direction_maps(self.tidied, self.normalised))[0]
        return vector

    @cached_property
    def scores(self) -> Floats:
        """Both networks' together, the last being that of no character."""
        scores: Floats = _scores(self.embedding[None], self.tidied, self.normalised)[0]
        return scores

    @cached_property
    def second_look(self) -> Floats:
        """``scores``, leaning towards those of its shape alone, in case its order or direction is unusual."""
        maps = direction_maps(self.tidied, self.normalised)
        maps[..., SHAPE_PLANES:] = 0
        mixed = self.embedding + SHAPE_SHARE * (network().embed(maps) - self.embedding)
        scores: Floats = _scores(mixed, self.tidied, self.normalised)[0]
        return scores
