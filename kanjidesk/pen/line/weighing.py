"""What counts for a character in a line, and how much."""

import math
from functools import cache, lru_cache
from typing import NamedTuple

from kanjidesk.core.resources import load_arrays
from kanjidesk.language.statistics import statistics
from kanjidesk.pen.line.geometry import Fit
from kanjidesk.pen.line.pieces import Option, Piece

RESOURCE = "pen-line"
VERSION = 1
# People write names, lists and characters that they cannot type, of which prose knows nothing. This many nats
# under its prior for the pen, any character may follow any text.
OUT_OF_CONTEXT = 8.5
# The prose model counts these as - and ', which are what people mean, and no hand tells them apart.
TYPESET, TYPESET_NATS = "‐−’", 4.0
# A piece's lead over "no character", in nats: under the first it may be none, and the second is beyond doubt.
DOUBTFUL, CLEAR = 3.0, 12.0
LEAST_LEGIBLE = 0.01  # a chance, which keeps its logarithm from outweighing all else
USUAL_STROKES = 10  # of a character, which bring junk by the stroke to the scale of junk itself


class Features(NamedTuple):
    """The terms of a character's score before they are weighed, or their weights."""

    shape: float
    extra: float
    missing: float
    junk: float
    junk_strokes: float
    clear: float
    legible: float
    size: float
    aspect: float
    offset: float
    gap: float
    language: float
    character: float


SHAPE, PLACE, LANGUAGE = slice(0, 7), slice(7, 11), slice(11, 13)  # of the features


class Evidence(NamedTuple):
    """What counted for a character, in nats. Its score in the line is their sum."""

    shape: float
    """The pen's methods, and how far its strokes look like one whole character."""
    place: float
    """Its size, its place on the line, and the gap before it."""
    language: float


@cache
def weights() -> Features:
    return Features(*load_arrays(RESOURCE, VERSION)["weights"].tolist())


def _whole_terms(piece: Piece) -> tuple[float, float, float, float]:
    """Junk also counts by the stroke, or a whole line would cost less as one piece than as its characters."""
    junk = min(piece.lead - DOUBTFUL, 0)
    clear = min(max(piece.lead, DOUBTFUL), CLEAR) - CLEAR
    return junk, junk * len(piece.kept) / USUAL_STROKES, clear, math.log(max(piece.legible, LEAST_LEGIBLE))


def wholeness(piece: Piece, by: Features) -> float:
    """In nats, how far a piece looks like one whole character, whichever that is."""
    junk, junk_strokes, clear, legible = _whole_terms(piece)
    return by.junk * junk + by.junk_strokes * junk_strokes + by.clear * clear + by.legible * legible


@lru_cache(1 << 15)
def language(context: str, char: str, prior: float) -> float:
    """The log probability of a character after this text."""
    chance = statistics().log_chance(context, char) - TYPESET_NATS * (char in TYPESET)
    return math.log(math.exp(chance) + math.exp(prior - OUT_OF_CONTEXT))


def features(piece: Piece, option: Option, fit: Fit, context: str) -> Features:
    return Features(
        option.shape,
        option.extra,
        option.missing,
        *_whole_terms(piece),
        *fit,
        language(context, option.char, option.prior),
        1.0,
    )


def evidence(terms: Features, by: Features) -> Evidence:
    weighed = [term * weight for term, weight in zip(terms, by, strict=True)]
    return Evidence(sum(weighed[SHAPE]), sum(weighed[PLACE]), sum(weighed[LANGUAGE]))
