"""Writing the corrected document to a file."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFileDialog, QWidget

from kanjidesk.api import proofing
from kanjidesk.api.proofing import EXPORTS
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.read.opening import folder_for_export
from kanjidesk.gui.settings import remember, setting
from kanjidesk.proof.document import Leaf

LAST_FORMAT = "read/export"


@dataclass(frozen=True)
class _Order:
    path: Path
    kind: str
    only: Leaf | None
    ruby: bool
    paragraphs: bool


class Exporter(QObject):
    """An export waits for the pages that are not read yet, and leaves out those that cannot be."""

    def __init__(self, controller: Controller) -> None:
        super().__init__(controller)
        self._controller = controller
        self._orders: list[_Order] = []
        controller.progressed.connect(self._start_if_ready)
        controller.opened.connect(self._abandon)

    @property
    def busy(self) -> bool:
        return bool(self._orders) or self._controller.queues.exports.wanted

    def ask(self, parent: QWidget, only: Leaf | None, *, ruby: bool, paragraphs: bool) -> None:
        """Ask where to put the document, or only one page of it."""
        if not (paths := self._controller.document.paths):
            return
        filters = {f"{tr(row.title)} (*{row.suffix})": kind for kind, row in EXPORTS.items()}
        kinds = {kind: name for name, kind in filters.items()}
        name = (only.source.path if only else paths[0]).stem
        name += f"-{only.index + 1}" if only and only.source.pages > 1 else ""
        dialog = QFileDialog(parent, tr("Export"), folder_for_export(paths[0]), ";;".join(filters))
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.selectNameFilter(kinds.get(setting(LAST_FORMAT, "text"), kinds["text"]))
        dialog.selectFile(name.replace(".", "-") + "-ocr")  # a dot would pass for a suffix

        def follow() -> None:
            dialog.setDefaultSuffix(EXPORTS[filters.get(dialog.selectedNameFilter(), "text")].suffix)

        dialog.filterSelected.connect(follow)
        follow()
        if dialog.exec():
            path = Path(dialog.selectedFiles()[0])
            by_suffix = (kind for kind, row in EXPORTS.items() if row.suffix == path.suffix.lower())
            kind = next(by_suffix, filters.get(dialog.selectedNameFilter(), "text"))
            remember(LAST_FORMAT, kind)
            self.export(path, kind, only, ruby=ruby, paragraphs=paragraphs)
        dialog.deleteLater()

    def export(
        self, path: Path, kind: str, only: Leaf | None = None, *, ruby: bool = False, paragraphs: bool = False
    ) -> None:
        self._orders.append(_Order(path, kind, only, ruby, paragraphs))
        if self._is_ready(self._orders[-1]):
            self._controller.settle()
        else:
            self._controller.said.emit(tr("The export starts when every page is read."))
            self._controller.read_all()

    def cancel(self) -> None:
        self._abandon()
        self._controller.queues.exports.drop()

    def _abandon(self) -> None:
        if self._orders:
            self._orders.clear()
            self._controller.said.emit(tr("The export was cancelled."))

    def _is_ready(self, order: _Order) -> bool:
        unread = self._controller.document.unread()
        return order.only not in unread if order.only else not unread and not self._controller.opening

    def _start_if_ready(self) -> None:
        controller = self._controller
        while self._orders and self._is_ready(self._orders[0]):
            order = self._orders.pop(0)
            leaves = [order.only] if order.only else controller.document.leaves
            pages = controller.document.refs(leaves)
            inputs = {leaf.source.path for leaf in controller.document.leaves}
            if pages:
                job = partial(
                    proofing.write,
                    pages,
                    order.kind,
                    order.path,
                    sorted(inputs),
                    ruby=order.ruby,
                    paragraphs=order.paragraphs,
                )
                controller.queues.exports.submit(
                    job, partial(self._done, order.path, len(leaves) - len(pages)), self._failed
                )
            else:
                controller.failed.emit(
                    tr("{path}: no page could be read, so nothing was written.").format(path=order.path)
                )

    def _done(self, path: Path, missing: int, notes: list[str]) -> None:
        self._controller.said.emit(tr("Exported to {name}").format(name=path.name))
        for note in notes:
            self._controller.failed.emit(note)
        if missing:
            message = tr("{path}: pages that could not be read were left out: {n}")
            self._controller.failed.emit(message.format(path=path, n=missing))
        self._controller.settle()

    def _failed(self, message: str) -> None:
        self._controller.failed.emit(message)
        self._controller.settle()
