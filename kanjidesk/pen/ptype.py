"""P-type Fourier descriptors (Ōnaka and Magome, "On-line character recognition using Fourier descriptors").

The strokes are joined into one curve z of 128 equal segments δ. The spectrum c(k) of its direction
w(j) = (z(j+1) − z(j)) / δ describes the character, and its low terms redraw the outline. The number of
strokes is free; their order and direction are not.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from kanjidesk.core.arrays import Floats, Ints, Mask
from kanjidesk.core.resources import load_arrays
from kanjidesk.pen.drawings import TINY, Drawings, Points
from kanjidesk.pen.forms import forms
from kanjidesk.pen.ranking import best

RESOURCE = "pen-ptype"
VERSION = 1
SEGMENTS = 128
TERMS = np.arange(-6, 7)

# The columns of a feature vector. The totals are δ, leftward travel, upward travel and the stroke count.
AMPLITUDE, PHASE, TOTALS = slice(0, 13), slice(13, 26), slice(26, 30)
# The paper multiplies by these weights, which would change no ranking; here they are exponents.
WEIGHTS = np.exp(-np.abs(TERMS) / 10).astype(np.float32)
SIGMA_FLOOR = np.array([0.03] * 13 + [0.3] * 13 + [0.003, 0.15, 0.15, 0.7], np.float32)
KEPT_BY_TOTALS = 1500
KEPT_BY_PHASE = 200
# A membership only falls as σ narrows, so without a limit a steady hand would count against itself.
NARROWEST = 0.9
DICTIONARY_WEIGHT = 2  # in learning, the built-in μ and σ count as this many of the writer's samples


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


@dataclass(frozen=True, eq=False)
class Dictionary:
    """μ and σ of the 30 features, one row for each form."""

    owners: Ints
    mean: Floats
    sigma: Floats

    def similarity(self, features: Floats, rows: Ints) -> Floats:
        """The log of the weighted product of the 26 memberships."""
        logs = _log_membership(deviations(features, self.mean[rows]), self.sigma[rows])
        similarity: Floats = (logs[:, AMPLITUDE] + logs[:, PHASE]) @ WEIGHTS
        return similarity

    def search(self, features: Floats, allowed: Mask) -> tuple[Ints, Floats]:
        """The characters that survive narrowing, once for each surviving form, with their log similarity."""
        totals = np.zeros(len(self.owners), np.float32)
        for column in range(TOTALS.start, TOTALS.stop):
            totals += _log_membership(features[column] - self.mean[:, column], self.sigma[:, column])
        rows = np.flatnonzero(allowed[self.owners])
        rows = rows[best(totals[rows], KEPT_BY_TOTALS)]
        away = _wrapped(features[PHASE] - self.mean[rows, PHASE])
        phases = _log_membership(away, self.sigma[rows, PHASE]) @ WEIGHTS
        rows = rows[best(totals[rows] + phases, KEPT_BY_PHASE)]
        return self.owners[rows], self.similarity(features, rows)

    def taught(self, samples: Mapping[int, Floats]) -> "Dictionary":
        """With one more row for each character: its closest row, moved towards the writer's samples."""
        means, sigmas = [self.mean], [self.sigma]
        for char, features in samples.items():
            rows = np.flatnonzero(self.owners == char)
            if len(rows):
                row = rows[self.similarity(features[-1], rows).argmax()]
                mean, sigma, weight = self.mean[row], self.sigma[row], DICTIONARY_WEIGHT
            else:
                mean, sigma, weight = features[-1], self.sigma[::16].mean(axis=0), 0
            mean = mean + deviations(features, mean).sum(axis=0) / (weight + len(features))
            mean[PHASE] = _wrapped(mean[PHASE])
            squares = DICTIONARY_WEIGHT * sigma**2 + (deviations(features, mean) ** 2).sum(axis=0)
            means.append(mean[None])
            sigmas.append(
                np.maximum(np.sqrt(squares / (DICTIONARY_WEIGHT + len(features))), NARROWEST * sigma)[None]
            )
        owners = np.concatenate((self.owners, np.array(list(samples), np.intp)))
        return Dictionary(owners, np.concatenate(means), np.concatenate(sigmas))


@cache
def dictionary() -> Dictionary:
    arrays = load_arrays(RESOURCE, VERSION)
    return Dictionary(forms().owners, arrays["mean"].astype(np.float32), arrays["sigma"].astype(np.float32))
