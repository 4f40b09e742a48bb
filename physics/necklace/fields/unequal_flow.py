"""The flow of unequal spins, in which every sphere has a field of its own."""

import math

import numpy as np

from tanktread.physics.base.arrays import EPSILON, Floats
from tanktread.physics.necklace.fields.flow import NecklaceFlow, SphereField
from tanktread.physics.necklace.fields.sources import MultipoleSource, MultipoleSources
from tanktread.physics.necklace.multipoles.lamb import LambField
from tanktread.physics.necklace.ring import turned

_SEARCHED_SPHERES = 12


class UnequalFlow(NecklaceFlow):
    def __init__(
        self, sources: MultipoleSources, stream: float, rotation: Floats, spins: Floats
    ) -> None:
        super().__init__(sources.ring, sources.order, stream, rotation, spins)
        self._sources = sources

    def slip(self) -> float:
        """Return the largest slip round the gaps, of only the roughest spheres in a large ring."""
        roughest = np.argsort(self._sources.roughness())[-_SEARCHED_SPHERES:]
        one_side = self._beside_gap()
        both_sides = np.concatenate([one_side, one_side * [1, -1, 1]])
        turns = np.exp(1j * self.ring.azimuths[roughest])
        return self._slip_at(np.concatenate([turned(both_sides, turn) for turn in turns]))

    def _sum(self, field: SphereField, points: Floats, tolerance: float) -> Floats:
        total = np.zeros((len(points), 4 if field is LambField.motion else 3))
        relative = max(tolerance / max(np.abs(self.spins).max(), 1), EPSILON)
        for group, served in self._sources.seen_from(points, relative):
            places = points[served].T.copy()
            total[served] += sum(self._of(source, field, places, tolerance) for source in group)
        return total

    def _of(
        self, source: MultipoleSource, field: SphereField, places: Floats, tolerance: float
    ) -> Floats:
        """Return one source's field in the ring's axes, at `places` of shape (3, count)."""
        cosine, sine = math.cos(source.azimuth), math.sin(source.azimuth)
        axes = np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]])
        offsets = axes @ places
        offsets[0] -= self.ring.radius
        values = field(source.field, offsets, tolerance / 4)
        values[:3] = axes.T @ values[:3]
        return values.T
