import subprocess
import sys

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
