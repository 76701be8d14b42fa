import json

import numpy as np
import pytest

from kanjidesk.formats.ink import write_ink
from kanjidesk.pen.forms import reference_strokes
from kanjidesk.pen.ink import MAX_LINE_STROKES, Ink


@pytest.fixture
def saved(tmp_path):
    def save(name, *inks):
        write_ink(inks, tmp_path / name)
        return tmp_path / name

    return save


def drawn(char, label=None):
    return Ink(reference_strokes(char), label)


def test_one_line_for_each_sample(cli, saved):
    path = saved("a.jsonl", drawn("漢"), Ink([]), drawn("字"))
    assert [line.split()[:1] for line in cli("ink", path).out.splitlines()] == [["漢"], [], ["字"]]
    lines = [json.loads(line) for line in cli("ink", path, "--format", "json", "--top", "3").out.splitlines()]
    assert [len(line["candidates"]) for line in lines] == [3, 0, 3]
    assert lines[0]["candidates"][0] == {"text": "漢", "confidence": pytest.approx(1, abs=0.1)}


def test_options_reach_the_recogniser(cli, saved):
    mouth = saved("a.json", drawn("口"))
    assert cli("ink", mouth, "--before", "プ").out[0] == cli("ink", mouth, "--charset", "kana").out[0] == "ロ"
    assert "議" in cli("ink", saved("b.json", Ink(reference_strokes("議")[:12])), "--complete").out


@pytest.mark.parametrize("options", [["--method", "fft"], ["--top", "0"], ["--charset", "x"]])
def test_wrong_usage(cli, saved, options):
    result = cli("ink", saved("a.json", drawn("口")), *options)
    assert (result.code, result.out, result.err.count("\n")) == (2, "", 1)


def test_a_bad_file_does_not_stop_the_next(cli, saved, tmp_path):
    bad = tmp_path / "bad.json"
    bad.write_text('{"strokes": [[[NaN, 1]]]}', encoding="utf-8")
    result = cli("ink", bad, saved("a.json", drawn("漢")))
    assert result.code == 1 and result.out.startswith("漢") and "bad.json" in result.err


def test_a_file_with_too_many_strokes_for_one_character_prints_nothing(cli, saved):
    result = cli("ink", saved("a.jsonl", drawn("漢"), Ink([[(0, 0), (1, 1)]] * 501)))
    assert (result.code, result.out) == (1, "") and "a.jsonl: sample 2" in result.err


def test_learn_list_and_undo(cli, saved):
    path = saved("a.json", drawn("吉", "𠮷"))
    assert cli("learn", path).out == cli("learn", "--list").out == "1\t𠮷\n"
    assert cli("ink", path).out[0] == "𠮷"
    assert [cli("learn", "--undo", "1").code for _ in range(2)] == [0, 1]
    assert cli("ink", path).out[0] == "吉"


def test_a_file_is_learned_whole_or_not_at_all(cli, saved):
    result = cli("learn", saved("a.jsonl", drawn("一", "一"), drawn("二")))
    assert result.code == 1 and "a.jsonl: sample 2" in result.err
    assert cli("learn", "--list").out == "" and cli("learn").code == 2


def test_a_line_is_read_with_each_character_and_its_strokes(cli, saved):
    word = Ink([*reference_strokes("東"), *(stroke + np.array([1, 0]) for stroke in reference_strokes("京"))])
    path = saved("a.jsonl", word, Ink([]))
    assert cli("ink", path, "--line").out == "東京\n\n"
    read, empty = map(
        json.loads, cli("ink", path, "--line", "--format", "json", "--top", "3").out.splitlines()
    )
    assert read["candidates"][0] == {"text": "東京", "confidence": read["confidence"]}
    assert [(c["text"], c["strokes"]) for c in read["chars"]] == [
        ("東", [*range(8)]),
        ("京", [*range(8, 16)]),
    ]
    assert all(1 <= len(char["candidates"]) <= 3 for char in read["chars"])
    assert empty == {"text": "", "confidence": 0, "candidates": [], "chars": []}
    assert cli("ink", path, "--line", "--complete").code == 2


def test_a_line_past_the_limit_is_refused_unread(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("kanjidesk.cli.ink.read_line", None)
    (tmp_path / "long.json").write_text(json.dumps({"strokes": [[[0, 0], [1, 1]]] * (MAX_LINE_STROKES + 1)}))
    done = cli("ink", tmp_path / "long.json", "--line")
    assert done.code and not done.out and f"{MAX_LINE_STROKES:,} strokes" in done.err


def test_lookup_prints_a_line_for_each_word(cli):
    written, word, reading, meaning, form = cli("lookup", "食べなかった").out.rstrip("\n").split("\t")
    assert (written, word, reading, form) == ("食べなかった", "食べる", "たべる", "negative, past")
    assert meaning.startswith("to eat")
    found = map(json.loads, cli("lookup", "猫が、", "走った", "--format", "json").out.splitlines())
    assert [each["word"] for each in found] == ["猫", "が", "走る"]


def test_lookup_takes_utf8_in_an_ascii_locale(cli):
    assert cli("lookup", "猫".encode().decode("ascii", "surrogateescape")).out.startswith("猫\t猫\tねこ")
