"""Runs jobs in the background. No other file of the window starts a thread."""

import threading
from collections import Counter
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple, TypeAlias, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from tanktread.viewmodels.background.worker import Worker, describe_failure

Lane: TypeAlias = str
"""A lane is a named queue of jobs, such as "export", or "draft A" for the subject A."""
Result = TypeVar("Result")


class _Job(NamedTuple):
    steps: Generator[Any, None, None]
    on_result: Callable[[Any], None]
    on_failure: Callable[[str], None]


class Runner(QObject):
    """Runs each lane's jobs on its own thread. One job runs, and only the newest waits.

    A job is a generator. What it yields is delivered on the GUI thread, except None. After each
    yield it is dropped if a newer job waits. So a job that yields once is always heard from,
    which keeps the picture moving during a drag.
    """

    busy_changed = Signal(bool)
    _delivery = Signal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._condition = threading.Condition()
        self._waiting: dict[Lane, _Job] = {}
        self._threads: dict[Lane, threading.Thread] = {}
        self._workers: dict[Lane, Worker] = {}
        self._unfinished: Counter[Lane] = Counter()
        self._quiet: set[Lane] = set()
        self._closed = False
        self._delivery.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return bool(self.busy_lanes)

    @property
    def busy_lanes(self) -> set[Lane]:
        return {lane for lane, count in self._unfinished.items() if count} - self._quiet

    def jobs_in(self, lane: Lane) -> int:
        """Count the lane's jobs that are running or waiting."""
        return self._unfinished[lane]

    def submit(
        self,
        lane: Lane,
        steps: Iterator[Result | None],
        on_result: Callable[[Result], None],
        on_failure: Callable[[str], None],
        *,
        is_quiet: bool = False,
    ) -> None:
        """Queue a job in place of any that waits. A lane that `is_quiet` never counts as busy."""
        if self._closed:
            return
        if is_quiet:
            self._quiet.add(lane)
        with self._condition:
            replaces = lane in self._waiting
            self._waiting[lane] = _Job(_closable(steps), on_result, on_failure)
            self._condition.notify_all()
        if not replaces:
            self._count(lane, 1)
        if lane not in self._threads:
            self._threads[lane] = threading.Thread(
                target=self._serve, args=(lane,), name=f"tanktread-{lane}", daemon=True
            )
            self._threads[lane].start()

    def worker(self, lane: Lane) -> Worker:
        """Return the lane's own process, in which long work cannot hold up the window."""
        return self._workers.setdefault(lane, Worker())

    def cancel(self, lane: Lane) -> None:
        """Drop the lane's waiting job, and its running one at the next yield."""
        if self.jobs_in(lane):
            self.submit(lane, iter(()), _ignore, _ignore)

    def close(self, patience: float) -> bool:
        """Stop delivering, and return whether each thread ended within `patience` seconds."""
        with self._condition:
            self._closed = True
            self._condition.notify_all()
        for worker in self._workers.values():
            worker.close()
        for thread in self._threads.values():
            thread.join(patience)
        return not any(thread.is_alive() for thread in self._threads.values())

    def _serve(self, lane: Lane) -> None:
        while True:
            with self._condition:
                self._condition.wait_for(lambda: self._closed or lane in self._waiting)
                if self._closed:
                    return
                job = self._waiting.pop(lane)
            self._run(lane, job)
            del job  # or an idle lane would keep its last solution alive
            self._post(partial(self._count, lane), -1)

    def _run(self, lane: Lane, job: _Job) -> None:
        try:
            with closing(job.steps):
                for result in job.steps:
                    if result is not None:
                        self._post(job.on_result, result)
                    if self._closed or lane in self._waiting:
                        return
        except Exception as error:
            self._post(job.on_failure, describe_failure(error))

    def _post(self, callback: Callable[[Any], None], argument: object) -> None:
        if not self._closed:
            self._delivery.emit(lambda: callback(argument))

    def _deliver(self, call: Callable[[], None]) -> None:
        if not self._closed:
            call()

    def _count(self, lane: Lane, change: int) -> None:
        was_busy = self.busy
        self._unfinished[lane] += change
        if self.busy != was_busy:
            self.busy_changed.emit(self.busy)


def _closable(steps: Iterator[Any]) -> Generator[Any, None, None]:
    yield from steps


def _ignore(_: object) -> None:
    pass
