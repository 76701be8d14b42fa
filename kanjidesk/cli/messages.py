"""What the commands say on standard error."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self

from kanjidesk.core.errors import InputError, KanjideskError, OutputError
from kanjidesk.formats.unicode import encodable

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_ESCAPED_BYTE = re.compile(r"\\u(dc[89a-f][0-9a-f])")
"""How ``repr`` quotes a byte of an argument that the locale could not decode."""


def plain(text: str) -> str:
    """One line that cannot steer a terminal, whatever a file's name holds."""
    text = _ESCAPED_BYTE.sub(lambda match: chr(int(match[1], 16)), text)
    return _CONTROL.sub(lambda match: repr(match[0])[1:-1], encodable(text))


def say(text: str) -> None:
    if sys.stderr:  # with none, print would put the line among the results
        print(f"kanjidesk: {plain(text)}", file=sys.stderr, flush=True)


class Failures:
    """Reports each input that fails, lets the others go on, and exits with 1 at the end of its block."""

    def __init__(self) -> None:
        self._failed = False

    def report(self, error: KanjideskError) -> None:
        self._failed = True
        say(str(error))

    @contextmanager
    def caught(self) -> Iterator[None]:
        """Errors that would only repeat for every input, such as a missing resource, pass through."""
        try:
            yield
        except (InputError, OutputError) as error:
            self.report(error)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *details: object) -> None:
        if kind is None and self._failed:
            raise SystemExit(1)
