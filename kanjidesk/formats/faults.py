"""Putting the file's name, and the place in it, in front of what went wrong."""

from collections.abc import Iterator
from contextlib import contextmanager

from kanjidesk.core.errors import InputError


@contextmanager
def located(place: object) -> Iterator[None]:
    """Turn input and system errors into an ``InputError`` that begins with ``place``."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from error
    except OSError as error:
        raise InputError(f"{place}: {cause(error)}") from error
    except MemoryError:
        raise InputError(f"{place}: there is not enough memory to read it") from None


def cause(error: OSError) -> str:
    """The system's reason, without its number and path."""
    reason = error.strerror or str(error)
    return reason[:1].lower() + reason[1:]
