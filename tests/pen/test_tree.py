import numpy as np

from kanjidesk.pen.forms import forms
from kanjidesk.pen.ink import Ink
from kanjidesk.pen.sample import Sample
from kanjidesk.pen.stroke_classes import CLASSES
from kanjidesk.pen.tree import tree
from kanjidesk.pen.tree_questions import wording


def test_all_eleven_classes_are_in_use():
    assert (
        set(forms().classes.tolist()) == {-1, *range(11)} and len(set(tree().classes)) == len(CLASSES) == 11
    )


def test_strokes_get_their_classes(engine, write):
    names = [stroke.name for stroke in engine.explain(write("木"), "木").stroke_classes]
    assert names == ["horizontal", "vertical", "left sweep", "right sweep"]


def test_a_part_is_found_where_it_is(write):
    parts = tree().parts
    (speech,) = np.flatnonzero((parts.names == ord("言")) & (parts.at_end == 0))
    found = [parts.likeness(Sample.of(write(c)).normalised.sampled(3)[None])[0, speech] for c in "話語漢銀"]
    assert (found > parts.thresholds[speech]).tolist() == [True, True, False, False]


def test_the_tree_asks_every_kind_of_question():
    entries = tree().paths[forms().drawings.counts == 12]
    kinds = {wording(entry // 2, 12, tree().parts)[0] for entry in set(entries[entries >= 0].tolist())}
    assert kinds == {"has", "begins", "ends", "class", "right", "below"}


def test_the_path_starts_with_the_coarse_group(engine, write):
    path = engine.explain(write("語"), "語").tree_path
    assert [step.kind for step in path[:5]] == ["count", "has", "has", "has", "has"]
    assert path[0].subject == "14" and np.mean([step.probability for step in path]) > 0.7
    assert [step.probability for step in engine.explain(write("語"), "一").tree_path] == [0]


def test_one_misread_stroke_does_not_lose_the_character(engine, write):
    strokes = write("校").strokes
    for wrong, stroke in enumerate(strokes):
        turned = stroke.mean(axis=0) + (stroke - stroke.mean(axis=0)) @ [[0.7, 0.7], [-0.7, 0.7]]
        ink = Ink([*strokes[:wrong], turned, *strokes[wrong + 1 :]])
        assert "校" in [candidate.text for candidate in engine.recognize(ink, method="tree", top=3)]
