import numpy as np
import pytest

from kanjidesk.matching.cascade import Cascade
from tests.benchmarks.papers_samples import Type, outcome
from tests.matching.glyphs import KANJI, pictures


@pytest.fixture(scope="module")
def gothic():
    return Type(KANJI)


@pytest.mark.parametrize("width", [-2, -1, 0, 1, 2])
def test_shifts_and_width_changes_cause_no_error(gothic, width):
    glyphs = gothic.scanned(np.random.default_rng(0), width=width, shift=(2, -2))
    wrong, rejected = outcome(Cascade(gothic.templates()), glyphs, np.arange(len(KANJI)))
    assert not (wrong & ~rejected).any()
    assert rejected.sum() <= 3


def test_a_character_outside_the_set_is_rejected():
    assert Cascade(pictures()).rank(pictures("のゑ")).rejected.all()
