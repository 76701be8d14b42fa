"""The ``auto`` method: a short list from the network, joined by the papers' candidates, and rescored.

Each form of each listed character gets a row of evidence. A small network fitted on synthetic ink turns the
row into a log probability, and also judges the chance that the ink is none of them.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from kanjidesk.core.arrays import Floats, Ints, Mask
from kanjidesk.core.resources import load_arrays
from kanjidesk.pen.correspondence import MEASURES, match
from kanjidesk.pen.forms import forms
from kanjidesk.pen.network import network
from kanjidesk.pen.ranking import best_by_owner, ranked
from kanjidesk.pen.sample import Sample
from kanjidesk.pen.tree import tree
from kanjidesk.pen.writer import Writer

RESOURCE = "pen-fusion"
VERSION = 1
PARTS = frozenset({"network", "correspondence", "ptype", "tree", "prior"})

SHORT_LIST = 8
HOPELESS = 9.0  # nats behind the favourite
DECISIVE = 3.0  # nats ahead of the runner-up; then the papers' methods check the list but add nothing to it
FROM_EACH_PAPER = 2
WITHOUT_NETWORK = 10  # from each paper's method
FAR_BEHIND = 15.0  # nats; beyond this a score says no more

COLUMNS = {
    "network": slice(0, 2),
    "correspondence": slice(2, 5 + len(MEASURES)),
    "ptype": slice(5 + len(MEASURES), 7 + len(MEASURES)),
    "tree": slice(7 + len(MEASURES), 9 + len(MEASURES)),
}
WIDTH = 10 + len(MEASURES)


@dataclass(frozen=True, eq=False)
class Evidence:
    network: Floats
    """Every character's score from the network and the lessons, the best being 0."""
    chars: Ints
    rows: Floats
    """One row for each listed form; ``chars`` names its character."""
    doubt: Floats
    """What bears on the ink being no character."""


def _short_list(sample: Sample, writer: Writer, belief: Floats, allowed: Mask, parts: frozenset[str]) -> Ints:
    listed, extra = np.empty(0, np.intp), WITHOUT_NETWORK
    if "network" in parts:
        listed, extra = ranked(belief, SHORT_LIST), FROM_EACH_PAPER
        behind = belief[listed[0]] - belief[listed]
        listed = listed[behind < HOPELESS]
        if len(listed) == 1 or behind[1] > DECISIVE:
            return listed
    searches = []
    if "ptype" in parts:
        searches.append(writer.dictionary.search(sample.descriptors, allowed))
    if "tree" in parts:
        searches.append(tree().search(sample.normalised, allowed, recount=False))
    return np.concatenate([listed, *(chars[ranked(scores, extra)] for chars, scores in searches)])


def gather(
    sample: Sample, writer: Writer, allowed: Mask, bias: Floats, parts: frozenset[str] = PARTS
) -> Evidence:
    """The evidence on the likeliest allowed characters, of which there must be one. ``bias`` is their prior."""
    raw = network().scores(sample.embedding)
    scores = writer.with_lessons(sample, raw[:-1])
    top = scores.max()
    scores = scores - top if "network" in parts else np.zeros_like(scores)
    listed = _short_list(sample, writer, np.where(allowed, scores + bias, -np.inf), allowed, parts)
    chosen = writer.forms_of(listed)
    chars, counts = writer.owners[chosen], writer.paths.drawings.counts[chosen]
    rows = np.zeros((len(chosen), WIDTH), np.float32)
    rows[:, 0], rows[:, 1] = np.maximum(scores[chars], -FAR_BEHIND) / 4, top / 10
    rows[:, -1] = np.log(sample.count)

    measures = match(sample.normalised, writer.paths, chosen).measures()
    cost, root = measures[:, 0], np.sqrt(sample.count)
    rows[:, COLUMNS["correspondence"]] = np.column_stack(
        (
            np.minimum(measures * (2 / root), 6),
            np.minimum(cost - cost.min(), 2) * 2,
            np.full(len(cost), min(cost.min() / sample.count, 1) * 5),
            np.tanh((counts - sample.count) / 2),
        )
    )

    entries = np.flatnonzero(np.isin(writer.dictionary.owners, listed, kind="table"))
    similarity = writer.dictionary.similarity(sample.descriptors, entries)
    similarity = best_by_owner(writer.dictionary.owners[entries], similarity, len(scores))[chars] / 10
    rows[:, COLUMNS["ptype"]] = np.column_stack((similarity, similarity - similarity.max()))

    leaves = (counts == sample.count) & (chosen < len(forms().owners))
    verdict = np.full(len(chosen), -3.0)
    if leaves.any():
        verdict[leaves] = np.maximum(tree().evidence(sample.normalised, chosen[leaves]) / (4 * root), -3)
    # The tree has no leaf for a lesson, which is no reason to doubt one.
    verdict[chosen >= len(forms().owners)] = verdict.max()
    rows[:, COLUMNS["tree"]] = np.column_stack((verdict, verdict - verdict.max()))

    doubt = np.array(
        [(raw[-1] - top) / 4, top / 10, rows[0, COLUMNS["correspondence"]][-2], np.log(sample.count)]
    )
    return Evidence(scores, chars, rows, doubt)


def kept_columns(parts: frozenset[str]) -> Mask:
    kept = np.ones(WIDTH, bool)
    for part, columns in COLUMNS.items():
        kept[columns] = part in parts
    return kept


def variant(parts: frozenset[str]) -> str:
    """The weights to use: each part of the evidence has a set fitted without it, for measuring its worth."""
    return "-".join(sorted(COLUMNS.keys() - parts)) or "all"


@cache
def weights() -> dict[str, Floats]:
    return load_arrays(RESOURCE, VERSION)


def fuse(evidence: Evidence, parts: frozenset[str] = PARTS) -> tuple[Floats, float]:
    """Every character's log likelihood up to a constant, and the chance that the ink is a character at all."""
    direct, hidden, offset, output = (
        weights()[f"{variant(parts)}.{name}"] for name in ("direct", "hidden", "offset", "output")
    )
    rows = evidence.rows * kept_columns(parts)
    fused = best_by_owner(
        evidence.chars, rows @ direct + np.tanh(rows @ hidden + offset) @ output, len(evidence.network)
    )
    # The unlisted keep the network's order, and are thought no better of than the listed typically are.
    listed = np.unique(evidence.chars)
    network_scores = evidence.network * max(direct[0] / 4, 0.5)
    change = fused[listed] - network_scores[listed]
    scores = network_scores + min(change.mean(), change.max() - 1) - FAR_BEHIND * ("network" not in parts)
    scores[listed] = fused[listed]
    return scores, float(0.5 - 0.5 * np.tanh(np.append(evidence.doubt, 1) @ weights()["doubt"] / 2))
