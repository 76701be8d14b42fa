"""A PDF's objects, by pikepdf. Viewers pass over an entry of the wrong type, so these functions do too."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from decimal import Decimal
from pathlib import Path
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, NameTree

# It would print what it mends in a damaged file, without saying which file.
logging.getLogger("pikepdf").addHandler(logging.NullHandler())


@contextmanager
def opened(path: Path) -> Iterator[pikepdf.Pdf | None]:
    """None for a file that pikepdf cannot open, though PDFium may."""
    with ExitStack() as stack:
        pdf = None
        with suppress(pikepdf.PdfError, pikepdf.PasswordError):
            # Given a name, pikepdf fails unless it is Unicode, which those from a Japanese ZIP often are not.
            pdf = stack.enter_context(pikepdf.open(stack.enter_context(path.open("rb"))))
        yield pdf


def entries(owner: Any, key: str) -> list[Any]:
    """The dictionaries in an array that may be missing or damaged."""
    array = owner.get(key) if isinstance(owner, Dictionary) else None
    return [item for item in array if isinstance(item, Dictionary)] if isinstance(array, Array) else []


def part(owner: Any, *keys: str) -> Any:
    """A dictionary within dictionaries, or a new and empty one."""
    for key in keys:
        owner = owner.get(key) if isinstance(owner, Dictionary) else None
    return owner if isinstance(owner, Dictionary) else Dictionary()


def name_tree(pdf: pikepdf.Pdf, key: str) -> dict[str, Any]:
    tree = part(pdf.Root, "/Names", key)
    return dict(NameTree(tree if tree.is_indirect else pdf.make_indirect(tree)).items()) if len(tree) else {}


def integer(owner: Any, key: str, default: int) -> int:
    value = owner.get(key)
    return int(value) if isinstance(value, int | Decimal) else default
