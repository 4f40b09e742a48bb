"""Arguments that hold numbers of their own, as surroundings hold a clearance.

To sliders, curves, flags and files, each such number is one more number of the swimmer.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from tanktread.physics.base.errors import InputError
from tanktread.physics.base.parameters import Number, Parameter


@dataclass(frozen=True, repr=False)
class NumberGroup:
    """The value of such an argument. Its first number is always shown, and others unless zero."""

    numbers: ClassVar[tuple[Number, ...]]

    def __post_init__(self) -> None:
        for number in self.numbers:
            checked = number.check(self.value_of(number.name))
            object.__setattr__(self, self.field_of(number.name), checked)

    def __repr__(self) -> str:
        arguments = (f"{self.field_of(name)}={value!r}" for name, value in self.settings.items())
        return f"{type(self).__name__}({', '.join(arguments)})"

    def field_of(self, name: str) -> str:
        """Not public. Return the field that holds the number of this name."""
        return name

    def value_of(self, name: str) -> float:
        """Not public. Return the value of one of its `numbers`."""
        value: float = getattr(self, self.field_of(name))
        return value

    def varied(self, name: str, value: object) -> Self:
        """Not public. Return a copy with one of its `numbers` changed."""
        names = [each.name for each in self.numbers]
        if name not in names:
            raise InputError(f"{self} has no {name}, but only {', '.join(names)}")
        return replace(self, **{self.field_of(name): value})

    @property
    def settings(self) -> Mapping[str, float]:
        """Not public. Return the first number and any other that is not zero, by name."""
        values = {each.name: self.value_of(each.name) for each in self.numbers}
        first = self.numbers[0].name
        return {name: value for name, value in values.items() if value or name == first}


@dataclass(frozen=True, kw_only=True)
class GroupParameter(Parameter):
    """An argument whose value is a `NumberGroup` or None."""

    numbers: tuple[Number, ...]
    """These are all the numbers that any of its values can have."""
    neutral: NumberGroup | None = None
    """This value means the same as None. With it, the numbers can be varied from None."""
    absent: str = ""
    """These words name a swimmer that has None, such as "open fluid"."""

    def holds(self, name: object) -> bool:
        return any(each.name == name for each in self.numbers)

    def varied(self, group: NumberGroup | None, name: str, value: object) -> NumberGroup:
        """Return the argument's value with one of its numbers changed."""
        if (group := group or self.neutral) is None:
            raise InputError(f"{self.absent} has no {name}: give the swimmer {self.name} first")
        return group.varied(name, value)
