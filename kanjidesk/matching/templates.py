"""Template pictures drawn from a font, and their cache."""

import contextlib
import hashlib
import io
import os
import tempfile
import threading
import zipfile
import zlib
from functools import cache, cached_property, lru_cache
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from kanjidesk.core.arrays import Coverage
from kanjidesk.core.charsets import JOYO_OUTSIDE_JIS, jis_kanji, jis_rows
from kanjidesk.core.errors import InputError

SIZE = 48
"""Side of a cached template in pixels."""
FILL = 40 / 48
"""The share of the frame that a line of kanji takes up, as in the glyphs that the reader cuts."""
UNHINTED = 160
"""Characters are drawn in a frame of at least so many pixels, and reduced. At a template's own size a font's
hints would round each hairline to one pixel or two."""
CACHE_FORMAT = 2
CACHED_FONTS = 8
LARGEST_FONT = 256 * 2**20
_FULL_KANJI = "国語漢書東新間道読機"
_JAPANESE = "あア日"
_NEVER_ASSIGNED = "\U0010ffff"
_PROBE_EM = 100
_USUAL_BODY = 0.9
"""The height of a kanji in ems, for a font that has only kana."""


@cache
def repertoire() -> str:
    """What is read by template: ASCII, and the symbols, kana and kanji of JIS X 0208."""
    ascii_ = "".join(map(chr, range(0x21, 0x7F)))
    circled = "".join(map(chr, range(ord("①"), ord("⑳") + 1)))
    # Full-width ASCII has the shapes of the narrow, so it needs no templates of its own.
    signs = "".join(sign for sign in jis_rows(1, 2)[1:] if not "！" <= sign <= "～")
    return ascii_ + signs + jis_rows(4, 5) + circled + jis_kanji() + JOYO_OUTSIDE_JIS


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    home = os.environ.get("KANJIDESK_HOME")
    return Path(home) / "cache" if home else user_cache_path("kanjidesk", appauthor=False)


class Font:
    """A font file that has Japanese glyphs. Of a collection, the first face is used."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._faces: dict[float, ImageFont.FreeTypeFont] = {}
        # A FreeType face serves one thread at a time.
        self._lock = threading.RLock()
        try:
            with path.open("rb") as file:
                self._data = file.read(LARGEST_FONT)
        except OSError as error:
            raise _unreadable(path, error) from None
        try:
            self.name = self._face(_PROBE_EM).getname()[0] or path.stem
        except (OSError, ValueError):
            raise InputError(f"{path}: this is not a TrueType or OpenType font") from None
        self._missing = self._ink(_NEVER_ASSIGNED, _PROBE_EM)
        if not any(map(self.has, _JAPANESE)):
            raise InputError(f"{path}: this font has no Japanese glyphs")
        sides = [
            max(ink.shape) for char in _FULL_KANJI if self.has(char) for ink in [self._ink(char, _PROBE_EM)]
        ]
        # A line is as thick as its tallest characters.
        self._body = max(sides, default=_USUAL_BODY * _PROBE_EM) / _PROBE_EM

    def _face(self, em: float) -> ImageFont.FreeTypeFont:
        if em not in self._faces:
            self._faces[em] = ImageFont.truetype(
                io.BytesIO(self._data), em, layout_engine=ImageFont.Layout.BASIC
            )
        return self._faces[em]

    def _printed(self, text: str, em: float) -> Image.Image:
        side = int(2 * em)
        image = Image.new("L", (side, side))
        with self._lock, contextlib.suppress(OSError):
            ImageDraw.Draw(image).text((side // 2, side // 2), text, 255, self._face(em), "mm")
        return image

    def _ink(self, text: str, em: float) -> Coverage:
        """The text cropped to its ink, which is empty for a space or a damaged outline."""
        image = self._printed(text, em)
        return np.asarray(image.crop(image.getbbox() or (0, 0, 0, 0)))

    def has(self, text: str) -> bool:
        """Whether the font draws this character, rather than nothing or its sign for a missing one."""
        ink = self._ink(text, _PROBE_EM)
        return bool(ink.size) and not np.array_equal(ink, self._missing)

    def drop(self, char: str) -> float:
        """How far below the middle of a row the middle of this character's ink lies, in frames."""
        _, top, _, bottom = self._printed(char, _PROBE_EM).getbbox() or (0, 0, 0, 0)
        return ((top + bottom) / 2 - _PROBE_EM) * FILL / (self._body * _PROBE_EM)

    def draw(self, text: str, size: int = SIZE) -> Coverage:
        """One character with its ink box centred in a square frame."""
        times = -(-UNHINTED // size)
        side = size * times
        frame = Image.new("L", (side, side))
        if (ink := self._ink(text, FILL * side / self._body)).size:
            frame.paste(Image.fromarray(ink), ((side - ink.shape[1]) // 2, (side - ink.shape[0]) // 2))
        return np.asarray(frame.reduce(times))

    @cached_property
    def templates(self) -> tuple[str, Coverage]:
        """The characters of the repertoire that the font has, and their pictures (T, SIZE, SIZE)."""
        digest = hashlib.sha256(self._data + repertoire().encode()).hexdigest()[:24]
        path = cache_folder() / f"templates-{CACHE_FORMAT}-{digest}.npz"
        if cached := _load(path):
            return cached
        missing, drawn = self.draw(_NEVER_ASSIGNED), {char: self.draw(char) for char in repertoire()}
        chars = "".join(char for char, ink in drawn.items() if ink.any() and not np.array_equal(ink, missing))
        pictures = np.stack([drawn[char] for char in chars])
        _save(path, chars, pictures)
        return chars, pictures


def open_font(path: str | os.PathLike[str]) -> Font:
    """The font in this file, opened once for as long as the file is unchanged."""
    path = Path(path)
    try:
        changed = path.stat().st_mtime_ns
    except OSError as error:
        raise _unreadable(path, error) from None
    return _open_font(path, changed)


def _unreadable(path: Path, error: OSError) -> InputError:
    return InputError(f"{path}: {(error.strerror or 'cannot be read').lower()}")


@lru_cache(maxsize=4)
def _open_font(path: Path, changed: int) -> Font:
    return Font(path)


def _load(path: Path) -> tuple[str, Coverage] | None:
    """What the cache holds, unless it is missing or damaged."""
    try:
        with path.open("rb") as file, np.lib.npyio.NpzFile(file) as archive:
            chars, pictures = str(archive["chars"]), archive["pictures"]
    except (OSError, ValueError, KeyError, EOFError, NotImplementedError, zipfile.BadZipFile, zlib.error):
        return None
    return (chars, pictures) if pictures.shape == (len(chars), SIZE, SIZE) else None


def _save(path: Path, chars: str, pictures: Coverage) -> None:
    """Cache the templates, and drop the oldest. A folder that cannot be written only costs time."""
    with contextlib.suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            partial = Path(folder) / path.name
            np.savez(partial, chars=chars, pictures=pictures)
            partial.replace(path)
        by_age = sorted(path.parent.glob("templates-*.npz"), key=lambda file: file.stat().st_mtime)
        for old in by_age[:-CACHED_FONTS]:
            old.unlink()
