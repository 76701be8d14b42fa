"""Recognising the glyphs that the user has registered (外字)."""

from collections.abc import Iterable, Sequence

import numpy as np

from kanjidesk.core.candidate import Candidate
from kanjidesk.matching import likeness
from kanjidesk.matching.fft import CoarseSearch
from kanjidesk.matching.pictures import TINY, boxed, cleaned, from_glyphs
from kanjidesk.page.adapt.lookalikes import OwnGlyph, lookalikes
from kanjidesk.page.adapt.reweighing import reweighed, trust_in_place
from kanjidesk.page.model import Char

ROUGHLY = 0.88
"""Glyphs whose coarse correlation with a registered one is lower are not looked at again."""
ANOTHER_SCAN = 0.03
"""The least noise to allow for, since a registered glyph may come from another scan at another size."""
SPOT, SPOT_PER_NOISE = 0.2, 2.4
"""The greatest local difference to allow: on a perfect page, and for each unit of the noise's root."""
SURE_SPOT = 0.6
"""Beyond this share of that limit the confidence falls, so that the user is led to look."""
SAME_SPOT, SAME_CHANCE = 0.28, 0.95
"""A glyph that differs less than this anywhere is recognised, whatever the reader thinks."""
RECOGNISED = 0.8
"""The least chance at which a reading is replaced unasked."""


class OwnGlyphs:
    """Every glyph is checked against these, since the reader can be sure of a shape it does not know."""

    def __init__(self, glyphs: Iterable[OwnGlyph]) -> None:
        self._glyphs = tuple(glyphs)
        if self._glyphs:
            pictures = cleaned(np.stack([own.glyph for own in self._glyphs]))
            self._search, self._shapes = CoarseSearch(boxed(pictures)), likeness.outlines(pictures)

    def __len__(self) -> int:
        return len(self._glyphs)

    def find(self, chars: Sequence[Char], noise: float) -> dict[int, Char]:
        """The characters that are registered glyphs, by place, read as the user said."""
        glyphs = {at: char.glyph for at, char in enumerate(chars) if char.glyph is not None}
        if not (glyphs and self._glyphs):
            return {}
        places = np.array(list(glyphs))
        rough = from_glyphs(lambda some: self._search.scores(boxed(some)), list(glyphs.values())) > ROUGHLY
        limit = SPOT + SPOT_PER_NOISE * noise**0.5
        claims: dict[int, tuple[float, Char]] = {}
        for number in np.flatnonzero(rough.any(0)):
            own, near = self._glyphs[number], places[rough[:, number]].tolist()
            shapes = likeness.shapes([glyphs[at] for at in near])
            spots = likeness.worst_spot(shapes, self._shapes[np.full((len(near), 1), number)])[:, 0].tolist()
            nearby = [chars[at] for at in near]
            chances = dict(lookalikes(own.glyph, own.text, nearby, max(noise, ANOTHER_SCAN)))
            for row, (at, spot) in enumerate(zip(near, spots, strict=True)):
                # Of two registered glyphs that both fit, the closer wins, even if it changes nothing.
                if spot >= (claims[at][0] if at in claims else limit):
                    continue
                chance = max(chances.get(row, 0), 0 if spot > SAME_SPOT else SAME_CHANCE)
                if chars[at].text == own.text:
                    claims[at] = spot, chars[at]
                elif chance >= RECOGNISED:
                    chance *= min(1, SURE_SPOT * limit / max(spot, TINY))
                    claims[at] = spot, read_as(chars[at], own.text, chance)
        return {at: char for at, (_, char) in claims.items()}


def read_as(char: Char, text: str, chance: float) -> Char:
    """The character read as the user has taught, with this chance. Its other candidates share the rest."""
    rest = (Candidate(old.text, old.confidence * (1 - chance)) for old in char.candidates if old.text != text)
    return reweighed(char, (Candidate(text, chance * trust_in_place(char)), *rest), "own")
