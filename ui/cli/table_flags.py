"""The flags that say how a table is to be read, and the reading of it."""

import argparse

from tanktread.physics import SampledStroke
from tanktread.viewmodels.document.numbers.units import Units
from tanktread.viewmodels.document.tables.imports import stroke_from
from tanktread.viewmodels.document.tables.sheet import open_sheet


def given_stroke(options: argparse.Namespace, units: Units | None) -> SampledStroke:
    return stroke_from(open_sheet(options.stroke_file), units)
