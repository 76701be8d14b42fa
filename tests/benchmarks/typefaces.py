"""The page reader on font families that it was not trained on, and how well its confidence holds there."""

from itertools import pairwise
from pathlib import Path

import numpy as np

from kanjidesk.core.charsets import jis_kanji
from kanjidesk.page.reader import Reader
from tests.benchmarks.pages import verdicts
from tests.typeset import PROSE, prose_page

# Debian: fonts-motoya-l-cedar, fonts-motoya-l-maruberi, fonts-sawarabi-gothic, fonts-morisawa-bizud-*.
KEPT_OUT = ("MTLc3m", "MTLmr3m", "sawarabi-gothic-medium", "BIZUDGothic-Regular", "BIZUDMincho-Regular")
BINS = (0, 0.5, 0.9, 0.99, 1.01)


def main():
    files = {path.stem: path for path in Path("/usr/share/fonts").rglob("*.ttf")}
    rng = np.random.default_rng(0)
    random_kanji = "".join(rng.choice(list(jis_kanji()[:2965]), 360))
    trials = {
        "prose, 28 px": (PROSE, 28, 0.7),
        "prose, 13 px": (PROSE, 13, 0.55),
        "random level-1 kanji, 28 px": (random_kanji, 28, 0.7),
    }
    judged = []
    for name in KEPT_OUT:
        if name not in files:
            print(f"{name}: not installed")
            continue
        results = []
        for title, (text, size, blur) in trials.items():
            pairs = []
            for vertical in (False, True):
                image = prose_page(vertical, files[name], size, text, 30).scan(1, blur, noise=7)
                pairs += verdicts(Reader(second_opinion=False).read(image), text)
            results.append(f"{title} {100 * np.mean([wrong for _, wrong in pairs]):.2f}%")
            judged += pairs
        print(f"{name} misread: {'; '.join(results)}")
    for low, high in pairwise(BINS):
        if pairs := [pair for pair in judged if low <= pair[0] < high]:
            stated, wrong = np.mean(pairs, axis=0)
            print(f"confidence from {low}: {len(pairs)}, stated {stated:.3f}, right {1 - wrong:.3f}")


if __name__ == "__main__":
    main()
