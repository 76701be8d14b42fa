"""``kanjidesk`` with options but no command, such as ``--help`` and ``--version``."""

from pathlib import Path
from typing import Annotated

import typer

from kanjidesk.cli.window import open_window
from kanjidesk.core.version import __version__


def overview(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="FILE", readable=False, help="Pages, folders or ink files to open."),
    ] = None,
    version: Annotated[bool, typer.Option("--version", help="Show the version and exit.")] = False,
) -> None:
    """Write kanji with a pen, and read scanned Japanese pages. With no command, open the window."""
    if version:
        print(f"kanjidesk {__version__}")
    else:
        raise typer.Exit(open_window(files or []))
