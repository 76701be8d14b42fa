"""Evidence other than shape: how common a character is, the text before it, and its size in the box."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.core.charsets import DIGITS, HIRAGANA, KATAKANA, LATIN, SMALL_KANA, is_kanji
from kanjidesk.language.statistics import statistics
from kanjidesk.pen.forms import forms
from kanjidesk.pen.ink import Ink

# People draw the characters they cannot type, so rare ones are far likelier here than in running text.
FREQUENCY_WEIGHT = 0.4
CONTEXT_WEIGHT = 0.8
# Bounds on the log frequency. Every letter of an alphabet gets written, and most marks seldom.
KANJI_RANGE, KANA_RANGE, LETTER_RANGE, MARK_RANGE = (-15, 0), (-8, -5), (-8, -7), (-14, -10)

SMALL_FORMS = SMALL_KANA | {char.upper(): char for char in "ckopsuvwxz"}
SMALL = frozenset(SMALL_FORMS.values())
DOTS = "・.、,。"
# Shape hardly tells these apart.
LOOK_ALIKES = (
    *(
        "一ー-",
        "二ニ=",
        "口ロ",
        "力カヵ",
        "工エェ",
        "夕タ",
        "卜ト",
        "八ハ",
        "へヘ",
        "べベ",
        "ぺペ",
        "0Oo。",
        "1Il",
    ),
    *(large + small for large, small in SMALL_FORMS.items() if large not in "カエO"),
)
ALIKE = {char: group for group in LOOK_ALIKES for char in group}
SHAPE_WEIGHT_AMONG_ALIKES = 0.4
MOST_NATS_AMONG_ALIKES = 3.0

SMALL_SIZE = 0.58  # of the full-size form's extent in its frame
DOT_SIZE = 0.15  # of the box; anything smaller is likely a mark
RING_SIZE = 0.27  # of the box; a smaller ring is 。 rather than o
NATS_PER_SIZE = 40.0
MOST_SIZE_NATS = 9.0
UNBOXED_SMALL_NATS = 2.0


def _range(char: str) -> tuple[int, int]:
    if is_kanji(char[0]) or char == "々":
        return KANJI_RANGE
    if char in HIRAGANA + KATAKANA + "ー":
        return KANA_RANGE
    return LETTER_RANGE if char in LATIN + DIGITS + "、。" else MARK_RANGE


def log_prior(chars: Sequence[str]) -> Floats:
    low, high = np.array([_range(char) for char in chars]).reshape(-1, 2).T
    prior: Floats = FREQUENCY_WEIGHT * statistics().log_prior(chars).clip(low, high)
    return prior


@cache
def usual_log_prior() -> Floats:
    """The log prior of each built-in character."""
    return log_prior(forms().chars)


def text_evidence(before: str, chars: Sequence[str]) -> Floats:
    """How much likelier the text before makes each character, in nats."""
    if not before or before[-1].isspace():
        return np.zeros(len(chars))
    model = statistics()
    return CONTEXT_WEIGHT * (model.log_next(before, chars) - model.log_prior(chars))


def relative_size(ink: Ink) -> float | None:
    """The share of its box that the ink spans, if it has one."""
    if ink.box is None:
        return None
    points = np.concatenate([stroke[:, :2] for stroke in ink.strokes])
    with np.errstate(over="ignore"):
        return min(float(np.ptp(points, axis=0).max() / min(ink.box)), 1.0)


@cache
def _size_ranges() -> dict[str, tuple[float, float]]:
    """The usual relative sizes of the characters that size tells apart."""
    known = forms()
    low, high = known.drawings.take(known.standard[[known.index[char] for char in SMALL_FORMS]]).bounds()
    limits = SMALL_SIZE * np.maximum((high - low).real, (high - low).imag).clip(0.66, 0.76)
    ranges = {}
    for (large, small), limit in zip(SMALL_FORMS.items(), limits.tolist(), strict=True):
        ranges[large], ranges[small] = (limit, 1.0), (DOT_SIZE, limit)
    ranges |= {"力": ranges["カ"], "工": ranges["エ"], "0": ranges["O"], "o": (RING_SIZE, ranges["o"][1])}
    return ranges | dict.fromkeys(DOTS, (0.0, RING_SIZE))


def size_evidence(size: float | None, chars: Sequence[str]) -> Floats:
    """The log likelihood of this relative size for each character, up to a constant."""
    if size is None:
        return np.array([-UNBOXED_SMALL_NATS * (char in SMALL or char in DOTS) for char in chars])
    ranges = (_size_ranges().get(char, (DOT_SIZE, 1.0)) for char in chars)
    margins = np.array([min(size - low, high - size) for low, high in ranges])
    evidence: Floats = np.clip(NATS_PER_SIZE * margins, -MOST_SIZE_NATS, 0)
    return evidence


def in_context(chars: Sequence[str], shape: Floats, prior: Floats, before: str, size: float | None) -> Floats:
    """Log posteriors up to a constant, from each character's log likelihood by shape and its log prior."""
    groups: dict[str, list[int]] = {}
    for place, char in enumerate(chars):
        groups.setdefault(ALIKE.get(char, char), []).append(place)
    shared = shape.tolist()
    for places in groups.values():
        if len(places) > 1:
            scores = shape[places]
            tempered = np.maximum(
                SHAPE_WEIGHT_AMONG_ALIKES * (scores - scores.max()), -MOST_NATS_AMONG_ALIKES
            )
            for place, score in zip(places, tempered.tolist(), strict=True):
                shared[place] = scores.max() + score
    posterior: Floats = prior + shared + text_evidence(before, chars) + size_evidence(size, chars)
    return posterior
