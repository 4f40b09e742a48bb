"""Fits more and more rings to the flows that vary round the axis, until two fits agree."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from tanktread.physics.base.arrays import TURN
from tanktread.physics.geometry.bipolar import BipolarCircle
from tanktread.physics.geometry.domain import HalfPlaneDomain
from tanktread.physics.strokes.stroke import UserStroke
from tanktread.physics.torus.rings.fit import RingFit, fit_rings
from tanktread.physics.torus.rings.refinement import MAX_PAIRS
from tanktread.physics.torus.steered.fit import PUMPING, ShallowPlacement, WaveFit, fit_waves
from tanktread.physics.treading.detail import StrokeSpectrum
from tanktread.physics.treading.swimmer import TreadingSwimmer

_STEP, _MOST_CROWDED = 0.4, 7.0
"""A fit's crowding is its rings' depth over their spacing. A step gains its fields a digit."""
_DIGITS_PER_CROWDING = 4.6
_MOST_FOR_A_STROKE = 250  # pairs of rings
_MOST_GAIN, _MARGIN = 1000, 3
_WORST_ERROR = 1e6
_THIN_RING = BipolarCircle(1e9)
"""For so thin a ring, the bipolar angle η equals θ."""
_PRESSURE_LOSS = 500
"""On the surface, the pressure's error may be this many times the velocity's."""
_LEAST_MISFIT, _ROUNDING_BELOW = 1e-13, 1e-8


class WaveSolver:
    """The fits of one shape and stroke at one tolerance. Each is made when it is first needed."""

    def __init__(self, torus: TreadingSwimmer[Any], tolerance: float) -> None:
        self.domain = domain = HalfPlaneDomain(torus.domain, torus.aspect)
        self.stroke = stroke = torus.profile
        self._detail = (
            StrokeSpectrum(stroke, _THIN_RING, 4096) if isinstance(stroke, UserStroke) else None
        )
        bandwidth = self._detail.bandwidth(tolerance) if self._detail else 0
        self._tolerance = tolerance
        narrowness = -0.4 * math.log10(min(domain.space.body.hole_radius, 1))
        digits = -math.log10(max(tolerance, 1e-13))
        first = max(digits / _DIGITS_PER_CROWDING, 0.9) + narrowness
        waviness = min(bandwidth / (4 * first), _MOST_FOR_A_STROKE / (8 * (first + _STEP)))
        self.layout = layout = ShallowPlacement(domain, waviness)
        crowdings = np.arange(first, _MOST_CROWDED, _STEP)
        counts = sorted({min(layout.pairs(each), MAX_PAIRS) for each in crowdings.tolist()})
        self._counts = counts if len(counts) > 1 else [round(0.85 * MAX_PAIRS), MAX_PAIRS]
        self._fits: dict[int, WaveFit] = {}

    @property
    def seconds(self) -> float:
        """Estimate the seconds needed to find the results and a picture's fields."""
        return sum((3e-6 + 1e-8 * pairs) * pairs**2 for pairs in self._counts[:4])

    def steps(self) -> Iterator[float]:
        """Make the fits that the results need, and yield the share done."""
        for done, _ in enumerate(self._estimates(), 1):
            yield 1 - 0.5**done
        yield 1.0

    @cached_property
    def best(self) -> tuple[WaveFit, float]:
        """Return the first fit whose results meet the tolerance, or the best, and its error."""
        *_, last = self._estimates()
        return last

    @property
    def error(self) -> float:
        return self.best[1]

    @property
    def is_short_of_detail(self) -> bool:
        """Return whether unresolved detail in the stroke, and not rounding, sets the error."""
        fit, error = self.best
        return self._missed(fit) > error / 100

    def for_fields(self, misfit: float) -> WaveFit:
        """Return a fit within this relative `misfit`, or with 0 one that meets the tolerance."""
        wanted = max(misfit, self._tolerance / _PRESSURE_LOSS, _LEAST_MISFIT)
        index, fit, last = 0, self._fit(self._counts[0]), len(self._counts) - 1
        while fit.misfit > wanted and index < last:
            index = min(index + min(math.ceil(math.log10(fit.misfit / wanted)), 4), last)
            before, fit = fit, self._fit(self._counts[index])
            if fit.misfit > before.misfit / 2:  # rounding or a kink allows no better
                return min(before, fit, key=lambda each: each.misfit)
        return fit

    @cached_property
    def axial_fit(self) -> RingFit:
        """Return the straight swimmer's fit to the rings that give the other flows' fields."""
        return fit_rings([self.layout], [len(self.for_fields(0).rings) // 2], [self.stroke], 0.0)

    def _fit(self, pairs: int) -> WaveFit:
        if pairs not in self._fits:
            self._fits[pairs] = fit_waves(self.layout, pairs, self.stroke)
        return self._fits[pairs]

    def _missed(self, fit: WaveFit) -> float:
        """Estimate the error from harmonics that no fit resolves, which comparing fits hides."""
        largest, energy = self._detail.missed(fit.harmonic) if self._detail else (0.0, 0.0)
        if not energy:
            return 0.0
        power = TURN**2 * self.domain.space.body.outer_radius * energy / (abs(fit.power) or 1)
        return min(power + 2 * largest / (fit.top_speeds[PUMPING] or largest), _WORST_ERROR)

    def _estimates(self) -> Iterator[tuple[WaveFit, float]]:
        before, earlier_change = self._fit(self._counts[0]), math.inf
        earlier_floor = before.rounding + self._missed(before)
        yield before, math.inf
        for pairs in self._counts[1:]:
            fit = self._fit(pairs)
            change = fit.distance(before)
            # Two fits may agree by chance, but the results are no better than the misfit squared.
            least = min(fit.misfit**2, earlier_change / _MOST_GAIN)
            floor = fit.rounding + self._missed(fit)
            error = _MARGIN * max(change, least) + floor
            yield fit, error
            is_stalled = change > earlier_change / 2 and fit.misfit < _ROUNDING_BELOW
            is_hopeless = (
                floor > self._tolerance and error <= 3 * floor and earlier_floor < 10 * floor
            )
            if error <= self._tolerance or is_stalled or is_hopeless:
                return
            before, earlier_change, earlier_floor = fit, change, floor
