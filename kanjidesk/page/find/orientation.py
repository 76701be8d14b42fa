"""Which way up a page is: the way in which a sample of its lines reads best."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kanjidesk.page.find.band import bands
from kanjidesk.page.find.judge import Judge
from kanjidesk.page.find.lines import Lifted
from kanjidesk.page.find.measures import quantile
from kanjidesk.page.find.sheet import Sheet
from kanjidesk.page.find.straighten import strip_of
from kanjidesk.page.find.strip import Strip

_LINES = 4
_SAMPLE = 10  # Ems of each.
_THINNEST = 0.5  # Of the size of the lines that take the most room.
_FEWEST = 3.0  # Ems of text in all, below which a picture is taken as it comes.
# How well the lines must read for no other way up to be tried, and the first of them for no more to be read.
_UPRIGHT, _CLEARLY_UPRIGHT = 0.65, 0.85
_BETTER = 0.15  # By how much another way up must read better; for one line by itself, twice that.


def upright(sheet: Sheet, judge: Judge) -> Sheet:
    # Thinner lines may be leaders, which read as well any way up.
    sizes, ems = np.array([(core.size, core.ems * core.weight) for core in sheet.lines]).reshape(-1, 2).T
    thinnest = _THINNEST * quantile(sizes, ems * sizes**2) if len(sizes) else 0
    if ems[sizes > thinnest].sum() < _SAMPLE:  # A few large characters, as on a sign, are not enough.
        thinnest = 0
    lines = [pair for pair in enumerate(sheet.lines, 1) if pair[1].size > thinnest]
    best = sorted(lines, key=lambda pair: -min(pair[1].ems, 2 * _SAMPLE) * pair[1].weight)
    samples = []
    for number, core in best[: 2 * _LINES : 2 if len(best) > 2 * _LINES else 1]:
        start = replace(core, points=core.points[: max(int(len(core.points) * _SAMPLE / core.ems), 2)])
        if choices := [strip_of(sheet, band) for band in bands(sheet, start, number)]:
            samples.append(choices)
            if len(samples) == 1 and core.ems > _SAMPLE and max(judge(choices)) > _CLEARLY_UPRIGHT:
                return sheet
    lengths = [len(choices[0].ink) / choices[0].ink.shape[1] for choices in samples]
    if sum(lengths) < _FEWEST:
        return sheet
    scores: list[float] = []
    while len(scores) < 4 and not (scores and scores[0] > _UPRIGHT):
        scores.append(float(np.average([max(judge(choices)) for choices in samples], weights=lengths)))
        samples = [[_turned(strip) for strip in choices] for choices in samples]
    return sheet.turned(int(np.argmax(np.array(scores) - _BETTER * (np.arange(len(scores)) > 0))))


def right_way_up(lines: Sequence[Lifted], judge: Judge) -> list[Lifted]:
    """The lines, with any turned that lie on their sides across the rest, as on a graph's axis."""
    lead = sum(line.core.ems * (1 if line.core.vertical else -1) for line in lines)
    found = list(lines)
    for index, line in enumerate(lines):
        if line.core.vertical != (lead > 0) and line.core.ems > _FEWEST:
            once = _turned(line.strip)
            ways = [line.strip, once, _turned(_turned(once))]
            scores = judge(ways) - 2 * _BETTER * np.array([0, 1, 1])
            found[index] = replace(line, strip=ways[int(scores.argmax())])
    return found


def _turned(strip: Strip) -> Strip:
    """The strip as it would be taken from a page turned a quarter anticlockwise."""
    if strip.vertical:
        return Strip(strip.ink[:, ::-1], False, strip.course, -strip.across, strip.picture)
    return Strip(strip.ink[::-1], True, strip.course[::-1], strip.across[::-1], strip.picture)
