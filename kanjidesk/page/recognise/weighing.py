"""What the two readers together make of one cell, and how far each is trusted on its line."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from kanjidesk.core.charsets import UNREADABLE
from kanjidesk.page.recognise.lattice import Edge, Lattice, Span
from kanjidesk.page.recognise.network import DIRT, UPRIGHT_RUN, WRONG_CUT, network
from kanjidesk.page.recognise.opinion import Opinion, Verdict
from kanjidesk.page.recognise.pitch import Pitch

# Each pair is for a line that the reader in question can hardly read, and for one that it reads clearly.
_CLARITY = (0.55, 0.97)  # The glyph network's mean chance for its own readings.
_GLYPH_WEIGHT = (0.5, 1.0)
_GLYPH_FLOOR = (-6.0, -11.0)  # The log chance that a character is none that the network lists.
_OPEN = (12.0, 4.5)  # Log odds by which ink must put a reading behind for no context to bring it back.
_SURENESS = (0.6, 0.97)  # The line model's.
_LINE_WEIGHT = (0.7, 1.0)
_IN_A_COLUMN = 0.6  # Of its weight: it has seen few columns.

# Soften scores into probabilities. Two readers often err together, so their sum needs more softening.
_TEMPERATURE, _JOINT_TEMPERATURE = 1.35, 2.1
# Log odds beyond what is open within which a reading may still raise a doubt, by whether its line is clear.
_TRIED = {False: 3.0, True: 1.5}
_MOST_TRIED = 7  # Readings of a span.
_FAVOURED = 0.05  # A reading to which the line model gives this chance is tried beside those.
_PROPOSED = 2e-3  # The least chance at which the line model's character is tried.
_MISCUT = 0.02  # How often a cell that the network takes for a wrong cut is right all the same.
_DIRT = -2.5  # Losing a stop is worse than adding one, which a proofreader can see.
_DIRT_FOR_STOP = -5.0  # And dirt seldom falls just where a stop would stand.
_USUAL_SHARE = -7.5  # As far as the network is not trusted, every character counts as having had this share.
_GIVING_UP = -5.0  # For each em of 〓 beside the line model's readings, which the language has yet to weigh.
_UNKNOWN_SHARE = -12.0  # Stands in for the log share in training of a character that the network lacks.
_LONGEST_RUN, _TURNED_RUN = 3, -3.0  # Digits across a column, which the line model sees on their side.
_BEYOND_DOUBT = math.log(0.98)  # A cell that reads this well is not tried as unreadable.

Allowed = Callable[[str], bool]


class Trust(NamedTuple):
    """The weights of the two readers' log chances, and this line's _GLYPH_FLOOR, _OPEN and _TRIED."""

    glyph: float
    line: float
    floor: float
    open: float
    tried: float
    temperature: float

    @classmethod
    def of(cls, clarity: float, opinion: Opinion | None = None, vertical: bool = False) -> "Trust":
        glyph, floor, open_ = (
            _graded(clarity, _CLARITY, ends) for ends in (_GLYPH_WEIGHT, _GLYPH_FLOOR, _OPEN)
        )
        if not opinion:
            return cls(1.0, 0.0, floor, open_, open_ + _TRIED[clarity > _CLARITY[1]], _TEMPERATURE)
        line = _graded(opinion.sureness, _SURENESS, _LINE_WEIGHT) * (_IN_A_COLUMN if vertical else 1)
        return cls(glyph, line, floor, open_, open_ + _TRIED[False], _JOINT_TEMPERATURE)


def _graded(value: float, limits: tuple[float, float], ends: tuple[float, float]) -> float:
    """What lies between the ends as the value does between the limits."""
    share = min(max((value - limits[0]) / (limits[1] - limits[0]), 0.0), 1.0)
    return (1 - share) * ends[0] + share * ends[1]


Reading = tuple[float, float, float, str, int]
"""The weighted log chance by both readers, by the glyph network and by the line model; the text and class."""


@dataclass(slots=True)
class Option:
    """A reading that goes into the search, with both readers' weighted log chance. Dirt has no text."""

    text: str
    label: int
    ink: float
    is_text: bool = False
    log_share: float = 0.0
    is_open: bool = True
    """Whether the ink leaves it open, so that context may choose it."""
    seen: float = 0.0
    """The line model's own chance for it."""


Choices = tuple[Sequence[Option], tuple[Reading, ...]]
"""The readings of a span that are worth trying, and all that are worth listing, best first."""


def options(
    lattice: Lattice, span: Span, trust: Trust, pitch: Pitch, verdict: Verdict | None, allowed: Allowed | None
) -> Choices:
    edge = lattice.edges[span]
    tried, listed = ((), ()) if verdict or allowed else _by_shape(edge, trust)
    # Size and place only ever lower a reading, so they matter only if one that is tried has them judged.
    if not tried or not pitch.judged.isdisjoint([option.label for option in tried]):
        readings = _by_both(lattice, span, trust, verdict) if verdict else _by_network(edge, trust)
        if allowed:
            readings = [reading for reading in readings if allowed(reading[3])]
        for rank, (ink, glyph, line, text, label) in enumerate(readings):
            if label in pitch.judged and (fit := pitch.fit(text, span)):
                readings[rank] = (ink + fit, glyph + fit, line, text, label)
        tried, listed = _choices(sorted(readings, key=itemgetter(0), reverse=True), edge, trust, verdict)
    if verdict or not tried or edge.log_chance[0] < _BEYOND_DOUBT or DIRT in edge.classes:
        tried = [*tried, _no_character(lattice, span, trust, verdict)]
    return tried, listed


@lru_cache(1 << 10)  # A page's repeated shapes share one edge.
def _by_shape(edge: Edge, trust: Trust) -> Choices:
    return _choices(_by_network(edge, trust), edge, trust, None)


def _choices(listed: list[Reading], edge: Edge, trust: Trust, verdict: Verdict | None) -> Choices:
    tried, least, net = [], listed[0][0] - trust.tried if listed else 0.0, network()
    best_line = math.log(max(verdict.chances.values(), default=1.0) + 1e-300) if verdict else 0.0
    for rank, (ink, _, line, text, label) in enumerate(listed):
        if ink <= least:
            break
        is_open = edge.is_vague or edge.log_chance_of(label) > edge.log_chance[0] - trust.open
        seen = 0.0
        if verdict:
            is_open, seen = is_open or line / trust.line > best_line - trust.open, math.exp(line / trust.line)
        if rank < _MOST_TRIED or seen > _FAVOURED:
            share = net.log_share[label] if label != WRONG_CUT else _UNKNOWN_SHARE
            share = trust.glyph * share + (1 - trust.glyph) * _USUAL_SHARE
            tried.append(Option(text, label, ink, text != UNREADABLE, share, is_open, seen))
    return tried, tuple(listed)


def _by_network(edge: Edge, trust: Trust) -> list[Reading]:
    names, weight = network().stand_ins, trust.glyph
    pairs = zip(edge.classes, edge.log_chance, strict=True)
    return [(weight * at, weight * at, 0.0, names[label], label) for label, at in pairs if label != DIRT]


def _by_both(lattice: Lattice, span: Span, trust: Trust, verdict: Verdict) -> list[Reading]:
    edge, net = lattice.edges[span], network()
    named = [
        (net.stand_ins[label], label, math.exp(log_chance))
        for label, log_chance in zip(edge.classes, edge.log_chance, strict=True)
        if label != DIRT
    ]
    known = {text for text, _, _ in named}
    labels = net.lying_labels if edge.classes[0] >= net.first_sideways else net.labels
    named += [
        (text, labels.get(text) or net.labels.get(text, WRONG_CUT), 0.0)
        for text, chance in verdict.chances.items()
        if chance > _PROPOSED and text not in known
    ]
    # Ink that the network cannot read costs by its length, or joining such cells would seem a gain.
    floor = (math.exp(trust.floor) * (1 - edge.wrong_cut + _MISCUT)) ** lattice.ems(span)
    readings = []
    for text, label, chance in named:
        line = verdict.log_chance(text, lattice.strip.vertical, net.is_hentaigana(label))
        if label == UPRIGHT_RUN and len(verdict.spelt) <= _LONGEST_RUN:
            line = max(line, _TURNED_RUN)
        glyph, line = trust.glyph * math.log(chance + floor), trust.line * line
        readings.append((glyph + line, glyph, line, text, label))
    return readings


def _no_character(lattice: Lattice, span: Span, trust: Trust, verdict: Verdict | None) -> Option:
    """A span as white, as dirt, or as ink that cannot be read."""
    edge = lattice.edges[span]
    nothing = trust.line * math.log(verdict.nothing + 1e-300) if verdict else 0.0
    if lattice.is_blank(span):
        return Option("", DIRT, nothing)
    if DIRT in edge.classes or lattice.is_speck(span):
        dirt = max(edge.log_chance_of(DIRT), lattice.unexplained(span))
        dirt += _DIRT_FOR_STOP if lattice.is_placed_as_stop(span) else _DIRT
        return Option("", DIRT, trust.glyph * dirt + nothing)
    line = (
        trust.line * verdict.log_chance(UNREADABLE, False) + _GIVING_UP * lattice.ems(span) if verdict else 0
    )
    return Option(UNREADABLE, WRONG_CUT, trust.glyph * lattice.unexplained(span) + line)
