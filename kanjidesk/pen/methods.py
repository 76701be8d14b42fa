"""The pen's methods and character sets, by the names that the command line, window and benchmarks use."""

from collections.abc import Callable
from dataclasses import dataclass

from kanjidesk.core.arrays import Floats, Mask
from kanjidesk.core.charsets import DIGITS, LATIN, is_kanji
from kanjidesk.language.dictionary import joyo, kyoiku
from kanjidesk.pen import fusion
from kanjidesk.pen.ranking import best_by_owner, sigmoid
from kanjidesk.pen.sample import Sample
from kanjidesk.pen.tree import tree
from kanjidesk.pen.writer import Writer


@dataclass(frozen=True, eq=False)
class Verdict:
    shape: Floats
    """Each character's log likelihood up to a constant; minus infinity where it is ruled out."""
    prior: Floats
    legible: float
    """The chance that the ink is one of the characters in the running."""


def auto(sample: Sample, writer: Writer, allowed: Mask, parts: frozenset[str] = fusion.PARTS) -> Verdict:
    prior = writer.log_prior * ("prior" in parts)
    shape, legible = fusion.fuse(sample, writer, allowed, prior, parts)
    return Verdict(shape, prior, legible)


def calibrated(name: str, scores: Floats, writer: Writer) -> Verdict:
    """The papers' methods use no frequencies, and their scores need a scale to become probabilities."""
    scale, slope, offset = fusion.weights()[name]
    return Verdict(scores * scale, writer.plain_log_prior, float(sigmoid(slope * scores.max() + offset)))


def _ptype(sample: Sample, writer: Writer, allowed: Mask) -> Verdict:
    found = writer.dictionary.search(sample.descriptors, allowed)
    return calibrated("ptype", best_by_owner(*found, len(allowed)), writer)


def _tree(sample: Sample, writer: Writer, allowed: Mask) -> Verdict:
    return calibrated("tree", best_by_owner(*tree().search(sample.normalised, allowed), len(allowed)), writer)


METHODS: dict[str, Callable[[Sample, Writer, Mask], Verdict]] = {"auto": auto, "ptype": _ptype, "tree": _tree}
"""Each is told which characters are allowed, of which there is at least one."""

CHARSETS: dict[str, Callable[[str], bool]] = {
    "all": lambda char: True,
    "kanji": lambda char: is_kanji(char) or char in "々〆",
    "joyo": lambda char: char in joyo(),
    "kyoiku": lambda char: char in kyoiku(),
    "kana": lambda char: "ぁ" <= char <= "ヾ" and char != "・",
    "latin": lambda char: char in LATIN,
    "digits": lambda char: char in DIGITS,
}
"""Whether a set holds a character."""
