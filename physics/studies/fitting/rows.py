"""A lab's table, in which each row is an experiment with one measured result."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.parameters import Number, Quantity
from tanktread.physics.core.gravity import GRAVITY
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.fitting.track import TIME, tracked_quantities
from tanktread.physics.studies.real_quantities import REALS
from tanktread.physics.studies.units import Unit


@dataclass(frozen=True, eq=False)
class Rows:
    """Columns of equal length. Real quantities are in SI, and others in a, vₛ and μ."""

    name: str
    settings: Mapping[str, Floats]
    """These columns say what each experiment was, by the names of `settable_numbers`."""
    result: str
    measured: Floats
    errors: Mapping[str, Floats] = field(default_factory=dict)
    """These are the standard deviations of the result and of any settings, or zero for none."""
    in_si: frozenset[str] = frozenset()
    """The result, the time or lengths of the swimmer that are named here are as in `Units.si`."""
    units: Mapping[str, Unit] = field(default_factory=dict)
    """Messages quote a column in this unit."""

    def __len__(self) -> int:
        return len(self.measured)

    @property
    def constant_names(self) -> list[str]:
        return [name for name, values in self.settings.items() if not np.ptp(values)]

    def row(self, index: int) -> dict[str, float]:
        return {name: float(values[index]) for name, values in self.settings.items()}

    def without(self, names: Collection[str]) -> Self:
        return replace(
            self,
            settings={k: each for k, each in self.settings.items() if k not in names},
            errors={k: each for k, each in self.errors.items() if k not in names},
        )

    def text_of(self, name: str, value: float) -> str:
        """Return a value of a column as a message quotes it, such as "0.5 mm"."""
        factor, symbol = self.units.get(name, (1.0, REALS[name].unit if name in REALS else ""))
        return f"{factor * value:.6g} {symbol}".strip()

    def row_in_words(self, index: int) -> str:
        """Name a row for a message, by its place from 1 and by the settings that vary."""
        row, same = self.row(index), self.constant_names
        names = [name for name in row if name not in same] or row
        values = ", ".join(f"{words_for(name)} {self.text_of(name, row[name])}" for name in names)
        place = f"row {index + 1}" + (f", at {values}," if values else "")
        return f"{self.name}: {place}" if self.name else place


def own_numbers(swimmer: AnySwimmer) -> dict[str, Number]:
    """Return the swimmer's numbers, with those of its gravity even if it has none yet."""
    of_gravity = GRAVITY.numbers if GRAVITY in swimmer.further_parameters else ()
    return {each.name: each for each in (*swimmer.numbers, *of_gravity)}


def settable_numbers(swimmer: AnySwimmer) -> dict[str, Number]:
    """Return all that a column may set: the swimmer's numbers, real quantities, and the time."""
    return own_numbers(swimmer) | REALS | {TIME.name: TIME}


def measured_quantity(swimmer: AnySwimmer, name: str) -> Quantity:
    """Return a result that a table may hold, or raise an `InputError` that says why it cannot."""
    tracked = (each for each in tracked_quantities(swimmer) if each.name == name)
    return next(tracked, None) or swimmer.scalar_quantity(name)


def argument_of(name: str) -> str:
    """Return the name by which scripts and flags know a number."""
    return REALS[name].argument if name in REALS else name


def words_for(name: str) -> str:
    return argument_of(name).replace("_", " ")
