"""Bring each ``ja.ts`` of the window up to date with the source, and compile it to ``ja.qm``.

python -m resources.recipes.translations [FOLDER...]

New strings are added as unfinished and listed. Translate them in an editor or with pyside6-linguist, and run
this again. Strings are found here and not by lupdate, which knows only Qt's own ``tr`` methods.
"""

import ast
import re
import subprocess
import sys
from pathlib import Path
from string import ascii_lowercase
from xml.etree import ElementTree

import PySide6

from kanjidesk.gui.error_text import SEPARATOR
from kanjidesk.gui.i18n import CONTEXT, FOLDER

RAISERS = {
    "InputError",
    "JobError",
    "OutputError",
    "ProcessDied",
    "Refusal",
    "ResourceError",
    "StoreError",
    "located",
}
TABLES_OF_REASONS = {"_CAUSES", "_REASONS"}
NEVER_IN_THE_WINDOW = ("cli/", "api/batch.py", "api/compare.py", "api/doctor.py")


def folders():
    return sorted(path.parent for path in FOLDER.rglob("__init__.py"))


def source_strings(folder):
    """Every literal that the modules of this folder hand to ``tr`` or ``mark``."""
    return sorted(
        {
            node.args[0].value
            for path in folder.glob("*.py")
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            if isinstance(node, ast.Call)
            and getattr(node.func, "id", "") in ("tr", "mark")
            and isinstance(node.args[0], ast.Constant)
        }
        | (error_parts() if folder.name == "error_text" else set())
    )


def error_parts():
    """The parts of every message that an engine can hand to the window, with {a}, {b}... for their values."""
    messages = []
    for path in FOLDER.parent.rglob("*.py"):
        name = path.relative_to(FOLDER.parent).as_posix()
        for node in () if name.startswith(NEVER_IN_THE_WINDOW) else ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in RAISERS and node.args:
                messages += literals(node.args[0])
            elif isinstance(node, ast.Assign) and (
                name == "formats/export/notes.py" or getattr(node.targets[0], "id", "") in TABLES_OF_REASONS
            ):
                messages += literals(node.value)
    parts = set()
    for part in (part for message in messages for part in message.split(SEPARATOR)):
        if re.search("[a-z]{3}", part):
            first, *rest = part.split("\0")
            parts.add(
                first
                + "".join(f"{{{name}}}{text}" for name, text in zip(ascii_lowercase, rest, strict=False))
            )
    return parts


def literals(node):
    """The strings in an expression that are not translated already, with a NUL for each value in them."""
    if isinstance(node, ast.Constant | ast.JoinedStr):
        pieces = (getattr(piece, "value", None) for piece in getattr(node, "values", [node]))
        return [
            "".join(re.sub("([{}])", r"\1\1", each) if isinstance(each, str) else "\0" for each in pieces)
        ]
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
        return []
    return [text for child in ast.iter_child_nodes(node) for text in literals(child)]


def read_translations(folder):
    path = folder / "ja.ts"
    messages = ElementTree.parse(path).iter("message") if path.exists() else ()
    return {message.findtext("source"): message.findtext("translation") for message in messages}


def update(folder, translations):
    root = ElementTree.Element("TS", version="2.1", language="ja", sourcelanguage="en")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text in source_strings(folder):
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        translation = ElementTree.SubElement(message, "translation")
        translation.text = translations.get(text)
        if not translation.text:
            translation.set("type", "unfinished")
            print(f"{folder.name}: to translate: {text!r}")
    ElementTree.indent(root)
    (folder / "ja.ts").write_bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True) + b"\n")
    subprocess.run([Path(PySide6.__file__).with_name("lrelease"), "-silent", folder / "ja.ts"], check=True)


def main():
    # One string has one translation in the whole window, since all folders share a context.
    known = {text: ja for folder in folders() for text, ja in read_translations(folder).items() if ja}
    for folder in map(Path, sys.argv[1:] or folders()):
        update(folder, known | {text: ja for text, ja in read_translations(folder).items() if ja})


if __name__ == "__main__":
    main()
