"""Image files, decoded by Pillow and brought to what a viewer shows."""

import ctypes
import threading
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from pathlib import Path

import numpy as np
from PIL import ExifTags, Image, ImageOps

from kanjidesk.core.errors import InputError
from kanjidesk.formats.document import POINTS_PER_INCH, Document, Scan
from kanjidesk.formats.limits import MAX_PAGE_POINTS, MAX_PIXELS, check_pixels

ASSUMED_DPI = 300.0
BELIEVABLE_DPI = (50, 4800)
UNEQUAL_DPI = (1.02, 2.2)
"""Ratios of the two resolutions that are evened out. A standard fax is 204 x 98."""
PALE = 160
"""Text on transparency with nothing darker than this was meant for a dark background."""

_PILLOW_NAMES = {"WebP": "WEBP", "JPEG 2000": "JPEG2000", "PNM": "PPM", "HEIC": "HEIF"}
_SIDEWAYS = (5, 6, 7, 8)  # EXIF orientations
_THUMBNAIL_OR_MASK = 0b101  # bits of TIFF's NewSubfileType
_LOCK = threading.RLock()  # Pillow's warnings are silenced for the whole process, so one decoder at a time


class ImageFile(Document):
    """A TIFF has a page for each frame. In other formats, later frames are previews or animation."""

    def __init__(self, path: Path, kind: str) -> None:
        super().__init__(path)
        self.kind = kind
        if kind == "HEIC":
            _enable_heic()
        # Finding a TIFF's nth frame walks through all before it, so that one file stays open.
        self._tiff: Image.Image | None = None
        self._frames = [0]
        with self._decoding(), ExitStack() as stack:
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
            picture, dpi = self._decode(index, grey=False)
            return picture, _points(picture.size, dpi)

    def _load(self, index: int) -> Scan:
        picture, dpi = self._decode(index, grey=True)
        size = _points(picture.size, dpi)
        picture = picture if picture.mode == "L" else picture.convert("L")
        if dpi[0] != dpi[1]:
            width, height = (
                round(side * max(dpi) / own) for side, own in zip(picture.size, dpi, strict=True)
            )
            check_pixels(width, height)
            picture = picture.resize((width, height), Image.Resampling.BICUBIC)
        return Scan(np.asarray(picture), size)

    @contextmanager
    def _open(self) -> Iterator[Image.Image]:
        # Given a name, Pillow maps the file, and then garbles an uncompressed TIFF that lies on its side.
        with self.path.open("rb") as file:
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

    def _decode(self, index: int, *, grey: bool) -> tuple[Image.Image, tuple[float, float]]:
        with self.stored(index) as image:
            check_pixels(*image.size)
            dpi = _resolution(image)
            if image.getexif().get(ExifTags.Base.Orientation) in _SIDEWAYS:
                dpi = dpi[1], dpi[0]
            if grey:
                image.draft("L", None)
            ImageOps.exif_transpose(image, in_place=True)
            picture = _opaque(_eight_bit(image))
            if grey and picture.mode != "L":
                picture = picture.convert("L")
            return picture.copy() if picture is self._tiff else picture, dpi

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


def _resolution(image: Image.Image) -> tuple[float, float]:
    try:
        x, y = (float(value) for value in image.info["dpi"])
    except (KeyError, TypeError, ValueError, ZeroDivisionError):
        return ASSUMED_DPI, ASSUMED_DPI
    if not all(BELIEVABLE_DPI[0] <= value <= BELIEVABLE_DPI[1] for value in (x, y)):
        return ASSUMED_DPI, ASSUMED_DPI
    # PNG and BMP count whole pixels per metre, so 300 dpi comes back as 299.9994.
    x, y = round(x, 1), round(y, 1)
    return (x, y) if UNEQUAL_DPI[0] < max(x, y) / min(x, y) < UNEQUAL_DPI[1] else (max(x, y), max(x, y))


def _points(pixels: tuple[int, int], dpi: tuple[float, float]) -> tuple[float, float]:
    width, height = (side * POINTS_PER_INCH / own for side, own in zip(pixels, dpi, strict=True))
    shrink = min(1.0, MAX_PAGE_POINTS / max(width, height))
    return width * shrink, height * shrink


def _eight_bit(image: Image.Image) -> Image.Image:
    """Pillow's own conversion clips deep images to white."""
    if image.mode == "LAB":
        return image.getchannel("L")
    if not image.mode.startswith(("I", "F")):
        return image
    values = np.nan_to_num(np.asarray(image, np.float32), posinf=0, neginf=0).clip(0)
    # Scanners put 10, 12 or 14 bits in 16, so white is the next power of two, not the type's largest value.
    white = 2 ** np.ceil(np.log2(values.max())) if values.max() > 1 else 1
    values *= 255 / white
    if "transparency" in image.info:
        values[np.asarray(image) == image.info["transparency"]] = 255
    return Image.fromarray(values.round().astype(np.uint8))


def _opaque(image: Image.Image) -> Image.Image:
    """The image in mode 1, L or RGB, on a background that shows its text."""
    if not image.has_transparency_data:
        return image if image.mode in ("1", "L", "RGB") else image.convert("RGB")
    image = image.convert("RGBA")
    flat = Image.new("RGB", image.size, "white")
    flat.paste(image, mask=image)
    if np.asarray(flat.convert("L")).min() > PALE:
        flat.paste("black", (0, 0, *image.size))
        flat.paste(image, mask=image)
    return flat
