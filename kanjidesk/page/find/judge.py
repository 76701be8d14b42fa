"""What finding asks of a reader, where only reading can choose between ways of taking a line."""

from collections.abc import Sequence
from typing import Protocol

from kanjidesk.page.find.strip import Strip


class Judge(Protocol):
    def __call__(self, strips: Sequence[Strip], japanese: bool = False) -> list[float]:
        """How well each strip reads, from 0 to 1. With ``japanese``, ASCII counts as illegible."""
