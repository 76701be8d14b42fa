"""Sorts that no font holds: ticked boxes, voiced hentaigana, small letters, and what is no character."""

import cv2
import numpy as np

from resources.recipes.glyphs.damage import Press
from resources.recipes.glyphs.fonts import CELL, EM, Sort, trim


def checked_box(rng: np.random.Generator, vertical: bool) -> Sort | None:
    """A box that is ticked or crossed, in print or by hand."""
    cell, middle = np.zeros((CELL, CELL), np.uint8), CELL // 2
    half = rng.integers(15, 25, 2)
    cv2.rectangle(cell, middle - half, middle + half, 255, int(rng.integers(1, 4)))
    if rng.random() < 0.6:
        marks = [np.array([(-0.65, 0), (-0.15, 0.6), (0.75, -0.7)]) * rng.uniform(0.95, 1.5)]
    else:
        marks = list(np.array([[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]]) * rng.uniform(0.75, 1.05))
    points = [(middle + (mark + rng.normal(0, 0.05, mark.shape)) * half).astype(np.int32) for mark in marks]
    cv2.polylines(cell, points, False, 255, int(rng.integers(1, 4)), cv2.LINE_AA)
    return trim(cell if vertical else cell.T, (CELL - EM) / 2, EM)


def voiced(sort: Sort, vertical: bool) -> Sort | None:
    """The sort with a dakuten at its top right corner."""
    cell = np.zeros((CELL, CELL), np.uint8)
    start = (CELL - len(sort.ink)) // 2
    cell[start : start + len(sort.ink)] = sort.ink
    upright = np.ascontiguousarray(cell if vertical else cell.T)
    for x, y in ((46, 13), (51, 10)):
        cv2.line(upright, (x, y), (x + 4, y + 5), 255, 2, cv2.LINE_AA)
    return trim(upright if vertical else upright.T, (CELL - EM) / 2, EM)


def stop(char: str, rng: np.random.Generator, pen: int, vertical: bool) -> Sort | None:
    """A handwritten 、 or 。, of any size, in the lower half of a row or the right half of a column."""
    fine = 2
    cell = np.zeros((CELL * fine, CELL * fine), np.uint8)
    across = CELL / 2 + rng.uniform(4, 21)
    centre = complex(across, CELL / 2) if vertical else complex(CELL / 2, across)
    if char == "。":
        turn = rng.uniform(0, 2 * np.pi) + np.linspace(0, rng.uniform(5.3, 7), 14)
        ring = np.cos(turn) + 1j * np.sin(turn) * rng.uniform(0.65, 1)
        points = ring * rng.uniform(1.8, 6) * np.exp(1j * rng.uniform(0, np.pi))
    else:
        points = np.array([-1, rng.normal(0, 0.15) * 1j, 1]) * rng.uniform(1.3, 5)
        points *= np.exp(1j * rng.normal(0.85, 0.3))
    path = ((centre + points) * fine * 16).view(float).reshape(-1, 2).astype(np.int32)
    cv2.polylines(cell, [path], False, 255, min(pen, 5) - 1, cv2.LINE_AA, 4)
    cell = cv2.resize(cell, (CELL, CELL), interpolation=cv2.INTER_AREA)
    sort = trim(cell if vertical else cell.T, 0, CELL)
    return sort and Sort(sort.ink, rng.uniform(1, 10), rng.uniform(4, 24))


def raised(sorts: list[Sort], rng: np.random.Generator) -> list[Sort]:
    """The sorts of a row as a superscript or, less often, a subscript."""
    scale = rng.uniform(0.52, 0.72)
    return _shrunk(sorts, scale, rng.uniform(0, 0.15) if rng.random() < 0.8 else 1)


def small_capitals(sorts: list[Sort], rng: np.random.Generator) -> list[Sort]:
    """The sorts of a row with all but the first made small, on the baseline or a little off it."""
    level = rng.uniform(0.7, 0.82) if rng.random() < 0.7 else rng.uniform(0.5, 1)
    return [sorts[0], *_shrunk(sorts[1:], rng.uniform(0.58, 0.8), level)]


def _shrunk(sorts: list[Sort], scale: float, level: float) -> list[Sort]:
    """Shrink sorts towards a level of their row, from 0 at the top of the cell to 1 at its bottom."""
    width = round(CELL * scale)
    top = round(level * (CELL - width))
    small = [
        cv2.resize(sort.ink, (width, max(round(len(sort.ink) * scale), 1)), interpolation=cv2.INTER_AREA)
        for sort in sorts
    ]
    return [Sort(np.pad(ink, ((0, 0), (top, CELL - width - top))), 1.5, 1.5) for ink in small]


def scrawl(press: Press) -> Sort | None:
    """A bit of a drawing or a photograph."""
    rng, cell = press.rng, np.zeros((CELL, CELL), np.uint8)
    if rng.random() < 0.5:
        points = rng.integers(-10, CELL + 10, (rng.integers(2, 7), rng.integers(2, 6), 2)).astype(np.int32)
        cv2.polylines(cell, list(points), False, 255, int(rng.integers(1, 5)), cv2.LINE_AA)
    else:
        grain = press.noise(int(rng.choice([3, 7, 7, 40])), cell, rng.uniform(0.4, 3))
        cell = ((grain + rng.uniform(-0.3, 0.7)).clip(0, 1) * 255).astype(np.uint8)
    return trim(cell[: rng.integers(24, CELL)], 0, EM)


def speck(rng: np.random.Generator) -> Sort | None:
    cell = np.zeros((12, CELL), np.uint8)
    centre = (int(rng.integers(8, CELL - 8)), 6)
    axes = (int(rng.integers(1, 3)), int(rng.integers(0, 3)))
    cv2.ellipse(cell, centre, axes, rng.uniform(0, 180), 0, 360, int(rng.integers(110, 256)), -1, cv2.LINE_AA)
    return trim(cell, 0, 12)
