import numpy as np
import pytest

from kanjidesk.core.charsets import DIGITS, LATIN, jis_kanji, jis_rows
from kanjidesk.language.statistics import statistics


@pytest.mark.parametrize(
    ("before", "right", "wrong"),
    [("コーヒ", "ー", "一"), ("第", "一", "ー"), ("人", "口", "ロ"), ("努", "力", "カ"), ("201", "0", "O")],
)
def test_context_settles_look_alikes(before, right, wrong):
    likely, unlikely = statistics().log_next(before, [right, wrong])
    assert likely > unlikely + 2


@pytest.mark.parametrize("before", ["", "の", "日本", "th"])
def test_chances_add_up_to_about_one(before):
    chars = jis_kanji() + jis_rows(4, 5) + DIGITS + LATIN + "、。ー()「」・,."
    assert np.exp(statistics().log_next(before, chars)).sum() == pytest.approx(1, abs=0.03)


def test_any_character_is_possible_and_width_is_ignored():
    assert np.isfinite(statistics().log_next("🙂🙂", ["🙂", "𠮟"])).all()
    assert statistics().log_next("１", "２") == statistics().log_next("1", "2")
