"""What the user has settled on earlier pages, as evidence for the doubts of a later one.

A precedent only changes which candidate of a doubt comes first. It neither raises a doubt nor settles one, so
the user still sees whatever it does, and a page that has been proofread stays as it is.
"""

from collections.abc import Iterable, Mapping
from functools import cache

from kanjidesk.core.arrays import Coverage
from kanjidesk.matching import likeness
from kanjidesk.page.adapt.lookalikes import same_shape, shape_name
from kanjidesk.page.adapt.own_glyphs import read_as
from kanjidesk.page.model import Box, Char, Page
from kanjidesk.page.rewrite import chars_of, with_chars
from kanjidesk.proof.page import is_checked, is_doubtful
from kanjidesk.store.corrections import Correction, Rewrite

MOST_CONFIDENCE = 0.85
"""Of a reading that a precedent gave, which keeps it a doubt."""

Precedents = Mapping[tuple[str, str], Coverage]
"""The latest settled glyph for each pair of the user's text and the reader's best other candidate."""


def precedents_in(corrections: Iterable[Correction]) -> Precedents:
    """The glyphs that one page's corrections leave corrected or accepted."""
    settled: dict[Box, tuple[str, str, Coverage]] = {}
    for rewrite in (each for each in corrections if isinstance(each, Rewrite)):
        rivals = {box: settled.pop(box)[1] for box in rewrite.removed if box in settled}
        for char in rewrite.added:
            if is_checked(char) and char.glyph is not None:
                settled[char.box] = char.text, rivals.get(char.box, char.candidates[:2][-1].text), char.glyph
    return {(text, rival): glyph for text, rival, glyph in settled.values()}


def merged(pages: Iterable[Precedents]) -> Precedents:
    """Those of several pages, which are in order."""
    whole: dict[tuple[str, str], Coverage] = {}
    for each in pages:
        whole.update(each)
    return whole


def texts_affected(old: Precedents, new: Precedents) -> set[str]:
    """A doubt can read differently under these two only if one of these texts is among its candidates."""
    return {text for pair in old.keys() | new.keys() if old.get(pair) is not new.get(pair) for text in pair}


def following(reading: Page, precedents: Precedents) -> Page:
    """The machine's reading, where each doubt that has the shape of a precedent reads as that does."""
    chars, changes = chars_of(reading), {}

    @cache
    def chances(pair: tuple[str, str]) -> dict[int, float]:
        return dict(same_shape(precedents[pair], pair[0], chars))

    for at, char in enumerate(chars):
        pair = _nearest(char, precedents) if is_doubtful(char) else None
        # Characters that print alike are told apart by their context, of which a precedent knows nothing.
        if pair and shape_name(pair[0]) != shape_name(char.text) and at in chances(pair):
            changes[at] = read_as(char, pair[0], min(chances(pair)[at], MOST_CONFIDENCE))
    return with_chars(reading, changes)


def _nearest(char: Char, precedents: Precedents) -> tuple[str, str] | None:
    """Of the precedents that share a candidate with this character, the one that looks most like it."""
    candidates = {each.text for each in char.candidates}
    related = sorted(pair for pair in precedents if not candidates.isdisjoint(pair))
    if char.glyph is None or not related:
        return None
    shapes = likeness.shapes([char.glyph, *(precedents[pair] for pair in related)])
    return related[int(likeness.mismatch(shapes[:1], shapes[None, 1:]).argmin())]
