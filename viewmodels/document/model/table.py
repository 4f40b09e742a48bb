"""A user's table of numbers, which keeps its own values and units whatever the swimmer is."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics import InputError
from tanktread.physics.base.arrays import Floats
from tanktread.physics.studies.units import Units


@dataclass(frozen=True)
class ColumnUnit:
    """A column's unit: `text`, as the user wrote it, equals `size` times the SI unit `si`.

    `si` is a unit that `Units.si` gives, "rad/s" or "Pa s", or "" for a pure number.
    """

    text: str
    size: float
    si: str

    def __post_init__(self) -> None:
        if not 1e-100 < self.size < 1e100:
            raise InputError(f"the size of a unit must be above zero, not {self.size:g}")


class Table:
    """Named columns of equal length. It never changes, and equals any of the same content."""

    def __init__(
        self,
        name: str,
        columns: Mapping[str, ArrayLike],
        units: Mapping[str, ColumnUnit] = {},
        notes: Iterable[str] = (),
    ) -> None:
        """A column that has no entry in `units` is dimensionless: in units of a, vₛ and μ.

        The `notes` say what was left out of the file. They play no part in equality.
        """
        self.name, self.notes = name, tuple(notes)
        self.columns = {key: np.array(values, float) for key, values in columns.items()}
        self.units = {key: units[key] for key in self.columns if key in units}
        digest = hashlib.sha256(ascii((name, sorted(columns), sorted(self.units.items()))).encode())
        for _, values in sorted(self.columns.items()):
            values[np.isnan(values)] = np.nan  # make every NaN the same bits, for the hash
            values.setflags(write=False)
            digest.update(values.tobytes())
        self._digest = digest.digest()

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and other._digest == self._digest

    def __hash__(self) -> int:
        return hash(self._digest)

    def is_physical(self, column: str) -> bool:
        return column in self.units and bool(self.units[column].si)

    def scaled(self, column: str) -> Floats:
        """Return a column in SI if it is physical, and otherwise as a plain number."""
        return self.columns[column] * (self.units[column].size if column in self.units else 1.0)

    def error_bars(self, column: str) -> Floats:
        """Return the column "error" or "x_error", with zero where there is no error bar."""
        has_bars = column in self.columns
        return np.abs(np.nan_to_num(self.scaled(column))) if has_bars else np.zeros(len(self))

    def dimensionless(self, column: str, unit: str, units: Units | None) -> Floats:
        """Return a column in a swimmer's own `unit`, such as "vₛ", given its real `units`."""
        if not self.is_physical(column):
            return self.scaled(column)
        own = self.units[column]
        if units is None:
            raise InputError(f"{self.name} is in {own.text}: give the swimmer real units to see it")
        if not unit or units.si(unit).symbol != own.si:
            raise InputError(f"{self.name}: {own.text} is no unit of this swimmer's {column}")
        return self.scaled(column) / units.si(unit).factor
