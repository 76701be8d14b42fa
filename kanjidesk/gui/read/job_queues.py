"""Queues of jobs for child processes, with results delivered on the GUI thread."""

from collections.abc import Callable, Hashable
from concurrent.futures import Executor, ThreadPoolExecutor, wait
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from kanjidesk.api.child_process import ChildProcess, Interrupted

T = TypeVar("T")

NICENESS = 5
"""With few cores the processes would otherwise take turns with the GUI thread, and double its stalls."""
GRACE = 0.3
"""Seconds in which a job may stop by itself at closing, so that an export leaves no partial file."""


class Urgency(IntEnum):
    NOW = 0
    SOON = 1
    BACKGROUND = 2
    """Is interrupted for a job that is wanted now, and then starts again."""


@dataclass(eq=False)
class _Task:
    job: Callable[[], Any]
    done: Callable[[Any], object]
    failed: Callable[[str], object]
    key: Hashable
    urgency: Urgency
    dropped: bool = False


class JobQueue(QObject):
    """One process and the jobs that wait for it."""

    _finished = Signal()

    def __init__(self, process: ChildProcess, thread: Executor) -> None:
        super().__init__()
        self._process = process
        self._thread = thread
        self._waiting: list[_Task] = []
        self._running: _Task | None = None
        self._closed = False
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def idle(self) -> bool:
        return self._running is None and not self._waiting

    @property
    def wanted(self) -> bool:
        """Whether any result is still to be delivered."""
        return bool(self._waiting or (self._running and not self._running.dropped))

    def submit(
        self,
        job: Callable[[], T],
        done: Callable[[T], object],
        failed: Callable[[str], object],
        *,
        key: Hashable = None,
        urgency: Urgency = Urgency.NOW,
    ) -> None:
        """Queue a job. It replaces any other with the same key, whose result is then never delivered."""
        if self._closed:  # A view may still be painted, and ask for its picture, while its window closes.
            return
        if key is not None:
            self.drop(key)
        self._waiting.append(_Task(job, done, failed, key, urgency))
        if urgency == Urgency.NOW and self._running and self._running.urgency == Urgency.BACKGROUND:
            self._process.interrupt()
        self._next()

    def drop(self, key: Hashable = None) -> None:
        """Forget the jobs with this key, or all of them."""
        self._waiting = [task for task in self._waiting if key is not None and task.key != key]
        if self._running and key in (None, self._running.key):
            self._running.dropped = True
            self._process.interrupt()

    def shutdown(self) -> None:
        self._closed = True
        self.drop()
        while self._running and wait([self._future], timeout=GRACE).not_done:
            self._process.kill()
        self._thread.shutdown()
        self._process.kill()

    def _next(self) -> None:
        if self._running is None and self._waiting:
            self._running = min(self._waiting, key=lambda task: task.urgency)
            self._waiting.remove(self._running)
            self._process.interrupt(False)
            self._future = self._thread.submit(self._process.run, self._running.job)
            self._future.add_done_callback(lambda _: self._finished.emit())

    def _deliver(self) -> None:
        task, future, self._running = self._running, self._future, None
        try:
            if task is None or task.dropped:
                pass
            elif isinstance(future.exception(), Interrupted):
                self._waiting.insert(0, task)
            elif future.exception():
                task.failed(str(future.exception()))
            else:
                task.done(future.result())
        finally:
            self._next()


class Queues:
    """The pane's three. Each process starts only when it has work, and a page turn never waits for OCR."""

    def __init__(
        self, make: Callable[[], JobQueue] = lambda: JobQueue(ChildProcess(NICENESS), ThreadPoolExecutor(1))
    ) -> None:
        self._all = self.files, self.reader, self.exports = make(), make(), make()

    @property
    def idle(self) -> bool:
        return all(queue.idle for queue in self._all)

    def drop(self) -> None:
        for queue in self._all:
            queue.drop()

    def shutdown(self) -> None:
        for queue in self._all:
            queue.shutdown()
