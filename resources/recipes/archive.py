"""Writing a resource in the form that ``kanjidesk.core.resources`` reads."""

from typing import Any

import numpy as np

from kanjidesk.core.resources import FOLDER


def save_arrays(name: str, version: int, *, compress: bool = True, **arrays: Any) -> None:
    """Replace ``resources/<name>.npz`` in one step. Uncompressed archives load several times faster."""
    path = FOLDER / f"{name}.npz"
    partial = path.with_suffix(".partial")
    with partial.open("wb") as file:
        (np.savez_compressed if compress else np.savez)(file, version=version, **arrays)
    partial.replace(path)
    print(f"{path.name}: {path.stat().st_size / 1e6:.1f} MB")
