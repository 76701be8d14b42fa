"""Changing what a page's characters are read as, and nothing else."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from kanjidesk.core.candidate import Candidate
from kanjidesk.page.model import Char, Page


def chars_of(page: Page) -> list[Char]:
    """Every character, in reading order."""
    return [char for block in page.blocks for line in block.lines for char in line.chars]


def with_candidates(char: Char, candidates: Iterable[Candidate]) -> Char:
    """The character read as the first of these."""
    ranked = tuple(candidates)
    return replace(char, text=ranked[0].text, confidence=ranked[0].confidence, candidates=ranked)


def doubted(char: Char, confidence: float) -> Char:
    """The character with all its candidates scaled so that the first has at most this confidence."""
    if char.confidence <= confidence:
        return char
    scale = confidence / char.confidence
    return with_candidates(char, (Candidate(each.text, each.confidence * scale) for each in char.candidates))


def with_chars(page: Page, changes: Mapping[int, Char]) -> Page:
    """The page with new characters at these places of ``chars_of(page)``."""
    if not changes:
        return page
    first, blocks = 0, []
    for block in page.blocks:
        lines = []
        for line in block.lines:
            places = range(first, first + len(line.chars))
            first = places.stop
            is_same = changes.keys().isdisjoint(places)
            lines.append(
                line if is_same else replace(line, chars=tuple(map(changes.get, places, line.chars)))
            )
        blocks.append(replace(block, lines=tuple(lines)))
    return replace(page, blocks=tuple(blocks))
