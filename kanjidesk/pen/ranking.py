"""Small steps from scores to ranks and probabilities."""

import numpy as np

from kanjidesk.core.arrays import Floats, Ints


def best(scores: Floats, count: int) -> Ints:
    """The places of the highest scores, in no order."""
    if count >= len(scores):
        return np.arange(len(scores))
    return np.argpartition(scores, -count)[-count:]


def ranked(scores: Floats, count: int) -> Ints:
    """The places of the highest scores above minus infinity, highest first."""
    places = best(scores, count)
    places = places[np.lexsort((places, -scores[places]))]
    kept: Ints = places[scores[places] > -np.inf]
    return kept


def best_by_owner(owners: Ints, scores: Floats, size: int) -> Floats:
    """The highest score of each owner, or minus infinity."""
    highest = np.full(size, -np.inf)
    np.maximum.at(highest, owners, scores.astype(np.float64))
    return highest


def log_sum(scores: Floats) -> Floats:
    """For each row, as a column: the log of the sum of the odds whose logs these are."""
    top = scores.max(axis=-1, keepdims=True)
    total: Floats = top + np.log(np.exp(scores - top).sum(axis=-1, keepdims=True))
    return total


def softmax(scores: Floats) -> Floats:
    odds = np.exp(scores - scores.max(axis=-1, keepdims=True))
    probabilities: Floats = odds / odds.sum(axis=-1, keepdims=True)
    return probabilities


def sigmoid(scores: Floats) -> Floats:
    probabilities: Floats = 0.5 + 0.5 * np.tanh(scores / 2)
    return probabilities
