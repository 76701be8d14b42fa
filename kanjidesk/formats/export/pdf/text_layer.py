"""The invisible text of a searchable PDF: one string for each line, with each character on its ink.

Extractors guess at lines and their order from geometry, and three things keep their guesses right:

- The layer is set square and tilted as a whole by the page's skew, or PDFium runs tilted lines together.
- Each line states its text (ActualText), or Poppler breaks columns and tilted lines into pieces. Poppler
  takes the font size in force at that statement, which is the block's, so that a block stays in one piece.
- The string itself is in a form under that statement, or PDFium forgets where its characters are.
"""

import cmath
import math
from itertools import count

import numpy as np
import pikepdf
from pikepdf import Dictionary, Name

from kanjidesk.core.arrays import Floats
from kanjidesk.formats.export.pdf.font import Cell, descriptor, font
from kanjidesk.formats.export.pdf.runs import Run, page_runs
from kanjidesk.formats.pdf.objects import integer
from kanjidesk.page.model import Page

_MOST_CODES = 0xFFFF


def text_layer(pdf: pikepdf.Pdf, target: pikepdf.Page, page: Page) -> pikepdf.Object | None:
    """A form in ``pdf`` that holds the text of ``page``, if it has any. ``target`` may be of another file."""
    frame, size = _viewer_frame(target)
    tilt = cmath.rect(1, -math.radians(page.angle - 90 * round(page.angle / 90)))
    runs = page_runs(page, size, tilt)
    if not runs:
        return None
    fonts: list[list[Cell]] = []
    faces, lines, steps = pdf.make_indirect(Dictionary()), Dictionary(), []
    reach = float(size.sum())
    for place, run in enumerate(runs):
        name, codes = _encode(fonts, run)
        position = f"{_numbers(_matrix(run.right, run.origin))} Tm"
        strings = " ".join(f"<{''.join(part)}> Tj" for part in (codes[: run.cut], codes[run.cut :]) if part)
        shown = f"BT 3 Tr /F{name} {run.size:.3f} Tf {position} {strings} ET"
        lines[f"/L{place}"] = _form(pdf, shown, reach, Dictionary(Font=faces))
        text = "".join(cell.text for cell in run.cells).rstrip().encode("utf-16-be").hex()
        steps.append(f"BT /F{name} {run.block_size:.3f} Tf {position} ET")
        steps.append(f"/Span <</ActualText <FEFF{text}>>> BDC /L{place} Do EMC")
    shared = descriptor(pdf)
    for name, cells in enumerate(fonts):
        faces[f"/F{name}"] = font(pdf, shared, cells)
    placed = f"{_numbers(frame)} cm {_numbers(_matrix(tilt, 0))} cm"
    reach += max(map(abs, frame))
    return _form(pdf, "\n".join([placed, *steps]), reach, Dictionary(Font=faces, XObject=lines))


def add_layer(pdf: pikepdf.Pdf, target: pikepdf.Page, layer: pikepdf.Object) -> None:
    taken = target.resources.get("/XObject", ())
    name = next(name for serial in count(layer.objgen[0]) if (name := f"/Text{serial}") not in taken)
    target.add_resource(layer, Name.XObject, Name(name))
    # The text goes first, where the page's own content cannot have changed the coordinates.
    contents = target.obj.get("/Contents")
    before = [*contents] if isinstance(contents, pikepdf.Array) else [contents] * (contents is not None)
    target.obj.Contents = [pdf.make_stream(f"q {name} Do Q\n".encode()), *before]


def _form(pdf: pikepdf.Pdf, content: str, reach: float, resources: pikepdf.Object) -> pikepdf.Object:
    box = [-math.ceil(reach)] * 2 + [math.ceil(reach)] * 2
    return pdf.make_stream(
        content.encode(), Type=Name.XObject, Subtype=Name.Form, BBox=box, Resources=resources
    )


def _matrix(right: complex, origin: complex) -> tuple[float, ...]:
    return right.real, right.imag, -right.imag, right.real, origin.real, origin.imag


def _numbers(values: tuple[float, ...]) -> str:
    return " ".join(f"{value:.5f}" for value in values)


def _viewer_frame(page: pikepdf.Page) -> tuple[tuple[float, ...], Floats]:
    """The matrix from the page as shown, cropped and turned, to its own space; and its size as shown."""
    media, crop = (pikepdf.Rectangle(pikepdf.Array(box)) for box in (page.mediabox, page.cropbox))
    box = media & crop if (media & crop).width * (media & crop).height > 0 else media
    quarters = integer(page.obj, "/Rotate", 0) // 90 % 4
    matrix = (
        (1, 0, 0, 1, box.llx, box.lly),
        (0, 1, -1, 0, box.urx, box.lly),
        (-1, 0, 0, -1, box.urx, box.ury),
        (0, -1, 1, 0, box.llx, box.ury),
    )[quarters]
    return matrix, np.array((box.height, box.width) if quarters % 2 else (box.width, box.height))


def _encode(fonts: list[list[Cell]], run: Run) -> tuple[int, list[str]]:
    """Give the cells codes in a font that has room; return its number and the codes in hexadecimal."""
    if not fonts or len(fonts[-1]) + len(run.cells) >= _MOST_CODES:
        fonts.append([])
    first = len(fonts[-1]) + 1
    fonts[-1] += run.cells
    return len(fonts) - 1, [f"{code:04X}" for code in range(first, first + len(run.cells))]
