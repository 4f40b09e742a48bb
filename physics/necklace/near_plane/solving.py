"""Builds the solution of a necklace near a plane."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.modes import Mode
from tanktread.physics.geometry.pose import RigidMotion
from tanktread.physics.geometry.surroundings import TiltedHalfSpace
from tanktread.physics.necklace.near_plane.basis import sphere_coefficients
from tanktread.physics.necklace.near_plane.flow import ReflectedFlow
from tanktread.physics.necklace.near_plane.iteration import PoseSolution
from tanktread.physics.necklace.near_plane.open_ring import RingResponse, in_steps
from tanktread.physics.necklace.near_plane.solver import MAX_ORDER, PoseSolver, symmetric_part
from tanktread.physics.necklace.problem import NecklaceProblem
from tanktread.physics.necklace.ring import turned
from tanktread.physics.necklace.solution import NecklaceSolution, SolverState

_CASES = "swimmer", "glider", "pump", "pulled"
"""In the "pulled" case, a unit force pulls the frozen ring towards −z."""
_OF_MOTION = "speed", "translation", "rotation", "approach_speed", "tilting_rate"
_TRUSTED = 1e-2  # At orders too low for this tolerance, the estimate of the error is unreliable.


@dataclass(frozen=True, eq=False)
class NearPlaneState(SolverState):
    necklace: NecklaceProblem
    plane: TiltedHalfSpace
    amounts: Floats
    """These are U, W and the spins, with a column for each of the `_CASES`."""
    multipoles: Floats
    """These are by waves, with the same columns as `amounts`."""
    order: int
    """This is the highest degree of the `multipoles`."""
    each_torque: Floats
    scales: dict[str, float]

    def motion(self) -> Floats:
        return self.amounts[:6, 0].copy()

    def torques(self) -> Floats:
        return self.each_torque.copy()

    def scale(self, name: str, own_size: Callable[[str], float]) -> float | None:
        return self.scales.get(name)

    def flow(self, mode: Mode) -> ReflectedFlow:
        return self._flow(_CASES.index(mode))

    def towing_traction(self, points: Floats) -> Floats:
        flow, turns = self._flow(-1), np.exp(1j * self.necklace.ring.azimuths)
        each = [turned(flow.traction(turned(points, turn)), turn.conj()) for turn in turns]
        return np.tensordot(self.necklace.spin_rates, each, 1)

    def _flow(self, case: int) -> ReflectedFlow:
        ring = self.necklace.ring
        spheres = sphere_coefficients(self.multipoles[..., case], ring.spheres, self.order)
        motion = RigidMotion(*np.split(self.amounts[:, case], [3, 6]))
        return ReflectedFlow(ring, self.plane, spheres, motion)


class NearPlaneSolver:
    """Solves a necklace near a plane, with its spins scaled to 1 so that no square underflows."""

    def __init__(self, necklace: NecklaceProblem, plane: TiltedHalfSpace) -> None:
        self._necklace, self._plane = necklace, plane
        self._size = float(np.abs(necklace.spin_rates).max())
        self._spins = necklace.spin_rates / (self._size or 1)
        self._solver = PoseSolver.for_everything(necklace.ring, self._spins)

    def seconds(self, tolerance: float) -> float:
        return self._solver.first_extent(self._plane, tolerance).seconds

    def prepare(self, tolerance: float) -> Iterator[float]:
        for step in in_steps(self._solver.first_extent(self._plane, tolerance)):
            yield 1.0 if isinstance(step, RingResponse) else step

    def resistance(self, tolerance: float) -> tuple[Floats, float]:
        solved = self._solver.converge(self._plane, tolerance)
        return solved.balance.matrix[:6, :6].copy(), solved.error

    def converge(self, tolerance: float) -> NecklaceSolution:
        return self._solution(self._solver.converge(self._plane, tolerance))

    def at_order(self, order: int, tolerance: float) -> NecklaceSolution:
        if order > MAX_ORDER:
            raise InputError(f"order must be at most {MAX_ORDER} near a plane, not {order}")
        solved = self._solver.at_order(self._plane, order, tolerance)
        if not np.linalg.eigvalsh(solved.balance.matrix)[0] > 0:
            raise InputError(f"order {order} is too low so near the plane: it has no solution")
        if order >= self._solver.first_order(self._plane, _TRUSTED):
            return self._solution(solved)
        better = self._solver.converge(self._plane, tolerance)
        miss = better.balance.effects((solved.balance.matrix - better.balance.matrix)[None])[0]
        motion_miss = np.abs(solved.balance.amounts - better.balance.amounts).max()
        miss = max(miss, motion_miss / (solved.balance.motion_scale or 1))
        return replace(self._solution(solved), error=float(miss) + better.error)

    def _solution(self, solved: PoseSolution) -> NecklaceSolution:
        balance, size = solved.balance, self._size
        free = symmetric_part(balance.amounts[:6], self._plane, self._spins)
        amounts = np.zeros((len(balance.matrix), len(_CASES)))
        amounts[:6, 0], amounts[2, 1] = size * free + 0.0, -1
        amounts[6:, 0] = amounts[6:, 2] = self._necklace.spin_rates
        amounts[:6, 3] = -np.linalg.inv(balance.matrix[:6, :6])[:, 2]
        multipoles = solved.response.all_multipoles(solved.flow @ amounts)

        drag, speed, natural = float(balance.matrix[2, 2]), -float(free[2]), balance.motion_scale
        per_power = drag / balance.power if size else 0.0
        scales = dict.fromkeys(_OF_MOTION, size * natural) | {
            "pump_force": size * natural * drag,
            "efficiency": 2
            * per_power
            * (speed**2 + (abs(speed) + solved.error * natural) * natural),
            "torque": size * float(np.abs(balance.torques).max()),
        }
        order, torques = solved.response.extent.order, size * balance.torques
        return NecklaceSolution(
            swimmer=self._necklace,
            speed=size * speed + 0.0,
            power=size**2 * balance.power,
            efficiency=per_power * speed**2,
            drag=drag,
            pump_force=size * float(balance.matrix[2, 6:] @ self._spins),
            torque=float(torques.mean()),
            order=solved.order,
            error=solved.error,
            _state=NearPlaneState(
                self._necklace, self._plane, amounts, multipoles, order, torques, scales
            ),
        )
