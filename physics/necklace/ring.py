"""The positions of a necklace's spheres, and sums over them."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats, Integers


@dataclass(frozen=True)
class Ring:
    """Unit spheres in the plane z = 0, with sphere 0 on +x and the others counted towards +y."""

    spheres: int
    gap: float

    @property
    def radius(self) -> float:
        return (2 + self.gap) / (2 * math.sin(math.pi / self.spheres))

    @property
    def step(self) -> float:
        """Return the angle between neighbouring spheres, seen from the axis."""
        return TURN / self.spheres

    @property
    def xi(self) -> float:
        """Return a sphere's bispherical coordinate ξ. Errors fall by exp(−2ξ) with each order."""
        return math.acosh(1 + self.gap / 2)

    @property
    def azimuths(self) -> Floats:
        """Return the azimuth θⱼ of every sphere."""
        return self.step * np.arange(self.spheres)

    def depth(self, normal: tuple[float, float, float]) -> float:
        """Return how far the necklace reaches from its centre, opposite to the unit `normal`."""
        x, y, _ = normal
        off_line = math.remainder(math.atan2(-y, -x), self.step)
        return 1 + self.radius * math.hypot(x, y) * math.cos(off_line)

    def nearest_sphere(self, points: Floats) -> Integers:
        """Return the index of the sphere nearest to each point, from −N/2 to N/2."""
        return np.rint(np.arctan2(points[:, 1], points[:, 0]) / self.step).astype(int)

    def nearest_turn(self, points: Floats) -> Complexes:
        """Return exp(iθⱼ) of the sphere nearest to each point."""
        return np.exp(1j * self.step * self.nearest_sphere(points))

    def nearest_surface(self, points: Floats) -> tuple[Floats, Floats]:
        """Return the nearest sphere's centre, and the unit vector from it towards each point."""
        place = self.radius * self.nearest_turn(points)
        centres = np.column_stack([place.real, place.imag, np.zeros(len(place))])
        offsets = points - centres
        offsets[np.abs(offsets).max(axis=1) < 1e-100] = 0, 0, 1
        return centres, offsets / np.linalg.norm(offsets, axis=1, keepdims=True)

    def sums(self, order: int, wave: int = 0, nearest: int = 1) -> Floats:
        """Return S(a, q) = Σ dⱼ⁻ᵃ cos(q(π + θⱼ)/2 − wθⱼ), over spheres from `nearest` places away.

        Both a and |q| go up to 2·order + 1. Wave 0 is even in q, and leaves out q < 0.
        """
        sines, cosines = _angular_parts(self.spheres, order, wave)
        exponents = np.arange(2 * order + 2)[:, None] * -np.log(2 * self.radius * sines)
        # Denormal numbers would slow all that follows to a crawl.
        powers = 2 * np.exp(exponents, out=np.zeros_like(exponents), where=exponents > -200)
        if self.spheres % 2 == 0:
            powers[:, -1] /= 2  # the opposite sphere has no mirror image
        return powers[:, nearest - 1 :] @ cosines[nearest - 1 :]


@lru_cache(maxsize=4)
def _angular_parts(spheres: int, order: int, wave: int) -> tuple[Floats, Floats]:
    """Return sin(θⱼ/2) and the cosines of S over half the ring. Neither depends on the gap."""
    others, step, top = np.arange(1, spheres // 2 + 1), TURN / spheres, 2 * order + 1
    half_angles = others * (step / 2)
    q = np.arange(-top if wave else 0, top + 1)[:, None]
    lag = wave * others % spheres * step
    return np.sin(half_angles), np.cos(q * (np.pi / 2 + half_angles) - lag).T


def spheres_at(radius: float, gap: float) -> float:
    """Return the number of spheres, unrounded and at least two, in a ring of this radius."""
    return math.pi / math.asin(min((2 + gap) / (2 * radius), 1))


def turned(vectors: Floats, turn: Complexes | complex) -> Floats:
    """Return `vectors` rotated about z, by multiplying x + iy by the unit complex `turn`."""
    result = vectors.copy()
    plane = (vectors[:, 0] + 1j * vectors[:, 1]) * turn
    result[:, 0], result[:, 1] = plane.real, plane.imag
    return result
