"""Text that every output can hold."""

import re

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def encodable(text: str) -> str:
    """Mend a file name that the locale could not decode, which Python hands over as lone surrogates."""
    if not _SURROGATE.search(text):
        return text
    try:
        return text.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    except UnicodeError:
        return _SURROGATE.sub("\ufffd", text)


def xml_text(text: str) -> str:
    """XML has no way to write most control characters, even escaped."""
    return _NOT_IN_XML.sub("\ufffd", encodable(text))
