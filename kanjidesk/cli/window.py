"""``kanjidesk [FILE...]``: open the window."""

from difflib import get_close_matches
from pathlib import Path

from kanjidesk.cli import COMMANDS
from kanjidesk.core.errors import InputError, ResourceError, UsageError


def open_window(files: list[Path]) -> int:
    if files and not files[0].exists() and (_meant(files[0]) or not any(path.exists() for path in files)):
        raise _nothing_there(files[0])
    from kanjidesk.api.desktop import obstacle

    if advice := obstacle():
        raise ResourceError(f"the window cannot open: {advice}")
    from kanjidesk.gui.app import run

    return run(files)


def _meant(path: Path) -> str | None:
    """The command that a bare word is a slip for."""
    close = get_close_matches(path.name.lower(), COMMANDS, n=1) if str(path) == path.stem else []
    return close[0] if close else None


def _nothing_there(path: Path) -> InputError | UsageError:
    if str(path) != path.stem:
        return InputError(f"{path}: no such file or directory")
    meant = _meant(path)
    hint = f"did you mean {meant}?" if meant else f"the commands are {', '.join(COMMANDS)}"
    return UsageError(f"{path}: no such command or file; {hint}")
