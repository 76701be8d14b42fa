"""Start-up time, peak memory, a crowded page, and the gain from a second job. Run it on an idle machine."""

import argparse
import os
import random
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path
from statistics import median
from unittest.mock import patch

import numpy as np
from PIL import Image

import kanjidesk
from tests.benchmarks.data import errors, pages
from tests.benchmarks.process import KANJIDESK, measure, verdict, warm_up
from tests.typeset import PROSE, Paper

READ = (*KANJIDESK, "read")
A4, PHOTOGRAPH = (2480, 3508), (3000, 4000)  # pixels: at 300 dpi, and 12 million
MOST_SECONDS_FOR_HELP, MOST_MEGABYTES, MOST_CROWDED_COST, LEAST_GAIN = 0.15, 500, 12, 1.7
USUAL_LINES, LINE_LENGTH, ROUNDS = 36, 40, 5


def typeset(columns, rows, em):
    """An A4 page, each line of which begins anywhere in the prose."""
    paper, starts = Paper(*A4), random.Random(0)
    for column in range(columns):
        lines = [(2 * PROSE)[starts.randrange(len(PROSE)) :][:LINE_LENGTH] for _ in range(rows)]
        paper.rows(lines, 200 + column * (LINE_LENGTH + 4) * em, 200, em, leading=1.65)
    return paper


def in_colour(gray):
    return Image.fromarray((gray[..., None] * np.float32([1, 0.95, 0.82])).astype(np.uint8))


def help_time():
    runs = [measure(*KANJIDESK, "--help") for _ in range(7)]
    seconds, cpu = median(run.seconds for run in runs), median(run.cpu for run in runs)
    met = verdict(seconds < MOST_SECONDS_FOR_HELP)
    print(f"--help: {seconds:.3f} s, CPU {cpu:.3f} s, the median of 7 (under {MOST_SECONDS_FOR_HELP}: {met})")


def memory(folder, scans):
    paper = typeset(1, USUAL_LINES, 50)
    in_colour(paper.scan(angle=0)).save(folder / "colour.jpg")
    in_colour(paper.scan(angle=4, shade=0.45)).resize(PHOTOGRAPH).save(folder / "photograph.jpg")
    inputs = {
        "A4 at 300 dpi, grey": [path for path in scans if height(path) == A4[1]],
        "A4 at 300 dpi, in colour": [folder / "colour.jpg"],
        "a photograph of 12 megapixels": [folder / "photograph.jpg"],
    }
    for name, paths in inputs.items():
        peak = max(measure(*READ, path).megabytes for path in paths)
        met = verdict(peak < MOST_MEGABYTES)
        print(f"Peak memory for {name}: {peak:.0f} MB (under {MOST_MEGABYTES}: {met})")


def height(path):
    with Image.open(path) as image:
        return image.height


def seconds_to_read(path):
    start = time.process_time()
    next(kanjidesk.read(path))
    return time.process_time() - start


def crowding(folder):
    """Without start-up, which would flatter the ratio. The two pages take turns."""
    papers = typeset(1, USUAL_LINES, 50), typeset(3, 10 * USUAL_LINES // 3, 16)
    paths = folder / "usual.jpg", folder / "crowded.jpg"
    for paper, path in zip(papers, paths, strict=True):
        Image.fromarray(paper.scan(blur=0.5)).save(path, quality=90)
        wrong, length = errors(next(kanjidesk.read(path)).text, "".join(paper.truth))
        print(f"A4 of {len(paper.truth)} lines: {wrong / length:.2%} wrong")
    turns = [[seconds_to_read(path) for path in paths] for _ in range(ROUNDS)]
    usual, crowded = map(median, zip(*turns, strict=True))
    print(f"They take {usual:.2f} and {crowded:.2f} CPU s, the median of {ROUNDS}")
    cost = crowded / usual
    met = verdict(cost <= MOST_CROWDED_COST)
    print(f"Ten times the lines take {cost:.1f} times the time (at most {MOST_CROWDED_COST}: {met})")


def jobs(batch):
    one, two = (measure(*READ, "--format", "json", "--jobs", count, *batch) for count in (1, 2))
    gain = one.seconds / two.seconds
    print(f"{len(batch)} pages: {one.seconds:.1f} s with one job, {two.seconds:.1f} s with two", end="; ")
    print(f"CPU {one.cpu:.1f} s and {two.cpu:.1f} s")
    print(f"--jobs 2 is {gain:.2f} times as fast (at least {LEAST_GAIN}: {verdict(gain >= LEAST_GAIN)})")
    print(f"The same output with either: {verdict(one.out == two.out)}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=20, metavar="N", help="pages for the comparison of jobs")
    count = parser.parse_args().pages
    warm_up()
    scans = [path for name in ("notices", "layouts") for path, _ in pages(name)]
    help_time()
    with tempfile.TemporaryDirectory() as folder, patch.dict(os.environ, KANJIDESK_HOME=folder):
        memory(Path(folder), scans)
        crowding(Path(folder))
    jobs(list(islice(cycle(scans), count)))


if __name__ == "__main__":
    main()
