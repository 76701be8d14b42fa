"""A small convolutional network from direction maps to a score for every character."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.core.resources import load_arrays

RESOURCE = "pen-network"
VERSION = 1
STRIDES = (1, 2, 1, 2)  # of the 3×3 convolutions, which two dense layers follow


@cache
def _windows(side: int, stride: int) -> Ints:
    """For each output cell, its 3×3 input cells; the index ``side * side`` stands for outside."""
    cells = np.pad(np.arange(side * side).reshape(side, side), 1, constant_values=side * side)
    return np.lib.stride_tricks.sliding_window_view(cells, (3, 3))[::stride, ::stride].reshape(-1, 9)


@dataclass(frozen=True, eq=False)
class Network:
    weights: tuple[Floats, ...]
    """Each of shape (outputs, inputs)."""
    biases: tuple[Floats, ...]

    def embed(self, maps: Floats) -> Floats:
        """One drawing's maps as a short vector; like characters get like vectors."""
        side = len(maps)
        cells = maps.reshape(side * side, -1)
        for stride, weight, bias in zip(STRIDES, self.weights, self.biases, strict=False):
            windows = _windows(side, stride)
            padded = np.concatenate((cells, np.zeros_like(cells[:1])))
            cells = padded.take(windows, axis=0).reshape(len(windows), -1) @ weight.T
            cells += bias
            np.maximum(cells, 0, out=cells)
            side //= stride
        vector: Floats = self.weights[-2] @ cells.ravel() + self.biases[-2]
        return vector

    def scores(self, vector: Floats) -> Floats:
        """The log likelihood of each of ``forms().chars``, and last of a scribble, up to a constant."""
        scores: Floats = self.weights[-1] @ vector + self.biases[-1]
        return scores


@cache
def network() -> Network:
    arrays = load_arrays(RESOURCE, VERSION)
    layers = range(len(STRIDES) + 2)
    weights = tuple(arrays[f"weight{n}"] * arrays[f"scale{n}"][:, None] for n in layers)
    return Network(weights, tuple(arrays[f"bias{n}"] for n in layers))
