"""Previews a file's points and the swimmer's body, in the file's own coordinates."""

from typing import NamedTuple

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.base.arrays import TURN, Complexes, Mask
from tanktread.physics.geometry.bodies import Body
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.velocities.fields import unit_of
from tanktread.viewmodels.tables.velocities.orientation import radial_direction


class Placement(NamedTuple):
    """Holds the preview's geometry, with points as horizontal + i·vertical."""

    names: tuple[str, str]
    """These name the two directions of the file that are shown."""
    points: Complexes
    velocities: Complexes
    is_left_out: Mask
    origin: tuple[float, ...]
    shown: tuple[int, int]
    """These index the horizontal and the vertical coordinate in `origin`."""
    axis: complex
    """This is the swimmer's axis as a unit vector, or zero if it is not known."""
    outlines: list[Complexes]
    """These outline the body's section. There are none if its axis or size is not known."""

    @property
    def centre(self) -> complex:
        return complex(*(self.origin[index] for index in self.shown))

    def origin_at(self, place: complex) -> tuple[float, ...]:
        moved = dict(zip(self.shown, (place.real, place.imag), strict=True))
        return tuple(moved.get(index, value) for index, value in enumerate(self.origin))


def placement(reading: TableReading, body: Body, units: Units | None) -> Placement | None:
    """Preview the points. Return None if no positions were found."""
    sample, choices = reading.sample, reading.choices
    roles = {axis: axis for axis in "xyz" if axis in sample}  # by the file's direction
    axis = choices.axis.lstrip("-") or ("x" if body.dimensions == 2 else "z")
    if "r" in sample and len(roles) == 1:
        axis = next(iter(roles))
        roles = dict(sorted((roles | {radial_direction(axis): "r"}).items()))
    if len(roles) < 2:
        return None
    spans = {key: np.ptp(np.nan_to_num(sample[role])) for key, role in roles.items()}
    first, second = sorted(sorted(roles, key=lambda key: (key != axis, not spans[key]))[:2])
    points = sample[roles[first]] + 1j * sample[roles[second]]
    zeros = np.zeros(len(points))
    u, v = (sample.get(f"v_{roles[k]}", sample.get(f"v_{k}", zeros)) for k in (first, second))
    left_out = [rows[:: reading.sample_step] for rows in reading.left_out.values()]
    sign = -1 if choices.axis[:1] == "-" else 1
    found = Placement(
        (roles[first], roles[second]),
        points,
        np.nan_to_num(u) + 1j * np.nan_to_num(v),
        np.any([zeros != 0, *left_out], axis=0),
        (*choices.origin, 0.0, 0.0, 0.0)[: len(roles)],
        ([*roles].index(first), [*roles].index(second)),
        sign * {first: 1 + 0j, second: 1j}.get(axis, 0j),
        [],
    )
    size = _size_of_a(reading, roles[first], units)
    if not (size and found.axis):
        return found
    across = 1j if found.axis.real else 1
    outlines = [each.real * found.axis + each.imag * across for each in _outlines(body)]
    return found._replace(outlines=[found.centre + size * each for each in outlines])


def _size_of_a(reading: TableReading, role: str, units: Units | None) -> float | None:
    index = reading.column(role)
    try:
        unit = None if index is None else unit_of(reading, index)
    except InputError:
        return None
    if unit is None:
        return 1.0
    return 1 / unit.size if not unit.si else units.radius.value / unit.size if units else None


def _outlines(body: Body) -> list[Complexes]:
    upper = [part.point(np.linspace(0, TURN, 129)) for part in body.parts]
    mirrored = body.in_space(upper[0].conj())
    has_lower = np.abs(body.clearance(mirrored)).max() < 1e-6
    return [*upper, *(each.conj() for each in upper)] if has_lower else upper
