"""From ink to candidates."""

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


class Recognizer:
    """Recognises ink, having learned from these labelled samples. No call changes its answers."""

    def __init__(self, samples: Iterable[Ink] = ()) -> None:
        self.writer = Writer(samples)
        self._charsets: dict[str, Mask] = {}

    def recognize(
        self, ink: Ink, *, method: str = "auto", top: int = 10, charset: str = "all", before: str = ""
    ) -> list[Candidate]:
        """Up to ``top`` characters, best first. ``before`` is the text that the character follows."""
        check_options(method, top, charset)
        if not ink.strokes:
            return []
        allowed = self.allowed(charset)
        verdict = self._tap() if _is_tap(ink) else METHODS[method].judge(Sample.of(ink), self.writer, allowed)
        return self.candidates(verdict, allowed, top, before, relative_size(ink))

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
        allowed = self.allowed(charset).copy()
        allowed[[self.writer.index[char] for char in exclude if char in self.writer.index]] = False
        scores = completions(Sample.of(ink), self.writer, allowed)
        listed = ranked(scores, len(scores))
        chars = [self.writer.chars[char] for char in listed]
        return _best(chars, scores[listed] + text_evidence(before, chars), 1, top)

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
        every_stroke = Sample(Drawings.from_ink(ink))
        return explain(every_stroke, self.writer, self.writer.index[char], confidences)

    def allowed(self, charset: str) -> Mask:
        """Which of the writer's characters are in this set."""
        if charset not in self._charsets:
            self._charsets[charset] = np.array([CHARSETS[charset](char[0]) for char in self.writer.chars])
        return self._charsets[charset]

    def candidates(
        self, verdict: Verdict, allowed: Mask, top: int, before: str = "", size: float | None = None
    ) -> list[Candidate]:
        """A method's verdict in its context, best first."""
        index, every = self.writer.index, self.writer.chars
        listed = ranked(
            np.where(allowed, verdict.shape + verdict.prior, -np.inf),
            max(top, CONSIDERED if before or size else FEWEST),
        )
        alikes = (ALIKE.get(every[number]) or [every[number]] for number in listed.tolist())
        chars = list(dict.fromkeys(char for group in alikes for char in group if allowed[index[char]]))
        numbers = np.array([index[char] for char in chars], np.intp)
        scores = in_context(chars, verdict.shape[numbers], verdict.prior[numbers], before, size)
        return _best(chars, scores, verdict.legible, top)

    def _tap(self) -> Verdict:
        shape = np.full(len(self.writer.chars), -np.inf)
        shape[[self.writer.index[char] for char in TAPS]] = -0.5 * np.arange(len(TAPS))

        return Verdict(shape, np.zeros(len(shape)), 0.5)  # as likely a slip of the pen as a mark


def check_options(method: str, top: int, charset: str) -> None:
    """Raise ``UsageError`` for a value that makes no sense."""
    for what, name, table in (("method", method, METHODS), ("character set", charset, CHARSETS)):
        if not isinstance(name, str) or name not in table:
            raise UsageError(f"{name!r} is not a {what} for ink; choose from {', '.join(table)}")
    if not isinstance(top, int | np.integer) or top < 1:
        raise UsageError(f"top must be a whole number of 1 or more, not {top!r}")


def _is_tap(ink: Ink) -> bool:
    size = relative_size(ink)
    if size is not None:
        return size < TAP_SIZE
    return all((stroke[:, :2] == ink.strokes[0][0, :2]).all() for stroke in ink.strokes)


def _best(chars: list[str], scores: Floats, share: float, top: int) -> list[Candidate]:
    if not chars:
        return []
    confidences = (share * softmax(scores)).tolist()
    return [Candidate(chars[place], confidences[place]) for place in ranked(scores, top).tolist()]
