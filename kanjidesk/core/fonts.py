"""The Japanese fonts that are installed with kanjidesk."""

from importlib.resources import files
from pathlib import Path

_FOLDER = Path(str(files("pylopdf_fonts_jp")))
SANS = _FOLDER / "NotoSansJP-Regular.otf"
SERIF = _FOLDER / "NotoSerifJP-Regular.otf"
