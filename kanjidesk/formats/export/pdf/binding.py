"""The catalogue that makes pages a document. One PDF keeps its own; several get one made of theirs."""

from bisect import bisect_right
from collections import defaultdict
from itertools import count
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name, NameTree, NumberTree

from kanjidesk.core.version import __version__
from kanjidesk.formats.export import notes
from kanjidesk.formats.export.pdf.excerpt import Excerpt, unsign
from kanjidesk.formats.export.pdf.stream import CATALOG, INFO, PAGES, Copier, PdfStream
from kanjidesk.formats.pdf.objects import entries, integer, name_tree, part
from kanjidesk.formats.unicode import encodable

_OF_THE_FIRST = ("/ViewerPreferences", "/PageLayout", "/Lang", "/OutputIntents")
_LAYER_LISTS = ("/Order", "/AS", "/RBGroups", "/Locked")

_Label = tuple[str, str, int]
"""A page's style of numeral, prefix and number."""


class Binding:
    """Takes the inputs in turn. Each is written and closed before the next, so only references are held."""

    def __init__(self, output: PdfStream) -> None:
        self.notes: list[str] = []
        self._output, self._pdf = output, pikepdf.new()
        self._own = Copier(output, self._pdf)
        self._catalog = Dictionary(Type=Name.Catalog, Pages=self._own.alias(PAGES), Lang="ja")
        self._info: Any = Dictionary(Producer=f"kanjidesk {__version__}")
        self._pages: list[int] = []
        self._labels: list[_Label] = []
        self._has_labels = self._has_pdf = self._is_done = False
        self._bookmarks: list[Any] = []
        self._lists: defaultdict[str, list[Any]] = defaultdict(list)
        self._form, self._field_names = Dictionary(), set[str]()
        self._attachments: dict[str, Any] = {}

    def add_picture(self, pdf: pikepdf.Pdf, index: int, title: str | None) -> None:
        """Add the one page of ``pdf``. ``title`` is given with an input's first page."""
        self._add_pages(Copier(self._output, pdf), list(pdf.pages))
        self._labels.append(("/D", "", index + 1))
        if title:
            self._add_bookmark(title, self._pages[-1])

    def add_pdf(self, source: Copier, title: str, indices: list[int], *, alone: bool) -> None:
        pdf = source.pdf
        pages = [pdf.pages[index] for index in indices]
        is_whole = alone and len(pages) == len(pdf.pages)
        self.notes += [notes.ENCRYPTION] * pdf.is_encrypted + [notes.SIGNATURE] * unsign(pdf)
        if not is_whole:
            self._has_labels |= "/PageLabels" in pdf.Root
            self._labels += _labels(pdf, indices)
            self.notes += Excerpt(pdf, pages).cut()
        if not alone:
            self._rename_fields(pdf)
        source.assign(pdf.Root, CATALOG)
        source.assign(pdf.Root.Pages, PAGES)
        self._add_pages(source, pages)
        if alone:
            self._keep_catalog(source, is_whole)
        else:
            self._take_bookmarks(source, title, self._pages[-len(pages)])
            self._take_settings(source)
            self._take_form(source)
            self._take_layers(source)
            self._take_attachments(source)

    def finish(self) -> None:
        with self._pdf:
            if not self._is_done:
                self._fill_catalog()
                self._own.copy(self._catalog, CATALOG)
                self._own.copy(self._info, INFO)
                self._output.finish(self._pages)

    def _add_pages(self, source: Copier, pages: list[pikepdf.Page]) -> None:
        numbers, parent = [self._output.reserve() for _ in pages], source.alias(PAGES)
        for page, number in zip(pages, numbers, strict=True):
            source.assign(page.obj, number)
        for page, number in zip(pages, numbers, strict=True):
            page.obj.Parent = parent
            source.copy(page.obj, number)
        self._pages += numbers

    def _keep_catalog(self, source: Copier, is_whole: bool) -> None:
        pdf = source.pdf
        if self._has_labels and not is_whole:
            pdf.Root.PageLabels = _label_tree(self._labels)
        if pdf.pdf_version > "1.7" and "/Version" not in pdf.Root:
            pdf.Root.Version = Name(f"/{pdf.pdf_version}")
        source.copy(pdf.Root, CATALOG)
        source.copy(Dictionary(dict(part(pdf.trailer, "/Info").items())), INFO)
        identifier = pdf.trailer.get("/ID")
        self._output.finish(
            self._pages, identifier.unparse(resolved=True) if isinstance(identifier, Array) else b""
        )
        self._is_done = True

    def _carry(self, source: Copier, item: Any) -> Any:
        """Write an object of an input, and return something that stands for it here."""
        if isinstance(item, Dictionary | Array | pikepdf.Stream):
            return self._own.alias(source.copy(item))
        return pikepdf.Object.parse(item.unparse(resolved=True)) if isinstance(item, pikepdf.Object) else item

    def _add_bookmark(self, title: str, page: int) -> Any:
        item = Dictionary(Title=encodable(title), Dest=[self._own.alias(page), Name.Fit])
        self._bookmarks.append((self._output.reserve(), item))
        return self._bookmarks[-1]

    def _take_bookmarks(self, source: Copier, title: str, page: int) -> None:
        number, item = self._add_bookmark(title, page)
        outlines = part(source.pdf.Root, "/Outlines")
        if "/First" in outlines:
            source.assign(outlines, number)
            item.First, item.Last = (self._carry(source, outlines[key]) for key in ("/First", "/Last"))
            item.Count = -abs(integer(outlines, "/Count", 1))

    def _take_settings(self, source: Copier) -> None:
        root, info = source.pdf.Root, part(source.pdf.trailer, "/Info")
        if self._has_pdf:
            self.notes += [notes.FIRST_TITLE] * (
                "/Title" in info or "/Author" in info or "/ViewerPreferences" in root
            )
            return
        self._has_pdf = True
        for key, value in info.items():
            self._info[key] = self._carry(source, value)
        for key in _OF_THE_FIRST:
            if root.get(key) is not None:
                self._catalog[key] = self._carry(source, root[key])

    def _rename_fields(self, pdf: pikepdf.Pdf) -> None:
        """Fields of one name would share a value. Each also takes its own form's defaults with it."""
        form = part(pdf.Root, "/AcroForm")
        fields = entries(form, "/Fields")
        own = {str(field.T) for field in fields if "/T" in field}
        renamed = {name: _free(name, self._field_names | own) for name in own & self._field_names}
        self.notes += [notes.FIELDS_RENAMED] * bool(renamed)
        self._field_names |= own | set(renamed.values())
        for field in fields:
            if str(field.get("/T")) in renamed:
                field.T = renamed[str(field.T)]
            for key in ("/DA", "/Q", "/DR"):
                if key in form and key not in field:
                    field[key] = form[key]

    def _take_form(self, source: Copier) -> None:
        form = part(source.pdf.Root, "/AcroForm")
        for key in ("/Fields", "/CO"):
            self._lists[key] += [self._carry(source, field) for field in entries(form, key)]
        if form.get("/NeedAppearances"):
            self._form.NeedAppearances = True
        fonts = part(self._form, "/DR", "/Font")
        for name, font in part(form, "/DR", "/Font").items():
            if name not in fonts:
                fonts[name] = self._carry(source, font)
        self._form.DR = Dictionary(Font=fonts)

    def _take_layers(self, source: Copier) -> None:
        properties = part(source.pdf.Root, "/OCProperties")
        layers, usual = entries(properties, "/OCGs"), part(properties, "/D")
        on, off = ({layer.objgen for layer in entries(usual, key)} for key in ("/ON", "/OFF"))
        for layer in layers:
            self._lists["/OCGs"].append(self._carry(source, layer))
            if layer.objgen in off or (usual.get("/BaseState") == Name.OFF and layer.objgen not in on):
                self._lists["/OFF"].append(self._lists["/OCGs"][-1])
        for key in _LAYER_LISTS:
            if isinstance(usual.get(key), Array):
                self._lists[key] += [self._carry(source, item) for item in usual[key]]

    def _take_attachments(self, source: Copier) -> None:
        for name, file in name_tree(source.pdf, "/EmbeddedFiles").items():
            self._attachments[_free(name, set(self._attachments))] = self._carry(source, file)
        self._lists["/AF"] += [self._carry(source, file) for file in entries(source.pdf.Root, "/AF")]

    def _fill_catalog(self) -> None:
        catalog, lists = self._catalog, self._lists
        if len(self._bookmarks) > 1:
            catalog.Outlines = self._outlines()
        else:
            for number, _ in self._bookmarks:
                self._output.put(number, b"null")
        if self._has_labels:
            catalog.PageLabels = _label_tree(self._labels)
        if lists["/Fields"]:
            self._form.Fields, self._form.CO = lists["/Fields"], lists["/CO"]
            catalog.AcroForm = self._form
        if lists["/OCGs"]:
            usual = Dictionary({key: lists[key] for key in ("/OFF", *_LAYER_LISTS) if lists[key]})
            catalog.OCProperties = Dictionary(OCGs=lists["/OCGs"], D=usual)
        if self._attachments:
            tree = NameTree.new(self._pdf)
            for name, file in self._attachments.items():
                tree[name] = file
            catalog.Names = Dictionary(EmbeddedFiles=tree.obj)
        if lists["/AF"]:
            catalog.AF = lists["/AF"]

    def _outlines(self) -> Any:
        number = self._output.reserve()
        root, items = self._own.alias(number), [self._own.alias(each) for each, _ in self._bookmarks]
        for place, (own, item) in enumerate(self._bookmarks):
            item.Parent = root
            if place:
                item.Prev = items[place - 1]
            if place + 1 < len(items):
                item.Next = items[place + 1]
            self._own.copy(item, own)
        self._own.copy(
            Dictionary(Type=Name.Outlines, First=items[0], Last=items[-1], Count=len(items)), number
        )
        return root


def _free(name: str, taken: set[str]) -> str:
    return next(each for n in count(1) if (each := name if n == 1 else f"{name} ({n})") not in taken)


def _labels(pdf: pikepdf.Pdf, indices: list[int]) -> list[_Label]:
    tree = part(pdf.Root, "/PageLabels")
    ranges = {0: Dictionary(S=Name.D)}
    if len(tree):
        found = NumberTree(tree if tree.is_indirect else pdf.make_indirect(tree)).items()
        ranges |= {start: style for start, style in found if isinstance(style, Dictionary)}
    starts, labels = sorted(ranges), []
    for index in indices:
        start = starts[bisect_right(starts, index) - 1]
        style = ranges[start]
        numerals = str(style.S) if isinstance(style.get("/S"), Name) else ""
        labels.append((numerals, str(style.get("/P", "")), integer(style, "/St", 1) + index - start))
    return labels


def _label_tree(labels: list[_Label]) -> Dictionary:
    ranges: list[Any] = []
    for index, (style, prefix, number) in enumerate(labels):
        if not index or labels[index - 1] != (style, prefix, number - 1):
            ranges += [
                index,
                Dictionary({"/P": prefix, "/St": number} | ({"/S": Name(style)} if style else {})),
            ]
    return Dictionary(Nums=ranges)
