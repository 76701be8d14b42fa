"""The document pass: a document's confident glyphs become the templates that reread its doubtful ones."""

from collections.abc import Iterable

import numpy as np

from kanjidesk.core.candidate import Candidate
from kanjidesk.matching.likeness import correlations, shapes
from kanjidesk.page.model import Page
from kanjidesk.page.rewrite import chars_of, with_candidates, with_chars
from kanjidesk.page.similar import SAME, OwnGlyph


class DocumentFont:
    """What one document's type looks like. Give it the pages in order."""

    def __init__(self, own_glyphs: Iterable[OwnGlyph] = ()) -> None:
        self._own = tuple(own_glyphs)

    def reread(self, page: Page) -> Page:
        chars = chars_of(page)
        glyphs = {at: char.glyph for at, char in enumerate(chars) if char.glyph is not None}
        if not (glyphs and self._own):
            return page
        own = shapes(np.stack([own.glyph for own in self._own]))
        table = correlations(shapes(np.stack(list(glyphs.values()))), own)
        changes = {
            at: with_candidates(chars[at], [Candidate(self._own[row.argmax()].text, float(row.max()))])
            for at, row in zip(glyphs, table, strict=True)
            if row.max() > 1 - SAME
        }
        return with_chars(page, changes)
