import numpy as np
import pytest
from PIL import Image

from kanjidesk import InputError, UsageError, compare
from kanjidesk.core.fonts import SERIF
from kanjidesk.matching.methods import METHODS
from tests.matching.glyphs import picture, shifted


def save(path, ink):
    Image.fromarray((255 - 255 * ink).astype(np.uint8)).save(path)
    return path


def test_the_1974_table():
    rows = (64, 32, 16, 8, 4, 2)
    same, near, far = ([compare("谷", b, samples=(m, 64)).similarity for m in rows] for b in "谷合中")
    assert same == pytest.approx([1] * 6, abs=1e-4)
    assert (np.array(near) > far).all()
    assert (near[0], far[0]) == pytest.approx((0.65, 0.42), abs=0.1)
    assert near[2:] == sorted(near[2:])
    assert far == sorted(far)
    assert near[-1] > 0.85


@pytest.mark.parametrize("method", METHODS)
def test_every_method_orders_same_near_and_far(method):
    same, near, far = (compare("問", b, method=method) for b in "問間の")
    assert same.similarity == pytest.approx(1, abs=1e-3)
    assert same.similarity > near.similarity > far.similarity >= 0
    assert (same.shift is None) == (method not in ("fft", "band"))


@pytest.mark.parametrize("method", METHODS)
def test_a_character_matches_itself_in_very_few_rows(method):
    assert compare("谷", "谷", method=method, samples=(4, 64)).similarity == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("method", ["fft", "band"])
@pytest.mark.parametrize("size", [64, 640])
def test_the_shift_between_two_images_is_in_their_pixels(tmp_path, method, size):
    ink, step = picture("谷", size=size), size // 64
    first = save(tmp_path / "a.png", shifted(ink, 4 * step, -3 * step))
    result = compare(first, save(tmp_path / "b.png", ink), method=method)
    assert result.shift == pytest.approx((4 * step, -3 * step), abs=0.3)
    assert result.similarity > 0.99


@pytest.mark.parametrize("method", METHODS)
def test_an_image_of_any_size_and_margin_matches_its_character(tmp_path, method):
    ink = np.pad(picture("語", SERIF, 150), ((10, 90), (200, 30)))
    path = save(tmp_path / "語.png", ink)
    right, wrong = (compare(path, char, method=method, font=SERIF).similarity for char in "語谷")
    assert right > max(0.75, wrong)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("shape", [(1, 1), (40, 70)])
def test_a_blank_image_scores_zero(tmp_path, method, shape):
    blank = save(tmp_path / "blank.png", np.zeros(shape))
    assert (
        compare(blank, "山", method=method).similarity == compare(blank, blank, method=method).similarity == 0
    )


def test_light_ink_on_dark_paper_is_ink(tmp_path):
    assert compare(save(tmp_path / "a.png", 1 - picture("山", size=90)), "山").similarity > 0.9


def test_a_kana_with_a_combining_mark_is_one_character():
    assert compare("か\u3099", "が").similarity == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"a": "漢字"}, InputError, "not a single character"),
        ({"a": "gone.png"}, InputError, "gone.png"),
        ({"a": "\ue000"}, InputError, "no glyph for .*E000"),
        ({"a": ""}, UsageError, "neither"),
        ({"method": "guess"}, UsageError, "choose from fft"),
        ({"samples": (0, 4)}, UsageError, "from 1 to"),
    ],
)
def test_bad_input_is_explained(arguments, error, words):
    with pytest.raises(error, match=words):
        compare(**{"a": "山", "b": "川"} | arguments)
