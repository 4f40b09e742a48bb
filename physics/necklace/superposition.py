"""A necklace in open fluid: the sum of the waves that its spins contain."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tanktread.physics.base.accuracy import error_scales
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.modes import Mode
from tanktread.physics.core.loads import Sum
from tanktread.physics.necklace.fields.flow import EqualFlow, NecklaceFlow
from tanktread.physics.necklace.fields.sources import MultipoleSources
from tanktread.physics.necklace.fields.unequal_flow import UnequalFlow
from tanktread.physics.necklace.multipoles.response import WaveResponses
from tanktread.physics.necklace.problem import NecklaceProblem
from tanktread.physics.necklace.solution import NecklaceSolution, SolverState
from tanktread.physics.necklace.steering.motion_map import angular_velocity


@dataclass(frozen=True, eq=False)
class Superposition(SolverState):
    necklace: NecklaceProblem
    response: WaveResponses

    @cached_property
    def sums(self) -> dict[str, Sum]:
        """Return the results that a weight changes: the free swimmer's, plus the weight's share."""
        (size, waves), axial = self.response.spectrum, self.response.solved[0].resistance
        count, spin = self.necklace.spheres, size * waves[0].real
        load = self.necklace.weighing.axial_weight / count
        terms = {
            "speed": (spin * axial.speed, -load / axial.tow),
            "torque": (spin * axial.torque, load * axial.speed),
            "power": (count * size**2 * self.response.power, count * spin * load * axial.speed),
        }
        return {name: Sum(free, abs(free)).plus(added) for name, (free, added) in terms.items()}

    @property
    def speed(self) -> float:
        return self.sums["speed"].value

    def motion(self) -> Floats:
        (size, waves), solved = self.response.spectrum, self.response.solved
        turn = size * waves[1] * solved[1].resistance.speed if 1 in waves else 0j
        return np.array([0.0, 0.0, 0.0 - self.speed, *angular_velocity(turn)])

    def torques(self) -> Floats:
        if self.necklace.has_gravity:
            return np.full(self.necklace.spheres, self.sums["torque"].value)
        (size, waves), azimuths = self.response.spectrum, self.necklace.ring.azimuths
        each = [
            waves[wave] * solved.resistance.torque for wave, solved in self.response.solved.items()
        ]
        return size * (np.exp(1j * np.outer(azimuths, list(self.response.solved))) @ each).real

    def scale(self, name: str, own_size: Callable[[str], float]) -> float | None:
        if self.necklace.has_equal_spins:
            total = self.sums.get("speed" if name == "translation" else name)
            return total.scale if total else None
        # A natural size is what all spheres would give at the fastest spin.
        size, axial = self.response.spectrum.size, self.response.solved[0].resistance
        natural = {
            "speed": size * axial.speed,
            "translation": size * axial.speed,
            "rotation": size * axial.speed / self.necklace.aspect,
            "pump_force": size * axial.pump * self.necklace.spheres,
            "torque": size * axial.torque,
        }
        return error_scales({each: own_size(each) for each in natural}, natural).get(name)

    def flow(self, mode: Mode) -> NecklaceFlow:
        ring, order, solved = self.necklace.ring, self.response.order, self.response.solved
        size, waves = self.response.spectrum
        stream = {"glider": 1.0, "pump": 0.0, "swimmer": self.speed}[mode]
        mean_spin = 0.0 if mode == "glider" else size * waves[0].real
        axial = solved[0].multipoles @ np.array([-stream, mean_spin])
        if mode == "glider" or self.necklace.has_equal_spins:
            return EqualFlow(ring, axial, order, stream, mean_spin)
        is_free = mode == "swimmer"
        unknowns = {
            wave: size * waves[wave] * (each.multipoles @ [-each.resistance.speed * is_free, 1])
            for wave, each in solved.items()
            if wave
        }
        rotation = self.motion()[3:] if is_free else np.zeros(3)
        sources = MultipoleSources(ring, order, axial, unknowns)
        return UnequalFlow(sources, stream, rotation, self.necklace.spin_rates)

    def towing_traction(self, points: Floats) -> Floats:
        mean_spin = self.necklace.spin_rates.mean()  # the glider is the same on every sphere
        return (
            mean_spin
            * self.flow("glider").traction(points)
            / self.response.solved[0].resistance.tow
        )


def superpose(necklace: NecklaceProblem, response: WaveResponses) -> NecklaceSolution:
    (size, waves), state = response.spectrum, Superposition(necklace, response)
    axial, mean = response.solved[0].resistance, waves[0].real
    return NecklaceSolution(
        swimmer=necklace,
        speed=state.speed,
        power=state.sums["power"].value,
        efficiency=axial.tow * (mean * axial.speed) ** 2 / response.power if size else 0.0,
        drag=necklace.spheres * axial.tow,
        pump_force=necklace.spheres * size * mean * axial.pump,
        torque=state.sums["torque"].value,
        order=response.order,
        error=response.error * max(each.amplification for each in state.sums.values()),
        _state=state,
    )
