"""Damaged pages in fonts that the glyph network was not trained on, with the truth for each glyph."""

from pathlib import Path

import numpy as np
from PIL import Image
from rapidfuzz.distance import Levenshtein
from scipy import ndimage

from kanjidesk.page.rewrite import chars_of
from tests.benchmarks.data import folded
from tests.typeset import Paper, wrap

_FOLDER = Path("/usr/share/fonts/truetype")
HELD_OUT = [
    _FOLDER / "bizud-mincho/BIZUDMincho-Regular.ttf",
    _FOLDER / "bizud-gothic/BIZUDGothic-Regular.ttf",
    _FOLDER / "motoya-l-maruberi/MTLmr3m.ttf",
    _FOLDER / "motoya-l-cedar/MTLc3m.ttf",
]
"""From Debian's fonts-morisawa-bizud-* and fonts-motoya-*."""
LINE = 36


def damaged_page(text, font, size, seed):
    """Small type, unevenly inked, then blurred, grainy and compressed."""
    lines = wrap(text, LINE)
    # Set large and reduced, so that no two glyphs fall on the pixels alike.
    large = 2 * size + 1
    paper = Paper((LINE + 4) * large, round((1.6 * len(lines) + 4) * large), font)
    paper.rows(lines, 2 * large, 2 * large, large, leading=1.6)
    ink = 255 - np.asarray(paper.image.reduce(2), np.float32)
    blotches = ndimage.gaussian_filter(np.random.default_rng(seed).standard_normal(ink.shape), 1.5)
    inked = ink * (0.85 + 0.12 * blotches / blotches.std())
    paper.image = Image.fromarray((255 - inked).clip(0, 255).astype(np.uint8))
    return paper.scan(angle=0.6, blur=0.9, noise=7, seed=seed)


def true_texts(page, truth):
    """What each of the page's characters really is, folded; None where it was cut wrongly."""
    units = [(at, unit) for at, char in enumerate(chars_of(page)) for unit in folded(char.text)]
    truth, found = folded(truth), [None] * len(chars_of(page))
    steps = Levenshtein.opcodes("".join(unit for _, unit in units), truth)
    for number, (kind, start, end, true_start, _) in enumerate(steps):
        # Next to an insertion or a deletion, which character replaced which is a guess.
        settled = all(
            step.tag in ("equal", "replace") for step in list(steps)[max(number - 1, 0) : number + 2]
        )
        if kind == "equal" or settled:
            for offset, (at, _) in enumerate(units[start:end]):
                found[at] = truth[true_start + offset]
    return found
