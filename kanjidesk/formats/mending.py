"""Mending damage to an image file that costs no pixels, which viewers forgive and Pillow does not.

Each function gives the mended bytes, or None if it has nothing to mend.
"""

import hashlib
import io
import re
import struct
import zlib
from collections.abc import Iterator
from pathlib import Path
from random import Random

from PIL import Image

from kanjidesk.formats.limits import check_pixels

_PNG_SIGNATURE_BYTES = 8
_MARKER = re.compile(rb"\xff[^\x00\x01\xd0-\xd8\xff]")  # of a JPEG's segment, or of its end
_SCAN, _END = b"\xff\xda", b"\xff\xd9"
_RESTARTS = [bytes((0xFF, code)) for code in range(0xD0, 0xD8)]
_COEFFICIENTS = 64  # of a block
_UNWRITTEN = bytes(64)  # an interrupted copy can have its full length, and end in zeros
_NOISES, _NOISE_BYTES = 4, 256  # one noise may happen to mean "the remaining blocks are empty"


def without_damaged_metadata(png: Path) -> bytes | None:
    """Leave out the optional chunks whose checksums are wrong. Transparency is not optional here."""
    damaged = []
    with png.open("rb") as file:
        size, start = png.stat().st_size, file.seek(_PNG_SIGNATURE_BYTES)
        while len(head := file.read(8)) == 8 and head[4:] != b"IEND":
            length, kind = struct.unpack(">I4s", head)
            end = min(file.tell() + length + 4, size)
            if kind[:1].islower() and kind != b"tRNS":
                body = file.read(end - file.tell())
                if zlib.crc32(kind + body[:-4]).to_bytes(4) != body[-4:]:
                    damaged.append((start, end))
            start = file.seek(end)
    if not damaged:
        return None
    data, (starts, ends) = png.read_bytes(), zip(*damaged, strict=True)
    return b"".join(data[a:b] for a, b in zip((0, *ends), (*starts, size), strict=True))


def with_end_marker(jpeg: Path) -> bytes | None:
    """Add the marker if it alone is missing, and raise ``EOFError`` if more is.

    At the marker a decoder makes up whatever it still lacks, and Pillow does not pass its warning on. So the
    file is taken as whole only if it has all its scans, and noise after the last changes no pixel.
    """
    data = jpeg.read_bytes()
    segments = list(_segments(data))
    if any(marker == _END for marker, _ in segments):
        return None
    data = (data.rstrip(b"\0") if data.endswith(_UNWRITTEN) else data).rstrip(b"\xff")
    with Image.open(io.BytesIO(data), formats=["JPEG"]) as image:
        check_pixels(*image.size)
        wanted = _COEFFICIENTS * len(image.getbands())
    finished = {each for marker, header in segments if marker == _SCAN for each in _finished_by(header)}
    if len(finished) < wanted:
        raise EOFError("a scan is missing")
    plain = _digest(data + _END)
    if any(_digest(data + _noise(seed) + _END) != plain for seed in range(_NOISES)):
        raise EOFError("the last scan is cut short")
    return data + _END


def _segments(jpeg: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Each marker and what it holds, up to the picture's end. A thumbnail's are inside a segment."""
    at = 0
    while found := _MARKER.search(jpeg, at):
        at = found.end() + int.from_bytes(jpeg[found.end() : found.end() + 2])
        yield found[0], jpeg[found.end() + 2 : at]
        if found[0] == _END:
            return


def _finished_by(header: bytes) -> list[tuple[int, int]]:
    """Each component and coefficient whose lowest bit is in the scan with this header."""
    components, (first, last, bits) = header[1:-3:2], header[-3:]
    return [] if bits & 0x0F else [(each, n) for each in components for n in range(first, last + 1)]


def _noise(seed: int) -> bytes:
    """With restart markers from a different one on, since a decoder that waits for one skips all else."""
    random, markers = Random(seed), (_RESTARTS * 2)[2 * seed :]
    return b"".join(random.randbytes(_NOISE_BYTES).replace(b"\xff", b"") + each for each in markers)


def _digest(jpeg: bytes) -> bytes:
    with Image.open(io.BytesIO(jpeg), formats=["JPEG"]) as image:
        return hashlib.sha256(image.tobytes()).digest()
