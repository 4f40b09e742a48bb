"""Runs the tasks of one kind of plot in another process, one by one, and keeps their results."""

from collections import ChainMap
from collections.abc import Collection
from functools import partial
from itertools import chain
from typing import Any, Generic

from cachetools import LRUCache
from PySide6.QtCore import QObject, QTimer, Signal

from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.scenes.graphs.background import BackgroundPlot, Result, Task

_KEPT_UNWANTED = 80
_DELAY_MS = 120


class TaskQueue(QObject, Generic[Task, Result]):
    """The task that is running goes on for as long as any panel wants it."""

    changed = Signal(object)
    """It carries the task that has a new result, or None if the queue has stopped or started."""

    def __init__(
        self, plot: BackgroundPlot[Any, Task, Result], runner: Runner, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.results: dict[Task, Result] = {}
        self.stopped = False
        self.problem = ""
        self._plot, self._runner = plot, runner
        self._earlier_results: LRUCache[Task, Result] = LRUCache(_KEPT_UNWANTED)
        self._wanted: list[Task] = []
        self._wanted_later: list[list[Task]] = []
        self._failed_early: set[Task] = set()
        """These failed before their slide was shown. They are tried again when it is."""
        self._running: Task | None = None
        # A drag may ask for another task at every step.
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._delay.timeout.connect(self._run_next)

    @property
    def settled(self) -> bool:
        return not self._delay.isActive() and (self.stopped or self.progress(self._wanted) == 1)

    def progress(self, tasks: Collection[Task]) -> float:
        return sum(map(self._share, tasks)) / len(tasks) if tasks else 1.0

    def want(self, tasks: list[Task]) -> None:
        if tasks != self._wanted:
            self._wanted, self.stopped, self.problem = tasks, False, ""
            self._follow_wanted()

    def want_later(self, groups: list[list[Task]]) -> None:
        """Run these group by group, when all the tasks that are wanted now are done."""
        if groups != self._wanted_later:
            self._wanted_later = groups
            self._follow_wanted()

    def set_stopped(self, stopped: bool) -> None:
        self.stopped, self.problem = stopped, ""
        self._run_next()
        self.changed.emit(None)

    def close(self) -> None:
        self._delay.stop()

    def _follow_wanted(self) -> None:
        """Hold the wanted results outside the cache, which could drop one, and run the rest."""
        known = ChainMap(self.results, self._earlier_results)
        wanted = chain(self._wanted, *self._wanted_later)
        held = {task: known[task] for task in wanted if task in known}
        self._earlier_results.update(self.results)
        self.results = held
        self._delay.start()

    def _share(self, task: Task) -> float:
        return self.results[task].share if task in self.results else 0.0

    def _run_next(self) -> None:
        plot = self._plot
        missing = [each for each in self._wanted if self._share(each) < 1]
        for group in self._wanted_later:
            missing = missing or [
                each for each in group if self._share(each) < 1 and each not in self._failed_early
            ]
        if self.stopped or not missing:
            self._running = None
            self._runner.cancel(plot.name)
        elif self._running not in missing:
            self._running, worker = missing[0], self._runner.worker(plot.name)
            job = worker.run(plot.run, missing[0], patience=plot.seconds_to_stop)
            self._runner.submit(plot.name, job, self._receive, partial(self._fail, missing[0]))

    def _receive(self, report: tuple[Task, Result]) -> None:
        task, result = report
        if result.share >= self._share(task):  # a task that was cancelled starts from nothing
            self.results[task] = result
            self.changed.emit(task)
        if result.share == 1 and not self._delay.isActive():
            self._run_next()

    def _fail(self, task: Task, reason: str) -> None:
        if task == self._running:
            self._running = None
        if task in self._wanted:
            self.stopped = True
            self.problem = f"the {self._plot.name} could not be worked out: {reason}"
            self.changed.emit(None)
        else:
            self._failed_early.add(task)
            self._run_next()
