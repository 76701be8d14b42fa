"""What else is on a page: rules, figures, and marks that the detector passed over."""

from collections.abc import Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from kanjidesk.core.arrays import Coverage, Floats, Ints
from kanjidesk.page.find.cores import Core, usual_size
from kanjidesk.page.find.marks import Marks
from kanjidesk.page.find.measures import Points, pairs, ranked, widened
from kanjidesk.page.find.pixels import LONGEST, closed, draw, edges, grown, traced, transposed
from kanjidesk.page.find.rules import Rule, level_lines, rules_among, rules_of_rungs
from kanjidesk.page.find.sheet import Sheet

_EM = 12  # Pixels to an em in the flat copy that is searched.
_MOST_PIXELS = 5_000_000
_CELL = 16  # The way back to the picture is worked out at this step, in pixels of the copy.
_FAINT, _CLEAR = 11, 26  # Grey levels by which the picture changes at the faintest rule, and at a drawn line.
_FAINT_GRAIN, _CLEAR_GRAIN = 1.8, 2.7  # And how many times more than at most of its pixels.
# Lengths in ems.
_TEXT, _BLUR = 1.1, 4  # The thickness that a line's edges take up, and the pixels added to that.
_RUBY_AWAY, _RUBY = 0.7, 1.3  # The middle and the thickness of the room that ruby takes.
_GAP = 0.5  # Strokes that are nearer are one drawing or character.
_FIGURE = 3.0  # A figure's shorter side.
_DRAWN, _DRAWN_SHARE = 1.5, 0.35  # Its strokes that are no rules: their area, and their share of all.
_EDGE = 0.6  # Strokes that keep this near one line are the edge of a shadow or a fold.
_STRAY = 0.5, 1.5  # A stray's longer side is over the first, and its shorter under the second.
_HYPHEN = 0.35, 1.4  # Or it is longer than the first, and the second times as long as it is broad.
_ALONE, _CROWDED = 0.6, 1.15  # So near it, there is less than so many times its own ink.
_AMONG, _IN_LINE = 2.0, 0.3  # How far it may be outside the text, and from the middle of some line.
_MOST_STRAYS = 100


@dataclass(frozen=True, slots=True)
class Graphics:
    """All on the flat page. A figure is a row x0, y0, x1, y1.

    A stray stands in a row or a column with the text, and may be a character or a few.
    """

    rules: list[Rule]
    figures: Floats
    strays: list[Core]


def find_graphics(
    sheet: Sheet, lines: Sequence[Core], ruby: Sequence[bool], rungs: Sequence[Points]
) -> Graphics:
    """``ruby`` says which of the lines have any, and ``rungs`` are the pieces of rules that cross them."""
    size = usual_size(lines)
    change, corner, scale = _flat_edges(sheet, size)
    em, grain = size * scale, ranked(change[::9, ::9].astype(np.int32))
    rows, columns, text, halo = (np.zeros_like(change) for _ in range(4))
    for core, has_ruby in zip(lines, ruby, strict=True):
        course, thickness, way = (
            (core.points - corner) * scale,
            core.size * scale,
            core.chord / abs(core.chord),
        )
        inset = way * min(thickness, abs(core.chord) * scale) / 4  # For the round ends.
        for end in course[[0, -1]]:  # Which leave out the corners of the first and last characters.
            draw(text, traced(end + 1j * way * thickness * np.array([-0.5, 0.5])), _BLUR, 255)
        course[0] += inset
        course[-1] -= inset
        draw(columns if core.vertical else rows, corners := traced(course), thickness + 1, 255)
        draw(text, corners, _TEXT * thickness + _BLUR, 255)
        if has_ruby:
            draw(halo, traced(course - 1j * way * _RUBY_AWAY * thickness), _RUBY * thickness, 255)
    bare, halo, faint = change & ~text, halo | text, max(_FAINT, _FAINT_GRAIN * grain)
    level, level_mask = level_lines(change & ~rows, bare, faint, em)
    plumb, plumb_mask = level_lines(transposed(change & ~columns), transposed(bare), faint, em)
    straight = grown(level_mask | transposed(plumb_mask), 3, 3)
    rest = (change > int(max(_CLEAR, _CLEAR_GRAIN * grain))).view(np.uint8) & ~halo
    drawn, x, y = rest & ~straight, corner.real, corner.imag
    rules = [Rule(False, *row) for row in (rules_among(level, plumb, drawn, em) / scale + (y, x, x)).tolist()]
    rules += [
        Rule(True, *row) for row in (rules_among(plumb, level, drawn.T, em) / scale + (x, y, y)).tolist()
    ]
    rules += rules_of_rungs(rungs, rules, size)
    strays = _strays(_lone_marks(rest, drawn, halo, em) / scale + (x, y, x, y), lines)
    figures = _figures(rest & (straight < 2), drawn, em) / scale + (x, y, x, y)
    if not sheet.glance.plain:  # What runs off a photograph is the desk, or the scene behind the text.
        points = pairs(sheet.frame.pictured(figures[:, [0, 2, 2, 0]] + 1j * figures[:, [1, 1, 3, 3]]))
        inner = np.reshape(widened(sheet.area, -size, sheet.area), (2, 2))
        figures = figures[((points > inner[0]) & (points < inner[1])).all(axis=(1, 2))]
    return Graphics(rules, figures, strays)


def _figures(lines: Coverage, drawn: Coverage, em: float) -> Ints:
    """The boxes of the large tangles of lines of which a good part is drawn, not ruled."""
    tangles, found = Marks.of(closed(lines, _GAP * em, _GAP * em)), []
    for x0, y0, x1, y1 in tangles.boxes[tangles.sides.min(axis=1) > _FIGURE * em].tolist():
        own, total = (np.count_nonzero(mask[y0:y1, x0:x1]) for mask in (drawn, lines))
        if own > max(_DRAWN_SHARE * total, _DRAWN * em**2) and _breadth(drawn[y0:y1, x0:x1]) > _EDGE * em:
            found.append((x0, y0, x1, y1))
    return np.array(found).reshape(-1, 4)


def _breadth(mask: Coverage) -> float:
    """The standard deviation of a mask's pixels from the straight line that fits them best."""
    moments = cv2.moments(mask, True)
    spread = [[moments["mu20"], moments["mu11"]], [moments["mu11"], moments["mu02"]]]
    return float(max(np.linalg.eigvalsh(spread)[0] / moments["m00"], 0) ** 0.5)


def _lone_marks(rest: Coverage, drawn: Coverage, halo: Coverage, em: float) -> Ints:
    """The boxes of the small marks that touch no line and no rule, and have nothing drawn near them."""
    marks, found = Marks.of(closed(drawn, _GAP * em, _GAP * em)), []
    short, long = np.sort(marks.sides, axis=1).T
    is_hyphen = (long > _HYPHEN[0] * em) & (long > _HYPHEN[1] * short)
    for x0, y0, x1, y1 in marks.boxes[
        ((long > _STRAY[0] * em) | is_hyphen) & (short < _STRAY[1] * em)
    ].tolist():
        near, around = (
            np.s_[max(y0 - by, 0) : y1 + by, max(x0 - by, 0) : x1 + by] for by in (1, round(_ALONE * em))
        )
        if not halo[near].any() and max(drawn[around].sum(), rest[near].sum()) < _CROWDED * drawn[near].sum():
            found.append((x0, y0, x1, y1))
    return np.array(found[:_MOST_STRAYS]).reshape(-1, 4)


def _strays(boxes: Floats, lines: Sequence[Core]) -> list[Core]:
    middles, found = np.array([core.middle for core in lines]), []
    points = pairs(np.concatenate([core.points for core in lines]))
    low, high = points.min(axis=0), points.max(axis=0)
    for x0, y0, x1, y1 in boxes.tolist():
        middle = complex(x0 + x1, y0 + y1) / 2
        nearest = lines[int(np.abs(middles - middle).argmin())]
        size, axis = nearest.size, 1j if nearest.vertical else 1
        length, breadth = (y1 - y0, x1 - x0) if nearest.vertical else (x1 - x0, y1 - y0)
        among = ((low - _AMONG * size < (x0, y0)) & (high + _AMONG * size > (x1, y1))).all()
        in_line = np.abs(((middles - middle) / axis).imag).min() < _IN_LINE * size
        if among and in_line and breadth < _STRAY[1] * size:
            found.append(Core(middle + axis * max(length - size / 2, 1) * np.array([-0.5, 0.5]), size))
    return found


def _flat_edges(sheet: Sheet, em: float) -> tuple[Coverage, complex, float]:
    """The edges of the picture on the flat page, with the corner and the scale of that copy."""
    x0, y0, x1, y1 = area = sheet.glance.busy or sheet.area
    scale = min(_EM / em, (_MOST_PIXELS / area.width / area.height) ** 0.5)
    scale = min(scale, (LONGEST - 3 * _CELL) / (area.width + area.height))
    change = edges(sheet.pyramid.scaled(area, scale))
    outline = pairs(sheet.frame.flat((np.linspace(x0, x1, 5) + 1j * np.linspace(y0, y1, 5)[:, None]).ravel()))
    corner = complex(*outline.min(axis=0))
    # Enlarging holds the rim's values still, so the grid goes one cell further and is cut off again.
    x, y = (np.arange(-0.5, side * scale // _CELL + 2) * _CELL / scale for side in np.ptp(outline, axis=0))
    places = pairs(sheet.frame.pictured(corner + x + 1j * y[:, None]) - complex(x0, y0))
    places = (places * np.array(change.shape[::-1]) / (area.width, area.height) - 0.5).astype(np.float32)
    x, y = (
        cv2.resize(side, None, None, _CELL, _CELL)[_CELL:-_CELL, _CELL:-_CELL] for side in cv2.split(places)
    )
    return np.asarray(cv2.remap(change, x, y, cv2.INTER_LINEAR)), corner, scale
