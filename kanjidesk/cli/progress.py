"""A progress bar, for a terminal only."""

import sys
from collections.abc import Generator, Iterator
from typing import TypeVar

T = TypeVar("T")


def with_progress(items: Iterator[T], total: int) -> Generator[T, None, None]:
    """The bar shows while an item is awaited, and gives way while the caller prints."""
    if total < 2 or not (sys.stderr and sys.stderr.isatty()):
        yield from items
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = ("Reading", BarColumn(), MofNCompleteColumn(), "pages", TimeRemainingColumn())
    bar = Progress(*columns, console=Console(stderr=True), transient=True, auto_refresh=False)
    task = bar.add_task("", total=total)
    for _ in range(total):
        with bar:
            item = next(items)
        bar.advance(task)
        yield item
