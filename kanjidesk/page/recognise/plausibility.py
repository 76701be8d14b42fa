"""Correcting the network's readings of a span by what its crop does not show."""

import math
from functools import cache
from typing import NamedTuple

from kanjidesk.page.recognise.context import LANGUAGE_WEIGHT
from kanjidesk.page.recognise.network import DIRT, UPRIGHT_RUN, WRONG_CUT, labels_of, network

TWINS = (
    *(
        "へヘ",
        "べベ",
        "ぺペ",
        "一ー",
        "―-",
        "口ロ□",
        "力カ",
        "工エ",
        "二ニ",
        "卜ト",
        "夕タ",
        "八ハ",
        "〇○◯0Oo",
        "lI1|Ⅰ",
    ),
    *(letter + letter.upper() for letter in "csuvwxz"),
)
"""Characters that many fonts print alike, or that only their size tells apart."""
_SAME_SHAPE = "へヘべベぺペ〇○◯"  # Whatever tells these from their twins is a habit of the training fonts.
_AS_TWIN = -3.5  # The log chance, at least, that a character is its twin, so that context has a say.
_MARKED = "ばぱ びぴ ぶぷ べぺ ぼぽ バパ ビピ ブプ ベペ ボポ"
_AS_OTHER_MARK = -5.0  # A blot in a poor scan may be either mark, however sure the network is.
# What is all of a row, as in a table's cell, is likelier a sign than its look-alike, by these log odds.
_ALONE = {
    "一": ("―", -4.0),
    "ー": ("―", -6.0),
    "O": ("○", -2.5),
    "o": ("○", -4.0),
    "X": ("×", -2.0),
    "x": ("×", -4.0),
}
_BROKEN = math.log(0.05)  # How often a letter or digit is broken in two.
_AS_MARKER = math.log(0.02)  # How often a list is lettered with a twin of a katakana, or opens with a stop.
_NO_MARKERS = "へり力口工夕卜。"
_STOPS = "、。,."


class Setting(NamedTuple):
    """How a span stands in its line."""

    vertical: bool
    is_speck: bool
    """Slight, with white on both sides."""
    is_parted: bool
    """White runs through it."""
    is_long: bool
    """Too long for a stop."""
    is_marker: bool
    """It opens the line and a space follows."""
    is_alone: bool


@cache
def _letters() -> frozenset[int]:
    return frozenset(label for label, text in enumerate(network().texts) if text.isascii() and text.isalnum())


@cache
def twins() -> dict[int, frozenset[int]]:
    return {label: labels_of(group) - {label} for group in TWINS for label in labels_of(group)}


@cache
def other_marks() -> dict[int, int]:
    return {a: b for pair in _MARKED.split() for a in labels_of(pair) for b in labels_of(pair) if a != b}


@cache
def slippery() -> frozenset[int]:
    """The classes that a page misreads alike throughout, if at all."""
    return frozenset(twins().keys() | other_marks().keys())


def correct(readings: dict[int, float], setting: Setting) -> float:
    """Change the classes' log probabilities in place, and take out and return the chance of a wrong cut."""
    wrong_cut = math.exp(readings.pop(WRONG_CUT, -math.inf))
    if DIRT in readings and not setting.is_speck:
        wrong_cut += math.exp(readings.pop(DIRT))
    if UPRIGHT_RUN in readings and not setting.vertical:
        wrong_cut += math.exp(readings.pop(UPRIGHT_RUN))
    if setting.is_long:
        for label in labels_of(_STOPS).intersection(readings):
            wrong_cut += math.exp(readings.pop(label))
    if setting.is_parted and not setting.vertical:
        # White runs through many kanji but through no sound letter or digit: here it parts off a stop.
        for label in _letters().intersection(readings):
            wrong_cut += math.exp(readings[label]) * (1 - math.exp(_BROKEN))
            readings[label] += _BROKEN
    best = max(readings, key=readings.__getitem__)
    if alike := twins().get(best):
        shares = network().log_share
        least = _AS_TWIN * (2 if setting.is_marker else 1)  # Context has nothing to say of a marker.
        for twin in alike:
            # The search gives so much back to the one that was rarer in training.
            rarity = LANGUAGE_WEIGHT * min(shares[twin] - shares[best], 0)
            readings[twin] = max(readings.get(twin, -math.inf), readings[best] + least + rarity)
        if best in labels_of(_SAME_SHAPE):
            _share_out(readings, alike & labels_of(_SAME_SHAPE) | {best})
    if other := other_marks().get(best):
        readings[other] = max(readings.get(other, -math.inf), readings[best] + _AS_OTHER_MARK)
    if setting.is_alone and not setting.vertical:
        _favour_signs(readings, best)
    if setting.is_marker:
        for label in labels_of(_NO_MARKERS).intersection(readings):
            readings[label] += _AS_MARKER
    return wrong_cut


def _favour_signs(readings: dict[int, float], best: int) -> None:
    labels = network().labels
    for char, (sign, cost) in _ALONE.items():
        if (label := labels[char]) in readings:
            if label == best:
                readings[labels[sign]] = max(readings.get(labels[sign], -math.inf), readings[best])
            readings[label] += cost


@cache
def like_signs() -> frozenset[int]:
    """The classes that only their standing alone tells apart."""
    return labels_of("".join(char + sign for char, (sign, _) in _ALONE.items()) + "-〃")


def _share_out(readings: dict[int, float], labels: frozenset[int]) -> None:
    """Divide the chance of these classes as training did, which leaves the choice to context alone."""
    shares = network().log_share
    together = min(sum(math.exp(readings[label]) for label in labels), 1.0)
    scale = math.log(together / sum(math.exp(shares[label]) for label in labels))
    readings.update({label: shares[label] + scale for label in labels})
