"""Pages as JSON, one line for each page. Everything is kept but the glyphs' ink."""

import json
from collections.abc import Iterable
from typing import Any, BinaryIO

from kanjidesk.core.candidate import Candidate
from kanjidesk.formats.unicode import encodable
from kanjidesk.page.model import Char, Line, Page

DECIMALS = 4


def write(pages: Iterable[Page], file: BinaryIO, ruby: bool) -> None:
    """Ruby has a field of its own, so it is always there and never in a line's text."""
    for page in pages:
        file.write(encodable(json.dumps(page_record(page), ensure_ascii=False) + "\n").encode())
        file.flush()


def page_record(page: Page) -> dict[str, Any]:
    return {
        "source": page.source,
        "page": page.page,
        "width": int(page.width),
        "height": int(page.height),
        "angle": round(float(page.angle), DECIMALS),
        "blocks": [
            {
                "kind": block.kind,
                "direction": block.direction,
                "box": _integers(block.box),
                "lines": [_line_record(line) for line in block.lines],
            }
            for block in page.blocks
        ],
    }


def _integers(values: Iterable[int]) -> list[int]:
    return [int(value) for value in values]


def _reading(reading: Char | Candidate) -> dict[str, Any]:
    return {"text": reading.text, "confidence": round(float(reading.confidence), DECIMALS)}


def _line_record(line: Line) -> dict[str, Any]:
    return {
        "text": line.text,
        "box": _integers(line.box),
        **({"cell": _integers(line.cell)} if line.cell else {}),
        "ruby": [{"start": int(ruby.start), "end": int(ruby.end), "text": ruby.text} for ruby in line.ruby],
        "chars": [
            {**_reading(char), "box": _integers(char.box), "candidates": list(map(_reading, char.candidates))}
            for char in line.chars
        ],
    }
