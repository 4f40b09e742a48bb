"""A table of the necklace's flow, over as much of the ring as its symmetry needs."""

import math

import numpy as np
from scipy.ndimage import map_coordinates, maximum_filter

from tanktread.physics.analysis.tracing.interpolator import SpaceInterpolator
from tanktread.physics.base.arrays import Complexes, Floats, Mask, in_chunks
from tanktread.physics.geometry.domain import Domain
from tanktread.physics.necklace.fields.flow import NecklaceFlow
from tanktread.physics.necklace.ring import turned

_REACH = 30
_COARSEST = 0.16
# An error this small, per unit of spin, is lost in that of the interpolation.
_UNSEEN = 5e-4
_CHUNK = 2**16


class NecklaceInterpolator(SpaceInterpolator):
    """Linear interpolation in spherical coordinates round a sphere, whose pole faces a gap.

    The surface is a grid surface, and the steps in radius start on the scale of the gap. A cell is
    the wedge from a sphere's centre to one of its gaps, above z = 0. At equal spins all 2N cells
    are alike. Otherwise each has a table, and the more there are, the coarser. Near a plane,
    the wedges below z = 0 are cells too.
    """

    def __init__(
        self, flow: NecklaceFlow, domain: Domain, density: float, tolerance: float
    ) -> None:
        super().__init__(domain, flow.stream)
        self._flow = flow.extended_past_boundary()
        self._is_mirrored = not domain.surroundings.has_boundary
        self._ring = ring = flow.ring
        self._lean = complex(math.cos(ring.step / 2), math.sin(ring.step / 2))
        self._film = min(ring.gap, 0.3) / 2
        upper_cells = 2 * ring.spheres if np.ptp(flow.spins) else 1
        self._cells = upper_cells if self._is_mirrored else 4 * ring.spheres
        if self._cells > 1:
            coarsening = _coarsening(ring.spheres) * (1 if self._is_mirrored else 0.75)
            # In flight only drafts are shown, so they must be finer than usual.
            density = coarsening * (density if self._is_mirrored else max(density, 0.6))
            tolerance = max(tolerance, _UNSEEN * np.abs(flow.spins).max() / coarsening**2)
        extent = math.log1p(_REACH * (ring.radius + 1) / self._film)
        shape = np.ceil(density * np.array([extent / 0.16, 32, 24])).astype(int) + 1
        self._scale = ((shape - 1) / np.array([extent, math.sqrt(math.pi), math.pi]))[:, None]
        self._layers = int(shape[0])
        self._table = self._tabulate(self._nodes(tuple(shape)), tolerance)

    def velocity(self, positions: Floats) -> Floats:
        offset, turn = self._beside_sphere_zero(positions)
        axial, side = positions[:, 2], np.sign(offset.imag)
        local = (offset.real + 1j * np.abs(offset.imag)) / self._lean
        across = np.hypot(local.real, axial)
        coordinates = [
            np.log1p(np.maximum(np.hypot(across, local.imag) - 1, 0) / self._film),
            np.sqrt(np.arctan2(across, local.imag)),
            np.arctan2(np.abs(axial), local.real),
        ]
        index = np.array(coordinates) * self._scale
        if self._cells > 1:
            side[side == 0] = 1  # the plane through a centre is no mirror, so flow may cross it
            cell = (2 * self._ring.nearest_sphere(positions) + (side < 0)) % (
                2 * self._ring.spheres
            )
            if not self._is_mirrored:
                cell += (axial < 0) * (self._cells // 2)
            index[0] = np.minimum(index[0], self._layers - 1) + cell * self._layers
        x, y, z = (map_coordinates(part, index, order=1, mode="nearest") for part in self._table)
        in_plane = (x + 1j * side * y) * (np.sign(axial) if self._is_mirrored else 1) * turn
        velocity = np.column_stack([in_plane.real, in_plane.imag, z + self.stream])
        # This part grows with distance, so it is kept out of the table, which ends.
        return velocity - self._flow.turning(positions)

    def _nodes(self, shape: tuple[int, ...]) -> Floats:
        """Return the grid round sphere 0 whose pole faces sphere 1, in shape (*`shape`, 3)."""
        depth, root_polar, around = np.indices(shape) / self._scale[..., None, None]
        radius, polar = 1 + self._film * np.expm1(depth), root_polar**2
        across = radius * np.sin(polar)
        in_plane = (across * np.cos(around) + 1j * radius * np.cos(polar)) * self._lean
        return np.stack(
            [self._ring.radius + in_plane.real, in_plane.imag, across * np.sin(around)], axis=-1
        )

    def _serves_cell(self, nodes: Floats) -> Mask:
        """Return which nodes are in the wedge or beside it. No others are read."""
        in_plane = nodes[..., 0] + 1j * nodes[..., 1]
        # The grid's lines are arcs, which bulge beyond their nodes.
        bulge = np.linalg.norm(nodes - [self._ring.radius, 0, 0], axis=-1) / self._scale[2] ** 2
        first, second = (
            maximum_filter(distance + bulge, size=3) >= 0
            for distance in (in_plane.imag, -(in_plane / self._lean).imag)
        )
        return first & second

    def _tabulate(self, nodes: Floats, tolerance: float) -> Floats:
        """Return the lab-frame velocity in each cell's axes, with the cells stacked in depth."""
        needed = self._serves_cell(nodes)
        places = nodes[needed]
        centres, normals = self._ring.nearest_surface(places)
        inside = np.linalg.norm(places - centres, axis=1) < 1
        places[inside] = (centres + normals)[inside]

        sphere, mirrored = np.divmod(np.arange(self._cells).repeat(len(places)), 2)
        turn, side = np.exp(1j * self._ring.step * sphere), 1 - 2 * mirrored
        places = np.tile(places, (self._cells, 1))
        places[:, 1] *= side
        places[sphere >= self._ring.spheres, 2] *= -1
        velocity = in_chunks(
            lambda chunk: self._flow.velocity(chunk, tolerance), turned(places, turn), _CHUNK
        )
        velocity = turned(velocity, turn.conj())
        velocity[:, 1] *= side
        table = np.zeros((3, self._cells, *needed.shape))
        table[:, :, needed] = velocity.T.reshape(3, self._cells, -1)
        return table.reshape(3, -1, *needed.shape[1:])

    def _beside_sphere_zero(self, positions: Floats) -> tuple[Complexes, Complexes]:
        """Return x + iy from the nearest sphere's centre in its axes, and exp(i·its azimuth)."""
        turn = self._ring.nearest_turn(positions)
        return (positions[:, 0] + 1j * positions[:, 1]) / turn - self._ring.radius, turn


def _coarsening(spheres: int) -> float:
    """Return the factor on the grid's density that keeps the work alike for any `spheres`."""
    return min(max(math.cbrt(70 / (spheres * (spheres + 20))), _COARSEST), 1.0)
