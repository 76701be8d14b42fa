"""The pane's actions: their keys and icons, when each applies, and the menus they stand in."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QPointF, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QSlider, QToolButton

from kanjidesk.gui import icons
from kanjidesk.gui.actions import Menus
from kanjidesk.gui.i18n import tr
from kanjidesk.gui.read import opening
from kanjidesk.gui.read.action_set import ActionSet, When
from kanjidesk.gui.read.gestures import Tool
from kanjidesk.gui.read.layout_commands import LayoutCommands
from kanjidesk.gui.read.own_glyphs_dialog import OwnGlyphsDialog
from kanjidesk.gui.read.viewer import ZOOM_STEP
from kanjidesk.gui.settings import remember, setting
from kanjidesk.proof import editing, layout_editing
from kanjidesk.proof.document import Document
from kanjidesk.proof.geometry import distance

if TYPE_CHECKING:
    from kanjidesk.gui.read.pane import ReadPane

CONTRAST_STEPS = 10

OPEN = "M3 19V5h6l2 3h8v3M3 19l3-8h16l-3 8z"
EXPORT = "M12 15V4M8 8l4-4 4 4M5 13v7h14v-7"
FIND = "M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5 21 21"
ZOOM_OUT = FIND + "M7.5 10.5h6"
ZOOM_IN = ZOOM_OUT + "M10.5 7.5v6"
FIT = "M4 5v14M20 5v14M7 12h10M10 9l-3 3 3 3M14 9l3 3-3 3"
AREA = "M4 8V4h4M16 4h4v4M20 16v4h-4M8 20H4v-4M8 10h8M8 14h6"
NEW_BOX = "M5 5h14v14H5zM12 8.5v7M8.5 12h7"
SIDE = "M3 5h18v14H3zM15 5v14"
TURN = "M20 4v5h-5M19.5 9A8 8 0 1 0 20 13"
SPLIT = "M9 6H3v12h6M15 6h6v12h-6M12 3v18"
MERGE = "M3 6h18v12H3zM6 12h4M8.5 10l2 2-2 2M18 12h-4M15.5 10l-2 2 2 2"
PROOFREAD = "M5 3h14v18H5zM8.5 12.5l2.5 2.5 4.5-5.5"
DOUBT = "M4 12h13M12 7l5 5-5 5M20 6v12"

_STANDARD = QKeySequence.StandardKey


class Commands:
    def __init__(self, pane: "ReadPane") -> None:
        self._pane, self._controller = pane, pane.controller
        self._actions = ActionSet(pane)
        controller, views = pane.controller, pane.views
        self._is_open: When = lambda: controller.document.leaf
        self._is_read: When = lambda: controller.proof
        self._is_selected: When = lambda: controller.selection.char
        self.layout = LayoutCommands(controller, views.scan, self._actions)
        self.menus: Menus = {
            "file": self._file(),
            "edit": [*self._edit(), None, *self._correct()],
            "view": self._view(),
            "page": self._page(),
            "layout": self.layout.menu,
        }
        for signal in (controller.progressed, views.lookalikes.changed, views.scan.tool_changed):
            signal.connect(self._update)
        views.scan.menu_wanted.connect(self._pop_up)
        views.text.customContextMenuRequested.connect(lambda at: self._pop_up(views.text.mapToGlobal(at)))
        views.bars.addWidget(self.layout.bar())
        for each in (self.confirm, self.split, self.merge, self.delete):
            button = QToolButton(autoRaise=True)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.setIconSize(QSize(20, 20))
            button.setDefaultAction(each)
            views.candidate_bar.tools.addWidget(button)
        self._update()

    def _switch(
        self, text: str, slot: Callable[[bool], object], key: str = "", kept: str = "", *, on: bool = False
    ) -> QAction:
        """One that is ``kept`` remembers its state under that name."""
        made = self._actions.add(self._is_open, text, lambda: None, [key] if key else [])
        made.setCheckable(True)
        made.setChecked(setting(f"read/{kept}", on) if kept else on)
        slot(made.isChecked())
        made.toggled.connect(slot)
        if kept:
            made.toggled.connect(partial(remember, f"read/{kept}"))
        return made

    def _file(self) -> list[QAction | None]:
        pane, add = self._pane, self._actions.add
        self.open = add(None, tr("Open pages…"), pane.open_dialog, _STANDARD.Open, OPEN)
        self.open.setIconText(tr("Open"))
        self.open_folder = add(
            None, tr("Open a folder…"), lambda: pane.open(opening.ask_for_folder(pane)), ["Ctrl+Shift+O"]
        )
        self.sample = add(None, tr("Try the sample page"), lambda: pane.open([opening.SAMPLE]))
        self.paste = add(None, tr("Paste an image"), pane.paste, _STANDARD.Paste)
        self.recent = QMenu(tr("Open recent"), pane)
        self.recent.aboutToShow.connect(self._list_recent)
        self.ruby = self._switch(tr("Include ruby when exporting"), lambda _: None, kept="ruby")
        self.paragraphs = self._switch(
            tr("Copy and export text as paragraphs"), lambda _: None, kept="paragraphs"
        )

        def export(whole: bool) -> None:
            only = None if whole else pane.controller.document.leaf
            pane.exporter.ask(pane, only, ruby=self.ruby.isChecked(), paragraphs=self.paragraphs.isChecked())

        self.export = add(self._is_open, tr("Export…"), partial(export, True), ["Ctrl+E", "Ctrl+S"], EXPORT)
        self.export.setIconText(tr("Export"))
        self.export_page = add(self._is_read, tr("Export this page…"), partial(export, False))
        self.close = add(self._is_open, tr("Close the document"), pane.controller.close, ["Ctrl+W"])
        ways_in = [self.open, self.open_folder, self.recent.menuAction(), self.paste, self.sample]
        return [*ways_in, None, self.export, self.export_page, self.ruby, self.paragraphs, None, self.close]

    def _edit(self) -> list[QAction | None]:
        pane, controller, add = self._pane, self._controller, self._actions.add
        bar = pane.views.find_bar
        self.undo = add(
            lambda: controller.document.history.undoable,
            *(tr("Undo"), controller.doing(Document.undo), _STANDARD.Undo, icons.UNDO),
        )
        self.redo = add(
            lambda: controller.document.history.redoable,
            *(tr("Redo"), controller.doing(Document.redo), ["Ctrl+Shift+Z", "Ctrl+Y"], icons.REDO),
        )
        self.copy = add(self._is_read, tr("Copy"), pane.copy, _STANDARD.Copy, icons.COPY)
        self.copy_page = add(
            self._is_read, tr("Copy the page"), partial(pane.copy, whole=True), ["Ctrl+Shift+C"]
        )
        self.copy_document = add(self._is_read, tr("Copy the document"), pane.copy_document)
        select_all = add(
            self._is_read,
            tr("Select all"),
            lambda: controller.select(controller.selection.everything()),
            ["Ctrl+A"],
        )
        self.find = add(self._is_open, tr("Find…"), bar.start, _STANDARD.Find, FIND)
        self.replace = add(self._is_open, tr("Replace…"), self._replace, ["Ctrl+H"])
        find_next = add(self._is_open, tr("Find next"), partial(bar.step, 1), ["F3"])
        find_previous = add(self._is_open, tr("Find previous"), partial(bar.step, -1), ["Shift+F3"])
        return [
            *(self.undo, self.redo, None, self.copy, self.copy_page, self.copy_document, select_all, None),
            *(self.find, find_next, find_previous, self.replace),
        ]

    def _correct(self) -> list[QAction | None]:
        views, controller, doing = self._pane.views, self._controller, self._controller.doing
        add, on_char = self._actions.add, partial(self._actions.add, self._is_selected)
        self.confirm = on_char(tr("It is right"), doing(editing.confirm), icon=icons.TICK, plain_key="Enter")
        self.type = on_char(tr("Type a correction"), views.candidate_bar.start_typing, ["F2"])
        self.draw = add(self._is_read, tr("Draw a correction"), self._draw, ["Ctrl+D"])
        self.set_ruby = on_char(tr("Correct the ruby"), views.text.edit_ruby, ["Shift+F2"])
        strip, keys = views.lookalikes, ["Ctrl+Return", "Ctrl+Enter"]
        self.fix_all = add(strip.chosen, tr("Fix all of this shape"), strip.fix_all, keys)
        self.split = on_char(tr("Split the box"), doing(editing.split), ["Ctrl+K"], SPLIT)
        self.merge = on_char(tr("Merge boxes"), doing(editing.merge), ["Ctrl+J"], MERGE)
        self.delete = on_char(tr("Delete"), doing(editing.delete), icon=icons.BIN, plain_key="Del")

        def has_glyph() -> bool:
            char = controller.selection.char
            return char is not None and char.glyph is not None

        self.register = add(has_glyph, tr("Register as my character"), self._register)
        self.own = add(None, tr("My characters…"), lambda: OwnGlyphsDialog(controller, self._pane).open())
        return [
            *(self.confirm, self.type, self.draw, self.set_ruby, self.fix_all, None),
            *(self.split, self.merge, self.delete, None, self.register, self.own),
        ]

    def _view(self) -> list[QAction | None]:
        views, add = self._pane.views, partial(self._actions.add, self._is_open)
        scan = views.scan
        self.zoom_in = add(
            tr("Zoom in"), partial(scan.zoom_on_focus, ZOOM_STEP), ["Ctrl++", "Ctrl+="], ZOOM_IN
        )
        self.zoom_out = add(tr("Zoom out"), partial(scan.zoom_on_focus, 1 / ZOOM_STEP), ["Ctrl+-"], ZOOM_OUT)
        self.fit_width = add(tr("Fit the width"), partial(scan.fit, "width"), ["Ctrl+0"], FIT)
        self.fit_page = add(tr("Fit the page"), partial(scan.fit, "page"), ["Ctrl+9"])
        self.contrast = slider = QSlider(Qt.Orientation.Horizontal)
        slider.setRange(0, CONTRAST_STEPS)
        slider.setPageStep(2)
        slider.setFixedWidth(64)
        slider.setAccessibleName(tr("Contrast"))
        slider.setToolTip(tr("Contrast, for a faint page"))
        slider.valueChanged.connect(lambda step: scan.set_contrast(step / CONTRAST_STEPS))
        slider.valueChanged.connect(views.candidate_bar.update)
        self._controller.opened.connect(lambda: slider.setValue(0))
        self.darker = add(tr("More contrast"), lambda: slider.setValue(slider.value() + 2), ["Ctrl+]"])
        self.lighter = add(tr("Less contrast"), lambda: slider.setValue(slider.value() - 2), ["Ctrl+["])
        self.boxes = self._switch(tr("Character boxes"), scan.show_boxes, "Ctrl+B", "boxes", on=True)
        self.cleaned = self._switch(tr("Cleaned image"), self._controller.show_cleaned, "Ctrl+L")
        self.stacked = self._switch(tr("Text below the scan"), views.stack, kept="stacked")
        self.side = self._switch(tr("Side panel"), views.show_side, "F9", "side", on=True)
        icons.set_icon(self.side, SIDE)
        self.side.setIconVisibleInMenu(False)
        zooms = [self.zoom_in, self.zoom_out, self.fit_width, self.fit_page, None, self.darker, self.lighter]
        return [*zooms, None, self.boxes, self.cleaned, self.stacked, self.side]

    def _page(self) -> list[QAction | None]:
        controller, scan = self._controller, self._pane.views.scan
        add, doing, seek = self._actions.add, controller.doing, self._pane.views.next_doubt

        def beside(step: int) -> int:
            leaf, leaves = controller.document.leaf, controller.document.leaves
            return leaf.number + step if leaf and leaf.number + step < len(leaves) else -1

        def pager(step: int, text: str, key: str, icon: str) -> QAction:
            return add(
                lambda: beside(step) >= 0,
                text,
                lambda: controller.do(Document.show, beside(step)),
                [key],
                icon,
            )

        def tool(held: Tool, text: str, tip: str, icon: str) -> QAction:
            def toggle() -> None:
                scan.take(Tool.SELECT if scan.tool == held else held)

            made = add(self._is_open, text, toggle, icon=icon, ticked=lambda: scan.tool == held)
            made.setToolTip(tip)
            return made

        def of_front(ask: Callable[..., object]) -> When:
            return lambda: controller.document.leaf and ask(controller.document, controller.document.leaf)

        self.previous_page = pager(-1, tr("Previous page"), "PgUp", icons.LEFT)
        self.next_page = pager(1, tr("Next page"), "PgDown", icons.RIGHT)
        self.next_doubt = add(self._is_open, tr("Next doubt"), seek, ["F8"], DOUBT, plain_key="Space")
        last_doubt = add(self._is_open, tr("Previous doubt"), partial(seek, -1), ["Shift+F8"])
        self.tick = add(
            *(self._is_read, tr("The page is proofread"), doing(editing.tick), ["Ctrl+T"], PROOFREAD),
            ticked=of_front(Document.is_ticked),
        )
        self.area = tool(Tool.AREA, tr("Select an area"), tr("Select an area (or drag with Shift)"), AREA)
        tip = tr("Add a box round a missed character (or drag with Ctrl)")
        self.new_box = tool(Tool.BOX, tr("Add a box"), tip, NEW_BOX)
        self.turn_left = add(self._is_open, tr("Rotate left"), doing(editing.turn, 90), ["Ctrl+Shift+R"])
        self.turn_right = add(self._is_open, tr("Rotate right"), doing(editing.turn, -90), ["Ctrl+R"], TURN)
        self.read_again = add(
            lambda: controller.selection.area or controller.selection.block is not None,
            *(tr("Read the selection again"), doing(editing.read_again), ["Shift+F5"]),
        )
        self.reread = add(self._is_open, tr("Read the page again"), controller.reread, ["F5"])
        self.revert = add(
            of_front(Document.corrections), tr("Drop the page's corrections"), doing(Document.revert)
        )
        return [
            *(self.previous_page, self.next_page, None, self.next_doubt, last_doubt, self.tick, None),
            *(self.area, self.new_box, None, self.turn_left, self.turn_right, None),
            *(self.read_again, self.reread, self.revert),
        ]

    def _update(self) -> None:
        self._actions.update()
        proof, name = self._controller.proof, tr("Next doubt")
        self.next_doubt.setIconText(f"{name} ({len(proof.doubts)})" if proof else name)

    def _replace(self) -> None:
        self._pane.views.lookalikes.dismiss()  # both answer to Ctrl+Enter
        self._pane.views.find_bar.start(replacing=True)

    def _draw(self) -> None:
        self.side.setChecked(True)
        self._pane.views.side.setCurrentWidget(self._pane.views.draw_tab)

    def _register(self) -> None:
        controller, char = self._controller, self._controller.selection.char
        step = controller.document.last_step
        controller.do(editing.register)
        if char and controller.document.last_step is not step:
            controller.said.emit(tr("From now on this glyph is read as {char}.").format(char=char.text))

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in opening.recent():
            name = str(path).replace("&", "&&").replace("\t", " ")
            self.recent.addAction(name, partial(self._pane.open, [path]))
        self.recent.addSeparator()
        self.recent.addAction(tr("Clear the list"), opening.clear_recent).setEnabled(bool(opening.recent()))

    def _pop_up(self, on_screen: QPoint, on_page: QPointF | None = None) -> None:
        menu, selection = QMenu(self._pane), self._controller.selection

        def offer(text: str, deed: Callable[..., object], *arguments: object) -> None:
            menu.addAction(text, lambda: self._controller.do(deed, *arguments))

        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions([self.copy, self.read_again])
        menu.addSeparator()
        if char := selection.char:
            menu.addActions([self.confirm, self.type, self.draw, self.set_ruby, self.register])
            menu.addSeparator()
            if on_page is not None and not distance(char.box, on_page.x(), on_page.y()):
                offer(tr("Split here"), editing.split, (on_page.x(), on_page.y()))
            menu.addActions([self.split, self.merge, self.delete])
            menu.addSeparator()
            first, last = selection.indices[0], selection.indices[-1]
            offer(tr("Begin a line here"), layout_editing.split_line, first)
            offer(tr("Join to the next line"), layout_editing.join_lines, first, last)
        else:
            for each in self.layout.on_block:
                if each:
                    menu.addAction(each)
                else:
                    menu.addSeparator()
        # Its entries name characters by their index, which means nothing on another proof.
        self._controller.selected.connect(menu.close)
        menu.popup(on_screen)
