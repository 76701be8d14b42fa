"""The ``auto`` method: a short list from the networks, joined by the papers' candidates, and rescored.

Each form of each listed character gets a row of evidence. A small network fitted on synthetic ink turns the
row into a log likelihood. Where the favourite leads by so much that rescoring seldom helps, that is skipped.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from kanjidesk.core.arrays import Floats, Ints, Mask
from kanjidesk.core.resources import load_arrays
from kanjidesk.pen.correspondence import MEASURES, match
from kanjidesk.pen.forms import forms
from kanjidesk.pen.ranking import best_by_owner, ranked, sigmoid
from kanjidesk.pen.sample import Sample
from kanjidesk.pen.tree import tree
from kanjidesk.pen.writer import Writer

RESOURCE = "pen-fusion"
VERSION = 3
PARTS = frozenset({"network", "correspondence", "ptype", "tree", "prior"})

SHORT_LIST = 10
# By how many nats the favourite leads.
HOPELESS = 10.0  # over a character that is not worth listing
CERTAIN = 5.0  # over the runner-up, for no second look and no rescoring
DECISIVE = 3.0  # over the runner-up, for the papers' methods to check the list but add nothing to it
FAR_BEHIND = 15.0  # beyond which a score says no more
FROM_EACH_PAPER = 2
WITHOUT_NETWORK = 10  # from each paper's method
# The fitted network wants every column within a few units of 0.
SCORE_UNIT, WIDE_UNIT = 4.0, 10.0  # nats: for differences of scores; for the best score, and P-type's
USUAL_PTYPE = 4.0  # wide units
LEAST_TREE = -3.0  # units, which a form with another stroke count gets
MEASURE_SCALE, LARGEST_MEASURE = 2.0, 6.0  # units for each root of a stroke, and their bound
LARGEST_LAG = 2.0  # of a form's cost over the least
COST_SCALE = 5.0  # units for a least cost of 1 a stroke, which is its bound

COLUMNS = {
    "network": slice(0, 2),
    "correspondence": slice(2, 5 + len(MEASURES)),
    "ptype": slice(5 + len(MEASURES), 7 + len(MEASURES)),
    "tree": slice(7 + len(MEASURES), 9 + len(MEASURES)),
}
WIDTH = 11 + len(MEASURES)  # the last two are how many forms the character has, and strokes the ink
LEAST_COST = COLUMNS["correspondence"].stop - 2


@dataclass(frozen=True, eq=False)
class Glance:
    """The network's view."""

    scores: Floats
    """Every character's score from the network and the lessons, the best being 0."""
    doubt: Floats
    """What bears on the ink being no character: the score of none, the best score, the stroke count."""
    listed: Ints
    lead: float

    @property
    def over_junk(self) -> float:
        """By how many nats the best character leads none."""
        return float(-SCORE_UNIT * self.doubt[0])

    @property
    def legible(self) -> float:
        return float(sigmoid(np.append(self.doubt, 1) @ weights()["legible-at-a-glance"]))


@dataclass(frozen=True, eq=False)
class Evidence:
    chars: Ints
    rows: Floats
    """One row for each listed form; ``chars`` names its character."""


@cache
def weights() -> dict[str, Floats]:
    return load_arrays(RESOURCE, VERSION)


def glance(sample: Sample, writer: Writer, allowed: Mask, prior: Floats) -> Glance:
    first = _glance(sample, sample.scores, writer, allowed, prior)
    if first.lead > CERTAIN or sample.hurried:
        return first
    return _glance(sample, sample.second_look, writer, allowed, prior)


def _glance(sample: Sample, raw: Floats, writer: Writer, allowed: Mask, prior: Floats) -> Glance:
    scores = writer.with_lessons(sample, raw[:-1])
    top = scores.max()
    belief = np.where(allowed, scores + prior, -np.inf)
    listed = ranked(belief, SHORT_LIST)
    behind = belief[listed[0]] - belief[listed]
    doubt = np.array([(raw[-1] - top) / SCORE_UNIT, top / WIDE_UNIT, np.log(sample.count)])
    return Glance(scores - top, doubt, listed[behind < HOPELESS], behind[1:].min(initial=HOPELESS))


def _short_list(sample: Sample, writer: Writer, first: Glance, allowed: Mask, parts: frozenset[str]) -> Ints:
    if "network" not in parts:
        listed, extra = first.listed[:0], WITHOUT_NETWORK
    elif first.lead > DECISIVE or sample.hurried:
        return first.listed
    else:
        listed, extra = first.listed, FROM_EACH_PAPER
    searches = []
    if "ptype" in parts:
        searches.append(writer.dictionary.search(sample.descriptors, allowed))
    if "tree" in parts:
        searches.append(tree().search(sample.normalised, allowed, recount=False))
    return np.concatenate([listed, *(chars[ranked(scores, extra)] for chars, scores in searches)])


def _by_correspondence(sample: Sample, writer: Writer, chosen: Ints) -> Floats:
    measures = match(sample.normalised, writer.paths, chosen).measures()
    cost = measures[:, 0]
    return np.column_stack(
        (
            np.minimum(measures * (MEASURE_SCALE / sample.count**0.5), LARGEST_MEASURE),
            np.minimum(cost - cost.min(), LARGEST_LAG) * MEASURE_SCALE,
            np.full(len(cost), min(cost.min() / sample.count, 1) * COST_SCALE),
            np.tanh((writer.paths.drawings.counts[chosen] - sample.count) / 2),
        )
    )


def _by_ptype(sample: Sample, writer: Writer, wanted: Mask) -> Floats:
    dictionary = writer.dictionary
    rows = np.flatnonzero(wanted[dictionary.owners])
    likelihood = dictionary.likelihood(sample.descriptors, rows) / WIDE_UNIT - USUAL_PTYPE
    return best_by_owner(dictionary.owners[rows], likelihood, len(wanted))


def _by_tree(sample: Sample, writer: Writer, chosen: Ints) -> Floats:
    built_in = chosen < len(forms().owners)
    leaves = built_in & (writer.paths.drawings.counts[chosen] == sample.count)
    scores = np.full(len(chosen), LEAST_TREE)
    if leaves.any():
        evidence = tree().evidence(sample.normalised, chosen[leaves])
        scores[leaves] = np.maximum(evidence / (SCORE_UNIT * sample.count**0.5), LEAST_TREE)
    scores[~built_in] = scores.max()  # the tree has no leaf for a lesson, which is no reason to doubt one
    return scores


def gather(
    sample: Sample, writer: Writer, first: Glance, allowed: Mask, parts: frozenset[str] = PARTS
) -> Evidence:
    wanted = np.zeros(len(allowed), bool)
    wanted[_short_list(sample, writer, first, allowed, parts)] = True
    chosen = np.flatnonzero(wanted[writer.owners])
    chars = writer.owners[chosen]
    similarity, agreement = _by_ptype(sample, writer, wanted)[chars], _by_tree(sample, writer, chosen)
    rows = np.empty((len(chosen), WIDTH), np.float32)
    rows[:, 0], rows[:, 1] = np.maximum(first.scores[chars], -FAR_BEHIND) / SCORE_UNIT, first.doubt[1]
    rows[:, COLUMNS["correspondence"]] = _by_correspondence(sample, writer, chosen)
    rows[:, COLUMNS["ptype"]].T[:] = similarity, similarity - similarity.max()
    rows[:, COLUMNS["tree"]].T[:] = agreement, agreement - agreement.max()
    rows[:, -2] = np.log(np.pad(forms().per_char, (0, len(allowed)), constant_values=1)[chars])
    rows[:, -1] = np.log(sample.count)
    return Evidence(chars, rows)


def kept_columns(parts: frozenset[str]) -> Mask:
    kept = np.ones(WIDTH, bool)
    for part, columns in COLUMNS.items():
        kept[columns] = part in parts
    return kept


def variant(parts: frozenset[str]) -> str:
    """The weights to use: each part of the evidence has a set fitted without it, for measuring its worth."""
    return "-".join(sorted(COLUMNS.keys() - parts)) or "all"


def _rescored(evidence: Evidence, parts: frozenset[str]) -> tuple[Ints, Floats]:
    direct, hidden, offset, output = (
        weights()[f"{variant(parts)}.{name}"] for name in ("direct", "hidden", "offset", "output")
    )
    rows = evidence.rows * kept_columns(parts)
    scores = rows @ direct + np.tanh(rows @ hidden + offset) @ output
    counts = np.bincount(evidence.chars)
    listed = np.flatnonzero(counts)
    # Between the sum of a character's forms, which favours those with many, and their mean, which hurts them.
    total = np.bincount(evidence.chars, np.exp((scores - scores.max()).astype(float)))[listed]
    return listed, np.log(total / np.sqrt(counts[listed]))


def fuse(
    sample: Sample, writer: Writer, allowed: Mask, prior: Floats, parts: frozenset[str] = PARTS
) -> tuple[Floats, float]:
    """Each character's log likelihood up to a constant, and the chance that the ink is a listed one."""
    first = glance(sample, writer, allowed, prior)
    if first.lead > CERTAIN and "network" in parts:
        return first.scores, first.legible
    evidence = gather(sample, writer, first, allowed, parts)
    listed, fused = _rescored(evidence, parts)
    if "network" in parts:
        # The unlisted keep the network's order, and are thought no better of than the listed typically are.
        change = fused - first.scores[listed]
        scores = first.scores + min(change.mean(), change[fused.argmax()])
    else:
        scores = np.full(len(allowed), -np.inf)
    scores[listed] = fused
    doubt = np.append(first.doubt, (evidence.rows[0, LEAST_COST], 1))
    return scores, float(sigmoid(doubt @ weights()["legible"]))
