"""A flow that is known in one meridian half-plane, and the same in all the others."""

from abc import abstractmethod

import numpy as np

from tanktread.physics.analysis.planes.half_plane import (
    MeridianFields,
    MovingSurface,
    StreamHalfPlane,
)
from tanktread.physics.base.arrays import TURN, Complexes, Floats
from tanktread.physics.base.flow import Flow, surface_margin
from tanktread.physics.base.modes import Frame
from tanktread.physics.geometry.domain import Domain, HalfPlaneDomain
from tanktread.physics.geometry.section import PlacedSection
from tanktread.physics.geometry.symmetry import Symmetry
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.strokes.stroke import UserStroke

_LONGEST_NUDGE = 0.01


class TreadingFlow(Flow, StreamHalfPlane):
    def __init__(
        self, domain: Domain, stream: float, stroke: StrokeFunction | None, is_even: bool
    ) -> None:
        """Set up the flow. A frozen surface has no `stroke`. It `is_even` if u(−θ) = u(θ)."""
        self.domain = HalfPlaneDomain(domain, domain.body.radius)
        self.stream = stream
        self.frozen = stroke is None
        self.symmetry = self.domain.symmetry & Symmetry(is_even, in_plane=True, along_axis=True)
        self._stroke = stroke
        self._margin = surface_margin(max(abs(part.centre) for part in self.domain.parts))

    @abstractmethod
    def _fields_in_fluid(self, points: Complexes, tolerance: float) -> MeridianFields: ...

    @abstractmethod
    def _resolved_stroke(self, theta: Floats) -> tuple[Floats, Floats]:
        """Return u and du/dθ of the stroke as the solver has approximated it."""

    @abstractmethod
    def _angles_between_samples(self) -> Floats:
        """Return angles between the solver's samples, where its flow is least accurate."""

    @abstractmethod
    def _to_meridian(self, points: Floats) -> tuple[Complexes, Floats]:
        """Return Cartesian points as points of the half-plane, with their radial unit vectors."""

    @abstractmethod
    def _from_meridian(self, vectors: Complexes, radial: Floats) -> Floats: ...

    @abstractmethod
    def _hoop_strain(self, points: Complexes, velocity: Complexes) -> Floats:
        """Return the rate at which the surface stretches across the plane."""

    def meridian(
        self, points: Complexes, tolerance: float = 0.0, *, with_vorticity: bool = True
    ) -> MeridianFields:
        fluid = np.flatnonzero(self.domain.is_fluid(points, self._margin))
        fields = MeridianFields(
            np.full(len(points), complex(np.nan, np.nan)), *np.full((3, len(points)), np.nan)
        )
        if len(fluid):
            sums = self._fields_in_fluid(points[fluid], tolerance)
            for field, values in zip(fields, sums, strict=True):
                field[fluid] = values
        return fields

    def surface_speed(self, theta: Floats) -> Floats:
        return np.zeros_like(theta) if self._stroke is None else self._stroke(theta % TURN)

    def surface_traction(self, theta: Floats) -> Complexes:
        return self._traction(self.domain.parts[0], theta, *self._resolved_stroke(theta))

    def _traction(
        self, part: PlacedSection, theta: Floats, speed: Floats, slope: Floats
    ) -> Complexes:
        """Return σ·n = −(p + 2 div u) n − (ω + 2κu) t, where u has this `speed` and `slope`."""
        offsets, tangents, stretches, curvatures = part.section.at(theta)
        points = part.centre + offsets
        fields, stretching = self.meridian(points), slope / stretches
        if not part.is_sphere:
            stretching += self._hoop_strain(points, speed * tangents)
        shear = fields.vorticity + 2 * curvatures * speed
        return -(1j * (fields.pressure + 2 * stretching) + shear) * tangents

    def velocity(self, points: Floats, tolerance: float) -> Floats:
        meridian, radial = self._to_meridian(points)
        return self._from_meridian(self.meridian(meridian, tolerance).velocity, radial)

    def pressure(self, points: Floats) -> Floats:
        return self.meridian(self._to_meridian(points)[0]).pressure

    def traction(self, points: Floats) -> Floats:
        meridian, radial = self._to_meridian(points)
        nearest, tractions = self.domain.nearest_part(meridian), np.empty_like(meridian)
        for index, surface in enumerate(self.surfaces):
            own = nearest == index
            tractions[own] = self.traction_on(surface, surface.part.nearest_angle(meridian[own]))
        return self._from_meridian(tractions, radial)

    def stream_function(self, points: Floats, frame: Frame) -> Floats:
        meridian, _ = self._to_meridian(points)
        fields = self.meridian(meridian)
        return fields.stream_function if frame == "lab" else self.body_psi(meridian, fields)

    def onto_streamlines(self, points: Floats, origins: Floats) -> Floats:
        """Move each of `points` a little across the flow, onto the streamline of its origin."""
        first, radial = self._to_meridian(points)
        wanted = self.psi_at(self._to_meridian(origins)[0])
        last = self.domain.nearest_fluid(self.onto_level(first, wanted, "body", _LONGEST_NUDGE))
        return points + self._from_meridian(last - first, radial)

    def slip(self) -> float:
        return self._slip_on(self.surfaces[0], self._check_angles())

    def _slip_on(self, surface: MovingSurface, theta: Floats) -> float:
        """Return the largest slip on one surface, at or beside the ascending angles `theta`."""
        part = surface.part

        def misses(angles: Floats) -> Floats:
            angles = np.clip(angles, *part.angles) if part.is_sphere else angles
            velocity = self.meridian(part.point(angles)).velocity + self.stream - surface.drift
            return np.abs(velocity - surface.speed(angles) * part.section.tangent(angles))

        coarse = misses(theta)
        worst = int(coarse.argmax())
        # A kink in the stroke makes a narrow peak, so look closely round the worst angle.
        span = (theta[(worst + 1) % len(theta)] - theta[worst - 1]) % TURN
        return float(max(coarse[worst], misses(theta[worst] + span * np.linspace(-1, 1, 65)).max()))

    def _check_angles(self) -> Floats:
        theta = np.union1d(self._angles_between_samples(), np.arange(360) * (TURN / 360))
        stroke = self._stroke
        if not isinstance(stroke, UserStroke) or not len(stroke.suspects):
            return theta
        expected = np.interp(stroke.suspects, theta, stroke(theta), period=TURN)
        strangest = np.argsort(np.abs(stroke.suspect_speeds - expected))[-64:]
        return np.union1d(theta, stroke.suspects[strangest])
