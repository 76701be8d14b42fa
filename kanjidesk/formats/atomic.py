"""Writing a file whole or not at all."""

import errno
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


def refuse_unwritable(path: Path) -> None:
    """Raise before the work the ``OutputError`` that ``replacing`` would raise after it."""
    with _writing(path):
        if not _is_special(path):
            draft = _draft_for(Path(os.path.realpath(path)))
            draft.touch(exist_ok=False)
            draft.unlink()


@contextmanager
def replacing(path: StrPath, inputs: Iterable[StrPath] = ()) -> Iterator[BinaryIO]:
    """A file that takes the place of ``path`` when the block ends, and vanishes if the block raises."""
    refuse_inputs(path, identities(inputs))
    with _writing(path):
        if _is_special(Path(path)):
            with Path(path).open("wb") as file:
                yield file
            return
        target = Path(os.path.realpath(path))
        draft = _draft_for(target)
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


def _is_special(path: Path) -> bool:
    """A pipe or a device must stay what it is. A folder fails as it is opened, with the system's reason."""
    return path.exists() and not path.is_file()


def _draft_for(target: Path) -> Path:
    # Renaming asks only the folder's permission, and would go over a file that its owner has protected.
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    return target.with_name(f".kanjidesk-{secrets.token_hex(6)}.part")


@contextmanager
def _writing(path: StrPath) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"{path}: cannot be written: {cause(error)}") from error
