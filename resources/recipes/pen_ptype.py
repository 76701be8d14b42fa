"""Build pen-ptype.npz: μ and σ of the P-type features of every form, from seeded distortions of it."""

import numpy as np

from kanjidesk.pen.forms import forms
from kanjidesk.pen.ptype import RESOURCE, VERSION, describe, mean_and_sigma
from resources.recipes.archive import save_arrays
from resources.recipes.handwriting import COACHED, written

WRITERS = 40


def main() -> None:
    rng = np.random.default_rng(1)
    rows = []
    for chosen in np.array_split(np.arange(len(forms().owners)), 1500):
        features = describe(written(chosen.repeat(WRITERS), rng, COACHED).normalised())
        rows.append(mean_and_sigma(features.reshape(len(chosen), WRITERS, -1)))
    mean, sigma = (np.concatenate(column).astype(np.float16) for column in zip(*rows, strict=True))
    save_arrays(RESOURCE, VERSION, compress=False, mean=mean, sigma=sigma)


if __name__ == "__main__":
    main()
