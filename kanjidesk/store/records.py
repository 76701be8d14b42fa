"""Pages and corrections as JSON values, and back. A value that makes no sense raises one of ``DAMAGE``.

Every body that a release wrote must stay readable. A new key gets a default here; a new kind or value also
needs a new version of the store, or an earlier release would take it for damage.
"""

import base64
import math
import zlib
from collections.abc import Iterable
from typing import Any, get_args

import numpy as np

from kanjidesk.core.candidate import Candidate
from kanjidesk.page.model import GLYPH_SIZE, Block, Box, Char, Direction, Line, Page, Role, Ruby
from kanjidesk.store.corrections import (
    Break,
    Checked,
    Correction,
    Frame,
    Gloss,
    Grid,
    Join,
    Kind,
    Order,
    Outline,
    Region,
    Reread,
    Rewrite,
    Tick,
    Turn,
)

DAMAGE = (ValueError, TypeError, LookupError, OverflowError, zlib.error)
Body = dict[str, Any]


def page_body(page: Page) -> Body:
    return {
        "page": int(page.page),
        "size": _ints((page.width, page.height)),
        "angle": float(page.angle),
        "unread": bool(page.unread),
        "blocks": [_block_body(block) for block in page.blocks],
    }


def page_from(body: Any, source: str) -> Page:
    (width, height), blocks = _size(body), tuple(map(_block, body["blocks"]))
    return Page(source, int(body["page"]), width, height, blocks, float(body["angle"]), bool(body["unread"]))


def correction_body(correction: Correction) -> Body:
    if isinstance(correction, Turn):
        return {"kind": "turn", "degrees": correction.degrees}
    if isinstance(correction, Tick):
        return {"kind": "tick", "done": correction.done}
    body: Body
    match correction:
        case Gloss(_, area, text):
            body = {"area": _ints(area), "text": text}
        case Reread(_, area, blocks, fill):
            body = {"area": _ints(area), "blocks": [_block_body(block) for block in blocks], "fill": fill}
        case Rewrite(_, direction, removed, added, between):
            body = {
                "direction": direction,
                "removed": [_ints(box) for box in removed],
                "added": [_char_body(char) for char in added],
                "between": [box and _ints(box) for box in between],
            }
        case Frame(_, outline, kind, direction, role, grid, spared, figures):
            body = {"outline": outline, "block": kind, "direction": direction, "role": role, "spared": spared}
            body |= {"figures": [_ints(box) for box in figures], **grid._asdict()}
        case Order(_, outlines):
            body = {"outlines": outlines}
        case Break(_, box):
            body = {"box": _ints(box)}
        case Join(_, first, second):
            body = {"first": _ints(first), "second": _ints(second)}
    return {"kind": type(correction).__name__.lower(), "size": _ints(correction.size), **body}


def correction_from(body: Any) -> Correction:
    match body["kind"]:
        case "turn":
            return Turn(_one_of(body["degrees"], (0, 90, 180, 270)))
        case "tick":
            return Tick(bool(body["done"]))
        case "gloss":
            return Gloss(_size(body), _box(body["area"]), str(body["text"]))
        case "region":
            return Region(_size(body), _box(body["area"]), tuple(map(_block, body["blocks"])))
        case "reread":
            blocks = tuple(map(_block, body["blocks"]))
            return Reread(_size(body), _box(body["area"]), blocks, bool(body["fill"]))
        case "rewrite":
            removed, added = tuple(map(_box, body["removed"])), tuple(map(_char, body["added"]))
            before, after = (None if box is None else _box(box) for box in body["between"])
            return Rewrite(_size(body), _direction(body), removed, added, (before, after))
        case "frame":
            grid = Grid(_floats(body["rows"]), _floats(body["columns"]), _outlines(body["merged"]))
            kind, role = _one_of(body["block"], get_args(Kind)), _one_of(body["role"], get_args(Role))
            outline = Outline(*_floats(body["outline"]))
            spared = _outlines(body["spared"]), tuple(map(_box, body["figures"]))
            return Frame(_size(body), outline, kind, _direction(body), role, grid, *spared)
        case "order":
            return Order(_size(body), _outlines(body["outlines"]))
        case "break":
            return Break(_size(body), _box(body["box"]))
        case "join":
            return Join(_size(body), _box(body["first"]), _box(body["second"]))
    raise ValueError(body["kind"])


def _block_body(block: Block) -> Body:
    lines = [
        {
            "box": _ints(line.box),
            "cell": line.cell and _ints(line.cell),
            "span": _ints(line.span),
            "ruby": [(int(ruby.start), int(ruby.end), ruby.text) for ruby in line.ruby],
            "chars": [_char_body(char) for char in line.chars],
        }
        for line in block.lines
    ]
    body = {"kind": block.kind, "direction": block.direction, "role": block.role}
    return {**body, "box": _ints(block.box), "lines": lines}


def _block(body: Any) -> Block:
    lines = tuple(
        Line(
            tuple(map(_char, line["chars"])),
            _box(line["box"]),
            tuple(Ruby(int(start), int(end), str(text)) for start, end, text in line["ruby"]),
            line["cell"] and _pair(line["cell"]),
            _pair(line.get("span", (1, 1))),  # release 1 stored neither span nor role
        )
        for line in body["lines"]
    )
    kind, role = _one_of(body["kind"], get_args(Kind)), _one_of(body.get("role", "body"), get_args(Role))
    return Block(kind, _direction(body), _box(body["box"]), lines, role)


def _char_body(char: Char) -> Body:
    glyph = None if char.glyph is None else base64.b64encode(zlib.compress(char.glyph.tobytes(), 1)).decode()
    return {
        "text": char.text,
        "box": _ints(char.box),
        "confidence": float(char.confidence),
        "candidates": [(candidate.text, float(candidate.confidence)) for candidate in char.candidates],
        "glyph": glyph,
        "evidence": _evidence(char.evidence),
        "axis": (round(char.axis.real, 4), round(char.axis.imag, 4)),
        "checked": isinstance(char, Checked),
    }


def _char(body: Any) -> Char:
    glyph = None
    if body["glyph"] is not None:
        pixels = zlib.decompress(base64.b64decode(body["glyph"]))
        glyph = np.frombuffer(pixels, np.uint8).reshape(GLYPH_SIZE, GLYPH_SIZE)
    candidates = tuple(Candidate(str(text), float(confidence)) for text, confidence in body["candidates"])
    kind = Checked if body["checked"] else Char
    # Release 1 stored neither.
    evidence, axis = _evidence(body.get("evidence", {})), complex(*_floats(body.get("axis", ())))
    text, confidence = str(body["text"]), float(body["confidence"])
    return kind(text, _box(body["box"]), confidence, candidates, glyph, evidence, axis)


def _evidence(sources: Any) -> dict[str, dict[str, float]]:
    pairs = dict(sources).items()
    return {source: {text: float(weight) for text, weight in dict(each).items()} for source, each in pairs}


def _ints(values: Iterable[Any]) -> list[int]:
    return [int(value) for value in values]


def _floats(values: Iterable[Any]) -> tuple[float, ...]:
    numbers = tuple(map(float, values))
    if not all(map(math.isfinite, numbers)):
        raise ValueError(numbers)
    return numbers


def _pair(values: Any) -> tuple[int, int]:
    first, second = _ints(values)
    return first, second


def _size(body: Any) -> tuple[int, int]:
    if min(size := _pair(body["size"])) < 1:
        raise ValueError(size)
    return size


def _box(values: Any) -> Box:
    return Box(*_ints(values))


def _outlines(values: Any) -> tuple[Outline, ...]:
    return tuple(Outline(*_floats(each)) for each in values)


def _direction(body: Any) -> Any:
    return _one_of(body["direction"], get_args(Direction))


def _one_of(value: Any, allowed: tuple[Any, ...]) -> Any:
    if value not in allowed:
        raise ValueError(value)
    return value
