"""Opening any page file, whatever its extension says."""

import os
from pathlib import Path

from kanjidesk.core.errors import InputError
from kanjidesk.formats.atomic import StrPath
from kanjidesk.formats.document import Document, Scan
from kanjidesk.formats.faults import located
from kanjidesk.formats.signatures import HEAD_BYTES, page_format

__all__ = ["Document", "Scan", "open_document"]


def open_document(path: StrPath) -> Document:
    """Open an image or a PDF, or raise an ``InputError`` that names the file and the cause."""
    path = Path(path)
    with located(path):
        if path.is_dir():
            os.scandir(path).close()  # which gives the reason if it is closed to us
        if path.exists() and not path.is_file():
            raise InputError("this is a folder or a pipe, not an image file or a PDF")
        with path.open("rb") as file:
            head = file.read(HEAD_BYTES)
        if not head:
            raise InputError("the file is empty")
        kind = page_format(head)
        if kind is None:
            raise InputError("unsupported format: not a PDF, PNG, JPEG, TIFF, BMP, WebP, JPEG 2000 or HEIC")
        # Each library is imported only for the files that need it.
        if kind == "PDF":
            from kanjidesk.formats.pdf.file import PdfFile

            return PdfFile(path)
        from kanjidesk.formats.raster import ImageFile

        return ImageFile(path, kind)
