"""A flow that is known in one meridian half-plane, and the same in all the others."""

from abc import abstractmethod

import numpy as np

from tanktread.physics.analysis.planes.half_plane import MeridianFields, StreamHalfPlane
from tanktread.physics.arrays import TURN, Complexes, Floats
from tanktread.physics.flow import Flow, surface_margin
from tanktread.physics.geometry.domain import Domain, HalfPlaneDomain
from tanktread.physics.geometry.symmetry import Symmetry
from tanktread.physics.modes import Frame
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.strokes.stroke import Profile
from tanktread.physics.treading.fourier import SeriesProfile

_ROUNDING = 1e-14
_LONGEST_NUDGE = 0.01


class TreadingFlow(Flow, StreamHalfPlane):
    def __init__(
        self, domain: Domain, stream: float, stroke: StrokeFunction | None, resolved: SeriesProfile
    ) -> None:
        """`resolved` is the `stroke` as the series has it. A frozen surface has no stroke."""
        self.domain = HalfPlaneDomain(domain, domain.body.radius)
        self.stream = stream
        self.circle = resolved.circle
        self.frozen = stroke is None
        spectrum = resolved.coefficients
        is_even = bool(np.abs(spectrum.imag).max() <= _ROUNDING * np.abs(spectrum).max())
        self.symmetry = self.domain.symmetry & Symmetry(is_even, in_plane=True, along_axis=True)
        self._resolved = resolved
        self._stroke = stroke

    @abstractmethod
    def _sum_series(self, points: Complexes, tolerance: float) -> MeridianFields:
        """The fields at fluid points, which come in the order of descending ξ."""

    @abstractmethod
    def _to_meridian(self, points: Floats) -> tuple[Complexes, Floats]:
        """Cartesian points in the half-plane, and the radial unit vector of each."""

    @abstractmethod
    def _from_meridian(self, vectors: Complexes, radial: Floats) -> Floats: ...

    @abstractmethod
    def _hoop_strain(self, points: Complexes, velocity: Complexes) -> Floats:
        """The rate at which the surface stretches across the plane."""

    def meridian(
        self, points: Complexes, tolerance: float = 0.0, *, with_vorticity: bool = True
    ) -> MeridianFields:
        fluid = np.flatnonzero(self.domain.clearance(points) >= -surface_margin(self.domain.height))
        # Points near the surface need the most terms, so the sum can drop the others early.
        focus = 1j * self.circle.focus
        fluid = fluid[np.argsort(np.abs((points[fluid] - focus) / (points[fluid] + focus)))]
        fields = MeridianFields(
            np.full(len(points), complex(np.nan, np.nan)), *np.full((3, len(points)), np.nan)
        )
        for start in range(0, len(fluid), 4096):
            chosen = fluid[start : start + 4096]
            sums = self._sum_series(points[chosen], tolerance)
            for field, values in zip(fields, sums, strict=True):
                field[chosen] = values
        return fields

    def surface_speed(self, theta: Floats) -> Floats:
        return np.zeros_like(theta) if self._stroke is None else self._stroke(theta % TURN)

    def surface_traction(self, theta: Floats) -> Complexes:
        """σ·n = −(p + 2 div u) n − (ω + 2u) t, where u is the velocity of the surface."""
        points, tangent = self.domain.surface_point(theta), self.domain.section.tangent(theta)
        fields = self.meridian(points)
        speed = self._resolved(theta)
        stretching = self._resolved.slope(theta) + self._hoop_strain(points, speed * tangent)
        return -(1j * (fields.pressure + 2 * stretching) + fields.vorticity + 2 * speed) * tangent

    def velocity(self, points: Floats, tolerance: float) -> Floats:
        meridian, radial = self._to_meridian(points)
        return self._from_meridian(self.meridian(meridian, tolerance).velocity, radial)

    def pressure(self, points: Floats) -> Floats:
        return self.meridian(self._to_meridian(points)[0]).pressure

    def traction(self, points: Floats) -> Floats:
        meridian, radial = self._to_meridian(points)
        return self._from_meridian(
            self.surface_traction(self.domain.surface_angle(meridian)), radial
        )

    def stream_function(self, points: Floats, frame: Frame) -> Floats:
        meridian, _ = self._to_meridian(points)
        fields = self.meridian(meridian)
        return fields.stream_function if frame == "lab" else self.body_psi(meridian, fields)

    def onto_streamlines(self, points: Floats, origins: Floats) -> Floats:
        """Each of `points`, moved a little across the flow to the streamline of its origin."""
        first, radial = self._to_meridian(points)
        wanted = self.psi_at(self._to_meridian(origins)[0])
        last = self.domain.nearest_fluid(self.onto_level(first, wanted, "body", _LONGEST_NUDGE))
        return points + self._from_meridian(last - first, radial)

    def slip(self) -> float:
        theta = self._check_angles()

        def misses(angles: Floats) -> Floats:
            velocity = self.meridian(self.domain.surface_point(angles)).velocity + self.stream
            return np.abs(
                velocity - self.surface_speed(angles) * self.domain.section.tangent(angles)
            )

        coarse = misses(theta)
        worst = int(coarse.argmax())
        # A kink in the stroke makes a narrow peak, so look closely round the worst angle.
        span = (theta[(worst + 1) % len(theta)] - theta[worst - 1]) % TURN
        return float(max(coarse[worst], misses(theta[worst] + span * np.linspace(-1, 1, 65)).max()))

    def _check_angles(self) -> Floats:
        """Angles between those of the solver's samples, where the series is at its worst."""
        order = len(self._resolved.coefficients)
        count = min(4 * order + 61, 4099)
        even_in_eta = self.circle.theta((np.arange(count) + 0.38) * (TURN / count))
        theta = np.unique(np.concatenate([even_in_eta, np.arange(360) * (TURN / 360)]))
        stroke = self._stroke
        if not isinstance(stroke, Profile) or not len(stroke.suspects):
            return theta
        expected = np.interp(stroke.suspects, theta, stroke(theta), period=TURN)
        strangest = np.argsort(np.abs(stroke.suspect_speeds - expected))[-64:]
        return np.union1d(theta, stroke.suspects[strangest])
