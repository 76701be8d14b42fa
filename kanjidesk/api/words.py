"""Looking up the words in a text."""

from kanjidesk.core.errors import UsageError
from kanjidesk.language.words import Word, words


def lookup(text: str) -> list[Word]:
    """The words of this text in order, with inflections undone.

    Each has its ``text`` in NFKC, its dictionary form as ``word``, that form's ``reading`` and English
    ``meanings``, and the names of its ``inflections``. A word that is not known has no meanings.
    """
    if not isinstance(text, str):
        raise UsageError(f"lookup takes text, not {type(text).__name__}")
    return words(text)
