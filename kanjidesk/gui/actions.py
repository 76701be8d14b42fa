"""Making the actions that menus, buttons and shortcuts share."""

import re
from collections.abc import Callable, Sequence

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from kanjidesk.gui.icons import set_icon

Menus = dict[str, list[QAction | None]]
"""A pane's entries for the menus "file", "edit", "view" and "page". None is a separator."""


def action(
    owner: QWidget,
    text: str,
    slot: Callable[[], object],
    keys: QKeySequence.StandardKey | Sequence[str] = (),
    icon: str = "",
) -> QAction:
    """An action whose shortcuts work while ``owner`` is visible. Its tooltip names the first of them."""
    made = QAction(text, owner)
    # Qt would leave a Japanese mnemonic, as in コピー(&C), on buttons and in tooltips.
    plain = re.sub(r"\(&.\)|&|…", "", text)
    made.setIconText(plain)
    made.setToolTip(plain)
    if isinstance(keys, QKeySequence.StandardKey):
        made.setShortcuts(keys)
    else:
        made.setShortcuts([QKeySequence(key) for key in keys])
    if shortcut := made.shortcut().toString(QKeySequence.SequenceFormat.NativeText):
        made.setToolTip(f"{plain} ({shortcut})")
    if icon:
        set_icon(made, icon)
        made.setIconVisibleInMenu(False)
    made.triggered.connect(lambda: slot())
    owner.addAction(made)
    return made
