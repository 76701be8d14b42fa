"""What the Write pane asks of the pen engine. These run on the worker, which also pays for the imports."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from kanjidesk.api.handwriting import add_lessons, remove_lesson_of
from kanjidesk.core.arrays import Floats
from kanjidesk.core.candidate import Candidate
from kanjidesk.gui.write.candidate_row import COUNT
from kanjidesk.gui.write.cells import Writing
from kanjidesk.gui.write.draft import Correction
from kanjidesk.gui.write.line import Line

if TYPE_CHECKING:
    from kanjidesk.language.words import Word
    from kanjidesk.pen.explanation import Explanation
    from kanjidesk.pen.line.reader import LineReader
    from kanjidesk.pen.line.reading import LineReading
    from kanjidesk.pen.recognizer import Recognizer

REREAD_UP_TO = 24  # strokes; a longer line that is under way is not read all over again for a new lesson


class Question(NamedTuple):
    """Everything that a writing's candidates depend on, but for the lessons."""

    writing: Writing
    before: str
    charset: str
    method: str


class LineQuestion(NamedTuple):
    line: Line
    before: str
    charset: str
    method: str


class Lines:
    """Reads each line by what it remembers of the last. For one thread."""

    def __init__(self) -> None:
        self._reader: LineReader | None = None
        self._strokes: tuple[Floats, ...] = ()

    def read(self, question: LineQuestion, cancelled: Callable[[], bool] = lambda: False) -> "LineReading":
        from kanjidesk.pen.line.pieces import Pieces
        from kanjidesk.pen.line.reader import LineReader

        line, before, charset, method = question
        reader = self._reader
        pieces = reader.pieces if reader else None
        known, self._strokes = set(map(id, self._strokes)), line.strokes
        under_way = len(line.strokes) > REREAD_UP_TO and not known.isdisjoint(map(id, line.strokes))
        engine = pieces.recognizer if pieces and under_way else _recognizer()
        if not pieces or (pieces.recognizer, pieces.method, pieces.charset) != (engine, method, charset):
            pieces = Pieces(engine, method, charset)
        if not reader or (reader.pieces, reader.before, reader.em) != (pieces, before, line.em):
            reader = self._reader = LineReader(pieces, before, line.em)
        return reader.read(line.strokes, line.marks, COUNT, cancelled)


def warm_up() -> None:
    """Load what the first stroke would otherwise wait for."""
    question = Question(Writing((np.array([[200.0, 500.0], [800.0, 500.0]]),)), "一", "all", "auto")
    complete(question, recognize(question))
    Lines().read(LineQuestion(Line.of(question.writing.strokes), *question[1:]))


def recognize(question: Question) -> list[Candidate]:
    writing, before, charset, method = question
    return _recognizer().recognize(writing.ink(), method=method, top=COUNT, charset=charset, before=before)


def complete(question: Question, shown: Sequence[Candidate]) -> list[Candidate]:
    writing, before, charset, _ = question
    exclude = [candidate.text for candidate in shown]
    return _recognizer().complete(writing.ink(), top=COUNT, charset=charset, before=before, exclude=exclude)


def suggest(text: str) -> "list[tuple[str, Word]]":
    from kanjidesk.language.words import completions

    return completions(text, COUNT)


def explain(writing: Writing, char: str) -> "Explanation | None":
    return _recognizer().explain(writing.ink(), char)


def teach(made: Iterable[Correction], taken_back: Iterable[Correction]) -> None:
    """Bring the stored lessons into line with the draft's corrections."""
    for writing, char in taken_back:
        remove_lesson_of(writing.ink(char))
    add_lessons([writing.ink(char) for writing, char in made], picked=True)


def _recognizer() -> "Recognizer":
    from kanjidesk.api.pen import recognizer

    return recognizer()
