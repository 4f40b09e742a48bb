"""One sphere's field, rewritten so that each Cartesian component is a plain harmonic series.

The velocity is u + ½ r p, where u is harmonic. Arrays of coefficients have the axes (l, m + top),
and vectors have one more in front. The operators below act on Σ cₗᵐ Iₗᵐ.
"""

import numpy as np

from tanktread.physics.arrays import Complexes, Floats, Integers
from tanktread.physics.necklace.coupling import multipoles
from tanktread.physics.necklace.harmonics import HarmonicSums


class LambField:
    def __init__(self, unknowns: Floats, order: int) -> None:
        """`unknowns` holds p, φ and ψ as the system has them, folded to m ≥ 0."""
        top = order + 1
        degree, p_azimuthal, psi_azimuthal = multipoles(order)
        p = _unfold(unknowns[0], degree, p_azimuthal, 1, top)
        phi = _unfold(unknowns[1], degree, p_azimuthal, 1, top)
        psi = _unfold(unknowns[2], degree, psi_azimuthal, -1, top)
        l = np.maximum(np.arange(top + 1), 1)[:, None]
        u = _rotation(psi / l) + _gradient(phi) + _lowering(p * (2 - l) / (2 * l * (2 * l - 1)))
        vorticity = -1j * (_rotation(p / l) + _gradient(psi))
        self._motion = HarmonicSums(np.concatenate([u, p[None]]), _sizes(u) + _sizes(p[None]) / 2)
        self.vorticity = HarmonicSums(vorticity, _sizes(vorticity))

    def motion(self, offsets: Floats, tolerance: float) -> Floats:
        """The velocity and the pressure as four rows, at `offsets` of shape (3, count)."""
        sums = self._motion(offsets, tolerance)
        sums[:3] += offsets * (sums[3] / 2)
        return sums


def _unfold(values: Floats, degree: Integers, azimuthal: Integers, parity: int, top: int) -> Floats:
    full = np.zeros((top + 1, 2 * top + 1))
    values = values / np.sqrt(1 + (azimuthal > 0))
    full[degree, top - azimuthal] = parity * (-1.0) ** azimuthal * values
    full[degree, top + azimuthal] = values
    return full


def _sizes(vector: Complexes | Floats) -> Floats:
    """A bound on each degree at r = 1, as Σ|Iₗᵐ|² over m is 1 there."""
    return np.sqrt((np.abs(vector) ** 2).sum(axis=(0, 2)))


def _gradient(c: Floats) -> Complexes:
    """∇, which raises the degree."""
    l, m = _indices(c)
    up, down, same = (l + m + 1) * (l + m + 2), (l - m + 1) * (l - m + 2), (l + 1) ** 2 - m**2
    return np.roll(_vector(c * _root(up), -c * _root(down), -c * _root(same)), 1, axis=1)


def _rotation(c: Floats) -> Complexes:
    """−i r × ∇, which keeps the degree."""
    l, m = _indices(c)
    return _vector(c * _root((l - m) * (l + m + 1)), c * _root((l + m) * (l - m + 1)), c * m)


def _lowering(c: Floats) -> Complexes:
    """(2l + 1) r + r²∇, which lowers the degree."""
    l, m = _indices(c)
    up, down, same = (l - m) * (l - m - 1), (l + m) * (l + m - 1), l**2 - m**2
    return np.roll(_vector(c * _root(up), -c * _root(down), c * _root(same)), -1, axis=1)


def _vector(plus: Floats, minus: Floats, axial: Floats) -> Complexes:
    """x, y and z from the components x + iy, which raises m, and x − iy, which lowers it."""
    plus, minus = np.roll(plus, 1, axis=1), np.roll(minus, -1, axis=1)
    return np.array([(plus + minus) / 2, (plus - minus) / 2j, axial])


def _indices(c: Floats) -> tuple[Floats, Floats]:
    top = len(c) - 1
    return np.arange(top + 1.0)[:, None], np.arange(-top, top + 1.0)


def _root(values: Floats) -> Floats:
    return np.sqrt(np.maximum(values, 0))
