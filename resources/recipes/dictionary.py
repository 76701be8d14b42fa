"""Build ``dictionary.npz`` from KANJIDIC2, which Debian's kanjidic-xml package installs.

python -m resources.recipes.dictionary [KANJIDIC2.XML.GZ]
"""

import gzip
import sys
import unicodedata

import numpy as np
from defusedxml import ElementTree

from kanjidesk.core.charsets import jis_kanji
from kanjidesk.language.dictionary import FIELD, ITEM, JOYO_GRADE, NAME_GRADE, VERSION
from resources.recipes.archive import save_arrays

SOURCE = "/usr/share/edict/kanjidic2.xml.gz"


def texts(entry, path):
    return [node.text for node in entry.iterfind(path)]


def grade(entry):
    return int(entry.findtext("misc/grade", "0"))


def description(entry):
    on = texts(entry, ".//reading[@r_type='ja_on']")
    kun = texts(entry, ".//reading[@r_type='ja_kun']")
    english = [node.text for node in entry.iterfind(".//meaning") if "m_lang" not in node.attrib]
    return FIELD.join(ITEM.join(items) for items in (on, kun, english))


def variant_links(entries):
    """Each character's variants, whichever of the two entries names the other."""
    by_code = {
        (code.get("cp_type"), code.text.lower()): char
        for char, entry in entries.items()
        for code in entry.iterfind("codepoint/cp_value")
    }
    links = {char: set() for char in entries}
    for char, entry in entries.items():
        for variant in entry.iterfind("misc/variant"):
            if other := by_code.get((variant.get("var_type"), variant.text.lower())):
                links[char].add(other)
                links[other].add(char)
    return links


def old_forms(entries):
    """Map variants that are out of general use to the commonest form in use that shares a reading."""

    def readings(char):
        return set(texts(entries[char], ".//reading[@r_type='ja_on']"))

    def rank(char):
        return grade(entries[char]) > JOYO_GRADE, int(entries[char].findtext("misc/freq", "9999")), char

    in_use = {char for char, entry in entries.items() if 0 < grade(entry) <= NAME_GRADE}
    # Where the official form is outside JIS X 0208 (𠮟, 鷗), people type the variant (叱, 鴎).
    typed = in_use & set(jis_kanji())
    forms = {}
    for char, variants in variant_links(entries).items():
        new = [other for other in variants & typed if readings(other) & readings(char)]
        if new and char not in in_use and unicodedata.normalize("NFC", char) == char:
            forms[char] = min(new, key=rank)
    return forms


def main():
    with gzip.open(sys.argv[1] if len(sys.argv) > 1 else SOURCE) as file:
        nodes = ElementTree.parse(file).getroot().iterfind("character")
    entries = dict(sorted((node.findtext("literal"), node) for node in nodes))
    descriptions = [description(entry).encode() for entry in entries.values()]
    save_arrays(
        "dictionary",
        VERSION,
        codes=np.array([ord(char) for char in entries], np.int32),
        grades=np.array([grade(entry) for entry in entries.values()], np.uint8),
        strokes=np.array([int(entry.findtext("misc/stroke_count")) for entry in entries.values()], np.uint8),
        text=np.frombuffer(b"".join(descriptions), np.uint8),
        offsets=np.cumsum([0, *map(len, descriptions)], dtype=np.int32),
        old_forms=np.array([(ord(old), ord(new)) for old, new in old_forms(entries).items()], np.int32),
    )


if __name__ == "__main__":
    main()
