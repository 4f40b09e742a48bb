"""Sums the rings at any points."""

import math
from functools import partial

import numpy as np

from tanktread.physics.analysis.planes.grid import FittedGrid
from tanktread.physics.analysis.planes.half_plane import MeridianFields, MovingSurface
from tanktread.physics.analysis.planes.normal_grid import NormalGrid
from tanktread.physics.base.arrays import TURN, Complexes, Floats, in_chunks
from tanktread.physics.geometry.surroundings import Cylinder, HalfSpace, Surroundings
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.torus.revolved import Mixture, RevolvedFlow
from tanktread.physics.torus.rings.fit import RingFit
from tanktread.physics.torus.rings.kernel import PRESSURE, PSI, V_R, V_Z, VORTICITY, summed_fields
from tanktread.physics.torus.rings.patches import by_patches
from tanktread.physics.torus.rings.refinement import Refinement
from tanktread.physics.torus.rings.tube import end_pressure
from tanktread.physics.torus.rings.tube_table import ReflectionTable

_PAIRS_AT_ONCE = 24_000
"""This counts (point, ring) pairs. With fewer, a thread would mostly wait for Python's lock."""
_LEAST_FOR_PATCHES = 1e-11
_SAME_SPEED = 1e-10
"""Twins' speeds differ by less than this share of the top speed."""
_ROUGH_ERROR, _FINEST_ROUGH, _WIDEST_ROUGH = 3e-8, 1e-3, 100
_MOST_DIGITS = 14
_SLOPE_STEP = 2e-4
_SLOPE_WEIGHTS = np.array([-1, 9, -45, 0, 45, -9, 1]) / (60 * _SLOPE_STEP)


class RingFlow(RevolvedFlow):
    densest = 2.0  # A `NormalGrid` is finer than a bipolar one of the same density.
    drafts_from_table = True

    def __init__(self, fits: Refinement, mixture: Mixture, only: RingFit | None) -> None:
        """Use the fewest rings that each tolerance allows, or always the fit `only` if given."""
        towing, treading, lead, self._is_slow = mixture
        self._fits, self._mixture, self._only = fits, mixture, only
        fit = only or fits.field_fit
        self._weights = np.array([towing, treading, lead])[: len(fit.strengths)]
        self._sums: dict[int, _RingSum] = {}
        own, *others = (stroke if treading else None for stroke in fit.strokes)
        super().__init__(fits.domain.space, towing, own, fit.is_even or not treading)
        top_stroke = treading * float(np.abs(fit.speeds).max())
        self._top_speed = abs(towing) + abs(lead) + top_stroke + 1e-300
        drift = -lead if abs(lead) > _SAME_SPEED * self._top_speed else 0.0
        self._company = [
            MovingSurface(part, partial(_speeds, stroke), stroke is None, drift)
            for part, stroke in zip(self.domain.parts[1:], others, strict=True)
        ]
        self._checked_count = min(4 * len(fit.rings), 2048)

    def with_fit(self, fit: RingFit) -> "RingFlow":
        """Return the same flow from other rings, unless it was asked for with its own."""
        return self if self._only else RingFlow(self._fits, self._mixture, fit)

    @property
    def surfaces(self) -> tuple[MovingSurface, ...]:
        return *super().surfaces, *self._company

    def traction_on(self, surface: MovingSurface, theta: Floats) -> Complexes:
        return self._traction(surface.part, theta, *_with_slopes(surface.speed, theta))

    def slip(self) -> float:
        others = [
            self._slip_on(surface, placement.angles(self._checked_count)[0])
            for surface, placement in zip(self._company, self._fits.placements[1:], strict=True)
        ]
        return float(np.max([super().slip(), *others]))

    def grid(self, density: float) -> FittedGrid:
        return NormalGrid(self.domain, density, self._least_reach)

    def company_grids(self, density: float) -> list[FittedGrid]:
        return [
            NormalGrid(self.domain, density, self._least_reach, index)
            for index in range(1, len(self.domain.parts))
        ]

    def _fields_in_fluid(self, points: Complexes, tolerance: float) -> MeridianFields:
        rings = self._sum_within(tolerance)
        exact = partial(rings, is_rough=tolerance > rings.rough_error)
        if tolerance > _LEAST_FOR_PATCHES * self._top_speed:
            terms = max(math.ceil(1.3 * math.log10(self._top_speed / tolerance)), 4)
            fields = by_patches(exact, points, rings.rings, terms)
        else:
            fields = exact(points)
        fields[np.ix_([V_R, VORTICITY], points.imag == 0)] = 0
        velocity = fields[V_Z] + 1j * fields[V_R]
        return MeridianFields(velocity, fields[PRESSURE], fields[VORTICITY], fields[PSI])

    def _sum_within(self, tolerance: float) -> "_RingSum":
        fit = self._only or self._fits.for_fields(self._weights, tolerance)
        if len(fit.rings) not in self._sums:
            strengths = np.tensordot(self._weights, fit.strengths, 1)
            misfit = np.abs(self._weights) @ fit.misfits
            surroundings = self.domain.space.surroundings
            self._sums[len(fit.rings)] = _RingSum(fit.rings, strengths, surroundings, float(misfit))
        return self._sums[len(fit.rings)]

    def _resolved_stroke(self, theta: Floats) -> tuple[Floats, Floats]:
        return _with_slopes(self.surface_speed, theta)

    def _angles_between_samples(self) -> Floats:
        return self._fits.placements[0].angles(self._checked_count)[0]


def _speeds(stroke: StrokeFunction | None, theta: Floats) -> Floats:
    return np.zeros_like(theta) if stroke is None else stroke(theta % TURN)


def _with_slopes(stroke: StrokeFunction, theta: Floats) -> tuple[Floats, Floats]:
    near = theta[:, None] + _SLOPE_STEP * np.arange(-3, 4)
    speeds = stroke(near.ravel()).reshape(near.shape)
    return speeds[:, 3], speeds @ _SLOPE_WEIGHTS


class _RingSum:
    def __init__(
        self, rings: Complexes, strengths: Floats, surroundings: Surroundings, misfit: float
    ) -> None:
        """Set up the sum, and tabulate a tube's reflection to well within the rings' `misfit`."""
        self.rings, self._strengths = rings, strengths
        self._surroundings = tube = surroundings
        self._table = None
        self.rough_error = math.inf
        """A sum in single precision errs by less. A boundary's image cancels too much for one."""
        if not surroundings.has_boundary and rings.imag.max() < _WIDEST_ROUGH:
            self.rough_error = max(_ROUGH_ERROR * float(np.abs(strengths).sum()), _FINEST_ROUGH)
        if isinstance(tube, Cylinder):
            # The reflection cancels the rings' own flow, which in a tight tube is huge.
            on_wall = rings.real[:: max(len(rings) // 16, 1)] + 1j * tube.radius
            size = float(np.abs(self._direct(on_wall)[:2]).max()) + 1e-300
            digits = min(max(math.ceil(1 + math.log10(size / (misfit + 1e-300))), 4), _MOST_DIGITS)
            self._table = ReflectionTable(rings, strengths, tube.radius, digits)
            self._end_pressure = end_pressure(rings, strengths[1], tube.radius)

    def __call__(self, points: Complexes, is_rough: bool) -> Floats:
        if self._table is None:
            return self._direct(points, is_rough)
        fields, in_reach = np.zeros((5, len(points))), np.abs(points.real) < self._table.reach
        fields[PRESSURE] = self._end_pressure * np.sign(points.real)
        if in_reach.any():
            fields[:, in_reach] = self._direct(points[in_reach]) + self._table(points[in_reach])
        return fields

    def _direct(self, points: Complexes, is_rough: bool = False) -> Floats:
        def summed(chunk: Complexes) -> Floats:
            return summed_fields(chunk, self.rings, self._strengths, self._surroundings, is_rough).T

        with_images = len(self.rings) * (2 if isinstance(self._surroundings, HalfSpace) else 1)
        return in_chunks(summed, points, max(_PAIRS_AT_ONCE // with_images, 8)).T
