import numpy as np
import pytest

from kanjidesk.pen.forms import forms
from kanjidesk.pen.network import network
from kanjidesk.pen.ranking import log_sum
from kanjidesk.pen.sample import Sample
from kanjidesk.pen.trajectory import path_features, trajectory


@pytest.mark.parametrize("char", "フニa鬱語")
def test_the_quick_scores_are_exact_for_the_leaders(write, char):
    vector = Sample.of(write(char)).embedding
    exact = network().weights[-1] @ vector + network().biases[-1]
    leaders = np.argsort(-exact)[:8]
    assert network().scores(vector[None])[0, leaders] == pytest.approx(exact[leaders], abs=1e-3)


def test_samples_scored_together_are_as_each_alone(write):
    inks = [write(char) for char in "あ鬱jン"]
    for together, ink in zip(Sample.many(ink.strokes for ink in inks), inks, strict=True):
        alone = Sample.of(ink)
        leaders = np.argsort(-alone.scores)[:8]
        assert together.scores[leaders] == pytest.approx(alone.scores[leaders], abs=1e-2)
        assert together.descriptors == pytest.approx(alone.descriptors, abs=1e-3)


@pytest.mark.parametrize("char", "ねシj8√")
def test_the_trajectory_network_knows_simple_characters_and_only_shares_out_their_odds(write, char):
    sample, own = Sample.of(write(char)), trajectory().chars
    alone = trajectory().scores(path_features(sample.tidied, sample.normalised))[0]
    assert forms().chars[own[alone.argmax()]] == char
    first = network().scores(sample.embedding[None])[0]
    assert np.array_equal(np.delete(sample.scores, own), np.delete(first, own))
    assert log_sum(sample.scores[own]) == pytest.approx(log_sum(first[own]), abs=1e-3)
    assert not np.allclose(sample.scores[own], first[own])
