"""The network's classes. Each is a shape; several shapes may be read as one character."""

import unicodedata

from kanjidesk.core import charsets
from kanjidesk.core.charsets import HALF_WIDTH
from kanjidesk.language.dictionary import lookup
from kanjidesk.language.old_print import VARIANTS
from kanjidesk.page.recognise.network import SPECIAL_CLASSES

ASCII = "".join(map(chr, range(0x21, 0x7F))) + "¥"
ACCENTED = "éèêàâäöüçñōū"
NUMBERS = "①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳⑴⑵⑶⑷⑸⑹⑺⑻⑼⑽ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩ"
SIGNS = "⑾⑿⒀⒁⒂❶❷❸❹❺❻❼❽❾❿ⅪⅫⅰⅱⅲⅳⅴⅵ㈱㈲㈹㊞№℡㎜㎝㎞㎎㎏㎡㎥ℓ€©®™〝〟☑✓☎♡♥▶◀⇨〳〴〵ゟヿ"
OTHER_KANJI = "彅曻槗卽旣絕說稅銳閱脫悅戶强姬娛吳尙"
"""Forms of names and of older print that no standard below has."""
VOICED = "\u3099"

# Unicode names each hentaigana by its sound, as in HENTAIGANA LETTER KA-3; that of 江 is called YE.
_SOUNDS = {
    chr(code): unicodedata.lookup("HIRAGANA LETTER " + unicodedata.name(chr(code)).split()[-1].split("-")[0])
    for code in range(0x1B002, 0x1B11F)
} | {"\U0001b001": "え"}
_CAST = """01 02 04 06 11 15 19 1a 26 2a 2c 32 33 36 38 3f 45 48 4e 4f 51 52 53 5a 5b 5f 60 66 69 6d 72 73 7b
    81 82 84 85 87 8b 8c 8d 92 93 97 99 9c 9e a3 a6 af b1 b2 b6 bb c0 c4 c5 c9 cd d4 d9 da dd e4 e5 e9 eb ef
    f0 f2 f6 f8 fa fb ff 100 103 10a 10c 11a 11c"""
CAST_HENTAIGANA = [chr(0x1B000 + int(offset, 16)) for offset in _CAST.split()]
"""Those that type founders commonly cast."""
HENTAIGANA = _SOUNDS | {
    shape + VOICED: voiced
    for shape in CAST_HENTAIGANA
    if len(voiced := unicodedata.normalize("NFC", _SOUNDS[shape] + VOICED)) == 1
}
"""Each shape, and the kana of today that it is read as."""

OLDER_SHAPES = {
    unicodedata.normalize("NFC", char): char
    for char in charsets.jis_added_kanji()
    if not unicodedata.is_normalized("NFC", char)
}
"""For kanji such as 神 and 者, the compatibility character that shows their pre-war shape."""


def narrow(char: str) -> str:
    return {"−": "-", "‐": "-", "￥": "¥", "•": "・"}.get(char) or charsets.narrow(char)


def characters() -> str:
    """Every character that is its own class. Full-width ASCII shares the classes of ASCII."""
    unified = (chr(code) for code in range(0x4E00, 0xA000))
    jinmeiyo = "".join(char for char in unified if (entry := lookup(char)) and entry.grade)
    kanji = charsets.jis_kanji() + charsets.jis_added_kanji() + jinmeiyo + "".join(VARIANTS) + OTHER_KANJI
    symbols = "".join(map(narrow, charsets.jis_rows(1, 8).strip())) + ACCENTED + NUMBERS + SIGNS + HALF_WIDTH
    return "".join(dict.fromkeys(ASCII + symbols + unicodedata.normalize("NFC", kanji)))


CHARACTERS = characters()
INDEX = {shape: SPECIAL_CLASSES + index for index, shape in enumerate([*CHARACTERS, *HENTAIGANA])}
SIDEWAYS = {char: SPECIAL_CLASSES + len(INDEX) + index for index, char in enumerate(ASCII + ACCENTED)}
TEXTS = [*CHARACTERS, *HENTAIGANA.values(), *SIDEWAYS]
COUNT = SPECIAL_CLASSES + len(TEXTS)
