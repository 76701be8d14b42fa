"""What the Write pane asks of the pen engine. These run on the worker, which also pays for the imports."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from kanjidesk.core.candidate import Candidate
from kanjidesk.gui.write.candidates import COUNT
from kanjidesk.gui.write.draft import Correction, Writing
from kanjidesk.pen.ink import Ink

if TYPE_CHECKING:
    from kanjidesk.pen.explanation import Explanation
    from kanjidesk.pen.recognizer import Recognizer

SAME_PLACE = 0.1  # units; the draft and the store each round what they keep


class Question(NamedTuple):
    """Everything that a writing's candidates depend on, but for the lessons."""

    writing: Writing
    before: str
    charset: str
    method: str


def warm_up() -> None:
    """Load what the first stroke would otherwise wait for."""
    question = Question(Writing((np.array([[200.0, 500.0], [800.0, 500.0]]),)), "一", "all", "auto")
    complete(question, recognize(question))


def recognize(question: Question) -> list[Candidate]:
    writing, before, charset, method = question
    return _recognizer().recognize(writing.ink(), method=method, top=COUNT, charset=charset, before=before)


def complete(question: Question, shown: Sequence[Candidate]) -> list[Candidate]:
    writing, before, charset, _ = question
    exclude = [candidate.text for candidate in shown]
    return _recognizer().complete(writing.ink(), top=COUNT, charset=charset, before=before, exclude=exclude)


def explain(writing: Writing, char: str) -> "Explanation | None":
    return _recognizer().explain(writing.ink(), char)


def teach(made: Iterable[Correction], taken_back: Iterable[Correction]) -> None:
    """Bring the stored lessons into line. A lesson is found by its ink, so this works after a restart too."""
    from kanjidesk.store.handwriting import add_lessons, lessons, remove_lessons

    for writing, char in taken_back:
        ink = writing.ink(char)
        remove_lessons([lesson.id for lesson in lessons() if _same(lesson.ink, ink)][-1:])
    if inks := [writing.ink(char) for writing, char in made]:
        add_lessons(inks)


def _same(a: Ink, b: Ink) -> bool:
    return (a.label, len(a.strokes)) == (b.label, len(b.strokes)) and all(
        len(one) == len(other) and np.allclose(one[:, :2], other[:, :2], atol=SAME_PLACE)
        for one, other in zip(a.strokes, b.strokes, strict=True)
    )


def _recognizer() -> "Recognizer":
    from kanjidesk.api.pen import recognizer

    return recognizer()
