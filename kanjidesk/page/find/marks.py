"""Connected marks of ink, kept as runs of pixels along rows, which are far fewer than the pixels."""

from dataclasses import dataclass

import cv2
import numpy as np

from kanjidesk.core.arrays import Coverage, Ints, Mask

_SOLID = 0.62  # The share of its box that a dot fills.
_HOLLOW = 1.2  # Runs to a row of a dot, at most. A blurred character has holes and notches.
_ROUND = 1.7  # A dot's length over its breadth, at most.


@dataclass(frozen=True, slots=True)
class Marks:
    """Each run has a row ``y``, a ``start``, a ``length``, a middle ``x`` and the index of its ``mark``.

    Each mark has an area and a box x0, y0, x1, y1.
    """

    y: Ints
    start: Ints
    length: Ints
    x: Ints
    mark: Ints
    boxes: Ints
    areas: Ints

    @classmethod
    def of(cls, mask: Mask | Coverage) -> "Marks":
        """``mask`` holds only 0 and 1."""
        # Of each stretch of empty rows, one is enough to part the marks. An empty column parts the rows.
        wanted = np.asarray(mask.view(bool).any(axis=1))
        wanted[1:] |= wanted[:-1]
        wanted[0] = True
        (rows,) = wanted.nonzero()
        parted = np.zeros((len(rows), mask.shape[1] + 2), bool)
        parted[:, 1:-1] = mask.view(bool)[rows]
        count, labels = cv2.connectedComponents(parted.view(np.uint8))
        changes = (parted.ravel()[1:] != parted.ravel()[:-1]).nonzero()[0]
        before, length = changes[::2], changes[1::2] - changes[::2]
        row, mark = before // parted.shape[1], labels.take(before + 1).astype(np.intp) - 1
        y, start = rows[row], before - row * parted.shape[1]
        boxes = np.zeros((4, count - 1), np.intp)
        boxes[:2] = mask.size
        np.minimum.at(boxes[0], mark, start)
        np.minimum.at(boxes[1], mark, y)
        np.maximum.at(boxes[2], mark, start + length)
        np.maximum.at(boxes[3], mark, y + 1)
        return cls(
            y, start, length, start + length // 2, mark, boxes.T, np.bincount(mark, length).astype(int)
        )

    @property
    def sides(self) -> Ints:
        """Each mark's width and height."""
        return self.boxes[:, 2:] - self.boxes[:, :2]

    @property
    def dots(self) -> Mask:
        width, height = self.sides.T
        is_round = (width < _ROUND * height) & (height < _ROUND * width)
        is_whole = np.bincount(self.mark, None, len(width)) < _HOLLOW * height
        return np.asarray(is_round & is_whole & (self.areas > _SOLID * width * height))

    def area_in(self, chosen: Mask) -> Ints:
        """How many pixels of each mark these runs hold."""
        return np.bincount(self.mark, self.length * chosen, len(self.areas))

    def pixels(self, chosen: Mask | Ints) -> tuple[Ints, Ints]:
        """The rows and columns of the pixels of these runs."""
        length = self.length[chosen]
        before = np.repeat(self.start[chosen] + length - length.cumsum(), length)
        return np.repeat(self.y[chosen], length), before + np.arange(len(before))

    def covering(self, chosen: Mask, width: int) -> Mask:
        """The columns that these marks reach."""
        x0, _, x1, _ = self.boxes[chosen].T
        return np.asarray(
            (np.bincount(x0, None, width + 1) - np.bincount(x1, None, width + 1)).cumsum()[:-1] > 0
        )

    def each(self) -> list[Ints]:
        """The runs of each mark."""
        order = np.argsort(self.mark, kind="stable")
        return np.split(order, np.bincount(self.mark).cumsum()[:-1]) if len(order) else []
