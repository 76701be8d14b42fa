"""Laying the corrections that were made in the window over pages that are read elsewhere."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from kanjidesk.core.errors import InputError
from kanjidesk.page.model import Page
from kanjidesk.proof.precedents import Precedents, following, merged, precedents_in
from kanjidesk.proof.replay import Replay, turn_of
from kanjidesk.store.correction_store import CorrectionStore, content_key
from kanjidesk.store.corrections import Correction


class StoredCorrections:
    """Those of files that are one document. To agree with the window, adapt each page to itself alone."""

    def __init__(self, files: Sequence[Path]) -> None:
        self._places = {file: place for place, file in enumerate(dict.fromkeys(files))}
        self._pages: defaultdict[tuple[int, int], list[Correction]] = defaultdict(list)
        store = CorrectionStore()
        for file, place in self._places.items():
            with suppress(InputError):  # which is reported when the file is read
                for entry in store.entries(content_key(file)):
                    self._pages[place, entry.page].append(entry.correction)
        self._precedents: dict[tuple[int, int], Precedents] = {
            page: precedents_in(self._pages[page]) for page in sorted(self._pages)
        }

    def turn(self, file: Path, index: int) -> int | None:
        """The turn at which to read a page, counted from 0."""
        return turn_of(self._pages[self._places[file], index + 1])

    def apply(self, page: Page) -> Page:
        here = self._places[Path(page.source)], page.page
        earlier = merged(each for other, each in self._precedents.items() if other < here)
        return Replay(following(page, earlier)).page(self._pages[here])
