"""Sparing our own processes Python's searches for garbage. The library leaves its caller's alone."""

import atexit
import gc
from functools import cache

ALLOCATIONS = 50_000
"""Between two searches, in place of 700. A page is tens of thousands of small records with no cycles."""


@cache
def collect_garbage_rarely() -> None:
    gc.set_threshold(ALLOCATIONS)
    atexit.register(gc.freeze)  # or all that was loaded is searched once more, only to exit
