"""The inspector widget: it asks the worker about the selected character and lays out the answers."""

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QMenu, QSplitter, QToolButton, QWidget

from kanjidesk.core.errors import KanjideskError
from kanjidesk.gui.error_text import translated
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.icons import set_icon
from kanjidesk.gui.inspect import saving, sentences
from kanjidesk.gui.inspect.candidate_panel import CandidatePanel
from kanjidesk.gui.inspect.controls import Controls, named, stack
from kanjidesk.gui.inspect.enlarged import Enlarged
from kanjidesk.gui.inspect.findings import DIFFERENCE, Comparison, Finding, Question, Scores
from kanjidesk.gui.inspect.opengl import OpenGLSwitch
from kanjidesk.gui.inspect.template_choice import Surroundings, open_bundled_fonts
from kanjidesk.gui.inspect.view_widget import ViewWidget
from kanjidesk.gui.worker import Worker
from kanjidesk.matching.band import RADIUS, BandMatch
from kanjidesk.page.model import Char

PATIENCE = 400
"""Milliseconds for which the last view may stand in for one that is slow to come."""
WIDE = 800
"""From this width the candidates stand beside the view."""
SHARES = [3 * WIDE, 2 * WIDE]
"""Of the room, for the view and the candidates. A splitter takes sizes that it cannot fit as proportions."""
MENU = "M4 7h16M4 12h16M4 17h16"
ENLARGE = "M4 10V4h6M4 4l6 6M20 14v6h-6M20 20l-6-6"


class Inspector(QWidget):
    """Shows what decided a character, and how it matches its candidates. Call ``shutdown`` before it goes."""

    picked = Signal(str)
    """The user chose this reading for the character shown."""
    drawn = Signal()
    """The view of the latest request has been painted."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._around = Surroundings()
        self._from_font: set[str] = set()
        self.enlarged: Enlarged | None = None
        self._worker = Worker(self)
        self._patience = QTimer(self, singleShot=True, interval=PATIENCE)
        self.use_opengl = OpenGLSwitch(self)
        self.enlarge = named(QToolButton(autoRaise=True), tr("Enlarge the surface"))
        set_icon(self.enlarge, ENLARGE)
        self.view = ViewWidget()
        self.controls = Controls(self.enlarge, self._menu_button())
        self.panel = CandidatePanel(self.controls.side_by_side)
        stack(main := QWidget(), self.controls, self.view)
        self._splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._splitter.addWidget(main)
        self._splitter.addWidget(self.panel)
        self._splitter.setSizes(SHARES)
        stack(self, self._splitter)

        self._patience.timeout.connect(self._keep_waiting)
        self.controls.changed.connect(self._ask)
        self.panel.filled.connect(self._start_afresh)
        self.panel.chosen.connect(self._ask)
        self.panel.picked.connect(self.picked)
        self.panel.summary.picture.clicked.connect(self._show_difference)
        self.enlarge.clicked.connect(self._enlarge)
        self.use_opengl.switched.connect(self._use_shader)
        self.show_char(None)
        self._worker.submit(open_bundled_fonts, key="fonts")

    def show_char(self, char: Char | None, around: Surroundings | None = None) -> None:
        """Inspect this character, in place of any typed ones."""
        self._around = around or Surroundings()
        self.panel.fill(char)

    def show_surroundings(self, around: Surroundings) -> None:
        """The same character's page has changed, or more is known of the other pages."""
        changed, self._around = around is not self._around, around
        if self.panel.char and (changed or self._is_outdated()):
            self._ask()

    def compare(self, first: str, others: str) -> None:
        """Compare typed characters. With no ``first``, the others join the selected glyph's candidates."""
        self.panel.fill(self.panel.char, first, others)

    def wait_until_idle(self) -> None:
        """For tests and benchmarks: return once the view and the scores are in."""
        self._worker.wait_until_idle()

    def shutdown(self) -> None:
        self._worker.close()
        self.use_opengl.close()

    def _menu_button(self) -> QToolButton:
        menu = QMenu(self)
        menu.addAction(tr("Save the view as PNG…"), self._save_view)
        menu.addAction(tr("Save the list or chart as PNG…"), self._save_candidates)
        self._csv = menu.addAction(tr("Save the surface as CSV…"), self._save_surface)
        menu.addSeparator()
        menu.addAction(tr("Show the 1974 paper's example"), self._show_example)
        menu.addAction(tr("Reset the view"), self.view.reset_view)
        menu.addAction(self.use_opengl)
        button = named(QToolButton(autoRaise=True), tr("Save and more"))
        button.setMenu(menu)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setStyleSheet("QToolButton::menu-indicator { image: none; }")
        set_icon(button, MENU)
        return button

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        orientation = Qt.Orientation.Horizontal if self.width() >= WIDE else Qt.Orientation.Vertical
        if orientation != self._splitter.orientation():
            self._splitter.setOrientation(orientation)
            self._splitter.setSizes(SHARES)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.use_opengl.start()

    def hideEvent(self, event: QHideEvent) -> None:
        if self.enlarged and not event.spontaneous():
            self.enlarged.dismiss()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.panel.texts:
            self._ask()

    def _start_afresh(self) -> None:
        self.enlarge.setEnabled(bool(self.panel.texts))
        if self.enlarged:
            self.enlarged.dismiss()
        self._ask()

    def _is_outdated(self) -> bool:
        """Whether another page has an impression of a candidate for which a font is standing in."""
        return any(text in page for page in self._around.other_pages for text in self._from_font)

    def _covering(self) -> Enlarged | None:
        return self.enlarged if self.enlarged and not self.enlarged.isHidden() else None

    def _ask(self) -> None:
        self._worker.cancel("scores")
        self._from_font = set()
        char, subject, texts = self.panel.char, self.panel.subject, self.panel.texts
        if subject is None or not texts:
            self._worker.cancel("view")
            if subject:
                self._show([], tr("Type a second character to compare with."))
            elif char and not char.text.isspace():
                self._show([], tr("This character was typed, or is the file's own text, so it has no glyph."))
            else:
                self._show([], tr("Select a character on the page, or type two to compare."))
            return
        view, shown = self.controls.method.currentData(), self.panel.shown()
        if enlarged := self._covering():
            view, shown = "fft", enlarged.places()
        elif view not in ("fft", DIFFERENCE):
            shown = (self.panel.focus,)
        settings, choice = self.controls.settings(), self.controls.choice()
        found = Comparison(Question(subject, texts, shown, view, settings, choice, self._around))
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
        self.panel.candidates.show_templates(pictures)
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
        self.panel.show_scores(*answer)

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
        places = self.panel.shown()
        pair = places if len(places) == 2 else (0, min(places[0] or 1, len(self.panel.texts) - 1))
        self.enlarged.offer(self.panel.texts, pair)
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
        saving.ask_png(self.panel, "candidates")

    def _save_surface(self) -> None:
        saving.ask_csv(self, self.view.findings)

    def _use_shader(self) -> None:
        for view in (self.view, *([self.enlarged.view] if self.enlarged else [])):
            view.shader = self.use_opengl.shader()
            view.redraw()
