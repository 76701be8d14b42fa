"""The ways across a line's spans that the ink of both readers leaves worth a search.

A *junction* is a cut together with the number of the line model's sightings that lie behind it.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from kanjidesk.page.recognise.lattice import Lattice, Span
from kanjidesk.page.recognise.opinion import Opinion
from kanjidesk.page.recognise.pitch import Pitch
from kanjidesk.page.recognise.weighing import Allowed, Option, Reading, Trust, options

# Log odds by which the best path through a reading may lie behind the best of all: by a rough first
# estimate, and then by both readers' scores.
_ROUGHLY_WITHIN, _WITHIN = 13.0, 9.0
_TEXT_GAIN = 1.0  # What context adds to a character, on average.

Junction = tuple[int, int]


class Crossing(NamedTuple):
    """``tried`` go into the search; ``listed`` are all the readings, best first."""

    source: Junction
    target: Junction
    tried: Sequence[Option]
    listed: tuple[Reading, ...]

    @property
    def span(self) -> Span:
        return self.source[0], self.target[0]


def crossings(
    lattice: Lattice, trust: Trust, pitch: Pitch, opinion: Opinion | None, allowed: Allowed | None
) -> list[Crossing]:
    """In the order of the junctions that they leave."""
    if opinion:
        links = _links(lattice, opinion, trust)
    else:
        links = [((first, 0), (last, 0), edge.score) for (first, last), edge in sorted(lattice.edges.items())]
    found = []
    for (source, target, _), slack in zip(links, _slack(links), strict=True):
        if slack < _ROUGHLY_WITHIN:
            span = source[0], target[0]
            start, end = lattice.start[span[0]], lattice.end[span[1] - 1]
            verdict = None
            if opinion and (target[1] > source[1] or opinion.covers((start + end) / 2)):
                verdict = opinion.verdict(source[1], target[1], start, end)
            found.append(Crossing(source, target, *options(lattice, span, trust, pitch, verdict, allowed)))
    scores = [[option.ink + _TEXT_GAIN * option.is_text for option in each.tried] for each in found]
    slacks = _slack([(each.source, each.target, max(own)) for each, own in zip(found, scores, strict=True)])
    kept = []
    for crossing, own, slack in zip(found, scores, slacks, strict=True):
        least = max(own) + slack - _WITHIN
        if min(own) > least:
            kept.append(crossing)
        elif tried := [option for option, score in zip(crossing.tried, own, strict=True) if score > least]:
            kept.append(crossing._replace(tried=tried))
    return kept


def _links(lattice: Lattice, opinion: Opinion, trust: Trust) -> list[tuple[Junction, Junction, float]]:
    """Each span with each share of the sightings that may fall to it, and a rough score."""
    count, total = len(lattice.start), len(opinion.sightings)
    inner = (opinion.passed(end, start) for end, start in zip(lattice.end, lattice.start[1:], strict=False))
    passed = [range(1), *inner, range(total, total + 1)] if count else []
    links = []
    for span, edge in lattice.edges.items():
        glyph = trust.glyph * max(edge.score, trust.floor * lattice.ems(span))
        links += [
            ((span[0], first), (span[1], last), glyph + trust.line * opinion.at_best(first, last))
            for first in passed[span[0]]
            for last in passed[span[1]]
            if first <= last
        ]
    return sorted(links)


def _slack(links: Sequence[tuple[Junction, Junction, float]]) -> list[float]:
    """By how much the best path through each link is worse than the best of all."""
    if all(link[1] == following[0] for link, following in pairwise(links)):  # There is only one path.
        return [0.0] * len(links)
    behind: dict[Junction, float] = defaultdict(lambda: -math.inf, {(0, 0): 0.0})
    for source, target, score in links:
        behind[target] = max(behind[target], behind[source] + score)
    end = max(behind)
    ahead: dict[Junction, float] = defaultdict(lambda: -math.inf, {end: 0.0})
    for source, target, score in reversed(links):
        ahead[source] = max(ahead[source], score + ahead[target])
    return [behind[end] - behind[source] - score - ahead[target] for source, target, score in links]
