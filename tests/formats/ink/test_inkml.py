import pytest

from kanjidesk.formats.ink import parse_ink


def read(body):
    inks = parse_ink(f'<ink xmlns="http://www.w3.org/2003/InkML">{body}</ink>'.encode())
    return [(ink.label, [stroke.tolist() for stroke in ink.strokes]) for ink in inks]


def layout(names, more=""):
    return f"<traceFormat {more}>" + "".join(f'<channel name="{name}"/>' for name in names) + "</traceFormat>"


@pytest.mark.parametrize(
    ("trace", "points"),
    [
        ("100 200,'20'40,\"5\"-10,3-5", [[100, 200], [120, 240], [145, 270], [173, 295]]),
        ("0 0, '1 '2, * *, !10 3, * 1", [[0, 0], [1, 2], [2, 4], [10, 7], [10, 8]]),
        ("1.5-2.5e1, #10 - 3, .5.25,", [[1.5, -25], [16, -3], [0.5, 0.25]]),
        ("1 2, ? ?, 3 4", [[1, 2], [3, 4]]),
        ("1 2 T F, 3 4 * *", [[1, 2], [3, 4]]),
    ],
)
def test_trace_encodings(trace, points):
    assert read(f"<trace>{trace}</trace>") == [(None, [points])]


def test_channels_are_found_by_name():
    assert read(layout(["F", "Y", "OA", "X", "T"]) + "<trace>9 2 0 1 5</trace>") == [(None, [[[1, 2, 5, 9]]])]


def test_a_context_holds_only_where_it_is_named():
    body = f"""<definitions>{layout("YX", 'xml:id="f"')}
    <context xml:id="c" traceFormatRef="#f"/></definitions>
    <trace>1 2</trace><trace contextRef="#c">1 2</trace><context contextRef="#c"/><trace>3 4</trace>"""
    assert read(body) == [(None, [[[1, 2]], [[2, 1]], [[4, 3]]])]


def test_an_upward_axis_and_unequal_resolutions_are_undone():
    body = """<context><inkSource><traceFormat>
    <channel name="X"/><channel name="Y" orientation="-ve"/>
    </traceFormat>
    <channelProperties>
    <channelProperty channel="X" name="resolution" value="100"/>
    <channelProperty channel="Y" name="resolution" value="200"/>
    </channelProperties></inkSource></context>"""
    assert read(body + "<trace>10 10</trace>") == [(None, [[[10, -5]]])]


def test_hovering_is_dropped_and_continued_traces_are_joined():
    body = """<trace type="penUp">0 0</trace><trace continuation="begin">1 1</trace>
    <trace continuation="end">2 2</trace>"""
    assert read(body) == [(None, [[[1, 1], [2, 2]]])]


def test_the_innermost_labelled_groups_are_the_samples():
    body = """<annotation type="truth">一二</annotation>
    <trace id="0">1 1, 2 2, 3 3</trace><trace id="1">4 4</trace>
    <traceGroup><annotation type="truth">Segmentation</annotation>
    <traceGroup><annotation type="truth">一</annotation><traceView traceDataRef="0" from="2"/></traceGroup>
    <traceGroup><annotation type="truth">二</annotation><traceView traceDataRef="1"/>
    <traceGroup><trace>5 5</trace></traceGroup></traceGroup></traceGroup>"""
    assert read(body) == [("一", [[[2, 2], [3, 3]]]), ("二", [[[4, 4]], [[5, 5]]])]
