"""What the user changed in a reading, kept apart from the reading and keyed by the file's content.

A correction names a place on the page, never a position in the text, so it holds for any reader.
"""

import base64
import hashlib
import json
import secrets
import time
import zlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.errors import InputError
from kanjidesk.page.model import GLYPH_SIZE, Block, Box, Char, Direction, Line, Ruby
from kanjidesk.store.database import Database

SCHEMA = (
    "CREATE TABLE corrections (file TEXT NOT NULL, page INTEGER NOT NULL, id INTEGER NOT NULL,"
    " body TEXT NOT NULL, PRIMARY KEY (file, page, id))",
)


@dataclass(frozen=True, slots=True)
class Checked(Char):
    """A character that the user chose or confirmed."""


@dataclass(frozen=True, slots=True)
class Rewrite:
    """The characters in the ``removed`` boxes give way to ``added``. Either may be empty.

    ``size`` is the width and height of the page image that the boxes refer to. A typed insertion may have
    no room on the page, so ``between`` holds the boxes on either side of it, or None at an end of the line.
    """

    size: tuple[int, int]
    direction: Direction
    removed: tuple[Box, ...]
    added: tuple[Char, ...]
    between: tuple[Box | None, Box | None] = (None, None)


@dataclass(frozen=True, slots=True)
class Region:
    """``area`` was read by itself, and gave ``blocks``."""

    size: tuple[int, int]
    area: Box
    blocks: tuple[Block, ...]


@dataclass(frozen=True, slots=True)
class Gloss:
    """The characters in ``area`` have this ruby, or none if it is empty."""

    size: tuple[int, int]
    area: Box
    text: str


@dataclass(frozen=True, slots=True)
class Turn:
    """The page stands upright when turned anticlockwise by 0, 90, 180 or 270 degrees."""

    degrees: int


Correction = Rewrite | Region | Gloss | Turn


@dataclass(frozen=True, slots=True)
class Entry:
    """A correction to one page, counted from 1, of the file with this content key. Ids give their order."""

    file: str
    page: int
    id: int
    correction: Correction = field(compare=False)


def new_id(after: int) -> int:
    """An id from the clock, with random low bits so that two windows need not agree on anything."""
    return max(time.time_ns() // 1_000_000 << 20, after + 1) + secrets.randbits(16)


def content_key(path: Path) -> str:
    """The name under which this file's corrections are kept, wherever it is moved."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from error


class CorrectionStore:
    """One row for each correction, so that windows sharing a file add to each other's work."""

    def __init__(self) -> None:
        self._database = Database("corrections", SCHEMA)

    def entries(self, file: str) -> list[Entry]:
        """The corrections to the file with this content key, oldest first."""
        with self._database.reading() as db:
            query = "SELECT id, page, body FROM corrections WHERE file = ? ORDER BY id"
            rows = db.execute(query, (file,)).fetchall()
        try:
            return [Entry(file, int(page), int(n), _correction(json.loads(body))) for n, page, body in rows]
        except (ValueError, TypeError, LookupError, zlib.error) as error:
            raise self._database.damaged() from error

    def change(self, add: Iterable[Entry], remove: Iterable[Entry] = ()) -> None:
        """Add and remove entries, all or none."""
        rows = [(each.file, each.page, each.id, json.dumps(_body(each.correction))) for each in add]
        with self._database.writing() as db:
            gone = [(each.file, each.page, each.id) for each in remove]
            db.executemany("DELETE FROM corrections WHERE file = ? AND page = ? AND id = ?", gone)
            db.executemany("INSERT OR REPLACE INTO corrections VALUES (?, ?, ?, ?)", rows)


def _body(correction: Correction) -> dict[str, Any]:
    match correction:
        case Turn(degrees):
            return {"kind": "turn", "degrees": degrees}
        case Gloss(size, area, text):
            return {"kind": "gloss", "size": size, "area": _ints(area), "text": text}
        case Region(size, area, blocks):
            found = [_block_body(block) for block in blocks]
            return {"kind": "region", "size": size, "area": _ints(area), "blocks": found}
        case Rewrite(size, direction, removed, added, between):
            return {
                "kind": "rewrite",
                "size": size,
                "direction": direction,
                "removed": [_ints(box) for box in removed],
                "added": [_char_body(char) for char in added],
                "between": [box and _ints(box) for box in between],
            }


def _correction(body: Any) -> Correction:
    if body["kind"] == "turn":
        return Turn(_one_of(body["degrees"], 0, 90, 180, 270))
    width, height = _ints(body["size"])
    if min(width, height) < 1:
        raise ValueError(body["size"])
    if body["kind"] == "gloss":
        return Gloss((width, height), _box(body["area"]), str(body["text"]))
    if _one_of(body["kind"], "region", "rewrite") == "region":
        return Region((width, height), _box(body["area"]), tuple(map(_block, body["blocks"])))
    removed, added = tuple(map(_box, body["removed"])), tuple(map(_char, body["added"]))
    before, after = (None if box is None else _box(box) for box in body["between"])
    return Rewrite((width, height), _direction(body), removed, added, (before, after))


def _block_body(block: Block) -> dict[str, Any]:
    lines = [
        {
            "box": _ints(line.box),
            "cell": line.cell and _ints(line.cell),
            "ruby": [(int(ruby.start), int(ruby.end), ruby.text) for ruby in line.ruby],
            "chars": [_char_body(char) for char in line.chars],
        }
        for line in block.lines
    ]
    return {"kind": block.kind, "direction": block.direction, "box": _ints(block.box), "lines": lines}


def _block(body: Any) -> Block:
    lines = tuple(
        Line(
            tuple(map(_char, line["chars"])),
            _box(line["box"]),
            tuple(Ruby(int(start), int(end), str(text)) for start, end, text in line["ruby"]),
            line["cell"] and (int(line["cell"][0]), int(line["cell"][1])),
        )
        for line in body["lines"]
    )
    return Block(_one_of(body["kind"], "text", "table", "figure"), _direction(body), _box(body["box"]), lines)


def _char_body(char: Char) -> dict[str, Any]:
    glyph = None if char.glyph is None else base64.b64encode(zlib.compress(char.glyph.tobytes())).decode()
    return {
        "text": char.text,
        "box": _ints(char.box),
        "confidence": float(char.confidence),
        "candidates": [(candidate.text, float(candidate.confidence)) for candidate in char.candidates],
        "glyph": glyph,
        "checked": isinstance(char, Checked),
    }


def _char(body: Any) -> Char:
    glyph = None
    if body["glyph"] is not None:
        pixels = zlib.decompress(base64.b64decode(body["glyph"]))
        glyph = np.frombuffer(pixels, np.uint8).reshape(GLYPH_SIZE, GLYPH_SIZE)
    candidates = tuple(Candidate(str(text), float(confidence)) for text, confidence in body["candidates"])
    kind = Checked if body["checked"] else Char
    return kind(str(body["text"]), _box(body["box"]), float(body["confidence"]), candidates, glyph)


def _ints(values: Iterable[Any]) -> list[int]:
    return [int(value) for value in values]


def _box(values: Any) -> Box:
    return Box(*_ints(values))


def _direction(body: Any) -> Any:
    return _one_of(body["direction"], "horizontal", "vertical")


def _one_of(value: Any, *allowed: Any) -> Any:
    if value not in allowed:
        raise ValueError(value)
    return value
