"""The flags that give a swimmer its surroundings."""

import argparse

from tanktread.physics import InputError, Tube
from tanktread.physics.boundaries import (
    BOUNDARIES,
    CLEARANCE,
    OPEN_FLUID,
    SURROUNDINGS,
    TILT,
    TWIST,
    WHAT_IS_POSSIBLE,
    Boundary,
    boundary_named,
)
from tanktread.physics.studies.unit_text import has_unit
from tanktread.viewmodels.document.numbers.text import read_parameter


def add_boundary_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("surroundings", f"{WHAT_IS_POSSIBLE.capitalize()}.")
    group.add_argument(
        "--surroundings",
        choices=[OPEN_FLUID, *BOUNDARIES],
        help=f"{SURROUNDINGS.help} [default {OPEN_FLUID}]",
    )
    group.add_argument(
        "--clearance",
        help=f"{CLEARANCE.help} Or such as 5mm, in real units. [{CLEARANCE.allowed}; default 1]",
    )
    for angle in (TILT, TWIST):
        group.add_argument(f"--{angle.name}", metavar="DEGREES", help=f"{angle.help} [default 0]")


def given_surroundings(options: argparse.Namespace, before: Boundary | None) -> dict[str, object]:
    """Return the changes that the flags ask for. What they leave out stays as it was `before`."""
    is_real = has_unit(options.clearance or "")
    numbers = {
        each.name: read_parameter(each, text)
        for each in ((TILT, TWIST) if is_real else (CLEARANCE, TILT, TWIST))
        if (text := getattr(options, each.name)) is not None
    }
    name = options.surroundings
    if options.tank_diameter is not None:
        if name not in (None, Tube.name):
            raise InputError(f"--tank-diameter makes a tube, and so cannot go with {name}")
        name = Tube.name
    if name is None and before is None and (numbers or is_real):
        flag = min(numbers, default=CLEARANCE.name)
        raise InputError(f"--{flag} needs --surroundings {', '.join(BOUNDARIES)}")
    kept: dict[str, float] = {}
    if before and name != OPEN_FLUID:
        name = name or before.name
        kept = {CLEARANCE.name: before.clearance} if name == Tube.name else dict(before.settings)
    if name is None:
        return {}
    # A clearance in radii is named too, because it takes the place of any real length.
    return {SURROUNDINGS.name: boundary_named(name, **kept | numbers), **numbers}
