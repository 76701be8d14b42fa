"""Runs of strokes, each judged by the pen as if it were one character."""

import math
from collections import OrderedDict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.pen import fusion
from kanjidesk.pen.context import DOTS, among_alikes
from kanjidesk.pen.forms import forms
from kanjidesk.pen.line.geometry import LEAST_SIZE, TURNED, Box
from kanjidesk.pen.methods import Verdict
from kanjidesk.pen.recognizer import Recognizer
from kanjidesk.pen.sample import Sample

KEPT = 4096  # pieces
OPTIONS = 12  # characters that a piece may be, before their look-alikes are added
# In nats.
WORTH_RESCORING = 3.5  # by which the best character leads "no character"
DOT_SHAPE = -3.0  # any single stroke may be a mark, if it is small enough
TAP_LEAD = 3.0  # over "no character", for ink that is too small for the network to judge
# As shares of the size of a run's other ink: a stroke this small and this far from it is a stray dot.
SPECK, STRAY_DISTANCE = 0.06, 0.6


class Stroke(NamedTuple):
    points: Floats
    box: Box

    @classmethod
    def of(cls, points: Floats) -> "Stroke":
        return cls(points, Box.of(points))


Run = tuple[Stroke, ...]


class Option(NamedTuple):
    char: str
    shape: float
    """Its log likelihood, the best being 0."""
    prior: float
    extra: float = 0.0
    missing: float = 0.0
    """Each falls from 0 as the piece has more strokes than any form of the character, or fewer."""


@dataclass(frozen=True, eq=False, slots=True)
class Piece:
    strokes: Run
    kept: tuple[int, ...]
    """The places in ``strokes`` of all but stray dots."""
    box: Box
    options: tuple[Option, ...]
    lead: float
    """By how many nats the network prefers the best character to none."""
    legible: float


def bounds(strokes: Iterable[Stroke]) -> Box:
    starts, tops, ends, bottoms = zip(*(stroke.box for stroke in strokes), strict=True)
    return Box(min(starts), min(tops), max(ends), max(bottoms))


class _Body(NamedTuple):
    """A run without its stray dots. The fields are those of ``Piece``."""

    strokes: Run
    kept: tuple[int, ...]
    box: Box

    @classmethod
    def of(cls, strokes: Run) -> "_Body":
        sizes = [stroke.box.size for stroke in strokes]
        least = SPECK * max(sizes)
        box = bounds(stroke for stroke, size in zip(strokes, sizes, strict=True) if size >= least)
        reach = STRAY_DISTANCE * box.size
        kept = tuple(n for n, s in enumerate(strokes) if sizes[n] >= least or s.box.distance(box) <= reach)
        return cls(strokes, kept, bounds(strokes[n] for n in kept))

    def points(self, turned: bool) -> list[Floats]:
        points = [self.strokes[n].points for n in self.kept]
        return [xy[:, 1::-1] * (1, -1) for xy in points] if turned else points


@cache
def _stroke_counts() -> dict[str, tuple[int, int]]:
    """The fewest and the most strokes among each character's forms."""
    known = forms()
    fewest, most = (
        f.reduceat(known.drawings.counts, known.standard).tolist() for f in (np.minimum, np.maximum)
    )
    return dict(zip(known.chars, zip(fewest, most, strict=True), strict=True))


def _miscount(char: str, strokes: int) -> tuple[float, float]:
    fewest, most = _stroke_counts().get(char, (strokes, strokes))
    return -math.log1p(max(strokes - most, 0)), -math.log1p(max(fewest - strokes, 0))


class Pieces:
    """Remembers its answers by the identity of the strokes' arrays, which it keeps alive."""

    def __init__(self, recognizer: Recognizer, method: str = "auto", charset: str = "all") -> None:
        self.recognizer, self.method, self.charset = recognizer, method, charset
        self._allowed = recognizer.allowed(charset)
        self._known: OrderedDict[tuple[int, ...], Piece] = OrderedDict()

    def get(self, runs: Sequence[Run], turned: bool = False) -> list[Piece]:
        """With ``turned``, as signs that a column turns."""
        keys = [(turned, *(id(stroke.points) for stroke in run)) for run in runs]
        new = {key: _Body.of(run) for key, run in zip(keys, runs, strict=True) if key not in self._known}
        shaped = [key for key, body in new.items() if body.box.size > LEAST_SIZE]
        samples = dict(zip(shaped, Sample.many(new[key].points(turned) for key in shaped), strict=True))
        for key, body in new.items():
            self._known[key] = self._judged(body, samples.get(key), turned)
        found = [self._known[key] for key in keys]
        while len(self._known) > KEPT:
            self._known.popitem(last=False)
        return found

    def _judged(self, body: _Body, sample: Sample | None, turned: bool) -> Piece:
        """Ink that is too small to have a shape has no sample."""
        engine, allowed, (strokes, kept, box) = self.recognizer, self._allowed, body
        if sample is None:
            verdict, lead = engine.tap(), TAP_LEAD
        else:
            first = fusion.glance(sample, engine.writer, allowed, engine.writer.log_prior)
            lead = first.over_junk
            if lead > WORTH_RESCORING and not turned:
                verdict = engine.judge(sample, self.method, allowed)
            else:
                verdict = Verdict(first.scores, engine.writer.log_prior, first.legible)
        chars, shape, _ = engine.short_list(verdict, allowed, OPTIONS)
        shape = among_alikes(chars, shape)
        shapes = dict(zip(chars, (shape - shape.max(initial=-np.inf)).tolist(), strict=True))
        if len(kept) == 1:
            index = engine.writer.index
            shapes |= {dot: max(shapes.get(dot, DOT_SHAPE), DOT_SHAPE) for dot in DOTS if allowed[index[dot]]}
        ranking = [
            char for char in sorted(shapes, key=lambda char: -shapes[char]) if char in TURNED or not turned
        ]
        priors = engine.writer.log_prior[[engine.writer.index[char] for char in ranking]].tolist()
        options = tuple(
            Option(char, shapes[char], prior, *_miscount(char, len(kept)))
            for char, prior in zip(ranking, priors, strict=True)
        )
        return Piece(strokes, kept, box, options, lead, verdict.legible)
