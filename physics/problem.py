"""A swimmer as it is stated, before anything is solved: its parameters, results and geometry.

Each is declared once, on the class. Checks, flags, controls, curves and files follow from them.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from tanktread.physics.geometry.domain import Domain
from tanktread.physics.modes import MODES, Mode
from tanktread.physics.parameters import Number, Parameter, Quantity


@dataclass(frozen=True)
class Problem(ABC):
    """A body and the motion of its surface. Lengths are in cross-section radii."""

    name: ClassVar[str]
    summary: ClassVar[str]
    propulsion: ClassVar[str] = "its outer surface pushes"
    """Completes "It swims to the left, because … the fluid to the right"."""
    parameters: ClassVar[tuple[Parameter, ...]]
    size_parameter: ClassVar[Number]
    """The one that sets the aspect."""
    quantities: ClassVar[tuple[Quantity, ...]]
    turning_quantities: ClassVar[tuple[Quantity, ...]] = ()
    """Further results, which matter once it `is_steered`."""
    modes: ClassVar[tuple[Mode, ...]] = MODES

    def __post_init__(self) -> None:
        for parameter in self.parameters:
            object.__setattr__(self, parameter.name, parameter.check(getattr(self, parameter.name)))

    def varied(self, name: str, value: object) -> Self:
        """The same swimmer with one parameter changed.

        Parameters
        ----------
        name : str
            An argument of the swimmer's class.
        value : object
            Its new value. Another number of `spheres` makes a necklace's spins equal again.

        Returns
        -------
        Torus, Necklace or Disks
            A new swimmer of the same kind.

        Examples
        --------
        >>> Torus(aspect=2, stroke="extensible").varied("aspect", 3)
        Torus(aspect=3.0, stroke='extensible')
        """
        changes: dict[str, Any] = {name: value}
        for parameter in self.parameters:
            if parameter.name == name and parameter.resets and value != getattr(self, name):
                changes |= dict.fromkeys(parameter.resets)
        return replace(self, **changes)

    @property
    @abstractmethod
    def domain(self) -> Domain:
        """Not public. The body's shape and its surroundings, and so where the fluid is."""

    @property
    def is_steered(self) -> bool:
        """Not public. Whether its surface moves unevenly round the axis, so that it may turn."""
        return False

    def size_at(self, aspect: float) -> float:
        """Not public. The value of `size_parameter` that gives `aspect`, before any rounding."""
        return aspect
