"""Finding a document's other glyphs of one shape."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Coverage
from kanjidesk.matching.likeness import mismatch, shapes
from kanjidesk.page.model import Char

SAME = 0.02


@dataclass(frozen=True, slots=True)
class OwnGlyph:
    """A shape, as in ``Char.glyph``, that the user has said is this text (外字)."""

    text: str
    glyph: Coverage = field(compare=False, repr=False)


class Lookalike(NamedTuple):
    """A place in the list of characters, and how like the glyph it is, up to 1."""

    place: int
    likeness: float


def same_shape(glyph: Coverage, text: str, chars: Sequence[Char]) -> list[Lookalike]:
    """The characters that have this glyph's shape but are not read as ``text``, most alike first."""
    others = {at: char.glyph for at, char in enumerate(chars) if char.glyph is not None and char.text != text}
    if not others:
        return []
    theirs = shapes(np.stack(list(others.values())))
    gaps = mismatch(theirs, np.broadcast_to(shapes(glyph[None]), theirs.shape))
    found = [Lookalike(at, 1 - gap) for at, gap in zip(others, gaps.tolist(), strict=True) if gap < SAME]
    return sorted(found, key=lambda lookalike: -lookalike.likeness)
