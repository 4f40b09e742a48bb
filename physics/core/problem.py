"""A swimmer as it is stated, before anything is solved: its parameters, results and geometry.

Each is declared once, on the class. Checks, flags, controls, curves and files follow from them.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, ClassVar, Self

from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.groups import GroupParameter, NumberGroup
from tanktread.physics.base.modes import MODES, Mode
from tanktread.physics.base.notebook import html_table
from tanktread.physics.base.parameters import Number, Parameter, Quantity, constant
from tanktread.physics.boundaries import (
    BOUNDARIES,
    CLEARANCE,
    OPEN_FLUID,
    SURROUNDINGS,
    Boundary,
    PlaneBoundary,
    surroundings_text,
)
from tanktread.physics.core.gravity import GRAVITY, LEAN, ROLL, WEIGHT, Gravity
from tanktread.physics.flight.flight import DISTANCE_NAME, Controls
from tanktread.physics.geometry.domain import Domain

AXIAL_SYMMETRY = "axial symmetry"
OPEN_AND_AXIAL = "open fluid and axial symmetry"
"""A result may need either of these, which a swimmer that is steered or leans does not meet."""

_NO_GRAVITY = Gravity()


@dataclass(frozen=True)
class Problem(ABC):
    """A body and the motion of its surface. Lengths are in cross-section radii."""

    name: ClassVar[str]
    summary: ClassVar[str]
    propulsion: ClassVar[str] = "its outer surface pushes"
    """This completes the sentence "It swims to the left, because … the fluid to the right"."""
    units_in_words: ClassVar[str] = (
        "a is the radius of the cross-section, vₛ the speed of the skin where u = 1"
    )
    """This says what the units of length and of speed are."""
    parameters: ClassVar[tuple[Parameter, ...]]
    further_parameters: ClassVar[tuple[Parameter, ...]] = ()
    """These extend the paper's model. They are listed last, and are omitted at their defaults."""
    placing: ClassVar[tuple[Number, ...]] = (CLEARANCE,)
    """These parameters of a boundary affect this kind of swimmer."""
    size_parameter: ClassVar[Number]
    """This parameter sets the aspect ratio."""
    quantities: ClassVar[tuple[Quantity, ...]]
    """These are all the results that a swimmer of this kind can have, in order."""
    modes: ClassVar[tuple[Mode, ...]] = MODES
    controls: ClassVar[tuple[str, ...]] = ()
    """These arguments steer it, and so may change during a flight."""

    def __post_init__(self) -> None:
        for parameter in (*self.parameters, *self.further_parameters):
            object.__setattr__(self, parameter.name, parameter.check(getattr(self, parameter.name)))

    @cached_property
    def numbers(self) -> tuple[Number, ...]:
        """The parameters that are numbers, with the constants of the stroke's formula.

        Each has a `name`, and may be from `low` to `high`.

        Examples
        --------
        >>> [each.name for each in Torus(2, "1 + A cos θ", {"A": 0.5}).numbers]
        ['aspect', 'A', 'elongation', 'weight', 'righting', 'lean', 'roll', 'steer', 'side']
        >>> [each.name for each in Torus(surroundings=Tube(0.5)).numbers]
        ['aspect', 'clearance', 'elongation', 'weight']
        """
        fixed = self.fixed_numbers
        return tuple(each for each in self._all_numbers if each not in fixed)

    def value_of(self, name: str) -> float:
        """The present value of one of its `numbers`.

        Parameters
        ----------
        name : str
            A parameter that is a number, or a constant of the stroke's formula.

        Returns
        -------
        float
            Or an int, for a whole number.

        Examples
        --------
        >>> Torus(2, "1 + A cos θ", {"A": 0.5}).value_of("A")
        0.5
        """
        if name not in [each.name for each in self._all_numbers]:
            names = ", ".join(each.name for each in self.numbers)
            raise InputError(f"name must be one of {names}, not {quote(name)}")
        if name in self.constant_values:
            return self.constant_values[name]
        parameter = self.group_of(name)
        group = parameter and self._group(parameter)
        return group.value_of(name) if group else getattr(self, name)

    def varied(self, name: str, value: object) -> Self:
        """The same swimmer with one parameter changed.

        Parameters
        ----------
        name : str
            An argument of the swimmer's class, a constant of its stroke's formula, or a number
            of its surroundings or its gravity, such as "clearance" or "weight".
        value : object
            Its new value. Another number of `spheres` makes a necklace's spins equal again.
            Another `stroke` keeps the constants that it uses.

        Returns
        -------
        Torus, Necklace or Disks
            A new swimmer of the same kind.

        Examples
        --------
        >>> Torus(aspect=2, stroke="extensible").varied("aspect", 3)
        Torus(aspect=3.0, stroke='extensible')
        """
        if not isinstance(name, str):
            raise InputError(f"name must be one of the swimmer's parameters, not {quote(name)}")
        return self.changed({name: value})

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """Not public. Return the swimmer `varied` in several ways at once, in no order."""
        given = self.nested(changes, self.further_settings)
        names = [*(each.name for each in fields(self)), *self.constant_values]
        if unknown := [name for name in given if name not in names]:
            raise InputError(f"name must be one of {', '.join(names)}, not {quote(unknown[0])}")
        if constants := {name: given.pop(name) for name in self.constant_values if name in given}:
            given["constants"] = {**self.constant_values, **constants}
        implied = {k: v for name in given for k, v in self._changes(name, given[name]).items()}
        return replace(self, **implied | given) if given else self

    @classmethod
    def group_of(cls, name: object) -> GroupParameter | None:
        """Not public. Return the argument that holds the number `name`, if it is inside one."""
        groups = (
            each
            for each in (*cls.further_parameters, SURROUNDINGS)
            if isinstance(each, GroupParameter)
        )
        return next((each for each in groups if each.holds(name)), None)

    @classmethod
    def nested(cls, values: Mapping[str, Any], before: Mapping[str, Any] = {}) -> dict[str, Any]:
        """Not public. Return arguments for `values`, with each number put inside its group.

        A group's other numbers are those that it has among the `values`, or else in `before`.
        """
        arguments = {name: value for name, value in values.items() if not cls.group_of(name)}
        for name, value in values.items():
            if parameter := cls.group_of(name):
                group = arguments.get(parameter.name, before.get(parameter.name))
                arguments[parameter.name] = parameter.varied(group, name, value)
        return arguments

    @property
    def fixed_numbers(self) -> tuple[Number, ...]:
        """Not public. Return the numbers that are not among its `numbers`, though it has them.

        They would change nothing at present, or their other values have no solver.
        """
        return tuple(each for each in SURROUNDINGS.numbers if each not in self.placing)

    @property
    def _all_numbers(self) -> list[Number]:
        numbers = [each for each in self.parameters if isinstance(each, Number)]
        numbers += map(constant, self.constant_values)
        for parameter in sorted(self.further_parameters, key=lambda each: each is not SURROUNDINGS):
            if isinstance(parameter, Number):
                numbers.append(parameter)
            elif isinstance(parameter, GroupParameter) and (group := self._group(parameter)):
                numbers += group.numbers
        return numbers

    def _group(self, parameter: GroupParameter) -> NumberGroup | None:
        return getattr(self, parameter.name, None) or parameter.neutral

    def _repr_html_(self) -> str:
        further = {each.name for each in self.further_parameters} - self.further_settings.keys()
        values = {
            each.name: getattr(self, each.name) for each in fields(self) if each.name not in further
        }
        texts = {name: _in_words(value) for name, value in values.items() if value is not None}
        return html_table(type(self).__name__, ((name, text, "") for name, text in texts.items()))

    def _changes(self, name: str, value: object) -> dict[str, Any]:
        """Return the constructor's arguments that change when `name` is set to `value`."""
        changes: dict[str, Any] = {name: value}
        for parameter in self.parameters:
            if parameter.name == name and parameter.resets and value != getattr(self, name):
                changes |= dict.fromkeys(parameter.resets)
        return changes

    @property
    def constant_values(self) -> Mapping[str, float]:
        """Not public. Return the argument `constants`, or an empty mapping if there is none."""
        return {}

    @property
    def boundary(self) -> Boundary | None:
        """Not public. Return the argument `surroundings`, which is None in open fluid."""
        return getattr(self, "surroundings", None)

    @property
    def weighing(self) -> Gravity:
        """Not public. Return the argument `gravity`, or one of no weight in place of None."""
        return getattr(self, "gravity", None) or _NO_GRAVITY

    @property
    def has_gravity(self) -> bool:
        """Not public. Return whether any number of its gravity is not zero."""
        return self.weighing != GRAVITY.neutral

    @property
    def feels_gravity(self) -> bool:
        """Not public. Return whether it has an up and a down, even if it now weighs nothing."""
        return self.has_gravity or WEIGHT.name in self.circumstances

    @property
    def further_settings(self) -> dict[str, Any]:
        """Not public. Return the `further_parameters` that differ from their defaults."""
        values = {each.name: getattr(self, each.name) for each in self.further_parameters}
        return {name: value for name, value in values.items() if value != getattr(type(self), name)}

    @property
    def available_quantities(self) -> list[Quantity]:
        """Not public. Return the `quantities` whose needs this swimmer meets."""
        met = self.circumstances
        return [each for each in self.quantities if not each.needs or met.intersection(each.needs)]

    @property
    def circumstances(self) -> set[str]:
        """Not public. Return the names of what it has that a result may need."""
        names = {self.boundary.name if self.boundary else OPEN_FLUID}
        if not self.is_steered:
            names |= {AXIAL_SYMMETRY} if self.boundary else {AXIAL_SYMMETRY, OPEN_AND_AXIAL}
        if GRAVITY.name in self.further_settings and WEIGHT not in self.fixed_numbers:
            names.add(WEIGHT.name)
        return names

    @property
    def total_weight(self) -> float:
        """Not public. Return the weight, less the buoyancy, of all that moves with the swimmer."""
        return self.weighing.weight

    @property
    def scalar_quantities(self) -> list[Quantity]:
        """Not public. Return the available results that are single numbers, as plots need."""
        return [each for each in self.available_quantities if not each.vector]

    def scalar_quantity(self, name: object) -> Quantity:
        """Not public. Return this result, or raise an `InputError` that says why it has none."""
        scalars = self.scalar_quantities
        declared = next((each for each in self.quantities if each.name == name), None)
        if declared is None or declared.vector:
            names = ", ".join(each.name for each in scalars)
            raise InputError(f"result must be one of {names}, not {quote(name)}")
        if declared not in scalars:
            raise InputError(f"{name} needs {' or '.join(map(need_in_words, declared.needs))}")
        return declared

    @property
    @abstractmethod
    def domain(self) -> Domain:
        """Not public. Return the region of fluid between the body and its surroundings."""

    @property
    def is_steered(self) -> bool:
        """Not public. Return whether its surface or its weight acts unevenly round the axis."""
        return False

    @property
    def skin_steering(self) -> complex | None:
        """Not public. Return its steering as x + iy, if it can be steered by one side of its skin.

        The stroke at the azimuth φ is multiplied by 1 + x cos φ + y sin φ.
        """
        return None

    def steered(self, faster: float, wave: complex) -> Self:
        """Not public. Return it with `faster` added all round, and `wave` as for `skin_steering`.

        It raises an `InputError` if this swimmer cannot be steered so.
        """
        raise InputError(f"the {self.name} cannot be steered: the torus and the necklace can")

    @property
    def straight_and_weightless(self) -> Self:
        """Not public. Return it with no steering and no gravity."""
        given = self.further_settings.keys() & {GRAVITY.name, *self.controls}
        return self.changed({name: getattr(type(self), name) for name in given})

    @property
    def free_distances(self) -> tuple[float, float] | None:
        """Not public. Return the range of distance that free company can reach, if it has any."""
        return None

    @property
    def flown_numbers(self) -> dict[str, float]:
        """Not public. Return the values of the numbers that may change as it moves, by name."""
        numbers: dict[str, float] = {}
        if isinstance(plane := self.boundary, PlaneBoundary):
            numbers |= {each.name: plane.value_of(each.name) for each in plane.numbers}
        if self.has_gravity:
            numbers |= {LEAN.name: self.weighing.lean, ROLL.name: self.weighing.roll}
        if self.free_distances:
            numbers[DISTANCE_NAME] = self.value_of(DISTANCE_NAME)
        return numbers

    @property
    def keeps_course(self) -> bool:
        """Not public. Return whether it moves along its axis, at a speed that never changes."""
        is_near_plane = isinstance(self.boundary, PlaneBoundary)
        is_alike_everywhere = not (is_near_plane or self.free_distances)
        return is_alike_everywhere and self.weighing.is_axial and not self.is_steered

    @property
    def control_values(self) -> Controls:
        """Not public. Return the name and the value of each of its `controls`."""
        return tuple((name, getattr(self, name)) for name in self.controls)

    @property
    def unsteered_arguments(self) -> tuple[object, ...]:
        """Not public. Return its kind and all its arguments but the `controls`, for comparing."""
        names = (each.name for each in fields(self) if each.compare)
        return type(self), *(getattr(self, name) for name in names if name not in self.controls)

    def with_controls(self, controls: Controls) -> Self:
        """Not public. Return it with other `control_values`."""
        return self if controls == self.control_values else self.changed(dict(controls))

    def moved(self, numbers: Mapping[str, float]) -> Self:
        """Not public. Return it with other `flown_numbers`. A length is capped at its limits."""
        before = self.flown_numbers
        changes = {name: value for name, value in numbers.items() if value != before[name]}
        if CLEARANCE.name in changes:
            changes[CLEARANCE.name] = min(changes[CLEARANCE.name], CLEARANCE.high)
        if DISTANCE_NAME in changes and (ends := self.free_distances):
            changes[DISTANCE_NAME] = min(max(changes[DISTANCE_NAME], ends[0]), ends[1])
        return self.changed(changes)

    def size_at(self, aspect: float) -> float:
        """Not public. Return the value of `size_parameter` that gives `aspect`, unrounded."""
        return aspect


def need_in_words(name: str) -> str:
    """Return the words for one of a result's `needs`, such as "a tube" or "weight"."""
    return surroundings_text(name) if name in (OPEN_FLUID, *BOUNDARIES) else name


def _in_words(argument: object) -> str:
    if isinstance(argument, Mapping):
        return ", ".join(f"{name} = {value:g}" for name, value in argument.items())
    name = getattr(argument, "__name__", None)
    return f"the function {name}" if name else str(argument)
