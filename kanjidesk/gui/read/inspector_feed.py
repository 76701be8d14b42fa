"""Handing the inspector the selected character, its page's picture, and the impressions on nearby pages."""

from collections.abc import Hashable
from functools import partial

from PySide6.QtCore import QObject

from kanjidesk.api import proofing
from kanjidesk.core.arrays import Coverage
from kanjidesk.gui.inspect.inspector import Inspector
from kanjidesk.gui.inspect.template_choice import Surroundings
from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.read.job_queues import Urgency

NEARBY_PAGES = 6  # that are read; each costs a decoding of its picture and about a megabyte


class InspectorFeed(QObject):
    """Call ``update`` while the inspector is in view. It does nothing if nothing has changed."""

    def __init__(self, controller: Controller, inspector: Inspector) -> None:
        super().__init__(inspector)
        self._controller, self._inspector = controller, inspector
        self._shown: tuple[object, ...] = (None, None, None)
        self._pages: dict[Hashable, dict[str, Coverage]] = {}
        self._nearby: list[Hashable] = []
        self._asked: Hashable = None
        self._surroundings = Surroundings()
        controller.opened.connect(self._forget)

    def update(self) -> None:
        controller = self._controller
        char, proof, picture = controller.selection.char, controller.proof, controller.picture
        before, self._shown = self._shown, (char, proof, picture)
        if proof is not before[1] or picture is not before[2]:
            chars = [spot.char for spot in proof.spots] if proof else []
            self._surroundings, self._nearby = Surroundings(chars), []
            if picture:
                pixels = picture.levels[0]
                self._surroundings = Surroundings(chars, pixels, pixels.shape[1] / picture.size[0])
        if char and min(len(self._nearby), len(self._pages)) < NEARBY_PAGES:
            self._gather()
        self._surroundings.other_pages = [self._pages[key] for key in self._nearby if key in self._pages]
        if char is before[0]:
            self._inspector.show_surroundings(self._surroundings)
        else:
            self._inspector.show_char(char, self._surroundings)

    def _gather(self) -> None:
        """Ask for one more of the nearby pages, unless one is on its way."""
        document = self._controller.document
        if (front := document.leaf) is None:
            return
        others = (leaf for leaf in document.leaves if leaf.summary and leaf is not front)
        nearest = sorted(others, key=lambda leaf: abs(leaf.number - front.number))[:NEARBY_PAGES]
        refs = {(ref.key, ref.corrections): ref for ref in document.refs(nearest)}
        self._nearby = list(refs)
        self._pages = {key: self._pages[key] for key in refs if key in self._pages}
        if self._asked is None and (missing := [key for key in refs if key not in self._pages]):
            self._asked = missing[0]
            job, queue = partial(proofing.impressions, refs[missing[0]]), self._controller.queues.reader
            queue.submit(job, self._received, lambda _: self._received({}), urgency=Urgency.BACKGROUND)

    def _received(self, impressions: dict[str, Coverage]) -> None:
        self._pages[self._asked], self._asked = impressions, None
        self._nearby = []
        if self._inspector.isVisible():
            self.update()

    def _forget(self) -> None:
        self._pages, self._nearby, self._asked = {}, [], None
