"""What Word's and Excel's files share."""

import io
import re
from typing import BinaryIO
from unicodedata import east_asian_width
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from kanjidesk.formats.paragraphs import Table, plain

NARROWEST, WIDEST = 6, 60
"""Of a column, in the width of a digit. Longer text wraps."""
MARGINS, FULL_WIDTH, CAPITAL = 2, 2.1, 1.3
"""What a cell's margins, a full-width character and any other take, in that unit."""
_DATES = re.compile(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>")


def text_width(text: str) -> float:
    return MARGINS + sum(FULL_WIDTH if east_asian_width(char) in "WFA" else CAPITAL for char in text)


def column_widths(table: Table) -> list[float]:
    widths = [float(NARROWEST)] * table.shape[1]
    for cell in table.cells:
        needed = min(text_width(plain(cell.spans)) / cell.columns, WIDEST)
        for column in range(cell.column, cell.column + cell.columns):
            widths[column] = max(widths[column], needed)
    return widths


def write_undated(package: io.BytesIO, file: BinaryIO) -> None:
    """Copy a package without its dates, so that the same pages always give the same bytes."""
    copy = io.BytesIO()
    with ZipFile(package) as source, ZipFile(copy, "w") as target:
        for name in source.namelist():
            data = source.read(name)
            data = _DATES.sub(b"", data) if name == "docProps/core.xml" else data
            target.writestr(ZipInfo(name), data, ZIP_DEFLATED)
    file.write(copy.getvalue())
