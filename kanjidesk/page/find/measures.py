"""Small tools that finding and ordering share. A point is a complex number, x + iy."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.page.model import Box

Points = NDArray[np.complexfloating[Any, Any]]


def pairs(points: Points) -> Floats:
    """The points with (x, y) as a last axis."""
    return np.array(points, np.complex128, order="C")[..., None].view(np.float64)


def ranked(values: NDArray[Any], share: float = 0.5) -> float:
    """The value that this share of them lie below. NumPy's own percentile is many times slower on a few."""
    return float(np.sort(values, axis=None)[min(int(share * values.size), values.size - 1)])


def quantile(values: Floats | Ints, weights: Floats | Ints, share: float = 0.5) -> float:
    """The value that this share of their weight lies below."""
    order = values.argsort()
    total = weights[order].cumsum()
    return float(values[order[total.searchsorted(share * total[-1])]])


def widened(box: Box, margin: float, limit: Box) -> Box:
    low = np.maximum(np.array(box[:2]) - margin, limit[:2])
    high = np.minimum(np.array(box[2:]) + margin, limit[2:])
    return Box(*low.astype(int).tolist(), *high.astype(int).tolist())


def groups(count: int, links: Iterable[Iterable[int]]) -> list[list[int]]:
    """The numbers below ``count``, gathered where a chain of linked pairs joins them."""
    heads = list(range(count))

    def head(item: int) -> int:
        while heads[item] != item:
            heads[item] = heads[heads[item]]
            item = heads[item]
        return item

    for first, second in links:
        heads[head(first)] = head(second)
    found: dict[int, list[int]] = {}
    for item in range(count):
        found.setdefault(head(item), []).append(item)
    return list(found.values())
