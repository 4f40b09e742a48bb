"""The matrix M, which gives the flow that a plane reflects back to the spheres at one pose.

Sphere j receives Σ K(a + a′, m − m′) times σb, −c/2 and σd/2 at (a′, m′) of each sphere k, where σ
is −1 for a wall and 1 for a free surface. With (X, Y) from k to j, H the sum of their heights,
ρ² = X² + Y² + H² and μ ≥ 0:

    K(0, μ) = (−(X − iY)/(ρ + H))^μ/ρ            K(1, μ) = K(0, μ)(μ + H/ρ)/ρ
    ρ² K(a + 1, μ) = (2a + 1) H K(a, μ) − (a² − μ²) K(a − 1, μ)
"""

import math

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.geometry.surroundings import TiltedHalfSpace
from tanktread.physics.necklace.near_plane.basis import changes_of_basis
from tanktread.physics.necklace.near_plane.plane_waves import (
    azimuthal_transform,
    plane_wave_map,
    rotation_basis,
)
from tanktread.physics.necklace.ring import Ring


class Reflection:
    def __init__(self, ring: Ring, plane: TiltedHalfSpace, order: int) -> None:
        tilt, twist = map(math.radians, plane.angles)
        centres = ring.radius * np.exp(1j * (ring.azimuths - twist))
        heights = plane.height + math.sin(tilt) * centres.real
        self._order = order
        self._to_waves, self._to_spheres = changes_of_basis(ring.spheres, order)
        self._turn = rotation_basis(order).matrices(tilt, twist)
        gains = np.array([1, -0.5, 0.5] if plane.is_free else [-1, -0.5, -0.5])
        self._send, self._receive = plane_wave_map(ring.spheres, order).at(heights, gains)
        self._transform = azimuthal_transform(order)
        self._kernel = _kernel(math.cos(tilt) * centres.real + 1j * centres.imag, heights, order)

    def __call__(self, multipoles: Floats) -> Floats:
        """Return the reflected flow. Both arrays are by waves, with one more axis for columns."""
        columns, width = multipoles.shape[-1], 2 * self._order + 1
        by_spheres = self._to_spheres @ multipoles.reshape(-1, columns)
        turned = self._turn @ by_spheres.reshape(self._order, width, -1)
        sent = self._transform.forth @ (self._send @ turned.reshape(-1, columns)).reshape(width, -1)
        back = self._kernel @ sent.reshape(len(self._kernel), 2, -1, 3 * columns)
        received = self._transform.back @ back.reshape(4 * len(back), -1)
        turned = (self._receive @ received.reshape(-1, columns)).reshape(turned.shape)
        by_spheres = self._turn.transpose(0, 2, 1) @ turned
        return (self._to_waves @ by_spheres.reshape(-1, columns)).reshape(multipoles.shape)


def _kernel(places: Complexes, heights: Floats, order: int) -> Floats:
    """Return, for each angle, the real and the imaginary part of K over (a, sphere)."""
    spheres = len(heights)
    apart, rise = (places[:, None] - places).ravel(), (heights[:, None] + heights).ravel()
    distance = np.hypot(np.abs(apart), rise)
    a, mu = np.arange(2 * order + 3)[:, None, None], np.arange(order + 2)[:, None]
    sizes = np.empty((len(a), len(mu), len(apart)))
    sizes[0] = (np.abs(apart) / (distance + rise)) ** mu / distance
    sizes[1] = sizes[0] * (mu + rise / distance) / distance
    newer, older = (2 * a + 1) * (rise / distance**2), (mu**2 - a**2) / distance**2
    for index in range(1, len(a) - 1):
        np.add(newer[index] * sizes[index], older[index] * sizes[index - 1], out=sizes[index + 1])
    sizes *= mu <= a + 2  # what this drops is far below the error of the order
    phases = np.exp(1j * mu * np.angle(-apart.conj()))
    both = np.concatenate([sizes * phases.real, sizes * phases.imag], axis=1)
    both = both.reshape(len(a), 2 * len(mu), spheres, spheres).transpose(1, 2, 0, 3)
    table = azimuthal_transform(order).of_kernel @ both.reshape(2 * len(mu), -1)
    # The row (a, j) is the part of j's table that starts at a.
    size, item = (order + 2) * spheres, table.itemsize
    steps = table.strides[0], spheres * item, len(a) * spheres * item, item
    rows = np.ndarray((len(table), order + 2, spheres, size), float, table, strides=steps)
    return rows.reshape(order + 2, 1, 2 * size, size)
