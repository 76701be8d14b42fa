"""Matching two lists by dynamic programming, in the parallel form of Sasaki and Takahashi.

The cells of one anti-diagonal depend only on the two diagonals before, so n×m cells take n + m − 1 steps. Any
number of pairs of lists ride along on the trailing axes.
"""

from collections.abc import Callable

import numpy as np

from kanjidesk.core.arrays import Floats

Cost = Callable[[Floats, Floats], Floats]


def warp_distance(first: Floats, second: Floats, cost: Cost, window: int) -> Floats:
    """The least total cost of a path from the start of both lists to their ends.

    The lists run along axis 0. ``cost`` takes equally long runs of both and gives the cost of each cell.
    The path keeps within ``window`` cells of the straight one, and may always reach the end.
    """
    n, m = len(first), len(second)
    backwards = second[::-1]
    start = cost(first[:1], second[:1])
    # Entry i + 1 of a diagonal is the cell in row i. Entry 0 stands outside the table.
    older, old, new = np.full((3, n + 2, *start.shape[1:]), np.inf, start.dtype)
    old[1] = start[0]
    for diagonal in range(1, n + m - 1):
        low, high = rows_of(diagonal, n, m, window)
        cells = new[low + 1 : high + 1]
        np.minimum(old[low:high], old[low + 1 : high + 1], out=cells)
        np.minimum(cells, older[low:high], out=cells)
        offset = m - 1 - diagonal
        cells += cost(first[low:high], backwards[offset + low : offset + high])
        new[low] = new[high + 1] = np.inf
        older, old, new = old, new, older
    total: Floats = old[n]
    return total


def rows_of(diagonal: int, n: int, m: int, window: int) -> tuple[int, int]:
    """The rows, from low up to but not including high, where an anti-diagonal meets the window."""
    middle = diagonal * (n - 1) // max(n + m - 2, 1)
    return max(0, diagonal - m + 1, middle - window // 2), min(n, diagonal + 1, middle + window // 2 + 2)
