"""Thin commands over the library, and the one place where an error becomes a line of text."""

import io
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr, suppress
from importlib import import_module
from itertools import pairwise

from kanjidesk.api.garbage import collect_garbage_rarely
from kanjidesk.cli.messages import say
from kanjidesk.cli.wildcards import expanded
from kanjidesk.core.errors import KanjideskError, UsageError

COMMANDS = {
    "ink": ("ink", "Recognise saved pen strokes."),
    "learn": ("ink", "Take labelled ink as your own handwriting."),
    "lookup": ("lookup", "Look up Japanese words, with inflections undone."),
    "read": ("read", "Read images, PDFs, or folders of them."),
    "compare": ("compare", "Measure the similarity and shift of two characters."),
    "doctor": ("doctor", "Show what works on this machine and how to mend the rest."),
    "menu": ("menu", "On Linux, add kanjidesk to the applications menu."),
}
"""The module that holds each command's function, imported only when that command runs, and its summary."""

INTERRUPTED = 130
PIPE_CLOSED = 141
"""What a shell reports for a program that SIGINT or SIGPIPE ended."""

# The matrices are small, so more threads only spin, and --jobs gives each core a process of its own.
_THREAD_COUNTS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_LONGEST_MESSAGE, _ERROR_ICON = 2000, 0x10  # characters; MB_ICONERROR


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line and return its exit code."""
    os.environ.update(dict.fromkeys(_THREAD_COUNTS, "1"))
    collect_garbage_rarely()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        code = _run(list(sys.argv[1:] if arguments is None else arguments))
        if sys.stdout:
            sys.stdout.flush()
    except KanjideskError as error:
        say(str(error))
        return error.exit_code
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        _drop_output()
        return PIPE_CLOSED
    except Exception as error:
        if os.environ.get("KANJIDESK_DEBUG"):
            raise
        if isinstance(error, OSError) and error.strerror:
            say(f"{error.filename or 'standard output'}: {error.strerror.lower()}")
            _drop_output()
        else:
            say(f"unexpected {type(error).__name__}: {error} (KANJIDESK_DEBUG=1 shows where)")
        return 1
    return code


def main_windowed() -> int:
    """For a launcher that has no console, where a failure to start can only be shown in a box."""
    if sys.platform != "win32" or sys.stderr is not None:
        return main()
    import ctypes

    with redirect_stderr(io.StringIO()) as said:
        code = main()
    if code and said.getvalue():
        ctypes.windll.user32.MessageBoxW(None, said.getvalue()[-_LONGEST_MESSAGE:], "kanjidesk", _ERROR_ICON)
    return code


def _run(arguments: list[str]) -> int:
    # An unset shell variable would otherwise name the current folder, and all that is under it.
    if any(not value and flag != "--before" for flag, value in pairwise(["", *arguments])):
        raise UsageError("an argument is empty")
    if COMMANDS.keys().isdisjoint(arguments[:1]) and not any(each.startswith("-") for each in arguments):
        # With nothing to parse, the pen need not wait for Typer, which is a quarter of the window's start.
        from kanjidesk.cli.window import open_window

        return open_window(expanded(arguments))
    return _parse_and_run(arguments)


def _parse_and_run(arguments: list[str]) -> int:
    import typer

    app = typer.Typer(add_completion=False, rich_markup_mode=None)
    settings = {"help_option_names": ["-h", "--help"], "max_content_width": 100}
    if arguments and arguments[0] in COMMANDS:
        name = arguments.pop(0)
        program, epilog = f"kanjidesk {name}", None
        function = getattr(import_module(f"{__name__}.{COMMANDS[name][0]}"), name)
    else:
        rows = (f"{name:<9}{summary}" for name, (_, summary) in COMMANDS.items())
        program, epilog = "kanjidesk", "\n  ".join(["\b\nCommands (each has its own --help):", *rows])
        function = import_module(f"{__name__}.overview").overview
    app.command(context_settings=settings, epilog=epilog)(function)
    command = typer.main.get_command(app)
    for parameter in command.params:
        if parameter.param_type_name == "argument":
            # Typer has no switch for the Python type that it prints, as in "FILE <list[Path]>".
            vars(parameter)["display_type_rich"] = lambda ctx: None
    try:
        with command.make_context(program, arguments) as context:
            for parameter in command.params:
                if parameter.nargs == -1 and parameter.metavar in ("FILE", "PATH") and parameter.name:
                    context.params[parameter.name] = expanded(context.params[parameter.name] or ())
            command.invoke(context)
    except typer.Exit as stop:
        return stop.exit_code
    except SystemExit as stop:
        return int(stop.code or 0)
    except typer.TyperException as error:
        say(f"{' '.join(error.format_message().split())} (see {program} --help)")
        return error.exit_code
    return 0


def _drop_output() -> None:
    """Python would try the unwritten output again as it exits, and print a second complaint."""
    with suppress(OSError, ValueError):
        try:
            sys.stdout.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
