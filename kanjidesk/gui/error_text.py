"""Error messages in the window's language.

The engines know no Qt and speak English, in parts that colons separate: "a.pdf: page 2: the file is empty".
The translations recipe lists every such part under the context ``ERRORS``, with a field for each value in it.
"""

import re
from functools import cache
from xml.etree import ElementTree

from PySide6.QtCore import QCoreApplication

from kanjidesk.gui.i18n import ERRORS, JAPANESE

SEPARATOR = ": "
SYSTEM_REASONS = (
    "no such file or directory",
    "permission denied",
    "operation not permitted",
    "no space left on device",
    "read-only file system",
    "is a directory",
    "not a directory",
    "file exists",
    "file name too long",
    "input/output error",
)
"""What the operating system says, which no source file holds."""


def translated(message: str) -> str:
    """A part that is not known, such as a path, stays as it is."""
    return SEPARATOR.join(map(_part, message.split(SEPARATOR)))


def _part(text: str) -> str:
    for template, pattern in _patterns():
        found = pattern.fullmatch(text)
        if found and (local := QCoreApplication.translate(ERRORS, template)) != template:
            return local.format(**found.groupdict())
    return text


@cache
def _patterns() -> list[tuple[str, re.Pattern[str]]]:
    """The longest first, since a short one may match by chance."""
    sources = ElementTree.parse(JAPANESE).iterfind(f"context[name='{ERRORS}']/message/source")
    patterns = []
    for template in sorted((source.text or "" for source in sources), key=len, reverse=True):
        words = re.escape(template.replace("{{", "{").replace("}}", "}"))
        patterns.append(
            (template, re.compile(re.sub(r"\\\{([a-z])\\\}", r"(?P<\1>.+)", words), re.IGNORECASE))
        )
    return patterns
