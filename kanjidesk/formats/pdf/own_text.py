"""Which of a PDF's own text can be seen, found by drawing the page again without it.

That one test covers hidden layers, white on white, clipping, and whatever has been laid over the text.
"""

from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from typing import Any

import cv2
import numpy as np
import pypdfium2.raw as raw

from kanjidesk.core.arrays import Coverage, Picture
from kanjidesk.formats.pdf import drawing
from kanjidesk.formats.pdf.drawing import Size
from kanjidesk.formats.pdf.glyphs import Glyph, address, page_glyphs
from kanjidesk.page.model import Box

FAINTEST = 12
"""Levels by which a glyph must change the picture to be seen."""
LEAST_INK = 0.04
"""Of a glyph's box. Less may be a neighbour's."""
CLEAR, STRAY_INK = 64, 60
"""Ink of this level, on this many pixels outside every glyph's box, may be a character."""
NARROW = 0.6
"""Of its advance: the width of a half-width glyph in a full-width cell, at most."""
INNER = 0.9
"""Of its advance: the part of a cell in which no neighbour has ink."""
LEVEL = 0.01
"""Radians by which a glyph may lean and still be upright."""
MOST_OVERPRINTED = 400
"""Text objects that lie on others and are drawn one by one. The rest of them count as seen."""
LEAST_CORNERS = 40
"""Pixels of slanted or curved edge in a square of ``_TILE``. Crossing rules have fewer, a letter more."""
_TILE = 32  # pixels of the picture at half size
_SHARP = 24  # levels of difference that make an edge
_SMALLEST_IMAGE = 5  # points
_BLUR, _OVERHANG = 2, 1 / 8  # pixels and ems by which a glyph's ink may pass its box
_CELL = 4  # pixels to a side of the squares in which glyphs are seen to overlap


@dataclass(frozen=True, slots=True)
class OwnText:
    """``ink`` is what the text adds to the picture. Items from ``items`` on are in annotations."""

    shown: list[Glyph]
    hidden: list[Glyph]
    items: int
    ink: Coverage
    alone: bool
    """Whether the page has nothing else that could be writing: no image, and no drawing but rules."""


def own_text(pdf: Any, index: int, picture: Picture) -> OwnText | None:
    """None if the page paints no text. This spoils ``pdf``, which must not be used again."""
    size = picture.shape[1], picture.shape[0]
    with closing(pdf[index]) as page:
        drawn = drawing.objects(page)
        count = sum(item.type == raw.FPDF_PAGEOBJ_TEXT for item in drawn)
        if not _flatten(page):
            return _examine(page, drawn, count, size, picture)
    with closing(pdf[index]) as page:
        return _examine(page, drawing.objects(page), count, size, picture)


def _flatten(page: Any) -> bool:
    """Make annotations and form fields part of the page, where PDFium finds their text, if there are any."""
    annotations = drawing.annotations(page)
    if not any(annotations.values()):
        return False
    box = page.get_bbox()
    drawing.draw(page, (1, 1))  # which gives an appearance to those that lack one
    for index in sorted(annotations, reverse=True):
        if not annotations[index]:
            raw.FPDFPage_RemoveAnnot(page, index)
    raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY)
    page.set_mediabox(*box)  # flattening forgets boxes that the page inherits
    page.set_cropbox(*box)
    return True


def _examine(page: Any, drawn: list[Any], count: int, size: Size, picture: Picture) -> OwnText | None:
    texts = [item for item in drawn if item.type == raw.FPDF_PAGEOBJ_TEXT]
    painted = {address(item.raw): place for place, item in enumerate(texts) if drawing.is_painted(item)}
    glyphs = page_glyphs(page, size, painted) if painted else []
    if not glyphs:
        return None
    for item in texts:
        raw.FPDFPageObj_SetIsActive(item, False)
    if len(drawn) == len(texts):
        ink, alone = _strongest(~picture), True
    else:
        image = drawing.draw(page, size)
        rest = np.asarray(image if picture.ndim == 3 else image.convert("L"))
        ink = _strongest(cv2.absdiff(picture, rest))
        alone = not any(map(_could_hold_text, drawn)) and not _has_drawing(rest)
    for glyph in glyphs:
        glyph.box = _placed(glyph, ink)
    unseen = {glyph for glyph in glyphs if not _is_inked(glyph, ink)}
    overprinted = _overprinted([glyph for glyph in glyphs if glyph not in unseen], size)
    for place, area in islice(overprinted.items(), MOST_OVERPRINTED):
        if not _shows(page, texts[place], size, area):
            unseen.update(glyph for glyph in glyphs if glyph.item == place)
    # A character that no font here can draw is as visible as those beside it.
    covered = {glyph.item for glyph in unseen}
    unseen.update(glyph for glyph in glyphs if glyph.blank and glyph.item in covered)
    shown, hidden = [g for g in glyphs if g not in unseen], [g for g in glyphs if g in unseen]
    return OwnText(shown, hidden, count, ink, alone and _explains(shown, ink))


def _explains(glyphs: list[Glyph], ink: Coverage) -> bool:
    """Whether these are all the text. PDFium draws some glyphs that it does not list, or lists elsewhere."""
    left = ink.copy()
    for glyph in glyphs:
        (x0, y0, x1, y1), margin = glyph.box, _BLUR + int(_OVERHANG * glyph.size)
        left[max(y0 - margin, 0) : y1 + margin, max(x0 - margin, 0) : x1 + margin] = 0
    return int(np.count_nonzero(left > CLEAR)) < STRAY_INK


def _strongest(channels: Any) -> Coverage:
    if channels.ndim == 3:
        red, green, blue = cv2.split(channels)
        channels = cv2.max(cv2.max(red, green), blue)
    return np.asarray(channels)


def _is_inked(glyph: Glyph, ink: Coverage) -> bool:
    x0, y0, x1, y1 = glyph.box
    part = ink[y0:y1, x0:x1]
    return part.size > 0 and (glyph.blank or int(np.count_nonzero(part >= FAINTEST)) > LEAST_INK * part.size)


def _placed(glyph: Glyph, ink: Coverage) -> Box:
    """The glyph's box within the picture."""
    height, width = ink.shape
    x0, y0, x1, y1 = glyph.box
    # PDFium moves a narrow glyph of a stand-in font to the middle of its cell, and leaves its box behind.
    if not glyph.embedded and abs(glyph.right - 1) < LEVEL and x1 - x0 < glyph.advance * NARROW:
        start = max(round(glyph.centre.real - INNER / 2 * glyph.advance), 0)
        cell = ink[max(y0, 0) : max(y1, 0), start : start + round(INNER * glyph.advance)]
        if len(inked := np.flatnonzero((cell >= FAINTEST).any(axis=0))):
            x0, x1 = start + int(inked[0]), start + int(inked[-1]) + 1
    return Box(max(x0, 0), max(y0, 0), max(min(x1, width), 0), max(min(y1, height), 0))


def _overprinted(glyphs: list[Glyph], size: Size) -> dict[int, Box]:
    """The text objects that have a glyph on another's, whose ink proves nothing, and their boxes."""
    owners = np.zeros((size[1] // _CELL + 1, size[0] // _CELL + 1), np.int32)
    clashing = set()
    for place, glyph in enumerate(glyphs, 1):
        x0, y0, x1, y1 = (edge // _CELL for edge in glyph.box)
        x, y = (x1 - x0 + 3) // 4, (y1 - y0 + 3) // 4  # a quarter off each side leaves its core
        core = owners[y0 + y : y1 - y + 1, x0 + x : x1 - x + 1]
        if core.any():
            other = glyphs[core.max() - 1]
            if other.item != glyph.item and other.text != glyph.text:
                clashing |= {other.item, glyph.item}
        core[:] = place
    boxes: dict[int, list[Box]] = {}
    for glyph in glyphs:
        if glyph.item in clashing:
            boxes.setdefault(glyph.item, []).append(glyph.box)
    return {item: Box.around(each) for item, each in boxes.items()}


def _shows(page: Any, item: Any, size: Size, area: Box) -> bool:
    without = np.asarray(drawing.draw(page, size, area))
    raw.FPDFPageObj_SetIsActive(item, True)
    change = cv2.absdiff(np.asarray(drawing.draw(page, size, area)), without)
    raw.FPDFPageObj_SetIsActive(item, False)
    return bool(change.max() >= FAINTEST)


def _could_hold_text(item: Any) -> bool:
    if item.type != raw.FPDF_PAGEOBJ_IMAGE:
        return False
    left, bottom, right, top = item.get_bounds()
    # Inside a form, the bounds are in the form's units.
    return item.container is not None or bool(min(right - left, top - bottom) >= _SMALLEST_IMAGE)


def _has_drawing(rest: Picture) -> bool:
    """Whether anything has edges that run neither across nor down, as outlined text and handwriting do."""
    half = (
        cv2.resize(rest, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
        if min(rest.shape[:2]) > 1
        else rest
    )
    corners = _strongest(cv2.convertScaleAbs(cv2.Sobel(half, cv2.CV_16S, 1, 1, ksize=1))) > _SHARP
    rows, columns = np.nonzero(corners)
    tiles = rows // _TILE * half.shape[1] + columns // _TILE
    return bool(np.bincount(tiles, minlength=1).max() >= LEAST_CORNERS)
