"""A cache of the machine's readings. It holds none of the user's work, so any failure is only a miss.

A file's name is a hash of the reader that made it, so its format is no promise: no other release opens it.
"""

import gzip
import hashlib
import json
import os
import secrets
from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from kanjidesk.core import resources
from kanjidesk.core.version import __version__
from kanjidesk.page.model import Page
from kanjidesk.store.database import data_folder
from kanjidesk.store.records import DAMAGE, page_body, page_from

MOST_BYTES = 500_000_000  # about 500 full pages; those that were used longest ago make way
_CODE = Path(__file__).resolve().parents[1]
_LIBRARIES = (
    *("numpy", "onnxruntime", "opencv-python", "opencv-python-headless", "rapidocr", "scipy"),
    *("pikepdf", "Pillow", "pillow-heif", "pylopdf-fonts-jp", "pypdfium2"),
)
_OWN_FILES = "[0-9a-f]" * 64 + ".json.gz"  # KANJIDESK_HOME may already have a folder of this name


def cached_reading(key: str, source: str) -> Page | None:
    """The page that this very reader once made under this key."""
    path = _path(key)
    try:
        page = page_from(json.loads(gzip.decompress(path.read_bytes())), source)
    except (OSError, EOFError, *DAMAGE):
        return None
    with suppress(OSError):
        os.utime(path)
    return page


def keep_reading(key: str, page: Page) -> None:
    path, draft = _path(key), _path(secrets.token_hex())  # a draft that a kill leaves is trimmed in its turn
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(gzip.compress(json.dumps(page_body(page)).encode(), 1))
        draft.replace(path)
        _trim(path.parent)
    except OSError:
        with suppress(OSError):
            draft.unlink()


@cache
def reader_stamp() -> str:
    """Differs whenever the code, the resources or the libraries that read a page may."""
    code = (path for path in _CODE.rglob("*.py") if path.relative_to(_CODE).parts[0] not in ("gui", "cli"))
    files = sorted({*code, *(path for path in resources.FOLDER.glob("*") if path.is_file())})
    stamps = [__version__]  # for installers that give every file the same time
    stamps += [f"{path.name} {path.stat().st_size} {path.stat().st_mtime_ns}" for path in files]
    for name in _LIBRARIES:
        with suppress(PackageNotFoundError):
            stamps.append(f"{name} {version(name)}")
    return hashlib.sha256(json.dumps(stamps).encode()).hexdigest()


def _path(key: str) -> Path:
    name = hashlib.sha256(f"{reader_stamp()} {key}".encode()).hexdigest()
    return data_folder() / "readings" / f"{name}.json.gz"


def _trim(folder: Path) -> None:
    room, statuses = MOST_BYTES, {path: path.stat() for path in folder.glob(_OWN_FILES)}
    for path, status in sorted(statuses.items(), key=lambda pair: -pair[1].st_mtime_ns):
        room -= status.st_size
        if room < 0:
            path.unlink(missing_ok=True)
