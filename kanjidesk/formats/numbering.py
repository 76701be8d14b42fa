"""Numbering the pages of several inputs as one document's."""

from collections.abc import Iterable, Iterator

from kanjidesk.page.model import Page


def numbered(pages: Iterable[Page]) -> Iterator[tuple[int, Page]]:
    """Each page with its own number, or with the next if an earlier input has come that far."""
    number = 0
    for page in pages:
        number = max(page.page, number + 1)
        yield number, page
