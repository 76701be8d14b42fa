"""Every failure a user can cause or mend. The message is one line that names the file and the cause."""


class KanjideskError(Exception):
    """Base of all errors that kanjidesk raises on purpose."""

    exit_code = 1


class InputError(KanjideskError):
    """Ink, an image, a PDF or a font is missing, damaged, unsupported or past a limit."""


class OutputError(KanjideskError):
    """A result could not be written."""


class ResourceError(KanjideskError):
    """Part of the installation is missing or damaged."""


class StoreError(KanjideskError):
    """The user's stored handwriting or corrections could not be read or saved."""


class UsageError(KanjideskError):
    """An argument or option has a value that makes no sense."""

    exit_code = 2
