"""The flags that give a swimmer its surroundings."""

import argparse
from collections.abc import Collection

from tanktread.physics import InputError, Tube
from tanktread.physics.boundaries import (
    BOUNDARIES,
    CLEARANCE,
    OPEN_FLUID,
    SURROUNDINGS,
    TILT,
    TWIST,
    WHAT_IS_POSSIBLE,
    boundary_named,
)
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.experiment import BoundaryLength, Experiment
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.document.numbers.text import read_parameter
from tanktread.viewmodels.document.numbers.unit_text import read_clearance, read_tank_diameter


def add_boundary_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("surroundings", f"{WHAT_IS_POSSIBLE.capitalize()}.")
    group.add_argument(
        "--surroundings",
        choices=[OPEN_FLUID, *BOUNDARIES],
        help=f"{SURROUNDINGS.help} [default {OPEN_FLUID}]",
    )
    size = group.add_mutually_exclusive_group()
    size.add_argument(
        "--clearance",
        help=f"{CLEARANCE.help} Or such as 5mm, in real units. [{CLEARANCE.allowed}; default 1]",
    )
    size.add_argument(
        "--tank-diameter",
        metavar="LENGTH",
        help="A tube, such as 12cm, whatever the ring in it. It needs real units.",
    )
    for angle in (TILT, TWIST):
        group.add_argument(f"--{angle.name}", metavar="DEGREES", help=f"{angle.help} [default 0]")


def with_boundary(
    swimmer: AnySwimmer,
    options: argparse.Namespace,
    units: Units | None,
    ranges: Collection[str] = (),
    length: BoundaryLength | None = None,
) -> Experiment:
    """Return the experiment with the surroundings that the flags give.

    Anything that they leave out keeps its value from `swimmer` and the boundary's `length`. A flag
    that is named in `ranges` is FIRST:LAST, and its first value is taken.
    """
    numbers = {
        angle.name: read_parameter(angle, text.partition(":")[0] if angle.name in ranges else text)
        for angle in (TILT, TWIST)
        if (text := getattr(options, angle.name)) is not None
    }
    name, before, typed = options.surroundings, swimmer.boundary, None
    if options.tank_diameter is not None:
        if name not in (None, Tube.name):
            raise InputError(f"--tank-diameter makes a tube, and so cannot go with {name}")
        name, typed = Tube.name, read_tank_diameter(options.tank_diameter)
    elif (text := options.clearance) is not None:
        clearance = read_clearance(text.partition(":")[0] if CLEARANCE.name in ranges else text)
        typed, length = clearance if isinstance(clearance, BoundaryLength) else None, None
        # For a real length this is a placeholder, which the experiment replaces.
        numbers[CLEARANCE.name] = (
            CLEARANCE.high if isinstance(clearance, BoundaryLength) else clearance
        )
    if name is None and before is None and numbers:
        raise InputError(f"--{min(numbers)} needs --surroundings {', '.join(BOUNDARIES)}")
    if before and name != OPEN_FLUID:
        name = name or before.name
        kept = {CLEARANCE.name: before.clearance} if name == Tube.name else dict(before.settings)
        numbers = kept | numbers
    if name is not None:
        swimmer = swimmer.varied(SURROUNDINGS.name, boundary_named(name, **numbers))
    is_kept = length and length.suits(swimmer.boundary)
    return Experiment(swimmer, units, typed or (length if is_kept else None))
