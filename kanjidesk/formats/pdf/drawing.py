"""Drawing a PDF's page as a viewer does, at the resolution of its finest part."""

import math
from collections.abc import Callable, Mapping
from contextlib import closing
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL import Image

from kanjidesk.formats.document import POINTS_PER_INCH
from kanjidesk.formats.limits import MAX_NESTING, MAX_PIXELS, check_pixels
from kanjidesk.page.model import Box

DRAWING_DPI = 300
FINEST_DPI = 600
"""Images among other things raise a page's resolution no further than this."""
COARSEST_DPI = 100
"""A poster is drawn more coarsely to stay within the pixel limit, but text is lost below this."""
LARGE_SHARE = 0.1
"""Of the page's area. Images that together cover less, such as stamps and logos, have no say."""

Size = tuple[int, int]
_INSET = 0.05  # pixels
_UNSEEN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW
_LOOKLESS = (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP)


def objects(page: Any) -> list[Any]:
    """Everything on the page, in the order in which it is drawn, with forms opened up."""
    return [item for item in page.get_objects(max_depth=MAX_NESTING) if item.type != raw.FPDF_PAGEOBJ_FORM]


def is_painted(item: Any) -> bool:
    return bool(
        item.type != raw.FPDF_PAGEOBJ_TEXT
        or raw.FPDFTextObj_GetTextRenderMode(item) != raw.FPDF_TEXTRENDERMODE_INVISIBLE
    )


def annotations(page: Any) -> dict[int, bool]:
    """For the index of each annotation that has a look of its own, whether it is shown."""
    found = {}
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        if annotation := raw.FPDFPage_GetAnnot(page, index):
            if raw.FPDFAnnot_GetSubtype(annotation) not in _LOOKLESS:
                found[index] = not raw.FPDFAnnot_GetFlags(annotation) & _UNSEEN
            raw.FPDFPage_CloseAnnot(annotation)
    return found


def pixel_size(page: Any, masks: Callable[[], Mapping[Size, Size]]) -> Size:
    """``masks`` gives, for the size of each image that has a mask, the size of that mask."""
    width, height = page.get_size()
    drawn = [item for item in objects(page) if is_painted(item)]
    images = [item for item in drawn if item.type == raw.FPDF_PAGEOBJ_IMAGE]
    mask_sizes = masks() if images else {}
    finest = covered = 0.0
    for scale, area in sorted((_image_scale(item, mask_sizes) for item in images), reverse=True):
        covered += area
        if covered > LARGE_SHARE * width * height:
            finest = scale
            break
    if finest and len(drawn) == 1 and not any(annotations(page).values()):
        wanted = finest
    else:
        wanted = min(max(finest, DRAWING_DPI / POINTS_PER_INCH), FINEST_DPI / POINTS_PER_INCH)
    affordable = 0.999 * math.sqrt(MAX_PIXELS / (width * height))  # less a little, for rounding
    scale = min(wanted, max(affordable, COARSEST_DPI / POINTS_PER_INCH))
    size = max(1, round(width * scale)), max(1, round(height * scale))
    check_pixels(*size)
    return size


def _image_scale(image: Any, masks: Mapping[Size, Size]) -> tuple[float, float]:
    """Pixels to the point along the finer side of an image or its mask, and the square points it covers."""
    size = image.get_px_size()
    columns, rows = map(max, size, masks.get(size, size))
    check_pixels(columns, rows)
    matrix, form = image.get_matrix(), image.container
    while form is not None:
        matrix, form = matrix.multiply(form.get_matrix()), form.container
    width, height = math.hypot(matrix.a, matrix.b), math.hypot(matrix.c, matrix.d)
    return (max(columns / width, rows / height), width * height) if width and height else (0.0, 0.0)


def draw(page: Any, size: Size, part: Box | None = None) -> Image.Image:
    """The page, or a part of it, with its annotations and form fields."""
    part = part or Box(0, 0, *size)
    # PDFium rounds an image's edges outwards, and one pixel too many resamples the whole scan.
    across, down = ((pixels - 2 * _INSET) / side for pixels, side in zip(size, page.get_size(), strict=True))
    matrix = raw.FS_MATRIX(across, 0, 0, down, _INSET - part.x0, _INSET - part.y0)
    clip = raw.FS_RECTF(0, 0, part.width, part.height)
    # Without an alpha channel, the text of form fields gets coloured fringes for an LCD.
    kind = raw.FPDFBitmap_BGRA if page.formenv else raw.FPDFBitmap_BGRx
    with closing(pdfium.PdfBitmap.new_native(part.width, part.height, kind)) as bitmap:
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, part.width, part.height)
        raw.FPDF_RenderPageBitmapWithMatrix(bitmap, page, matrix, clip, raw.FPDF_ANNOT)
        if page.formenv:
            raw.FPDF_RemoveFormFieldHighlight(page.formenv)
            raw.FPDF_FFLDraw(page.formenv, bitmap, page, -part.x0, -part.y0, *size, 0, raw.FPDF_ANNOT)
        return Image.frombuffer("RGB", (part.width, part.height), bitmap.buffer, "raw", "BGRX", 0, 1)
