"""A PDF's glyphs gathered into rows and columns, with their ruby and spaces.

A PDF may place each glyph by itself and in any order, so lines are found from where the glyphs stand. The
order of drawing only tells a wide space within a line from the gap between two columns.
"""

import cmath
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from statistics import median
from unicodedata import east_asian_width

from kanjidesk.core.candidate import Candidate
from kanjidesk.formats.pdf.glyphs import Glyph
from kanjidesk.page.model import Box, Char, Line, Ruby

# Lengths are in ems.
TIGHT = 0.35
"""The widest gap between glyphs that are plainly side by side."""
WIDEST_GAP, WIDEST_GAP_IN_ORDER, WIDEST_SPACES = 0.7, 1.6, 3.2
"""Within a line: between any two glyphs, two that are drawn in turn, and two with spaces between them."""
OFF_LINE = 0.45
"""How far from a line's middle that of a glyph may be, as a superscript's is."""
WORD_GAP, WIDE_GAP = 0.17, 0.8
"""What stands for a space between Latin letters, and beside a full-width character."""
TRACKING_RANK = 0.25
"""The rank, from 0 to 1 by width, of a gap that is surely between letters and not between words."""
OVERPRINT = 1 / 6
"""How far from itself text is drawn again to make it bold, at most."""
WIDE_VOTES = 10
"""For which way is up, against a Latin letter's one, since those lie on their side in a column."""
UPRIGHT_RUN = 1.6
"""The longest row that may be a few digits set across a column (縦中横)."""
RUBY_SIZE, RUBY_GAP = 0.72, 0.3
"""The largest ruby, and the most white between it and its text."""
LEAST_STEP, LIGATURE_STEP = 0.1, -0.01
"""From one glyph of a row to the next; and in one text object, as a ligature's letters share a place."""
MOST_OVERLAP = 0.8
"""Of two pieces of one line."""
PARALLEL = 0.05
"""Radians between two headings that count as one."""

_DOWN = 1j
_SPACIOUS = "、。，．：；"  # white after these is no more than usual
_DOTS = ".·・…"
_EMPHASIS = "・•●○◦﹅﹆、丶"


@dataclass(slots=True, eq=False)
class Run:
    """Glyphs in a line that goes towards ``heading``. The ruby's places count glyphs, and not spaces."""

    glyphs: list[Glyph]
    heading: complex
    ruby: list[Ruby] = field(default_factory=list)

    def place(self, glyph: Glyph) -> complex:
        """Along the line, and across it: downwards from a row, and leftwards from a column."""
        return glyph.centre / self.heading

    def length(self, glyph: Glyph) -> float:
        return glyph.advance if _parallel(glyph.right, self.heading) else glyph.size

    def gap(self, first: Glyph, second: Glyph) -> float:
        return (self.place(second) - self.place(first)).real - (self.length(first) + self.length(second)) / 2

    @property
    def size(self) -> float:
        return median(glyph.size for glyph in self.glyphs)

    @property
    def across(self) -> float:
        return sum(self.place(glyph).imag for glyph in self.glyphs) / len(self.glyphs)


def page_turn(glyphs: list[Glyph]) -> int:
    """The multiple of 90 degrees by which the picture must turn anticlockwise for most glyphs to stand."""
    votes: Counter[int] = Counter()
    for glyph in glyphs:
        votes[round(cmath.phase(glyph.right) / (cmath.pi / 2)) % 4] += WIDE_VOTES if _is_wide(glyph) else 1
    return 90 * votes.most_common(1)[0][0] if votes else 0


def find_runs(glyphs: list[Glyph]) -> list[Run]:
    """The lines of a page, in the order in which they are begun. Ruby is in its line."""
    glyphs = list(_printed_once(glyphs))
    order = {glyph: place for place, glyph in enumerate(glyphs)}
    right = 1j ** (page_turn(glyphs) // 90)
    rows = list(_tight_rows(glyphs))
    narrow = [row for row in rows if _fits_a_column(row, right)]
    stacks = _chains(narrow, right * _DOWN, order, widest=TIGHT)
    stacks = [stack for stack in stacks if len(stack) > 1 and any(_is_wide(r.glyphs[0]) for r in stack)]
    in_columns = sum(len(row.glyphs) for stack in stacks for row in stack)
    if 2 * in_columns > len(glyphs) - sum(len(row.glyphs) for row in narrow) + in_columns:
        stacks = _chains(narrow, right * _DOWN, order)  # on a page of columns, these may be spaced out
        stacks = [stack for stack in stacks if len(stack) > 1]
    stacked = {row for stack in stacks for row in stack}
    runs = [_joined(stack, right * _DOWN) for stack in stacks]
    by_heading = defaultdict(list)
    for row in rows:
        if row not in stacked:
            by_heading[round(row.heading.real, 2), round(row.heading.imag, 2)].append(row)
    for alike in by_heading.values():
        runs += [_joined(chain, alike[0].heading) for chain in _chains(alike, alike[0].heading, order)]
    return sorted(_with_ruby(runs), key=lambda run: min(map(order.__getitem__, run.glyphs)))


def certain(text: str, box: Box) -> Char:
    return Char(text, box, 1.0, (Candidate(text, 1.0),))


def line_of(run: Run, chars: list[Char]) -> Line:
    """The run as a line, given what each of its glyphs is."""
    gaps = [run.gap(a, b) / max(a.size, b.size) for a, b in pairwise(run.glyphs)]
    tracking = _tracking(run.glyphs, gaps)
    spaced, places = chars[:1], [0]
    for (a, b), gap, char in zip(pairwise(run.glyphs), gaps, chars[1:], strict=True):
        least = WIDE_GAP if _is_wide(a) or _is_wide(b) else WORD_GAP
        is_gap = gap - tracking > least and a.text not in _SPACIOUS
        spaces = b.space if b.space and gap > WORD_GAP / 2 else " " * is_gap
        box = _between(a.box, b.box, abs(run.heading.real) < abs(run.heading.imag))
        spaced += [certain(space, box) for space in spaces]
        places.append(len(spaced))
        spaced.append(char)
    ruby = tuple(Ruby(places[each.start], places[each.end - 1] + 1, each.text) for each in run.ruby)
    return Line(tuple(spaced), Box.around([char.box for char in chars]), ruby)


def _tracking(glyphs: list[Glyph], gaps: list[float]) -> float:
    """The white that is added between all letters. A leader's dots are spaced out by themselves."""
    usual = sorted(gap for gap, glyph in zip(gaps, glyphs[1:], strict=True) if glyph.text not in _DOTS)
    return max(usual[int(TRACKING_RANK * len(usual))], 0) if len(usual) > 1 else 0


def _between(a: Box, b: Box, vertical: bool) -> Box:
    x0, y0, x1, y1 = Box.around([a, b])
    if vertical:
        start = min(a.y1, b.y1, y1 - 1)
        return Box(x0, start, x1, max(a.y0, b.y0, start + 1))
    start = min(a.x1, b.x1, x1 - 1)
    return Box(start, y0, max(a.x0, b.x0, start + 1), y1)


def _parallel(a: complex, b: complex) -> bool:
    return abs(a - b) < PARALLEL


def _is_wide(glyph: Glyph) -> bool:
    return east_asian_width(glyph.text[0]) in "WF"


def _is_kana(glyph: Glyph) -> bool:
    return "ぁ" <= glyph.text[0] <= "ヿ" or glyph.text in _EMPHASIS


def _printed_once(glyphs: list[Glyph]) -> Iterator[Glyph]:
    """Bold type, outlines and shadows are often the same text drawn again a hair away."""
    seen: defaultdict[tuple[str, int], list[Glyph]] = defaultdict(list)
    for glyph in glyphs:
        band = round((glyph.centre.real + glyph.centre.imag) / glyph.size)
        near = (other for step in (-1, 0, 1) for other in seen.get((glyph.text, band + step), ()))
        reach = min(OVERPRINT * glyph.size, glyph.advance / 2)
        if not any(other.item != glyph.item and abs(other.centre - glyph.centre) < reach for other in near):
            seen[glyph.text, band].append(glyph)
            yield glyph


def _are_ruby_and_text(a: Glyph, b: Glyph) -> bool:
    small, large = (a, b) if a.size < b.size else (b, a)
    return small.size < RUBY_SIZE * large.size and _is_kana(small)


def _tight_rows(glyphs: list[Glyph]) -> Iterator[Run]:
    """Glyphs that are drawn one after another along a baseline."""
    row = Run([], 1)
    for glyph in glyphs:
        if row.glyphs:
            last = row.glyphs[-1]
            step, size = row.place(glyph) - row.place(last), max(last.size, glyph.size)
            ahead = step.real > (LIGATURE_STEP if last.item == glyph.item else LEAST_STEP) * size
            level = _parallel(glyph.right, row.heading) and abs(step.imag) < OFF_LINE * size
            if (
                ahead
                and level
                and row.gap(last, glyph) < TIGHT * size
                and not _are_ruby_and_text(last, glyph)
            ):
                row.glyphs.append(glyph)
                continue
            yield row
        row = Run([glyph], glyph.right)
    if row.glyphs:
        yield row


def _fits_a_column(row: Run, right: complex) -> bool:
    if len(row.glyphs) == 1 or _parallel(row.heading, right * _DOWN):
        return True
    width = sum(glyph.advance for glyph in row.glyphs)
    return _parallel(row.heading, right) and width < UPRIGHT_RUN * row.size


def _joined(rows: list[Run], heading: complex) -> Run:
    return Run([glyph for row in rows for glyph in row.glyphs], heading)


def _chains(rows: list[Run], heading: complex, order: dict[Glyph, int], widest: float = 0) -> list[list[Run]]:
    """The rows, put end to end wherever one follows another towards ``heading``."""
    pieces = {row: Run(row.glyphs, heading) for row in rows}
    across = {row: piece.across for row, piece in pieces.items()}
    band = max((glyph.size for row in rows for glyph in row.glyphs), default=1) * OFF_LINE
    bands: defaultdict[int, list[list[Run]]] = defaultdict(list)
    chains = []

    def misfit(chain: list[Run], row: Run) -> float:
        last, first = chain[-1].glyphs[-1], row.glyphs[0]
        size, off = max(last.size, first.size), abs(across[row] - across[chain[-1]])
        if off > OFF_LINE * size or _are_ruby_and_text(last, first):
            return cmath.inf
        in_order = order[first] == order[last] + 1
        most = widest or (
            WIDEST_GAP if not in_order else WIDEST_SPACES if first.space else WIDEST_GAP_IN_ORDER
        )
        gap = pieces[row].gap(last, first)
        return off + abs(gap) if -MOST_OVERLAP * size < gap < most * size else cmath.inf

    for row in sorted(rows, key=lambda row: (row.glyphs[0].centre / heading).real):
        home = round(across[row] / band)
        near = [chain for step in (-1, 0, 1) for chain in bands[home + step]]
        best = min(near, key=lambda chain: misfit(chain, row), default=None)
        if best is None or misfit(best, row) == cmath.inf:
            chains.append([row])
            bands[home].append(chains[-1])
        else:
            best.append(row)
    return chains


def _with_ruby(runs: list[Run]) -> list[Run]:
    """Give each line the small kana that stand beside it, and return the lines that are not ruby."""
    measures = {run: (run.size, run.across) for run in runs}
    readings: defaultdict[Run, list[tuple[int, Glyph]]] = defaultdict(list)
    taken = set()
    for small in (run for run in runs if all(map(_is_kana, run.glyphs))):
        own = measures[small][0]
        for run, (size, across) in measures.items():
            if own > RUBY_SIZE * size:
                continue
            gaps = [(across - run.place(glyph).imag - (size + own) / 2) / size for glyph in small.glyphs]
            if all(abs(gap) < RUBY_GAP for gap in gaps):
                bases = [(_base_of(glyph, run), glyph) for glyph in small.glyphs]
                if all(base >= 0 for base, _ in bases):
                    readings[run] += bases
                    taken.add(small)
                    break
    for run, found in readings.items():
        found.sort(key=lambda item: (item[0], run.place(item[1]).real))
        # Characters that can bear ruby, with none between them that cannot, are one word.
        words = [sum(not _bears_ruby(glyph) for glyph in run.glyphs[:base]) for base, _ in found]
        for _, group in groupby(zip(words, found, strict=True), lambda item: item[0]):
            places, glyphs = zip(*(item for _, item in group), strict=True)
            if text := "".join(glyph.text for glyph in glyphs).strip(_EMPHASIS):
                run.ruby.append(Ruby(places[0], places[-1] + 1, text))
    return [run for run in runs if run not in taken]


def _bears_ruby(glyph: Glyph) -> bool:
    return glyph.text[0].isalnum() and not "ぁ" <= glyph.text[0] <= "ゖ"


def _base_of(ruby: Glyph, run: Run) -> int:
    """The index of the glyph that this one is the reading or the emphasis of, or -1."""
    at = run.place(ruby).real
    distances = [
        (abs(run.place(glyph).real - at) / glyph.size, index)
        for index, glyph in enumerate(run.glyphs)
        if _bears_ruby(glyph) or ruby.text in _EMPHASIS
    ]
    distance, index = min(distances, default=(cmath.inf, -1))
    return index if distance < UPRIGHT_RUN else -1
