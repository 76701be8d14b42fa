"""The words in a text, and the words that it may go on to."""

import heapq
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

from kanjidesk.core.charsets import HIRAGANA, is_kanji
from kanjidesk.language import dictionary, lexicon
from kanjidesk.language.inflections import bases
from kanjidesk.language.statistics import script

LONGEST = 16  # characters of a word with its endings
LONGEST_BEGUN = 8  # characters that a completion may be for
# Costs in nats. A text is cut into the words that cost least together.
WORD_COST = 1.5
INFLECTION_COST = 1.0
BARE_COST = 4.0  # more for a stem or an imperative, which many a noun or particle looks like
VARIANT_COST = 2.0  # for reading an old form of a kanji as today's
UNKNOWN_COST, UNKNOWN_CHAR_COST = 14.0, 4.5
MOST_COMPLETION_COST, MORE_FOR_EACH_WRITTEN = 24, 3  # a longer beginning earns rarer words

_UNIT = re.compile(r"[\0-\u2fff]+|.")  # what is never cut: a number, a word in an alphabet, or one character


@dataclass(frozen=True, slots=True)
class Word:
    """``text`` in its usual widths, and the ``word`` that it is a form of. An unknown one has no meanings."""

    text: str
    word: str
    reading: str
    meanings: tuple[str, ...]
    inflections: tuple[str, ...] = ()


def _word(text: str, row: lexicon.Row, inflections: tuple[str, ...] = ()) -> Word:
    meanings = tuple(row.meanings.split(lexicon.SENSE))
    return Word(text, row.word or row.spelling, row.reading or row.spelling, meanings, inflections)


def _known(text: str) -> Iterator[tuple[float, Word]]:
    today = "".join(dictionary.old_forms().get(char, char) for char in text)
    for spelling in dict.fromkeys((text, today)):
        for base, kind, names in bases(spelling):
            cost = INFLECTION_COST * len(names) + VARIANT_COST * (spelling != text)
            cost += BARE_COST * (names[-1:] in (("stem",), ("imperative",)))
            for row in lexicon.spelt(base):
                if kind in row.kinds:
                    yield WORD_COST + cost + row.cost, _word(text, row, names)


@lru_cache(1 << 12)
def _best(text: str) -> tuple[float, Word] | None:
    """This text as one word."""
    if len(text) <= LONGEST and (known := min(_known(text), key=lambda each: each[0], default=None)):
        return known
    cost = UNKNOWN_COST + UNKNOWN_CHAR_COST * len(text)
    if len(text) == 1 and (entry := dictionary.lookup(text)):
        readings = [reading.replace(".", "") for reading in (*entry.on[:2], *entry.kun[:2])]
        return cost, Word(text, text, "、".join(readings), entry.meanings)
    one_script = len({script(char) for char in text}) == 1
    if _UNIT.fullmatch(text) or (one_script and not is_kanji(text[0]) and text[0] not in HIRAGANA):
        return cost, Word(text, text, "", ())
    return None


def _cut(run: str) -> list[Word]:
    # For each place where a word may end: the least cost so far, and the last word on the way.
    ends = {0: (0.0, Word("", "", "", ()))}
    for unit in _UNIT.finditer(run):
        end = unit.end()
        starts = {unit.start(), *(n for n in range(end - LONGEST, end) if n in ends)}
        found = ((ends[n][0] + best[0], best[1]) for n in sorted(starts) if (best := _best(run[n:end])))
        ends[end] = min(found, key=lambda each: each[0])
    found_words, end = [], len(run)
    while end:
        found_words.append(ends[end][1])
        end -= len(ends[end][1].text)
    return found_words[::-1]


def _plain(text: str) -> str:
    """Widths made usual, and variation selectors dropped."""
    return "".join(char for char in unicodedata.normalize("NFKC", text) if unicodedata.category(char) != "Mn")


def words(text: str) -> list[Word]:
    """Every word in order. Only spaces and signs are left out."""
    runs = ("".join(run) for is_word, run in groupby(_plain(text), str.isalnum) if is_word)
    return [word for run in runs for word in _cut(run)]


def word_at(text: str, index: int) -> Word | None:
    """The word that the character at this index belongs to."""
    if not _plain(text[index : index + 1]).isalnum():
        return None
    head = _plain(text[max(index - LONGEST, 0) : index])
    left = sum(map(str.isalnum, head))
    for word in words(head + text[index : index + LONGEST]):
        left -= len(word.text)
        if left < 0:
            return word
    return None


def completions(text: str, count: int) -> list[tuple[str, Word]]:
    """Words whose beginning ends this text, likeliest first, each after what is still to be written."""
    tail = _plain(text[-LONGEST_BEGUN:])
    if not tail[-1:].isalnum():
        return []
    begun, found = "", dict[str, Word]()
    beginnings = [begun := word.text + begun for word in reversed(words(tail))]
    for prefix in reversed(beginnings):
        # A lone hiragana after other words is most likely a particle or an ending.
        if tail.endswith(prefix) and not prefix.isascii() and (prefix == tail or prefix not in set(HIRAGANA)):
            most = MOST_COMPLETION_COST + MORE_FOR_EACH_WRITTEN * len(prefix)
            rows = (row for row in lexicon.beginning(prefix) if row.cost <= most)
            for row in heapq.nsmallest(count, rows, key=lambda row: row.cost):
                found.setdefault(row.spelling[len(prefix) :], _word(row.spelling, row))
    return list(found.items())[:count]
