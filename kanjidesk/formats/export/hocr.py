"""hOCR 1.2 as XHTML, with a box and a confidence for each character."""

from collections.abc import Iterable
from html import escape
from itertools import count
from typing import BinaryIO

from kanjidesk.core.version import __version__
from kanjidesk.formats.export.word_spans import Word, words
from kanjidesk.formats.numbering import numbered
from kanjidesk.formats.unicode import xml_text
from kanjidesk.page.model import Block, Box, Char, Page

_HEAD = f"""<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" xml:lang="ja" lang="ja">
<head>
<title>kanjidesk</title>
<meta http-equiv="Content-Type" content="text/html; charset=utf-8"/>
<meta name="ocr-system" content="kanjidesk {__version__}"/>
<meta name="ocr-capabilities"
 content="ocr_page ocr_carea ocr_table ocr_image ocr_par ocr_line ocrx_word ocrx_cinfo"/>
</head>
<body>
"""
_CLASSES = {"text": "ocr_carea", "table": "ocr_table", "figure": "ocr_image"}


def write(pages: Iterable[Page], file: BinaryIO, ruby: bool) -> None:
    file.write(_HEAD.encode())
    for place, (number, page) in enumerate(numbered(pages), 1):
        file.write(xml_text(_PageMarkup(place, ruby).page(page, number)).encode() + b"\n")
        file.flush()
    file.write(b"</body>\n</html>\n")


def _corners(box: Box) -> str:
    return " ".join(map(str, box))


def _percent(char: Char) -> str:
    return f"{100 * char.confidence:.2f}"


class _PageMarkup:
    def __init__(self, place: int, ruby: bool) -> None:
        self._place, self._ruby, self._serial = place, ruby, count(1)

    def page(self, page: Page, number: int) -> str:
        source = page.source.replace("\\", "/").replace('"', '\\"')
        title = f'image "{source}"; bbox 0 0 {page.width} {page.height}; ppageno {number - 1}'
        blocks = "".join(f"\n{self._block(block, page.angle)}" for block in page.blocks)
        return self._element("div", "ocr_page", title, blocks + "\n")

    def _block(self, block: Block, angle: float) -> str:
        turn = round(-angle % 360, 2) % 360
        lines = ""
        for line in block.lines:
            title = f"bbox {_corners(line.box)}" + (f"; textangle {turn:g}" if turn else "")
            title += "; x_cell {} {}".format(*line.cell) if line.cell else ""
            content = "".join(map(self._word, words(line, self._ruby)))
            lines += "\n" + self._element("span", "ocr_line", title, content)
        title = f"bbox {_corners(block.box)}"
        style = ' style="writing-mode: vertical-rl"' if block.direction == "vertical" else ""
        paragraph = lines and self._element("p", "ocr_par", title, lines + "\n", style)
        return self._element("div", _CLASSES[block.kind], title, paragraph)

    def _word(self, word: Word) -> str:
        chars = "".join(
            f'<span class="ocrx_cinfo" title="x_bboxes {_corners(char.box)}; '
            f'x_conf {_percent(char)}">{escape(char.text)}</span>'
            for char in word.chars
        )
        title = f"bbox {_corners(word.box)}; x_wconf {100 * word.confidence:.0f}"
        title += f"; x_confs {' '.join(map(_percent, word.chars))}"
        markup = self._element("span", "ocrx_word", title, chars)
        if word.ruby:
            markup = f"<ruby>{markup}<rt>{escape(word.ruby)}</rt></ruby>"
        return " " * word.after_space + markup

    def _element(self, tag: str, kind: str, title: str, content: str, more: str = "") -> str:
        name = f"{kind.partition('_')[2]}_{self._place}_{next(self._serial)}"
        return f'<{tag} class="{kind}" id="{name}" title="{escape(title)}"{more}>{content}</{tag}>'
