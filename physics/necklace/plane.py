"""The two kinds of mirror half-plane of a necklace: through a sphere, and between two."""

import math

import numpy as np

from tanktread.physics.arrays import Complexes, Floats, Integers
from tanktread.physics.necklace.flow import NecklaceFlow
from tanktread.physics.planes.half_plane import HalfPlane, MeridianFields


class NecklaceHalfPlane(HalfPlane):
    def __init__(self, flow: NecklaceFlow, through_sphere: bool) -> None:
        azimuth = 0.0 if through_sphere else flow.ring.step / 2
        self.stream = flow.stream
        self.height = flow.ring.radius * math.cos(azimuth)
        self.cuts_body = through_sphere
        self.frozen = not flow.spin
        self._flow = flow
        self._radial = np.array([math.cos(azimuth), math.sin(azimuth), 0])
        self._across = np.array([-math.sin(azimuth), math.cos(azimuth), 0])

    def meridian(self, points: Complexes, tolerance: float = 0.0) -> MeridianFields:
        velocity, pressure, places, restore = self._motion(points, tolerance)
        vorticity = self._flow.vorticity(places, tolerance) @ self._across
        return MeridianFields(velocity, pressure, vorticity[restore], np.full(len(points), np.nan))

    def velocity_at(self, points: Complexes, tolerance: float) -> Complexes:
        return self._motion(points, tolerance)[0]

    def surface_speed(self, theta: Floats) -> Floats:
        return np.full_like(theta, self._flow.spin)

    def surface_traction(self, theta: Floats) -> Complexes:
        traction = self._flow.traction(self._in_space(self.surface_point(theta)))
        return traction[:, 2] + 1j * (traction @ self._radial)

    def _motion(
        self, points: Complexes, tolerance: float
    ) -> tuple[Complexes, Floats, Floats, Integers]:
        """The velocity and the pressure, the places that were summed, and the index of each point.

        Points that mirror each other in z = 0 are summed once.
        """
        folded, restore = np.unique(np.abs(points.real) + 1j * points.imag, return_inverse=True)
        places = self._in_space(folded)
        motion = self._flow.motion(places, tolerance)[restore]
        side = np.sign(points.real)
        velocity = motion[:, 2] + 1j * side * (motion[:, :3] @ self._radial)
        return velocity, side * motion[:, 3], places, restore

    def _in_space(self, points: Complexes) -> Floats:
        places = points.imag[:, None] * self._radial
        places[:, 2] = points.real
        return places
