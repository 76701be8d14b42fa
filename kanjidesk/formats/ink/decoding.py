"""Bytes to text, however the file was saved."""

import codecs
import re
from contextlib import suppress

from kanjidesk.core.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARATION = re.compile(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([\w.-]{1,40})")
_HALF_WIDTH_KANA = re.compile("[\uff61-\uff9f]")


def decode(data: bytes) -> str:
    """The text with plain newlines, and with no byte-order marks, of which joined files have several."""
    text = _decode(data).replace("\ufeff", "").rstrip("\0\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes) -> str:
    if encoding := _marked_encoding(data):
        if (text := _attempt(data, encoding)) is None:
            raise InputError(f"the file is truncated or damaged: it is not valid {encoding.upper()}")
        return text
    # Editors change a file's encoding and leave its declaration, so valid UTF-8 outranks what is declared.
    declared = _DECLARATION.match(data)
    named = declared[1].decode().lower() if declared else "utf-8"
    for encoding in ("iso2022_jp",) * (b"\x1b$" in data) + ("utf-8", named):
        if "shift" not in encoding and (text := _attempt(data, encoding)) is not None:
            return text
    # Windows' Shift_JIS has characters that the standard lacks. EUC-JP passes for it as half-width kana.
    shift_jis, euc = _attempt(data, "cp932"), _attempt(data, "euc_jp")
    if shift_jis is not None and (euc is None or not _HALF_WIDTH_KANA.search(shift_jis)):
        return shift_jis
    if euc is None:
        raise InputError("unsupported format: not text in UTF-8, UTF-16, Shift_JIS or EUC-JP")
    return euc


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Every format is mostly ASCII, which in UTF-16 leaves every other byte zero.
    even, odd = data[:200:2].count(0), data[1:200:2].count(0)
    if abs(even - odd) > len(data[:200]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _attempt(data: bytes, encoding: str) -> str | None:
    with suppress(ValueError, LookupError):
        return data.decode(encoding)
    return None
