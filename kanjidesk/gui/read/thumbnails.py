"""The strip of pages. A thumbnail is made only when it scrolls into view."""

from collections import OrderedDict
from functools import partial

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QTransform
from PySide6.QtWidgets import QFrame, QListView, QStyledItemDelegate, QStyleOptionViewItem

from kanjidesk.api import proofing
from kanjidesk.core.arrays import Picture
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.read.images import image_of
from kanjidesk.gui.read.job_queues import Urgency
from kanjidesk.gui.theme import colors, japanese_font
from kanjidesk.proof.document import Document, Leaf

CELL = QSize(80, 116)
CAPTION = 20  # pixels
KEPT = 300  # thumbnails, of 26 kB each

Index = QModelIndex | QPersistentModelIndex


def page_name(leaf: Leaf) -> str:
    name = leaf.source.path.name
    return tr("{name}, page {n}").format(name=name, n=leaf.index + 1) if leaf.source.pages > 1 else name


class _Pages(QAbstractListModel):
    """Keeps its own list, since the view may be painted before it hears that the document has changed."""

    def __init__(self, controller: Controller) -> None:
        super().__init__(controller)
        self._controller = controller
        self.leaves: list[Leaf] = []

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.leaves)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if role == Qt.ItemDataRole.DisplayRole and 0 <= index.row() < len(self.leaves):
            return page_name(self.leaves[index.row()])
        return None

    def reset(self) -> None:
        self.beginResetModel()
        self.leaves = list(self._controller.document.leaves)
        self.endResetModel()

    def grow(self) -> None:
        if new := self._controller.document.leaves[len(self.leaves) :]:
            self.beginInsertRows(QModelIndex(), len(self.leaves), len(self.leaves) + len(new) - 1)
            self.leaves += new
            self.endInsertRows()


class _Cells(QStyledItemDelegate):
    def __init__(self, strip: "Thumbnails") -> None:
        super().__init__(strip)
        self._strip = strip

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return CELL

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        painter.save()
        self._strip.paint_cell(painter, QRectF(option.rect), index.row())
        painter.restore()


class Thumbnails(QListView):
    """Each page shows how many doubts it has left, that a person has been through it, or that it failed."""

    def __init__(self, controller: Controller) -> None:
        super().__init__(uniformItemSizes=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName(tr("Pages"))
        self._controller = controller
        self._pages = _Pages(controller)
        self.images: OrderedDict[Leaf, QImage] = OrderedDict()
        self._asking = False
        self.setModel(self._pages)
        self.setItemDelegate(_Cells(self))
        self.setFixedWidth(CELL.width() + 14)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setStyleSheet("QListView { background: transparent; }")
        self.pressed.connect(lambda index: controller.do(Document.show, index.row()))
        controller.opened.connect(self._reset)
        controller.grown.connect(self._pages.grow)
        controller.paged.connect(self._paged)
        controller.progressed.connect(self.viewport().update)

    def paint_cell(self, painter: QPainter, cell: QRectF, number: int) -> None:
        theme, leaf = colors(), self._pages.leaves[number]
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
        room, current = cell.adjusted(5, 4, -5, -CAPTION), leaf is self._controller.document.leaf
        image = self.images.get(leaf)
        if image is None:
            self._ask(leaf)
        if image is None or image.isNull():
            frame = room
            painter.fillRect(frame, QColor(theme.paper))
        else:
            image = image.transformed(QTransform().rotate(-self._controller.document.turn(leaf)))
            frame = QRectF(
                room.topLeft(), QSizeF(image.size()).scaled(room.size(), Qt.AspectRatioMode.KeepAspectRatio)
            )
            frame.moveCenter(room.center())
            painter.drawImage(frame, image)
        painter.setPen(QPen(QColor(theme.accent if current else theme.line), 2 if current else 1))
        painter.drawRect(frame)
        caption = QRectF(room.left(), frame.bottom(), room.width(), CAPTION - 2)
        painter.setFont(japanese_font(11))
        painter.setPen(QColor(theme.accent if current else theme.muted))
        painter.drawText(caption, Qt.AlignmentFlag.AlignVCenter, str(number + 1))
        state, color = self.caption(leaf)
        painter.setPen(QColor(color))
        painter.drawText(caption, Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight, state)

    def caption(self, leaf: Leaf) -> tuple[str, str]:
        """The words under a page, and their colour."""
        theme, summary = colors(), leaf.summary
        if leaf.error:
            return tr("failed"), theme.error
        if self._controller.document.is_ticked(leaf):
            return "✓", theme.good
        if summary and summary.unread:
            return tr("no text"), theme.error
        return (
            (f"{summary.doubts} ?", theme.warning if summary.doubts else theme.muted)
            if summary
            else ("", theme.muted)
        )

    def _ask(self, leaf: Leaf) -> None:
        """One request at a time; its answer repaints, which asks for the next that is still in view."""
        if not self._asking:
            self._asking = True
            job, done = partial(proofing.thumbnail, leaf.source, leaf.index), partial(self._made, leaf)
            self._controller.queues.files.submit(
                job, done, lambda _: done(None), key="thumbnail", urgency=Urgency.SOON
            )

    def _made(self, leaf: Leaf, picture: Picture | None) -> None:
        self._asking = False
        self.images[leaf] = QImage() if picture is None else image_of(picture)
        if len(self.images) > KEPT:
            self.images.popitem(last=False)
        self.viewport().update()

    def _reset(self) -> None:
        self.images.clear()
        self._pages.reset()

    def _paged(self) -> None:
        if leaf := self._controller.document.leaf:
            self.setCurrentIndex(self._pages.index(leaf.number))
