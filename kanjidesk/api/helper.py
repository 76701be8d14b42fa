"""A second process that answers requests in order. Unlike a pool's, it can be killed or die at any moment."""

import gc
import multiprocessing
import os
import pickle
import signal
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from typing import Any, Generic, TypeVar

Request = TypeVar("Request")
Answer = TypeVar("Answer")


class HelperDied(Exception):
    """The process died over a request, twice."""


class Helper(Generic[Request, Answer]):
    """Runs ``work``, which must pickle. Its futures are settled only by ``collect``: there are no threads."""

    def __init__(self, work: Callable[[Request], Answer]) -> None:
        self._work = work
        self.pending: deque[tuple[Request, Future[Answer]]] = deque()
        self._start()

    def submit(self, request: Request) -> Future[Answer]:
        future: Future[Answer] = Future()
        self.pending.append((request, future))
        self._send(request)
        return future

    def collect(self) -> None:
        """Settle the requests that have been answered, without waiting for the rest."""
        with suppress(OSError):  # on Windows, asking a dead pipe raises
            while self.pending and self.connection.poll():
                if not self._receive(self.pending[0][1]):
                    break
                self.pending.popleft()
            else:
                return
        # Any of the pending requests may be the cause of death, so each is tried alone.
        self._restart()
        while self.pending:
            request, future = self.pending.popleft()
            self._send(request)
            if not self._receive(future):
                future.set_exception(HelperDied())
                self._restart()

    def close(self) -> None:
        self._process.kill()
        self._process.join()
        self.connection.close()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.connection, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(self._work, far_end), daemon=True)
        with _interrupts_held(), far_end:
            self._process.start()

    def _restart(self) -> None:
        self.close()
        self._start()

    def _send(self, request: Request) -> None:
        with suppress(OSError):  # a death is dealt with where the answer fails to come
            self.connection.send(request)

    def _receive(self, future: Future[Answer]) -> bool:
        try:
            answer, error = self.connection.recv()
        except (EOFError, OSError):
            return False
        if error:
            future.set_exception(error)
        else:
            future.set_result(answer)
        return True


def collect_garbage_rarely() -> None:
    """A page is tens of thousands of small records with no cycles, which Python would search many times."""
    gc.set_threshold(20_000)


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


def _serve(work: Callable[[Any], Any], connection: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_garbage_rarely()
    # An answer is larger than the pipe, so a thread waits for it to be taken while the next one is worked on.
    sender = ThreadPoolExecutor(1)
    while True:
        try:
            request = connection.recv()
        except (EOFError, OSError):
            os._exit(0)
        try:
            reply: tuple[Any, Exception | None] = work(request), None
        except Exception as error:
            reply = None, error
        sender.submit(connection.send_bytes, pickle.dumps(reply, pickle.HIGHEST_PROTOCOL))
