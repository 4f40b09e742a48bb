"""The one clock, and what it moves."""

from time import perf_counter

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from tanktread.viewmodels.flow import FlowViewModel
from tanktread.viewmodels.scenes.motion.animation import Animation, AnimationFrame
from tanktread.viewmodels.scenes.motion.flight import Drive

RATES = (0.125, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0)
STEP_SECONDS = 0.1
_FRAME_MS = 16
_WAIT_FOR_DRAFT = 0.06
_LONGEST_FRAME = 0.25  # after a longer stall, motion carries on and does not leap


class PlaybackViewModel(QObject):
    changed = Signal()
    """Playing, the direction or the rate has changed."""
    moved = Signal()
    """There is a new `frame`."""

    def __init__(self, flow: FlowViewModel, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.playing = True
        self.reversed = False
        self.rate = 1.0
        self.elapsed = 0.0
        """The time of the flow so far, in a/vₛ."""
        self.animation = Animation()
        self.frame: AnimationFrame = self.animation.frame()
        self._flow = flow
        self._watched = False
        self._last_tick = 0.0
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        self._paint_soon = QTimer(self, singleShot=True, interval=0)
        self._paint_soon.timeout.connect(self.moved)
        flow.changed.connect(self._take_picture)

    def set_playing(self, playing: bool) -> None:
        self.playing = playing
        self._update_timer()
        self.changed.emit()

    def set_reversed(self, backwards: bool) -> None:
        self.reversed = backwards
        self.changed.emit()

    def set_rate(self, rate: float) -> None:
        self.rate = min(max(rate, RATES[0]), RATES[-1])
        self.changed.emit()

    def step(self) -> None:
        self.set_playing(False)
        self.advance(STEP_SECONDS)

    def set_watched(self, watched: bool) -> None:
        """The clock stops while nobody can see it, so that the program uses no processor."""
        self._watched = watched
        self._update_timer()

    def advance(self, seconds: float) -> None:
        self._show(self._advanced(seconds))

    def steer(self, drive: Drive) -> None:
        """Move like this from the next frame on, without waiting for the flow to be solved."""
        self.animation.flight.drive = drive

    def restart_flight(self) -> None:
        self.animation.flight.restart()
        self._show(self.animation.frame())

    def drop_dye(self, start: complex, end: complex) -> None:
        self.animation.drop_dye(start, end)
        self._show(self.animation.frame())

    def clear_dye(self) -> None:
        self.animation.clear_dye()
        self._show(self.animation.frame())

    def _take_picture(self) -> None:
        picture = self._flow.picture
        assert picture is not None
        self.animation.show(picture.document, picture.panels, picture.space)
        if self._timer.isActive():
            self._timer.start()  # this frame stands in for the next tick
            self.advance(self._lapse())
        else:
            self.advance(0.0)  # which replaces the tracers that the body has covered

    def _advanced(self, seconds: float) -> AnimationFrame:
        flow_time = seconds * self.rate * self._flow.pace * (-1 if self.reversed else 1)
        self.elapsed += flow_time
        return self.animation.advance(flow_time, seconds)

    def _show(self, frame: AnimationFrame) -> None:
        self.frame = frame
        self.moved.emit()

    def _update_timer(self) -> None:
        if not (self.playing and self._watched):
            self._timer.stop()
            self._paint_soon.stop()
        elif not self._timer.isActive():
            self._last_tick = perf_counter()
            self._timer.start()

    def _tick(self) -> None:
        # A draft brings a frame of its own, and comes sooner if it has the interpreter to itself.
        if not (self._flow.drafting and perf_counter() - self._last_tick < _WAIT_FOR_DRAFT):
            self.frame = self._advanced(self._lapse())
            self._paint_soon.start()  # so that input is heard between moving and painting

    def _lapse(self) -> float:
        before, self._last_tick = self._last_tick, perf_counter()
        return min(self._last_tick - before, _LONGEST_FRAME)
