"""The glyph network: what a crop shows, or that it is no single character."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from kanjidesk.core.arrays import Coverage, Floats, Ints
from kanjidesk.core.onnx import open_session
from kanjidesk.core.resources import load_arrays
from kanjidesk.page.model import GLYPH_SIZE

VERSION = 3
WRONG_CUT, DIRT, UPRIGHT_RUN = range(3)
"""The classes that are no character. An upright run is a few digits set across a column (縦中横)."""
SPECIAL_CLASSES = 3
CHOICES = 10
PATCH = 4
"""Pixels to a side of the squares that the network takes as channels, which is faster than a long stride."""
_SIDE = GLYPH_SIZE // PATCH + 1  # Patches across a crop.
_ROWS = (
    np.arange(3 * PATCH * _SIDE**2)
    .reshape(3, _SIDE, PATCH, _SIDE)
    .transpose(1, 3, 0, 2)
    .reshape(_SIDE, _SIDE, -1)
)
_BATCH = 64


@dataclass(frozen=True, slots=True)
class Readings:
    """For each crop its likeliest classes [n, CHOICES], best first, with their log probabilities."""

    classes: Ints
    log_chance: Floats


class Network:
    """``texts`` names the classes, the last of which are ASCII lying on its side in a column.

    Before those come hentaigana, named by today's kana. ``log_share`` is how often each was seen in training.
    """

    def __init__(self) -> None:
        arrays = load_arrays("glyphs", VERSION)
        self.texts: list[str] = [""] * SPECIAL_CLASSES + list(map(chr, arrays["codes"].tolist()))
        self.first_sideways = int(arrays["first_sideways"])
        self._first_hentaigana = int(arrays["first_hentaigana"])
        self.labels = {self.texts[label]: label for label in range(SPECIAL_CLASSES, self._first_hentaigana)}
        self.lying_labels = {
            self.texts[label]: label for label in range(self.first_sideways, len(self.texts))
        }
        self.stand_ins = ["", "", "1", *self.texts[SPECIAL_CLASSES:]]
        """What each class counts as in the language, where an upright run is a digit."""
        self.log_share: list[float] = arrays["log_share"].tolist()
        self._session = open_session(arrays["model"].tobytes())

    def is_hentaigana(self, label: int) -> bool:
        return self._first_hentaigana <= label < self.first_sideways

    def classify(self, crops: Coverage) -> Readings:
        """Read crops as ``segment.crops`` makes them."""
        classes = np.zeros((len(crops), CHOICES), np.int64)
        log_chance = np.zeros((len(crops), CHOICES), np.float32)
        for start in range(0, len(crops), _BATCH):
            batch = slice(start, start + _BATCH)
            log_chance[batch], classes[batch] = self._session.run(None, {"patches": patches(crops[batch])})
        return Readings(classes, log_chance)


def patches(crops: Coverage) -> Coverage:
    """Crops with half a patch of white round them, as [n, y, x, all three pictures' pixels in a patch]."""
    padded = np.zeros((len(crops), 3, _SIDE * PATCH, _SIDE * PATCH), np.uint8)
    padded[:, :, PATCH // 2 : -PATCH // 2, PATCH // 2 : -PATCH // 2] = crops
    rows = padded.view(f"u{PATCH}").reshape(len(crops), -1)  # Each row of a patch moves as one number.
    return rows.take(_ROWS, axis=1, mode="clip").view(np.uint8)


@cache
def network() -> Network:
    """The shared network, loaded on first use."""
    return Network()


@cache
def labels_of(chars: str) -> frozenset[int]:
    """The classes of these characters, standing upright."""
    return frozenset(map(network().labels.__getitem__, chars))
