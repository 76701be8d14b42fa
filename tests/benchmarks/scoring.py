"""Reading a set of pages, and judging the result against its truth."""

from typing import NamedTuple

import numpy as np
from PIL import Image
from rapidfuzz.distance import Levenshtein

from kanjidesk.formats.images import open_document
from kanjidesk.page.model import DOUBTFUL_BELOW
from kanjidesk.page.reader import Reader
from kanjidesk.page.rewrite import chars_of
from tests.benchmarks import data


class Reading(NamedTuple):
    name: str
    page: object
    truth: str


def read_set(name, turn=0, **options):
    readings = []
    for path, truth in data.pages(name):
        with open_document(path) as document:
            picture = document.load(0).picture
        if turn:
            paper = tuple(np.median(np.atleast_3d(picture), axis=(0, 1)).astype(int).tolist())
            image = Image.fromarray(picture).rotate(
                turn, Image.Resampling.BICUBIC, expand=True, fillcolor=paper
            )
            picture = np.array(image)
        readings.append(Reading(path.stem, Reader(**options).read(picture), truth))
    return readings


def error_rate(readings, errors=data.errors):
    wrong, length = np.sum([errors(reading.page.text, reading.truth) for reading in readings], axis=0)
    return 100 * wrong / length


class Judged(NamedTuple):
    """``verdicts`` pair each confidence with whether it is wrong; ``marked`` errors touch a doubt."""

    errors: int
    marked: int
    verdicts: list


def judged(page, truth):
    chars = [char for char in chars_of(page) for _ in data.folded(char.text)]
    whole, parts = data.folded(page.text), "".join(data.folded(char.text) for char in chars_of(page))
    # Folding the whole text takes out leaders too, which are several characters.
    kept = Levenshtein.opcodes(parts, whole)
    sure = [
        chars[min(op.src_start + i, len(chars) - 1)].confidence
        for op in kept
        for i in range(op.dest_end - op.dest_start)
    ]
    edits = Levenshtein.editops(whole, data.folded(truth))
    near = (sure[max(edit.src_pos - 1, 0) : edit.src_pos + 1 + (edit.tag != "insert")] for edit in edits)
    wrong = {edit.src_pos for edit in edits if edit.tag != "insert"}
    marked = sum(min(around, default=1) < DOUBTFUL_BELOW for around in near)
    return Judged(len(edits), marked, [(confidence, place in wrong) for place, confidence in enumerate(sure)])
