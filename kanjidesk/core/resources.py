"""Finding and checking the built data.

Every resource is a NumPy archive with a ``version`` entry. The archive's own checksums catch damage.
"""

import zipfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kanjidesk.core.errors import ResourceError

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel holds the folder inside the package; a checkout holds it beside the package.
FOLDER = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"


def load_arrays(name: str, version: int) -> dict[str, NDArray[Any]]:
    """Return the arrays of ``resources/<name>.npz``, which must be of this version."""
    path = FOLDER / f"{name}.npz"
    try:
        with path.open("rb") as file, np.lib.npyio.NpzFile(file) as archive:
            arrays = {key: archive[key] for key in archive.files}
    except FileNotFoundError:
        raise ResourceError(f"{path}: this resource is missing; install kanjidesk again") from None
    except (OSError, ValueError, EOFError, NotImplementedError, zipfile.BadZipFile, zlib.error) as error:
        raise ResourceError(f"{path}: this resource is damaged; install kanjidesk again") from error
    if not np.array_equal(arrays.pop("version", -1), version):
        raise ResourceError(f"{path}: this resource belongs to another release; install kanjidesk again")
    return arrays
