"""Checking what a caller hands to the library, which no type checker may have seen."""

import os
from pathlib import Path

from kanjidesk.core.errors import UsageError


def as_path(value: object, name: str) -> Path:
    if not isinstance(value, str | os.PathLike):
        raise UsageError(f"{name} must be a file's path, not {type(value).__name__}")
    if value == "":
        # Path("") is the current folder, which nobody means.
        raise UsageError(f"{name} is empty")
    return Path(os.fsdecode(value))
