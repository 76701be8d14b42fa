"""What the words say about order: whether one line runs on into another, and what kind of thing a line is."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from kanjidesk.language.statistics import CONTEXT, statistics
from kanjidesk.page.model import DOUBTFUL_BELOW, Line
from kanjidesk.page.order.pieces import Piece
from kanjidesk.page.rewrite import doubted

_MOST_GAIN = 4.0  # Nats for or against one line following another, so that no one join outvotes the rest.
_NUMBER = re.compile(
    r"[^\w]*[\d〇一二三四五六七八九十百千][\d〇一二三四五六七八九十百千万\W]*\w{0,2}\W*|[-―—−ー*※○◯×△]"
)
_PRICE = re.compile(r"[¥$]\d|[\d,]+円|\d+,\d{3}|\d\d0\s")
_MARKER = re.compile(
    r"\W*(\d{1,3}|[a-zA-Zぁ-んァ-ン]|[一二三四五六七八九十]{1,3}|[ivxIVX]{1,4})?\W*|注\d*|[Q問]\d+\W?|第\d+条"
)
_BULLETS = "・•●○◎■□◆◇▶►✓"
_SERIES = "123456789", "アイウエオカ", "abcdef", "ABCDEF"
_CONTENTS = re.compile(r"[.・]{3}\d+$")
_CAPTION = re.compile(r"\W*(第?[\d一二三四五六七八九十\W]*[図圖]|写真|Fig)")
# Nats by which a heading must read better from right to left: over columns, where that was usual, and
# elsewhere.
_BACKWARDS_OVER_COLUMNS, _BACKWARDS = 3.0, 9.0
_BACKWARDS_EACH = 0.5  # Elsewhere, more for each character.
_LONGEST_HEADING, _LONGEST_MARKER = 24, 6  # Characters.
# An index.
_ENTRIES, _DIFFERENT = 6, 0.8  # It has so many different entries, and they are this share of all.
_KEY = 6  # Characters by which they are compared.
_RISING = 0.85  # The share of them that are in order,
_ALIKE = 0.2, 0.85  # or the least and the most that begin as the last did.
_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_DOUBT = 0.95 * DOUBTFUL_BELOW  # The confidence of a character that is sure, but whose neighbour is not.


def plain(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).split())


def is_number(text: str) -> bool:
    """Whether this is an amount, a page number or a sign that stands for one."""
    return bool(_NUMBER.fullmatch(plain(text)))


def begins_with_price(text: str) -> bool:
    return bool(_PRICE.match(unicodedata.normalize("NFKC", text)))


def ends_in_number(text: str) -> bool:
    """Whether this is an entry with its page number or its price."""
    return not (text[0].isdigit() or begins_with_price(text)) and text.removesuffix("円")[-1:].isdigit()


def is_marker(text: str) -> bool:
    """Whether this is a bullet or the number of an item."""
    return len(text) <= _LONGEST_MARKER and bool(_MARKER.fullmatch(plain(text)))


def is_bulleted(text: str) -> bool:
    return text[0] in _BULLETS


def counts_on(first: str, second: str) -> bool:
    """Whether two lines begin with successive markers, as the choices of a question do."""
    pair = "".join(plain(text).lstrip("(注Q問第")[:1] for text in (first, second))
    return len(pair) == 2 and any(pair in series for series in _SERIES)


def is_contents(text: str) -> bool:
    """Whether this is an entry of a table of contents: it ends in a leader and a page number."""
    return bool(_CONTENTS.search(plain(text)))


def is_caption(text: str) -> bool:
    return bool(_CAPTION.match(plain(text)))


def log_chance(text: str, before: str = "") -> float:
    chance = statistics().log_chance
    return sum(chance((before + text[:place])[-CONTEXT:], char) for place, char in enumerate(text))


def run_on(first: str, second: str) -> float:
    """Nats by which the start of a line is likelier after the end of another than by itself."""
    start = second[:2]
    return max(-_MOST_GAIN, min(log_chance(start, first[-CONTEXT:]) - log_chance(start), _MOST_GAIN))


def is_sorted(entries: Sequence[str]) -> bool:
    """Whether these are in the order of an index.

    Words in kanji show it only by how often neighbours begin alike.
    """
    keys = [plain(entry).casefold().translate(_HIRAGANA) or " " for entry in entries]
    if len(set(keys)) < max(_ENTRIES, _DIFFERENT * len(keys)):
        return False
    keys = [re.sub(r"^\d+", lambda number: number[0].zfill(_KEY), key) for key in keys]
    rising = sum(a[:_KEY] <= b[:_KEY] for a, b in pairwise(keys)) / (len(keys) - 1)
    alike = sum(a[0] == b[0] for a, b in pairwise(keys)) / (len(keys) - 1)
    return rising > _RISING or (_ALIKE[0] < alike < _ALIKE[1] and not keys[0][0].isdigit())


def the_right_way(piece: Piece, over_columns: bool) -> Piece:
    """A row as it is, or from right to left, as old headings run, if it reads much better so."""
    text = plain(piece.text)
    if (
        piece.vertical
        or piece.line.ruby
        or not 1 < len(text) <= _LONGEST_HEADING
        or any(map(str.isascii, text))
    ):
        return piece
    if any(char.glyph is None and not char.text.isspace() for char in piece.line.chars):
        return piece  # A file's own text is in its own order.
    gain = log_chance(text[::-1]) - log_chance(text)
    if gain < (_BACKWARDS_OVER_COLUMNS if over_columns else _BACKWARDS + _BACKWARDS_EACH * len(text)):
        return piece
    return replace(piece, line=replace(piece.line, chars=piece.line.chars[::-1]))


def with_doubt(line: Line, place: int = 0) -> Line:
    """The line with a doubt on one character, for the proofreader to check what is next to it."""
    chars = list(line.chars)
    if chars[place].glyph is not None:
        chars[place] = doubted(chars[place], _DOUBT)
    return replace(line, chars=tuple(chars))
