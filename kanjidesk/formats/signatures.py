"""Telling page files apart by their first bytes, since extensions lie."""

import re

HEAD_BYTES = 1024
"""A PDF's header may stand anywhere in this many bytes."""

_SIGNATURES = {
    "PNG": rb"\x89PNG",
    "JPEG": rb"\xff\xd8\xff",
    "TIFF": rb"II[*+]\x00|MM\x00[*+]",
    "BMP": rb"BM.{12}[\x0c-\x7c]\x00{3}",  # the length of any of its headers
    "WebP": rb"RIFF.{4}WEBP",
    "JPEG 2000": rb"\x00\x00\x00\x0cjP  |\xff\x4f\xff\x51",
    "GIF": rb"GIF8[79]a",
    "PNM": rb"P[1-6]\s+[#\d]",
    "AVIF": rb".{4}ftyp.{0,32}avi[fs]",
    "HEIC": rb".{4}ftyp(?:hei[cxms]|hev[cxms]|m[is]f1)",
    "PDF": rb".*?%PDF-\d",
}


def page_format(head: bytes) -> str | None:
    """The name of the image or PDF format that begins like this."""
    return next((name for name, pattern in _SIGNATURES.items() if re.match(pattern, head, re.DOTALL)), None)
