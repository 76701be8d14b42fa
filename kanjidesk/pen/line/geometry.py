"""How well a character's size and place suit the line so far.

A ``Course`` is what the characters read so far say about the line: its direction, its em (the extent of a
kanji), where its middle runs and how widely it is spaced. Each character is judged against it and then
updates it, so a line may slope, shrink and wrap, and nothing that was judged needs judging again.
"""

import math
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.core.charsets import HIRAGANA, KATAKANA, SMALL_KANA, is_kanji
from kanjidesk.pen.forms import forms

TURNED = "ー〜―-()「」『』〔〕[]〈〉【】"  # in a column these are written a quarter turn round
LEAST_SIZE = 1e-9  # of a dot, so that it has a logarithm

# Lengths are in ems, and spreads of size are in natural logarithms.
FORM_EM = 0.8  # of the frame that forms are drawn in
KANA_SIZE, SMALL_KANA_SIZE = 0.88, 0.76  # by hand, as shares of the forms' size
MARK_SIZE = 0.3  # anything smaller is a mark, of which only the smallness counts
KANJI_SPREAD, KANA_SPREAD, MARK_SPREAD = 0.16, 0.22, 0.55
LARGE_SPREAD = 0.3  # the most, for ink that is larger than usual
SPECK = 0.1  # ink is measured as at least this large, since a tap is as good a dot as any
LEAST_MARK = 0.15  # the usual size of a dot
FEW_STROKES = 4  # a kanji of no more varies in size as kana do
ASPECT_SPREAD = 1.1  # times the spread of size
FIRST_STRETCH = 0.06  # more spread, while the hand is not known
STRETCH_RATE = 0.3  # the share by which each character moves the hand's usual aspect
ASPECT_PAD = 0.2  # of the longer side, added to both, or the aspect of 一 would be noise
OFFSET_SPREAD, OFFSET_PER_SPREAD = 0.13, 0.2  # of the offset; it grows by this share of the spread of size
MIDDLE_RATE = 0.5  # the share by which a kanji moves the middle
DRIFT = 0.06  # of the em and of the middle, from one character to the next
FIRST_DOUBT, HINT_DOUBT = 3.0, 0.45  # spread of the em before anything is written, and where it is given
USUAL_GAP, GAP_RANGE = 0.22, (0.05, 0.6)
GAP_RATE = 0.25  # the share by which each gap moves the usual one
TIGHT_SPREAD, LOOSE_SPREAD = 0.17, 0.24  # of a gap under and over the usual one
DEEPEST_OVERLAP = 0.5
BACKWARDS_NATS = 12.0  # for each em beyond that, up to one
SPACE = 0.33  # over the usual gap, between Latin words
LINE_PITCH, LEAST_PITCH, PITCH_SPREAD, MARGIN_SPREAD = 1.5, 0.6, 0.5, 0.7
NEW_LINE_NATS, WRONG_WAY_NATS = 3.5, 3.0
NEW_LINE_OVERLAP = 2.0  # spreads: no more overlap counts against ink that may begin a new line
FREEDOM = 4.0  # of Student's t


class Box(NamedTuple):
    """Bounds along the line and across it. The next line lies at a greater ``across``."""

    start: float
    top: float
    end: float
    bottom: float

    @classmethod
    def of(cls, stroke: Floats) -> "Box":
        return cls(*stroke[:, :2].min(axis=0).tolist(), *stroke[:, :2].max(axis=0).tolist())

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def breadth(self) -> float:
        return self.bottom - self.top

    @property
    def size(self) -> float:
        return max(self.end - self.start, self.bottom - self.top, LEAST_SIZE)

    @property
    def along(self) -> float:
        return (self.start + self.end) / 2

    @property
    def across(self) -> float:
        return (self.top + self.bottom) / 2

    def union(self, other: "Box") -> "Box":
        return Box(
            min(self[0], other[0]), min(self[1], other[1]), max(self[2], other[2]), max(self[3], other[3])
        )

    def distance(self, other: "Box") -> float:
        return max(other[0] - self[2], self[0] - other[2], other[1] - self[3], self[1] - other[3], 0.0)

    def in_line(self, vertical: bool) -> "Box":
        """A box on the page, as a row or a column sees it."""
        return Box(self.top, -self.end, self.bottom, -self.start) if vertical else self


class Metrics(NamedTuple):
    """A character's usual log size, log aspect and offset from the line's middle, and their spread."""

    size: float
    aspect: float
    offset: float
    spread: float


def _aspect(length: float, breadth: float) -> float:
    pad = ASPECT_PAD * max(length, breadth) + LEAST_SIZE
    return math.log((length + pad) / (breadth + pad))


@cache
def _usual_bounds() -> list[tuple[complex, float]]:
    """In ems, over each character's forms: its mean extent, and how far below the middle it is centred."""
    known = forms()
    low, high = known.drawings.bounds()
    extents, offsets = (
        np.add.reduceat(values, known.standard) / known.per_char / FORM_EM
        for values in (high - low, (low + high).imag / 2 - 0.5)
    )
    return list(zip(extents.tolist(), offsets.tolist(), strict=True))


@cache
def metrics(char: str, vertical: bool) -> Metrics:
    known = forms()
    if char not in known.index:
        return Metrics(0.0, 0.0, 0.0, MARK_SPREAD)
    extent, offset = _usual_bounds()[known.index[char]]
    size, aspect = max(extent.real, extent.imag), _aspect(extent.real, extent.imag)
    small = char in SMALL_KANA.values()
    size *= SMALL_KANA_SIZE if small else KANA_SIZE if char in HIRAGANA + KATAKANA + "ー" else 1
    if vertical and char not in TURNED:
        # What stands low in a row stands to the right in a column.
        aspect, offset = -aspect, -offset if small or char in "、。" else 0.0
    if size < MARK_SIZE:
        return Metrics(math.log(max(size, LEAST_MARK)), aspect, offset, MARK_SPREAD)
    crowded = is_kanji(char) and known.drawings.counts[known.standard[known.index[char]]] > FEW_STROKES
    return Metrics(math.log(size), aspect, offset, KANJI_SPREAD if crowded else KANA_SPREAD)


@lru_cache(1 << 8)
def _measured(box: Box) -> tuple[float, float, float]:
    """Its size, log aspect and middle. The search tries each box as hundreds of characters."""
    return box.size, _aspect(box.length, box.breadth), box.across


def _log_t(away: float, spread: float) -> float:
    return -(FREEDOM + 1) / 2 * math.log1p((away / spread) ** 2 / FREEDOM)


class Fit(NamedTuple):
    """Log likelihoods, each 0 at its best for a kanji."""

    size: float
    aspect: float
    offset: float
    gap: float


class Course(NamedTuple):
    vertical: bool
    log_em: float = 0.0
    doubt: float = FIRST_DOUBT**2
    """The variance of ``log_em``."""
    middle: float = 0.0
    gap: float = USUAL_GAP
    margin: float = 0.0
    """Where this row or column starts."""
    last: Box | None = None
    stretch: float = 0.0
    """The log of how much longer along the line than its forms this hand's characters are."""
    spaced: bool = False
    """Whether the last character stands well apart from the one before."""

    @classmethod
    def fresh(cls, vertical: bool, em: float | None) -> "Course":
        return cls(vertical, math.log(em), HINT_DOUBT**2) if em else cls(vertical)

    @property
    def em(self) -> float:
        return math.exp(self.log_em)

    def promise(self, box: Box) -> float:
        """How well ink with these bounds would follow, whichever character it is: 0 at best."""
        if self.last is None:
            return 0.0
        extent, _, across = _measured(box)
        over = max(math.log(extent) - self.log_em, 0) / math.sqrt(self.doubt + KANA_SPREAD**2)
        em = max(self.em, extent)
        overlap = max(self.last.end - box.start, 0) / em / TIGHT_SPREAD
        if abs(across - self.middle) > LEAST_PITCH * em:
            overlap = min(overlap, NEW_LINE_OVERLAP)
        return -(over**2 + overlap**2) / 2

    def then(self, box: Box, usual: Metrics) -> tuple[Fit, "Course"]:
        """How well a character with these bounds fits, and the course after it."""
        vertical, log_em, doubt, middle, gap, margin, last, stretch, _ = self
        extent, own_aspect, across = _measured(box)
        longer = own_aspect - usual.aspect - stretch
        aspect = _log_t(longer, ASPECT_SPREAD * usual.spread + (FIRST_STRETCH if last is None else 0))
        if usual.spread < MARK_SPREAD:
            stretch += STRETCH_RATE * min(max(longer, -2 * usual.spread), 2 * usual.spread)
        if doubt == FIRST_DOUBT**2:
            size, log_em, doubt = 0.0, math.log(extent) - usual.size, usual.spread**2
            if usual.spread == MARK_SPREAD:
                doubt = FIRST_DOUBT  # a dot says next to nothing of the em
        else:
            away = math.log(max(extent, SPECK * math.exp(log_em))) - usual.size - log_em
            total = doubt + usual.spread**2
            # A mark may be as small as it likes, but not as large.
            size = (
                _log_t(away, math.sqrt(total if away < 0 else min(total, doubt + LARGE_SPREAD**2)))
                - math.log(total / KANJI_SPREAD**2) / 2
            )
            log_em += away * doubt / total
            doubt = doubt * usual.spread**2 / total + DRIFT**2
        em = math.exp(log_em)
        own = across - usual.offset * em
        if last is None:
            return Fit(size, aspect, 0.0, 0.0), Course(
                vertical, log_em, doubt, own, gap, box.start, box, stretch
            )

        apart, aside = (box.start - last.end) / em, (own - middle) / em
        offset = _log_t(aside, OFFSET_SPREAD + OFFSET_PER_SPREAD * usual.spread)
        spacing = _log_t(apart - gap, TIGHT_SPREAD if apart < gap else LOOSE_SPREAD)
        spacing -= BACKWARDS_NATS * min(max(-apart - DEEPEST_OVERLAP, 0), 1)
        if abs(aside) > LEAST_PITCH:
            pitch = _log_t(abs(aside) - LINE_PITCH, PITCH_SPREAD) - WRONG_WAY_NATS * (aside < 0)
            indent = _log_t((box.start - margin) / em, MARGIN_SPREAD) - NEW_LINE_NATS
            if pitch + indent > offset + spacing:
                after = Course(vertical, log_em, doubt, own, gap, box.start, box, stretch, True)
                return Fit(size, aspect, pitch, indent), after
        middle += (own - middle) * min(MIDDLE_RATE * KANJI_SPREAD / usual.spread + doubt, 1)
        usual_gap = gap + GAP_RATE * (min(max(apart, GAP_RANGE[0]), GAP_RANGE[1]) - gap)
        after = Course(vertical, log_em, doubt, middle, usual_gap, margin, box, stretch, apart > gap + SPACE)
        return Fit(size, aspect, offset, spacing), after
