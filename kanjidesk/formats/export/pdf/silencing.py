"""Making some of a page's text yield nothing to a search, while the page looks the same.

Invisible text is removed. Painted text stays, but states that it is a space, in two ways, since no one way
reaches every viewer: by replacement text (ActualText), and by a copy of its font that maps every code so.
"""

import zlib
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

import pikepdf
from pikepdf import Dictionary, Name, Operator

from kanjidesk.formats.export.pdf.font import unicode_map
from kanjidesk.formats.limits import MAX_NESTING

_Step = Any
"""An instruction of a content stream, or an inline image."""

_SHOWING = {"Tj", "TJ", "'", '"'}
_PAINTING = _SHOWING | {"Do", "sh", "INLINE IMAGE", "S", "s", "f", "F", "f*", "B", "B*", "b", "b*"}
_INVISIBLE = 3  # a text rendering mode
_PROGRAMS = ("/FontFile", "/FontFile2", "/FontFile3")


@dataclass(frozen=True, slots=True)
class _State:
    """What a form inherits, and ``q`` saves. ``font`` is a size and a font."""

    mode: int = 0
    font: tuple[Any, Any] | None = None


class Silencer:
    """Works on the pages of one PDF. What they share is copied, never changed."""

    def __init__(self, pdf: pikepdf.Pdf) -> None:
        self._pdf = pdf
        self._quiet_fonts: dict[object, pikepdf.Object] = {}
        self._items = count()
        self._replaced: set[int] = set()
        self.leaks = False
        """Whether some text could be silenced in one way only, or not at all."""

    def silence(self, page: pikepdf.Page, replaced: set[int], items: int) -> None:
        """Silence all invisible text, and these text objects out of the ``items`` that PDFium found."""
        with suppress(pikepdf.PdfError, TypeError, ValueError, AttributeError, IndexError):
            self._items, self._replaced = count(), replaced
            changed = self._rewritten(page.obj, page.resources, _State(), ())
            if replaced and next(self._items) != items:
                self.leaks = True  # the numbers may name other text, which must not be lost
                self._replaced = set()
                changed = self._rewritten(page.obj, page.resources, _State(), ())
            if changed:
                page.obj.Contents, page.obj.Resources = self._stream(changed[0]), changed[1]
                page.remove_unreferenced_resources()
            return
        self.leaks = True

    def _rewritten(
        self, owner: pikepdf.Object, resources: Any, state: _State, inside: tuple[object, ...]
    ) -> tuple[list[_Step], Dictionary] | None:
        """The new content and resources of a page or a form, or None if nothing in it changes."""
        own = _Resources(resources)
        steps: list[_Step] = []
        saved, marks, changed = [], [], False
        unseen: list[tuple[int, _State]] = []  # where this text block has invisible strings
        is_mixed = False
        for step in pikepdf.parse_content_stream(owner):
            name, operands = str(step.operator), step.operands
            new: list[_Step] | None = None
            if name == "q":
                saved.append(state)
            elif name == "Q" and saved:
                state = saved.pop()
            elif name == "Tr":
                state = replace(state, mode=int(operands[0]))
            elif name == "Tf":
                state = replace(state, font=(operands[1], own.find("/Font", operands[0])))
            elif name in ("BDC", "BMC"):
                marks.append(len(steps))
            elif name == "EMC" and marks:
                marks.pop()
            elif name in _SHOWING and _has_text(operands):
                item = next(self._items)
                if state.mode == _INVISIBLE:
                    unseen.append((len(steps), state))
                    new = [step]
                else:
                    is_mixed = True
                    new = self._quiet(step, state, own) if item in self._replaced else None
            elif name == "ET":
                # Painted strings may depend on how far the invisible ones have advanced.
                for at, then in unseen:
                    steps[at] = self._quiet(steps[at][0], then, own) if is_mixed else []
                unseen, is_mixed = [], False
            elif name == "Do":
                new = self._form(operands[0], own, state, inside)
            if new is not None:
                changed = True
                for at in marks:
                    steps[at] = [_without_replacement(steps[at][0], own)]
            steps.append([step] if new is None else new)
        return ([step for group in steps for step in group], own.dictionary()) if changed else None

    def _form(
        self, name: pikepdf.Object, own: "_Resources", state: _State, inside: tuple[object, ...]
    ) -> list[_Step] | None:
        form = own.find("/XObject", name)
        if not isinstance(form, pikepdf.Stream) or form.get("/Subtype") != Name.Form:
            return None
        if form.objgen in inside or len(inside) >= MAX_NESTING:
            return None
        changed = self._rewritten(form, form.get("/Resources", own.original), state, (*inside, form.objgen))
        if changed is None:
            return None
        steps, resources = changed
        if not any(str(step.operator) in _PAINTING for step in steps):
            return []
        copy = self._stream(steps)
        for key, value in form.items():
            if key not in ("/Length", "/Filter", "/DecodeParms"):
                copy[key] = value
        copy.Resources = resources
        return [_step("Do", own.add("/XObject", copy))]

    def _quiet(self, step: _Step, state: _State, own: "_Resources") -> list[_Step]:
        steps = [_step("BDC", Name.Span, Dictionary(ActualText=" ")), step, _step("EMC")]
        if state.font is None or not (state.mode == _INVISIBLE or _may_remap(state.font[1])):
            self.leaks = True
            return steps
        size, font = state.font
        quiet, usual = (own.add("/Font", each) for each in (self._quiet_font(font), font))
        return [_step("Tf", quiet, size), *steps, _step("Tf", usual, size)]

    def _quiet_font(self, font: pikepdf.Object) -> pikepdf.Object:
        key = font.objgen if font.is_indirect else font.unparse()
        if key not in self._quiet_fonts:
            digits = 4 if font.get("/Subtype") == Name.Type0 else 2
            spaces = " ".join(["<0020>"] * 256)
            # Each range is a section, since one may hold no more than a hundred.
            ranges = "".join(
                f"1 beginbfrange <{first:0{digits}X}> <{first + 255:0{digits}X}> [{spaces}] endbfrange\n"
                for first in range(0, 16**digits, 256)
            )
            mapping = self._pdf.make_stream(
                zlib.compress(unicode_map(ranges, digits)), Filter=Name.FlateDecode
            )
            self._quiet_fonts[key] = self._pdf.make_indirect(
                Dictionary({**dict(font.items()), "/ToUnicode": mapping})
            )
        return self._quiet_fonts[key]

    def _stream(self, steps: list[_Step]) -> pikepdf.Object:
        content = pikepdf.unparse_content_stream(steps)
        return self._pdf.make_stream(zlib.compress(content), Filter=Name.FlateDecode)


class _Resources:
    """The resources of a page or a form, and what is added to a copy of them."""

    def __init__(self, original: Any) -> None:
        self.original = original
        self._added: dict[str, dict[str, pikepdf.Object]] = {}

    def find(self, kind: str, name: pikepdf.Object) -> Any:
        return self.original.get(kind, {}).get(str(name))

    def add(self, kind: str, item: pikepdf.Object) -> Name:
        added = self._added.setdefault(kind, {})
        names = (f"/Quiet{serial}" for serial in count(item.objgen[0]))
        taken = self.original.get(kind, ())
        name = next(n for n in names if n not in taken and (n not in added or _is_same(added[n], item)))
        added[name] = item
        return Name(name)

    def dictionary(self) -> Dictionary:
        entries = dict(self.original.items())
        for kind, added in self._added.items():
            entries[kind] = Dictionary({**dict(entries.get(kind, {}).items()), **added})
        return Dictionary(entries)


def _is_same(a: pikepdf.Object, b: pikepdf.Object) -> bool:
    return a.unparse() == b.unparse()


def _step(operator: str, *operands: Any) -> _Step:
    return pikepdf.ContentStreamInstruction(list(operands), Operator(operator))


def _has_text(operands: Any) -> bool:
    """Whether PDFium makes a text object of this instruction."""
    parts = operands[-1] if len(operands) and isinstance(operands[-1], pikepdf.Array) else operands
    return any(isinstance(part, pikepdf.String) and bytes(part) for part in parts)


def _without_replacement(mark: _Step, own: _Resources) -> _Step:
    """The start of marked content, which no longer says what the text inside it is."""
    if len(mark.operands) < 2:
        return mark
    tag, properties = mark.operands
    properties = own.find("/Properties", properties) if isinstance(properties, Name) else properties
    if not isinstance(properties, Dictionary) or "/ActualText" not in properties:
        return mark
    return _step("BDC", tag, Dictionary({k: v for k, v in properties.items() if k != "/ActualText"}))


def _may_remap(font: Any) -> bool:
    """Whether its glyphs are in the file, or named by a standard encoding.

    If not, viewers choose them by what the codes mean: pdf.js would paint spaces.
    """
    if not isinstance(font, Dictionary):
        return False
    if font.get("/Encoding") in (Name.WinAnsiEncoding, Name.MacRomanEncoding):
        return True
    face = font.DescendantFonts[0] if "/DescendantFonts" in font else font
    return font.get("/Subtype") == Name.Type3 or any(
        key in face.get("/FontDescriptor", ()) for key in _PROGRAMS
    )
