import os
from functools import partial
from multiprocessing.connection import wait

import pytest

from kanjidesk.api.child_process import ChildProcess, JobError, ProcessDied

CRASH = partial(os._exit, 1)


@pytest.fixture
def child():
    yield (process := ChildProcess())
    process.kill()


def test_a_crash_is_reported_and_the_process_replaced(child):
    with pytest.raises(ProcessDied, match="ended unexpectedly"):
        child.run(CRASH)
    assert child.run(os.getpid) != os.getpid()


@pytest.mark.skipif(os.name != "posix", reason="niceness is POSIX's")
def test_a_nice_process_gives_way_to_its_parent():
    child = ChildProcess(niceness=1)
    assert child.run(partial(os.nice, 0)) == min(os.nice(0) + 1, 19)
    child.kill()


def test_a_crash_loses_only_the_job_that_caused_it(child):
    futures = [child.submit(job) for job in (partial(int, "2"), CRASH, partial(int, "x"), partial(int, "3"))]
    while child.pending:
        wait([child.pipe])
        child.collect()
    assert (futures[0].result(), futures[3].result()) == (2, 3)
    assert [type(future.exception()) for future in futures[1:3]] == [ProcessDied, JobError]
