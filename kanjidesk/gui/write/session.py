"""Keeps a draft recognised, explained, taught from and saved, all away from the GUI thread."""

from contextlib import suppress
from functools import partial
from threading import Event
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.errors import KanjideskError, StoreError
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.settings import setting
from kanjidesk.gui.worker import Worker
from kanjidesk.gui.write import recognition
from kanjidesk.gui.write.cells import Writing
from kanjidesk.gui.write.draft import Correction, Draft, StillReadingError
from kanjidesk.gui.write.draft_file import DraftFile
from kanjidesk.gui.write.recognition import LineQuestion, Question

if TYPE_CHECKING:
    from kanjidesk.language.words import Word
    from kanjidesk.pen.explanation import Explanation
    from kanjidesk.pen.line.reading import LineReading

COMPLETE_AFTER_MS = 15  # so that the candidates are painted first
EXPLAIN_AFTER_MS = 150  # so that explaining one stroke does not hold up the next
EXPLAIN_IN_LINE_MS = 600  # someone who is writing on is not looking at the card
SAVE_AFTER_MS = 250
PATIENCE_S = 1.0  # for which an edit holds up the window; a line of 3,000 strokes takes half a minute
BATCH = 8  # characters of opened ink that are recognised between two strokes of the user's


class Session(QObject):
    """Widgets edit ``draft`` and show what is here when a signal says so."""

    changed = Signal()
    """The draft, the completions or the words changed."""
    explained = Signal()
    """``char``, ``writing`` and ``explanation`` are now about the character in focus."""
    learnt = Signal(object)
    """This ``Correction`` has been stored as a lesson."""
    failed = Signal(Exception)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.worker = Worker(self)
        self.completions: list[Candidate] = []
        self.words: list[tuple[str, Word]] = []
        """That the text may go on to, each with what is still to be written."""
        self.char = ""
        self.writing: Writing | None = None
        self.explanation: Explanation | None = None
        self._charset, self._method = "all", "auto"
        self._lines = recognition.Lines()
        self._line_dropped = Event()
        self._asked: Question | LineQuestion | None = None
        self._asked_about: tuple[Writing | None, str, tuple[str, int, int]] | None = None
        self._begun = ""
        self._catching_up = False
        self._save_failed = False
        self._load_error: StoreError | None = None
        self._saver = Worker(self)
        self._file = DraftFile()
        try:
            self.draft = Draft(self._file.load())
        except StoreError as error:
            self.draft, self._load_error = Draft(), error
        self._taught = self.draft.state.corrections
        self._complete_soon = QTimer(self, singleShot=True, interval=COMPLETE_AFTER_MS)
        self._complete_soon.timeout.connect(self._complete)
        self._explain_soon = QTimer(self, singleShot=True)
        self._explain_soon.timeout.connect(self._explain)
        self._save_soon = QTimer(self, singleShot=True, interval=SAVE_AFTER_MS)
        self._save_soon.timeout.connect(self._save)
        self.draft.await_reading = self._await_reading
        self.draft.watchers.append(self._edited)

    def start(self) -> None:
        """Load the engine. Called once the window is up, which therefore does not wait for it."""
        if self._load_error:
            self.failed.emit(self._load_error)
        self.worker.submit(recognition.warm_up, None, self.failed.emit, key="warm up")
        self._ask()

    def configure(self, charset: str, method: str) -> None:
        self._charset, self._method = charset, method
        if self._asked:
            self._ask()

    def pick(self, char: str) -> None:
        self.draft.pick(char, teach=setting("write/learn", True))

    def finish_word(self, number: int) -> None:
        self.draft.finish_word(self.words[number][0])

    def make_way(self) -> None:
        """The pen is down: put off the card and the inspector, whose redrawing would make the ink stutter."""
        self._explain_soon.stop()
        self.worker.cancel("explanation")
        self._asked_about = None

    def lessons_changed(self) -> None:
        self._asked = self._asked_about = None
        self._ask()

    def wait_until_idle(self) -> None:
        """Do now whatever is waiting for a timer or a thread. For tests and benchmarks."""
        self.worker.wait_until_idle()
        if self._complete_soon.isActive():
            self._complete()
        self._explain()
        self.worker.wait_until_idle()
        if self._save_soon.isActive():
            self._save()
        self._saver.wait_until_idle()

    def flush(self) -> None:
        """Save now. If that fails and there is text to lose, raise the reason."""
        self._save_soon.stop()
        self._saver.wait_until_idle()
        try:
            self._file.save(self.draft.state)
        except KanjideskError:
            if self.draft.state.cells:
                raise

    def close(self) -> None:
        """Stop, with one last try at saving."""
        self._explain_soon.stop()
        self._line_dropped.set()
        with suppress(KanjideskError):
            self.flush()
        self.worker.close()
        self._saver.close()
        self._file.close()

    def _edited(self) -> None:
        corrections = self.draft.state.corrections
        if corrections != self._taught:
            made = corrections - self._taught
            job = partial(recognition.teach, made, self._taught - corrections)
            self.worker.submit(job, partial(self._say_learnt, made), self.failed.emit, key=None)
            self._taught, self._asked, self._asked_about = corrections, None, None
        self._ask()
        if not self._save_soon.isActive():
            self._save_soon.start()
        self.changed.emit()

    def _say_learnt(self, made: frozenset[Correction], _: None) -> None:
        for correction in made:
            self.learnt.emit(correction)

    def _await_reading(self) -> None:
        self._ask()
        with suppress(TimeoutError):
            self.worker.wait_until_idle(PATIENCE_S)
        if self.draft.state.unread and not self.worker.idle:
            raise StillReadingError(tr("The ink is still being read. Try again in a moment."))

    def _ask(self) -> None:
        state = self.draft.state
        self._catch_up()
        question: Question | LineQuestion | None = None
        if state.line:
            question = LineQuestion(state.line, state.before(state.start), self._charset, self._method)
        elif state.writing:
            question = self._question(state.writing, state.start)
        if question != self._asked:
            self.worker.cancel("box")
            self.worker.cancel("completions")
            self._line_dropped.set()
            if isinstance(question, LineQuestion):
                self._line_dropped = Event()
                read = partial(self._lines.read, question, self._line_dropped.is_set)
                answered = partial(self._line_read, question)
                self.worker.submit(read, answered, partial(self._line_unread, question), key="box")
            elif question:
                job, done = partial(recognition.recognize, question), partial(self._answered, question)
                self.worker.submit(job, done, partial(self._unanswered, [question]), key="box")
        self._asked = question
        if question is None:
            self.completions = []
        self._complete_soon.start()
        mid_line = state.line and state.tapped is None and not state.line.is_compact
        self._explain_soon.start(EXPLAIN_IN_LINE_MS if mid_line else EXPLAIN_AFTER_MS)

    def _question(self, writing: Writing, index: int) -> Question:
        return Question(writing, self.draft.state.before(index), self._charset, self._method)

    def _answered(self, question: Question, candidates: list[Candidate]) -> None:
        self.draft.recognized({question.writing: candidates})

    def _line_read(self, question: LineQuestion, reading: "LineReading") -> None:
        self.draft.line_read(question.line, reading)

    def _line_unread(self, question: LineQuestion, error: Exception) -> None:
        self.draft.line_read(question.line, None)
        self.failed.emit(error)

    def _complete(self) -> None:
        self._complete_soon.stop()
        state = self.draft.state
        writing = state.offered if state.inked else None
        if state.inked and not (writing and writing.candidates):
            return
        if writing and writing.candidates:
            whole = state.line.whole if state.line and state.line.is_compact else writing
            job = partial(recognition.complete, self._question(whole, state.start), writing.candidates)
            self.worker.submit(job, self._completed, self.failed.emit, key="completions")
        begun = state.before(state.start) + (
            state.line.text if state.line else writing.best if writing else ""
        )
        begun *= state.inked or state.start == state.end
        if begun != self._begun:
            self._begun = begun
            self.worker.submit(
                partial(recognition.suggest, begun), self._suggested, self.failed.emit, key="words"
            )

    def _suggested(self, words: "list[tuple[str, Word]]") -> None:
        self.words = words
        self.changed.emit()

    def _unanswered(self, questions: list[Question], error: Exception) -> None:
        self._caught_up(questions, [[] for _ in questions])
        self.failed.emit(error)

    def _completed(self, completions: list[Candidate]) -> None:
        self.completions = completions
        self.changed.emit()

    def _catch_up(self) -> None:
        """Recognise the characters that entered the text before their candidates were known."""
        if self._catching_up:
            return
        cells, questions = self.draft.state.cells, []
        for index, cell in enumerate(cells):
            if cell.writing and cell.writing.candidates is None:
                questions.append(self._question(cell.writing, index))
                if len(questions) == BATCH or not cell.chosen:  # the next one needs this one as context
                    break
        if questions:
            self._catching_up = True
            self.worker.submit(
                lambda: list(map(recognition.recognize, questions)),
                partial(self._caught_up, questions),
                partial(self._unanswered, questions),
                key="text",
            )

    def _caught_up(self, questions: list[Question], answers: list[list[Candidate]]) -> None:
        self._catching_up = False
        self.draft.recognized({each.writing: answer for each, answer in zip(questions, answers, strict=True)})

    def _explain(self) -> None:
        self._explain_soon.stop()
        state = self.draft.state
        focus = state.focus
        writing, char = (focus.writing, focus.text) if focus else (None, "")
        unread = (state.line and not focus) or (writing and writing.candidates is None)
        if unread or (writing, char, state.passage) == self._asked_about:
            return
        self._asked_about = writing, char, state.passage
        self.worker.cancel("explanation")
        if writing and writing.candidates:
            job, done = partial(recognition.explain, writing, char), partial(self._explained, writing, char)
            self.worker.submit(job, done, self.failed.emit, key="explanation")
        else:
            self._explained(None, "" if writing else char, None)

    def _explained(self, writing: Writing | None, char: str, explanation: "Explanation | None") -> None:
        self.writing, self.char, self.explanation = writing, char, explanation
        self.explained.emit()

    def _save(self) -> None:
        self._save_soon.stop()
        self._saver.submit(partial(self._file.save, self.draft.state), self._saved, self._saved)

    def _saved(self, error: Exception | None) -> None:
        if error and not self._save_failed:  # once, not after every stroke
            self.failed.emit(error)
        self._save_failed = error is not None
