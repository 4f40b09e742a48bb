"""Helps to read small tables of measurements."""

import pytest

from tanktread.physics import Torus
from tanktread.viewmodels.tables.choices import Choices
from tanktread.viewmodels.tables.measurements import read_measurements
from tanktread.viewmodels.tables.reading import Reading
from tanktread.viewmodels.tables.sources.opening import parse_sheet


def measured(sheet, columns="", units=""):
    """Read a sheet or a text. The choices are written as on the command line."""
    pairs = (tuple(tuple(pair.split("=")) for pair in text.split()) for text in (columns, units))
    sheet = parse_sheet(sheet, "lab") if isinstance(sheet, str) else sheet
    return read_measurements(Reading(sheet, Choices(*pairs)), Torus())


@pytest.fixture
def in_this_process(monkeypatch):
    """Spare the compiled readers a process of their own, which sound files do not need."""
    for module in ("matlab", "meshes"):
        monkeypatch.setattr(
            f"tanktread.viewmodels.tables.sources.{module}.read_apart",
            lambda reader, data, _: reader(data),
        )
