"""The XML of Tomoe and Tegaki: one ``character``, or many in a dictionary or a collection."""

from xml.etree.ElementTree import Element

from kanjidesk.core.errors import InputError
from kanjidesk.formats.faults import located
from kanjidesk.formats.ink.markup import parse_xml
from kanjidesk.formats.ink.numbers import frame, number
from kanjidesk.formats.ink.size_checks import check_marks
from kanjidesk.pen.ink import Ink

_ROOTS = ("character", "dictionary", "character-collection")
_EXTRAS = ("timestamp", "pressure")


def parse(text: str) -> list[Ink]:
    check_marks(text, sample="<character", point="<point", stroke="<stroke")
    root = parse_xml(text)
    if root.tag not in _ROOTS:
        raise InputError(f"unsupported format: XML that begins with <{root.tag[:40]}> is not ink")
    set_names = {member: group.get("name") for group in root.iter("set") for member in group}
    inks = []
    for place, character in enumerate(root.iter("character"), 1):
        # Tomoe's dictionaries also list characters that have readings and no strokes.
        if character is root or character.find("strokes") is not None:
            with located(f"character {place}"):
                inks.append(_ink(character, set_names.get(character)))
    return inks


def _ink(character: Element, set_name: str | None) -> Ink:
    label = character.findtext("utf8", "").strip() or set_name
    strokes = [[_point(point) for point in stroke.findall("point")] for stroke in character.iter("stroke")]
    return Ink(strokes, label, frame(character.findtext(".//width"), character.findtext(".//height")))


def _point(point: Element) -> list[float]:
    values = [number(point.get("x"), "a point's x"), number(point.get("y"), "a point's y")]
    for name in _EXTRAS:
        if point.get(name) in (None, "", "None"):
            break
        values.append(number(point.get(name), f"a point's {name}"))
    return values
