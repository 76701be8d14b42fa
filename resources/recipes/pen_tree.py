"""Build pen-tree.npz: the stroke classifier, the parts, and a decision tree for each coarse group."""

from collections import defaultdict
from dataclasses import asdict, replace

import numpy as np
import torch
from scipy.special import entr

from kanjidesk.pen.forms import forms
from kanjidesk.pen.stroke_classes import CLASSES, classify, stroke_shapes
from kanjidesk.pen.tree import RESOURCE, VERSION
from kanjidesk.pen.tree_questions import PART_STROKES, Parts, answers
from resources.recipes.archive import save_arrays
from resources.recipes.handwriting import COACHED, written

WRITERS = 16
GROUP_CLASSES = (7, 8, 9, 10)  # the bent strokes, which are seldom misread
PART_USES = 25  # forms that must begin or end with a part
LEAST_GAIN = 0.12  # nats; forms that no question separates better share a leaf


def train_classifier(rng):
    known = forms()
    chosen = np.arange(len(known.owners))
    labels = known.classes.astype(np.int64)
    shapes = np.vstack(
        [stroke_shapes(written(c, rng, COACHED).normalised()) for c in np.array_split(chosen, 40)]
    )
    typed = np.flatnonzero(labels >= 0)
    chance = np.bincount(labels[typed])[labels[typed]] ** -0.5  # or the rare classes would never be chosen
    torch.manual_seed(0)
    layers = torch.nn.Linear(shapes.shape[1], 32), torch.nn.Linear(32, len(CLASSES))
    model = torch.nn.Sequential(layers[0], torch.nn.ReLU(), layers[1])
    optimiser = torch.optim.Adam(model.parameters())
    batches = rng.choice(typed, (3000, 256), p=chance / chance.sum())
    for step, batch in enumerate(batches):
        optimiser.param_groups[0]["lr"] = 0.02 * (1 - step / len(batches))
        optimiser.zero_grad()
        scores = model(torch.from_numpy(shapes[batch]))
        torch.nn.functional.cross_entropy(scores, torch.from_numpy(labels[batch])).backward()
        optimiser.step()
    return [torch.vstack((layer.weight.T, layer.bias)).detach().numpy() for layer in layers]


def find_parts(rng):
    known = forms()
    users = defaultdict(list)
    for form, (first, count) in enumerate(
        zip(known.drawings.first_strokes, known.drawings.counts, strict=True)
    ):
        for at_end, order in enumerate((np.arange(count), np.arange(count)[::-1])):
            part = known.parts[first + order, 0]
            size, name = int((part != part[0]).argmax()), int(known.elements[first + order[0]])
            if name and 2 <= size <= PART_STROKES:
                users[name, at_end, size].append(form)
    users = {key: found for key, found in sorted(users.items()) if len(found) >= PART_USES}
    parts = Parts(*np.array(list(users)).T, None, None)

    def marks(chosen):
        ink = written(rng.choice(chosen, 60), rng, COACHED).normalised()
        return np.split(ink.sampled(3)[None], ink.first_strokes[1:], axis=1)

    samples = [marks(chosen) for chosen in users.values()]
    shapes = np.stack([np.mean([Parts.ends(m)[:, 0] for m in group], axis=0) for group in samples], axis=2)
    shapes = (shapes - (shapes * parts.masks).sum(axis=1, keepdims=True) / (3 * parts.sizes)) * parts.masks
    parts = replace(parts, shapes=(shapes / np.linalg.norm(shapes, axis=1, keepdims=True)).astype(np.float32))
    low = [np.quantile([parts.likeness(m)[0, n] for m in group], 0.1) for n, group in enumerate(samples)]
    return replace(parts, thresholds=np.float32(low) - 0.04)


def _entropy(p):
    return entr(p) + entr(1 - p)


def grow(yes):
    """Each form's path, given how often its samples answer each question with yes."""
    paths, doubt = [[] for _ in yes], _entropy(yes)

    def split(members, forced):
        if forced:
            question = forced[0]
        else:
            gain = _entropy(yes[members].mean(axis=0)) - doubt[members].mean(axis=0)
            sides = (yes[members] > 0.5).sum(axis=0)
            gain[(sides == 0) | (sides == len(members))] = 0
            question = gain.argmax()
            if gain[question] < LEAST_GAIN:
                return
        for answer in (0, 1):
            side = members[(yes[members, question] > 0.5) == answer]
            for member in side:
                paths[member].append(2 * question + answer)
            if len(side):
                split(side, forced[1:])

    split(np.arange(len(yes)), GROUP_CLASSES)
    return paths


def main() -> None:
    rng, known = np.random.default_rng(2), forms()
    hidden, output = train_classifier(rng)
    parts = find_parts(rng)
    paths, read_as = {}, np.zeros((len(known.classes), len(CLASSES)), np.float32)
    for count in np.unique(known.drawings.counts):
        members, yes = np.flatnonzero(known.drawings.counts == count), 0
        for _ in range(WRITERS):
            ink = written(members, rng, COACHED).normalised()
            classes = classify(ink, hidden, output)
            read_as[known.drawings.stroke_indices(members)] += classes / WRITERS
            shape = len(members), count, -1
            yes += answers(ink.sampled(3).reshape(shape), classes.reshape(shape), parts) / WRITERS
        paths.update(zip(members, grow(yes.clip(0, 1)), strict=True))

    depth = max(map(len, paths.values()))
    table = np.array(
        [paths[form] + [-1] * (depth - len(paths[form])) for form in range(len(paths))], np.int16
    )
    usual = read_as.argmax(axis=1)
    confusion = np.stack([read_as[usual == kind].mean(axis=0) for kind in range(len(CLASSES))], axis=1)
    groups = np.unique(np.column_stack((known.drawings.counts, table[:, : len(GROUP_CLASSES)])), axis=0)
    print(f"{len(groups)} coarse groups, {len(parts.names)} parts, depth up to {depth}")
    arrays = {
        "paths": table,
        "classes": usual.astype(np.uint8),
        "confusion": confusion / confusion.max(axis=0),
    }
    save_arrays(RESOURCE, VERSION, hidden=hidden, output=output, **arrays, **asdict(parts))


if __name__ == "__main__":
    main()
