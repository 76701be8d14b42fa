"""The window's languages. Source strings are English; ``ja.ts`` has the Japanese.

After adding or changing a string, run ``python -m resources.recipes.translations``.
"""

from pathlib import Path

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

CONTEXT, ERRORS = "kanjidesk", "errors"
"""Qt's contexts for the window's own strings, and for the parts of the engines' messages."""
FOLDER = Path(__file__).parent
JAPANESE = FOLDER / "ja.ts"
LANGUAGES = {"en": "English", "ja": "日本語"}


def tr(text: str) -> str:
    """This string in the window's language. Fill in values afterwards: ``tr("Page {n}").format(n=2)``."""
    return QCoreApplication.translate(CONTEXT, text)


def mark(text: str) -> str:
    """List a string for translation where it is too early to translate it; ``tr`` it when it is shown."""
    return text


def set_language(app: QCoreApplication, choice: str) -> None:
    """Use this language, or the system's if it is not one of ``LANGUAGES``, for widgets made from now on."""
    for translator in app.findChildren(QTranslator):
        app.removeTranslator(translator)
        translator.setParent(None)
    language = choice if choice in LANGUAGES else _system_language()
    qt_folder = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    for path in (qt_folder / f"qtbase_{language}.qm", FOLDER / f"{language}.qm"):
        translator = QTranslator(app)
        if translator.load(str(path)):
            app.installTranslator(translator)


def _system_language() -> str:
    preferred = (name.split("-")[0] for name in QLocale.system().uiLanguages())
    return next((language for language in preferred if language in LANGUAGES), "en")
