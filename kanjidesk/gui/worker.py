"""Doing slow work away from the GUI thread."""

import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, TypeVar

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, Signal

T = TypeVar("T")


@dataclass(slots=True)
class _Request:
    key: Hashable
    job: Callable[[], Any]
    done: Callable[[Any], object] | None
    failed: Callable[[Exception], object] | None
    result: Any = None
    error: Exception | None = None


class Worker(QObject):
    """One thread that runs jobs in order and hands each result back on the GUI thread.

    Among requests with the same key the newest wins: it replaces one that is waiting, and the result of one
    that is running is dropped. A job must not touch widgets. Call ``close`` before the owner goes away.
    """

    _finished = Signal(int)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._lock = threading.Lock()
        self._waiting: list[int] = []
        self._wanted: dict[int, _Request] = {}
        self._count = 0
        self._closed = False
        self._thread: threading.Thread | None = None
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def submit(
        self,
        job: Callable[[], T],
        done: Callable[[T], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
        *,
        key: Hashable = "",
    ) -> int:
        """Ask for ``done(job())`` and return the request's number.

        A request whose key is None is never replaced. With no ``failed``, a job's exception is raised on the
        GUI thread, where the window's error boundary shows it.
        """
        self.cancel(key)
        with self._lock:
            self._count += 1
            if not self._closed:
                self._wanted[self._count] = _Request(key, job, done, failed)
                self._waiting.append(self._count)
                if self._thread is None:
                    self._thread = threading.Thread(target=self._run, name="kanjidesk worker", daemon=True)
                    self._thread.start()
            return self._count

    def cancel(self, key: Hashable = "") -> None:
        """Forget the request with this key, if there is one."""
        if key is not None:
            with self._lock:
                self._wanted = {n: request for n, request in self._wanted.items() if request.key != key}

    @property
    def idle(self) -> bool:
        """Whether every wanted result has been handed back."""
        return not self._wanted

    def wait_until_idle(self, timeout: float = 60.0) -> None:
        """Hand back all results, those of requests made on the way included."""
        deadline = time.monotonic() + timeout
        while not self.idle:
            self._join(max(0.0, deadline - time.monotonic()))
            QCoreApplication.sendPostedEvents(self, QEvent.Type.MetaCall)
            if time.monotonic() > deadline:
                raise TimeoutError("the worker is still busy")

    def close(self) -> None:
        """Finish the running job and those whose key is None, drop the rest, and hand nothing more back."""
        with self._lock:
            self._closed = True
            self._wanted = {n: request for n, request in self._wanted.items() if request.key is None}
        self._join(None)
        self._wanted.clear()

    def _join(self, timeout: float | None) -> None:
        if thread := self._thread:
            thread.join(timeout)

    def _run(self) -> None:
        # The thread ends when nothing waits, so an idle worker holds nothing that needs stopping.
        while True:
            with self._lock:
                if not self._waiting:
                    self._thread = None
                    return
                number = self._waiting.pop(0)
                request = self._wanted.get(number)
            if request is not None:
                try:
                    request.result = request.job()
                except Exception as error:
                    request.error = error
                self._finished.emit(number)

    def _deliver(self, number: int) -> None:
        with self._lock:
            request = self._wanted.pop(number, None)
        if request is None:
            return
        if request.error is None:
            if request.done:
                request.done(request.result)
        elif request.failed:
            request.failed(request.error)
        else:
            raise request.error
