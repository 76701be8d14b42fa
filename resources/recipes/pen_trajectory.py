"""Train pen-trajectory.npz on synthetic handwriting. It takes about 5 minutes on one core with bfloat16."""

from functools import partial

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from kanjidesk.core.charsets import is_kanji, jis_kanji
from kanjidesk.pen.forms import forms
from kanjidesk.pen.trajectory import FEATURES, RESOURCE, STRIDES, VERSION, WIDTH, path_features
from resources.recipes.archive import save_arrays
from resources.recipes.pen_library import Library, usual_weights
from resources.recipes.pen_training import stored, train

MOST_STROKES = 5  # of a kanji that it learns
CHANNELS = (48, 80, 96, 160)
HIDDEN = 256
BATCH = 384
STEPS = 4000


def batch(library, chars, rng):
    """Path features, and their classes as places in ``chars``."""
    written, labels, _ = library.written(BATCH, rng)
    tidied = written.tidied()
    return path_features(tidied, tidied.normalised()), chars.searchsorted(labels)


class Model(nn.Module):
    def __init__(self, classes):
        super().__init__()
        inputs, outputs = (
            [*(WIDTH * n for n in (FEATURES, *CHANNELS[:-1])), 2 * CHANNELS[-1]],
            [*CHANNELS, HIDDEN],
        )
        self.hidden = nn.ParameterList(
            torch.randn(o, i) / i**0.5 for o, i in zip(outputs, inputs, strict=True)
        )
        self.norms = nn.ModuleList([*map(nn.BatchNorm2d, CHANNELS), nn.BatchNorm1d(HIDDEN)])
        self.output = nn.Linear(HIDDEN, classes)

    def forward(self, features):
        x = features[:, None].permute(0, 3, 1, 2)  # as a picture one pixel high, which torch is quickest at
        for stride, weight, norm in zip(STRIDES, self.hidden, self.norms, strict=False):
            kernel = weight.view(len(weight), 1, WIDTH, -1).permute(0, 3, 1, 2)
            x = norm(functional.conv2d(x, kernel, stride=stride, padding=(0, WIDTH // 2))).relu_()
        x = x.permute(0, 2, 3, 1)[:, 0]
        pooled = torch.cat([x.mean(dim=1), x.amax(dim=1)], dim=1)
        return self.norms[-1](functional.linear(pooled, self.hidden[-1])).relu_()


def main() -> None:
    known, usual = forms(), set(jis_kanji())
    simple = (known.drawings.counts[known.standard] <= MOST_STROKES) & [char in usual for char in known.chars]
    wanted = simple | [not is_kanji(char) for char in known.chars]
    library, chars = Library(usual_weights() * wanted), np.flatnonzero(wanted)
    torch.manual_seed(0)
    model = Model(len(chars))
    train(model, partial(batch, library, chars), library.shares[chars], STEPS)
    save_arrays(RESOURCE, VERSION, compress=False, chars=chars.astype(np.uint16), **stored(model))


if __name__ == "__main__":
    main()
