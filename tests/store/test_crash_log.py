import subprocess
import sys

from kanjidesk.store.crash_log import KEPT_BYTES, logging_crashes

CRASH = """
import faulthandler
from kanjidesk.store.crash_log import logging_crashes
def painting_the_strip(): faulthandler._sigsegv()
with logging_crashes(): painting_the_strip()
"""


def news():
    with logging_crashes() as log:
        return log


def test_a_native_crash_is_logged_and_told_once(home, monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    with logging_crashes() as log:  # another window, which outlives the one that crashes
        assert subprocess.run([sys.executable, "-c", CRASH], capture_output=True, check=False).returncode
    assert log is None
    assert [news(), news()] == [home / "crash.log", None]
    assert "painting_the_strip" in (home / "crash.log").read_text()


def test_a_long_log_keeps_only_its_newest_lines(home):
    home.mkdir(exist_ok=True)
    (log := home / "crash.log").write_bytes(b"".join(b"trace %d\n" % n for n in range(100_000)))
    assert [news(), news()] == [log, None]
    assert KEPT_BYTES / 2 < log.stat().st_size <= KEPT_BYTES
    assert log.read_bytes().startswith(b"trace ")
    assert b"trace 99999\n" in log.read_bytes()


def test_a_data_folder_that_cannot_be_made_is_no_obstacle(home, monkeypatch):
    (home / "file").touch()
    monkeypatch.setenv("KANJIDESK_HOME", str(home / "file" / "folder"))
    assert news() is None
