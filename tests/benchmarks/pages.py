"""The page reader on measured and generated pages: error rates, ruby, confidence, turned pages."""

from collections import Counter

import numpy as np

from kanjidesk.page.reader import Reader
from tests import layouts
from tests.benchmarks import data
from tests.benchmarks.scoring import Reading, error_rate, judged, read_set

MODERN = ("notices", "layouts")
TURNS = (90, 180, 5)
SEEDS = range(1000, 1060)
"""Of the generated pages. Mend faults on others, so that these stay unseen."""


def report_sets(sets):
    for name, readings in sets.items():
        each = ", ".join(f"{reading.name} {error_rate([reading]):.2f}" for reading in readings)
        unordered = error_rate(readings, data.errors_in_any_order)
        print(f"  {name}: {error_rate(readings):.2f}%, or {unordered:.2f}% in any order ({each})")


def report_ruby(readings):
    for reading in readings:
        listing = data.DATA / "pages" / "layouts" / f"{reading.name}.ruby.tsv"
        if listing.exists():
            wanted = Counter(tuple(row.split()) for row in listing.read_text(encoding="utf-8").splitlines())
            lines = [line for block in reading.page.blocks for line in block.lines]
            found = Counter((line.text[r.start : r.end], r.text) for line in lines for r in line.ruby)
            print(f"ruby on {reading.name}: {(wanted & found).total()} of {wanted.total()} pairs")


def report_confidence(readings):
    verdicts = sorted(pair for _, page, truth in readings for pair in judged(page, truth).verdicts)
    wrong = [is_wrong for _, is_wrong in verdicts]
    print(
        f"the least confident 3% hold {sum(wrong[: len(wrong) * 3 // 100])} of {sum(wrong)} wrong characters"
    )


def report_touchscreen():
    with np.load(data.DATA / "characters" / "touchscreen.npz") as archive:
        samples = list(zip(archive["images"], archive["labels"].tolist(), strict=True))
    twins = data.twins("ink")
    misread = sum(
        Reader(second_opinion=False).read(image).text.translate(twins) != label.translate(twins)
        for image, label in samples
    )
    print(f"touchscreen characters misread: {100 * misread / len(samples):.1f}% of {len(samples)}")


def report_generated():
    """Every kind of layout in every way of capturing it."""
    by_kind, by_capture = {}, {}
    for seed in SEEDS:
        for kind in layouts.KINDS:
            (paper, picture), capture = layouts.captured(kind, seed), layouts.CAPTURES[seed % 3]
            reading = Reading(kind.__name__, Reader().read(picture), "".join(paper.truth))
            by_kind.setdefault(kind.__name__, []).append(reading)
            by_capture.setdefault(capture.__name__, []).append(reading)
    everything = [reading for readings in by_kind.values() for reading in readings]
    right = sum(not error_rate([reading]) for reading in everything)
    print(f"{len(everything)} generated pages: {error_rate(everything):.2f}%, and {right} with no error")
    for parts in (by_capture, by_kind):
        print("  " + ", ".join(f"{name} {error_rate(readings):.2f}" for name, readings in parts.items()))


def main():
    report_generated()
    if not data.DATA.is_dir():
        print(f"no measuring data at {data.DATA}")
        return
    sets = {name: read_set(name) for name in data.PAGE_SETS}
    print("character error rate:")
    report_sets(sets)
    report_ruby(sets["layouts"])
    report_confidence([reading for name in MODERN for reading in sets[name]])
    for turn in TURNS:
        print(
            f"turned {turn}°:",
            ", ".join(f"{name} {error_rate(read_set(name, turn)):.2f}%" for name in MODERN),
        )
    report_touchscreen()


if __name__ == "__main__":
    main()
