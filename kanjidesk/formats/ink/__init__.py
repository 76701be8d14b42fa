"""Ink files of this and other programs, told apart by their content."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

from kanjidesk.core.errors import InputError, UsageError
from kanjidesk.formats.atomic import StrPath, replacing
from kanjidesk.formats.faults import located
from kanjidesk.formats.ink import inkml, jsonl, tdic, tomoe, zinnia
from kanjidesk.formats.ink.decoding import decode
from kanjidesk.formats.limits import MAX_INK_BYTES
from kanjidesk.formats.signatures import HEAD_BYTES, page_format
from kanjidesk.pen.ink import Ink

INK_SUFFIXES = (".json", ".jsonl", ".inkml", ".xml", ".charcol", ".tdic", ".sexp")

_OPENING_CHARS = 8192
READERS: dict[str, Callable[[str], list[Ink]]] = {
    tdic.OPENING: tdic.parse,
    inkml.OPENING: inkml.parse,
    r"<": tomoe.parse,
    r"[\[{]": jsonl.parse,
    r"[(;]": zinnia.parse,
}
"""The first pattern that matches the start of a file chooses its reader."""

WRITERS: dict[str, Callable[[Iterable[Ink]], str]] = {"json": jsonl.dump, "inkml": inkml.dump}


def read_ink(path: StrPath) -> list[Ink]:
    """Every character in an ink file, in order, or an ``InputError`` that names the file and the cause."""
    with located(path):
        if Path(path).is_dir():
            raise InputError("this is a folder, not an ink file")
        with Path(path).open("rb") as file:
            return parse_ink(file.read(MAX_INK_BYTES + 1))


def parse_ink(data: bytes) -> list[Ink]:
    if len(data) > MAX_INK_BYTES:
        raise InputError(f"the file is past the limit of {MAX_INK_BYTES // 2**20} MB for ink")
    if kind := page_format(data[:HEAD_BYTES]):
        raise InputError(f"this is a page ({kind}), not ink; use kanjidesk read")
    text = decode(data)
    if not text.strip():
        raise InputError("the file is empty")
    parse = _reader(text)
    if parse is None:
        raise InputError("unsupported format: not JSON, InkML, Tomoe, Tegaki or Zinnia ink")
    inks = parse(text)
    if not inks:
        raise InputError("the file holds no ink")
    return inks


def is_ink_file(path: StrPath) -> bool:
    """Whether a file begins as ink does. Only ``read_ink`` can tell that all of it is sound."""
    try:
        with Path(path).open("rb") as file:
            head = file.read(_OPENING_CHARS)
    except OSError:
        return False
    opening = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff").decode("latin-1")
    opening = re.sub(r"\r\n?", "\n", opening)
    return page_format(head[:HEAD_BYTES]) is None and _reader(opening) is not None


def write_ink(inks: Iterable[Ink], path: StrPath, format: str | None = None) -> None:
    """Write JSON Lines or InkML atomically. Without a ``format``, .inkml and .xml mean InkML."""
    format = format or ("inkml" if Path(path).suffix.lower() in (".inkml", ".xml") else "json")
    if format not in WRITERS:
        raise UsageError(f"{format!r} is not an ink format; choose from {', '.join(WRITERS)}")
    with replacing(path) as file:
        file.write(WRITERS[format](inks).encode())


def _reader(text: str) -> Callable[[str], list[Ink]] | None:
    opening = text.lstrip()[:_OPENING_CHARS]
    return next((parse for pattern, parse in READERS.items() if re.match(pattern, opening)), None)
