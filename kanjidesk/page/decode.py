"""Choosing the best path through a lattice, and each character's candidates along it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from operator import itemgetter

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import UNREADABLE
from kanjidesk.page.context import Context
from kanjidesk.page.lattice import Edge, Lattice, Span
from kanjidesk.page.network import DIRT, UPRIGHT_RUN, WRONG_CUT, network

CONTEXT_WEIGHT = 0.8
TEMPERATURE = 1.2
"""Softens the scores into probabilities that hold on fonts the network has not seen."""
_NO_CHARACTER = 0.995  # Ink this likely to be no character at all is unreadable.
_BEAM = 6
_TRIED = 7.0  # Candidates further than this, in log probability, behind the best do not enter the search.
_PER_CHARACTER = -0.5  # Context favours most real text, which would otherwise reward cutting it finer.

Allowed = Callable[[str], bool]


@dataclass(frozen=True, slots=True)
class Cell:
    """A stretch of a strip, the class chosen for it, and its candidates with the chosen one first."""

    start: int
    end: int
    label: int
    candidates: tuple[Candidate, ...]

    @property
    def text(self) -> str:
        return self.candidates[0].text

    @property
    def confidence(self) -> float:
        return self.candidates[0].confidence


def decode(
    lattice: Lattice, context: Context, before: str = "", allowed: Allowed | None = None
) -> list[Cell]:
    """The cells of a line, without its dirt. ``before`` is the text that leads up to it."""
    path = [(span, label) for span, label in _search(lattice, context, before[-2:], allowed) if label != DIRT]
    text = before[-2:].rjust(2) + "".join(_stand_in(label) for _, label in path)
    shares = [network().log_share[label] for _, label in path]
    cells = []
    for index, (span, label) in enumerate(path):
        around = (text[index : index + 2].strip(), text[index + 3 : index + 5], shares[index + 1 : index + 3])
        candidates = _candidates(lattice.edges[span], label, context, around, allowed)
        cells.append(Cell(lattice.start[span[0]], lattice.end[span[1] - 1], label, candidates))
    return cells


def _stand_in(label: int) -> str:
    """The character that a class counts as in the statistics."""
    return "1" if label == UPRIGHT_RUN else network().texts[label] or UNREADABLE


def _search(
    lattice: Lattice, context: Context, before: str, allowed: Allowed | None
) -> list[tuple[Span, int]]:
    shares = network().log_share
    # At each cut, the best way to have come by each pair of last characters: score, step, the way before.
    ways: list[dict[str, tuple[float, tuple[Span, int] | None, object]]] = [
        {} for _ in range(len(lattice.start) + 1)
    ]
    ways[0][before] = (0.0, None, None)
    at, beam = -1, []
    for span, edge in sorted(lattice.edges.items()):
        if span[0] != at:
            at = span[0]
            beam = sorted(ways[at].items(), key=lambda item: -item[1][0])[:_BEAM]
            beam = [item for item in beam if item[1][0] > beam[0][1][0] - _TRIED]
        floor = lattice.unexplained(span)
        options = [
            (label, log_chance)
            for label, log_chance in zip(edge.classes, edge.log_chance, strict=True)
            if log_chance > max(edge.log_chance[0] - _TRIED, floor)
            and (label == DIRT or not allowed or allowed(_stand_in(label)))
        ]
        arrivals = ways[span[1]]
        for label, log_chance in options or [(WRONG_CUT, floor)]:
            char = _stand_in(label)
            for last, way in beam:
                score = way[0] + log_chance
                if label not in (DIRT, WRONG_CUT):
                    score += CONTEXT_WEIGHT * context.evidence(last, char, shares[label]) + _PER_CHARACTER
                state = last if label == DIRT else last[-1:] + char
                if state not in arrivals or score > arrivals[state][0]:
                    arrivals[state] = (score, (span, label), way)
    path = []
    _, step, earlier = max(ways[-1].values(), key=itemgetter(0))
    while step:
        path.append(step)
        _, step, earlier = earlier  # type: ignore[misc]
    return path[::-1]


def _candidates(
    edge: Edge, chosen: int, context: Context, around: tuple[str, str, list[float]], allowed: Allowed | None
) -> tuple[Candidate, ...]:
    before, after, after_shares = around
    shares = network().log_share

    def support(label: int) -> float:
        text = before + _stand_in(label) + after
        places = enumerate([shares[label], *after_shares], len(before))
        return CONTEXT_WEIGHT * sum(
            context.evidence(text[max(i - 2, 0) : i], text[i], share) for i, share in places
        )

    # Context cannot lift a candidate that is far behind, so those are not worth looking up.
    rivals = [
        label
        for label, log_chance in zip(edge.classes, edge.log_chance, strict=True)
        if log_chance > edge.log_chance[0] - _TRIED
    ]
    supports = {label: support(label) for label in rivals} if len(rivals) > 1 else dict.fromkeys(rivals, 0.0)
    least = min(supports.values())
    odds: dict[str, float] = {}
    dirt = 0.0
    for label, log_chance in zip(edge.classes, edge.log_chance, strict=True):
        value = math.exp((log_chance + supports.get(label, least)) / TEMPERATURE)
        if label == DIRT:
            dirt = value
        elif not allowed or allowed(_stand_in(label)):
            odds[_stand_in(label)] = odds.get(_stand_in(label), 0.0) + value
    unlisted = max(1 - edge.wrong_cut - sum(map(math.exp, edge.log_chance)), 0.0)
    other = dirt + (edge.wrong_cut + unlisted) ** (1 / TEMPERATURE) * math.exp(
        (least + max(supports.values())) / 2 / TEMPERATURE
    )
    total = sum(odds.values()) + other + 1e-300
    ranked = sorted(odds.items(), key=lambda item: -item[1])
    if edge.wrong_cut > _NO_CHARACTER:
        chosen = WRONG_CUT
    first = _stand_in(chosen)
    top = 0.0 if chosen == WRONG_CUT else odds.get(first, 0.0) / total
    rest = (
        Candidate(text, min(value / total, top) if top else 0.0) for text, value in ranked if text != first
    )
    return (Candidate(first, top), *rest)
