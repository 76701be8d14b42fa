"""``kanjidesk compare``."""

import json
import re
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Literal

import typer

from kanjidesk.api import compare as library
from kanjidesk.core.errors import UsageError
from kanjidesk.matching.methods import METHODS


def compare(
    a: Annotated[str, typer.Argument(metavar="A", help="A character or an image file.")],
    b: Annotated[str, typer.Argument(metavar="B", help="Another, which is the template.")],
    method: Annotated[str, typer.Option(metavar="|".join(METHODS), help="How to match.")] = "fft",
    samples: Annotated[
        str | None,
        typer.Option(metavar="MxN", help="Rows and columns to sample; 64x64 for fft if not given."),
    ] = None,
    font: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw characters in this font.")] = None,
    format: Annotated[
        Literal["text", "json"], typer.Option(metavar="text|json", help="How to print the result.")
    ] = "text",
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE.png", help="Save the correlation surface. Needs no display.")
    ] = None,
) -> None:
    """Measure the similarity of A and B, from 0 to 1, and how far right and down B must move to lie on A."""
    result = library.compare(a, b, method=method, samples=_parse_samples(samples), font=font, plot=plot)
    if format == "json":
        print(json.dumps(asdict(result)))
    else:
        shift = "" if result.shift is None else "  shift {:g}, {:g}".format(*result.shift)
        print(f"similarity {result.similarity:.2f}{shift}")


def _parse_samples(text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    if not (match := re.fullmatch(r"(\d{1,9})[xX×](\d{1,9})", text.strip())):
        raise UsageError(f"--samples takes rows and columns, such as 32x64, not {text!r}")
    return int(match[1]), int(match[2])
