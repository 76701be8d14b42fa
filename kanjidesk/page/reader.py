"""Reading a page from end to end."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal

from kanjidesk.core.arrays import Picture
from kanjidesk.core.errors import UsageError
from kanjidesk.page.adapt.document_font import DocumentFont
from kanjidesk.page.adapt.lookalikes import OwnGlyph
from kanjidesk.page.find.frame import Frame
from kanjidesk.page.find.orientation import upright
from kanjidesk.page.find.pixels import Pyramid
from kanjidesk.page.find.sheet import Sheet
from kanjidesk.page.gather import gather, turned_across
from kanjidesk.page.model import Block, Box, Char, Direction, Line, Page
from kanjidesk.page.order.blocks import arrange
from kanjidesk.page.order.pieces import within
from kanjidesk.page.recognise.quick import judge
from kanjidesk.page.single import only_character, read_lone, reads_better

_VERTICAL = {"auto": None, "horizontal": False, "vertical": True}
# While a picture gives no text, the detector looks from further off, then from nearer.
_ZOOMS = 1.0, 0.45, 2.0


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
        image: Picture,
        source: str = "",
        number: int = 1,
        *,
        turn: int | None = None,
        cancelled: Callable[[], bool] | None = None,
        known: Sequence[Line] = (),
        only_known: bool = False,
    ) -> Page:
        """``turn`` is the page's anticlockwise turn to upright, a multiple of 90; None finds it.

        ``known`` are lines of the file's own text, which are put in order with the rest and not read again.
        With ``only_known`` no other text is looked for.
        """
        return self.adapt(
            self.read_alone(
                image, source, number, turn=turn, cancelled=cancelled, known=known, only_known=only_known
            )
        )

    def adapt(self, page: Page) -> Page:
        """The half of ``read`` that remembers earlier pages: reread by the document's own font."""
        return self._document.reread(page) if self._document else page

    def read_alone(
        self,
        image: Picture,
        source: str = "",
        number: int = 1,
        *,
        turn: int | None = None,
        cancelled: Callable[[], bool] | None = None,
        known: Sequence[Line] = (),
        only_known: bool = False,
    ) -> Page:
        """The half of ``read`` that any process can do, in any order."""

        def poll() -> None:
            if cancelled and cancelled():
                raise Cancelled

        pyramid, whole = Pyramid(image), _whole(image)
        square = Sheet(pyramid, whole, Frame()).turned((turn or 0) // 90)
        unread = False
        for zoom in _ZOOMS:
            poll()
            sheet = square if only_known else Sheet.of(pyramid, whole, self._vertical, zoom, turn or 0)
            as_given = replace(sheet, frame=square.frame)
            # A file's own text lies square on its page, but it may be only a stamp on a scan.
            is_scan = sum(core.ems for core in sheet.found) > 3 * sum(len(line.chars) for line in known)
            sheet = _upright(sheet, turn, zoom) if is_scan else as_given
            pieces, graphics = gather(sheet, known, poll, self._second_opinion)
            blocks = arrange(pieces, graphics, sheet.frame, whole, self._vertical)
            if not known and (across := turned_across(sheet, pieces, blocks)):
                # The characters were read one way and put in order the other, so without their context.
                pieces, graphics = gather(across, known, poll, self._second_opinion)
                again = arrange(pieces, graphics, sheet.frame, whole, self._vertical)
                blocks = max(again, blocks, key=_letters)
            if not known and (lone := only_character(as_given)) and reads_better(lone, blocks):
                sheet, blocks = as_given, (lone,)
            if blocks or not sheet.glance.busy:
                page = Page(source, number, whole.width, whole.height, blocks, sheet.frame.angle)
                break
            unread |= sheet.has_writing
        else:
            blocks = () if sheet.glance.plain else (Block("figure", "horizontal", whole),)
            page = Page(source, number, whole.width, whole.height, blocks, square.frame.angle, unread)
        if self._method != "auto":
            from kanjidesk.page.adapt.one_method import rerank

            return rerank(page, image, self._method, self._font)
        return page

    def prepare(self, image: Picture, turn: int | None = None) -> Sheet:
        """The sheet that ``read`` works on, for reading parts of it again."""
        return _upright(Sheet.of(Pyramid(image), _whole(image), self._vertical, angle=turn or 0), turn)

    def read_region(
        self, sheet: Sheet, box: Box, direction: Direction | Literal["auto"] = "auto"
    ) -> tuple[Block, ...]:
        """Read the characters whose middles lie in a box of the picture."""
        part = sheet.around(box, _VERTICAL[direction])
        pieces, graphics = gather(part, (), lambda: None, self._second_opinion)
        blocks = arrange(within(pieces, box), graphics, part.frame, box, part.vertical)
        if read := tuple(block for block in blocks if block.lines):
            return read
        lone = only_character(sheet.around(box, part.vertical, 0))
        return (lone,) if lone else ()

    def read_char(self, sheet: Sheet, box: Box, line_box: Box, direction: Direction) -> Char:
        """Read what lies in a box of the picture as one character of that line."""
        char = read_lone(sheet, box, line_box, direction == "vertical", judge)
        return replace(char, box=box) if char else Char.unreadable(box)


def _letters(blocks: Sequence[Block]) -> int:
    return sum(char.isalnum() for block in blocks for char in block.text)


def _whole(image: Picture) -> Box:
    return Box(0, 0, image.shape[1], image.shape[0])


def _upright(sheet: Sheet, turn: int | None, zoom: float = 1.0) -> Sheet:
    """Unless its turn was given. Lines are found better on an upright page, so they are looked for again."""
    if turn is not None or (turned := upright(sheet, judge)) is sheet:
        return sheet
    again = Sheet.of(sheet.pyramid, sheet.area, sheet.vertical, zoom, turned.frame.angle)
    return again if again.found else turned
