"""The row of buttons over the page."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QSizePolicy, QToolBar, QToolButton

from kanjidesk.gui.icons import set_icon
from kanjidesk.gui.read.commands import Commands
from kanjidesk.gui.read.controller import Controller
from kanjidesk.gui.read.status import PageNumber
from kanjidesk.gui.read.workspace import Workspace

MORE = "M5 6l6 6-6 6M13 6l6 6-6 6"


def toolbar(commands: Commands, controller: Controller, views: Workspace) -> QToolBar:
    bar = QToolBar(iconSize=QSize(20, 20))
    bar.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
    bar.addActions([commands.open, commands.export])
    bar.addSeparator()
    bar.addAction(commands.previous_page)
    bar.addWidget(page := PageNumber(controller))
    page.number.valueChanged.connect(views.focus_page)
    bar.addAction(commands.next_page)
    bar.addSeparator()
    bar.addActions([commands.zoom_out, commands.zoom_in, commands.fit_width, commands.turn_right])
    bar.addWidget(commands.contrast)
    for group in (
        [commands.layout.mend, commands.area, commands.new_box],
        [commands.undo, commands.redo, commands.find, commands.copy],
        [commands.next_doubt, commands.tick, commands.side],
    ):
        bar.addSeparator()
        bar.addActions(group)
    for each in (commands.export, commands.layout.mend, commands.next_doubt):
        if isinstance(button := bar.widgetForAction(each), QToolButton):
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    if overflow := bar.findChild(QToolButton, "qt_toolbar_ext_button"):
        set_icon(overflow, MORE)  # Qt's own is black in every theme
    return bar
