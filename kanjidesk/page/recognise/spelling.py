"""What no reader can see in one glyph: white space, and whether ASCII was set full-width.

Lengths are in ems of the line's type unless they say otherwise.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise, starmap
from statistics import median

from kanjidesk.core.charsets import is_half_width
from kanjidesk.page.model import GLYPH_EM

TURNED_IN_COLUMNS = "ー〜～―…‥（）「」『』【】〔〕〈〉《》［］｛｝＝－：＿｜‖"
"""Characters that lie on their side in a column."""

_KANJI_INK, _ASCENDER = 0.91, 0.74  # The heights of a kanji's ink, and of a tall letter or a digit.
_WIDE_STEP = (0.89, 1.7)  # From one full-width letter to the next.
_WIDE_SIGN = 0.72  # The least length of a full-width % or +.
_WORD_SPACE = 0.1  # Beyond the white between a word's letters.
_ADVISED = (1.1, 0.3)  # Of that, where the line model sees no space and where it is sure of one.
_IN_NUMBER = 0.24  # Figures have wide side bearings, so a space among them must be this much wider.
_THIN_SPACE = 0.19  # Between two Japanese characters of even pitch.
_BESIDE_HALF_WIDTH = 0.14  # Half-width katakana is set solid, so little white is a space.
_BESIDE_LATIN = 0.52  # Typesetters put a quarter of an em there unasked.
_FULL_SPACE = 0.68  # Of the pitch: white that is a full-width space.
_EVEN = 0.04  # By how much the steps of evenly set type differ, at the median.
_FIXED = 0.048  # By how much four in five strides of a typewriter face are off its grid, at most.
_FEWEST_STRIDES = 10  # Between letters, to know a typewriter face by.
_WIDEST_PITCH = 1.7  # Of letter-spaced type; wider steps are spaces.
_USUAL_WHITE = 0.1  # Between letters, on a line with too few to measure it.
_OPEN_SIDE, _CLOSE_SIDE = 0.9, 0.25  # The shares of its cell's white on each side of a bracket or a stop.
_OPENING = "「『（(【〔〈《［[“‘"
_CLOSING = "」』）)】〕〉》］]”’、。，．,."
_SIDES = dict.fromkeys(_OPENING, (_OPEN_SIDE, _CLOSE_SIDE)) | dict.fromkeys(
    _CLOSING + "ﾞﾟ", (_CLOSE_SIDE, _OPEN_SIDE)
)
_OFF_CENTRE = _OPENING + _CLOSING + "・：:；;！!？?…ﾞﾟ゛゜"
_NO_SPACE_BEFORE = ",.:;!?)]%'"
_BEARINGS = {"1": (0.07, 0.09), "f": (0, -0.07), "j": (-0.07, 0), "y": (-0.03, -0.03), "v": (-0.03, -0.03)}
_BEARINGS |= {"w": (-0.03, -0.03), "A": (-0.03, -0.03), ".": (0.03, 0.03), ",": (0.03, 0.03)}

SpaceChance = Callable[[float, float], float | None]
"""The line model's chance of a space between two places, if it has one."""


@dataclass(slots=True)
class Sort:
    """A character's place along its strip and its height across it, in pixels."""

    text: str
    start: int
    end: int
    height: int
    stands_in_column: bool
    middle: float = field(init=False)

    def __post_init__(self) -> None:
        self.middle = (self.start + self.end) / 2


def _is_latin(text: str) -> bool:
    return text < "ž"


def spell(sorts: Sequence[Sort], space_chance: SpaceChance | None) -> tuple[list[bool], list[str]]:
    """For each character: whether it is ASCII that takes up a whole em, and the white space before it."""
    tall = [s.height for s in sorts if s.text.isupper() or s.text.isdigit() or s.text in "bdhkl"]
    is_japanese = any(not _is_latin(sort.text) and sort.text.isalpha() for sort in sorts)
    em = median(tall) / _ASCENDER if tall and not is_japanese else GLYPH_EM / _KANJI_INK
    wide = _full_width(sorts, em, is_japanese)
    return wide, ["", *_spaces(sorts, wide, em, space_chance)]


def _full_width(sorts: Sequence[Sort], em: float, is_japanese: bool) -> list[bool]:
    wide = [sort.stands_in_column for sort in sorts]
    if not any(sort.text.isascii() for sort in sorts):
        return wide
    steps = [(b.middle - a.middle) / em for a, b in pairwise(sorts)]
    for is_word, group in groupby(
        range(len(sorts)), lambda i: sorts[i].text.isascii() and sorts[i].text.isalnum()
    ):
        run = list(group)
        if is_word and not any(wide[i] for i in run):
            own = steps[run[0] : run[-1]] or (steps[max(run[0] - 1, 0) : run[0] + 1] if is_japanese else [])
            is_wide = (
                bool(own) and _WIDE_STEP[0] < (median(own) if len(own) > 2 else min(own)) < _WIDE_STEP[1]
            )
            wide[run[0] : run[-1] + 1] = [is_wide] * len(run)
    for i, sort in enumerate(sorts):
        if sort.text.isascii() and not sort.text.isalnum() and not wide[i] and (is_japanese or any(wide)):
            wide[i] = _sign_is_wide(i, sorts, wide, em)
    return wide


def _sign_is_wide(i: int, sorts: Sequence[Sort], wide: list[bool], em: float) -> bool:
    sign = sorts[i]
    if sign.text == ")" and (opened := [j for j in range(i) if sorts[j].text == "("]):
        return wide[opened[-1]]  # As the bracket that it closes.
    if sign.text in "%+=~&#@$<>-*/" and sign.end - sign.start < _WIDE_SIGN * em:
        return False
    if sign.text == "(" and i and not sorts[i - 1].text.isascii() and sign.start - sorts[i - 1].end > em / 2:
        return True
    beside = i + 1 if sign.text in "([{" else i - 1
    return not 0 <= beside < len(sorts) or wide[beside] or not _is_latin(sorts[beside].text)


def _fixed_stride(strides: list[float], em: float) -> float | None:
    """The distance between letters of a typewriter face, whose i has as much white as a word space has."""
    if len(strides) < _FEWEST_STRIDES:
        return None
    usual = median(strides)
    off = sorted(abs(math.remainder(stride, usual)) for stride in strides)
    return usual if off[len(off) * 4 // 5] < _FIXED * em else None


def _spaces(
    sorts: Sequence[Sort], wide: list[bool], em: float, space_chance: SpaceChance | None
) -> list[str]:
    latin = [_is_latin(sort.text) and not is_wide for sort, is_wide in zip(sorts, wide, strict=True)]
    narrow = [is_half_width(sort.text) for sort in sorts]
    centred = [not (latin[i] or narrow[i] or sort.text in _OFF_CENTRE) for i, sort in enumerate(sorts)]
    steps = [b.middle - a.middle for i, (a, b) in enumerate(pairwise(sorts)) if centred[i] and centred[i + 1]]
    pitch = min(median(steps), _WIDEST_PITCH * em) if len(steps) > 2 else em
    is_even = len(steps) > 2 and median(abs(step - pitch) for step in steps) < _EVEN * em

    def bearings(i: int, sort: Sort) -> tuple[float, float]:
        """The white that a character's own body has before it and after it."""
        if latin[i]:
            before, after = _BEARINGS.get(sort.text, (0, 0))
            return em * before, em * after
        spare = max((pitch / 2 if narrow[i] else pitch) - (sort.end - sort.start), 0)
        before, after = _SIDES.get(sort.text, (0.5, 0.5))
        return spare * before, spare * after

    pairs, own = list(pairwise(sorts)), list(starmap(bearings, enumerate(sorts)))
    extra = [(b.start - a.end - own[i][1] - own[i + 1][0]) / em for i, (a, b) in enumerate(pairs)]
    inside = [white for i, white in enumerate(extra) if latin[i] and latin[i + 1]]
    tight = median(inside) if len(inside) > 3 else _USUAL_WHITE
    strides = [b.middle - a.middle for i, (a, b) in enumerate(pairs) if latin[i] and latin[i + 1]]
    stride = _fixed_stride(strides, em)
    found = []
    for i, ((left, right), white) in enumerate(zip(pairs, extra, strict=True)):
        if latin[i] and latin[i + 1] and stride:
            found.append(" " if right.middle - left.middle > 1.5 * stride else "")
        elif latin[i] and latin[i + 1]:
            in_number = right.text.isdigit() and (
                left.text.isdigit() or (i > 0 and sorts[i - 1].text.isdigit())
            )
            needed = _WORD_SPACE + _IN_NUMBER * (in_number or right.text in _NO_SPACE_BEFORE)
            chance = space_chance(left.middle, right.middle) if space_chance else None
            if chance is not None:
                needed *= _ADVISED[0] + (_ADVISED[1] - _ADVISED[0]) * chance
            found.append(" " if white - tight > needed else "")
        elif "…" in (left.text, right.text):
            found.append("")
        elif white > _FULL_SPACE * pitch / em:
            found.append("\u3000")
        elif narrow[i] or narrow[i + 1]:
            found.append(" " if white > _BESIDE_HALF_WIDTH else "")
        elif latin[i] or latin[i + 1]:
            found.append(" " if white > _BESIDE_LATIN and is_even else "")
        else:
            found.append(" " if is_even and centred[i] and centred[i + 1] and white > _THIN_SPACE else "")
    return found
