"""The same two characters in each ink format."""

from kanjidesk.pen.ink import Ink

# The second byte of 十 in Shift_JIS is a backslash.
STROKES = {"十": [[(10, 50), (50, 48), (90, 50)], [(50, 10), (50, 90)]], "一": [[(10, 50), (90, 52)]]}
INKS = [Ink(strokes, label) for label, strokes in STROKES.items()]

_CHARACTERS = """<character><utf8>十</utf8><strokes>
<stroke><point x="10" y="50"/><point x="50" y="48"/><point x="90" y="50"/></stroke>
<stroke><point x="50" y="10"/><point x="50" y="90"/></stroke>
</strokes></character>
<character><utf8>&#x4E00;</utf8><strokes>
<stroke><point x="10" y="50"/><point x="90" y="52"/></stroke>
</strokes></character>
"""
_TEN = '{"label": "十", "strokes": [[[10, 50], [50, 48], [90, 50]], [[50, 10], [50, 90]]]}'
_ONE = '{"label": "一", "strokes": [[[10, 50], [90, 52]]], "writer": "[[a"}'

TEXTS = {
    "json": f"[\n{_TEN},\n{_ONE}\n]\n",
    "jsonl": f"{_TEN}\n{_ONE}\n",
    "inkml": """<?xml version="1.0" encoding="UTF-8"?>
<ink xmlns="http://www.w3.org/2003/InkML">
<trace xml:id="a">10 50, '40'-2, "0"4</trace>
<trace xml:id="b">50 10, 50 90</trace>
<traceGroup><annotation type="truth">十</annotation>
<traceView traceDataRef="#a"/><traceView traceDataRef="#b"/></traceGroup>
<traceGroup><annotation type="truth">一</annotation><trace>10 50, 90 52</trace></traceGroup>
</ink>
""",
    "tomoe": f"""<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE dictionary SYSTEM "dict.dtd">
<dictionary>{_CHARACTERS}<character><utf8>無</utf8></character></dictionary>
""",
    "tegaki": f'<character-collection>\n<set name="数">{_CHARACTERS}</set>\n</character-collection>\n',
    "tdic": "十\n:2\n3 (10 50) (50 48) (90 50) \n2 (50 10) (50 90)\n\n一\n:1\n2 (10 50) (90 52)\n",
    "zinnia": """(character (value 十)(strokes ((10 50)(50 48)(90 50))((50 10)(50 90))))
(character (value 一)
 (strokes ((10 50)(90 52))))
""",
}

_PATTERNS = {
    "json": ('{{"strokes": [{}[]]}}', "[{}[1,2]],", "[1,2],"),
    "inkml": ("<ink>{}</ink>", "<trace>{}1 2</trace>", "1 2,"),
    "tegaki": (
        "<character>{}</character>",
        '<stroke>{}<point x="1" y="2"/></stroke>',
        '<point x="1" y="2"/>',
    ),
    "tdic": ("一\n:{strokes}\n{}", "{points} {}(1 2)\n", "(1 2)"),
    "zinnia": ("(character (strokes {}))", "({}(1 2))", "(1 2)"),
}


def repeated(format, strokes, points):
    """One character with this many strokes, each of this many points."""
    whole, stroke, point = _PATTERNS[format]
    return whole.format(stroke.format(point * (points - 1), points=points) * strokes, strokes=strokes)
