"""The invisible text of a searchable PDF: one string for each line, with each character on its ink."""

import cmath
import math
from collections.abc import Iterator

import numpy as np
import pikepdf
from pikepdf import Dictionary, Name

from kanjidesk.core.arrays import Floats
from kanjidesk.formats.export import pdf_font
from kanjidesk.formats.export.pdf_font import DESCENT, EM, Cell
from kanjidesk.formats.unicode import encodable
from kanjidesk.page.model import Char, Page

SHORTEST_ADVANCE = 120
"""In thousandths of the font size. Extractors drop a character that lies on its twin, taking it for bold."""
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
        fonts: list[tuple[bool, list[Cell]]] = []
        steps = []
        for chars, vertical in _lines(page):
            # Positions are complex numbers, in points from the viewer's bottom left corner.
            corners = np.array([char.box for char in chars], float) * np.tile(
                size / (page.width, page.height), 2
            )
            corners[:, 1::2] = size[1] - corners[:, 1::2]
            right = cmath.rect(1, -math.radians(page.angle))
            origin, thickness, cells = _set_line(chars, corners, right, vertical)
            name, codes = _encode(fonts, cells, vertical)
            matrix = (right.real, right.imag, -right.imag, right.real, origin.real, origin.imag)
            steps.append(f"BT 3 Tr /F{name} {thickness:.3f} Tf {_numbers(matrix)} Tm <{codes}> Tj ET")
        if not steps:
            return 0
        faces = {
            f"/F{name}": pdf_font.font(self._pdf, self._descriptor, cells, vertical)
            for name, (vertical, cells) in enumerate(fonts)
        }
        form = self._pdf.make_stream(
            "\n".join(steps).encode(),
            Type=Name.XObject,
            Subtype=Name.Form,
            BBox=[0, 0, *size.tolist()],
            Resources=Dictionary(Font=Dictionary(faces)),
        )
        _add_form(self._pdf, target, form, frame)
        return _MEMORY_PER_CHAR * sum(len(cells) for _, cells in fonts)


def _lines(page: Page) -> Iterator[tuple[list[Char], bool]]:
    for block in page.blocks:
        for line in block.lines:
            if line.text.strip():
                yield [char for char in line.chars if char.text], block.direction == "vertical"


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


def _set_line(
    chars: list[Char], corners: Floats, right: complex, vertical: bool
) -> tuple[complex, float, list[Cell]]:
    """Where a line's string starts, its font size and its cells. ``right`` is upright text's x axis."""
    along = right * -1j if vertical else right
    # In the line's own frame, the real part runs along it and the imaginary part across.
    centres = (corners[:, 0] + corners[:, 2] + 1j * (corners[:, 1] + corners[:, 3])) / 2 / along
    halves = np.abs(corners[:, 2:] - corners[:, :2]) / 2
    half_length, half_thickness = halves.T if abs(along.real) > abs(along.imag) else halves.T[::-1]
    inked = np.array([not char.text.isspace() for char in chars])
    low, high = (centres.imag - half_thickness)[inked].min(), (centres.imag + half_thickness)[inked].max()
    # A line of 一 alone is thin, but its font is not small.
    thickness = max(high - low, min(2 * float(np.median(half_length[inked])), 10 * (high - low)), 1.0)
    starts = (centres.real - half_length - (centres.real - half_length)[0]) * EM / thickness
    lengths = 2 * half_length * EM / thickness
    cells, pen = [], 0
    for char, length, end in zip(chars, lengths, [*starts[1:], starts[-1] + lengths[-1]], strict=True):
        cells.append(Cell(encodable(char.text), round(length), max(round(end) - pen, SHORTEST_ADVANCE)))
        pen += cells[-1].advance
    across = (low + high) / 2 - (0 if vertical else thickness * (0.5 + DESCENT / EM))
    return complex(centres[0].real - half_length[0], across) * along, thickness, cells


def _encode(fonts: list[tuple[bool, list[Cell]]], cells: list[Cell], vertical: bool) -> tuple[int, str]:
    """Give the cells codes in a font that has room; return its number and the codes in hexadecimal."""
    fits = [own == vertical and len(held) + len(cells) < _MOST_CODES for own, held in fonts]
    if not any(fits):
        fonts.append((vertical, []))
    name = [*fits, True].index(True)
    held = fonts[name][1]
    held += cells
    return name, "".join(f"{code + 1:04X}" for code in range(len(held) - len(cells), len(held)))


def _add_form(pdf: pikepdf.Pdf, page: pikepdf.Page, form: pikepdf.Object, frame: tuple[float, ...]) -> None:
    # Pages can share their resources, so this one gets a copy of its own.
    resources = Dictionary(page.resources)
    forms = Dictionary(resources.get("/XObject", Dictionary()))
    name = next(name for serial in range(len(forms) + 1) if (name := f"/Text{serial}") not in forms)
    forms[name] = form
    resources.XObject = forms
    page.obj.Resources = resources
    # The text goes first, where the page's own content cannot have changed the coordinates.
    page.contents_add(pdf.make_stream(f"q {_numbers(frame)} cm {name} Do Q\n".encode()), prepend=True)
