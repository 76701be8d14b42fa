import numpy as np
import pytest

from kanjidesk.pen.forms import forms
from kanjidesk.pen.ink import Ink
from kanjidesk.pen.recognizer import Recognizer
from resources.recipes.handwriting import Habits, written


@pytest.fixture(scope="session")
def engine():
    return Recognizer()


@pytest.fixture(scope="session")
def write():
    """Seeded, tidy synthetic ink of a character, in a frame from 0 to 1."""

    def write(char, seed=0, form=0, label=None):
        chosen = forms().standard[[forms().index[char]]] + form
        drawing = written(chosen, np.random.default_rng(seed), Habits(mess=(0.3, 0.5)))
        return Ink([np.column_stack((s.real, s.imag)) for s in drawing.strokes()], label or char)

    return write
