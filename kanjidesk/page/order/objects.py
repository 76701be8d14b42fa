"""Taking ruled tables and figures, each with its own text, out of a page's running text."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from kanjidesk.core.arrays import Floats, Mask
from kanjidesk.page.find.graphics import Graphics
from kanjidesk.page.find.measures import groups
from kanjidesk.page.find.rules import Rule
from kanjidesk.page.order import sense
from kanjidesk.page.order.pieces import Piece, Rect, around, cut_up, extents, joined, rows_of
from kanjidesk.page.order.tables import Table, networks, ruled_table

# Lengths in ems.
_CAPTION = 3.5  # How far under its figure a caption's first line may end.
_LEADING = 1.15  # The most white between its lines.
_SMALLEST_FRAME = 3.0  # A smaller empty frame is a box to tick or fill in, and no figure.
_OVERHANG = 2.0  # How far beyond its figure's sides.
_CENTRED, _FLUSH = 1.5, 1.3  # How far from its figure's middle, and from where the text's lines start.

_SMALL = 0.88  # The share of the text's size that small print is under.
_FILLED = 0.7  # The share of a figure's width that a line of its caption takes up before it wraps.
_CAPTION_LINES = 5  # At most.
_DRAWN = 0.2  # The share of a frame that drawings take up in a figure, and not in a table.
_GROUND = 0.6  # What this share of the text stands on is a desk, a frame or artwork, and no figure.


@dataclass(frozen=True, slots=True, eq=False)
class Figure:
    """A drawing or a photograph. ``box`` holds the lines of its caption too, as ``drawing`` does not."""

    box: Rect
    drawing: Rect
    labels: list[Piece] = field(default_factory=list)
    caption: list[Piece] = field(default_factory=list)


Item = Piece | Table | Figure


def items_of(
    pieces: Sequence[Piece], graphics: Graphics, em: float, vertical: bool
) -> tuple[list[Item], list[Rule]]:
    """A page's tables, figures and other text, and the rules that may part them."""
    loose, spent = cut_up(pieces, graphics.rules)
    text, tables, drawings = _Text(loose), list[Table](), [graphics.figures]
    for box, rules in networks(graphics.rules, em):
        within = text.centred_in(box)
        if (
            sum(len(each.spans) for each in text.chosen(within) if each.squared)
            > text.lengths[within].sum() / 2
        ):
            spent.update(rules)
            continue
        drawn = np.diff(graphics.figures[_inside(graphics.figures, box, em)].reshape(-1, 2, 2), axis=1)
        width, height = box[2] - box[0], box[3] - box[1]
        if drawn.prod(axis=2).sum() > _DRAWN * width * height or (len(rules) == 4 and not within.any()):
            if min(width, height) > _SMALLEST_FRAME * em:
                drawings.append(np.array([box]))
        elif (inside := text.chosen(within)) and (table := ruled_table(box, rules, inside, vertical)):
            tables.append(table)
            spent.update(rules)
            text.free &= ~within
    boxes, borders = _merged(np.vstack(drawings), em), []
    if sum(text.lengths[text.centred_in(box)].sum() for box in boxes) > _GROUND * text.lengths.sum():
        boxes = [box for box in boxes if not text.centred_in(box).any()]
        borders = [
            rule for box in graphics.figures.tolist() if text.centred_in(box).any() for rule in _borders(*box)
        ]
    figures = [figure for box in boxes if (figure := _figure(box, text, tables, em))]
    rules = [rule for rule in graphics.rules if rule not in spent]
    return [*text.chosen(text.free), *tables, *figures], rules + borders


def _borders(x0: float, y0: float, x1: float, y1: float) -> list[Rule]:
    """Those of a comic's panel, which part its text from the next one's even where they are not seen."""
    return [Rule(False, y, x0, x1) for y in (y0, y1)] + [Rule(True, x, y0, y1) for x in (x0, x1)]


class _Text:
    """A page's pieces, and which of them no table or figure has taken yet."""

    def __init__(self, pieces: Sequence[Piece]) -> None:
        self.pieces, self.boxes, self.free = pieces, extents(pieces, False), np.ones(len(pieces), bool)
        self.lengths = np.array([len(piece.spans) for piece in pieces])

    def centred_in(self, box: Rect) -> Mask:
        return _inside(np.tile((self.boxes[:, :2] + self.boxes[:, 2:]) / 2, 2), box)

    def chosen(self, mask: Mask) -> list[Piece]:
        return [self.pieces[index] for index in np.flatnonzero(mask & self.free).tolist()]


def _inside(boxes: Floats, frame: Rect, slack: float = 0.0) -> Mask:
    inside = (boxes[:, :2] >= np.array(frame[:2]) - slack) & (boxes[:, 2:] <= np.array(frame[2:]) + slack)
    return np.asarray(inside.all(axis=1))


def _merged(boxes: Floats, em: float) -> list[Rect]:
    near = np.asarray((boxes[:, None, :2] < boxes[:, 2:] + em).all(axis=2))
    found = groups(len(boxes), np.argwhere(near & near.T).tolist())
    return [
        (*boxes[group, :2].min(axis=0).tolist(), *boxes[group, 2:].max(axis=0).tolist()) for group in found
    ]


def _figure(box: Rect, text: _Text, tables: Sequence[Table], em: float) -> Figure | None:
    """The figure of a drawing, unless a table stands on it."""
    if any(
        _inside(np.array([box]), t.frame, em)[0] or _inside(np.array([t.box]), box, em)[0] for t in tables
    ):
        return None
    labels = text.centred_in(box) & _inside(text.boxes, box, em)
    figure = Figure(box, box, text.chosen(labels))
    text.free &= ~labels
    x0, _, x1, y1 = box
    room = x0 - _OVERHANG * em, y1 - em, x1 + _OVERHANG * em, np.inf
    under = text.chosen(_inside(text.boxes, room) & (text.boxes[:, 0] < x1) & (text.boxes[:, 2] > x0))
    rows = rows_of([piece for piece in under if not piece.vertical], False)
    lines = [joined(row) for row in rows[:_CAPTION_LINES]]
    if not lines or lines[0].box[3] > y1 + _CAPTION * em or not _is_caption(lines[0], box, text, em):
        return figure
    count = 1
    while count < len(lines) and _goes_on(lines[count - 1], lines[count], x1 - x0):
        count += 1
    text.free &= [all(piece not in row for row in rows[:count]) for piece in text.pieces]
    return replace(figure, box=around([figure, *lines[:count]]), caption=lines[:count])


def _is_caption(line: Piece, figure: Rect, text: _Text, em: float) -> bool:
    """A caption names its figure, is small print, or is centred where no line of the text starts."""
    (start, end), (left, right) = line.along, figure[::2]
    centred = abs(start + end - left - right) < 2 * _CENTRED * em
    if sense.is_caption(line.text) or (line.size < _SMALL * em and (centred or start < left + _FLUSH * em)):
        return True
    return bool(centred and np.sum(np.abs(text.boxes[text.free, 0] - start) < _FLUSH * em) <= 2)


def _goes_on(line: Piece, following: Piece, width: float) -> bool:
    """Whether a caption under a figure of this width wraps on to the following line."""
    is_full, fills = (np.ptp(each.along) > _FILLED * width for each in (line, following))
    is_body = fills and line.size < _SMALL * following.size  # A short line shows its size poorly.
    return bool(is_full and not is_body and following.box[1] - line.box[3] < _LEADING * line.size)
