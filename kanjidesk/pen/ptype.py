"""P-type Fourier descriptors (Ōnaka and Magome, "On-line character recognition using Fourier descriptors").

The strokes are joined into one curve z of 128 equal segments δ. The spectrum c(k) of its direction
w(j) = (z(j+1) − z(j)) / δ describes the character, and its low terms redraw the outline. The number of
strokes is free; their order and direction are not.

The paper judges each descriptor alone. But one long stroke shifts every phase at once, so the forms that
survive its narrowing are ranked here by how their descriptors vary together.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from kanjidesk.core.arrays import Floats, Ints, Mask
from kanjidesk.core.resources import load_arrays
from kanjidesk.pen.drawings import TINY, Drawings, Points
from kanjidesk.pen.forms import forms
from kanjidesk.pen.ranking import best

RESOURCE = "pen-ptype"
VERSION = 2
SEGMENTS = 128
TERMS = np.arange(-6, 7)

# The columns of a feature vector. The totals are δ, leftward travel, upward travel and the stroke count.
AMPLITUDE, PHASE, TOTALS = slice(0, 13), slice(13, 26), slice(26, 30)
# The paper multiplies by these weights, which would change no ranking; here they are exponents.
WEIGHTS = np.exp(-np.abs(TERMS) / 10).astype(np.float32)
SIGMA_FLOOR = np.array([0.03] * 13 + [0.3] * 13 + [0.003, 0.15, 0.15, 0.7], np.float32)
KEPT_BY_TOTALS, KEPT_BY_PHASE = 2600, 300  # forms that survive each narrowing
# A membership only falls as σ narrows, so without a limit a steady hand would count against itself.
NARROWEST = 0.9
DICTIONARY_WEIGHT = 2  # in learning, the built-in μ and σ count as this many of the writer's samples
TOTAL_SCALES = np.array([14, 0.3, 0.3], np.float32)  # bring δ and the travels to the spread of a term
AXIS_STEPS = 127  # an axis is stored in whole numbers up to this
COUNT_WEIGHT = 3.0  # the exponent of the stroke count's membership in the last ranking
FREEDOM = 5.0  # of Student's t: real hands stray further than synthetic ones


def spectrum(normalised: Drawings) -> tuple[Points, Floats, Points]:
    """For each drawing: the 129 points z, δ, and all 128 terms c(k), negative k counting from the end."""
    joined = normalised.unbroken()
    curve = joined.sampled(SEGMENTS + 1)
    delta = joined.lengths / SEGMENTS + TINY
    return curve, delta, np.fft.fft(np.diff(curve) / (SEGMENTS * delta[:, None]))


def describe(normalised: Drawings) -> Floats:
    """The 30 features of each drawing."""
    curve, delta, terms = spectrum(normalised)
    low, steps = terms[:, TERMS], np.diff(curve)
    left, up = -np.minimum(steps.real, 0).sum(axis=1), -np.minimum(steps.imag, 0).sum(axis=1)
    return np.column_stack((np.abs(low), np.angle(low), delta, left, up, normalised.counts)).astype(
        np.float32
    )


def outline(curve: Points, terms: int) -> Points:
    """The 129 points of a curve, redrawn from its terms with |k| up to this."""
    kept = np.abs(np.fft.fftfreq(SEGMENTS, 1 / SEGMENTS)) <= terms
    redrawn = np.concatenate(([0], np.fft.ifft(np.fft.fft(np.diff(curve)) * kept).cumsum()))
    centred: Points = redrawn + (curve - redrawn).mean()
    return centred


def _wrapped(angles: Floats) -> Floats:
    wrapped: Floats = angles - np.float32(2 * np.pi) * np.rint(angles * np.float32(0.5 / np.pi))
    return wrapped


def deviations(features: Floats, mean: Floats) -> Floats:
    """x − μ, the short way round for phases."""
    away = features - mean
    away[..., PHASE] = _wrapped(away[..., PHASE])
    return away


def mean_and_sigma(samples: Floats) -> tuple[Floats, Floats]:
    """μ and σ over the second last axis, circular for phases."""
    mean = samples.mean(axis=-2)
    mean[..., PHASE] = np.angle(np.exp(1j * samples[..., PHASE]).sum(axis=-2))
    sigma = np.sqrt((deviations(samples, mean[..., None, :]) ** 2).mean(axis=-2))
    return mean, np.maximum(sigma, SIGMA_FLOOR)


def _log_membership(away: Floats, sigma: Floats) -> Floats:
    membership: Floats = -np.log1p(np.square(away / sigma))
    return membership


def cartesian(features: Floats) -> Floats:
    """The terms as real and imaginary parts, which never jump as a phase does; then δ and the travels."""
    amplitude, phase = features[..., AMPLITUDE], features[..., PHASE]
    totals = features[..., TOTALS][..., :-1] * TOTAL_SCALES
    return np.concatenate((amplitude * np.cos(phase), amplitude * np.sin(phase), totals), axis=-1)


@dataclass(frozen=True, eq=False)
class Spread:
    """How each form's ``cartesian`` features vary together: along a few main axes, and equally otherwise."""

    centre: Floats
    axes: Ints
    """Unit vectors times ``AXIS_STEPS``, of shape (forms, axes, features)."""
    variances: Floats
    """Along each axis, and last in any other direction."""

    def log_density(self, point: Floats, rows: Ints) -> Floats:
        """Under Student's t, up to a constant."""
        away, variances = point - self.centre[rows], self.variances[rows]
        axes = self.axes[rows] * np.float32(1 / AXIS_STEPS)
        along = axes @ away[:, :, None]
        rest = away - (along.transpose(0, 2, 1) @ axes)[:, 0]
        squares = np.column_stack((np.square(along[..., 0]), np.square(rest).sum(axis=1)))
        logs, size = np.log(variances), len(point)
        volume = logs.sum(axis=1) + (size - variances.shape[1]) * logs[:, -1]
        distance = (squares / variances).sum(axis=1)
        density: Floats = -(volume + (FREEDOM + size) * np.log1p(distance / FREEDOM)) / 2
        return density


@dataclass(frozen=True, eq=False)
class Dictionary:
    """μ and σ of the 30 features, and their spread, one row for each form."""

    owners: Ints
    mean: Floats
    sigma: Floats
    spread: Spread

    @cached_property
    def _totals(self) -> tuple[Floats, Floats]:
        return self.mean[:, TOTALS].T.copy(), 1 / self.sigma[:, TOTALS].T.copy()

    def similarity(self, features: Floats, rows: Ints) -> Floats:
        """The paper's ranking: the log of the weighted product of the 26 memberships."""
        logs = _log_membership(deviations(features, self.mean[rows]), self.sigma[rows])
        similarity: Floats = (logs[:, AMPLITUDE] + logs[:, PHASE]) @ WEIGHTS
        return similarity

    def likelihood(self, features: Floats, rows: Ints) -> Floats:
        """The last ranking, in nats up to a constant. The stroke count keeps its membership."""
        count = _log_membership(features[-1] - self.mean[rows, -1], self.sigma[rows, -1])
        return self.spread.log_density(cartesian(features), rows) + COUNT_WEIGHT * count

    def narrowed(self, features: Floats, allowed: Mask) -> Ints:
        """The rows that survive the memberships of the totals, and then of the phases."""
        mean, sharpness = self._totals
        totals = -np.log((1 + np.square((features[TOTALS, None] - mean) * sharpness)).prod(axis=0))
        rows = np.flatnonzero(allowed[self.owners])
        rows = rows[best(totals[rows], KEPT_BY_TOTALS)]
        away = _wrapped(features[PHASE] - self.mean.take(rows, axis=0)[:, PHASE])
        phases = _log_membership(away, self.sigma.take(rows, axis=0)[:, PHASE]) @ WEIGHTS
        kept: Ints = rows[best(totals[rows] + phases, KEPT_BY_PHASE)]
        return kept

    def search(self, features: Floats, allowed: Mask) -> tuple[Ints, Floats]:
        """The characters that survive narrowing, once for each surviving form, with their likelihood."""
        rows = self.narrowed(features, allowed)
        return self.owners[rows], self.likelihood(features, rows)

    def taught(self, samples: Mapping[int, Floats]) -> "Dictionary":
        """With one more row for each character: its closest row, moved towards the writer's samples.

        A character that has no row borrows σ and the spread from the closest row of any.
        """
        if not samples:
            return self
        means, sigmas, centres, models = [], [], [], []
        for char, features in samples.items():
            rows: Ints = np.flatnonzero(self.owners == char)
            weight = DICTIONARY_WEIGHT
            if not len(rows):
                rows, weight = self.narrowed(features[-1], np.ones(self.owners.max() + 1, bool)), 0
            row = rows[self.likelihood(features[-1], rows).argmax()]
            mean, sigma = self.mean[row] if weight else features[-1], self.sigma[row]
            mean = mean + deviations(features, mean).sum(axis=0) / (weight + len(features))
            mean[PHASE] = _wrapped(mean[PHASE])
            squares = DICTIONARY_WEIGHT * sigma**2 + (deviations(features, mean) ** 2).sum(axis=0)
            means.append(mean)
            sigmas.append(
                np.maximum(np.sqrt(squares / (DICTIONARY_WEIGHT + len(features))), NARROWEST * sigma)
            )
            total = weight * self.spread.centre[row] + cartesian(features).sum(axis=0)
            centres.append(total / (weight + len(features)))
            models.append(row)
        old = self.spread
        spread = Spread(
            np.vstack((old.centre, centres)),
            np.vstack((old.axes, old.axes[models])),
            np.vstack((old.variances, old.variances[models])),
        )
        owners = np.append(self.owners, list(samples))
        return Dictionary(owners, np.vstack((self.mean, means)), np.vstack((self.sigma, sigmas)), spread)


@cache
def dictionary() -> Dictionary:
    arrays = load_arrays(RESOURCE, VERSION)
    mean, sigma, centre, variances = (
        arrays[name].astype(np.float32) for name in ("mean", "sigma", "centre", "variances")
    )
    return Dictionary(forms().owners, mean, sigma, Spread(centre, arrays["axes"], variances))
