"""The pen: accuracy beside the peers, what each part is worth, learning, completions, calibration and speed.

Name sections to run only those, as in ``python -m tests.benchmarks.ink accuracy speed``.
"""

import sys
import time
from collections import Counter
from functools import cache, partial
from unittest import mock

import numpy as np

from kanjidesk.core.charsets import KATAKANA, SMALL_KANA, is_kanji
from kanjidesk.formats.ink import read_ink
from kanjidesk.language.dictionary import kyoiku, lookup
from kanjidesk.pen import fusion
from kanjidesk.pen.ink import Ink
from kanjidesk.pen.methods import METHODS, Verdict, auto, calibrated
from kanjidesk.pen.ranking import best_by_owner
from kanjidesk.pen.recognizer import Recognizer
from kanjidesk.pen.sample import Sample
from kanjidesk.pen.trajectory import Trajectory
from resources.recipes.handwriting import scribbles
from tests.benchmarks import ink_peers
from tests.benchmarks.data import DATA, twins

GROUPS = {
    "kanji": ("freehand", "tomoe", "sloppy", "disordered", "joined", "rare"),
    "mostly kana": ("kana", "hiragana", "running", "novice-katakana"),
    "letters and signs": ("latin", "letters", "digits", "symbols"),
}
SETS = tuple(name for names in GROUPS.values() for name in names)


@cache
def samples(name):
    return read_ink(DATA / "ink" / f"{name}.jsonl")


@cache
def untaught():
    return Recognizer()


@cache
def prepared(ink):
    return Sample.of(ink)


@cache
def answer(ink):
    return untaught().recognize(ink)


def texts(candidates):
    return [candidate.text for candidate in candidates]


def right(found, ink, rank):
    return ink.label.translate(twins("ink")) in [text.translate(twins("ink")) for text in found[:rank]]


def rates(found, inks):
    hits = np.array([[right(f, ink, rank) for rank in (1, 10)] for f, ink in zip(found, inks, strict=True)])
    return "{:.1f} / {:.1f}".format(*100 * hits.mean(axis=0))


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def table(columns):
    """Each column's title, with what gives the candidates' texts; None if that is not installed."""
    heading("top-1 / top-10 %", *columns)
    for name in SETS:
        inks = samples(name)
        row(name, *(rates(map(read, inks), inks) if read else "not installed" for read in columns.values()))


def judged_by(judge, allowed=None):
    engine = untaught()
    allowed = engine.allowed("all") if allowed is None else allowed
    return lambda ink: texts(engine.candidates(judge(prepared(ink), engine.writer, allowed), allowed, 10))


def memberships_alone(sample, writer, allowed):
    """ptype with the paper's own ranking."""
    rows = writer.dictionary.narrowed(sample.descriptors, allowed)
    scores = writer.dictionary.similarity(sample.descriptors, rows)
    return calibrated("ptype", best_by_owner(writer.dictionary.owners[rows], scores, len(allowed)), writer)


def accuracy():
    table({"auto": lambda ink: texts(answer(ink))})


def methods():
    judges = {"ptype": METHODS["ptype"], "ptype without its last ranking": memberships_alone}
    table({title: judged_by(judge) for title, judge in (judges | {"tree": METHODS["tree"]}).items()})


def parts():
    def networks_alone(sample, writer, allowed):
        return Verdict(sample.scores[:-1], writer.log_prior, 1)

    def without_trajectory(sample, writer, allowed):
        with mock.patch.object(Trajectory, "revise", lambda *_: None):
            return auto(Sample(sample.tidied), writer, allowed)

    judges = {
        "auto": auto,
        "networks and prior alone": networks_alone,
        "without trajectory": without_trajectory,
    }
    for part in sorted(fusion.PARTS):
        judges[f"without {part}"] = partial(auto, parts=fusion.PARTS - {part})
    groups = [[ink for name in names for ink in samples(name)] for names in GROUPS.values()]
    heading(
        "wrong at rank 1", *(f"{title}, of {len(inks)}" for title, inks in zip(GROUPS, groups, strict=True))
    )
    for title, judge in judges.items():
        read = judged_by(judge)
        row(title, *(sum(not right(read(ink), ink, 1) for ink in inks) for inks in groups))


def peers():
    table({"Zinnia": ink_peers.zinnia(), "kanjidraw": ink_peers.kanjidraw()})


def papers():
    """Each paper's method on its own task: only the task's characters are written and offered."""
    simple = {char for char in kyoiku() if lookup(char).strokes <= 8}
    tasks = {
        "ptype": (METHODS["ptype"], simple),
        "ptype without its last ranking": (memberships_alone, simple),
        "tree": (METHODS["tree"], set(kyoiku() + KATAKANA) - set(SMALL_KANA.values())),
    }
    heading("method", "characters", "set", "samples", "top-1 / top-10 %")
    for method, (judge, chars) in tasks.items():
        recognize = judged_by(judge, np.array([c in chars for c in untaught().writer.chars]))
        for name in ("freehand", "tomoe", "kana", "sloppy"):
            if inks := [ink for ink in samples(name) if ink.label in chars]:
                row(method, len(chars), name, len(inks), rates(map(recognize, inks), inks))


def learning():
    seen, lessons, others = Counter(), [], []
    for ink in samples("sloppy"):
        seen[ink.label] += 1
        (lessons if seen[ink.label] <= 2 else others).append(ink)
    heading("", f"errors on the other {len(others)} sloppy samples", "freehand")
    for title, engine in (("untaught", untaught()), (f"after {len(lessons)} lessons", Recognizer(lessons))):
        errors = sum(not right(texts(engine.recognize(ink)), ink, 1) for ink in others)
        row(
            title,
            errors,
            rates([texts(engine.recognize(ink)) for ink in samples("freehand")], samples("freehand")),
        )


def completions():
    heading("completions from 60% of the strokes", "samples", "top-1 / top-10 %")
    for name in ("freehand", "sloppy"):
        inks = [ink for ink in samples(name) if is_kanji(ink.label) and len(ink.strokes) >= 8]
        begun = (Ink(ink.strokes[: round(0.6 * len(ink.strokes))]) for ink in inks)
        row(name, len(inks), rates([texts(untaught().complete(ink)) for ink in begun], inks))


def calibration():
    """Twins count as one character, so their confidences add up."""
    pairs = []
    for name in SETS:
        for ink in samples(name):
            found = answer(ink)
            first = found[0].text.translate(twins("ink"))
            confidence = sum(c.confidence for c in found if c.text.translate(twins("ink")) == first)
            pairs.append((confidence, right(texts(found), ink, 1)))
    confidence, correct = np.array(pairs).T
    heading("confidence of the first candidate", "samples", "mean %", "right %")
    for low, high in ((0, 0.5), (0.5, 0.7), (0.7, 0.9), (0.9, 0.99), (0.99, 1)):
        band = (confidence > low) & (confidence <= high + 1e-9)
        row(
            f"{low} to {high}",
            band.sum(),
            f"{100 * confidence[band].mean():.1f}",
            f"{100 * correct[band].mean():.1f}",
        )
    drawn = scribbles(200, np.random.default_rng(2**32))
    inks = (Ink([np.column_stack((s.real, s.imag)) for s in drawn.take(n).strokes()]) for n in np.c_[:200])
    first = [untaught().recognize(ink)[0].confidence for ink in inks]
    print(f"\n200 scribbles: mean confidence {np.mean(first):.2f}, {sum(c > 0.5 for c in first)} above 0.5")


def speed():
    def milliseconds(function, arguments):
        times = []
        for argument in arguments:
            start = time.process_time()
            function(argument)
            times.append(time.process_time() - start)
        return 1000 * np.array(times)

    zinnia, engine = ink_peers.zinnia(), untaught()
    engine.explain(samples("freehand")[0], "一")  # loads every resource
    heading("CPU ms a sample", "auto median", "auto 95th percentile", "Zinnia median", "ratio of medians")
    for name in ("freehand", "tomoe", "sloppy", "joined"):
        ours, theirs = [], []
        for start in range(0, 250, 25):  # in turns, so that both meet the same load
            inks = samples(name)[start : start + 25]
            ours.extend(milliseconds(engine.recognize, inks))
            if zinnia:
                theirs.extend(milliseconds(zinnia.classify, [zinnia.prepare(ink) for ink in inks]))
        median = np.median(ours)
        peer = (
            (f"{np.median(theirs):.2f}", f"{median / np.median(theirs):.2f}")
            if zinnia
            else ("not installed", "")
        )
        row(name, f"{median:.2f}", f"{np.percentile(ours, 95):.2f}", *peer)


SECTIONS = {
    f.__name__: f
    for f in (accuracy, methods, parts, peers, papers, learning, completions, calibration, speed)
}


def main():
    for name in sys.argv[1:] or SECTIONS:
        SECTIONS[name]()


if __name__ == "__main__":
    main()
