"""The two kinds of half-plane of a necklace: through a sphere, and between two."""

import math
from copy import copy
from dataclasses import replace

import numpy as np

from tanktread.physics.analysis.planes.half_plane import HalfPlane, MeridianFields
from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.base.modes import Plane
from tanktread.physics.geometry.domain import Domain, HalfPlaneDomain
from tanktread.physics.geometry.symmetry import Symmetry
from tanktread.physics.necklace.fields.flow import NecklaceFlow

_ROUNDING = 1e-12


class NecklaceHalfPlane(HalfPlane):
    """A necklace's flow, projected on a half-plane that ends on the axis.

    The fluid stays in the plane only if the flow has mirror symmetry about it. If `plane` is
    "spheres", the half-plane passes through sphere 0, and otherwise between spheres 0 and 1. With
    `opposite`, it lies across the axis from there. `spin` is that of the sphere that it cuts, or of
    the faster of the two beside it.

    `meridian` gives the velocity in the lab frame minus `frame_velocity`. Add `stream` to that for
    the body frame. The vorticity is that of the lab frame.
    """

    def __init__(
        self, flow: NecklaceFlow, domain: Domain, plane: Plane, *, opposite: bool = False
    ) -> None:
        ring, spins = flow.ring, flow.spins
        half_steps = (0 if plane == "spheres" else 1) + (ring.spheres if opposite else 0)
        azimuth, cuts_body = half_steps * ring.step / 2, half_steps % 2 == 0
        height = ring.radius * (1 if cuts_body else math.cos(ring.step / 2))
        self.domain = HalfPlaneDomain(domain, height, azimuth, cuts_body)
        self.stream = flow.stream
        beside = spins[half_steps // 2], spins[(half_steps + 1) // 2 % ring.spheres]
        self.spin = float(max(beside, key=abs))
        self.frozen = not self.spin
        mirrored = spins[(half_steps - np.arange(ring.spheres)) % ring.spheres]
        self.symmetry = self.domain.symmetry & Symmetry(
            fore_aft=True,  # mirroring z reverses every spin, and so only the sign of the flow
            in_plane=bool(np.abs(spins - mirrored).max() <= _ROUNDING * np.abs(spins).max()),
            along_axis=bool(spins.min() == spins.max()),
        )
        self._flow = flow
        self._radial = np.array([math.cos(azimuth), math.sin(azimuth), 0])
        self._across = np.array([-math.sin(azimuth), math.cos(azimuth), 0])

    def frame_velocity(self, points: Complexes) -> Complexes:
        """Return the body's rigid velocity, drift + rotation × x, projected on the plane."""
        flow = self._flow
        return 1j * (
            float(flow.rotation @ self._across) * points + float(flow.drift @ self._radial)
        )

    def extended_past_boundary(self) -> HalfPlane:
        """Return a copy whose flow continues past any boundary, and whose domain is open fluid."""
        plane = copy(self)
        plane.domain = replace(self.domain, space=Domain(self.domain.space.body))
        plane._flow = self._flow.extended_past_boundary()
        return plane

    def meridian(
        self, points: Complexes, tolerance: float = 0.0, *, with_vorticity: bool = True
    ) -> MeridianFields:
        places, unknown = self.domain.in_space(points), np.full(len(points), np.nan)
        motion = self._flow.motion(places, tolerance)
        velocity = motion[:, 2] + 1j * (motion[:, :3] @ self._radial) - self.frame_velocity(points)
        vorticity = (
            self._flow.vorticity(places, tolerance) @ self._across if with_vorticity else unknown
        )
        return MeridianFields(velocity, motion[:, 3], vorticity, unknown)

    def surface_speed(self, theta: Floats) -> Floats:
        return np.full_like(theta, self.spin)

    def surface_traction(self, theta: Floats) -> Complexes:
        traction = self._flow.traction(self.domain.in_space(self.domain.surface_point(theta)))
        return traction[:, 2] + 1j * (traction @ self._radial)
