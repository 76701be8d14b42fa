"""A row of characters to pick from with one tap."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractButton, QHBoxLayout, QSizePolicy, QWidget

from kanjidesk.core.candidate import Candidate
from kanjidesk.gui.card import script_name
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.theme import colors, japanese_font

COUNT = 9  # one for each of the keys 1 to 9
LARGE, SMALL = 76, 40  # heights in pixels
NUMBER_WIDTH, PERCENT_WIDTH = 9, 32

_ALIGN = Qt.AlignmentFlag


class Tile(QAbstractButton):
    """One candidate. A numbered tile is large and shows its key and its confidence."""

    def __init__(self, number: int | None) -> None:
        super().__init__()
        self.candidate: Candidate | None = None
        self._number = number
        self._current = False
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def set_candidate(self, candidate: Candidate, current: bool) -> None:
        self.candidate, self._current = candidate, current
        self.setAccessibleName(f"{candidate.text} {candidate.confidence:.0%}")
        self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(SMALL, SMALL)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.candidate is None:
            return
        theme, frame = colors(), QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5)
        lit = self._current or self.underMouse() or self.hasFocus()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(theme.accent if lit else theme.line), 1))
            painter.setBrush(QColor(theme.accent_soft if self._current or self.isDown() else theme.paper))
            painter.drawRoundedRect(frame, 7, 7)
            painter.setPen(QColor(theme.text))
            painter.setFont(japanese_font(min(40, self.width() - 8) if self._number else 27))
            painter.drawText(frame.translated(0, -2), _ALIGN.AlignCenter, self.candidate.text)
            if self._number:
                self._paint_details(painter, frame.adjusted(7, 2, -7, -3), self.candidate)

    def _paint_details(self, painter: QPainter, inner: QRectF, candidate: Candidate) -> None:
        theme = colors()
        painter.setPen(QColor(theme.muted))
        painter.setFont(japanese_font(11))
        percent = f"{candidate.confidence:.0%}" if candidate.confidence > 0.005 else "<1%"
        if painter.fontMetrics().horizontalAdvance(percent) <= inner.width() - NUMBER_WIDTH:
            painter.drawText(inner, _ALIGN.AlignRight | _ALIGN.AlignBottom, percent)
        # In a narrow tile the number moves down beside the bar, and the script is set narrower if it must be.
        script, font = script_name(candidate.text), japanese_font(10)
        painter.setFont(font)
        width = painter.fontMetrics().horizontalAdvance(script)
        narrow = width > inner.width() - NUMBER_WIDTH
        left = inner.left() + NUMBER_WIDTH * narrow
        track = QRectF(left, inner.bottom() - 9, max(inner.right() - left - PERCENT_WIDTH, 0), 3)
        painter.fillRect(track, QColor(theme.line))
        track.setWidth(track.width() * candidate.confidence)
        painter.fillRect(track, QColor(theme.accent))
        edge = _ALIGN.AlignBottom if narrow else _ALIGN.AlignTop
        painter.drawText(inner, _ALIGN.AlignLeft | edge, str(self._number))
        if narrow:
            font.setStretch(min(100, 100 * (self.width() - 6) // max(width, 1)))
            painter.setFont(font)
        side = _ALIGN.AlignHCenter if narrow else _ALIGN.AlignRight
        painter.drawText(inner, side | _ALIGN.AlignTop | Qt.TextFlag.TextDontClip, script)


class CandidateRow(QWidget):
    """Its tiles keep their places however many there are, and an empty row says what it is for."""

    picked = Signal(str)

    def __init__(self, name: str, hint: str, *, large: bool) -> None:
        super().__init__()
        self.candidates: tuple[Candidate, ...] = ()
        self.tiles = [Tile(number if large else None) for number in range(1, COUNT + 1)]
        self._hint = hint
        self._current = ""
        self.setAccessibleName(name)
        self.setFixedHeight(LARGE if large else SMALL)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(6)
        for index, tile in enumerate(self.tiles):
            policy = tile.sizePolicy()
            policy.setRetainSizeWhenHidden(True)
            tile.setSizePolicy(policy)
            tile.setToolTip(tr("Tap, or press {n}").format(n=index + 1) if large else hint)
            tile.clicked.connect(self._clicked)
            layout.addWidget(tile, 1)
            tile.hide()

    def show_candidates(self, candidates: Sequence[Candidate], current: str = "") -> None:
        """Show the first few of these, with ``current`` lit."""
        candidates = tuple(candidates[:COUNT])
        if (candidates, current) == (self.candidates, self._current):
            return
        self.candidates, self._current = candidates, current
        for index, tile in enumerate(self.tiles):
            if index < len(candidates):
                tile.set_candidate(candidates[index], candidates[index].text == current)
            tile.setVisible(index < len(candidates))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.candidates:
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(QPen(QColor(colors().line), 1, Qt.PenStyle.DashLine))
                painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7)
                painter.setPen(QColor(colors().muted))
                painter.drawText(self.rect(), _ALIGN.AlignCenter | Qt.TextFlag.TextWordWrap, self._hint)

    def _clicked(self) -> None:
        tile = self.sender()
        if isinstance(tile, Tile) and tile.candidate:
            self.picked.emit(tile.candidate.text)
