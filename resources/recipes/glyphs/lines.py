"""Typesetting random lines, each with the true place and class of its characters."""

from itertools import islice
from typing import NamedTuple

import cv2
import numpy as np

from kanjidesk.core.charsets import HALF_WIDTH, is_kanji
from kanjidesk.language.old_print import NEW_FORM
from kanjidesk.page.find.strip import stretch
from kanjidesk.page.model import GLYPH_EM, GLYPH_SIZE
from kanjidesk.page.recognise.network import DIRT, UPRIGHT_RUN, WRONG_CUT
from resources.recipes.glyphs import drawn, fonts
from resources.recipes.glyphs.classes import HENTAIGANA, INDEX, OLDER_SHAPES, SIDEWAYS, narrow
from resources.recipes.glyphs.damage import Press
from resources.recipes.glyphs.fonts import CELL, EM, INK, Sort, faces, trim
from resources.recipes.glyphs.hand import Hand
from resources.recipes.glyphs.text import Text, Token, Word

STYLES = {"modern": 0.41, "aged": 0.22, "hand": 0.275, "pixel": 0.06, "display": 0.035}
# Shares of the lines.
KINDS = {
    "mixed": 0.85,
    "english": 0.035,
    "capitals": 0.01,
    "figures": 0.02,
    "half-width": 0.007,
    "lone": 0.048,
}
KINDS |= {"turned": 0.018, "scrawl": 0.012}
TOKENS = 36
HAND_TRACKING = ((-7, 1), (-3, 4), (0, 8), (6, 22))  # Pixels between characters, for four kinds of writer.
OVERLAP = 8  # Pixels by which handwritten characters may reach over each other.
OLD_FORM = {new: old for old, new in NEW_FORM.items() if old in INDEX}


class SetLine(NamedTuple):
    strip: np.ndarray
    vertical: bool
    start: np.ndarray
    end: np.ndarray
    classes: np.ndarray


class Compositor:
    def __init__(self, rng: np.random.Generator) -> None:
        self.rng, self.text, self.press, self.hand = rng, Text(rng), Press(rng), Hand(rng)

    def line(self) -> SetLine | None:
        """A line of text or, now and then, of something that is not text."""
        rng = self.rng
        self._choose_type()
        kind = str(rng.choice(list(KINDS), p=list(KINDS.values())))
        lone, along = kind == "lone", self._aspect()
        tokens = [token for token in self._tokens(kind) if self._suits(token, along)]
        if self.by_strokes:
            self.hand.write("".join(token if isinstance(token, str) else token.text for token in tokens))
        self.spaced = kind in ("english", "capitals")
        sorts = [pair for token in tokens for pair in self._set(token, lone) if pair[0]]
        if kind == "turned":
            sorts = self._turned(sorts)
        elif kind == "scrawl":
            sorts = [(sort, WRONG_CUT) for sort in (drawn.scrawl(self.press) for _ in range(20)) if sort]
        if not sorts:
            return None
        tracking = rng.uniform(30, 70) if lone else rng.uniform(-2, 3) if self.spaced else self._tracking()
        ink, start, end, classes = self._lock_up(sorts, tracking)
        centre, thickness = CELL / 2 + rng.normal(0, 1.4), INK * np.exp(rng.normal(0.015, 0.055))
        if not lone and rng.random() < (0.4 if self.style == "hand" else 0.06):  # Beside larger characters.
            thickness *= rng.uniform(1, 1.4)
            centre += rng.normal(0, 0.06) * thickness
        elif self.style == "hand" and rng.random() < 0.3:  # Larger than its fellows, so that it is clipped.
            thickness *= rng.uniform(0.86, 1)
        if kind in ("english", "capitals", "figures") and rng.random() < 0.75:  # Measured by the ink it has.
            rows = np.flatnonzero(np.sort(ink, axis=0)[-len(ink) // int(rng.choice([25, 100]))] > 100)
            if len(rows) > INK / 2:
                centre, thickness = (rows[0] + rows[-1] + 1) / 2, len(rows) * rng.uniform(0.97, 1.15)
        self._intrude(ink)
        scanned = self.press.scan(self.press.print(ink * np.float32(1 / 255), self.style), self.style)
        scale = GLYPH_EM / thickness
        along *= scale
        sx, sy = scale * CELL / scanned.shape[1], along * len(ink) / len(scanned)
        lean = rng.normal(0, 0.015 if rng.random() < 0.88 else 0.11)  # Perspective, or oblique type.
        shift = GLYPH_SIZE / 2 - centre * scale
        matrix = [[sx, 0, shift + (sx - 1) / 2], [lean * sx, sy, (sy - 1) / 2 - lean * GLYPH_SIZE / 2]]
        size = (GLYPH_SIZE, int(len(ink) * along))
        strip = stretch(cv2.warpAffine(scanned, np.array(matrix), size, flags=cv2.INTER_CUBIC))
        return SetLine(strip, self.vertical, start * along, end * along, classes)

    def _tokens(self, kind: str) -> list[Token]:
        rng, text = self.rng, self.text
        if kind in ("english", "capitals"):
            if kind == "capitals" and self.style != "hand" and rng.random() < 0.3:
                return [token for _ in range(9) for token in text.small_capitals()]
            return [token for _ in range(9) for token in text.word(kind == "capitals")]
        if kind in ("figures", "half-width"):
            return [
                token for _ in range(9) for token in (text.number if kind == "figures" else text.half_width)()
            ]
        tokens = list(islice(text.handwritten if self.style == "hand" else text.tokens, TOKENS))
        if self.style == "aged" and rng.random() < 0.5:
            tokens = [OLD_FORM.get(token, token) for token in tokens]
            for place in rng.integers(TOKENS, size=rng.integers(5)):
                tokens[place] = next(text.hentaigana)
        return tokens

    def _aspect(self) -> float:
        """How much the line is stretched along itself: double-width and condensed type are set in rows."""
        chance, rng = self.rng.random(), self.rng
        often = (
            0 if self.vertical or self.style in ("aged", "hand") else 0.16 if self.style == "pixel" else 0.03
        )
        if chance < often:
            return rng.uniform(1.4, 2.1)
        if chance < 2.5 * often:
            return rng.uniform(0.52, 0.85)
        return np.exp(rng.normal(0, 0.1)) if chance > 0.72 else 1.0

    def _suits(self, token: Token, along: float) -> bool:
        if isinstance(token, Word):
            return not ((token.raised or token.small_capitals) and self.vertical)
        if token in HALF_WIDTH:
            return not self.vertical and self.style not in ("aged", "hand") and 0.85 < along < 1.3
        return self.vertical or token not in "〳〴〵"

    def _pick(self, names: str) -> fonts.Face:
        choices = faces(names)
        return choices[self.rng.integers(len(choices))]

    def _choose_type(self) -> None:
        rng = self.rng
        self.style = str(rng.choice(list(STYLES), p=list(STYLES.values())))
        self.vertical = rng.random() < {"aged": 0.7, "modern": 0.38, "pixel": 0.03}.get(self.style, 0.25)
        self.by_strokes = self.style == "hand" and rng.random() < 0.6
        self.hand.steady()
        if self.style == "hand":
            self.hand.take_up(self.vertical)
            self.family, kana, latin = fonts.HAND, fonts.HAND_KANA, fonts.LATIN_HAND
        elif self.style == "pixel":
            self.family, kana, latin = fonts.PIXEL, fonts.PIXEL, fonts.PIXEL
        elif self.style == "display":
            self.family, kana, latin = fonts.DISPLAY, fonts.DISPLAY, fonts.DISPLAY
        elif self.style == "aged" and rng.random() < 0.85:
            self.family, kana, latin = fonts.OLD_KANJI, fonts.OLD_KANA, fonts.LATIN_SERIF
        elif rng.random() < 0.52:
            self.family, kana, latin = fonts.MINCHO, fonts.MINCHO, fonts.LATIN_SERIF
        else:
            self.family, kana, latin = fonts.GOTHIC, fonts.GOTHIC, fonts.LATIN_SANS
        self.kanji_face = self._pick(self.family)
        self.kana_face = self._pick(kana) if self.style in ("aged", "hand") else self.kanji_face
        self.latin_face = self._pick(latin) if rng.random() < 0.45 else self.kana_face
        serifs = self.family in (fonts.MINCHO, fonts.OLD_KANJI)
        self.spares = (
            fonts.SPARE_HAND if self.style == "hand" else fonts.SPARE_MINCHO if serifs else fonts.SPARE_GOTHIC
        )
        self.packed = rng.random() < 0.15  # Proportional kana and punctuation.

    def _tracking(self) -> float:
        if self.style == "hand":
            return self.rng.uniform(*HAND_TRACKING[self.rng.integers(len(HAND_TRACKING))])
        return self.rng.uniform(-2.5, 2) if self.rng.random() < 0.72 else self.rng.uniform(0, 22)

    def _sort(self, char: str, upright: bool, lone: bool = False) -> Sort | None:
        if self.style == "hand" and char in "、。" and self.rng.random() < 0.6:
            return drawn.stop(char, self.rng, self.hand.pen, upright)
        if self.by_strokes and (written := self.hand.draw(char, upright, lone)):
            return written
        if char == "☑" and self.rng.random() < 0.8:
            return drawn.checked_box(self.rng, upright)
        if char in HENTAIGANA:
            sort = self._pick(fonts.HENTAIGANA).sort(char[0], upright)
            sort = drawn.voiced(sort, upright) if sort and len(char) > 1 else sort
            return sort and self.hand.bend(sort, char[0], upright)
        face = self.latin_face if char < "ž" else self.kanji_face if is_kanji(char) else self.kana_face
        older = self.style == "aged" and char in OLDER_SHAPES and self.rng.random() < 0.6
        shape = OLDER_SHAPES[char] if older else char
        sort = face.sort(shape, upright) or self._pick(self.spares).sort(shape, upright)
        for name in ("NotoSerifCJK-Regular", "ipamjm", "VL-Gothic-Regular"):
            sort = sort or fonts.face(name).sort(char, upright)
        if sort and self.style == "aged" and "ぁ" <= char <= "ヶ" and self.rng.random() < 0.4:
            sort = self.hand.bend(sort, char, upright)
        if sort and char == "。" and self.style == "aged" and self.rng.random() < 0.4:  # Clogged with ink.
            sort = sort._replace(ink=cv2.morphologyEx(sort.ink, cv2.MORPH_CLOSE, np.ones((9, 9), np.uint8)))
        if sort and self.style == "hand":
            return self.hand.bend(sort, char, upright)
        return Sort(sort.ink, min(sort.before, 3), min(sort.after, 4)) if sort and self.packed else sort

    def _set(self, token: Token, lone: bool) -> list[tuple[Sort | None, int]]:
        if isinstance(token, Word):
            return self._set_word(token, lone)
        if token in "（）" and self.style != "hand" and not self.vertical and self.rng.random() < 0.2:
            token = narrow(token)
        return [(self._sort(token, self.vertical, lone), INDEX[narrow(token)])]

    def _set_word(self, word: Word, lone: bool) -> list[tuple[Sort | None, int]]:
        rng, token = self.rng, word.text
        sorts = [self._sort(char, False, lone) for char in token]
        if not all(sorts):
            return []
        if word.raised:
            sorts = drawn.raised(sorts, rng)
        elif word.small_capitals:
            sorts = drawn.small_capitals(sorts, rng)
        if (
            self.vertical
            and 1 < len(token) < 4
            and rng.random() < (0.75 if token.isdigit() or token[0] == "!" else 0.15)
        ):
            return [(self._across(sorts), UPRIGHT_RUN)]
        if self.vertical and len(token) == 1 and token.isalnum() and rng.random() < 0.6:
            return [(self._sort(token, True), INDEX[token])]
        if self.vertical:
            sorts = [sort._replace(ink=sort.ink[:, ::-1]) for sort in sorts]
        space = rng.uniform(0.2, 0.45) * EM if self.spaced else rng.choice([0, 0, EM / 4])
        sorts[-1] = sorts[-1]._replace(after=sorts[-1].after + space)
        return list(zip(sorts, ((SIDEWAYS if self.vertical else INDEX)[char] for char in token), strict=True))

    def _across(self, sorts: list[Sort]) -> Sort | None:
        """Set a few characters side by side in one cell of a column."""
        row = np.concatenate(
            [np.pad(s.ink, ((1, max(int(s.before + s.after) - 1, 0)), (0, 0))) for s in sorts]
        ).T
        width = min(row.shape[1], int(self.rng.integers(EM - 4, EM + 8)))
        row = cv2.resize(row, (width, CELL), interpolation=cv2.INTER_AREA)
        left = (CELL - width) // 2
        return trim(np.pad(row, ((0, 0), (left, CELL - width - left))), (CELL - EM) / 2, EM)

    def _turned(self, sorts: list[tuple[Sort, int]]) -> list[tuple[Sort, int]]:
        """Characters on a page that lies the wrong way round."""
        quarters = self.rng.integers(1, 4)
        large = [sort.ink for sort, _ in sorts if len(sort.ink) > EM * 0.7]
        cells = [np.pad(ink, (((CELL - len(ink)) // 2, (CELL + 1 - len(ink)) // 2), (0, 0))) for ink in large]
        return [(trim(np.rot90(cell, quarters), (CELL - EM) / 2, EM), WRONG_CUT) for cell in cells]

    def _lock_up(self, sorts: list[tuple[Sort, int]], tracking: float) -> tuple[np.ndarray, ...]:
        """Lay the sorts in a row; return the ink and each one's start, end and class."""
        rng, placed, cursor = self.rng, [], float(CELL // 2)
        wobble = {"aged": 1.2, "hand": 2.5}.get(self.style, 0.3)
        for (sort, label), chance, slip in zip(
            sorts, rng.random(len(sorts)), rng.normal(0, wobble, len(sorts)), strict=True
        ):
            if chance < 0.03:
                cursor += EM
                if chance < 0.012 and (speck := drawn.speck(rng)):
                    placed.append((int(cursor - rng.uniform(8, EM - 4)), speck.ink, DIRT))
            small = sort.before + len(sort.ink) + sort.after < 0.8 * EM and self.style != "hand"
            floor = placed[-1][0] + len(placed[-1][1]) - self._overlap(placed[-1][1], sort) if placed else 0
            start = max(round(cursor + sort.before + slip * (0.4 if small else 1)), floor)
            across = int(slip * 0.8) if self.style == "aged" else 0
            placed.append((start, np.roll(sort.ink, across, axis=1) if across else sort.ink, label))
            cursor = start + len(sort.ink) + sort.after + (min(tracking, 6) / 2 if small else tracking)
        ink = np.zeros((int(max(cursor, placed[-1][0])) + 2 * CELL, CELL), np.uint8)
        for start, picture, _ in placed:
            np.maximum(ink[start : start + len(picture)], picture, out=ink[start : start + len(picture)])
        rows = np.array([(start, start + len(picture), label) for start, picture, label in placed])
        return ink, *rows.T

    def _overlap(self, before: np.ndarray, sort: Sort) -> int:
        return min(OVERLAP, min(len(before), len(sort.ink)) // 4) if self.style == "hand" else 1

    def _intrude(self, ink: np.ndarray) -> None:
        """Let ruby, a neighbouring line or the rest of a rule into the margin."""
        rng = self.rng
        chance, depth = rng.random(), int(rng.integers(6, 11))
        margin = slice(CELL - depth, CELL) if self.vertical == (rng.random() < 0.8) else slice(0, depth)
        if chance < 0.18:
            middle = np.roll(ink[:, CELL // 2 : CELL // 2 + depth], rng.integers(len(ink)), axis=0)
            ink[:, margin] = np.maximum(ink[:, margin], middle)
        elif chance < 0.21:
            ink[:, depth if margin.start == 0 else -depth] = rng.integers(80, 256)
        elif chance < 0.26 and self.style == "aged":  # The edges of 圏点.
            for place in range(int(rng.integers(EM)), len(ink), EM):
                cv2.circle(ink, (CELL + 11 - depth, place), 9, 255, 2)
