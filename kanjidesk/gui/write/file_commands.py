"""Opening and saving the Write pane's ink and text."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QFileDialog, QWidget

from kanjidesk.api.handwriting import INK_SUFFIXES, read_ink, write_ink, write_text
from kanjidesk.core.errors import InputError, KanjideskError
from kanjidesk.gui.actions import action
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.messages import note
from kanjidesk.gui.settings import remember, setting
from kanjidesk.gui.write.cells import Cell, Writing
from kanjidesk.gui.write.line import Line
from kanjidesk.gui.write.painting import fitted
from kanjidesk.gui.write.recognition import LineQuestion, Lines
from kanjidesk.gui.write.session import Session
from kanjidesk.pen.ink import MAX_STROKES, Ink, one_character


class FileCommands:
    """The File menu's actions for ``pane``. Files are read and written on the session's worker."""

    def __init__(self, pane: QWidget, session: Session, put: Callable[[Ink], None]) -> None:
        """``put`` lays ink where the user would write it."""
        self._put = put
        self._pane, self._session, self._draft = pane, session, session.draft
        add = partial(action, pane)
        self.open_ink = add(tr("Open &ink…"), partial(ask_to_open_ink, pane, self.open), ["Ctrl+Shift+O"])
        self.save_text = add(tr("&Save text…"), self._ask_to_save_text, QKeySequence.StandardKey.Save)
        self.save_ink = add(
            tr("Save in&k…"), partial(ask_to_save_ink, pane, "ink", self.write_ink), ["Ctrl+Shift+S"]
        )

    def refresh(self) -> None:
        state = self._draft.state
        self.save_text.setEnabled(bool(state.cells or state.inked))
        self.save_ink.setEnabled(state.inked or any(cell.writing for cell in state.cells))

    def open(self, paths: Sequence[Path]) -> None:
        """A file's one sample is laid out as if just written. Several go into the text with their ink."""
        # As one job: laying out a file waits for the worker, which meanwhile would hand back the next.
        self._session.worker.submit(
            lambda: list(map(_read, paths)), self._opened, self._session.failed.emit, key=None
        )

    def write_text(self, path: Path) -> None:
        self._draft.settle()
        self._save(partial(write_text, self._draft.state.text, path), path)

    def write_ink(self, path: Path) -> None:
        """Save the ink of the selection, or of all the text, and then the rest, labelled as it is read."""
        self._draft.await_reading()
        state = self._draft.state
        cells = state.selection if any(cell.writing for cell in state.selection) else state.cells
        cells += (*(state.line.cells if state.line else ()), Cell("", state.writing))
        inks = [cell.writing.ink(cell.chosen or cell.writing.best) for cell in cells if cell.writing]
        self._save(partial(write_ink, inks, path), path)

    def _ask_to_save_text(self) -> None:
        _ask_to_save(self._pane, tr("Save text"), "text", {tr("Text"): "txt"}, self.write_text)

    def _save(self, job: Callable[[], None], path: Path) -> None:
        said = partial(note, self._pane.window(), tr("Saved {name}").format(name=path.name))
        self._session.worker.submit(job, lambda _: said(), self._session.failed.emit, key=None)

    def _opened(self, files: list[Ink | list[Cell] | KanjideskError]) -> None:
        for place, found in enumerate(files):
            if isinstance(found, KanjideskError):
                self._session.failed.emit(found)
            elif not self._draft.accept():  # the rest take their turn behind the line that is being read
                self._session.worker.submit(files[place:].copy, self._opened, key=None)
                return
            elif isinstance(found, Ink):
                self._put(found)
            else:
                self._draft.insert(found)


def ask_to_open_ink(parent: QWidget, chosen: Callable[[list[Path]], object]) -> None:
    dialog = _dialog(parent, tr("Open ink"), chosen)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    patterns = " ".join(f"*{suffix}" for suffix in INK_SUFFIXES)
    dialog.setNameFilters([f"{tr('Ink')} ({patterns})", f"{tr('All files')} (*)"])
    dialog.open()


def ask_to_save_ink(parent: QWidget, name: str, chosen: Callable[[Path], object]) -> None:
    _ask_to_save(parent, tr("Save ink"), name, {"JSON Lines": "jsonl", "InkML": "inkml"}, chosen)


def _ask_to_save(
    parent: QWidget, title: str, name: str, kinds: dict[str, str], chosen: Callable[[Path], object]
) -> None:
    suffixes = {f"{kind} (*.{suffix})": suffix for kind, suffix in kinds.items()}
    dialog = _dialog(parent, title, lambda paths: chosen(paths[0]))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(suffixes))
    dialog.setDefaultSuffix(next(iter(suffixes.values())))
    dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(suffixes[kind]))
    dialog.selectFile(f"{name}.{dialog.defaultSuffix()}")
    dialog.open()


def _dialog(parent: QWidget, title: str, chosen: Callable[[list[Path]], object]) -> QFileDialog:
    def accepted(names: list[str]) -> None:
        paths = [Path(name) for name in names]
        remember("write/folder", str(paths[0].parent))
        chosen(paths)

    dialog = QFileDialog(parent, title, setting("write/folder", ""))
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.filesSelected.connect(accepted)
    return dialog


def _read(path: Path) -> Ink | list[Cell] | KanjideskError:
    try:
        if not (inks := [ink for ink in read_ink(path) if ink.strokes]):
            return InputError(f"{path}: the file holds no strokes")
        return inks[0] if len(inks) == 1 else [cell for ink in inks for cell in _cells(ink)]
    except KanjideskError as error:
        return error


def _cells(ink: Ink) -> Sequence[Cell]:
    """A sample is one character, unless its label is longer."""
    label = ink.label if ink.label and ink.label.isprintable() else ""
    char = one_character(label)
    if (char or len(label) <= 1) and len(ink.strokes) <= MAX_STROKES:
        return [Cell(char, Writing(fitted(ink)), sure=bool(char))]
    line = Line.of(fitted(ink))
    line.take(Lines().read(LineQuestion(line, "", "all", "auto")))
    return line.cells
