import subprocess
import sys

import numpy as np
import pytest

import kanjidesk
from tests.formats import made


def test_every_public_name_is_there_and_none_brings_qt():
    code = "import sys, kanjidesk; early = 'numpy' in sys.modules; from kanjidesk import *; "
    done = subprocess.run(
        [sys.executable, "-c", code + "print(early, 'PySide6' in sys.modules)"], capture_output=True
    )
    assert (done.stdout.split(), done.stderr) == ([b"False", b"False"], b"")
    assert not hasattr(kanjidesk, "Reader")


def test_read_yields_one_page_at_a_time(tmp_path):
    made.picture().save(tmp_path / "1.png")
    (tmp_path / "2.png").touch()
    pages = kanjidesk.read(str(tmp_path))
    first = next(pages)
    assert isinstance(first, kanjidesk.Page)
    assert (first.text, first.source, first.page) == (made.TEXT, str(tmp_path / "1.png"), 1)
    with pytest.raises(kanjidesk.InputError, match=r"2\.png: the file is empty"):
        next(pages)


def test_read_takes_chosen_pages(tmp_path):
    made.picture("一").save(tmp_path / "a.tif", save_all=True, append_images=[made.picture()])
    assert [(page.page, page.text) for page in kanjidesk.read(tmp_path / "a.tif", pages=[2])] == [
        (2, made.TEXT)
    ]


@pytest.mark.parametrize("wrong", [{"pages": [0]}, {"direction": "up"}, {"method": "guess"}])
def test_read_refuses_wrong_options(tmp_path, wrong):
    made.picture().save(tmp_path / "a.png")
    with pytest.raises(kanjidesk.UsageError):
        next(kanjidesk.read(tmp_path / "a.png", **wrong))


LINE = kanjidesk.Ink([[(0, 0), (9, 0)]])


@pytest.mark.parametrize(
    ("function", "arguments", "options"),
    [
        *[("read", [path], {}) for path in (None, "", b"a.png", ["a.png"], np.zeros((9, 9)))],
        *[("read", ["a.png"], {"pages": pages}) for pages in (1, "1-3", [1.0])],
        *[("read", ["a.png"], {name: []}) for name in ("font", "method", "direction")],
        *[("recognize", [LINE], {name: []}) for name in ("before", "method", "charset", "top")],
        *[("compare", "谷合", {name: []}) for name in ("font", "plot", "method", "samples")],
        ("compare", [np.zeros((9, 9)), "合"], {}),
        ("unlearn", ["1"], {}),
    ],
)
def test_a_wrong_type_is_a_usage_error_of_one_line(function, arguments, options):
    with pytest.raises(kanjidesk.UsageError, match=r"^.+$"):
        list(getattr(kanjidesk, function)(*arguments, **options))


def test_numpy_integers_are_whole_numbers():
    assert kanjidesk.unlearn(np.int64(kanjidesk.learn(kanjidesk.Ink(LINE.strokes, "一"))))
    assert kanjidesk.compare("谷", "合", samples=(np.int64(8), 8)) == kanjidesk.compare(
        "谷", "合", samples=(8, 8)
    )
