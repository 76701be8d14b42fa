"""Quick readings by the glyph network alone, for deciding how a picture is to be read."""

from collections.abc import Sequence

from kanjidesk.page.find.strip import Strip
from kanjidesk.page.model import Line
from kanjidesk.page.recognise.context import Context
from kanjidesk.page.recognise.cuts import first_guess
from kanjidesk.page.recognise.decode import cells_of
from kanjidesk.page.recognise.exploring import read_spans
from kanjidesk.page.recognise.lattice import Lattice, Span
from kanjidesk.page.recognise.lines import line_of
from kanjidesk.page.recognise.network import network
from kanjidesk.page.recognise.search import Search
from kanjidesk.page.recognise.weighing import Trust

_MOST_JUDGED = 20  # Cells of a strip. More cost time, and seldom change a decision.


def judge(strips: Sequence[Strip], japanese: bool = False) -> list[float]:
    """How surely the cells of each strip's first cutting are characters. A few prove less than many."""
    lattices = [Lattice(strip) for strip in strips]
    read_spans([(lattice, _sample(first_guess(lattice))) for lattice in lattices])
    texts, scores = network().texts, []
    for lattice in lattices:
        counted = (
            edge for edge in lattice.edges.values() if not (japanese and texts[edge.classes[0]].isascii())
        )
        scores.append(sum(edge.sureness for edge in counted) / (len(lattice.edges) + 1 / 2))
    return scores


def _sample(spans: list[Span]) -> list[Span]:
    return spans[:: (len(spans) - 1) // _MOST_JUDGED + 1] if spans else []


def read_whole(strip: Strip) -> tuple[Line | None, float]:
    """All of a strip's ink read as one character, and the chance that it is just one."""
    lattice = Lattice(strip)
    if not lattice.start:
        return None, 0.0
    whole = (0, len(lattice.start))
    read_spans([(lattice, [whole])])
    cells = cells_of(lattice, Search(lattice, Context(), Trust.of(0.0)), with_strays=True)
    return line_of(strip, cells), 1 - lattice.edges[whole].wrong_cut
