"""``kanjidesk lookup``."""

import json
from typing import Annotated, Literal

import typer

from kanjidesk.api import words
from kanjidesk.formats.unicode import encodable

KEYS = ("text", "word", "reading", "meanings", "inflections")


def lookup(
    text: Annotated[list[str], typer.Argument(metavar="TEXT", help="A word or a sentence.")],
    format: Annotated[
        Literal["text", "json"], typer.Option(metavar="text|json", help="How to print them.")
    ] = "text",
) -> None:
    """Look up Japanese words. Prints one line for each: its text, dictionary form, reading and meaning."""
    for word in words.lookup(encodable(" ".join(text))):
        if format == "json":
            print(json.dumps({key: getattr(word, key) for key in KEYS}, ensure_ascii=False))
        else:
            meanings, inflections = " / ".join(word.meanings), ", ".join(word.inflections)
            print(word.text, word.word, word.reading, meanings, inflections, sep="\t")
