"""An image file's page as a PDF page, with no loss: JPEG and JPEG 2000 byte for byte, the rest as in PNG."""

import io
import struct

import pikepdf
from pikepdf import Dictionary, Name
from PIL import Image

from kanjidesk.formats.document import Document
from kanjidesk.formats.raster import ImageFile, orientation

_SPACES = {"1": "/DeviceGray", "L": "/DeviceGray", "RGB": "/DeviceRGB", "CMYK": "/DeviceCMYK"}
_VERBATIM = {"JPEG": "/DCTDecode", "JPEG 2000": "/JPXDecode"}
_EFFORT = 4  # of zlib's 9; more is much slower on a scan, and saves little
_ORIENTATIONS = {
    1: "1 0 0 1 0 0",
    2: "-1 0 0 1 1 0",
    3: "-1 0 0 -1 1 1",
    4: "1 0 0 -1 0 1",
    5: "0 -1 -1 0 1 1",
    6: "0 -1 1 0 0 1",
    7: "0 1 1 0 0 0",
    8: "0 1 -1 0 1 0",
}
"""For each EXIF orientation, the matrix that sets the unit square upright."""


def picture_page(pdf: pikepdf.Pdf, document: Document, index: int) -> pikepdf.Page:
    """Append a page that shows this one of the document."""
    if isinstance(document, ImageFile):
        picture, (width, height) = document.picture(index)
        verbatim = _verbatim(pdf, document)
    else:
        scan = document.load(index)
        picture, (width, height), verbatim = Image.fromarray(scan.picture), scan.size, None
    image, matrix = verbatim or (_deflated(pdf, picture), _ORIENTATIONS[1])
    page = Dictionary(
        Type=Name.Page,
        MediaBox=[0, 0, round(width, 4), round(height, 4)],
        Resources=Dictionary(XObject=Dictionary(Scan=image)),
        Contents=pdf.make_stream(f"q {width:.4f} 0 0 {height:.4f} 0 0 cm {matrix} cm /Scan Do Q".encode()),
    )
    pdf.pages.append(pikepdf.Page(page))
    return pdf.pages[-1]


def _image(pdf: pikepdf.Pdf, data: bytes, picture: Image.Image, encoding: str) -> pikepdf.Object:
    return pdf.make_stream(
        data,
        Type=Name.XObject,
        Subtype=Name.Image,
        Width=picture.width,
        Height=picture.height,
        ColorSpace=Name(_SPACES[picture.mode]),
        BitsPerComponent=1 if picture.mode == "1" else 8,
        Filter=Name(encoding),
    )


def _verbatim(pdf: pikepdf.Pdf, document: ImageFile) -> tuple[pikepdf.Object, str] | None:
    if document.kind not in _VERBATIM:
        return None
    with document.stored(0) as stored, document.contents() as file:
        if stored.mode not in _SPACES:
            return None
        image = _image(pdf, file.read(), stored, _VERBATIM[document.kind])
        if stored.mode == "CMYK" and "adobe" in stored.info:  # Adobe's JPEGs store the inks inverted
            image.Decode = [1, 0] * 4
        return image, _ORIENTATIONS[orientation(stored)]


def _deflated(pdf: pikepdf.Pdf, picture: Image.Image) -> pikepdf.Object:
    """A PNG's data chunks, joined, are a PDF stream with row predictors."""
    buffer = io.BytesIO()
    picture.save(buffer, "PNG", compress_level=_EFFORT)
    png, chunks, at = buffer.getbuffer(), [], 8
    while at < len(png):
        length, kind = struct.unpack_from(">I4s", png, at)
        if kind == b"IDAT":
            chunks.append(png[at + 8 : at + 8 + length])
        at += length + 12
    image = _image(pdf, b"".join(chunks), picture, "/FlateDecode")
    image.DecodeParms = Dictionary(
        Predictor=15,
        Colors=len(picture.getbands()),
        BitsPerComponent=image.BitsPerComponent,
        Columns=picture.width,
    )
    return image
