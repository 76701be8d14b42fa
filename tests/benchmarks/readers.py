"""Each reader alone and both, with and without the language model; and how well doubts mark errors."""

import hashlib
from contextlib import ExitStack
from unittest.mock import patch

import numpy as np

from kanjidesk.page.model import DOUBTFUL_BELOW
from kanjidesk.page.recognise import context, transcribe, weighing
from kanjidesk.vision import detector, line_model
from tests.benchmarks.scoring import error_rate, judged, read_set

COMPARED = ("scans", "letterpress", "photos", "screens", "handwritten", "notes", "sentences")
DOUBTED = ("documents", "photos", "screens", "scans")


def remembering(module, name):
    """Both models are asked the same things in every trial."""
    function, answers = getattr(module, name), {}

    def ask(picture):
        key = hashlib.sha1(np.ascontiguousarray(picture)).digest(), picture.shape
        if key not in answers:
            answers[key] = function(picture)
        return answers[key]

    return patch.object(module, name, ask)


def trial(readers, language):
    """The line model alone is shown every line, and the glyph network's scores are given no weight."""
    with ExitStack() as stack:
        if readers == "line model":
            stack.enter_context(patch.object(transcribe, "_UNCLEAR", 2))
            weights = {"_GLYPH_WEIGHT": (1e-3, 1e-3), "_LINE_WEIGHT": (1, 1), "_IN_A_COLUMN": 1}
            stack.enter_context(patch.multiple(weighing, **weights))
        if not language:
            stack.enter_context(patch.object(context.Context, "evidence", lambda *_: 0.0))
        rates = []
        for name in COMPARED:
            pages = read_set(name, second_opinion=readers != "glyph network", adapt=False)
            rates.append(f"{error_rate(pages):.1f}")
    return rates


def main():
    with remembering(detector, "_run"), remembering(line_model, "read_row"):
        found = [judged(page, truth) for name in DOUBTED for _, page, truth in read_set(name)]
        errors, marked = (sum(getattr(each, field) for each in found) for field in ("errors", "marked"))
        doubts = np.mean([confidence < DOUBTFUL_BELOW for each in found for confidence, _ in each.verdicts])
        print(f"{marked} of {errors} errors are at or beside a doubt; {100 * doubts:.1f}% are doubts")
        print("| Readers | Language |", " | ".join(COMPARED), "|")
        for readers in ("both", "glyph network", "line model"):
            for language in (True, False):
                print(
                    f"| {readers} | {'yes' if language else 'no'} |",
                    " | ".join(trial(readers, language)),
                    "|",
                    flush=True,
                )


if __name__ == "__main__":
    main()
