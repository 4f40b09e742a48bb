"""Animates the swimmer, its tracers and the camera in a 3D view."""

from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.flight import Flight
from tanktread.physics.analysis.tracing.tracers import TracerBox, Tracers
from tanktread.physics.base.arrays import Floats
from tanktread.physics.necklace.near_plane.piloting import PlaneFlight
from tanktread.viewmodels.scenes.motion.near_plane import Placing, placing_of, upright
from tanktread.viewmodels.scenes.space.scene import SpaceScene

TRACERS = 600
PASSAGE = 1.25
"""Before a fixed camera, a swimmer goes this far to either side, in units of the view's reach."""
_ORBIT_DEGREES_PER_SECOND = -6.0  # negative, to pass the swimmer's front first


class SpaceFrame(NamedTuple):
    """Holds everything that moves in a 3D view at one instant, in the axes of the scene."""

    tails: Floats
    opacity: Floats
    dye: Floats
    laps: float
    """This counts how often the marks on the skin have gone round."""
    angles: Floats
    """These are the angles through which the spheres have spun."""
    position: Floats
    orientation: Floats
    trail: Floats
    """These are the past positions of the centre, relative to its present one."""
    offset: Floats
    """This is the position of the centre, relative to the middle of the view."""
    orbit: float
    """This is the angle through which the camera has orbited, in degrees."""
    clock: float
    """This is the flow time since the view began."""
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
        if not scene.options.look.orbits:
            self._orbit = 0.0
        if not scene.fluid or "tracers" not in scene.options.layers:
            self._tracers = None
            return
        self._tracers = self._tracers or Tracers(TRACERS, tail_points=4, tail_seconds=0.5)
        corners = np.empty((2, 3))
        half = scene.focus.reach * np.array([1.1, 0.85, 0.85])
        corners[:, scene.model.body.axes] = scene.focus.target - half, scene.focus.target + half
        clipped_to_fluid = np.clip(corners, *scene.model.surroundings.box)
        corners = clipped_to_fluid if (clipped_to_fluid[0] < clipped_to_fluid[1]).all() else corners
        self._tracers.settle(scene.fluid.interpolator, TracerBox(*map(tuple, corners)))

    def advance(self, time: float, seconds: float) -> None:
        scene, look = self.scene, self.scene.options.look
        self._laps += scene.model.tread.laps(time)
        self._clock += time
        if look.orbits:
            self._orbit += _ORBIT_DEGREES_PER_SECOND * seconds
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
        to_scene: Floats = np.eye(3)[axes]
        placing = None
        if isinstance(flight, PlaneFlight) and self.scene.fluid:
            to_scene = upright(flight.start.surroundings)
            placing = placing_of(flight, self.scene.subject.swimmer.boundary)
            # The flow may be that of an earlier pose, so tracers can have crossed the plane.
            opacity = opacity * (flight.plane.clearance(tails[0]) > 0)
            dye = flight.plane.nearest_fluid(dye)
        return SpaceFrame(
            tails=tails[..., axes],
            opacity=opacity,
            dye=dye[:, axes],
            laps=self._laps,
            angles=self._flight.spin_angles,
            position=to_scene @ pose.position,
            orientation=to_scene @ pose.orientation[:, axes],
            trail=flight.trail() @ to_scene.T,
            offset=to_scene @ (pose.position - self._anchor),
            orbit=self._orbit,
            clock=self._clock,
            placing=placing,
        )
