import numpy as np

from kanjidesk.matching import projection
from kanjidesk.matching.matcher import Settings
from kanjidesk.matching.projection import MESH, ProjectionMatcher, profiles
from tests.matching.glyphs import KANJI, pictures, shifted, thickened

TEMPLATES = pictures(size=MESH)


def own_scores(glyphs, **choices):
    return ProjectionMatcher(TEMPLATES, Settings(**choices)).score(glyphs, np.arange(len(KANJI))[:, None])


def test_profiles_are_sums_along_rows_columns_and_diagonals():
    mesh = np.random.default_rng(0).random((MESH, MESH), np.float32)
    diagonals = [[np.trace(side, at) for at in range(1 - MESH, MESH)] for side in (mesh[::-1], mesh)]
    for ours, plain in zip(profiles(mesh[None], 4), [mesh.sum(1), mesh.sum(0), *diagonals], strict=True):
        np.testing.assert_allclose(ours[0], plain, rtol=1e-4)


def test_spectra_ignore_a_shift_that_profiles_do_not():
    moved = shifted(TEMPLATES, 2, 2)
    assert own_scores(moved).min() > 0.9999
    assert own_scores(moved, spectra=False).mean() < 0.96


def test_width_correction_brings_thick_lines_nearer():
    bold = thickened(thickened(TEMPLATES))
    assert 1 - own_scores(bold).mean() < 0.7 * (1 - own_scores(bold, correct_width=False).mean())


def test_stretching_absorbs_a_change_of_proportions(monkeypatch):
    rows = np.rint((MESH - 1) * np.linspace(0, 1, MESH) ** 1.1).astype(int)
    stretched = own_scores(TEMPLATES[:, rows], stretch=True)
    monkeypatch.setattr(projection, "STRETCHED_SHARE", 0)
    assert 1 - stretched.mean() < 0.6 * (1 - own_scores(TEMPLATES[:, rows], stretch=True).mean())
