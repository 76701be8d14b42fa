"""The release number, read by the build and by --version."""

__version__ = "2.0.0"
