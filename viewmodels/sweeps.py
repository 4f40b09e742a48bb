"""Works out curves in another process, one after another, and keeps them."""

from collections.abc import Collection

from PySide6.QtCore import QObject, QTimer, Signal

from tanktread.physics.curves import Curve, Sweep, run_sweeps
from tanktread.viewmodels.background.runner import Runner

_KEPT_CURVES = 80
_DELAY_MS = 120


class SweepQueue(QObject):
    """The sweep that is running goes on for as long as any panel wants it."""

    changed = Signal()

    def __init__(self, runner: Runner, parent: QObject) -> None:
        super().__init__(parent)
        self.curves: dict[Sweep, Curve] = {}
        self.stopped = False
        self.problem = ""
        self._runner = runner
        self._wanted: list[Sweep] = []
        self._later: list[Sweep] = []
        self._running: Sweep | None = None
        # A drag may ask for another curve at every step.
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
        self.problem = f"the curves could not be worked out: {reason}"
        self.changed.emit()

    def close(self) -> None:
        self._delay.stop()

    def _share(self, sweep: Sweep) -> float:
        return self.curves[sweep].share if sweep in self.curves else 0.0

    def _carry_on(self) -> None:
        missing = [each for each in self._wanted if self._share(each) < 1]
        missing = missing or [each for each in self._later if self._share(each) < 1]
        if self.stopped or not missing:
            self._running = None
            self._runner.cancel("curves")
        elif self._running not in missing:
            self._running = missing[0]
            job = self._runner.worker("curves").run(run_sweeps, missing[:1])
            self._runner.submit("curves", job, self._receive, self.fail)

    def _receive(self, result: tuple[Sweep, Curve]) -> None:
        sweep, curve = result
        if curve.share >= self._share(sweep):
            self.curves[sweep] = curve
        unused = [each for each in self.curves if each not in self._wanted]
        for old in unused[:-_KEPT_CURVES]:
            del self.curves[old]
        if curve.share == 1 and not self._delay.isActive():
            self._carry_on()
        self.changed.emit()
