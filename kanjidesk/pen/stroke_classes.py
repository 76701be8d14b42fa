"""The 11 basic strokes of Terai and Nakata's method (1973), and telling which one a stroke is.

Their list is illegible in the abstract, so these group KanjiVG's stroke types by the path the pen takes.
"""

from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.pen.drawings import TINY, Drawings
from kanjidesk.pen.ranking import softmax


class StrokeClass(NamedTuple):
    name: str
    types: str
    """KanjiVG's stroke types in this class."""


CLASSES = (
    StrokeClass("horizontal", "㇐"),
    StrokeClass("vertical", "㇑"),
    StrokeClass("left sweep", "㇒㇓"),
    StrokeClass("dot", "㇔"),
    StrokeClass("right sweep", "㇏㇂㇃"),
    StrokeClass("rise", "㇀"),
    StrokeClass("hooked vertical", "㇚㇁"),
    StrokeClass("across and down", "㇕㇆"),
    StrokeClass("across and back", "㇇㇖"),
    StrokeClass("down and across", "㇄㇗㇟㇙㇜㇛"),
    StrokeClass("winding", "㇈㇉㇋㇞㇡㇅"),
)
SHAPE_POINTS = 9


def class_of_type(kvg_type: str) -> int:
    """The class of a ``kvg:type`` such as ㇕a or ㇔/㇏, or -1."""
    return next((n for n, kind in enumerate(CLASSES) if kvg_type and kvg_type[0] in kind.types), -1)


def stroke_shapes(normalised: Drawings) -> Floats:
    """What a stroke's class depends on: the direction of each eighth of it, and its length."""
    steps = np.diff(normalised.sampled(SHAPE_POINTS))
    lengths = normalised.lengths[:, None]
    directions = steps * ((SHAPE_POINTS - 1) / (lengths + TINY))
    return np.hstack((directions.real, directions.imag, 2 * np.sqrt(lengths)), dtype=np.float32)


def classify(normalised: Drawings, hidden: Floats, output: Floats) -> Floats:
    """Each stroke's probability of each class, by a two-layer network whose last rows are its biases."""
    activity = np.maximum(stroke_shapes(normalised) @ hidden[:-1] + hidden[-1], 0)
    return softmax(activity @ output[:-1] + output[-1])
