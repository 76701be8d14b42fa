"""Writing a file whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from kanjidesk.core.errors import OutputError
from kanjidesk.formats.faults import cause

StrPath = str | os.PathLike[str]
Identity = tuple[int, int] | str


def identities(paths: Iterable[StrPath]) -> set[Identity]:
    """The device and inode of each file that exists, which are the same under all of its names."""
    found: set[Identity] = set()
    for path in paths:
        with suppress(OSError, ValueError):
            status = Path(path).stat()
            # Some network and cloud drives on Windows give every file the inode 0.
            found.add(
                (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(os.path.realpath(path))
            )
    return found


def refuse_inputs(path: StrPath, inputs: set[Identity]) -> None:
    """Raise ``OutputError`` if ``path`` is a file among these ``identities``."""
    if identities([path]) & inputs:
        raise OutputError(f"{path}: this is an input, and is not written over; choose another name")


def make_folder_for(path: Path) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise OutputError(f"{path}: its folder cannot be made: {cause(error)}") from error


@contextmanager
def replacing(path: StrPath, inputs: Iterable[StrPath] = ()) -> Iterator[BinaryIO]:
    """A file that takes the place of ``path`` when the block ends, and vanishes if the block raises."""
    refuse_inputs(path, identities(inputs))
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A pipe or a device must stay what it is. A folder fails here with the system's reason.
            with Path(path).open("wb") as file:
                yield file
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".kanjidesk-{secrets.token_hex(6)}.part")
        try:
            with draft.open("xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            with suppress(OSError):
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"{path}: cannot be written: {cause(error)}") from error
