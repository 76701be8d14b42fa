"""A record of native crashes, which end the process before it can say anything."""

import faulthandler
import platform
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import datetime
from pathlib import Path

from kanjidesk.core.version import __version__
from kanjidesk.store.database import data_folder

KEPT_BYTES = 256 * 1024  # of the newest traces, which take a few thousand each
_SEEN = b"--- noted "


@contextmanager
def logging_crashes() -> Iterator[Path | None]:
    """In this block a crash leaves its trace in ``crash.log``. Gives that file if it holds a new one."""
    path, was_enabled = data_folder() / "crash.log", faulthandler.is_enabled()
    with ExitStack() as stack:
        crashed = False
        with suppress(OSError):  # the window works without a data folder
            path.parent.mkdir(parents=True, exist_ok=True)
            faulthandler.enable(stack.enter_context(path.open("ab")))
            stack.callback(_restore, was_enabled)
            crashed = _mark_as_seen(path)
        yield path if crashed else None
        if sys.platform == "win32":  # which also logs exceptions that the process survives
            with suppress(OSError):
                _mark_as_seen(path)


def _mark_as_seen(path: Path) -> bool:
    """Close the last trace with a line of its own; whether there was one to close."""
    lines = _trimmed(path).splitlines()
    if not lines or lines[-1].startswith(_SEEN):
        return False
    note = f"{datetime.now():%Y-%m-%d %H:%M} by kanjidesk {__version__} on {platform.platform()}\n"
    with path.open("ab") as file:
        file.write(b"\n" + _SEEN + note.encode())
    return True


def _trimmed(path: Path) -> bytes:
    """Drop the oldest lines and give the rest. In place, since other windows hold the file open."""
    with path.open("r+b") as file:
        if not file.seek(max(path.stat().st_size - KEPT_BYTES, 0)):
            return file.read()
        kept = file.read().split(b"\n", 1)[-1]
        file.seek(0)
        file.write(kept)
        file.truncate()
        return kept


def _restore(was_enabled: bool) -> None:
    faulthandler.disable()
    if was_enabled and sys.__stderr__:
        faulthandler.enable(sys.__stderr__)
