"""Sampling a measured line from its picture as a strip, and its ruby as another."""

from collections.abc import Sequence
from dataclasses import replace

import cv2
import numpy as np

from kanjidesk.core.arrays import Floats, Ints, Mask
from kanjidesk.page.find.band import Band
from kanjidesk.page.find.clean import EM, ROWS, greyed, ink_of
from kanjidesk.page.find.ends import stops
from kanjidesk.page.find.measures import pairs, quantile
from kanjidesk.page.find.pixels import grown, sample, transposed
from kanjidesk.page.find.sheet import Sheet
from kanjidesk.page.find.strip import INKED, Strip, runs, stretch
from kanjidesk.page.find.thickness import FRAME
from kanjidesk.page.model import GLYPH_EM, GLYPH_SIZE

# Lengths in thicknesses of the line.
RUBY_SIZE = 0.26, 0.72
RUBY_AWAY = 0.52, 1.15
"""From a line's middle to its ruby's."""
_RUBY_EDGE = 1.4  # To the far edge of its ruby.
_RUBY_INK = 0.03  # Its least area.
_RUBY_FRINGE = 0.02  # The share of that at each side that is left out of its size.
_SMALL_RUBY = 0.42  # Flatter ruby is not enlarged any further.
# By whether the line is handwritten: how near its middle a mark must come, and how tall it may be.
_REACH, _TALLEST = {True: 0.72, False: 0.42}, {True: 2.0, False: 1.45}
_INNER = 0.4  # A taller mark is kept if it has ink this near the middle, as a frame has not.
_STROKE = 0.25  # Across a mark that is one stroke along the line, with a dot on it.
_MARGIN = 0.4  # White at each end of a strip.
_LARGEST_BLOT = 1.3  # Handwriting up to this thick is made to fit its strip.
_STOP_ASIDE = 0.3  # From a line's middle to a printed stop's.
_ROOM = GLYPH_SIZE / GLYPH_EM
_FRINGE = 3  # Pixels of the band over which ink fades.
_BLOCKY = 0.55  # Pixels of the picture to one of the strip, below which it is worth interpolating cubically.
_OFFSETS = np.arange(GLYPH_SIZE) - GLYPH_SIZE / 2 + 0.5


def strip_of(sheet: Sheet, band: Band, numbers: Sequence[int] = ()) -> Strip:
    """The line's strip. To get its ruby too, give its own number and those of its ruby's lines."""
    marks, body, span, (top, bottom) = band.marks, band.body, band.span, band.offsets()
    (x0, _, x1, _), reach = marks.boxes.T, _REACH[body.loose]
    stop, last = stops(band, top, bottom) if body.loose else (np.False_, np.False_)
    own = ((top < reach) & (bottom > -reach)) | (np.abs(top + bottom) < 2 * RUBY_AWAY[0]) | stop
    # A stroke as long as a character, such as the top of 言, is no ruby, even at the edge of the strip.
    length = (x1 - x0) / body.thickness
    own |= (
        (np.abs(top + bottom) < _ROOM) & (length > RUBY_SIZE[1]) & (length < _ROOM) & (bottom - top < _STROKE)
    )
    own &= (x1 > span.start) & (x0 < span.stop) & band.own & ~last
    away = (body.middle[marks.x] - marks.y - 0.5) / body.thickness
    if (tall := own & (bottom - top >= _TALLEST[body.loose])).any():
        inner = np.abs(2 * marks.x - span.start - span.stop) < max(
            span.stop - span.start - min(body.thickness, EM), 2 * _FRINGE
        )
        own &= ~tall | ((x1 - x0 > FRAME) & (marks.area_in(inner & (np.abs(away) < _INNER)) > 0))
    kept = own[marks.mark] & (marks.start + marks.length >= span.start) & (marks.start <= span.stop)
    if body.touched or len(numbers) > 1:
        kept &= away < RUBY_AWAY[0] + _RUBY_FRINGE
    middle, size = body.middle, np.full(len(body.middle), float(body.thickness))
    if body.loose:
        strip = _cut(sheet, band, kept, *_followed(band, *marks.pixels(kept)), span)
        return _with_stop(sheet, band, strip, np.asarray(last)) if last.any() else strip
    strip, ruby = (
        _cut(sheet, band, kept, middle, size, span),
        ~kept & (RUBY_AWAY[0] < away) & (away < _RUBY_EDGE),
    )
    if not numbers or not ruby.any():
        return strip
    ruby &= (
        (top > -_RUBY_EDGE - _FRINGE / EM)[marks.mark]
        & (marks.x > span.start - EM)
        & (marks.x < span.stop + EM)
    )
    ruby &= (band.owners == np.array([0, *numbers])[:, None]).any(axis=0)
    if marks.length[ruby].sum() < _RUBY_INK * body.thickness**2:
        return strip
    near, far = (
        quantile(away[ruby], marks.length[ruby], share) for share in (_RUBY_FRINGE, 1 - _RUBY_FRINGE)
    )
    if not RUBY_SIZE[0] < far - near < RUBY_SIZE[1] + _RUBY_FRINGE:
        return strip
    size[:] = max((far - near) * body.thickness + 1, _SMALL_RUBY * body.thickness)
    span = slice(marks.start[ruby].min(), (marks.start + marks.length)[ruby].max())
    return replace(
        strip, ruby=_cut(sheet, band, ruby, middle - (near + far) / 2 * body.thickness, size, span)
    )


def _with_stop(sheet: Sheet, band: Band, strip: Strip, stop: Mask) -> Strip:
    """The strip with these marks, which were written beside its last character, set after that."""
    marks, thickness, width = band.marks, band.body.thickness, len(band.course)
    row = marks.y[stop[marks.mark]].mean() + (1 if band.core.vertical else -1) * _STOP_ASIDE * thickness
    span = slice(marks.boxes[stop, 0].min(), marks.boxes[stop, 2].max())
    end = _cut(sheet, band, stop[marks.mark], np.full(width, row), np.full(width, float(thickness)), span)
    white = round(_MARGIN * GLYPH_EM / 2)
    return replace(
        strip,
        ink=np.concatenate([strip.ink[:-white], end.ink[white:]]),
        course=np.concatenate([strip.course[:-white], end.course[white:]]),
        across=np.concatenate([strip.across[:-white], end.across[white:]]),
    )


def _followed(band: Band, y: Ints, x: Ints) -> tuple[Floats, Floats]:
    """A middle and a thickness for each place that keep every blot of these pixels whole in the strip."""
    middle, thickness = band.body.middle.copy(), float(band.body.thickness)
    size, low, high = (
        np.full(len(middle), thickness),
        np.full(len(middle), ROWS),
        np.zeros(len(middle), np.intp),
    )
    np.minimum.at(low, x, y)
    np.maximum.at(high, x, y + 1)
    inked = grown((high > 0).view(np.uint8)[None], 1, _FRINGE)[0] > 0
    if not inked.any():
        return middle, size
    for start, end in zip(*runs(inked), strict=True):
        top, bottom = low[start:end].min(), high[start:end].max()
        size[start:end] = fitted = min(max((bottom - top) / _ROOM, thickness), _LARGEST_BLOT * thickness)
        slack = max((1 + _ROOM) / 2 * fitted - (bottom - top), 0) / 2
        middle[start:end] = middle[start:end].clip((top + bottom) / 2 - slack, (top + bottom) / 2 + slack)
    # The steps between blots become slopes, so that the picture along the strip stays in one piece.
    places, known = np.arange(len(middle)), np.flatnonzero(inked)
    return np.interp(places, known, middle[known]), np.interp(places, known, size[known])


def _cut(sheet: Sheet, band: Band, kept: Mask, middle: Floats, size: Floats, span: slice) -> Strip:
    """The strip of the runs that are kept, sampled from the picture itself to be as sharp as that."""
    margin = _MARGIN * float(size[span.start])
    knots = np.arange(max(int(span.start - margin), 0), min(int(span.stop + margin), len(middle)) + 1)
    travelled = np.concatenate([[0], (GLYPH_EM / size[knots[:-1]]).cumsum()])
    along = np.interp(np.arange(0.5, max(int(travelled[-1]), 2)), travelled, knots)
    places, nearest = np.arange(0.5, len(middle)), along.astype(np.intp).clip(0, len(middle) - 1)
    rows, scale, across = middle[nearest], size[nearest] / GLYPH_EM, band.across[nearest]
    course, step = np.interp(along, places, band.course) + (rows - ROWS / 2) * across, across * scale
    # What is not kept goes with the pale fringe round it: there, nothing is darker than the paper.
    marks, dropped = band.marks, band.erased.astype(np.uint8)
    dropped[
        marks.pixels(~kept & (np.abs(marks.y - middle[marks.x]) < _ROOM / 2 * size[marks.x] + _FRINGE))
    ] = 1
    if dropped.any():
        dropped = grown(dropped, _FRINGE, _FRINGE) & (dropped | (band.ink <= INKED))
    dropped[:, : max(span.start - _FRINGE, 0)] = dropped[:, span.stop + _FRINGE :] = 1
    paper = sample(
        band.light.paper & (dropped - 1), along + 1j * rows, 1j * scale, _OFFSETS, cv2.INTER_NEAREST
    )
    how = cv2.INTER_CUBIC if abs(step[0]) < _BLOCKY else cv2.INTER_LINEAR
    grey = greyed(sheet.pyramid.sampled(course, step, _OFFSETS, how), band.mix)
    ink, vertical = ink_of(grey, paper, band.light.gain[nearest]), band.core.vertical
    # Stretching a blank would only make its grain look like ink.
    ink = stretch(ink.T).T if ink.max() > INKED else ink
    ink = transposed(ink[::-1] if vertical else ink)
    return Strip(
        ink, vertical, pairs(course + 0.5j * step), pairs(-step if vertical else step), sheet.pyramid.picture
    )
