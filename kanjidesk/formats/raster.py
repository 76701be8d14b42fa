"""Image files, decoded by Pillow and brought to what a viewer shows."""

import ctypes
import io
import struct
import threading
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import Any, BinaryIO

from PIL import ExifTags, Image, PngImagePlugin, TiffImagePlugin

from kanjidesk.core.errors import InputError
from kanjidesk.formats.document import POINTS_PER_INCH, Document, Scan
from kanjidesk.formats.limits import MAX_PAGE_POINTS, MAX_PIXELS, check_pixels
from kanjidesk.formats.mending import with_end_marker, without_damaged_metadata
from kanjidesk.formats.tones import eight_bit, opaque, pixels

ASSUMED_DPI = 300.0
BELIEVABLE_DPI = (50, 4800)
UNEQUAL_DPI = (1.02, 2.2)
"""Ratios of the two resolutions that are evened out. A standard fax is 204 x 98."""

_PILLOW_NAMES = {"WebP": "WEBP", "JPEG 2000": "JPEG2000", "PNM": "PPM", "HEIC": "HEIF"}
_MENDERS = {"JPEG": with_end_marker, "PNG": without_damaged_metadata}
_SETTING_UPRIGHT = {  # by EXIF's Orientation
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
_SIDEWAYS = (5, 6, 7, 8)
_UNITS_IN_AN_INCH = {2: 1, 3: 2.54}  # by EXIF's ResolutionUnit
_THUMBNAIL_OR_MASK = 0b101  # bits of TIFF's NewSubfileType
_LOCK = threading.RLock()  # Pillow's warnings are silenced for the whole process, so one decoder at a time

# Pillow knows 16-bit WhiteIsZero in one byte order only.
TiffImagePlugin.OPEN_INFO.setdefault((b"MM", 0, (1,), 1, (16,), ()), ("I;16B", "I;16B"))
# It takes a PNG with a megabyte of metadata or colour profile for damaged. Its limit on their sum stays.
PngImagePlugin.MAX_TEXT_CHUNK = PngImagePlugin.MAX_TEXT_MEMORY


class ImageFile(Document):
    """A TIFF has a page for each frame. In other formats, later frames are previews or animation."""

    def __init__(self, path: Path, kind: str) -> None:
        super().__init__(path, kind)
        if kind == "HEIC":
            _enable_heic()
        # Finding a TIFF's nth frame walks through all before it, so that one file stays open.
        self._tiff: Image.Image | None = None
        self._frames = [0]
        with self._decoding(), ExitStack() as stack:
            self._mended = _MENDERS[kind](path) if kind in _MENDERS else None
            image = stack.enter_context(self._open())
            if kind == "TIFF":
                _silence_libtiff()
                self._tiff, self._frames = image, _page_frames(image)
            else:
                check_pixels(*image.size)
            self._held = stack.pop_all() if self._tiff else ExitStack()

    def __len__(self) -> int:
        return len(self._frames)

    def close(self) -> None:
        with _LOCK:
            self._held.close()

    def picture(self, index: int) -> tuple[Image.Image, tuple[float, float]]:
        """A page with its colours and its own pixels, upright and opaque, and its size in points."""
        with self.on_page(index):
            picture, dpi = self._decode(index)
            return picture, _points(picture.size, dpi)

    def _load(self, index: int) -> Scan:
        picture, dpi = self._decode(index)
        size = _points(picture.size, dpi)
        picture = picture.convert("L") if picture.mode == "1" else picture
        if dpi[0] != dpi[1]:
            width, height = (
                round(side * max(dpi) / own) for side, own in zip(picture.size, dpi, strict=True)
            )
            check_pixels(width, height)
            picture = picture.resize((width, height), Image.Resampling.BICUBIC)
        return Scan(pixels(picture), size)

    def contents(self) -> BinaryIO:
        """The file's bytes, mended if they need it."""
        return io.BytesIO(self._mended) if self._mended else self.path.open("rb")

    @contextmanager
    def _open(self) -> Iterator[Image.Image]:
        # Given a name, Pillow maps the file, and then garbles an uncompressed TIFF that lies on its side.
        with self.contents() as file:
            yield Image.open(file, formats=[_PILLOW_NAMES.get(self.kind, self.kind)])

    @contextmanager
    def stored(self, index: int) -> Iterator[Image.Image]:
        """A page as the file holds it, not yet decoded."""
        with self._decoding():
            if self._tiff:
                self._tiff.seek(self._frames[index])
                yield self._tiff
            else:
                with self._open() as image:
                    yield image

    def _decode(self, index: int) -> tuple[Image.Image, tuple[float, float]]:
        with self.stored(index) as image:
            check_pixels(*image.size)
            if not self._tiff:
                image.load()  # before the EXIF, whose damage is forgiven
            turn, (x, y) = orientation(image), _resolution(image)
            image.load()  # Pillow turns a TIFF here by itself
            picture = opaque(eight_bit(image))
            if self._tiff:
                picture = picture.copy() if picture is self._tiff else picture
            elif turn in _SETTING_UPRIGHT:
                picture = picture.transpose(_SETTING_UPRIGHT[turn])
            return picture, (y, x) if turn in _SIDEWAYS else (x, y)

    @contextmanager
    def _decoding(self) -> Iterator[None]:
        with _LOCK, warnings.catch_warnings(action="ignore"):
            try:
                yield
            except (InputError, MemoryError, FileNotFoundError):
                raise
            except Image.DecompressionBombError:
                raise InputError(f"the image is past the limit of {MAX_PIXELS:,} pixels to a page") from None
            except Exception as error:  # Pillow's decoders raise nearly every built-in type on damaged data
                raise InputError(f"this {self.kind} image is damaged or truncated") from error


def orientation(image: Image.Image) -> int:
    """EXIF's number for the way that the picture is stored; 1 is upright."""
    turn = _tag(image, ExifTags.Base.Orientation)
    return int(turn) if turn in _SETTING_UPRIGHT else 1


def _tag(image: Image.Image, tag: int) -> Any:
    """None also if the EXIF is damaged, which cameras and editors often leave it, and viewers ignore."""
    try:
        return image.getexif().get(tag)
    except (SyntaxError, TypeError, ValueError, struct.error):
        return None


def _enable_heic() -> None:
    try:
        from pillow_heif import register_heif_opener
    except ImportError:
        raise InputError('HEIC needs the "heic" extra: install kanjidesk again as ".[heic]"') from None
    register_heif_opener()


def _silence_libtiff() -> None:
    """It prints its complaints to standard error by itself, and Pillow has no switch for that."""
    with suppress(OSError, AttributeError, ImportError):
        ctypes.CDLL(import_module("PIL._imaging").__file__).TIFFSetErrorHandler(None)


def _page_frames(tiff: Image.Image) -> list[int]:
    frames: list[int] = []
    frame = 0
    while True:
        try:
            tiff.seek(frame)
        except EOFError:
            return frames or [0]
        except Exception:  # the pages before a break are still good; this one fails when it is loaded
            return [*frames, frame]
        if not tiff.getexif().get(ExifTags.Base.NewSubfileType, 0) & _THUMBNAIL_OR_MASK:
            frames.append(frame)
        frame += 1


def _stated_resolution(image: Image.Image) -> tuple[float, float]:
    if image.format not in ("JPEG", "MPO") or image.info.get("jfif_unit") in (1, 2):
        x, y = image.info["dpi"]
        return x, y
    # Pillow makes up 72 dpi for a JPEG whose EXIF is silent.
    scale = _UNITS_IN_AN_INCH[_tag(image, ExifTags.Base.ResolutionUnit) or 2]
    x = _tag(image, ExifTags.Base.XResolution)
    return float(x) * scale, float(_tag(image, ExifTags.Base.YResolution) or x) * scale


def _resolution(image: Image.Image) -> tuple[float, float]:
    try:
        x, y = (float(value) for value in _stated_resolution(image))
    except (KeyError, TypeError, ValueError, ZeroDivisionError):
        return ASSUMED_DPI, ASSUMED_DPI
    if not all(BELIEVABLE_DPI[0] <= value <= BELIEVABLE_DPI[1] for value in (x, y)):
        return ASSUMED_DPI, ASSUMED_DPI
    # PNG and BMP count whole pixels per metre, so 300 dpi comes back as 299.9994.
    x, y = round(x, 1), round(y, 1)
    return (x, y) if UNEQUAL_DPI[0] < max(x, y) / min(x, y) < UNEQUAL_DPI[1] else (max(x, y), max(x, y))


def _points(sides: tuple[int, int], dpi: tuple[float, float]) -> tuple[float, float]:
    width, height = (side * POINTS_PER_INCH / own for side, own in zip(sides, dpi, strict=True))
    shrink = min(1.0, MAX_PAGE_POINTS / max(width, height))
    return width * shrink, height * shrink
