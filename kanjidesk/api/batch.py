"""Reading many pages on several cores, with the same result as on one.

A page is read in two steps. The long one looks at that page alone, so any process may take it. The short one
rereads doubtful characters by the font of the document's earlier pages, so this process takes it, in order.
"""

import copyreg
import math
import os
from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Future
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import cache, partial
from multiprocessing.connection import wait
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from kanjidesk.api.child_process import ChildProcess, ProcessDied
from kanjidesk.api.pages import FileReader, Options, select
from kanjidesk.core.candidate import Candidate
from kanjidesk.core.errors import InputError, KanjideskError
from kanjidesk.formats.images import Document, open_document
from kanjidesk.page.model import Char, Page

MOST_DEFAULT_JOBS = 8
"""Each process takes some hundreds of megabytes, so more must be asked for."""
PAGES_IN_HAND = 3
PAGES_AHEAD = 4
"""How many pages for each process may be begun before the earliest one is handed over."""

Outcome = Page | InputError


def _as_call(
    fields: Callable[[object], tuple[object, ...]], record: object
) -> tuple[type, tuple[object, ...]]:
    return type(record), fields(record)


# A page has thousands of these, and the way that frozen dataclasses pickle by default takes twice as long.
for _record in (Candidate, Char):
    copyreg.pickle(_record, partial(_as_call, attrgetter(*_record.__match_args__)))


@dataclass(frozen=True, slots=True)
class Plan:
    """The pages to read of one file, and what is already known to be wrong with it."""

    path: Path
    indices: Sequence[int]
    error: InputError | None
    is_pdf: bool = False


class _Task(NamedTuple):
    path: Path
    place: int
    turn: int | None


def plan(path: Path, ranges: Sequence[range] | None = None) -> Plan:
    try:
        with open_document(path) as document:
            return Plan(path, *select(path, len(document), ranges), document.kind == "PDF")
    except InputError as error:
        return Plan(path, (), InputError(str(error)))  # a copy, as the traceback would keep the file's data


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_DEFAULT_JOBS)


def read_batch(
    plans: Sequence[Plan], options: Options, jobs: int, files: Sequence[Path] = ()
) -> Generator[Outcome, None, None]:
    """Yield a page or an error for each planned page, in order. Closing the generator stops the work.

    ``files`` are the whole document, if some of it is not planned: its corrections bear on the rest.
    """
    stored = options.corrections(files or [item.path for item in plans])
    tasks = [
        _Task(item.path, index, stored.turn(item.path, index) if stored else None)
        for item in plans
        for index in item.indices
    ]
    with closing(_read_alone(tasks, options, min(jobs, len(tasks)))) as outcomes:
        for item in plans:
            reader = None
            for _ in item.indices:
                outcome = next(outcomes)
                if isinstance(outcome, Page):
                    reader = reader or FileReader(options)
                    outcome = reader.finish(outcome, stored)
                yield outcome


class _Worker:
    """Where one process reads single pages. The last file stays open for its next page."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self._document: Document | None = None
        self._reader: FileReader | None = None

    def read(self, task: _Task) -> Outcome:
        try:
            if self._document is None or self._document.path != task.path:
                self.close()
                self._document = open_document(task.path)
        except InputError as error:
            return InputError(str(error))
        # A bad option or font stops the batch, as it would fail for every page.
        self._reader = self._reader or FileReader(self._options)
        try:
            return self._reader.begin(self._document, task.place, task.turn)
        except InputError as error:
            return InputError(str(error))
        except Exception as error:
            if isinstance(error, KanjideskError) or os.environ.get("KANJIDESK_DEBUG"):
                raise
            return InputError(f"{task.path}: page {task.place + 1}: unexpected {error!r}")

    def close(self) -> None:
        if self._document is not None:
            self._document.close()
        self._document = self._reader = None


_childs_worker = cache(_Worker)


def _read_in_child(options: Options, task: _Task) -> Outcome:
    return _childs_worker(options).read(task)


def _read_alone(tasks: list[_Task], options: Options, jobs: int) -> Generator[Outcome, None, None]:
    """This process is one of the jobs: it reads a page itself whenever the next one is not ready."""
    waiting = deque(tasks)
    begun: deque[tuple[_Task, Future[Outcome]]] = deque()
    with ExitStack() as stack:
        children = [ChildProcess() for _ in range(jobs - 1)]
        for child in children:
            stack.callback(child.kill)
        worker = stack.enter_context(closing(_Worker(options)))
        while waiting or begun:
            for child in children:
                child.collect()
            has_room = len(begun) < PAGES_AHEAD * jobs
            # A child has more in hand for when this process is busy, except when the pages run short.
            quota = min(PAGES_IN_HAND, math.ceil((len(waiting) - 1) / jobs))
            idlest = min(children, key=lambda child: len(child.pending), default=None)
            if has_room and idlest and len(idlest.pending) < quota:
                begun.append((waiting[0], idlest.submit(partial(_read_in_child, options, waiting.popleft()))))
            elif begun and begun[0][1].done():
                yield _outcome(*begun.popleft())
            elif has_room and waiting:
                own: Future[Outcome] = Future()
                own.set_result(worker.read(waiting[0]))
                begun.append((waiting.popleft(), own))
            else:
                wait([child.pipe for child in children if child.pending])


def _outcome(task: _Task, future: Future[Outcome]) -> Outcome:
    try:
        return future.result()
    except ProcessDied:
        reason = "the process that was reading it died; if memory is short, lower --jobs"
        return InputError(f"{task.path}: page {task.place + 1}: {reason}")
