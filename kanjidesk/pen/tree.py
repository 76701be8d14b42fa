"""The stroke-class decision tree (Terai and Nakata, "On-line real-time recognition of kanji", 1973).

Each stroke gets one of 11 classes. The stroke count and the presence of four classes give a coarse group,
whose tree asks about the classes, their sequence, relative positions and parts. A doubtful answer sends the
ink down both branches. The leaves it reaches are ranked by their path and by their whole stroke sequence.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from kanjidesk.core.arrays import Floats, Ints, Mask
from kanjidesk.core.resources import load_arrays
from kanjidesk.pen.drawings import Drawings, Points
from kanjidesk.pen.forms import forms
from kanjidesk.pen.ranking import best
from kanjidesk.pen.stroke_classes import classify
from kanjidesk.pen.tree_questions import Parts, Step, answers, wording

RESOURCE = "pen-tree"
VERSION = 2
MISREAD = 0.04  # no answer is surer than this
LEAVES_KEPT = 60  # by their path, to be ranked by their strokes
PLACE_SIGMA = 0.09  # of a stroke's marks, in normalised units
PLACE_WEIGHT = 1.5  # the exponent of a place's membership
CORNER_REACH = 3  # points on each side of a corner
RECOUNT_COST = 4.0  # log probability of a wrong stroke count
# The count that best explains the ink would otherwise be the lowest, which has the fewest strokes to doubt.
STROKE_CREDIT = 1.5


@dataclass(frozen=True, eq=False)
class Tree:
    hidden: Floats
    output: Floats
    """The stroke classifier."""
    parts: Parts
    paths: Ints
    """For each form, its questions from the root: 2 × question + answer, padded with -1."""
    classes: Ints
    """The usual class of every stroke of every form."""
    confusion: Floats
    """[class, usual class]: how often a stroke is read as each class, relative to the most often."""

    def classify(self, normalised: Drawings) -> Floats:
        return classify(normalised, self.hidden, self.output)

    def _branches(self, marks: Points, classes: Floats) -> Floats:
        """The log probability of each entry of ``paths``."""
        yes = answers(marks[None], classes[None], self.parts)[0] * (1 - 2 * MISREAD) + MISREAD
        both = np.ones(2 * len(yes) + 1, np.float32)
        both[:-1:2], both[1::2] = 1 - yes, yes
        return np.log(both)

    def _sequence(self, marks: Points, classes: Floats, leaves: Ints) -> Floats:
        """How well every stroke's class and place agree with each leaf."""
        known, order = forms(), np.arange(len(marks))
        strokes = known.drawings.first_strokes[leaves, None] + order
        agreement = np.log(classes @ self.confusion + MISREAD)[order, self.classes[strokes]]
        away = np.abs(known.marks[strokes] - marks).sum(axis=2) / (3 * PLACE_SIGMA)
        total: Floats = (agreement - PLACE_WEIGHT * np.log1p(away**2) + STROKE_CREDIT).sum(axis=1)
        return total

    def evidence(self, normalised: Drawings, leaves: Ints) -> Floats:
        """The score of each of these forms, which must have as many strokes as the drawing."""
        marks, classes = normalised.sampled(3), self.classify(normalised)
        path: Floats = self._branches(marks, classes)[self.paths[leaves]].sum(axis=1)
        return path + self._sequence(marks, classes, leaves)

    def search(self, normalised: Drawings, allowed: Mask, *, recount: bool = True) -> tuple[Ints, Floats]:
        """The characters at the likeliest leaves, once for each leaf, with their scores."""
        known = forms()
        readings = _recounted(normalised) if recount else normalised
        every_mark, every_class = readings.sampled(3), self.classify(readings)
        chars: list[Ints] = [np.empty(0, np.intp)]
        scores: list[Floats] = [np.empty(0)]
        for first, count in zip(readings.first_strokes, readings.counts, strict=True):
            leaves = np.flatnonzero(known.drawings.counts == count)
            leaves = leaves[allowed[known.owners[leaves]]]
            if len(leaves):
                marks, classes = every_mark[first : first + count], every_class[first : first + count]
                path = self._branches(marks, classes)[self.paths[leaves]].sum(axis=1)
                kept = best(path, LEAVES_KEPT)
                chars.append(known.owners[leaves[kept]])
                cost = RECOUNT_COST * (first > 0)
                scores.append(path[kept] + self._sequence(marks, classes, leaves[kept]) - cost)
        return np.concatenate(chars), np.concatenate(scores)

    def path(self, normalised: Drawings, char: int) -> tuple[Step, ...]:
        """The questions that lead to the character's likeliest form; only the first if the count is wrong."""
        known = forms()
        leaves = known.of(np.array([char]))
        count, usual = int(normalised.counts[0]), known.drawings.counts[leaves]
        if count not in usual:
            return (Step("count", (), str(usual[0]), True, 0.0),)
        leaves = leaves[usual == count]
        entries = self.paths[leaves[self.evidence(normalised, leaves).argmax()]]
        chance = np.exp(self._branches(normalised.sampled(3), self.classify(normalised)))
        steps = (
            Step(*wording(entry // 2, count, self.parts), bool(entry % 2), float(chance[entry]))
            for entry in entries[entries >= 0].tolist()
        )
        return Step("count", (), str(count), True, 1.0), *steps


def _recounted(ink: Drawings) -> Drawings:
    """The ink as written, with its shortest pen lift drawn, and broken at either sharpest corner."""
    sizes = [ink.sizes]
    if len(ink.sizes) > 1:
        lift = np.abs(ink.points[ink.firsts[1:]] - ink.points[ink.lasts[:-1]]).argmin()
        sizes.append(np.add.reduceat(ink.sizes, np.delete(np.arange(len(ink.sizes)), lift + 1)))
    reach = CORNER_REACH
    turn = np.abs(np.roll(ink.points, reach) + np.roll(ink.points, -reach) - 2 * ink.points)
    index = np.arange(len(turn))
    turn[(index < ink.firsts.repeat(ink.sizes) + reach) | (index > ink.lasts.repeat(ink.sizes) - reach)] = 0
    for _ in range(2):
        corner = turn.argmax()
        if turn[corner] > 0:
            sizes.append(np.diff(np.sort(np.append(ink.firsts, corner)), append=len(turn)))
            turn[np.abs(index - corner) <= reach] = 0
    return Drawings(np.tile(ink.points, len(sizes)), np.concatenate(sizes), np.array([len(s) for s in sizes]))


@cache
def tree() -> Tree:
    arrays = load_arrays(RESOURCE, VERSION)
    parts = Parts(*(arrays.pop(name) for name in ("names", "at_end", "sizes", "shapes", "thresholds")))
    return Tree(parts=parts, **arrays)
