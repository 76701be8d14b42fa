"""What the Write pane keeps: lessons, and files of ink and text.

Unlike ``api.pen`` it loads no recogniser, so that the window starts quickly.
"""

import os
from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np

from kanjidesk.formats.atomic import replacing
from kanjidesk.formats.faults import located
from kanjidesk.formats.ink import INK_SUFFIXES, is_ink_file, read_ink, write_ink
from kanjidesk.formats.unicode import encodable
from kanjidesk.pen.ink import Ink
from kanjidesk.store.handwriting import Lesson, add_lessons, lessons, remove_lessons

__all__ = [
    "INK_SUFFIXES",
    "Lesson",
    "add_lessons",
    "import_lessons",
    "is_ink",
    "lessons",
    "read_ink",
    "remove_lesson_of",
    "remove_lessons",
    "restore_lessons",
    "write_ink",
    "write_text",
]

SAME_PLACE = 0.1  # units of the ink; a draft and the store each round what they keep


def is_ink(path: Path) -> bool:
    """Whether to open this as ink. A missing or damaged file is judged by its name."""
    return is_ink_file(path) or (path.suffix.lower() in INK_SUFFIXES and not os.path.isdir(path))  # noqa: PTH112


def write_text(text: str, path: Path) -> None:
    """Replace the file in one step, with UTF-8 and the system's line ends."""
    with replacing(path) as file:
        file.write(encodable(text).replace("\n", os.linesep).encode())


def import_lessons(path: Path, known: Collection[Ink]) -> None:
    """Learn all of this file's samples that are not among ``known``, or none."""
    inks = read_ink(path)
    with located(path):
        add_lessons([ink for ink in inks if ink not in known])


def restore_lessons(removed: Sequence[Lesson]) -> None:
    for picked in (False, True):
        add_lessons([lesson.ink for lesson in removed if lesson.picked == picked], picked=picked)


def remove_lesson_of(ink: Ink) -> None:
    """Undo the newest lesson with this ink and label, which needs no id and so works after a restart too."""
    remove_lessons([lesson.id for lesson in lessons() if _same(lesson.ink, ink)][-1:])


def _same(a: Ink, b: Ink) -> bool:
    return (a.label, len(a.strokes)) == (b.label, len(b.strokes)) and all(
        len(one) == len(other) and np.allclose(one[:, :2], other[:, :2], atol=SAME_PLACE)
        for one, other in zip(a.strokes, b.strokes, strict=True)
    )
