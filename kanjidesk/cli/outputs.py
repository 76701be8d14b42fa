"""Where ``read`` puts its results. A place that will not do is refused before the reading, not after it."""

import os
import signal
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from kanjidesk.cli.messages import Failures, say
from kanjidesk.core.errors import OutputError
from kanjidesk.formats.atomic import Identity, make_folder_for, refuse_inputs, refuse_unwritable
from kanjidesk.formats.export import EXPORTS
from kanjidesk.formats.folders import is_folder

_OTHER_SUFFIXES = {
    ".jsonl": "json",
    ".html": "hocr",
    ".xhtml": "hocr",
    ".alto": "alto",
    ".markdown": "markdown",
}


def format_for(output: Path | None) -> str:
    """The format that an output file's extension asks for."""
    formats = {row.suffix: name for name, row in EXPORTS.items()} | _OTHER_SUFFIXES
    return formats.get(output.suffix.lower() if output else "", "text")


def means_folder(output: str, inputs: Sequence[Path]) -> bool:
    """A new name without an extension is a folder only if there may be several files to put in it."""
    if output.endswith(("/", os.sep)) or os.path.lexists(output):
        return output.endswith(("/", os.sep)) or is_folder(Path(output))
    return not Path(output).suffix and (len(inputs) > 1 or is_folder(inputs[0]))


def output_names(names: Sequence[Path], suffix: str) -> list[Path]:
    """A different name for each input: a.txt, or a.png.txt if there is an a.jpg too, or then a.png.2.txt."""
    # Case is folded because many file systems fold it.
    stems = Counter(str(name.with_suffix("")).casefold() for name in names)
    taken: set[str] = set()
    outputs = []
    for name in names:
        base = name.with_suffix("") if stems[str(name.with_suffix("")).casefold()] == 1 else name
        output, serial = f"{base}{suffix}", 1
        while output.casefold() in taken:
            serial += 1
            output = f"{base}.{serial}{suffix}"
        taken.add(output.casefold())
        outputs.append(Path(output))
    return outputs


def check_file(path: Path, protected: set[Identity]) -> None:
    refuse_inputs(path, protected)
    if not is_folder(path.parent):
        raise OutputError(f"{path}: cannot be written: its folder does not exist")
    refuse_unwritable(path)


def pending(
    results: Sequence[tuple[Path, Path]], protected: set[Identity], skip_existing: bool, failures: Failures
) -> list[tuple[Path, Path]]:
    """Those pairs of an input and its result in a folder that are still to do, and can be done."""
    work, skipped = [], 0
    for file, path in results:
        with failures.caught():
            refuse_inputs(path, protected)
            if skip_existing and os.path.lexists(path):
                skipped += 1
                continue
            make_folder_for(path)
            refuse_unwritable(path)
            work.append((file, path))
    if skipped:
        say(f"skipped {skipped} of {len(results)} files, already done")
    return work


@contextmanager
def ending_tidily() -> Iterator[None]:
    """Have ``kill`` or a closed terminal unwind the work as Ctrl-C does, so that no hidden draft is left."""
    with ExitStack() as stack:
        for name in ("SIGTERM", "SIGHUP"):
            with suppress(AttributeError, ValueError):  # Windows has no SIGHUP, and other threads no signals
                if signal.getsignal(number := getattr(signal, name)) == signal.SIG_DFL:
                    signal.signal(number, lambda caught, _: sys.exit(128 + caught))  # as a shell reports it
                    stack.callback(signal.signal, number, signal.SIG_DFL)
        yield
