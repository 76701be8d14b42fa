"""Where a line ends: taking in the stops, brackets, dashes and leaders that the detector left out."""

from dataclasses import replace

import numpy as np

from kanjidesk.core.arrays import Floats, Mask
from kanjidesk.page.find.band import Band, bands
from kanjidesk.page.find.clean import BUSY, EM, ROWS
from kanjidesk.page.find.cores import WORD
from kanjidesk.page.find.sheet import Sheet
from kanjidesk.page.find.thickness import Body

# Lengths in thicknesses of the line, which are taken as no less than this many pixels of its band.
_LEAST = 0.75 * EM
# By whether the line is handwritten: how near its middle a mark must come, and how tall it may be.
_REACH, _TALLEST = {True: 0.8, False: 0.45}, {True: 1.8, False: 1.45}
_OVERHANG = 0.5  # How much further than that reach it may stand out.
_UNSURE = 0.45 * EM  # Pixels at each end of its core that may not be the line's.
_OVERRUN = 0.3  # How far past that end a mark that is too tall is followed.
# By the end, -1 or 1: the white that may come before a mark, as after a bullet, and before a speck.
_GAP, _SPECK_GAP = {-1: 1.35, 1: 1.05}, {-1: 0.5, 1: 0.75}
_SPECK = 0.2
_APART = 0.35  # A mark this far off that touches a rule is the corner of a frame.
_NEAR = 0.6  # Nearer marks may be paler, and are worth a doubt if they are left out.
_PALE, _PALE_NEAR = 128, 75  # Coverage.
_OTHER_GROUND = 64  # Coverage by which the ground differs beyond the edge of a sheet or a tint.
# Handwritten stops.
_STOP = 0.1, 0.55  # Their sizes.
_ASIDE = 1.35 * EM  # Pixels by which they may lie under a row or to the right of a column.
_SPINE = 0.1  # No stroke that comes this near the middle is beside them.
# Taking a band again.
_MISJUDGED = 0.62, 1.45  # The line's thickness over its core's, beyond which the band is resized,
_MOST_SHRINKING = 0.45  # but by no more than this.
_USUAL = 0.9  # The same for a line that cannot be measured for what lies behind it.
_FIRST_STEP, _FURTHEST = 10, 100  # Ems by which leaders may draw a band out.


def finished(sheet: Sheet, band: Band, number: int) -> Band:
    """The band with its ends found, taken again if the line's length or thickness was misjudged."""
    beyond, ratio, like = np.zeros(2), band.body.thickness / EM, (band.mix, band.light.flat)
    if ratio > _MISJUDGED[1] or (ratio < _MISJUDGED[0] and band.core.ems > WORD):
        core = replace(band.core, size=band.core.size * max(ratio, _MOST_SHRINKING))
        (again, *_) = bands(sheet, core, number, like) or [band]
        # What grows with the band is a picture behind the line.
        if again.body.thickness > _MISJUDGED[1] * EM and band.core.size > sheet.em / 2:
            band.body = Body(np.full(len(band.course), ROWS / 2), _USUAL * EM, touched=True)
        else:
            band = again
    while True:
        _extend(band)
        short = np.array([band.span.start, len(band.course) - band.span.stop]) < band.body.thickness
        if not short.any() or beyond.max() >= _FURTHEST:
            return band
        beyond += short * (3 * beyond + _FIRST_STEP)
        if not (longer := bands(sheet, band.core, number, like, beyond.tolist())):
            return band
        band = longer[0]


def stops(band: Band, top: Floats, bottom: Floats) -> tuple[Mask, Mask]:
    """The marks that may be handwritten stops: those clear of the characters, and those beside the last."""
    if band.core.vertical and not band.body.loose:  # There they would be ruby.
        return (none := np.zeros(len(top), bool)), none
    marks, thickness = band.marks, band.body.thickness
    aside, sizes = (top + bottom) / (-2 if band.core.vertical else 2), marks.sides.max(axis=1) / thickness
    likely = band.own & (aside > 0) & (aside * thickness < _ASIDE) & (sizes > _STOP[0]) & (sizes < _STOP[1])
    x0, _, x1, _ = marks.boxes.T
    is_last = likely & (aside > _NEAR) & (np.abs(x1 - band.span.stop) < _OVERRUN * EM)
    if not band.body.loose:
        return np.zeros(len(top), bool), is_last
    written = marks.covering(band.own & (top < _SPINE) & (bottom > -_SPINE), len(band.course))
    return likely & ~written[(x0 + x1) // 2], is_last


def _extend(band: Band) -> None:
    marks, em, loose = band.marks, max(band.body.thickness, _LEAST), band.body.loose
    top, bottom = band.offsets()
    stop, last = stops(band, top, bottom)
    top, bottom, reach = top * (band.body.thickness / em), bottom * (band.body.thickness / em), _REACH[loose]
    crossing = ((top < reach) & (bottom > -reach) & band.own) | stop
    fitting = (np.maximum(-top, bottom) < reach + _OVERHANG) & (bottom - top < _TALLEST[loose]) | stop
    ends, left_out, (walls,) = [], [], band.walls.nonzero()
    for sign, edge in ((-1, -band.span.start), (1, band.span.stop)):
        near, far = sign * marks.boxes.T[::2][::sign]
        end, passed, ahead = edge - _UNSURE, False, sign * walls
        limit = int(ahead[ahead > end].min(initial=len(band.course) if sign > 0 else 0))
        for index in sorted((crossing & (far > end)).nonzero()[0].tolist(), key=near.__getitem__):
            gap, (x0, y0, x1, y1) = (near[index] - end) / em, marks.boxes[index].tolist()
            if gap > _GAP[sign] or near[index] >= limit:
                break
            if gap > _APART and band.erased[max(y0 - 2, 0) : y1 + 2, max(x0 - 2, 0) : x1 + 2].any():
                break
            tones = band.light.paper[ROWS // 2, [(x0 + x1) // 2, min(abs(int(end)), len(band.course) - 1)]]
            if gap > _APART and np.ptp(tones) * band.light.gain[x0] > _OTHER_GROUND:
                break
            if gap > 0 and not fitting[index]:
                passed |= gap < _NEAR and y1 - y0 < 2 * em
                break
            palest = _PALE if gap > _NEAR or band.light.grain > BUSY / 2 else _PALE_NEAR
            is_speck = max(x1 - x0, y1 - y0) < _SPECK * em and gap > _SPECK_GAP[sign]
            if gap > 0 and (is_speck or band.ink[y0:y1, x0:x1].max() < palest):
                passed |= gap < _NEAR and sign > 0
                continue
            end, passed = (
                min(max(end, far[index]), limit if fitting[index] else max(end, edge + _OVERRUN * em)),
                False,
            )
        ends.append(int(sign * end))
        if passed and band.light.grain < BUSY:
            left_out.append(0 if sign < 0 else -1)
    # Beside a neat line, what would be a handwritten stop is as likely dirt.
    band.left_out = left_out + [-1] * (not loose and bool(last.any()))
    band.span = slice(max(min(ends[0], band.span.start + EM // 2), 0), max(ends[1], ends[0] + 1))
