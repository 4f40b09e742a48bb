"""A table of measurements as a plot shows it."""

from dataclasses import dataclass
from itertools import cycle, islice
from typing import Literal, TypeAlias, get_args

from tanktread.physics import InputError
from tanktread.viewmodels.document.model.table import Table

MAX_DATA_SETS = 8
PREDICTED = "predicted"
"""In place of a parameter, this plots each measurement against the theory's value for it."""

Marker: TypeAlias = Literal["square", "circle", "triangle", "diamond"]
DataColour: TypeAlias = Literal["plain", "blue", "green", "pink", "yellow", "red"]


@dataclass(frozen=True)
class DataSet:
    table: Table
    name: str = ""
    """This is the name in the legend. If it is empty, the table's name is used."""
    marker: Marker = "square"
    colour: DataColour = "plain"

    @property
    def label(self) -> str:
        return self.name or self.table.name


def with_table(data: tuple[DataSet, ...], table: Table) -> tuple[DataSet, ...]:
    """Add a table in an unused style, unless it is there already."""
    if any(each.table == table for each in data):
        return data
    if len(data) == MAX_DATA_SETS:
        raise InputError(f"a plot may have {MAX_DATA_SETS} data sets: remove one first")
    styles = zip(cycle(get_args(Marker)), islice(cycle(get_args(DataColour)), MAX_DATA_SETS))
    used = [(each.marker, each.colour) for each in data]
    marker, colour = next(style for style in styles if style not in used)
    return (*data, DataSet(table, "", marker, colour))
