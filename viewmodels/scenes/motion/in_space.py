"""What moves in a 3D view."""

from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.flight import Flight
from tanktread.physics.analysis.tracing.tracers import Box, Tracers
from tanktread.physics.base.arrays import Floats
from tanktread.physics.necklace.near_plane.piloting import PlaneFlight
from tanktread.viewmodels.scenes.motion.near_plane import Placing, placing_of, upright
from tanktread.viewmodels.scenes.space.scene import SpaceScene

TRACERS = 600
PASSAGE = 1.25
"""How many reaches to either side a swimmer goes, before a fixed camera."""
_ORBIT_DEGREES_PER_SECOND = -6.0  # round by the front first


class SpaceFrame(NamedTuple):
    """In the axes of the scene."""

    tails: Floats
    opacity: Floats
    dye: Floats
    laps: float
    """Of the marks on the skin."""
    angles: Floats
    """How far each sphere has spun."""
    position: Floats
    orientation: Floats
    trail: Floats
    """Where the centre has been, from where it is now."""
    offset: Floats
    """Where the centre is, from the middle of the view."""
    orbit: float
    """The degrees that the camera has gone round."""
    clock: float
    """The time of the flow since the view began."""
    placing: Placing | None = None


class SpaceAnimation:
    def __init__(self, scene: SpaceScene, flight: Flight) -> None:
        self._laps = self._orbit = self._clock = 0.0
        self._tracers: Tracers | None = None
        self.follow(flight)
        self.show(scene)

    def follow(self, flight: Flight) -> None:
        self._flight, self._anchor = flight, flight.pose.position

    def show(self, scene: SpaceScene) -> None:
        self.scene = scene
        self._orbit *= scene.options.look.orbits
        if not scene.fluid or "tracers" not in scene.options.layers:
            self._tracers = None
            return
        self._tracers = self._tracers or Tracers(TRACERS, tail_points=4, tail_seconds=0.5)
        corners = np.empty((2, 3))
        half = scene.focus.reach * np.array([1.1, 0.85, 0.85])
        corners[:, scene.model.body.axes] = scene.focus.target - half, scene.focus.target + half
        wetted = np.clip(corners, *scene.model.surroundings.box)
        corners = wetted if (wetted[0] < wetted[1]).all() else corners
        self._tracers.settle(scene.fluid.interpolator, Box(*map(tuple, corners)))

    def advance(self, time: float, seconds: float) -> None:
        scene, look = self.scene, self.scene.options.look
        self._laps += scene.model.tread.laps(time)
        self._clock += time
        self._orbit += _ORBIT_DEGREES_PER_SECOND * seconds * look.orbits
        if self._tracers and scene.fluid:
            step, in_lab = self._flight.last_step(), scene.subject.frame == "lab"
            is_carried = in_lab or not look.follows
            carry = (
                (lambda tails: (tails - step.position) @ step.orientation) if is_carried else None
            )
            self._tracers.advance(scene.fluid.interpolator, time, seconds, carry)
        # A swimmer that has left the fixed camera's view comes in again from the other side.
        position, limit = self._flight.pose.position, PASSAGE * scene.focus.reach
        distance = np.linalg.norm(position - self._anchor)
        if look.follows:
            self._anchor = position
        elif distance > limit:
            self._anchor = position + (position - self._anchor) * (0.999 * limit / distance)

    def frame(self, dye: Floats) -> SpaceFrame:
        axes, flight, pose = list(self.scene.model.body.axes), self._flight, self._flight.pose
        tails = self._tracers.tails() if self._tracers else np.empty((2, 0, 3))
        opacity = self._tracers.opacity if self._tracers else np.empty(0)
        to_stage: Floats = np.eye(3)[axes]
        placing = None
        if isinstance(flight, PlaneFlight) and self.scene.fluid:
            to_stage = upright(flight.start.surroundings)
            placing = placing_of(flight, self.scene.subject.swimmer.boundary)
            # A flow that is behind has the plane in another place.
            opacity = opacity * (flight.plane.clearance(tails[0]) > 0)
            dye = flight.plane.nearest_fluid(dye)
        return SpaceFrame(
            tails=tails[..., axes],
            opacity=opacity,
            dye=dye[:, axes],
            laps=self._laps,
            angles=self._flight.spin_angles,
            position=to_stage @ pose.position,
            orientation=to_stage @ pose.orientation[:, axes],
            trail=flight.trail() @ to_stage.T,
            offset=to_stage @ (pose.position - self._anchor),
            orbit=self._orbit,
            clock=self._clock,
            placing=placing,
        )
