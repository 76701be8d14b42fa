"""Pages read by kanjidesk, Tesseract and RapidOCR: error rate, CPU time and peak memory on one core.

Each reads a batch from a cold start. The peers are told each page's direction; kanjidesk is not.
RAPIDOCR_PYTHON names a Python that has rapidocr and onnxruntime, if this one has not.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import median

from tests.benchmarks.data import errors, pages
from tests.benchmarks.process import KANJIDESK, measure, verdict, warm_up

RACES = {"Tesseract": (("notices", "layouts"), 0.28), "RapidOCR": (("documents", "photos", "screens"), 0.4)}
"""For each peer, the sets that it is timed on, and the most of its CPU time that kanjidesk may take."""
RAPIDOCR_PYTHON = os.environ.get("RAPIDOCR_PYTHON", sys.executable)


def by_page(paths, cost):
    texts = cost.out.split("\f")
    assert len(texts) in (len(paths), len(paths) + 1)
    return dict(zip(paths, texts, strict=False))


def kanjidesk(paths, flags=()):
    cost = measure(*KANJIDESK, "read", "--jobs", 1, *flags, *paths)
    return by_page(paths, cost), [cost]


def tesseract(paths, modes=(3, 3)):
    """One process for each direction. Layout mode 3 is automatic; 6 and 5 take the page as one block."""
    texts, costs = {}, []
    for prefix, language, mode in zip(("h_", "v_"), ("jpn", "jpn_vert"), modes, strict=True):
        if chosen := [path for path in paths if path.name.startswith(prefix)]:
            with tempfile.TemporaryDirectory() as folder:
                listing = Path(folder) / "pages.txt"
                listing.write_text("".join(f"{path}\n" for path in chosen), encoding="utf-8")
                costs.append(measure("tesseract", listing, "stdout", "-l", language, "--psm", mode))
            texts |= by_page(chosen, costs[-1])
    return texts, costs


def rapidocr(paths):
    cost = measure(RAPIDOCR_PYTHON, "-P", Path(__file__).with_name("peers_rapidocr.py"), *paths)
    return by_page(paths, cost), [cost]


def installed_readers(single_block):
    readers = {"kanjidesk": kanjidesk}
    readers["kanjidesk, no line model"] = partial(kanjidesk, flags=("--no-second-opinion",))
    languages = measure("tesseract", "--list-langs").out.split() if shutil.which("tesseract") else []
    if {"jpn", "jpn_vert"} <= set(languages):
        readers["Tesseract"] = tesseract
        if single_block:
            readers["Tesseract, single block"] = partial(tesseract, modes=(6, 5))
    else:
        print("Tesseract is not installed (Debian: tesseract-ocr-jpn and tesseract-ocr-jpn-vert).")
    if subprocess.run([RAPIDOCR_PYTHON, "-c", "import rapidocr"], capture_output=True).returncode == 0:
        readers["RapidOCR"] = rapidocr
    else:
        print("RapidOCR is not installed (PyPI: rapidocr and onnxruntime; then set RAPIDOCR_PYTHON).")
    return readers


def error_rate(texts, truths):
    wrong, total = map(sum, zip(*(errors(texts[path], truth) for path, truth in truths), strict=True))
    return 100 * wrong / total


def compare(readers, names, every, rounds):
    """Print a table for one batch of sets, and return each reader's median CPU seconds.

    The readers take turns, so that all meet the same changes in the machine's pace.
    """
    sets = {name: pages(name)[::every] for name in names}
    paths = [path for truths in sets.values() for path, _ in truths]
    print(f"\n| {len(paths)} pages | {' | '.join(f'{name} CER %' for name in names)} | CPU s | peak MB |")
    print("|---" * (len(names) + 3) + "|")
    seconds, turns = {}, [{reader: read(paths) for reader, read in readers.items()} for _ in range(rounds)]
    for reader, (texts, costs) in turns[0].items():
        seconds[reader] = median(sum(cost.cpu for cost in turn[reader][1]) for turn in turns)
        rates = " | ".join(f"{error_rate(texts, truths):.2f}" for truths in sets.values())
        peak = max(cost.megabytes for cost in costs)
        print(f"| {reader} | {rates} | {seconds[reader]:.1f} | {peak:.0f} |", flush=True)
    return seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="read only every Nth page")
    parser.add_argument("--rounds", type=int, default=3, metavar="N", help="times that each reads a batch")
    parser.add_argument("--peer", choices=RACES, help="leave out the other")
    parser.add_argument("--single-block", action="store_true", help="add Tesseract without layout analysis")
    options = parser.parse_args()
    warm_up()
    readers = installed_readers(options.single_block)
    for peer, (names, target) in RACES.items():
        if peer in readers and options.peer in (None, peer):
            racing = {name: read for name, read in readers.items() if name.startswith(("kanjidesk", peer))}
            seconds = compare(racing, names, options.every, options.rounds)
            share = seconds["kanjidesk"] / seconds[peer]
            print(f"CPU time against {peer}: {share:.3f} (at most {target}: {verdict(share <= target)})")


if __name__ == "__main__":
    main()
