"""Contour matching on handwritten characters, alone and as a second look at the reader's candidates."""

import time

import numpy as np

from kanjidesk.core.fonts import SANS
from kanjidesk.matching.contour import ContourMatcher
from kanjidesk.matching.matcher import Settings
from kanjidesk.matching.pictures import as_pictures, cleaned
from kanjidesk.matching.templates import open_font
from kanjidesk.page.reader import Reader
from kanjidesk.page.rewrite import chars_of
from tests.benchmarks.data import DATA, twins

SAMPLED = 3
"""The costlier comparisons take every third sample."""
WEIGHTS = (0, 10, 30, 100)
"""Log odds for each unit of contour similarity. At 0 the reader decides alone."""


def same(first, second):
    return first.translate(twins("ink")) == second.translate(twins("ink"))


def share(texts, labels):
    return np.mean([same(*pair) for pair in zip(texts, labels, strict=True)])


def drawn(texts):
    return as_pictures(np.stack([open_font(SANS).draw(text, 64) for text in texts]))


def alone(images, labels, classes):
    glyphs, templates = as_pictures(255 - images), drawn(classes)
    for cost, step in (("sum", 1), ("product", SAMPLED)):
        matcher, truth = ContourMatcher(templates, Settings(cost=cost)), labels[::step]
        times, firsts, listed = [], [], []
        for glyph, label in zip(glyphs[::step], truth, strict=True):
            start = time.process_time()
            order = matcher.rank(glyph[None], 10).indices[0]
            times.append(time.process_time() - start)
            firsts.append(classes[order[0]])
            listed.append(any(same(classes[at], label) for at in order))
        print(
            f"{cost:>7} cost, {len(truth)} samples, {len(classes)} classes: "
            f"{share(firsts, truth):.1%} first, "
            f"{np.mean(listed):.1%} in the ten; ranking ten takes {1e3 * np.median(times):.0f} ms "
            f"(slowest {1e3 * max(times):.0f})"
        )


def with_reader(images, labels):
    reader, answers = Reader(adapt=False, second_opinion=False), {weight: [] for weight in WEIGHTS}
    for image in images:
        chars = [char for char in chars_of(reader.read(image)) if char.glyph is not None]
        if len(chars) != 1:
            for texts in answers.values():
                texts.append("")
            continue
        candidates = chars[0].candidates[:5]
        matcher = ContourMatcher(drawn([candidate.text for candidate in candidates]), Settings())
        scores = matcher.score(cleaned(chars[0].glyph[None]), np.arange(len(candidates))[None])[0]
        beliefs = np.log([candidate.confidence + 1e-9 for candidate in candidates])
        for weight, texts in answers.items():
            texts.append(candidates[np.argmax(beliefs + weight * scores)].text)
    print(f"the reader's first five candidates rescored, {len(images)} samples, all classes:")
    for weight, texts in answers.items():
        print(f"  weight {weight:>3}: {share(texts, labels):.1%} first")


def main():
    with np.load(DATA / "characters" / "touchscreen.npz") as data:
        images, labels = data["images"], data["labels"].tolist()
    alone(images, labels, sorted(set(labels)))
    with_reader(images[::SAMPLED], labels[::SAMPLED])


if __name__ == "__main__":
    main()
