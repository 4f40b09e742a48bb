"""The one clock, and what it moves."""

from collections.abc import Callable
from time import perf_counter

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from tanktread.viewmodels.document.model.moments import can_fly, rates_of
from tanktread.viewmodels.scenes.motion.animation import Animation, PanelFrame
from tanktread.viewmodels.scenes.motion.dye import DyeShape
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.picture import SubjectPicture
from tanktread.viewmodels.solving.flights import FlightsViewModel
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace

RATES = (0.125, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0)
STEP_SECONDS = 0.1
_FRAME_MS = 16
_LEAD_SECONDS = 1.0  # of play, by which flights are solved ahead
_TICKS_TO_WAIT_FOR_A_DRAFT = 3
_LONGEST_FRAME = 0.25  # after a longer stall, motion carries on and does not leap


class PlaybackViewModel(QObject):
    changed = Signal()
    """Playing, the direction or the rate has changed."""
    moved = Signal()
    """There are new `frames`."""

    def __init__(
        self,
        workspace: Workspace,
        flights: FlightsViewModel,
        flow: FlowViewModel,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self.playing = True
        self.reversed = False
        self.rate = 1.0
        self.elapsed = 0.0
        """This is the flow time so far, in a/vₛ."""
        self.seconds = 0.0
        """This is the playback time so far, which follows the rate and the direction."""
        self.frames: dict[str, PanelFrame] = {}
        """These are indexed by the keys of their panels."""
        self._workspace, self._flights, self._flow = workspace, flights, flow
        self._animations: dict[tuple[str, str], Animation] = {}
        """These are indexed by slide key and letter, so that dye stays on its slide."""
        self._pictures: dict[tuple[str, str], SubjectPicture] = {}
        """These are the pictures that are on the screen."""
        self._owed: dict[tuple[str, str], tuple[float, float]] = {}
        """This holds the flow time and the seconds by which an animation is behind the clock."""
        self._watched = self._is_ticking = self._is_paused_by_slide = False
        self._has_flown = False
        self._slide_key = ""
        self._last_tick = 0.0
        self._ticks_waited = 0
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        self._paint_soon = QTimer(self, singleShot=True, interval=0)
        self._paint_soon.timeout.connect(self.moved)
        flow.changed.connect(self._take_pictures)
        workspace.changed.connect(self._forget_removed_subjects)
        workspace.changed.connect(self._follow_slide)
        workspace.changed.connect(self._follow_drag)
        workspace.replacing.connect(self._run_forwards)
        flights.moved.connect(self._follow_flights)
        flights.steered.connect(self._run_forwards)
        flights.failed.connect(lambda _: self.set_playing(False))
        self._follow_slide()

    @property
    def animation(self) -> Animation | None:
        """Return the animation of the chosen subject."""
        return self._animations.get((self._workspace.slide.key, self._workspace.subject.letter))

    @property
    def is_running(self) -> bool:
        return self._timer.isActive()

    def play(self) -> None:
        self.set_playing(True)

    def set_playing(self, playing: bool) -> None:
        self.playing, self._is_paused_by_slide = playing, False
        if not playing:
            self._workspace.keep_moment()
        self._update_timer()
        self.changed.emit()

    def set_reversed(self, backwards: bool) -> None:
        was_reversed, self.reversed = self.reversed, backwards
        self.changed.emit()
        if backwards != was_reversed and not self.is_running:
            self.advance(0.0)  # which turns the arrows round

    def set_rate(self, rate: float) -> None:
        self.rate = min(max(rate, RATES[0]), RATES[-1])
        self.changed.emit()

    def step(self) -> None:
        self.set_playing(False)
        self.advance(STEP_SECONDS)

    def set_watched(self, watched: bool) -> None:
        """Say whether the window is visible. If not, the clock stops to spare the processor."""
        self._watched = watched
        self._update_timer()

    def advance(self, seconds: float) -> None:
        """Move on by so many seconds of play, even to a moment that is still to be solved."""
        self._move(self._shown, seconds, self._flights.step)
        self.moved.emit()

    def restart_flight(self) -> None:
        self._flights.restart()
        for animation in self._shown:
            animation.restart()
        self.advance(0.0)

    def drop_dye(self, key: str, start: complex, end: complex) -> None:
        for animation in self._shown:
            if animation.drop_dye(key, start, end):
                self.frames |= animation.frames()
        self.moved.emit()

    def release_dye(self, shape: DyeShape) -> None:
        """Release dye in the chosen subject's 3D views."""
        if self.animation:
            self.animation.release_dye(shape)
            self.advance(0.0)

    def start_with_dye(self) -> None:
        for animation in self._shown:
            animation.start_with_dye()
        self.advance(0.0)

    def clear_dye(self) -> None:
        for animation in self._shown:
            animation.clear_dye()
        self.advance(0.0)

    @property
    def _shown(self) -> list[Animation]:
        return [self._animations[name] for name in self._pictures]

    def _take_pictures(self) -> None:
        slide_key, before = self._workspace.slide.key, self._pictures
        self._pictures = {(slide_key, k): picture for k, picture in self._flow.pictures.items()}
        for name in before.keys() - self._pictures.keys():
            self._animations[name].rest()
        changed = []
        for name, picture in self._pictures.items():
            if picture is not before.get(name):
                swimmer = picture.solved.swimmer
                if name not in self._animations or self._animations[name].kind is not type(swimmer):
                    self._animations[name] = Animation(swimmer)
                self._animations[name].show(picture.scenes)
                changed.append(self._animations[name])
        keys = {key for picture in self._pictures.values() for key in picture.scenes}
        self.frames = {key: frame for key, frame in self.frames.items() if key in keys}
        if self._timer.isActive():
            self._timer.start()  # this frame stands in for the next tick
            # What is dragged is painted first. The others follow while its next draft is built.
            first = changed if changed and self._workspace.in_gesture else self._shown
            self._move(first, self._lapse(), self._fly_on)
        else:
            self._move(changed, 0.0, self._fly_on)  # which replaces tracers that the body covers
        self.moved.emit()

    def _follow_flights(self) -> None:
        """Show a moment that was chosen at once, before its flow is solved."""
        has_flown = any(moment.state.time for moment in self._flights.moments.values())
        stays_at_start, self._has_flown = not (has_flown or self._has_flown), has_flown
        if self._is_ticking or self._timer.isActive():
            return
        # A start that is dragged shows in a plane only with its draft, which a frame would delay.
        has_space = any(isinstance(frame, SpaceFrame) for frame in self.frames.values())
        if has_space or not (stays_at_start and self._workspace.in_gesture):
            self.advance(0.0)

    def _follow_slide(self) -> None:
        """Pause on a slide that was left at a moment of its flight, and play on once it is left."""
        slide = self._workspace.slide
        if slide.key != self._slide_key:
            self._slide_key, would_play = slide.key, self.playing or self._is_paused_by_slide
            pauses = bool(slide.subjects[0].time) and can_fly(slide)
            if would_play and self.playing == pauses:
                self.set_playing(not pauses)
            self._is_paused_by_slide = would_play and pauses

    def _follow_drag(self) -> None:
        if self._owed and self._timer.isActive():
            QTimer.singleShot(0, self, self._tick)

    def _run_forwards(self) -> None:
        """End a rewind, as steering acts on what follows, and a project starts forwards."""
        if self.reversed:
            self.set_reversed(False)

    def _forget_removed_subjects(self) -> None:
        slides = *self._workspace.project.slides, *self._workspace.own_project.slides
        present = {(slide.key, letter) for slide in slides for letter in slide.letters}
        for name in self._animations.keys() - present:
            del self._animations[name]
            self._pictures.pop(name, None)
            self._owed.pop(name, None)

    def _move(
        self, animations: list[Animation], seconds: float, fly: Callable[[float], None]
    ) -> None:
        """Move the flights by `fly`, and then the fluid. That goes on even if they cannot."""
        played = seconds * self._signed_rate
        flow_time = played * self._flow.pace
        self.seconds += played
        self.elapsed += flow_time
        self._is_ticking = True
        fly(flow_time)
        self._is_ticking = False
        before, self._owed = self._owed, {}
        for name in self._pictures:
            owed_time, owed_seconds = before.get(name, (0.0, 0.0))
            if self._animations[name] in animations or owed_seconds + seconds:
                self._owed[name] = owed_time + flow_time, owed_seconds + seconds
        self._catch_up(animations)

    def _catch_up(self, animations: list[Animation]) -> None:
        slide, moments = self._workspace.slide, self._flights.moments
        rates = rates_of(slide) if moments else {}
        for name in [name for name in self._owed if self._animations[name] in animations]:
            animation, (flow_time, seconds) = self._animations[name], self._owed.pop(name)
            if name[0] == slide.key:
                animation.is_reversed = self.reversed
                animation.advance(rates.get(name[1], 1.0) * flow_time, seconds, moments)
                self.frames |= animation.frames()

    def _fly_on(self, lapse: float) -> None:
        self._flights.fly_on(lapse, _LEAD_SECONDS * self._signed_rate * self._flow.pace)

    @property
    def _signed_rate(self) -> float:
        return -self.rate if self.reversed else self.rate

    def _update_timer(self) -> None:
        if not (self.playing and self._watched):
            self._timer.stop()
            self._paint_soon.stop()
        elif not self._timer.isActive():
            self._last_tick = perf_counter()
            self._timer.start()
        self._flights.set_running(self._timer.isActive())

    def _tick(self) -> None:
        if self._paint_soon.isActive():
            return  # let the last frame be painted first, or slow frames would never be
        if self._owed:
            self._catch_up([self._animations[name] for name in self._owed])
            self.moved.emit()
        # Wait for a draft: it brings its own frame, and is built sooner if nothing else runs.
        elif self._flow.drafting and self._ticks_waited < _TICKS_TO_WAIT_FOR_A_DRAFT:
            self._ticks_waited += 1
        else:
            self._move(self._shown, self._lapse(), self._fly_on)
            self._paint_soon.start()  # so that input is heard between moving and painting

    def _lapse(self) -> float:
        before, self._last_tick, self._ticks_waited = self._last_tick, perf_counter(), 0
        return min(self._last_tick - before, _LONGEST_FRAME)
