"""Necklaces that fly near a plane: their way is solved ahead, and their flow behind."""

from functools import partial
from time import perf_counter

from PySide6.QtCore import QObject, Signal

from tanktread.physics.boundaries import PlaneBoundary
from tanktread.physics.necklace.piloting import PlaneFlight
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.flow import FlownPose, FlowViewModel
from tanktread.viewmodels.playback import PlaybackViewModel
from tanktread.viewmodels.scenes.motion.near_plane import is_same_pose
from tanktread.viewmodels.workspace import Workspace

_LEAD_SECONDS = 1.0
_REST_PER_DRAFT = 2.0  # times as long as it took, which leaves the processor to the window
_STILL_SECONDS = 1.5  # after which a necklace counts as hovering, and gets a fine picture


class FlightsViewModel(QObject):
    failed = Signal(str)

    def __init__(
        self,
        workspace: Workspace,
        flow: FlowViewModel,
        playback: PlaybackViewModel,
        runner: Runner,
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._workspace, self._flow, self._playback, self._runner = (
            workspace,
            flow,
            playback,
            runner,
        )
        self._asked: dict[str, tuple[PlaneFlight, PlaneBoundary, float]] = {}
        """By letter: the pose whose flow was asked for last, and when."""
        self._drafted: dict[str, float] = {}
        playback.moved.connect(self._follow)
        playback.changed.connect(self._follow)

    def _follow(self) -> None:
        for letter, animation in self._playback.animations.items():
            if flight := animation.flight_near_plane:
                self._solve_ahead(letter, flight)
                self._catch_up(letter, flight)
            elif self._asked.pop(letter, None):
                self._flow.show_pose(letter, None)

    def _solve_ahead(self, letter: str, flight: PlaneFlight) -> None:
        lane, lead = f"flight {letter}", _LEAD_SECONDS * self._playback.rate * self._flow.pace
        if flight.track and flight.track.lead < lead and not self._runner.jobs_in(lane):
            give_up = partial(self._give_up, flight)
            self._runner.submit(
                lane, flight.track.extended(2 * lead), give_up, give_up, is_quiet=True
            )

    def _catch_up(self, letter: str, flight: PlaneFlight) -> None:
        now, boundary = perf_counter(), flight.boundary
        known, last, asked = self._asked.get(letter, (None, boundary, -_STILL_SECONDS))
        is_moving = self._playback.is_running and not (flight.is_held or flight.has_stopped)
        if known is flight and is_same_pose(boundary, last):
            is_passing = is_moving and now - asked < _STILL_SECONDS
            boundary, now = last, asked
        elif known is flight and is_moving and not self._has_rested(letter, asked):
            return
        else:
            is_passing = is_moving and boundary != flight.start.surroundings
            self._drafted.pop(letter, None)
        self._asked[letter] = flight, boundary, now
        pose = FlownPose(self._workspace.slide.key, flight.start, boundary, is_passing)
        self._flow.show_pose(letter, pose)

    def _has_rested(self, letter: str, asked: float) -> bool:
        if self._flow.is_drafting(letter):
            return False
        drafted = self._drafted.setdefault(letter, perf_counter())
        return perf_counter() - drafted >= min(_REST_PER_DRAFT * (drafted - asked), 5.0)

    def _give_up(self, flight: PlaneFlight, reason: str) -> None:
        flight.track = None
        self._playback.set_playing(False)
        self.failed.emit(f"the flight cannot go on: {reason}")
