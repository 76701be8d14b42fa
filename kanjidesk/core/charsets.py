"""Character sets that follow from JIS X 0208, JIS X 0213 and Unicode alone."""

from functools import cache

HIRAGANA = "".join(map(chr, range(ord("ぁ"), ord("ん") + 1)))
KATAKANA = "".join(map(chr, range(ord("ァ"), ord("ヶ") + 1)))
HALF_WIDTH = "".join(map(chr, range(ord("ｦ"), ord("ﾟ") + 1)))
DIGITS = "0123456789"
LATIN = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
SMALL_KANA = dict(
    zip(
        "あいうえおつやゆよわアイウエオツヤユヨワカケ",
        "ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ",
        strict=True,
    )
)
JOYO_OUTSIDE_JIS = "𠮟塡剝頰"
UNREADABLE = "〓"


@cache
def jis_rows(first: int, last: int) -> str:
    """The characters in these rows of JIS X 0208, in code order."""
    cells = (bytes((0xA0 + row, 0xA0 + cell)) for row in range(first, last + 1) for cell in range(1, 95))
    return "".join(cell.decode("euc_jp", "replace")[0] for cell in cells).replace("\ufffd", "")


def jis_kanji() -> str:
    """The 6,355 kanji of JIS X 0208; the first 2,965 are level 1."""
    return jis_rows(16, 84)


@cache
def jis_added_kanji() -> str:
    """The 3,695 kanji that JIS X 0213 adds; the first 1,259 are level 3."""
    rows = [(b"", row) for row in range(14, 95)]
    rows += [(b"\x8f", row) for row in (1, 3, 4, 5, 8, 12, 13, 14, 15, *range(78, 95))]
    cells = (plane + bytes((0xA0 + row, 0xA0 + cell)) for plane, row in rows for cell in range(1, 95))
    known = {*jis_kanji(), "\ufffd"}
    return "".join(char for cell in cells if (char := cell.decode("euc_jis_2004", "replace")[0]) not in known)


def is_kanji(char: str) -> bool:
    """Whether this one character is a Han ideograph."""
    return "\u3400" <= char <= "\u9fff" or "\uf900" <= char <= "\ufaff" or "\U00020000" <= char < "\U00040000"


def is_half_width(char: str) -> bool:
    """Whether this is one half-width katakana, or one of the marks that go with them."""
    return "ｦ" <= char <= "ﾟ"


def widen(text: str) -> str:
    """The full-width form of one ASCII character; any other text as it is."""
    return chr(ord(text) + 0xFEE0) if len(text) == 1 and "!" <= text <= "~" else text


def narrow(text: str) -> str:
    """The ASCII form of one full-width character; any other text as it is."""
    return chr(ord(text) - 0xFEE0) if len(text) == 1 and "！" <= text <= "～" else text
