"""Edits that need the reader to look at the scan again, and edits that cannot be made."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from kanjidesk.core.errors import KanjideskError
from kanjidesk.page.model import Box, Direction
from kanjidesk.proof.document import Document, Leaf, PageRef
from kanjidesk.proof.geometry import Axes


class Refusal(KanjideskError):
    """An edit makes no sense here, and nothing was changed. The message is advice more than an error."""


class ReadBoxes(NamedTuple):
    """Read each box as one character of a line. The answer is a list of ``Char``."""

    boxes: list[Box]
    line: Box
    direction: Direction


class ReadHalves(NamedTuple):
    """Cut a box where it has least ink, and read both parts. The answer is a list of ``Char``."""

    box: Box
    axes: Axes
    line: Box
    direction: Direction


class ReadArea(NamedTuple):
    """Read an area as a page of its own. The answer is a tuple of ``Block``."""

    area: Box
    direction: Direction | None


Request = ReadBoxes | ReadHalves | ReadArea


@dataclass(frozen=True)
class Question:
    """An edit that waits for the reader. Whoever has one hands its answer to ``finish``."""

    ref: PageRef
    request: Request
    then: Callable[[Leaf, Any], None]

    def finish(self, document: Document, answer: Any) -> None:
        """Nothing happens if the page has been rotated, or is to be read differently, meanwhile."""
        leaf = document.leaves[self.ref.number]
        if self.ref == document.ref(leaf):
            self.then(leaf, answer)


def ask(document: Document, request: Request, then: Callable[[Leaf, Any], None]) -> Question | None:
    ref = document.ref(document.leaf) if document.leaf else None
    return Question(ref, request, then) if ref else None
