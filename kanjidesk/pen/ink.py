"""A handwritten character or line, as the pen drew it."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kanjidesk.core.errors import InputError

MAX_STROKES = 500  # of one character
MAX_LINE_STROKES = 3_000  # a manuscript page of 400 characters, which takes about a minute to read
MAX_POINTS = 1_000_000


@dataclass(frozen=True, slots=True, init=False, eq=False)
class Ink:
    """Strokes in writing order, each a read-only (n, 2 to 4) array of x, y[, time, pressure].

    y points down and any units will do. ``label`` is the character meant, if known, and ``box`` the width
    and height of the writing frame. Strokes without points are dropped. Anything that is not ink, such as
    a position that is not a finite number, raises ``InputError``.
    """

    strokes: tuple[NDArray[np.float64], ...]
    label: str | None
    box: tuple[float, float] | None

    def __init__(
        self, strokes: Iterable[ArrayLike], label: str | None = None, box: Sequence[float] | None = None
    ) -> None:
        object.__setattr__(self, "strokes", _checked_strokes(strokes))
        object.__setattr__(self, "label", _checked_label(label))
        object.__setattr__(self, "box", _checked_box(box))

    def lesson_label(self) -> str:
        """The character that this ink would teach, or ``InputError`` if it can teach none."""
        if not (label := one_character(self.label or "")):
            found = f"not {self.label[:20]!r}" if self.label else "and this ink has none"
            raise InputError(f"a lesson needs a label of one character, {found}")
        if not self.strokes:
            raise InputError(f"a lesson needs strokes, and the ink for {label} has none")
        self.check_one_character()
        return label

    def check_one_character(self) -> None:
        if len(self.strokes) > MAX_STROKES:
            raise InputError(f"one character may have at most {MAX_STROKES} strokes")

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Ink)
            and (self.label, self.box, len(self.strokes)) == (other.label, other.box, len(other.strokes))
            and all(np.array_equal(a, b) for a, b in zip(self.strokes, other.strokes, strict=True))
        )

    def __hash__(self) -> int:
        return hash((self.label, self.box, tuple(stroke.shape for stroke in self.strokes)))


def one_character(text: str) -> str:
    """The one visible character that this is, or nothing. A variation selector or a mark may follow it."""
    text = unicodedata.normalize("NFC", text) if len(text) > 1 else text
    first, *rest = map(unicodedata.category, text or " ")
    unseen = first[0] in "ZM" or first in ("Cc", "Cf", "Cs")
    return "" if unseen or [kind[0] for kind in rest] not in ([], ["M"]) else text


def _checked_strokes(strokes: Iterable[ArrayLike]) -> tuple[NDArray[np.float64], ...]:
    if isinstance(strokes, str | bytes | dict) or not isinstance(strokes, Iterable):
        raise InputError("strokes must be a list of strokes, each a list of [x, y] points")
    arrays = [_checked_stroke(stroke, number) for number, stroke in enumerate(strokes, 1)]
    kept = tuple(array for array in arrays if len(array))
    if len(kept) > MAX_LINE_STROKES or sum(map(len, kept)) > MAX_POINTS:
        raise InputError(
            f"one sample may have at most {MAX_LINE_STROKES:,} strokes and {MAX_POINTS:,} points"
        )
    return kept


def _checked_stroke(stroke: ArrayLike, number: int) -> NDArray[np.float64]:
    malformed = InputError(f"stroke {number} must be a list of points, each [x, y] or [x, y, time, pressure]")
    try:
        if isinstance(stroke, list | tuple) and stroke:
            # Some devices report time or pressure for only some points: keep what every point has.
            width = min(map(len, stroke))
            stroke = [point[:width] for point in stroke]
        array = np.asarray(stroke)
    except (TypeError, ValueError, KeyError, OverflowError):
        raise malformed from None
    if array.ndim in (1, 2) and not len(array):
        return np.empty((0, 2))
    if array.ndim != 2 or array.shape[1] < 2 or array.dtype.kind not in "iuf":
        raise malformed
    points = array[:, :4].astype(np.float64)
    if not np.isfinite(points).all():
        raise InputError(f"stroke {number} has a value that is not a finite number")
    points.flags.writeable = False
    return points


def _checked_label(label: object) -> str | None:
    if label is None or label == "":
        return None
    if not isinstance(label, str) or any("\ud800" <= char <= "\udfff" for char in label):
        raise InputError("the label must be text")
    return label


def _checked_box(box: Sequence[float] | None) -> tuple[float, float] | None:
    if box is None:
        return None
    malformed = InputError("the box must be [width, height], both above zero")
    try:
        size = np.asarray(box)
    except (TypeError, ValueError, OverflowError):
        raise malformed from None
    if size.shape != (2,) or size.dtype.kind not in "iuf" or not (np.isfinite(size) & (size > 0)).all():
        raise malformed
    return float(size[0]), float(size[1])
