import threading

import pytest

from kanjidesk.gui.worker import Worker


@pytest.fixture
def worker():
    made = Worker()
    yield made
    made.close()


def test_jobs_run_on_another_thread_and_results_come_back_on_this_one(worker):
    seen = []
    worker.submit(threading.get_ident, lambda ran_on: seen.extend([ran_on, threading.get_ident()]))
    worker.wait_until_idle()
    assert seen[0] != seen[1] == threading.get_ident()


def test_the_newest_request_of_each_key_wins(worker):
    running, gate, ran, results = threading.Event(), threading.Event(), [], []
    worker.submit(lambda: (running.set(), gate.wait()), results.append)
    running.wait()
    for name, key in [("old", ""), ("kept", None), ("other", "b"), ("also kept", None), ("new", "")]:
        worker.submit(lambda name=name: ran.append(name) or name, results.append, key=key)
    gate.set()
    worker.wait_until_idle()
    assert ran == results == ["kept", "other", "also kept", "new"]


def test_a_failure_is_handed_over_or_raised_on_the_gui_thread(worker, qtbot):
    errors = []
    worker.submit(lambda: 1 / 0, failed=errors.append, key="handled")
    worker.submit(lambda: {}["missing"])
    with qtbot.captureExceptions() as raised:
        qtbot.waitUntil(lambda: worker.idle)
    assert [type(errors[0]), raised[0][0]] == [ZeroDivisionError, KeyError]


def test_closing_finishes_what_must_not_be_dropped(worker):
    ran = []
    for number in range(3):
        worker.submit(lambda number=number: ran.append(number), key=None)
    worker.close()
    worker.submit(lambda: ran.append("late"))
    worker.wait_until_idle()
    assert ran == [0, 1, 2]
