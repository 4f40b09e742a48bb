"""A swimmer as it is stated, before anything is solved: its parameters, results and geometry.

Each is declared once, on the class. Checks, flags, controls, curves and files follow from them.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, ClassVar, Self

from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.modes import MODES, Mode
from tanktread.physics.base.notebook import html_table
from tanktread.physics.base.parameters import Number, Parameter, Quantity, constant
from tanktread.physics.boundaries import (
    BOUNDARY_NUMBERS,
    CLEARANCE,
    OPEN_FLUID,
    Boundary,
    surroundings_text,
)
from tanktread.physics.geometry.domain import Domain


@dataclass(frozen=True)
class Problem(ABC):
    """A body and the motion of its surface. Lengths are in cross-section radii."""

    name: ClassVar[str]
    summary: ClassVar[str]
    propulsion: ClassVar[str] = "its outer surface pushes"
    """This completes the sentence "It swims to the left, because … the fluid to the right"."""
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

    def __post_init__(self) -> None:
        for parameter in (*self.parameters, *self.further_parameters):
            object.__setattr__(self, parameter.name, parameter.check(getattr(self, parameter.name)))

    @property
    def numbers(self) -> tuple[Number, ...]:
        """The parameters that are numbers, with the constants of the stroke's formula.

        Each has a `name`, and may be from `low` to `high`.

        Examples
        --------
        >>> [each.name for each in Torus(2, "1 + A cos θ", {"A": 0.5}).numbers]
        ['aspect', 'A', 'elongation']
        >>> [each.name for each in Torus(surroundings=Tube(0.5)).numbers]
        ['aspect', 'clearance', 'elongation']
        """
        declared = [each for each in self.parameters if isinstance(each, Number)]
        further = [each for each in self.further_parameters if isinstance(each, Number)]
        of_boundary = self.placing if self.boundary else ()
        return (*declared, *map(constant, self.constant_values), *of_boundary, *further)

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
        names = [each.name for each in self.numbers]
        if name not in names:
            raise InputError(f"name must be one of {', '.join(names)}, not {quote(name)}")
        if name in self.constant_values:
            return self.constant_values[name]
        return getattr(self.boundary if name in BOUNDARY_NUMBERS else self, name)

    def varied(self, name: str, value: object) -> Self:
        """The same swimmer with one parameter changed.

        Parameters
        ----------
        name : str
            An argument of the swimmer's class, a constant of its stroke's formula, or the
            "clearance", "tilt" or "twist" of its surroundings.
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
        if isinstance(name, str) and name in BOUNDARY_NUMBERS:
            if not self.boundary:
                raise InputError(f"open fluid has no {name}: give the swimmer surroundings first")
            name, value = "surroundings", self.boundary.varied(name, value)
        names = [*(each.name for each in fields(self)), *self.constant_values]
        if name not in names:
            raise InputError(f"name must be one of {', '.join(names)}, not {quote(name)}")
        return replace(self, **self._changes(name, value))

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
    def further_settings(self) -> dict[str, Any]:
        """Not public. Return the `further_parameters` that differ from their defaults."""
        values = {each.name: getattr(self, each.name) for each in self.further_parameters}
        return {name: value for name, value in values.items() if value != getattr(type(self), name)}

    @property
    def available_quantities(self) -> list[Quantity]:
        """Not public. Return the `quantities` that exist in this swimmer's surroundings."""
        where = self.boundary.name if self.boundary else OPEN_FLUID
        return [each for each in self.quantities if not each.needs or where in each.needs]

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
            raise InputError(f"{name} needs {' or '.join(map(surroundings_text, declared.needs))}")
        return declared

    @property
    @abstractmethod
    def domain(self) -> Domain:
        """Not public. Return the region of fluid between the body and its surroundings."""

    @property
    def is_steered(self) -> bool:
        """Not public. Return whether the surface moves unevenly round the axis, and so may turn."""
        return False

    def size_at(self, aspect: float) -> float:
        """Not public. Return the value of `size_parameter` that gives `aspect`, unrounded."""
        return aspect


def _in_words(argument: object) -> str:
    if isinstance(argument, Mapping):
        return ", ".join(f"{name} = {value:g}" for name, value in argument.items())
    name = getattr(argument, "__name__", None)
    return f"the function {name}" if name else str(argument)
