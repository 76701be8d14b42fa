"""hOCR and ALTO want words, which Japanese does not mark. Here a word is a run without spaces."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean

from kanjidesk.page.model import Box, Char, Line


@dataclass(frozen=True, slots=True)
class Word:
    chars: tuple[Char, ...]
    ruby: str | None
    after_space: bool

    @property
    def text(self) -> str:
        return "".join(char.text for char in self.chars)

    @property
    def box(self) -> Box:
        return Box.around([char.box for char in self.chars])

    @property
    def confidence(self) -> float:
        return fmean(char.confidence for char in self.chars)


def words(line: Line, ruby: bool) -> Iterator[Word]:
    """With ``ruby``, the base text of each reading is a word of its own."""
    readings = {place: item for item in line.ruby if ruby for place in range(item.start, item.end)}
    runs = groupby(enumerate(line.chars), lambda item: (not item[1].text.strip(), readings.get(item[0])))
    started = after_space = False
    for (blank, reading), run in runs:
        if not blank:
            yield Word(tuple(char for _, char in run), reading.text if reading else None, after_space)
            started = True
        after_space = blank and started
