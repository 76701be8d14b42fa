"""A character of the Write pane's text, with the ink that it was written in."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from kanjidesk.core.arrays import Floats
from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import UNREADABLE
from kanjidesk.gui.write.stroke_tracker import SIDE
from kanjidesk.pen.ink import Ink

if TYPE_CHECKING:
    from kanjidesk.pen.line.weighing import Evidence

DOUBT_BELOW = 0.75
"""A character that nobody picked is marked if its confidence is lower than this."""


@dataclass(eq=False)
class Writing:
    """The strokes of one character. ``candidates`` is None until they have been recognised.

    Recognition is no edit, so it fills in this one object that every state of the history shares.
    """

    strokes: tuple[Floats, ...]
    candidates: tuple[Candidate, ...] | None = None
    evidence: "tuple[Evidence, ...]" = ()
    """What counted for each candidate, if it was read in a line."""

    @property
    def best(self) -> str:
        return self.candidates[0].text if self.candidates else ""

    def ink(self, label: str | None = None) -> Ink:
        return Ink(self.strokes, label, (SIDE, SIDE))


@dataclass(frozen=True, slots=True)
class Cell:
    """One character of the text. With none ``chosen`` it is its writing's best candidate, once known.

    A taught character may be two code points, the second being a variation selector or a mark.
    """

    chosen: str
    writing: Writing | None = None
    sure: bool = True

    @property
    def text(self) -> str:
        return self.chosen or (self.writing and self.writing.best) or UNREADABLE

    @property
    def doubtful(self) -> bool:
        if self.sure or self.writing is None:
            return False
        return not self.writing.candidates or self.writing.candidates[0].confidence < DOUBT_BELOW
