"""Bring the window's ``ja.ts`` up to date with the source, and compile it to ``ja.qm``.

python -m resources.recipes.translations

New strings are added as unfinished and listed. Translate them in an editor or with pyside6-linguist, and run
this again. Strings are found here and not by lupdate, which knows only Qt's own ``tr`` methods.
"""

import ast
import re
import subprocess
from pathlib import Path
from string import ascii_lowercase
from xml.etree import ElementTree

import PySide6

from kanjidesk.formats.export import EXPORTS
from kanjidesk.gui.error_text import SEPARATOR, SYSTEM_REASONS
from kanjidesk.gui.i18n import CONTEXT, ERRORS, FOLDER, JAPANESE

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


def source_strings():
    """The strings of each context."""
    titles = {row.title for row in EXPORTS.values()}
    return {CONTEXT: sorted(window_strings() | titles), ERRORS: sorted(error_parts())}


def window_strings():
    """Every literal that the window hands to ``tr`` or ``mark``."""
    return {
        node.args[0].value
        for path in FOLDER.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") in ("tr", "mark")
        and isinstance(node.args[0], ast.Constant)
    }


def error_parts():
    """The parts of every message that an engine can hand to the window, with {a}, {b}... for their values."""
    messages = list(SYSTEM_REASONS)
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


def read_translations():
    """The Japanese for each string of each context."""
    return {
        context.findtext("name"): {
            message.findtext("source"): message.findtext("translation") for message in context.iter("message")
        }
        for context in ElementTree.parse(JAPANESE).iter("context")
    }


def main():
    known = {text: ja for context in read_translations().values() for text, ja in context.items() if ja}
    root = ElementTree.Element("TS", version="2.1", language="ja", sourcelanguage="en")
    for name, texts in source_strings().items():
        context = ElementTree.SubElement(root, "context")
        ElementTree.SubElement(context, "name").text = name
        for text in texts:
            message = ElementTree.SubElement(context, "message")
            ElementTree.SubElement(message, "source").text = text
            translation = ElementTree.SubElement(message, "translation")
            translation.text = known.get(text)
            if not translation.text:
                translation.set("type", "unfinished")
                print(f"to translate: {text!r}")
    ElementTree.indent(root)
    JAPANESE.write_bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True) + b"\n")
    subprocess.run([Path(PySide6.__file__).with_name("lrelease"), "-silent", JAPANESE], check=True)


if __name__ == "__main__":
    main()
