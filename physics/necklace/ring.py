"""Where the spheres are."""

import math
from dataclasses import dataclass

import numpy as np

from tanktread.physics.arrays import TURN, Complexes, Floats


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
        """The angle between neighbours."""
        return TURN / self.spheres

    @property
    def xi(self) -> float:
        """The bispherical coordinate of a surface. Errors fall by exp(−2ξ) with each order."""
        return math.acosh(1 + self.gap / 2)

    def nearest_turn(self, points: Floats) -> Complexes:
        """exp(iθⱼ) of the sphere nearest to each point."""
        index = np.rint(np.arctan2(points[:, 1], points[:, 0]) / self.step)
        return np.exp(1j * self.step * index)

    def nearest_surface(self, points: Floats) -> tuple[Floats, Floats]:
        """The centre of the nearest sphere, and the unit vector from there towards each point."""
        place = self.radius * self.nearest_turn(points)
        centres = np.column_stack([place.real, place.imag, np.zeros(len(place))])
        offsets = points - centres
        offsets[np.abs(offsets).max(axis=1) < 1e-100] = 0, 0, 1
        return centres, offsets / np.linalg.norm(offsets, axis=1, keepdims=True)

    def sums(self, order: int) -> Floats:
        """S(a, q) = Σ dⱼ⁻ᵃ cos(q(π + θⱼ)/2) over the other spheres, for 0 ≤ a, q ≤ 2·order + 1."""
        half_angles = np.arange(1, self.spheres // 2 + 1) * (self.step / 2)
        indices = np.arange(2 * order + 2)[:, None]
        exponents = indices * -np.log(2 * self.radius * np.sin(half_angles))
        # Denormal numbers would slow all that follows to a crawl.
        powers = 2 * np.exp(exponents, out=np.zeros_like(exponents), where=exponents > -200)
        if self.spheres % 2 == 0:
            powers[:, -1] /= 2  # the opposite sphere has no mirror image
        return powers @ np.cos(indices * (np.pi / 2 + half_angles)).T
