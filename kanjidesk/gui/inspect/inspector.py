"""The inspector widget: it asks the worker about the selected character and lays out the answers."""

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QLineEdit,
    QMenu,
    QSplitter,
    QTabBar,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from kanjidesk.core.errors import KanjideskError
from kanjidesk.gui.error_text import translated
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.icons import set_icon
from kanjidesk.gui.inspect import saving, sentences
from kanjidesk.gui.inspect.candidates import CandidateList, ScoreChart
from kanjidesk.gui.inspect.controls import Controls, named, row
from kanjidesk.gui.inspect.decision import Decision, page_decision
from kanjidesk.gui.inspect.enlarged import Enlarged
from kanjidesk.gui.inspect.findings import DIFFERENCE, Comparison, Finding, Question, Scores
from kanjidesk.gui.inspect.opengl import OpenGLStarter
from kanjidesk.gui.inspect.summary import Summary
from kanjidesk.gui.inspect.template_choice import Surroundings, open_bundled_fonts
from kanjidesk.gui.inspect.view_widget import ViewWidget
from kanjidesk.gui.settings import remember, setting
from kanjidesk.gui.theme import label
from kanjidesk.gui.worker import Worker
from kanjidesk.matching.band import RADIUS, BandMatch
from kanjidesk.page.model import Char
from kanjidesk.proof.page import is_checked

PATIENCE = 400
"""Milliseconds for which the last view may stand in for one that is slow to come."""
MOST_CANDIDATES = 8
WIDE = 800
"""From this width the candidates stand beside the view."""
MENU = "M4 7h16M4 12h16M4 17h16"
ENLARGE = "M4 10V4h6M4 4l6 6M20 14v6h-6M20 20l-6-6"
USE_OPENGL = "inspector/opengl"
DECISION, METHODS, CHART = range(3)


class Inspector(QWidget):
    """Shows what decided a character, and how it matches its candidates. Call ``shutdown`` before it goes."""

    picked = Signal(str)
    """The user chose this reading for the character shown."""
    drawn = Signal()
    """The view of the latest request has been painted."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._char: Char | None = None
        self._around = Surroundings()
        self._subject: Char | str | None = None
        self._texts: tuple[str, ...] = ()
        self._from_font: set[str] = set()
        self._scores: Scores = {}
        self.enlarged: Enlarged | None = None
        self._worker = Worker(self)
        self._patience = QTimer(self, singleShot=True, interval=PATIENCE)
        self._patience.timeout.connect(self._keep_waiting)
        self._opengl = OpenGLStarter(self)
        self.enlarge = named(QToolButton(autoRaise=True), tr("Enlarge the surface"))
        self._more = named(QToolButton(autoRaise=True), tr("Save and more"))
        self.controls, self.view, self.summary = Controls(self.enlarge, self._more), ViewWidget(), Summary()
        self.candidates, self.chart = CandidateList(), ScoreChart()
        self.first = named(QLineEdit(maxLength=8), tr("Character to compare"))
        self.second = named(QLineEdit(maxLength=2 * MOST_CANDIDATES), tr("Characters to compare with"))
        self.tabs = QTabBar(expanding=False, usesScrollButtons=False)
        self.use_opengl = QAction(tr("Draw with OpenGL"), self, checkable=True)
        self.use_opengl.setChecked(setting(USE_OPENGL, True))
        self._lay_out()

        self.controls.changed.connect(self._ask)
        self.controls.side_by_side.clicked.connect(self._pair_up)
        self.candidates.chosen.connect(self._ask_about_choice)
        self.candidates.picked.connect(self._pick)
        self.chart.chosen.connect(self._choose)
        self.first.textChanged.connect(self._refill)
        self.second.textChanged.connect(self._refill)
        self.tabs.currentChanged.connect(self._arrange)
        self.enlarge.clicked.connect(self._enlarge)
        self.summary.picture.clicked.connect(self._show_difference)
        self.use_opengl.triggered.connect(self._switch_renderer)
        self._opengl.finished.connect(self._opengl_started)
        self._refill()
        self._worker.submit(open_bundled_fonts, key="fonts")

    def show_char(self, char: Char | None, around: Surroundings | None = None) -> None:
        """Inspect this character, in place of any typed ones."""
        self._char, self._around = char, around or Surroundings()
        self.compare("", "")

    def show_surroundings(self, around: Surroundings) -> None:
        """The same character's page has changed, or more is known of the other pages."""
        changed, self._around = around is not self._around, around
        if self._char and (changed or self._is_outdated()):
            self._ask()

    def compare(self, first: str, others: str) -> None:
        """Compare typed characters. With no ``first``, the others join the selected glyph's candidates."""
        for field, text in ((self.first, first), (self.second, others)):
            field.blockSignals(True)
            field.setText(text)
            field.blockSignals(False)
        self._refill()

    def wait_until_idle(self) -> None:
        """For tests and benchmarks: return once the view and the scores are in."""
        self._worker.wait_until_idle()

    def shutdown(self) -> None:
        self._worker.close()
        self._opengl.close()
        self._use_renderer()

    def _lay_out(self) -> None:
        menu = QMenu(self)
        menu.addAction(tr("Save the view as PNG…"), self._save_view)
        menu.addAction(tr("Save the list or chart as PNG…"), self._save_candidates)
        self._csv = menu.addAction(tr("Save the surface as CSV…"), self._save_surface)
        menu.addSeparator()
        menu.addAction(tr("Show the 1974 paper's example"), self._show_example)
        menu.addAction(tr("Reset the view"), self.view.reset_view)
        menu.addAction(self.use_opengl)
        self._more.setMenu(menu)
        self._more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._more.setStyleSheet("QToolButton::menu-indicator { image: none; }")
        set_icon(self._more, MENU)
        set_icon(self.enlarge, ENLARGE)
        for field, width in ((self.first, 40), (self.second, 76)):
            field.setAlignment(Qt.AlignmentFlag.AlignCenter)
            field.setMinimumWidth(32)
            field.setMaximumWidth(width)
        self.second.setPlaceholderText(tr("add"))
        for title in (tr("Decision"), tr("Methods"), tr("Chart")):
            self.tabs.addTab(title)

        self.below = QWidget()
        column = QVBoxLayout(self.below)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(row(self.tabs, None, self.first, label("⇔", "muted"), self.second))
        column.addWidget(self.summary)
        column.addWidget(self.candidates, 1)
        column.addWidget(self.chart, 1)
        main = QWidget()
        self._splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for holder, widgets in ((main, (self.controls, self.view)), (self, (self._splitter,))):
            layout = QBoxLayout(QBoxLayout.Direction.TopToBottom, holder)
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(4)
            for widget in widgets:
                layout.addWidget(widget)
        self._splitter.addWidget(main)
        self._splitter.addWidget(self.below)
        self._splitter.setSizes([3 * WIDE, 2 * WIDE])
        self._arrange()

    def _arrange(self) -> None:
        orientation = Qt.Orientation.Horizontal if self.width() >= WIDE else Qt.Orientation.Vertical
        if orientation != self._splitter.orientation():
            self._splitter.setOrientation(orientation)
            self._splitter.setSizes([3 * WIDE, 2 * WIDE])
        self.candidates.list_scores(self.tabs.currentIndex() == METHODS)
        self.candidates.setVisible(self.tabs.currentIndex() != CHART)
        self.chart.setVisible(self.tabs.currentIndex() == CHART)
        self._summarise()

    def _summarise(self) -> None:
        decision, words = self.candidates.decision, ""
        if decision.rows and self.tabs.currentIndex() == DECISION:
            words = decision.sentence()
        elif self._scores:
            words = sentences.about_scores(self._texts, self._scores, bool(decision.rows))
        self.summary.sentence.setText(words)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._arrange()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self.use_opengl.isChecked():
            self._opengl.start()

    def hideEvent(self, event: QHideEvent) -> None:
        if self.enlarged and not event.spontaneous():
            self.enlarged.dismiss()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self._texts:
            self._ask()

    def _refill(self) -> None:
        """List the candidates of whatever is now the subject."""
        char, typed = self._char, self.first.text().strip()[:1]
        inked = char if char and not typed and char.glyph is not None else None
        self._subject, self._scores = typed or inked, {}
        decision = page_decision(inked, is_checked(inked), MOST_CANDIDATES) if inked else Decision()
        known = [each.text for each in decision.rows]
        extra = [*"".join(self.second.text().split())] if self._subject else []
        self._texts = tuple(dict.fromkeys([*known, *extra]))
        self.first.setPlaceholderText(char.text if char else "")
        self.candidates.fill(decision, self._texts[len(known) :])
        self.chart.show_scores((), (), {})
        self.enlarge.setEnabled(bool(self._texts))
        self._summarise()
        if self.enlarged:
            self.enlarged.dismiss()
        if self._texts:
            self._choose(self._texts.index((extra or known)[0]))
        else:
            self._ask()

    def _choose(self, place: int) -> None:
        paired = self.controls.side_by_side.isChecked() and len(self._texts) > 1
        self.candidates.select((0, place or 1) if paired else (place,))
        self._ask()

    def _pair_up(self) -> None:
        if self._texts:
            self._choose((*self.candidates.selected(), 0)[0])

    def _ask_about_choice(self) -> None:
        places = self.candidates.selected()
        if len(places) == 2:
            self.controls.side_by_side.setChecked(True)
            self._ask()
        elif places:
            self._choose(places[0])

    def _pick(self, place: int) -> None:
        if not isinstance(self._subject, str):
            self.picked.emit(self._texts[place])

    def _is_outdated(self) -> bool:
        """Whether another page has an impression of a candidate for which a font is standing in."""
        return any(text in page for page in self._around.other_pages for text in self._from_font)

    def _covering(self) -> Enlarged | None:
        return self.enlarged if self.enlarged and not self.enlarged.isHidden() else None

    def _ask(self) -> None:
        self._worker.cancel("scores")
        self._from_font = set()
        if self._subject is None or not self._texts:
            self._worker.cancel("view")
            self.summary.show_difference(None)
            if self._char and not self._char.text.isspace() and self._subject is None:
                self._show([], tr("This character was typed, or is the file's own text, so it has no glyph."))
            else:
                self._show([], tr("Select a character on the page, or type two to compare."))
            return
        view, shown = self.controls.method.currentData(), self.candidates.selected() or (0,)
        if enlarged := self._covering():
            view, shown = "fft", enlarged.places()
        elif view not in ("fft", DIFFERENCE):
            shown = shown[-1:]
        settings, choice = self.controls.settings(), self.controls.choice()
        found = Comparison(Question(self._subject, self._texts, shown, view, settings, choice, self._around))
        self._worker.submit(lambda: (found, found.findings()), self._answered, self._failed, key="view")
        self._patience.start()

    def _keep_waiting(self) -> None:
        self._show([], tr("Preparing the templates…"))

    def _answered(self, answer: tuple[Comparison, list[Finding]]) -> None:
        found, findings = answer
        asked, pictures = found.question, found.pictures
        lacking = [asked.texts[place] for place in asked.shown if not pictures.templates[place].any()]
        if isinstance(asked.subject, str) and not pictures.glyph.any():
            lacking = [asked.subject]
        if asked.choice.own and isinstance(asked.subject, Char):
            self._from_font = {text for text, n in zip(asked.texts, pictures.counts, strict=True) if not n}
        self.candidates.show_templates(pictures)
        if findings and isinstance(why := findings[0].explanation, BandMatch) and why.passed.any():
            self.controls.show_designed_band(RADIUS[why.passed].min(), RADIUS[why.passed].max())
        if lacking:
            words = tr("{font} has no glyph for {char}.").format(font=pictures.font.name, char=lacking[0])
            view = self._show([], words)
        elif findings:
            view = self._show(findings, sentences.about_view(asked.view, findings))
        else:
            view = self._show([], tr("Type a second character to compare with."))
        # Only here, straight from the event loop. Painting inside a caller's change would show it half made.
        view.viewport().repaint()
        self.drawn.emit()
        if self._is_outdated():  # a page came while this was being worked out
            self._ask()
            return
        # The scores wait for the view, which is what the eye is on.
        self._worker.submit(
            lambda: (found.scores(), found.difference()), self._scored, self._failed, key="scores"
        )

    def _scored(self, answer: tuple[Scores, Finding | None]) -> None:
        self._scores, difference = answer
        self.candidates.show_scores(self._scores)
        confidences = [each.confidence for each in self.candidates.decision.rows]
        self.chart.show_scores(self._texts, confidences, self._scores)
        self.summary.show_difference(difference)
        self._summarise()

    def _failed(self, error: Exception) -> None:
        if not isinstance(error, KanjideskError):
            self._patience.stop()
            raise error
        self._show([], translated(str(error)))

    def _show(self, findings: list[Finding], message: str) -> ViewWidget:
        self._patience.stop()
        view = enlarged.view if (enlarged := self._covering()) else self.view
        view.show_findings(findings, message)
        self._csv.setEnabled(any(each.relief for each in self.view.findings))
        return view

    def _enlarge(self) -> None:
        if self.enlarged is None:
            self.enlarged = Enlarged(self.window())
            self.enlarged.chosen.connect(self._ask)
            self.enlarged.closed.connect(self._ask)
        places = self.candidates.selected() or (0,)
        pair = places if len(places) == 2 else (0, min(places[0] or 1, len(self._texts) - 1))
        self.enlarged.offer(self._texts, pair)
        self.enlarged.view.camera, self.enlarged.view.shader = self.view.camera, self.view.shader
        self.enlarged.cover()
        self._ask()

    def _show_view(self, name: str) -> None:
        self.controls.method.setCurrentIndex(self.controls.method.findData(name))

    def _show_difference(self) -> None:
        self._show_view("fft" if self.controls.method.currentData() == DIFFERENCE else DIFFERENCE)

    def _show_example(self) -> None:
        self._show_view("fft")
        self.compare("谷", "谷合中")

    def _save_view(self) -> None:
        saving.ask_png(self.view, self.controls.method.currentData())

    def _save_candidates(self) -> None:
        saving.ask_png(self.below, "candidates")

    def _save_surface(self) -> None:
        saving.ask_csv(self, self.view.findings)

    def _switch_renderer(self, on: bool) -> None:
        remember(USE_OPENGL, on)
        if on:
            self._opengl.start()
        self._use_renderer()

    def _opengl_started(self) -> None:
        if self._opengl.renderer is None:
            self.use_opengl.setChecked(False)
            self.use_opengl.setEnabled(False)
        else:
            self._use_renderer()

    def _use_renderer(self) -> None:
        renderer = self._opengl.renderer
        for view in (self.view, *([self.enlarged.view] if self.enlarged else [])):
            view.shader = renderer.picture if renderer and self.use_opengl.isChecked() else None
            view.redraw()
