"""What every image file and PDF looks like once it is open."""

from abc import ABC, abstractmethod
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Self

import numpy as np
from PIL import Image

from kanjidesk.core.arrays import Gray, Picture
from kanjidesk.core.errors import InputError
from kanjidesk.formats.faults import located

if TYPE_CHECKING:
    from kanjidesk.formats.pdf.own_text import OwnText

POINTS_PER_INCH = 72


@dataclass(frozen=True, slots=True)
class Scan:
    """A page as a viewer shows it, with square pixels. ``size`` is its width and height in points."""

    picture: Picture
    size: tuple[float, float]

    @property
    def image(self) -> Gray:
        """The picture without its colour."""
        if self.picture.ndim == 2:
            return self.picture
        return np.asarray(Image.fromarray(self.picture).convert("L"))


class Document(ABC):
    """The pages of one file, each decoded only when asked for. Any thread may use it."""

    def __init__(self, path: Path, kind: str) -> None:
        self.path, self.kind = path, kind

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def _load(self, index: int) -> Scan: ...

    @abstractmethod
    def close(self) -> None: ...

    def load(self, index: int) -> Scan:
        """Decode a page, counted from 0, or raise ``InputError``."""
        with self.on_page(index):
            if not 0 <= index < len(self):
                raise InputError(f"there is no page {index + 1}")
            return self._load(index)

    def own_text(self, index: int, scan: Scan) -> "OwnText | None":
        """The characters that the file itself has on a loaded page, if it has any."""
        return None

    def on_page(self, index: int) -> AbstractContextManager[None]:
        """Errors raised in this block name the file and, if it has several, the page."""
        return located(f"{self.path}: page {index + 1}" if len(self) > 1 else self.path)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()
