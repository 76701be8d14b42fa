"""What spoke for each candidate of a character."""

import math
from collections.abc import Iterator, Mapping, Sequence

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import widen
from kanjidesk.page.recognise.weighing import Reading


class Evidence(Mapping[str, Mapping[str, float]]):
    """A ``Char.evidence`` that is worked out when it is asked for, since most never are."""

    __slots__ = ("_candidates", "_is_wide", "_readings", "_temperature")

    def __init__(
        self,
        candidates: Sequence[Candidate],
        readings: Sequence[Reading],
        temperature: float,
        is_wide: bool = False,
    ) -> None:
        self._candidates, self._readings = candidates, readings
        self._temperature, self._is_wide = temperature, is_wide

    def widened(self) -> "Evidence":
        """The same, for the full-width forms of ASCII candidates."""
        return Evidence(self._candidates, self._readings, self._temperature, is_wide=True)

    def __getitem__(self, source: str) -> Mapping[str, float]:
        if source not in self._sources():
            raise KeyError(source)
        heard = {text: (glyph, line) for _, glyph, line, text, _ in reversed(self._readings)}
        said = {}
        for each in self._candidates:
            if each.text in heard:
                glyph, line = (score / self._temperature for score in heard[each.text])
                # What neither reader accounts for is the work of the language, and of the cuts it favours.
                language = math.log(each.confidence) - glyph - line if each.confidence else 0.0
                weights = {"glyph": glyph, "line": line, "language": language}
                said[widen(each.text) if self._is_wide else each.text] = weights[source]
        return said

    def __iter__(self) -> Iterator[str]:
        return iter(self._sources())

    def __len__(self) -> int:
        return len(self._sources())

    def _sources(self) -> tuple[str, ...]:
        was_asked = any(line for _, _, line, _, _ in self._readings)
        return ("glyph", "line", "language") if was_asked else ("glyph", "language")
