"""The two kinds of half-plane of a necklace: through a sphere, and between two."""

import math

import numpy as np

from tanktread.physics.arrays import Complexes, Floats
from tanktread.physics.necklace.flow import NecklaceFlow
from tanktread.physics.planes.half_plane import HalfPlane, MeridianFields

_ROUNDING = 1e-12


class NecklaceHalfPlane(HalfPlane):
    """The flow projected on a half-plane. It stays in the plane only if that `is_mirror`.

    The upper half passes through sphere 0, or else between spheres 0 and 1. The `opposite` half
    lies across the axis from it. `spin` is that of the sphere cut, or of the faster one beside.

    Velocities are those of the body frame less `stream`, so the lab frame's are
    `frame_velocity` more. The vorticity is the lab frame's.
    """

    is_even = True

    def __init__(self, flow: NecklaceFlow, through_sphere: bool, *, opposite: bool = False) -> None:
        ring, spins = flow.ring, flow.spins
        half_steps = (0 if through_sphere else 1) + (ring.spheres if opposite else 0)
        azimuth = half_steps * ring.step / 2
        self.stream = flow.stream
        self.cuts_body = half_steps % 2 == 0
        self.height = ring.radius * (1 if self.cuts_body else math.cos(ring.step / 2))
        beside = spins[half_steps // 2], spins[(half_steps + 1) // 2 % ring.spheres]
        self.spin = float(max(beside, key=abs))
        self.frozen = not self.spin
        mirrored = spins[(half_steps - np.arange(ring.spheres)) % ring.spheres]
        self.is_mirror = bool(np.abs(spins - mirrored).max() <= _ROUNDING * np.abs(spins).max())
        self.follows_axis = bool(spins.min() == spins.max())
        self._flow = flow
        self._radial = np.array([math.cos(azimuth), math.sin(azimuth), 0])
        self._across = np.array([-math.sin(azimuth), math.cos(azimuth), 0])

    def frame_velocity(self, points: Complexes) -> Complexes:
        """The projection of rotation × x."""
        return 1j * float(self._flow.rotation @ self._across) * points

    def meridian(
        self, points: Complexes, tolerance: float = 0.0, *, with_vorticity: bool = True
    ) -> MeridianFields:
        places, unknown = self._in_space(points), np.full(len(points), np.nan)
        motion = self._flow.motion(places, tolerance)
        velocity = motion[:, 2] + 1j * (motion[:, :3] @ self._radial) - self.frame_velocity(points)
        vorticity = (
            self._flow.vorticity(places, tolerance) @ self._across if with_vorticity else unknown
        )
        return MeridianFields(velocity, motion[:, 3], vorticity, unknown)

    def surface_speed(self, theta: Floats) -> Floats:
        return np.full_like(theta, self.spin)

    def surface_traction(self, theta: Floats) -> Complexes:
        traction = self._flow.traction(self._in_space(self.surface_point(theta)))
        return traction[:, 2] + 1j * (traction @ self._radial)

    def _in_space(self, points: Complexes) -> Floats:
        places = points.imag[:, None] * self._radial
        places[:, 2] = points.real
        return places
