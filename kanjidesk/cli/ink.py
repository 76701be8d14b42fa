"""``kanjidesk ink`` and ``kanjidesk learn``."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Literal

import typer

from kanjidesk.api.pen import recognizer
from kanjidesk.cli.messages import Failures, say
from kanjidesk.core.candidate import Candidate
from kanjidesk.core.errors import InputError, UsageError
from kanjidesk.formats.faults import located
from kanjidesk.formats.ink import read_ink
from kanjidesk.formats.unicode import encodable
from kanjidesk.pen.ink import Ink
from kanjidesk.pen.line.reader import read_line
from kanjidesk.pen.line.reading import LineChar, LineReading
from kanjidesk.pen.recognizer import CHARSETS, METHODS, Recognizer, check_options
from kanjidesk.store import handwriting


def ink(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE", readable=False, help="JSON, InkML, Tomoe, Tegaki or Zinnia ink."),
    ],
    method: Annotated[str, typer.Option(metavar="|".join(METHODS), help="How to recognise.")] = "auto",
    top: Annotated[int, typer.Option(metavar="N", help="Candidates for each sample.")] = 10,
    format: Annotated[
        Literal["text", "json"], typer.Option(metavar="text|json", help="How to print them.")
    ] = "text",
    charset: Annotated[str, typer.Option(metavar="|".join(CHARSETS), help="Offer only these.")] = "all",
    before: Annotated[str, typer.Option(metavar="TEXT", help="What was written just before.")] = "",
    complete: Annotated[
        bool, typer.Option("--complete", help="Offer characters that begin with these strokes instead.")
    ] = False,
    line: Annotated[
        bool, typer.Option("--line", help="Read each sample as any amount of writing, and print its text.")
    ] = False,
) -> None:
    """Recognise saved pen strokes. Prints one line for each sample, with its candidates best first."""
    check_options(method, top, charset)
    if complete and method != "auto":
        raise UsageError("--complete has a method of its own; leave out --method")
    if complete and line:
        raise UsageError("--complete is for one character; leave out --line")
    before = encodable(before)

    def answer(engine: Recognizer, sample: Ink) -> tuple[str, dict[str, object]]:
        """As text, and as a JSON record."""
        if line:
            read = read_line(engine, sample, method=method, top=top, charset=charset, before=before)
            return read.text, _record(read)
        if complete:
            found = engine.complete(sample, top=top, charset=charset, before=before)
        else:
            found = engine.recognize(sample, method=method, top=top, charset=charset, before=before)
        return " ".join(each.text for each in found), {"candidates": list(map(_scored, found))}

    with Failures() as failures:
        for path in files:
            with failures.caught():
                samples, engine = read_ink(path), recognizer()
                if not line:
                    _check_each(path, samples, Ink.check_one_character)
                for sample in samples:
                    text, record = answer(engine, sample)
                    print(json.dumps(record, ensure_ascii=False) if format == "json" else text)


def _check_each(path: Path, samples: list[Ink], check: Callable[[Ink], object]) -> None:
    """A file is taken whole or not at all."""
    for number, sample in enumerate(samples, 1):
        with located(path), located(f"sample {number}"):
            check(sample)


def _scored(found: Candidate | LineChar | LineReading) -> dict[str, object]:
    return {"text": found.text, "confidence": round(found.confidence, 6)}


def _record(read: LineReading) -> dict[str, object]:
    chars = [
        _scored(char) | {"strokes": char.strokes, "candidates": list(map(_scored, char.candidates))}
        for char in read.chars
    ]
    return _scored(read) | {"candidates": list(map(_scored, read.candidates)), "chars": chars}


def learn(
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="FILE", readable=False, help="Ink with labels.")
    ] = None,
    show: Annotated[bool, typer.Option("--list", help="Print the id and character of every lesson.")] = False,
    undo: Annotated[
        list[int] | None, typer.Option(metavar="ID", help="Undo a lesson. May be repeated.")
    ] = None,
) -> None:
    """Take labelled ink as your own handwriting. Each file is learned whole or not at all.

    Prints the id and character of each new lesson.
    """
    if not (files or show or undo):
        raise UsageError("name the ink files to learn, or give --list or --undo")
    with Failures() as failures:
        for lesson_id in undo or ():
            with failures.caught():
                if not handwriting.remove_lessons([lesson_id]):
                    raise InputError(f"there is no lesson {lesson_id}; see kanjidesk learn --list")
        for path in files or ():
            with failures.caught():
                _learn_file(path, quiet=show)
        if show:
            for lesson in handwriting.lessons():
                print(f"{lesson.id}\t{lesson.ink.label}")


def _learn_file(path: Path, *, quiet: bool) -> None:
    samples = read_ink(path)
    _check_each(path, samples, Ink.lesson_label)
    ids = handwriting.add_lessons(samples)
    if not quiet:
        for lesson_id, sample in zip(ids, samples, strict=True):
            print(f"{lesson_id}\t{sample.lesson_label()}")
    say(f"{path}: learned {len(ids)} {'sample' if len(ids) == 1 else 'samples'}")
