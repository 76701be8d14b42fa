"""Writing a PDF page by page. Libraries hold the whole document until it is saved, and scans are large."""

import re
import zlib
from array import array
from typing import BinaryIO

import pikepdf

CATALOG, PAGES, INFO = 1, 2, 3
"""The numbers of the objects that every file has."""

# The library puts spaces between tokens and escapes every bracket in a string.
_STRING_OR_REFERENCE = re.compile(rb"\((?:\\.|[^\\)])*+\)|(?<= )(\d+) (\d+) R\b", re.DOTALL)


class PdfStream:
    """Keeps only the offsets of what it has written. The file need not be able to seek."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self._length = file, 0
        self._offsets = array("Q", [0] * (INFO + 1))
        self._write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def reserve(self) -> int:
        """The number of an object that must be ``put`` before the end."""
        self._offsets.append(0)
        return len(self._offsets) - 1

    def finish(self, pages: list[int], identifier: bytes = b"") -> None:
        kids = b" ".join(b"%d 0 R" % number for number in pages)
        self.put(PAGES, b"<< /Type /Pages /Count %d /Kids [%b] >>" % (len(pages), kids))
        start, size = self._length, len(self._offsets)
        self._write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._write(b"".join(b"%010d 00000 n \n" % offset for offset in self._offsets[1:]))
        more = identifier and b"/ID %b " % identifier
        self._write(b"trailer\n<< /Size %d /Root %d 0 R /Info %d 0 R %b>>\n" % (size, CATALOG, INFO, more))
        self._write(b"startxref\n%d\n%%%%EOF\n" % start)

    def put(self, number: int, body: bytes) -> None:
        self._offsets[number] = self._length
        self._write(b"%d 0 obj\n%b\nendobj\n" % (number, body))

    def _write(self, data: bytes) -> None:
        self._file.write(data)
        self._length += len(data)


class Copier:
    """Writes objects of one open PDF to the stream under new numbers, each once, with all they refer to."""

    def __init__(self, output: PdfStream, pdf: pikepdf.Pdf) -> None:
        self.pdf, self._output = pdf, output
        self._numbers: dict[tuple[int, int], int] = {}

    def alias(self, number: int) -> pikepdf.Object:
        """An object to refer to in this PDF, which stands for one of the output."""
        stand_in = self.pdf.make_indirect(pikepdf.Dictionary())
        self.assign(stand_in, number)
        return stand_in

    def assign(self, item: pikepdf.Object, number: int) -> None:
        """References to ``item`` become references to this number, and no longer cause it to be written."""
        self._numbers[item.objgen] = number

    def copy(self, item: pikepdf.Object, number: int = 0) -> int:
        """Write an object as it is now, under a reserved number or a new one, and return the number."""
        item = item if item.is_indirect else self.pdf.make_indirect(item)
        if not number and item.objgen in self._numbers:
            return self._numbers[item.objgen]
        number = self._numbers[item.objgen] = number or self._output.reserve()
        waiting = [item.objgen]

        def renumbered(match: re.Match[bytes]) -> bytes:
            if match[1] is None:
                return match[0]
            identity = int(match[1]), int(match[2])
            if identity not in self._numbers:
                target = self.pdf.get_object(identity)
                if isinstance(target, pikepdf.Dictionary) and target.get("/Type") == pikepdf.Name.Page:
                    return b"null"  # a page that has no number is left out
                self._numbers[identity] = self._output.reserve()
                waiting.append(identity)
            return b"%d 0 R" % self._numbers[identity]

        while waiting:
            identity = waiting.pop()
            head, tail = _unparsed(self.pdf.get_object(identity))
            self._output.put(self._numbers[identity], _STRING_OR_REFERENCE.sub(renumbered, head) + tail)
        return number


def _unparsed(item: object) -> tuple[bytes, bytes]:
    """An object's syntax, and its stream if it has one."""
    if isinstance(item, pikepdf.Stream):
        data, entries = item.read_raw_bytes(), dict(item.stream_dict.items())
        if (
            "/Filter" not in entries and entries.get("/Type") != pikepdf.Name.Metadata
        ):  # PDF/A keeps that plain
            entries.pop("/DecodeParms", None)
            data, entries["/Filter"] = zlib.compress(data), pikepdf.Name.FlateDecode
        return pikepdf.Dictionary(
            {**entries, "/Length": len(data)}
        ).unparse(), b"\nstream\n%b\nendstream" % data
    if isinstance(item, pikepdf.Object):
        return item.unparse(resolved=True), b""
    return pikepdf.Array([item]).unparse()[1:-1], b""  # the library hands numbers over as Python's own
