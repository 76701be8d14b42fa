"""Laying a page's corrections over a reading, which need not be the reading that they were made on."""

import operator
from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace
from itertools import takewhile
from typing import Any

from kanjidesk.page.model import Box, Page
from kanjidesk.page.rewrite import chars_of, with_chars
from kanjidesk.proof.blocks import broken, framed, joined, ordered
from kanjidesk.proof.rereading import reread
from kanjidesk.proof.rewriting import glossed, rewritten
from kanjidesk.store.corrections import (
    Break,
    Correction,
    Frame,
    Gloss,
    Grid,
    Join,
    Order,
    Outline,
    Placed,
    Region,
    Reread,
    Rewrite,
    Tick,
    Turn,
)


def turn_of(corrections: Sequence[Correction]) -> int | None:
    """The turn that the user asked for, if any."""
    return next((each.degrees for each in reversed(corrections) if isinstance(each, Turn)), None)


def is_ticked(corrections: Sequence[Correction]) -> bool:
    return next((each.done for each in reversed(corrections) if isinstance(each, Tick)), False)


def unused(box: Box, taken: set[Box]) -> Box:
    """Take this box, or one a little larger. Corrections tell characters apart by their boxes."""
    while box in taken:
        box = box._replace(x1=box.x1 + 1, y1=box.y1 + 1)
    taken.add(box)
    return box


class Replay:
    """One reading. It remembers the page after each correction, so one more or one fewer is quick."""

    def __init__(self, reading: Page) -> None:
        self._laid: list[Placed] = []
        self._pages = [_told_apart(reading)]

    def page(self, corrections: Sequence[Correction]) -> Page:
        """The page with these corrections, which are oldest first."""
        wanted = _in_laying_order(corrections)
        kept = sum(takewhile(bool, map(operator.is_, wanted, self._laid)))
        pages = self._pages[: kept + 1]
        for each in wanted[kept:]:
            pages.append(_lay(pages[-1], each))
        self._laid, self._pages = wanted, pages
        return pages[-1]


def _told_apart(page: Page) -> Page:
    taken: set[Box] = set()
    boxed = ((n, char, unused(char.box, taken)) for n, char in enumerate(chars_of(page)))
    return with_chars(page, {n: replace(char, box=box) for n, char, box in boxed if box != char.box})


def _in_laying_order(corrections: Sequence[Correction]) -> list[Placed]:
    """Layout and rereads from before the last turn stood the wrong way up, and are left out."""
    turned = max((n for n, each in enumerate(corrections) if isinstance(each, Turn)), default=0)
    wanted: list[Placed] = [each for each in corrections[turned:] if isinstance(each, Region)]
    for n, each in enumerate(corrections):
        if isinstance(each, Rewrite | Gloss) or (n >= turned and not isinstance(each, Region | Turn | Tick)):
            wanted.append(each)
            if isinstance(each, Reread) and not each.fill:  # the user's ruby outlasts the reader's
                wanted += [earlier for earlier in corrections[:n] if isinstance(earlier, Gloss)]
    return wanted


def _lay(page: Page, correction: Placed) -> Page:
    if correction.size != (size := (page.width, page.height)):
        scales = size[0] / correction.size[0], size[1] / correction.size[1]
        correction = replace(_scaled(correction, *scales), size=size)
    match correction:
        case Rewrite():
            return rewritten(page, correction)
        case Gloss():
            return glossed(page, correction)
        case Reread():
            return reread(page, correction)
        case Frame():
            return _told_apart(framed(page, correction))  # which may add spaces
        case Order():
            return ordered(page, correction)
        case Break():
            return broken(page, correction)
        case Join():
            return joined(page, correction)


def _scaled(value: Any, x: float, y: float) -> Any:
    """A record with every place in it scaled, for a page that is now rendered at another resolution."""
    if isinstance(value, Box):
        return Box(round(value.x0 * x), round(value.y0 * y), round(value.x1 * x), round(value.y1 * y))
    if isinstance(value, Outline):
        return Outline(value.angle, *(edge * x for edge in value[1:]))
    if isinstance(value, Grid):
        rows, columns = (tuple(border * x for border in borders) for borders in (value.rows, value.columns))
        return Grid(rows, columns, _scaled(value.merged, x, y))
    if isinstance(value, complex):  # a character's axis
        return value * x
    if isinstance(value, tuple):
        return tuple(_scaled(each, x, y) for each in value)
    if is_dataclass(value) and not isinstance(value, type):
        return replace(
            value, **{each.name: _scaled(getattr(value, each.name), x, y) for each in fields(value)}
        )
    return value
