import json
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image


def test_text_and_json(cli):
    assert cli("compare", "谷", "谷").out == "similarity 1.00  shift 0, 0\n"
    result = json.loads(cli("compare", "谷", "合", "--samples", "37x50", "--format", "json").out)
    assert 0.5 < result["similarity"] < 0.75
    assert len(result["shift"]) == 2
    assert (
        json.loads(cli("compare", "谷", "合", "--method", "projection", "--format", "json").out)["shift"]
        is None
    )


@pytest.mark.parametrize(
    ("options", "code"),
    [
        (("--samples", "64"), 2),
        (("--samples", "0x9"), 2),
        (("--method", "x"), 2),
        (("--plot", "surface.svg"), 2),
        (("--font", "none.ttf"), 1),
    ],
)
def test_a_failure_is_one_line(cli, options, code):
    result = cli("compare", "谷", "合", *options)
    assert (result.code, result.out, result.err.count("\n")) == (code, "", 1)


def test_the_plot_is_drawn_without_qt(tmp_path):
    script = (
        "import sys; from kanjidesk.cli import main; "
        "sys.exit(main(['compare', '\\u8c37', '\\u8c37', '--plot', sys.argv[1]]) or 'PySide6' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path / "a.png"], check=True, capture_output=True)
    red, _, blue = np.asarray(Image.open(tmp_path / "a.png"), int).transpose(2, 0, 1)
    assert (blue - red > 60).mean() > 0.02
    assert (red - blue > 60)[:, 400:600].any()


def test_the_plot_never_replaces_an_input(cli, tmp_path):
    path = tmp_path / "a.png"
    Image.new("L", (8, 8)).save(path)
    before = path.read_bytes()
    assert cli("compare", path, "山", "--plot", path).code == 1
    assert path.read_bytes() == before
