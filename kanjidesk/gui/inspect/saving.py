"""Saving a view as a picture, and surfaces as a table."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from PySide6.QtCore import QBuffer, QSaveFile
from PySide6.QtWidgets import QFileDialog, QWidget

from kanjidesk.core.errors import OutputError
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.inspect.findings import Finding
from kanjidesk.matching.fft import Correlation


def save_png(path: Path, view: QWidget) -> None:
    png = QBuffer()
    view.grab().save(png, "PNG")
    _write(path, bytes(png.data().data()))


def save_csv(path: Path, findings: Sequence[Finding]) -> None:
    """A row for each shift, and a column of Φ for each candidate."""
    surfaces = [each.explanation.surface for each in findings if isinstance(each.explanation, Correlation)]
    shifts = np.indices(surfaces[0].shape).reshape(2, -1).T - np.array(surfaces[0].shape) // 2
    values = np.stack(surfaces, axis=-1).reshape(len(shifts), -1)
    table = csv.writer(text := io.StringIO())
    # A heading starts with Φ, so that no spreadsheet takes a candidate such as = for a formula.
    table.writerow(["k", "l", *(f"Φ {each.text}" for each in findings)])
    rows = zip(shifts.tolist(), values.tolist(), strict=True)
    table.writerows([*shift, *(f"{value:.6f}" for value in row)] for shift, row in rows)
    # Without the byte-order mark Excel would read it in the system's code page.
    _write(path, text.getvalue().encode("utf-8-sig", "replace"))


def ask_png(view: QWidget, name: str) -> None:
    path, _ = QFileDialog.getSaveFileName(view, tr("Save as PNG"), f"{name}.png", tr("PNG images (*.png)"))
    if path:
        save_png(Path(path), view)


def ask_csv(parent: QWidget, findings: Sequence[Finding]) -> None:
    path, _ = QFileDialog.getSaveFileName(parent, tr("Save as CSV"), "surface.csv", tr("CSV tables (*.csv)"))
    if path:
        save_csv(Path(path), findings)


def _write(path: Path, data: bytes) -> None:
    file = QSaveFile(str(path))
    if not (file.open(QSaveFile.OpenModeFlag.WriteOnly) and file.write(data) > 0 and file.commit()):
        raise OutputError(f"{path}: {file.errorString()}")
