"""Solves the torus with any section and surroundings, by rings of point forces."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from tanktread.physics.base.errors import InputError
from tanktread.physics.geometry.bipolar import BipolarCircle
from tanktread.physics.geometry.domain import HalfPlaneDomain
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.strokes.named import OPTIMAL
from tanktread.physics.strokes.stroke import UserStroke
from tanktread.physics.torus.rings.fit import RingFit
from tanktread.physics.torus.rings.flow import RingFlow
from tanktread.physics.torus.rings.refinement import MAX_PAIRS, FitWithError, Refinement
from tanktread.physics.torus.solution import TorusSolution
from tanktread.physics.treading.detail import StrokeSpectrum
from tanktread.physics.treading.swimmer import TreadingSwimmer

_THIN_RING = BipolarCircle(1e9)
"""For so thin a ring, the bipolar angle η equals θ."""
_FEWEST_PAIRS = 2


class RingSolver:
    """Solves a torus by rings of force. It keeps its fits, so solving after `prepare` is quick."""

    def __init__(self, torus: TreadingSwimmer[Any]) -> None:
        self._torus = torus
        self._domain = HalfPlaneDomain(torus.domain, torus.aspect)
        is_optimal = isinstance(torus.stroke, str) and torus.stroke == OPTIMAL
        self._stroke = None if is_optimal else torus.profile
        self._refinements: dict[float, Refinement] = {}

    def seconds(self, tolerance: float) -> float:
        return self._refinement(tolerance).seconds

    def prepare(self, tolerance: float) -> Iterator[float]:
        return self._refinement(tolerance).steps()

    def best_profile(self, tolerance: float) -> StrokeFunction:
        return self._refinement(tolerance).field_fit.stroke

    def converge(self, tolerance: float) -> TorusSolution:
        fits = self._refinement(tolerance)
        solution = self._solution(fits, fits.best, None)
        return replace(solution, error=solution.error + self._missed(solution, fits.best.fit))

    def at_order(self, pairs: int, tolerance: float) -> TorusSolution:
        """Solve with this many pairs of rings, and compare with `tolerance` for the error."""
        if not _FEWEST_PAIRS <= pairs <= MAX_PAIRS:
            raise InputError(
                f"order must be from {_FEWEST_PAIRS} to {MAX_PAIRS} for a torus that is elongated "
                f"or has surroundings, not {pairs}"
            )
        fits = self._refinement(tolerance)
        rough, best = fits.with_pairs(pairs), fits.best.numbers
        miss = max(rough.numbers.distance(best), best.distance(rough.numbers))
        estimate = rough._replace(error=miss + self.converge(tolerance).error)
        return self._solution(fits, estimate, rough.fit)

    def is_short_of_detail(self, solution: TorusSolution) -> bool:
        """Return whether unresolved detail in the stroke, and not rounding, sets the error."""
        known = (each.best.fit for each in self._refinements.values())
        fit = min(known, key=lambda fit: abs(len(fit.rings) - 2 * solution.order))
        return self._missed(solution, fit) > solution.error / 100

    @cached_property
    def _detail(self) -> StrokeSpectrum | None:
        return (
            StrokeSpectrum(self._stroke, _THIN_RING, 4096)
            if isinstance(self._stroke, UserStroke)
            else None
        )

    def _missed(self, solution: TorusSolution, fit: RingFit) -> float:
        """Estimate the error from harmonics that no fit resolves, which comparing fits hides."""
        return self._torus.missed(self._detail, solution, fit.harmonic) if self._detail else 0.0

    def _refinement(self, tolerance: float) -> Refinement:
        if tolerance not in self._refinements:
            bandwidth = self._detail.bandwidth(tolerance) if self._detail else 0
            self._refinements[tolerance] = Refinement(
                self._domain, self._stroke, bandwidth, tolerance
            )
        return self._refinements[tolerance]

    def _solution(
        self, fits: Refinement, estimate: FitWithError, only: RingFit | None
    ) -> TorusSolution:
        fit, numbers = estimate.fit, dict(estimate.numbers.values)
        conditional = (each.name for each in self._torus.available_quantities if each.needs)
        further = {name: numbers.pop(name) for name in conditional}
        return TorusSolution(
            swimmer=self._torus,
            order=len(fit.rings) // 2,
            error=estimate.error,
            _scales=estimate.numbers.scales,
            _further=further,
            _top_speed=float(np.abs(fit.speeds).max()),
            _towed_flux=estimate.numbers.towed_flux,
            _mix=partial(RingFlow, fits, only=only),
            **numbers,
        )
