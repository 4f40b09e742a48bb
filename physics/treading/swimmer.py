"""The parameters of the torus and the disks, and how they choose their order."""

import math
from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, TypeVar

from tanktread.physics.base.arrays import TURN
from tanktread.physics.base.parameters import Number, Parameter
from tanktread.physics.core.swimmer import Swimmer
from tanktread.physics.geometry.bipolar import BipolarCircle
from tanktread.physics.geometry.section import Circle, Section
from tanktread.physics.strokes.constants import checked_constants
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.strokes.named import OPTIMAL
from tanktread.physics.strokes.stroke import (
    Stroke,
    StrokeParameter,
    UserStroke,
    constant_positions,
    constants_in,
    is_named,
    make_profile,
)
from tanktread.physics.treading.detail import StrokeSpectrum
from tanktread.physics.treading.solution import TreadingSolution

ASPECT = Number(
    name="aspect",
    label="Aspect",
    symbol="s₀",
    help="The distance from the axis to the centre of the cross-section, over its radius: b/a.",
    low=1.001,
    high=10_000,
    origin=1,
    usual=(1.001, 10),
)
STROKE = StrokeParameter(
    name="stroke",
    label="Stroke",
    symbol="u(θ)",
    help="The speed of the surface round the cross-section: a name, or a formula in theta.",
)

_SURVEY = 8192  # samples
_WORST_ERROR = 1e6

SolutionT = TypeVar("SolutionT", bound=TreadingSolution)


@dataclass(frozen=True, repr=False)
class TreadingSwimmer(Swimmer[SolutionT]):
    parameters: ClassVar[tuple[Parameter, ...]] = (ASPECT, STROKE)
    size_parameter = ASPECT
    default_tolerance = 1e-9
    max_order = 2**14

    aspect: float = 2.0
    stroke: Stroke = "uniform"
    constants: Mapping[str, float] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        constants = checked_constants(self.constants, self.stroke, constant_positions(self.stroke))
        object.__setattr__(self, "constants", constants)
        if not is_named(self.stroke):
            _ = self.profile  # so that a bad stroke is refused now, and not when it is solved

    def __repr__(self) -> str:
        shown = [each.name for each in self.parameters]
        if self.constants:
            shown.append("constants")
        shown += self.further_settings
        arguments = ", ".join(f"{name}={getattr(self, name)!r}" for name in shown)
        return f"{type(self).__qualname__}({arguments})"

    @property
    def constant_values(self) -> Mapping[str, float]:
        return self.constants or {}

    def _changes(self, name: str, value: object) -> dict[str, Any]:
        values = self.constant_values
        if name in values:
            return {"constants": {**values, name: value}}
        changes = super()._changes(name, value)
        if name == STROKE.name:
            used = constants_in(value)
            changes["constants"] = {letter: values[letter] for letter in values if letter in used}
        return changes

    @property
    def section(self) -> Section:
        """Not public. Return the cross-section."""
        return Circle()

    @cached_property
    def circle(self) -> BipolarCircle:
        """Not public. Return the section with its bipolar coordinates."""
        return BipolarCircle(self.aspect)

    @cached_property
    def profile(self) -> StrokeFunction:
        """The stroke as a function, from an array of angles θ in [0, 2π) to speeds in vₛ.

        Examples
        --------
        >>> Torus(aspect=3, stroke="extensible").profile(np.radians([0, 90, 180]))
        array([1.  , 0.75, 0.5 ])
        """
        if isinstance(self.stroke, str) and self.stroke == OPTIMAL:
            return self._best_profile()
        return make_profile(self.stroke, self.aspect, self.constants, self.section)

    @abstractmethod
    def _best_profile(self) -> StrokeFunction: ...

    @property
    @abstractmethod
    def _path_length(self) -> float:
        """Return the largest area of surface that a unit length of the section sweeps out."""

    @abstractmethod
    def _attempt(self, order: int) -> tuple[SolutionT, float]:
        """Return the solution at `order`, and the part of its error that is due to truncation."""

    @property
    def _order_limit(self) -> str:
        return "the stroke has a kink or very fine detail, so its series converges slowly"

    def _converge(self, tolerance: float) -> SolutionT:
        order, profile, detail = self._first_order(tolerance), self.profile, None
        if isinstance(profile, UserStroke):
            detail = StrokeSpectrum(profile, self.circle, _SURVEY)
            order = max(order, detail.bandwidth(tolerance))
        order = min(order, self.max_order)
        while True:
            solution, truncation = self._attempt(order)
            if detail and isinstance(profile, UserStroke):
                if len(profile.suspects) and 4 * order > detail.count:
                    # A spectrum no finer than the series would count its own aliasing as an error.
                    detail = StrokeSpectrum(profile, self.circle, 4 * self.max_order)
                if (excess := self.missed(detail, solution, order) - truncation) > 0:
                    solution = replace(solution, error=solution.error + excess)
                    truncation += excess
            finished = solution.error <= tolerance or truncation <= 0.1 * solution.error
            if finished or order == self.max_order:
                return solution
            order = min(2 * order, self.max_order)

    def _at_order(self, order: int) -> SolutionT:
        # A short series cannot tell what it has missed, so measure it against a converged one.
        solution, _ = self._attempt(order)
        best = self._converge(1e-13)
        misses = [
            abs(getattr(solution, name) - getattr(best, name))
            / (min(best.scale(name), solution.scale(name)) or 1)
            for name in best._scales
        ]
        return replace(solution, error=max(misses) + best.error)

    def _first_order(self, tolerance: float) -> int:
        return math.ceil((12 - 1.35 * math.log(max(tolerance, 1e-16))) / self.circle.xi) + 6

    def missed(self, detail: StrokeSpectrum, solution: SolutionT, harmonic: int) -> float:
        """Not public. Estimate the relative error from the stroke's terms beyond `harmonic`."""
        largest, energy = detail.missed(harmonic)
        if not energy:
            return 0.0
        power = TURN * energy * self._path_length
        speed = largest / (solution.scale("speed") or largest or 1)
        return min(2 * (power / (solution.scale("power") or power) + speed), _WORST_ERROR)
