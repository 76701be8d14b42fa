import re
from string import Formatter

import pytest
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QTabBar, QWidget

from kanjidesk.core.errors import InputError
from kanjidesk.gui.i18n import CONTEXT, ERRORS, set_language
from kanjidesk.gui.messages import describe
from kanjidesk.gui.window import READ
from kanjidesk.gui.write.side_panel import INSPECTOR
from resources.recipes.translations import read_translations, source_strings
from tests.gui.write.writer import Writer

PROPERTIES = ("text", "title", "toolTip", "placeholderText", "accessibleName", "windowTitle")
JAPANESE = re.compile("[ぁ-ヶ一-鿿]")
NAMES = re.compile(r"kanjidesk[ .0-9]*|English|.*(CC BY|OFL|LGPL).*|(Noto|OpenGL|hOCR).*")


def fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def shown_strings(window):
    for thing in (*window.findChildren(QWidget), *window.findChildren(QAction)):
        if not type(thing.parent()).__module__.startswith("pyqtgraph"):  # whose own menus are turned off
            yield from (thing.property(name) for name in PROPERTIES)
        if isinstance(thing, QComboBox):
            yield from map(thing.itemText, range(thing.count()))
        if isinstance(thing, QTabBar):
            yield from map(thing.tabText, range(thing.count()))


@pytest.mark.parametrize("context", [CONTEXT, ERRORS])
def test_every_string_has_a_compiled_japanese_translation(qapp, context):
    set_language(qapp, "ja")
    translations = read_translations()[context]
    assert sorted(translations) == source_strings()[context], "run python -m resources.recipes.translations"
    assert [text for text, japanese in translations.items() if not japanese] == []
    assert {text: qapp.translate(context, text) for text in translations} == translations
    assert [text for text, japanese in translations.items() if fields(text) != fields(japanese)] == []


def test_no_english_is_left_in_the_japanese_window(qapp, open_window):
    set_language(qapp, "ja")
    writer = Writer(open_window())
    window = writer.window
    window.write.side.setCurrentIndex(INSPECTOR)
    writer.write("木")
    writer.wait()
    window.write.side.inspector.tabs.setCurrentIndex(1)
    for action in (window.write.handwriting, *window.bar.menus["help"].actions()):
        action.trigger()
    window.tabs.setCurrentIndex(READ)
    writer.wait()
    strings = {text for text in shown_strings(window) if isinstance(text, str)}
    english = {text for text in strings if re.search("[a-z]{3}", text) and not JAPANESE.search(text)}
    assert len(strings) > 150
    assert window.write.commands.copy.iconText() == "コピー"
    assert {text for text in english if not NAMES.fullmatch(text)} == set()


@pytest.mark.parametrize(
    ("english", "japanese"),
    [
        ("/a: b {c}.pdf: page 2: the file is empty", "/a: b {c}.pdf: 2 ページ: ファイルが空です"),
        (
            "/x.png: this PNG image is damaged or truncated",
            "/x.png: この PNG 画像は壊れているか、途中で切れています",
        ),
        ("/x: cannot be written: Permission denied", "/x: 書き込めません: アクセス権がありません"),
    ],
)
def test_an_engines_error_is_in_the_windows_language(qapp, english, japanese):
    assert describe(InputError(english)) == english
    set_language(qapp, "ja")
    assert describe(InputError(english)) == japanese
