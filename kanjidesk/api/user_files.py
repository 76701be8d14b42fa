"""What the window needs of the data folder besides the stores. It is light, for a quick start."""

import hashlib
from pathlib import Path

from kanjidesk.formats.atomic import make_folder_for, replacing
from kanjidesk.store.crash_log import logging_crashes
from kanjidesk.store.database import data_folder

__all__ = ["data_folder", "keep_pasted", "logging_crashes"]


def keep_pasted(png: bytes) -> Path:
    """Make a file of a pasted image, so that it can be corrected and opened again like any other."""
    path = data_folder() / "pasted" / f"pasted-{hashlib.sha256(png).hexdigest()[:12]}.png"
    make_folder_for(path)
    if not path.exists():
        with replacing(path) as file:
            file.write(png)
    return path
