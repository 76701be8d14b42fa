"""The command as a real process: its start, its streams and its end."""

import os
import signal
import subprocess
import sys

import pytest

from kanjidesk import __version__
from kanjidesk.cli import COMMANDS
from tests.formats import made

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and locales")


def start(*arguments, environment=(), **options):
    command = [sys.executable, "-m", "kanjidesk", *map(str, arguments)]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, env=os.environ | dict(environment), **streams, **options)


@pytest.fixture
def page(tmp_path):
    made.picture().save(tmp_path / "頁.png")
    return tmp_path / "頁.png"


def test_help_lists_the_commands_without_loading_anything_heavy():
    out, imports = start("--help", environment={"PYTHONPROFILEIMPORTTIME": "1"}).communicate()
    assert all(name in out.decode() for name in COMMANDS)
    assert b"typer" in imports
    assert not [name for name in (b"numpy", b"PySide6", b"PIL", b"rich.") if name in imports]


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help(cli, command):
    out = cli(command, "--help").out
    assert out.startswith(f"Usage: kanjidesk {command} ")
    assert "<" not in out


def test_version(cli):
    assert cli("--version") == (0, f"kanjidesk {__version__}\n", "")


def test_a_mistyped_command_is_wrong_usage_and_a_missing_file_is_not(cli):
    assert cli("raed", "a.png") == (2, "", "kanjidesk: raed: no such command or file; did you mean read?\n")
    assert cli("gone.png") == (1, "", "kanjidesk: gone.png: no such file or directory\n")


@posix
def test_output_is_utf8_in_an_ascii_locale_and_needs_no_qt(page):
    ascii_only = {
        "LC_ALL": "C",
        "PYTHONCOERCECLOCALE": "0",
        "PYTHONUTF8": "0",
        "PYTHONPROFILEIMPORTTIME": "1",
    }
    out, imports = start("read", page, "--format", "json", environment=ascii_only).communicate()
    assert made.TEXT in out.decode()
    assert "頁.png" in out.decode()
    assert b"PySide6" not in imports


@posix
@pytest.mark.parametrize("ending", ["ctrl-c", "closed pipe"])
def test_a_batch_stops_quietly_and_leaves_no_process(page, ending):
    with start("read", *[page] * 500, "--jobs", 2, start_new_session=True) as process:
        assert process.stdout.readline().decode() == made.TEXT + "\n"
        if ending == "ctrl-c":
            os.killpg(process.pid, signal.SIGINT)
        else:
            process.stdout.close()
        assert process.stderr.read() == b""  # ends only when the child, which shares the stream, has gone
        assert process.wait() == (130 if ending == "ctrl-c" else 141)


@posix
def test_a_batch_that_is_told_to_end_leaves_no_draft(page):
    with start(
        "read", page, "gone.png", *[page] * 500, "--jobs", 1, "-o", page.with_name("a.pdf")
    ) as process:
        assert b"gone.png" in process.stderr.readline()  # which is said once the first page is written
        process.terminate()
        assert (process.wait(), list(page.parent.iterdir())) == (143, [page])


def test_a_pdf_that_can_be_mended_is_read_without_its_librarys_complaints(tmp_path):
    made.picture().save(path := tmp_path / "a.pdf")
    path.write_bytes(path.read_bytes().replace(b"/Kids [ 1 0 R ]", b"/Kids [ 1 0 R null ]"))
    assert start("read", path).communicate() == (f"{made.TEXT}\n".encode(), b"")


def test_a_mistyped_command_is_noticed_before_a_file_that_exists(cli, page):
    assert cli("raed", page) == (2, "", "kanjidesk: raed: no such command or file; did you mean read?\n")


@pytest.mark.parametrize("arguments", [[""], ["read", ""], ["read", "a.png", "-o", ""], ["ink", ""]])
def test_an_empty_argument_does_not_name_the_current_folder(cli, arguments):
    assert cli(*arguments) == (2, "", "kanjidesk: an argument is empty\n")


def test_nothing_may_have_been_written_before(cli):
    assert "gone.json" in cli("ink", "gone.json", "--before", "").err


def test_completion_refuses_a_method_that_it_would_ignore(cli):
    assert cli("ink", "gone.json", "--complete", "--method", "tree").code == 2


@pytest.mark.parametrize("flag", ["--charset", "--top"])
def test_a_wrong_value_is_quoted_legibly_in_an_ascii_locale(cli, flag):
    undecoded = "漢".encode().decode("ascii", "surrogateescape")
    assert "\\udc" not in cli("ink", "a.json", flag, undecoded).err
