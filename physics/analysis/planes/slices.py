"""A plane through a flow, with the tables and features that every view of it shares."""

from functools import cached_property, partial
from typing import NamedTuple, Self

import numpy as np

from tanktread.physics.analysis.planes.half_plane import HalfPlane, MeridianFields, StreamHalfPlane
from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.analysis.planes.sample import FieldGrid
from tanktread.physics.analysis.planes.stagnation import StagnationPoints, stagnation_points
from tanktread.physics.analysis.planes.table import VelocityTable, resolving_table
from tanktread.physics.analysis.planes.trapped import TrappedOutline, trapped_outlines
from tanktread.physics.analysis.planes.whole import WholePlane
from tanktread.physics.base.arrays import TURN, Complexes
from tanktread.physics.base.modes import Frame
from tanktread.physics.geometry.bounds import ViewBounds

_DRAFT_WITH_CARGO = 0.85
"""A cargo needs a second grid, so to follow a drag a draft has this share of the usual density."""


class HalfPlaneCache:
    """The table of a half-plane, and what is found from it on first use."""

    def __init__(self, plane: HalfPlane, swimming_speed: float, resolution: Resolution) -> None:
        self.plane = plane
        self._passes = resolution.passes
        peak = float(np.abs(plane.surface_speed(np.arange(64) * (TURN / 64))).max())
        slowest = 1.0 if plane.frozen else float(np.clip(abs(swimming_speed), 1e-4 * peak, peak))
        tolerance = resolution.field_tolerance * slowest
        if resolution.is_draft:
            share = (
                _DRAFT_WITH_CARGO if any(each.is_sphere for each in plane.domain.parts[1:]) else 1.0
            )
            self.table = VelocityTable(plane, share * resolution.density, tolerance)
        else:
            self.table = resolving_table(plane, tolerance, resolution.density)

    def sample(self, bounds: ViewBounds, resolution: Resolution, field: str) -> FieldGrid:
        """Sample the exact fields, or the table if this is a draft of a `field` that it holds."""
        needs_series = field in ("pressure", "vorticity") or isinstance(self.plane, StreamHalfPlane)
        needs_series &= not self.plane.drafts_from_table
        exact = partial(
            self.plane.meridian, tolerance=self.table.tolerance, with_vorticity=field == "vorticity"
        )
        fields_at = self.table.fields_at if resolution.is_draft and not needs_series else exact
        return FieldGrid(self.plane, bounds, resolution.cell * bounds.pixel, fields_at)

    @cached_property
    def stagnation(self) -> StagnationPoints:
        return stagnation_points(self.table)

    @cached_property
    def trapped(self) -> list[TrappedOutline]:
        """Return the trapped fluid's outlines, or none if the flow has no stream function."""
        if not isinstance(self.plane, StreamHalfPlane):
            return []
        return trapped_outlines(self.table, self.stagnation, self._passes)


class PlaneSlice(NamedTuple):
    """Both halves of a plane: one object twice, if they mirror each other."""

    upper: HalfPlaneCache
    lower: HalfPlaneCache

    @classmethod
    def of(
        cls, halves: tuple[HalfPlane, HalfPlane], swimming_speed: float, resolution: Resolution
    ) -> Self:
        upper, lower = halves
        cache = HalfPlaneCache(upper, swimming_speed, resolution)
        if lower is upper:
            return cls(cache, cache)
        return cls(cache, HalfPlaneCache(lower, swimming_speed, resolution))

    @property
    def tables(self) -> WholePlane:
        return WholePlane(self.upper.table, self.lower.table)


def exact_fields(
    halves: tuple[HalfPlane, HalfPlane], frame: Frame, points: Complexes
) -> MeridianFields:
    """Return the fields on either side of the axis, with the velocity in `frame` and no ψ."""
    fields = MeridianFields(np.empty(len(points), complex), *np.full((3, len(points)), np.nan))
    sides = (1, points.imag >= 0), (-1, points.imag < 0)
    for half, (side, chosen) in zip(halves, sides, strict=True):
        places = points[chosen].real + 1j * np.abs(points[chosen].imag)
        above = half.meridian(places)
        shift = half.stream if frame == "body" else half.frame_velocity(places)
        velocity = above.velocity + shift
        fields.velocity[chosen] = velocity if side > 0 else velocity.conj()
        fields.pressure[chosen], fields.vorticity[chosen] = above.pressure, side * above.vorticity
    return fields
