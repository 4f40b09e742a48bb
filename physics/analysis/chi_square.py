"""χ² against a model's parameters: its slopes, its minimum, and its shape round that."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.parameters import Number

_STEP = 1e-3  # the step of a finite difference, as a fraction of a parameter's size
_WIDER_STEPS = 1, 10, 100
# These steps on the natural scale explore round a place where there is no slope.
_PROBES = 0.03, 0.3, 3.0
_CLEAR_OF_NOISE = 30
_MOST_EVALUATIONS = 200
_MOST_RESTARTS = 5

Misses = Callable[[Floats], Floats]
"""This maps the parameters' values to each measurement's residual over its standard deviation."""


@dataclass(frozen=True)
class ChiSquare:
    misses: Misses
    parameters: tuple[Number, ...]
    noise: float = 0.0
    """This is the norm of the error that the model's solver may leave in the residuals."""

    def __call__(self, values: Floats) -> float:
        return float(np.sum(self.misses(values) ** 2))

    @property
    def smooth(self) -> list[int]:
        """Return the indices of the parameters that are not whole numbers."""
        return [index for index, each in enumerate(self.parameters) if not each.whole]

    def shifted(self, values: Floats, index: int, shift: float) -> Floats:
        """Move one parameter along its natural scale, as far as its limits allow."""
        each, moved = self.parameters[index], values.copy()
        place = min(each.to_scale(values[index]) + shift, each.to_scale(each.high))
        moved[index] = min(max(each.from_scale(place), each.low), each.high)
        return moved

    def scale_derivative(self, values: Floats, index: int) -> float:
        """Return how fast a parameter changes along its natural scale."""
        each = self.parameters[index]
        return float(values[index] - each.origin) if each.is_logarithmic else each.from_scale(1)

    def slopes(self, values: Floats) -> Floats:
        """Return the slopes of the misses, with a column for each parameter.

        A column is zero for a whole parameter, and where a slope would be the solver's noise.
        """
        slopes = np.zeros((len(self.misses(values)), len(values)))
        for index in self.smooth:
            slopes[:, index] = self._slope(values, index)
        return slopes

    def minimum(self, start: Floats, held: int | None = None) -> Floats:
        """Find the nearest minimum over the smooth parameters, but for the one that is `held`."""
        free, values = [index for index in self.smooth if index != held], start
        for _ in range(_MOST_RESTARTS if free else 0):
            values = self._descend(values, free)
            # A descent cannot leave a maximum or a saddle, where there is no slope either.
            level = [index for index in free if not self._slope(values, index).any()]
            if (lower := self._lower_place(values, level)) is None:
                break
            values = lower
        return values

    def depends_on(self, values: Floats, index: int) -> bool:
        centre = self.misses(values)
        changes = (self.misses(each) - centre for each in self._probes(values, [index]))
        return any(np.isfinite(each).all() and self._is_signal(each) for each in changes)

    def is_linear(self, values: Floats, index: int, rise: float) -> bool:
        """Return whether the slope roughly holds where it says that χ² has risen by `rise`."""
        slope = self._slope(values, index) * self.scale_derivative(values, index)
        if not slope.any():
            return False
        each, reach = self.parameters[index], math.sqrt(rise) / float(np.linalg.norm(slope))
        for way in (1, -1):
            moved = self.shifted(values, index, way * reach)
            expected = slope * (each.to_scale(moved[index]) - each.to_scale(values[index]))
            surplus = self.misses(moved) - self.misses(values) - expected
            is_bent = 0.5 * np.linalg.norm(expected) < np.linalg.norm(surplus) < math.inf
            if is_bent and self._is_signal(surplus):
                return False
        return True

    def reach(self, values: Floats, index: int, way: int, rise: float) -> float:
        """Return how far a parameter goes one `way`, as the others follow, until χ² has risen."""
        from scipy.optimize import brentq  # slow to import

        level = self(values) + rise

        def excess(shift: float) -> float:
            moved = self.shifted(values, index, way * shift)
            if not math.isfinite(self(moved)):
                return rise
            return min(self(self.minimum(moved, held=index)) - level, 10 * rise)

        each, near, far = self.parameters[index], 0.0, self._step(values, index)
        limit = each.high if way > 0 else each.low
        if math.isclose(values[index], limit) or not rise:
            return 0.0
        while excess(far) < 0:
            if math.isclose(self.shifted(values, index, way * far)[index], limit):
                return math.inf
            near, far = far, 4 * far
        shift = brentq(lambda at: excess(at) if at else -rise, near, far, rtol=1e-4)
        return float(abs(self.shifted(values, index, way * shift)[index] - values[index]))

    def mirror_images(self, values: Floats, index: int) -> Iterator[Floats]:
        """Yield other places that may give the same misses, if a parameter's scale is linear.

        They are at the other sign, and across the vertex of the parabola that the misses follow.
        """
        if (parameter := self.parameters[index]).is_logarithmic:
            return
        yield self.shifted(values, index, -2 * parameter.to_scale(values[index]))
        step = 10 * self._step(values, index)
        below, above = (self.misses(self.shifted(values, index, each)) for each in (-step, step))
        if np.isfinite([below, above]).all():
            bend = above + below - 2 * self.misses(values)
            if self._is_signal(bend):
                steps = float((below - above) @ bend / (bend @ bend))
                yield self.shifted(values, index, steps * step)

    def _is_signal(self, change: Floats) -> bool:
        return bool(np.linalg.norm(change) > _CLEAR_OF_NOISE * self.noise)

    def _step(self, values: Floats, index: int) -> float:
        each = self.parameters[index]
        return _STEP * (1 if each.is_logarithmic else max(abs(each.to_scale(values[index])), 0.1))

    def _slope(self, values: Floats, index: int) -> Floats:
        """Take a central difference, over a wider step if the change is lost in the noise."""
        centre = self.misses(values)
        is_known = np.isfinite(centre)
        for widening in _WIDER_STEPS:
            step, sides = widening * self._step(values, index), []
            for moved in (self.shifted(values, index, shift) for shift in (-step, step)):
                results = self.misses(moved)
                is_usable = np.isfinite(results[is_known]).all()
                sides.append((moved[index], results) if is_usable else (values[index], centre))
            (low, below), (high, above) = sides
            if self._is_signal(above[is_known] - below[is_known]):
                return (above - below) / (high - low)
        return np.zeros(len(centre))

    def _probes(self, values: Floats, indices: list[int]) -> Iterator[Floats]:
        """Yield places ever further off, along each of `indices` and then along pairs of them."""
        for size in _PROBES:
            for index, way in itertools.product(indices, (1, -1)):
                yield self.shifted(values, index, way * size)
            for (one, other), way in itertools.product(itertools.combinations(indices, 2), (1, -1)):
                yield self.shifted(self.shifted(values, one, size), other, way * size)

    def _lower_place(self, values: Floats, indices: list[int]) -> Floats | None:
        enough = math.sqrt(self(values)) * (1 - 1e-12) - _CLEAR_OF_NOISE * self.noise
        probes = self._probes(values, indices)
        return next((each for each in probes if math.sqrt(self(each)) < enough), None)

    def _descend(self, start: Floats, free: list[int]) -> Floats:
        from scipy.optimize import least_squares  # slow to import

        def values_at(shifts: Floats) -> Floats:
            values = start
            for index, shift in zip(free, shifts.tolist(), strict=True):
                values = self.shifted(values, index, shift) if shift else values
            return values

        def jacobian(shifts: Floats) -> Floats:
            values = values_at(shifts)
            return np.column_stack(
                [self._slope(values, k) * self.scale_derivative(values, k) for k in free]
            )

        ends = [
            [each.to_scale(end) - each.to_scale(start[index]) for end in (each.low, each.high)]
            for index, each in enumerate(self.parameters)
            if index in free
        ]
        found = least_squares(
            lambda shifts: self.misses(values_at(shifts)),
            np.zeros(len(free)),
            jacobian,
            bounds=np.transpose(ends),
            method="dogbox",
            ftol=1e-12,
            xtol=1e-10,
            gtol=1e-15,
            max_nfev=_MOST_EVALUATIONS,
        )
        if not found.success:
            raise InputError(
                "the fit does not settle: start it from values that are nearer the data"
            )
        return values_at(found.x)
