"""W3C InkML. A labelled group is one sample; so are the traces that stand side by side in any other."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.core.errors import InputError
from kanjidesk.formats.faults import located
from kanjidesk.formats.ink.canvas_transform import canvas_matrix
from kanjidesk.formats.ink.markup import parse_xml
from kanjidesk.formats.ink.numbers import frame, number
from kanjidesk.formats.ink.size_checks import check_file, check_marks, check_sample
from kanjidesk.formats.ink.traces import Channel, decode_trace
from kanjidesk.formats.limits import check_nesting
from kanjidesk.formats.unicode import xml_text
from kanjidesk.pen.ink import Ink

OPENING = r"(?s)(?=<).*?<(?:[\w.-]+:)?ink[\s>/]"

_ID = "{http://www.w3.org/XML/1998/namespace}id"
_PLAIN = (Channel("X"), Channel("Y"))
_PARTS = ("trace", "traceGroup", "traceView")
_MOST_TRACES = 200_000
"""Counted before parsing. Ten strokes to a character makes this 20,000 characters."""

_Piece = tuple[Element, range]
"""A trace, and which of its points are meant."""
_Tree = _Piece | list["_Tree"]
"""What an element holds, with its groups still nested, since a view's range counts their members."""


class _Context(NamedTuple):
    channels: tuple[Channel, ...] = _PLAIN
    transform: Element | None = None


def parse(text: str) -> list[Ink]:
    check_file(text.count(","))
    if "traceView" not in text:  # with views, the traces of many samples may stand side by side
        check_marks(text, sample="traceGroup|<ink", point=",", stroke="/trace>")
    if text.count("trace>") > 2 * _MOST_TRACES or text.count("/>") > _MOST_TRACES:
        raise InputError(f"past the limit of {_MOST_TRACES:,} strokes to an InkML file; split it")
    root = parse_xml(text)
    # InkML also travels inside other XML, such as EMMA and Office documents.
    return [ink for element in root.iter("ink") for ink in _Reader(element).samples()]


def dump(inks: Iterable[Ink]) -> str:
    root = Element("ink", xmlns="http://www.w3.org/2003/InkML")
    definitions = SubElement(root, "definitions")
    for names in ("XY", "XYT", "XYTF"):
        layout = SubElement(SubElement(definitions, "context", {_ID: names}), "traceFormat")
        for name in names:
            SubElement(layout, "channel", name=name, type="decimal")
    for ink in inks:
        group = SubElement(root, "traceGroup")
        if ink.label:
            SubElement(group, "annotation", type="truth").text = xml_text(ink.label)
        if ink.box:
            SubElement(group, "annotation", type="box").text = _decimals(ink.box)
        for stroke in ink.strokes:
            trace = SubElement(group, "trace", contextRef="#" + "XYTF"[: stroke.shape[1]])
            trace.text = ", ".join(map(_decimals, stroke))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def _decimals(values: Iterable[float]) -> str:
    return " ".join(np.format_float_positional(value, trim="-") for value in values)


def _annotation(node: Element, *types: str) -> str | None:
    notes = (note for note in node.findall("annotation") if note.get("type", "").lower() in types)
    return next(((note.text or "").strip() for note in notes), None) or None


def _label(node: Element) -> str | None:
    return _annotation(node, "truth", "label")


def _place(text: str | None) -> list[int]:
    """A view's from or to: a member of a group, then of that member, and so on down to a point."""
    numbers = text.strip().split(":") if text else []
    if not all(each.isdecimal() and len(each) < 10 for each in numbers):
        raise InputError("a traceView's from and to must be whole numbers with colons between, such as 2:15")
    return [int(each) for each in numbers]


def _between(tree: _Tree, first: Sequence[int], last: Sequence[int]) -> _Tree:
    """Places count from 1, and both ends are included."""
    start, stop = max(first[0] - 1, 0) if first else 0, last[0] if last else None
    if isinstance(tree, tuple):
        return tree[0], tree[1][start:stop]
    members = tree[start:stop]
    if members and len(last) > 1 and last[0] <= len(tree):
        members[-1] = _between(members[-1], (), last[1:])
    if members and len(first) > 1:
        members[0] = _between(members[0], first[1:], ())
    return members


def _pieces(tree: _Tree) -> list[_Piece]:
    if isinstance(tree, tuple):
        return [] if tree[0].get("type") == "penUp" else [tree]
    return [piece for member in tree for piece in _pieces(member)]


class _Reader:
    def __init__(self, root: Element) -> None:
        self._root = root
        self._ids = {name: node for node in root.iter() if (name := node.get(_ID) or node.get("id"))}
        self._contexts: dict[Element, _Context] = {}
        self._assign_contexts(root, _Context())
        views = [view for view in root.iter("traceView") if view.get("traceDataRef")]
        self._viewed = {self._target(view, "traceDataRef") for view in views}
        # Views can repeat traces without end, so what they bring in counts against the file's limits.
        self._visits = self._points = 0

    def samples(self) -> Iterator[Ink]:
        for place, (node, parts) in enumerate(self._groups(self._root), 1):
            with located(f"sample {place}"):
                pieces = [piece for part in parts for piece in _pieces(self._tree(part, 0))]
                points = sum((trace.text or "").count(",") + 1 for trace, _ in pieces)
                self._points += points
                check_sample(len(pieces), points)
                check_file(self._points)
                width, _, height = (_annotation(node, "box") or "").partition(" ")
                if pieces:
                    yield Ink(self._strokes(pieces), _label(node), frame(width, height))

    def _groups(self, node: Element) -> Iterator[tuple[Element, list[Element]]]:
        """Each sample's element and parts. What a view refers to belongs to the sample of that view."""
        parts = [child for child in node if child.tag in _PARTS]
        if _label(node) and not any(_label(inner) for part in parts for inner in part.iter()):
            yield node, [part for part in parts if part not in self._viewed]
            return
        own: list[Element] = []
        for part in parts:
            if part in self._viewed:
                continue
            if part.tag == "trace" or (part.get("traceDataRef") and not _label(part)):
                own.append(part)
            elif part.get("traceDataRef"):
                yield part, [part]
            else:
                yield from self._groups(part)
        if own:
            yield node, own

    def _tree(self, node: Element, depth: int) -> _Tree:
        check_nesting(depth)
        self._visits += 1
        if self._visits > 2 * _MOST_TRACES:
            raise InputError(f"past the limit of {_MOST_TRACES:,} strokes to an InkML file")
        if node.tag == "trace":
            return node, range(sys.maxsize)
        if not node.get("traceDataRef"):
            return [self._tree(part, depth + 1) for part in node if part.tag in _PARTS]
        whole = self._tree(self._target(node, "traceDataRef"), depth + 1)
        return _between(whole, _place(node.get("from")), _place(node.get("to")))

    def _points_of(self, trace: Element) -> Floats:
        channels, transform = self._contexts.get(trace, _Context())
        names = [channel.name for channel in channels]
        matrix = None if transform is None else canvas_matrix(transform, names, self._ids)
        if matrix is None:
            return decode_trace(trace.text or "", channels)
        # The transform starts from the values as they are written.
        points = decode_trace(trace.text or "", tuple(replace(channel, scale=1.0) for channel in channels))
        points[:, :2] = points[:, :2] @ matrix[:, :2].T + matrix[:, 2]
        return points

    def _strokes(self, pieces: list[_Piece]) -> list[Floats]:
        strokes: list[Floats] = []
        for trace, span in pieces:
            points = self._points_of(trace)[span.start : span.stop]
            if strokes and trace.get("continuation") in ("middle", "end"):
                width = min(points.shape[1], strokes[-1].shape[1])
                points = np.concatenate([strokes.pop()[:, :width], points[:, :width]])
            strokes.append(points)
        return strokes

    def _target(self, node: Element, attribute: str) -> Element:
        name = node.get(attribute, "").removeprefix("#")
        if name not in self._ids:
            raise InputError(f"{attribute} names {name[:40]!r}, which is not in the file")
        return self._ids[name]

    def _assign_contexts(self, parent: Element, current: _Context) -> None:
        """A format or context holds for what follows it, and a reference for the element that has it."""
        for node in parent:
            if node.tag in ("traceFormat", "context", "inkSource", "canvasTransform"):
                if parent.tag != "definitions":
                    current = _Context(
                        self._format(node, 0) or current.channels, self._transform(node, current, 0)
                    )
            elif node.tag in ("trace", "traceGroup"):
                own = _Context(
                    self._referred_format(node, 0) or current.channels, self._transform(node, current, 0)
                )
                self._contexts[node] = own
                self._assign_contexts(node, own)
            elif node.tag == "definitions":
                self._assign_contexts(node, current)

    def _transform(self, node: Element, current: _Context, depth: int) -> Element | None:
        check_nesting(depth)
        if (own := node if node.tag == "canvasTransform" else node.find("canvasTransform")) is not None:
            return own
        for attribute in ("canvasTransformRef", "contextRef"):
            if node.get(attribute, "").startswith("#Default"):
                return None
            if node.get(attribute):
                return self._transform(self._target(node, attribute), current, depth + 1)
        return current.transform

    def _referred_format(self, node: Element, depth: int) -> tuple[Channel, ...]:
        for attribute in ("traceFormatRef", "inkSourceRef", "contextRef"):
            if not node.get(attribute, "#Default").startswith("#Default"):
                return self._format(self._target(node, attribute), depth + 1)
        return ()

    def _format(self, node: Element, depth: int) -> tuple[Channel, ...]:
        check_nesting(depth)
        of_canvas = set(node.iterfind("canvas//channel"))
        channels = [channel for channel in node.iter("channel") if channel not in of_canvas]
        if not channels:
            return self._referred_format(node, depth)
        resolutions = {
            item.get("channel"): number(item.get("value"), "a channel's resolution")
            for item in node.iter("channelProperty")
            if item.get("name") == "resolution"
        }
        x, y = resolutions.get("X", 0), resolutions.get("Y", 0)
        scales = {"Y": x / y} if x > 0 and y > 0 else {}
        return tuple(
            Channel(name, scales.get(name, 1) * (-1 if channel.get("orientation") == "-ve" else 1))
            for channel in channels
            for name in [channel.get("name", "").upper()]
        )
