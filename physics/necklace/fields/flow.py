"""Sums the fields of all the spheres at any points."""

from abc import abstractmethod
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from tanktread.physics.base.arrays import Floats, in_chunks
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.flow import Flow, surface_margin
from tanktread.physics.base.modes import Frame
from tanktread.physics.necklace.fields.quadrature import equivalent_spheres
from tanktread.physics.necklace.multipoles.lamb import LambField, unpack
from tanktread.physics.necklace.ring import Ring, turned

_ROUNDING = 1e-15
_PAIRS_PER_CHUNK = 2**15

SphereField: TypeAlias = Callable[[LambField, Floats, float], Floats]
"""This evaluates one of a sphere's fields, at offsets from its centre and to a tolerance."""


class NecklaceFlow(Flow):
    """A necklace's flow. The ring turns at `rotation`, and the `spins` are relative to it."""

    def __init__(
        self, ring: Ring, order: int, stream: float, rotation: Floats, spins: Floats
    ) -> None:
        self.ring = ring
        self.stream = stream
        self.rotation = rotation
        self.spins = spins
        self.drift = np.zeros(3)
        """This is the velocity of the centre across the axis, which only a plane can cause."""
        self._order = order

    @property
    def translation(self) -> Floats:
        return self.drift - [0, 0, self.stream]

    def turning(self, points: Floats) -> Floats | float:
        is_straight = not (self.rotation.any() or self.drift.any())
        return 0.0 if is_straight else self.drift + np.cross(self.rotation, points)

    def extended_past_boundary(self) -> "NecklaceFlow":
        """Return this flow continued past any boundary, as a table needs values on both sides."""
        return self

    def motion(self, points: Floats, tolerance: float = 0.0) -> Floats:
        """Return the lab-frame velocity and the pressure, as four columns."""
        return self._total(LambField.motion, points, tolerance)

    def velocity(self, points: Floats, tolerance: float) -> Floats:
        return self.motion(points, tolerance)[:, :3]

    def pressure(self, points: Floats) -> Floats:
        return self.motion(points)[:, 3]

    def vorticity(self, points: Floats, tolerance: float = 0.0) -> Floats:
        return self._total(LambField.vorticity, points, tolerance)

    def traction(self, points: Floats) -> Floats:
        """Return σ·n = −p n + (ω − 2Ω) × n, which holds on any rigid surface."""
        centres, normals = self.ring.nearest_surface(points)
        surface = centres + normals
        angular_velocity = self.rotation + self._spin_vectors(centres)
        shear = np.cross(self.vorticity(surface) - 2 * angular_velocity, normals)
        return shear - self.pressure(surface)[:, None] * normals

    def stream_function(self, points: Floats, frame: Frame) -> Floats:
        raise InputError("the necklace has no stream function, as its flow is not axisymmetric")

    def _beside_gap(self) -> Floats:
        """Return points on the upper half of sphere 0, in circles round its gap with sphere 1."""
        lean = self.ring.step / 2
        facing = np.array([-np.sin(lean), np.cos(lean), 0])
        sideways = np.array([np.cos(lean), np.sin(lean), 0])
        # The error of no slip ripples on the scale π/order, and dies away from the gap.
        near = np.arange(25) * (np.pi / 6 / (self._order + 1))
        polar = np.concatenate([near[near < np.pi], np.linspace(0, np.pi, 19)])[:, None, None]
        around = np.linspace(0, np.pi, 13)[:, None]
        outward = np.cos(around) * sideways + np.sin(around) * np.array([0, 0, 1])
        normals = (np.cos(polar) * facing + np.sin(polar) * outward).reshape(-1, 3)
        return normals + np.array([self.ring.radius, 0, 0])

    def _slip_at(self, surface: Floats) -> float:
        centres, normals = self.ring.nearest_surface(surface)
        miss = self.velocity(surface, 0.0) - self.turning(surface)
        miss -= np.cross(self._spin_vectors(centres), normals)
        miss[:, 2] += self.stream
        return float(np.linalg.norm(miss, axis=1).max())

    def _spin_vectors(self, centres: Floats) -> Floats:
        """Return the spins as vectors along −e_φ, so that the outer side moves towards +z."""
        spins = self.spins[self.ring.nearest_sphere(centres), None]
        return np.cross(centres, [0, 0, 1 / self.ring.radius]) * spins

    def _total(self, field: SphereField, points: Floats, tolerance: float) -> Floats:
        """Return the sum of `field` over all the spheres, which is NaN inside one."""
        in_plane = points[:, 0] + 1j * points[:, 1]
        offsets = in_plane - self.ring.radius * self.ring.nearest_turn(points)
        inside = np.hypot(np.abs(offsets), points[:, 2]) < 1 - surface_margin(self.ring.radius)
        harmless = np.where(inside[:, None], [0, 0, 1e9], points)
        fields = self._sum(field, harmless, max(tolerance, _ROUNDING))
        fields[inside] = np.nan
        return fields

    @abstractmethod
    def _sum(self, field: SphereField, points: Floats, tolerance: float) -> Floats:
        """Sum `field`, whose first three columns are a vector, at `points` in the fluid."""


class EqualFlow(NecklaceFlow):
    """The flow of equal spins. By symmetry, each point is rotated to lie nearest sphere 0."""

    def __init__(
        self, ring: Ring, unknowns: Floats, order: int, stream: float, spin: float
    ) -> None:
        super().__init__(ring, order, stream, np.zeros(3), np.full(ring.spheres, spin))
        self.sphere = LambField(unpack(unknowns, order, folded=True))

    def slip(self) -> float:
        return self._slip_at(self._beside_gap())

    def _sum(self, field: SphereField, points: Floats, tolerance: float) -> Floats:
        positions, weights = equivalent_spheres(self.ring.spheres, tolerance)
        angles = positions * self.ring.step
        cosine, sine = np.cos(angles), np.sin(angles)
        # Measured from sphere 0's centre, so that a large ring loses no digits near it.
        sag = 2 * self.ring.radius * np.sin(angles / 2) ** 2
        centres = np.array([sag, self.ring.radius * sine, 0 * sag])[:, :, None]
        axes = np.zeros((3, len(angles), 3))
        axes[0, :, :2], axes[1, :, :2], axes[2, :, 2] = np.c_[cosine, sine], np.c_[-sine, cosine], 1

        def total(offsets: Floats) -> Floats:
            local = axes @ offsets.T - centres
            fields = field(self.sphere, local.reshape(3, -1), tolerance / 4)
            fields = fields.reshape(len(fields), len(angles), len(offsets))
            vector = fields[:3].reshape(3 * len(angles), -1).T @ weighted_axes
            return np.column_stack([vector, *(weights @ fields[3:])])

        weighted_axes = (axes * weights[:, None]).reshape(-1, 3)
        turn = self.ring.nearest_turn(points)
        offsets = turned(points, turn.conj())
        offsets[:, 0] -= self.ring.radius
        return turned(in_chunks(total, offsets, _PAIRS_PER_CHUNK // len(angles)), turn)
