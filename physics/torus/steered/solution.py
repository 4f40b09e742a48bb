"""A solved torus that is steered or leans."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np

from tanktread.physics.analysis.planes.half_plane import HalfPlane
from tanktread.physics.analysis.planes.table import VelocityTable, resolving_table
from tanktread.physics.analysis.tracing.interpolator import SpaceInterpolator
from tanktread.physics.analysis.trajectory import trajectories
from tanktread.physics.base.arrays import TURN, Complexes, Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.flow import Flow
from tanktread.physics.base.modes import Mode, Plane
from tanktread.physics.core.fate import Fate
from tanktread.physics.core.loads import Sum, start_sum
from tanktread.physics.flight.flight import Flight
from tanktread.physics.geometry.pose import Pose
from tanktread.physics.torus.loaded import under_load
from tanktread.physics.torus.revolved import RevolvedFlow
from tanktread.physics.torus.solution import TorusSolution
from tanktread.physics.torus.steered.fit import SLIDING, TILTING
from tanktread.physics.torus.steered.flow import SteeredFlow
from tanktread.physics.torus.steered.half_plane import SteeredHalfPlane
from tanktread.physics.torus.steered.interpolator import SteeredInterpolator
from tanktread.physics.torus.steered.parameters import SIDE, STEER, as_vector
from tanktread.physics.torus.steered.solver import WaveSolver
from tanktread.physics.treading.solution import LONG_SERIES, TABLE_TOLERANCE
from tanktread.physics.treading.swimmer import TreadingSwimmer

_FINEST_FLIGHT = 1e-10


class Mobility:
    """How a torus moves under its steering and its weight, whichever way is down."""

    def __init__(self, torus: TreadingSwimmer[Any], free: TorusSolution, waves: WaveSolver) -> None:
        """`free` is the solution of the same torus with no steering and no weight."""
        self.free, self.waves, self.gravity = free, waves, torus.weighing
        self.steering = as_vector(torus.value_of(STEER.name), torus.value_of(SIDE.name))
        self.fit = fit = waves.best[0]
        self.pull = np.array([self.gravity.weight, self.gravity.righting])
        self.motion_by_pull: Floats = np.linalg.solve(fit.resistance, self.pull)
        """It slides and tilts at these rates when gravity is square to its axis."""

    def speed(self, down: Floats) -> float:
        return self.free.speed - self.gravity.weight * float(down[2]) / self.free.drag

    def amounts(self, down: Floats) -> Complexes:
        """Return the amounts of sliding, tilting and pumping, as `SteeredFlow` takes them."""
        rigid = self.steering * self.fit.motion + complex(*down[:2]) * self.motion_by_pull
        return np.append(rigid, self.steering)

    def motion(self, down: Floats) -> Floats:
        """Return the velocity U and then the angular velocity W, as six numbers."""
        sliding, tilting, _ = self.amounts(down).tolist()
        parts = sliding.real, sliding.imag, -self.speed(down), -tilting.imag, tilting.real, 0.0
        return np.array(parts) + 0.0

    def flow(self, down: Floats) -> SteeredFlow:
        """Return the swimmer's flow. With no load along the axis, it shares the free swimmer's."""
        speed, free = self.speed(down), self.free
        axial = free.flow("swimmer") if speed == free.speed else free.towed_at(speed)
        assert isinstance(axial, RevolvedFlow)
        return SteeredFlow(axial, self.waves, self.amounts(down))

    def fate(self) -> Fate:
        turning, righting = (
            self.steering * self.fit.motion[TILTING],
            float(self.motion_by_pull[TILTING]),
        )
        if abs(turning) > abs(righting):
            period = TURN / math.sqrt(abs(turning) ** 2 - righting**2)
            return Fate("tumbles", math.nan, math.nan, period)
        if not righting:
            down = self.gravity.down
            return Fate("glides", self.gravity.lean, -float(self.motion(down)[:3] @ down))
        across = -turning / righting
        upright = math.copysign(math.sqrt(max(1 - abs(across) ** 2, 0)), righting)
        down = np.array([across.real, across.imag, upright])
        lean, rise = math.degrees(math.acos(upright)), -float(self.motion(down)[:3] @ down)
        return Fate("settles aslant" if turning else "rights itself", lean, rise)


@dataclass(frozen=True, eq=False, kw_only=True)
class SteeredSolution(TorusSolution):
    """A torus that is steered or leans. It has no trapped volume and no stream function."""

    _mobility: Mobility = field(repr=False)

    @property
    def stresslet(self) -> float:
        if self._mobility.steering:
            raise InputError("stresslet needs axial symmetry, which a steered torus lacks")
        return self._mobility.free.stresslet

    @property
    def _trapped_volume(self) -> float:
        raise InputError(
            "trapped_volume needs axial symmetry, which a torus that is steered or leans lacks"
        )

    @property
    def hover_weight(self) -> float:
        mobility, down = self._mobility, self.swimmer.weighing.down
        across = complex(*down[:2])
        drift = (mobility.steering * mobility.fit.motion[SLIDING] * across.conjugate()).real
        sinking = down[2] ** 2 / self.drag + abs(across) ** 2 / mobility.fit.resistance[0, 0]
        return float((mobility.free.speed * down[2] - drift) / sinking)

    @property
    def fate(self) -> Fate | None:
        return self._mobility.fate() if self._mobility.pull.any() else None

    def half_planes(self, mode: Mode, plane: Plane) -> tuple[HalfPlane, HalfPlane]:
        if not isinstance(flow := self.flow(mode), SteeredFlow):
            return super().half_planes(mode, plane)
        return SteeredHalfPlane(flow, 1), SteeredHalfPlane(flow, -1)

    def interpolator(self, mode: Mode, table: VelocityTable, density: float) -> SpaceInterpolator:
        if not isinstance(flow := self.flow(mode), SteeredFlow):
            return super().interpolator(mode, table, density)
        return SteeredInterpolator(flow, table)

    def mean_stroke(self, mode: Mode) -> Callable[[Floats], Floats]:
        return self._mobility.free.mean_stroke(mode)

    def thrust_density(self, theta: Floats) -> Floats:
        return self._mobility.free.thrust_density(theta)

    def _motion(self) -> Floats:
        return self._mobility.motion(self.swimmer.weighing.down)

    def _make_flow(self, mode: Mode) -> Flow:
        mobility = self._mobility
        if mode == "swimmer":
            return mobility.flow(self.swimmer.weighing.down)
        axial = mobility.free.flow(mode)
        if mode == "glider" or not mobility.steering:
            return axial
        assert isinstance(axial, RevolvedFlow)
        return SteeredFlow(axial, mobility.waves, np.array([0, 0, mobility.steering]))

    def _paths(self, mode: Mode, starts: Floats, times: Floats, tolerance: float | None) -> Floats:
        flow, domain = self.flow(mode), self.swimmer.domain
        if not isinstance(flow, SteeredFlow):
            return super()._paths(mode, starts, times, tolerance)
        flight = self._flight(mode)
        if not flight and not tolerance and self.order > LONG_SERIES:
            table = resolving_table(SteeredHalfPlane(flow, 1), TABLE_TOLERANCE, 2.0)
            tabulated = SteeredInterpolator(flow, table).velocity
            return trajectories(lambda _, points: tabulated(points), domain, starts, times, 1e-8)
        down = self.swimmer.weighing.down

        def velocity(time: float, points: Floats) -> Floats:
            now = (
                self._mobility.flow(down @ flight.state(time).pose.orientation) if flight else flow
            )
            return now.velocity(points, 0.0) - now.turning(points) + [0, 0, now.stream]

        return trajectories(velocity, domain, starts, times, tolerance or 1e-10)

    def _poses(self, mode: Mode, times: Floats) -> list[Pose]:
        if flight := self._flight(mode):
            return [flight.state(time).pose for time in times.tolist()]
        return super()._poses(mode, times)

    def _flight(self, mode: Mode) -> Flight[Any] | None:
        """Return its flight if its lean changes, so that its flow is unsteady, or else None."""
        is_unsteady = mode == "swimmer" and self._mobility.pull.any() and self.rotation.any()
        return Flight(self.swimmer, max(self.error, _FINEST_FLIGHT)) if is_unsteady else None


def combined(torus: TreadingSwimmer[Any], free: TorusSolution, waves: WaveSolver) -> TorusSolution:
    """Return the solution for `torus`, given that of the same torus with no steering or weight."""
    axial, mobility = under_load(free, torus), Mobility(torus, free, waves)
    fit, steering, down = mobility.fit, mobility.steering, torus.weighing.down
    across, motion = complex(*down[:2]), mobility.motion(down)
    sliding, tilting = abs(steering) * fit.motion_scales + np.abs(across * mobility.motion_by_pull)
    free_power = free.power + abs(steering) ** 2 * fit.power
    # As along the axis, the motors are spared what gravity would do on the free swimmer.
    spared = float(mobility.pull @ fit.motion) * (steering * across.conjugate()).real
    spared_scale = float(np.abs(mobility.pull) @ fit.motion_scales) * abs(steering * across)
    power = start_sum(axial, "power").plus(free_power - free.power).plus(-spared, spared_scale)
    sums = {
        "power": power,
        "translation": Sum(math.hypot(*motion[:3]), axial.scale("speed") + sliding),
        "rotation": Sum(math.hypot(*motion[3:]), tilting),
    }
    # Each result has a part from the axial flow, and a part from the others.
    shares = {"power": axial.scale("power"), "translation": axial.scale("speed"), "rotation": 0.0}
    errors = [
        (axial.error * shares[name] + waves.error * (each.natural - shares[name])) / each.scale
        for name, each in sums.items()
        if each.scale
    ]
    efficiency = free.efficiency * free.power / free_power if free_power else 0.0
    scales = axial._scales | {name: float(each.scale) for name, each in sums.items()}
    if free.scale("efficiency") == free.efficiency:
        scales["efficiency"] = efficiency
    arguments: dict[str, Any] = {each.name: getattr(axial, each.name) for each in fields(axial)}
    arguments |= {
        "power": power.value,
        "efficiency": efficiency,
        "error": float(max(axial.error, waves.error if steering else 0.0, *errors)),
        "_scales": scales,
    }
    return SteeredSolution(**arguments, _mobility=mobility)
