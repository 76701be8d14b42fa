"""The page reader on font families that it was not trained on, and how well its confidence holds there."""

import random
from itertools import pairwise
from pathlib import Path

import numpy as np
from fontTools.ttLib import TTFont
from rapidfuzz.distance import Levenshtein

from kanjidesk.core.charsets import jis_added_kanji, jis_kanji
from kanjidesk.language.old_print import VARIANTS
from kanjidesk.page.reader import Reader
from tests.benchmarks.scoring import judged
from tests.typeset import PROSE, Paper, prose_page, wrap

# Debian: fonts-motoya-l-cedar, fonts-motoya-l-maruberi, fonts-sawarabi-gothic, fonts-morisawa-bizud-*.
KEPT_OUT = ("MTLc3m", "MTLmr3m", "sawarabi-gothic-medium", "BIZUDGothic-Regular", "BIZUDMincho-Regular")
BINS = (0, 0.5, 0.9, 0.99, 1.01)
SIZE = 28
ENGLISH = """Visitors may use the small rooms on all six floors, so long as no class is in session.
Our Osaka office will close at 5:30 on Sunday, and I will answer your letters soon.
See https://www.example.org/docs/list_2.html or write to sales@example.co.jp now.""".splitlines()
SHOPPING = "ﾊﾞﾅﾅ ｷｬﾍﾞﾂ ﾄｲﾚｯﾄﾍﾟｰﾊﾟｰ ｼｬﾝﾌﾟｰ ﾖｰｸﾞﾙﾄ ｽｽﾞｷ ｲﾁﾛｳ ﾎﾟｲﾝﾄ ｿｰｾｰｼﾞ ﾂﾅｻﾗﾀﾞ"


def kinds(rng, has):
    """For each kind of text, its lines and the directions to set them in. ``has`` filters by the font."""

    def number():
        return "".join(rng.choices("一二三一二三〇八", k=rng.randint(2, 4))).lstrip("〇") or "二二"

    forms = list(filter(has, VARIANTS))
    both, rows = (False, True), (False,)
    return {
        "English": (ENGLISH, rows),
        "numerals": ([f"第{number()}条と第{number()}号は{number()}頁にある。" for _ in range(6)], both),
        "half-width": ([" ".join(rng.sample(SHOPPING.split(), 3)) + "を買う" for _ in range(4)], rows),
        "variants": (wrap("".join(f"{rng.choice((c, VARIANTS[c]))}の字と" for c in forms[:20]), 20), both),
        "signs": (
            ["㈱東西の№7は第Ⅲ部の45㎡で、重さは3㎏ある。", "それは――たぶん……本当だ。", "・持ち物を確かめる"],
            rows,
        ),
        "brackets": (
            ["「それが第一」と言い、「もう一度」と続けた。", "「二」と「三」と「一」を選ぶ。"],
            both,
        ),
    }


def set_lines(lines, vertical, font):
    along, across = (max(map(len, lines)) + 4) * SIZE, round((1.7 * len(lines) + 4) * SIZE)
    paper = Paper(*((across, along) if vertical else (along, across)), font)
    (paper.columns if vertical else paper.rows)(
        lines, across - 2 * SIZE if vertical else 2 * SIZE, 2 * SIZE, SIZE
    )
    return paper


def measure(font, verdicts):
    """Errors and characters for each trial. Kinds are compared exactly, width and spaces included."""
    rng, codes = random.Random(0), TTFont(font, lazy=True).getBestCmap()

    def has(char):
        return ord(char) in codes

    third = [char for char in jis_added_kanji()[:1259] if has(char)]
    trials = {
        "prose, 28 px": (PROSE, SIZE, 0.7),
        "prose, 13 px": (PROSE, 13, 0.55),
        "level 1": ("".join(rng.choices(jis_kanji()[:2965], k=360)), SIZE, 0.7),
    } | ({"level 3": ("".join(rng.choices(third, k=360)), SIZE, 0.7)} if len(third) > 1000 else {})
    results = {}
    for title, (text, size, blur) in trials.items():
        for vertical in (False, True):
            page = Reader().read(prose_page(vertical, font, size, text, 30).scan(1, blur, noise=7))
            found = judged(page, text)
            results[title] = results.get(title, 0) + np.array([found.errors, len(text)])
            verdicts += found.verdicts
    for title, (lines, directions) in kinds(rng, has).items():
        lines = ["".join(filter(has, line)) for line in lines]
        for vertical in directions if lines else ():
            text, truth = (
                Reader().read(set_lines(lines, vertical, font).scan(1, noise=7)).text,
                "\n".join(lines),
            )
            results[title] = results.get(title, 0) + np.array([Levenshtein.distance(text, truth), len(truth)])
    return results


def main():
    files = {path.stem: path for path in Path("/usr/share/fonts").rglob("*.ttf")}
    verdicts, totals = [], {}
    for name in KEPT_OUT:
        if name not in files:
            print(f"{name}: not installed")
            continue
        results = measure(files[name], verdicts)
        print(f"{name}:", "; ".join(f"{title} {wrong}" for title, (wrong, _) in results.items()), flush=True)
        totals = totals | {title: totals.get(title, 0) + counts for title, counts in results.items()}
    for title, (wrong, length) in totals.items():
        print(f"{title}: {wrong} errors in {length}, {100 * wrong / length:.2f}%")
    for low, high in pairwise(BINS):
        if pairs := [pair for pair in verdicts if low <= pair[0] < high]:
            stated, wrong = np.mean(pairs, axis=0)
            print(f"confidence from {low}: {len(pairs)}, stated {stated:.3f}, right {1 - wrong:.3f}")


if __name__ == "__main__":
    main()
