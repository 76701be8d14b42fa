"""The slow work of proofreading. These functions run in child processes, one at a time in each.

The reader is imported where it is used, since only one of the processes needs it.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from PIL import Image

from kanjidesk.api.child_process import Interrupted, interrupted
from kanjidesk.api.pages import read_page
from kanjidesk.core.arrays import Coverage, Picture
from kanjidesk.core.errors import InputError
from kanjidesk.formats.export import EXPORTS, export
from kanjidesk.formats.faults import located
from kanjidesk.formats.folders import PAGE_SUFFIXES, is_folder
from kanjidesk.formats.images import Scan, open_document
from kanjidesk.formats.paragraphs import joined
from kanjidesk.page.adapt.impressions import page_impressions
from kanjidesk.page.model import Block, Box, Char, Page
from kanjidesk.proof.document import PageRef, Source
from kanjidesk.proof.lookalikes import Fix, fixes_like
from kanjidesk.proof.page import Proof, Summary
from kanjidesk.proof.questions import ReadArea, ReadBoxes, ReadHalves, Request
from kanjidesk.proof.search import Replacement, replacements
from kanjidesk.store.correction_store import content_key
from kanjidesk.store.readings import cached_reading, keep_reading

if TYPE_CHECKING:
    from kanjidesk.page.find.sheet import Sheet
    from kanjidesk.page.reader import Reader

__all__ = ["EXPORTS", "PAGE_SUFFIXES", "is_folder"]  # beside its own names, for the window

LARGEST_SIDE = 5000  # pixels shown; a larger scan is read in full but shown reduced
SMALLEST_SIDE = 400  # pixels; a picture is not halved to less
THUMBNAIL_SIDE = 192  # pixels, which is sharp at twice the usual scale
LEAST_HALF = 1 / 6  # of a box that is split; its margins have no ink either


class Pyramid(NamedTuple):
    """A page's size in pixels, and its picture at ever halved sizes, since Qt shrinks images badly."""

    size: tuple[int, int]
    levels: list[Picture]


class Outcome(NamedTuple):
    """What ``Document.receive`` takes. There is no summary if the reading has left the cache."""

    summary: Summary | None = None
    reading: Page | None = None


def examine(path: Path) -> Source:
    with open_document(path) as document:
        source = Source(path, _stamp(path), len(document))
    if source.pages == 1:
        _scan(source, 0)  # a truncated image is found out only by decoding it
    return source


def identify(source: Source) -> str:
    key = content_key(source.path)
    _check_unchanged(source)
    return key


def picture(source: Source, index: int) -> Pyramid:
    return _pyramid(_scan(source, index).picture)


def thumbnail(source: Source, index: int) -> Picture:
    image = Image.fromarray(_scan(source, index).picture)
    image.thumbnail((THUMBNAIL_SIDE, THUMBNAIL_SIDE))
    return np.asarray(image)


def cleaned(ref: PageRef) -> Pyramid:
    return _pyramid(_sheet(ref).cleaned())


def read(ref: PageRef, *, whole: bool, afresh: bool = False) -> Outcome:
    """Read a page, unless it is cached. Only with ``whole`` is the reading itself sent back."""
    return _outcome(ref, _read(ref) if afresh else _reading(ref), whole)


def recall(ref: PageRef, *, whole: bool) -> Outcome:
    """As ``read``, but from the cache alone."""
    reading = cached_reading(ref.key, str(ref.source.path))
    return _outcome(ref, reading, whole) if reading else Outcome()


def answer(ref: PageRef, request: Request) -> list[Char] | tuple[Block, ...]:
    reader, sheet = _reader(ref), _sheet(ref)
    if isinstance(request, ReadArea):
        return reader.read_region(sheet, request.area, request.direction or "auto")
    boxes = request.boxes if isinstance(request, ReadBoxes) else _halves(sheet, request)
    return [replace(reader.read_char(sheet, box, request.line, request.direction), box=box) for box in boxes]


def lookalikes(model: Char, refs: Sequence[PageRef]) -> list[Fix]:
    """Precedents are left out, so that the doubts which now follow this one are offered for settling too."""
    return fixes_like(model, {ref.number: _proof(replace(ref, precedents={})) for ref in refs})


def impressions(ref: PageRef) -> dict[str, Coverage]:
    """What each character looks like on a page, for the inspector, if its reading is still cached."""
    if (reading := cached_reading(ref.key, str(ref.source.path))) is None:
        return {}
    chars = (spot.char for spot in ref.proof(reading).spots)
    return page_impressions(_scan(ref.source, ref.index).picture, chars)


def replace_all(refs: Sequence[PageRef], query: str, text: str) -> list[Replacement]:
    return [(ref.number, changes) for ref in refs for changes in replacements(_proof(ref), query, text)]


def _corrected(refs: Sequence[PageRef]) -> Iterator[Page]:
    return (_proof(ref).page for ref in refs)


def write(
    refs: Sequence[PageRef], kind: str, path: Path, inputs: Sequence[Path], *, ruby: bool, paragraphs: bool
) -> list[str]:
    """Export these pages, and return notes of what could not be kept."""
    if kind == "pdf":  # which takes the pictures from the files; the text outlives them
        for ref in refs:
            _check_unchanged(ref.source)
    return export(_corrected(refs), kind, path, ruby=ruby, paragraphs=paragraphs, inputs=inputs)


def text_of(pages: Iterable[Page], *, paragraphs: bool) -> str:
    """Text to copy, with a line for each paragraph or for each printed line."""
    return joined(pages) if paragraphs else "\n".join(page.text for page in pages if page.text)


def document_text(refs: Sequence[PageRef], *, paragraphs: bool) -> str:
    return text_of(_corrected(refs), paragraphs=paragraphs)


def _outcome(ref: PageRef, reading: Page, whole: bool) -> Outcome:
    reading = ref.informed(reading)
    return Outcome(ref.proof(reading).summary(), reading if whole else None)


def _proof(ref: PageRef) -> Proof:
    if interrupted():
        raise Interrupted
    return ref.proof(ref.informed(_reading(ref)))


def _reading(ref: PageRef) -> Page:
    return cached_reading(ref.key, str(ref.source.path)) or _read(ref)


def _read(ref: PageRef) -> Page:
    _check_unchanged(ref.source)
    keep_reading(ref.key, page := _machine_reading(ref))
    return page


def _machine_reading(ref: PageRef) -> Page:
    from kanjidesk.page.reader import Cancelled

    reader, scan = _reader(ref), _scan(ref.source, ref.index)
    try:
        with open_document(ref.source.path) as document:
            page = read_page(reader, document, ref.index, scan=scan, turn=ref.turn, cancelled=interrupted)
    except Cancelled:
        raise Interrupted from None
    return reader.adapt(page)


def _reader(ref: PageRef) -> "Reader":
    """A new one each time, so that a page reads the same whatever was read before it."""
    from kanjidesk.page.reader import Reader

    return Reader(own_glyphs=ref.own_glyphs)


@lru_cache(maxsize=1)
def _sheet(ref: PageRef) -> "Sheet":
    return _reader(ref).prepare(_scan(ref.source, ref.index).picture, ref.turn)


def _halves(sheet: "Sheet", request: ReadHalves) -> list[Box]:
    """Cut where there is least ink, preferring the middle."""
    box, axes = request.box, request.axes
    length, ink = round(axes.along(box).length), 255 - sheet.cleaned()
    inks, least = {}, int(length * LEAST_HALF)
    for cut in range(max(1, least), length - least):
        x0, y0, x1, y1 = (max(edge, 0) for edge in axes.part(box, cut, cut + 1))
        inks[cut] = int(ink[y0:y1, x0:x1].sum()) + abs(cut / length - 0.5)
    cut = min(inks, key=inks.__getitem__)
    return [axes.part(box, 0, cut), axes.part(box, cut, length)]


def _stamp(path: Path) -> tuple[int, int]:
    with located(path):
        status = path.stat()
    return status.st_size, status.st_mtime_ns


def _check_unchanged(source: Source) -> None:
    if _stamp(source.path) != source.stamp:
        raise InputError(f"{source.path}: the file has changed since it was opened; open it again")


@lru_cache(maxsize=1)
def _scan(source: Source, index: int) -> Scan:
    _check_unchanged(source)
    with open_document(source.path) as document:
        return document.load(index)


def _pyramid(pixels: Picture) -> Pyramid:
    image = Image.fromarray(pixels)
    levels = [image.reduce(-(-max(image.size) // LARGEST_SIDE))]
    while max(levels[-1].size) > 2 * SMALLEST_SIDE:
        levels.append(levels[-1].reduce(2))
    return Pyramid(image.size, [np.asarray(level) for level in levels])
