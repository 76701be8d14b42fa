"""Hand lettering: the pen's reference strokes drawn by random writers, and fonts bent as a hand bends them."""

import cv2
import numpy as np

from kanjidesk.core.charsets import SMALL_KANA, is_kanji
from kanjidesk.page.spelling import TURNED_IN_COLUMNS
from kanjidesk.pen.forms import forms
from resources.recipes.glyphs.classes import narrow
from resources.recipes.glyphs.fonts import CELL, INK, Sort, column_form, trim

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

    def take_up(self) -> None:
        rng = self.rng
        self.care = rng.uniform(0.5, 1.35)
        self.pen = int(rng.choice([2, 2, 3, 3, 4, 4, 5, 6, 7]))
        self.rise, self.lean = rng.normal(-0.06, 0.08), rng.normal(0, 0.08)
        self.aspect = np.exp(rng.normal(0, 0.09))
        self.kana_size = rng.uniform(0.7, 1.05)
        self.joins = rng.choice([0, 0, 0.08, 0.3])

    def _pose(self, char: str) -> np.ndarray:
        """A 2×2 matrix on (x, y): this character's size, aspect and slant."""
        a, b, c, d = self.rng.standard_normal(4) * self.care
        size = np.exp(0.06 * a) * (1 if is_kanji(char) else self.kana_size)
        aspect = self.aspect * np.exp((0.06 if is_kanji(char) else 0.11) * b)
        return size * np.array([[aspect, self.lean + 0.05 * c], [self.rise + 0.05 * d, 1 / aspect]])

    def bend(self, sort: Sort, char: str, vertical: bool) -> Sort | None:
        cell = np.zeros((CELL, CELL), np.uint8)
        start = (CELL - len(sort.ink)) // 2
        cell[start : start + len(sort.ink)] = sort.ink
        pose = self._pose(char)
        inverse = np.linalg.inv(pose if vertical else pose[::-1, ::-1])
        shift = (CELL / 2 + self.rng.normal(0, 1.3), CELL / 2)
        source = cv2.transform(self.grid, np.column_stack([inverse, shift]))
        source += self.fields[self.rng.integers(_FIELDS)] * np.float32(0.8 * self.care)
        return _spaced(cv2.remap(cell, source, None, cv2.INTER_LINEAR))

    def draw(self, char: str, vertical: bool, whole: bool = False) -> Sort | None:
        """None if the pen does not know the character. ``whole`` makes it fill the cell."""
        known, rng = self.forms, self.rng
        index = known.index.get(narrow(char))
        if index is None:
            return None
        form = known.standard[index] + rng.integers(known.per_char[index]) * (rng.random() < 0.7)
        drawing = known.drawings.take(np.array([form]))
        strokes = len(drawing.sizes)
        parts = known.parts[known.drawings.stroke_indices(np.array([form])), 0].astype(int)
        loose = self.care * (0.7 + 1.5 / strokes**0.7)

        def noise(count: int) -> np.ndarray:
            return rng.standard_normal(2 * count).view(complex)

        points = drawing.points - (0.5 + 0.5j)
        owner = np.repeat(np.arange(strokes), drawing.sizes)
        away = points - (np.add.reduceat(points, drawing.firsts) / drawing.sizes)[owner]
        move = 0.011 * loose * noise(strokes) + 0.016 * self.care * noise(parts.max() + 2)[parts]
        turn = noise(strokes) * loose
        points = points + move[owner] + away * (0.08 * turn.real + 0.045j * turn.imag)[owner]
        xy = np.column_stack([points.real, points.imag]) * (INK / 0.8)
        at = (xy + CELL / 2).astype(int).clip(0, CELL - 1)
        xy += self.fields[rng.integers(_FIELDS)][at[:, 1], at[:, 0]] * (0.8 * loose)
        xy = xy @ self._pose(char).T
        if whole:
            low, high = xy.min(axis=0), xy.max(axis=0)
            xy = (xy - (low + high) / 2) * (INK / max((high - low).max(), 1))
        else:
            xy += rng.normal(0, 1.2, 2)
        fine = ((xy + CELL / 2) * _FINE * 16).astype(np.int32)
        lifts = drawing.firsts[1:][rng.random(strokes - 1) >= self.joins]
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
