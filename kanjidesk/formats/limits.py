"""The largest inputs that are read. Anything past these is refused before it is decoded."""

from kanjidesk.core.errors import InputError

MAX_PIXELS = 120_000_000
"""Of one page. A3 at 600 dpi has 70 million."""
MAX_PAGE_POINTS = 14_400
"""A side of a PDF page, in 1/72 inch: the most that PDF viewers show."""
MAX_INK_BYTES = 64 * 2**20
MAX_INK_FILE_POINTS = 3_000_000
"""Of all the characters in one ink file. ``pen.ink`` has the limits of each."""
MAX_NESTING = 64


def check_pixels(width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise InputError(f"{width:,} x {height:,} pixels is past the limit of {MAX_PIXELS:,} to a page")


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(f"nested more deeply than the limit of {MAX_NESTING} levels")
