"""Numbers in the text formats."""

from kanjidesk.core.errors import InputError


def number(text: str | None, name: str) -> float:
    if text is None:
        raise InputError(f"{name} is missing")
    try:
        return float(text)
    except ValueError:
        raise InputError(f"{name} is {text[:20]!r}, which is not a number") from None


def frame(width: str | None, height: str | None) -> tuple[float, float] | None:
    """The writing frame, if the file gives both of its sides."""
    return (number(width, "the width"), number(height, "the height")) if width and height else None
