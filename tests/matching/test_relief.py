import numpy as np
import pytest

from kanjidesk.matching.relief import PALETTE, Camera, Perspective, Relief


def hill(rows=33, columns=33, down=0, right=0):
    k, j = np.ogrid[1 - rows : rows, 1 - columns : columns]
    return np.exp(-(((k - down) / rows) ** 2 + ((j - right) / columns) ** 2) * 12)


@pytest.mark.parametrize("azimuth", range(-200, 200, 37))
def test_the_far_slope_is_hidden_and_the_summit_is_drawn_from_every_side(azimuth):
    def view(surface):
        return Perspective(Relief(surface), Camera(azimuth, 15), 400, 300)

    seen, level = view(hill()).ridges(), view(hill() * 0).ridges()
    assert 0.3 * len(level.segments) < len(seen.segments) < 0.8 * len(level.segments)
    assert np.linalg.norm(seen.segments - view(hill()).summit(), axis=-1).min() < 0.01
    assert seen.levels.max() == len(PALETTE) - 1


@pytest.mark.parametrize("camera", [Camera(), Camera(45, 60), Camera(0, 4), Camera(130, 88)])
def test_the_whole_plot_fits_the_view(camera):
    view = Perspective(Relief(hill()), camera, 400, 260)
    points = np.concatenate([view.ridges().segments, view.scale().segments]).reshape(-1, 2)
    assert (points >= 0).all()
    assert (points <= (400, 260)).all()


def test_from_above_k_runs_down_and_l_runs_right():
    x, y = Perspective(Relief(hill(down=12, right=-9)), Camera(0, 88), 400, 400).summit()
    assert x < 180
    assert y > 220


def test_the_axes_are_labelled_in_samples_even_for_two_rows():
    view = Perspective(Relief(hill(2, 64)), Camera(), 400, 300)
    assert {"k", "l", "Φ", "−32", "32", "−1", "1.00"} <= {label.text for label in view.labels()}
    assert len(view.ridges().segments) > 1000


def test_a_small_plot_has_no_figures_that_would_overprint():
    labels = {label.text for label in Perspective(Relief(hill()), Camera(), 300, 90).labels()}
    assert labels == {"k", "l", "Φ", "0", "0.5", "1", "1.00"}


@pytest.mark.parametrize("shift", [(0, 0), (12, -4), (6, -20), (28, 10)])
def test_pointing_finds_the_shift_that_is_drawn_there_and_not_the_one_behind(shift):
    view = Perspective(Relief(hill()), Camera(), 500, 400)
    found = view.shift_at(*view.point_at(*shift, hill()[shift[0] + 32, shift[1] + 32]))
    assert np.abs(np.subtract(found, shift)).max() <= 1
    assert view.shift_at(2, 2) is None
