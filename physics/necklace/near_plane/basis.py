"""Two real bases for the multipoles of a whole ring, up to some degree.

By spheres, an array has the axes (l − 1, m + order, part, sphere), and the parts are p, ψ/i and φ
in the ring's axes. The coefficient of Iₗᵐ is (rₘ + i r₋ₘ)/√2 for m > 0.

By waves, it has the axes (wave, sideways, 3 × multipole + part, real or imaginary), with waves from
0 to N/2 and multipoles as in `coupling`. Both bases have the same inner product.
"""

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats, Integers
from tanktread.physics.necklace.multipoles.coupling import multipole_count, multipoles
from tanktread.physics.necklace.multipoles.lamb import real_part
from tanktread.physics.necklace.ring import Ring

if TYPE_CHECKING:
    from scipy.sparse import csr_array

PART_PHASES = np.array([1, 1j, 1])


def wave_count(spheres: int) -> int:
    return spheres // 2 + 1


def row_count(order: int) -> int:
    """Return the number of rows for one wave and one parity."""
    return 3 * multipole_count(order, folded=False)


def from_real(order: int) -> Complexes:
    """Return the unitary matrix that takes the rₘ of one degree to its coefficients."""
    m = np.arange(-order, order + 1)
    sign = (-1.0) ** m
    same = np.where(m > 0, 1, np.where(m < 0, -1j * sign, np.sqrt(2)))
    opposite = np.where(m > 0, 1j, np.where(m < 0, sign, 0))
    return (np.diag(same) + np.diag(opposite)[:, ::-1]) / np.sqrt(2)


@lru_cache(maxsize=24)
def changes_of_basis(spheres: int, order: int) -> "tuple[csr_array, csr_array]":
    """Return the sparse matrices from the basis by spheres to that by waves, and back."""
    from scipy.sparse import csr_array  # slow to import, and only a plane needs it

    degree, m, part = (each[None, :, None, None] for each in _labels(order))
    wave, sphere = np.arange(wave_count(spheres))[:, None, None, None], np.arange(spheres)[:, None]
    exists, m = np.abs(m) <= degree, np.clip(m, -order, order)
    source = m * np.array([1, -1])
    values = from_real(order)[m + order, source + order] * np.where(m == 0, 0.5, 1) * exists
    values = values * PART_PHASES[part] * _phases(spheres, wave, m, sphere).conj()
    parts = np.stack([values.real, values.imag], axis=2)
    columns = (((degree - 1) * (2 * order + 1) + source + order) * 3 + part) * spheres + sphere
    rows = np.arange(parts[..., 0, 0].size).reshape(*parts.shape[:3], 1, 1)
    kept = np.abs(parts) > 1e-14
    places = tuple(np.broadcast_to(each, parts.shape)[kept] for each in (rows, columns[:, :, None]))
    shape = rows.size, order * (2 * order + 1) * 3 * spheres
    to_waves = csr_array((parts[kept], places), shape=shape)
    return to_waves, to_waves.T.tocsr()


def surface_motions(ring: Ring, spins: Floats, waves: int) -> Floats:
    """Return the right-hand sides E by waves, in the first degree, with an axis for columns.

    Those are the six rigid motions, and then the columns of `spins`, which has a row per sphere.
    """
    outward = np.column_stack([np.cos(ring.azimuths), np.sin(ring.azimuths), 0 * ring.azimuths])
    moving, turning = np.zeros((2, ring.spheres, 3, 6 + spins.shape[1]))
    moving[:, :, :3] = turning[:, :, 3:6] = np.eye(3)
    moving[:, :, 3:6] = np.cross(np.eye(3), ring.radius * outward[:, None]).transpose(0, 2, 1)
    turning[:, :, 6:] = np.cross(outward, [0, 0, 1])[:, :, None] * spins[:, None]
    spherical = np.array([[1, 1j, 0], [0, 0, np.sqrt(2)], [-1, 1j, 0]]) / np.sqrt(2)
    coefficients = spherical @ np.array([moving, -2j * turning, 0 * moving])
    _, m, part = _labels(1)
    values = coefficients[part, :, np.clip(m, -1, 1) + 1] * (np.abs(m) <= 1)[:, None, None]
    phases = _phases(
        ring.spheres, np.arange(waves)[:, None, None], m[:, None], np.arange(ring.spheres)
    )
    summed = np.einsum("wrj,rjc->wrc", phases.conj(), values)
    return np.stack([summed.real, summed.imag], axis=2).reshape(waves, 2, row_count(1), 2, -1)


def sphere_coefficients(by_waves: Floats, spheres: int, order: int) -> list[Complexes]:
    """Return p, φ and ψ of each sphere for a `LambField`, with room for one more gradient."""
    (degree, m, part), top = _labels(order), order + 2
    amplitudes = (by_waves[..., 0] + 1j * by_waves[..., 1]).reshape(len(by_waves), -1)
    each = []
    for sphere in range(spheres):
        phases = _phases(spheres, np.arange(len(by_waves))[:, None], m, np.array(sphere))
        full = np.zeros((3, top + 1, 2 * top + 1), complex)
        full[part, degree, top + m] = (phases * amplitudes).sum(axis=0) * (np.abs(m) <= degree)
        each.append(np.asarray(real_part(full[[0, 2, 1]]), complex))
    return each


def _phases(spheres: int, wave: Integers, m: Integers, sphere: Integers) -> Complexes:
    """Return each wave's normalised phase at each sphere. A complex wave counts for two."""
    weight = np.where(2 * wave % spheres, 2, 1) / spheres
    return np.sqrt(weight) * np.exp(1j * TURN / spheres * ((wave - m) * sphere % spheres))


def _labels(order: int) -> tuple[Integers, Integers, Integers]:
    """Return l, m and the part (p, ψ or φ) of each row of a wave, through both parities."""
    both = [multipoles(order, False, sideways) for sideways in (False, True)]
    degree = np.concatenate([each.degree.repeat(3) for each in both])
    m = np.concatenate([np.column_stack([p, psi, p]).ravel() for _, p, psi in both])
    return degree, m, np.arange(len(m)) % 3
