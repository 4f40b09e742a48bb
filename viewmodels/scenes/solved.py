"""A solution with the tables that its pictures need, built once, so zooming never solves."""

from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import NamedTuple

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.arrays import TURN
from tanktread.physics.flow import Frame, Mode
from tanktread.physics.planes.half_plane import HalfPlane, StreamHalfPlane
from tanktread.physics.planes.sample import Sample
from tanktread.physics.planes.stagnation import StagnationPoints, stagnation_points
from tanktread.physics.planes.table import VelocityTable, resolving_table
from tanktread.physics.planes.trapped import Outline, trapped_outlines
from tanktread.physics.planes.whole import WholePlane
from tanktread.physics.planes.window import Window
from tanktread.physics.swimmer import AnySwimmer
from tanktread.physics.tracing.medium import Medium
from tanktread.physics.tracing.tread import Tread
from tanktread.viewmodels.document.document import Field, Plane
from tanktread.viewmodels.document.tables.table import Table
from tanktread.viewmodels.scenes.bodies import body_of
from tanktread.viewmodels.scenes.meridian.survey import Survey, compare


@dataclass(frozen=True)
class Quality:
    tolerance: float | None
    """Of the solve; None is the swimmer's default."""
    field_tolerance: float
    """As a share of the swimming speed."""
    density: float
    """Of the tables."""
    cell: float
    """Pixels between samples."""
    turn: float
    """Radians between the steps of a traced line."""
    passes: int
    """Of Newton's method, on the outline of the trapped fluid."""


DRAFT = Quality(
    tolerance=2.5e-3, field_tolerance=2e-2, density=0.33, cell=16.0, turn=0.33, passes=1
)
FINE = Quality(tolerance=None, field_tolerance=1e-5, density=1.0, cell=3.0, turn=0.06, passes=3)


class Atlas:
    """What is known of a half-plane, wherever the user looks."""

    def __init__(self, table: VelocityTable, passes: int) -> None:
        self._passes = passes
        self.table = table
        self.plane = table.plane
        self.tread = cache(partial(Tread, self.plane.surface_speed))
        """For a number of marks."""

    def sample(self, window: Window, quality: Quality, field: Field) -> Sample:
        """Summed from the series, unless it is a draft that the table can serve."""
        needs_series = field in ("pressure", "vorticity") or isinstance(self.plane, StreamHalfPlane)
        exact = partial(
            self.plane.meridian, tolerance=self.table.tolerance, with_vorticity=field == "vorticity"
        )
        fields_at = exact if needs_series or quality is not DRAFT else self.table.fields_at
        return Sample(self.plane, window, quality.cell * window.pixel, fields_at)

    @cached_property
    def stagnation(self) -> StagnationPoints:
        return stagnation_points(self.table)

    @cached_property
    def outlines(self) -> list[Outline]:
        if not isinstance(self.plane, StreamHalfPlane):
            return []
        return trapped_outlines(self.table, self.stagnation, self._passes)


class Section(NamedTuple):
    upper: Atlas
    lower: Atlas

    @property
    def tables(self) -> WholePlane:
        return WholePlane(self.upper.table, self.lower.table)


class Solved:
    """Two threads may fill the caches at once. At worst they then build the same thing twice."""

    def __init__(self, swimmer: AnySwimmer, quality: Quality) -> None:
        self.swimmer = swimmer
        self.quality = quality
        self.body = body_of(swimmer)
        self.solution: Solution = swimmer.solve_quietly(quality.tolerance)
        self._sections: dict[tuple[Mode, Plane], Section] = {}
        self._surveys: dict[tuple[Table, Mode, Frame], Survey] = {}
        self._media: dict[Mode, Medium] = {}

    def section(self, mode: Mode, plane: Plane) -> Section:
        if (mode, plane) not in self._sections:
            upper, lower = self.body.half_planes(self.solution.flow(mode), plane)
            atlas = self._atlas(upper)
            self._sections[mode, plane] = Section(
                atlas, atlas if lower is upper else self._atlas(lower)
            )
        return self._sections[mode, plane]

    def medium(self, mode: Mode, plane: Plane) -> Medium:
        if mode not in self._media:
            table = self.section(mode, plane).upper.table
            self._media[mode] = self.body.medium(
                self.solution.flow(mode), table, self.quality.density
            )
        return self._media[mode]

    def survey(self, table: Table, mode: Mode, frame: Frame) -> Survey:
        if (table, mode, frame) not in self._surveys:
            self._surveys[table, mode, frame] = compare(self.solution, table, mode, frame)
        return self._surveys[table, mode, frame]

    @cached_property
    def companion(self) -> Solution | None:
        torus = self.body.companion
        return torus.solve_quietly() if torus else None

    def _atlas(self, plane: HalfPlane) -> Atlas:
        peak = float(np.abs(plane.surface_speed(np.arange(64) * (TURN / 64))).max())
        slowest = (
            1.0 if plane.frozen else float(np.clip(abs(self.solution.speed), 1e-4 * peak, peak))
        )
        tolerance = self.quality.field_tolerance * slowest
        if self.quality is FINE:
            table = resolving_table(plane, tolerance)
        else:
            table = VelocityTable(plane, self.quality.density, tolerance)
        return Atlas(table, self.quality.passes)
