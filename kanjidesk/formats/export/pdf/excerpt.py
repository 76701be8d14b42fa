"""Cutting a PDF's links, bookmarks and form down to the pages that are exported."""

from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name, NameTree

from kanjidesk.formats.export import notes
from kanjidesk.formats.limits import MAX_NESTING
from kanjidesk.formats.pdf.objects import entries, name_tree, part


def unsign(pdf: pikepdf.Pdf) -> bool:
    """Empty the signature fields, which viewers would report as forged; their stamps stay. Return if any."""
    fields, seen, signed = entries(part(pdf.Root, "/AcroForm"), "/Fields"), set(), "/Perms" in pdf.Root
    for field in fields:
        if "/ByteRange" in part(field, "/V"):
            del field["/V"]
            signed = True
        if field.objgen not in seen:
            seen.add(field.objgen)
            fields += entries(field, "/Kids")
    if signed:
        _remove(pdf.Root, "/Perms", "/DSS")
        _remove(part(pdf.Root, "/AcroForm"), "/SigFlags")
    return signed


class Excerpt:
    """Makes a PDF fit to give only some pages, or to be bound with others whose names may clash."""

    def __init__(self, pdf: pikepdf.Pdf, pages: list[pikepdf.Page]) -> None:
        self._pdf, self._pages = pdf, pages
        self._kept = {page.obj.objgen for page in pages}
        old = {key[1:]: value for key, value in part(pdf.Root, "/Dests").items()}
        self._named = old | name_tree(pdf, "/Dests")
        self._notes: list[str] = []

    def cut(self) -> list[str]:
        """Return notes on what is lost."""
        pdf, root, form = self._pdf, self._pdf.Root, part(self._pdf.Root, "/AcroForm")
        shown = set()
        for page in self._pages:
            if "/Annots" in page.obj:
                page.obj.Annots = [
                    item for item in entries(page.obj, "/Annots") if self._leads_somewhere(item)
                ]
                shown |= {item.objgen for item in page.obj.Annots}
            _remove(page.obj, "/B", "/StructParents")
            if len(self._pages) < len(pdf.pages):
                page.remove_unreferenced_resources()  # some scanners list every page's image on each page
        if "/Outlines" in root:
            self._cut_bookmarks()
        if "/Fields" in form:
            form.Fields = _fields(entries(form, "/Fields"), shown, set())
            form.CO = [field for field in entries(form, "/CO") if field.objgen in shown]
        self._cut_names()
        if _remove(root, "/StructTreeRoot"):
            self._notes.append(notes.TAGS)
        if _remove(root, "/Threads") | _remove(form, "/XFA") | _remove(part(root, "/Names"), "/JavaScript"):
            self._notes.append(notes.SCRIPTS)
        _remove(root, "/MarkInfo", "/NeedsRendering")
        return self._notes

    def _cut_bookmarks(self) -> None:
        try:
            with self._pdf.open_outline(max_depth=MAX_NESTING) as outline:
                outline.root[:] = self._bookmarks(outline.root)
        except (pikepdf.OutlineStructureError, AttributeError, TypeError, ValueError):
            _remove(self._pdf.Root, "/Outlines")
            self._notes.append(notes.BOOKMARKS)

    def _cut_names(self) -> None:
        root = self._pdf.Root
        start = root.get("/OpenAction")
        is_other_action = isinstance(start, Dictionary) and start.get("/S") != Name.GoTo
        if not (is_other_action or self._is_kept(self._explicit(start))):
            _remove(root, "/OpenAction")
        _remove(root, "/Dests")
        if self._named:
            tree = NameTree.new(self._pdf)
            for name, place in self._named.items():
                if self._is_kept(self._explicit(place)):
                    tree[name] = place
            root.Names = part(root, "/Names")
            root.Names.Dests = tree.obj

    def _explicit(self, place: Any) -> Any:
        """A destination as an array that begins with its page, or None."""
        for _ in range(2):  # an action holds a name, which holds a dictionary
            place = place.get("/D") if isinstance(place, Dictionary) else place
            if isinstance(place, Name | pikepdf.String):
                place = self._named.get(str(place)[isinstance(place, Name) :])
        if not isinstance(place, Array) or not len(place):
            return None
        if isinstance(place[0], int) and 0 <= place[0] < len(self._pdf.pages):
            return Array([self._pdf.pages[place[0]].obj, *list(place)[1:]])
        return place

    def _is_kept(self, place: Any) -> bool:
        return isinstance(place, Array) and len(place) > 0 and getattr(place[0], "objgen", None) in self._kept

    def _leads_somewhere(self, item: Any) -> bool:
        """Whether a link or a bookmark still has its target, which it then names outright."""
        holder, key = (item.A, "/D") if part(item, "/A").get("/S") == Name.GoTo else (item, "/Dest")
        if key not in holder:
            return True
        place = self._explicit(holder[key])
        if self._is_kept(place):
            holder[key] = place
            return True
        if place is not None:
            self._notes.append(notes.LINKS)
        _remove(item, "/A", "/Dest")
        return bool(item.get("/Subtype", Name.Link) != Name.Link)  # a button stays, for its looks

    def _bookmarks(self, items: list[Any]) -> list[Any]:
        """A bookmark that has lost its page stays only over others, and leads to the first of them."""
        kept = []
        for item in items:
            item.children[:] = self._bookmarks(item.children)
            _remove(item.obj, "/SE")
            if self._leads_somewhere(item.obj):
                item.destination, item.action = item.obj.get("/Dest"), item.obj.get("/A")
            elif item.children:
                item.destination, item.action = item.children[0].destination, item.children[0].action
            else:
                continue
            kept.append(item)
        return kept


def _fields(fields: list[Any], shown: set[tuple[int, int]], seen: set[tuple[int, int]]) -> list[Any]:
    """Those that have a widget on a page that is kept, or never had one."""
    kept = []
    for field in fields:
        if field.is_indirect and field.objgen in seen:
            continue
        seen.add(field.objgen)
        if "/Kids" in field:
            field.Kids = _fields(entries(field, "/Kids"), shown, seen)
        if len(field.Kids) if "/Kids" in field else field.objgen in shown or "/Rect" not in field:
            kept.append(field)
    return kept


def _remove(owner: Any, *keys: str) -> bool:
    present = [key for key in keys if key in owner]
    for key in present:
        del owner[key]
    return bool(present)
