"""Reading a page from end to end."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal

from kanjidesk.core.arrays import Gray
from kanjidesk.core.candidate import Candidate
from kanjidesk.core.charsets import UNREADABLE
from kanjidesk.core.errors import UsageError
from kanjidesk.page.adapt import DocumentFont
from kanjidesk.page.blocks import Plan, read_blocks
from kanjidesk.page.lone import read_lone, read_only_character
from kanjidesk.page.model import Block, Box, Char, Direction, Page
from kanjidesk.page.orientation import quarter_turns
from kanjidesk.page.sheet import Sheet, straighten
from kanjidesk.page.similar import OwnGlyph

_VERTICAL = {"auto": None, "horizontal": False, "vertical": True}


class Cancelled(Exception):
    """The caller asked for the reading to stop."""


class Reader:
    """Reads the pages of one document, in order, learning its font on the way unless ``adapt`` is off."""

    def __init__(
        self,
        direction: str = "auto",
        method: str = "auto",
        font: Path | None = None,
        own_glyphs: Sequence[OwnGlyph] = (),
        adapt: bool = True,
        second_opinion: bool = True,
    ) -> None:
        if direction not in _VERTICAL:
            raise UsageError(f"unknown direction {direction!r}: choose from {', '.join(_VERTICAL)}")
        if font is not None:
            from kanjidesk.matching.templates import open_font

            open_font(font)
        self._vertical, self._method, self._font = _VERTICAL[direction], method, font
        self._document = DocumentFont(own_glyphs) if adapt and method == "auto" else None
        self._second_opinion = second_opinion and method == "auto"

    def read(
        self,
        image: Gray,
        source: str = "",
        number: int = 1,
        *,
        turn: int | None = None,
        cancelled: Callable[[], bool] | None = None,
    ) -> Page:
        """``turn`` is the page's anticlockwise turn to upright, a multiple of 90; None finds it."""
        return self.adapt(self.read_alone(image, source, number, turn=turn, cancelled=cancelled))

    def adapt(self, page: Page) -> Page:
        """The half of ``read`` that remembers earlier pages: reread by the document's own font."""
        return self._document.reread(page) if self._document else page

    def read_alone(
        self,
        image: Gray,
        source: str = "",
        number: int = 1,
        *,
        turn: int | None = None,
        cancelled: Callable[[], bool] | None = None,
    ) -> Page:
        """The half of ``read`` that any process can do, in any order."""

        def poll() -> None:
            if cancelled and cancelled():
                raise Cancelled

        sheet = straighten(image).turned((turn or 0) // 90)
        poll()
        blocks = read_only_character(sheet, bool(self._vertical))
        if not blocks:
            sheet, plan = self._plan(sheet, turn)
            blocks = read_blocks(sheet, plan, poll, self._second_opinion)
        page = Page(source, number, *sheet.size, blocks, sheet.angle)
        if self._method != "auto":
            from kanjidesk.page.rerank import rerank

            return rerank(page, self._method, self._font)
        return page

    def prepare(self, image: Gray, turn: int | None = None) -> Sheet:
        """The sheet that ``read`` works on, for reading parts of it again."""
        sheet = straighten(image).turned((turn or 0) // 90)
        return sheet if turn is not None or read_only_character(sheet, False) else self._plan(sheet, turn)[0]

    def _plan(self, sheet: Sheet, turn: int | None) -> tuple[Sheet, Plan]:
        if turn is None:
            plan = Plan.of(sheet.ink, None)
            quarters = quarter_turns(plan.strips)
            if not quarters and self._vertical is None:
                return sheet, plan
            sheet = sheet.turned(quarters)
        return sheet, Plan.of(sheet.ink, self._vertical)

    def read_region(
        self, sheet: Sheet, box: Box, direction: Direction | Literal["auto"] = "auto"
    ) -> tuple[Block, ...]:
        """Read what lies in a box of the picture."""
        part = sheet.within(box)
        vertical = _VERTICAL[direction]
        return read_only_character(part, bool(vertical)) or read_blocks(
            part, Plan.of(part.ink, vertical), lambda: None, self._second_opinion
        )

    def read_char(self, sheet: Sheet, box: Box, line_box: Box, direction: Direction) -> Char:
        """Read what lies in a box of the picture as one character of that line."""
        char = read_lone(
            sheet,
            sheet.from_picture(box),
            sheet.upright_line(line_box, direction == "vertical"),
            direction == "vertical",
        )
        return replace(char, box=box) if char else Char(UNREADABLE, box, 0.0, (Candidate(UNREADABLE, 0.0),))
