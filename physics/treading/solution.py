"""What the solutions of the torus and the disks share."""

from dataclasses import dataclass, field

from tanktread.physics.analysis.planes.half_plane import HalfPlane
from tanktread.physics.modes import Mode, Plane
from tanktread.physics.solution import Solution


@dataclass(frozen=True, eq=False, kw_only=True)
class TreadingSolution(Solution):
    _scales: dict[str, float] = field(repr=False)

    def scale(self, name: str) -> float:
        return self._scales.get(name) or super().scale(name)

    def half_planes(self, mode: Mode, plane: Plane) -> tuple[HalfPlane, HalfPlane]:
        flow = self.flow(mode)
        assert isinstance(flow, HalfPlane)
        return flow, flow
