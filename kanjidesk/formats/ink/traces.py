"""The text of an InkML trace: values in channels, given outright or as first or second differences."""

import re
from dataclasses import dataclass

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.core.errors import InputError

# Values need no space between them where a sign or a prefix shows the break, as in 3-5'2.
_VALUE = re.compile(
    r"""([!'"]?)\s*+(-?\s*+(?:#[0-9A-Fa-f]{1,16}|(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d+)?)|[TF*?])|([^\s+])"""
)
_WORDS = {"T": 1.0, "F": 0.0, "?": float("nan")}


@dataclass(frozen=True, slots=True)
class Channel:
    """``scale`` evens out unequal resolutions, and is negative for an axis that points the other way."""

    name: str
    scale: float = 1.0


def decode_trace(text: str, channels: tuple[Channel, ...]) -> Floats:
    """Points as x, y[, time[, pressure]]. Points whose place is unknown are dropped."""
    names = [channel.name for channel in channels]
    if "X" not in names or "Y" not in names:
        raise InputError("the trace format has no X and Y channels")
    points = [_values(point) for point in text.split(",") if point.strip()]
    columns = []
    for name in "XYTF":
        if name not in names:
            break
        place = names.index(name)
        if any(len(point) <= place for point in points):
            if name in "XY":
                raise InputError("a point of a trace lacks its X or Y")
            break
        column = [value * channels[place].scale for value in _integrate([point[place] for point in points])]
        if name in "TF" and np.isnan(column).any():
            break
        columns.append(column)
    table = np.array(columns).T
    return np.compress(~np.isnan(table[:, :2]).any(axis=1), table, axis=0)


def _values(point: str) -> list[tuple[str, str]]:
    found = _VALUE.findall(point)
    if any(stray for *_, stray in found):
        raise InputError(f"a trace has the point {point.strip()[:20]!r}, which is not numbers")
    return [(prefix, "".join(value.split())) for prefix, value, _ in found]


def _integrate(column: list[tuple[str, str]]) -> list[float]:
    """A prefix holds until the next: ``!`` is a value, ``'`` a velocity, ``"`` an acceleration."""
    order, value, velocity, acceleration = "!", 0.0, 0.0, 0.0
    values = []
    for prefix, word in column:
        order = prefix or order
        if word == "?":
            values.append(_WORDS[word])
            continue
        if word == "*":
            given = {"!": value, "'": velocity, '"': acceleration}[order]
        elif "#" in word:
            given = float(int(word.replace("#", ""), 16))
        else:
            given = _WORDS[word] if word in _WORDS else float(word)
        step = {"!": given - value, "'": given, '"': velocity + given}[order] if values else 0.0
        value = given if order == "!" or not values else value + step
        velocity, acceleration = step, step - velocity
        values.append(value)
    return values
