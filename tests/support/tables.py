"""Helps to read small tables of measurements and of points."""

import pytest

from tanktread.physics import Torus
from tanktread.viewmodels.tables.choices import AS_NAMED, ColumnChoices
from tanktread.viewmodels.tables.measurements import read_measurements
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.sources.opening import parse_sheet
from tanktread.viewmodels.tables.velocities.fields import read_field


def measurements_from(sheet, swimmer, parameter="", result="speed", choices=AS_NAMED):
    return read_measurements(TableReading(sheet, choices), swimmer, parameter, result)


def survey_from(sheet, dimensions, choices=AS_NAMED):
    return read_field(TableReading(sheet, choices), dimensions)


def measured(sheet, columns="", units=""):
    """Read a sheet or a text. The choices are written as on the command line."""
    pairs = (tuple(tuple(pair.split("=")) for pair in text.split()) for text in (columns, units))
    sheet = parse_sheet(sheet, "lab") if isinstance(sheet, str) else sheet
    return read_measurements(TableReading(sheet, ColumnChoices(*pairs)), Torus())


@pytest.fixture
def in_this_process(monkeypatch):
    """Spare the compiled readers a process of their own, which sound files do not need."""
    for module in ("matlab", "meshes"):
        monkeypatch.setattr(
            f"tanktread.viewmodels.tables.sources.{module}.read_apart",
            lambda reader, data, _: reader(data),
        )
