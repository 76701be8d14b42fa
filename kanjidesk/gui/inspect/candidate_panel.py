"""What the inspector compares with what: the typed fields, a summary, and the candidates."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QTabBar, QWidget

from kanjidesk.gui.i18n import tr
from kanjidesk.gui.inspect import sentences
from kanjidesk.gui.inspect.candidates import CandidateList, ScoreChart
from kanjidesk.gui.inspect.controls import named, row, stack
from kanjidesk.gui.inspect.decision import Decision, page_decision
from kanjidesk.gui.inspect.findings import Finding, Scores
from kanjidesk.gui.inspect.summary import Summary
from kanjidesk.gui.theme import label
from kanjidesk.page.model import Char
from kanjidesk.proof.page import is_checked

MOST_CANDIDATES = 8
DECISION, METHODS, CHART = range(3)


class CandidatePanel(QWidget):
    """``subject`` is a page's glyph or a typed character, and ``texts`` are its candidates.

    ``focus`` is the place in them of the one that was last asked for.
    """

    filled = Signal()
    """There is a new subject, or there are new candidates."""
    chosen = Signal()
    """Other candidates are to be shown."""
    picked = Signal(str)

    def __init__(self, side_by_side: QCheckBox) -> None:
        super().__init__()
        self.char: Char | None = None
        self.subject: Char | str | None = None
        self.texts: tuple[str, ...] = ()
        self.focus = 0
        self._scores: Scores = {}
        self._side_by_side = side_by_side
        self.summary, self.candidates, self.chart = Summary(), CandidateList(), ScoreChart()
        self.first = named(QLineEdit(maxLength=8), tr("Character to compare"))
        self.second = named(QLineEdit(maxLength=2 * MOST_CANDIDATES), tr("Characters to compare with"))
        self.second.setPlaceholderText(tr("add"))
        for field, width in ((self.first, 40), (self.second, 76)):
            field.setAlignment(Qt.AlignmentFlag.AlignCenter)
            field.setMinimumWidth(32)
            field.setMaximumWidth(width)
            field.textChanged.connect(self._refill)
        self.tabs = QTabBar(expanding=False, usesScrollButtons=False)
        for title in (tr("Decision"), tr("Methods"), tr("Chart")):
            self.tabs.addTab(title)
        top = row(self.tabs, None, self.first, label("⇔", "muted"), self.second)
        layout = stack(self, top, self.summary, self.candidates, self.chart, spacing=2)
        for widget in (self.candidates, self.chart):
            layout.setStretchFactor(widget, 1)

        side_by_side.clicked.connect(self._pair_up)
        self.candidates.chosen.connect(self._row_chosen)
        self.candidates.picked.connect(self._pick)
        self.chart.chosen.connect(self._choose)
        self.tabs.currentChanged.connect(self._show_tab)
        self._show_tab()

    def fill(self, char: Char | None, first: str = "", others: str = "") -> None:
        self.char = char
        for field, text in ((self.first, first), (self.second, others)):
            field.blockSignals(True)
            field.setText(text)
            field.blockSignals(False)
        self._refill()

    def shown(self) -> tuple[int, ...]:
        """The places in ``texts`` of the one or two to show."""
        return self.candidates.selected() or (0,)

    def show_scores(self, scores: Scores, difference: Finding | None) -> None:
        self._scores = scores
        self.candidates.show_scores(scores)
        self.chart.show_scores(
            self.texts, [each.confidence for each in self.candidates.decision.rows], scores
        )
        self.summary.show_difference(difference)
        self._summarise()

    def _refill(self) -> None:
        char, typed = self.char, self.first.text().strip()[:1]
        inked = char if char and not typed and char.glyph is not None else None
        self.subject, self._scores = typed or inked, {}
        decision = page_decision(inked, is_checked(inked), MOST_CANDIDATES) if inked else Decision()
        known = [each.text for each in decision.rows]
        extra = [*"".join(self.second.text().split())] if self.subject else []
        self.texts = tuple(dict.fromkeys([*known, *extra]))
        self.first.setPlaceholderText(char.text if char else "")
        self.candidates.fill(decision, self.texts[len(known) :])
        self.chart.show_scores((), (), {})
        self._summarise()
        if self.texts:
            self._select(self.texts.index((extra or known)[0]))
        else:
            self.summary.show_difference(None)
        self.filled.emit()

    def _show_tab(self) -> None:
        self.candidates.list_scores(self.tabs.currentIndex() == METHODS)
        self.candidates.setVisible(self.tabs.currentIndex() != CHART)
        self.chart.setVisible(self.tabs.currentIndex() == CHART)
        self._summarise()

    def _summarise(self) -> None:
        decision, words = self.candidates.decision, ""
        if decision.rows and self.tabs.currentIndex() == DECISION:
            words = decision.sentence()
        elif self._scores:
            words = sentences.about_scores(self.texts, self._scores, bool(decision.rows))
        self.summary.sentence.setText(words)

    def _select(self, place: int) -> None:
        self.focus = place
        paired = self._side_by_side.isChecked() and len(self.texts) > 1
        self.candidates.select((0, place or 1) if paired else (place,))

    def _choose(self, place: int) -> None:
        self._select(place)
        self.chosen.emit()

    def _pair_up(self) -> None:
        if self.texts:
            self._choose(self.shown()[0])

    def _row_chosen(self) -> None:
        places = self.candidates.selected()
        if len(places) == 2:
            self.focus = places[-1]
            self._side_by_side.setChecked(True)
            self.chosen.emit()
        elif places:
            self._choose(places[0])

    def _pick(self, place: int) -> None:
        if not isinstance(self.subject, str):
            self.picked.emit(self.texts[place])
