"""Train pen-network.npz on synthetic handwriting. It takes about 25 minutes on one core with bfloat16."""

from functools import partial

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from kanjidesk.pen.directions import PLANES, SHAPE_PLANES, SIDE, direction_maps
from kanjidesk.pen.drawings import Drawings
from kanjidesk.pen.network import RESOURCE, STRIDES, VERSION
from resources.recipes.archive import save_arrays
from resources.recipes.handwriting import miscuts, scribbles
from resources.recipes.pen_library import Library, usual_weights
from resources.recipes.pen_training import stored, train

CHANNELS = (48, 80, 96, 128)
EMBEDDING = 256
BATCH = 384
STEPS = 4400
SCRIBBLES, MISCUTS = 3, 15  # a batch; both are the class "no character"
KANJI_NEIGHBOURS = 0.35  # the odds of a kanji in a wrong cut; as in running text, most neighbours are kana
SHAPE_ONLY = 0.08  # share of samples shown without order and direction
MAPS_AT_ONCE = 32  # that fit the processor's cache


def batch(library, rng):
    """Direction maps, and their classes."""
    written, chars, by_novice = library.written(BATCH - SCRIBBLES - MISCUTS, rng)
    odds = np.where(library.is_kanji[chars], KANJI_NEIGHBOURS, 1) * ~by_novice
    wrong = miscuts(written.take(rng.choice(len(chars), 2 * MISCUTS, p=odds / odds.sum())), rng)
    ink = Drawings.joined([written, scribbles(SCRIBBLES, rng), wrong])
    pieces = (ink.take(ids).tidied() for ids in np.arange(BATCH).reshape(-1, MAPS_AT_ONCE))
    maps = np.concatenate([direction_maps(piece, piece.normalised()) for piece in pieces])
    maps[rng.random(BATCH) < SHAPE_ONLY, ..., SHAPE_PLANES:] = 0
    return maps, np.append(chars, np.full(SCRIBBLES + MISCUTS, len(library.shares)))


class Model(nn.Module):
    def __init__(self, classes):
        super().__init__()
        inputs = [9 * n for n in (PLANES, *CHANNELS[:-1])] + [CHANNELS[-1] * (SIDE // np.prod(STRIDES)) ** 2]
        outputs = [*CHANNELS, EMBEDDING]
        self.hidden = nn.ParameterList(
            torch.randn(o, i) / i**0.5 for o, i in zip(outputs, inputs, strict=True)
        )
        self.norms = nn.ModuleList([*map(nn.BatchNorm2d, CHANNELS), nn.BatchNorm1d(EMBEDDING)])
        self.output = nn.Linear(EMBEDDING, classes)

    def forward(self, maps):
        x = maps.permute(0, 3, 1, 2)
        for stride, weight, norm in zip(STRIDES, self.hidden, self.norms, strict=False):
            kernel = weight.view(len(weight), 3, 3, -1).permute(0, 3, 1, 2)
            x = norm(functional.conv2d(x, kernel, stride=stride, padding=1)).relu_()
        return self.norms[-1](functional.linear(x.permute(0, 2, 3, 1).flatten(1), self.hidden[-1]))


def main() -> None:
    library = Library(usual_weights())
    shares = np.append(library.shares, (SCRIBBLES + MISCUTS) / BATCH)
    torch.manual_seed(0)
    model = Model(len(shares))
    train(model, partial(batch, library), shares, STEPS)
    save_arrays(RESOURCE, VERSION, compress=False, **stored(model))


if __name__ == "__main__":
    main()
