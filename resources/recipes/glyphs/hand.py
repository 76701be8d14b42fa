"""Hand lettering: the pen's reference strokes drawn by random writers, and fonts bent out of shape."""

import cv2
import numpy as np

from kanjidesk.core.charsets import SMALL_KANA, is_kanji
from kanjidesk.page.recognise.spelling import TURNED_IN_COLUMNS
from kanjidesk.pen.forms import forms
from resources.recipes.glyphs.classes import narrow
from resources.recipes.glyphs.fonts import CELL, INK, Sort, column_form, trim
from resources.recipes.handwriting import Habits, written

_FINE = 2  # Strokes are drawn this much larger and shrunk, for pens thinner than a pixel.
_FIELDS = 512


class Hand:
    """``take_up`` picks a writer; ``draw`` and ``bend`` then work in that writer's manner."""

    def __init__(self, rng: np.random.Generator) -> None:
        self.rng = rng
        self.forms = forms()
        self.grid = np.stack(np.meshgrid(*[np.arange(CELL, dtype=np.float32) - CELL / 2] * 2), axis=-1)
        self.fields = [
            self._field(3) * 1.7 + self._field(5) * 1.0 + self._field(9) * 0.4 for _ in range(_FIELDS)
        ]

    def _field(self, knots: int) -> np.ndarray:
        coarse = self.rng.standard_normal((knots, knots, 2), np.float32)
        return cv2.resize(coarse, (CELL, CELL), interpolation=cv2.INTER_CUBIC)

    def steady(self) -> None:
        """Take up a punch cutter's hand, which makes one old type differ a little from another."""
        self.care, self.rise, self.lean, self.aspect, self.kana_size = 0.55, 0.0, 0.0, 1.0, 1.0
        self.kana_aspect, self.sinking = 1.0, 0.0

    def take_up(self, vertical: bool) -> None:
        rng = self.rng
        self.care = rng.uniform(0.5, 1.35)
        self.pen = int(rng.choice([2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 5, 5, 6, 8]))
        self.rise, self.lean = rng.normal(-0.06, 0.1), rng.normal(0, 0.09)
        # Rows are written narrow, and their kana narrower, and sitting on the line.
        self.aspect = np.exp(rng.normal(0, 0.13) if vertical else rng.normal(-0.06, 0.12))
        self.kana_aspect = np.exp(rng.normal(0 if vertical else -0.05, 0.07))
        self.sinking = 0.0 if vertical else np.clip(rng.uniform(-0.4, 1.2), 0, 0.9)
        self.kana_size = rng.uniform(0.58, 1.08)
        self.cursive = rng.choice([0, 0.1, 0.5])

    def _pose(self, char: str) -> np.ndarray:
        """A 2×2 matrix on (x, y): this character's size, aspect and slant."""
        a, b, c, d = self.rng.standard_normal(4) * self.care
        size = np.exp(0.08 * a) * (1 if is_kanji(char) else self.kana_size)
        aspect = self.aspect * (np.exp(0.06 * b) if is_kanji(char) else self.kana_aspect * np.exp(0.11 * b))
        return size * np.array([[aspect, self.lean + 0.05 * c], [self.rise + 0.05 * d, 1 / aspect]])

    def _drop(self, char: str) -> float:
        """How far below the middle of a row a character sits, in pixels, for being small."""
        return 0.0 if is_kanji(char) else self.sinking * max(1 - self.kana_size, 0) * INK / 2

    def bend(self, sort: Sort, char: str, vertical: bool) -> Sort | None:
        cell = np.zeros((CELL, CELL), np.uint8)
        start = (CELL - len(sort.ink)) // 2
        cell[start : start + len(sort.ink)] = sort.ink
        pose = self._pose(char)
        inverse = np.linalg.inv(pose if vertical else pose[::-1, ::-1])
        shift = CELL / 2 - inverse[:, 0] * (self._drop(char) + self.rng.normal(0, 1.7 * self.care))
        source = cv2.transform(self.grid, np.column_stack([inverse, shift]))
        source += self.fields[self.rng.integers(_FIELDS)] * np.float32(0.8 * self.care)
        return _spaced(cv2.remap(cell, source, None, cv2.INTER_LINEAR))

    def write(self, chars: str) -> None:
        """Make the strokes of a line's characters in one batch, for ``draw`` to ink."""
        known, rng = self.forms, self.rng
        chars = "".join(char for char in map(narrow, chars) if char in known.index)
        self.strokes: dict[str, list[np.ndarray]] = {}
        if chars:
            index = np.array([known.index[char] for char in chars])
            other = rng.integers(known.per_char[index]) * (rng.random(len(index)) < 0.7)
            habits = Habits(
                mess=(0.45 * self.care, 0.9 * self.care), slips=0.15, cursive=self.cursive, quick=0.5
            )
            drawings = written(known.standard[index] + other, rng, habits)
            strokes = drawings.strokes()
            for char, first, count in zip(chars, drawings.first_strokes, drawings.counts, strict=True):
                self.strokes[char] = strokes[first : first + count]

    def draw(self, char: str, vertical: bool, whole: bool = False) -> Sort | None:
        """None if the pen does not know the character. ``whole`` makes it fill the cell."""
        strokes = self.strokes.get(narrow(char))
        if not strokes:
            return None
        points = np.concatenate(strokes) - (0.5 + 0.5j)
        xy = np.column_stack([points.real, points.imag]) @ self._pose(char).T * (INK / 0.82)
        if whole:
            low, high = xy.min(axis=0), xy.max(axis=0)
            xy = (xy - (low + high) / 2) * (INK / max((high - low).max(), 1))
        else:
            xy += self.rng.normal((0, self._drop(char)), 2 * self.care)
        fine = ((xy + CELL / 2) * _FINE * 16).astype(np.int32)
        lifts = np.cumsum([len(stroke) for stroke in strokes[:-1]], dtype=int)
        cell = np.zeros((CELL * _FINE, CELL * _FINE), np.uint8)
        cv2.polylines(cell, np.split(fine, lifts), False, 255, self.pen - 1, cv2.LINE_AA, 4)
        cell = cv2.resize(cell, (CELL, CELL), interpolation=cv2.INTER_AREA)
        if vertical and (char in TURNED_IN_COLUMNS + "、。，．" or char in SMALL_KANA.values()):
            cell = column_form(char, cell)
        return _spaced(cell if vertical else cell.T)


def _spaced(cell: np.ndarray) -> Sort | None:
    """A hand spaces characters by their ink, having no type body to go by."""
    sort = trim(cell, 0, CELL)
    return sort and Sort(sort.ink, 2.0, 2.0 + 8 * (len(sort.ink) < 16))
