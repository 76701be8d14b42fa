"""Checks that need other people's files: ALTO against its schema, and ink as other programs save it."""

import io
import sys

import xmlschema

import kanjidesk
from kanjidesk.formats.export import EXPORTS
from kanjidesk.formats.ink import read_ink
from tests.benchmarks.data import DATA, pages
from tests.benchmarks.process import verdict
from tests.formats import made

INK = {
    "inkml-office.xml": (4, None, 1),
    "tegaki-character.xml": (1, "防", 6),
    "tegaki-collection.charcol": (6, "一", 1),
    "tomoe-char.xml": (1, "三", 3),
    "tomoe-dict.xml": (1, "池", 6),
    "tomoe-hiragana.tdic": (48, "あ", 3),
    "zinnia-character.sexp": (1, "防", 6),
}
"""How many samples each file has, and the label and the number of strokes of its first."""


def checks():
    schema = xmlschema.XMLSchema(DATA / "formats" / "alto-4-3.xsd", allow="local")
    layouts = [page for path, _ in pages("layouts") for page in kanjidesk.read(path)]
    for name, document in {"layouts": layouts, "an awkward page": [made.awkward_page()]}.items():
        EXPORTS["alto"].write(document, alto := io.BytesIO(), ruby=True)
        yield f"ALTO of {name} is valid", schema.is_valid(alto.getvalue().decode())
    for name, wanted in INK.items():
        inks = read_ink(DATA / "formats" / name)
        yield f"{name} is read", (len(inks), inks[0].label, len(inks[0].strokes)) == wanted


def main():
    results = dict(checks())
    for claim, holds in results.items():
        print(f"{claim}: {verdict(holds)}")
    sys.exit(not all(results.values()))


if __name__ == "__main__":
    main()
