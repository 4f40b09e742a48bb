"""Turns a file's directions into the swimmer's."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.viewmodels.tables.choices import AXES, UnclearError
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.velocities.field_names import is_lettered


class Direction(NamedTuple):
    """One of the file's x, y and z, or its opposite."""

    name: str
    sign: float = 1.0


class Orientation(NamedTuple):
    along: Direction
    """This is the file's direction of the swimmer's axis (our z, or x for the disks)."""
    across: Direction
    """This is the file's direction of the swimmer's x, or of y for the disks."""

    @property
    def third(self) -> Direction:
        """Return the direction that completes a right-handed set."""
        first, second = ("xyz".index(each.name) for each in self)
        turn = 1.0 if (second - first) % 3 == 1 else -1.0
        return Direction("xyz"[3 - first - second], turn * self.along.sign * self.across.sign)

    def ours(self, dimensions: int) -> dict[str, Direction]:
        """Map each of the swimmer's x, y and z to its direction in the file."""
        names = "zxy" if dimensions == 3 else "xyz"
        return dict(sorted(zip(names, (*self, self.third), strict=True)))


def radial_direction(axial: str) -> str:
    """Return the Cartesian direction that r stands for, given the axial one."""
    return "y" if axial == "x" else "x"


def orient(reading: TableReading, places: Mapping[str, Floats], dimensions: int) -> Orientation:
    """Find the swimmer's axes among the two or three of the file's x, y and z in `places`."""
    name, chosen = reading.sheet.name, reading.choices.axis
    if chosen and chosen not in AXES:
        raise UnclearError(f"the axis must be one of {', '.join(AXES)}")
    axis = chosen.lstrip("-") or _own_axis(reading, places, dimensions)
    if axis not in places or (reading.column("r") is not None and reading.column(axis) is None):
        have = " or ".join(each for each in places if reading.column(each) is not None)
        raise UnclearError(f"{name} has no {axis} to be the axis", f"Give --axis as {have}")
    others = [each for each in "xyz" if each != axis]
    across = [each for each in others if each in places]
    if len(across) == 2 and _is_flat(places[across[0]]) and not _is_flat(places[across[1]]):
        if dimensions == 2 and not chosen:
            raise UnclearError(
                f"{name} has its points in the plane of x and z, and the disks flow in x and y",
                "Say which direction they swim along, as with --axis x",
            )
        across = across[1:] if dimensions == 2 or axis != "z" else across
    elif dimensions == 2 and axis == "z" and len(across) == 2 and not _is_flat(places["y"]):
        raise UnclearError(
            f"{name} does not show whether x or y runs from one disk to the other",
            "Leave one out, as with --columns y=none",
        )
    if dimensions == 3 and not chosen and axis == "z":
        across = ["x"]  # the file's directions are ours, even in a plane of y and z
    _check_letters(reading, places)
    return Orientation(Direction(axis, -1.0 if chosen[:1] == "-" else 1.0), Direction(across[0]))


def _own_axis(reading: TableReading, places: Mapping[str, Floats], dimensions: int) -> str:
    name, headings = reading.sheet.name, reading.sheet.headings
    if dimensions == 2:
        if "x" not in places or "y" not in places or reading.column("x") is None:
            have = " and ".join(r for r in "rxyz" if reading.column(r) is not None)
            raise UnclearError(
                f"{name} has {have}, and the disks flow in x and y",
                "Say which direction they swim along, as with --axis "
                + ("z" if reading.column("x") is None else "x"),
            )
        return "x"
    if reading.column("r") is not None:
        return next(each for each in "xyz" if reading.column(each) is not None)
    if "z" in places:
        if len(places) == 3 and _is_flat(places["z"]) and len(places["z"]) > 1:
            reading.doubt(
                "every point has the same z, so they are taken in a plane across the axis",
                "For a plane through the axis, give --axis x or --axis y",
            )
        return "z"
    x = reading.column("x")
    is_fluent = x is not None and bool(headings) and headings[x].text == "x-coordinate"
    if is_fluent and reading.column("v_axial") is not None:
        return "x"  # in Fluent, an axisymmetric flow always has this axis
    raise UnclearError(
        f"{name} is a plane of x and y, and does not say which direction is the swimmer's axis",
        "Give --axis x, or -x, y or -y",
    )


def _is_flat(values: Floats) -> bool:
    known = values[np.isfinite(values)]
    return not len(known) or bool(np.ptp(known) <= 1e-9 * np.abs(known).max())


def _check_letters(reading: TableReading, places: Mapping[str, Floats]) -> None:
    """Refuse u and v if they could mean either x and y or the two directions of the plane."""
    if len(places) == 3:
        return
    lettered = [each for each in "xyz" if is_lettered(reading, f"v_{each}")]
    missing = [each for each in places if reading.column(f"v_{each}") is None]
    doubtful = [each for each in lettered if each not in places or reading.column(each) is None]
    if missing and doubtful and not reading.is_settled(*(f"v_{each}" for each in "xyzr")):
        names = [role for role in "rxyz" if reading.column(role) is not None]
        letter = "uvw"["xyz".index(doubtful[-1])]
        raise UnclearError(
            f"{reading.sheet.name}: in a plane of {' and '.join(names)}, {letter!r} is ambiguous",
            f"Say which is which, with --columns {' '.join(f'v_{each}=…' for each in names)}",
        )
