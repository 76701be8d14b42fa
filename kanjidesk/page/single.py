"""Reading one character whose place is already known."""

import math
from dataclasses import replace

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.page.find.band import bands
from kanjidesk.page.find.clean import ROWS
from kanjidesk.page.find.cores import Core
from kanjidesk.page.find.judge import Judge
from kanjidesk.page.find.lines import lift
from kanjidesk.page.find.marks import Marks
from kanjidesk.page.find.pixels import edges, rim, strongest
from kanjidesk.page.find.sheet import Sheet
from kanjidesk.page.find.straighten import strip_of
from kanjidesk.page.find.strip import INKED, Strip
from kanjidesk.page.find.thickness import Body
from kanjidesk.page.model import DOUBTFUL_BELOW, Block, Box, Char
from kanjidesk.page.recognise.quick import read_whole
from kanjidesk.page.rewrite import with_candidates

_FAINTEST = 24  # Grey levels. Where the detector has not vouched for ink, less may be the paper's grain.
# A box in a line.
_IN_LINE = 0.55  # Ems from the line's middle to the box's.
_SIZES = 0.25, 1.5  # Where no line was found: its thickness over the box's longer side.
_THINNEST = 4  # Pixels.
# A picture of one character.
_MOST_CORES, _MOST_MARKS = 3, 24
_LONGEST_CORE = {True: 3.5, False: 2.0}  # Ems, by whether the picture is plain.
_SURVEY = 128  # Pixels along the longer side of the copy on which it is looked for.
_INK, _SHARP = 0.3, 0.6  # Shares of the greatest contrast: where ink begins, and a stroke's edge.
_SPECK, _SPECK_SHARE = 8, 0.006  # A smaller mark, in pixels or as a share of the picture, is dirt.
_FLAT = 3  # Of so many marks or more, one that is so many times longer than broad is a line.
_FITS = 1.0, 1.18  # The thickness of a line over the size of a kanji in it, and of a kana.
_WHOLE = 0.05  # The chance of being one character above which a picture is taken as one.
_LEGIBLE, _LEGIBLE_IN_A_SCENE = 0.02, 0.8  # Confidences.
_MOST_PARTS = 4  # Of one character that are clearly characters themselves.
_FRAMED = 0.15  # Clear letters under this share of its size are words in a frame, and no parts of it.
_SQUARE = 1.6  # Length over breadth. Two characters in a row are longer.
# Parts of a character are often characters too, so the whole need have only this share of their chance.
_HANDICAP, _SQUARE_HANDICAP = 0.5, 0.1
_BARS = str.maketrans("―一", "一―")


def _strips(
    sheet: Sheet, box: Box, middle: complex, size: float, vertical: bool, mix: Floats | None = None
) -> list[Strip]:
    """A box's ink in this or each likely mix, as part of a line of this size through a flat point."""
    axis = 1j if vertical else 1
    start, end = (sheet.frame.flat(np.array([complex(*box[:2]), complex(*box[2:])])) / axis).real
    half = max(abs(end - start) - size / 2, 1) / 2
    core = Core((complex((start + end) / 2, (middle / axis).imag) + np.array([-half, half])) * axis, size)
    found = []
    for band in bands(replace(sheet, found=()), core, 0, None if mix is None else (mix, False)):
        band.body = Body(np.full(len(band.course), ROWS / 2), ragged=0.0)
        if band.light.gain.min() < 255 / _FAINTEST:
            found.append(_within(strip_of(sheet, band), box))
    return found


def _within(strip: Strip, box: Box) -> Strip:
    along, across = np.indices(strip.ink.shape) + 0.5
    points = strip.points(along, across)
    inside = ((points >= np.array(box[:2]) - 0.5) & (points <= np.array(box[2:]) + 0.5)).all(axis=2)
    return replace(strip, ink=strip.ink * inside, ruby=None)


def read_lone(sheet: Sheet, box: Box, line: Box, vertical: bool, judge: Judge) -> Char | None:
    """What lies in a box, as a character of the line found there, or else of a line with this box."""
    axis = 1j if vertical else 1
    centre, first, last = sheet.frame.flat(
        np.array([complex(box.x0 + box.x1, box.y0 + box.y1) / 2, complex(*line[:2]), complex(*line[2:])])
    )
    strips = []
    for number, core in enumerate(sheet.lines, 1):
        points, here = core.points / axis, centre / axis
        beside = abs(np.interp(here.real, points.real, points.imag) - here.imag) < _IN_LINE * core.size
        between = points[0].real - core.size < here.real < points[-1].real + core.size
        if core.vertical == vertical and beside and between:
            strips = [_within(found.strip, box) for found in lift(sheet, {number: core}, judge, sheet.lines)]
            break
    if not any(strip.ink.max() > INKED for strip in strips):
        side, middle = max(box.width, box.height), (first + last) / 2
        size = min(abs(((last - first) / axis).imag), _SIZES[1] * max(side, sheet.em))
        middle = middle if abs(((centre - middle) / axis).imag) < size / 2 else centre
        strips = _strips(sheet, box, middle, max(size, _SIZES[0] * side, _THINNEST), vertical)
    chars = [read.chars[0] for read, _ in map(read_whole, strips) if read]
    return max(chars, key=lambda char: char.confidence, default=None)


def only_character(sheet: Sheet) -> Block | None:
    """The block of a picture of just one character, which the detector may miss or take apart."""
    area, plain = sheet.glance.busy, sheet.glance.plain
    if not area or len(sheet.found) > _MOST_CORES or any(c.ems > _LONGEST_CORE[plain] for c in sheet.found):
        return None
    scale = min(_SURVEY / max(area.width, area.height), 1)
    view = sheet.pyramid.scaled(area, scale)
    inked = strongest(np.abs(view - np.median(rim(view), axis=0)))
    boxes = Marks.of(inked > _INK * inked.max()).boxes
    # Strokes have sharp edges, as the shapes in a photograph seldom do.
    if not 0 < len(boxes) <= _MOST_MARKS or edges(view).max() < _SHARP * inked.max():
        return None
    low, high = boxes[:, :2].min(axis=0) / scale + area[:2], boxes[:, 2:].max(axis=0) / scale + area[:2]
    short, size = sorted(high - low)
    is_speck = size < max(_SPECK, _SPECK_SHARE * max(sheet.pyramid.picture.shape))
    if is_speck or (size > _FLAT * short and len(boxes) > _FLAT):
        return None
    box = Box(*(low - 1).astype(int).tolist(), *(high + 2).astype(int).tolist())
    middle, vertical = complex(sheet.frame.flat(np.array(complex(*(low + high) / 2)))), bool(sheet.vertical)
    # Thick strokes and the white between them look alike, unless most of the picture shows which is ground.
    shade = np.atleast_1d(np.median(view, axis=(0, 1)) - view.mean(axis=(0, 1)))
    mix = shade / np.abs(shade).sum() if plain and shade.any() else None
    strips = [strip for fit in _FITS for strip in _strips(sheet, box, middle, fit * size, vertical, mix)]
    lines = [line for line, chance in map(read_whole, strips) if line and chance > _WHOLE]
    line = max(lines, key=lambda line: line.chars[0].confidence, default=None)
    if not line or not (plain or line.chars[0].confidence > _LEGIBLE_IN_A_SCENE):
        return None
    if line.text == "―":  # On a page a lone bar is a dash, but a picture of nothing else is of the numeral.
        ranked = (replace(each, text=each.text.translate(_BARS)) for each in line.chars[0].candidates)
        line = replace(line, chars=(with_candidates(line.chars[0], ranked),))
    return Block("text", "vertical" if vertical else "horizontal", line.box, (line,))


def reads_better(lone: Block, blocks: tuple[Block, ...]) -> bool:
    """Whether a sheet is likelier to be this one character than what it reads as in lines."""
    whole = lone.lines[0].chars[0].confidence
    chars = [char for block in blocks for line in block.lines for char in line.chars]
    parts, smallest = [char.confidence for char in chars], _FRAMED * max(lone.box.width, lone.box.height)
    letters = (char.box for char in chars if char.text.isalnum() and char.confidence > DOUBTFUL_BELOW)
    if sum(max(box.width, box.height) < smallest for box in letters) > 1:
        return False
    if not parts:
        return whole > _LEGIBLE
    clear = sum(part > DOUBTFUL_BELOW for part in parts)
    is_square = max(lone.box.width, lone.box.height) < _SQUARE * min(lone.box.width, lone.box.height)
    if clear > _MOST_PARTS or (clear == len(parts) > 1 and not is_square):
        return False
    return whole > (_SQUARE_HANDICAP if is_square else _HANDICAP) * math.prod(parts)
