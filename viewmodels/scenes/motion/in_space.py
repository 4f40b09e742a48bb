"""What moves in the 3D view."""

from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import TURN, Floats
from tanktread.physics.tracing.tracers import Box, Tracers
from tanktread.physics.tracing.tread import Tread
from tanktread.viewmodels.scenes.motion.flight import Flight
from tanktread.viewmodels.scenes.space.scene import SpaceScene

_STRIPE_TEXELS = 512


class SpaceFrame(NamedTuple):
    tails: Floats
    opacity: Floats
    stripes: Floats
    """How much the skin is marked, from 0 to 1, at even steps of θ."""
    angles: Floats
    """How far each sphere has spun."""
    position: Floats
    orientation: Floats
    trail: Floats
    """Where the centre has been, from where it is now."""
    ghost_lead: float


class SpaceAnimation:
    def __init__(self, scene: SpaceScene, tracer_count: int, flight: Flight) -> None:
        self.scene = scene
        self._flight = flight
        self._laps = 0.0
        self._tracer_count = tracer_count
        self._tracers: Tracers | None = None
        self._in_lab = False
        self._lead = 0.0

    def show(self, scene: SpaceScene, with_tracers: bool, in_lab: bool) -> None:
        self.scene, self._in_lab = scene, in_lab
        if not with_tracers:
            self._tracers = None
            return
        self._tracers = self._tracers or Tracers(
            self._tracer_count, tail_points=4, tail_seconds=0.5
        )
        half = scene.focus.reach * np.array([1.1, 0.85, 0.85])
        box = Box(tuple(scene.focus.target - half), tuple(scene.focus.target + half))
        self._tracers.settle(scene.medium, box)

    def advance(self, time: float, seconds: float) -> None:
        scene = self.scene
        self._laps += scene.tread.laps(time)
        if self._tracers:
            step = self._flight.drive.step(time)
            carry = (
                (lambda tails: (tails - step.position) @ step.orientation) if self._in_lab else None
            )
            self._tracers.advance(scene.medium, time, seconds, carry)
        # In the lab frame the two race, and start again when the ghost is about to leave the view.
        racing = scene.ghost is not None and self._in_lab
        self._lead += (scene.ghost.speed - scene.ghost.own_speed) * time if scene.ghost else 0.0
        if not racing or abs(self._lead) > 0.9 * scene.focus.reach:
            self._lead = 0.0

    def frame(self) -> SpaceFrame:
        return SpaceFrame(
            tails=self._tracers.tails() if self._tracers else np.empty((2, 0, 3)),
            opacity=self._tracers.opacity if self._tracers else np.empty(0),
            stripes=_stripes(self.scene.tread, self._laps),
            angles=self._flight.angles,
            position=self._flight.pose.position,
            orientation=self._flight.pose.orientation,
            trail=self._flight.trail(),
            ghost_lead=self._lead,
        )


def _stripes(tread: Tread, laps: float) -> Floats:
    """Each stripe is the skin between two marks, so it widens where the skin stretches."""
    theta = (np.arange(_STRIPE_TEXELS) + 0.5) * (TURN / _STRIPE_TEXELS)
    marks, visible = tread.marks(laps * tread.period)
    ascending = np.argsort(marks)
    marks, visible = marks[ascending], visible[ascending]
    count = np.interp(
        theta, np.concatenate([marks - TURN, marks, marks + TURN]), np.arange(3 * len(marks))
    )
    nearest = np.rint(count).astype(int)
    edge = (0.2 - np.abs(count - nearest)) / (np.abs(np.gradient(count)) + 1e-9) + 0.5
    return np.clip(edge, 0, 1) * visible[nearest % len(marks)]
