"""A solution with the tables that its pictures need, built once, so zooming never solves."""

from functools import lru_cache

from cachetools import LRUCache

from tanktread.physics import Solution
from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.analysis.planes.slices import HalfPlaneCache, PlaneSlice
from tanktread.physics.analysis.tracing.interpolator import FlowInterpolator
from tanktread.physics.analysis.tracing.tread import Tread
from tanktread.physics.base.modes import Frame, Mode, Plane
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.geometry.section import PlacedSection
from tanktread.physics.necklace.abilities import turns_near_plane
from tanktread.physics.studies.comparison import PointComparison
from tanktread.physics.studies.fitting.field_fit import Centre
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.document.model.slide import MAX_PINNED, MAX_SUBJECTS
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.scenes.common.flights import TOLERANCE_NEAR_A_PLANE
from tanktread.viewmodels.tables.velocities.survey import compare

_DRAFT_TOLERANCE = 2.5e-3
_FINE_NEAR_A_PLANE = 1e-4


def tolerance_at(resolution: Resolution) -> float | None:
    """Return the tolerance of the solve, or None for the swimmer's own default."""
    return _DRAFT_TOLERANCE if resolution.is_draft else None


def live_tolerance(swimmer: AnySwimmer, resolution: Resolution) -> float | None:
    """Return the window's tolerance. A draft near a plane has the flight's, to share its work."""
    if turns_near_plane(swimmer):
        return TOLERANCE_NEAR_A_PLANE if resolution.is_draft else _FINE_NEAR_A_PLANE
    return tolerance_at(resolution)


@lru_cache(maxsize=2 * (MAX_PINNED + MAX_SUBJECTS))
def solution_of(swimmer: AnySwimmer) -> Solution:
    """Solve a swimmer that subjects are compared with, and keep it through their changes."""
    return swimmer.solve_quietly()


class SolutionCache:
    """Two threads may fill the caches at once. At worst they then build the same thing twice."""

    def __init__(
        self,
        swimmer: AnySwimmer,
        resolution: Resolution,
        tolerance: float | None = None,
        solution: Solution | None = None,
    ) -> None:
        """Solve `swimmer`, unless its `solution` is given."""
        self.swimmer = swimmer
        self.resolution = resolution
        self.body = swimmer.domain.body
        tolerance = tolerance or tolerance_at(resolution)
        self.solution: Solution = solution or swimmer.solve_quietly(tolerance)
        self._slices: dict[tuple[Mode, Plane], PlaneSlice] = {}
        self._interpolators: dict[Mode, FlowInterpolator] = {}
        self._treads: dict[tuple[HalfPlaneCache, int], list[tuple[PlacedSection, Tread]]] = {}
        self._surveys: LRUCache[object, PointComparison] = LRUCache(4)

    def serves(self, swimmer: AnySwimmer, resolution: Resolution) -> bool:
        """Return whether this is the solution of `swimmer`, and is fine enough."""
        return self.swimmer == swimmer and (resolution.is_draft or not self.resolution.is_draft)

    def slice(self, mode: Mode, plane: Plane) -> PlaneSlice:
        plane = plane if plane in self.body.planes else self.body.planes[0]
        if (mode, plane) not in self._slices:
            halves, speed = self.solution.half_planes(mode, plane), self.solution.speed
            self._slices[mode, plane] = PlaneSlice.of(halves, speed, self.resolution)
        return self._slices[mode, plane]

    def interpolator(self, mode: Mode, plane: Plane) -> FlowInterpolator:
        """Return the 3D flow's interpolator. Any `plane` will do, so name one that is in use."""
        if mode not in self._interpolators:
            table, density = self.slice(mode, plane).upper.table, self.resolution.density
            self._interpolators[mode] = self.solution.interpolator(mode, table, density)
        return self._interpolators[mode]

    def treads(self, half: HalfPlaneCache, marks: int) -> list[tuple[PlacedSection, Tread]]:
        """Return each part that has a skin, with the marks that move on it."""
        if (half, marks) not in self._treads:
            self._treads[half, marks] = [
                (each.part, Tread(each.part.section, each.speed, marks))
                for each in half.plane.surfaces
                if not each.part.is_sphere
            ]
        return self._treads[half, marks]

    def survey(
        self, table: Table, mode: Mode, frame: Frame, units: Units | None, centre: Centre
    ) -> PointComparison:
        key = table, mode, frame, units if table.units else None, centre
        if key not in self._surveys:
            self._surveys[key] = compare(self.solution, *key)
        return self._surveys[key]
