"""From the strips of a page to its lines of characters.

The glyph network reads everything. What it is sure of shows the page's habits to the language model, and
the two decode each line. Where doubts remain the line model is asked, and the line is decoded again.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

from kanjidesk.page.find.strip import Strip
from kanjidesk.page.model import DOUBTFUL_BELOW, GLYPH_EM, Line
from kanjidesk.page.recognise.context import Context
from kanjidesk.page.recognise.decode import Cell, cells_of
from kanjidesk.page.recognise.exploring import explore, read_spans
from kanjidesk.page.recognise.lattice import Lattice
from kanjidesk.page.recognise.lines import line_of
from kanjidesk.page.recognise.network import network
from kanjidesk.page.recognise.opinion import Opinion
from kanjidesk.page.recognise.plausibility import like_signs, slippery, twins
from kanjidesk.page.recognise.proposals import propose
from kanjidesk.page.recognise.ruby import with_ruby
from kanjidesk.page.recognise.search import Search
from kanjidesk.page.recognise.weighing import Trust

_TRUSTED = 0.8  # Characters this sure by their ink teach the page's habits.
_PAGE_WEIGHT = 6  # In characters: how much the page's clarity counts towards a line's.
_RUNS_ON = 10  # Characters in a line that may run on into the next.
_FAINT = 0.3  # The line model is asked about every doubt, and about a reading that the ink gives less.
_EITHER = 0.97  # But not if two twins have this much of the confidence between them.
_UNCLEAR = 0.9  # It reads the whole of a line with less clarity, where even sure readings are often wrong.
_MOSTLY = 0.6  # And of a line of which this share is in doubt.
_AROUND = 2  # Characters that it is shown on each side of a doubt.
_MARGIN = 12  # Pixels of white that it is shown beyond them.
# Its frames are too coarse for writing with a smaller pitch, in pixels, so that is widened and shown again.
_NARROW, _WIDENED = 30, 36
_MOST_ADVICE = 150_000  # Pixels of strip, some 3,500 characters, that a page may show it.


def transcribe(strips: Sequence[Strip], poll: Callable[[], None], second_opinion: bool) -> list[Line | None]:
    """Read strips that follow each other in reading order; None stands for one with no characters."""
    lattices = [Lattice(strip) for strip in strips]
    rubies = {index: Lattice(strip.ruby) for index, strip in enumerate(strips) if strip.ruby}
    explore([*lattices, *rubies.values()], poll)
    firsts = [lattice.first_reading() for lattice in lattices]
    net = network()
    trusted = [
        "".join(
            net.texts[label] if sure > _TRUSTED and label not in slippery() else " " for label, sure in first
        )
        for first in firsts
    ]
    hentaigana = sum(
        net.is_hentaigana(label) and sure > _TRUSTED for first in firsts for label, sure in first
    )
    context = Context(trusted, hentaigana)
    page = sum(sure for first in firsts for _, sure in first) / max(sum(map(len, firsts)), 1)
    advice, before, decoded = _MOST_ADVICE if second_opinion else 0, "", []
    for index, (lattice, first) in enumerate(zip(lattices, firsts, strict=True)):
        poll()
        context.leave_out(trusted[index])
        clarity = (sum(sure for _, sure in first) + _PAGE_WEIGHT * page) / (len(first) + _PAGE_WEIGHT)
        cells, opinion = [], None
        helped = advice > 0 and not _is_lone_sign(first)
        if clarity >= _UNCLEAR or not helped:
            cells = cells_of(lattice, Search(lattice, context, Trust.of(clarity), before))
        if helped and (stretches := _doubtful(cells, len(lattice.strip.ink))):
            advice -= sum(end - start for start, end in stretches)
            opinion = _ask(lattice.strip, stretches, clarity < _UNCLEAR and not lattice.strip.ruby)
            read_spans([(lattice, propose(lattice, opinion))])
            trust = Trust.of(clarity, opinion, lattice.strip.vertical)
            cells = cells_of(lattice, Search(lattice, context, trust, before, opinion))
        decoded.append((cells, opinion))
        before = "".join(cell.text for cell in cells) if len(cells) > _RUNS_ON else ""
    lines = [line_of(strip, *read) for strip, read in zip(strips, decoded, strict=True)]
    return [
        with_ruby(line, strips[index], rubies[index]) if line and index in rubies else line
        for index, line in enumerate(lines)
    ]


def _is_lone_sign(first: Sequence[tuple[int, float]]) -> bool:
    """The line model takes every ― for 一, and every ○ and × for a letter."""
    return len(first) == 1 and first[0][0] in like_signs()


def _is_between_twins(cell: Cell) -> bool:
    """Whether all the doubt is between two such as ヘ and へ, which look alike to the line model too."""
    if len(cell.candidates) < 2 or cell.text.isascii():
        return False
    rival = cell.candidates[1]
    is_twin = network().labels.get(rival.text) in twins().get(cell.label, ())
    return is_twin and cell.confidence + rival.confidence > _EITHER


def _ask(strip: Strip, stretches: Sequence[tuple[int, int]], is_uneven: bool) -> Opinion:
    opinion = Opinion(strip, stretches, is_uneven)
    if (pitch := opinion.pitch()) and pitch < _NARROW:
        return Opinion(strip, stretches, is_uneven, _WIDENED / max(pitch, _WIDENED / 2))
    return opinion


def _doubtful(cells: Sequence[Cell], length: int) -> list[tuple[int, int]]:
    """The stretches of a strip that are worth the line model's time; all of it if nothing has been read."""
    if not cells:
        return [(0, length)]
    # Between cells, and at the two ends: where a stretch may end, and where one may begin.
    gaps = [(0, cells[0].start), *((a.end, b.start) for a, b in pairwise(cells)), (cells[-1].end, length)]
    stretches: list[tuple[int, int]] = []
    for index, cell in enumerate(cells):
        if (cell.confidence < DOUBTFUL_BELOW and not _is_between_twins(cell)) or cell.by_ink < _FAINT:
            low, high = gaps[max(index - _AROUND, 0)], gaps[min(index + _AROUND + 1, len(cells))]
            start, end = max(low[0], low[1] - _MARGIN), min(high[1], high[0] + _MARGIN)
            if stretches and start - stretches[-1][1] < GLYPH_EM:
                start = stretches.pop()[0]
            stretches.append((start, end))
    return stretches if sum(end - start for start, end in stretches) < _MOSTLY * length else [(0, length)]
