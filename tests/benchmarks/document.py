"""The document pass on every page set, and finding glyphs of one shape."""

import time
from collections import defaultdict
from functools import cache

import numpy as np

from kanjidesk.core.charsets import jis_kanji
from kanjidesk.formats.images import open_document
from kanjidesk.matching.templates import open_font
from kanjidesk.page.adapt.document_font import DocumentFont
from kanjidesk.page.adapt.lookalikes import same_shape
from kanjidesk.page.reader import Reader
from kanjidesk.page.rewrite import chars_of
from tests.benchmarks.data import PAGE_SETS, errors, folded, pages
from tests.benchmarks.document_pages import HELD_OUT, damaged_page, true_texts

PAGE_LENGTH = 1440
DAMAGE = {"ordinary": (20, 26), "severe": (15,)}
"""Type sizes in pixels. The blur and grain are the same for all."""
RARE_KANJI, RARE_USES = 8, 4
QUERIES = 3
"""How many of a shape's misread glyphs take a turn at being the corrected one."""


def read(image):
    return Reader(adapt=False, second_opinion=False).read(image)


@cache
def read_set(name):
    found = []
    for path, truth in pages(name):
        with open_document(path) as document:
            found.append((read(document.load(0).image), truth))
    return found


def rate(results, truths):
    wrong, total = np.sum([errors(page.text, truth) for page, truth in zip(results, truths, strict=True)], 0)
    return f"{wrong / total:6.2%} ({wrong:>3})"


def document_pass(name, found):
    """Each page is its own document, which gives the pass the least to go on."""
    before, truths = zip(*found, strict=True)
    start = time.process_time()
    after = [DocumentFont().reread(page) for page in before]
    each = 1e3 * (time.process_time() - start) / len(found)
    print(f"  {name:<18} {rate(before, truths)} → {rate(after, truths)}  {each:4.0f} ms a page")


def typeset(sizes):
    """The layouts' prose in each held-out font, with a few rare kanji strewn in as names and terms are."""
    prose = "".join(char for _, truth in pages("layouts") for char in truth if char > "\u3000")
    rare = [*jis_kanji()[2965:], *(char for char in map(chr, range(0x4E00, 0x9FA0)) if outside_jis(char))]
    found = []
    for number, (font, size) in enumerate((font, size) for font in HELD_OUT for size in sizes):
        rng = np.random.default_rng([number, size])
        start = rng.integers(len(prose) - PAGE_LENGTH)
        text = list(filter(open_font(font).has, prose[start : start + PAGE_LENGTH]))
        for char in filter(open_font(font).has, rng.choice(rare, RARE_KANJI)):
            for place in rng.integers(len(text), size=RARE_USES):
                text[place] = char
        found.append((read(damaged_page("".join(text), font, size, number)), "".join(text)))
    return found


def outside_jis(char):
    return bool(char.encode("cp932", "ignore")) and not char.encode("shift_jis", "ignore")


def one_correction(name, found):
    shapes = rest = hits = proposed = right = 0
    for page, truth in found:
        page = DocumentFont().reread(page)
        chars, truths, misread = chars_of(page), true_texts(page, truth), defaultdict(list)
        for at, (char, text) in enumerate(zip(chars, truths, strict=True)):
            if text and text != folded(char.text):
                misread[text].append(at)
        for text, places in misread.items():
            shapes += len(places) >= 3
            for corrected in places[:QUERIES] if len(places) >= 3 else ():
                offered = {place for place, _ in same_shape(chars[corrected].glyph, text, chars)} - {
                    corrected
                }
                rest, hits = rest + len(places) - 1, hits + len(offered & set(places))
                proposed, right = proposed + len(offered), right + sum(truths[at] == text for at in offered)
    print(
        f"  {name:<9} {shapes} shapes: finds {hits / max(rest, 1):.1%} of the rest ({hits} of {rest}); "
        f"{right / max(proposed, 1):.1%} of its proposals are right ({right} of {proposed})"
    )


def main():
    held_out = all(font.exists() for font in HELD_OUT)
    damaged = {name: typeset(sizes) for name, sizes in DAMAGE.items()} if held_out else {}
    print("auto without → with the document pass: CER (errors)")
    for name in PAGE_SETS:
        document_pass(name, read_set(name))
    for name, found in damaged.items():
        document_pass(f"{name} damage", found)
    print(
        "one correction" if held_out else "one correction: skipped, for want of the BIZ UD and Motoya fonts"
    )
    for name, found in damaged.items():
        one_correction(name, found)


if __name__ == "__main__":
    main()
