"""The sizes of images' masks, which PDFium does not tell. A compact scan has its text in a fine mask."""

from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

import pikepdf

from kanjidesk.formats.pdf.drawing import Size
from kanjidesk.formats.pdf.objects import opened


class Masks:
    def __init__(self, path: Path) -> None:
        self._held = ExitStack()
        self._pdf = self._held.enter_context(opened(path))

    def sizes(self, index: int) -> dict[Size, Size]:
        """For the size of each masked image on a page, that of its mask. Damage is PDFium's to report."""
        found: dict[Size, Size] = {}
        with suppress(pikepdf.PdfError, IndexError, TypeError, ValueError, AttributeError):
            owners: list[Any] = [self._pdf.pages[index].obj] if self._pdf else []
            seen = set()
            for owner in owners:
                for _, item in owner.get("/Resources", {}).get("/XObject", {}).items():
                    if isinstance(item, pikepdf.Stream) and item.objgen not in seen:
                        seen.add(item.objgen)
                        owners.append(item)
                        mask = item.get("/SMask", item.get("/Mask"))
                        if isinstance(mask, pikepdf.Stream):
                            found[_size(item)] = max(_size(mask), found.get(_size(item), (0, 0)))
        return found

    def close(self) -> None:
        self._held.close()


def _size(image: pikepdf.Object) -> Size:
    return int(image.Width), int(image.Height)
