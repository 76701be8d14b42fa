"""Fit pen-line.npz: the weights of shape, size, gaps and language in a line of pen writing.

python -m resources.recipes.pen_line PROSE_FOLDER

Lines are synthesised from pieces of prose, and from lone characters. The weights make each line's own text as
likely as they can among the readings that the search finds, and the search is then run again with them.
"""

import lzma
import sys
import unicodedata
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.optimize import minimize
from scipy.special import logsumexp

from kanjidesk.core.charsets import is_kanji
from kanjidesk.pen.context import ALIKE, SMALL
from kanjidesk.pen.forms import forms
from kanjidesk.pen.line.marks import Mark
from kanjidesk.pen.line.pieces import Pieces
from kanjidesk.pen.line.reader import LineReader
from kanjidesk.pen.line.reading import whole_readings
from kanjidesk.pen.line.weighing import RESOURCE, VERSION, Features, features
from kanjidesk.pen.recognizer import Recognizer
from resources.recipes.archive import save_arrays
from resources.recipes.handwriting import FLUENT
from resources.recipes.handwritten_lines import set_in_line, written_chars
from resources.recipes.pen_fusion import HURRIED, UNSEEN_FONTS
from resources.recipes.traced import traced

SOURCES = ("chat", "wikipedia", "news", "sentences")
LINES, LONE = 220, 160
READ = 300_000  # characters of each source
ROUNDS = 2
# Shares of the lines.
WHOLE, FROM_THE_START, HURRIED_HAND, TRACED, WRAPPED, COLUMNS = 0.5, 0.6, 0.3, 0.3, 0.2, 0.25
HANDS = (replace(FLUENT, mess=(0.6, 1.7)), replace(HURRIED, disorder=0.05))
FIRST = Features(
    shape=1,
    extra=3,
    missing=1.5,
    junk=0.6,
    junk_strokes=1.2,
    clear=0.25,
    legible=1,
    size=1,
    aspect=0.6,
    offset=0.8,
    gap=1,
    language=0.8,
    character=4.5,
)
# Of each weight towards FIRST, which also has a say in what is fitted.
PULL = Features(*[8.0] * 12, character=0.5)


def texts(folder, rng, prior):
    """The prose model has seen this prose, so half the lines join two short pieces, as new text does."""
    known, prose = forms(), []
    for source in SOURCES:
        with lzma.open(folder / f"{source}.txt.xz", "rt", encoding="utf-8") as file:
            prose += [
                line for line in unicodedata.normalize("NFKC", file.read(READ)).split() if len(line) > 10
            ]

    def piece(length):
        line = prose[rng.integers(len(prose))]
        start = rng.integers(len(line) - length + 1) * (rng.random() < FROM_THE_START)
        return "".join(char for char in line[start : start + length] if char in known.index)

    for _ in range(LINES):
        yield (
            piece(rng.integers(3, 10))
            if rng.random() < WHOLE
            else piece(rng.integers(2, 5)) + piece(rng.integers(2, 5))
        )
    chance = np.exp(prior) * [char not in SMALL and char.isalnum() for char in known.chars]
    yield from (known.chars[char] for char in rng.choice(len(chance), LONE, p=chance / chance.sum()))


def line_of(text, rng):
    """Its strokes, and the marks that say what they are."""
    chars = written_chars(text, rng, HANDS[rng.random() < HURRIED_HAND])
    if rng.random() < TRACED:
        whole = [
            char
            for char in text
            if is_kanji(char) or (char.isalpha() and char not in SMALL and not char.isascii())
        ]
        glyphs = {char: strokes for char, strokes, _ in traced(str(rng.choice(UNSEEN_FONTS)), whole)}
        chars = [glyphs.get(char, strokes) for char, strokes in zip(text, chars, strict=True)]
    per_line = rng.integers(3, 6) if rng.random() < WRAPPED else len(text)
    placed = set_in_line(text, chars, rng, vertical=rng.random() < COLUMNS, per_line=per_line)
    marks = [Mark(0, n, text[n]) for n, strokes in enumerate(placed) for _ in strokes]
    return [stroke for strokes in placed for stroke in strokes], marks


def readings(pieces, strokes, marks, by):
    """Each reading that the search finds, as its text, its features, and the rest of its score."""
    reader = LineReader(pieces, by=by)
    reader.read(strokes, marks)
    for odds, steps in whole_readings(reader.beams[-1]):
        total = np.zeros(len(by))
        for step in steps:
            total += features(step.piece, step.option, step.fit, step.before.context + " " * step.spaced)
        yield (
            "".join(step.option.char for step in steps),
            total,
            reader.beams[-1][0].score + odds - total @ by,
        )


def fit(cases):
    """Each case is its readings' features, the rest of their scores, and which of them are right."""

    def loss(weights):
        away = weights - FIRST
        total, slope = away**2 @ PULL / 2, away * PULL
        for rows, rest, right in cases:
            scores = rows @ weights + rest
            for sign, kept in ((1, slice(None)), (-1, right)):
                norm = logsumexp(scores[kept])
                total += sign * norm
                slope += sign * np.exp(scores[kept] - norm) @ rows[kept]
        return total, slope

    return Features(*minimize(loss, FIRST, jac=True, bounds=[(0, None)] * len(FIRST)).x.tolist())


def main() -> None:
    rng, engine, by = np.random.default_rng(4), Recognizer(), FIRST
    chosen = filter(None, texts(Path(sys.argv[1]), rng, engine.writer.log_prior))
    lines = [(text, Pieces(engine), *line_of(text, rng), {}) for text in chosen]
    for _ in range(ROUNDS):
        cases, first = [], 0
        for text, pieces, strokes, marks, seen in lines:
            found = list(readings(pieces, strokes, (), by))
            found.append(next(readings(pieces, strokes, marks, by)))
            same = ALIKE.get(text, [text])
            first += found[0][0] in set(same)
            seen.update({(read, *row.round(3)): (read in set(same), row, rest) for read, row, rest in found})
            right, rows, rest = map(np.array, zip(*seen.values(), strict=True))
            if right.any():
                cases.append((rows, rest, right))
        by = fit(cases)
        print(
            f"{first} of {len(lines)} right; then",
            *(f"{k} {v:.2f}" for k, v in by._asdict().items()),
            flush=True,
        )
    save_arrays(RESOURCE, VERSION, weights=np.array(by))


if __name__ == "__main__":
    main()
