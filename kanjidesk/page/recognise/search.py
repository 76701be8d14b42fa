"""One search over a line's cuts, both readers' characters and the language.

It keeps the graph of all the ways that it has tried. The best way is the reading, and the share of all ways
that pass through a step is that step's probability.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import groupby

from kanjidesk.core.charsets import SMALL_KANA, UNREADABLE
from kanjidesk.language.statistics import CONTEXT, HIRAGANA, KANJI, KATAKANA, script
from kanjidesk.page.model import GLYPH_EM
from kanjidesk.page.recognise.context import LANGUAGE_WEIGHT, Context
from kanjidesk.page.recognise.crossings import Crossing, Junction, crossings
from kanjidesk.page.recognise.lattice import Lattice, Span
from kanjidesk.page.recognise.network import network
from kanjidesk.page.recognise.opinion import Opinion
from kanjidesk.page.recognise.pitch import Pitch
from kanjidesk.page.recognise.weighing import Allowed, Option, Reading, Trust

_BEAM = 6  # Ways that go on from each junction.
_WITHIN = 9.0  # Log odds by which they may lie behind the best.
_MOST_GAIN = 3.0  # Context seldom adds more to a step, so one that would need it is not looked up.
_PER_CHARACTER = -0.7  # Context favours most real text, which would otherwise reward cutting it finer.
_TURNING = -3.0  # For starting a word on its side in a column, where 1 and l look like a stroke of 二.
_LYING_BAR = -2.5  # And for each of those.
_CLOSED = -30.0  # Keeps a reading that the ink rules out from being chosen, though it may raise a doubt.
_FRESH_START = math.log(0.5)  # The text after a line break or a wide gap may not follow on.
_ODD_END = -7.0  # The least log chance that a word ends at a gap, which may be only a narrow letter's.
_WORD_GAP = 9  # Pixels of white that part two Latin words.


class _Way:
    """The paths that reach a junction with the same last characters."""

    __slots__ = ("ahead", "behind", "best", "lying", "middle", "step", "text")

    def __init__(self, text: str) -> None:
        self.text = text
        self.best = self.behind = self.ahead = -math.inf
        """The best path's score, and the logs of the summed odds of all paths before and after."""
        self.step: Step | None = None
        self.middle = -math.inf  # Of the last full-sized character.
        self.lying = False


@dataclass(slots=True)
class Step:
    """One reading of one span. ``rivals`` are the readings of that span, tried or not."""

    span: Span
    option: Option
    rivals: tuple[Reading, ...]
    source: _Way
    target: _Way
    weight: float
    chance: float = 0.0


def _add(a: float, b: float) -> float:
    """The log of the sum of two odds that are given as logs."""
    if a < b:
        a, b = b, a
    return a + math.log1p(math.exp(b - a)) if b > -math.inf else a


@cache
def _is_full_sized(char: str) -> bool:
    return bool(char) and script(char) in (KANJI, HIRAGANA, KATAKANA) and char not in SMALL_KANA.values()


def _beam(ways: list[_Way], within: float) -> list[_Way]:
    """The ways worth going on with. The one that would be chosen comes first, and is never given up."""
    if len(ways) < 2:
        return ways
    chosen = max(ways, key=lambda way: way.best)
    ways.sort(key=lambda way: -way.behind)
    return [
        chosen,
        *(way for way in ways[:_BEAM] if way.behind > ways[0].behind - within and way is not chosen),
    ]


def _leads(text: str, white: float, char: str) -> list[tuple[str, float]]:
    """What may lead up to a character after this text and this much white, with the log chance of each."""
    if text and white > GLYPH_EM:
        return [(text, _FRESH_START), ("", _FRESH_START)]
    if text and white >= _WORD_GAP and text[-1].isascii() and char.isascii() and char.isalpha():
        return [(text[1 - CONTEXT :] + " ", 0.0)]
    return [(text, 0.0)]


class Search:
    """``path`` is the best way through the lattice, and ``steps`` is every step tried, with its chance."""

    def __init__(
        self,
        lattice: Lattice,
        context: Context,
        trust: Trust,
        before: str = "",
        opinion: Opinion | None = None,
        allowed: Allowed | None = None,
    ) -> None:
        self._lattice, self._pitch = lattice, Pitch(lattice)
        self.temperature = trust.temperature
        self.steps: list[Step] = []
        first = _Way(before[-CONTEXT:])
        first.best = first.behind = 0.0
        ways: dict[Junction, dict[str, _Way]] = defaultdict(dict, {(0, 0): {first.text: first}})
        reached = (0, 0)
        everything = crossings(lattice, trust, self._pitch, opinion, allowed)
        for junction, group in groupby(everything, key=lambda crossing: crossing.source):
            leaving, beam = list(group), _beam(list(ways[junction].values()), _WITHIN / self.temperature)
            # With nothing to choose between, the language need not be asked.
            if reached <= junction and len(leaving) == len(beam) == len(leaving[0].tried) == 1:
                reached = leaving[0].target
                self._pass(leaving[0], beam[0], ways[reached])
                continue
            for crossing in leaving if beam else ():
                self._cross(crossing, beam, ways[crossing.target], context)
                reached = max(reached, crossing.target)
        last = list(ways[reached].values())
        self._sum_up(last)
        self.path: list[Step] = []
        way = max(last, key=lambda way: way.best)
        while way.step:
            self.path.append(way.step)
            way = way.step.source
        self.path.reverse()
        for step in self.steps:  # Without its cycles the graph is freed at once.
            step.target.step = None

    def _pass(self, crossing: Crossing, way: _Way, arrivals: dict[str, _Way]) -> None:
        """Take the one step that every path takes, which therefore needs no score."""
        (option,), span = crossing.tried, crossing.span
        char, before = option.text, way.text
        if option.is_text:
            before = _leads(before, self._lattice.white_around(span)[0], char)[0][0]
        text = "" if char == UNREADABLE else (before + char)[-CONTEXT:]
        target = arrivals[text] = _Way(text)
        target.best, target.behind = way.best, way.behind
        target.step = Step(span, option, crossing.listed, way, target, 0.0)
        target.middle = self._lattice.middle(span) if _is_full_sized(char) else way.middle
        target.lying = option.label >= network().first_sideways if char else way.lying
        self.steps.append(target.step)

    def _cross(
        self, crossing: Crossing, ways: list[_Way], arrivals: dict[str, _Way], context: Context
    ) -> None:
        lattice, net, span = self._lattice, network(), crossing.span
        white, middle = lattice.white_around(span)[0], lattice.middle(span)
        within = _WITHIN / self.temperature
        least = max((way.behind for way in arrivals.values()), default=-math.inf) - within
        for option in crossing.tried:
            char, ink, is_text = option.text, option.ink, option.is_text
            lying, is_full = option.label >= net.first_sideways, _is_full_sized(char)
            ink += _LYING_BAR if lying and char in "1lI|" else 0.0
            share = option.log_share - (context.hentaigana if net.is_hentaigana(option.label) else 0)
            for way in ways:
                if way.behind + (ink + _MOST_GAIN) / self.temperature < least and way is not ways[0]:
                    continue
                score = ink + (_TURNING if lying and not way.lying else 0.0)
                if is_full:
                    score += self._pitch.crowding(middle - way.middle)
                for before, cost in _leads(way.text, white, char) if is_text else [(way.text, 0.0)]:
                    total = score + cost
                    if is_text:
                        total += LANGUAGE_WEIGHT * context.evidence(before, char, share) + _PER_CHARACTER
                        if before.endswith(" "):  # A word has ended, as I may and l may not.
                            total += LANGUAGE_WEIGHT * max(context.evidence(way.text, " ", 0.0), _ODD_END)
                    behind = way.behind + total / self.temperature
                    if behind < least and way is not ways[0]:
                        continue
                    least = max(least, behind - within)
                    text = "" if char == UNREADABLE else (before + char)[-CONTEXT:]
                    target = arrivals.get(text) or arrivals.setdefault(text, _Way(text))
                    step = Step(span, option, crossing.listed, way, target, total / self.temperature)
                    self.steps.append(step)
                    target.behind = _add(target.behind, behind)
                    if (best := way.best + total + (0.0 if option.is_open else _CLOSED)) > target.best:
                        target.best, target.step = best, step
                        target.middle = middle if is_full else way.middle
                        target.lying = lying if char else way.lying

    def _sum_up(self, last: list[_Way]) -> None:
        total = -math.inf
        for way in last:
            way.ahead, total = 0.0, _add(total, way.behind)
        for step in reversed(self.steps):
            onward = step.weight + step.target.ahead
            step.source.ahead = _add(step.source.ahead, onward)
            step.chance = math.exp(step.source.behind + onward - total)
