"""Build pen-ptype.npz: how the P-type features of every form vary, from seeded distortions of it."""

import numpy as np

from kanjidesk.core.charsets import is_kanji
from kanjidesk.language.dictionary import joyo
from kanjidesk.pen.forms import forms
from kanjidesk.pen.ptype import AXIS_STEPS, RESOURCE, VERSION, cartesian, describe, mean_and_sigma
from resources.recipes.archive import save_arrays
from resources.recipes.handwriting import COACHED, written

WRITERS, WRITERS_OF_RARE = 300, 100  # of each form; rare means a kanji outside the jōyō list
BATCH = 480  # samples
AXES = 9
SHRINKAGE = 0.05  # of the mean variance, added in every direction


def samples():
    """Batches of forms, with features of shape (forms, writers, 30)."""
    rng, known, usual = np.random.default_rng(1), forms(), set(joyo())
    rare = np.array([is_kanji(char) and char not in usual for char in known.chars])[known.owners]
    for members, writers in ((np.flatnonzero(~rare), WRITERS), (np.flatnonzero(rare), WRITERS_OF_RARE)):
        for chosen in np.array_split(members, len(members) * writers // BATCH):
            features = describe(written(chosen.repeat(writers), rng, COACHED).normalised())
            yield chosen, features.reshape(len(chosen), writers, -1)


def spread(features):
    """The centre, main axes and variances of each form's samples."""
    points = cartesian(features)
    centre, writers = points.mean(axis=1), points.shape[1]
    away = points - centre[:, None]
    variances, axes = np.linalg.eigh(away.transpose(0, 2, 1) @ away / (writers - 1))
    variances += SHRINKAGE * variances.mean(axis=1, keepdims=True)
    # Few samples understate what lies outside their own main axes.
    rest = variances[:, :-AXES].mean(axis=1) / (1 - AXES / writers) ** 2
    main = np.rint(axes[..., -AXES:].transpose(0, 2, 1) * AXIS_STEPS).astype(np.int8)
    return centre, main, np.column_stack((variances[:, -AXES:], rest))


def main() -> None:
    rows = [(chosen, *mean_and_sigma(features), *spread(features)) for chosen, features in samples()]
    chosen, *columns = map(np.concatenate, zip(*rows, strict=True))
    arrays = {
        name: column[chosen.argsort()].astype(np.int8 if name == "axes" else np.float16)
        for name, column in zip(("mean", "sigma", "centre", "axes", "variances"), columns, strict=True)
    }
    save_arrays(RESOURCE, VERSION, **arrays)


if __name__ == "__main__":
    main()
