"""A small convolutional network from direction maps to a score for every character."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.core.charsets import is_kanji
from kanjidesk.core.resources import load_arrays
from kanjidesk.pen.forms import forms
from kanjidesk.pen.ranking import best

RESOURCE = "pen-network"
VERSION = 2
STRIDES = (1, 2, 1, 2)  # of the 3×3 convolutions, which two dense layers follow
# Reading the whole last layer takes longer than any convolution, so its main components pick the rows.
COMPONENTS = 64
EXACT_SCORES = 200


@cache
def _windows(side: int, stride: int) -> Ints:
    """For each output cell, its 3×3 input cells; the index ``side * side`` stands for outside."""
    cells = np.pad(np.arange(side * side).reshape(side, side), 1, constant_values=side * side)
    return np.lib.stride_tricks.sliding_window_view(cells, (3, 3))[::stride, ::stride].reshape(-1, 9)


def convolved(cells: Floats, windows: Ints, weight: Floats, bias: Floats) -> Floats:
    """One rectified layer over (drawings, cells, channels). The cell after the last is blank."""
    padded = np.concatenate((cells, np.zeros_like(cells[:, :1])), axis=1)
    found: Floats = padded.take(windows, axis=1).reshape(-1, len(weight)) @ weight
    found += bias
    return np.maximum(found, 0, out=found).reshape(len(cells), len(windows), -1)


@dataclass(frozen=True, eq=False)
class Network:
    weights: tuple[Floats, ...]
    biases: tuple[Floats, ...]
    """As ``layers`` gives them."""
    always_exact: Ints
    """The outputs that are not kanji: being few, they have little say in the main components."""

    def embed(self, maps: Floats) -> Floats:
        """Each drawing's maps as a short vector; like characters get like vectors."""
        count, side = maps.shape[:2]
        cells = maps.reshape(count, side * side, -1)
        for stride, weight, bias in zip(STRIDES, self.weights, self.biases, strict=False):
            cells = convolved(cells, _windows(side, stride), weight, bias)
            side //= stride
        vectors: Floats = cells.reshape(count, -1) @ self.weights[-2] + self.biases[-2]
        return vectors

    @cached_property
    def _shortcuts(self) -> tuple[Floats, Floats, Floats]:
        """The last layer's main components, the layer in terms of those, and its ``always_exact`` rows."""
        rows = self.weights[-1]
        axes = np.ascontiguousarray(np.linalg.eigh(rows.T @ rows).eigenvectors[:, -COMPONENTS:])
        return axes, axes.T @ rows.T, rows[self.always_exact]

    def scores(self, vectors: Floats) -> Floats:
        """For each, the log likelihood of each of ``forms().chars``, and last of none, up to a constant."""
        (axes, rough, others), rows, bias = self._shortcuts, self.weights[-1], self.biases[-1]
        scores: Floats = vectors @ axes @ rough + bias
        for own, vector in zip(scores, vectors, strict=True):
            leaders = best(own, EXACT_SCORES)
            own[leaders] = rows.take(leaders, axis=0) @ vector + bias[leaders]
        scores[:, self.always_exact] = vectors @ others.T + bias[self.always_exact]
        return scores


def layers(arrays: Mapping[str, Floats]) -> tuple[tuple[Floats, ...], tuple[Floats, ...]]:
    """A stored network's weights and biases.

    Weights have the shape (inputs, outputs), but for the last, which has a row for each output.
    """
    numbers = range(sum(name.startswith("weight") for name in arrays))
    *hidden, last = (arrays[f"weight{n}"] * arrays[f"scale{n}"][:, None] for n in numbers)
    weights = (*(np.ascontiguousarray(weight.T) for weight in hidden), last)
    return weights, tuple(arrays[f"bias{n}"] for n in numbers)


@cache
def network() -> Network:
    others = np.flatnonzero([*(not is_kanji(char) for char in forms().chars), True])
    return Network(*layers(load_arrays(RESOURCE, VERSION)), others)
