"""InkML's canvasTransform: from a trace's own channels to the canvas that all traces share."""

from xml.etree.ElementTree import Element

import numpy as np

from kanjidesk.core.arrays import Floats
from kanjidesk.core.errors import InputError
from kanjidesk.formats.ink.numbers import number
from kanjidesk.formats.limits import check_nesting

_AXES = ("X", "Y")


def canvas_matrix(transform: Element, channels: list[str], ids: dict[str, Element]) -> Floats | None:
    """The [2, 3] matrix from a trace's (X, Y, 1) to the canvas, or None if the transform does not say."""
    first, second, *_ = [*transform.findall("mapping"), None, None]
    forward = _matrix(first, channels, ids, 0)
    backward = _matrix(second, [], ids, 0) if forward is None else None
    if backward is not None and np.linalg.det(backward):
        forward = np.linalg.inv(backward)
    return None if forward is None else forward[:2]


def _matrix(
    mapping: Element | None, channels: list[str], ids: dict[str, Element], depth: int
) -> Floats | None:
    check_nesting(depth)
    if mapping is None:
        return None
    if name := mapping.get("mappingRef", "").removeprefix("#"):
        return _matrix(ids.get(name), channels, ids, depth + 1)
    kind, matrix = mapping.get("type", "unknown"), np.eye(3)
    sources, targets = _bound(mapping, "source") or channels or _AXES, _bound(mapping, "target") or _AXES
    if kind in ("identity", "unknown") or not set(targets) & set(_AXES):
        return None
    if kind == "product":  # each part gives some of the channels
        own = [ids.get(part.get("mappingRef", "")[1:], part) for part in mapping.findall("mapping")]
        if any(part.get("type") == "product" or part.get("mappingRef") for part in own):
            raise InputError("a canvasTransform has a product inside a product, which is not supported")
        parts = [_matrix(part, channels, ids, depth + 1) for part in own]
        return matrix + sum(part - matrix for part in parts if part is not None)
    if kind != "affine":
        raise InputError(
            "only an affine canvasTransform is supported; save the ink in its canvas's coordinates"
        )
    text = mapping.findtext("affine") or mapping.findtext("matrix") or ""
    rows = [
        [number(word, "a canvasTransform") for word in row.split()] for row in text.split(",") if row.strip()
    ]
    if len(rows) < len(targets) or any(len(row) < 2 for row in rows):
        raise InputError("a canvasTransform lacks a row for X or Y")
    for target, (*factors, offset) in zip(targets, rows, strict=False):
        if target in _AXES:
            weights = dict(zip(sources, factors, strict=False))
            matrix[_AXES.index(target)] = weights.get("X", 0), weights.get("Y", 0), offset
    return matrix


def _bound(mapping: Element, side: str) -> list[str]:
    """The channels that a mapping names on one side, in the order of its columns or rows."""
    binds = [bind for bind in mapping.findall("bind") if bind.get(side)]
    binds.sort(key=lambda bind: number(bind.get("column", "0"), "a bind's column"))
    return [bind.get(side, "").upper() for bind in binds]
