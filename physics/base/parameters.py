"""Declarations of a swimmer's parameters and results. Checks, flags and panels follow from them."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from numbers import Real
from typing import Literal, TypeAlias

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError, quote

GroupName: TypeAlias = Literal["shape", "experiment", "steering", "company"]


@dataclass(frozen=True, kw_only=True)
class Parameter(ABC):
    """One argument of a swimmer."""

    name: str
    label: str
    symbol: str
    help: str
    resets: tuple[str, ...] = ()
    """These parameters are reset to None when this one changes."""
    group: GroupName = "shape"
    """The window folds it into this group, unless it is one of a swimmer's main `parameters`."""

    @abstractmethod
    def check(self, value: object) -> object:
        """Return `value` in its standard form, or raise an `InputError` saying what is allowed."""


@dataclass(frozen=True, kw_only=True)
class Number(Parameter):
    """A number from `low` to `high`.

    Its natural scale is log(value − `origin`), or is linear if the range includes `origin`.
    """

    low: float
    high: float
    origin: float = 0.0
    whole: bool = False
    usual: tuple[float, float] | None = None
    """A curve shows this range at first. None means the whole range."""
    unit: str = ""

    @property
    def is_logarithmic(self) -> bool:
        return self.low > self.origin

    def to_scale(self, value: float) -> float:
        """Return the position of `value` on the natural scale."""
        return math.log(value - self.origin) if self.is_logarithmic else value

    def from_scale(self, place: float) -> float:
        return self.origin + math.exp(place) if self.is_logarithmic else place

    def spaced(self, first: float, last: float, count: int) -> Floats:
        """Return `count` values from `first` to `last`, evenly spaced on the natural scale."""
        if not self.is_logarithmic:
            return np.linspace(first, last, count)
        return self.origin + np.geomspace(first - self.origin, last - self.origin, count)

    @property
    def allowed(self) -> str:
        kind = "a whole number" if self.whole else "a number"
        return f"{kind} from {self.low:g} to {self.high:g}"

    def check(self, value: object) -> float:
        number = real_number(value)
        if not self.low <= number <= self.high or (self.whole and not number.is_integer()):
            raise InputError(f"{self.name} must be {self.allowed}, not {quote(value)}")
        return int(number) if self.whole else number


@dataclass(frozen=True)
class Quantity:
    """One result of a solution, under its attribute's `name`.

    A swimmer declares each once. The window, text, plots, fits and files all follow from that.
    """

    name: str
    label: str
    unit: str
    help: str
    vector: bool = False
    symbol: str = ""
    real_label: str = ""
    """This replaces `label` in real units, if `label` would mislead there."""
    needs: tuple[str, ...] = ()
    """It exists only with one of these, such as "tube" or "weight". Empty means always."""
    listed: Literal["always", "if steered", "unless zero"] = "always"
    """This says when a table of results includes it by default."""
    column_group: int = 0
    """Files have their columns group by group, so that a newer result displaces no older one."""


def constant(letter: str) -> Number:
    """Return the parameter that a letter in a formula stands for."""
    return Number(
        name=letter,
        label=letter,
        symbol=letter,
        help=f"The constant {letter} in the stroke's formula.",
        low=-1e6,
        high=1e6,
        usual=(-2, 2),
    )


def real_number(value: object) -> float:
    """Return `value` as a float, or NaN, which fails every range check, if it is no real number."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, Real):
        return math.nan
    try:
        return float(value)
    except OverflowError:
        return math.nan


def check_tolerance(tolerance: object) -> float:
    number = real_number(tolerance)
    if not 0 < number < 1:
        raise InputError(f"tolerance must be a number above 0 and below 1, not {quote(tolerance)}")
    return number
