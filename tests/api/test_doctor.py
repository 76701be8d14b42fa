import shutil
import sys

import pytest

from kanjidesk.api import desktop, doctor
from kanjidesk.core import resources

linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks displays and libraries")


@pytest.fixture
def no_display(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)


def states(outcome):
    return {line[7:22].strip(): line[:6].strip() for line in outcome.out.splitlines()}


def test_a_sound_installation_has_no_fault(cli):
    outcome = cli("doctor")
    assert outcome.code == 0, outcome.out
    tried = ("resources", "models", "handwriting", "pages", "PDF", "user data")
    assert {states(outcome)[subject] for subject in tried} == {"ok"}


def test_a_broken_library_hides_no_later_fault(cli, no_display, home, monkeypatch):
    monkeypatch.setitem(doctor._CHECKS, "models", lambda: int("built for another NumPy"))
    (home / "corrections.sqlite").write_text("damaged" * 999)
    found = states(cli("doctor"))
    assert [subject for subject in found if found[subject] == "fault"] == ["models", "user data"]


def test_a_damaged_resource_is_named(cli, no_display, tmp_path, monkeypatch):
    cli("doctor")  # so that the checks which use resources have loaded the sound ones
    (tmp_path / "glyphs.npz").write_bytes((resources.FOLDER / "glyphs.npz").read_bytes()[:999])
    monkeypatch.setattr(resources, "FOLDER", tmp_path)
    outcome = cli("doctor")
    assert (outcome.code, states(outcome)["resources"]) == (1, "fault")
    assert "glyphs.npz: this resource is damaged; install kanjidesk again" in outcome.out


@linux
def test_with_no_display_the_window_gives_advice(cli, no_display):
    outcome = cli()
    assert (outcome.code, outcome.err.count("\n")) == (1, 1)
    assert "there is no display" in outcome.err


@linux
def test_a_display_that_does_not_answer_is_named(no_display, monkeypatch):
    monkeypatch.setenv("DISPLAY", "not a display")
    assert "the display not a display does not answer" in desktop.obstacle()


@linux
@pytest.mark.parametrize(
    ("program", "command"), [("apt-get", "apt-get install -y libegl1"), ("dnf", "dnf install -y mesa-libEGL")]
)
def test_a_missing_library_comes_with_the_command_that_installs_it(cli, monkeypatch, program, command):
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    monkeypatch.setattr(desktop, "_load", lambda library: "EGL" not in library)
    monkeypatch.setattr(shutil, "which", lambda name: name == program)
    advice = f"kanjidesk: the window cannot open: Qt lacks libEGL.so.1; run: sudo {command}\n"
    assert cli() == (1, "", advice)


@linux
@pytest.mark.parametrize(
    ("variables", "reached"),
    [
        ({}, True),
        ({"QT_IM_MODULE": "fcitx"}, False),
        ({"XMODIFIERS": "@im=fcitx"}, False),
        ({"XMODIFIERS": "@im=fcitx", "QT_IM_MODULE": "ibus"}, True),
        ({"QT_IM_MODULES": "wayland;fcitx;ibus"}, True),
    ],
)
def test_an_input_method_that_qt_cannot_reach_is_explained(no_display, monkeypatch, variables, reached):
    for name in ("QT_IM_MODULE", "QT_IM_MODULES", "XMODIFIERS"):
        monkeypatch.setenv(name, variables.get(name, ""))
    advice = desktop.input_method_obstacle()
    assert advice is None if reached else "fcitx" in advice and "QT_IM_MODULE=ibus kanjidesk" in advice
