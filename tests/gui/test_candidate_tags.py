"""A candidate's tag, which tells ロ from 口, is whole in any tile and language."""

import sys

import pytest
from PySide6.QtGui import QPainter

from kanjidesk.core.candidate import Candidate
from kanjidesk.gui.card import script_name
from kanjidesk.gui.i18n import set_language
from kanjidesk.gui.write.candidate_row import LARGE, SMALL, Tile


@pytest.mark.parametrize("language", ["en", "ja"])
def test_tags_are_neither_cut_short_nor_wider_than_their_tile(qapp, monkeypatch, language):
    widths = {}

    class Recording(QPainter):
        def drawText(self, *arguments):
            widths[arguments[-1]] = self.fontMetrics().horizontalAdvance(arguments[-1])

    monkeypatch.setattr(sys.modules[Tile.__module__], "QPainter", Recording)
    set_language(qapp, language)
    tile = Tile(1)
    for width in range(SMALL, 110, 7):
        tile.resize(width, LARGE)
        for text in "ロへっOo0":
            widths.clear()
            tile.set_candidate(Candidate(text, 0.5), False)
            tile.grab()
            assert 0 < widths[script_name(text)] <= width - 2
            assert ("50%" in widths) == (width > SMALL)
