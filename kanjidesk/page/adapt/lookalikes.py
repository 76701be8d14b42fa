"""Finding a document's other glyphs of one shape.

Likeness alone is not enough: on a poor scan a true バ is as close to a misread パ as another パ is. So each
lookalike also meets the glyphs that share its present reading in a pairwise bout, and the reader's own doubts
are heard.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Coverage, Floats, Ints
from kanjidesk.core.charsets import narrow
from kanjidesk.matching import likeness
from kanjidesk.matching.pairwise import weighted_correlations
from kanjidesk.matching.pictures import aligned, fitted, flat, unit
from kanjidesk.page.adapt.impressions import glyphs_of, sure_glyphs
from kanjidesk.page.model import DOUBTFUL_BELOW, Char

RELATED = 0.45
"""Shapes that correlate less are not looked at closely."""
FURTHEST = 3.5
"""The greatest mismatch worth weighing, in multiples of the document's noise."""
COMPANIONS = 8
"""At most this many glyphs are averaged into the picture of a character."""
ITSELF = 1 - 1e-5
"""A shape that correlates more is the corrected glyph."""
LIKELY = 2.0
"""The mismatch within which a glyph shows what the reader makes of the shape."""
WIDEST_MARGIN = 0.5
"""A bout that is won by more says no more."""
NO_BELIEF = 0.002
"""Stands for the reader's belief in a character that it did not list."""
ABLE = 0.3
"""The belief to expect of a reader that has read the character elsewhere in the document."""
ALIKE = 1.35
"""A mismatch smaller than this is no better evidence."""
BASE_ODDS, PER_MISMATCH, PER_BELIEF, PER_MARGIN = 5.0, -4.6, 1.15, 10.0
"""Log odds of being the same character, fitted on damaged typeset pages."""
PROPOSED = 0.6
"""The least chance of a glyph that is proposed to the user, who sees it before anything changes."""
_PRINTED_ALIKE = "一ー―−-‐ 力カ 口ロ□ 工エ 二ニ 八ハ 卜ト 夕タ へヘ べベ ぺペ りリ 〇○O0 1lI|"
_SHAPE_NAMES = {char: group[0] for group in _PRINTED_ALIKE.split() for char in group}


@dataclass(frozen=True, slots=True)
class OwnGlyph:
    """A shape, as in ``Char.glyph``, that the user has said is this text (外字)."""

    text: str
    glyph: Coverage = field(compare=False, repr=False)


class Lookalike(NamedTuple):
    """A place in the list of characters, and the chance that the glyph there is the same character."""

    place: int
    likeness: float


def shape_name(text: str) -> str:
    """One name for characters that many fonts print alike, which only their context tells apart."""
    plain = narrow(text)
    return _SHAPE_NAMES.get(plain, plain)


def same_shape(glyph: Coverage, text: str, chars: Sequence[Char]) -> list[Lookalike]:
    """The characters that have this glyph's shape but are not read as ``text``, the likeliest first.

    ``chars`` should be whole pages, since the others show how much two impressions of one character differ.
    """
    noise = likeness.noise(map(glyphs_of, sure_glyphs(chars).values()))
    return [found for found in lookalikes(glyph, text, chars, noise) if found.likeness >= PROPOSED]


def lookalikes(glyph: Coverage, text: str, chars: Sequence[Char], noise: float) -> list[Lookalike]:
    """Every character that could be another impression of the glyph, given the document's noise."""
    if not (places := [at for at, char in enumerate(chars) if char.glyph is not None]):
        return []
    near, odds = _log_odds(glyph, text, [chars[at] for at in places], noise)
    return [Lookalike(places[near[row]], float(1 / (1 + np.exp(-odds[row])))) for row in np.argsort(-odds)]


def _log_odds(glyph: Coverage, text: str, chars: Sequence[Char], noise: float) -> tuple[Ints, Floats]:
    """The places of the glyphs worth weighing, and the log odds that each is the character."""
    readings: dict[str, list[int]] = {}
    for at, char in enumerate(chars):
        if char.confidence >= DOUBTFUL_BELOW:
            readings.setdefault(char.text, []).append(at)
    shapes, model = likeness.shapes(glyphs_of(chars)), likeness.shapes([glyph])
    closeness = unit(flat(shapes)) @ unit(flat(model))[0]

    # Glyphs already known to be this character average some of the noise out of the corrected one.
    known = [at for at in readings.get(text, []) if RELATED < closeness[at] < ITSELF]
    known = sorted(known, key=lambda at: -closeness[at])[:COMPANIONS]
    if known:
        model = (model + _laid_on(shapes[known][None], model).sum(1)) / (1 + len(known))
    near = np.flatnonzero((closeness > RELATED) & np.array([char.text != text for char in chars]))
    gaps = likeness.mismatch(shapes[near], np.broadcast_to(model, (len(near), *model.shape)))[:, 0]
    gaps = gaps / (noise * (1 + 1 / (1 + len(known))) / 2)
    near, gaps = near[gaps < FURTHEST], gaps[gaps < FURTHEST]

    # A reading may hold both shapes. Its half that is less like the model stands for the other one.
    rivals, has_rival = np.zeros((len(near), *model.shape[1:]), np.float32), np.zeros(len(near))
    for reading in {chars[at].text for at in near.tolist()}:
        group = sorted(readings.get(reading, []), key=lambda at: closeness[at])
        group = group[: max(len(group) // 2, 2)][-COMPANIONS:]
        for row, at in enumerate(near.tolist()):
            if chars[at].text == reading and (peers := [peer for peer in group if peer != at]):
                rivals[row], has_rival[row] = shapes[peers].mean(0), 1
    pairs = _laid_on(np.stack([np.broadcast_to(model, rivals.shape), rivals], axis=1), shapes[near])
    bouts = weighted_correlations(unit(flat(shapes[near])), unit(flat(pairs)))
    margins = (bouts[:, 0, 1] - bouts[:, 1, 0]).clip(-WIDEST_MARGIN, WIDEST_MARGIN) * has_rival

    beliefs = np.log([NO_BELIEF + _belief(chars[at], text) for at in near.tolist()])
    # If the reader hardly thought of the character for any of them, its silence about one says nothing.
    strongest = np.max(beliefs[gaps < LIKELY], initial=np.log(ABLE if known else NO_BELIEF))
    shape = PER_MISMATCH * np.log(np.maximum(gaps, ALIKE)) + PER_MARGIN * margins
    return near, BASE_ODDS + shape + PER_BELIEF * (beliefs - strongest)


def _belief(char: Char, text: str) -> float:
    return sum(candidate.confidence for candidate in char.candidates if candidate.text == text)


def _laid_on(templates: Floats, shapes: Floats) -> Floats:
    return fitted(aligned(templates, shapes, likeness.REACH), shapes)
