"""Flies necklaces near a plane: the path is integrated ahead, and the flow is solved after."""

import math
from dataclasses import dataclass
from functools import partial
from time import perf_counter

from PySide6.QtCore import QObject, Signal

from tanktread.physics.boundaries import PlaneBoundary
from tanktread.physics.necklace.near_plane.piloting import PlaneFlight
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.scenes.motion.near_plane import is_same_pose
from tanktread.viewmodels.solving.flow import FlownPose, FlowViewModel
from tanktread.viewmodels.workspace import Workspace

_LEAD_SECONDS = 1.0
_REST_PER_DRAFT = 3.0  # pause for this many times a draft's duration, so the window can run
_LONGEST_REST = 2.0
_STILL_SECONDS = 3.0  # after which a necklace counts as hovering, and gets a fine picture


@dataclass
class _Asked:
    """The pose whose flow was asked for last."""

    flight: PlaneFlight
    boundary: PlaneBoundary
    is_passing: bool
    time: float
    rests_until: float | None = None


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
        self._asked: dict[str, _Asked] = {}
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
        now, boundary, last = perf_counter(), flight.boundary, self._asked.get(letter)
        is_moving = self._playback.is_running and not (flight.is_held or flight.has_stopped)
        last = last if last and last.flight is flight else None
        if last and last.rests_until is None and not self._flow.is_drafting(letter):
            last.rests_until = now + min(_REST_PER_DRAFT * (now - last.time), _LONGEST_REST)
        if last and is_same_pose(boundary, last.boundary):
            last.is_passing &= is_moving and now - last.time < _STILL_SECONDS
        elif last and is_moving and last.is_passing and now < (last.rests_until or math.inf):
            return
        else:
            is_passing = is_moving and boundary != flight.start.surroundings
            last = self._asked[letter] = _Asked(flight, boundary, is_passing, now)
        pose = FlownPose(self._workspace.slide.key, flight.start, last.boundary, last.is_passing)
        self._flow.show_pose(letter, pose)

    def _give_up(self, flight: PlaneFlight, reason: str) -> None:
        flight.track = None
        self._playback.set_playing(False)
        self.failed.emit(f"the flight cannot go on: {reason}")
