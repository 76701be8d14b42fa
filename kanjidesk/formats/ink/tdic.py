"""Tomoe's text dictionary: a label, ``:`` with the number of strokes, then ``count (x y) ...`` for each."""

import re
from collections.abc import Iterator
from itertools import islice

from kanjidesk.core.errors import InputError
from kanjidesk.formats.faults import located
from kanjidesk.formats.ink.numbers import number
from kanjidesk.formats.ink.size_checks import check_marks, check_sample
from kanjidesk.pen.ink import Ink

OPENING = r"(?:#.*\n\s*)*.{1,40}\n\s*:[ \t]*\d+\s*\n\s*\d+\s*\("

_COUNT = re.compile(r":\s*(\d{1,9})")
_STROKE = re.compile(r"(\d{1,9})((?:\s*+\(\s*+[^\s()]++\s++[^\s()]++\s*+\))*+)")
_POINT = re.compile(r"\(\s*([^\s()]+)\s+([^\s()]+)")


def parse(text: str) -> list[Ink]:
    check_marks(text, sample=r"\n[ \t]*:", point="(", stroke=r"\)\n")
    lines = _lines(text)
    inks = []
    for place, label in lines:
        count = _COUNT.fullmatch(next(lines, (0, ""))[1])
        with located(f"line {place}"):
            if not count:
                raise InputError("a label must be followed by a colon and the number of strokes")
            check_sample(int(count[1]), 0)
        strokes = [_stroke(*line) for line in islice(lines, int(count[1]))]
        with located(f"line {place}"):
            if len(strokes) < int(count[1]):
                raise InputError("the file is truncated: this character lacks strokes")
            inks.append(Ink(strokes, label))
    return inks


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Numbered lines without blanks and comments. A # by itself is a label."""
    for place, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line and not (line.startswith("#") and len(line) > 1):
            yield place, line


def _stroke(place: int, line: str) -> list[tuple[float, float]]:
    with located(f"line {place}"):
        match = _STROKE.fullmatch(line)
        if not match or int(match[1]) != line.count("("):
            raise InputError("a stroke must be a count followed by that many (x y) points")
        return [(number(x, "x"), number(y, "y")) for x, y in _POINT.findall(match[2])]
