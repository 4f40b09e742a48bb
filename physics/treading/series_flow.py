"""The flow round a circle in open fluid, as a series in its bipolar coordinates."""

from abc import abstractmethod

import numpy as np

from tanktread.physics.analysis.planes.half_plane import MeridianFields
from tanktread.physics.base.arrays import TURN, Complexes, Floats
from tanktread.physics.geometry.domain import Domain
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.treading.flow import TreadingFlow
from tanktread.physics.treading.fourier import SeriesProfile

_ROUNDING = 1e-14
_POINTS_AT_ONCE = 4096


class SeriesFlow(TreadingFlow):
    def __init__(
        self, domain: Domain, stream: float, stroke: StrokeFunction | None, resolved: SeriesProfile
    ) -> None:
        """Set up the flow. `resolved` is the series' approximation of the `stroke`."""
        spectrum = resolved.coefficients
        is_even = bool(np.abs(spectrum.imag).max() <= _ROUNDING * np.abs(spectrum).max())
        super().__init__(domain, stream, stroke, is_even)
        self.circle = resolved.circle
        self._resolved = resolved

    @abstractmethod
    def _sum_series(self, points: Complexes, tolerance: float) -> MeridianFields:
        """Return the fields at points in the fluid, which must be sorted by descending ξ."""

    def _fields_in_fluid(self, points: Complexes, tolerance: float) -> MeridianFields:
        # Points near the surface need the most terms, so the sum can drop the others early.
        focus = 1j * self.circle.focus
        order = np.argsort(np.abs((points - focus) / (points + focus)))
        fields = MeridianFields(np.empty(len(points), complex), *np.empty((3, len(points))))
        for start in range(0, len(points), _POINTS_AT_ONCE):
            chosen = order[start : start + _POINTS_AT_ONCE]
            sums = self._sum_series(points[chosen], tolerance)
            for field, values in zip(fields, sums, strict=True):
                field[chosen] = values
        return fields

    def _resolved_stroke(self, theta: Floats) -> tuple[Floats, Floats]:
        return self._resolved(theta), self._resolved.slope(theta)

    def _angles_between_samples(self) -> Floats:
        count = min(4 * len(self._resolved.coefficients) + 61, 4099)
        return self.circle.theta((np.arange(count) + 0.38) * (TURN / count))
