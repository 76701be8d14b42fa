"""From a search to cells: each character on the best path, with its candidates and what spoke for them."""

import math
from collections import defaultdict
from functools import lru_cache
from itertools import pairwise
from operator import itemgetter
from statistics import median
from typing import NamedTuple

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import UNREADABLE
from kanjidesk.page.model import GLYPH_EM, GLYPH_SIZE
from kanjidesk.page.recognise.evidence import Evidence
from kanjidesk.page.recognise.lattice import Lattice, Span
from kanjidesk.page.recognise.network import DIRT
from kanjidesk.page.recognise.search import Search, Step
from kanjidesk.page.recognise.weighing import Reading

_CANDIDATES = 9
_SAME_CELL = 0.6  # The overlap, over their union, at which another span's reading is a candidate too.
_FAINTLY_SEEN = 0.15  # Below this chance that there is a character, confidence falls in proportion.
_HOPELESS = 0.03  # A reading with less confidence is given as 〓.
_NEGLIGIBLE = 1e-7
_STEPS = 1e10  # From no chance to certainty. Anything finer is the search's rounding.
_UNTRIED = math.log(3e-3)  # The most that a reading passed over by the search has, beside the chosen one.
# In strip pixels: no line starts further in, and no stop lies so far from its sentence.
_DEEPEST_INDENT, _FAR = 8 * GLYPH_EM, 1.5 * GLYPH_EM
# A rule of squared paper, in strip pixels: its breadth and length, and the least pitch of the squares.
_SLIVER, _ACROSS, _SPACED = 0.35 * GLYPH_EM, GLYPH_SIZE - 1, 1.25 * GLYPH_EM
_OFF_PITCH, _FEWEST = 0.75, 3  # The share of that within which it has a character; characters that show it.
_TYPED = 0.25  # In a row with a larger share of them, they were typed, as in 日 | 月 | 火.
_BARS = "―─|"  # What a rule is read as.
_DOTS = "、,.'`‘’゛゜´¨ヽ丶〓"  # What a speck is read as.


class Cell(NamedTuple):
    """A stretch of a strip, the class chosen for it, and its candidates with the chosen one first.

    ``by_ink`` is the glyph network's own chance for that one or its twins. ``low`` and ``high`` bound its ink
    across.
    """

    start: int
    end: int
    low: int
    high: int
    label: int
    candidates: tuple[Candidate, ...]
    evidence: Evidence
    by_ink: float

    @property
    def text(self) -> str:
        return self.candidates[0].text

    @property
    def confidence(self) -> float:
        return self.candidates[0].confidence

    def scaled(self, factor: float) -> "Cell":
        if factor == 1:
            return self
        return self._replace(
            candidates=tuple(Candidate(c.text, c.confidence * factor) for c in self.candidates)
        )


def cells_of(lattice: Lattice, search: Search, with_strays: bool = False) -> list[Cell]:
    """The characters of a line, without its dirt. Dirt that may be a character puts a neighbour in doubt."""
    chances: dict[Span, dict[str, float]] = defaultdict(dict)
    for step in search.steps:
        if step.chance > _NEGLIGIBLE:
            readings = chances[step.span]
            readings[step.option.text] = readings.get(step.option.text, 0.0) + step.chance
    others: dict[int, list[Span]] = defaultdict(list)  # The spans over each piece that are off the path.
    for span in sorted(chances.keys() - {step.span for step in search.path}):
        for piece in range(*span):
            others[piece].append(span)
    cells: list[Cell] = []
    owed = 1.0
    for step in search.path:
        if step.option.label == DIRT:
            sure = min(sum(chances[span].get("", 0.0) for span in (step.span, *others[step.span[0]])), 1.0)
            if cells:
                cells[-1] = cells[-1].scaled(sure)
            else:
                owed *= sure
        elif with_strays or not _is_stray(lattice, step):
            pieces = range(*step.span) if others else ()
            rivals = {span: chances[span] for piece in pieces for span in others.get(piece, ())}
            cell = _cell(lattice, step, chances[step.span], rivals, search.temperature)
            cells.append(cell if cells else cell.scaled(owed))
    return _without_rungs(cells, lattice.strip.vertical)


def _without_rungs(cells: list[Cell], vertical: bool) -> list[Cell]:
    """Without the rules of squared paper that were left in: slivers across the line, off its pitch."""
    slivers = [
        cell.end - cell.start < _SLIVER and (cell.high - cell.low >= _ACROSS or cell.text in _BARS)
        for cell in cells
    ]
    if not any(slivers) or (not vertical and sum(slivers) > _TYPED * len(cells)):
        return cells
    middles = [
        (cell.start + cell.end) / 2 for cell, is_sliver in zip(cells, slivers, strict=True) if not is_sliver
    ]
    if len(middles) < _FEWEST or (pitch := median(b - a for a, b in pairwise(middles))) < _SPACED:
        return cells
    return [
        cell
        for cell, is_sliver in zip(cells, slivers, strict=True)
        if not is_sliver
        or min(abs((cell.start + cell.end) / 2 - middle) for middle in middles) > _OFF_PITCH * pitch
    ]


def _is_stray(lattice: Lattice, step: Step) -> bool:
    """Whether this is a speck too far from any character to be a stop or a bullet."""
    text = step.option.text
    if text not in _DOTS + "。・" or lattice.length(step.span) > GLYPH_EM / 2:
        return False
    far_before, far_after = (white > _FAR for white in lattice.white_around(step.span))
    if (
        step.span[0] == 0 and lattice.start[0] < _DEEPEST_INDENT
    ):  # A stop may have run over from a line above.
        return text in _DOTS and (text != "、" or far_after) and lattice.is_speck(step.span)
    return far_before and (far_after or text in _DOTS) and lattice.is_speck(step.span)


def _cell(
    lattice: Lattice,
    step: Step,
    own: dict[str, float],
    rivals: dict[Span, dict[str, float]],
    temperature: float,
) -> Cell:
    """``own`` are the chances of the span's readings, and ``rivals`` those of the spans that overlap it."""
    start, end = lattice.start[step.span[0]], lattice.end[step.span[1] - 1]
    chosen = step.option
    odds = {text: chance for text, chance in own.items() if text and text != UNREADABLE}
    odds[chosen.text] = own.get(chosen.text, _NEGLIGIBLE)
    for span, readings in rivals.items():
        low, high = lattice.start[span[0]], lattice.end[span[1] - 1]
        is_same = min(high, end) - max(low, start) >= _SAME_CELL * (max(high, end) - min(low, start))
        for other, chance in readings.items():
            if other == chosen.text or (is_same and other and other != UNREADABLE):
                odds[other] = odds.get(other, 0.0) + chance
    edge = lattice.edges[step.span]
    seen = max(1 - edge.wrong_cut, chosen.seen, _NEGLIGIBLE)
    shares = tuple([(text, round(chance * _STEPS) / _STEPS) for text, chance in odds.items()])
    candidates = _candidates(
        shares, chosen.text, chosen.ink, step.rivals, temperature, min(seen, _FAINTLY_SEEN)
    )
    evidence = Evidence(candidates, step.rivals, temperature)
    by_ink = edge.sureness if chosen.label == edge.classes[0] else edge.chance_of_shape(chosen.label)
    return Cell(start, end, *lattice.extent(step.span), chosen.label, candidates, evidence, by_ink)


@lru_cache(1 << 10)  # A page's repeated shapes have the same ones.
def _candidates(
    shares: tuple[tuple[str, float], ...],
    chosen: str,
    chosen_ink: float,
    readings: tuple[Reading, ...],
    temperature: float,
    seen: float,
) -> tuple[Candidate, ...]:
    """``shares`` are the search's chances, and ``seen`` is that of there being any character."""
    odds = dict(shares)
    top = min(odds[chosen], 1.0)
    for ink, _, _, text, _ in readings:
        if text not in odds and text != UNREADABLE:  # Too far behind to have been tried.
            odds[text] = top * math.exp(min((ink - chosen_ink) / temperature, _UNTRIED))
    # The search only compares readings. Where neither reader sees a character at all, the best is a guess.
    total = max(sum(odds.values()), 1.0) * _FAINTLY_SEEN / seen
    if chosen != UNREADABLE and odds[chosen] / total > _HOPELESS:
        first = Candidate(chosen, odds.pop(chosen) / total)
    else:
        first = Candidate(UNREADABLE, 0.0)
        odds.pop(UNREADABLE, None)
    most, ranked = first.confidence, sorted(odds.items(), key=itemgetter(1), reverse=True)[: _CANDIDATES - 1]
    return (first, *[Candidate(text, min(each / total, most)) for text, each in ranked])
