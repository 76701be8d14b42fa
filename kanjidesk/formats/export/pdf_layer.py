"""The invisible text of a searchable PDF: one string for each line, with each character on its ink.

The layer is set square and then tilted as a whole by the page's skew. PDFium finds the end of a line by
comparing upright boxes, and would run tilted lines together.
"""

import cmath
import math

import numpy as np
import pikepdf
from pikepdf import Dictionary, Name

from kanjidesk.core.arrays import Floats
from kanjidesk.formats.export import pdf_font
from kanjidesk.formats.export.pdf_font import Cell
from kanjidesk.formats.export.pdf_runs import Run, page_runs
from kanjidesk.page.model import Page

LEVEL_DRIFT = 0.4
"""Points. Poppler breaks a word whose baseline rises or falls by much more."""
WIDE_SPACE = 500
"""Thousandths of the font size. Poppler takes a much wider space for the gap between columns."""
_MOST_CODES = 0xFFFF
_MEMORY_PER_CHAR = 1000  # bytes, roughly, in the library's objects


class TextLayer:
    """Lays text over the pages of one PDF."""

    def __init__(self, pdf: pikepdf.Pdf) -> None:
        self._pdf = pdf
        self._descriptor = pdf_font.descriptor(pdf)

    def lay_over(self, target: pikepdf.Page, page: Page) -> int:
        """Add the page's text, and return about how many bytes that holds in memory."""
        frame, size = _viewer_frame(target)
        tilt = cmath.rect(1, -math.radians(page.angle - 90 * round(page.angle / 90)))
        runs = page_runs(page, size, tilt)
        if not runs:
            return 0
        fonts: list[tuple[bool, list[Cell]]] = []
        faces, lines, steps = self._pdf.make_indirect(Dictionary()), Dictionary(), []
        reach = float(size.sum())
        for place, run in enumerate(runs):
            name, codes = _encode(fonts, run)
            setting = f"BT 3 Tr /F{name} {run.size:.3f} Tf {_numbers(_matrix(run.right, run.origin))} Tm"
            if _scatters(run, tilt):
                # Poppler keeps a line whole if it is told the text. PDFium, if told, forgets where the
                # characters are, but it does not carry the telling into a form.
                lines[f"/L{place}"] = self._form(f"{setting} <{codes}> Tj ET", reach, Dictionary(Font=faces))
                text = "".join(cell.text for cell in run.cells).encode("utf-16-be").hex()
                steps.append(f"{setting} ET /Span <</ActualText <FEFF{text}>>> BDC /L{place} Do EMC")
            else:
                steps.append(f"{setting} <{codes}> Tj ET")
        for name, (vertical, cells) in enumerate(fonts):
            faces[f"/F{name}"] = pdf_font.font(self._pdf, self._descriptor, cells, vertical)
        form = self._form("\n".join(steps), reach, Dictionary(Font=faces, XObject=lines))
        _add_form(self._pdf, target, form, f"{_numbers(frame)} cm {_numbers(_matrix(tilt, 0))} cm")
        return _MEMORY_PER_CHAR * sum(len(run.cells) for run in runs)

    def _form(self, content: str, reach: float, resources: pikepdf.Object) -> pikepdf.Object:
        box = [-math.ceil(reach)] * 2 + [math.ceil(reach)] * 2
        return self._pdf.make_stream(
            content.encode(), Type=Name.XObject, Subtype=Name.Form, BBox=box, Resources=resources
        )


def _scatters(run: Run, tilt: complex) -> bool:
    """Whether Poppler would break the line up, and put the pieces out of order."""
    gaps = any(cell.text.isspace() and cell.advance > WIDE_SPACE for cell in run.cells)
    return run.vertical or gaps or abs(tilt.imag) * run.length > LEVEL_DRIFT


def _matrix(right: complex, origin: complex) -> tuple[float, ...]:
    return right.real, right.imag, -right.imag, right.real, origin.real, origin.imag


def _numbers(values: tuple[float, ...]) -> str:
    return " ".join(f"{value:.5f}" for value in values)


def _viewer_frame(page: pikepdf.Page) -> tuple[tuple[float, ...], Floats]:
    """The matrix from the page as shown, cropped and turned, to its own space; and its size as shown."""
    media, crop = (pikepdf.Rectangle(pikepdf.Array(box)) for box in (page.mediabox, page.cropbox))
    box = media & crop if (media & crop).width * (media & crop).height > 0 else media
    quarters = int(page.obj.get("/Rotate", 0)) // 90 % 4
    matrix = (
        (1, 0, 0, 1, box.llx, box.lly),
        (0, 1, -1, 0, box.urx, box.lly),
        (-1, 0, 0, -1, box.urx, box.ury),
        (0, -1, 1, 0, box.llx, box.ury),
    )[quarters]
    return matrix, np.array((box.height, box.width) if quarters % 2 else (box.width, box.height))


def _encode(fonts: list[tuple[bool, list[Cell]]], run: Run) -> tuple[int, str]:
    """Give the cells codes in a font that has room; return its number and the codes in hexadecimal."""
    fits = [vertical == run.vertical and len(held) + len(run.cells) < _MOST_CODES for vertical, held in fonts]
    if not any(fits):
        fonts.append((run.vertical, []))
    name = [*fits, True].index(True)
    held = fonts[name][1]
    held += run.cells
    return name, "".join(f"{code + 1:04X}" for code in range(len(held) - len(run.cells), len(held)))


def _add_form(pdf: pikepdf.Pdf, page: pikepdf.Page, form: pikepdf.Object, frame: str) -> None:
    # Pages can share their resources, so this one gets a copy of its own.
    resources = Dictionary(dict(page.resources.items()))
    forms = Dictionary(dict(resources.XObject.items()) if "/XObject" in resources else {})
    name = next(name for serial in range(len(forms) + 1) if (name := f"/Text{serial}") not in forms)
    forms[name] = form
    resources.XObject = forms
    page.obj.Resources = resources
    # The text goes first, where the page's own content cannot have changed the coordinates.
    page.contents_add(pdf.make_stream(f"q {frame} {name} Do Q\n".encode()), prepend=True)
