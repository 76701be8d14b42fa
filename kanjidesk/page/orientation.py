"""Which way up a page is: the way in which a sample of its characters reads best."""

import math
from collections.abc import Sequence
from dataclasses import replace

from kanjidesk.page.lattice import Lattice, read_spans
from kanjidesk.page.lines import Strip

_LINES = 5
_SAMPLE = 600  # Pixels of each strip: about a dozen characters.
_FEWEST = 3
_CLEARLY_UPRIGHT = 0.65
_BETTER = 0.12  # By how much another way up must read better.


def quarter_turns(strips: Sequence[Strip]) -> int:
    """How many quarter turns anticlockwise set these lines upright."""
    longest = sorted(strips, key=lambda strip: -int(strip.ink[::4].sum() * strip.scale))[
        : 2 * _LINES : 2 if len(strips) > 9 else 1
    ]
    samples = []
    for strip in longest:
        start = max(int((strip.ink.max(axis=1) > 128).argmax()) - 8, 0)
        samples.append(replace(strip, ink=strip.ink[start : start + _SAMPLE]))
    scores = [_legibility(samples)]
    if scores[0] < _CLEARLY_UPRIGHT:
        for _ in range(3):
            samples = [
                replace(s, ink=s.ink[:, ::-1] if s.vertical else s.ink[::-1], vertical=not s.vertical)
                for s in samples
            ]
            scores.append(_legibility(samples) - _BETTER)
    return scores.index(max(scores))


def _legibility(strips: list[Strip]) -> float:
    lattices = [Lattice(strip) for strip in strips]
    read_spans([(lattice, lattice.guess()) for lattice in lattices])
    chances = [math.exp(edge.log_chance[0]) for lattice in lattices for edge in lattice.edges.values()]
    return sum(chances) / len(chances) if len(chances) >= _FEWEST else 0.0
