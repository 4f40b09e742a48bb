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
from tanktread.physics.swimmer import AnySwimmer
from tanktread.viewmodels.document.numbers.tank import clearance_in_tank, read_clearance
from tanktread.viewmodels.document.numbers.text import read_parameter
from tanktread.viewmodels.document.numbers.units import Units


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
        "--tank-diameter", metavar="LENGTH", help="A tube, such as 12cm. It needs real units."
    )
    for angle in (TILT, TWIST):
        group.add_argument(f"--{angle.name}", metavar="DEGREES", help=f"{angle.help} [default 0]")


def with_boundary(
    swimmer: AnySwimmer,
    options: argparse.Namespace,
    units: Units | None,
    ranges: Collection[str] = (),
) -> AnySwimmer:
    """What the flags do not say stays as it was. One of the `ranges` starts at its first value."""
    numbers = {
        angle.name: read_parameter(angle, text.partition(":")[0] if angle.name in ranges else text)
        for angle in (TILT, TWIST)
        if (text := getattr(options, angle.name)) is not None
    }
    name, before = options.surroundings, swimmer.boundary
    if options.tank_diameter is not None:
        if name not in (None, Tube.name):
            raise InputError(f"--tank-diameter makes a tube, and so cannot go with {name}")
        name = Tube.name
        numbers[CLEARANCE.name] = clearance_in_tank(options.tank_diameter, swimmer, units)
    elif (text := options.clearance) is not None:
        first = text.partition(":")[0] if CLEARANCE.name in ranges else text
        numbers[CLEARANCE.name] = read_clearance(first, units)
    if name is None and not numbers:
        return swimmer
    if name is None and before is None:
        raise InputError(f"--{min(numbers)} needs --surroundings {', '.join(BOUNDARIES)}")
    if before and name != OPEN_FLUID:
        name = name or before.name
        kept = {CLEARANCE.name: before.clearance} if name == Tube.name else before.settings
        numbers = kept | numbers
    return swimmer.varied(SURROUNDINGS.name, boundary_named(name, **numbers))
