"""Sums the fields of all the spheres at any points."""

from collections.abc import Callable

import numpy as np

from tanktread.physics.arrays import Complexes, Floats, in_chunks
from tanktread.physics.errors import InputError
from tanktread.physics.flow import Flow, Frame, surface_margin
from tanktread.physics.necklace.lamb import LambField
from tanktread.physics.necklace.quadrature import stand_ins
from tanktread.physics.necklace.ring import Ring

_ROUNDING = 1e-15
_PAIRS_PER_CHUNK = 2**15


class NecklaceFlow(Flow):
    """The flow has the ring's symmetry, so each point is first turned to lie nearest sphere 0."""

    def __init__(
        self, ring: Ring, unknowns: Floats, order: int, stream: float, spin: float
    ) -> None:
        self.ring = ring
        self.stream = stream
        self.spin = spin
        self._order = order
        self.sphere = LambField(unknowns, order)

    def motion(self, points: Floats, tolerance: float = 0.0) -> Floats:
        """The lab-frame velocity and the pressure, as four columns."""
        return self._total(self.sphere.motion, points, tolerance)

    def velocity(self, points: Floats, tolerance: float) -> Floats:
        return self.motion(points, tolerance)[:, :3]

    def pressure(self, points: Floats) -> Floats:
        return self.motion(points)[:, 3]

    def vorticity(self, points: Floats, tolerance: float = 0.0) -> Floats:
        return self._total(self.sphere.vorticity, points, tolerance)

    def traction(self, points: Floats) -> Floats:
        """σ·n = −p n + (ω − 2Ω) × n, as on any rigid surface."""
        centres, normals = self.ring.nearest_surface(points)
        surface = centres + normals
        shear = np.cross(self.vorticity(surface) - 2 * self._spin_vectors(centres), normals)
        return shear - self.pressure(surface)[:, None] * normals

    def stream_function(self, points: Floats, frame: Frame) -> Floats:
        raise InputError("the necklace has no stream function, as its flow is not axisymmetric")

    def slip(self) -> float:
        """Searched on a quarter of sphere 0, in circles round the point next to the gap."""
        lean = self.ring.step / 2
        facing = np.array([-np.sin(lean), np.cos(lean), 0])
        sideways = np.array([np.cos(lean), np.sin(lean), 0])
        # The miss ripples on the scale π/order, and dies away from the gap.
        near = np.arange(25) * (np.pi / 6 / (self._order + 1))
        polar = np.concatenate([near[near < np.pi], np.linspace(0, np.pi, 19)])[:, None, None]
        around = np.linspace(0, np.pi, 13)[:, None]
        outward = np.cos(around) * sideways + np.sin(around) * np.array([0, 0, 1])
        normals = (np.cos(polar) * facing + np.sin(polar) * outward).reshape(-1, 3)
        centre = np.array([[self.ring.radius, 0, 0]])
        miss = self.velocity(centre + normals, 0.0) - np.cross(self._spin_vectors(centre), normals)
        miss[:, 2] += self.stream
        return float(np.linalg.norm(miss, axis=1).max())

    def _spin_vectors(self, centres: Floats) -> Floats:
        """About −e_φ, so that the outer side moves towards +z."""
        return np.cross(centres, [0, 0, self.spin / self.ring.radius])

    def _total(
        self, of_sphere: Callable[[Floats, float], Floats], points: Floats, tolerance: float
    ) -> Floats:
        """The sum over the ring of a field whose first three components are a vector."""
        tolerance = max(tolerance, _ROUNDING)
        positions, weights = stand_ins(self.ring.spheres, tolerance)
        angles = positions * self.ring.step
        cosine, sine = np.cos(angles), np.sin(angles)
        # Measured from sphere 0's centre, so that a large ring loses no digits near it.
        sag = 2 * self.ring.radius * np.sin(angles / 2) ** 2
        centres = np.array([sag, self.ring.radius * sine, 0 * sag])[:, :, None]
        axes = np.zeros((3, len(angles), 3))
        axes[0, :, :2], axes[1, :, :2], axes[2, :, 2] = np.c_[cosine, sine], np.c_[-sine, cosine], 1

        def total(offsets: Floats) -> Floats:
            local = axes @ offsets.T - centres
            fields = of_sphere(local.reshape(3, -1), tolerance / 4)
            fields = fields.reshape(len(fields), len(angles), len(offsets))
            vector = fields[:3].reshape(3 * len(angles), -1).T @ weighted_axes
            return np.column_stack([vector, *(weights @ fields[3:])])

        weighted_axes = (axes * weights[:, None]).reshape(-1, 3)
        turn = self.ring.nearest_turn(points)
        offsets = _turned(points, turn.conj())
        offsets[:, 0] -= self.ring.radius
        inside = np.linalg.norm(offsets, axis=1) < 1 - surface_margin(self.ring.radius)
        offsets[inside] = 0, 0, 1e9
        fields = _turned(in_chunks(total, offsets, _PAIRS_PER_CHUNK // len(angles)), turn)
        fields[inside] = np.nan
        return fields


def _turned(vectors: Floats, turn: Complexes) -> Floats:
    """With the first two columns turned about z."""
    result = vectors.copy()
    plane = (vectors[:, 0] + 1j * vectors[:, 1]) * turn
    result[:, 0], result[:, 1] = plane.real, plane.imag
    return result
