"""A child process that runs jobs in order. Unlike a pool's, it can be killed or die at any moment.

Reading holds Python's lock for long stretches, PDFium allows only one thread, and a damaged file can crash a
decoder. In a process of its own, none of that reaches the window or the rest of a batch.
"""

import multiprocessing
import os
import pickle
import signal
import traceback
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from typing import Any, TypeVar

from kanjidesk.api.garbage import collect_garbage_rarely
from kanjidesk.core.errors import KanjideskError

T = TypeVar("T")


class Interrupted(Exception):
    """The job gave up because it was asked to."""


class JobError(KanjideskError):
    """A job failed in a way that nobody foresaw."""


class ProcessDied(JobError):
    """A job took its process with it."""


_stop: Any = None


def interrupted() -> bool:
    """For a long job to poll: whether the parent wants the process back."""
    return bool(_stop is not None and _stop.value)


class ChildProcess:
    """Jobs must pickle. The process starts with the first, and again after a crash.

    Either ``run`` one job at a time, or ``submit`` several and ``collect`` their results.
    ``niceness`` lowers the process's priority, where the system has such a thing.
    """

    def __init__(self, niceness: int = 0) -> None:
        self._niceness = niceness
        self.pending: deque[tuple[Callable[[], Any], Future[Any]]] = deque()
        self.pipe: Any = None
        self._context = multiprocessing.get_context("spawn")
        self._stop = self._context.RawValue("b", 0)
        self._process: Any = None

    def run(self, job: Callable[[], T]) -> T:
        """Wait for the job's result, or raise its KanjideskError or Interrupted."""
        future = self.submit(job)
        self._settle_next()
        return future.result()

    def submit(self, job: Callable[[], T]) -> Future[T]:
        if not self.pending and not (self._process and self._process.is_alive()):
            self._start()
        with suppress(OSError):  # a death is dealt with where the result fails to come
            self.pipe.send(job)
        future: Future[T] = Future()
        self.pending.append((job, future))
        return future

    def collect(self) -> None:
        """Settle the futures of the jobs that have ended, without waiting for the rest."""
        while self.pending and self._has_news():
            self._settle_next()

    def interrupt(self, wanted: bool = True) -> None:
        self._stop.value = wanted

    def kill(self) -> None:
        """End the process. Any thread may call this; a ``run`` that is waiting then fails."""
        if self._process is not None:
            self._process.kill()
            self._process.join()

    def _start(self) -> None:
        self.pipe, theirs = self._context.Pipe()
        process = self._context.Process(target=_serve, args=(theirs, self._stop), daemon=True)
        with _interrupts_held(), theirs:
            process.start()
        self._process = process
        with suppress(AttributeError, OSError):
            os.setpriority(os.PRIO_PROCESS, process.pid or 0, os.nice(0) + self._niceness)

    def _has_news(self) -> bool:
        try:
            return bool(self.pipe.poll())
        except OSError:  # on Windows, asking a dead pipe raises
            return True

    def _settle_next(self) -> None:
        try:
            result, error = self.pipe.recv()
        except (EOFError, OSError):
            self._outlive_crash()
        else:
            future = self.pending.popleft()[1]
            future.set_exception(error) if error else future.set_result(result)

    def _outlive_crash(self) -> None:
        """Of several pending jobs any may be the cause, so each is tried alone."""
        self.kill()
        lost, self.pending = self.pending, deque()
        if len(lost) == 1:
            lost.pop()[1].set_exception(ProcessDied("the reading process ended unexpectedly"))
        for job, future in lost:
            try:
                future.set_result(self.run(job))
            except KanjideskError as error:
                future.set_exception(error)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A process started in here is deaf to Ctrl-C from its first instruction, so it prints no traceback."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    resource_tracker.ensure_running()  # its own start would lift the mask
    earlier = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, earlier)


def _serve(pipe: Any, stop: Any) -> None:
    global _stop
    _stop = stop
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C in the terminal is the parent's to handle
    collect_garbage_rarely()
    # A result is larger than the pipe, so a thread waits for it to be taken while the next job runs.
    sender = ThreadPoolExecutor(1)
    while True:
        try:
            job = pipe.recv()
        except (EOFError, OSError):
            os._exit(0)
        sender.submit(pipe.send_bytes, pickle.dumps(_reply(job), pickle.HIGHEST_PROTOCOL))


def _reply(job: Callable[[], Any]) -> tuple[Any, Exception | None]:
    try:
        return job(), None
    except (KanjideskError, Interrupted) as error:
        return None, error
    except Exception as error:
        traceback.print_exc()
        return None, JobError(f"unexpected {error!r}")
