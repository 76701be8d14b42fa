"""A beam search over the ways to cut strokes into characters, one stroke at a time.

After each stroke it holds the best readings of all the strokes so far. Each extends a reading that ended some
strokes earlier by one character. Nothing looks ahead, so adding a stroke changes no earlier result.
"""

import heapq
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from kanjidesk.language.statistics import CONTEXT
from kanjidesk.pen.context import DOTS
from kanjidesk.pen.line.geometry import Box, Course, Fit, metrics
from kanjidesk.pen.line.marks import Mark
from kanjidesk.pen.line.pieces import SPECK, Option, Piece, Pieces, Stroke
from kanjidesk.pen.line.weighing import Features, language, wholeness

MOST_STROKES = 36  # of one character
MOST_STARTS = 6  # runs that are judged for each stroke
FEW_STROKES, LONGEST = 4, 3.0  # a character of more strokes is at most this many times as long as it is broad
INSIDE = 0.15  # of a stroke's box: the next, if centred further in than this, begins no character
LARGEST_DOT = 0.55  # ems
SQUARE, OBLONG = 1.4, 1.9  # length over breadth: of one character at most, and of two at least
NEARBY = 8  # strokes that say what counts as a speck
BEAM, MOST_STEPS = 10, 24  # readings that go on, and that are kept before those that end alike are merged
JUNK_OPTIONS = 3  # characters tried for a piece that is more likely none
SAME_END = 3  # readings that end in this many equal characters go on as one
# In nats.
BEAM_WIDTH = 13.0
OUTRUN_NATS = 7.0  # a reading this far behind one that has all the strokes gets no further character
MISFIT = 7.0  # ink that fits the line worse than this is not judged
STROKE_NATS = 0.4  # a reading's score falls by about this with each stroke
ALONE_NATS = 5.0  # for reading as one character ink that is all in one square
COLUMN_NATS = 1.0  # against a column, since most people write in rows
STRAY_NATS = 7.0  # for leaving a speck out of every character
UNLISTED_NATS = 12.0  # for a character that the user names and the pen did not think of


@dataclass(eq=False, slots=True)
class Step:
    """A reading, as its last character and the reading before. Without ``option`` it adds no character."""

    score: float
    context: str
    course: Course
    before: "Step | None" = None
    start: int = 0
    """The place of its first stroke."""
    piece: Piece | None = None
    option: Option | None = None
    fit: Fit | None = None
    spaced: bool = False
    rivals: list["Step"] = field(default_factory=list)
    """Worse readings of the same strokes that end alike."""

    def chars(self) -> list["Step"]:
        """The steps that add a character, in order."""
        steps: list[Step] = []
        step: Step | None = self
        while step:
            if step.option:
                steps.append(step)
            step = step.before
        return steps[::-1]


def roots(before: str, em: float | None) -> list[Step]:
    return [Step(-COLUMN_NATS * down, before[-CONTEXT:], Course.fresh(down, em)) for down in (False, True)]


def is_spaced(context: str, char: str, course: Course) -> bool:
    """Whether a space comes before this character, which ``course`` has taken in."""
    pair = context[-1:] + char
    return course.spaced and pair.isascii() and char.isalpha() and pair[0] not in " (-/"


def extend(
    beams: Sequence[list[Step]],
    strokes: Sequence[Stroke],
    marks: Sequence[Mark],
    pieces: Pieces,
    by: Features,
) -> list[Step]:
    """The best readings, best first, of one more stroke than ``beams`` has readings of."""
    end = len(beams)
    speck = SPECK * max(stroke.box.size for stroke in strokes[max(end - NEARBY, 0) : end])
    beam = _Beam(by)
    starts = sorted(_starts(beams, strokes, marks, speck), reverse=True)[:MOST_STARTS]
    runs = [tuple(strokes[start:end]) for _, start, _ in starts]
    for (_, start, steps), piece in zip(starts, pieces.get(runs), strict=True):
        if steps[0].score < beam.top - OUTRUN_NATS:
            continue
        char = marks[start].char
        beam.add(steps, start, piece, char)
        if start == end - 1 and not char and (columns := [step for step in steps if step.course.vertical]):
            beam.add(columns, start, pieces.get([piece.strokes], turned=True)[0], "", turned=True)
    if marks[end - 1].group is None and strokes[end - 1].box.size < speck:
        beam.skip(beams[-1])
    if not beam.steps:  # no character fits here, but all ink must be read
        beam.add(beams[-1], end - 1, pieces.get([(strokes[end - 1],)])[0], "")
    if not beam.steps:
        beam.skip(beams[-1])
    return beam.best()


def finished(beam: list[Step], box: Box) -> list[Step]:
    """These readings, if there is no more ink than lies in this box.

    The halves of many a kanji are characters too, but two characters are seldom squeezed into one square.
    """
    ratio = box.size / max(min(box.length, box.breadth), box.size / OBLONG)
    gain = ALONE_NATS * min((OBLONG - ratio) / (OBLONG - SQUARE), 1)
    steps = [replace(s, score=s.score + gain, rivals=[]) if s.start == 0 else s for s in beam]
    return sorted(steps, key=lambda step: -step.score)


def _starts(
    beams: Sequence[list[Step]], strokes: Sequence[Stroke], marks: Sequence[Mark], speck: float
) -> Iterator[tuple[float, int, list[Step]]]:
    """Where the last character may begin: how promising, the place, and the readings that it may follow."""
    end = len(beams)
    if (group := marks[end - 1].group) is not None:
        start = next(n for n in range(end) if marks[n].group == group)
        yield 0.0, start, beams[start]
        return
    box: Box | None = None
    earliest = 0
    for start in range(end - 1, max(end - MOST_STROKES, 0) - 1, -1):
        own = strokes[start].box
        if own.size >= speck:
            box = box.union(own) if box else own
        whole = box or own
        if marks[start].begins:
            earliest = max(earliest, start + 1 - marks[start].begins)
        forced = start == earliest or marks[start - 1].group is not None
        compact = end - start <= FEW_STROKES or whole.size <= LONGEST * min(whole.length, whole.breadth)
        if compact and (forced or not _is_inside(own, strokes[start - 1].box)):
            views = whole, whole.in_line(True)
            hopes = [(step.course.promise(views[step.course.vertical]), step) for step in beams[start]]
            if hopes := [(hope, step) for hope, step in hopes if forced or hope > -MISFIT]:
                promise = max(hope + step.score for hope, step in hopes) + STROKE_NATS * start
                yield math.inf if forced else promise, start, [step for _, step in hopes]
        if forced:
            return


def _is_inside(inner: Box, outer: Box) -> bool:
    return (
        abs(inner.along - outer.along) < (0.5 - INSIDE) * outer.length
        and abs(inner.across - outer.across) < (0.5 - INSIDE) * outer.breadth
    )


class _Beam:
    def __init__(self, by: Features) -> None:
        self.steps: list[Step] = []
        self.top = self.floor = float("-inf")
        self._by = by
        self._scores: list[float] = []

    def add(self, steps: list[Step], start: int, piece: Piece, char: str, turned: bool = False) -> None:
        """Each of these readings followed by each character that the piece may be, or by ``char``."""
        by, options = self._by, piece.options[: None if piece.lead > 0 or char else JUNK_OPTIONS]
        if char:
            options = tuple(o for o in options if o.char == char) or (
                Option(char, -UNLISTED_NATS, -UNLISTED_NATS / 2),
            )
        whole = wholeness(piece, by) + by.character - STRAY_NATS * (len(piece.strokes) - len(piece.kept))
        views = piece.box, piece.box.in_line(True)
        for step in steps:
            course, context, base = step.course, step.context, step.score + whole
            # Stops are so likely in prose that any spare stroke would otherwise be one.
            barred = DOTS if course.last and piece.box.size > LARGEST_DOT * course.em else ""
            if course.vertical and not turned:
                barred += "ー"  # which lies across a column only as 一
            for option in options:
                score = base + by.shape * option.shape
                if score < self.floor:
                    break
                score += by.extra * option.extra + by.missing * option.missing
                said = by.language * language(context, option.char, option.prior)
                if score + said < self.floor or (option.char in barred and not char):
                    continue
                fit, after = course.then(views[course.vertical], metrics(option.char, course.vertical))
                score += by.size * fit.size + by.aspect * fit.aspect + by.offset * fit.offset
                if spaced := is_spaced(context, option.char, after):
                    fit = fit._replace(gap=0.0)
                    said = by.language * language(context + " ", option.char, option.prior)
                score += by.gap * fit.gap + said
                if score >= self.floor:
                    text = (context + " " * spaced + option.char)[-CONTEXT:]
                    self._keep(Step(score, text, after, step, start, piece, option, fit, spaced))

    def skip(self, steps: list[Step]) -> None:
        """Each of these readings, with the stroke taken for a stray dot."""
        for step in steps:
            self._keep(Step(step.score - STRAY_NATS, step.context, step.course, step, -1))

    def _keep(self, step: Step) -> None:
        self.steps.append(step)
        heapq.heappush(self._scores, step.score)
        self.top = max(self.top, step.score)
        self.floor = max(self.floor, self.top - BEAM_WIDTH)
        if len(self._scores) > MOST_STEPS:
            self.floor = max(self.floor, heapq.heappop(self._scores))

    def best(self) -> list[Step]:
        kept: dict[tuple[str, int, bool], Step] = {}
        for step in sorted(self.steps, key=lambda step: -step.score):
            if step.score < self.floor:
                break
            key = step.context[-SAME_END:], step.start, step.course.vertical
            if key in kept:
                kept[key].rivals.append(step)
            elif len(kept) < BEAM:
                kept[key] = step
        return list(kept.values())
