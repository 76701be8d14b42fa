"""Reading by one image method alone: with the page's own font, and with the bundled ones on the notices."""

import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import Image

import kanjidesk
from kanjidesk.core.charsets import jis_kanji
from kanjidesk.core.fonts import SANS
from kanjidesk.formats.images import open_document
from kanjidesk.matching.methods import METHODS
from kanjidesk.page.adapt.one_method import rerank
from kanjidesk.page.reader import Reader
from tests.benchmarks.data import errors, pages
from tests.typeset import prose_page

FONTS = (
    SANS,
    Path("/usr/share/fonts/opentype/ipaexfont-mincho/ipaexm.ttf"),
    Path("/usr/share/fonts/truetype/motoya-l-maruberi/MTLmr3m.ttf"),
)
"""The last two are from Debian's fonts-ipaexfont-mincho and fonts-motoya-l-maruberi."""
LEVEL_1, KANJI, PIXELS = 2965, 500, 54


def own_font(folder):
    print(f"{KANJI} random level-1 kanji at {PIXELS} pixels, with the page's own font: errors")
    print(f"  {'':<24}", *(f"{method:>10}" for method in METHODS))
    for seed, font in enumerate(filter(Path.exists, FONTS)):
        truth = "".join(np.random.default_rng(seed).choice([*jis_kanji()[:LEVEL_1]], KANJI, replace=False))
        path = folder / "page.png"
        Image.fromarray(prose_page(font=font, size=PIXELS, text=truth, length=25).clean()).save(path)
        texts = [next(kanjidesk.read(path, method=method, font=font)).text for method in METHODS]
        print(f"  {font.stem:<24}", *(f"{errors(text, truth)[0]:>10}" for text in texts))


def bundled_fonts():
    found = []
    for path, truth in pages("notices"):
        with open_document(path) as document:
            picture = document.load(0).picture
        found.append((Reader(adapt=False, second_opinion=False).read(picture), picture, truth))
    print("notices, with the bundled fonts: CER, and CPU seconds a page on top of the reader's")
    for method in METHODS:
        chosen = found[::5] if method == "contour" else found  # Contour matching is slow.
        start = time.process_time()
        counts = [errors(rerank(page, picture, method).text, truth) for page, picture, truth in chosen]
        (wrong, total), each = np.sum(counts, 0), (time.process_time() - start) / len(chosen)
        print(f"  {method:<12} {wrong / total:6.2%} ({wrong:>3} of {total})  {each:.1f}")


def main():
    with tempfile.TemporaryDirectory() as folder:
        own_font(Path(folder))
    bundled_fonts()


if __name__ == "__main__":
    main()
