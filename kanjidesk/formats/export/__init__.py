"""Pages out. To add a format, write a module with ``write(pages, file, ruby)`` and give it a row."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from importlib import import_module
from typing import BinaryIO

from kanjidesk.core.errors import OutputError, UsageError
from kanjidesk.formats.atomic import StrPath, identities, refuse_inputs, replacing
from kanjidesk.page.model import Page


@dataclass(frozen=True, slots=True)
class Export:
    """``module`` is imported on first use, so that text does not wait for the PDF libraries."""

    title: str
    suffix: str
    module: str

    def write(
        self, pages: Iterable[Page], file: BinaryIO, *, ruby: bool = False, paragraphs: bool = False
    ) -> list[str]:
        """Take the pages one at a time and write them as one document. Return what could not be kept.

        ``paragraphs`` makes plain text a paragraph to a line; the other formats have no such choice.
        """
        module = "prose" if paragraphs and self.module == "text" else self.module
        write: Callable[[Iterable[Page], BinaryIO, bool], list[str] | None]
        write = import_module(f"{__name__}.{module}").write
        return write(pages, file, ruby) or []


EXPORTS = {
    "text": Export("Text", ".txt", "text"),
    "json": Export("JSON", ".json", "json_lines"),
    "hocr": Export("hOCR", ".hocr", "hocr"),
    "alto": Export("ALTO", ".xml", "alto"),
    "pdf": Export("Searchable PDF", ".pdf", "pdf"),
    "markdown": Export("Markdown", ".md", "markdown"),
    "docx": Export("Word", ".docx", "word"),
    "xlsx": Export("Excel", ".xlsx", "excel"),
}


def export(
    pages: Iterable[Page],
    format: str,
    path: StrPath,
    *,
    ruby: bool = False,
    paragraphs: bool = False,
    inputs: Iterable[StrPath] = (),
) -> list[str]:
    """Write pages to ``path`` atomically, and never over a page's source or one of ``inputs``.

    Return a line for each kind of thing that could not be kept: the path, then one of ``notes``.
    """
    if format not in EXPORTS:
        raise UsageError(f"{format!r} is not an export format; choose from {', '.join(EXPORTS)}")

    def checked() -> Iterator[Page]:
        page = None
        for page in pages:
            refuse_inputs(path, identities([page.source]))
            yield page
        if page is None:
            raise OutputError(f"{path}: not written, as there are no pages")

    with replacing(path, inputs) as file:
        notes = EXPORTS[format].write(checked(), file, ruby=ruby, paragraphs=paragraphs)
    return [f"{path}: {note}" for note in notes]
