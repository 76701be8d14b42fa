"""Refusing oversized ink from its text alone, since parsing takes fifty times the memory."""

import re
from itertools import pairwise

import numpy as np

from kanjidesk.core.errors import InputError
from kanjidesk.formats.limits import MAX_INK_FILE_POINTS, check_nesting
from kanjidesk.pen.ink import MAX_LINE_STROKES, MAX_POINTS

_OTHER_MARKS = 100
"""Marks in a sample that are neither points nor strokes, such as the brackets of its box."""


def check_sample(strokes: int, points: int) -> None:
    if strokes > MAX_LINE_STROKES or points > MAX_POINTS:
        raise InputError(
            f"past the limit of {MAX_LINE_STROKES:,} strokes and {MAX_POINTS:,} points to a sample"
        )


def check_file(points: int) -> None:
    if points > MAX_INK_FILE_POINTS:
        raise InputError(f"past the limit of {MAX_INK_FILE_POINTS:,} points to a file; split it")


def check_marks(text: str, *, sample: str, point: str, stroke: str) -> None:
    """Count a format's marks. ``point`` is plain text and may open a stroke too; the rest are patterns."""
    check_file(text.count(point))
    starts = (match.start() for match in re.finditer(sample, text))
    for start, end in pairwise([0, *starts, len(text)]):
        strokes = len(re.compile(stroke).findall(text, start, end))
        check_sample(strokes - _OTHER_MARKS, text.count(point, start, end) - strokes - _OTHER_MARKS)


def check_brackets(text: str, opening: bytes, closing: bytes) -> None:
    others = bytes(set(range(256)) - set(opening + closing))
    steps = bytes.maketrans(opening + closing, b"\x01" * len(opening) + b"\xff" * len(closing))
    changes = np.frombuffer(text.encode("ascii", "ignore").translate(steps, others), np.int8)
    check_nesting(int(changes.cumsum(dtype=np.int32).max(initial=0)))
