"""Zinnia's S-expressions: ``(character (value 字) (width w) (height h) (strokes ((x y) ...) ...))``."""

import re

from kanjidesk.core.errors import InputError
from kanjidesk.formats.faults import located
from kanjidesk.formats.ink.numbers import frame, number
from kanjidesk.formats.ink.size_checks import check_marks
from kanjidesk.formats.limits import check_nesting
from kanjidesk.pen.ink import Ink

Expression = str | list["Expression"]

# The label is taken whole, since it may itself be a bracket or a semicolon.
_TOKEN = re.compile(r"\(\s*value\s+(?P<label>[^\s)][^\s()]*|\)(?=\s*\)))\s*\)|;.*|[()]|[^\s();]+")


def parse(text: str) -> list[Ink]:
    check_marks(text, sample="character", point="(", stroke=r"\)\s*\)")
    inks = []
    for place, expression in enumerate(_expressions(text), 1):
        with located(f"character {place}"):
            inks.append(_ink(expression))
    return inks


def _expressions(text: str) -> list[Expression]:
    """Tegaki leaves out a character's last bracket, and Zinnia accepts that. So it is supplied here."""
    stack: list[list[Expression]] = [[]]
    for match in _TOKEN.finditer(text):
        token = match[0]
        if match["label"]:
            stack[-1].append(["value", match["label"]])
        elif token == "(":
            check_nesting(len(stack))
            stack.append([])
        elif token == ")":
            if len(stack) == 1:
                line = text.count("\n", 0, match.start()) + 1
                raise InputError(f"line {line}: a bracket is closed that was never opened")
            closed = stack.pop()
            stack[-1].append(closed)
        elif not token.startswith(";"):
            if token == "character" and len(stack) == 3:
                stack[0].append(stack.pop(1))
            stack[-1].append(token)
    if len(stack) == 2:
        stack[0].append(stack.pop())
    if len(stack) > 1:
        raise InputError("the file is truncated: a bracket is never closed")
    return stack[0]


def _ink(expression: Expression) -> Ink:
    if expression[:1] != ["character"]:
        raise InputError("unsupported format: Zinnia ink begins with (character")
    fields = {item[0]: item[1:] for item in map(_items, expression[1:]) if item and isinstance(item[0], str)}
    if "strokes" not in fields:
        raise InputError("(strokes ...) is missing")
    words = {name: rest[0] for name, rest in fields.items() if rest and isinstance(rest[0], str)}
    strokes = [[_point(point) for point in _items(stroke)] for stroke in fields["strokes"]]
    return Ink(strokes, words.get("value"), frame(words.get("width"), words.get("height")))


def _items(expression: Expression) -> list[Expression]:
    if isinstance(expression, str):
        raise InputError(f"{expression[:20]!r} stands where a list in brackets should")
    return expression


def _point(expression: Expression) -> tuple[float, float]:
    match expression:
        case [str(x), str(y), *_]:
            return number(x, "x"), number(y, "y")
    raise InputError("a point must be (x y)")
