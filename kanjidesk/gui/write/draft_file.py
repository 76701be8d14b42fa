"""Keeping the draft on disk, so that it survives a restart or a crash.

The file is JSON: ``version``, ``text``, ``cursor``, the ink in a box as ``writing`` or in the writing area as
``line``, and under ``written`` the ink and candidates of each written character. Places in the text count
code points. Points are little-endian float32 in base 64, which keeps a long draft quick to open.
"""

import json
from base64 import b64decode, b64encode
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import QLockFile

from kanjidesk.api.handwriting import write_text
from kanjidesk.api.user_files import data_folder
from kanjidesk.core.candidate import Candidate
from kanjidesk.core.errors import InputError, StoreError
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.write.cells import Cell, Writing
from kanjidesk.gui.write.draft import Correction, State
from kanjidesk.gui.write.line import Line
from kanjidesk.pen.ink import Ink, one_character
from kanjidesk.pen.line.marks import Mark

VERSION = 1


class DraftFile:
    """``draft.json`` in the data folder. A second window that is open at once gets ``draft-2.json``."""

    def __init__(self) -> None:
        folder = data_folder()
        with suppress(OSError):  # saving reports it
            folder.mkdir(parents=True, exist_ok=True)
        for number in count(1):
            self.path = folder / ("draft.json" if number == 1 else f"draft-{number}.json")
            self._lock = QLockFile(str(self.path.with_suffix(".lock")))
            self._lock.setStaleLockTime(0)  # only the death of its process frees it
            if self._lock.tryLock(0) or self._lock.error() != QLockFile.LockError.LockFailedError:
                break
        self._unread = False

    def load(self) -> State:
        """The saved draft. A file that cannot be understood is set aside whole, and StoreError says where."""
        try:
            return _decode(json.loads(self.path.read_bytes()))
        except (FileNotFoundError, NotADirectoryError):
            return State()
        except (
            OSError,
            ValueError,
            LookupError,
            TypeError,
            OverflowError,
            RecursionError,
            InputError,
        ) as error:
            self._unread = True
            message = tr("{path}: this draft is damaged or from a newer kanjidesk; it is kept as {name}")
            raise StoreError(message.format(path=self.path, name=self._set_aside().name)) from error

    def save(self, state: State) -> None:
        """Replace the file in one step. Any thread may call this."""
        if self._unread:
            self._set_aside()
        write_text(json.dumps(_encode(state)), self.path)

    def close(self) -> None:
        self._lock.unlock()

    def _set_aside(self) -> Path:
        names = (self.path.with_suffix(f".unread-{number}.json") for number in count(1))
        try:
            kept = self.path.rename(next(name for name in names if not name.exists()))
        except OSError as error:
            raise StoreError(f"{self.path}: could not be read or moved: {error.strerror}") from error
        self._unread = False
        return kept


def _encode(state: State) -> dict[str, Any]:
    taught, offsets = dict(state.corrections), state.offsets
    return {
        "version": VERSION,
        "text": state.text,
        "cursor": offsets[state.end if state.resume is None else state.resume],
        "writing": state.writing and _encode_writing(state.writing),
        "line": state.line and {**_encode_writing(Writing(state.line.strokes)), "marks": state.line.marks},
        "written": [
            {"at": at, "sure": cell.sure, "taught": taught.get(cell.writing), **_encode_writing(cell.writing)}
            for at, cell in zip(offsets, state.cells, strict=False)
            if cell.writing
        ],
    }


def _encode_writing(writing: Writing) -> dict[str, Any]:
    return {
        "strokes": [
            [stroke.shape[1], b64encode(stroke.astype("<f4").tobytes()).decode()]
            for stroke in writing.strokes
        ],
        "candidates": [[each.text, round(each.confidence, 4)] for each in writing.candidates or ()],
    }


def _decode(data: Any) -> State:
    if data["version"] != VERSION or not isinstance(data["text"], str):
        raise ValueError("not a draft of this version")
    cells, corrections = dict(enumerate(map(Cell, data["text"]))), set()
    for item in data["written"]:
        at, writing, sure = item["at"], _decode_writing(item), bool(item["sure"])
        chosen = cells[at].chosen if sure or writing.candidates else ""
        if chosen and at + 1 in cells and one_character(chosen + cells[at + 1].chosen):
            chosen += cells.pop(at + 1).chosen
        cells[at] = Cell(chosen, writing, sure)
        if item["taught"]:
            corrections.add(Correction(writing, _char(item["taught"])))
    cursor = sum(at < int(data["cursor"]) for at in cells)
    in_box = _decode_writing(data["writing"]) if data["writing"] else None
    line = _decode_line(data["line"]) if data.get("line") and not in_box else None
    return State(
        tuple(cells.values()), cursor, cursor, writing=in_box, corrections=frozenset(corrections), line=line
    )


def _decode_line(item: Any) -> Line:
    strokes = _decode_writing(item).strokes
    marks = [
        Mark(max(int(begins), 0), group and int(group), char and _char(char))
        for begins, group, char in item["marks"]
    ]
    if not 0 < len(strokes) == len(marks):
        raise ValueError("not a mark for each stroke")
    return Line(strokes, tuple(marks))


def _decode_writing(item: Any) -> Writing:
    ink = Ink(np.frombuffer(b64decode(points), "<f4").reshape(-1, width) for width, points in item["strokes"])
    candidates = tuple(Candidate(_char(text), float(confidence)) for text, confidence in item["candidates"])
    return Writing(ink.strokes, candidates or None)


def _char(text: object) -> str:
    if not isinstance(text, str) or not (len(text) == 1 or one_character(text)):
        raise ValueError("not one character")
    return text
