"""Ink made ready for recognition."""

from functools import cached_property

from kanjidesk.core.arrays import Floats
from kanjidesk.pen.directions import direction_maps
from kanjidesk.pen.drawings import Drawings
from kanjidesk.pen.network import network
from kanjidesk.pen.ptype import describe


class Sample:
    """One tidied drawing, and the features of it that some method has asked for."""

    def __init__(self, tidied: Drawings) -> None:
        self.tidied = tidied
        self.normalised = tidied.normalised()
        self.count = len(tidied.sizes)

    @cached_property
    def descriptors(self) -> Floats:
        features: Floats = describe(self.normalised)[0]
        return features

    @cached_property
    def embedding(self) -> Floats:
        return network().embed(direction_maps(self.tidied, self.normalised)[0])
