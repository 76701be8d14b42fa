"""Pages as a reader might have read them, so that what comes after it is tested without the network."""

from itertools import count

import numpy as np

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.fonts import SERIF
from kanjidesk.matching.pictures import moved, resample
from kanjidesk.page.model import Block, Box, Char, Line, Page
from tests.matching.glyphs import grainy, picture

BOX = Box(0, 0, 48, 48)
FILLER = "国語漢書東新道読機山川谷"


class Printer:
    """Makes characters, no two of whose impressions are quite alike."""

    def __init__(self, font=SERIF):
        self.font, self.seeds = font, count()

    def glyph(self, shape):
        seed = next(self.seeds)
        nudge = np.random.default_rng(seed).uniform(-1, 1, 2).astype(np.float32)
        soft = resample(moved(picture(shape, self.font), nudge), 48, blur=0.6)
        return (255 * grainy(soft, 0.06, seed)).astype(np.uint8)

    def char(self, shape, **beliefs):
        """A glyph of this shape, read with these confidences, or else rightly and surely."""
        candidates = tuple(Candidate(*each) for each in (beliefs or {shape: 0.99}).items())
        return Char(candidates[0].text, BOX, candidates[0].confidence, candidates, self.glyph(shape))

    def sure(self, text):
        return [self.char(shape) for shape in text]


def page_of(chars):
    return Page("", 1, 100, 100, (Block("text", "horizontal", BOX, (Line(tuple(chars), BOX),)),))
