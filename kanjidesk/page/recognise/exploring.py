"""Having the glyph network read as much of a page's lattices as their lines need.

Most print is cut rightly by a first guess from shape alone. Only where the network doubts that guess are
other cuts tried: first through white, then through ever firmer joints.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from kanjidesk.page.recognise import segment
from kanjidesk.page.recognise.cuts import alternatives, first_guess
from kanjidesk.page.recognise.lattice import Edge, Lattice, Span
from kanjidesk.page.recognise.network import SPECIAL_CLASSES, network
from kanjidesk.page.recognise.plausibility import slippery
from kanjidesk.page.recognise.repeats import originals

# Each round's firmest joint and longest span.
_ROUNDS = (
    (0.0, segment.LONGEST),
    (0.3, segment.LONGEST),
    (1.0, segment.LONGEST),
    (0.0, segment.DOUBLE_WIDTH),
)
_MOST_CROPS = 30_000  # For a page; bounds the time spent on noise.
_SURE, _NO_RIVAL = math.log(0.97), -4.5  # Log chances: of a reading that is lent, and of the next best.
_AT_ONCE = 1024  # Crops that wait in memory for the network.


def explore(lattices: Sequence[Lattice], poll: Callable[[], None] = lambda: None) -> None:
    for vertical in (False, True):
        _read_first_guesses([each for each in lattices if each.strip.vertical == vertical], poll)
    budget = _MOST_CROPS
    for firmest, longest in _ROUNDS:
        work = []
        for lattice in lattices:
            spans = alternatives(lattice, firmest, segment.LONGEST if lattice.strip.vertical else longest)
            if spans is not None:
                work.append((lattice, spans if len(spans) <= budget else []))
                budget -= len(work[-1][1])
        read_spans(work, poll)
        lattices = [lattice for lattice, _ in work]


def _read_first_guesses(lattices: Sequence[Lattice], poll: Callable[[], None]) -> None:
    """A span with the shape of an earlier one takes its reading, if that is beyond doubt."""
    guesses = [(lattice, spans) for lattice in lattices if (spans := first_guess(lattice))]
    if not guesses:
        return
    cells = [(lattice, span) for lattice, spans in guesses for span in spans]
    glyphs = np.concatenate(
        [segment.along_line(each.strip.ink, *each.limits(spans)) for each, spans in guesses]
    )
    (ordinary,) = np.nonzero([lattice.is_ordinary(span) for lattice, span in cells])
    repeats = {
        cells[own]: cells[first]
        for own, first in zip(ordinary.tolist(), ordinary[originals(glyphs[ordinary])].tolist(), strict=True)
        if own != first
    }
    read_spans([(each, [s for s in spans if (each, s) not in repeats]) for each, spans in guesses], poll)
    for (lattice, span), (lender, same) in repeats.items():
        if _is_beyond_doubt(lender.edges[same]):
            lattice.add(span, lender.edges[same])
    read_spans([(each, [s for s in spans if s not in each.edges]) for each, spans in guesses], poll)


def _is_beyond_doubt(edge: Edge) -> bool:
    label, is_alone = edge.classes[0], edge.log_chance[0] > _SURE and edge.log_chance[1] < _NO_RIVAL
    return is_alone and label >= SPECIAL_CLASSES and label not in slippery()


def read_spans(
    work: Sequence[tuple[Lattice, Sequence[Span]]], poll: Callable[[], None] = lambda: None
) -> None:
    """Classify spans of many lines in batches, and add them to their lattices."""
    waiting: list[tuple[Lattice, Span]] = []
    crops = []
    for number, (lattice, spans) in enumerate(work, 1):
        if spans:
            crops.append(segment.crops(lattice.strip.ink, *lattice.limits(spans), lattice.strip.vertical))
            waiting += [(lattice, span) for span in spans]
        if waiting and (len(waiting) >= _AT_ONCE or number == len(work)):
            poll()
            readings = network().classify(np.concatenate(crops))
            for (owner, span), classes, log_chance in zip(
                waiting, readings.classes.tolist(), readings.log_chance.tolist(), strict=True
            ):
                owner.add(span, owner.edge_of(span, classes, log_chance))
            waiting, crops = [], []
