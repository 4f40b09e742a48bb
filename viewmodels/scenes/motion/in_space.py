"""What moves in a 3D view."""

from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.flight import Flight
from tanktread.physics.analysis.tracing.tracers import Box, Tracers
from tanktread.physics.analysis.tracing.tread import Tread
from tanktread.physics.arrays import TURN, Floats
from tanktread.viewmodels.scenes.space.scene import SpaceScene

TRACERS = 900
_STRIPE_TEXELS = 512


class SpaceFrame(NamedTuple):
    """In the axes of the scene."""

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
    def __init__(self, scene: SpaceScene, flight: Flight) -> None:
        self._flight = flight
        self._laps = 0.0
        self._tracers: Tracers | None = None
        self._lead = 0.0
        self.show(scene)

    def show(self, scene: SpaceScene) -> None:
        self._scene = scene
        if "tracers" not in scene.options.layers:
            self._tracers = None
            return
        self._tracers = self._tracers or Tracers(TRACERS, tail_points=4, tail_seconds=0.5)
        corners = np.empty((2, 3))
        half = scene.focus.reach * np.array([1.1, 0.85, 0.85])
        corners[:, scene.body.axes] = scene.focus.target - half, scene.focus.target + half
        self._tracers.settle(scene.interpolator, Box(*map(tuple, corners)))

    def advance(self, time: float, seconds: float) -> None:
        scene, in_lab = self._scene, self._scene.subject.frame == "lab"
        self._laps += scene.tread.laps(time)
        if self._tracers:
            step = self._flight.motion.step(time)
            carry = (lambda tails: (tails - step.position) @ step.orientation) if in_lab else None
            self._tracers.advance(scene.interpolator, time, seconds, carry)
        # In the lab frame the two race, and start again when the ghost is about to leave the view.
        racing = scene.ghost is not None and in_lab
        self._lead += (scene.ghost.speed - scene.ghost.own_speed) * time if scene.ghost else 0.0
        if not racing or abs(self._lead) > 0.9 * scene.focus.reach:
            self._lead = 0.0

    def frame(self) -> SpaceFrame:
        axes, pose = list(self._scene.body.axes), self._flight.pose
        return SpaceFrame(
            tails=self._tracers.tails()[..., axes] if self._tracers else np.empty((2, 0, 3)),
            opacity=self._tracers.opacity if self._tracers else np.empty(0),
            stripes=_stripes(self._scene.tread, self._laps),
            angles=self._flight.spin_angles,
            position=pose.position[axes],
            orientation=pose.orientation[axes][:, axes],
            trail=self._flight.trail()[:, axes],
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
