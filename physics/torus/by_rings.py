"""Solves the torus with any section, surroundings and company, by rings of point forces."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from tanktread.physics.base.errors import InputError
from tanktread.physics.core.quantities import DRAG, EFFICIENCY, POWER, PUMP_FORCE, SPEED
from tanktread.physics.geometry.bipolar import BipolarCircle
from tanktread.physics.geometry.domain import HalfPlaneDomain
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.strokes.stroke import UserStroke
from tanktread.physics.torus.rings.fit import RingFit
from tanktread.physics.torus.rings.flow import RingFlow
from tanktread.physics.torus.rings.refinement import MAX_PAIRS, FitWithError, Refinement
from tanktread.physics.torus.solution import HOLE_FLUX, TorusSolution
from tanktread.physics.treading.detail import StrokeSpectrum
from tanktread.physics.treading.swimmer import TreadingSwimmer

_THIN_RING = BipolarCircle(1e9)
"""For so thin a ring, the bipolar angle η equals θ."""
_FEWEST_PAIRS = 2


class RingSolver:
    """Solves a torus by rings of force. It keeps its fits, so solving after `prepare` is quick."""

    def __init__(
        self, torus: TreadingSwimmer[Any], strokes: Sequence[StrokeFunction | None], is_free: bool
    ) -> None:
        """`strokes` are as for `fit_rings`. Any company `is_free`, or else is held."""
        self._torus, self._strokes, self._is_free = torus, strokes, is_free
        self._domain = HalfPlaneDomain(torus.domain, torus.aspect)
        self._refinements: dict[float, Refinement] = {}

    def seconds(self, tolerance: float) -> float:
        return self._refinement(tolerance).seconds

    def prepare(self, tolerance: float) -> Iterator[float]:
        return self._refinement(tolerance).steps()

    def best_profile(self, tolerance: float) -> StrokeFunction:
        stroke = self._refinement(tolerance).field_fit.strokes[0]
        assert stroke is not None
        return stroke

    def converge(self, tolerance: float) -> TorusSolution:
        fits = self._refinement(tolerance)
        solution = self._solution(fits, fits.best, None)
        return replace(solution, error=solution.error + self._missed(solution, fits.best.fit))

    def at_order(self, pairs: int, tolerance: float) -> TorusSolution:
        """Solve with this many pairs of rings, and compare with `tolerance` for the error."""
        if not _FEWEST_PAIRS <= pairs <= MAX_PAIRS:
            raise InputError(
                f"order must be from {_FEWEST_PAIRS} to {MAX_PAIRS} for a torus that is solved by "
                f"rings of force, not {pairs}"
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
    def _details(self) -> list[StrokeSpectrum | None]:
        return [
            StrokeSpectrum(stroke, _THIN_RING, 4096) if isinstance(stroke, UserStroke) else None
            for stroke in self._strokes
        ]

    def _missed(self, solution: TorusSolution, fit: RingFit) -> float:
        """Estimate the error from harmonics that no fit resolves, which comparing fits hides."""
        details = zip(self._details, fit.harmonics, strict=True)
        return sum(self._torus.missed(each, solution, top) for each, top in details if each)

    def _refinement(self, tolerance: float) -> Refinement:
        if tolerance not in self._refinements:
            bandwidths = [each.bandwidth(tolerance) if each else 0 for each in self._details]
            self._refinements[tolerance] = Refinement(
                self._domain, self._strokes, bandwidths, tolerance, self._is_free
            )
        return self._refinements[tolerance]

    def _solution(
        self, fits: Refinement, estimate: FitWithError, only: RingFit | None
    ) -> TorusSolution:
        fit, further = estimate.fit, dict(estimate.numbers.values)
        if self._is_free:
            further |= {DRAG.name: math.nan, EFFICIENCY.name: math.nan}
        common = SPEED, POWER, EFFICIENCY, DRAG, PUMP_FORCE, HOLE_FLUX
        numbers = {each.name: further.pop(each.name) for each in common}
        return TorusSolution(
            swimmer=self._torus,
            order=len(fit.rings) // 2,
            error=estimate.error,
            _scales=estimate.numbers.scales,
            _further=further,
            _top_speed=float(np.abs(fit.speeds).max()),
            _towed=estimate.numbers.towed,
            _pulled=estimate.numbers.pulled,
            _mix=partial(RingFlow, fits, only=only),
            **numbers,
        )
