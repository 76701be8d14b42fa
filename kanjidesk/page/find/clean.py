"""From the picture round one line to its ink: its own colour, polarity and light.

The arrays here are bands, indexed [across, along], in which the line is about EM pixels thick.
"""

from dataclasses import dataclass

import cv2
import numpy as np

from kanjidesk.core.arrays import Coverage, Floats, Gray, Mask, Picture
from kanjidesk.page.find.measures import ranked
from kanjidesk.page.find.pixels import closed, strongest

EM = 28
ROWS = 3 * EM
OFFSETS = np.arange(ROWS) - ROWS / 2 + 0.5
"""Of each row from the middle."""
AWAY = np.abs(OFFSETS) / EM
"""The same in ems, to either side."""
FLANKS = np.flatnonzero((AWAY > 0.58) & (AWAY < 0.78))
"""The rows that are clear of the line and, in most print, of the next."""
BUSY = 0.12
"""The grain of a picture in which there is always another mark."""


def within(ems: float) -> slice:
    """The rows that are no further than this from the middle."""
    return slice(round(ROWS / 2 - ems * EM), round(ROWS / 2 + ems * EM))


_BODY, _AROUND = within(0.38), within(0.9)  # The rows that are surely the line's, and those with its ground.
# Colour and polarity.
_GROUND = 16  # Grey levels within which a plain ground stays.
_PLAIN = 0.55, 0.25, 0.75  # The shares that such a ground takes of a band, of its line and of its flanks.
_GAPS = 10  # One place in so many along a line lies between its characters.
_MOST_VOTE = 0.6  # Standard deviations. No one sign of which tone is the ground counts for more.
_AGREED, _FLANKS_AGREE = 0.8, 0.15  # What all the signs, and the flanks alone, must give to settle it.
# Light.
_BROADEST = 1.15 * EM  # Anything darker than its surroundings and broader than this is shade, not ink.
_STROKES, _SHADE = 0.03, 0.1  # Quantiles: of the line, its strokes' tone; of its flanks, their darkest.
_OWN_TONE = 64  # Grey levels above that tone from which nothing is ink on a busy picture.
_USUAL_INK = 0.7  # The quantile of the characters' darkest pixels that is taken as full ink.
_PAPER = np.array([0.2, 0.45])  # Quantiles of the ink round a line. Both are paper, and differ by its grain.
_FLOOR = 1.5  # Multiples of that difference above the paper, at which ink begins.
_LOWEST_FLOOR, _HIGHEST_FLOOR = 0.04, 0.35  # Of full ink.
_FAINTEST = 9  # Grey levels by which ink must differ from paper; from grainy paper up to three times that.
_OVER_GRAIN = 6  # And multiples of the grain.
_PALEST = 0.4  # Of full ink. Paler characters are deepened, and paler still is show-through.
_FULL = 270  # The coverage that full ink gets, a little more than there is so that strokes are solid.


def greyed(picture: Picture, mix: Floats) -> Gray:
    """The picture as a mix of its colours, whose weights' sizes add up to 1."""
    if picture.ndim == 2:
        return picture if mix[0] > 0 else ~picture
    return np.asarray(cv2.transform(picture, np.append(mix, -255 * mix[mix < 0].sum())[None]))


def mixes(columns: Picture, own: Mask) -> list[Floats]:
    """The mix of colours in which the text is dark; if that is unclear, its opposite too.

    ``columns`` are some of a band's that surely hold text, and ``own`` says which of their pixels in FLANKS
    are neither another line's nor off the picture.
    """
    part = np.atleast_3d(columns).astype(np.float32)
    if len(flanks := part[FLANKS][own]):
        ground = np.sort(flanks, axis=0)[len(flanks) // 2]
        plain = strongest(np.abs(part - ground)) < _GROUND
        mix = ground - cv2.mean(part[_BODY])[: len(ground)]
        shares = (np.count_nonzero(each) / each.size for each in (plain, plain[_BODY], plain[FLANKS][own]))
        if mix.any() and all(share > least for share, least in zip(shares, _PLAIN, strict=True)):
            return [mix / np.abs(mix).sum()]
    part -= cv2.blur(part[_BODY].mean(axis=0), (1, 2 * EM))
    colours = part[_BODY].reshape(-1, part.shape[2])
    mix = np.linalg.eigh(colours.T @ colours)[1][:, -1]
    mix /= np.abs(mix).sum()
    tone = part @ mix
    tone /= tone[_BODY].std() or 1
    # The ground shows beside the line and between its characters, and most of the line itself is ground.
    body = tone[_BODY]
    between = body[:, np.argsort(body.std(axis=0))[: tone.shape[1] // _GAPS + 1]]
    signs = ranked(tone[FLANKS][own]) if own.any() else 0, ranked(between), -(body * body * body).mean()
    votes = np.clip(signs, -_MOST_VOTE, _MOST_VOTE)
    if votes.sum() < 0:
        mix, votes = -mix, -votes
    return [mix] if votes.sum() > _AGREED and votes[0] > _FLANKS_AGREE else [mix, -mix]


@dataclass(frozen=True, slots=True)
class Light:
    """Ink is ``(paper - grey) * gain``, with a gain for each place along the band."""

    paper: Gray
    gain: Floats
    flat: bool
    grain: float
    """How much of what lies beside the line looks like ink, from 0 on bare paper."""

    @classmethod
    def of(cls, grey: Gray, span: slice, flat: bool) -> "Light | None":
        """None where there is nothing but paper. With ``flat``, only what has the strokes' tone is ink."""
        paper = _paper(grey)
        if flat:
            strokes, shade = ranked(grey[_BODY, span], _STROKES), ranked(grey[FLANKS, span], _SHADE)
            paper = np.minimum(paper, np.uint8(min(max(shade, strokes + _OWN_TONE), 255)))
        ink = np.asarray(cv2.subtract(paper, grey))
        peaks = ink[_BODY, span].max(axis=0)
        darkest = np.maximum.reduceat(peaks, np.arange(0, max(len(peaks) - EM // 2, 1), EM)).astype(float)
        level = ranked(darkest, _USUAL_INK)
        counts = np.bincount(ink[_AROUND, span][::3, ::5].ravel()).cumsum()
        low, usual = counts.searchsorted(counts[-1] * _PAPER).tolist()
        if level - usual < max(_FAINTEST, min(_OVER_GRAIN * (usual - low), 3 * _FAINTEST)):
            return None
        floor = min(max(usual + _FLOOR * (usual - low), _LOWEST_FLOOR * level), _HIGHEST_FLOOR * level)
        (inked,) = (darkest > _PALEST * level).nonzero()
        # A stop or a thin stroke is paler than its neighbours, and should stay so.
        around = np.concatenate([[0], darkest[inked], [0]])
        local = np.maximum(np.maximum(around[:-2], around[2:]), around[1:-1])
        gains = _FULL / np.maximum(local - floor, _FAINTEST)
        gain = np.interp(np.arange(grey.shape[1]), span.start + (inked + 0.5) * EM, gains).astype(np.float32)
        return cls(np.asarray(cv2.subtract(paper, np.full_like(paper, floor))), gain, flat, usual / level)


def _paper(grey: Gray) -> Gray:
    """The band with its strokes filled in, worked out at half its size."""
    small = cv2.resize(cv2.blur(grey, (3, 3)), None, None, 0.5, 0.5, cv2.INTER_NEAREST)
    small = closed(np.asarray(small), _BROADEST / 2, _BROADEST / 2)
    # Enlarging would carry light paper over the edge of a tint, whose rim would then be ink.
    small = cv2.erode(small, np.ones((2, 2), np.uint8), None, (0, 0))
    return np.asarray(cv2.resize(small, grey.shape[::-1]))


def ink_of(grey: Gray, paper: Gray, gain: Floats) -> Coverage:
    ink = cv2.subtract(paper, grey).astype(np.float32)
    ink *= gain
    return np.asarray(cv2.convertScaleAbs(ink))
