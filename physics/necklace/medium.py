"""A table of the necklace's flow over one cell of its symmetry."""

import math

import numpy as np
from scipy.ndimage import map_coordinates

from tanktread.physics.arrays import Complexes, Floats
from tanktread.physics.necklace.flow import NecklaceFlow
from tanktread.physics.tracing.medium import Medium

_REACH = 30


class NecklaceMedium(Medium):
    """Linear interpolation in spherical coordinates round sphere 0, whose pole faces its gap.

    The surface is a grid surface, and the steps in radius start on the scale of the gap.
    """

    def __init__(self, flow: NecklaceFlow, density: float, tolerance: float) -> None:
        self.stream = flow.stream
        self._ring = ring = flow.ring
        self._lean = complex(math.cos(ring.step / 2), math.sin(ring.step / 2))
        self._film = min(ring.gap, 0.3) / 2
        extent = math.log1p(_REACH * (ring.radius + 1) / self._film)
        shape = np.ceil(density * np.array([extent / 0.16, 32, 24])).astype(int) + 1
        self._scale = ((shape - 1) / np.array([extent, math.sqrt(math.pi), math.pi]))[:, None]

        depth, root_polar, around = np.indices(shape).reshape(3, -1) / self._scale
        radius, polar = 1 + self._film * np.expm1(depth), root_polar**2
        across = radius * np.sin(polar)
        in_plane = (across * np.cos(around) + 1j * radius * np.cos(polar)) * self._lean
        nodes = np.column_stack(
            [ring.radius + in_plane.real, in_plane.imag, across * np.sin(around)]
        )
        centres, normals = ring.nearest_surface(nodes)
        inside = np.linalg.norm(nodes - centres, axis=1) < 1
        nodes[inside] = (centres + normals)[inside]
        velocity = flow.velocity(nodes, tolerance) + np.array([0, 0, flow.stream])
        self._table = velocity.T.reshape(3, *shape).copy()

    def velocity(self, positions: Floats) -> Floats:
        offset, turn = self._beside_sphere_zero(positions)
        axial, side = positions[:, 0], np.sign(offset.imag)
        local = (offset.real + 1j * np.abs(offset.imag)) / self._lean
        across = np.hypot(local.real, axial)
        coordinates = [
            np.log1p(np.maximum(np.hypot(across, local.imag) - 1, 0) / self._film),
            np.sqrt(np.arctan2(across, local.imag)),
            np.arctan2(np.abs(axial), local.real),
        ]
        index = np.array(coordinates) * self._scale
        x, y, z = (map_coordinates(part, index, order=1, mode="nearest") for part in self._table)
        in_plane = (x + 1j * side * y) * np.sign(axial) * turn
        return np.column_stack([z, in_plane.real, in_plane.imag])

    def from_core(self, positions: Floats) -> tuple[Floats, bool]:
        offset, turn = self._beside_sphere_zero(positions)
        offset = offset * turn
        return np.column_stack([positions[:, 0], offset.real, offset.imag]), True

    def _beside_sphere_zero(self, positions: Floats) -> tuple[Complexes, Complexes]:
        """x + iy from the nearest sphere's centre in its own axes, and the turn to that sphere."""
        turn = self._ring.nearest_turn(positions[:, 1:])
        return (positions[:, 1] + 1j * positions[:, 2]) / turn - self._ring.radius, turn
