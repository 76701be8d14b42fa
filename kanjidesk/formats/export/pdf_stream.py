"""Writing a PDF page by page. Libraries hold the whole document until it is saved, and scans are large."""

import re
import zlib
from typing import BinaryIO

import pikepdf

from kanjidesk.core.version import __version__

Identity = tuple[int, int]
"""An object's number and generation in the PDF that it comes from."""

_CATALOG, _PAGES, _INFO = 1, 2, 3
# The library puts spaces between tokens and escapes every bracket in a string.
_STRING_OR_REFERENCE = re.compile(rb"\((?:\\.|[^\\)])*+\)|(?<= )(\d+) (\d+) R\b", re.DOTALL)
_OF_THE_WHOLE = (pikepdf.Name.Page, pikepdf.Name.Pages, pikepdf.Name.Catalog)


class PdfStream:
    """Keeps only the offsets of what it has written. The file need not be able to seek."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self._length = file, 0
        self._offsets = dict.fromkeys((_CATALOG, _PAGES, _INFO), 0)
        self._pages: list[int] = []
        self._write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def add(self, pdf: pikepdf.Pdf, page: pikepdf.Page, written: dict[Identity, int]) -> dict[Identity, int]:
        """Write a page and all it refers to, or nothing if that raises.

        ``written`` has the numbers of objects that an earlier page brought. Those of this page's streams are
        returned, so that a font is written once.
        """
        if "/Parent" in page.obj:
            del page.obj["/Parent"]
        first = len(self._offsets) + 1
        queue = [page.obj.objgen]
        numbers = {page.obj.objgen: first}
        bodies, streams = [], {}

        def renumbered(match: re.Match[bytes]) -> bytes:
            if match[1] is None:
                return match[0]
            identity = int(match[1]), int(match[2])
            if identity not in numbers and identity not in written:
                target = pdf.get_object(identity)
                if isinstance(target, pikepdf.Dictionary) and target.get("/Type") in _OF_THE_WHOLE:
                    return b"null"  # a link to another page would bring the whole source with it
                numbers[identity] = first + len(queue)
                queue.append(identity)
            return b"%d 0 R" % (numbers.get(identity) or written[identity])

        for identity in queue:
            item = pdf.get_object(identity)
            head, tail = _unparsed(item)
            head = _STRING_OR_REFERENCE.sub(renumbered, head)
            if identity == page.obj.objgen:
                head = head.removesuffix(b">>") + b"/Parent %d 0 R >>" % _PAGES
            elif tail:
                streams[identity] = numbers[identity]
            bodies.append(head + tail)
        for number, body in enumerate(bodies, first):
            self._object(number, body)
        self._pages.append(first)
        return streams

    def finish(self) -> None:
        kids = b" ".join(b"%d 0 R" % number for number in self._pages)
        self._object(_PAGES, b"<< /Type /Pages /Count %d /Kids [%b] >>" % (len(self._pages), kids))
        self._object(_CATALOG, b"<< /Type /Catalog /Pages %d 0 R /Lang (ja) >>" % _PAGES)
        self._object(_INFO, b"<< /Producer (kanjidesk %b) >>" % __version__.encode())
        start, size = self._length, len(self._offsets) + 1
        self._write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._write(b"".join(b"%010d 00000 n \n" % offset for offset in self._offsets.values()))
        self._write(b"trailer\n<< /Size %d /Root %d 0 R /Info %d 0 R >>\n" % (size, _CATALOG, _INFO))
        self._write(b"startxref\n%d\n%%%%EOF\n" % start)

    def _object(self, number: int, body: bytes) -> None:
        self._offsets[number] = self._length
        self._write(b"%d 0 obj\n%b\nendobj\n" % (number, body))

    def _write(self, data: bytes) -> None:
        self._file.write(data)
        self._length += len(data)


def _unparsed(item: object) -> tuple[bytes, bytes]:
    """An object's syntax, and its stream if it has one."""
    if isinstance(item, pikepdf.Stream):
        data, entries = item.read_raw_bytes(), dict(item.stream_dict.items())
        if "/Filter" not in entries:
            entries.pop("/DecodeParms", None)
            data, entries["/Filter"] = zlib.compress(data), pikepdf.Name.FlateDecode
        return pikepdf.Dictionary(
            {**entries, "/Length": len(data)}
        ).unparse(), b"\nstream\n%b\nendstream" % data
    if isinstance(item, pikepdf.Object):
        return item.unparse(resolved=True), b""
    return pikepdf.Array([item]).unparse()[1:-1], b""  # the library hands numbers over as Python's own
