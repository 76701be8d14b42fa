"""From what a plain keyboard can type to the characters that may be meant."""

import re
import sys
import unicodedata
from functools import cache
from typing import NamedTuple

import jaconv

from kanjidesk.core.charsets import (
    JOYO_OUTSIDE_JIS,
    KATAKANA,
    SMALL_KANA,
    UNREADABLE,
    is_kanji,
    jis_kanji,
    narrow,
)
from kanjidesk.language.dictionary import lookup, old_forms
from kanjidesk.language.statistics import statistics
from kanjidesk.proof.selection import Selection

MOST = 200  # offers; a common reading has several hundred kanji
BEFORE_KANA = 5  # kanji that are offered ahead of a word's kana, when it is typed over a kanji
PUNCTUATION = {
    ",": "、，",
    ".": "。．・…‥",
    "/": "・／",
    "-": "ー―‐−一",
    "~": "〜",
    "[": "「『【〔［",
    "]": "」』】〕］",
    "<": "〈《＜",
    ">": "〉》＞",
    '"': "“”〃",
    "'": "‘’",
    "*": "※×々ゝゞヽヾ〆",
    "=": "＝〓",
    "o": "〇○",
    " ": "\u3000",
}
OLD_KANA = {"wi": "ゐ", "we": "ゑ"}


class Setting(NamedTuple):
    """Where typed text is to go: the character that it replaces, its neighbours, and the page's text."""

    old: str = ""
    before: str = ""
    after: str = ""
    likely: tuple[str, ...] = ()
    """The reader's other candidates."""
    page: str = ""

    @classmethod
    def of(cls, selection: Selection) -> "Setting":
        proof, run, char = selection.proof, selection.run, selection.char
        if not (proof and char):
            return cls()
        sides = range(proof.line_of(run.start).start, run.start), range(run.stop, proof.line_of(run[-1]).stop)
        left, right = ("".join(proof.spots[n].char.text for n in side).strip() for side in sides)
        before, after = left[-1:], right[:1]
        return cls(char.text, before, after, tuple(each.text for each in char.candidates[1:]), proof.text())


def offers(typed: str, setting: Setting | None = None) -> list[str]:
    """What typed text may stand for, the likeliest first. The text itself is always among them.

    It may be a code point (U+6F22), punctuation, rōmaji, or any number of readings and English meanings that
    a kanji must all have.
    """
    if code := re.fullmatch(r"[uU]\+([0-9a-fA-F]{4,6})", typed.strip()):
        point = int(code[1], 16)
        valid = point <= sys.maxunicode and unicodedata.category(chr(point)) not in ("Cs", "Cc")
        return [chr(point)] if valid else []
    setting = setting or Setting()
    marks = sorted(PUNCTUATION.get(typed, ""), key=lambda mark: mark not in setting.page)
    kana, kanji = _spelled(typed.lower().split())
    if _is_katakana(setting.old) or (_is_katakana(setting.before) and _is_katakana(setting.after)):
        kana.sort(key=lambda text: not _is_katakana(text))
    for_kanji = setting.old == UNREADABLE or any(map(is_kanji, setting.old))
    words = (
        kanji[:BEFORE_KANA] + kana + kanji
        if for_kanji and len(kana[0] if kana else "") != 1
        else kana + kanji
    )
    meant = words + marks if typed.isalpha() else marks + words
    meant += [old for old, new in old_forms().items() if new == typed]
    meant = list(dict.fromkeys(filter(None, meant)))
    if typed.isalpha() or not marks:  # the reader cannot tell 、 from ，, but the rest of the page can
        meant.sort(key=lambda text: text not in setting.likely)
    wide = jaconv.h2z(typed, ascii=True, digit=True)
    plain = [wide, typed] if typed.isascii() and _is_wide(typed, setting) else [typed, wide]
    found = plain + meant if _is_literal(typed, setting) else meant[: MOST - len(plain)] + plain
    return [text for text in dict.fromkeys(found) if text][:MOST]


def _spelled(words: list[str]) -> tuple[list[str], list[str]]:
    """The kana that one word spells, and the kanji that all words describe, the commonest first."""
    kana: list[str] = []
    if len(words) == 1 and (hiragana := kana_of(words[0])):
        kana = [hiragana, jaconv.hira2kata(hiragana)]
        kana += [SMALL_KANA[each] for each in kana if each in SMALL_KANA]
    meant = [_kanji().get(word, set()) | _kanji().get(kana_of(word), set()) for word in words]
    if not (kanji := sorted(set.intersection(*meant)) if meant else []):
        return kana, []
    common = dict(zip(kanji, statistics().log_prior(kanji).tolist(), strict=True))
    return kana, sorted(kanji, key=lambda char: -common[char])


def _is_literal(typed: str, setting: Setting) -> bool:
    """Whether the keys mean themselves: they came from an input method, or go among letters and digits."""
    old, before, after = (narrow(text[:1]) for text in (setting.old, setting.before, setting.after))
    if not typed.isascii() or typed.isupper() or any(map(str.isdigit, typed)):
        return True
    if any(map(str.isalpha, typed)):
        letters = [text.isascii() and text.isalpha() for text in (old, before, after)]
        return letters[1] or letters[2] or (letters[0] and len(typed) == 1 and not kana_of(typed))
    latin = [text.isascii() and bool(text) for text in (before, after)]
    return (latin[0] or not before) and (latin[1] or not after) and any(latin)


def _is_wide(typed: str, setting: Setting) -> bool:
    """Whether letters and digits are full-width here; for a mark, whether it stands in Japanese."""
    around = [text for text in (setting.old, setting.before, setting.after) if text]
    if not any(map(str.isalnum, typed)):
        return not _is_literal(typed, setting)
    alphanumeric = [text for text in around if narrow(text).isascii() and text.isalnum()]
    return bool(alphanumeric) and not alphanumeric[0].isascii()


def _is_katakana(text: str) -> bool:
    return bool(text) and text[0] in KATAKANA


def kana_of(word: str) -> str:
    """Rōmaji or kana as hiragana; nothing if it is neither."""
    spelled = re.sub("nn(?=[aiueoy])", "n'n", word)  # as in konnichi
    kana = OLD_KANA.get(word) or "".join(jaconv.alphabet2kana(part) for part in spelled.split("'"))
    kana = jaconv.kata2hira(kana)
    # jaconv turns any stray consonant into っ, which is right only where it is doubled or asked for.
    stray = word.isascii() and kana.count("っ") > len(re.findall(r"([a-z])\1|tch|[xl]ts?u", word))
    return kana if re.fullmatch("[ぁ-んー]+", kana) and not stray else ""


@cache
def _kanji() -> dict[str, set[str]]:
    """The kanji under each reading, in hiragana, and under each word of a meaning."""
    index: dict[str, set[str]] = {}
    for entry in filter(None, map(lookup, jis_kanji() + JOYO_OUTSIDE_JIS)):
        readings = [jaconv.kata2hira(reading).strip("-") for reading in entry.on + entry.kun]
        keys = [form for each in readings for form in (each.partition(".")[0], each.replace(".", ""))]
        for key in keys + re.findall("[a-z]{3,}", " ".join(entry.meanings).lower()):
            index.setdefault(key, set()).add(entry.char)
    return index
