"""Fits more and more rings, until two fits agree."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.geometry.domain import HalfPlaneDomain
from tanktread.physics.geometry.section import Circle
from tanktread.physics.geometry.surroundings import Cylinder
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.torus.rings.fit import RingFit, fit_rings
from tanktread.physics.torus.rings.layout import RingPlacement, shares_of
from tanktread.physics.torus.rings.numbers import FitResults, results_of

MAX_PAIRS = 800
"""Beside a plane, this many pairs of rings take about 1 GB."""
_MOST_FOR_A_STROKE = 250
_FIRST_STEP, _STEP, _MOST_CROWDED = 0.35, 0.6, 6.4
_MOST_GAIN = 300
_MARGIN, _MARGIN_OF_THE_BEST = 3, 8
"""Errors are these multiples of the change between two fits. The optimal stroke's is larger."""
_ERROR_PER_MISFIT = 3e-3
"""With a drawn section or company, results converge unevenly, and may err by this much."""
_MORE_FOR_THE_BEST = 1.15
_LEAST_FOR_THE_BEST = 3e-10
"""With those, rounding may move the optimal stroke's results this far, though two fits agree."""
_DAMPED_FROM, _DAMPING = 5.0, 3e-13
"""Rings more crowded than this have patterns of strength that move the fluid less than rounding."""
_FIELD_SLACK = 5
"""Fields may miss the surface's velocity by this many tolerances."""
_LEAST_FIELD_ERROR, _DRAFT_FROM = 1e-11, 1e-3


class FitWithError(NamedTuple):
    fit: RingFit
    numbers: FitResults
    error: float


class Refinement:
    """The fits of one swimmer at one tolerance. Each is made once, when it is first needed."""

    def __init__(
        self,
        domain: HalfPlaneDomain,
        strokes: Sequence[StrokeFunction | None],
        bandwidths: Sequence[int],
        tolerance: float,
        is_free: bool,
    ) -> None:
        """Plan the fits. `strokes` are as for `fit_rings`, and `bandwidths` their top harmonics.

        Any company `is_free`, or else is held.
        """
        self.domain = domain
        self._strokes, self._tolerance, self._is_free = strokes, tolerance, is_free
        first = _first_crowding(domain, tolerance)
        self._is_irregular = len(domain.parts) > 1 or not domain.section.is_elliptical
        most = _MOST_CROWDED + (3 if self._is_irregular else 1)
        if self._is_irregular and strokes[0] is None:
            first *= _MORE_FOR_THE_BEST
        waviest = _MOST_FOR_A_STROKE / (5.3 * (first + _STEP))
        self.placements = [
            RingPlacement(domain, min(bandwidth / (3 * first), waviest), index)
            for index, bandwidth in enumerate(bandwidths)
        ]
        crowdings = np.append(first, np.arange(first + _FIRST_STEP, most, _STEP))
        self._shares = _planned_shares(self.placements, crowdings)
        counts = sorted({min(pairs, MAX_PAIRS) for pairs in self._shares})
        self._counts = counts if len(counts) > 1 else [round(0.85 * MAX_PAIRS), MAX_PAIRS]
        self._fits: dict[int, FitWithError] = {}

    @property
    def seconds(self) -> float:
        """Estimate the seconds needed to find the results and the fields."""
        halves = 2 if self.domain.symmetry.fore_aft else 1
        per_entry = 3e-5 if isinstance(self.domain.space.surroundings, Cylinder) else 5e-6
        return sum((per_entry + 1e-8 * n / halves) * n**2 / halves for n in self._counts[:4])

    def steps(self) -> Iterator[float]:
        """Make all the fits that the results and the fields need, and yield the share done."""
        for done, _ in enumerate(self._estimates(), 1):
            yield 1 - 0.7**done
        for done, _ in enumerate(self._finer_fits(), len(self._fits)):
            yield 1 - 0.7**done
        yield 1.0

    @cached_property
    def best(self) -> FitWithError:
        *_, last = self._estimates()
        return last

    def with_pairs(self, pairs: int) -> FitWithError:
        """Return the fit with this many pairs of rings. Its error is unknown, and so infinite."""
        if pairs not in self._fits:
            shares = self._shares.get(pairs) or shares_of(self.placements, pairs)
            is_crowded = shares[0] > self.placements[0].pairs(_DAMPED_FROM)
            # A wide ring spreads its strength thinly, and so moves the fluid less.
            widest = max(1, *(part.centre.imag for part in self.domain.parts))
            damping = _DAMPING / widest if self._is_irregular and is_crowded else 0.0
            fit = fit_rings(self.placements, shares, self._strokes, damping)
            numbers = results_of(fit, self.domain, self._is_free)
            self._fits[pairs] = FitWithError(fit, numbers, math.inf)
        return self._fits[pairs]

    def for_fields(self, weights: Floats, tolerance: float) -> RingFit:
        """Return the smallest fit that gives this mix of its cases within `tolerance`."""
        # A draft has few rings anyway, and saves more by sharing one table among all its uses.
        for pairs in self._counts if self._tolerance < _DRAFT_FROM else ():
            if pairs <= len(self.best.fit.rings) // 2:
                fit = self.with_pairs(pairs).fit
                if fit.misfits @ np.abs(weights) <= tolerance:
                    return fit
        return self.field_fit

    @cached_property
    def field_fit(self) -> RingFit:
        """Return the fit for fields, which converge half as fast as results and need more rings."""
        return min([self.best.fit, *self._finer_fits()], key=_misfit)

    def _estimates(self) -> Iterator[FitWithError]:
        before, earlier_error = self.with_pairs(self._counts[0]), math.inf
        yield before
        margin = _MARGIN if self._strokes[0] else _MARGIN_OF_THE_BEST
        for pairs in self._counts[1:]:
            fit, numbers, _ = self.with_pairs(pairs)
            change = numbers.distance(before.numbers)
            # Two fits may agree by chance, so limit what one step is believed to gain.
            least = before.error / _MOST_GAIN if math.isfinite(before.error) else 0.0
            if self._is_irregular:
                least = max(least, _ERROR_PER_MISFIT * _misfit(fit))
                least = least if self._strokes[0] else max(least, _LEAST_FOR_THE_BEST)
            latest = FitWithError(fit, numbers, max(margin * change, least) + numbers.rounding)
            yield latest
            # If the error stalls while the misfit still falls, that is chance and not rounding.
            misfit, is_stalled = _misfit(fit), latest.error > earlier_error / 2
            is_explained = latest.error / 100 < misfit < _misfit(before.fit) / 2
            is_rounding = is_stalled and misfit < 1e-6 and not is_explained
            # Damped strengths shrink with the misfit, and their rounding with them.
            may_shrink = self._is_irregular and misfit > 1e-10
            floor = 0.0 if may_shrink else 3 * numbers.rounding
            if latest.error <= max(self._tolerance, floor) or (is_rounding and not may_shrink):
                return
            before, earlier_error = latest, before.error

    def _finer_fits(self) -> Iterator[RingFit]:
        slack = _FIELD_SLACK if self._tolerance < _DRAFT_FROM else 4 * _FIELD_SLACK
        fit, wanted = self.best.fit, max(slack * self._tolerance, _LEAST_FIELD_ERROR)
        while later := [pairs for pairs in self._counts if 2 * pairs > len(fit.rings)]:
            if (before := _misfit(fit)) <= wanted:
                return
            # Each step gains about a digit.
            leap = min(math.ceil(math.log10(before / wanted)), 4, len(later))
            yield (fit := self.with_pairs(later[leap - 1]).fit)
            if _misfit(fit) > before / 2:
                return


def _planned_shares(placements: list[RingPlacement], crowdings: Floats) -> dict[int, list[int]]:
    """Return each part's pairs of rings in each fit, under their sum.

    Every part gains rings from one fit to the next, or its error would not show in the change.
    """
    plans = [[0] * len(placements)]
    for crowding in crowdings.tolist():
        pairs = zip(placements, plans[-1], strict=True)
        plans.append([max(each.pairs(crowding), before + 1) for each, before in pairs])
    return {sum(shares): shares for shares in plans[1:]}


def _misfit(fit: RingFit) -> float:
    """Return the largest error of the velocity at a node, relative to the surface's speed."""
    glider, pump, *company = fit.misfits.tolist()
    return max(glider, *company, pump / (float(abs(fit.speeds).max()) or 1))


def _first_crowding(domain: HalfPlaneDomain, tolerance: float) -> float:
    """Estimate the rings' depth over spacing that meets `tolerance`. Narrow gaps need more."""
    digits = -math.log10(max(tolerance, 1e-13))
    gap = min(domain.space.gap, domain.space.body.hole_radius, 1)
    is_round = isinstance(domain.section, Circle)
    narrowness = -math.log10(gap) * (0.9 if is_round else 0.4)
    per_digit = 0.27 if is_round and len(domain.parts) == 1 else 0.37
    if not domain.section.is_elliptical:
        return max(0.54 * digits - 0.35, 1.2) + narrowness
    return max(per_digit * digits, 1.45 if is_round else 1.1) + narrowness
