"""Parting a line from ruby that touches it, where the ink shows no clear valley between them.

Such a line is measured as too thick, as Latin letters with their ascenders, or as handwriting. Only reading
its bulk alone tells it from those.
"""

from dataclasses import replace

import numpy as np

from kanjidesk.page.find.band import Band
from kanjidesk.page.find.clean import ROWS
from kanjidesk.page.find.judge import Judge
from kanjidesk.page.find.measures import quantile
from kanjidesk.page.find.sheet import Sheet
from kanjidesk.page.find.straighten import strip_of
from kanjidesk.page.find.strip import runs
from kanjidesk.page.find.thickness import Body

_REACH = 0.9  # Thicknesses from the line's middle within which ink is its own or its ruby's.
_SHORTEST = 1.3  # Thicknesses. The top of one character is often sparse.
_BULK, _FLANK = 0.6, 0.16  # Shares of the usual ink of its rows: in its bulk, and where it ends.
_THINNER = 0.88  # The share of its thickness that a printed line keeps, at most, if it loses ruby.
_RUBY_INK = 0.04  # The least share of the ink that is then ruby.
_LEGIBLE = 0.75  # How well the bulk must read as Japanese,
_BETTER, _AS_WELL = 0.1, -0.02  # and how much better than the whole: if that is Japanese type, and if not.


def without_ruby(sheet: Sheet, band: Band, judge: Judge) -> Band:
    """The band with its bulk as the line, if that reads better."""
    if not (body := _bulk(band)):
        return band
    parted = replace(band, body=body)
    (score,) = judge([strip_of(sheet, parted)], japanese=True)
    lead = _AS_WELL if band.body.loose or band.body.latin else _BETTER
    return parted if score > _LEGIBLE and score > judge([strip_of(sheet, band)])[0] + lead else band


def _bulk(band: Band) -> Body | None:
    """The body of the densest rows, if some ink is left on the side where ruby stands."""
    marks, body = band.marks, band.body
    middle = np.full(len(body.middle), np.median(body.middle)) if body.loose else body.middle
    away = marks.y + 0.5 - middle[marks.x]
    near = (marks.x >= band.span.start) & (marks.x < band.span.stop)
    near &= np.abs(away) < min(_REACH * body.thickness, ROWS / 2)
    if not near.any() or band.span.stop - band.span.start < _SHORTEST * body.thickness:
        return None
    profile = np.bincount((away[near] + ROWS / 2).astype(np.intp), marks.length[near], ROWS + 1)
    usual = quantile(profile, profile)
    starts, ends = runs(np.convolve(profile, (1, 1, 1), "same") >= 3 * _BULK * usual)
    if not len(starts):
        return None
    top, bottom = int(starts[longest := (ends - starts).argmax()]), int(ends[longest])
    fringe = int((profile[bottom:] < _FLANK * usual).argmax())
    top, bottom = max(top - fringe, 0), bottom + fringe
    is_thinner = bottom - top < _THINNER * body.thickness
    if not (is_thinner or body.loose) or profile[:top].sum() < _RUBY_INK * profile.sum():
        return None
    return Body(middle + (top + bottom - ROWS) / 2, bottom - top, 0.0, touched=True)
