"""Why some ink did or did not match a character, for the card and the inspector."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.pen import ptype
from kanjidesk.pen.correspondence import match
from kanjidesk.pen.forms import forms
from kanjidesk.pen.ranking import softmax
from kanjidesk.pen.sample import Sample
from kanjidesk.pen.stroke_classes import CLASSES
from kanjidesk.pen.tree import tree
from kanjidesk.pen.tree_questions import Step
from kanjidesk.pen.writer import Writer

POOR_COST = 0.5  # a stroke, in normalised units, at which the correspondence scores 1/e


@dataclass(frozen=True, eq=False)
class Descriptors:
    """The ink's P-type terms beside the character's μ and σ. Phases are in radians."""

    k: tuple[int, ...]
    amplitude: Floats
    phase: Floats
    amplitude_mean: Floats
    amplitude_sigma: Floats
    phase_mean: Floats
    phase_sigma: Floats
    curve: Floats
    """The joined ink as (129, 2) points, from about -0.5 to 0.5."""

    def outline(self, terms: int) -> Floats:
        """``curve`` redrawn from its terms with |k| up to this; 64 gives it back exactly."""
        redrawn = ptype.outline(self.curve[:, 0] + 1j * self.curve[:, 1], terms)
        return np.column_stack((redrawn.real, redrawn.imag))


class ClassOfStroke(NamedTuple):
    name: str
    probability: float


@dataclass(frozen=True, slots=True)
class StrokeMatch:
    """One written stroke. ``reference`` lists the standard strokes it stands for: none if it is extra."""

    reference: tuple[int, ...]
    reversed: bool
    out_of_order: bool


@dataclass(frozen=True, eq=False)
class Explanation:
    ptype: Descriptors
    stroke_classes: tuple[ClassOfStroke, ...]
    tree_path: tuple[Step, ...]
    """Empty for a character that only the user has taught."""
    scores: dict[str, float]
    """From 0 to 1: each method's confidence in the character, and how closely the strokes correspond."""
    strokes: tuple[StrokeMatch, ...]
    """Empty where the standard strokes are not known; so is ``missing``."""
    missing: tuple[int, ...]


def _descriptors(sample: Sample, writer: Writer, char: int) -> Descriptors:
    dictionary, features = writer.dictionary, sample.descriptors
    rows = np.flatnonzero(dictionary.owners == char)
    row = rows[dictionary.likelihood(features, rows).argmax()]
    mean, sigma, curve = dictionary.mean[row], dictionary.sigma[row], ptype.spectrum(sample.normalised)[0][0]
    return Descriptors(
        tuple(ptype.TERMS.tolist()),
        features[ptype.AMPLITUDE].copy(),
        features[ptype.PHASE].copy(),
        mean[ptype.AMPLITUDE].copy(),
        sigma[ptype.AMPLITUDE].copy(),
        mean[ptype.PHASE].copy(),
        sigma[ptype.PHASE].copy(),
        np.column_stack((curve.real, curve.imag)),
    )


def _in_order(places: list[int]) -> set[int]:
    """The indices of a longest run, gaps allowed, that never goes back. The other strokes were moved."""
    chains: list[list[int]] = [[]]
    for index, place in enumerate(places):
        longest = max((chain for chain in chains if not chain or places[chain[-1]] <= place), key=len)
        chains.append([*longest, index])
    longest = max(chains, key=len)
    return set(longest)


def _differences(
    sample: Sample, writer: Writer, form: int
) -> tuple[tuple[StrokeMatch, ...], tuple[int, ...]]:
    pairs = match(sample.normalised, writer.paths, np.array([form]))
    ordered = _in_order(pairs.first.tolist())
    strokes = [StrokeMatch((), False, False)] * sample.count
    for pair, written in enumerate(pairs.written.tolist()):
        reference = tuple(range(pairs.first[pair], pairs.first[pair] + pairs.run[pair]))
        found = StrokeMatch(reference, bool(pairs.reversed[pair]), pair not in ordered)
        strokes[written : written + 1 + pairs.split[pair]] = [found] * (1 + pairs.split[pair])
    return tuple(strokes), tuple(np.flatnonzero(pairs.covered[0] == 0).tolist())


def explain(sample: Sample, writer: Writer, char: int, confidences: dict[str, float]) -> Explanation:
    known = forms()
    classes = tuple(
        ClassOfStroke(CLASSES[row.argmax()].name, float(row.max()))
        for row in tree().classify(sample.normalised)
    )
    by_network = writer.with_lessons(sample, sample.scores[:-1])
    cost = (
        match(sample.normalised, writer.paths, np.flatnonzero(writer.owners == char)).measures()[:, 0].min()
    )
    scores = confidences | {
        "network": float(softmax(by_network)[char]),
        "correspondence": math.exp(-cost / sample.count / POOR_COST),
    }
    descriptors = _descriptors(sample, writer, char)
    if char >= len(known.chars):
        return Explanation(descriptors, classes, (), scores, (), ())
    path = tree().path(sample.normalised, char)
    differences = _differences(sample, writer, known.standard[char]) if known.attested[char] else ((), ())
    return Explanation(descriptors, classes, path, scores, *differences)
