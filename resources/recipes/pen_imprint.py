"""Give pen-network.npz its outputs for the supplementary kanji, which are too many to train on.

A character's output weights are nearly a linear function of where its samples lie in the embedding. That
function is fitted on the kanji outside level 1 that the network did learn, and applied to the others.
"""

import numpy as np

from kanjidesk.core.charsets import jis_rows
from kanjidesk.core.resources import load_arrays
from kanjidesk.pen.directions import direction_maps
from kanjidesk.pen.forms import forms
from kanjidesk.pen.network import RESOURCE, STRIDES, VERSION, network
from resources.recipes.archive import save_arrays
from resources.recipes.handwriting import Habits, written
from resources.recipes.repertoire import main_kanji, supplementary_kanji

TEACHERS = 3000  # learned kanji
WRITERS = 8  # of each kanji
HABITS = Habits(mess=(0.3, 1.0), slips=0.3)
RIDGE = 0.01  # of the embedding's mean variance


def centres(chars, rng):
    """Each character's mean embedding, with a 1 after it."""
    known, found = forms(), []
    for batch in np.array_split(chars, len(chars) // 8):
        batch = batch.repeat(WRITERS)
        ink = written(known.standard[batch] + rng.integers(known.per_char[batch]), rng, HABITS).tidied()
        embeddings = network().embed(direction_maps(ink, ink.normalised()))
        found.append(embeddings.reshape(-1, WRITERS, embeddings.shape[1]).mean(axis=1))
    return np.pad(np.concatenate(found), ((0, 0), (0, 1)), constant_values=1)


def main() -> None:
    rng, index = np.random.default_rng(5), forms().index
    learned = [index[char] for char in sorted(main_kanji() - set(jis_rows(16, 47)))]
    teachers = rng.choice(learned, TEACHERS, replace=False)
    new = np.array([index[char] for char in sorted(supplementary_kanji())])
    given = centres(teachers, rng)
    wanted = np.column_stack((network().weights[-1][teachers], network().biases[-1][teachers]))
    ridge = RIDGE * len(given) * given.var(axis=0).mean() * np.diag(given.std(axis=0) > 0)
    rows = centres(new, rng) @ np.linalg.solve(given.T @ given + ridge, given.T @ wanted)

    arrays, last = load_arrays(RESOURCE, VERSION), len(STRIDES) + 1
    scale = np.abs(rows[:, :-1]).max(axis=1) / 127
    arrays[f"weight{last}"][new] = np.rint(rows[:, :-1] / scale[:, None])
    arrays[f"scale{last}"][new], arrays[f"bias{last}"][new] = scale, rows[:, -1]
    save_arrays(RESOURCE, VERSION, compress=False, **arrays)


if __name__ == "__main__":
    main()
