"""Choosing the pictures that a glyph is compared with: the document's own impressions, or a font's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Coverage, Floats, Picture
from kanjidesk.core.fonts import SANS, SERIF
from kanjidesk.matching.comparison import FRAME
from kanjidesk.matching.normalising import normalised
from kanjidesk.matching.pictures import TINY, aligned, as_pictures, flat, moved, resample, unit
from kanjidesk.matching.templates import Font, open_font
from kanjidesk.page.adapt.impressions import AVERAGED, averaged, sure_glyphs
from kanjidesk.page.adapt.scan_glyphs import own_size, scan_glyph
from kanjidesk.page.model import Box, Char

SIZE_STEP = 16
"""A frame's side is a multiple of this, so that the lines of a page share their drawn templates."""
KEPT_CUTS = 512
RESIZING = (0.88, 1.12)
"""How far a font is scaled to suit the glyph: enough for another typeface, too little to make っ of つ."""
BLURS = (0.0, 0.01, 0.018, 0.027, 0.038)
"""In frames, from a clean print to 15-pixel type out of focus."""
REACH = 2
"""Pixels by which a font's character may move to lie on the glyph."""


class Choice(NamedTuple):
    """Whether the document's own impressions come first, and the font; None is the nearer bundled one."""

    own: bool = True
    font: Path | None = None


@dataclass(eq=False)
class Surroundings:
    """A page's characters and its picture, at ``scale`` times its size, and other pages' impressions."""

    chars: Sequence[Char] = ()
    picture: Picture | None = None
    scale: float = 1.0
    other_pages: Sequence[Mapping[str, Coverage]] = ()
    _cuts: dict[tuple[Box, int], Floats] = field(default_factory=dict)

    @cached_property
    def _sure(self) -> dict[str, list[Char]]:
        return sure_glyphs(self.chars)

    def cut(self, char: Char, size: int) -> Floats:
        if (key := (char.box, size)) not in self._cuts:
            if len(self._cuts) >= KEPT_CUTS:
                del self._cuts[next(iter(self._cuts))]
            self._cuts[key] = scan_glyph(self.picture, char, size, self.scale)
        return self._cuts[key]

    def impressions(self, text: str, char: Char, size: int) -> list[Floats]:
        """Of this text, but never the character itself. Those of its size come first."""
        others = [other for other in self._sure.get(text, ()) if other is not char]
        others.sort(key=lambda other: abs(own_size(other) - own_size(char)) * SIZE_STEP // size)
        found = [self.cut(other, size) for other in others[:AVERAGED]]
        elsewhere = [page[text] for page in self.other_pages if text in page]
        return found or [resample(as_pictures(glyph), size) for glyph in elsewhere[:AVERAGED]]


@dataclass(frozen=True, slots=True)
class Pictures:
    """A glyph and each candidate's template, which is blank if neither the document nor the font has it.

    ``counts`` is how many impressions made each template, and 0 for one from the font. ``sharp`` are all the
    candidates in the font, and ``printed`` are those as soft as the glyph.
    """

    glyph: Floats
    templates: Floats
    counts: tuple[int, ...]
    font: Font
    sharp: Floats
    printed: Floats


@lru_cache(maxsize=1024)
def drawn(font: Font, text: str, size: int) -> Coverage:
    return font.draw(text, size) if font.has(text) else np.zeros((size, size), np.uint8)


def open_bundled_fonts() -> None:
    """Do ahead of time what would slow the first selection."""
    for path in (SANS, SERIF):
        open_font(path).draw("字")


def typed_pictures(subject: str, texts: Sequence[str], choice: Choice, size: int) -> Pictures:
    """A typed character is drawn as ``compare`` draws it, so the two agree."""
    font = open_font(choice.font or SANS)
    pictures = as_pictures(np.stack([drawn(font, text, size) for text in (subject, *texts)]))
    return Pictures(pictures[0], pictures[1:], (0,) * len(texts), font, pictures[1:], pictures[1:])


def scanned_pictures(char: Char, texts: Sequence[str], choice: Choice, around: Surroundings) -> Pictures:
    size = max(FRAME, -(-own_size(char) // SIZE_STEP) * SIZE_STEP)
    glyph = around.cut(char, size)
    fonts = [open_font(path) for path in ((choice.font,) if choice.font else (SANS, SERIF))]
    # The likeliest candidate that can be drawn shows which font is nearer, and how large and soft it is.
    model = next((text for text in texts if drawn(fonts[0], text, size).any()), texts[0])
    models = as_pictures(np.stack([drawn(each, model, size) for each in fonts]))
    spreads = normalised(np.concatenate([glyph[None], models])).spreads.max(1)
    scales = np.clip(spreads[0] / spreads[1:], *RESIZING)[:, None].repeat(2, axis=1)
    nearest, blur = _most_like(glyph, moved(models, np.zeros(2), scales))
    sharp = as_pictures(np.stack([drawn(fonts[nearest], text, size) for text in texts]))
    sharp = moved(sharp, np.zeros(2), scales[nearest])
    printed = resample(sharp, size, blur=blur * size)
    printed = printed / (printed.max((1, 2), keepdims=True) + TINY)
    seen = [around.impressions(text, char, size) if choice.own else [] for text in texts]
    templates = [averaged(np.stack(own)) if own else other for own, other in zip(seen, printed, strict=True)]
    return Pictures(glyph, np.stack(templates), tuple(map(len, seen)), fonts[nearest], sharp, printed)


def _most_like(glyph: Floats, models: Floats) -> tuple[int, float]:
    """Which model, under which of BLURS. Unblurred, a font would lose to any impression on a soft scan."""
    small, models = resample(glyph, FRAME)[None], resample(models, FRAME)
    models = aligned(models[None], small, REACH)[0]
    tried = np.stack([resample(models, FRAME, blur=blur * FRAME) for blur in BLURS], axis=1)
    nearest, softness = divmod(int((unit(flat(tried)) @ flat(small[0])).argmax()), len(BLURS))
    return nearest, BLURS[softness]
