"""Build pen-forms.npz: KanjiVG's strokes with its variants, and the forms that it lacks."""

import unicodedata
from collections import defaultdict
from dataclasses import dataclass, replace
from importlib.metadata import distribution
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from fontTools.pens.basePen import BasePen
from fontTools.svgLib.path import parse_path

from kanjidesk.core.charsets import DIGITS, HIRAGANA, JOYO_OUTSIDE_JIS, KATAKANA, LATIN, jis_kanji
from kanjidesk.pen.drawings import Drawings, Points
from kanjidesk.pen.forms import GRID, RESOURCE, VERSION
from kanjidesk.pen.stroke_classes import class_of_type
from resources.recipes.archive import save_arrays

KVG_FRAME = 109
NAME_KANJI = "俱吞噓摑瀆焰禱簞繡繫萊蔣蟬醬顚鷗黃黑"
MARKS = "、。・ー々〆ゝゞヽヾ!?,.:;"
TOLERANCE = 0.004  # of the frame: polylines stay this close to the curves
SAME_FORM = 0.045  # of the frame: a variant whose every stroke is this close to a kept form adds nothing
ALONG = np.linspace(0, 1, 9)[1:, None]
BEZIER = np.array([1, 3, 3, 1]) * ALONG ** np.arange(4) * (1 - ALONG) ** np.arange(3, -1, -1)

# (character, first stroke, end stroke, donor, first, end): the character written with the donor's strokes.
BORROWED = [
    ("葛", 3, 99, "掲", 3, 99),
    ("葛", 3, 99, "曷", 0, 99),
    ("令", 0, 99, "冷", 2, 99),
    *((char, 0, 9, "飯", 0, 8) for char in "餅餌飴"),
    *((char, 0, 5, "社", 0, 4) for char in "祇祀祠祓"),
]
# KanjiVG draws one dot or two on this part by the printed form; people write either.
ROAD = "⻌⻍辶"


@dataclass(frozen=True)
class Stroke:
    points: Points
    kind: int = -1
    part: tuple[int, int] = (0, 0)
    element: str = ""


class _Flattener(BasePen):
    def __init__(self):
        super().__init__()
        self.strokes = []

    def _moveTo(self, point):
        self.strokes.append([complex(*point)])

    def _lineTo(self, point):
        self.strokes[-1].append(complex(*point))

    def _curveToOne(self, *points):
        self.strokes[-1].extend((BEZIER @ [self.strokes[-1][-1], *(complex(*p) for p in points)]).tolist())


def simplified(points: list[complex], tolerance: float) -> list[complex]:
    """Ramer-Douglas-Peucker, by distance to the chord itself so that a retraced line survives."""
    if len(points) < 3:
        return points
    start, chord = points[0], points[-1] - points[0] or 1e-9
    along = [(point - start) / chord for point in points]
    gaps = [abs(z) if z.real < 0 else abs(z - 1) if z.real > 1 else abs(z.imag) for z in along]
    worst = max(gaps)
    if worst * abs(chord) <= tolerance:
        return [start, points[-1]]
    at = gaps.index(worst)
    return simplified(points[: at + 1], tolerance)[:-1] + simplified(points[at:], tolerance)


def path_strokes(path: str, frame: float) -> list[Points]:
    pen = _Flattener()
    parse_path(path, pen)
    return [np.array(simplified(stroke, TOLERANCE * frame)) / frame for stroke in pen.strokes]


def _attribute(node, name: str) -> str:
    """A kvg: attribute; KanjiVG's files spell that namespace in more than one way."""
    return next((value for key, value in node.items() if key.endswith("}" + name)), "")


def read_kanjivg(path: Path) -> list[Stroke]:
    strokes = []

    def walk(group, trail, element):
        for number, child in enumerate(group, 1):
            if child.tag.endswith("}g"):
                walk(child, (*trail, number), element if trail else _attribute(child, "element"))
            else:
                points = np.concatenate(path_strokes(child.get("d"), KVG_FRAME))
                kind = class_of_type(_attribute(child, "type"))
                strokes.append(Stroke(points, kind, (*trail, 0, 0)[:2], element))

    walk(ElementTree.parse(path).getroot()[0][0], (), "")
    return strokes


def borrowed(form: list[Stroke], first: int, end: int, donor: list[Stroke]) -> list[Stroke]:
    """The form with some strokes replaced by the donor's, stretched over the same area."""
    (low, old_low), (high, old_high) = Drawings.of(
        [[s.points for s in donor], [s.points for s in form[first:end]]]
    ).bounds()
    size, old_size = high - low, old_high - old_low

    def fitted(stroke):
        z = stroke.points - low
        points = old_low + z.real * old_size.real / size.real + 1j * z.imag * old_size.imag / size.imag
        return replace(form[first], points=points, kind=stroke.kind)

    return [*form[:first], *map(fitted, donor), *form[end:]]


def distinct(variants: list[list[Stroke]]) -> list[list[Stroke]]:
    kept, shapes = [], []
    for form in variants:
        shape = Drawings.of([[stroke.points for stroke in form]]).sampled(6)
        if not any(
            len(seen) == len(shape) and abs(seen - shape).mean(1).max() < SAME_FORM for seen in shapes
        ):
            kept.append(form)
            shapes.append(shape)
    return kept


def collect() -> dict[str, list[list[Stroke]]]:
    wanted = set(jis_kanji() + JOYO_OUTSIDE_JIS + NAME_KANJI + HIRAGANA + KATAKANA + DIGITS + LATIN + MARKS)
    found = defaultdict(list)
    folder = Path(str(distribution("kanjivg").locate_file("kanji")))
    # The standard form sorts first; compatibility ideographs are further forms of their plain character.
    for path in sorted(folder.glob("*.svg"), key=lambda path: path.stem):
        char = unicodedata.normalize("NFKC", chr(int(path.stem[:5], 16)))
        if char in wanted:
            found[char].append(read_kanjivg(path))
    for char, first, end, donor, donor_first, donor_end in BORROWED:
        found[char].append(borrowed(found[char][0], first, end, found[donor][0][donor_first:donor_end]))
    for variants in found.values():
        road = [n for n, stroke in enumerate(variants[0]) if stroke.element and stroke.element in ROAD]
        if len(road) == 4:
            variants.append(borrowed(variants[0], road[0], road[-1] + 1, found["道"][0][-3:]))
    for line in Path(__file__).with_name("pen_sketches.txt").read_text(encoding="utf-8").splitlines():
        if not line.startswith("--"):
            found[line[0]].append([Stroke(points) for points in path_strokes(line[2:], 100)])
    assert wanted <= found.keys(), wanted - found.keys()
    return {char: distinct(found[char]) for char in sorted(found)}


def main() -> None:
    found = collect()
    every = [form for variants in found.values() for form in variants]
    strokes = [stroke for form in every for stroke in form]
    points = np.concatenate([stroke.points for stroke in strokes])
    print(f"{len(found)} characters, {len(every)} forms, {len(strokes)} strokes")
    save_arrays(
        RESOURCE,
        VERSION,
        chars=np.array([ord(char) for char in found], np.int32),
        owners=np.repeat(np.arange(len(found), dtype=np.uint16), [len(v) for v in found.values()]),
        counts=np.array([len(form) for form in every], np.uint8),
        sizes=np.array([len(stroke.points) for stroke in strokes], np.uint8),
        points=np.rint(np.column_stack((points.real, points.imag)).clip(0, 1) * GRID).astype(np.uint8),
        classes=np.array([stroke.kind for stroke in strokes], np.int8),
        parts=np.array([stroke.part for stroke in strokes], np.uint8),
        elements=np.array([ord(s.element) if len(s.element) == 1 else 0 for s in strokes], np.int32),
    )


if __name__ == "__main__":
    main()
