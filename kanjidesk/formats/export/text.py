"""Plain text: a line for each text line, a tab between table cells and a form feed between pages."""

from collections.abc import Iterable
from dataclasses import replace
from typing import BinaryIO

from kanjidesk.formats.unicode import encodable
from kanjidesk.page.model import Line, Page


def write(pages: Iterable[Page], file: BinaryIO, ruby: bool) -> None:
    for place, page in enumerate(pages):
        text = encodable(page_text(page, ruby))
        file.write((("\f" if place else "") + (text and text + "\n")).encode())
        file.flush()


def page_text(page: Page, ruby: bool = False) -> str:
    """With ``ruby``, readings follow their base text as in Aozora Bunko: ｜漢字《かんじ》."""
    if ruby:
        blocks = tuple(replace(block, lines=tuple(map(_with_ruby, block.lines))) for block in page.blocks)
        page = replace(page, blocks=blocks)
    return page.text


def _with_ruby(line: Line) -> Line:
    chars = list(line.chars)
    for ruby in line.ruby:
        if 0 <= ruby.start < ruby.end <= len(chars):
            chars[ruby.start] = replace(chars[ruby.start], text=f"｜{chars[ruby.start].text}")
            chars[ruby.end - 1] = replace(
                chars[ruby.end - 1], text=f"{chars[ruby.end - 1].text}《{ruby.text}》"
            )
    return replace(line, chars=tuple(chars))
