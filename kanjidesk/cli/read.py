"""``kanjidesk read``."""

import re
import sys
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from kanjidesk.api.batch import Outcome, Plan, default_jobs, plan, read_batch
from kanjidesk.api.pages import Options, files_of
from kanjidesk.cli.messages import Failures, say
from kanjidesk.cli.outputs import check_file, ending_tidily, format_for, means_folder, output_names, pending
from kanjidesk.cli.progress import with_progress
from kanjidesk.core.errors import OutputError, UsageError
from kanjidesk.formats.atomic import identities
from kanjidesk.formats.export import EXPORTS, export
from kanjidesk.formats.folders import is_folder
from kanjidesk.matching.methods import METHODS
from kanjidesk.page.model import Page

_BINARY = {"pdf": "a PDF", "docx": "a Word file", "xlsx": "an Excel file"}
_BY_LINE = ("json", "hocr", "alto", "pdf")
_RANGE = re.compile(r"\s*(\d{1,9})\s*(?:(-)\s*(\d{1,9})?\s*)?")


def _choice(flag: str, choices: Sequence[str], help: str) -> object:
    def checked(value: str | None) -> str | None:
        if value is not None and value not in choices:
            raise UsageError(f"{flag} cannot be {value!r}; choose from {', '.join(choices)}")
        return value

    return typer.Option(flag, metavar="|".join(choices), callback=checked, help=help)


def read(
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH", readable=False, help="Images, PDFs or folders.")
    ],
    format: Annotated[
        str | None, _choice("--format", list(EXPORTS), "By default text, or what the extension of -o says.")
    ] = None,
    output: Annotated[
        str | None,
        typer.Option(
            "-o", "--output", metavar="FILE|FOLDER/", help="One file for all, or one for each input."
        ),
    ] = None,
    pages: Annotated[str | None, typer.Option(metavar="1-3,7", help="Only these pages of each file.")] = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Pages to read at once; by default one a core.")
    ] = None,
    skip_existing: Annotated[
        bool, typer.Option("--skip-existing", help="Leave out files whose result is in the output folder.")
    ] = False,
    direction: Annotated[
        str, _choice("--direction", ("auto", "horizontal", "vertical"), "The way that lines run.")
    ] = "auto",
    ruby: Annotated[str, _choice("--ruby", ("drop", "keep"), "Keep readings, as ｜漢字《かんじ》.")] = "drop",
    paragraphs: Annotated[
        bool, typer.Option("--paragraphs", help="One paragraph a line, in place of one printed line.")
    ] = False,
    corrected: Annotated[
        bool, typer.Option("--corrected", help="Apply the corrections made in the window.")
    ] = False,
    ignore_pdf_text: Annotated[
        bool, typer.Option("--ignore-pdf-text", help="Read a PDF by its looks alone.")
    ] = False,
    method: Annotated[str, _choice("--method", ("auto", *METHODS), "How to classify characters.")] = "auto",
    font: Annotated[
        Path | None,
        typer.Option(metavar="FILE", readable=False, help="Templates for a method other than auto."),
    ] = None,
    no_second_opinion: Annotated[
        bool, typer.Option("--no-second-opinion", help="Read without the line model: faster, and worse.")
    ] = False,
) -> None:
    """Read images, PDFs, or folders of them."""
    ranges = None if pages is None else page_ranges(pages)
    target = None if output in (None, "-", "/dev/stdout") else Path(str(output))
    folder = target if target and means_folder(str(output), paths) else None
    format = format or format_for(None if folder else target)
    if skip_existing and not folder:
        raise UsageError("--skip-existing needs an output folder, such as -o results/")
    if not target and sys.stdout is None:
        raise OutputError("there is no standard output; name a file with -o")
    if format in _BINARY and not target and sys.stdout.isatty():
        raise UsageError(f"{_BINARY[format]} cannot be shown in a terminal; name a file with -o")
    if paragraphs and format in _BY_LINE:
        raise UsageError(f"--paragraphs is for text; {format} keeps each printed line with its place")
    with Failures() as failures, ending_tidily():
        inputs = _inputs(paths, folder, failures)
        files = [file for file, _ in inputs]
        protected = identities([*files, *filter(None, [font])])
        batches: list[tuple[Path | None, list[Plan]]]
        if folder:
            names = output_names([name for _, name in inputs], EXPORTS[format].suffix)
            results = [(file, folder / name) for file, name in zip(files, names, strict=True)]
            work = pending(results, protected, skip_existing, failures)
            batches = [(path, [plan(file, ranges)]) for file, path in work]
        else:
            if target:
                check_file(target, protected)
            batches = [(target, [plan(file, ranges) for file in files])]
        plans = [item for _, items in batches for item in items]
        options = Options(direction, method, font, not no_second_opinion, not ignore_pdf_text, corrected)
        with closing(read_batch(plans, options, jobs or default_jobs(), files)) as batch:
            outcomes = with_progress(batch, sum(len(item.indices) for item in plans))
            for path, items in batches:
                found = _pages(items, outcomes, failures, keep_failed=format == "pdf")
                with failures.caught():
                    _write(found, format, path, ruby=ruby == "keep", paragraphs=paragraphs)
                if folder:
                    deque(found, maxlen=0)  # after a failure, this file's other pages are still next in line


def page_ranges(text: str) -> list[range]:
    """Page numbers from text such as ``1-3,7,10-``."""
    ranges = []
    for part in text.split(","):
        match = _RANGE.fullmatch(part)
        first = int(match[1]) if match else 0
        last = int(match[3] or sys.maxsize - 1) if match and match[2] else first
        if not 1 <= first <= last:
            raise UsageError(f"--pages cannot be {text!r}; give pages from 1 upwards, such as 1-3,7")
        ranges.append(range(first, last + 1))
    return ranges


def _inputs(paths: list[Path], folder: Path | None, failures: Failures) -> list[tuple[Path, Path]]:
    """Each file, with its name inside the folder that it was found in."""
    inputs = []
    for path in paths:
        if not is_folder(path):
            inputs.append((path, Path(path.name)))
            continue
        # An output folder inside an input folder holds the PDFs of an earlier run.
        results = folder.resolve() if folder and path.resolve() in folder.resolve().parents else None
        with failures.caught():
            files = (file for file in files_of(path) if results not in file.resolve().parents)
            inputs += [(file, file.relative_to(path)) for file in files]
    return inputs


def _pages(
    plans: Iterable[Plan], outcomes: Iterator[Outcome], failures: Failures, *, keep_failed: bool
) -> Iterator[Page]:
    """To ``keep_failed`` is to pass on empty the pages of a PDF that fail, unless all of them do."""
    for item in plans:
        failed: list[Page] = []
        is_any_read = False
        for index, outcome in zip(item.indices, outcomes, strict=False):
            if isinstance(outcome, Page):
                if outcome.unread:
                    say(f"{outcome.source}: page {outcome.page}: not blank, but no text could be read")
                yield from (*failed, outcome)
                failed, is_any_read = [], True
            else:
                failures.report(outcome)
                if keep_failed and item.is_pdf:
                    failed.append(Page(str(item.path), index + 1, 1, 1, ()))
        if is_any_read:
            yield from failed
        if item.error:
            failures.report(item.error)


def _write(pages: Iterator[Page], format: str, path: Path | None, *, ruby: bool, paragraphs: bool) -> None:
    """If no page could be read, nothing is written, and an earlier result stays."""
    first = next(pages, None)
    if first is None:
        return
    pages = chain([first], pages)
    if path is None:
        notes = EXPORTS[format].write(pages, sys.stdout.buffer, ruby=ruby, paragraphs=paragraphs)
    else:
        notes = export(pages, format, path, ruby=ruby, paragraphs=paragraphs)
    for note in notes:
        say(note)
