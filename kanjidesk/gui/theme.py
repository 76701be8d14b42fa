"""Fonts, and the light and dark looks.

A widget that paints itself calls ``colors()`` as it paints. One that keeps colours refreshes them in
``changeEvent`` on ``QEvent.Type.PaletteChange``.
"""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication, QLabel

from kanjidesk.core.errors import ResourceError
from kanjidesk.core.fonts import SANS, SERIF

INTERFACE_PIXELS = 13


@dataclass(frozen=True)
class Colors:
    """Colours by purpose, as #rrggbb."""

    window: str
    paper: str  # where ink and text go
    button: str
    line: str  # borders and guides
    text: str
    muted: str
    accent: str
    accent_soft: str  # behind selected text
    warning: str
    warning_soft: str  # behind a doubtful character
    error: str
    good: str


LIGHT = Colors(
    window="#f1efea",
    paper="#fffefb",
    button="#faf9f5",
    line="#d3cfc5",
    text="#1e2229",
    muted="#666b74",
    accent="#2b5cab",
    accent_soft="#dbe6f8",
    warning="#a96400",
    warning_soft="#fde9bf",
    error="#c2392b",
    good="#287a4b",
)
DARK = Colors(
    window="#1f2227",
    paper="#15171b",
    button="#2b2f36",
    line="#40454f",
    text="#e9e7e2",
    muted="#9ba1ac",
    accent="#7fadf5",
    accent_soft="#28405f",
    warning="#f0b04c",
    warning_soft="#53401a",
    error="#f28b7d",
    good="#6cc793",
)


def colors() -> Colors:
    """The colours of the theme in use."""
    return DARK if QApplication.palette().window().color().lightness() < 128 else LIGHT


def japanese_font(pixels: int, *, serif: bool = False) -> QFont:
    """The bundled Gothic or Minchō font, with an em of this size."""
    font = QFont(_family(SERIF if serif else SANS))
    font.setPixelSize(max(1, pixels))
    return font


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """A label that never takes its text for markup. ``role`` may be "muted" or "heading"."""
    widget = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    widget.setProperty("role", role)
    return widget


def apply_theme(app: QApplication, choice: str) -> None:
    """Use the "light" or "dark" theme, or for any other choice the one that suits the system."""
    system = DARK if app.styleHints().colorScheme() == Qt.ColorScheme.Dark else LIGHT
    theme = {"light": LIGHT, "dark": DARK}.get(choice, system)
    if not app.styleSheet():
        app.setStyle("Fusion")
        app.setFont(japanese_font(INTERFACE_PIXELS))
    # Widgets under a style sheet keep their old palette, so the sheet is off while the palette changes.
    app.setStyleSheet("")
    app.setPalette(_palette(theme))
    folder = Path(__file__).parent
    sheet = Template((folder / "theme.qss").read_text(encoding="utf-8"))
    app.setStyleSheet(sheet.substitute(vars(theme), folder=folder.as_posix()))


@cache
def _family(path: Path) -> str:
    families = QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(str(path)))
    if not families:
        raise ResourceError(f"{path}: this font is missing or damaged; install kanjidesk again")
    return families[0]


def _palette(theme: Colors) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.button), QColor(theme.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for color, roles in (
        (theme.paper, (role.Base, role.ToolTipBase, role.HighlightedText)),
        (theme.button, (role.AlternateBase,)),
        (theme.line, (role.Mid,)),
        (theme.text, texts),
        (theme.muted, (role.PlaceholderText,)),
        (theme.accent, (role.Highlight, role.Accent, role.Link, role.LinkVisited)),
    ):
        for each in roles:
            palette.setColor(each, QColor(color))
    faded = QColor(theme.muted)
    faded.setAlphaF(0.6)
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, faded)
    return palette
