import numpy as np

from kanjidesk.matching.matcher import Settings
from kanjidesk.matching.pairwise import PairwiseMatcher, standings, tournament
from tests.matching.glyphs import KANJI, grainy, picture, pictures


def test_the_weight_lies_inside_the_gate():
    why = PairwiseMatcher(pictures("問間"), Settings()).explain(picture("問"), np.arange(2))
    assert why.weights[14:28, 10:22].mean() > 2 * why.weights[:12].mean()
    assert why.correlations[0, 1] - why.correlations[1, 0] > 0.1


def test_the_tournament_is_won_by_the_one_that_beats_all():
    why = PairwiseMatcher(pictures(), Settings()).explain(grainy(picture("開")), np.arange(5))
    assert [bout.round for bout in why.bouts] == [0, 0, 1, 2]
    assert KANJI[why.bouts[-1].winner] == "開"
    assert why.accepted


def test_a_glyph_halfway_between_two_is_rejected():
    pair = pictures("問間")
    assert PairwiseMatcher(pair, Settings()).rank(pair.mean(0)[None]).rejected.all()


def test_wins_that_run_in_a_circle_leave_no_winner():
    table = np.array([[1, 0.9, 0.5], [0.7, 1, 0.9], [0.9, 0.6, 1]], np.float32)
    assert len(tournament(table)) == 2
    assert np.ptp(standings(table[None])) < PairwiseMatcher.margin
