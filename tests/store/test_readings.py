import os

from kanjidesk.store import readings
from tests.proof.pages import mixed


def test_another_version_code_resource_or_library_makes_another_reader(tmp_path, monkeypatch):
    monkeypatch.setattr(readings.resources, "FOLDER", tmp_path)
    monkeypatch.setattr(readings, "_CODE", tmp_path)
    stamp = readings.reader_stamp.__wrapped__
    stamps = {stamp(), stamp()}
    for name in ("glyphs.npz", "reader.py"):
        for time in (1, 2):  # a retrained network is as long as the last
            (tmp_path / name).write_bytes(bytes([time]))
            os.utime(tmp_path / name, (time, time))
            stamps.add(stamp())
    for name, value in (("version", lambda _: "99"), ("__version__", "99.0.0")):
        monkeypatch.setattr(readings, name, value)
        stamps.add(stamp())
    assert len(stamps) == 7


def test_the_cache_is_bounded_and_keeps_what_was_used_last(monkeypatch):
    for age, key in enumerate("ab", 1):
        readings.keep_reading(key, mixed())
        os.utime(readings._path(key), (age, age))
    monkeypatch.setattr(readings, "MOST_BYTES", 2.5 * readings._path("a").stat().st_size)
    assert readings.cached_reading("a", "")
    readings.keep_reading("c", mixed())
    assert [key for key in "abc" if readings.cached_reading(key, "")] == ["a", "c"]


def test_the_cache_deletes_no_file_but_its_own(monkeypatch, home):
    (home / "readings").mkdir()
    (home / "readings" / "week 1.json.gz").write_text("the user's")
    monkeypatch.setattr(readings, "MOST_BYTES", 0)
    readings.keep_reading("a", mixed())
    assert [path.name for path in (home / "readings").iterdir()] == ["week 1.json.gz"]
