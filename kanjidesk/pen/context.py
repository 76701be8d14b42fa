"""Evidence other than shape: how common a character is, the text before it, and its size in the box."""

import unicodedata
from collections.abc import Sequence
from functools import cache

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.core.charsets import (
    DIGITS,
    HIRAGANA,
    JOYO_OUTSIDE_JIS,
    KATAKANA,
    LATIN,
    SMALL_KANA,
    is_kanji,
    jis_kanji,
)
from kanjidesk.language.statistics import statistics
from kanjidesk.pen.forms import forms
from kanjidesk.pen.ink import Ink

# People draw the characters they cannot type, so rare ones are far likelier here than in running text.
FREQUENCY_WEIGHT = 0.4  # an exponent
CONTEXT_WEIGHT = 0.8  # likewise, of what the text before adds
# Bounds on the log frequency. Every letter of an alphabet gets written, and most marks seldom.
KANJI_RANGE, KANA_RANGE, LETTER_RANGE, MARK_RANGE = (-15, 0), (-4.5, -4), (-4.5, -4), (-11, -10)
VOICED_RANGE = (-10, -4)  # or any tick that touches up a ツ would make it ヅ
SIGN_RANGE = (-14, -12)  # the other signs
RARE_RANGE = (-20, -13)  # kanji outside JIS X 0208, and signs that are shaped as a letter is
UNUSUAL_NATS = 3.0  # against signs and rare kanji, for a method that knows no frequencies
DOUBLES = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧικου∨∪∃◯゜"
EVERYDAY_MARKS = "!?,.:;()/+-=%&@#*・〆ゝゞヽヾ「」『』〜¥〒…→※°℃αβγδεζηθλμνξπρστφχψω"

SMALL_FORMS = SMALL_KANA | {char.upper(): char for char in "ckopsuvwxz"}
SMALL = frozenset(SMALL_FORMS.values())
DOTS = "・.、,。"
TICKS = "'\"`´¨‘’“”′″゛゜"  # as small as dots, and far rarer
# Shape hardly tells these apart.
LOOK_ALIKES = (
    *("一ー-−‐―_￣", "二ニ=", "口ロ□", "力カヵ", "工エェ", "夕タ", "卜ト", "八ハ", "へヘ", "べベ", "ぺペ"),
    *("0Oo。〇○°", "1Il|'Ι", "く<〈", "ヨ∃", "「『", "」』", "Δ△", "∇▽", "Λ∧"),
    *("AΑ", "BΒ", "EΕ", "HΗ", "MΜ", "NΝ", "TΤ", "YΥ", "KkΚ", "PpΡ", "Uuυ∪", "Vv∨ν", "Xx×Χ", "ZzΖ"),
    *(large + small for large, small in SMALL_FORMS.items() if large not in "カエOKPUVXZ"),
)
ALIKE = {char: group for group in LOOK_ALIKES for char in group}
SHAPE_WEIGHT_AMONG_ALIKES = 0.4  # the share of a lead in shape that is kept
MOST_NATS_AMONG_ALIKES = 3.0  # so that size or the text before can always overturn it

SMALL_SIZE = 0.58  # of the full-size form's extent in its frame
FULL_EXTENT = (0.66, 0.76)  # bounds on that extent
DOT_SIZE = 0.15  # of the box; anything smaller is likely a mark
RING_SIZE = 0.27  # of the box; a smaller ring is 。 rather than o
NATS_PER_SIZE = 40.0  # for each side of the box by which ink is too large or too small
MOST_SIZE_NATS = 9.0  # so that a clear shape wins at any size
UNBOXED_SMALL_NATS = 2.0  # against a small form or a dot, where no box tells the size


@cache
def _usual_kanji() -> frozenset[str]:
    return frozenset(jis_kanji() + JOYO_OUTSIDE_JIS + "々")


def _range(char: str) -> tuple[float, float]:
    if char in _usual_kanji():
        return KANJI_RANGE
    if char in HIRAGANA + KATAKANA + "ー":
        return KANA_RANGE if unicodedata.is_normalized("NFD", char) else VOICED_RANGE
    if char in LATIN + DIGITS + "、。":
        return LETTER_RANGE
    if char in EVERYDAY_MARKS:
        return MARK_RANGE
    return RARE_RANGE if is_kanji(char[0]) or char in DOUBLES else SIGN_RANGE


def log_prior(chars: Sequence[str]) -> Floats:
    low, high = np.array([_range(char) for char in chars]).reshape(-1, 2).T
    prior: Floats = FREQUENCY_WEIGHT * statistics().log_prior(chars).clip(low, high)
    return prior


@cache
def usual_log_prior() -> Floats:
    """The log prior of each built-in character."""
    return log_prior(forms().chars)


@cache
def plain_log_prior() -> Floats:
    """For a method that knows no frequencies. It only keeps _ from winning over 一, or Α over A."""
    return np.array(
        [-UNUSUAL_NATS * (_range(char) in (MARK_RANGE, SIGN_RANGE, RARE_RANGE)) for char in forms().chars]
    )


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
    limits = SMALL_SIZE * np.maximum((high - low).real, (high - low).imag).clip(*FULL_EXTENT)
    ranges = {}
    for (large, small), limit in zip(SMALL_FORMS.items(), limits.tolist(), strict=True):
        ranges[large], ranges[small] = (limit, 1.0), (DOT_SIZE, limit)
    ranges |= {"力": ranges["カ"], "工": ranges["エ"], "0": ranges["O"], "o": (RING_SIZE, ranges["o"][1])}
    return ranges | dict.fromkeys(DOTS + TICKS, (0.0, RING_SIZE))


def size_evidence(size: float | None, chars: Sequence[str]) -> Floats:
    """The log likelihood of this relative size for each character, up to a constant."""
    if size is None:
        return np.array([-UNBOXED_SMALL_NATS * (char in SMALL or char in DOTS + TICKS) for char in chars])
    ranges = (_size_ranges().get(char, (DOT_SIZE, 1.0)) for char in chars)
    margins = np.array([min(size - low, high - size) for low, high in ranges])
    evidence: Floats = np.clip(NATS_PER_SIZE * margins, -MOST_SIZE_NATS, 0)
    return evidence


def among_alikes(chars: Sequence[str], shape: Floats) -> Floats:
    """These log likelihoods, drawn together where shape hardly tells the characters apart."""
    scores, tops = shape.tolist(), dict[str, float]()
    groups = [ALIKE.get(char, char) for char in chars]
    for group, score in zip(groups, scores, strict=True):
        tops[group] = max(score, tops.get(group, score))
    return np.array(
        [
            tops[group] + max(SHAPE_WEIGHT_AMONG_ALIKES * (score - tops[group]), -MOST_NATS_AMONG_ALIKES)
            for group, score in zip(groups, scores, strict=True)
        ]
    )


def in_context(chars: Sequence[str], shape: Floats, prior: Floats, before: str, size: float | None) -> Floats:
    """For each character, what its shape, its size and the language say: they sum to its log posterior.

    ``shape`` and ``prior`` are its log likelihood and log prior.
    """
    return np.column_stack(
        (among_alikes(chars, shape), size_evidence(size, chars), prior + text_evidence(before, chars))
    )
