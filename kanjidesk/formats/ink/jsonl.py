"""Ink as JSON: one object, an array of them, or one after another as in JSON Lines."""

import json
import re
from collections.abc import Iterable, Iterator

from kanjidesk.core.errors import InputError
from kanjidesk.formats.faults import located
from kanjidesk.formats.ink.size_checks import check_brackets, check_file, check_marks, check_sample
from kanjidesk.pen.ink import Ink

_STRING = re.compile(r'"(?:[^"\\\n]|\\.)*+"?')
_VALUE = re.compile(r"\S")


def parse(text: str) -> list[Ink]:
    check_file(text.count("{"))
    check_marks(text, sample='"strokes"', point="[", stroke=r"\]\s*\]")
    check_brackets(_STRING.sub("", text), b"[{", b"]}")
    inks = []
    for line, value in _values(text):
        listed = isinstance(value, list)
        for number, record in enumerate(value if isinstance(value, list) else [value], 1):
            with located(f"sample {number}" if listed else f"line {line}"):
                inks.append(_ink(record))
    return inks


def dump(inks: Iterable[Ink]) -> str:
    return "".join(json.dumps(_record(ink), ensure_ascii=False) + "\n" for ink in inks)


def _values(text: str) -> Iterator[tuple[int, object]]:
    """Each top-level value, with the line that it starts on."""
    decoder, line, counted, end = json.JSONDecoder(), 1, 0, 0
    while found := _VALUE.search(text, end):
        line, counted = line + text.count("\n", counted, found.start()), found.start()
        try:
            value, end = decoder.raw_decode(text, found.start())
        except json.JSONDecodeError as error:
            reason = f"damaged or truncated JSON ({error.msg.removesuffix(' at').lower()})"
            raise InputError(f"line {error.lineno}, column {error.colno}: {reason}") from None
        except ValueError:
            raise InputError(f"line {line}: a number has too many digits") from None
        yield line, value


def _ink(record: object) -> Ink:
    if not isinstance(record, dict) or not isinstance(record.get("strokes"), list):
        raise InputError('ink must be an object like {"strokes": [[[x, y], ...], ...]}')
    check_sample(len(record["strokes"]), 0)
    return Ink(record["strokes"], record.get("label"), record.get("box"))


def _record(ink: Ink) -> dict[str, object]:
    strokes = [[_numbers(point) for point in stroke.tolist()] for stroke in ink.strokes]
    record = {"label": ink.label, "box": ink.box and _numbers(ink.box), "strokes": strokes}
    return {key: value for key, value in record.items() if value is not None}


def _numbers(values: Iterable[float]) -> list[float]:
    return [int(value) if value.is_integer() and abs(value) < 2**53 else value for value in values]
