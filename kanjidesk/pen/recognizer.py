"""From ink to candidates."""

from collections import Counter
from collections.abc import Collection, Iterable

import numpy as np

from kanjidesk.core.arrays import Floats, Mask
from kanjidesk.core.candidate import Candidate
from kanjidesk.core.errors import UsageError
from kanjidesk.pen.completion import completions
from kanjidesk.pen.context import ALIKE, in_context, relative_size, text_evidence
from kanjidesk.pen.drawings import Drawings
from kanjidesk.pen.explanation import Explanation, explain
from kanjidesk.pen.ink import Ink
from kanjidesk.pen.methods import CHARSETS, METHODS, Verdict
from kanjidesk.pen.ranking import ranked, softmax
from kanjidesk.pen.sample import Sample
from kanjidesk.pen.writer import Writer

__all__ = ["CHARSETS", "METHODS", "Recognizer"]

# However few candidates are asked for, this many share the confidence; more where context may reorder them.
FEWEST, CONSIDERED = 12, 30
TAPS = "・.、,"
TAP_SIZE = 0.03  # of the box: ink this small has no shape
TAP_STEP_NATS = 0.5  # by which each of TAPS is less likely than the one before
TAP_MEANT = 0.5  # a tap is as likely a slip of the pen as a mark
CONFIDENT = 0.5  # the least confidence of a reading that a lone pick may not overturn
RUNNER_UP_NATS = 2.0  # how far a lone pick stays behind the reading that it may not overturn


class Recognizer:
    """Recognises ink, having learned from labelled ink. No call changes its answers.

    ``samples`` are oldest first, and ``picks`` are those of them that came of picking a candidate. That may
    be a slip, so a pick that is its character's only lesson overturns no confident, common reading.
    """

    def __init__(self, samples: Iterable[Ink] = (), picks: Collection[Ink] = ()) -> None:
        lessons = list(samples)
        counts = Counter(ink.lesson_label() for ink in lessons)
        lone = {ink for ink in picks if counts[ink.lesson_label()] == 1}
        firm = [ink for ink in lessons if ink not in lone]
        self.writer = Writer([*firm, *(ink for ink in lessons if ink in lone)])
        self._firm = Writer(firm) if lone else self.writer
        self._unproven = {self.writer.index[ink.lesson_label()] for ink in lone}
        self._charsets: dict[str, Mask] = {}

    def recognize(
        self, ink: Ink, *, method: str = "auto", top: int = 10, charset: str = "all", before: str = ""
    ) -> list[Candidate]:
        """Up to ``top`` characters, best first. ``before`` is the text that the character follows."""
        return self.weigh(ink, method, top, charset, before)[0]

    def weigh(
        self, ink: Ink, method: str, top: int, charset: str, before: str
    ) -> tuple[list[Candidate], Floats]:
        """What ``recognize`` gives, and each candidate's row of ``in_context``."""
        check_options(method, top, charset)
        if not ink.strokes:
            return [], np.empty((0, 3))
        ink.check_one_character()
        allowed = self.allowed(charset)
        verdict = self.tap() if _is_tap(ink) else self.judge(Sample.of(ink), method, allowed)
        return self._weighed(verdict, allowed, top, before, relative_size(ink))

    def complete(
        self,
        ink: Ink,
        *,
        top: int = 10,
        charset: str = "all",
        before: str = "",
        exclude: Collection[str] = (),
    ) -> list[Candidate]:
        """Characters with more strokes that begin as the ink does, best first, leaving out ``exclude``."""
        check_options("auto", top, charset)
        if not ink.strokes or _is_tap(ink):
            return []
        ink.check_one_character()
        allowed = self.allowed(charset).copy()
        allowed[[self.writer.index[char] for char in exclude if char in self.writer.index]] = False
        scores = completions(Sample.of(ink), self.writer, allowed)
        listed = ranked(scores, len(scores))
        chars = [self.writer.chars[char] for char in listed]
        return _best(chars, scores[listed] + text_evidence(before, chars), 1, top)[0]

    def explain(self, ink: Ink, char: str) -> Explanation | None:
        """How the ink compares with this character; None for empty ink or an unknown character."""
        if not ink.strokes or char not in self.writer.index:
            return None
        confidences = {
            method: sum(
                (c.confidence for c in self.recognize(ink, method=method, top=CONSIDERED) if c.text == char),
                0.0,
            )
            for method in METHODS
        }
        every_stroke = Sample(Drawings.from_strokes(ink.strokes).tidied())
        return explain(every_stroke, self.writer, self.writer.index[char], confidences)

    def allowed(self, charset: str) -> Mask:
        """Which of the writer's characters are in this set."""
        if charset not in self._charsets:
            self._charsets[charset] = np.array([CHARSETS[charset](char[0]) for char in self.writer.chars])
        return self._charsets[charset]

    def judge(self, sample: Sample, method: str, allowed: Mask) -> Verdict:
        """A method's verdict, with what the lessons may add to it."""
        judge = METHODS[method]
        verdict = judge(sample, self.writer, allowed)
        if not self._unproven:
            return verdict
        picked = int(np.where(allowed, verdict.shape + verdict.prior, -np.inf).argmax())
        known = len(self._firm.chars)
        if picked not in self._unproven or not allowed[:known].any():
            return verdict
        firm = judge(sample, self._firm, allowed[:known])
        added = (0, len(allowed) - known)
        firm = Verdict(
            np.pad(firm.shape, added, constant_values=-np.inf), np.pad(firm.prior, added), firm.legible
        )
        found = self.candidates(firm, allowed, FEWEST)
        if not found or not _is_common(found[0].text) or found[0].confidence < CONFIDENT:
            return verdict
        usual = self.writer.index[found[0].text]
        if usual != picked:
            behind = firm.shape[usual] + firm.prior[usual] - firm.prior[picked] - RUNNER_UP_NATS
            firm.shape[picked] = min(behind, firm.shape[usual])
        return firm

    def short_list(self, verdict: Verdict, allowed: Mask, count: int) -> tuple[list[str], Floats, Floats]:
        """The likeliest characters and their look-alikes, with the shape and the prior of each."""
        index, every = self.writer.index, self.writer.chars
        listed = ranked(np.where(allowed, verdict.shape + verdict.prior, -np.inf), count)
        alikes = (ALIKE.get(every[number]) or [every[number]] for number in listed.tolist())
        chars = list(dict.fromkeys(char for group in alikes for char in group if allowed[index[char]]))
        numbers = np.array([index[char] for char in chars], np.intp)
        return chars, verdict.shape[numbers], verdict.prior[numbers]

    def candidates(self, verdict: Verdict, allowed: Mask, top: int) -> list[Candidate]:
        """A method's verdict without context, best first."""
        return self._weighed(verdict, allowed, top, "", None)[0]

    def _weighed(
        self, verdict: Verdict, allowed: Mask, top: int, before: str, size: float | None
    ) -> tuple[list[Candidate], Floats]:
        count = max(top, CONSIDERED if before or size else FEWEST)
        chars, shape, prior = self.short_list(verdict, allowed, count)
        terms = in_context(chars, shape, prior, before, size)
        found, places = _best(chars, terms.sum(axis=1), verdict.legible, top)
        return found, terms[places]

    def tap(self) -> Verdict:
        """For ink that is too small to have a shape."""
        shape = np.full(len(self.writer.chars), -np.inf)
        shape[[self.writer.index[char] for char in TAPS]] = -TAP_STEP_NATS * np.arange(len(TAPS))
        return Verdict(shape, np.zeros(len(shape)), TAP_MEANT)


def check_options(method: str, top: int, charset: str) -> None:
    """Raise ``UsageError`` for a value that makes no sense."""
    for what, name, table in (("method", method, METHODS), ("character set", charset, CHARSETS)):
        if not isinstance(name, str) or name not in table:
            raise UsageError(f"{name!r} is not a {what} for ink; choose from {', '.join(table)}")
    if not isinstance(top, int | np.integer) or top < 1:
        raise UsageError(f"top must be a whole number of 1 or more, not {top!r}")


def _is_common(char: str) -> bool:
    return any(CHARSETS[name](char) for name in ("joyo", "kana", "latin", "digits"))


def _is_tap(ink: Ink) -> bool:
    size = relative_size(ink)
    if size is not None:
        return size < TAP_SIZE
    return all((stroke[:, :2] == ink.strokes[0][0, :2]).all() for stroke in ink.strokes)


def _best(chars: list[str], scores: Floats, share: float, top: int) -> tuple[list[Candidate], list[int]]:
    """The leading candidates, and their places in ``chars``."""
    if not chars:
        return [], []
    confidences, places = (share * softmax(scores)).tolist(), ranked(scores, top).tolist()
    return [Candidate(chars[place], confidences[place]) for place in places], places
