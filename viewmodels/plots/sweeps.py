"""Works out curves or maps in another process, one after another, and keeps them."""

from collections.abc import Callable, Collection, Hashable, Iterator
from typing import Generic, Protocol, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from tanktread.viewmodels.background.runner import Lane, Runner
from tanktread.viewmodels.background.worker import Worker

_KEPT = 80
_DELAY_MS = 120


class _Partial(Protocol):
    @property
    def share(self) -> float:
        """How much of it is done."""


Sweep = TypeVar("Sweep", bound=Hashable)
Result = TypeVar("Result", bound=_Partial)


class SweepQueue(QObject, Generic[Sweep, Result]):
    """The sweep that is running goes on for as long as any panel wants it."""

    changed = Signal()

    def __init__(
        self,
        runner: Runner,
        lane: Lane,
        start: Callable[[Worker, Sweep], Iterator[tuple[Sweep, Result] | None]],
        parent: QObject,
    ) -> None:
        """`start` gives the job that yields a sweep's result again and again as it fills in."""
        super().__init__(parent)
        self.results: dict[Sweep, Result] = {}
        self.stopped = False
        self.problem = ""
        self._runner, self._lane, self._start = runner, lane, start
        self._wanted: list[Sweep] = []
        self._later: list[Sweep] = []
        self._running: Sweep | None = None
        # A drag may ask for another sweep at every step.
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._delay.timeout.connect(self._carry_on)

    @property
    def settled(self) -> bool:
        return not self._delay.isActive() and (self.stopped or self.progress(self._wanted) == 1)

    def progress(self, sweeps: Collection[Sweep]) -> float:
        return sum(map(self._share, sweeps)) / len(sweeps) if sweeps else 1.0

    def state(self, sweeps: Collection[Sweep]) -> object:
        """It changes whenever there is news of these."""
        return [*map(self._share, sweeps)], self.stopped, self.problem

    def want(self, sweeps: list[Sweep]) -> None:
        if sweeps != self._wanted:
            self._wanted, self.stopped, self.problem = sweeps, False, ""
            self._delay.start()

    def want_later(self, sweeps: list[Sweep]) -> None:
        self._later = sweeps
        self._delay.start()

    def set_stopped(self, stopped: bool) -> None:
        self.stopped, self.problem = stopped, ""
        self._carry_on()
        self.changed.emit()

    def fail(self, reason: str) -> None:
        self._running, self.stopped = None, True
        self.problem = f"the {self._lane} could not be worked out: {reason}"
        self.changed.emit()

    def close(self) -> None:
        self._delay.stop()

    def _share(self, sweep: Sweep) -> float:
        return self.results[sweep].share if sweep in self.results else 0.0

    def _carry_on(self) -> None:
        missing = [each for each in self._wanted if self._share(each) < 1]
        missing = missing or [each for each in self._later if self._share(each) < 1]
        if self.stopped or not missing:
            self._running = None
            self._runner.cancel(self._lane)
        elif self._running not in missing:
            self._running = missing[0]
            job = self._start(self._runner.worker(self._lane), missing[0])
            self._runner.submit(self._lane, job, self._receive, self.fail)

    def _receive(self, result: tuple[Sweep, Result]) -> None:
        sweep, found = result
        if found.share >= self._share(sweep):
            self.results[sweep] = found
        unused = [each for each in self.results if each not in self._wanted]
        for old in unused[:-_KEPT]:
            del self.results[old]
        if found.share == 1 and not self._delay.isActive():
            self._carry_on()
        self.changed.emit()
