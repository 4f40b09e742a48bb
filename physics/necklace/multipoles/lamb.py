"""One sphere's field, rewritten so that each Cartesian component is a plain harmonic series.

The velocity is u + ½ r p, where u is harmonic. Arrays of coefficients have the axes (l, m + top),
and vectors have one more in front. The operators below act on Σ cₗᵐ Iₗᵐ.
"""

from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.necklace.multipoles.coupling import multipoles
from tanktread.physics.necklace.multipoles.harmonics import HarmonicSums

Coefficients: TypeAlias = Floats | Complexes


class LambField:
    def __init__(self, coefficients: Coefficients) -> None:
        """Build the real part of the field of p, φ and ψ, which are as `unpack` gives them."""
        self._p, self._phi, self._psi = p, _, _ = coefficients
        self.size_in_bytes = 240 * len(p) ** 2 + 4000
        """This estimates the memory that the field holds."""
        u = self._harmonic()
        self._motion = HarmonicSums(np.concatenate([u, p[None]]), _sizes(u) + _sizes(p[None]) / 2)

    @cached_property
    def _vorticity(self) -> HarmonicSums:
        vorticity = -1j * (_rotation(self._p / _divisors(self._p)) + _gradient(self._psi))
        return HarmonicSums(vorticity, _sizes(vorticity))

    def motion(self, offsets: Floats, tolerance: float) -> Floats:
        """Return the velocity and the pressure as four rows, at `offsets` of shape (3, count)."""
        sums = self._motion(offsets, tolerance)
        sums[:3] += offsets * (sums[3] / 2)
        return sums

    def vorticity(self, offsets: Floats, tolerance: float) -> Floats:
        return self._vorticity(offsets, tolerance)

    def _harmonic(self) -> Complexes:
        l = _divisors(self._p)
        of_pressure = _lowering(self._p * (2 - l) / (2 * l * (2 * l - 1)))
        return _rotation(self._psi / l) + _gradient(self._phi) + of_pressure


class MirroredField(LambField):
    """A field with the gradients that Lorentz's wall image needs. It takes two spare degrees."""

    def __init__(self, coefficients: Coefficients, normal: Floats) -> None:
        super().__init__(coefficients)
        self._normal = normal
        of_u, of_p = _gradient(np.tensordot(normal, self._harmonic(), 1)), _gradient(self._p)
        # ∇p will be multiplied by the square of a distance.
        sizes = _sizes(of_u) + np.roll(_sizes(of_p), -1) + _sizes(self._p[None])
        self._slopes = HarmonicSums(np.concatenate([of_u, of_p]), sizes)

    def slopes(self, offsets: Floats, tolerance: float) -> Floats:
        """Return ∇(n·v) − ½np and ∇p, as six rows."""
        sums = self._slopes(offsets, tolerance)
        sums[:3] += sums[3:] * (self._normal @ offsets / 2)
        return sums


def unpack(unknowns: Coefficients, order: int, folded: bool) -> Coefficients:
    """Return p, φ and ψ up to `order` with the axes (l, m + top), from the system's `unknowns`."""
    top = order + 1
    degree, p_azimuthal, psi_azimuthal = multipoles(order, folded)
    full: Coefficients = np.zeros(
        (3, top + 1, 2 * top + 1), complex if np.iscomplexobj(unknowns) else float
    )
    for part, (m, parity) in enumerate([(p_azimuthal, 1), (p_azimuthal, 1), (psi_azimuthal, -1)]):
        values = unknowns[part, : len(degree)]
        if folded:
            values = values / np.sqrt(1 + (m > 0))
            full[part, degree, top - m] = parity * (-1.0) ** m * values
        full[part, degree, top + m] = values
    return full


def real_part(coefficients: Coefficients) -> Coefficients:
    """Return p, φ and ψ of the field's real part, by conj(Iₗᵐ) = (−1)ᵐ Iₗ⁻ᵐ. ψ carries an i."""
    _, m = _indices(coefficients[0])
    signs = np.array([1, 1, -1])[:, None, None] * (-1.0) ** m
    return (coefficients + signs * coefficients[..., ::-1].conj()) / 2


def _sizes(vector: Coefficients) -> Floats:
    """Return a bound on each degree's terms at r = 1, where Σ|Iₗᵐ|² over m is 1."""
    return np.sqrt((np.abs(vector) ** 2).sum(axis=(0, 2)))


def _gradient(c: Coefficients) -> Complexes:
    """Apply ∇, which raises the degree."""
    l, m = _indices(c)
    up, down, same = (l + m + 1) * (l + m + 2), (l - m + 1) * (l - m + 2), (l + 1) ** 2 - m**2
    return _shifted(_vector(c * _root(up), -c * _root(down), -c * _root(same)), 1)


def _rotation(c: Coefficients) -> Complexes:
    """Apply −i r × ∇, which keeps the degree."""
    l, m = _indices(c)
    return _vector(c * _root((l - m) * (l + m + 1)), c * _root((l + m) * (l - m + 1)), c * m)


def _lowering(c: Coefficients) -> Complexes:
    """Apply (2l + 1) r + r²∇, which lowers the degree."""
    l, m = _indices(c)
    up, down, same = (l - m) * (l - m - 1), (l + m) * (l + m - 1), l**2 - m**2
    return _shifted(_vector(c * _root(up), -c * _root(down), c * _root(same)), -1)


def _vector(plus: Coefficients, minus: Coefficients, axial: Coefficients) -> Complexes:
    """Return x, y and z from the components x + iy, which raises m, and x − iy, which lowers it."""
    plus, minus = _shifted(plus, 1), _shifted(minus, -1)
    return np.array([(plus + minus) / 2, (plus - minus) / 2j, axial])


def _shifted(c: NDArray[Any], by: int) -> NDArray[Any]:
    """Roll the array along its second axis."""
    return np.concatenate([c[:, -by:], c[:, :-by]], axis=1)


def _indices(c: Coefficients) -> tuple[Floats, Floats]:
    top = len(c) - 1
    return np.arange(top + 1.0)[:, None], np.arange(-top, top + 1.0)


def _divisors(c: Coefficients) -> Floats:
    """Return the degrees, with 1 in place of the unused 0."""
    return np.maximum(_indices(c)[0], 1)


def _root(values: Floats) -> Floats:
    return np.sqrt(np.maximum(values, 0))
