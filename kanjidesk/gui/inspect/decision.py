"""What decided a character: each source's term for each candidate, adding up to the log of its confidence."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import UNREADABLE
from kanjidesk.gui.i18n import mark, tr
from kanjidesk.page.model import Char

OTHER, USER = "other", "user"
NEGLIGIBLE = 0.005
"""A term or a confidence that would be shown as 0."""
CLEAR = 0.1
"""The least difference between two candidates' terms that is put into words."""


class Source(NamedTuple):
    heading: str
    name: str
    meaning: str


SOURCES = {
    "glyph": Source(mark("Glyph"), mark("the glyph network"), mark("The glyph network, from the ink alone")),
    "line": Source(mark("Line"), mark("the line model"), mark("The line model, asked where there was doubt")),
    "shape": Source(mark("Shape"), mark("the shape"), mark("The pen's methods, from the strokes alone")),
    "place": Source(mark("Place"), mark("its size and place"), mark("Its size, and its place in the line")),
    "language": Source(mark("Lang."), mark("the language"), mark("The language, from the text around it")),
    "templates": Source(
        mark("Doc."), mark("this document's type"), mark("Its fit to this document's surely read glyphs")
    ),
    "own": Source(mark("Taught"), mark("what you taught"), mark("Your own glyphs and earlier corrections")),
    OTHER: Source(
        mark("Other"),
        mark("the cut"),
        mark("Doubt about the cut or the layout, or a rival held level with the reading"),
    ),
    USER: Source(mark("You"), mark("your correction"), mark("Your correction, which settles it")),
}


class Row(NamedTuple):
    """One candidate. A source that had no say about it has no term."""

    text: str
    confidence: float
    terms: Mapping[str, float]

    @property
    def total(self) -> float:
        return math.log(self.confidence) if self.confidence > 0 else -math.inf

    def rounded(self) -> dict[str, float]:
        """The terms in hundredths, which add up to the rounded total: those nearest to a tie give way."""
        terms = {source: round(term, 2) for source, term in self.terms.items()}
        excess = round(100 * (sum(terms.values()) - round(self.total, 2))) if self.confidence > 0 else 0
        step = math.copysign(0.01, excess)
        for source in sorted(terms, key=lambda each: step * (self.terms[each] - terms[each]))[: abs(excess)]:
            terms[source] -= step
        return terms


@dataclass(frozen=True, slots=True)
class Decision:
    """Candidates with the reading first. ``chosen`` is the user's word for it, if there is one."""

    rows: tuple[Row, ...] = ()
    chosen: str = ""

    @property
    def sources(self) -> list[str]:
        return [source for source in SOURCES if any(source in row.terms for row in self.rows)]

    def sentence(self) -> str:
        heard = [row for row in self.rows if row.terms.keys() - {OTHER, USER}]
        if self.chosen:
            own = max(heard, key=lambda row: _sum_without(row, USER), default=None)
            if own is None or own.text == self.chosen:
                return tr("You settled on {char}.").format(char=self.chosen)
            return tr("You chose {char}. Before that, {rival} led.").format(char=self.chosen, rival=own.text)
        if not self.rows:
            return ""
        first = self.rows[0]
        if first.text == UNREADABLE:
            return tr("No reading was likely enough to be given.")
        if first not in heard:
            return tr("What decided for {char} was not kept.").format(char=first.text)
        words = _contest(first, [row for row in heard if row is not first])
        if first.confidence <= 0:
            return words + tr(" A correction of yours overlaps it, so it is marked for another look.")
        if (other := first.terms.get(OTHER, 0)) < -CLEAR:
            share = percent(1 - math.exp(other))
            words += tr(" Doubt about its cut or the layout takes {share} off.").format(share=share)
        return words


def percent(confidence: float) -> str:
    return "<1%" if 0 < confidence < NEGLIGIBLE else f"{confidence:.0%}"


def page_decision(char: Char, is_checked: bool, most: int) -> Decision:
    evidence = {
        source: said
        for source, said in char.evidence.items()
        if source in SOURCES and (source == "glyph" or any(abs(term) >= NEGLIGIBLE for term in said.values()))
    }
    listed = [Candidate(char.text, char.confidence), *(c for c in char.candidates if c.text != char.text)]
    rows = []
    for each in listed[:most]:
        terms = {source: said[each.text] for source, said in evidence.items() if each.text in said}
        rows.append(_row(each, {} if each.text == UNREADABLE else terms, USER if is_checked else OTHER))
    return Decision(tuple(rows), char.text if is_checked else "")


def line_decision(
    candidates: Sequence[Candidate], scores: Sequence[Mapping[str, float]], char: str, most: int
) -> Decision:
    """From a pen line's raw scores. A source's term is how it changed the log chance so far."""
    totals = np.cumsum([[*each.values()] for each in scores], axis=1)
    changes = np.diff(totals - np.logaddexp.reduce(totals), axis=1, prepend=0).tolist()
    terms = (dict(zip(scores[0], each, strict=True)) for each in changes)
    rows = tuple(_row(each, own, OTHER) for each, own in zip(candidates[:most], terms, strict=False))
    return Decision(rows, "" if rows[0].text == char else char)


def _row(candidate: Candidate, terms: Mapping[str, float], rest: str) -> Row:
    """What the terms leave of the confidence is put down to ``rest``."""
    row = Row(candidate.text, candidate.confidence, terms)
    left = row.total - sum(terms.values())
    return row._replace(terms={**terms, rest: left}) if rest == USER or abs(left) >= NEGLIGIBLE else row


def _sum_without(row: Row, source: str) -> float:
    return sum(term for each, term in row.terms.items() if each != source)


def _contest(first: Row, others: Sequence[Row]) -> str:
    """The rival is the favourite of a source that was overruled, or else the runner-up."""
    values = {"char": first.text, "confidence": percent(first.confidence)}
    if not others:
        return tr("{char} ({confidence}) had no rival.").format(**values)

    strongest = max(others, key=lambda row: _sum_without(row, OTHER))
    if _sum_without(strongest, OTHER) > _sum_without(first, OTHER) + CLEAR:
        words = tr(
            "{rival} would lead, but only a clear fit changes a reading, so {char} ({confidence}) stays."
        )
        return words.format(rival=strongest.text, **values)

    def lead(source: str, rival: Row) -> float:
        return first.terms[source] - rival.terms.get(source, first.terms[source])

    sources = [source for source in SOURCES if source in first.terms and source != OTHER]
    # A later source's terms may favour a hopeless candidate, which says nothing about what happened.
    contests = [(sources[0], max(others, key=lambda row: row.terms.get(sources[0], -math.inf)))]
    contests += [(source, others[0]) for source in sources[1:]]
    against, rival = next(((s, row) for s, row in contests if lead(s, row) < -CLEAR), ("", others[0]))
    decider = max(sources, key=lambda source: lead(source, rival))
    values |= {"rival": rival.text, "source": tr(SOURCES[decider].name)}
    if lead(decider, rival) < CLEAR or 0 <= first.total - rival.total < CLEAR:
        return tr("{char} ({confidence}) is hardly ahead of {rival}.").format(**values)
    if against:
        words = tr("{against} preferred {rival}, but {source} decided for {char} ({confidence}).")
        return words.format(against=tr(SOURCES[against].name).capitalize(), **values)
    return tr("{char} ({confidence}) beat {rival}, chiefly through {source}.").format(**values)
