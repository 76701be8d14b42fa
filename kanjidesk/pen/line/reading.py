"""What a line says: its characters with their strokes and candidates, and other readings of the whole."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from kanjidesk.core.candidate import Candidate
from kanjidesk.pen.line.geometry import metrics
from kanjidesk.pen.line.search import Step
from kanjidesk.pen.line.weighing import Evidence, Features, evidence, features, language

FOLLOWING = 2  # characters after one that have a say in its candidates
RIVALS = 2  # of each character, that make other readings of the whole


@dataclass(frozen=True, slots=True)
class LineChar:
    """One character of a line. ``strokes`` are indices into the ink; a space between words has none."""

    text: str
    confidence: float
    strokes: tuple[int, ...]
    candidates: tuple[Candidate, ...]
    _evidence: tuple[Evidence, ...] = field(default=(), repr=False, compare=False)
    """What counted for each candidate. The sums differ as the logs of the confidences do."""


@dataclass(frozen=True, slots=True)
class LineReading:
    """``candidates`` are readings of the whole, this one first."""

    text: str = ""
    confidence: float = 0.0
    candidates: tuple[Candidate, ...] = ()
    chars: tuple[LineChar, ...] = ()
    _groups: tuple[tuple[tuple[str, tuple[int, ...]], ...], ...] = field(
        default=(), repr=False, compare=False
    )
    """Each candidate's characters with their strokes."""
    _em: float | None = field(default=None, repr=False, compare=False)


@lru_cache(1 << 9)
def _alternatives(
    step: Step, following: tuple[tuple[str, float], ...], by: Features
) -> list[tuple[str, float, Evidence]]:
    """Every character that a step's piece may be, with its odds against the step's own, which comes first."""
    assert step.before and step.piece and step.option
    course, context = step.before.course, step.before.context + " " * step.spaced
    found = []
    for option in dict.fromkeys((step.option, *step.piece.options)):
        fit, _ = course.then(step.piece.box.in_line(course.vertical), metrics(option.char, course.vertical))
        terms, text, said = features(step.piece, option, fit, context), context + option.char, 0.0
        for char, prior in following:
            said += language(text, char, prior)
            text += char
        found.append((option.char, evidence(terms._replace(language=terms.language + said), by)))
    own = sum(found[0][1])
    # The search preferred its own choice. If a rival leads here, it must have spoilt the fit of what follows.
    found = [(char, each._replace(place=each.place - max(sum(each) - own, 0))) for char, each in found]
    odds = [(char, min(math.exp(sum(counted) - own), 1), counted) for char, counted in found]
    return sorted(odds, key=lambda each: -each[1])


def whole_readings(beam: list[Step]) -> list[tuple[float, list[Step]]]:
    """The readings that the search kept, and those that it merged into the best, each with its log odds."""
    best = beam[0]
    chars = best.chars()
    found = [(step.score - best.score, step.chars()) for step in beam]
    for number, step in enumerate(chars):
        found += [
            (rival.score - step.score, rival.chars() + chars[number + 1 :]) for rival in step.rivals[:RIVALS]
        ]
    return sorted(found, key=lambda each: -each[0])


def reading(beam: list[Step], order: Sequence[int], by: Features, top: int) -> LineReading:
    """``order`` gives each stroke's index in the ink."""

    def grouped(step: Step) -> list[tuple[str, tuple[int, ...]]]:
        assert step.piece and step.option
        strokes = tuple(sorted(order[step.start + n] for n in step.piece.kept))
        return [(" ", ())] * step.spaced + [(step.option.char, strokes)]

    wholes = whole_readings(beam)[: 2 * top]
    known = {step: grouped(step) for step in {step for _, steps in wholes for step in steps}}
    steps = wholes[0][1]
    readings: dict[tuple[tuple[str, tuple[int, ...]], ...], float] = {}
    for score, chain in wholes:
        readings.setdefault(tuple(pair for step in chain for pair in known[step]), math.exp(score))
    own = next(iter(readings))
    cuts = [({strokes for _, strokes in groups}, odds) for groups, odds in readings.items()]
    total = sum(readings.values())

    chars: list[LineChar] = []
    legible = 1.0
    for number, step in enumerate(steps):
        assert step.piece
        after = tuple((s.option.char, s.option.prior) for s in steps[number + 1 :][:FOLLOWING] if s.option)
        listed, strokes = _alternatives(step, after, by)[:top], known[step][-1][1]
        share = sum(odds for groups, odds in cuts if strokes in groups) / total
        share *= step.piece.legible / sum(odds for _, odds, _ in listed)
        candidates = tuple(Candidate(char, odds * share) for char, odds, _ in listed)
        chars += [LineChar(" ", 1.0, (), (Candidate(" ", 1.0),))] * step.spaced
        for char, odds, _ in listed[1 : 1 + RIVALS]:
            readings.setdefault((*own[: len(chars)], (char, strokes), *own[len(chars) + 1 :]), odds)
        counted = tuple(each for _, _, each in listed)
        chars.append(LineChar(candidates[0].text, candidates[0].confidence, strokes, candidates, counted))
        legible *= step.piece.legible

    texts: dict[str, tuple[float, tuple[tuple[str, tuple[int, ...]], ...]]] = {}
    for groups, odds in sorted(readings.items(), key=lambda item: -item[1]):
        texts.setdefault("".join(char for char, _ in groups), (odds, groups))
    share = legible / sum(odds for odds, _ in texts.values())
    others = tuple(Candidate(text, odds * share) for text, (odds, _) in texts.items())[:top]
    grouping = tuple(groups for _, groups in texts.values())[:top]
    return LineReading(
        others[0].text, others[0].confidence, others, tuple(chars), grouping, beam[0].course.em
    )


def shortened(found: LineReading, top: int) -> LineReading:
    """With at most this many candidates for the whole, and for each character."""
    chars = tuple(replace(c, candidates=c.candidates[:top], _evidence=c._evidence[:top]) for c in found.chars)
    return replace(found, candidates=found.candidates[:top], chars=chars, _groups=found._groups[:top])
