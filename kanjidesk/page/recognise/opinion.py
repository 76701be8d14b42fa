"""The line model's opinion of a strip's doubtful stretches, read from the picture itself.

Its frames are gathered into *sightings*, each of one character or perhaps of none. They say where to cut,
and the search pairs them with the cells that it tries.
"""

import math
import unicodedata
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

import cv2
import numpy as np

from kanjidesk.core.charsets import SMALL_KANA, is_half_width
from kanjidesk.language.old_print import NEW_FORM, VARIANTS
from kanjidesk.page.find.strip import Strip
from kanjidesk.page.model import GLYPH_EM
from kanjidesk.page.recognise.network import network
from kanjidesk.page.recognise.plausibility import TWINS
from kanjidesk.vision import line_model
from kanjidesk.vision.line_model import BLANK, FRAME, HEIGHT, Frame

# Lengths in pixels of a strip.
_SHOWN = 54  # Across it: the model was trained with a margin round its lines.
_SHOWN_IF_UNEVEN = 64  # Handwriting strays beyond that, so more is shown, squeezed to the same height.
_LONGEST = 1600  # Of a stretch shown at once; time and memory grow faster than the length.
_OVERLAP = 90
_SLACK = 7  # By which a sighting may lie outside its character.

_KEPT = 14  # Characters of a sighting.
_GLIMPSE = 0.03  # A frame with less chance than this of a character holds none.
CLEAR = 0.3
"""A sighting with this chance of a character proposes cuts round it."""
# The chances that the model misreads a character, sees one where there is none, and overlooks one.
_MISREAD, _IMAGINED, _OVERLOOKED = 1e-3, 3e-4, 1e-3
_OVERLOOKED_SLIGHT = (0.02, 0.3)  # The last, for stops and other slight marks: in a row, and in a column.
# How much a sighting of one character speaks for another form of it, and for one that is printed alike.
_FORM, _TWIN = 0.4, 0.1
# It has seen more Chinese than Japanese, so its chances for kana and for foreign forms are scaled.
_KANA, _FOREIGN = 3.0, 0.02
_SOFTEN = 0.75  # The power to which they are raised, since it is too sure of hard writing.
_USUAL_SURENESS = 0.8  # Counts as one more reading, for lines that have few.
_UNNAMED = 0.03  # What it gives a character that it has no name for, whatever it takes that for.
_SLIGHT = "、。,.・…‥「」『』()ー―-〜'\"“”‘’:;" + "".join(SMALL_KANA.values())
_TWINS = {char: group for group in TWINS for char in group}
_ALIKE = ("、,", "。.", "〜~", '"“”', "'‘’", "〇○◯", "へヘ", "べベ", "ぺペ", "-―")
_MARKS = {char: group[0] for group in _ALIKE for char in group}
_LARGE = {small: large for large, small in SMALL_KANA.items()}


@cache
def _form(char: str) -> str:
    """One name for the forms of a character: old and new, large and small, wide and narrow."""
    if is_half_width(char):
        char = unicodedata.normalize("NFKC", char)
    return _LARGE.get(char) or NEW_FORM.get(char) or VARIANTS.get(char) or _MARKS.get(char, char)


@cache
def _in_japanese(char: str) -> float:
    return (
        _KANA if "ぁ" <= char <= "ヶ" or char in "ー、。" else 1.0 if char in network().labels else _FOREIGN
    )


@cache
def _can_name(char: str) -> bool:
    return not line_model.alphabet().isdisjoint((char, _form(char)))


@dataclass(frozen=True, slots=True)
class Sighting:
    """``chances`` are of the likeliest characters, best first."""

    place: float
    chances: dict[str, float]
    kin: dict[str, float]
    nothing: float


class Verdict(NamedTuple):
    """What some sightings make of one cell.

    ``kin`` is what their characters pass on to forms and twins. ``something`` is the chance that they are of
    just one character, and ``spelt`` is what they say if each is of its own, as ㈱ may be seen as (株).
    """

    chances: dict[str, float]
    kin: dict[str, float]
    something: float
    nothing: float
    spelt: str

    def log_chance(self, char: str, vertical: bool, is_strange: bool = False) -> float:
        """A strange shape is one that the model has not been taught, though it knows its character."""
        form, plain = _form(char), unicodedata.normalize("NFKC", char)
        chance = self.chances.get(char, 0.0) + self.kin.get(form, 0.0)
        if is_half_width(char):  # The model joins ｶ and ﾞ.
            chance += sum(self.chances.get(unicodedata.normalize("NFKC", char + mark), 0.0) for mark in "ﾞﾟ")
        elif len(plain) > 1 and plain == self.spelt:
            chance += _FORM
        if is_strange or not _can_name(char):
            chance += _UNNAMED * (self.something + self.nothing)
        overlooked = 1.0 if char in "ﾞﾟ" else _OVERLOOKED_SLIGHT[vertical] if char in _SLIGHT else _OVERLOOKED
        return math.log(min(chance + _MISREAD * self.something + overlooked * self.nothing + 1e-300, 1.0))


class Opinion:
    def __init__(
        self, strip: Strip, stretches: Sequence[tuple[int, int]], is_uneven: bool, widen: float = 1.0
    ) -> None:
        self.stretches = stretches
        shown = _SHOWN_IF_UNEVEN if is_uneven else _SHOWN
        frames = [pair for start, end in stretches for pair in _frames(strip, start, end, shown, widen)]
        self.sightings = list(_sightings(frames))
        self._places = [sighting.place for sighting in self.sightings]
        self._spaces = [(place, frame[" "]) for place, frame in frames if " " in frame]
        clear = [max(each.chances.values()) for each in self.sightings if each.nothing < 1 - CLEAR]
        self.sureness = (sum(clear) + _USUAL_SURENESS) / (len(clear) + 1)
        """The mean chance that the model gives its own readings."""

    def pitch(self) -> float | None:
        """The usual distance between the Japanese characters that it is clear about, if there are a few."""
        clear = [each for each in self.sightings if each.nothing < 1 - CLEAR]
        wide = [each.place if next(iter(each.chances)) >= "ぁ" else math.nan for each in clear]
        steps = [b - a for a, b in pairwise(wide) if b - a < 2 * GLYPH_EM]
        return fmean(steps) if len(steps) > 1 else None

    def covers(self, place: float) -> bool:
        return any(start <= place < end for start, end in self.stretches)

    def passed(self, end: float, start: float) -> range:
        """How many sightings may lie behind a cut between ink that ends and ink that starts here."""
        return range(bisect_left(self._places, end - _SLACK), bisect_left(self._places, start + _SLACK) + 1)

    def at_best(self, first: int, last: int) -> float:
        """Roughly the best log chance that the sightings [first, last) can give one cell."""
        nothing = sorted(each.nothing + _IMAGINED for each in self.sightings[first:last]) or [1.0]
        return math.log(max(1 - nothing[0], _UNNAMED)) + sum(map(math.log, nothing[1:]))

    def verdict(self, first: int, last: int, start: int, end: int) -> Verdict:
        """On the cell over [start, end), if the sightings [first, last) are to be accounted for by it."""
        sightings = self.sightings[first:last]
        nothing = math.prod(each.nothing + _IMAGINED for each in sightings)
        chances: dict[str, float] = {}
        kin: dict[str, float] = {}
        something = 0.0
        for each in sightings:
            if start - 2 * _SLACK <= each.place <= end + 2 * _SLACK:
                alone = nothing / (each.nothing + _IMAGINED)
                something += alone * (1 - each.nothing)
                for total, own in ((chances, each.chances), (kin, each.kin)):
                    for char, chance in own.items():
                        total[char] = total.get(char, 0.0) + alone * chance
        spelt = "".join(next(iter(each.chances)) for each in sightings if each.nothing < 1 - CLEAR)
        return Verdict(chances, kin, something, nothing, spelt)

    def space(self, start: float, end: float) -> float | None:
        """The chance of a space between the characters whose middles are here; None if it was not asked."""
        if not (self.covers(start) and self.covers(end)):
            return None
        return max((chance for place, chance in self._spaces if start < place < end), default=0.0)


def _frames(strip: Strip, start: int, end: int, shown: int, widen: float) -> Iterator[tuple[float, Frame]]:
    """The frames of a stretch, each with its place on the strip."""
    zoom = HEIGHT / _SHOWN
    limits = np.linspace(start, end, math.ceil((end - start) / _LONGEST) + 1).astype(int).tolist()
    for first, last in pairwise(limits):
        low, high = max(first - _OVERLAP, start), min(last + _OVERLAP, end)
        row = strip.look(low, high, shown, zoom).swapaxes(0, 1)
        if len(row) != HEIGHT:
            row = np.asarray(cv2.resize(row, (row.shape[1], HEIGHT), interpolation=cv2.INTER_AREA))
        if widen > 1:
            row = np.asarray(cv2.resize(row, None, fx=widen, fy=1, interpolation=cv2.INTER_CUBIC))
        # The model knows a column as a row that is turned anticlockwise.
        for index, frame in enumerate(line_model.read_row(row[::-1] if strip.vertical else row)):
            if first <= (place := low + (index + 0.5) * FRAME / zoom / widen) < last:
                yield place, frame


def _sightings(frames: Sequence[tuple[float, Frame]]) -> Iterator[Sighting]:
    """Neighbouring frames that lean to the same character are one sighting of it."""
    groups: list[list[tuple[float, Frame]]] = []
    previous = None
    for place, frame in frames:
        chars = {char: chance for char, chance in frame.items() if char not in (BLANK, " ")}
        leading = _form(max(chars, key=chars.__getitem__)) if sum(chars.values()) > _GLIMPSE else None
        if leading and leading == previous:
            groups[-1].append((place, chars))
        elif leading:
            groups.append([(place, chars)])
        previous = leading
    for group in groups:
        weights = [min(sum(chars.values()), 1.0) for _, chars in group]
        nothing = math.prod(1 - weight for weight in weights)
        sums: dict[str, float] = {}
        for _, chars in group:
            for char, chance in chars.items():
                sums[char] = sums.get(char, 0.0) + chance * _in_japanese(char)
        sums = {char: chance**_SOFTEN for char, chance in sums.items()}
        scale = (1 - nothing) / sum(sums.values())
        place = sum(weight * at for weight, (at, _) in zip(weights, group, strict=True)) / sum(weights)
        chances = {char: scale * sums[char] for char in sorted(sums, key=sums.__getitem__)[: -_KEPT - 1 : -1]}
        kin: dict[str, float] = {}
        for char, chance in chances.items():
            for form, share in (
                (_form(char), _FORM),
                *((_form(twin), _TWIN) for twin in _TWINS.get(char, "")),
            ):
                kin[form] = max(kin.get(form, 0.0), share * chance)
        yield Sighting(place, chances, kin, nothing)
