import numpy as np
import pytest

from kanjidesk.pen.network import network
from kanjidesk.pen.sample import Sample


@pytest.mark.parametrize("char", "フニa鬱語")
def test_the_quick_scores_are_exact_for_the_leaders(write, char):
    vector = Sample.of(write(char)).embedding
    exact = network().weights[-1] @ vector + network().biases[-1]
    leaders = np.argsort(-exact)[:8]
    assert network().scores(vector)[leaders] == pytest.approx(exact[leaders], abs=1e-3)
