"""What the decision tree can ask about some strokes. Every answer is the probability of yes.

For n strokes the questions are numbered in this order: is there a stroke of each class; does the character
begin, or end, with each part; is stroke i of each class; is stroke i right of stroke j; is it below it.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.pen.drawings import TINY, Points
from kanjidesk.pen.ranking import sigmoid
from kanjidesk.pen.stroke_classes import CLASSES

PART_STROKES = 8  # the most that a part has
PART_DOUBT = 0.02  # in correlation
PLACE_DOUBT = 0.025  # in normalised units


@dataclass(frozen=True, slots=True)
class Step:
    """One question on a character's path: the branch it lies on, and how far the ink agrees."""

    kind: str
    """One of count, has, begins, ends, class, right and below."""
    strokes: tuple[int, ...]
    subject: str
    answer: bool
    probability: float


@dataclass(frozen=True, eq=False)
class Parts:
    """Common first and last parts, such as 言 and 刂, as the marks of their strokes."""

    names: Ints
    at_end: Ints
    sizes: Ints
    """Strokes in each part."""
    shapes: Floats
    """(x and y, 2 * PART_STROKES * 3, parts): each part at its place in ``ends``, with mean 0 and norm 1."""
    thresholds: Floats

    @staticmethod
    def ends(marks: Points) -> Floats:
        """For marks (drawings, strokes, 3): x and y of the first strokes, then of the last, backwards."""
        kept = min(marks.shape[1], PART_STROKES)
        both = np.zeros((len(marks), 2, PART_STROKES, 3), np.complex64)
        both[:, 0, :kept], both[:, 1, :kept] = marks[:, :kept], marks[:, ::-1][:, :kept]
        return np.array((both.real, both.imag)).reshape(2, len(marks), -1)

    @cached_property
    def masks(self) -> Floats:
        stroke = np.arange(2 * PART_STROKES).repeat(3)[:, None] - PART_STROKES * self.at_end
        inside: Floats = ((stroke >= 0) & (stroke < self.sizes)).astype(np.float32)
        return inside

    def likeness(self, marks: Points) -> Floats:
        """The correlation of each drawing with each part, whatever the part's place and proportions."""
        ends = self.ends(marks)
        spread = ends**2 @ self.masks - (ends @ self.masks) ** 2 / (3 * self.sizes)
        correlation = ends @ self.shapes / np.sqrt(np.abs(spread) + TINY)
        likeness: Floats = (correlation[0] + correlation[1]) / 2 * (self.sizes <= marks.shape[1])
        return likeness


def answers(marks: Points, classes: Floats, parts: Parts) -> Floats:
    """Every answer for d drawings of n strokes, from marks (d, n, 3) and classes (d, n, 11)."""
    centres = marks.sum(axis=2) / (3 * PLACE_DOUBT)
    apart = (centres[:, :, None] - centres[:, None]).reshape(len(marks), -1)
    present = (parts.likeness(marks) - parts.thresholds) / PART_DOUBT
    columns = classes.max(axis=1), sigmoid(present), classes.reshape(len(marks), -1)
    return np.hstack((*columns, sigmoid(apart.real), sigmoid(apart.imag)), dtype=np.float32)


def wording(question: int, count: int, parts: Parts) -> tuple[str, tuple[int, ...], str]:
    """The kind, strokes and subject of a question about this many strokes."""
    if question < len(CLASSES):
        return "has", (), CLASSES[question].name
    question -= len(CLASSES)
    if question < len(parts.names):
        return "ends" if parts.at_end[question] else "begins", (), chr(parts.names[question])
    question -= len(parts.names)
    if question < count * len(CLASSES):
        return "class", (question // len(CLASSES),), CLASSES[question % len(CLASSES)].name
    below, pair = divmod(question - count * len(CLASSES), count * count)
    return "below" if below else "right", divmod(pair, count), ""
