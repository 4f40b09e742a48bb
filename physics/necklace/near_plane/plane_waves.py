"""The parts of a plane's reflection that do not depend on the pose.

In axes whose z is the plane's normal, and scaled by (−1)ˡ/√((l + m)! (l − m)!), the multipoles of
a sphere at the height h are three families of plane waves. For a = 0…L + 1 and l = a + 1:

    b(a, m) = (m/l) pₗ + ψₐ
    c(a, m) = (l − 2)(l² − m²) pₗ/(l(2l − 1)) + (2m/a) ψₐ + 2φₐ₋₁ − h pₐ
    d(a, m) = c + pₗ
"""

from copy import copy
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy.special import gammaln

from tanktread.physics.base.arrays import Complexes, Floats, Integers
from tanktread.physics.necklace.near_plane.basis import from_real

if TYPE_CHECKING:
    from scipy.sparse import csc_array, csr_array


class RotationBasis(NamedTuple):
    """Rotates multipoles, by the eigenvectors of J_y for each degree in the real basis."""

    vectors: Complexes
    inverse: Floats
    """Its rows alternate real and imaginary parts, so that it gives the real part of a product."""

    def matrices(self, tilt: float, twist: float) -> Floats:
        """Return exp(i·tilt·J_y) exp(i·twist·m) for each degree. The angles are in radians."""
        m = np.arange(-len(self.vectors), len(self.vectors) + 1)
        tilted = (self.vectors * np.exp(1j * tilt * m)).view(float) @ self.inverse
        return tilted * np.cos(twist * m) + tilted[..., ::-1] * np.sin(twist * m)


class AzimuthalTransform(NamedTuple):
    """Turns a convolution over m into a product at 2L + 4 angles. Real fields need only half."""

    forth: Floats
    """This maps the real basis to the real and the imaginary part at each angle."""
    of_kernel: Floats
    """This does the same for K(μ ≥ 0), whose real parts come before its imaginary ones."""
    back: Floats
    """This maps the four products of those parts at each angle back to the real basis."""


class PlaneWaveMap(NamedTuple):
    """The map from multipoles by spheres to plane waves, whose axes are (m, a, sphere, family)."""

    forth: "csr_array"
    back: "csc_array"
    """This is the transpose of `forth`."""
    owners: Integers
    """For each entry, this is the sphere whose height multiplies it, or −1 if none does."""
    families: Integers

    def at(self, heights: Floats, gains: Floats) -> "tuple[csr_array, csc_array]":
        """Return both matrices for these heights, with each family's gain applied in `back`."""
        forth, back = copy(self.forth), copy(self.back)  # far quicker than making new ones
        forth.data = forth.data * np.append(heights, 1)[self.owners]
        back.data = forth.data * gains[self.families]
        return forth, back


@lru_cache(maxsize=48)
def rotation_basis(order: int) -> RotationBasis:
    vectors = np.zeros((order, 2 * order + 1, 2 * order + 1), complex)
    for l in range(1, order + 1):
        m, within = np.arange(-l, l), slice(order - l, order + l + 1)
        raising = np.diag(np.sqrt((l - m) * (l + m + 1)), -1)
        vectors[l - 1, within, within] = np.linalg.eigh((raising - raising.T) / 2j)[1]
    vectors = from_real(order).conj().T @ vectors
    return RotationBasis(vectors, vectors.view(float).transpose(0, 2, 1).copy())


@lru_cache(maxsize=48)
def azimuthal_transform(order: int) -> AzimuthalTransform:
    around = np.arange(order + 2)[:, None] * (np.pi / (order + 2))
    forth = np.exp(1j * around * np.arange(-order, order + 1)) @ from_real(order)
    mu = np.arange(order + 2)
    turns = np.exp(1j * around * mu) * np.where(mu > 0, 2, 1)
    even, odd = turns * (mu % 2 == 0), turns * (mu % 2 == 1)
    kernel = np.stack([np.c_[even.real, -even.imag], np.c_[odd.imag, odd.real]], axis=1)
    back = np.stack([forth.real, forth.imag, forth.imag, -forth.real], axis=1) / len(around)
    return AzimuthalTransform(
        np.stack([forth.real, forth.imag], axis=1).reshape(2 * len(around), -1),
        kernel.reshape(2 * len(around), -1),
        back.reshape(4 * len(around), -1).T.copy(),
    )


@lru_cache(maxsize=24)
def plane_wave_map(spheres: int, order: int) -> PlaneWaveMap:
    from scipy.sparse import csr_array  # slow to import, and only a plane needs it

    l, m = np.array([(l, m) for l in range(1, order + 1) for m in range(-l, l + 1)]).T
    scale = (-1.0) ** l * np.exp(-(gammaln(l + m + 1) + gammaln(l - m + 1)) / 2)
    p, psi, phi = range(3)
    pressure = (l - 2) * (l**2 - m**2) / (l * (2 * l - 1))
    # As b and ψ carry an i, a factor of m between them and the others also exchanges m and −m.
    terms = [(0, l - 1, -m, p, -m / l), (0, l, m, psi, 1.0)]
    for family in (1, 2):
        terms += [
            (family, l - 1, m, p, pressure + (family == 2)),
            (family, l, -m, psi, 2 * m / l),
            (family, l + 1, m, phi, 2.0),
            (family, l, m, p, -1.0),
        ]
    sphere, width = np.arange(spheres)[:, None], 2 * order + 1
    rows = [(((k + order) * (order + 2) + a) * spheres + sphere) * 3 + f for f, a, k, _, _ in terms]
    columns = [(((l - 1) * width + m + order) * 3 + term[3]) * spheres + sphere for term in terms]
    values = [np.tile(scale * term[4], (spheres, 1)) for term in terms]
    shape = width * (order + 2) * spheres * 3, order * width * 3 * spheres
    level = csr_array((np.ravel(values), (np.ravel(rows), np.ravel(columns))), shape=shape)
    entries = level.tocoo()
    is_p = entries.col // spheres % 3 == p
    keeps_degree = entries.col // (3 * spheres * width) + 1 == entries.row // (3 * spheres) % (
        order + 2
    )
    owners = np.where(is_p & keeps_degree, entries.col % spheres, -1)
    return PlaneWaveMap(level, level.T, owners, entries.row % 3)
