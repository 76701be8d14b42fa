"""Why the ink matched a character: what decided in its line, each method's score, P-type terms, the tree."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QHBoxLayout, QSlider, QTabBar, QVBoxLayout, QWidget

from kanjidesk.gui.i18n import mark, tr
from kanjidesk.gui.inspect.decision import line_decision
from kanjidesk.gui.inspect.decision_list import ROW_HEIGHT, DecisionList
from kanjidesk.gui.theme import label
from kanjidesk.gui.write.cells import Writing
from kanjidesk.gui.write.options import METHOD_NAMES
from kanjidesk.gui.write.plots import Plot, is_far
from kanjidesk.pen.explanation import Explanation
from kanjidesk.pen.tree_questions import Step

PAPER_TERMS = 6  # the paper keeps k from -6 to 6
ALL_TERMS = 64
MOST_CANDIDATES, FIRST_WIDTH = 4, 30

SCORE_NAMES = METHOD_NAMES | {"network": mark("Direction network"), "correspondence": mark("Stroke matching")}
CLASS_NAMES = (
    *(mark("horizontal"), mark("vertical"), mark("left sweep"), mark("dot"), mark("right sweep")),
    *(mark("rise"), mark("hooked vertical"), mark("across and down"), mark("across and back")),
    *(mark("down and across"), mark("winding")),
)
QUESTIONS = {
    "count": mark("Stroke count: {subject}?"),
    "has": mark("Any stroke “{subject}”?"),
    "class": mark("Stroke {0} “{subject}”?"),
    "right": mark("Stroke {0} right of stroke {1}?"),
    "below": mark("Stroke {0} below stroke {1}?"),
    "begins": mark("Begins with {subject}?"),
    "ends": mark("Ends with {subject}?"),
}

Row = tuple[str, str, str]


class Table(QWidget):
    """Three columns of plain text, the last of them figures. Column ``wide`` takes the spare width."""

    def __init__(self, wide: int) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._columns = [label(role="" if index == wide else "muted") for index in range(3)]
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(10)
        for index, column in enumerate(self._columns):
            side = Qt.AlignmentFlag.AlignLeft if index == wide else Qt.AlignmentFlag.AlignRight
            column.setAlignment(side | Qt.AlignmentFlag.AlignTop)
            layout.addWidget(column, int(index == wide))
        self._columns[wide].setMinimumWidth(1)

    def show_rows(self, rows: Iterable[Row]) -> None:
        self.rows = list(rows)
        for index, column in enumerate(self._columns):
            column.setText("\n".join(row[index] for row in self.rows))


class PenInspector(QWidget):
    """Only the page in front is drawn."""

    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[str, Writing, Explanation] | None = None
        self.sentence, self.decision = label(wrap=True), DecisionList(FIRST_WIDTH)
        self.decision.setSelectionMode(DecisionList.SelectionMode.NoSelection)
        self.decision.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.decision.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._decided = _column(
            label(tr("What decided in the line"), "heading"), self.sentence, self.decision
        )
        self.title = label(role="heading")
        self.scores = Plot(tr("Each method’s score"), 100)
        self.outline = Plot(tr("The ink redrawn from its P-type terms"), 140)
        self.amplitude, self.phase = Plot(tr("Amplitude"), 90), Plot(tr("Phase"), 90)
        self.strokes = Plot(tr("Your strokes"), 140)
        self.terms = QSlider(Qt.Orientation.Horizontal)
        self.terms.setMinimum(0)
        self.terms.setMaximum(ALL_TERMS)
        self.terms.setValue(PAPER_TERMS)
        self.terms.setAccessibleName(tr("Number of terms"))
        self.terms.setToolTip(tr("How many terms redraw the ink. Recognition uses those up to 6."))
        self.terms.setPageStep(2)
        self.terms.valueChanged.connect(self._draw_outline)
        self._terms_label, self._legend = label(role="muted"), label(role="muted", wrap=True)
        self._terms_label.setMinimumWidth(self.fontMetrics().horizontalAdvance(self._terms_text(ALL_TERMS)))
        self._ptype_verdict, self._tree_verdict = label(wrap=True), label(wrap=True)
        self.classes, self.path = Table(wide=1), Table(wide=0)

        slider = QHBoxLayout()
        slider.addWidget(self._terms_label)
        slider.addWidget(self.terms, 1)
        self._pages = [
            _column(
                self._ptype_verdict,
                self.outline,
                slider,
                *(
                    label(tr("Amplitude"), "heading"),
                    self.amplitude,
                    label(tr("Phase"), "heading"),
                    self.phase,
                ),
                self._legend,
            ),
            _column(
                self._tree_verdict,
                label(tr("Stroke classes"), "heading"),
                _beside(self.strokes, self.classes),
                label(tr("Path through the tree"), "heading"),
                self.path,
            ),
        ]
        self.tabs = QTabBar(expanding=False, usesScrollButtons=False)
        self.tabs.setAccessibleName(tr("Method"))
        for method in ("ptype", "tree"):
            self.tabs.addTab(tr(METHOD_NAMES[method]))
        self.tabs.currentChanged.connect(self._draw)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        widgets: list[QWidget] = [self._decided, self.title, self.scores, self.tabs, *self._pages]
        for widget in widgets:
            layout.addWidget(widget)

    def show_explanation(self, char: str, writing: Writing, explanation: Explanation) -> None:
        self._shown = char, writing, explanation
        self._draw()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._draw()

    def _draw(self) -> None:
        if self._shown is None:
            return
        char, writing, explanation = self._shown
        self._draw_decision(char, writing)
        self.title.setText(tr("Each method’s score for {char}").format(char=char))
        self.scores.show_scores({tr(SCORE_NAMES[name]): score for name, score in explanation.scores.items()})
        for index, page in enumerate(self._pages):
            page.setVisible(index == self.tabs.currentIndex())
        if self.tabs.currentIndex() == 0:
            self._draw_outline()
            self._draw_terms(char, explanation)
            return
        weakest = min((step.probability for step in explanation.tree_path), default=None)
        words = tr("A good match agrees with every answer on its path. The weakest here is {share:.0%}.")
        self._tree_verdict.setText("" if weakest is None else words.format(share=weakest))
        self.strokes.show_strokes(writing.strokes)
        self.classes.show_rows(
            (str(number), tr(each.name), f"{each.probability:.0%}")
            for number, each in enumerate(explanation.stroke_classes, 1)
        )
        self.path.show_rows(
            [*_path(explanation.tree_path)] or [(tr("This character is not in the tree."), "", "")]
        )

    def _draw_decision(self, char: str, writing: Writing) -> None:
        self._decided.setVisible(bool(writing.evidence))
        if writing.evidence and writing.candidates:
            scores = [each._asdict() for each in writing.evidence]
            decision = line_decision(writing.candidates, scores, char, MOST_CANDIDATES)
            self.sentence.setText(decision.sentence())
            self.decision.fill(decision)
            frame = self.decision.header().sizeHint().height() + 2 * self.decision.frameWidth()
            self.decision.setFixedHeight(frame + ROW_HEIGHT * len(decision.rows))

    def _draw_outline(self) -> None:
        self._terms_label.setText(self._terms_text(self.terms.value()))
        if self._shown:
            ptype = self._shown[2].ptype
            self.outline.show_outline(ptype.curve, ptype.outline(self.terms.value()))

    def _draw_terms(self, char: str, explanation: Explanation) -> None:
        ptype = explanation.ptype
        k = np.asarray(ptype.k, float)
        top = (
            np.ceil(10 * max(ptype.amplitude.max(), (ptype.amplitude_mean + ptype.amplitude_sigma).max()))
            / 10
        )
        ticks = [(0.0, "0"), (top, f"{top:g}")]
        self.amplitude.show_terms(k, ptype.amplitude, ptype.amplitude_mean, ptype.amplitude_sigma, ticks)
        # Phase is circular: the ink's is drawn on the turn nearest to the mean.
        phase = ptype.phase_mean + np.angle(np.exp(1j * (ptype.phase - ptype.phase_mean)))
        ticks = [(-np.pi, "−π"), (0.0, "0"), (np.pi, "π")]
        self.phase.show_terms(k, phase, ptype.phase_mean, ptype.phase_sigma, ticks)
        far = np.r_[
            is_far(ptype.amplitude, ptype.amplitude_mean, ptype.amplitude_sigma),
            is_far(phase, ptype.phase_mean, ptype.phase_sigma),
        ]
        words = tr("A good match has its terms near those of {char}. Here {n} of {total} lie beyond 2σ.")
        self._ptype_verdict.setText(words.format(char=char, n=far.sum(), total=len(far)))
        self._legend.setText(tr("Dots: your ink, red beyond 2σ. Bars: μ ± σ of {char}.").format(char=char))

    @staticmethod
    def _terms_text(count: int) -> str:
        return tr("Terms |k| ≤ {n}").format(n=count)


def _path(steps: Iterable[Step]) -> Iterable[Row]:
    for step in steps:
        subject = tr(step.subject) if step.subject in CLASS_NAMES else step.subject
        question = tr(QUESTIONS[step.kind]).format(*(index + 1 for index in step.strokes), subject=subject)
        yield question, tr("Yes") if step.answer else tr("No"), f"{step.probability:.0%}"


def _beside(plot: QWidget, text: QWidget) -> QHBoxLayout:
    plot.setFixedWidth(plot.height())
    row = QHBoxLayout()
    row.addWidget(plot, 0, Qt.AlignmentFlag.AlignTop)
    row.addWidget(text, 1)
    row.setContentsMargins(0, 0, 0, 8)
    return row


def _column(*parts: QWidget | QHBoxLayout) -> QWidget:
    page = QWidget()
    layout = QVBoxLayout(page)
    layout.setContentsMargins(0, 4, 0, 0)
    layout.setSpacing(3)
    for part in parts:
        if isinstance(part, QWidget):
            layout.addWidget(part)
        else:
            layout.addLayout(part)
    return page
