"""Fit pen-fusion.npz on synthetic ink: how to weigh the evidence, and every method's calibration.

Much of the ink is traced from fonts that the network never saw, and the rest is messier than its lessons, so
that it errs here as it does on strangers.
"""

from dataclasses import replace

import numpy as np
import torch
from sklearn.linear_model import LogisticRegression
from torch.nn import functional

from kanjidesk.core.charsets import is_kanji
from kanjidesk.pen import fusion
from kanjidesk.pen.context import ALIKE, SMALL
from kanjidesk.pen.drawings import Drawings
from kanjidesk.pen.forms import forms
from kanjidesk.pen.ranking import best_by_owner, ranked
from kanjidesk.pen.sample import Sample
from kanjidesk.pen.tree import tree
from kanjidesk.pen.writer import Writer
from resources.recipes.archive import save_arrays
from resources.recipes.handwriting import EVERYONE, FLUENT, NOVICES, distort, miscuts, scribbles, written
from resources.recipes.traced import traced

UNSEEN_FONTS = ("YOzRN_.ttf", "YuseiMagic-Regular.ttf", "MTLmr3m.ttf", "ukai.ttc")
SAMPLES = 9600
BATCH = 40
SCRIBBLES, MISCUTS = 200, 200
OTHER_THAN_KANJI = 0.4  # of the batches
# Shares of the batches; each pair is for kanji, and for other characters.
NOVICE_SHARE, TRACED_SHARE = (0.12, 0.6), (0.25, 0.5)
QUICK_SHARE = 0.3  # of the rest
HIDDEN = 12
STEPS, CASES_A_STEP, LEARNING_RATE, WEIGHT_DECAY = 800, 256, 0.04, 3e-4
SLOW_EVERY = 7  # one sample in this many serves the fits that search without the network
CALIBRATED_ON = 30  # candidates
MOST_FORMS = 128  # of one short list; letters have a dozen each
HURRIED = replace(EVERYONE, mess=(0.6, 2.1))
QUICK = replace(FLUENT, mess=(0.6, 1.8))
TRACED = replace(EVERYONE, mess=(0.3, 1.3))


def synthetic_ink(writer, rng):
    """Samples and their characters, drawn as the prior expects."""
    known = forms()
    kanji = np.array([is_kanji(char) for char in known.chars])
    chance = np.exp(writer.log_prior) * [char not in SMALL for char in known.chars]
    for batch in range(SAMPLES // BATCH):
        simple = int(rng.random() < OTHER_THAN_KANJI)
        chars = rng.choice(len(chance), BATCH, p=chance * (kanji != simple) / chance[kanji != simple].sum())
        novices = rng.random() < NOVICE_SHARE[simple]
        if rng.random() < TRACED_SHARE[simple]:
            font = UNSEEN_FONTS[batch % len(UNSEEN_FONTS)]
            texts, strokes, parts = zip(*traced(font, [known.chars[char] for char in chars]), strict=True)
            chars = [known.index[text] for text in texts]
            ink = distort(Drawings.of(strokes), np.concatenate(parts), rng, NOVICES if novices else TRACED)
        else:
            chosen = known.standard[chars] + rng.integers(known.per_char[chars])
            ink = written(
                chosen, rng, NOVICES if novices else QUICK if rng.random() < QUICK_SHARE else HURRIED
            )
        yield from zip(each(ink), chars, strict=True)


def each(ink):
    return map(Sample, ink.tidied().apart())


def same(writer, chars, truth):
    text = writer.chars[truth]
    return np.isin(chars, [writer.index[char] for char in ALIKE.get(text, text)])


def fit_rows(writer, cases, parts):
    """Minimise the cross entropy of the true character among the listed ones."""
    cases = [case for case in cases if case[1]]
    rows = np.zeros((len(cases), MOST_FORMS, fusion.WIDTH), np.float32)
    offsets, right = np.full(rows.shape[:2], -1e4, np.float32), np.zeros(rows.shape[:2], bool)
    for number, (_, evidence, truth) in enumerate(cases):
        chars = evidence.chars[:MOST_FORMS]
        rows[number, : len(chars)] = evidence.rows[:MOST_FORMS] * fusion.kept_columns(parts)
        offsets[number, : len(chars)] = writer.log_prior[chars] - np.log(forms().per_char[chars]) / 2
        right[number, : len(chars)] = same(writer, chars, truth)
    useful = right.any(axis=1) & (~right & (offsets > -1e3)).any(axis=1)
    rows, offsets, right = (torch.from_numpy(array[useful]) for array in (rows, offsets, right))
    torch.manual_seed(0)
    shapes = {
        "direct": (fusion.WIDTH,),
        "hidden": (fusion.WIDTH, HIDDEN),
        "offset": (HIDDEN,),
        "output": (HIDDEN,),
    }
    fitted = {name: (0.1 * torch.randn(shape)).requires_grad_() for name, shape in shapes.items()}
    direct, hidden, offset, output = fitted.values()
    optimiser = torch.optim.Adam(fitted.values())
    for step in range(STEPS):
        optimiser.param_groups[0]["lr"] = LEARNING_RATE * (1 - step / STEPS)
        batch = torch.randint(len(rows), (CASES_A_STEP,))
        scores = rows[batch] @ direct + torch.tanh(rows[batch] @ hidden + offset) @ output + offsets[batch]
        loss = (scores.logsumexp(1) - scores.masked_fill(~right[batch], -1e4).logsumexp(1)).mean()
        optimiser.zero_grad()
        (loss + WEIGHT_DECAY * (hidden.square().sum() + output.square().sum())).backward()
        optimiser.step()
    return {name: value.detach().numpy() for name, value in fitted.items()}


def logistic(features, outcomes):
    model = LogisticRegression(max_iter=500).fit(features, outcomes)
    return np.append(model.coef_[0], model.intercept_)


def fit_legible(writer, cases, junk):
    """The odds that the ink is a listed character: by the network alone, and with the correspondence too."""
    every = cases + junk
    found = np.array(
        [
            truth is not None and same(writer, evidence.chars if evidence else first.listed, truth).any()
            for first, evidence, truth in every
        ]
    )
    rescored = [number for number, (_, evidence, _) in enumerate(every) if evidence]
    doubt = [[*first.doubt, evidence.rows[0, fusion.LEAST_COST]] for first, evidence, _ in every if evidence]
    return {
        "legible": logistic(doubt, found[rescored]),
        "legible-at-a-glance": logistic([first.doubt for first, _, _ in every], found),
    }


def calibrate(writer, samples, search):
    """The scale of a method's scores, and the odds by its best score that it found the character."""
    tables, rights, tops = [], [], []
    for sample, truth in samples:
        scores = best_by_owner(*search(sample), len(writer.chars))
        listed = ranked(scores, CALIBRATED_ON)
        if len(listed) == CALIBRATED_ON:
            tables.append(scores[listed])
            rights.append(same(writer, listed, truth))
            tops.append([scores.max()])
    table, right = torch.tensor(np.array(tables)), torch.tensor(np.array(rights))
    found = right.any(dim=1)

    def loss(scale):
        return -(functional.softmax(scale * table[found], dim=1) * right[found]).sum(dim=1).log().mean()

    return np.array([min(np.geomspace(0.1, 3, 40), key=loss), *logistic(tops, found.numpy())])


def collect(writer):
    rng, allowed = np.random.default_rng(3), np.ones(len(writer.chars), bool)
    samples = list(synthetic_ink(writer, rng))

    def case(sample, truth, parts=fusion.PARTS):
        first = fusion.glance(sample, writer, allowed, writer.log_prior)
        certain = first.lead > fusion.CERTAIN and "network" in parts
        evidence = None if certain else fusion.gather(sample, writer, first, allowed, parts)
        return replace(first, scores=None), evidence, truth

    some = samples[::SLOW_EVERY]
    cases = [case(*sample) for sample in samples]
    blind = [case(*sample, fusion.PARTS - {"network"}) for sample in some]
    calibrations = {
        "ptype": calibrate(
            writer, some, lambda sample: writer.dictionary.search(sample.descriptors, allowed)
        ),
        "tree": calibrate(writer, some, lambda sample: tree().search(sample.normalised, allowed)),
    }
    pairs = written(forms().standard[[truth for _, truth in samples[:: len(samples) // (2 * MISCUTS)]]], rng)
    junk = Drawings.joined([scribbles(SCRIBBLES, rng), miscuts(pairs, rng)])
    return cases, blind, [case(sample, None) for sample in each(junk)], calibrations


def fit(writer, cases, blind, junk, calibrations):
    arrays = fit_legible(writer, cases, junk) | calibrations
    for left_out in (None, *fusion.COLUMNS):
        parts = fusion.PARTS - {left_out}
        fitted = fit_rows(writer, blind if left_out == "network" else cases, parts)
        arrays |= {f"{fusion.variant(parts)}.{name}": value for name, value in fitted.items()}
    save_arrays(fusion.RESOURCE, fusion.VERSION, **arrays)


def main() -> None:
    writer = Writer(())
    fit(writer, *collect(writer))


if __name__ == "__main__":
    main()
