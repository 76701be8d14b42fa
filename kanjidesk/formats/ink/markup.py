"""XML for the ink readers: no entities, bounded depth, and tags without their namespaces."""

import re
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from kanjidesk.core.errors import InputError
from kanjidesk.formats.ink.size_checks import check_file
from kanjidesk.formats.limits import check_nesting

# The text is decoded already, and a declaration is an error anywhere but at the very start.
_DECLARATION = re.compile(r"\A(\s*)<\?xml\s[^>]*>")


class _Builder(TreeBuilder):
    depth = 0

    def start(self, tag: str, attributes: dict[str, str], /) -> Element:
        self.depth += 1
        check_nesting(self.depth)
        return super().start(tag.rpartition("}")[2], attributes)

    def end(self, tag: str, /) -> Element:
        self.depth -= 1
        return super().end(tag.rpartition("}")[2])


def parse_xml(text: str) -> Element:
    check_file(text.count("<") - text.count("</"))
    parser = DefusedXMLParser(target=_Builder())
    try:
        parser.feed(_DECLARATION.sub(r"\1", text))
        root: Element = parser.close()
    except DefusedXmlException:
        raise InputError("the XML declares entities, which are not expanded") from None
    except (ParseError, UnicodeError) as error:
        raise InputError(f"damaged or truncated XML ({error})") from None
    return root
