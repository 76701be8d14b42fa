"""Reading a line as it is written: only what a change touches is worked out again."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.pen.ink import MAX_STROKES, Ink
from kanjidesk.pen.line.late_strokes import goes_on, place_for
from kanjidesk.pen.line.marks import BOX_EMS, Mark
from kanjidesk.pen.line.pieces import Pieces, Stroke, bounds
from kanjidesk.pen.line.reading import LineReading, reading, shortened
from kanjidesk.pen.line.search import Step, extend, finished, roots
from kanjidesk.pen.line.weighing import Evidence, Features, weights
from kanjidesk.pen.recognizer import Recognizer, check_options

CONSIDERED = 10  # however few candidates are asked for, this many share the confidence
LATE_NATS = 3.0  # by which a stroke must fit better out of turn
# Trying a stroke out of turn searches the rest of the line again. A line may spend this many strokes on that,
# and this many more for each stroke written, so that even scattered ink takes time in proportion to its size.
SPARE_SEARCHES, SPARE_SEARCHES_A_STROKE = 1000, 2


@dataclass(eq=False, slots=True)
class _Written:
    index: int
    stroke: Stroke
    mark: Mark
    spare: int = 0
    """How many strokes might still be searched again, once it had found its place."""


class LineReader:
    """``before`` is the text that the line follows, and ``em`` the extent of the writer's kanji, if known."""

    def __init__(
        self, pieces: Pieces, before: str = "", em: float | None = None, by: Features | None = None
    ) -> None:
        self.pieces, self.before, self.em = pieces, before, em
        self._by = by or weights()
        self._written: list[_Written] = []
        self._ordered: list[_Written] = []
        """The same in reading order."""
        self.beams: list[list[Step]] = [roots(before, em)]
        """The best readings of none of those, of the first, of the first two, and so on."""

    def read(
        self,
        strokes: Sequence[Floats],
        marks: Sequence[Mark] = (),
        top: int = 10,
        cancelled: Callable[[], bool] = lambda: False,
    ) -> LineReading:
        """Strokes are known again by identity, so pass the same arrays each time.

        Once ``cancelled``, the reading is empty, and the next goes on from where this one stopped.
        """
        marks = marks or [Mark()] * len(strokes)
        same = 0
        for old, points, mark in zip(self._written, strokes, marks, strict=False):
            if old.stroke.points is not points or old.mark != mark:
                break
            same += 1
        if same < len(self._written):
            del self._written[same:]
            self._ordered, self.beams = self._searched([w for w in self._ordered if w.index < same])
        for index in range(same, len(strokes)):
            if cancelled():
                return LineReading()
            self._add(_Written(index, Stroke.of(strokes[index]), marks[index]))
        if not self.beams[-1][0].chars():
            return LineReading()
        beam = finished(self.beams[-1], bounds([each.stroke for each in self._written]))
        count = max(top, CONSIDERED)
        found = reading(beam, [each.index for each in self._ordered], self._by, count)
        if len(found.chars) == 1 and not marks[0].char:
            found = self._alone(found, strokes, count)
        return found if count == top else shortened(found, top)

    def _add(self, new: _Written) -> None:
        ordered, group = self._ordered, new.mark.group
        members = (
            [n for n, each in enumerate(ordered) if each.mark.group == group] if group is not None else []
        )
        place = members[-1] + 1 if members else len(ordered)
        best = self._searched([*ordered[:place], new, *ordered[place:]])
        new.spare = (self._written[-1].spare if self._written else SPARE_SEARCHES) + SPARE_SEARCHES_A_STROKE
        early = None if members or goes_on(best[1][-1][0]) else self._earlier_place(new)
        if early is not None and len(ordered) - early <= new.spare:
            new.spare -= len(ordered) - early
            other = self._searched([*ordered[:early], new, *ordered[early:]])
            if other[1][-1][0].score > best[1][-1][0].score + LATE_NATS:
                best = other
        self._ordered, self.beams = best
        self._written.append(new)

    def _earlier_place(self, new: _Written) -> int | None:
        previous = None
        if self._written and (last := self._written[-1]) is not self._ordered[-1]:
            previous = next(n for n, each in enumerate(self._ordered) if each is last), last.stroke.box
        place = place_for(new.stroke.box, self.beams[-1][0], previous)
        while place and place < len(self._ordered) and (group := self._ordered[place].mark.group) is not None:
            if self._ordered[place - 1].mark.group != group:
                break
            place += 1  # never into the middle of a group
        return place

    def _searched(self, ordered: list[_Written]) -> tuple[list[_Written], list[list[Step]]]:
        """These strokes with their beams, of which those for the strokes that stay in place are kept."""
        pairs = enumerate(zip(ordered, self._ordered, strict=False))
        same = next((n for n, (a, b) in pairs if a is not b), min(len(ordered), len(self._ordered)))
        beams, strokes, marks = self.beams[: same + 1], [w.stroke for w in ordered], [w.mark for w in ordered]
        while len(beams) <= len(ordered):
            beams.append(extend(beams, strokes, marks, self.pieces, self._by))
        return ordered, beams

    def _alone(self, found: LineReading, strokes: Sequence[Floats], top: int) -> LineReading:
        """A character with no neighbours gets the candidates that it would get in a box."""
        char, pieces = found.chars[0], self.pieces
        side = self.em and BOX_EMS * self.em
        ink = Ink([strokes[n] for n in char.strokes[:MAX_STROKES]], box=(side, side) if side else None)
        listed, terms = pieces.recognizer.weigh(ink, pieces.method, top, pieces.charset, self.before)
        if not listed:
            return found
        char = replace(
            char,
            text=listed[0].text,
            confidence=listed[0].confidence,
            candidates=tuple(listed),
            _evidence=tuple(map(Evidence._make, terms.tolist())),
        )
        several = [pair for pair in zip(found.candidates, found._groups, strict=True) if len(pair[1]) > 1]
        share = 1 - sum(each.confidence for each, _ in several)
        single = [(replace(c, confidence=c.confidence * share), ((c.text, char.strokes),)) for c in listed]
        wholes = [single[0], *sorted(single[1:] + several, key=lambda pair: -pair[0].confidence)][:top]
        others, groups = zip(*wholes, strict=True)
        return LineReading(char.text, others[0].confidence, others, (char,), groups, found._em)


def read_line(
    recognizer: Recognizer,
    ink: Ink,
    *,
    method: str = "auto",
    top: int = 10,
    charset: str = "all",
    before: str = "",
) -> LineReading:
    """Any amount of writing, in any units."""
    check_options(method, top, charset)
    scale = max((np.abs(stroke[:, :2]).max() for stroke in ink.strokes), default=0) or 1  # against overflow
    strokes = [stroke[:, :2] / scale for stroke in ink.strokes]
    return LineReader(Pieces(recognizer, method, charset), before).read(strokes, top=top)
